"""Rows of quantities as the report prints them: formula, the numbers in it, result and clause."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from engine.checks.printing import significant
from workbook_templates.kit.styles import Style
from workbook_templates.marks import BAD, DOUBT, GOOD
from xladdin.calculator.addresses import sheet_name
from xladdin.report.document import Box, Grid, Role, Run, Runs, text_of, verbatim, verdict_role
from xladdin.report.source import REFERENCE, Entry, Source
from xladdin.report.translation import Translator
from xladdin.report.working import result_in_numbers, verdict_in_numbers

VALUE_STYLES = (Style.INPUT, Style.RESULT, Style.VERDICT)
_PLAIN_CALL = re.compile(r"KW_\w+\([^():]*\)", re.IGNORECASE)
_PROSE = re.compile(r"[a-zà-ž]{3,},? [a-zà-ž]|[a-z]{3}: |^[a-zà-ž]{5,}$")
"""Words in the place of a formula are set in brackets."""
_LINE = 54
"""Letters that fit across the column of working."""


@dataclass(frozen=True)
class QuantityRow:
    cells: Sequence[Entry]

    def part(self, style: Style) -> Entry | None:
        return next((cell for cell in self.cells if cell.style == style), None)

    @property
    def values(self) -> list[Entry]:
        return [cell for cell in self.cells if cell.style in VALUE_STYLES]


def value_box(source: Source, translate: Translator, cell: Entry) -> Box:
    runs = source.runs(cell)
    if cell.style == Style.VERDICT:
        return Box(translate(runs), verdict_role(text_of(runs)) if runs else "text", "center")
    is_number = cell.number is not None
    if not is_number:
        runs = translate.exact(runs) if cell.style == Style.INPUT else translate(runs)
    role: Role = "input" if cell.style == Style.INPUT else "total" if cell.style == Style.TOTAL else "text"
    return Box(runs, role, "right" if is_number or cell.flush_right else "left")


class QuantityPrinter:
    def __init__(self, source: Source, translate: Translator) -> None:
        self.source, self.translate = source, translate

    def _runs(self, row: QuantityRow, style: Style) -> Runs:
        cell = row.part(style)
        return self.source.runs(cell) if cell else ()

    def _call(self, cell: Entry) -> str | None:
        """The cell's own formula with numbers for its references, if it is one plain Kinewall call."""

        def number(found: re.Match[str]) -> str:
            (read,) = self.source.cells(sheet_name(found[1]) if found[1] else cell.sheet, found[2])
            value = read.number
            return (
                (text_of(self.translate.exact(self.source.runs(read))) or "–") if value is None else significant(value)
            )

        text = re.sub(r"(?i)KW_NUMBER\(([^()]*)\)", r"\1", cell.formula)
        call = _PLAIN_CALL.fullmatch(re.sub(r'^=IF\(\$D\$1,"",(.*)\)$|^=', r"\1", text))
        if call is None:
            return None
        # Text such as "F0" is no reference.
        parts = re.split('("[^"]*")', call[0].replace(",", "; "))
        return "".join(part if part.startswith('"') else REFERENCE.sub(number, part) for part in parts)

    def _numbers(self, cell: Entry, alone: bool) -> str | None:
        formula = self.source.result.formulas.at(cell.sheet, (cell.row, cell.column))
        if formula is None:
            return None
        if cell.style == Style.VERDICT:
            mark = self.source.text(cell)[:1]
            return verdict_in_numbers(formula, mark != BAD) if mark in (GOOD, DOUBT, BAD) else None
        if cell.number is None:
            return None
        return result_in_numbers(formula, cell.number) or (self._call(cell) if alone else None)

    def _working(self, row: QuantityRow) -> Runs:
        symbol, formula = self._runs(row, Style.SYMBOL), self._runs(row, Style.FORMULA)
        if formula and (row.part(Style.INPUT) or _PROSE.search(text_of(formula))):
            remark = self.translate(formula)
            runs = (*symbol, Run("  ("), *remark, Run(")")) if symbol else remark
        else:
            cases = [self._numbers(cell, alone=len(row.values) == 1) for cell in row.values]
            numbers = ";  ".join(dict.fromkeys(filter(None, cases)))
            runs = (*symbol, *verbatim(" = " if symbol and formula else ""), *self.translate(formula))
            if numbers:
                fits = len(text_of(runs) + numbers) < _LINE or len(row.values) > 1
                joint = (":  " if fits else ":\n") if row.part(Style.VERDICT) else (" = " if fits else "\n= ")
                runs = (*runs, Run(joint + numbers if runs else numbers))
            runs = tuple(Run(self.source.decimals(run.text), run.subscript) for run in runs)
        return runs

    def _row(self, row: QuantityRow) -> list[Box]:
        label = Box(self.translate(self._runs(row, Style.LABEL)))
        working = Box(self._working(row))
        values = [value_box(self.source, self.translate, cell) for cell in row.values]
        values = [box if box.runs else Box(verbatim("–"), box.role, "right") for box in values]
        unit = Box(self.translate(self._runs(row, Style.UNIT)), "aside")
        clause = Box(self.translate(self._runs(row, Style.CLAUSE)), "aside", "right")
        if len(values) > 1 or row.part(Style.UNIT):
            return [label, working, *values, unit, clause]
        (wide,) = values
        if working.runs:
            return [label, working, Box(wide.runs, wide.role, wide.align, 2), clause]
        if row.part(Style.VERDICT):
            return [Box(label.runs, span=2), Box(wide.runs, wide.role, wide.align, 2), clause]
        return [label, Box(wide.runs, wide.role, wide.align, 3), clause]

    def grid(self, rows: Sequence[QuantityRow], heads: Sequence[Runs]) -> Grid:
        """Rows with the same number of values, under `heads` if the sheet has them."""
        count = len(rows[0].values)
        body = []
        for row in rows:
            label, working, *rest = self._row(row)
            if count == 1 or len(text_of(working.runs)) < _LINE / count:
                body.append([label, working, *rest])
            else:  # Cases side by side leave no room for the working, so it takes a line of its own.
                body += [[label, Box(self._runs(row, Style.SYMBOL)), *rest], [Box(), Box(working.runs, span=count + 3)]]
        if len(heads) == count + 1:
            captions = [Box(head, "head", "right") for head in heads[1:]]
            body.insert(0, [Box(heads[0], "head", span=2), *captions, Box(role="head", span=2)])
        # A wrapped verdict would leave "zadovoljava" on a line without its "ne".
        width = 18 if count > 1 and any(row.part(Style.VERDICT) for row in rows) else 10
        room = 42 if count == 1 else max(48 - width * count, 10)
        return Grid((34, room, *[width] * count, 7, 14), body)
