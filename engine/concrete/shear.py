"""Shear resistances in kN, §6.2, with vertical stirrups and z = 0.9·d."""

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.terms import formula
from engine.concrete.materials import strength_class
from engine.guards import Floats, at_least, positive, within


@formula("KW_VRDC", printed=False)
def concrete_resistance(
    width: ArrayLike, depth: ArrayLike, steel: float, fck: float, gamma_c: float, stress: ArrayLike = 0.0
) -> Floats:
    """VRd,c in kN, EN 1992-1-1 (6.2a) and (6.2b). Sizes are in m, the anchored tension `steel` in cm², and fck and the
    mean `stress` in MPa, compression positive."""
    d, fck, factor = positive("d", depth), float(strength_class(fck)), at_least("γc", gamma_c, 1)
    area = positive("bw", width) * d
    size = np.minimum(1 + np.sqrt(0.2 / d), 2)
    ratio = np.minimum(at_least("Asl", steel) / 1e4 / area, 0.02)
    strength = np.maximum(0.18 / factor * size * np.cbrt(100 * ratio * fck), 0.035 * size**1.5 * fck**0.5)
    return np.asarray(1000 * area * (strength + 0.15 * np.minimum(at_least("σcp", stress), 0.2 * fck / factor)))


@formula("KW_VRDS")
def stirrup_resistance(steel: float, spacing: float, depth: float, fyd: float, cot_theta: float) -> Floats:
    """VRd,s in kN, EN 1992-1-1 (6.8), from the `steel` of all the legs of one stirrup in cm², m and MPa."""
    per_length = positive("Asw", steel) / positive("s", spacing)
    return per_length * 0.9 * positive("d", depth) * positive("fyd", fyd) * within("cot θ", cot_theta, 1, 2.5) / 10


@formula("KW_VRDMAX")
def strut_resistance(width: float, depth: float, fck: float, fcd: float, cot_theta: float) -> Floats:
    """VRd,max in kN, EN 1992-1-1 (6.9) with ν = 0.6·(1 − fck/250), from m and MPa."""
    cot = within("cot θ", cot_theta, 1, 2.5)
    strength = 0.6 * (1 - strength_class(fck) / 250) * positive("fcd", fcd)
    return 1000 * positive("bw", width) * 0.9 * positive("d", depth) * strength / (cot + 1 / cot)
