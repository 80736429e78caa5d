"""Cell addresses. Rows and columns count from 1."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, TypeAlias

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384

Position: TypeAlias = tuple[int, int]
"""Row and column."""


class Area(NamedTuple):
    """A rectangle of cells, edges included."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    @property
    def fits_sheet(self) -> bool:
        return 1 <= self.top <= self.bottom <= LAST_ROW and 1 <= self.left <= self.right <= LAST_COLUMN

    def positions(self) -> Iterator[Position]:
        return (
            (row, column) for row in range(self.top, self.bottom + 1) for column in range(self.left, self.right + 1)
        )

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def overlap(self, other: "Area") -> "Area | None":
        common = Area(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))
        return common if common.fits_sheet else None

    def resized(self, height: int, width: int) -> "Area":
        return Area(self.top, self.left, self.top + height - 1, self.left + width - 1)

    def __str__(self) -> str:
        first = address(self.top, self.left)
        return first if self.size == 1 else f"{first}:{address(self.bottom, self.right)}"


@cache
def column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters!r} is not a column")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


@cache
def column_letters(number: int) -> str:
    rest, last = divmod(number - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def position_of(text: str) -> Position:
    """The position of an address such as `C5`."""
    letters = text.rstrip("0123456789")
    row, column = int(text[len(letters) :]), column_number(letters)
    if not (1 <= row <= LAST_ROW and column <= LAST_COLUMN):
        raise ValueError(f"{text} is outside the sheet")
    return row, column


def area_of(text: str) -> Area:
    """The area of `C5` or `C5:D9`."""
    first, _, last = text.replace("$", "").partition(":")
    area = Area(*position_of(first), *position_of(last or first))
    if not area.fits_sheet:
        raise ValueError(f"{text} is not a range")
    return area


def sheet_prefix(sheet: str) -> str:
    """`Loads!` or `'Wall 1'!`, as a formula has it."""
    plain = re.fullmatch(r"[^\W\d][\w.]*", sheet) and not re.fullmatch(r"[A-Za-z]{1,3}\d+", sheet)
    return f"{sheet}!" if plain else "'" + sheet.replace("'", "''") + "'!"


def sheet_name(written: str) -> str:
    """A sheet's name from the way that a formula writes it before the `!`."""
    return written[1:-1].replace("''", "'") if written.startswith("'") else written
