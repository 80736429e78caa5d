"""Which row of a sheet is which row of its layout, after the engineer has inserted and deleted some."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import TypeAlias

Features: TypeAlias = Mapping[int, Set[Hashable]]
"""By row: its labels and the shapes of its formulas, each with its column."""

_COMMON = 40
"""A feature of more rows than this tells none of them apart."""


def match_rows(ours: Features, theirs: Features) -> dict[int, int]:
    """The pairing of rows, in their order, that shares the most features."""
    if ours == theirs:
        return {row: row for row in ours}
    rows_with: dict[Hashable, list[int]] = defaultdict(list)
    for row, features in theirs.items():
        for feature in features:
            rows_with[feature].append(row)
    # Each chain is its score, its last pair and the chain before it. Those kept end ever lower and score ever more.
    ends: list[int] = [0]
    chains: list[tuple[float, tuple[int, int] | None, object]] = [(0.0, None, None)]
    for row in sorted(ours):
        shared = Counter(other for feature in ours[row] for other in _nearest(rows_with[feature], row))
        longer = []
        for other, count in shared.items():
            before = chains[bisect_left(ends, other) - 1]
            last = before[1] or (0, 0)
            # Of two equal rows, take the one that keeps its distance from the last pair.
            drift = abs((other - last[1]) - (row - last[0]))
            longer.append((before[0] + count - min(drift, 100) * 1e-4, (row, other), before))
        for chain in longer:
            end = chain[1][1]
            if chain[0] > chains[bisect_right(ends, end) - 1][0]:
                first = last_beaten = bisect_left(ends, end)
                while last_beaten < len(ends) and chains[last_beaten][0] <= chain[0]:
                    last_beaten += 1
                ends[first:last_beaten], chains[first:last_beaten] = [end], [chain]
    pairs, best = [], chains[-1]
    while best[1] is not None:
        pairs.append(best[1])
        best = best[2]  # type: ignore[assignment]
    return dict(reversed(pairs))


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
