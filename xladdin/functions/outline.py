"""Worksheet functions for a wall's weight and centroid from its outline."""

from dataclasses import replace
from functools import cache
from typing import Annotated, TypeAlias

import numpy as np

from engine.guards import Floats, InputError, positive, whole, within
from engine.kinematics.assumptions import Assumption
from engine.kinematics.higher_hinge import OutlinedWall, weakest_hinge
from engine.kinematics.virtual_work import Force
from engine.solids.outline import Elevation, Hole, elevation
from engine.text import Choice
from xladdin.cells.ranges import Field, Rows, to_rows
from xladdin.cells.values import Grid
from xladdin.functions.records import BuildingRecord, to_building
from xladdin.functions.seismic import Level
from xladdin.functions.site import OwnPeriod
from xladdin.registry import Example, worksheet_function

CATEGORY = "Wall outlines"
GABLE, WINDOW = [[0, 0], [8, 0], [4, 4]], [[3.5, 0.5, 1, 1, 0]]
_DRAWN_ARC_STEPS = 8
_MOST_POINTS = 1000
_OPENING = (*map(Field, ("x", "z", "width", "height")), Field("rise", default=0.0))

Outline: TypeAlias = Annotated[
    Rows, "Corners of the wall in elevation, in order: columns x (along it) and z (up), m", Field("x"), Field("z")
]
Openings: TypeAlias = Annotated[
    Rows | None,
    "Five columns, m: x and z of the lower left corner, width, height, and the rise of an arch on top (may be blank)",
    *_OPENING,
]
Above: TypeAlias = Annotated[float | None, "Count only what lies above this z, m"]
Below: TypeAlias = Annotated[float | None, "Count only what lies below this z, m"]


class Axis(Choice):
    X = "x"
    Z = "z"


def _corners(outline: Rows) -> Floats:
    return np.column_stack([outline.numbers("x"), outline.numbers("z")])


def _elevation(outline: Rows, openings: Rows | None, above: float | None, below: float | None) -> Elevation:
    try:
        return elevation(
            _corners(outline), [Hole(**row) for row in openings.records()] if openings else [], above, below
        )
    except InputError as error:
        raise (openings.locate(error) if openings else error) from None


@worksheet_function("KW_OUTLINE_AREA", CATEGORY, Example((GABLE, WINDOW), 15.0, "Closed form: 8·4/2 − 1"))
def area(outline: Outline, openings: Openings = None, above: Above = None, below: Below = None) -> float:
    """Area of a wall's elevation less its openings, in m². Openings that overlap count once."""
    return _elevation(outline, openings, above, below).area


@worksheet_function("KW_OUTLINE_WEIGHT", CATEGORY, Example((GABLE, 0.15, 18), 43.2, "Closed form: 18·0.15·8·4/2"))
def weight(
    outline: Outline,
    thickness: Annotated[float, "Thickness, m"],
    unit_weight: Annotated[float, "Unit weight, kN/m³"],
    openings: Openings = None,
    above: Above = None,
    below: Below = None,
) -> float:
    """Weight of a wall from its outline and openings, in kN."""
    return float(positive("t", thickness) * positive("γ", unit_weight)) * area(outline, openings, above, below)


@worksheet_function("KW_OUTLINE_CENTROID", CATEGORY, Example(("z", GABLE), 4 / 3, "Closed form: h/3"))
def centroid(
    axis: Annotated[Axis, "x or z"],
    outline: Outline,
    openings: Openings = None,
    above: Above = None,
    below: Below = None,
) -> float:
    """One coordinate of the centroid of a wall with openings, in m."""
    found = _elevation(outline, openings, above, below)
    return found.x if axis is Axis.X else found.z


@worksheet_function("KW_OUTLINE_PATH", CATEGORY, Example((GABLE, 5), 4.0, "By definition", at=(3, 2)))
def path(
    outline: Outline,
    points: Annotated[int, "Number of rows to return; the last point is repeated to fill them"],
    openings: Openings = None,
    number: Annotated[int, "0 for the outline, or the number of an opening"] = 0,
) -> Floats:
    """Columns x and z that draw the outline, or one opening, in a chart. An opening that is not there is a dot."""
    within("points", points, 1, _MOST_POINTS)
    _elevation(outline, openings, None, None)
    ring = _corners(outline)
    if whole("number", number, 0):
        given = openings.records()[number - 1 : number] if openings else []
        ring = Hole(**given[0]).ring(_DRAWN_ARC_STEPS) if given else ring[:1]
    return np.vstack([ring, ring[:1]])[np.minimum(np.arange(points), len(ring))]


_PLAIN = (
    [[0, 0], [1, 0], [1, 8], [0, 8]],
    0.5,
    "",
    0,
    [["ag", 2], ["soil", "A"], ["height", 12], ["storeys", 4], ["period", 0.3]],
)


@worksheet_function(
    "KW_OUTLINE_WEAKEST",
    CATEGORY,
    Example(
        (*_PLAIN, 4, "", ""), 2, "Closed form: t/(8 − z) over a demand ∝ 4 + z is least at z = 2", 0.005, at=(2, 1)
    ),
)
def weakest(
    outline: Outline,
    thickness: Annotated[float, "Thickness, m"],
    openings: Annotated[Grid, "Its openings, in the five columns of KW_OUTLINE_AREA"],
    hinge: Annotated[float, "The z of the lowest hinge in the outline, m"],
    building: BuildingRecord,
    level: Level,
    loads: Annotated[
        Rows, "Loads besides the wall: P, its height above the hinge, δy", Field("P"), Field("dx"), Field("dy")
    ],
    forces: Annotated[
        Rows, "Forces without mass: kind, F, height above the hinge", Field("kind", Force), Field("F"), Field("dx")
    ],
    own_period: OwnPeriod = 0.0,
    without: Annotated[Assumption | None, "An assumption to do without: inward, folding, rigid or one block"] = None,
) -> Grid:
    """A column: the least capacity over demand of all hinges from this one up, and that hinge's z in the outline."""
    site, holes = replace(to_building(building), crushing=False), to_rows("openings", openings, _OPENING)
    _elevation(outline, holes, hinge, None)
    per_area, heights = float(positive("t", thickness)) * site.unit_weight, outline.numbers("z") - hinge

    @cache
    def masonry(rise: float) -> list[tuple[float, float]]:
        above = _elevation(outline, holes, hinge + rise, None)
        return [(per_area * part.area, part.z - hinge) for part in (above, *above.pieces)]

    signed = np.array([kind.sign for kind in forces["kind"]]) * forces.numbers("F")
    typed = (loads.numbers("P"), loads.numbers("dx"), loads.numbers("dy"), forces["kind"], signed, forces.numbers("dx"))
    wall = OutlinedWall(level, float(heights.max()), thickness, masonry, *typed, own_period)
    sills = holes.numbers("z") - hinge
    ratio, rise = weakest_hinge(wall, site, [*heights, *sills, *(sills + holes.numbers("height"))], without)
    return [[ratio], [hinge + rise]]
