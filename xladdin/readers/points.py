"""Open points as the user of a file meets them: where each arises, and how to accept it."""

from collections.abc import Iterable

import numpy as np

from engine.checks.points import Point
from engine.text import Text

IN_FILE = 'with accept = ["{name}"] in the building file'
IN_BUILDING = 'with Building(accept=["{name}"])'
IN_DISTRICT = "with {name} in the column accept of the table of buildings"
IN_DESIGN = 'with --accept "{name}", or under Accepted on the sheet'

_UNREAD = Text("Column '{name}' is not used, but holds values", "Stupac '{name}' ima vrijednosti, a nije upotrijebljen")


def unread_column(name: str, row: int | None = None) -> Point:
    return Point(name, _UNREAD.format(name=name), row=row)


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
