"""The rows of each sheet of a workbook, with its formulas recomputed so that no stale value is read."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path

from xladdin.calculator.addresses import Position
from xladdin.calculator.calculation import calculate
from xladdin.calculator.file.package import Package
from xladdin.calculator.file.reading import read_book
from xladdin.cells.values import Cell, CellError
from xladdin.hosts.headless.add_in import all_functions


def _lines(values: Mapping[Position, Cell]) -> Iterator[tuple[int, list[Cell]]]:
    filled = sorted(position for position, value in values.items() if value is not None)
    for row, positions in groupby(filled, lambda position: position[0]):
        cells: list[Cell] = []
        for _, column in positions:
            value = values[row, column]
            cells += [None] * (column - 1 - len(cells)) + [value.code if isinstance(value, CellError) else value]
        yield row, cells


def sheet_lines(content: bytes, path: Path) -> dict[str, Iterator[tuple[int, list[Cell]]]]:
    results = calculate(read_book(Package(content, str(path))), all_functions())
    return {sheet.name: _lines({**sheet.stored, **computed}) for sheet, computed in results.items()}
