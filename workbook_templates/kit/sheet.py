"""A calculation sheet, written from the top down: its steps, verdicts, open points and tables."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from openpyxl.utils import coordinate_to_tuple

from engine.checks.printing import in_symbols
from engine.checks.steps import Assumed, Condition, Step
from engine.checks.terms import Term
from engine.seismic.building import RULES
from workbook_templates.kit import page
from workbook_templates.kit.canvas import Canvas, L, Value, Words
from workbook_templates.kit.figures import Chart, add_chart, add_picture
from workbook_templates.kit.formulas import Ref, count_marked, first_case, quoted, rectangles
from workbook_templates.kit.gathering import fold_away, gather
from workbook_templates.kit.live import LiveFormula, Place
from workbook_templates.kit.rows import Quantity, Rows
from workbook_templates.kit.styles import Style, plain
from workbook_templates.kit.table import Block, Column, Table, TableWriter
from workbook_templates.marks import BAD, DOUBT, GOOD, INPUTS_MARK, MECHANISM_CELLS, SHEET_MARK, UNDECIDED, WAIVED

_MOST_POINTS_SHOWN = 3


@dataclass(frozen=True)
class Target:
    """The input cell of the target index, and the cell of its message."""

    cell: Ref
    message: Ref


class Sheet(Rows):
    """Made by `Book.sheet`. Formulas are given without the leading equals sign."""

    def __init__(self, canvas: Canvas, upstream: Sequence["Sheet"], landscape: bool, one_page: bool) -> None:
        super().__init__(canvas)
        self.upstream = list(upstream)
        self._landscape, self.one_page = landscape, one_page
        self._accepted: list[str] = []
        self._places: dict[Step, Sequence[Place]] = {}

    def bind(self, step: Step, *places: Place) -> None:
        """Say where a step's value already is: one place for each of its cases."""
        self._places[step] = places

    def places(self, step: Step) -> Sequence[Place]:
        """On this sheet, or on one that it draws on."""
        for sheet in (self, *reversed(self._sources())):
            if step in sheet._places:
                return sheet._places[step]
        raise LookupError(f"{self.name} has no cell for '{step.key or step.symbol}' yet")

    def _is_typed(self, cell: Ref) -> bool:
        owners = (sheet for sheet in (self, *self._sources()) if sheet.name == cell.sheet)
        return any(row.cells.contains(cell) for sheet in owners for row in sheet.canvas.input_rows)

    def live(self, term: Term, case: int = 0) -> str:
        """A term of the engine as a formula for this sheet."""
        return LiveFormula(self.places, self.lang, self._is_typed)(term, case)

    def ask(self, step: Step, value: Value | list[Value] = None, shown: Words = "") -> Ref:
        """The row of a given step, with `value` or else its default. Returns its first cell."""
        assert step.rule is not None
        value = step.default if value is None else value
        values = value if isinstance(value, list) else [value]
        quantity = Quantity(step.label, step.symbol, step.unit, shown, step.clause)
        self.bind(step, *(refs := self.inputs(quantity, values, [step.rule] * len(values))))
        return refs[0]

    def step(self, step: Step, shown: Words | None = None, blank_while: Sequence[str] = ()) -> Ref:
        """The row of a computed step. `shown` puts words in place of its printed formula. Returns its first cell."""
        assert step.formula is not None
        shown = in_symbols(step.formula) if shown is None else shown
        is_text = step.digits is None and step.width == 1
        quantity = Quantity(step.label, step.symbol, step.unit, shown, step.clause, step.digits, is_text)
        refs = self.results(quantity, [self.live(step.formula, n) for n in range(step.width)], blank_while)
        self.bind(step, *refs)
        return refs[0]

    def condition(self, condition: Condition, waived: str = "", lacking: Sequence[Ref] = ()) -> Ref:
        """The verdict of a condition, as in `verdicts`. Returns its first cell."""
        quantity = Quantity(condition.label, shown=in_symbols(condition.holds), clause=condition.clause)
        undecided = "" if condition.undecided is None else self.live(condition.undecided)
        return self.verdicts(quantity, list(map(self.live, condition.holds.cases)), undecided, waived, lacking)[0]

    def assumed(self, assumed: Assumed, scoped: bool = False) -> Ref:
        cases = list(map(self.live, assumed.matters.cases))
        matters = cases[0] if len(cases) == 1 else f"OR({','.join(cases)})"
        return self.assumption(assumed.name, matters, assumed.words, scoped)

    def verdicts(
        self,
        quantity: Quantity,
        conditions: Sequence[str],
        undecided: str = "",
        waived: str = "",
        lacking: Sequence[Ref] = (),
    ) -> list[Ref]:
        """Passes where its condition holds. No row with a message may depend on a verdict of the same sheet.

        While `undecided` holds, an input is still to come; while `waived` holds, the engineer does not ask for it.
        A pass is incomplete while the sheet has an open point, or while one of the `scoped` ones in `lacking` is open.
        """
        refs = self._row(quantity, Style.VERDICT, len(conditions), wide=True)
        self.canvas.make_room(refs[0], "two\nlines", 1, 7)
        for ref, passes in zip(refs, conditions, strict=True):
            formula = self.canvas.verdict_formula(passes, undecided, waived, lacking)
            self.canvas.formula(ref, formula, while_waiting=self.canvas.verdict_text(UNDECIDED))
            self.canvas.mark_verdicts(ref)
        return refs

    def verdict(
        self, quantity: Quantity, passes: str, undecided: str = "", waived: str = "", lacking: Sequence[Ref] = ()
    ) -> Ref:
        return self.verdicts(quantity, [passes], undecided, waived, lacking)[0]

    def _live_line(self, formula: str, longest: str, style: Style = Style.WARNING) -> Ref:
        canvas = self.canvas
        ref = canvas.at(canvas.next_row(), 1)
        canvas.styled(ref, style, canvas.last_column)
        canvas.make_room(ref, longest, canvas.last_column, 10)
        canvas.formula(ref, formula)
        return ref

    def warning(self, condition: str, words: Words) -> Ref:
        """A printed line that shows only while `condition` holds. It is for what cannot reverse a pass."""
        text = f"{DOUBT} {plain(self.canvas.say(words))}"
        ref = self._live_line(f'IF(IFERROR({condition},FALSE),{quoted(text)},"")', text)
        self.canvas.colour_by_mark(ref)
        return ref

    def _open_point(self, condition: str, shown: str, longest: str, scoped: bool) -> Ref:
        in_error = quoted(f"{DOUBT} {self.canvas.say(L['point_in_error'])}")
        # A bad input and a missing add-in each withhold the pass by themselves.
        explained = f'OR({self.canvas.problem}<>"",{self.canvas.no_add_in}<>"")'
        formula = f'IFERROR(IF({condition},{shown},""),IF({explained},"",{in_error}))'
        ref = self._live_line(formula, longest, Style.OPEN_POINT)
        if scoped:
            self.canvas.colour_by_mark(ref)
        else:
            self.canvas.open_points.append(ref)
        return ref

    def withhold(self, condition: str, words: Words, scoped: bool = False) -> Ref:
        """An open point that cannot be accepted: while `condition` holds, a pass is incomplete.

        It holds back every verdict here and on the sheets that draw on this one; if `scoped`, only those that name it.
        """
        text = f"{DOUBT} {plain(self.canvas.say(words))}"
        return self._open_point(condition, quoted(text), text, scoped)

    def assumption(self, name: Words, condition: str, words: Words, scoped: bool = False) -> Ref:
        """An open point, as for `withhold`, that the engineer closes by typing its `name` in the cell Accepted."""
        canvas = self.canvas
        word, text = canvas.say(name), plain(canvas.say(words))
        accepted = f"{WAIVED} {canvas.say(L['accepted'])}: {text}"
        still_open = f"{DOUBT} {text} {canvas.say(L['to_accept'].format(name=word))}"
        shown = f"IF({canvas.is_accepted(name)},{quoted(accepted)},{quoted(still_open)})"
        return self._open_point(condition, shown, still_open, scoped)

    def accept(self, *entries: Words | float) -> None:
        """Fill the cell Accepted with names of assumptions and with unusual values."""
        canvas = self.canvas
        typed = [f"{entry:.12g}" if isinstance(entry, int | float) else canvas.say(entry) for entry in entries]
        self._accepted = list(dict.fromkeys([*self._accepted, *typed]))
        canvas.put(canvas.accepted, "; ".join(self._accepted) or None)

    def target_input(self, value: Value = 1.0) -> Target:
        """The index that the workbook's verdicts must reach."""
        cell = self.input(Quantity(L["target"], "ζ_T", shown=L["target_shown"]), value, RULES["target"])
        return Target(cell, self.canvas.at(cell.row, self.canvas.message_column))

    def target(self, target: Target) -> Ref:
        """A row that repeats the target index from another sheet, with any doubt about it."""
        (ref,) = self._row(Quantity(L["target"], "ζ_T", digits=2), Style.RESULT)
        self.canvas.formula(ref, target.cell.number)
        self.canvas.message(ref.row, f'{target.message}&""')
        return ref

    def table(
        self,
        columns: Sequence[Column | Block],
        rows: Sequence[Mapping[str, Value]] = (),
        spare: int = 0,
        *,
        optional: bool = False,
        side: bool = False,
        blank: str = "",
        message: str = "",
        repeat_head: bool = False,
    ) -> Table:
        """A table of `rows` and `spare` empty ones.

        An `optional` table may stay empty. A `side` table, for chart data, stands outside the print area. `blank` is
        the condition for an unused row (by default: no input in it), and `message` replaces each row's message; both
        take placeholders. `repeat_head` prints the head on every page.
        """
        writer = TableWriter(self.canvas, columns, len(rows) + spare, side)
        if writer.inputs and not rows and not optional:
            self.canvas.empty_inputs.append(writer.entries)
        if repeat_head:
            self.canvas.worksheet.print_title_rows = f"{writer.head_row}:{writer.head_row}"
        return writer.write(rows, blank, message)

    def tighten(self, table: Table) -> None:
        """Lower rows, for a long table of results."""
        cells = next(iter(table.columns.values()))
        for row in range(cells.row, cells.row + cells.height):
            self.canvas.worksheet.row_dimensions[row].height = 11

    def unrule_empty_rows(self, table: Table) -> None:
        """Rows whose first cell is empty lose their line, so that they do not look like results that are missing."""
        first, *_, last = table.columns.values()
        self.canvas.unrule(first.to(last), f'${first.cell(0).address}=""')

    def link(self, cell: Ref, formula: str | Ref, digits: int) -> None:
        """A cell of an input table that the sheet works out itself."""
        self.canvas.styled(cell, Style.RESULT, digits=digits)
        self.canvas.formula(cell, str(formula))
        next(table for table in self.canvas.input_tables if table.cells.contains(cell)).linked.append(cell)

    def record(self, cells: Mapping[str, Ref]) -> Ref:
        """Gather cells as keys and values outside the print area, to pass them to a function as one argument."""
        canvas = self.canvas
        record = canvas.at(canvas.side_row, canvas.side_column, len(cells), 2)
        canvas.side_row += len(cells) + 2
        for row, (key, cell) in enumerate(cells.items()):
            canvas.constant(canvas.styled(record.cell(row), Style.CAPTION), key)
            canvas.styled(record.cell(row, 1), Style.RESULT)
            canvas.formula(record.cell(row, 1), f'IF(TRIM({cell})="","",{cell})')
        return record

    def aside(self, formula: str) -> Ref:
        """A result outside the print area. A summary's verdicts are taken again after every edit, and read their
        inputs from such cells so as not to call Python each time."""
        self.canvas.formula(cell := self.side_cell(), formula)
        return cell

    def side_cell(self) -> Ref:
        """The next cell outside the print area, for a formula that is known later."""
        canvas = self.canvas
        cell = canvas.at(canvas.side_row, canvas.side_column)
        canvas.side_row += 2
        canvas.styled(cell, Style.RESULT)
        return cell

    def space(self, rows: int) -> Ref:
        """Reserve empty rows across the page, for figures."""
        self.gap(rows)
        return self.canvas.at(self.canvas.row - rows, 1, rows, self.canvas.last_column)

    def chart(self, chart: Chart, place: Ref) -> None:
        add_chart(self.canvas, chart, place)

    def picture(self, png: bytes, place: Ref) -> None:
        add_picture(self.canvas, png, place)

    def export(self, values: Mapping[str, str | Ref]) -> None:
        """Fill the hidden first row, where a summary finds the results whatever rows the engineer inserts."""
        for address, value in values.items():
            self.canvas.formula(self.canvas.at(*coordinate_to_tuple(address)), str(value), while_waiting=None)

    @property
    def waits(self) -> bool:
        """True for a sheet written without its inputs: it stays quiet until the first is entered."""
        return bool(self.canvas.empty_inputs) or any(sheet.waits for sheet in self.upstream)

    def _sources(self) -> list["Sheet"]:
        """Every sheet that this one draws on at any remove, each after its own sources."""
        return list(dict.fromkeys(source for sheet in self.upstream for source in (*sheet._sources(), sheet)))

    def _show_open_points(self) -> None:
        """Many lines, nearly all of them blank, would crowd the page. They then show as one list at its foot."""
        canvas, points = self.canvas, self.canvas.open_points
        if len(points) > _MOST_POINTS_SHOWN:
            fold_away(canvas, points)
            gather(canvas, points, _MOST_POINTS_SHOWN if self.one_page else 2 * _MOST_POINTS_SHOWN)
        else:
            for point in points:
                canvas.colour_by_mark(point)

    def _worst_verdict(self) -> str:
        canvas = self.canvas
        blocks = rectangles(self.name, [at for cells in canvas.verdicts for at in cells.positions()])
        cases = [
            ("+".join(count_marked(block, mark) for block in blocks) + ">0", canvas.verdict_text(mark))
            for mark in (BAD, DOUBT, UNDECIDED, GOOD)
        ]
        return first_case(cases, canvas.verdict_text(WAIVED))

    def finish(self, read: Collection[Ref], is_source: bool) -> None:
        """`read` has every reference to this sheet's cells. It `is_source` if another sheet draws on it."""
        canvas = self.canvas
        self._show_open_points()
        waits_for = [str(sheet.canvas.waiting) for sheet in self.upstream if sheet.waits]
        if canvas.empty_inputs:
            waits_for.append(f"COUNTA({','.join(map(str, canvas.empty_inputs))})=0")
        if not any(ref == canvas.at(1, 1) for ref, _ in canvas.formulas()):
            canvas.put(canvas.at(1, 1), INPUTS_MARK if is_source and not canvas.verdicts else SHEET_MARK)
            self.export({MECHANISM_CELLS["verdict"]: self._worst_verdict()} if canvas.verdicts else {})
        page.status_line(canvas, [sheet.canvas for sheet in self._sources()], waits_for, read)
        page.page_setup(canvas, self._landscape, self.one_page)
        canvas.write_formulas(self.waits)
