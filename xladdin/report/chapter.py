"""One sheet as a chapter of the report."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from openpyxl.worksheet.worksheet import Worksheet

from engine.text import labels
from workbook_templates.kit.canvas import ACCEPTED_ROW
from workbook_templates.kit.styles import Style
from workbook_templates.marks import BAD, DOUBT, GOOD, MECHANISM_CELLS, UNDECIDED, WAIVED
from xladdin.report.document import Box, Chapter, Grid, Heading, Item, Paragraph, Runs, text_of, verbatim
from xladdin.report.figures import figures
from xladdin.report.quantities import VALUE_STYLES, QuantityPrinter, QuantityRow, value_box
from xladdin.report.source import Entry, Source
from xladdin.report.translation import Translator

L = labels("report")
_FRAME = (Style.TITLE, Style.CAPTION, Style.BLOCK, Style.STATUS, Style.HINT)
_WARNINGS = (Style.WARNING, Style.OPEN_POINT)
_LINES = (Style.HEADING, Style.NOTE, *_WARNINGS)
_LARGEST_OWN_SHEET = (300, 14)
"""Rows and columns."""


@dataclass
class Findings:
    """What the cover repeats: each verdict as (check, verdict), the warnings, and what was accepted."""

    verdicts: list[tuple[Runs, Runs]] = field(default_factory=list)
    warnings: list[Runs] = field(default_factory=list)
    accepted: list[Runs] = field(default_factory=list)


def _kind(cells: Sequence[Entry]) -> str:
    styles = {cell.style for cell in cells}
    for kind, marks in (
        ("frame", _FRAME),
        ("line", _LINES),
        ("quantity", (Style.SYMBOL,)),
        ("head", (Style.HEAD,)),
        ("table", (*VALUE_STYLES, Style.LABEL, Style.TOTAL)),
    ):
        if styles.intersection(marks):
            return kind if kind != "quantity" or styles.intersection(VALUE_STYLES) else "line"
    return "line"


class SheetReader:
    def __init__(self, source: Source, translate: Translator, sheet: Worksheet) -> None:
        self.source, self.translate, self.sheet = source, translate, sheet
        self.findings = Findings()
        stored = source.rows(sheet.title)
        self.title = next((row[0] for row in stored.values() if row[0].style == Style.TITLE), None)
        merges = [m for m in sheet.merged_cells.ranges if self.title and self.title.address in m]
        last = merges[0].max_col if merges else sheet.max_column
        self._messages = {n: c for n, row in stored.items() for c in row if c.style == Style.MESSAGE}
        rows = {n: [c for c in row if c.column <= last] for n, row in stored.items()}
        self.rows = {n: row for n, row in rows.items() if row and not (self.title and n < self.title.row)}
        self._heading: Runs = ()
        self._head: list[Entry] = []

    @property
    def name(self) -> Runs:
        return self.translate.exact(verbatim(self.sheet.title))

    def cells_of(self, style: Style) -> list[Entry]:
        return [cell for row in self.rows.values() for cell in row if cell.style == style]

    def _warn(self, runs: Runs) -> Paragraph:
        (self.findings.accepted if text_of(runs).startswith(WAIVED) else self.findings.warnings).append(runs)
        return Paragraph(runs, "doubt")

    def _line(self, cells: Sequence[Entry]) -> list[Item]:
        """A heading, note or warning, or whatever the engineer typed between our rows."""
        if cells[0].style not in _LINES:
            typed = "  ".join(filter(None, map(self.source.text, cells)))
            return [Paragraph(verbatim(typed))] if typed else []
        runs = self.translate(self.source.runs(cells[0]))
        if cells[0].style == Style.HEADING:
            self._heading = runs
            return [Heading(runs)]
        return [self._warn(runs) if cells[0].style in _WARNINGS else Paragraph(runs, "aside")] if runs else []

    def _quantities(self, printer: QuantityPrinter, rows: Sequence[Sequence[Entry]]) -> list[Item]:
        heads = [self.translate(self.source.runs(cell)) for cell in self._head if cell.style == Style.HEAD]
        grids: list[Item] = []
        for _, group in groupby(map(QuantityRow, rows), lambda row: len(row.values)):
            alike = list(group)
            grids.append(printer.grid(alike, heads))
            for row in alike:
                for case, cell in enumerate(c for c in row.values if c.style == Style.VERDICT and self.source.text(c)):
                    parts = [self._heading, self.translate(self.source.runs(row.cells[0]))]
                    parts += heads[case + 1 : case + 2] if len(row.values) > 1 else []
                    check = " · ".join(text_of(part) for part in parts if part)
                    self.findings.verdicts.append((verbatim(check), self.translate(self.source.runs(cell))))
        return grids

    def _table(self, rows: Sequence[Sequence[Entry]]) -> list[Item]:
        used = [row for row in rows if any(map(self.source.text, row))]
        if all(row[0].style == Style.TOTAL for row in used):
            return []
        columns = sorted({c.column for row in used for c in row if self.source.text(c)})
        heads = {c.column: self.translate(self.source.runs(c)) for c in self._head}
        boxes = [{c.column: value_box(self.source, self.translate, c) for c in row} for row in used]
        grid = [[row.get(column, Box()) for column in columns] for row in boxes]
        if heads:
            grid.insert(0, [Box(heads.get(c, ()), "head", box.align) for c, box in zip(columns, grid[0], strict=True)])
        live = [c for row in used for c in row if c.style == Style.VERDICT and self.source.text(c)]
        if live:
            worst = min(
                live, key=lambda cell: (BAD + DOUBT + UNDECIDED + GOOD + WAIVED).find(self.source.text(cell)[0])
            )
            passing = sum(self.source.text(cell).startswith(GOOD) for cell in live)
            check = L["table_rows"].format(heading=text_of(self._heading), passing=passing, count=len(live))
            self.findings.verdicts.append((verbatim(check(self.source.lang)), self.translate(self.source.runs(worst))))
        return [fitted(grid)]

    def _remarks(self, rows: Sequence[Sequence[Entry]]) -> list[Item]:
        """The messages beside these rows."""
        messages = [self.source.runs(cell) for row in rows if (cell := self._messages.get(row[0].row))]
        return [self._warn(self.translate(runs)) for runs in messages if runs]

    def _doubt(self, key: str, **fields: str) -> Runs:
        return verbatim(f"{DOUBT} {L[key].format(**fields)(self.source.lang)}")

    def _own_sheet(self) -> list[Item]:
        rows = [{c.column: c for c in row if self.source.text(c)} for row in self.rows.values()]
        columns = sorted({column for row in rows for column in row})
        if sum(map(bool, rows)) > _LARGEST_OWN_SHEET[0] or len(columns) > _LARGEST_OWN_SHEET[1]:
            return [Paragraph(verbatim(L["too_large"](self.source.lang)))]
        grid = [[Box(self.source.runs(row[c])) if c in row else Box() for c in columns] for row in rows if row]
        return [fitted(grid)] if grid else []

    def _placed_items(self) -> list[tuple[int, Item]]:
        printer = QuantityPrinter(self.source, self.translate)
        placed: list[tuple[int, Item]] = []
        for kind, group in groupby(self.rows.values(), _kind):
            rows, items = list(group), []
            if kind == "line":
                placed += [(row[0].row, item) for row in rows for item in self._line(row)]
            elif kind in ("quantity", "table"):
                items = self._quantities(printer, rows) if kind == "quantity" else self._table(rows)
            self._head = rows[-1] if kind == "head" else []
            placed += [(rows[0][0].row, item) for item in items + self._remarks(rows)]
        return placed

    def _open_point(self) -> list[Item]:
        """What a guard has found, which stands in the status line only."""
        name, result = self.sheet.title, self.source.result
        doubt = str(result.values[name].get(MECHANISM_CELLS["doubt"]))
        printed = (self.source.text(cell) for cell in (*self._messages.values(), *self.cells_of(Style.OPEN_POINT)))
        is_own = f"{name}: {doubt[2:]}" in result.open_points and all(one.sheet != name for one in result.findings)
        return (
            [self._warn(self.translate(verbatim(doubt)))]
            if is_own and not any(doubt in line for line in printed)
            else []
        )

    def _accepted(self) -> list[Item]:
        """The entries of the cell Accepted, with the engineer's reasons."""
        cells = self.source.sheets[self.sheet.title].values()
        typed = [
            text for c in cells if c.style == Style.INPUT and c.row == ACCEPTED_ROW and (text := self.source.text(c))
        ]
        words = labels("kit")["accepted"](self.source.lang)
        return [self._warn(verbatim(f"{WAIVED} {words}: {text}")) for text in typed]

    def chapter(self) -> Chapter:
        placed = self._placed_items() if self.title else [(0, item) for item in self._own_sheet()]
        for row, figure in figures(self.source, self.translate, self.sheet):
            # A figure that stands beside a table, level with its head, comes after it.
            placed.append(
                (row + (_kind(self.rows.get(row, [])) == "head"), figure or self._warn(self._doubt("figure_lost")))
            )
        items = [item for _, item in sorted(placed, key=lambda pair: pair[0])]
        # A heading over nothing but spare rows is left out.
        items = [
            item
            for item, following in zip(items, [*items[1:], None], strict=False)
            if not (isinstance(item, Heading) and isinstance(following, Heading | None))
        ]
        items[:0] = [*self._open_point(), *self._accepted()]
        title = (
            self.translate(self.source.runs(self.title)) if self.title else verbatim(L["own_sheet"](self.source.lang))
        )
        landscape = self.sheet.page_setup.orientation == "landscape"
        repeats = text_of(self.name).casefold() in text_of(title).casefold()
        return Chapter(title if repeats else (*self.name, *verbatim(" – "), *title), items, landscape)


def fitted(rows: Sequence[Sequence[Box]]) -> Grid:
    """A grid whose columns are as wide as their content needs. Heads and long text wrap."""

    def need(box: Box) -> float:
        text = text_of(box.runs)
        longest_word = max(map(len, text.split()), default=0)
        return min(max(longest_word, 0 if box.role == "head" else min(len(text), 32)), 40) * (
            1.1 if box.role != "text" else 1
        )

    return Grid([max(map(need, column)) + 2 for column in zip(*rows, strict=True)], rows)
