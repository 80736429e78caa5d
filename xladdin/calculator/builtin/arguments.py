"""Evaluating a function's arguments by a signature of one letter each.

    n t l    one number, text or logical value; an error in it is the result
    1 2      one number, for which a gap means 1 or 2
    i x      one number, cut to a whole one for `i`; `x` refuses TRUE and FALSE
    v        one value of any type, errors included
    r        a range, an array or a value, as it comes
    a        the same, always computed as an array
    d        the same, but only LibreOffice computes it as an array in a plain formula

Letters after `|` are optional, and those in brackets repeat. An array given for one value calls the function for each
of its elements. Otherwise a gap, as in `F(1,,3)`, counts as a blank cell.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any

from xladdin.calculator.errors import BAD_NUMBER, DIVISION_BY_ZERO, WRONG_TYPE, FormulaError, refusal
from xladdin.calculator.formula.operators import MAX_TEXT, elementwise, to_logical, to_number, to_text
from xladdin.calculator.formula.ranges import Range, Ranges
from xladdin.calculator.formula.scope import Function, Lambda, Mode, Scope, Value, contents, first
from xladdin.calculator.formula.syntax import Node, Omitted
from xladdin.cells.values import Cell, CellError, Grid, as_grid


def strict_number(cell: Cell) -> float:
    """The functions that came from Excel's Analysis ToolPak take no logical value."""
    if isinstance(cell, bool):
        raise FormulaError(WRONG_TYPE)
    return to_number(cell)


_CONVERSIONS: dict[str, Callable[[Cell], Cell]] = {"n": to_number, "t": to_text, "l": to_logical, "v": lambda v: v}
_CONVERSIONS |= {"1": to_number, "2": to_number, "x": strict_number, "i": lambda cell: float(int(to_number(cell)))}
_WORTH_REMEMBERING = 200
_LONG = 10_000


def check_count(nodes: Sequence[Node], least: int, most: int = 255) -> None:
    if not least <= len(nodes) <= most:
        raise refusal("#VALUE!", "a function has the wrong number of arguments")


def array_mode(mode: Mode) -> Mode:
    return mode if mode is Mode.ARRAY else Mode.FORCED


@cache
def letters_of(signature: str) -> str:
    """A letter for every argument that the function can take."""
    head, _, repeat = signature.rstrip(")").partition("(")
    return (head.replace("|", "") + repeat * 255)[:255]


def eager(signature: str, body: Callable[..., Value], *, scoped: bool = False, by_chance: bool = False) -> Function:
    """A function whose `body` takes evaluated arguments, after the scope if it is `scoped`."""
    least = len(signature.partition("(")[0].partition("|")[0])
    letters = letters_of(signature)

    def function(scope: Scope, nodes: Sequence[Node], mode: Mode) -> Value:
        check_count(nodes, least, len(letters))
        values = [_evaluate(scope, node, letter, mode) for node, letter in zip(nodes, letters, strict=False)]
        singles = [index for index in range(len(values)) if letters[index] in _CONVERSIONS]

        def once(*cells: Cell) -> Value:
            for index, cell in zip(singles, cells, strict=True):
                values[index] = _CONVERSIONS[letters[index]](cell)
            try:
                result = body(scope, *values) if scoped else _remembered(scope, body, values)
            except ZeroDivisionError:
                return DIVISION_BY_ZERO
            except OverflowError:
                return BAD_NUMBER
            if isinstance(result, str) and len(result) > MAX_TEXT:
                return WRONG_TYPE
            return BAD_NUMBER if isinstance(result, float) and not math.isfinite(result) else result

        given: list[Any] = [values[index] for index in singles]
        if any(isinstance(value, list) and (len(value) > 1 or len(value[0]) > 1) for value in given):
            # Most cells of a range are blank or alike. Chance must not be repeated, though.
            each = once if by_chance else lru_cache(maxsize=256, typed=True)(once)
            return elementwise(lambda *cells: _element(each(*cells)), given)
        return once(*map(first, given))

    return function


def grid_of(value: Value) -> Grid:
    """An argument as a grid. An error given in place of the whole range is raised."""
    if isinstance(value, Range):
        return value.grid()
    plain = contents(value)
    if isinstance(plain, CellError):
        raise FormulaError(plain)
    return as_grid(plain)


def shape_of(value: Value) -> tuple[int, int]:
    if isinstance(value, Range):
        return value.area.height, value.area.width
    grid = grid_of(value)
    return len(grid), len(grid[0])


def part_of(value: Value, row: int, column: int, height: int = 1, width: int = 1) -> Value:
    """A block of a range or an array, counted from 0."""
    if isinstance(value, Range):
        return value.part(row, column, height, width)
    block = [line[column : column + width] for line in grid_of(value)[row : row + height]]
    return block[0][0] if height == width == 1 else block


def trimmed(ranges: Sequence[Range]) -> list[Range]:
    """Ranges of one shape, without the last rows and columns that are blank in all of them."""
    used = [target.cells.used(target.area) for target in ranges]
    height, width = max(area.height for area in used), max(area.width for area in used)
    return [target.part(0, 0, height, width) for target in ranges]


def shortened(values: Sequence[Value], least: int = 1) -> Sequence[Value]:
    """The arguments with whole columns cut to the rows in use, all alike, so that they stay aligned."""
    long = [v for v in values if isinstance(v, Range) and v.area.height > _LONG]
    if len({v.area.height for v in long}) != 1 or any(isinstance(v, list) and len(v) > _LONG for v in values):
        return values
    height = min(long[0].area.height, max(least, 2, *(v.cells.used(v.area).height for v in long)))
    return [v.part(0, 0, height, v.area.width) if isinstance(v, Range) and v in long else v for v in values]


def _remembered(scope: Scope, body: Callable[..., Value], values: Sequence[Value]) -> Value:
    long = any(isinstance(value, Range) and value.area.size > _WORTH_REMEMBERING for value in values)
    if not long or any(isinstance(value, (list, Ranges, Lambda)) for value in values):
        return body(*values)
    answers, key = scope.workspace.answers, (body, *values, *map(type, values))
    if key in answers:
        return answers[key]
    result = body(*values)
    if not isinstance(result, list):
        answers[key] = result
    return result


def _evaluate(scope: Scope, node: Node, letter: str, mode: Mode) -> Value:
    if letter.isdigit() and isinstance(node, Omitted):
        return float(letter)
    if letter in _CONVERSIONS:
        return scope.operand(node, mode)
    if letter == "a":
        return scope.evaluate(node, array_mode(mode))
    return scope.evaluate(node, Mode.DISPUTED if letter == "d" and mode is Mode.SINGLE else mode)


def _element(value: Value) -> Cell:
    if isinstance(value, Range) and value.area.size > 1:
        raise refusal("#VALUE!", "an array of ranges is not computed")
    return first(contents(value))
