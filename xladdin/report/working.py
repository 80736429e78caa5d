"""The numbers in a cell's formula, taken from the live formula itself.

A call of a Kinewall function is opened into the engine's own arithmetic. Of an IF only the branch that holds is shown,
and any other part stands as its value. The result is printed only if working it out gives the value of the cell.
"""

import math
from typing import Any

import numpy as np

from engine.checks.printing import in_numbers
from engine.checks.steps import Step
from engine.checks.terms import FORMULAS, PI, Constant, Formula, Term, apply, term
from engine.checks.values import Values
from engine.guards import InputError
from workbook_templates.marks import BAD
from xladdin.calculator.afterwards import ComputedFormula
from xladdin.calculator.formula import syntax
from xladdin.cells.scalars import to_number
from xladdin.cells.values import Cell, as_grid, is_blank

_OPERATORS = {"+", "-", "*", "/", "^", "<", "<=", ">", ">="}
_FUNCTIONS = {"MAX", "MIN", "SQRT", "ABS", "EXP", "LN", "SUM", "ROUND", "ROUNDUP", "ROUNDDOWN"}
_NEGATION = ("*", syntax.Constant(-1.0))
"""As the parser reads a leading minus."""
_NOT_WORKABLE = (ArithmeticError, TypeError, ValueError)


def _number(cell: Cell) -> float | bool:
    """NaN for a cell that has none."""
    try:
        return cell if isinstance(cell, bool) else to_number(cell)
    except InputError:
        return math.nan


class _Reading:
    """A live formula as a term, with the values of its parts."""

    def __init__(self, formula: ComputedFormula) -> None:
        self.formula = formula
        self.given: dict[Step, Any] = {}

    def taken(self, node: syntax.Node) -> syntax.Node:
        """Past any choice, and past the strict reading of an input."""
        match node:
            case syntax.Call("IF", [condition, then, otherwise]):
                return self.taken(then if self.formula.value(condition) else otherwise)
            case syntax.Call("KW_OWN_OR", [own, otherwise]):
                return self.taken(otherwise if self._is_blank(own) else own)
            case syntax.Call("KW_NUMBER", [cell]):
                return self.taken(cell)
        return node

    def is_arithmetic(self, node: syntax.Node) -> bool:
        if isinstance(node, syntax.Call):
            return node.name in _FUNCTIONS or (node.name in FORMULAS and FORMULAS[node.name].printed)
        return isinstance(node, syntax.Chain) and all(operator in _OPERATORS for operator, _ in node.steps)

    def term(self, node: syntax.Node) -> Term:
        match node := self.taken(node):
            case syntax.Constant(float(value)):
                return Constant(value)
            case syntax.Call("PI", []):
                return PI
            case syntax.Chain(first, steps) if self.is_arithmetic(node):
                joined = self.term(first)
                for step in steps:
                    joined = -joined if step == _NEGATION else apply(step[0], joined, self.term(step[1]))
                return joined
            case syntax.Call(name, arguments) if name in _FUNCTIONS:
                return apply(name.lower(), *map(self.term, arguments))
            case syntax.Call(name, arguments) if self.is_arithmetic(node):
                return self._body(FORMULAS[name], arguments)
        return self._value(node)

    def _is_blank(self, node: syntax.Node) -> bool:
        return all(is_blank(cell) for row in as_grid(self.formula.value(node)) for cell in row)

    def _body(self, formula: Formula, arguments: list[syntax.Node]) -> Term:
        return term(formula.on([None if self._is_blank(one) else self.term(one) for one in arguments]))

    def _value(self, node: syntax.Node) -> Step:
        numbers = [_number(cell) for row in as_grid(self.formula.value(node)) for cell in row]
        self.given[part := Step()] = numbers[0] if len(numbers) == 1 else np.array(numbers, dtype=np.float64)
        return part


def _worked(formula: ComputedFormula, node: syntax.Node, result: float | bool) -> str:
    reading = _Reading(formula)
    if not reading.is_arithmetic(reading.taken(node)):
        return ""
    try:
        whole = reading.term(node)
        values = Values(reading.given)
        agrees = math.isclose(values(whole), result, rel_tol=1e-9, abs_tol=1e-12)
        return in_numbers(whole, values) if agrees else ""
    except _NOT_WORKABLE:
        return ""


def result_in_numbers(formula: ComputedFormula, result: float) -> str:
    """Empty if the formula has no arithmetic to show."""
    return _worked(formula, formula.tree, result)


def verdict_in_numbers(formula: ComputedFormula, holds: bool) -> str:
    """The comparison that decides a verdict: the condition of the IF that otherwise gives ✗."""
    node = formula.tree
    while isinstance(node, syntax.Call) and node.name == "IF" and len(node.arguments) == 3:
        condition, _, node = node.arguments
        if isinstance(node, syntax.Constant) and str(node.value).startswith(BAD):
            return _worked(formula, condition, holds)
    return ""
