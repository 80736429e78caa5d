"""The rows of a sheet. A row reads: label, symbol, value, unit, formula, clause."""

from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl.worksheet.pagebreak import Break

from engine.rules import parse_rule
from workbook_templates.kit.canvas import FIRST_ROW, Canvas, InputRow, InputRule, Value, Words
from workbook_templates.kit.formulas import Ref, explanation
from workbook_templates.kit.styles import Style, plain

VALUE_COLUMN = 3


@dataclass(frozen=True)
class Quantity:
    """How a row reads. `shown` is the formula in symbols; the report fills in each symbol that has a row of its own.

    `digits` is the number of decimals. A `text` value gets a wider cell.
    """

    label: Words
    symbol: Words = ""
    unit: Words = ""
    shown: Words = ""
    clause: Words = ""
    digits: int | None = None
    text: bool = False


class Rows:
    """Writes headings, notes, inputs and results, each under the last."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.name, self.lang = canvas, canvas.name, canvas.lang

    def heading(self, words: Words) -> None:
        if self.canvas.row > FIRST_ROW:
            self.gap()
        self._line(words, Style.HEADING)

    def gap(self, rows: int = 0) -> None:
        """A thin space, or whole empty rows."""
        if not rows:
            self.canvas.next_row(6)
        for _ in range(rows):
            self.canvas.next_row()

    def page_break(self) -> None:
        self.canvas.worksheet.row_breaks.append(Break(self.canvas.row - 1))

    def note(self, words: Words) -> None:
        """An assumption, or a key to symbols."""
        self._line(words, Style.NOTE)

    def hint(self, words: Words) -> None:
        """How to use the sheet. The report leaves it out."""
        self._line(words, Style.HINT)

    def _line(self, words: Words, style: Style) -> None:
        self.canvas.write(self.canvas.at(self.canvas.next_row(), 1), words, style, self.canvas.last_column)

    def _row(self, quantity: Quantity, style: Style, count: int = 1, wide: bool = False) -> list[Ref]:
        """Lay out a row with `count` value cells, and return them."""
        canvas, row = self.canvas, self.canvas.next_row()
        canvas.write(canvas.at(row, 1), quantity.label, Style.LABEL)
        canvas.write(canvas.at(row, 2), quantity.symbol, Style.SYMBOL)
        wide = wide or quantity.text
        span = (2 if quantity.shown else canvas.last_column - 4) if wide and count == 1 else 1
        values = [canvas.at(row, VALUE_COLUMN + n) for n in range(count)]
        for value in values:
            canvas.styled(value, style, span, quantity.digits, "left" if wide and style is not Style.VERDICT else "")
        column = VALUE_COLUMN + count * span
        if span == 1:
            canvas.write(canvas.at(row, column), quantity.unit, Style.UNIT)
            column += 1
        if count > 1 and not (quantity.shown or quantity.clause):
            return values
        room = canvas.last_column + 1 - column
        clause = min(room, 2 if room < 8 else 3) if quantity.clause else 0
        if room > clause:
            canvas.write(canvas.at(row, column), quantity.shown, Style.FORMULA, room - clause)
        if clause:
            canvas.write(canvas.at(row, column + room - clause), quantity.clause, Style.CLAUSE, clause)
        return values

    def inputs(self, quantity: Quantity, values: Sequence[Value], rules: Sequence[InputRule]) -> list[Ref]:
        """Input cells side by side, each with its validation, and their message."""
        canvas = self.canvas
        parsed = [parse_rule(canvas.written_rule(rule)) for rule in rules]
        wide = any(rule.text or max(map(len, rule.options), default=0) > 11 for rule in parsed)
        refs = self._row(quantity, Style.INPUT, len(values), wide)
        for ref, value, rule, limits in zip(refs, values, rules, parsed, strict=True):
            canvas.put(ref, value)
            canvas.validate(ref, rule)
            if value is None and not limits.optional:
                canvas.empty_inputs.append(ref)
        canvas.input_rows.append(InputRow(refs[0].to(refs[-1]), plain(canvas.say(quantity.label))))
        name = quantity.symbol or quantity.label
        checks = [canvas.input_check(ref, [rule], [name]) for ref, rule in zip(refs, rules, strict=True)]
        canvas.message(refs[0].row, checks[0] if len(checks) == 1 else "TRIM(" + '&" "&'.join(checks) + ")")
        return refs

    def input(self, quantity: Quantity, value: Value, rule: InputRule) -> Ref:
        return self.inputs(quantity, [value], [rule])[0]

    def results(self, quantity: Quantity, formulas: Sequence[str | Ref], blank_while: Sequence[str] = ()) -> list[Ref]:
        """Results side by side, under `heads`. One that is a single Kinewall call gets its message.

        Each is left empty while its condition in `blank_while` holds. An empty condition never does.
        """
        refs = self._row(quantity, Style.RESULT, len(formulas))
        reason = '""'
        for ref, formula, blank in reversed(list(zip(refs, formulas, blank_while or [""] * len(refs), strict=True))):
            self.canvas.formula(ref, f'IF({blank},"",{formula})' if blank else str(formula))
            reason = explanation(str(formula), ref, self.lang, reason)
        if reason != '""':
            self.canvas.message(refs[0].row, reason)
        return refs

    def result(self, quantity: Quantity, formula: str | Ref) -> Ref:
        return self.results(quantity, [formula])[0]

    def array(self, quantities: Sequence[Quantity], formula: str) -> list[Ref]:
        """Rows of numbers that one call fills, from a function that returns a column."""
        refs = [self._row(quantity, Style.RESULT)[0] for quantity in quantities]
        self.canvas.formula(refs[0].to(refs[-1]), formula, array=True)
        self.canvas.message(refs[0].row, explanation(formula, refs[0], self.lang))
        return refs

    def heads(self, label: Words, heads: Sequence[Words]) -> None:
        """Captions over rows of side-by-side values."""
        row = self.canvas.next_row()
        self.canvas.write(self.canvas.at(row, 1), label, Style.HEAD, 2, "left")
        for offset, head in enumerate(heads):
            self.canvas.write(self.canvas.at(row, VALUE_COLUMN + offset), head, Style.HEAD)
