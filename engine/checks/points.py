"""What makes a pass incomplete until the engineer accepts it by its name."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from engine.checks.verdict import Verdict
from engine.text import Text, fold

VERDICTS = (Verdict.FAILS, Verdict.INCOMPLETE, Verdict.PASSES)
"""By the codes of `verdict_codes`."""


@dataclass(frozen=True)
class Point:
    """An implausible input, or something that was typed and not counted.

    `value` is the number that lies outside its usual range, if that is the doubt. `checks` are the positions of the
    checks that it concerns, or `None` for all. `row` is the first row of the input that shows it.
    """

    name: str
    text: Text
    value: float | None = None
    accepted: bool = False
    checks: NDArray[np.intp] | None = field(default=None, compare=False, repr=False)
    row: int | None = None

    def concerns(self, count: int) -> NDArray[np.bool_]:
        concerned = np.full(count, self.checks is None)
        if self.checks is not None:
            concerned[self.checks] = True
        return concerned


def _key(name: str) -> str:
    return fold(name).replace(" ", "").replace("δ", "d")


def accepts(entries: Iterable[str], name: str) -> bool:
    """An entry may join names by commas, and give its reason after a colon: `ag: a site of low seismicity`."""
    return any(_key(one) == _key(name) for entry in entries for one in entry.partition(":")[0].split(","))


def acceptable_name(words: str) -> str:
    """A user's words, short and without the marks that part the entries of a list of accepted names."""
    return " ".join(re.sub(r'[;:,"\\]', " ", words).split())[:40].strip()


def with_accepted(points: Iterable[Point], entries: Sequence[str]) -> tuple[Point, ...]:
    return tuple(replace(point, accepted=point.accepted or accepts(entries, point.name)) for point in points)


def complete(points: Iterable[Point], shape: tuple[int, ...]) -> NDArray[np.bool_]:
    """For each check, whether no point is open."""
    closed = np.ones(shape, dtype=bool)
    for point in points:
        if not point.accepted:
            closed &= ~point.concerns(closed.size).reshape(shape)
    return closed


def verdict_codes(holds: NDArray[np.bool_], passes: NDArray[np.bool_]) -> NDArray[np.int8]:
    """`Verdict.of` for many checks, as positions in `VERDICTS`."""
    return np.asarray(np.add(holds, passes, dtype=np.int8))


def joined_names(points: Sequence[Point], count: int) -> tuple[NDArray[np.int32], tuple[str, ...]]:
    """For each check the names of its points, joined by semicolons: as codes into the few texts that occur."""
    codes, sets = np.zeros(count, dtype=np.int32), [tuple[str, ...]()]
    for point in points:
        widened = [names if point.name in names else (*names, point.name) for names in sets]
        concerned = slice(None) if point.checks is None else point.checks
        for code in np.flatnonzero(np.bincount(codes[concerned])):
            sets += [] if widened[code] in sets else [widened[code]]
        onward = np.array([sets.index(names) if names in sets else 0 for names in widened], dtype=np.int32)
        codes[concerned] = onward[codes[concerned]]
    return codes, tuple("; ".join(names) for names in sets)
