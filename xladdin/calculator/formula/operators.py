"""Excel's conversions between types, its operators, and how both spread over arrays."""

import math
import operator
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any

from xladdin.calculator.errors import (
    BAD_NUMBER,
    DIVISION_BY_ZERO,
    NOT_AVAILABLE,
    WRONG_TYPE,
    FormulaError,
    refusal,
)
from xladdin.calculator.formula.ranges import check_size
from xladdin.cells.values import Cell, CellError, Grid, as_grid

MAX_TEXT = 32_767
_NUMBER = re.compile(r" *([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?) *(%?) *")
_TIME = re.compile(r" *([0-9]{1,4}):([0-5]?[0-9])(?::([0-5]?[0-9](?:\.[0-9]+)?))? *")
_DATE = re.compile(r" *(?:\d{4}-\d\d?-\d\d?|\d\d?[-/.] ?\w{1,9}[-/.] ?\d{2,4}\.?)(?: [\d:]+)? *")
_TYPE_ORDER = {float: 0, str: 1, bool: 2}


def number_in(text: str) -> float | None:
    """The number that a text spells, with a decimal point and no grouping."""
    if match := _NUMBER.fullmatch(text):
        number = float(match[1]) / (100 if match[2] else 1)
        return number if math.isfinite(number) else None
    if match := _TIME.fullmatch(text):
        return (int(match[1]) * 3600 + int(match[2]) * 60 + float(match[3] or 0)) / 86400
    return None


def refuse_date_text(text: str) -> None:
    if _DATE.fullmatch(text):
        raise refusal("#VALUE!", f'the text "{text}" is used as a date, which depends on regional settings; use DATE')


def to_number(cell: Cell) -> float:
    if isinstance(cell, float):
        return cell
    if isinstance(cell, CellError):
        raise FormulaError(cell)
    if not isinstance(cell, str):
        return float(cell or 0)
    number = number_in(cell)
    if number is None:
        refuse_date_text(cell)
        raise FormulaError(CellError("#VALUE!", f'the text "{cell[:40]}" is used as a number'))
    return number


def to_text(cell: Cell) -> str:
    if isinstance(cell, CellError):
        raise FormulaError(cell)
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if not isinstance(cell, float):
        return cell or ""
    text = f"{cell + 0.0:.15G}"
    if "E" in text:  # Excel writes up to 20 characters in full
        mantissa, _, exponent = text.lstrip("-").partition("E")
        digits, power = mantissa.replace(".", ""), int(exponent)
        full = digits.ljust(power + 1, "0") if power > 0 else "0." + "0" * (-power - 1) + digits
        if len(full) <= 20:
            return "-" * (cell < 0) + full
    return text


def to_logical(cell: Cell) -> bool:
    if isinstance(cell, CellError):
        raise FormulaError(cell)
    if not isinstance(cell, str):
        return bool(cell)
    if cell.upper() not in ("TRUE", "FALSE"):
        raise FormulaError(CellError("#VALUE!", f'the text "{cell[:40]}" is used as TRUE or FALSE'))
    return cell.upper() == "TRUE"


def compare(left: Cell, right: Cell) -> int:
    """-1, 0 or 1. Numbers agree to 15 digits, text ignores case, and numbers < text < logical values."""
    if isinstance(left, float) and isinstance(right, float):
        if left == right or (abs(left - right) < 1e-14 * abs(left) and f"{left:.14e}" == f"{right:.14e}"):
            return 0
        return -1 if left < right else 1
    for cell in (left, right):
        if isinstance(cell, CellError):
            raise FormulaError(cell)
    if left is None or right is None:
        other = right if left is None else left
        blank: Cell = "" if isinstance(other, str) else False if isinstance(other, bool) else 0.0
        return compare(blank if left is None else left, blank if right is None else right)
    first, second = _sort_key(left), _sort_key(right)
    return (first > second) - (first < second)


