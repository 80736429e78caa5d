"""A Kinewall sheet as the engineer left it: its inputs by what stands beside and above them, and the notes on it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from engine.text import Language, labels
from workbook_templates.kit.canvas import FIRST_ROW, OPEN_CELL
from workbook_templates.kit.styles import Style
from workbook_templates.marks import DOUBT, opens_with_digit
from xladdin.audit.placing import Placed, words
from xladdin.calculator.addresses import LAST_ROW, Position
from xladdin.cells.values import is_blank
from xladdin.upgrading.former import as_today

_STANDING = re.compile(r"IF\(IFERROR\(TRUE|IFERROR\(IF\((?:TRUE|[\d.]+<)")
"""The condition of such a line is a constant: in a warning of the first format, or in an open point."""
_LINE = re.compile(rf'"{DOUBT} ((?:[^"]|"")*)"')
_NAME = re.compile(r'FIND\(";([^;"]+);"')


@dataclass(frozen=True)
class TypedTable:
    """`last` takes in values that were typed or pasted past the table's end."""

    head: int
    last: int
    columns: tuple[int, ...]
    first_head: str


class Earlier:
    def __init__(self, placed: Placed) -> None:
        self.placed, self.sheet, self.layout = placed, placed.sheet, placed.layout
        self.name, self.title = self.sheet.name, as_today(self.layout.labels[2, 1])

    @property
    def is_first_format(self) -> bool:
        return OPEN_CELL not in self.layout.formulas

    def has_line(self, text: str) -> bool:
        """Whether a formula of the sheet can show these words."""
        return any(text in formula.text.replace('"&"', "") for formula in self.sheet.formulas.values())

    def is_filled(self, at: Position) -> bool:
        return at in self.sheet.formulas or not is_blank(self.sheet.stored.get(at))

    @cached_property
    def tables(self) -> list[TypedTable]:
        layout, place, tables = self.layout, self.placed.main.place, []
        for first, last in layout.tables:
            columns = sorted({c for (r, c), role in layout.roles.items() if role is Style.INPUT and first <= r <= last})
            if columns:
                below = [r for r, c in (*layout.labels, *layout.formulas) if r > last and c < layout.side_column]
                head, limit = place(first - 1), place(min(below)) if below else LAST_ROW
                values = (
                    row
                    for (row, column), value in self.sheet.stored.items()
                    if head < row < limit and column in columns and opens_with_digit(value)
                )
                end = max([place(last), *values])
                tables.append(
                    TypedTable(head, end, tuple(columns), as_today(words(layout.labels[first - 1, columns[0]])))
                )
        return tables

    @cached_property
    def inputs(self) -> list[Position]:
        """The filled input cells. A row of a table that has only words, and stands outside it, is a note."""
        cells = {at for at, role in self.placed.roles.items() if role is Style.INPUT}
        for table in self.tables:
            rows = ([(row, column) for column in table.columns] for row in range(table.head + 1, table.last + 1))
            cells.update(
                at for row in rows if any(opens_with_digit(self.sheet.stored.get(at)) for at in row) for at in row
            )
        return sorted(at for at in cells if self.is_filled(at))

    def notes(self) -> Iterator[tuple[Position, str]]:
        """All else that the engineer has typed, with its place."""
        placed, ours = self.placed, dict.fromkeys(self.inputs, "")
        for (row, column), label in self.layout.labels.items():
            ours[placed.rows_of(row, column).place(row), column] = label
        for array in self.sheet.formulas.values():
            if array.kind == "array" and placed.is_side(*array.area[:2]):
                ours |= dict.fromkeys(array.area.positions(), "")
        for at in self.layout.formulas:
            for place in placed.places(*at):
                formula = self.sheet.formulas.get(place)
                ours |= dict.fromkeys(formula.area.positions() if formula else [place], "")
        for at in sorted(self.sheet.stored.keys() | self.sheet.formulas.keys()):
            formula, value = self.sheet.formulas.get(at), self.sheet.stored.get(at)
            text = f"={formula.text}" if formula else f"{value:.12g}" if isinstance(value, float) else str(value)
            is_ours = (at in ours and words(ours[at]) in ("", words(text))) or f'"{DOUBT} ' in text
            if at[0] >= FIRST_ROW and self.is_filled(at) and not is_ours:
                yield at, text

    def standing_assumptions(self, lang: Language) -> Iterator[tuple[str, str]]:
        """The name and words of each line that the sheet was given by its input files, and not by its template."""
        for (_, column), formula in self.sheet.formulas.items():
            found = _STANDING.search(formula.text) if column == 1 else None
            if found and (lines := _LINE.findall(formula.text.replace('"&"', ""))):
                text = lines[0].replace('""', '"').partition(labels("kit")["to_accept"](lang).partition("{")[0])[0]
                name = _NAME.search(formula.text)
                yield name[1] if name else labels("model")["scope_name"](lang), text.strip()
