"""Ranges as aligned vectors and as tables. A wholly blank row is ignored; a half-blank one is an error."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.guards import Floats, InputError, require
from engine.text import Text
from xladdin.cells.scalars import from_cell, to_cell
from xladdin.cells.values import Cell, Grid, is_blank

REQUIRED: Any = object()
"""The default of an argument or a column that has none."""

ROW = Text("in_row")


def in_row(name: str, position: int, problem: Text) -> InputError:
    """An error about the row of a range at `position`, from 0."""
    return InputError.about(ROW.format(name=Text.name(name), row=position + 1), problem)


@dataclass(frozen=True)
class Field:
    """A column of a table argument."""

    name: str
    kind: type = float
    default: Any = REQUIRED


@dataclass(frozen=True)
class Rows:
    """The filled rows of a table argument, column by column."""

    name: str
    columns: Mapping[str, list[Any]]
    positions: tuple[int, ...]
    """Where each filled row stands in the range, from 0."""
    height: int

    def __len__(self) -> int:
        return len(self.positions)

    def __getitem__(self, column: str) -> list[Any]:
        return self.columns[column]

    def numbers(self, column: str) -> Floats:
        """A column as an array. A blank whose default is `None` becomes NaN."""
        return np.array(self.columns[column], dtype=np.float64)

    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in zip(*self.columns.values(), strict=True)]

    def spread(self, *results: Iterable[object]) -> Grid:
        """Columns of results laid out like the range, with empty text beside its blank rows."""
        grid: Grid = [[""] * len(results) for _ in range(self.height)]
        for position, row in zip(self.positions, zip(*results, strict=True), strict=True):
            grid[position] = [to_cell(value) for value in row]
        return grid

    def locate(self, error: InputError) -> InputError:
        """An engine error about the n-th filled row, reworded to name the row of the range."""
        if error.index is None or error.index >= len(self):
            return error
        return in_row(self.name, self.positions[error.index], error.text)


def to_rows(name: str, grid: Sequence[Sequence[Cell]], fields: Sequence[Field]) -> Rows:
    names = ", ".join(field.name for field in fields)
    if len(grid) == 1 and all(map(is_blank, grid[0])):
        grid = [[None] * len(fields)]
    if any(len(row) != len(fields) for row in grid[:1]):
        raise InputError(Text("needs_columns", name=Text.name(name), count=len(fields), names=Text.name(names)))
    positions = tuple(position for position, row in enumerate(grid) if not all(map(is_blank, row)))
    columns: dict[str, list[Any]] = {field.name: [] for field in fields}
    for position in positions:
        for field, cell in zip(fields, grid[position], strict=True):
            try:
                use_default = field.default is not REQUIRED and is_blank(cell)
                columns[field.name].append(field.default if use_default else from_cell(cell, field.kind))
            except InputError as error:
                raise in_row(field.name if name == names else f"{name}, {field.name}", position, error.text) from None
    return Rows(name, columns, positions, len(grid))


def to_vectors(grids: Mapping[str, Grid]) -> Rows:
    """Ranges that belong together, each a row or a column, as one table."""
    names = ", ".join(grids)
    vectors = []
    for name, grid in grids.items():
        require(len(grid) == 1 or len(grid[0]) == 1, "needs_row_or_column", name=Text.name(name))
        vectors.append([cell for row in grid for cell in row])
    if len({len(vector) for vector in vectors}) != 1:
        raise InputError(Text("ranges_differ_in_length", names=Text.name(names)))
    return to_rows(names, list(zip(*vectors, strict=True)), [Field(name) for name in grids])
