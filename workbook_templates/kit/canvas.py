"""Cells on one worksheet: styles, merges, row heights, validation, and the formulas that wait for input."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Border, Font, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from engine.rules import parse_rule
from engine.text import Choice, Language, Text, labels
from workbook_templates.kit.formulas import Position, Ref, first_case, quoted, resolve
from workbook_templates.kit.styles import AMBER, GREEN, RED, Style, fill, plain, rich
from workbook_templates.marks import BAD, DOUBT, GOOD, UNDECIDED, WAIVED

Words: TypeAlias = Text | str
"""Our own wording, in which `a_0` is a subscript."""

Value: TypeAlias = float | str | Text | Choice | None
"""A constant. A `str` is the user's text and is written exactly as it is."""

InputRule: TypeAlias = str | type[Choice]
"""A rule as `engine.rules.Rule` reads it, or the options of a drop-down."""

ROW_HEIGHT = 14.0
ACCEPTED_ROW, _STATUS_ROW = 4, 5
FIRST_ROW = 6
"""Under the title block and the status line."""
OPEN_CELL = (1, 17)
_LINE_HEIGHT = 11.5
_STATED_GENERAL = "General;\\-General"
"""Looks like General. Calc 7.4 crashes if it picks a format for a General cell while colouring it by a condition."""
L = labels("kit")


def verdict_phrase(mark: str) -> Text:
    """What a verdict's cell shows, such as `✓ passes`."""
    key = {GOOD: "passes", BAD: "fails", DOUBT: "incomplete", UNDECIDED: "undecided", WAIVED: "waived"}[mark]
    return Text.plain("{mark} {word}").format(mark=mark, word=L[key])


def number_format(digits: int | None) -> str:
    return "General" if digits is None else "0." + "0" * digits if digits else "0"


@dataclass(frozen=True)
class InputRow:
    """Input cells side by side, and the label that gives them their meaning."""

    cells: Ref
    label: str


@dataclass(frozen=True)
class InputTable:
    """The input columns of a table. It is `read_by_row` if formulas beside it refer to the cells of their own row."""

    cells: Ref
    heads: Sequence[str]
    read_by_row: bool
    linked: list[Ref] = field(default_factory=list)
    """Cells among the inputs that the sheet works out itself."""

    def links(self) -> dict[Ref, int]:
        """The columns that have linked cells, and how many."""
        columns = [cell.column for cell in self.linked]
        return {replace(self.cells, column=column, width=1): columns.count(column) for column in columns}


