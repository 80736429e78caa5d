"""Strengths of masonry from its units and mortar, EN 1996-1-1 §3.6. All in MPa."""

from dataclasses import astuple, dataclass
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.terms import formula
from engine.guards import Floats, at_least, positive, require, whole, within
from engine.text import Choice, Text


class Unit(Choice):
    CLAY = Text("choices.unit_clay")
    CALCIUM_SILICATE = Text("choices.unit_calcium_silicate")
    CONCRETE = Text("choices.unit_concrete")
    AERATED = Text("choices.unit_aerated")
    MANUFACTURED_STONE = Text("choices.unit_manufactured_stone")
    NATURAL_STONE = Text("choices.unit_natural_stone")


class Mortar(Choice):
    GENERAL = Text("choices.mortar_general")
    THIN = Text("choices.mortar_thin")
    LIGHT_800 = Text("choices.mortar_light_800")
    LIGHT_1300 = Text("choices.mortar_light_1300")


_HEIGHTS, _WIDTHS = (50, 65, 100, 150, 200, 250), (50, 100, 150, 200, 250)
_SHAPE_FACTORS = (
    (0.85, 0.75, 0.70, np.nan, np.nan),
    (0.95, 0.85, 0.75, 0.70, 0.65),
    (1.15, 1.00, 0.90, 0.80, 0.75),
    (1.30, 1.20, 1.10, 1.00, 0.95),
    (1.45, 1.35, 1.25, 1.15, 1.10),
    (1.55, 1.45, 1.35, 1.25, 1.15),
)

# Table 3.3, by unit and group, in the order of `Mortar`.
_K: dict[tuple[Unit, int], tuple[float | None, ...]] = {
    (Unit.CLAY, 1): (0.55, 0.75, 0.30, 0.40),
    (Unit.CLAY, 2): (0.45, 0.70, 0.25, 0.30),
    (Unit.CLAY, 3): (0.35, 0.50, 0.20, 0.25),
    (Unit.CLAY, 4): (0.35, 0.35, 0.20, 0.25),
    (Unit.CALCIUM_SILICATE, 1): (0.55, 0.80, None, None),
    (Unit.CALCIUM_SILICATE, 2): (0.45, 0.65, None, None),
    (Unit.CONCRETE, 1): (0.55, 0.80, 0.45, 0.45),
    (Unit.CONCRETE, 2): (0.45, 0.65, 0.45, 0.45),
    (Unit.CONCRETE, 3): (0.40, 0.50, None, None),
    (Unit.CONCRETE, 4): (0.35, None, None, None),
    (Unit.AERATED, 1): (0.55, 0.80, 0.45, 0.45),
    (Unit.MANUFACTURED_STONE, 1): (0.45, 0.75, None, None),
    (Unit.NATURAL_STONE, 1): (0.45, None, None, None),
}
# Table 3.4: M1–M2, M2.5–M9, M10–M20, thin layer, lightweight.
_FVK0 = {
    Unit.CLAY: (0.10, 0.20, 0.30, 0.30, 0.15),
    Unit.CALCIUM_SILICATE: (0.10, 0.15, 0.20, 0.40, 0.15),
    Unit.CONCRETE: (0.10, 0.15, 0.20, 0.30, 0.15),
    Unit.AERATED: (0.10, 0.15, 0.15, 0.30, 0.15),
    Unit.MANUFACTURED_STONE: (0.10, 0.10, 0.10, 0.30, 0.15),
    Unit.NATURAL_STONE: (0.10, 0.10, 0.10, 0.30, 0.15),
}
# §3.6.3, (fxk1, fxk2): fm < 5, fm ≥ 5, thin layer, lightweight. Aerated concrete is taken as lighter than 400 kg/m³.
_FXK: dict[Unit, tuple[tuple[float, float] | None, ...]] = {
    Unit.CLAY: ((0.10, 0.20), (0.10, 0.40), (0.15, 0.15), (0.10, 0.10)),
    Unit.CALCIUM_SILICATE: ((0.05, 0.20), (0.10, 0.40), (0.20, 0.30), None),
    Unit.CONCRETE: ((0.05, 0.20), (0.10, 0.40), (0.20, 0.30), None),
    Unit.AERATED: ((0.05, 0.20), (0.10, 0.20), (0.15, 0.20), (0.10, 0.15)),
    Unit.MANUFACTURED_STONE: ((0.05, 0.20), (0.10, 0.40), None, None),
    Unit.NATURAL_STONE: ((0.05, 0.20), (0.10, 0.40), (0.15, 0.15), None),
}


