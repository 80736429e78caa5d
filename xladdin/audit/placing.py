"""A sheet laid over its layout: where each of the layout's rows and tables stands now."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from workbook_templates.kit.layout import Layout, Rows, Written
from workbook_templates.kit.styles import Style
from xladdin.audit.rows import RowMap, match_rows
from xladdin.calculator.addresses import LAST_ROW, Area, Position
from xladdin.calculator.book import Formula, Sheet
from xladdin.calculator.formula.outline import outline

_WAITING = re.compile(r"IF\(□,'(?:|[^✓'][^']*)',(.*)\)", re.DOTALL)
_NUMBER = re.compile(r"-?[\d.]+(e[-+]?\d+)?")
_WAITING_CELL = (1, 4, 1, 4)


class Pointer(NamedTuple):
    """A reference. `sheet` is `None` for the formula's own."""

    sheet: str | None
    area: Area


class Reading(NamedTuple):
    """A formula as the audit compares it."""

    shape: str
    pointers: tuple[Pointer, ...]


def reading(text: str, sheet: str, shift: Position = (0, 0)) -> Reading:
    """Without the wrapper that keeps a blank sheet quiet, since a sheet that was written filled has none."""
    shape, references = outline(text)
    pointers = []
    for reference in references:
        moved = zip(reference.edges, reference.moves, shift * 2, strict=True)
        area = Area(*(edge + step * moves for edge, moves, step in moved))
        own = reference.sheet is None or reference.sheet.lower() == sheet.lower()
        pointers.append(Pointer(None if own else reference.sheet, area))
    if pointers[:1] == [(None, _WAITING_CELL)] and (inner := _WAITING.fullmatch(shape)):
        return Reading(inner[1], tuple(pointers[1:]))
    return Reading(shape, tuple(pointers))


def words(label: object) -> str:
    """A label, however its lines are broken."""
    return " ".join(str(label).split())


@dataclass(frozen=True)
class Table:
    """A table whose rows are all alike, so that it may have any number of them."""

    rows: Rows
    inputs: frozenset[int]
    """Its columns of inputs."""
    each_row: dict[int, Reading]
    """By column, as written in its first row."""


