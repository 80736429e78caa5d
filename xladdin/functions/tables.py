"""Tables in and out: errors that name their row, and results that fill a fixed array range."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, TypeAlias

from engine.guards import InputError, require
from xladdin.cells.ranges import Rows
from xladdin.cells.values import Grid

RowCount: TypeAlias = Annotated[int, "Number of rows to return"]

_MOST_ROWS = 1000


@contextmanager
def naming_row(rows: Rows) -> Iterator[None]:
    """Reword an error about an entry of `rows`, so that it names the table and the row."""
    try:
        yield
    except InputError as error:
        raise rows.locate(error) from None


def padded(rows: Grid, height: int, width: int) -> Grid:
    """Exactly `height` rows, for a fixed array range."""
    require(len(rows) <= height <= _MOST_ROWS, "result_rows_range", count=len(rows), most_rows=_MOST_ROWS)
    return rows + [[""] * width for _ in range(height - len(rows))]


def padded_with_last(rows: Grid, height: int, width: int) -> Grid:
    """Exactly `height` rows for a chart, which would draw an empty cell as zero."""
    return padded(rows + rows[-1:] * (min(height, _MOST_ROWS) - len(rows)), height, width)
