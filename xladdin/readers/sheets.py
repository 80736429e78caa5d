"""The rows of each sheet of a workbook, with its formulas recomputed so that no stale value is read."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import TypeAlias

from xladdin.calculator.addresses import Position
from xladdin.calculator.book import Sheet
from xladdin.calculator.calculation import calculate
from xladdin.calculator.file.package import Package
from xladdin.calculator.file.reading import read_book
from xladdin.cells.values import Cell, CellError
from xladdin.hosts.headless.add_in import all_functions

Rows: TypeAlias = Iterator[tuple[int, Sequence[Cell]]]
Merged: TypeAlias = dict[tuple[int, int], Cell]


def _lines(values: Mapping[Position, Cell]) -> Rows:
    filled = sorted(position for position, value in values.items() if value is not None)
    for row, positions in groupby(filled, lambda position: position[0]):
        cells: list[Cell] = []
        for _, column in positions:
            value = values[row, column]
            cells += [None] * (column - 1 - len(cells)) + [value.code if isinstance(value, CellError) else value]
        yield row, cells


def _merged(sheet: Sheet, values: Mapping[Position, Cell]) -> Merged:
    """What the lower cells of each merged area show, by row and by position in the row, from 0."""
    last = max((row for row, _ in values), default=0)
    return {
        (row, area.left - 1): values.get((area.top, area.left))
        for area in sheet.merged
        for row in range(area.top + 1, min(area.bottom, last) + 1)
    }


def sheet_lines(content: bytes, path: Path) -> tuple[dict[str, Rows], dict[str, Merged]]:
    """The rows and the merged cells, by the name of the sheet."""
    results = calculate(read_book(Package(content, str(path))), all_functions())
    values = {sheet: {**sheet.stored, **computed} for sheet, computed in results.items()}
    rows = {sheet.name: _lines(cells) for sheet, cells in values.items()}
    return rows, {sheet.name: _merged(sheet, cells) for sheet, cells in values.items()}
