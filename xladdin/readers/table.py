"""Tables as people save them: CSV, TSV or xlsx, with the header anywhere near the top and units in it."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any

from engine.checks.points import acceptable_name
from engine.guards import InputError
from engine.text import fold
from xladdin.cells.numbers import decimal_mark, parse_number
from xladdin.cells.scalars import to_number, to_text
from xladdin.cells.values import Cell, is_blank
from xladdin.files import FileError
from xladdin.readers.headings import Heading, Headings
from xladdin.readers.lines import Line, read_lines
from xladdin.readers.passed_over import passed_over


@dataclass(frozen=True)
class Table:
    """The columns found, with `None` for a blank cell, and the line of the file that each row came from.

    `unread` has each other column that holds values, by a name that can be accepted, with the rows that hold them.
    `passed_over` names what looks like data above the header and on other sheets.
    """

    path: Path
    columns: dict[str, list[Any]]
    lines: list[int]
    warnings: list[str]
    unread: dict[str, list[int]]
    passed_over: list[str]

    def where(self, row: int | None) -> str:
        return f"{self.path}" if row is None else f"{self.path}, line {self.lines[row]}"


def _converted(table: Table, heading: Heading, cells: list[Cell], factor: float, marks: set[str | None]) -> list[Any]:
    """`marks` are the decimal marks that the file proves. A value that repeats is converted once."""
    mark = next(iter(marks)) if len(marks) == 1 else None

    @lru_cache(maxsize=None, typed=True)
    def convert(cell: Cell) -> float | str | None:
        if is_blank(cell) or not heading.units:
            return None if is_blank(cell) else unicodedata.normalize("NFC", " ".join(to_text(cell).split()))
        return factor * (parse_number(cell, mark) if isinstance(cell, str) else to_number(cell))

    values = []
    for row, cell in enumerate(cells):
        try:
            values.append(convert(cell))
        except InputError as error:
            raise FileError(f"{table.where(row)}, column {heading.key}: {error}.") from None
    return values


def _places(table: Table, header: Line, headings: Headings) -> dict[int, tuple[Heading, float]]:
    """For each column that is wanted, its heading and the factor of its unit."""
    places: dict[int, tuple[Heading, float]] = {}
    for position, cell in enumerate(header[1]):
        match = headings.match(cell)
        if match is None:
            continue
        heading, unit = match
        where = f"{table.path}, line {header[0]}"
        if any(heading is other for other, _ in places.values()):
            raise FileError(f"{where}: two columns give {heading.key}. Remove or rename one.")
        if unit and heading.units and unit not in heading.units:
            raise FileError(f"{where}: the unit in '{cell}' is not known. Use one of {', '.join(heading.units)}.")
        places[position] = heading, (heading.units or {}).get(unit, 1.0)
    return places


def _with_units(header: Line, rows: Iterator[Line], headings: Headings) -> tuple[Line, Iterator[Line]]:
    """A row of units under the header is joined to it."""
    first = next(rows, None)
    if first is None:
        return header, rows
    units = ["" if is_blank(cell) else fold(to_text(cell)).strip("[]() -") for cell in first[1]]
    if not headings.units.issuperset(filter(None, units)):
        return header, chain([first], rows)

    def joined(cell: Cell, unit: str | None) -> Cell:
        match = headings.match(cell)
        return cell if not unit or is_blank(cell) or (match and match[1] == unit) else f"{cell} [{unit}]"

    return (header[0], [joined(cell, unit) for cell, unit in zip_longest(header[1], units)]), rows


def _column_name(position: int, head: Cell) -> str:
    return acceptable_name("" if is_blank(head) else to_text(head)) or f"column {position + 1}"


def read_table(path: Path, wanted: Sequence[Heading], besides: Sequence[Heading] = ()) -> Table:
    """`besides` are the headings of another table that is read from the same workbook."""
    headings = Headings(wanted)
    lines = read_lines(path, headings.missing)
    filled = (line for line in lines.rest if not all(map(is_blank, line[1])))
    header, rows = _with_units(lines.header, filled, headings)
    table = Table(path, {}, [], [], {}, [])
    places = _places(table, header, headings)
    found = [match[0] for cell in lines.header[1] if (match := headings.match(cell))]
    if lost := [heading.key for heading in found if all(heading is not other for other, _ in places.values())]:
        raise FileError(f"{path}, line {header[0]}: {', '.join(lost)} has two units. Remove one.")
    width = max(position for position, cell in enumerate(header[1]) if not is_blank(cell)) + 1
    raw: dict[int, list[Cell]] = {position: [] for position in places}
    others = {place: _column_name(place, cell) for place, cell in enumerate(header[1][:width]) if place not in places}
    for number, cells in rows:
        if len(cells) > width and not all(map(is_blank, cells[width:])):
            raise FileError(
                f"{path}, line {number}: more values than the header has columns. Give each column a head; "
                "with decimal commas, separate the columns by semicolons."
            )
        for position, name in others.items():
            if position < len(cells) and not is_blank(cells[position]):
                table.unread.setdefault(name, []).append(len(table.lines))
        table.lines.append(number)
        for position, column in raw.items():
            column.append(cells[position] if position < len(cells) else None)
    for position, (heading, _) in places.items():
        if lines.merged and heading.shared and not heading.required:
            shown = zip(table.lines, raw[position], strict=True)
            raw[position] = [lines.merged.get((number, position), cell) for number, cell in shown]
    table.passed_over.extend(passed_over(lines, places, besides))

    texts = {
        c for position, (heading, _) in places.items() if heading.units for c in raw[position] if isinstance(c, str)
    }
    marks = {decimal_mark(text) for text in texts} - {None} or ({"."} if lines.delimiter == "," else set())
    for position, (heading, factor) in places.items():
        table.columns[heading.key] = _converted(table, heading, raw[position], factor, marks)
    return table
