"""The inputs of a design workbook: its walls from a table, or everything from an earlier workbook."""

from collections.abc import Mapping
from functools import cached_property
from io import BytesIO
from pathlib import Path
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from engine.design.earthquake import TARGET
from engine.design.inputs import Design
from engine.guards import InputError, one_of
from engine.masonry.walls import require_distinct
from engine.rules import parse_rule
from engine.text import Language, Text, known_language
from workbook_templates.kit import Column
from workbook_templates.kit.canvas import Value
from workbook_templates.kit.styles import Style
from workbook_templates.templates.design import design_work
from workbook_templates.templates.design.building import WALL_COLUMNS
from workbook_templates.templates.design.work import INPUT_NAME, Work
from xladdin.audit import audit
from xladdin.audit.findings import UNCOUNTED, UNTOLD
from xladdin.calculator.addresses import address, position_of
from xladdin.calculator.file.package import Package
from xladdin.calculator.file.reading import read_book
from xladdin.files import FileError
from xladdin.readers.design_points import UNREAD_STAMP, DesignPoints
from xladdin.readers.headings import LENGTH, PLAIN, Heading, synonyms
from xladdin.readers.points import unread_column
from xladdin.readers.table import read_table
from xladdin.readers.text import read_bytes
from xladdin.upgrading.earlier import Earlier


def _heading(key: str, *symbols: str, units: Mapping[str, float] | None = None, required: bool = True) -> Heading:
    return Heading(key, (*symbols, *synonyms(f"wall_{key}")), units, required)


_ITALIAN = ("spectrum", "topography", "f0", "tc_star")
"""Inputs that a workbook of the first format lacks, as it does the target."""
_HEADINGS = (
    _heading("name"),
    _heading("direction"),
    _heading("kind"),
    _heading("thickness", "t", units=LENGTH),
    _heading("length", "L", units=LENGTH),
    _heading("openings", "o", "Σo", units=LENGTH),
    _heading("floor_length", "L'", units=LENGTH),
    _heading("floor_width", "B'", units=LENGTH),
    _heading("area", "A", units={"m2": 1.0, "cm2": 1e-4}, required=False),
    _heading("phi", "Φ", units=PLAIN, required=False),
    _heading("end_span", "lf", units=LENGTH, required=False),
    _heading("x", units=LENGTH, required=False),
    _heading("y", units=LENGTH, required=False),
    _heading("footing", required=False),
)


def _checked(value: Any, column: Column) -> Value:
    rule = column.rule or ""
    if value is None:
        if isinstance(rule, str) and parse_rule(rule).optional:
            return None
        raise InputError(Text("enter_named_value", key=Text.name(column.key)))
    if not isinstance(rule, str):
        return one_of(column.key, value, rule)
    if isinstance(value, str):
        return value
    if problem := parse_rule(rule).problem(value):
        raise InputError.about(column.key, problem)
    return float(value)


def read_walls(path: Path) -> tuple[list[dict[str, Value]], list[str]]:
    """The walls of a CSV, TSV or xlsx table, and the names of what holds values and was not read."""
    table, walls = read_table(path, _HEADINGS), []
    if not table.lines:
        raise FileError(f"{path}: there are no walls under the header. Add a row for each.")
    try:
        for row in range(len(table.lines)):
            walls.append(
                {c.key: _checked(table.columns[c.key][row], c) for c in WALL_COLUMNS if c.key in table.columns}
            )
        require_distinct(table.columns["name"])
    except InputError as error:
        raise FileError(f"{table.where(len(walls) if error.index is None else error.index)}: {error}.") from None
    return walls, [*(unread_column(name).name for name in table.unread), *table.passed_over]


