"""The cells of a sheet during a calculation, and references to them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from xladdin.calculator.addresses import Area, Position
from xladdin.calculator.book import MAX_CELLS, Formula, Sheet
from xladdin.calculator.errors import CannotComputeError, Inherited, Unknown, refusal
from xladdin.cells.values import Cell, CellError, Grid

_WORTH_KEEPING = 32
_KEPT_BLOCKS = 256


class NotReadyError(Exception):
    """A formula needs these others first."""

    def __init__(self, formulas: list[Formula]) -> None:
        self.formulas = formulas


@dataclass
class Line:
    cells: list[Cell]

    def places_of(self, cell: Cell) -> list[int]:
        return self._index.get(exact_key(cell), [])

    @cached_property
    def _index(self) -> dict[tuple[type, Cell], list[int]]:
        index: dict[tuple[type, Cell], list[int]] = {}
        for place, cell in enumerate(self.cells):
            index.setdefault(exact_key(cell), []).append(place)
        return index


def exact_key(cell: Cell) -> tuple[type, Cell]:
    """Equal for values that an exact lookup takes as the same."""
    return type(cell), cell.lower() if isinstance(cell, str) else cell


class Cells:
    """The values of one sheet. A cell that is yet to be computed holds its formula."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.slots: dict[Position, Cell | Formula] = {
            position: Inherited(value.code, origin=sheet.locate(*position)) if isinstance(value, CellError) else value
            for position, value in sheet.stored.items()
        }
        for position, formula in sheet.formulas.items():
            self.slots[position] = formula
            if formula.kind != "plain":
                self.slots.update(dict.fromkeys(formula.area.positions(), formula))
        self._last_rows: dict[int, int] = {}
        for row, column in sorted(self.slots):
            self._last_rows[column] = row
        self._blocks: dict[tuple[int, int, int], Grid] = {}
        self._lines: dict[Area, Line] = {}

    @cached_property
    def with_formulas(self) -> set[Position]:
        """The cells that hold a formula, or belong to a fixed array."""
        arrays = (formula.area for formula in self.sheet.formulas.values() if formula.kind == "array")
        return {*self.sheet.formulas, *(position for area in arrays for position in area.positions())}

    def value(self, row: int, column: int) -> Cell:
        slot = self.slots.get((row, column))
        if isinstance(slot, Formula):
            raise NotReadyError([slot])
        if isinstance(slot, Unknown):
            raise CannotComputeError(slot)
        return slot

    def used(self, area: Area) -> Area:
        """The area without the blank rows at its foot and the blank columns at its right; at least one cell."""
        if area.width < len(self._last_rows):
            columns = [column for column in range(area.left, area.right + 1) if column in self._last_rows]
        else:
            columns = [column for column in self._last_rows if area.left <= column <= area.right]
        bottom = min(area.bottom, max((self._last_rows[column] for column in columns), default=0))
        return Area(area.top, area.left, max(area.top, bottom), max(columns, default=area.left))

    def grid(self, area: Area) -> Grid:
        """The area's values. The rows are shared between callers, who must not change them."""
        check_size(area.height, area.width)
        if area.size < _WORTH_KEEPING:
            return self._read(area)
        # Running totals and lookups read the same rows again and again, so keep what has been read.
        key = (area.top, area.left, area.right)
        rows = self._blocks.pop(key, [])
        self._blocks[key] = rows
        if len(self._blocks) > _KEPT_BLOCKS:
            del self._blocks[next(iter(self._blocks))]
        height = self.used(area).height
        if len(rows) < height:
            rows += self._read(Area(area.top + len(rows), area.left, area.top + height - 1, area.right))
        blank: list[Cell] = [None] * area.width
        return rows[:height] + [blank] * (area.height - height)

    def filled(self, area: Area) -> list[Cell]:
        """The values that are not blank, row by row, however large the area."""
        if area.size >= _WORTH_KEEPING:
            area = self.used(area)
        if area.size <= 2 * len(self.slots):
            return [cell for row in self.grid(area) for cell in row if cell is not None]
        found = [self.slots[position] for position in sorted(at for at in self.slots if area.holds(*at))]
        _check_ready(found)
        return [cell for cell in cast(list[Cell], found) if cell is not None]

    def line(self, area: Area) -> Line:
        """A row or a column to search in. It is kept, so that many lookups cost one reading."""
        if area not in self._lines:
            if len(self._lines) > _KEPT_BLOCKS:
                self._lines.clear()
            self._lines[area] = Line([cell for row in self.grid(self.used(area)) for cell in row])
        return self._lines[area]

    def _read(self, area: Area) -> Grid:
        get, columns = self.slots.get, range(area.left, area.right + 1)
        rows = [[get((row, column)) for column in columns] for row in range(area.top, area.bottom + 1)]
        _check_ready(slot for row in rows for slot in row)
        return cast(Grid, rows)


@dataclass(slots=True, unsafe_hash=True)
class Range:
    """A reference. Its cells are read only when their values are needed."""

    cells: Cells
    area: Area

    def grid(self) -> Grid:
        return self.cells.grid(self.area)

    def part(self, row: int, column: int, height: int = 1, width: int = 1) -> "Range":
        """The range at an offset from this one's first cell."""
        top, left = self.area.top + row, self.area.left + column
        return Range(self.cells, Area(top, left, top + height - 1, left + width - 1))


@dataclass(slots=True)
class Ranges:
    """A union such as `(A1,C3)`, or the same area on a run of sheets."""

    parts: list[Range]


def check_size(height: int, width: int) -> None:
    if height * width > MAX_CELLS:
        raise refusal("#NUM!", f"an array of {height} × {width} cells is over the limit of {MAX_CELLS}; narrow it")


def _check_ready(slots: Iterable[Cell | Formula]) -> None:
    obstacles = [slot for slot in slots if isinstance(slot, (Formula, Unknown))]
    if waiting := [slot for slot in obstacles if isinstance(slot, Formula)]:
        raise NotReadyError(waiting)
    for slot in obstacles:
        if isinstance(slot, Unknown):
            raise CannotComputeError(slot)
