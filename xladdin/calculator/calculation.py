"""Computing every formula after the cells that it reads.

The order is found by trying: a formula that meets a cell not yet computed waits for it and starts again. So INDIRECT
and OFFSET see fresh values, and a cycle is one that the calculation really runs into.
"""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from xladdin.calculator.addresses import Area, Position
from xladdin.calculator.book import Book, Formula, Sheet
from xladdin.calculator.errors import CannotComputeError, Inherited, Uncomputed, Unknown, refusal
from xladdin.calculator.formula.operators import fit
from xladdin.calculator.formula.ranges import Cells, NotReadyError
from xladdin.calculator.formula.scope import Function, Mode, Scope, Workspace, first
from xladdin.cells.values import Cell, CellError, Grid, as_grid

_MAX_PASSES = 20
_CYCLE_CELLS_SHOWN = 6


Amendment: TypeAlias = Callable[[Formula, Cell | Grid, Cells], Cell | Grid]
"""From a formula, its result and the cells of its sheet, to the value that the formula's cells get."""


def calculate(
    book: Book, functions: Mapping[str, Function], amend: Amendment | None = None
) -> dict[Sheet, dict[Position, Cell]]:
    """The value of every formula cell, and `None` where an array no longer spills.

    Dynamic arrays in `book` are given their new extents. One that grows may cover cells that were already read as
    blank, so the calculation is repeated until the extents stand.
    """
    vacated: dict[Sheet, set[Position]] = {sheet: set() for sheet in book.sheets.values()}
    passes = 0
    while True:
        passes += 1
        run = _Pass(book, functions, vacated, passes < _MAX_PASSES, amend)
        run.compute_all()
        if not run.resized:
            return {sheet: dict.fromkeys(vacated[sheet]) | values for sheet, values in run.results.items()}
        for formula, area in run.resized.items():
            vacated[formula.sheet].update(formula.area.positions())
            formula.area = area


class _Pass:
    def __init__(
        self,
        book: Book,
        functions: Mapping[str, Function],
        vacated: Mapping[Sheet, set[Position]],
        may_resize: bool,
        amend: Amendment | None,
    ) -> None:
        self._workspace = Workspace(book, functions, {sheet: Cells(sheet) for sheet in book.sheets.values()})
        for sheet, positions in vacated.items():
            slots = self._workspace.cells[sheet].slots
            slots.update({position: None for position in positions if not isinstance(slots.get(position), Formula)})
        self._may_resize, self._amend = may_resize, amend
        self._done: set[Formula] = set()
        self._claimed: set[tuple[Sheet, Position]] = set()
        self.results: dict[Sheet, dict[Position, Cell]] = {sheet: {} for sheet in book.sheets.values()}
        self.resized: dict[Formula, Area] = {}

    def compute_all(self) -> None:
        stack = [formula for sheet in self.results for formula in sheet.formulas.values()][::-1]
        waiting: dict[Formula, None] = {}  # in order: each waits for the next
        while stack:
            formula = stack[-1]
            if formula in self._done:
                waiting.pop(stack.pop(), None)
                continue
            try:
                self._store(formula, self._evaluate(formula))
            except CannotComputeError as failure:
                self._store(formula, failure.error, known=False)
            except NotReadyError as need:
                waiting[formula] = None
                if start := next((other for other in need.formulas if other in waiting), None):
                    self._report_cycle(start, waiting)
                else:
                    stack += reversed(need.formulas)

    def _evaluate(self, formula: Formula) -> Cell | Grid:
        if formula.kind == "data table":
            raise refusal("#N/A", "a what-if data table is not computed; use ordinary formulas")
        scope = Scope(self._workspace, formula, formula.sheet, formula.shift, {})
        try:
            value = scope.operand(
                self._workspace.tree(formula.text), Mode.SINGLE if formula.kind == "plain" else Mode.ARRAY
            )
        except RecursionError:
            raise refusal("#REF!", "circular reference among defined names, or nesting that is too deep") from None
        if self._amend:
            value = self._amend(formula, value, self._workspace.cells[formula.sheet])
        return self._spill(formula, as_grid(value)) if formula.kind == "dynamic" else value

    def _spill(self, formula: Formula, grid: Grid) -> Grid:
        area = formula.area.resized(len(grid), len(grid[0]))
        if obstacle := self._obstacle(formula, area):
            grid, area = [[CellError("#SPILL!", f"the result cannot spill: {obstacle}")]], area.resized(1, 1)
        if area != formula.area:
            if not self._may_resize:
                raise refusal("#SPILL!", "the size of the result does not settle")
            self.resized[formula] = area
            self._claimed.update((formula.sheet, position) for position in area.positions())
        return grid

    def _obstacle(self, formula: Formula, area: Area) -> str:
        sheet = formula.sheet
        if area.size == 1:
            return ""
        if not area.fits_sheet:
            return "it passes the edge of the sheet"
        tables = [table.area for table in self._workspace.book.tables.values() if table.sheet is sheet]
        if any(area.overlap(other) for other in sheet.merged + tables):
            return f"{area} meets merged cells or a table"
        slots = self._workspace.cells[sheet].slots
        for position in area.positions():
            taken = slots.get(position) is not None or (sheet, position) in self._claimed
            if taken and not formula.area.holds(*position):
                return f"{sheet.locate(*position)} is not empty"
        return ""

    def _store(self, formula: Formula, value: Cell | Grid, known: bool = True) -> None:
        sheet, area = formula.sheet, formula.area
        slots, results = self._workspace.cells[sheet].slots, self.results[sheet]
        if formula.kind == "plain":
            placed: list[tuple[Position, Cell]] = [((area.top, area.left), first(value))]
        else:
            cells = (cell for row in fit(value, area.height, area.width) for cell in row)
            placed = list(zip(area.positions(), cells, strict=True))
        for position, cell in placed:
            slots[position] = results[position] = 0.0 if cell is None else cell
            if isinstance(cell, CellError) and not isinstance(cell, Inherited):
                slots[position] = (Inherited if known else Unknown)(cell.code, origin=sheet.locate(*position))
                results[position] = cell if known else Uncomputed(cell.code, cell.message)
        self._done.add(formula)

    def _report_cycle(self, start: Formula, waiting: dict[Formula, None]) -> None:
        cycle = []
        for formula in reversed(waiting):
            cycle.append(formula)
            if formula is start:
                break
        cycle.reverse()
        route = [str(formula) for formula in cycle[:_CYCLE_CELLS_SHOWN]] + ["…"] * (len(cycle) > _CYCLE_CELLS_SHOWN)
        error = CellError("#REF!", f"circular reference: {' → '.join([*route, str(start)])}")
        for formula in cycle:
            self._store(formula, error, known=False)