class SavedDesign:
    """A design workbook as the engineer left it. Its inputs are found by their defined names."""

    def __init__(self, path: Path) -> None:
        content, self.path = read_bytes(path), path
        Package(content, str(path)).refuse_strict()
        try:
            self._values, self._formulas = (load_workbook(BytesIO(content), data_only=only) for only in (True, False))
        except Exception as error:  # openpyxl raises whatever its parsers do.
            raise FileError(f"{path}: not a readable .xlsx workbook. Save it again as .xlsx.") from error
        stamps = {stamp.name: stamp.value for stamp in self._values.custom_doc_props}  # type: ignore[attr-defined]
        if stamps.get("kinewall_template") != "design":
            raise FileError(f"{path}: not a design workbook. Start one with `kinewall new design`.")
        self.lang: Language = known_language(stamps.get("kinewall_lang"))
        self.warnings: list[str] = []
        self._unread = [str(value) for name, value in stamps.items() if name.startswith(UNREAD_STAMP)]
        audited = audit(read_book(Package(content, str(path))))
        self._sheets = {placed.sheet.name: Earlier(placed) for placed in audited.sheets}
        for finding in audited.findings:
            sheet = self._sheets.get(finding.sheet)
            is_input = sheet is not None and position_of(finding.cell) in sheet.inputs
            if finding.kind in UNTOLD or (finding.kind in UNCOUNTED and not is_input):
                raise FileError(f"{path}, {finding}. Undo that, so that no input is lost.")

    @cached_property
    def _layout(self) -> Work:
        return design_work(Design(), self.lang)

    def points(self) -> DesignPoints:
        accepted = {}
        for key, sheet in self._layout.sheets.items():
            if sheet.name in self._values and (typed := self._values[sheet.name][sheet.canvas.accepted.address].value):
                accepted[key] = [entry.strip() for entry in str(typed).split(";") if entry.strip()]
        return DesignPoints(self._unread, accepted)

    def _place(self, name: str) -> tuple[str, int, int, int]:
        """The sheet, first column, first row and last row of a name."""
        try:
            ((sheet, cells),) = self._values.defined_names[name].destinations
            column, first, _, last = range_boundaries(cells)
            return self._values[sheet.replace("''", "'")].title, int(column or 0), int(first or 0), int(last or 0)
        except (KeyError, ValueError, AttributeError, TypeError):
            raise FileError(
                f"{self.path}: the name {name} is lost, with its cells or sheet. Use an earlier copy."
            ) from None

    def _read(self, sheet: str, row: int, column: int) -> Value:
        value, written = self._values[sheet].cell(row, column).value, self._formulas[sheet].cell(row, column)
        if written.data_type == "f":
            where = f"{self.path}, {sheet}!{written.coordinate}"
            if value is None:
                raise FileError(f"{where}: the formula has no value. Run `kinewall recalc`, or type the value.")
            self.warnings.append(f"{where}: the formula is carried over as its value.")
        if value is None or (isinstance(value, int | float) and not isinstance(value, bool)):
            return value
        return str(value)

    def _table(self, name: str, keys: list[str]) -> tuple[list[dict[str, Value]], int]:
        """Its filled rows, with any that were added at either end, and how many it had room for."""
        sheet, column, first, last = self._place(name)
        room = last - first + 1
        for table in self._sheets[sheet].tables if sheet in self._sheets else ():
            if table.head < first <= table.last:
                first, last = table.head + 1, table.last
        rows = ({key: self._read(sheet, r, column + n) for n, key in enumerate(keys)} for r in range(first, last + 1))
        return [row for row in rows if any(value is not None for value in row.values())], room

    def design(self) -> Design:
        layout = self._layout
        values, tables, room = {}, {}, {}
        has_italian = any(INPUT_NAME + key in self._values.defined_names for key in _ITALIAN)
        added_later = (TARGET,) if has_italian else (TARGET, *_ITALIAN)
        for name in layout.book.workbook.defined_names:
            key = name.removeprefix(INPUT_NAME)
            if key in layout.entries:
                tables[key], room[key] = self._table(name, layout.entries[key])
            elif name in self._values.defined_names or key not in added_later:
                sheet, column, row, _ = self._place(name)
                if sheet in self._sheets and self._sheets[sheet].placed.roles.get((row, column)) is not Style.INPUT:
                    raise FileError(f"{self.path}, {sheet}!{address(row, column)}: an input was moved here. Undo that.")
                values[key] = self._read(sheet, row, column)
        if added := [name for name in self._values.sheetnames if name not in layout.book.workbook.sheetnames]:
            self.warnings.append(f"{self.path}: added or renamed sheets are not copied: {', '.join(added)}.")
        summary = self._values.worksheets[0]
        fields = tuple(str(summary[ref.address].value or "") for ref in layout.book.title_fields)
        return Design(values, tables, room, fields)