class Canvas:
    """Row 1 is hidden and holds what other sheets read. Messages stand in the first column outside the print area.

    `problem` is the sheet's first ✗ message, and `open` its first ⚠ message or else ✓: the verdicts read these.
    `doubt` is what the status line and other sheets read: the open point, or else a verdict that has lost its formula.
    """

    def __init__(self, worksheet: Worksheet, lang: Language, widths: tuple[float, ...]) -> None:
        self.worksheet, self.lang, self.widths = worksheet, lang, widths
        self.name = worksheet.title
        self.last_column = len(widths)
        self.message_column = self.last_column + 1
        self.guard_column = self.message_column + 1
        self.row = 2
        self.side_row, self.side_column = 7, self.message_column + 4
        self.problem, self.doubt, self.waiting = (self.at(1, column) for column in (2, 3, 4))
        self.open, self.status = self.at(*OPEN_CELL), self.at(_STATUS_ROW, 1)
        self.no_add_in = self.open.cell(0, 1)
        self.accepted = self.at(ACCEPTED_ROW, self.message_column)
        self.input_rows: list[InputRow] = []
        self.input_tables: list[InputTable] = []
        self.verdicts: list[Ref] = []
        self._formats: dict[tuple[Style, int | None, str], object] = {}
        self.open_points: list[Ref] = []
        self.empty_inputs: list[Ref] = []
        self._formulas: list[tuple[Ref, str, bool, str | None]] = []
        for column, width in enumerate((*widths, 80), start=1):
            worksheet.column_dimensions[get_column_letter(column)].width = width
        worksheet.column_dimensions[get_column_letter(self.guard_column)].hidden = True

    def at(self, row: int, column: int, height: int = 1, width: int = 1) -> Ref:
        return Ref(self.name, row, column, height, width)

    def next_row(self, height: float = ROW_HEIGHT) -> int:
        self.worksheet.row_dimensions[self.row].height = height
        self.row += 1
        return self.row - 1

    def say(self, words: Words) -> str:
        return words(self.lang) if isinstance(words, Text) else words

    def literal(self, words: Words) -> str:
        """Our wording as text inside a formula."""
        return quoted(plain(self.say(words)))

    def styled(self, ref: Ref, style: Style, span: int = 1, digits: int | None = None, align: str = "") -> Cell:
        """Style one cell, merged over `span` columns."""
        first, *others = (self.worksheet.cell(ref.row, ref.column + offset) for offset in range(span))
        assert isinstance(first, Cell)
        self._dress(first, style, digits, align)
        for cell in others:
            self._dress(cell, style, None, "")
        if span > 1:
            # `merge_cells` restyles every cell and searches all earlier merges, which is slow and not needed here.
            self.worksheet.merged_cells.ranges.add(CellRange(self.at(ref.row, ref.column, 1, span).address))
        return first

    def _dress(self, cell: Any, style: Style, digits: int | None, align: str) -> None:
        """openpyxl compares a format with all others each time that one is set, so each is made once and copied."""
        if (style, digits, align) not in self._formats:
            cell.style, cell.number_format = style.value, number_format(digits)
            if align:
                alignment = copy(cell.alignment)
                alignment.horizontal = align
                cell.alignment = alignment
            self._formats[style, digits, align] = cell._style
        cell._style = copy(self._formats[style, digits, align])

    def write(self, ref: Ref, words: Words, style: Style, span: int = 1, align: str = "") -> None:
        """Our own wording, with the row made tall enough for it."""
        cell, markup = self.styled(ref, style, span, align=align), self.say(words)
        content = rich(markup, cell.font)  # type: ignore[arg-type]
        if content:
            cell.value = content
            cell.data_type = "s"
        self.make_room(ref, plain(markup), span, float(cell.font.sz or 9) * (1.08 if cell.font.b else 1))

    def make_room(self, ref: Ref, text: str, span: int, size: float = 9) -> None:
        if ref.column <= self.last_column:
            letters = int(sum(self.widths[ref.column - 1 : ref.column - 1 + span]) * 11.2 / size)
            lines = sum(len(textwrap.wrap(line, letters)) for line in text.splitlines())
            dimension = self.worksheet.row_dimensions[ref.row]
            dimension.height = max(dimension.height or ROW_HEIGHT, math.ceil(lines * _LINE_HEIGHT * size / 9 + 2))

    def constant(self, cell: Cell, value: Value) -> None:
        if isinstance(value, Choice | Text):
            value = plain(self.say(value.text if isinstance(value, Choice) else value))
        if isinstance(value, str):
            cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
            cell.data_type = "s"
            cell.quotePrefix = value.startswith(("=", "+", "-", "@", "#"))
        else:
            cell.value = value

    def put(self, ref: Ref, value: Value) -> None:
        """A constant, in a cell that keeps its style."""
        self.constant(self.worksheet[ref.address], value)

    def formula(self, ref: Ref, formula: str, array: bool = False, while_waiting: str | None = '""') -> None:
        """Written when the sheet is finished. A blank sheet shows `while_waiting` until its first input is entered."""
        self._formulas.append((ref, formula, array, while_waiting))

    def formulas(self) -> Iterator[tuple[Ref, str]]:
        return ((ref, formula) for ref, formula, _, _ in self._formulas)

    def constants(self) -> dict[Position, str]:
        cells = self.worksheet._cells.items()
        return {at: str(cell.value) for at, cell in cells if cell.value is not None}

    def write_formulas(self, waits: bool) -> None:
        for ref, formula, array, while_waiting in self._formulas:
            waiting = waits and while_waiting is not None
            text = resolve(f"IF({self.waiting},{while_waiting},{formula})" if waiting else formula, self.name)
            cell = self.worksheet.cell(ref.row, ref.column)
            cell.value = ArrayFormula(ref.address, text) if array else text
            if cell.number_format == "General":
                cell.number_format = _STATED_GENERAL
        self._formulas.clear()

    def message(self, row: int, formula: str, height: int = 1) -> None:
        for offset in range(height):
            self.styled(self.at(row + offset, self.message_column), Style.MESSAGE)
        self.formula(self.at(row, self.message_column, height), formula, array=height > 1)

    def written_rule(self, rule: InputRule) -> str:
        return rule if isinstance(rule, str) else "one of " + "/".join(plain(m.text(self.lang)) for m in rule)

    def input_check(self, cells: Ref, rules: list[InputRule], names: list[Words], as_one: bool = False) -> str:
        """The formula of the message about a cell, about each row of a range of inputs, or about them all `as_one`."""
        written = quoted("|".join(map(self.written_rule, rules)))
        heads = self.literal("|".join(map(self.say, names)))
        arguments = f'{cells.address},{written},{heads},"{self.lang}",{self.accepted}&";"'
        call = f"KW_CHECK_TABLE({arguments},ROW({cells.cell(-1).address})+1)" if as_one else f"KW_CHECK({arguments})"
        # Calc calls no function on an error. A viewer without the add-in must find no fault with good inputs.
        in_error = quoted(f"{BAD} {self.say(L['input_in_error'])}")
        return f'IFERROR({call},IF(SUMPRODUCT(--ISERROR({cells.address}))>0,{in_error},""))'

    def validate(self, cells: Ref, input_rule: InputRule) -> None:
        """Excel's own validation, which stops a wrong value as it is typed."""
        rule = parse_rule(self.written_rule(input_rule))
        if rule.text:
            return
        if rule.options:
            allowed = ", ".join(rule.options)
            validation = DataValidation("list", formula1='"' + ",".join(rule.options) + '"')
        else:
            low = max(rule.above + 1e-12 if not rule.whole else rule.above + 1, rule.at_least, -1e15)
            limits = ((">", rule.above), ("≥", rule.at_least), ("≤", rule.at_most))
            allowed = self.say(L["whole_number" if rule.whole else "any_number"]) + "".join(
                f" {sign} {limit:g}" for sign, limit in limits if math.isfinite(limit)
            )
            validation = DataValidation(
                "whole" if rule.whole else "decimal",
                operator="between",
                formula1=f"{low:.15G}",
                formula2=f"{min(rule.at_most, 1e15):.15G}",
            )
        validation.allow_blank = validation.showErrorMessage = True
        validation.errorTitle = self.say(L["invalid"])[:32]
        validation.error = self.say(L["allowed"].format(rule=allowed))[:255]
        validation.add(cells.address)
        self.worksheet.add_data_validation(validation)

    def is_accepted(self, name: Words) -> str:
        """The condition that the cell Accepted has this name, or its English one, which input files use."""
        entries = f'";"&SUBSTITUTE(SUBSTITUTE(LOWER({self.accepted})," ",""),":",";:")&";"'
        names = dict.fromkeys([self.say(name), name.en if isinstance(name, Text) else name])
        found = [f"ISNUMBER(FIND({quoted(';' + word.lower().replace(' ', '') + ';')},{entries}))" for word in names]
        return found[0] if len(found) == 1 else f"OR({','.join(found)})"

    def verdict_formula(self, passes: str, undecided: str = "", waived: str = "", lacking: Sequence[Ref] = ()) -> str:
        """An error while the sheet, or one that it draws on, has a problem; incomplete while it has an open point."""
        opened = [f'{self.open}<>"{GOOD}"', *(f'LEFT({point},1)="{DOUBT}"' for point in lacking)]
        held = first_case(((condition, self.verdict_text(DOUBT)) for condition in opened), self.verdict_text(GOOD))
        cases = (
            (f'{self.problem}<>""', "NA()"),
            (waived, self.verdict_text(WAIVED)),
            (undecided, self.verdict_text(UNDECIDED)),
            (passes, held),
        )
        return first_case([case for case in cases if case[0]], self.verdict_text(BAD))

    def verdict_text(self, mark: str) -> str:
        return quoted(verdict_phrase(mark)(self.lang))

    def mark_verdicts(self, cells: Ref) -> None:
        """Colour verdicts by their marks, and strike out one that is typed in place of its formula."""
        look = DifferentialStyle(Font(color=AMBER, strike=True), fill=fill("FFE8B3"))
        typed = f"NOT(_xlfn.ISFORMULA({cells.cell(0).address}))"
        self.worksheet.conditional_formatting.add(
            cells.address, Rule("expression", formula=[typed], stopIfTrue=True, dxf=look)
        )
        self.colour_by_mark(cells)
        self.verdicts.append(cells)

    def colour_by_mark(self, cells: Ref, shade: bool = True) -> None:
        first = cells.cell(0).address
        for condition, ink, paper in (
            (f'IF(ISERROR({first}),TRUE,LEFT({first},1)="{BAD}")', RED, "F9D6D5"),
            (f'LEFT({first},1)="{DOUBT}"', AMBER, "FFE8B3"),
            (f'LEFT({first},1)="{GOOD}"', GREEN, "DDF0DD"),
        ):
            look = DifferentialStyle(Font(color=ink), fill=fill(paper) if shade else None)
            rule = Rule("expression", formula=[condition], stopIfTrue=True, dxf=look)
            self.worksheet.conditional_formatting.add(cells.address, rule)

    def unrule(self, cells: Ref, condition: str) -> None:
        """Hide the cells' lines while `condition` holds."""
        look = DifferentialStyle(border=Border(bottom=Side("hair", "FFFFFF")))
        self.worksheet.conditional_formatting.add(cells.address, Rule("expression", formula=[condition], dxf=look))
