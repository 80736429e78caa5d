"""Structured references such as `Loads[[#This Row],[Weight]]`."""

import re

from xladdin.calculator.addresses import Area
from xladdin.calculator.book import Table
from xladdin.calculator.errors import FormulaError, refusal
from xladdin.cells.values import CellError

_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]", re.DOTALL)


def table_area(table: Table, selector: str, row: int) -> Area:
    """The cells that `selector` picks for a formula in `row`."""
    items = ["#this row"] if selector.startswith("@") else []
    selector = selector.removeprefix("@").lower()
    if selector:
        items += _ITEM.findall(selector) if selector.lstrip().startswith("[") else [selector]
    bands = [_rows(table, item.strip(), row) for item in items if item.startswith("#")] or [_rows(table, "#data", row)]
    rows = [edge for first, last in bands if first <= last for edge in (first, last)]
    if not rows:
        raise FormulaError(CellError("#REF!", "the table has no such row"))
    columns = [_column(table, item) for item in items if not item.startswith("#")] or [
        table.area.left,
        table.area.right,
    ]
    return Area(min(rows), min(columns), max(rows), max(columns))


def _rows(table: Table, item: str, row: int) -> tuple[int, int]:
    top, _, bottom, _ = table.area
    first, last = top + table.header_rows, bottom - table.totals_rows
    if item == "#this row" and not first <= row <= last:
        raise FormulaError(CellError("#VALUE!", "the formula is not in a row of the table"))
    bands = {
        "#all": (top, bottom),
        "#data": (first, last),
        "#headers": (top, first - 1),
        "#totals": (last + 1, bottom),
        "#this row": (row, row),
    }
    if item not in bands:
        raise refusal("#NAME?", f"[{item}] is not a part of a table")
    return bands[item]


def _column(table: Table, item: str) -> int:
    name = re.sub(r"'(.)", r"\1", item)
    for spelling in (name, name.strip()):
        if spelling in table.columns:
            return table.area.left + table.columns.index(spelling)
    raise refusal("#REF!", f"the table has no column [{name}]")
