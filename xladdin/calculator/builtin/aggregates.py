"""Sums, counts and extremes. In a range only numbers count; an argument given directly is converted."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from xladdin.calculator.builtin.arguments import eager, grid_of, shape_of, trimmed
from xladdin.calculator.errors import WRONG_TYPE, FormulaError, refusal
from xladdin.calculator.formula.operators import number_in, to_logical, to_number, to_text
from xladdin.calculator.formula.ranges import Range, Ranges
from xladdin.calculator.formula.scope import Function, Mode, Scope, Value, as_range, contents
from xladdin.calculator.formula.syntax import Constant
from xladdin.cells.values import Cell, CellError

_SUBTOTALS = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP")
_WITH_RANK = ("LARGE", "SMALL", "PERCENTILE", "QUARTILE", "PERCENTILE.EXC", "QUARTILE.EXC")
_AGGREGATES = (*_SUBTOTALS, "MEDIAN", "MODE", *_WITH_RANK)


def numbers_among(cells: Sequence[Cell]) -> list[float]:
    numbers = [cell for cell in cells if type(cell) is float]
    if len(numbers) < len(cells):
        for cell in cells:
            if isinstance(cell, CellError):
                raise FormulaError(cell)
    return numbers


def gather_numbers(values: Iterable[Value]) -> list[float]:
    return numbers_among(_gather(values, to_number))


def _gather_all(values: Iterable[Value]) -> list[float]:
    """For AVERAGEA and its kin, where text counts as 0 and TRUE as 1."""
    return [0.0 if isinstance(cell, str) else to_number(cell) for cell in _gather(values, to_number)]


def mean(numbers: Sequence[float]) -> float:
    return math.fsum(numbers) / len(numbers)


def _gather(values: Iterable[Value], convert: Callable[[Cell], Cell]) -> list[Cell]:
    """The filled cells of ranges and arrays, and the other arguments converted."""
    cells: list[Cell] = []
    for value in values:
        if isinstance(value, (Range, Ranges)):
            for part in _parts(value):
                cells += part.cells.filled(part.area)
        elif isinstance(plain := contents(value), list):
            cells += [cell for row in plain for cell in row if cell is not None]
        else:
            cells.append(plain if isinstance(plain, CellError) else convert(plain))
    return cells


def _parts(value: Value) -> list[Range]:
    return value.parts if isinstance(value, Ranges) else [as_range(value)]


def _numeric(
    reduce: Callable[[list[float]], float], gather: Callable[[Iterable[Value]], list[float]] = gather_numbers
) -> Function:
    return eager("r(r)", lambda *values: reduce(gather(values)))


def _count(*values: Value) -> Value:
    cells = _gather(values, lambda cell: number_in(cell) if isinstance(cell, str) else to_number(cell))
    return float(sum(type(cell) is float for cell in cells))


def _count_blank(value: Value) -> Value:
    target = as_range(value)
    return float(target.area.size - sum(cell != "" for cell in target.cells.filled(target.area)))


def _logical(reduce: Callable[[list[bool]], bool], *values: Value) -> Value:
    tests = [to_logical(cell) for cell in _gather(values, to_logical) if not isinstance(cell, str)]
    return reduce(tests) if tests else WRONG_TYPE


def _sum_product(*values: Value) -> Value:
    if len({shape_of(value) for value in values}) > 1:
        return CellError("#VALUE!", "the arrays of SUMPRODUCT differ in size")
    ranges = [value for value in values if isinstance(value, Range)]
    arrays: Sequence[Value] = trimmed(ranges) if len(ranges) == len(values) else values
    factors = [[cell for row in grid_of(array) for cell in row] for array in arrays]
    for cells in factors:
        numbers_among(cells)
    columns = ([cell if type(cell) is float else 0.0 for cell in cells] for cells in factors)
    return float(sum(map(math.prod, zip(*columns, strict=True))))


def _concat(*values: Value) -> Value:
    return "".join(map(to_text, _gather(values, to_text)))


def _text_join(separators: Value, skip_empty: bool, *values: Value) -> Value:
    marks = [to_text(cell) for row in grid_of(separators) for cell in row]
    if skip_empty:
        texts = [text for cell in _gather(values, to_text) if (text := to_text(cell))]
    else:
        texts = [to_text(cell) for value in values for row in grid_of(value) for cell in row]
    return "".join((marks[(index - 1) % len(marks)] if index else "") + text for index, text in enumerate(texts))


def _visible(value: Value, skip_hidden: bool, nested: tuple[str, ...]) -> list[Cell]:
    """The cells that a subtotal counts: not those in filtered rows, nor other subtotals."""
    if isinstance(value, list):
        return [cell for row in value for cell in row]
    cells = []
    for part in _parts(value):
        sheet = part.cells.sheet
        hidden = sheet.hidden_rows if skip_hidden or sheet.filtered else set()
        [used] = trimmed([part])
        for position, cell in zip(used.area.positions(), (cell for row in used.grid() for cell in row), strict=True):
            formula = sheet.formulas.get(position)
            if position[0] not in hidden and not (formula and any(name in formula.text.upper() for name in nested)):
                cells.append(cell)
    return cells


def _delegate(scope: Scope, name: str, cells: list[Cell], *others: Value) -> Value:
    arguments = [Constant([cells or [None]]), *(Constant(contents(other)) for other in others)]
    return scope.workspace.functions[name](scope, arguments, Mode.ARRAY)


def _subtotal(scope: Scope, code: float, *values: Value) -> Value:
    hundreds, kind = divmod(int(code), 100)
    if hundreds not in (0, 1) or not 1 <= kind <= len(_SUBTOTALS):
        return WRONG_TYPE
    if any(isinstance(value, list) for value in values):
        raise refusal("#VALUE!", "SUBTOTAL is not computed over an array of references")
    cells = [cell for value in values for cell in _visible(value, hundreds == 1, ("SUBTOTAL(", "AGGREGATE("))]
    return _delegate(scope, _SUBTOTALS[kind - 1], cells)


def _aggregate(scope: Scope, code: float, options: float, *values: Value) -> Value:
    kind, flags = int(code), int(options)
    if not (1 <= kind <= len(_AGGREGATES) and 0 <= flags <= 7):
        return WRONG_TYPE
    data, others = (values[:1], values[1:]) if _AGGREGATES[kind - 1] in _WITH_RANK else (values, ())
    nested = () if flags & 4 else ("SUBTOTAL(", "AGGREGATE(")
    cells = [cell for value in data for cell in _visible(value, bool(flags & 1), nested)]
    kept = [cell for cell in cells if not (flags & 2 and isinstance(cell, CellError))]
    return _delegate(scope, _AGGREGATES[kind - 1], kept, *others)


FUNCTIONS: dict[str, Function] = {
    "SUM": _numeric(math.fsum),
    "AVERAGE": _numeric(mean),
    "MIN": _numeric(lambda numbers: min(numbers, default=0.0)),
    "MAX": _numeric(lambda numbers: max(numbers, default=0.0)),
    "AVERAGEA": _numeric(mean, _gather_all),
    "MINA": _numeric(lambda numbers: min(numbers, default=0.0), _gather_all),
    "MAXA": _numeric(lambda numbers: max(numbers, default=0.0), _gather_all),
    "PRODUCT": _numeric(lambda numbers: math.prod(numbers) if numbers else 0.0),
    "SUMSQ": _numeric(lambda numbers: math.fsum(number**2 for number in numbers)),
    "COUNT": eager("r(r)", _count),
    "COUNTA": eager("r(r)", lambda *values: float(len(_gather(values, lambda cell: cell)))),
    "COUNTBLANK": eager("r", _count_blank),
    "AND": eager("r(r)", partial(_logical, all)),
    "OR": eager("r(r)", partial(_logical, any)),
    "XOR": eager("r(r)", partial(_logical, lambda tests: sum(tests) % 2 == 1)),
    "SUMPRODUCT": eager("a(a)", _sum_product),
    "CONCAT": eager("r(r)", _concat),
    "TEXTJOIN": eager("rlr(r)", _text_join),
    "SUBTOTAL": eager("nr(r)", _subtotal, scoped=True),
    "AGGREGATE": eager("nna(a)", _aggregate, scoped=True),
}