class Placed:
    """`flexible` lets tables of results differ in height too, for a layout that stands for many workbooks."""

    def __init__(self, sheet: Sheet, layout: Layout, flexible: bool = False) -> None:
        self.sheet, self.layout, self.flexible = sheet, layout, flexible

    @cached_property
    def untouched(self) -> bool:
        """True if every formula is still as it was written, in its place."""
        found = self.sheet.formulas
        return all(
            (formula := found.get(at)) is not None and formula.shift == (0, 0) and _as_written(formula) == written
            for at, written in self.layout.formulas.items()
        )

    def ours(self, at: Position) -> Reading:
        return reading(self.layout.formulas[at].text, self.layout.name)

    def theirs(self, formula: Formula) -> Reading:
        return reading(formula.text, self.sheet.name, formula.shift)

    def is_side(self, row: int, column: int) -> bool:
        return row > 1 and column >= self.layout.side_column

    @cached_property
    def tables(self) -> list[Table]:
        return [] if self.untouched else [table for rows in self.layout.tables if (table := self._elastic(rows))]

    def _elastic(self, rows: Rows) -> Table | None:
        first, last = rows
        inputs = {c for (r, c), role in self.layout.roles.items() if role is Style.INPUT and first <= r <= last}
        shapes: dict[int, list[str]] = defaultdict(list)
        for (row, column), written in self.layout.formulas.items():
            if first <= row <= last and column not in inputs and not self.is_side(row, column) and written.height == 1:
                shapes[column].append(self.ours((row, column)).shape)
        alike = all(found == found[:1] * (last - first + 1) for found in shapes.values())
        if not (alike and (inputs or (self.flexible and self._has_array(rows)))):
            return None
        return Table(rows, frozenset(inputs), {column: self.ours((first, column)) for column in shapes})

    def _has_array(self, rows: Rows) -> bool:
        written = (
            f for (row, column), f in self.layout.formulas.items() if row == rows[0] and not self.is_side(row, column)
        )
        return any(formula.height == rows[1] - rows[0] + 1 for formula in written)

    def table_at(self, row: int, column: int) -> Table | None:
        if self.is_side(row, column):
            return None
        return next((table for table in self.tables if table.rows[0] <= row <= table.rows[1]), None)

    def _features(self, cells: Iterable[tuple[Position, str]], side: bool) -> dict[int, set[Hashable]]:
        found: dict[int, set[Hashable]] = defaultdict(set)
        for (row, column), feature in cells:
            if self.is_side(row, column) == side:
                found[row].add((column, feature))
        return found

    def _worded_labels(self) -> Iterator[tuple[Position, str]]:
        """A constant number does not tell a row, since the sheet's rows are read by their texts and formulas."""
        return ((at, text) for at, text in self.layout.labels.items() if not _NUMBER.fullmatch(text))

    def _our_cells(self) -> Iterator[tuple[Position, str]]:
        yield from ((at, self.ours(at).shape) for at in self.layout.formulas if not self.table_at(*at))
        yield from ((at, words(text)) for at, text in self._worded_labels() if not self.table_at(*at))

    def _their_cells(self) -> Iterator[tuple[Position, str]]:
        sheet = self.sheet
        yield from ((at, self.theirs(formula).shape) for at, formula in sheet.formulas.items())
        yield from ((at, words(v)) for at, v in sheet.stored.items() if isinstance(v, str) and at not in sheet.formulas)

    @cached_property
    def _matched(self) -> tuple[dict[int, int], dict[int, int]]:
        """The rows outside the tables that can grow: of the page, and of the side tables."""
        ours, theirs = list(self._our_cells()), list(self._their_cells())
        main, side = (match_rows(self._features(ours, s), self._features(theirs, s)) for s in (False, True))
        for (row, column), written in self.layout.formulas.items():
            rows = side if self.is_side(row, column) else main
            if row in rows and not self.table_at(row, column):
                rows |= {row + down: rows.get(row + down, rows[row] + down) for down in range(1, written.height)}
        return main, side

    @cached_property
    def likeness(self) -> float:
        """The share of the layout's labels and formulas that the sheet still has in their columns."""
        ours = {(at[1], feature) for at, feature in self._our_cells()}
        return len(ours & {(at[1], feature) for at, feature in self._their_cells()}) / len(ours)

    def room(self, table: Table) -> Rows:
        """The sheet's rows between a table's head and whatever follows the table."""
        fixed = RowMap(self._matched[0].items())
        return fixed.place(table.rows[0] - 1) + 1, (fixed.after(table.rows[1]) or LAST_ROW) - 1

    def _extent(self, table: Table, read: Iterable[Rows]) -> Rows:
        """The rows that most formulas read as the table; without such formulas, those that have the table's own."""
        first, last = self.room(table)
        if votes := Counter(rows for rows in read if first <= rows[0] <= rows[1] <= last):
            return votes.most_common(1)[0][0]
        shapes = {(column, found.shape) for column, found in table.each_row.items()}
        formulas = self.sheet.formulas.items()
        rows = [r for (r, c), f in formulas if first <= r <= last and (c, self.theirs(f).shape) in shapes]
        return (min(rows), max(rows)) if rows else (first, min(last, first + table.rows[1] - table.rows[0]))

    def settle(self, read: Iterable[Area]) -> None:
        """Find the tables' rows, given every range of this sheet that the workbook's formulas read."""
        areas = [area for area in read if area.height > 1 and area.right < self.layout.side_column]
        areas += [f.area for f in self.sheet.formulas.values() if f.area.height > 1 and not self.is_side(*f.area[:2])]
        self.extents = {table.rows: self._extent(table, ((a.top, a.bottom) for a in areas)) for table in self.tables}
        if self.untouched:
            last = max(row + written.height for (row, _), written in self.layout.formulas.items())
            last = max(last, *(row for row, _ in (*self.layout.labels, *self.layout.roles)))
            self.main = self.side = RowMap((row, row) for row in range(1, last + 1))
        else:
            edges = [pair for ours, theirs in self.extents.items() for pair in zip(ours, theirs, strict=True)]
            self.main, self.side = RowMap([*self._matched[0].items(), *edges]), RowMap(self._matched[1].items())

    def rows_of(self, row: int, column: int) -> RowMap:
        return self.side if self.is_side(row, column) else self.main

    def places(self, row: int, column: int) -> list[Position]:
        """Where a cell of the layout is now. The first row of a table stands for all of them."""
        if table := self.table_at(row, column):
            first, last = self.extents[table.rows]
            return [(r, column) for r in range(first, last + 1)] if row == table.rows[0] else []
        found = self.rows_of(row, column).theirs_of.get(row)
        return [] if found is None else [(found, column)]

    @cached_property
    def roles(self) -> dict[Position, Style]:
        """The sheet's inputs, verdicts, warnings and messages, whatever has become of their formats."""
        roles = {place: role for at, role in self.layout.roles.items() for place in self.places(*at)}
        for table in self.tables:
            roles |= {at: Style.INPUT for column in table.inputs for at in self.places(table.rows[0], column)}
        return roles


def _as_written(formula: Formula) -> Written:
    return Written(formula.text.removeprefix("="), formula.area.height, formula.area.width)
