"""Rounding to a step, whole numbers, counts and matrices, which formualizer gets wrong or lacks."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from functools import partial

import numpy as np

from xladdin.calculator.builtin.aggregates import gather_numbers
from xladdin.calculator.builtin.arguments import eager, grid_of, strict_number
from xladdin.calculator.errors import BAD_NUMBER, DIVISION_BY_ZERO, NOT_AVAILABLE, WRONG_TYPE, FormulaError
from xladdin.calculator.formula.ranges import check_size
from xladdin.calculator.formula.scope import Function, Value
from xladdin.cells.values import Cell, Grid


def _settled(number: float) -> float:
    """To Excel's 15 digits, so that 2.1 / 0.3 counts as 7 and is not rounded up to 8."""
    return number if number.is_integer() else float(f"{number:.15g}")


def _to_step(rounding: Callable[[float], int], number: float, step: float) -> float:
    return float(rounding(_settled(number / step)) * Decimal(repr(step))) + 0.0 if step else 0.0


def _ceiling(number: float, step: float) -> Cell:
    return BAD_NUMBER if number > 0 > step else _to_step(math.ceil, number, step)


def _floor(number: float, step: float) -> Cell:
    if number and not step:
        return DIVISION_BY_ZERO
    return BAD_NUMBER if number > 0 > step else _to_step(math.floor, number, step)


def _directed(rounding: Callable[[float], int], number: float, step: float = 1.0, mode: float = 0.0) -> Cell:
    return _to_step(rounding, number, -abs(step) if mode and number < 0 else abs(step))


def _nearest(number: float, step: float) -> Cell:
    return BAD_NUMBER if number * step < 0 else _to_step(lambda ratio: math.floor(ratio + 0.5), number, step)


def _whole(reduce: Callable[..., int], *values: Value) -> Cell:
    """Unlike SUM, GCD and LCM read text in a range as a number, or fail on it."""
    numbers = [strict_number(cell) for value in values for row in grid_of(value) for cell in row if cell is not None]
    if not numbers:
        return WRONG_TYPE
    result = reduce(*map(int, numbers))
    return BAD_NUMBER if min(numbers) < 0 or max(*numbers, result) > 2**53 else float(result)


def _mode(*values: Value) -> Cell:
    """Among equally frequent numbers, the first."""
    commonest = Counter(gather_numbers(values)).most_common(1)
    return commonest[0][0] if commonest and commonest[0][1] > 1 else NOT_AVAILABLE


def _gamma(number: float) -> Cell:
    return BAD_NUMBER if number <= 0 and number.is_integer() else math.gamma(number)


def _frequency(data: Value, bins: Value) -> Value:
    """Counts in the order of the bins, which need not be sorted."""
    edges = gather_numbers([bins]) or [0.0]
    order = [*sorted(range(len(edges)), key=edges.__getitem__), len(edges)]
    ascending = sorted(edges)
    counts = Counter(order[bisect_left(ascending, number)] for number in gather_numbers([data]))
    return [[float(counts[index])] for index in range(len(order))]


def _matrix(value: Value, square: bool = False) -> np.ndarray:
    grid = grid_of(value)
    for row in grid:
        if len(gather_numbers([[row]])) < len(row):
            raise FormulaError(WRONG_TYPE)
    if square and len(grid) != len(grid[0]):
        raise FormulaError(WRONG_TYPE)
    return np.array(grid)


def _grid(matrix: np.ndarray) -> Grid:
    return [[number if math.isfinite(number) else BAD_NUMBER for number in row] for row in matrix.tolist()]


def _product(left: Value, right: Value) -> Value:
    one, other = _matrix(left), _matrix(right)
    check_size(one.shape[0], other.shape[1])
    with np.errstate(all="ignore"):
        return _grid(one @ other) if one.shape[1] == other.shape[0] else WRONG_TYPE


def _inverse(value: Value) -> Value:
    try:
        return _grid(np.linalg.inv(_matrix(value, square=True)))
    except np.linalg.LinAlgError:
        return BAD_NUMBER


def _identity(size: float) -> Value:
    check_size(int(size), int(size))
    return _grid(np.eye(int(size))) if size >= 1 else WRONG_TYPE


FUNCTIONS: dict[str, Function] = {
    "INT": eager("n", lambda number: float(math.floor(_settled(number)))),
    "CEILING": eager("nn", _ceiling),
    "FLOOR": eager("nn", _floor),
    "CEILING.MATH": eager("n|1n", partial(_directed, math.ceil)),
    "FLOOR.MATH": eager("n|1n", partial(_directed, math.floor)),
    "CEILING.PRECISE": eager("n|1", partial(_directed, math.ceil)),
    "FLOOR.PRECISE": eager("n|1", partial(_directed, math.floor)),
    "MROUND": eager("xx", _nearest),
    "GCD": eager("a(a)", partial(_whole, math.gcd)),
    "LCM": eager("a(a)", partial(_whole, math.lcm)),
    "MODE": eager("a(a)", _mode),
    "MODE.SNGL": eager("a(a)", _mode),
    "GAMMA": eager("n", _gamma),
    "FREQUENCY": eager("aa", _frequency),
    "MMULT": eager("aa", _product),
    "MINVERSE": eager("a", _inverse),
    "MDETERM": eager("a", lambda value: float(np.linalg.det(_matrix(value, square=True)))),
    "MUNIT": eager("n", _identity),
}
