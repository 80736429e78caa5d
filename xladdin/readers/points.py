"""Open points as the user of a file meets them: where each arises, and how to accept it."""

import re
from collections.abc import Collection, Iterable
from itertools import islice

import numpy as np

from engine.checks.points import Point, accepts
from engine.kinematics.assumptions import Assumption
from engine.kinematics.plausibility import LOAD_RULES, SLIPS
from engine.seismic.building import RULES
from engine.seismic.proportions import Disproportion
from engine.text import Text
from workbook_templates.project import FLOOR_RULES
from xladdin.readers.passed_over import ABOVE_HEADER, SHEET

IN_FILE = 'with accept = ["{name}"] in the building file'
IN_BUILDING = 'with Building(accept=["{name}"])'
IN_DISTRICT = "with {name} in the column accept of the table of buildings"
IN_DESIGN = 'with --accept "{name}", or under Accepted on the sheet'

_UNREAD = Text("column_not_read")
_NAMED = [name for choice in (*Assumption, *Disproportion) for name in choice.text.spellings]
_TAKEN = [*RULES, *LOAD_RULES, *SLIPS, *FLOOR_RULES, *_NAMED, "topography", "no loads", "kind"]
"""The names that accept something else."""
_A_VALUE = re.compile(r"[-−+]?[\d.]+")
_MOST_NAMED = 12


def unread_column(name: str, row: int | None = None) -> Point:
    """It is accepted by its heading; as `column thrust` if that would also accept another doubt, or a value."""
    is_taken = accepts(_TAKEN, name) or _A_VALUE.fullmatch(name) or name == ABOVE_HEADER or name.startswith(SHEET)
    return Point(f"column {name}" if is_taken else name, _UNREAD.format(name=name), row=row)


def unread_part(name: str) -> Point:
    """The point of a name that `passed_over` gives, or else of the name that accepts a column."""
    if name == ABOVE_HEADER:
        return Point(name, Text("rows_above_header_not_read"))
    if name.startswith(SHEET):
        return Point(name, Text("sheet_not_read", name=name.removeprefix(SHEET)))
    bare = unread_column(name.removeprefix("column "))
    return bare if bare.name == name else unread_column(name)


def unmarked_force(row: int) -> Point:
    return Point("kind", Text("load_without_kind_seems_force"), row=row)


def and_others(point: Point) -> str:
    """Follows the place of the first load that shows a point."""
    others = 0 if point.checks is None else int(np.count_nonzero(np.bincount(point.checks))) - 1
    return f" (and {others:,} more mechanism{'s' * (others > 1)})" if others else ""


def point_warnings(placed: Iterable[tuple[str, Point]], how_to_accept: str) -> list[str]:
    """A warning for each point that is open, given with the place where it arises."""
    return [
        f"{where}, {point.name}: {point.text.en}. No pass is complete until you "
        f"correct this, or accept it {how_to_accept.format(name=point.name)}."
        for where, point in placed
        if not point.accepted
    ]


def mid_height_warnings(where: str, mechanisms: Collection[object], how_to_give: str) -> list[str]:
    """One warning for all the `mechanisms` that seem held at a top of unknown level, and fail at mid-height."""
    if not len(mechanisms):
        return []
    names = ", ".join(map(str, islice(mechanisms, _MOST_NAMED)))
    more = f" and {len(mechanisms) - _MOST_NAMED:,} more" if len(mechanisms) > _MOST_NAMED else ""
    return [
        f"{where}: the top of {names}{more} seems held, but its level is not given. If δx is for a unit rotation, the "
        f"wall fails with the demand at mid-height: give the level of the top {how_to_give}."
    ]
