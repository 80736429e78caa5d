"""The engine's one error, and the named checks that raise it."""

import math
from typing import TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.checks.terms import Term
from engine.text import Choice, Text

Floats: TypeAlias = NDArray[np.float64]
C = TypeVar("C", bound=Choice)

NOT_A_CHOICE = Text("unknown_choice")


class InputError(ValueError):
    """Input that is wrong, or outside a method's range. `index` is the offending row of an array, from 0."""

    def __init__(self, text: Text | str, index: int | None = None) -> None:
        super().__init__(text, index)
        self.text = text if isinstance(text, Text) else Text.plain(text)
        self.index = index

    def __str__(self) -> str:
        return self.text.en

    @classmethod
    def about(cls, name: str | Text, problem: Text, index: int | None = None) -> "InputError":
        return cls(Text.joined(": ", [name if isinstance(name, Text) else Text.name(name), problem]), index)


def require(holds: ArrayLike, problem: str | Text, /, **fields: object) -> None:
    """Raise unless `holds` is true everywhere. `problem` is a key of the locale file `messages`, with its `fields`."""
    if holds is True or holds is np.True_ or isinstance(holds, Term):
        return
    truth = np.asarray(holds, dtype=bool)
    if not truth.all():
        text = problem.format(**fields) if isinstance(problem, Text) else Text(problem, **fields)
        raise InputError(text, int(np.argwhere(~truth)[0][0]) if truth.ndim else None)


def _floats(name: str, value: ArrayLike) -> Floats:
    """A term, which has no value yet, passes every guard as it is."""
    if isinstance(value, Term):
        return cast("Floats", value)
    try:
        return np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(Text("named_must_be_number", name=Text.name(name))) from None


def _lies_between(array: Floats, low: float, high: float) -> bool:
    """The quick way through a guard, strictly between the limits. NaN never takes it."""
    if isinstance(array, Term):
        return True
    if array.ndim == 0:
        return low < float(array) < high
    return array.size > 0 and low < array.min() and array.max() < high


def finite(name: str, value: ArrayLike) -> Floats:
    """`value` as an array of floats, none of them missing or infinite."""
    array = _floats(name, value)
    if not isinstance(array, Term) and (array.ndim or not math.isfinite(array)):
        holds = np.isfinite(array)
        require(holds, "named_missing", name=Text.name(name))
    return array


def positive(name: str, value: ArrayLike) -> Floats:
    array = _floats(name, value)
    if not _lies_between(array, 0, math.inf):
        require(finite(name, array) > 0, "named_must_be_positive", name=Text.name(name))
    return array


def at_least(name: str, value: ArrayLike, low: float = 0.0) -> Floats:
    array = _floats(name, value)
    if not _lies_between(array, math.nextafter(low, -math.inf), math.inf):
        require(finite(name, array) >= low, "named_must_be_at_least", name=Text.name(name), low=low)
    return array


def within(name: str, value: ArrayLike, low: float, high: float) -> Floats:
    array = _floats(name, value)
    if not _lies_between(array, math.nextafter(low, -math.inf), math.nextafter(high, math.inf)):
        require(
            (finite(name, array) >= low) & (array <= high),
            "named_must_lie_between",
            name=Text.name(name),
            low=low,
            high=high,
        )
    return array


def whole(name: str, value: ArrayLike, low: int = 1) -> Floats:
    array = at_least(name, value, low)
    require(isinstance(array, Term) or array == np.round(array), "named_must_be_whole", name=Text.name(name))
    return array


def one_of(name: str, word: C | str, options: type[C]) -> C:
    """The member of `options` that `word` names."""
    member = word if isinstance(word, options) else options.find(str(word))
    if member is None:
        raise InputError.about(name, NOT_A_CHOICE.format(word=word, options=options.listing()))
    return member
