"""A rectangular section with tension steel only: design for bending (§6.1), and its state in service (§7.2, §7.4.3)."""

import math
from dataclasses import dataclass

from engine.bisection import bisect
from engine.checks.terms import formula
from engine.concrete.materials import PEAK_STRAIN, STEEL_MODULUS, ULTIMATE_STRAIN
from engine.guards import at_least, positive, require

DUCTILE_DEPTH = 0.45
"""The greatest x/d, §5.6.3."""


def _block(depth: float, steel_strain: float | None) -> tuple[float, float]:
    """μ and ζ = z/d for a neutral axis at ξ = x/d."""
    strain = ULTIMATE_STRAIN if steel_strain is None else min(ULTIMATE_STRAIN, steel_strain * depth / (1 - depth))
    r = strain / PEAK_STRAIN
    if r <= 1:
        fullness, centre = r - r * r / 3, (4 - r) / (12 - 4 * r)
    else:
        fullness, centre = 1 - 1 / (3 * r), (6 * r * r - 4 * r + 1) / (12 * r * r - 4 * r)
    lever = 1 - centre * depth
    return fullness * depth * lever, lever


LIMIT_MOMENT = _block(DUCTILE_DEPTH, None)[0]
"""The μ beyond which a section needs compression steel."""


def neutral_axis(mu: float, steel_strain: float | None = None) -> tuple[float, float]:
    """ξ = x/d and ζ = z/d for μ = M/(b·d²·fcd), with the steel's strain limited if given.

    Beyond `LIMIT_MOMENT` they stay at their limit, and the section fails the check of μ.
    """
    at_least("μ", mu)
    if steel_strain is not None:
        at_least("εs", steel_strain, 0.005)
    depth, _ = bisect(lambda xi: _block(xi, steel_strain)[0] < mu, 0.0, DUCTILE_DEPTH, 52)
    return depth, _block(depth, steel_strain)[1]


@dataclass(frozen=True)
class Section:
    """Width, height and effective depth in m, tension steel in cm²."""

    width: float
    height: float
    depth: float
    steel: float

    def __post_init__(self) -> None:
        positive("b, h, d, As", (self.width, self.height, self.depth, self.steel))
        require(self.depth < self.height, "depth_exceeds_height")

    def state(self, modulus: float, cracked: bool) -> tuple[float, float]:
        """The depth of the neutral axis and the second moment of area, for a concrete modulus in MPa."""
        b, h, d = self.width, self.height, self.depth
        steel = STEEL_MODULUS / float(positive("Ec", modulus)) * self.steel / 1e4
        if cracked:
            x = steel / b * (math.sqrt(1 + 2 * b * d / steel) - 1)
            return x, b * x**3 / 3 + steel * (d - x) ** 2
        x = (b * h * h / 2 + steel * d) / (b * h + steel)
        return x, b * h**3 / 12 + b * h * (h / 2 - x) ** 2 + steel * (d - x) ** 2

    def stresses(self, moment: float, modulus: float) -> tuple[float, float]:
        """σc and σs of the cracked section in MPa, under a moment in kNm."""
        x, inertia = self.state(modulus, cracked=True)
        gradient = float(at_least("M", moment)) / 1000 / inertia
        return gradient * x, gradient * (self.depth - x) * STEEL_MODULUS / modulus

    def cracked_part(self, moment: float, fctm: float) -> float:
        """ζ of (7.19) with β = 0.5, under the greatest moment in service."""
        cracking = 1000 * float(positive("fctm", fctm)) * self.width * self.height**2 / 6
        return 1 - 0.5 * (cracking / moment) ** 2 if at_least("M", moment) > cracking else 0.0

    def long_term(self, moment: float, fctm: float, ecm: float, creep: float) -> tuple[float, float]:
        """The curvature over that of the plain section with Ecm, (7.18) and (7.20), and per unit shrinkage, (7.21)."""
        modulus, part = ecm / (1 + float(at_least("φ", creep))), self.cracked_part(moment, fctm)
        growth = curvature = 0.0
        for cracked, weight in ((False, 1 - part), (True, part)):
            x, inertia = self.state(modulus, cracked)
            growth += weight * (1 + creep) * self.width * self.height**3 / 12 / inertia
            curvature += weight * STEEL_MODULUS / modulus * self.steel / 1e4 * (self.depth - x) / inertia
        return growth, curvature


def _for_strain_limit(mu: float, per_mille: float | None) -> tuple[float, float]:
    return neutral_axis(mu, None if per_mille is None else float(at_least("εs", per_mille, 5)) / 1000)


@formula("KW_RC_AXIS", printed=False)
def axis_depth(mu: float, strain_limit: float | None = None) -> float:
    """ξ = x/d, EN 1992-1-1 §6.1, with the steel's strain limited in ‰ if given."""
    return _for_strain_limit(mu, strain_limit)[0]


@formula("KW_RC_LEVER", printed=False)
def lever_arm(mu: float, strain_limit: float | None = None) -> float:
    """ζ = z/d for the parabola and rectangle of EN 1992-1-1 §3.1.7, with the steel's strain limited in ‰ if given."""
    return _for_strain_limit(mu, strain_limit)[1]


@formula("KW_RC_CONCRETE_STRESS", printed=False)
def concrete_stress(moment: float, width: float, height: float, depth: float, steel: float, modulus: float) -> float:
    """σc of a cracked `Section` in MPa, compression positive, under a moment in kNm."""
    return Section(width, height, depth, steel).stresses(moment, modulus)[0]


@formula("KW_RC_STEEL_STRESS", printed=False)
def steel_stress(moment: float, width: float, height: float, depth: float, steel: float, modulus: float) -> float:
    """σs of a cracked `Section` in MPa, tension positive, under a moment in kNm."""
    return Section(width, height, depth, steel).stresses(moment, modulus)[1]


@formula("KW_RC_GROWTH", printed=False)
def curvature_growth(
    moment: float, width: float, height: float, depth: float, steel: float, fctm: float, ecm: float, creep: float
) -> float:
    """The factor by which cracking and creep raise a `Section`'s curvature, EN 1992-1-1 (7.18), from kNm and MPa."""
    return Section(width, height, depth, steel).long_term(moment, fctm, ecm, creep)[0]


@formula("KW_RC_SHRINKAGE", printed=False)
def shrinkage_curvature(
    moment: float,
    width: float,
    height: float,
    depth: float,
    steel: float,
    fctm: float,
    ecm: float,
    creep: float,
    shrinkage: float,
) -> float:
    """A `Section`'s curvature in 1/m, EN 1992-1-1 (7.21), from kNm, MPa and a shrinkage strain in ‰."""
    per_strain = Section(width, height, depth, steel).long_term(moment, fctm, ecm, creep)[1]
    return per_strain * float(at_least("εcs", shrinkage)) / 1000
