"""A workbook as the calculation needs it, free of XML."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from xladdin.calculator.addresses import Area, Position, address, sheet_prefix
from xladdin.cells.values import Cell

MAX_CELLS = 5_000_000
"""The most cells that one array or one range argument may have."""


@dataclass(eq=False, slots=True)
class Formula:
    """One formula and the cells that it fills."""

    sheet: "Sheet"
    area: Area
    text: str
    kind: str = "plain"
    """`plain`, `array` (fixed extent), `dynamic` (spills) or `data table`."""
    shift: Position = (0, 0)
    """How far a shared formula stands from the cell that `text` was written for."""

    def __str__(self) -> str:
        return self.sheet.locate(self.area.top, self.area.left)


@dataclass(eq=False)
class Sheet:
    name: str
    stored: dict[Position, Cell] = field(default_factory=dict)
    """The values in the file: constants, and the last results of formulas."""
    formulas: dict[Position, Formula] = field(default_factory=dict)
    """By the top left cell."""
    styles: dict[Position, str] = field(default_factory=dict)
    pictures: set[Position] = field(default_factory=set)
    """Cells with a picture or a linked data type, which the file stores as #VALUE!."""
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[tuple[int, int]] = field(default_factory=list)
    """The first and the last of each run."""
    filtered: bool = False

    def locate(self, row: int, column: int) -> str:
        return sheet_prefix(self.name) + address(row, column)


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    area: Area
    columns: tuple[str, ...]
    """In lower case."""
    header_rows: int
    totals_rows: int


@dataclass
class Book:
    """Sheets, tables and names are keyed in lower case, since formulas ignore case."""

    sheets: dict[str, Sheet] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    names: dict[tuple[Sheet | None, str], str] = field(default_factory=dict)
    """The formula of each defined name, by its scope and name."""
    date1904: bool = False


def date_serial(moment: datetime, date1904: bool) -> float:
    """The number that Excel keeps for a date. The 1900 system counts a 29 February 1900."""
    if date1904:
        return (moment - datetime(1904, 1, 1)) / timedelta(days=1)
    days = (moment - datetime(1899, 12, 30)) / timedelta(days=1)
    return days - 1 if 1 <= days < 61 else days
