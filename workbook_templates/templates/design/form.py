"""Writes a sheet of the design from the top down. The template says only where headings, notes and charts stand."""

from collections import deque
from collections.abc import Mapping, Sequence

from openpyxl.workbook.defined_name import DefinedName

from engine.checks.printing import in_symbols
from engine.checks.steps import Assumed, Condition, Step
from engine.checks.tables import Filled, TableColumn
from engine.checks.tables import Table as EngineTable
from engine.checks.terms import Applied, Term
from engine.design.inputs import is_required
from engine.design.sheet import LIMIT, DesignSheet, Entry, L, Remark, Requirement
from workbook_templates.kit import Block, Column, Quantity, Ref, Table, quoted
from workbook_templates.kit.book import PORTRAIT
from workbook_templates.kit.canvas import InputRule, Value, Words
from workbook_templates.marks import BAD
from workbook_templates.templates.design.work import INPUT_NAME, Line, Work

ROW_VERDICT = Column("verdict", L["verdict"], formula=f"[used]<={LIMIT}", verdict=True)
_ROWS_ON_ONE_PAGE = 14


def localised(value: Value, rule: InputRule | None) -> Value:
    """A choice typed in either language, as the member that the sheet writes in its own."""
    return (rule.find(value) or value) if isinstance(value, str) and isinstance(rule, type) else value


def kit_column(step: Step) -> Column:
    is_text = step.rule is None and step.digits is None
    return Column(step.key, step.symbol or step.label, step.unit, step.rule, digits=step.digits, text=is_text)


def results(*columns: tuple[str, Words, str, int | None]) -> list[Column]:
    """The columns of a block. Each is its key, head, unit and digits, which are `None` for text."""
    return [Column(key, head, unit, digits=digits, text=digits is None) for key, head, unit, digits in columns]


def name_input(work: Work, key: str, ref: Ref) -> None:
    work.book.workbook.defined_names[INPUT_NAME + key] = DefinedName(INPUT_NAME + key, attr_text=ref.qualified)


