"""Walls under an earthquake in their own plane: shear, compression zone and tie-column steel."""

from dataclasses import dataclass

import numpy as np

from engine.concrete.shear import concrete_resistance
from engine.guards import Floats, at_least, positive, require
from engine.masonry.strength import shear_strength
from engine.masonry.walls import Construction, WallKind, Walls

HOPELESS = 9.99
"""The utilisation of a wall that has a load and no resistance."""


@dataclass(frozen=True)
class Strengths:
    """MPa, with the partial factors of the seismic situation. `own_fvk` replaces fvk0 + 0.4·σd."""

    fk: float
    fvk0: float
    fvk_limit: float
    gamma_m: float
    fyd: float
    fck: float
    gamma_c: float
    own_fvk: float | None = None


@dataclass(frozen=True)
class Model:
    """`tie` is a tie-column's size along the wall, m. Without `net`, openings do not weaken the wall."""

    construction: Construction
    tie: float
    net: bool = True
    concrete_as_masonry: bool = False


@dataclass(frozen=True)
class InPlane:
    """kN, m, MPa and cm². `steel` is for each end of the wall, and negative where no tension arises."""

    lever: Floats
    fvk: Floats
    shear_resistance: Floats
    compression: Floats
    compression_resistance: Floats
    steel: Floats


def utilisation(effect: Floats, resistance: Floats) -> Floats:
    out = np.where(effect > 0, HOPELESS, 0.0)
    return np.minimum(np.divide(effect, resistance, out=out, where=resistance > 0), HOPELESS)


def least_tie_steel(walls: Walls, tie: float) -> Floats:
    """cm²: 3 cm² and 1% of the tie-column, EN 1998-1 §9.5.3."""
    return np.maximum(3.0, 100 * tie * walls.thickness)


def check(walls: Walls, axial: Floats, moment: Floats, strengths: Strengths, model: Model) -> InPlane:
    """Resistances under NEd (compression positive) and MEd.

    With tie-columns the moment is a couple at z = 0.8·d over a zone z/2 long (Gotovac 2016, §5.3.2), and the whole
    length takes shear (EN 1996-1-1 §6.9.2). Without them only the compressed length does (§6.2), and NEd bears on a
    block L − 2e long, as in a pier too short to hold a tie-column. A concrete wall has VRd,c of EN 1992-1-1 (6.2b),
    without shear reinforcement.
    """
    s, t = strengths, walls.thickness
    n, m = positive("NEd", axial), at_least("MEd", moment)
    concrete = ~walls.of_kind(WallKind.MASONRY) & (not model.concrete_as_masonry)
    short = walls.length <= positive("tie", model.tie)
    plain = ~concrete & (short | (model.construction is Construction.UNREINFORCED))
    require(~(short & walls.of_kind(WallKind.CONCRETE)), "concrete_wall_no_longer_tie")
    depth = np.maximum(walls.length - model.tie / 2, walls.length / 2)
    solid = np.minimum(walls.area / t, walls.length) if model.net else walls.length
    block = np.maximum(walls.length - 2 * m / n, 0)
    sheared = solid * np.where(plain, np.minimum(1.5 * block / walls.length, 1), 1)
    stress = np.divide(n, 1000 * t * sheared, out=np.zeros_like(n), where=sheared > 0)
    fvk = shear_strength(s.fvk0, stress, s.fvk_limit) if s.own_fvk is None else 0 * n + positive("fvk", s.own_fvk)
    gamma_m, gamma_c = at_least("γM", s.gamma_m, 1), at_least("γc", s.gamma_c, 1)
    of_concrete = concrete_resistance(t, depth, 0, s.fck, s.gamma_c, stress) * solid / walls.length
    lever = 0.8 * depth
    zone = np.where(plain, block * solid / walls.length, np.minimum(lever, solid) / 2)
    return InPlane(
        np.where(plain, np.nan, lever),
        np.where(concrete, np.nan, fvk),
        np.where(concrete, of_concrete, 1000 * fvk * t * sheared / gamma_m),
        np.where(plain, n, m / lever + n / 2),
        1000 * zone * t * np.where(concrete, s.fck / gamma_c, positive("fk", s.fk) / gamma_m),
        np.where(plain, np.nan, 10 * (m / lever - n / 2) / positive("fyd", s.fyd)),
    )
