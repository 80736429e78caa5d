"""Functions that make references or describe them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from xladdin.calculator.addresses import column_letters
from xladdin.calculator.book import Book
from xladdin.calculator.builtin import library
from xladdin.calculator.builtin.arguments import check_count, eager, part_of, shape_of
from xladdin.calculator.errors import BAD_REFERENCE, NOT_AVAILABLE, WRONG_TYPE, CannotComputeError, refusal
from xladdin.calculator.formula import syntax
from xladdin.calculator.formula.operators import to_number
from xladdin.calculator.formula.ranges import Range, Ranges, check_size
from xladdin.calculator.formula.scope import Function, Mode, Scope, Value, as_range, first
from xladdin.cells.values import Cell, CellError

_R1C1 = re.compile(r"R(\d+|\[-?\d+\])?C(\d+|\[-?\d+\])?", re.IGNORECASE)


def _index(source: Value, row: float, column: float | None = None, part: float = 1) -> Value:
    parts: Sequence[Value] = source.parts if isinstance(source, Ranges) else [source]
    if not 1 <= int(part) <= len(parts):
        return BAD_REFERENCE
    source = parts[int(part) - 1]
    height, width = shape_of(source)
    if column is None and height == 1:
        row, column = 1, row
    elif column is None and width > 1 and row and isinstance(source, Range):
        return CellError("#REF!", "INDEX needs a column number for a range of several rows and columns")
    down, across = int(row), int(column or 0)
    if down < 0 or across < 0:
        return WRONG_TYPE
    if down > height or across > width:
        return CellError("#REF!", "INDEX points outside its range")
    return part_of(source, max(down - 1, 0), max(across - 1, 0), 1 if down else height, 1 if across else width)


def _offset(source: Value, rows: float, columns: float, height: Cell = None, width: Cell = None) -> Value:
    start = as_range(source)
    tall = start.area.height if height is None else int(to_number(height))
    wide = start.area.width if width is None else int(to_number(width))
    # A negative size extends upwards or to the left.
    moved = start.part(int(rows) + min(tall + 1, 0), int(columns) + min(wide + 1, 0), abs(tall), abs(wide))
    return moved if moved.area.fits_sheet else CellError("#REF!", "OFFSET points outside the sheet")


def _indirect(scope: Scope, text: str, a1: bool = True) -> Value:
    invalid = CellError("#REF!", f'INDIRECT cannot find "{text[:80]}"')
    node = scope.workspace.tree(text if a1 else _from_r1c1(text, *scope.formula.area[:2]))
    if isinstance(node, syntax.Unsupported) and node.error.code == "#REF!":
        raise CannotComputeError(node.error)
    if text.startswith("=") or not _names_cells(node, scope.workspace.book):
        return invalid
    target = replace(scope, shift=(0, 0), variables={}).evaluate(node, Mode.ARRAY)
    return target if isinstance(target, Range) else invalid


def _names_cells(node: syntax.Node, book: Book) -> bool:
    if isinstance(node, syntax.Name):
        return node.name.lower() in book.tables or any(name == node.name.lower() for _, name in book.names)
    if isinstance(node, syntax.Chain):
        return _names_cells(node.first, book) and all(s == ":" and _names_cells(end, book) for s, end in node.steps)
    if isinstance(node, syntax.TableReference):
        return node.table.lower() in book.tables
    return isinstance(node, syntax.Reference)


def _from_r1c1(text: str, row: int, column: int) -> str:
    def number(part: str | None, own: int) -> int:
        return own if not part else own + int(part[1:-1]) if part[0] == "[" else int(part)

    sheet, mark, area = text.rpartition("!")
    corners = []
    for corner in area.split(":"):
        match = _R1C1.fullmatch(corner)
        if match is None:
            raise refusal("#REF!", f'INDIRECT reads R1C1 addresses only of cells and blocks, not "{text[:80]}"')
        down, across = number(match[1], row), number(match[2], column)
        corners.append(f"{column_letters(across)}{down}" if min(down, across) > 0 else "#REF!")
    return sheet + mark + ":".join(corners)


def _address(scope: Scope, row: float, column: float, kind: float = 1, a1: float = 1, *sheet: str) -> Value:
    return library.call("ADDRESS", scope, row, column, kind, bool(a1), *sheet)


def _coordinates(of_rows: bool, scope: Scope, nodes: Sequence[syntax.Node], mode: Mode) -> Value:
    check_count(nodes, 0, 1)
    area = as_range(scope.evaluate(nodes[0], mode)).area if nodes else scope.formula.area
    if not nodes and scope.formula.kind == "dynamic":
        area = area.resized(1, 1)
    start, count = (area.top, area.height) if of_rows else (area.left, area.width)
    if count == 1 or mode is Mode.SINGLE:
        return float(start)
    numbers: list[Cell] = [float(number) for number in range(start, start + count)]
    return [[number] for number in numbers] if of_rows else [numbers]


def _single(scope: Scope, value: Value) -> Value:
    """The `@` operator."""
    cell = first(scope.narrow(value, Mode.SINGLE))
    return value if isinstance(value, Range) and value.area.size == 1 else cell


def _spill_range(value: Value) -> Value:
    """The `#` operator."""
    anchor = as_range(value)
    formula = anchor.cells.sheet.formulas.get((anchor.area.top, anchor.area.left))
    if formula is None:
        return CellError("#REF!", f"nothing spills from {anchor.area}")
    return Range(anchor.cells, formula.area)


def _is_formula(scope: Scope, nodes: Sequence[syntax.Node], mode: Mode) -> Value:
    check_count(nodes, 1, 1)
    target = as_range(scope.evaluate(nodes[0], mode))
    (top, left, bottom, right), filled = target.area, target.cells.with_formulas
    if target.area.size == 1:
        return (top, left) in filled
    if mode not in (Mode.ARRAY, Mode.FORCED):
        raise refusal("#VALUE!", "ISFORMULA of a range is computed only in an array formula or in SUMPRODUCT")
    check_size(target.area.height, target.area.width)
    return [[(row, column) in filled for column in range(left, right + 1)] for row in range(top, bottom + 1)]


def _sheet_number(scope: Scope, value: Value = None) -> Value:
    sheets = scope.workspace.book.sheets
    sheet = (
        scope.formula.sheet
        if value is None
        else sheets.get(value.lower())
        if isinstance(value, str)
        else as_range(value).cells.sheet
    )
    return NOT_AVAILABLE if sheet is None else list(sheets.values()).index(sheet) + 1.0


def _sheet_count(scope: Scope, nodes: Sequence[syntax.Node], _: Mode) -> Value:
    if nodes:
        raise refusal("#VALUE!", "SHEETS is computed only without an argument")
    return float(len(scope.workspace.book.sheets))


FUNCTIONS: dict[str, Function] = {
    "INDEX": eager("an|nn", _index),
    "OFFSET": eager("rnn|vv", _offset),
    "INDIRECT": eager("t|l", _indirect, scoped=True),
    "ADDRESS": eager("nn|11t", _address, scoped=True),
    "ROW": partial(_coordinates, True),
    "COLUMN": partial(_coordinates, False),
    "ROWS": eager("a", lambda value: float(shape_of(value)[0])),
    "COLUMNS": eager("a", lambda value: float(shape_of(value)[1])),
    "AREAS": eager("r", lambda value: float(len(value.parts if isinstance(value, Ranges) else [as_range(value)]))),
    "SHEET": eager("|r", _sheet_number, scoped=True),
    "SHEETS": _sheet_count,
    "ISREF": eager("r", lambda value: isinstance(value, (Range, Ranges))),
    "ISFORMULA": _is_formula,
    "SINGLE": eager("a", _single, scoped=True),
    "ANCHORARRAY": eager("r", _spill_range),
}
