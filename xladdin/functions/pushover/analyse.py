"""The one call that runs a building's analyses, and the plan that shows what it was given."""

import math
from dataclasses import fields
from typing import Annotated

import numpy as np

from engine.guards import Floats, at_least, require, within
from engine.model import Building, Floor, Masonry, Measure, Opening, Settings, Wall
from engine.pushover.cases import CASES
from engine.pushover.curve import outline
from engine.pushover.frame import Frame
from engine.pushover.units import odd_masonry
from engine.text import fold
from workbook_templates import stored_analyses as at
from xladdin.cells.ranges import Rows
from xladdin.cells.values import Grid
from xladdin.functions.pushover import CATEGORY
from xladdin.functions.pushover.store import described, to_grid
from xladdin.functions.pushover.tables import MEASURE, Floors, Materials, Openings, Storeys, Walls, made, storeys_of
from xladdin.functions.tables import RowCount
from xladdin.registry import Example, worksheet_function

_SIDES = {"S": (0, 0, 4, 0), "N": (0, 4, 4, 4), "W": (0, 0, 0, 4), "E": (4, 0, 4, 4)}
_WALLS = [[name, *ends, 0.25, "brick", None, None, None] for name, ends in _SIDES.items()]
_NO_OPENINGS = [[None] * 6]
_BOX = (
    [["brick", 1500, 500, 3, 0.1, 0, None, None, None, None]],
    [[1, 3, "rigid", None]],
    [[1, 0, 0, 4, 4, 9.81, "XY"]],
    _WALLS,
    _NO_OPENINGS,
    [1, 0.5, 0.004, 0.008, 0, 0.008, 0.004, 0.012, 4 / 3, 0.05],
    False,
    180,
)


@worksheet_function("KW_PUSHOVER", CATEGORY, Example(_BOX, 16.0, "m* of a 4 × 4 m floor of 1 t/m²", at=(2, 8)))
def pushover(
    materials: Materials,
    storeys: Storeys,
    floors: Floors,
    walls: Walls,
    openings: Openings,
    settings: Annotated[
        Floats,
        "Ten cells: CF; cracked stiffness ratio; SD drifts of piers in shear, in bending per H0/l, its least and its "
        "greatest; of spandrels in shear and in bending; NC over SD drift; accidental eccentricity",
    ],
    bonded: Annotated[bool, "TRUE if walls that meet pass vertical shear to each other"],
    rows: RowCount,
    built: Annotated[
        Rows | None,
        "Columns: kind, wall, storey, s1, s2, As (cm²), fy, prestress (kN), and b, h, fc of concrete",
        *MEASURE,
    ] = None,
    added: Annotated[
        Rows | None, "More ties, diagonals, ring beams or tie-columns, in the same columns", *MEASURE
    ] = None,
) -> Grid:
    """Runs the 24 pushover analyses of a building's equivalent frame. The other KW_PUSHOVER functions read the range
    that it returns, which is 31 columns wide."""
    from engine.pushover.analysis import Pushover

    names = [field.name for field in fields(Settings) if field.name != "bonded"]
    require(len(settings) == 1 + len(names), "settings_needs_ten_numbers")
    confidence, *others = settings.tolist()
    frame = Frame(
        Building(
            materials=made(Masonry, materials),
            storeys=storeys_of(storeys),
            walls=made(Wall, walls),
            openings=made(Opening, openings),
            floors=made(Floor, floors),
            measures=made(Measure, built) + made(Measure, added),
            confidence_factor=float(at_least("CF", confidence, 1)),
            settings=Settings(**dict(zip(names, others, strict=True)), bonded=bonded),
        )
    )
    needed = at.PARTS + len(described(frame))
    require(needed <= within("rows", rows, 1, 20000), "needs_more_result_rows", needed=needed, rows=rows)
    settled = Pushover(frame)
    return to_grid(frame, [settled.run(case) for case in CASES], rows)


@worksheet_function(
    "KW_PUSHOVER_PLAN", CATEGORY, Example((_WALLS, _NO_OPENINGS, 1, 24), 4.0, "The last wall's far end", at=(24, 2))
)
def plan(walls: Walls, openings: Openings, storey: Annotated[int, "The storey, from 1"], points: RowCount) -> Floats:
    """Columns of x and y (m) of points along the masonry of one storey, leaving out its openings, for a chart."""
    standing = [wall for wall in made(Wall, walls) if wall.first <= storey <= (wall.last or storey)]
    require(bool(standing), "storey_has_no_walls", storey=storey)
    voids = [opening for opening in made(Opening, openings) if opening.storey in (None, storey)]
    spacing = sum(wall.length for wall in standing) / (
        within("points", points, 2 * len(standing) + 1, 5000) - len(standing)
    )
    found = []
    for wall in standing:
        own = [(void.start, void.start + void.width) for void in voids if fold(void.wall) == fold(wall.name)]
        places = np.linspace(0, wall.length, math.floor(wall.length / spacing) + 1).tolist()
        found += [wall.point(s) for s in places if not any(start < s < end for start, end in own)]
    x, y = np.array(found).T
    return outline(x, y, points)


@worksheet_function("KW_PUSHOVER_ODD_MASONRY", CATEGORY, Example((_BOX[0],), 0.0, "τ0 = fm/30, E = 500·fm, G = E/3"))
def odd_materials(materials: Materials) -> int:
    """How many materials have τ0 over 0.08·fm, fv0 over 0.15·fm, E under 150·fm, or G over E/2."""
    return sum(map(odd_masonry, made(Masonry, materials)))
