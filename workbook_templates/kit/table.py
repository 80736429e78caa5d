"""Tables: columns of inputs with spare rows, beside columns of formulas."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine.rules import parse_rule
from workbook_templates.kit.canvas import Canvas, InputRule, InputTable, L, Value, Words
from workbook_templates.kit.formulas import Ref, explanation
from workbook_templates.kit.sizing import sizing
from workbook_templates.kit.styles import Style, plain

_PLACEHOLDER = re.compile(r"\[(\w+)(?::(\w+))?\]")


@dataclass(frozen=True)
class Column:
    """An input if it has a `rule`; a result if it has a `formula`; otherwise constants taken from the rows.

    In a formula, `[key]` is this row's cell of that column, `[first:last]` a run of them, and `[n]` the row's number
    from 1. With `verdict`, the formula is the condition for passing. `explain` adds the function's own message to
    that of the row's inputs. Input columns stand side by side.
    """

    key: str
    head: Words
    unit: Words = ""
    rule: InputRule | None = None
    formula: str = ""
    digits: int | None = None
    total: bool | str = False
    """True sums the column. A formula, over whole columns, can count a row that lacks its own."""
    verdict: bool = False
    echo: bool = False
    """The formula repeats a verdict reached elsewhere."""
    explain: bool = False
    text: bool = False
    """Aligned to the left."""
    span: int = 1
    """The last column may be merged over several."""


@dataclass(frozen=True)
class Block:
    """Columns that one array formula fills. In it, `[key]` and `[first:last]` are whole columns."""

    formula: str
    columns: Sequence[Column]


@dataclass(frozen=True)
class Table:
    """Where a table stands: `table["P"]` is a column, `table.span("P", "dy")` a block, `table.total("P")` its sum."""

    columns: Mapping[str, Ref]

    def __getitem__(self, key: str) -> Ref:
        return self.columns[key]

    def span(self, first: str, last: str) -> Ref:
        return self[first].to(self[last])

    def total(self, key: str) -> Ref:
        return self[key].cell(self[key].height)

    def expand(self, formula: str, row: int | None = None) -> str:
        """Replace the placeholders by the cells of one row, or by whole columns."""

        def cells(found: re.Match[str]) -> str:
            if found[1] == "n" and row is not None and "n" not in self.columns:
                return str(row + 1)
            if found[1] not in self.columns:
                return found[0]
            block = self.span(found[1], found[2] or found[1])
            return str(block) if row is None else block.cell(row).to(block.cell(row, block.width - 1)).address

        return _PLACEHOLDER.sub(cells, formula)


class TableWriter:
    """Lays out one table; `Sheet.table` describes the options."""

    def __init__(self, canvas: Canvas, parts: Sequence[Column | Block], height: int, side: bool) -> None:
        self.canvas, self.side = canvas, side
        self.blocks = [part for part in parts if isinstance(part, Block)]
        self.columns = [c for part in parts for c in (part.columns if isinstance(part, Block) else [part])]
        self.inputs = [column for column in self.columns if column.rule is not None]
        for column in self.inputs[:1]:
            first_head = " ".join(plain(self._head_text(column)).split())
            height = max(height, sizing().rows.get((canvas.name, first_head), 0))
        self.height = height
        self.head_row = canvas.side_row if side else canvas.next_row()
        first = canvas.side_column if side else 1
        if not side and len(self.columns) > canvas.last_column:
            raise ValueError(f"{canvas.name} needs widths for {len(self.columns)} columns")
        self.table = Table({c.key: canvas.at(self.head_row + 1, first + n, height) for n, c in enumerate(self.columns)})
        if side:
            canvas.side_row += height + 3
        else:
            for _ in range(height):
                canvas.next_row()

    @property
    def entries(self) -> Ref:
        return self.table.span(self.inputs[0].key, self.inputs[-1].key)

    def write(self, rows: Sequence[Mapping[str, Value]], blank: str, message: str) -> Table:
        if self.inputs and not blank:
            blank = f"COUNTA([{self.inputs[0].key}:{self.inputs[-1].key}])=0"
        in_blocks = {column.key for block in self.blocks for column in block.columns}
        for column in self.columns:
            self._head(column)
            self._body(column, rows, blank, column.key in in_blocks)
        reasons = '""'
        for block in reversed(self.blocks):
            cells = self.table.span(block.columns[0].key, block.columns[-1].key)
            self.canvas.formula(cells, self.table.expand(block.formula), array=True)
            reasons = explanation(self.table.expand(block.formula), cells.cell(0), self.canvas.lang, reasons)
        if not self.side:
            self._messages(blank, message, reasons)
            self._totals()
        if self.inputs:
            heads = [plain(self._head_text(column)) for column in self.inputs]
            self.canvas.input_tables.append(InputTable(self.entries, heads, self._read_by_row))
        return self.table

    @property
    def _read_by_row(self) -> bool:
        return any(column.formula for column in self.columns)

    def _head_text(self, column: Column) -> str:
        unit = self.canvas.say(column.unit)
        return self.canvas.say(column.head) + (f"\n[{unit}]" if unit else "")

    def _head(self, column: Column) -> None:
        self.canvas.write(self.table[column.key].cell(-1), self._head_text(column), Style.HEAD, column.span)

    def _body(self, column: Column, rows: Sequence[Mapping[str, Value]], blank: str, in_block: bool) -> None:
        canvas, cells = self.canvas, self.table[column.key]
        is_text, style = column.text, Style.RESULT if column.formula or in_block else Style.LABEL
        if column.rule is not None:
            rule = parse_rule(canvas.written_rule(column.rule))
            is_text, style = rule.text or bool(rule.options), Style.INPUT
            canvas.validate(cells, column.rule)
        if column.verdict or column.echo:
            style = Style.VERDICT
            (canvas.mark_verdicts if column.verdict else canvas.colour_by_mark)(cells)
        for row in range(self.height):
            align = "" if style is Style.VERDICT else "left" if is_text else "right"
            cell = canvas.styled(cells.cell(row), style, column.span, column.digits, align)
            if column.formula:
                formula = canvas.verdict_formula(column.formula) if column.verdict else column.formula
                if self.inputs:
                    # A number that is typed in would go with its row when the table is sorted.
                    formula = formula.replace("[n]", f"(ROW()-ROW({cells.cell(-1)}))")
                if blank and f"[{column.key}]" not in blank:
                    formula = f'IF({blank},"",{formula})'
                canvas.formula(cells.cell(row), self.table.expand(formula, row))
            elif row < len(rows) and not in_block:
                canvas.constant(cell, rows[row].get(column.key))

    def _check(self, cells: Ref, as_one: bool = False) -> str:
        rules = [column.rule for column in self.inputs if column.rule is not None]
        return self.canvas.input_check(cells, rules, [column.head for column in self.inputs], as_one)

    def _messages(self, blank: str, message: str, reasons: str) -> None:
        canvas, first = self.canvas, self.head_row + 1
        if self.blocks:
            canvas.message(self.head_row, reasons)
            if self.inputs and not message:
                canvas.message(first, self._check(self.entries), self.height)
                return
        if self.inputs and not self._read_by_row and not message:
            # One message for the whole table also covers rows that are inserted, moved or sorted.
            canvas.message(self.head_row, self._check(self.entries, as_one=True))
            return
        for row in range(self.height):
            formula = self.table.expand(message, row) or self._row_message(row)
            if formula != '""':
                canvas.message(first + row, f'IF({self.table.expand(blank, row)},"",{formula})' if blank else formula)

    def _row_message(self, row: int) -> str:
        reason = '""'
        for column in reversed(self.columns):
            if column.explain or not self.inputs:
                formula = self.table.expand(column.formula, row)
                reason = explanation(formula, self.table[column.key].cell(row), self.canvas.lang, reason)
        if not self.inputs:
            return reason
        check = self._check(self.entries.cell(row).to(self.entries.cell(row, self.entries.width - 1)))
        return check if reason == '""' else f'TRIM({reason}&" "&{check})'

    def _totals(self) -> None:
        if any(column.total for column in self.columns):
            canvas = self.canvas
            canvas.write(canvas.at(canvas.next_row(), 1), L["total"], Style.TOTAL, align="left")
            for column in self.columns[1:]:
                canvas.styled(self.table.total(column.key), Style.TOTAL, digits=column.digits)
                if column.total:
                    # SUM would skip an input typed as text with a decimal comma.
                    adder = "SUM" if column.rule is None else "KW_SUM"
                    formula = column.total if isinstance(column.total, str) else f"{adder}([{column.key}])"
                    canvas.formula(self.table.total(column.key), self.table.expand(formula))
