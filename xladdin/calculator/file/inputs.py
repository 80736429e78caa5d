"""Changing constants in a workbook without saving it anew."""

import math
from collections.abc import Mapping

from xladdin.calculator.addresses import Position, position_of
from xladdin.calculator.book import Sheet
from xladdin.calculator.file import sheet_xml
from xladdin.calculator.file.package import Package
from xladdin.calculator.file.reading import read_book
from xladdin.calculator.file.writing import Draft
from xladdin.cells.values import Cell
from xladdin.files import FileError

_MAX_TEXT = 32_767


def set_inputs(content: bytes, name: str, changes: Mapping[str, Mapping[str, Cell]]) -> bytes:
    """The workbook with new constants, given by sheet and address. `None` clears a cell.

    Styles stay, and text stays text even if it starts with `=`. A plain formula in the cell is replaced.
    Nothing is recomputed.
    """
    package = Package(content, name)
    book, parts, draft = read_book(package), package.sheet_parts(), Draft(package)
    for sheet_name, inputs in changes.items():
        sheet = book.sheets.get(sheet_name.lower())
        if sheet is None:
            raise FileError(f"{name}: has no sheet {sheet_name!r}. Its sheets are {', '.join(parts)}.")
        values = {_checked_position(name, sheet, cell, value): value for cell, value in inputs.items()}
        _check_not_joined(name, sheet, values)
        cells = sheet_xml.cells_at(draft.edit(parts[sheet.name]), values)
        for position, value in values.items():
            if position in sheet.formulas:
                sheet_xml.drop_formula(cells[position])
                draft.drop("calcChain")
            sheet_xml.store(cells[position], value, result=False)
    return draft.content()


def _checked_position(name: str, sheet: Sheet, cell: str, value: Cell) -> Position:
    try:
        position = position_of(cell.replace("$", ""))
    except ValueError as error:
        raise FileError(f"{name}: {cell!r} is not a cell address. Write it like C5.") from error
    if (isinstance(value, float) and not math.isfinite(value)) or (isinstance(value, str) and len(value) > _MAX_TEXT):
        raise FileError(f"{name}: {sheet.locate(*position)} takes a finite number or up to {_MAX_TEXT} characters.")
    return position


def _check_not_joined(name: str, sheet: Sheet, values: Mapping[Position, Cell]) -> None:
    """Refuse a cell that other cells take their formula from, or that belongs to an array."""
    joined: set[Position] = set()
    for (row, column), formula in sheet.formulas.items():
        if formula.area.size > 1:
            joined.update(formula.area.positions())
        elif formula.shift != (0, 0):
            joined.add((row - formula.shift[0], column - formula.shift[1]))
    if clashes := joined & values.keys():
        raise FileError(
            f"{name}: {sheet.locate(*min(clashes))} holds a formula that other cells share. Change it in Excel."
        )