@dataclass(frozen=True)
class Tabulated:
    """What the standard gives for a unit in a mortar, `None` where it gives nothing. fb and fm are after its limits."""

    k: float | None
    alpha: float
    beta: float
    fb: float
    fm: float
    fvk0: float
    fxk1: float | None
    fxk2: float | None


@formula("KW_SHAPE_FACTOR", printed=False)
def shape_factor(height_mm: float, width_mm: float) -> float:
    """δ of EN 772-1 annex A, interpolated. The width is the unit's least horizontal size."""
    height, width = float(at_least("h", height_mm, 50)), float(at_least("b", width_mm, 50))
    require(height >= 65 or width <= 150, "no_shape_factor")
    by_height = [np.interp(width, _WIDTHS, row) for row in _SHAPE_FACTORS]
    return float(np.interp(height, _HEIGHTS, by_height))


@formula("KW_FK")
def compressive_strength(k: float, fb: float, fm: float, alpha: float = 0.7, beta: float = 0.3) -> Floats:
    """fk = K·fb^α·fm^β in MPa, EN 1996-1-1 (3.1), with fb counted up to 75 MPa and fm up to 20 MPa and 2·fb."""
    unit = np.minimum(positive("fb", fb), 75)
    mortar = np.minimum(positive("fm", fm), np.minimum(20, 2 * unit))
    return cast("Floats", positive("K", k) * unit ** within("α", alpha, 0.1, 1) * mortar ** within("β", beta, 0, 1))


def tabulated(unit: Unit, group: int, mortar: Mortar, fb: float, fm: float, long_joint: bool = False) -> Tabulated:
    """§3.6.1.2 to §3.6.3. A `long_joint`, along the wall, reduces K by 0.8 and is covered for general mortar only."""
    within("group", whole("group", group), 1, 4)
    positive("fb", fb)
    at_least("fm", fm, 1)
    general, thin = mortar is Mortar.GENERAL, mortar is Mortar.THIN
    k = _K.get((unit, group), (None,) * 4)[list(Mortar).index(mortar)]
    if k and long_joint:
        k = 0.8 * k if general else None
    alpha = 0.85 if thin and not (unit is Unit.CLAY and group in (2, 3)) else 0.7
    fb = min(fb, 50 if thin else 75)
    special = 0 if thin else 1
    flexural = _FXK[unit][int(fm >= 5)] if general else _FXK[unit][2 + special] if fm >= 5 else None
    return Tabulated(
        k,
        alpha,
        0.0 if thin else 0.3,
        fb,
        min(fm, 20 if general or thin else 10, 2 * fb),
        _FVK0[unit][int(fm >= 2.5) + int(fm >= 10) if general else 3 + special],
        *(flexural or (None, None)),
    )


@formula("KW_FVK")
def shear_strength(initial: float, stress: ArrayLike, limit: float) -> Floats:
    """fvk = fvk0 + 0.4·σd in MPa, not more than `limit`, EN 1996-1-1 (3.5). Compression is positive."""
    return np.minimum(at_least("fvk0", initial) + 0.4 * at_least("σd", stress), positive("fvk,max", limit))


@formula("KW_MASONRY", printed=False)
def table_values(
    unit: Unit, group: int, mortar: Mortar, fb: float, fm: float, long_joint: bool = False
) -> tuple[float | None, ...]:
    """The fields of `tabulated`, in their order."""
    return astuple(tabulated(unit, group, mortar, fb, fm, long_joint))
