"""A term as it is printed: in symbols, or with its numbers filled in."""

import math
import re
from typing import NamedTuple

from engine.checks.steps import Step
from engine.checks.terms import Applied, Call, Constant, OneCase, SideBySide, Term
from engine.checks.values import Values

SUBSCRIPT = re.compile(r"_\{([^}]*)\}|_(\w)")
_CHOICE, _COMPARISON, _SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(7)
"""How tightly each binds."""
_INFIX = {"+": (" + ", _SUM), "-": (" − ", _SUM), "*": ("·", _PRODUCT), "/": ("/", _QUOTIENT)}
_INFIX |= {"and": (" ∧ ", _CHOICE), "or": (" ∨ ", _CHOICE)}
_COMPARISONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "=": "="}
_OPPOSITES = {"<": "≥", "<=": ">", ">": "≤", ">=": "<", "=": "≠"}
_EXPONENTS = {2: "²", 3: "³", 4: "⁴"}
_FRACTIONS = {1 / 3: "1/3", 2 / 3: "2/3", 4 / 3: "4/3"}
_FUNCTIONS = {"sqrt": "√({})", "abs": "|{}|", "not": "¬({})", "roundup": "⌈{}⌉", "rounddown": "⌊{}⌋", "round": "{}"}


_OF_TABLES = ("span", "item", "count", "index", "match", "sumif", "any")


class _UnprintableError(Exception):
    """A table, an iteration or a text has no formula in symbols."""


class _Printed(NamedTuple):
    text: str
    binding: int = _ATOM

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def significant(value: float, digits: int = 4) -> str:
    """Without an exponent wherever that is readable, and without dropping any digit before the point."""
    if value == 0 or not 1e-6 <= abs(value) < 1e12:
        return f"{value + 0:.{digits}g}"
    text = f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _number(value: object, digits: int) -> _Printed:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise _UnprintableError
    return _Printed(significant(value, digits).replace("-", "−"), _ATOM if value >= 0 else _CHOICE)


class _Printer:
    """With `values` it prints numbers, and of a choice only the branch that is taken."""

    def __init__(self, values: Values | None, digits: int) -> None:
        self.values, self.digits = values, digits

    def __call__(self, term: Term, case: int) -> _Printed:
        match term:
            case Constant(name=name) if name:
                return _Printed(name)
            case Constant(value=float(value)) if value in _FRACTIONS:
                return _Printed(_FRACTIONS[value], _QUOTIENT)
            case Constant():
                return _number(term.value, 6)
            case OneCase():
                return self(term.operands[0], term.case)
            case SideBySide():
                return self._cases(term, case)
            case Call() if (body := term.body) is not None:
                return self(body, case)
            case Applied():
                return self._applied(term, case)
        return self._value_or_symbol(term, case)

    def _value_or_symbol(self, term: Term, case: int) -> _Printed:
        if self.values:
            return _number(self.values(term, case), self.digits)
        if isinstance(term, Step) and term.symbol:
            return _Printed(term.symbol, _PRODUCT if "·" in term.symbol and term.symbol[0] != "Σ" else _ATOM)
        raise _UnprintableError

    def _cases(self, term: SideBySide, case: int) -> _Printed:
        if self.values:
            return self(term.operands[case], case)
        each = list(dict.fromkeys(self(operand, number) for number, operand in enumerate(term.operands)))
        return each[0] if len(each) == 1 else _Printed("; ".join(one.text for one in each), _CHOICE)

    def _applied(self, term: Applied, case: int) -> _Printed:
        if self.values and (taken := self.values.branch(term, case)) is not None:
            return self(taken, case)
        if term.operator in _OF_TABLES or (self.values and term.operator == "sum"):
            return self._value_or_symbol(term, case)
        if term.operator in ("own", "blank", "concatenate"):
            raise _UnprintableError
        if term.operator == "^":
            return self._power(term, case)
        parts = [self(operand, case) for operand in _flattened(term)]
        if term.operator in ("max", "min", "and", "or") and not self.values and not _has_unlike_cases(term):
            parts = list(dict.fromkeys(parts))  # The cases of a step share its symbol.
        if term.operator in _COMPARISONS:
            signs = _OPPOSITES if self.values and not self.values(term, case) else _COMPARISONS
            return _Printed(f" {signs[term.operator]} ".join(part.text for part in parts), _COMPARISON)
        return _joined(term.operator, parts)

    def _power(self, term: Applied, case: int) -> _Printed:
        base, exponent = term.operands
        printed = self(base, case)
        text = f"({printed.text})" if printed.text.startswith("Σ") else printed.within(_ATOM)
        if isinstance(exponent, Constant) and exponent.value in _EXPONENTS:
            return _Printed(text + _EXPONENTS[exponent.value], _POWER)
        return _Printed(f"{text}^{self(exponent, case).within(_ATOM)}", _POWER)


def _flattened(term: Applied) -> list[Term]:
    """The operands to print: max(max(a; b); c) reads as one, and a rounding without its digits."""
    if term.operator.startswith("round"):
        return [term.operands[0]]
    if term.operator not in ("max", "min"):
        return list(term.operands)
    same = (
        _flattened(one) if isinstance(one, Applied) and one.operator == term.operator else [one]
        for one in term.operands
    )
    return [operand for operands in same for operand in operands]


def _has_unlike_cases(term: Applied) -> bool:
    return any(isinstance(part, SideBySide) for part in term.parts())


def _joined(operator: str, parts: list[_Printed]) -> _Printed:
    if operator in ("and", "or"):
        return _Printed(_INFIX[operator][0].join(part.text for part in parts), _CHOICE)
    if operator in _INFIX:
        (sign, binding), (left, right) = _INFIX[operator], parts
        before, after = {"-": (_SUM, _QUOTIENT), "/": (_PRODUCT, _POWER)}.get(operator, (binding, binding))
        return _Printed(left.within(before) + sign + right.within(after), binding)
    if operator == "neg":
        return _Printed("−" + parts[0].within(_PRODUCT), _CHOICE)
    if operator == "sum":
        return _Printed("Σ" + parts[0].within(_PRODUCT))
    if operator == "if":
        return _Printed(f"{parts[0].text}: {parts[1].text}; {parts[2].text}", _CHOICE)
    if operator == "round":
        return parts[0]
    return _Printed(_FUNCTIONS.get(operator, operator + "({})").format("; ".join(part.text for part in parts)))


def in_symbols(term: Term) -> str:
    """Empty for what has no formula to print."""
    try:
        return _Printer(None, 0)(term, 0).text
    except _UnprintableError:
        return ""


def in_numbers(term: Term, values: Values, case: int = 0) -> str:
    """Empty if there is nothing to work out. A comparison is printed as it came out, with the digits that show it."""
    for digits in range(4, 18):
        try:
            text = _Printer(values, digits)(term, case).text
        except _UnprintableError:
            return ""
        if not _too_close(term, values, case, digits):
            break
    return "" if re.fullmatch(r"−?[\d.e+−]+", text) else text


def _too_close(term: Term, values: Values, case: int, digits: int) -> bool:
    """Whether the two sides of a comparison differ by less than these digits show."""
    if not isinstance(term, Applied) or term.operator not in _COMPARISONS:
        return False
    left, right = (values(side, case) for side in term.operands)
    return bool(left != right and math.isclose(left, right, rel_tol=10.0 ** (1 - digits)))
