"""The tables that several design functions take, and the errors that name their rows."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, TypeAlias

from engine.checks.tables import Columns
from engine.guards import InputError, require, within
from engine.masonry.walls import Direction, WallKind, WallTable
from engine.text import Text
from xladdin.cells.ranges import Field, Rows
from xladdin.cells.values import Grid

THESIS = "Gotovac 2016"


WallRange: TypeAlias = Annotated[
    Rows,
    "Walls, 14 columns: name, x or y, masonry, concrete or concrete column, t, L, openings, floor length and width "
    "(m); then, if wanted, net area, Φ, floor span at an end support, x, y, footing",
    Field("name", str),
    Field("direction", Direction),
    Field("kind", WallKind),
    Field("thickness"),
    Field("length"),
    Field("openings"),
    Field("floor_length"),
    Field("floor_width"),
    Field("own_area", float, None),
    Field("own_phi", float, None),
    Field("end_span", float, None),
    Field("x", float, None),
    Field("y", float, None),
    Field("footing", str, ""),
]
WallLoads: TypeAlias = Annotated[
    Rows, "Ng and Nq of each wall, row by row with the walls, kN", Field("Ng"), Field("Nq")
]
GammaG: TypeAlias = Annotated[float, "Partial factor γG"]
GammaQ: TypeAlias = Annotated[float, "Partial factor γQ"]
Points: TypeAlias = Annotated[int, "Number of points, 2 to 1000"]

TWO_WALLS = [
    ["Z-XB/2-4", "x", "masonry", 0.3, 3.25, 1, 3, 0.7, None, 0.75, None, None, None, "T"],
    ["Z-Y1/D-E", "y", "masonry", 0.3, 4.65, 0, 4.4, 1.3, None, 0.75, None, None, None, "T"],
]
"""From tables 5.1 and 5.2 of the thesis, for the functions' examples."""


@contextmanager
def naming(rows: Rows) -> Iterator[None]:
    """An engine error about one row gets that row's number and name."""
    try:
        yield
    except InputError as error:
        if error.index is None or error.index >= len(rows):
            raise
        raise rows.locate(InputError.about(Text.plain(rows["name"][error.index]), error.text, error.index)) from None


def point_count(points: int) -> int:
    return int(within("points", points, 2, 1000))


def columns(rows: Rows) -> Columns:
    return list(rows.columns.values())


@contextmanager
def walls_of(rows: Rows, *others: Rows) -> Iterator[Columns]:
    """The walls, once they are sound and the `others` beside them are seen to have the same rows."""
    with naming(rows):
        WallTable.from_columns(columns(rows))
        for other in others:
            require(other.positions == rows.positions, "needs_row_for_each_wall", name=Text.name(other.name))
        yield columns(rows)


def beside(rows: Rows, results: Columns) -> Grid:
    """Results laid out like the rows. NaN, which the engine uses for "does not apply", is an empty cell."""
    return rows.spread(*([cell if cell == cell else None for cell in column] for column in results))
