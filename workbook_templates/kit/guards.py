"""Live guards: formulas that notice the edits which would change a sheet's meaning unseen.

A spreadsheet moves every reference along with a cell that is cut and pasted, leaves a row that is inserted at the edge
of a range outside it, and lets any formula be typed over. So each sheet checks, in its hidden first row and in a hidden
column, that

- every input that a formula reads still stands in its place, under its label or head;
- no input is hidden, and no number stands near the inputs without being one;
- it has all of its formulas, and no others.

The guards are native formulas. They cannot see a formula that is replaced by another: the audit does.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from workbook_templates.kit.canvas import FIRST_ROW, Canvas, InputRow, InputTable, L
from workbook_templates.kit.formulas import Position, Ref, quoted, rectangles, references
from workbook_templates.marks import DOUBT, MARGIN, opens_with_digit

_LAST_ROW = 1_048_576
_MOST_TERMS = 40
"""In one guard, so that it stays within Excel's limit on a formula's length."""


def _in_column(cells: Ref, column: int) -> str:
    """The condition that a reference still points at this sheet, and at this column."""
    if cells.height * cells.width == 1:
        return f"_xlfn.SHEET({cells.address})=_xlfn.SHEET(),COLUMN({cells.address})={column}"
    first = f"COLUMN(INDEX({cells.address},1,1))={column}"
    return f"_xlfn.SHEET({cells.address})=_xlfn.SHEET(),{first},COLUMNS({cells.address})={cells.width}"


def _top(cells: Ref) -> str:
    return f"ROW({cells.address})" if cells.height * cells.width == 1 else f"ROW(INDEX({cells.address},1,1))"


def _in_this_row(cells: Ref) -> str:
    return f"{_in_column(cells, cells.column)},{_top(cells)}=ROW()"


def _is_formula(cells: Ref) -> str:
    return f"_xlfn.ISFORMULA({cells.address})"


def _typed_numbers(cells: Ref) -> str:
    """1 for each constant that opens with a digit, so that `0,45` and `25 kN` count and a note in words does not."""
    first = f'LEFT(SUBSTITUTE(TRIM({cells.address}),"-","")&"x",1)'
    return f'ISNUMBER(FIND({first},"0123456789"))*(1-{_is_formula(cells)})'


def _weighted_formulas(cells: Ref) -> str:
    """Each formula weighs its column's number, so that one which is moved sideways changes the sum."""
    return f"{_is_formula(cells)}*COLUMN({cells.address})"


def late_cells(canvas: Canvas) -> set[Position]:
    """The cells that depend on the guards, such as the verdicts. A guard that read them would make a cycle."""
    readers = [
        (ref, [r for r in references(formula, canvas.name) if r.sheet == canvas.name])
        for ref, formula in canvas.formulas()
    ]
    late, found = set[Position](), {(canvas.open.row, canvas.open.column)}
    while found:
        late |= found
        reached = (ref for ref, reads in readers if any(read.holds(*at) for read in reads for at in found))
        found = {at for ref in reached for at in ref.positions()} - late
    return {(row, column) for row, column in late if row >= FIRST_ROW}


