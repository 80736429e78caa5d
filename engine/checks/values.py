"""Working a term out in Python, with the arithmetic of a spreadsheet."""

import math
import operator
from collections.abc import Callable, Mapping
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from typing import Any

import numpy as np

from engine.checks.steps import Step
from engine.checks.terms import Applied, Call, Constant, OneCase, SideBySide, Term
from engine.guards import InputError, require
from engine.text import Text


def _numbers(*values: Any) -> list[float]:
    """Those of values and columns. Blanks and text do not count."""
    cells = (cell for value in values for cell in np.ravel(np.array(value, dtype=object)))
    return [float(cell) for cell in cells if isinstance(cell, int | float | np.number) and cell == cell]


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic | np.ndarray) and not value.ndim else value


def _rounding(way: str) -> Callable[[float, int], float]:
    return lambda value, digits: float(Decimal(f"{value:.15g}").quantize(Decimal(10) ** -int(digits), way))


OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "and": lambda *conditions: all(conditions),
    "or": lambda *conditions: any(conditions),
    "not": operator.not_,
    "max": lambda *values: max(_numbers(*values), default=0.0),
    "min": lambda *values: min(_numbers(*values), default=0.0),
    "sum": lambda *values: sum(_numbers(*values)),
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "round": _rounding(ROUND_HALF_UP),
    "roundup": _rounding(ROUND_UP),
    "rounddown": _rounding(ROUND_DOWN),
    "blank": lambda value: value is None,
    "concatenate": lambda *parts: "".join(part if isinstance(part, str) else f"{part:g}" for part in parts),
    "span": lambda *columns: columns,
    "item": lambda whole, position: None if whole is None else _plain(whole[position]),
    "count": lambda column: float(sum(cell is not None and cell == cell for cell in column)),
    "index": lambda column, row: _plain(column[int(row) - 1]),
    "match": lambda value, column, _: float(list(column).index(value) + 1),
    "sumif": lambda keys, key, column: float(sum(cell for own, cell in zip(keys, column, strict=True) if own == key)),
    "any": lambda truths: bool(np.any(truths)),
}


class Values:
    """The value of any term, from those of the `given` steps: a list for one that has cases."""

    def __init__(self, given: Mapping[Step, Any]) -> None:
        self._known: dict[tuple[Step, int], Any] = {}
        self.give(given)

    def give(self, given: Mapping[Step, Any]) -> None:
        """Add the inputs of a further calculation."""
        self._known |= {
            (step, case): one
            for step, value in given.items()
            for case, one in enumerate(value if step.width > 1 else [value])
        }

    def __call__(self, term: Term, case: int = 0) -> Any:
        match term:
            case Constant():
                return term.value
            case Step():
                return self._step(term, case if term.width > 1 else 0)
            case SideBySide():
                return self(term.operands[case], case)
            case OneCase():
                return self(term.operands[0], term.case)
            case Call():
                return _plain(term.formula.on([self(operand, case) for operand in term.operands]))
        assert isinstance(term, Applied)
        if (taken := self.branch(term, case)) is not None:
            value = self(taken, case)
            require(term.operator != "own" or value is not None, "enter_own_value")
            return value
        return OPERATORS[term.operator](*(self(operand, case) for operand in term.operands))

    def branch(self, term: Applied, case: int) -> Term | None:
        """The operand that a choice between two comes to."""
        if term.operator == "if":
            condition, then, otherwise = term.operands
            return then if self(condition, case) else otherwise
        if term.operator == "own":
            own, otherwise = term.operands
            return otherwise if self(own, case) is None else own
        return None

    def _step(self, step: Step, case: int) -> Any:
        if (step, case) not in self._known:
            if step.formula is None:
                raise InputError.about(step.key, Text("enter_value"))
            try:
                self._known[step, case] = self(step.formula, case)
            except (ZeroDivisionError, OverflowError):
                raise InputError.about(step.label, Text("step_not_finite")) from None
        return self._known[step, case]
