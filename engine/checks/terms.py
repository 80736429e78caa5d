"""A formula as data. Terms join by ordinary arithmetic: `axial * length / 2`, `maximum(a, b)`, `demand <= strength`.

One term gives the Python value (`values`), the printed form (`printing`) and the live cell (the templates' kit).

An engine function that is plain arithmetic, with guards and numpy's sqrt, minimum, maximum, clip, where or sum, takes
terms as it takes numbers. `inline(function, ...)` makes its body the formula. `call(function, ...)` makes the cell call
the worksheet function that is named by its `@formula`, and still prints the body.
"""

import inspect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

import numpy as np

from engine.text import Choice, Text

F = TypeVar("F", bound=Callable[..., object])
Operand: TypeAlias = "Term | float | str | Text | Choice | None"

_UFUNCS = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "^", "negative": "neg"}
_UFUNCS |= {"less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">="}
_UFUNCS |= {"maximum": "max", "minimum": "min", "absolute": "abs", "sqrt": "sqrt", "exp": "exp", "log": "ln"}


def _operator(sign: str, swapped: bool = False) -> Callable[["Term", Operand], "Term"]:
    return lambda self, other: apply(sign, other, self) if swapped else apply(sign, self, other)


class Term:
    """`&`, `|` and `~` join conditions. A term may hold several `cases` side by side, such as x and y."""

    operands: tuple["Term", ...] = ()

    __add__, __radd__ = _operator("+"), _operator("+", swapped=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", swapped=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", swapped=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", swapped=True)
    __pow__, __rpow__ = _operator("^"), _operator("^", swapped=True)
    __lt__, __le__, __gt__, __ge__ = _operator("<"), _operator("<="), _operator(">"), _operator(">=")
    __and__, __or__, equals = _operator("and"), _operator("or"), _operator("=")

    def __neg__(self) -> "Term":
        return apply("neg", self)

    def __abs__(self) -> "Term":
        return apply("abs", self)

    def __invert__(self) -> "Term":
        return apply("not", self)

    def __bool__(self) -> bool:
        raise TypeError("a term has no truth until it is worked out: use where(), maximum() or minimum()")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Operand) -> "Term":
        return apply(_UFUNCS[ufunc.__name__], *operands)

    def __array_function__(self, function: Any, types: object, arguments: Any, keywords: object) -> "Term":
        if function is np.clip:
            value, low, high = arguments
            return minimum(maximum(value, low), high)
        return apply({np.where: "if", np.sum: "sum"}[function], *arguments)

    @property
    def width(self) -> int:
        """The number of its cases."""
        return max((operand.width for operand in self.operands), default=1)

    @property
    def cases(self) -> list["Term"]:
        """Each case alone: `maximum(*moment.cases)`."""
        return [OneCase((self,), case) for case in range(self.width)]

    def parts(self) -> Iterator["Term"]:
        """Itself and all within it, down to its symbols."""
        yield self
        for operand in self.operands:
            yield from operand.parts()


@dataclass(frozen=True, eq=False)
class Constant(Term):
    """`None` is an empty cell. `name` is what is printed for a number such as π."""

    value: Any
    name: str = ""


@dataclass(frozen=True, eq=False)
class Applied(Term):
    operands: tuple[Term, ...]
    operator: str = ""


@dataclass(frozen=True, eq=False)
class SideBySide(Term):
    operands: tuple[Term, ...]

    @property
    def width(self) -> int:
        return len(self.operands)


@dataclass(frozen=True, eq=False)
class OneCase(Term):
    operands: tuple[Term, ...]
    case: int = 0

    @property
    def width(self) -> int:
        return 1


@dataclass(frozen=True)
class Formula:
    """An engine function, and the `name` of the worksheet function that takes the same arguments."""

    name: str
    function: Callable[..., Any]
    printed: bool

    @cached_property
    def defaults(self) -> list[Any]:
        return [parameter.default for parameter in inspect.signature(self.function).parameters.values()]

    @property
    def required(self) -> int:
        return sum(default is inspect.Parameter.empty for default in self.defaults)

    def on(self, values: Sequence[Any]) -> Any:
        """As in a cell, a blank optional argument takes its default."""
        optional = (
            self.defaults[n] if value is None else value for n, value in enumerate(values) if n >= self.required
        )
        return self.function(*values[: self.required], *optional)


@dataclass(frozen=True, eq=False, kw_only=True)
class Call(Term):
    formula: Formula
    operands: tuple[Term, ...] = ()

    @property
    def body(self) -> Term | None:
        """The function's arithmetic on these operands, if it is to be printed."""
        return inline(self.formula.function, *self.operands) if self.formula.printed else None


FORMULAS: dict[str, Formula] = {}
PI = Constant(np.pi, "π")


def formula(name: str, printed: bool = True) -> Callable[[F], F]:
    """Name the worksheet function that has this engine function's arguments and result.

    One that looks up a table, branches or iterates is not `printed`.
    """

    def declare(function: F) -> F:
        FORMULAS[name] = Formula(name, function, printed)
        return function

    return declare


def term(operand: Operand) -> Term:
    """A number that has passed a guard comes as an array without dimensions."""
    if isinstance(operand, np.ndarray) and not operand.ndim:
        return Constant(operand.item())
    return operand if isinstance(operand, Term) else Constant(operand)


def apply(operator: str, *operands: Operand) -> Term:
    return Applied(tuple(map(term, operands)), operator)


def inline(function: Callable[..., Any], *operands: Any) -> Term:
    return term(function(*operands))


def call(function: Callable[..., Any], *operands: Operand) -> Term:
    declared = next(one for one in FORMULAS.values() if one.function is function)
    return Call(formula=declared, operands=tuple(map(term, operands)))


def side_by_side(*cases: Operand) -> Term:
    return SideBySide(tuple(map(term, cases)))


def maximum(*operands: Operand) -> Term:
    """Of values, or of a column."""
    return apply("max", *operands)


def minimum(*operands: Operand) -> Term:
    return apply("min", *operands)


def sqrt(operand: Operand) -> Term:
    return apply("sqrt", operand)


def total(column: Term) -> Term:
    return apply("sum", column)


def rounded(operand: Operand, digits: int = 0, way: str = "") -> Term:
    """To the nearest, or the `way` "up" or "down"."""
    return apply(f"round{way}", operand, digits)


def where(condition: Term, then: Operand, otherwise: Operand) -> Term:
    """Only the branch that holds is worked out."""
    return apply("if", condition, then, otherwise)


def is_blank(given: Term) -> Term:
    return apply("blank", given)


def own_or(own: Term, otherwise: Operand) -> Term:
    """The engineer's own value if there is one."""
    return apply("own", own, otherwise)


def any_of(*conditions: Term) -> Term:
    """Whether one of the conditions holds, in any of its cases."""
    return apply("or", *(case for condition in conditions for case in condition.cases))


def all_of(*conditions: Term) -> Term:
    return apply("and", *(case for condition in conditions for case in condition.cases))


def joined_text(*parts: Operand) -> Term:
    """Of texts and whole numbers."""
    return apply("concatenate", *parts)