class Guards:
    """Writes one sheet's guards. `read` has every reference to its cells, from any sheet."""

    def __init__(self, canvas: Canvas, read: Collection[Ref], late: Collection[Position]) -> None:
        self.canvas, self.read = canvas, sorted(read, key=lambda ref: (ref.row, ref.column, ref.height, ref.width))
        self.unwatched: dict[int, set[int]] = defaultdict(set)
        for row, column in late:
            self.unwatched[row].add(column)
        for table in canvas.input_tables:
            # A watched range reaches past both edges of a table, to take in rows that are inserted there.
            for row in (table.cells.row - 1, table.cells.last_row + 1):
                self.unwatched[row] |= self.unwatched[table.cells.row]
        self.last_row = max([canvas.row, *(table.cells.last_row + 1 for table in canvas.input_tables)])
        self.checks: list[str] = []

    def write(self) -> list[str]:
        """Returns formulas that give a message while a guard is broken, and empty text otherwise."""
        # The messages stay empty if the add-in lacks their functions, as an older one does.
        # It comes first, where `canvas.no_add_in` expects it.
        self.checks.append(f'IF(ISERROR(KW_CHECK_TABLE(1,"number","x")),{self._say("guard_add_in")},"")')
        self._inputs_in_place()
        for table in self.canvas.input_tables:
            self._table_in_place(table)
        for first, last in self._zones():
            self._no_strays(first, last)
        self._formulas_present()
        if self.canvas.input_rows or self.canvas.input_tables:
            self._inputs_in_sight()
        return self.checks

    def _say(self, key: str, row: str = "") -> str:
        before, _, after = f"{DOUBT} {self.canvas.say(L[key])}".partition("{row}")
        return f"{quoted(before)}&{row}&{quoted(after)}" if after else quoted(before)

    def _check(self, holds: str, key: str, row: str = "") -> None:
        self.checks.append(f'IFERROR(IF({holds},"",{self._say(key, row)}),{self._say("guard_broken")})')

    def _beside(self, cells: Ref) -> Ref:
        """The cells of the hidden column in the same rows."""
        return replace(cells, column=self.canvas.guard_column, width=1)

    def _row_guard(self, row: int, conditions: Iterable[str]) -> None:
        """In the hidden column: the row's number while a condition is broken. It goes with a copy of the row."""
        formula = f'IF(IFERROR(AND({",".join(conditions)}),FALSE),"",ROW())'
        self.canvas.formula(self.canvas.at(row, self.canvas.guard_column), formula, while_waiting=None)

    def _input_row(self, given: InputRow) -> None:
        label = self.canvas.at(given.cells.row, 1)
        named = f"LEFT({label.address},{len(given.label)})={quoted(given.label)},{_top(label)}=ROW()"
        cells = [given.cells.cell(0, n) for n in range(given.cells.width)]
        runs = [ref for ref in self.read if ref.height == 1 and ref.width > 1 and given.cells.contains(ref)]
        self._row_guard(label.row, [named, *map(_in_this_row, [*cells, *runs])])

    def _inputs_in_place(self) -> None:
        canvas = self.canvas
        for given in canvas.input_rows:
            self._input_row(given)
        for table in (table for table in canvas.input_tables if table.read_by_row):
            for row in range(table.cells.row, table.cells.last_row + 1):
                line = replace(table.cells, row=row, height=1)
                self._row_guard(row, [_in_this_row(ref) for ref in self.read if line.contains(ref)] or ["TRUE"])
        guards = canvas.at(FIRST_ROW - 1, canvas.guard_column, self.last_row - FIRST_ROW + 2).address
        self._check(f"COUNT({guards})=0", "guard_moved", f"MIN({guards})")
        accepted, level = canvas.accepted, canvas.at(canvas.accepted.row, 1)
        self._check(f"AND({_in_column(accepted, accepted.column)},{_top(accepted)}={_top(level)})", "guard_broken")
        for run in (ref for ref in self.read if ref.height > 1 and any(ref.meets(g.cells) for g in canvas.input_rows)):
            self._check(
                f"AND({self._level_with(run, self._beside(run))},ROWS({run.address})={run.height})",
                "guard_moved",
                _top(run),
            )

    def _level_with(self, cells: Ref, beside: Ref) -> str:
        """The condition that a range keeps its columns, and the rows of the hidden cells `beside` it."""
        same_rows = f"{_top(cells)}={_top(beside)},ROWS({cells.address})=ROWS({beside.address})"
        return f"{_in_column(cells, cells.column)},{same_rows}"

    def _table_in_place(self, table: InputTable) -> None:
        cells, beside = table.cells, self._beside(table.cells)
        heads = [cells.cell(-1, n) for n in range(cells.width)]
        printed = "&".join(head.address for head in heads)
        conditions = [
            f"CLEAN({printed})={quoted(''.join(table.heads).replace(chr(10), ''))}",
            *(f"COLUMN({head.address})={head.column},ROW({head.address})+1={_top(beside)}" for head in heads),
        ]
        for ref in dict.fromkeys([cells, *(ref for ref in self.read if ref.meets(cells))]):
            if ref.height == cells.height and ref.row == cells.row:
                conditions.append(self._level_with(ref, beside))
            elif not table.read_by_row:
                conditions.append(self._level_with(ref, self._beside(ref)))
        conditions += [f"SUMPRODUCT(--{_is_formula(column)})>={count}" for column, count in table.links().items()]
        for start in range(0, len(conditions), _MOST_TERMS):
            self._check(f"AND({','.join(conditions[start : start + _MOST_TERMS])})", "guard_table", _top(beside))
        if groups := self._formula_columns(table):
            typed = "&".join(replace(cells, column=cells.column + n, width=1).address for n in range(cells.width))
            lacking = "+".join(f'SUMPRODUCT((1-{_is_formula(group)})*({typed}<>""))' for group in groups)
            self._check(f"{lacking}=0", "guard_row", _top(beside))

    def _inputs_in_sight(self) -> None:
        """No filled input is in a hidden row, and no formula in an input, such as a link, passes for a blank."""
        blocks = [block for block, _ in self._input_blocks(FIRST_ROW, self.last_row)]
        cells = ",".join(block.address for block in blocks)
        self._check(f"SUBTOTAL(103,{cells})=COUNTA({cells})", "guard_hidden")
        blank = "+".join(f'SUMPRODUCT({_is_formula(block)}*({block.address}=""))' for block in blocks)
        self._check(f"OR({self.canvas.is_accepted(L['blank_links_name'])},{blank}=0)", "guard_blank_link")

    def _formula_columns(self, table: InputTable) -> list[Ref]:
        """The runs of columns that hold a formula in each row of a table."""
        cells = table.cells
        own = {at for at in self._formula_cells() if cells.row <= at[0] <= cells.last_row and not cells.holds(*at)}
        own = {(row, column) for row, column in own if column <= self.canvas.guard_column}
        return [ref for ref in rectangles(self.canvas.name, own) if ref.height == cells.height]

    def _formula_cells(self) -> set[Position]:
        cells = (at for ref, _ in self.canvas.formulas() for at in ref.positions())
        return {(row, column) for row, column in cells if row >= FIRST_ROW and column not in self.unwatched[row]}

    def _bands(self, first: int, last: int) -> Iterator[Ref]:
        """Ranges that cover these rows, from the first column to the side tables, but for the unwatched cells."""
        columns = range(1, self.canvas.side_column)
        for skipped, rows in groupby(range(first, last + 1), lambda row: self.unwatched[row]):
            top, *others = rows
            for watched, run in groupby(columns, lambda column: column not in skipped):  # noqa: B023
                left, *rest = run
                if watched:
                    yield from self._reaching_up(self.canvas.at(top, left, 1 + len(others), 1 + len(rest)))

    def _reaching_up(self, band: Ref) -> list[Ref]:
        """A band at the very top takes in the status row, and so any row inserted below it, but not the status."""
        if (band.row, band.column) != (FIRST_ROW, 1) or band.width == 1:
            return [band]
        return [replace(band, width=1), self.canvas.at(FIRST_ROW - 1, 2, band.height + 1, band.width - 1)]

    def _zones(self) -> list[tuple[int, int]]:
        """The stretches of rows that hold inputs, or lie near them."""
        canvas, zones = self.canvas, list[tuple[int, int]]()
        blocks = [*(given.cells for given in canvas.input_rows), *(table.cells for table in canvas.input_tables)]
        for block in sorted(blocks, key=lambda ref: ref.row):
            first, last = max(block.row - MARGIN, FIRST_ROW - 1), block.last_row + MARGIN
            if zones and first <= zones[-1][1]:
                first = zones.pop()[0]
            zones.append((first, last))
        return zones

    def _input_blocks(self, first: int, last: int) -> Iterator[tuple[Ref, str]]:
        """The input cells in these rows, each block with a factor that leaves out rows inserted among single ones."""
        singles = {at for given in self.canvas.input_rows for at in given.cells.positions() if first <= at[0] <= last}
        for block in rectangles(self.canvas.name, singles):
            yield block, f"*{_is_formula(self._beside(block))}"
        yield from ((table.cells, "") for table in self.canvas.input_tables if first <= table.cells.row <= last)

    def _no_strays(self, first: int, last: int) -> None:
        canvas = self.canvas
        bands, inputs = list(self._bands(max(first, FIRST_ROW), last)), list(self._input_blocks(first, last))
        ours = sum(
            opens_with_digit(text)
            for at, text in canvas.constants().items()
            if any(band.holds(*at) for band in bands) and not any(block.holds(*at) for block, _ in inputs)
        )
        numbers = "+".join(f"SUMPRODUCT({_typed_numbers(band)})" for band in bands)
        numbers += "".join(f"-SUMPRODUCT({_typed_numbers(block)}{kept})" for block, kept in inputs)
        if any(table.cells.last_row + MARGIN == last >= self.last_row for table in canvas.input_tables):
            numbers += f"+COUNT({canvas.at(last + 1, 1, _LAST_ROW - last, canvas.last_column).address})"
        near = canvas.at(inputs[0][0].row, canvas.guard_column)
        self._check(f"{numbers}={ours}", "guard_stray", f"IFERROR(ROW({near.address}),{near.row})")

    def _formulas_present(self) -> None:
        """Tables of inputs may gain and lose rows, so their formulas are left out here and counted row by row."""
        canvas, cells = self.canvas, self._formula_cells()
        free = [*self._input_blocks(FIRST_ROW, self.last_row)]
        free += [(group, "") for table in canvas.input_tables for group in self._formula_columns(table)]
        bands = [
            band
            for band in self._bands(FIRST_ROW, self.last_row + MARGIN)
            if any(band.holds(*at) for at in cells) or any(band.meets(block) for block, _ in free)
        ]
        if side := [at for at in cells if at[1] >= canvas.side_column]:
            bottom, right = max(row for row, _ in side), max(column for _, column in side)
            bands.append(canvas.at(FIRST_ROW, canvas.side_column).to(canvas.at(bottom, right)))
        expected = sum(column for row, column in cells if not any(block.holds(row, column) for block, _ in free))
        found = "".join(f"+SUMPRODUCT({_weighted_formulas(band)})" for band in bands)
        found += "".join(f"-SUMPRODUCT({_weighted_formulas(block)}{kept})" for block, kept in free)
        self._check(f"0{found}={expected}", "guard_formulas")


def all_formulas(sheet: str, cells: Collection[Position]) -> str:
    """The condition that these cells still hold formulas."""
    counts: Sequence[str] = [f"SUMPRODUCT(--{_is_formula(block)})" for block in rectangles(sheet, cells)]
    return f"{'+'.join(counts)}={len(cells)}" if counts else "TRUE"
