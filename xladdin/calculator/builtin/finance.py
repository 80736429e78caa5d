"""Interest, depreciation and the rate of return, where formualizer departs from Excel."""

import math

import numpy as np

from xladdin.calculator.builtin.aggregates import gather_numbers
from xladdin.calculator.builtin.arguments import eager
from xladdin.calculator.errors import BAD_NUMBER, WRONG_TYPE, FormulaError, refusal
from xladdin.calculator.formula.scope import Function, Value
from xladdin.cells.values import Cell

_MOST_FLOWS = 1000


def _annuity(rate: float, periods: float, in_advance: float) -> float:
    """What payments of 1 have grown to."""
    return math.expm1(periods * math.log1p(rate)) / rate * (1 + rate * bool(in_advance)) if rate else periods


def _payment(rate: float, periods: float, present: float, future: float = 0, in_advance: float = 0) -> float:
    if rate <= -1 or not periods:
        raise FormulaError(BAD_NUMBER)
    return -(present * math.pow(1 + rate, periods) + future) / _annuity(rate, periods, in_advance)


def _interest(
    rate: float, period: float, periods: float, present: float, future: float = 0, in_advance: float = 0
) -> float:
    if not 1 <= period < periods + 1:
        raise FormulaError(BAD_NUMBER)
    payment = _payment(rate, periods, present, future, in_advance)
    if in_advance and period == 1:
        return 0.0
    owed = present * math.pow(1 + rate, period - 1) + payment * _annuity(rate, period - 1, in_advance)
    return -owed * rate / (1 + rate * bool(in_advance))


def _principal(rate: float, period: float, *terms: float) -> float:
    return _payment(rate, *terms) - _interest(rate, period, *terms)


def _fixed_declining(cost: float, salvage: float, life: float, period: float, months: float = 12) -> Cell:
    if min(cost, salvage) < 0 or min(life, period) <= 0 or not 1 <= months <= 12 or period > life + (months < 12):
        return BAD_NUMBER
    rate = round(1 - math.pow(salvage / cost, 1 / life), 3) if cost else 0.0
    first = cost * rate * months / 12
    period = int(period)
    if period < 2:
        return first
    return (cost - first) * (1 - rate) ** (period - 2) * rate * ((12 - months) / 12 if period > life else 1)


def _declining(cost: float, salvage: float, life: float, period: float, factor: float = 2) -> Cell:
    if min(cost, salvage) < 0 or factor <= 0 or not 0 < period <= life:
        return BAD_NUMBER
    kept = max(1 - factor / life, 0.0)
    before = cost * math.pow(kept, max(period - 1, 0))
    return max(before - max(before * kept, salvage), 0.0)


def _rate_of_return(values: Value, guess: float = 0.1) -> Cell:
    """Only where there is one rate: among several, Excel's choice depends on the path of its iteration."""
    flows = gather_numbers([values])
    if guess <= -1:
        return WRONG_TYPE
    if len(flows) > _MOST_FLOWS:
        raise refusal("#NUM!", f"IRR is computed for up to {_MOST_FLOWS} values")
    rates = [float(root.real) - 1 for root in np.roots(flows) if root.real > 0 and abs(root.imag) < 1e-7]
    if len(rates) > 1:
        raise refusal("#NUM!", "these values have several rates of return; use NPV")
    return rates[0] if rates else BAD_NUMBER


FUNCTIONS: dict[str, Function] = {
    "PMT": eager("nnn|nn", _payment),
    "IPMT": eager("nnnn|nn", _interest),
    "PPMT": eager("nnnn|nn", _principal),
    "DB": eager("nnnn|i", _fixed_declining),
    "DDB": eager("nnnn|2", _declining),
    "IRR": eager("a|n", _rate_of_return),
}
