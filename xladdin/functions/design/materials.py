"""Worksheet functions for masonry, concrete and steel."""

from typing import Annotated, TypeAlias

from engine.concrete import materials
from engine.masonry import strength
from engine.masonry.strength import Mortar, Unit
from xladdin.cells.scalars import to_cell
from xladdin.cells.values import Grid
from xladdin.functions.design.tables import THESIS
from xladdin.registry import Example, worksheet_function

CATEGORY = "Materials"

Fb: TypeAlias = Annotated[float, "Normalised compressive strength fb of the units, MPa"]
Fm: TypeAlias = Annotated[float, "Compressive strength fm of the mortar, MPa"]
Fck: TypeAlias = Annotated[float, "Characteristic strength fck of the concrete, 12 to 50 MPa"]


@worksheet_function("KW_SHAPE_FACTOR", CATEGORY, Example((250, 250), 1.15, f"{THESIS}, table 1.3"))
def shape_factor(
    height: Annotated[float, "Height of the masonry unit, mm"], width: Annotated[float, "Its least horizontal size, mm"]
) -> float:
    """Shape factor δ of a masonry unit, interpolated in the table of EN 772-1."""
    return strength.shape_factor(height, width)


@worksheet_function("KW_MASONRY", CATEGORY, Example(("clay", 2, "general", 11.5, 10), 0.45, f"{THESIS}, table 1.5"))
def masonry(
    unit: Annotated[
        Unit, "clay, calcium silicate, aggregate concrete, aerated concrete, manufactured or natural stone"
    ],
    group: Annotated[int, "Group of the units, 1 to 4"],
    mortar: Annotated[Mortar, "general purpose, thin layer, lightweight to 800 or lightweight to 1300"],
    fb: Fb,
    fm: Fm,
    long_joint: Annotated[bool, "TRUE if a mortar joint runs along the wall"] = False,
) -> Grid:
    """The tables of EN 1996-1-1 §3.6, as a column: K, α, β, fb and fm after their limits, fvk0, fxk1, fxk2 (MPa).
    A cell is empty where the standard gives no value."""
    return [[to_cell(value)] for value in strength.table_values(unit, group, mortar, fb, fm, long_joint)]


@worksheet_function("KW_FK", CATEGORY, Example((0.55, 11.5, 10, 0.65, 0.25), 4.784, f"{THESIS}, §1.3.1", 0.001))
def fk(
    k: Annotated[float, "Constant K"],
    fb: Annotated[float, "Normalised strength fb of the units, MPa; it counts up to 75"],
    fm: Annotated[float, "Strength fm of the mortar, MPa; it counts up to 20 and up to 2·fb"],
    alpha: Annotated[float, "Exponent α of fb"] = 0.7,
    beta: Annotated[float, "Exponent β of fm"] = 0.3,
) -> float:
    """Compressive strength of masonry, fk = K·fb^α·fm^β in MPa. As EN 1996-1-1 §3.6.1.2 asks, fb counts up to 75
    MPa, and fm up to 20 MPa and 2·fb. KW_MASONRY gives the lower limits of thin-layer and lightweight mortar."""
    return float(strength.compressive_strength(k, fb, fm, alpha, beta))


@worksheet_function("KW_FVK", CATEGORY, Example((0.3, 2, 0.75), 0.75, f"{THESIS}, table 5.3"))
def fvk(
    initial: Annotated[float, "Initial shear strength fvk0, MPa; half of it with unfilled perpend joints"],
    stress: Annotated[float, "Compressive stress σd, MPa"],
    limit: Annotated[float, "Upper limit, MPa: 0.065·fb, or 0.045·fb with unfilled perpend joints"],
) -> float:
    """Shear strength of masonry, fvk = fvk0 + 0.4·σd up to its limit, in MPa."""
    return float(strength.shear_strength(initial, stress, limit))


@worksheet_function("KW_FCTM", CATEGORY, Example((25,), 2.6, f"{THESIS}, §3.1.2", 0.05))
def fctm(fck: Fck) -> float:
    """Mean tensile strength of concrete, EN 1992-1-1 table 3.1, in MPa."""
    return float(materials.tensile_strength(fck))


@worksheet_function("KW_ECM", CATEGORY, Example((25,), 31475.8, "structuralcodes, ec2_2004.Ecm", 0.1))
def ecm(fck: Fck) -> float:
    """Secant modulus of concrete, EN 1992-1-1 table 3.1, in MPa."""
    return float(materials.secant_modulus(fck))
