"""A table of loads that names each mechanism, its level and its building only once, as merged cells do.

A row without a name belongs to the row above only where nothing suggests that its name was forgotten.
"""

from itertools import pairwise
from typing import Any

from engine.text import fold
from xladdin.files import FileError
from xladdin.readers.table import Table

_OF_THE_MECHANISM = ("building", "z", "thickness", "blocks", "top")
_MOST_LISTED = 12


def _column(table: Table, key: str) -> list[Any]:
    return table.columns.get(key) or [None] * len(table.lines)


def _tell(table: Table, key: str, rows: list[int]) -> None:
    if rows:
        taken = [f"line {table.lines[row]} to {table.columns[key][row]}" for row in rows[:_MOST_LISTED]]
        more = f", and {len(rows) - _MOST_LISTED} more" if len(rows) > _MOST_LISTED else ""
        table.warnings.append(f"{table.path}: a row that names no {key} joins the one above: {', '.join(taken)}{more}.")


def _continue_buildings(table: Table) -> None:
    """A blank stays, to be refused, if other rows repeat their building or if it would merge two mechanisms."""
    buildings, names = _column(table, "building"), table.columns["mechanism"]
    named = [building for building in buildings if building is not None]
    once_each, seen, joined = len(set(named)) == len(named), set(), []
    for row, name in enumerate(names):
        if row and buildings[row] is None and (above := buildings[row - 1]) is not None:
            continues = name is None or name == names[row - 1]
            if continues or (once_each and (above, name) not in seen):
                buildings[row] = above
                joined += [] if continues else [row]
        seen.add((buildings[row], name))
    _tell(table, "building", joined)


class _Unnamed:
    """The signs that a row without a mechanism does not continue the one above."""

    def __init__(self, table: Table) -> None:
        self._table = table
        names = table.columns["mechanism"]
        named = [pair for pair in zip(_column(table, "building"), names, strict=True) if pair[1] is not None]
        self._names_repeat = len(set(named)) < len(named)
        self._levels_once = any(name is None and z is None for name, z in zip(names, table.columns["z"], strict=True))
        self._spacing = min((below - above for above, below in pairwise(table.lines)), default=1)
        self._labels = [label and fold(label) for label in _column(table, "load")]
        self._first_with_label: dict[tuple[int, str], int] = {}

    def objection(self, row: int, first: int) -> str:
        """Why `row` cannot join the mechanism that opens in the row `first`; empty if it can."""
        table, label = self._table, self._labels[row]
        own = [k for k in _OF_THE_MECHANISM if k in table.columns and table.columns[k][row] is not None]
        differing = [key for key in own if table.columns[key][row] != table.columns[key][first]]
        repeats = label and (
            label == self._labels[first] or self._first_with_label.setdefault((first, label), row) != row
        )
        signs = {
            "no row above has one": row == 0,
            "other mechanisms are named in each of their rows": self._names_repeat,
            "an empty row parts it from the one above": table.lines[row] - table.lines[row - 1] > self._spacing,
            f"its {', '.join(differing)} is not that of the mechanism above": differing,
            "it gives z, as only a mechanism's first row does here": self._levels_once and "z" in own,
            "the mechanism above already has a load of its name": repeats,
        }
        return next((words for words, shows in signs.items() if shows), "")


def _continue_mechanisms(table: Table) -> None:
    names, unnamed, first, joined = table.columns["mechanism"], _Unnamed(table), 0, []
    for row, name in enumerate(names):
        if name is not None:
            first = row
        elif objection := unnamed.objection(row, first):
            raise FileError(
                f"{table.where(row)}: the mechanism's name is missing, and {objection}. "
                "Name the mechanism in every row, or remove this row if it is no load."
            )
        else:
            names[row] = names[first]
            joined.append(row)
    _tell(table, "mechanism", joined)


def _continue_levels(table: Table) -> None:
    """A mechanism has one level, that of its first row."""
    levels, first = table.columns["z"], dict[tuple[str | None, str], float | None]()
    for row, mechanism in enumerate(zip(_column(table, "building"), table.columns["mechanism"], strict=True)):
        level = first.setdefault(mechanism, levels[row])
        levels[row] = level if levels[row] is None else levels[row]


def fill_continued_rows(table: Table) -> None:
    steps = {"building": _continue_buildings, "mechanism": _continue_mechanisms, "z": _continue_levels}
    for key, step in steps.items():
        if None in table.columns.get(key, ()):
            step(table)