class Form:
    """`shown` has, by key, the words that stand in place of a printed formula; so does the label `<key>_shown`.

    A member's sheet falls quiet again when the inputs that have no default are cleared.
    """

    def __init__(
        self,
        work: Work,
        source: DesignSheet,
        widths: tuple[float, ...] = PORTRAIT,
        landscape: bool = False,
        shown: Mapping[str, Words] | None = None,
    ) -> None:
        self.work, self.source, self.prefix, self._shown = work, source, source.prefix, shown or {}
        upstream = [work.sheets[other.key] for other in source.draws_on]
        name = L[f"{source.key}_sheet"]
        self.sheet = work.sheets[source.key] = work.book.sheet(
            name, source.title, upstream, widths, landscape, one_page=False
        )
        self._entries = deque(source.entries)

    def section(self, heading: str, last: str = "", new_page: bool = False) -> None:
        """A heading, and the rows up to the `last`."""
        if new_page:
            self.sheet.page_break()
        self.sheet.heading(self.source.words(heading))
        if last:
            self.through(last)

    def note(self, *keys: str) -> None:
        for key in keys:
            self.sheet.note(self.source.words(key))

    def hint(self, *keys: str) -> None:
        for key in keys:
            self.sheet.hint(self.source.words(key))

    def heads(self, *heads: Words) -> None:
        self.sheet.heads("", heads)

    def live(self, *terms: Term, case: int = 0) -> str:
        """As arguments of a function."""
        return ",".join(self.sheet.live(term, case) for term in terms)

    def __getitem__(self, key: str) -> Ref:
        """The cells of a step of this sheet."""
        refs = self.work.cells[self.prefix + key]
        return refs[0].to(refs[-1])

    def keep(self, key: str, step: Step, refs: Sequence[Ref]) -> None:
        self.sheet.bind(step, *refs)
        self.work.cells[self.prefix + key] = list(refs)

    def take(self, key: str) -> Entry:
        """The next entry, for the template to write in its own way."""
        found, entry = self._entries.popleft()
        if found != key:
            raise ValueError(f"{found} comes before {key}")
        return entry

    def through(self, last: str) -> None:
        """Write the next entries, up to and including the one with this key."""
        key = None
        while key != last:
            key, entry = self._entries.popleft()
            self._write(key, entry)

    def finish(self) -> None:
        """Write all that is left."""
        while self._entries:
            self._write(*self._entries.popleft())

    def _write(self, key: str, entry: Entry) -> None:
        match entry:
            case Step(formula=None):
                self._ask(entry)
            case Step():
                first = self.sheet.step(entry, self._words_for(entry))
                self.keep(key, entry, [first.cell(0, case) for case in range(entry.width)])
            case Filled():
                rows = [Quantity(s.label, s.symbol, s.unit, "", s.clause, s.digits) for s in entry.steps]
                for step, ref in zip(entry.steps, self.sheet.array(rows, self.live(entry.call)), strict=True):
                    self.keep(step.key, step, [ref])
            case Requirement():
                self.require(self.live(entry.holds), entry.words)
            case Assumed():
                self.work.cautions.append(self.sheet.assumed(entry))
            case Remark():
                self.work.cautions.append(self.sheet.warning(self.live(entry.matters), entry.words))
            case Condition():
                outcome = next(one for one in self.source.outcomes if one.condition is entry)
                cells = self[outcome.place.key], self[outcome.utilisation.key], self.sheet.condition(entry)
                self.work.lines.append(Line(entry.label, self.sheet, *cells))
            case _:
                raise ValueError(f"the table {key} needs its rows: write it with `inputs` or `results`")

    def _words_for(self, step: Step) -> Words | None:
        if step.key in self._shown:
            return self._shown[step.key]
        if words := L.get(f"{self.prefix}{step.key}_shown") or L.get(f"{step.key}_shown"):
            return words
        match step.formula:
            case Applied(operator="own"):
                return L["own_or_computed"]
            case Applied(operator="if", operands=(condition, *_)) if step.digits is None:
                return in_symbols(condition) if step.clause else ""
            case Applied(operator="max" | "min" | "sum", operands=(TableColumn(),)):
                return ""  # The label says it, and the column's symbol is mostly the step's own.
        return None

    def _ask(self, step: Step) -> None:
        """The label `<key>_hint` stands beside an input."""
        typed = self.work.design.typed(self.source, step.key)
        values = [localised(value, step.rule) for value in typed.values()]
        first = self.sheet.ask(step, values, L.get(f"{step.key}_hint", ""))
        self.keep(step.key, step, refs := [first.cell(0, case) for case in range(step.width)])
        for (name, default), ref in zip(self.source.defaults(step.key).items(), refs, strict=True):
            name_input(self.work, name, ref)
            if self.prefix and is_required(step) and default is None and typed[name] is not None:
                self.sheet.canvas.empty_inputs.append(ref)

    def require(self, condition: str, words: Words) -> None:
        """Unless `condition` holds, the sheet shows the message and gives no verdict."""
        canvas = self.sheet.canvas
        text = f"{quoted(BAD + ' ')}&{canvas.literal(words)}"
        canvas.message(canvas.next_row(2), f'IF(IFERROR({condition},TRUE),"",{text})')

    def _table(self, key: str) -> EngineTable:
        table = self.take(key)
        assert isinstance(table, EngineTable)
        return table

    def _blocks(self, table: EngineTable) -> list[Block]:
        return [Block(self.live(filled.call), list(map(kit_column, filled.steps))) for filled in table.filled]

    def _keep_table(self, source: EngineTable, table: Table) -> Table:
        for key, step in source.columns.items():
            self.sheet.bind(step, table[key])
        for key, ref in table.columns.items():
            self.work.cells[f"{self.prefix}{source.key}.{key}"] = [ref]
        return table

    def results(
        self,
        key: str,
        rows: int,
        before: Sequence[Block] = (),
        after: Sequence[Column] = (),
        side: bool = False,
        blank: str = "",
    ) -> Table:
        """A table without inputs. One with a `name` column is long, and repeats its head on each page."""
        source = self._table(key)
        long = "name" in source.columns
        self.sheet.one_page |= long and rows <= _ROWS_ON_ONE_PAGE
        parts: list[Block | Column] = [*before, *self._blocks(source), *after]
        blank = blank or ('[name]=""' if long else "")
        return self._keep_table(source, self.sheet.table(parts, spare=rows, side=side, blank=blank, repeat_head=long))

    def inputs(self, key: str, least: int, after: Sequence[Column] = (), long: bool = False) -> Table:
        """A table of inputs with `least` rows, or a few spare ones if it is filled."""
        source, name, canvas = self._table(key), self.prefix + key, self.sheet.canvas
        rules = {step.key: step.rule for step in source.inputs if step.rule is not None}
        given = self.work.design.rows(self.source, source)
        rows = [{column: localised(value, rules.get(column)) for column, value in row.items()} for row in given]
        height = max(self.work.design.room.get(name, 0 if long and rows else least), len(rows) + (5 if long else 2))
        for step in source.inputs:  # The table's own blocks read its inputs before it has a place.
            self.sheet.bind(step, f"[{step.key}]")
        columns = list(map(kit_column, source.inputs))
        parts: list[Block | Column] = [*columns, *self._blocks(source), *after]
        spare = height - len(rows)
        table = self.sheet.table(parts, rows, spare, optional=source.optional, message='""', repeat_head=long)
        cells = table.span(columns[0].key, columns[-1].key)
        # As an array formula, the check also keeps rows from being inserted where the results could not follow.
        check = canvas.input_check(cells, list(rules.values()), [column.head for column in columns])
        canvas.message(cells.row, check, cells.height)
        if self.prefix and rows and not source.optional:
            canvas.empty_inputs.append(cells)
        name_input(self.work, name, cells)
        self.work.cells[name], self.work.entries[name] = [cells], list(rules)
        canvas.next_row(2)
        return self._keep_table(source, table)

    def conclude(self) -> None:
        """A member's cautions, then its verdict."""
        while self._entries[0][0] != "highest":
            self._write(*self._entries.popleft())
        self.section("verdict")
        self.finish()