def _sort_key(cell: Cell) -> tuple[Any, ...]:
    """Accents only break ties, and punctuation comes before digits and letters."""
    if not isinstance(cell, str):
        return _TYPE_ORDER[type(cell)], cell
    text = cell.lower()
    bare = unicodedata.normalize("NFD", text.replace("đ", "d"))
    return 1, [(letter.isalnum(), letter) for letter in bare if not unicodedata.combining(letter)], text


def equal(left: Cell, right: Cell) -> bool:
    if isinstance(left, str) and isinstance(right, str):
        return left.lower() == right.lower()
    if isinstance(right, str) and isinstance(left, float):
        return False
    return compare(left, right) == 0


def _arithmetic(operation: Callable[[float, float], float]) -> Callable[[Cell, Cell], Cell]:
    def apply(left: Cell, right: Cell) -> Cell:
        try:
            result = operation(to_number(left), to_number(right))
        except ZeroDivisionError:
            return DIVISION_BY_ZERO
        except (OverflowError, ValueError):
            return BAD_NUMBER
        return result + 0.0 if math.isfinite(result) else BAD_NUMBER

    return apply


def _power(base: float, exponent: float) -> float:
    if base == 0 and exponent <= 0:
        raise ZeroDivisionError if exponent else ValueError
    if base < 0 and 0 < abs(exponent) < 1 and (1 / exponent) % 2 == 1:
        return -math.pow(-base, exponent)  # an odd root
    return math.pow(base, exponent)


def _last_sum(left: float, right: float) -> float:
    return 0.0 if abs(left + right) < 2**-50 * abs(left) else left + right


def _join(left: Cell, right: Cell) -> Cell:
    text = to_text(left) + to_text(right)
    return text if len(text) <= MAX_TEXT else WRONG_TYPE


OPERATORS: dict[str, Callable[[Cell, Cell], Cell]] = {
    "+": _arithmetic(operator.add),
    "-": _arithmetic(operator.sub),
    "*": _arithmetic(operator.mul),
    "/": _arithmetic(operator.truediv),
    "^": _arithmetic(_power),
    "&": _join,
    "=": equal,
    "<>": lambda left, right: not equal(left, right),
    "<": lambda left, right: compare(left, right) < 0,
    ">": lambda left, right: compare(left, right) > 0,
    "<=": lambda left, right: compare(left, right) <= 0,
    ">=": lambda left, right: compare(left, right) >= 0,
    "identity": lambda left, _: left,
}
LAST_OPERATORS = OPERATORS | {"+": _arithmetic(_last_sum), "-": _arithmetic(lambda a, b: _last_sum(a, -b))}
"""When a formula's last operation cancels to rounding noise, Excel makes it zero."""


def fit(value: Cell | Grid, height: int, width: int) -> Grid:
    """Stretch as Excel does: a single row or column repeats, the surplus is cut, and the rest is #N/A."""
    grid = as_grid(value)
    if len(grid[0]) != width:
        grid = [row * width if len(row) == 1 else (row + [NOT_AVAILABLE] * width)[:width] for row in grid[:height]]
    missing: list[Cell] = [NOT_AVAILABLE] * width
    return grid * height if len(grid) == 1 else grid[:height] + [missing] * (height - len(grid))


def elementwise(function: Callable[..., Cell], values: Sequence[Cell | Grid]) -> Cell | Grid:
    """Apply a function of single values to values that may be arrays."""
    grids = [value for value in values if isinstance(value, list)]
    if not grids:
        return _attempt(function, values)
    height, width = max(map(len, grids)), max(len(grid[0]) for grid in grids)
    check_size(height, width)
    result: Grid = []
    previous: tuple[list[Cell], ...] = ()
    for rows in zip(*(fit(value, height, width) for value in values), strict=True):
        # The blank rows of a whole column are one object, so they are computed once.
        if previous and all(map(operator.is_, rows, previous)):
            result.append(result[-1])
        else:
            result.append([_attempt(function, cells) for cells in zip(*rows, strict=True)])
            previous = rows
    return result


def _attempt(function: Callable[..., Cell], arguments: Sequence[Cell | Grid]) -> Cell:
    try:
        return function(*arguments)
    except FormulaError as failure:
        return failure.error
