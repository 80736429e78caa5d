"""COUNTIF and its kin, and the wildcards that they share with the lookups."""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

from xladdin.calculator.builtin.aggregates import mean, numbers_among
from xladdin.calculator.builtin.arguments import eager, trimmed
from xladdin.calculator.errors import FormulaError
from xladdin.calculator.formula.operators import OPERATORS, compare, number_in, refuse_date_text
from xladdin.calculator.formula.ranges import Range
from xladdin.calculator.formula.scope import Function, Value, as_range
from xladdin.cells.values import Cell, CellError

Test = Callable[[Cell], bool]
_ERROR_CODES = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")


@lru_cache(maxsize=1024)
def wildcard(pattern: str) -> re.Pattern[str]:
    """`*`, `?` and the escape `~` as a regular expression. Atomic groups keep many stars from backtracking."""
    pieces = [""]
    for token in re.findall(r"~[*?~]|.", pattern, re.DOTALL):
        if token == "*":
            pieces.append("")
        else:
            pieces[-1] += "." if token == "?" else re.escape(token[-1])
    middle = "".join(f"(?>.*?{piece})" for piece in pieces[1:-1])
    return re.compile(pieces[0] + middle + (f".*{pieces[-1]}" if pieces[1:] else ""), re.IGNORECASE | re.DOTALL)


def _operand(text: str) -> Cell:
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    if text.upper() in _ERROR_CODES:
        return CellError(text.upper())
    refuse_date_text(text)
    number = number_in(text)
    return text if number is None else number


def _equals(wanted: Cell, numeric_text: bool) -> Test:
    if isinstance(wanted, CellError):
        return lambda cell: isinstance(cell, CellError) and cell.code == wanted.code
    if isinstance(wanted, bool):
        return lambda cell: cell is wanted
    if isinstance(wanted, str):
        matches = wildcard(wanted).fullmatch
        return lambda cell: isinstance(cell, str) and matches(cell) is not None
    number = wanted or 0.0
    return lambda cell: (
        compare(cell, number) == 0
        if isinstance(cell, float)
        else numeric_text and isinstance(cell, str) and number_in(cell) == number
    )


def _test(criterion: Cell) -> Test:
    if not isinstance(criterion, str):
        return _equals(criterion, numeric_text=True)
    if not criterion:
        return lambda cell: cell is None or cell == ""
    symbol = next((s for s in ("<=", ">=", "<>", "<", ">", "=") if criterion.startswith(s)), "")
    wanted = _operand(criterion[len(symbol) :])
    if symbol in ("", "=", "<>"):
        equals: Test = (lambda cell: cell is None) if wanted == "" else _equals(wanted, numeric_text=symbol != "<>")
        return (lambda cell: not equals(cell)) if symbol == "<>" else equals
    if wanted == "":
        return lambda _: False
    holds = OPERATORS[symbol]
    return lambda cell: type(cell) is type(wanted) and not isinstance(cell, CellError) and bool(holds(cell, wanted))


def _select(ranges: Sequence[Range], tests: Sequence[Test]) -> tuple[list[int], Range]:
    """The places, counted row by row, that pass every test, and the part of the last range that they count in."""
    if len({(target.area.height, target.area.width) for target in ranges}) > 1:
        raise FormulaError(CellError("#VALUE!", "the ranges differ in size"))
    used = trimmed(ranges)
    places = list(range(used[0].area.size))
    for target, test in zip(used, tests, strict=False):
        cells = [cell for row in target.grid() for cell in row]
        places = [place for place in places if test(cells[place])]
    return places, used[-1]


def _conditions(pairs: Sequence[Any]) -> tuple[list[Range], list[Test]]:
    if len(pairs) % 2:
        raise FormulaError(CellError("#VALUE!", "a range has no criterion"))
    return [as_range(value) for value in pairs[::2]], [_test(criterion) for criterion in pairs[1::2]]


def _count(*pairs: Value) -> Value:
    ranges, tests = _conditions(pairs)
    places, used = _select(ranges, tests)
    blanks = ranges[0].area.size - used.area.size if all(test(None) for test in tests) else 0
    return float(len(places) + blanks)


def _reduce(reduce: Callable[[list[float]], float], source: Value, *pairs: Value) -> Value:
    ranges, tests = _conditions(pairs)
    places, used = _select([*ranges, as_range(source)], tests)
    cells = [cell for row in used.grid() for cell in row]
    return reduce(numbers_among([cells[place] for place in places]))


def _reduce_one(reduce: Callable[[list[float]], float], tested: Value, criterion: Cell, source: Value = None) -> Value:
    """SUMIF takes only the first cell of its sum range; the size comes from the tested range."""
    area = as_range(tested).area
    return _reduce(reduce, as_range(source or tested).part(0, 0, area.height, area.width), tested, criterion)


FUNCTIONS: dict[str, Function] = {
    "COUNTIF": eager("rv", _count),
    "COUNTIFS": eager("rv(rv)", _count),
    "SUMIF": eager("rv|r", partial(_reduce_one, math.fsum)),
    "AVERAGEIF": eager("rv|r", partial(_reduce_one, mean)),
    "SUMIFS": eager("rrv(rv)", partial(_reduce, math.fsum)),
    "AVERAGEIFS": eager("rrv(rv)", partial(_reduce, mean)),
    "MINIFS": eager("rrv(rv)", partial(_reduce, lambda numbers: min(numbers, default=0.0))),
    "MAXIFS": eager("rrv(rv)", partial(_reduce, lambda numbers: max(numbers, default=0.0))),
}
