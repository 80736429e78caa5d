"""References and other pieces of formulas."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import TypeAlias

from openpyxl.utils import column_index_from_string, get_column_letter

from engine.text import Language

_SHEET = re.compile("\x01([^\x02]*)\x02")
_CALL = re.compile(r"(KW_\w+)\((.*)\)", re.DOTALL)
_LITERAL = re.compile('"[^"]*"')
_LONGEST_LITERAL = 250
_CORNER = r"\$?([A-Z]{1,3})\$?(\d+)"
_REFERENCE = re.compile(rf'"[^"]*"|(?:\x01([^\x02]*)\x02|(?<![\w.$])){_CORNER}(?::{_CORNER})?(?![\w(])')

Position: TypeAlias = tuple[int, int]
"""Row and column, from 1."""


def _prefix(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'!"


@dataclass(frozen=True)
class Ref:
    """A cell or a range. Put it in an f-string; the kit adds the sheet's name only where it is needed."""

    sheet: str
    row: int
    column: int
    height: int = 1
    width: int = 1

    def _address(self, fixed: str) -> str:
        corners = [(self.column, self.row), (self.column + self.width - 1, self.row + self.height - 1)]
        return ":".join(dict.fromkeys(f"{fixed}{get_column_letter(column)}{fixed}{row}" for column, row in corners))

    @property
    def address(self) -> str:
        """Relative and without the sheet, such as `C5`."""
        return self._address("")

    @property
    def qualified(self) -> str:
        return _prefix(self.sheet) + self._address("$")

    @property
    def number(self) -> str:
        """For an input in plain arithmetic or in an optional argument, where a blank would pass unnoticed."""
        return f"KW_NUMBER({self})"

    def __str__(self) -> str:
        return f"\x01{self.sheet}\x02{self._address('$')}"

    @property
    def last_row(self) -> int:
        return self.row + self.height - 1

    @property
    def last_column(self) -> int:
        return self.column + self.width - 1

    def positions(self) -> Iterator[Position]:
        return ((self.row + down, self.column + across) for down in range(self.height) for across in range(self.width))

    def holds(self, row: int, column: int) -> bool:
        return 0 <= row - self.row < self.height and 0 <= column - self.column < self.width

    def contains(self, other: "Ref") -> bool:
        return self.holds(other.row, other.column) and self.holds(other.last_row, other.last_column)

    def meets(self, other: "Ref") -> bool:
        rows = self.row <= other.last_row and other.row <= self.last_row
        return rows and self.column <= other.last_column and other.column <= self.last_column

    def cell(self, row: int, column: int = 0) -> "Ref":
        """One cell of the range, counted from 0."""
        return Ref(self.sheet, self.row + row, self.column + column)

    def to(self, last: "Ref") -> "Ref":
        """The range from this one to `last`."""
        return replace(self, height=last.row + last.height - self.row, width=last.column + last.width - self.column)

    def split(self, width: int) -> tuple["Ref", "Ref"]:
        """The first `width` columns, and the others."""
        return replace(self, width=width), replace(self, column=self.column + width, width=self.width - width)


def references(formula: str, sheet: str) -> list[Ref]:
    """The cells and ranges that a formula on `sheet` refers to."""
    found = []
    for other, left, top, right, bottom in _REFERENCE.findall(formula):
        if left:
            first = Ref(other or sheet, int(top), column_index_from_string(left))
            found.append(first.to(Ref(sheet, int(bottom), column_index_from_string(right))) if right else first)
    return found


def rectangles(sheet: str, cells: Collection[Position]) -> list[Ref]:
    """Few ranges that cover exactly these cells: runs down each column, joined where they stand side by side."""
    joined: dict[tuple[int, int, int], Ref] = {}
    in_columns = enumerate(sorted((column, row) for row, column in cells))
    for (column, _), run in groupby(in_columns, lambda item: (item[1][0], item[1][1] - item[0])):
        rows = [row for _, (_, row) in run]
        ref = Ref(sheet, rows[0], column, len(rows))
        left = joined.pop((ref.row, ref.height, column - 1), ref)
        joined[ref.row, ref.height, column] = left.to(ref)
    return sorted(joined.values(), key=lambda ref: (ref.row, ref.column))


def resolve(formula: str, sheet: str) -> str:
    """The formula as it stands on `sheet`. Its own cells carry no sheet name, so a copy of the sheet works."""
    return "=" + _SHEET.sub(lambda found: "" if found[1] == sheet else _prefix(found[1]), formula)


def quoted(text: str) -> str:
    """Text inside a formula, in pieces that Excel's limit on literals allows."""
    pieces = [text[start : start + _LONGEST_LITERAL] for start in range(0, len(text) or 1, _LONGEST_LITERAL)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def first_case(cases: Iterable[tuple[str, str]], otherwise: str = '""') -> str:
    """Nested IFs, which give the result of the first condition that holds."""
    opened = [f"IF({condition},{result}," for condition, result in cases]
    return "".join(opened) + otherwise + ")" * len(opened)


def count_marked(cells: Ref, mark: str) -> str:
    """How many of the cells open with `mark`."""
    return f'SUMPRODUCT(--(LEFT({cells},1)="{mark}"))'


def explanation(formula: str, cell: Ref, lang: Language, otherwise: str = '""') -> str:
    """The message that says why `cell` is in error, if its formula is one call of a Kinewall function."""
    found = _CALL.fullmatch(formula)
    depth = 0
    for character in _LITERAL.sub("", found[2]) if found else "":
        depth += {"(": 1, ")": -1}.get(character, 0)
        if depth < 0:
            return otherwise
    if not found:
        return otherwise
    return f'IF(ISERROR({cell.address}),IFERROR(KW_WHY("{lang}","{found[1]}",{found[2]}),""),{otherwise})'
