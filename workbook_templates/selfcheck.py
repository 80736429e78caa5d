"""The `selfcheck` workbook: every worksheet function against a known value, and one verdict."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from engine.text import Language, labels
from workbook_templates.kit import Book, Quantity, Ref, Sheet, Table, count_marked, quoted
from workbook_templates.kit.styles import Style
from workbook_templates.marks import GOOD

L = labels("selfcheck")

Constant: TypeAlias = float | str | bool | None
Argument: TypeAlias = Constant | list[list[Constant]]

_AGREES = 'IFERROR(IF(ISNUMBER([tolerance]),ABS([found]-[expected])<=[tolerance],EXACT([found],[expected]&"")),FALSE)'
_LEAST_COLUMNS = 8
_AFRESH = 'IF(ISREF(INDIRECT("A1")),{},"")'
"""Volatile, so that a spreadsheet computes it on opening and does not show the stored result."""


@dataclass(frozen=True)
class KnownCall:
    """`expected` is the cell `at` (row, column) of the result, counted from 1. The tolerance is absolute."""

    function: str
    arguments: Mapping[str, Argument]
    expected: float | str | bool
    tolerance: float
    source: str
    at: tuple[int, int] = (1, 1)

    @property
    def digits(self) -> int | None:
        """One decimal more than the tolerance needs, and at most six."""
        if isinstance(self.expected, str | bool):
            return None
        return max(0, math.ceil(-math.log10(max(self.tolerance, 1e-5))) + 1)


def _argument(ranges: Sheet, name: str, value: Argument) -> str:
    """The argument as the formula holds it. A range is written out first."""
    if isinstance(value, list):
        canvas, top = ranges.canvas, ranges.canvas.row
        for row in value:
            line = canvas.next_row()
            for column, constant in enumerate(row, start=2):
                canvas.constant(canvas.styled(canvas.at(line, column), Style.LABEL, align="right"), constant)
        canvas.constant(canvas.styled(canvas.at(top, 1), Style.LABEL), name)
        canvas.make_room(canvas.at(top, 1), name, 1)
        ranges.gap()
        return str(canvas.at(top, 2, len(value), len(value[0])))
    return quoted(value or "") if value is None or isinstance(value, str) else repr(value).upper().removesuffix(".0")


def _formula(ranges: Sheet, call: KnownCall) -> str:
    arguments = (_argument(ranges, f"{call.function}: {name}", value) for name, value in call.arguments.items())
    formula = f"{call.function}({','.join(arguments)})"
    return _AFRESH.format(formula if call.at == (1, 1) else f"INDEX({formula},{call.at[0]},{call.at[1]})")


def _calls(sheet: Sheet, ranges: Sheet, calls: Sequence[KnownCall]) -> Table:
    """Every call has a formula of its own, so the rows are laid out here and not by a column's pattern."""
    canvas = sheet.canvas
    spans = {"function": 1, "source": 3, "expected": 1, "tolerance": 1, "found": 1, "verdict": 2}
    head, column, columns = canvas.next_row(), 1, {}
    for key, span in spans.items():
        canvas.write(canvas.at(head, column), L[key], Style.HEAD, span)
        columns[key] = canvas.at(head + 1, column, len(calls))
        column += span
    canvas.worksheet.print_title_rows = f"{head}:{head}"
    table = Table(columns)
    for row, call in enumerate(calls):
        canvas.next_row()
        tolerance = None if isinstance(call.expected, str) else call.tolerance
        # Calc reads a logical constant as a formula, which the sheet's guard would take for an added one.
        expected = int(call.expected) if isinstance(call.expected, bool) else call.expected
        known = {"function": call.function, "source": call.source, "expected": expected, "tolerance": tolerance}
        for key, value in known.items():
            cell, align = table[key].cell(row), "right" if key in ("expected", "tolerance") else "left"
            canvas.constant(canvas.styled(cell, Style.LABEL, spans[key], call.digits, align), value)
            canvas.make_room(cell, value if isinstance(value, str) else "", spans[key])
        canvas.worksheet[table["tolerance"].cell(row).address].number_format = "0.0E+00"
        style = Style.LABEL if isinstance(call.expected, str) else Style.RESULT  # a label wraps
        canvas.styled(table["found"].cell(row), style, digits=call.digits, align="right")
        canvas.formula(table["found"].cell(row), _formula(ranges, call))
        canvas.styled(table["verdict"].cell(row), Style.VERDICT, spans["verdict"])
        canvas.formula(table["verdict"].cell(row), canvas.verdict_formula(table.expand(_AGREES, row)))
    canvas.mark_verdicts(table["verdict"])
    return table


def _summary(sheet: Sheet, table: Table, blank: Ref) -> None:
    sheet.note(L["recalculate"])
    sheet.heading(L["result"])
    called = sheet.result(Quantity(L["called"], "n"), f"ROWS({table['function']})")
    agreeing = sheet.result(Quantity(L["agreeing"], "n_a"), count_marked(table["verdict"], GOOD))
    refusals = "+".join(f"IF(ISERROR(KW_NUMBER({bad})),1,0)" for bad in ('"wall"', blank))
    refused = sheet.result(Quantity(L["guards"], "n_r", shown=L["guards_shown"]), refusals)
    sheet.verdict(Quantity(L["installation"], shown="n_a = n; n_r = 2"), f"AND({agreeing}={called},{refused}=2)")
    sheet.note(L["remedy"])


def selfcheck_book(calls: Sequence[KnownCall], lang: Language) -> Book:
    grids = [value for call in calls for value in call.arguments.values() if isinstance(value, list)]
    width = max([_LEAST_COLUMNS, *(len(grid[0]) for grid in grids)])
    book = Book("selfcheck", lang)
    summary = book.sheet(L["sheet"], L["title"])
    widths = (27.0, 12.0, 12.0, 12.0, 15.0, 10.0, 15.0, 7.0, 8.0)
    listing = book.sheet(L["functions"], L["functions_title"], widths=widths, one_page=False)
    columns = (34.0, *[9.0] * width)
    ranges = book.sheet(L["ranges"], L["ranges_title"], widths=columns, landscape=width > 12, one_page=False)
    ranges.heading(L["argument"])
    _summary(summary, _calls(listing, ranges, calls), blank=ranges.canvas.at(1, 5))
    return book
