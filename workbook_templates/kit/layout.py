"""What a sheet held when it was written: the template against which it is audited.

Each sheet carries its own layout in its hidden first row, so a copy of the sheet carries it too. The layout says which
formula and which label belongs in each cell, and which cells are inputs. It holds none of the engineer's values.
"""

import base64
import json
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from openpyxl.cell.cell import Cell
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from workbook_templates.kit.formulas import Position, Ref
from workbook_templates.kit.styles import Style

PREFIX = "Kinewall layout "
"""Opens each cell that holds a piece of a layout."""
_FIRST_COLUMN, _PIECE = 64, 30_000
_SIDE_GAP = 4
"""From the column of messages to the first side table."""
_LARGEST = 50_000_000
_IN_TABLES = (Style.INPUT, Style.RESULT, Style.VERDICT, Style.LABEL)
_ROLES = (Style.INPUT, Style.VERDICT, Style.WARNING, Style.MESSAGE, Style.OPEN_POINT)


class Written(NamedTuple):
    """A formula without its equals sign, and the size of the range that it fills."""

    text: str
    height: int = 1
    width: int = 1


Rows: TypeAlias = tuple[int, int]
"""The first and the last."""


@dataclass(frozen=True)
class Layout:
    """`side_column` is the first of the side tables. `tables` are the rows under each head."""

    name: str
    side_column: int
    formulas: Mapping[Position, Written]
    labels: Mapping[Position, str]
    roles: Mapping[Position, Style]
    tables: Sequence[Rows]

    def to_plain(self) -> dict[str, Any]:
        """As lists and dictionaries, for JSON."""
        return {
            "name": self.name,
            "side_column": self.side_column,
            "formulas": [[*at, *formula] for at, formula in self.formulas.items()],
            "labels": [[*at, text] for at, text in self.labels.items()],
            "roles": [[*at, _ROLES.index(role)] for at, role in self.roles.items()],
            "tables": self.tables,
        }

    @classmethod
    def from_plain(cls, plain: Mapping[str, Any]) -> "Layout":
        return cls(
            plain["name"],
            plain["side_column"],
            {(row, column): Written(*formula) for row, column, *formula in plain["formulas"]},
            {(row, column): text for row, column, text in plain["labels"]},
            {(row, column): _ROLES[role] for row, column, role in plain["roles"]},
            [(first, last) for first, last in plain["tables"]],
        )


def _written(cell: Cell) -> Written:
    if isinstance(cell.value, ArrayFormula):
        size = CellRange(cell.value.ref).size
        return Written(str(cell.value.text).removeprefix("="), size["rows"], size["columns"])
    return Written(str(cell.value).removeprefix("="))


def _tables(styles: Mapping[Position, str]) -> Iterator[Rows]:
    """A table's rows follow a head, and have values in their first column where other rows have a symbol or a sum."""
    row = 1
    last = max(row for row, _ in styles)
    while (row := row + 1) <= last:
        if styles.get((row - 1, 1)) == Style.HEAD:
            first = row
            while styles.get((row, 1)) in _IN_TABLES and styles.get((row, 2)) != Style.SYMBOL:
                row += 1
            if row > first:
                yield first, row - 1


def layout_of(worksheet: Worksheet) -> Layout:
    """Read from a sheet as the kit wrote it, by its named styles."""
    cells = {at: cell for at, cell in sorted(worksheet._cells.items()) if isinstance(cell, Cell)}
    styles = {at: str(cell.style) for at, cell in cells.items()}
    title = next(area for area in worksheet.merged_cells.ranges if (area.min_row, area.min_col) == (2, 1))
    message_column = title.max_col + 1
    formulas = {at: _written(cell) for at, cell in cells.items() if cell.data_type == "f"}
    roles = {at: Style(style) for at, style in styles.items() if style in _ROLES}
    merged = {at for area in worksheet.merged_cells.ranges for at in list(area.cells)[1:]}
    computed = {at for (row, column), f in formulas.items() for at in Ref("", row, column, *f[1:]).positions()}
    typed = (Style.INPUT, Style.BLOCK, "Normal")
    labels = {
        at: str(cell.value)
        for at, cell in cells.items()
        if cell.value is not None and at[0] > 1 and at not in computed and styles[at] not in typed
    }
    roles = {at: role for at, role in roles.items() if at not in merged}
    return Layout(worksheet.title, message_column + _SIDE_GAP, formulas, labels, roles, list(_tables(styles)))


def embed(worksheet: Worksheet) -> None:
    """Write a finished sheet's layout into its first row, in pieces that a cell can hold."""
    packed = zlib.compress(json.dumps(layout_of(worksheet).to_plain(), separators=(",", ":")).encode())
    text = base64.b64encode(packed).decode()
    for number, start in enumerate(range(0, len(text), _PIECE)):
        worksheet.cell(1, _FIRST_COLUMN + number, PREFIX + text[start : start + _PIECE])


def embedded(pieces: Sequence[str]) -> Layout:
    """The layout from the texts of its cells. Raises `ValueError` if they are damaged."""
    try:
        packed = base64.b64decode("".join(piece.removeprefix(PREFIX) for piece in pieces))
        return Layout.from_plain(json.loads(zlib.decompressobj().decompress(packed, _LARGEST)))
    except (zlib.error, LookupError, TypeError, RecursionError) as error:
        raise ValueError("the layout is damaged") from error
