"""A recomputed workbook as the report sees it: values, styles and formulas, cell by cell."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import groupby

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.worksheet import Worksheet

from engine.checks.printing import significant
from engine.guards import InputError
from engine.text import Language, Text
from workbook_templates.kit.canvas import verdict_phrase
from workbook_templates.kit.styles import Style
from workbook_templates.marks import DOUBT, GOOD
from xladdin.calculator.addresses import Position, address
from xladdin.cells.numbers import parse_number
from xladdin.hosts.headless import Recalculation
from xladdin.report.document import Run, Runs, text_of, verbatim

REFERENCE = re.compile(
    r"(?:('(?:[^']|'')+'|[\w.]+)!)?(?<![\w$])(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?)(?![\w(])"
)


@dataclass(frozen=True)
class Entry:
    """A cell. `value` is the fresh result where the cell is `live`, and otherwise what was typed."""

    sheet: str
    row: int
    column: int
    address: str
    style: Style | None = None
    value: object = None
    live: bool = False
    formula: str = ""
    """Of a plain formula; empty for an array's."""
    number_format: str = "General"
    flush_right: bool = False

    @property
    def number(self) -> float | None:
        try:
            value = parse_number(self.value) if isinstance(self.value, str) else self.value
        except InputError:
            return None
        return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else None


def _entries(sheet: Worksheet, fresh: Mapping[str, object], styles: Mapping[str, Style]) -> dict[Position, Entry]:
    """Only the cells that the file stores: `iter_rows` would walk out to any stray far cell."""
    entries = {}
    for (row, column), cell in sorted(sheet._cells.items()):
        if isinstance(cell, Cell):
            name = cell.coordinate
            entries[row, column] = Entry(
                sheet.title,
                row,
                column,
                name,
                styles.get(name),
                fresh.get(name, cell.value),
                name in fresh,
                cell.value if cell.data_type == "f" and isinstance(cell.value, str) else "",
                cell.number_format,
                cell.alignment.horizontal == "right",
            )
    return entries


class Source:
    """`lang` is that of the report, and sets the decimal mark."""

    def __init__(self, book: Workbook, result: Recalculation, lang: Language) -> None:
        self.result, self.lang = result, lang
        # openpyxl mixes up the named styles of a file that Calc has saved.
        styles: dict[str, dict[str, Style]] = {sheet.title: {} for sheet in book.worksheets}
        for style in Style:
            for name, place, _ in result.cells_with_style(style):
                styles[name][place] = style
        for name, roles in result.audit.roles.items():
            styles[name] |= {
                address(*at): role
                for at, role in roles.items()
                if role is not Style.INPUT or address(*at) not in styles[name]
            }
        self.sheets = {s.title: _entries(s, result.values.get(s.title, {}), styles[s.title]) for s in book.worksheets}
        for cells in self.sheets.values():
            for at, cell in cells.items():
                if cell.style is Style.VERDICT and not cell.live and str(cell.value).startswith(GOOD):
                    cells[at] = replace(cell, value=verdict_phrase(DOUBT)(result.audit.language))

    def rows(self, sheet: str) -> dict[int, list[Entry]]:
        return {row: list(cells) for row, cells in groupby(self.sheets[sheet].values(), lambda cell: cell.row)}

    def cells(self, sheet: str, address: str) -> list[Entry]:
        stored = self.sheets[sheet]
        return [stored.get(at) or Entry(sheet, *at, "") for at in CellRange(address.replace("$", "")).cells]

    def decimals(self, text: str) -> str:
        return re.sub(r"(?<=\d)\.(?=\d)", Text("language.decimal_mark")(self.lang), text)

    def runs(self, cell: Entry) -> Runs:
        """A result is rounded as on the sheet. A typed number keeps up to six digits."""
        value = cell.value
        if isinstance(value, CellRichText):
            return tuple(
                Run(part.text, part.font.vertAlign == "subscript") if isinstance(part, TextBlock) else Run(part)
                for part in value
            )
        if isinstance(value, datetime.datetime):
            value = value.date()
        if isinstance(value, bool) or not isinstance(value, int | float):
            return verbatim("" if value is None else str(value))
        return verbatim(self.decimals(_written(value, cell.number_format, cell.live)).replace("-", "−"))

    def text(self, cell: Entry) -> str:
        return text_of(self.runs(cell))


def _written(value: float, number_format: str, rounded: bool) -> str:
    fixed = re.fullmatch(r"(?:#,##)?0(?:\.(0+))?(%?)", number_format)
    if not fixed:
        return significant(value, 6)
    value *= 100 if fixed[2] else 1
    digits = len(fixed[1] or "")
    if not rounded and round(value, digits) != value:
        return significant(value, 6) + fixed[2]
    # A spreadsheet rounds 14.965 up, although the nearest float lies just below it.
    return f"{round(value * (1 + 4e-15), digits) + 0:.{digits}f}{fixed[2]}"
