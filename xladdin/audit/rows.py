"""Which row of a sheet is which row of its layout, after the engineer has inserted and deleted some."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from operator import attrgetter
from typing import TypeAlias

Features: TypeAlias = Mapping[int, Set[Hashable]]
"""By row: its labels and the shapes of its formulas, each with its column."""

_COMMON = 40
"""A feature of more rows than this tells none of them apart."""


@dataclass(frozen=True, eq=False)
class _Pairing:
    """Pairs of rows, given by the last pair and by the pairing `before` it."""

    score: float
    ours: int
    theirs: int
    before: "_Pairing | None"

    def extended(self, ours: int, theirs: int, shared: int) -> "_Pairing":
        """Of two equal rows, the one that keeps its distance from the last pair scores a little more."""
        drift = abs((theirs - self.theirs) - (ours - self.ours))
        return _Pairing(self.score + shared - min(drift, 100) * 1e-4, ours, theirs, self)


_last_row = attrgetter("theirs")


def match_rows(ours: Features, theirs: Features) -> dict[int, int]:
    """The pairing of rows, in their order, that shares the most features."""
    if ours == theirs:
        return {row: row for row in ours}
    rows_with: dict[Hashable, list[int]] = defaultdict(list)
    for row, features in theirs.items():
        for feature in features:
            rows_with[feature].append(row)
    # The pairings that are kept end ever lower on the sheet, and score ever more.
    best = [_Pairing(0.0, 0, 0, None)]
    for row in sorted(ours):
        shared = Counter(other for feature in ours[row] for other in _nearest(rows_with[feature], row))
        longer = [_above(best, other).extended(row, other, count) for other, count in shared.items()]
        for pairing in longer:
            if pairing.score > _above(best, pairing.theirs + 1).score:
                first = beaten = bisect_left(best, pairing.theirs, key=_last_row)
                while beaten < len(best) and best[beaten].score <= pairing.score:
                    beaten += 1
                best[first:beaten] = [pairing]
    pairs, last = [], best[-1]
    while last.before is not None:
        pairs.append((last.ours, last.theirs))
        last = last.before
    return dict(reversed(pairs))


def _above(pairings: list[_Pairing], row: int) -> _Pairing:
    """The best of those that end above a row of the sheet."""
    return pairings[bisect_left(pairings, row, key=_last_row) - 1]


def _nearest(rows: list[int], row: int) -> list[int]:
    return rows if len(rows) <= _COMMON else sorted(rows, key=lambda other: abs(other - row))[:_COMMON]


class RowMap:
    """Pairs of a layout's rows and the sheet's. Rows without a pair, such as gaps and inserted notes, do not count."""

    def __init__(self, pairs: Iterable[tuple[int, int]]) -> None:
        ordered = sorted(set(pairs))
        self.theirs_of = dict(ordered)
        self._ours, self._theirs = [row for row, _ in ordered], sorted(row for _, row in ordered)

    def same_rows(self, ours: tuple[int, int], theirs: tuple[int, int]) -> bool:
        """Whether two ranges, each given by its first and last row, take in the same rows."""
        return self._ranks(self._ours, ours) == self._ranks(self._theirs, theirs)

    @staticmethod
    def _ranks(rows: list[int], edges: tuple[int, int]) -> tuple[int, int]:
        return bisect_left(rows, edges[0]), bisect_right(rows, edges[1])

    def place(self, row: int) -> int:
        """The sheet's row where a layout's row is, or would be."""
        above = bisect_right(self._ours, row) - 1
        return row if above < 0 else self.theirs_of[self._ours[above]] + row - self._ours[above]

    def after(self, row: int) -> int | None:
        """The sheet's row of the first pair under a layout's row."""
        below = bisect_right(self._ours, row)
        return self.theirs_of[self._ours[below]] if below < len(self._ours) else None
