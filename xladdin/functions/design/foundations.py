"""Worksheet functions for footings, a strip on springs and the whole base."""

from typing import Annotated, TypeAlias

import numpy as np

from engine.foundations import base, footings, winkler
from engine.guards import Floats
from xladdin.cells.ranges import Field, Rows
from xladdin.cells.values import Grid
from xladdin.functions.design.tables import (
    THESIS,
    TWO_WALLS,
    GammaG,
    GammaQ,
    Points,
    WallLoads,
    WallRange,
    beside,
    columns,
    naming,
    point_count,
    walls_of,
)
from xladdin.registry import Example, worksheet_function

CATEGORY = "Foundations"

Length: TypeAlias = Annotated[float, "Length of the strip, m"]
Rigidity: TypeAlias = Annotated[float, "Bending stiffness EI, kNm²"]
Springs: TypeAlias = Annotated[float, "Stiffness k·B of the soil, kN/m²"]
Uniform: TypeAlias = Annotated[float, "Design load along the whole strip, kN/m"]
StripLoads: TypeAlias = Annotated[
    Rows,
    "Loads: name, start (m), end (m; blank for a point load), G and Q (kN)",
    Field("name", str, ""),
    Field("start"),
    Field("end", float, None),
    Field("G"),
    Field("Q"),
]
Corners: TypeAlias = Annotated[
    Rows, "Corners in order: name, x and y (m)", Field("name", str, ""), Field("x"), Field("y")
]


@worksheet_function(
    "KW_FOOTINGS",
    CATEGORY,
    Example(
        ([["T", 6.13, 0.6, 189, 8]], TWO_WALLS, [[1, 1], [1, 1]], 0.6, 0.345, 0.3, 25, 1.35, 1.5, 440),
        111.34,
        f"{THESIS}, table 7.3",
        0.01,
        (1, 8),
    ),
)
def footing_check(
    table: Annotated[
        Rows,
        "Footings: name, length and width (m), and if wanted Ng and Nq (kN) to replace those of the walls",
        Field("name", str),
        Field("length"),
        Field("width"),
        Field("Ng", float, None),
        Field("Nq", float, None),
    ],
    walls: WallRange,
    loads: WallLoads,
    depth: Annotated[float, "Depth of the footings, m"],
    stem_section: Annotated[float, "Section of the stem wall, m²"],
    stem_shorter: Annotated[float, "By how much the stem wall is shorter than its footing, m"],
    unit_weight: Annotated[float, "Unit weight of concrete, kN/m³"],
    gamma_g: GammaG,
    gamma_q: GammaQ,
    resistance: Annotated[float, "Design bearing resistance σRd, kPa"],
) -> Grid:
    """For each footing: Ng of its walls, Ng and Nq used, weights of footing and stem, NEd (kN), least width (m), soil
    stress (kPa) and utilisation (%)."""
    # Each table is tried alone first, so that an error names a row of the right one.
    with naming(table):
        footings.require_footings(table["name"])
    with walls_of(walls, loads) as given:
        footings.carried(columns(table), given, columns(loads))
    sizes, factors = (depth, stem_section, stem_shorter, unit_weight), (gamma_g, gamma_q)
    with naming(table):
        return beside(table, footings.check(columns(table), given, columns(loads), *sizes, *factors, resistance))


_LONG_STRIP = (60, 10000, 40000, 0, [["P", 30, None, 100, 0]], 1, 1)


@worksheet_function("KW_WINKLER", CATEGORY, Example(_LONG_STRIP, 25.0, "Closed form, long beam: P/4λ", 1e-6, (3, 1)))
def winkler_extremes(
    length: Length,
    rigidity: Rigidity,
    springs: Springs,
    uniform: Uniform,
    loads: StripLoads,
    gamma_g: GammaG,
    gamma_q: GammaQ,
) -> Floats:
    """A free strip on Winkler springs, as a column: greatest and least settlement (mm), greatest sagging and hogging
    moment (kNm), greatest shear (kN). It holds while the least settlement is not negative."""
    return winkler.greatest_effects(length, rigidity, springs, uniform, columns(loads), gamma_g, gamma_q)


@worksheet_function(
    "KW_WINKLER_DIAGRAM", CATEGORY, Example((*_LONG_STRIP, 3), 1.25, "Closed form, long beam: P·λ/2kB", 1e-6, (2, 2))
)
def winkler_diagram(
    length: Length,
    rigidity: Rigidity,
    springs: Springs,
    uniform: Uniform,
    loads: StripLoads,
    gamma_g: GammaG,
    gamma_q: GammaQ,
    points: Points,
) -> Floats:
    """A free strip on Winkler springs, for a chart: rows of x (m), settlement (mm) and sagging moment (kNm)."""
    strip = length, rigidity, springs, uniform, columns(loads)
    return np.column_stack(winkler.diagram(*strip, gamma_g, gamma_q, point_count(points)))


_RECTANGLE = [["", 0, 0], ["", 6, 0], ["", 6, 2], ["", 0, 2]]


@worksheet_function("KW_BASE_SHAPE", CATEGORY, Example((_RECTANGLE,), 4.0, "Closed form: 6·2³/12", at=(4, 1)))
def outline(corners: Corners) -> Floats:
    """A column: area (m²), x and y of the centroid (m), and Ix = ∫y², Iy = ∫x², Ixy = ∫xy about it (m⁴)."""
    return np.array(base.shape_values(columns(corners)))


@worksheet_function(
    "KW_BASE_STRESSES", CATEGORY, Example((_RECTANGLE, 120, 12, 0, 12), 9.0, "Closed form: N/A − M/W", at=(1, 4))
)
def base_stresses(
    corners: Corners,
    axial: Annotated[float, "Weight N, kN"],
    moment_x: Annotated[float, "Overturning moment of the earthquake in x, kNm"],
    moment_y: Annotated[float, "Overturning moment of the earthquake in y, kNm"],
    contact: Annotated[float, "Area in contact, spread evenly over the outline, m²"],
    mass_x: Annotated[float | None, "x of the weight, m; the centroid if blank"] = None,
    mass_y: Annotated[float | None, "y of the weight, m"] = None,
) -> Grid:
    """For each corner of a rigid base, in kPa: the stress from the weight, from the earthquake in x and in y, and the
    least and greatest with the directions combined as 100% and 30%."""
    return beside(corners, base.corner_stresses(columns(corners), axial, moment_x, moment_y, contact, mass_x, mass_y))


@worksheet_function("KW_BASE_PATH", CATEGORY, Example((_RECTANGLE, 6), 2.0, "By definition", at=(3, 2)))
def outline_path(corners: Corners, points: Points) -> Floats:
    """An outline for a chart: rows of x and y, closed and padded by repeating the first corner."""
    base.outline(corners.numbers("x"), corners.numbers("y"))
    order = np.arange(point_count(points))
    return np.column_stack([corners.numbers("x"), corners.numbers("y")])[np.where(order < len(corners), order, 0)]
