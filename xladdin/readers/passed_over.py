"""What a file holds outside its table, and may have been meant as part of it."""

import re
from collections.abc import Iterable, Mapping, Sequence

from engine.checks.points import acceptable_name
from engine.text import fold
from xladdin.cells.values import Cell, is_blank
from xladdin.readers.headings import Heading, Headings
from xladdin.readers.lines import Line, Lines

ABOVE_HEADER, SHEET = "above header", "sheet "
"""The name that accepts rows above the header, and the start of the name that accepts a sheet."""

_NUMBER = re.compile(r"[-−+]?[.,]?\d[\d\s.,']*(?:[eE][-+]?\d+)?")
_DATE = re.compile(r"\d\d?\.\s*\d\d?\.\s*\d{2,4}\.?")


def _is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_NUMBER.fullmatch(cell.strip())) and not _DATE.fullmatch(cell.strip())
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def _belongs_to_table(cells: Sequence[Cell], places: Mapping[int, tuple[Heading, float]]) -> bool:
    """Whether a row has numbers where the table has, or a unit other than the one read. A title has neither."""
    numbers = 0
    for position, (heading, factor) in places.items():
        if heading.units and position < len(cells):
            numbers += _is_number(cells[position])
            if heading.units.get(fold(str(cells[position])).strip("[]() "), factor) != factor:
                return True
    return numbers >= 2


def _holds_data(rows: Iterable[Line], besides: Headings | None) -> bool:
    """Whether a sheet has two numbers in a row, or one among three entries; unless it is the table `besides`."""
    for _, cells in rows:
        if besides and not besides.missing(cells):
            return False
        numbers, filled = sum(map(_is_number, cells)), sum(not is_blank(cell) for cell in cells)
        if numbers >= 2 or (numbers == 1 and filled >= 3):
            return True
    return False


def passed_over(lines: Lines, places: Mapping[int, tuple[Heading, float]], besides: Sequence[Heading]) -> list[str]:
    """The names of such parts. `besides` are the headings of another table that is read from the same file."""
    other_table = Headings(besides) if besides else None
    names = [ABOVE_HEADER] if any(_belongs_to_table(cells, places) for _, cells in lines.above) else []
    sheets = (name for name, rows in lines.other_sheets.items() if _holds_data(rows, other_table))
    return names + [acceptable_name(SHEET + name) for name in sheets]
