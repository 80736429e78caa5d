"""The whole design worked out in Python, with the values and verdicts of its workbook."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from engine.checks.points import accepts
from engine.checks.steps import Step
from engine.checks.tables import Filled, Table
from engine.checks.values import Values
from engine.checks.verdict import Verdict
from engine.checks.working import Line, Worked, Working, shown_value, verdict_line
from engine.design import actions, base, beam, building, column, earthquake, footings, materials, slab, strip, walls
from engine.design.inputs import Design, SheetInputs, is_unfilled, refuse_unknown
from engine.design.sheet import DesignSheet, L, Remark, Requirement
from engine.design.simple_building import SIMPLE
from engine.guards import InputError, require
from engine.text import Language, Text

SHEETS = (
    *(materials.MATERIALS, building.WALLS, building.BUILDING, actions.ACTIONS, earthquake.EARTHQUAKE, SIMPLE),
    *(walls.VERTICAL, walls.SHARES, walls.IN_PLANE, slab.SLAB, beam.BEAM, column.COLUMN),
    *(footings.FOOTINGS, strip.STRIP, base.BASE),
)
"""Each stands after those that it draws on."""
_OPTIONAL = ("slab", "beam", "column", "strip", "base")
_LONGEST_SHOWN = 100
"""Rows. A longer table is the data of a chart, or better read as `rows`."""


class CheckResult(NamedTuple):
    """A line of the summary. `utilisation` is in percent, and `place` is the wall or the check that reaches it."""

    check: str
    place: str
    utilisation: float
    verdict: Verdict


class WorkedSheet(Worked):
    """`sheet["key"]` is the value of a step, or a list of its cases; `sheet.rows("key")` is a table.

    A sheet that judges nothing, such as that of the materials, has the verdict incomplete and no `checks`.
    """

    def __init__(self, sheet: DesignSheet, values: Values, accept: Sequence[str], points: Sequence[str]) -> None:
        self.sheet, self.warnings = sheet, list[str]()
        for _, entry in sheet.entries:  # In the order of the page, so that an error is about its first cause.
            match entry:
                case Requirement():
                    require(values(entry.holds), entry.words)
                case Remark():
                    self.warnings += [entry.words.en] * bool(values(entry.matters))
                case Step():
                    values(entry)
                case Filled() | Table():
                    for filled in entry.filled if isinstance(entry, Table) else [entry]:
                        values(filled.steps[0])
        super().__init__(sheet, values, accept, points)
        self.open_points = list(dict.fromkeys(self.open_points))
        self.checks = [
            CheckResult(
                one.condition.label.en,
                shown_value(values(one.place), None, "en"),
                values(one.utilisation),
                self._verdict(one.condition),
            )
            for one in sheet.outcomes
        ]

    def _doubts(self) -> Iterator[tuple[str, ...]]:
        """The assumptions alone: unusual inputs come among the `points`, under their keys in the design."""
        for assumed in self.sheet.assumptions.values():
            if any(map(self.values, assumed.matters.cases)):
                yield assumed.name.spellings

    def rows(self, table: str) -> list[dict[str, Any]]:
        """With `None` for what does not apply. `pandas.DataFrame` takes them as they are."""
        columns = {key: self._cells(step) for key, step in self.sheet.tables[table].columns.items()}
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def _cells(self, step: Step) -> list[Any]:
        cells = self.values(step)
        return [cell if cell == cell else None for cell in (cells.tolist() if hasattr(cells, "tolist") else cells)]

    def _table_lines(self, table: Table, lang: Language) -> Iterator[Line]:
        for step in table.columns.values():
            if 0 < len(cells := self._cells(step)) <= _LONGEST_SHOWN:
                shown = "; ".join(shown_value(cell, step.digits, lang) for cell in cells)
                yield Line(step.label(lang), step.symbol, value=shown, unit=step.unit)

    def lines(self, lang: Language = "en") -> list[Line]:
        """The steps and the verdict, with each table in its place, a line to a column."""
        lines, position = super().lines(lang), len(self.sheet.steps)
        for _, entry in reversed(self.sheet.entries):
            if isinstance(entry, Table):
                lines[position:position] = self._table_lines(entry, lang)
            position -= len(entry.steps) if isinstance(entry, Filled) else isinstance(entry, Step)
        return lines


class WorkedDesign(Working):
    """`design["slab"]` is a worked sheet, and `checks` are the lines of the summary.

    `unfilled` names the sheets that lack their inputs. Once it is accepted, the `verdict` passes without a slab, beam,
    column, strip or base; it never passes without another sheet.
    """

    def __init__(self, sheets: dict[str, WorkedSheet], accept: Sequence[str]) -> None:
        self.sheets = sheets
        self.unfilled = [sheet.key for sheet in SHEETS if sheet.key not in sheets]
        self.checks = [check for sheet in sheets.values() for check in sheet.checks]
        self.warnings = [warning for sheet in sheets.values() for warning in sheet.warnings]
        self.open_points = list(dict.fromkeys(point for sheet in sheets.values() for point in sheet.open_points))
        if self.unfilled and not any(accepts(accept, name) for name in L["unfilled_name"].spellings):
            self.open_points.append(L["unfilled_name"].en)
        self.open_points += [f"{key}: {Text('enter_value').en}" for key in self.unfilled if key not in _OPTIONAL][:1]
        complete = Verdict.of(True, bool(self.checks) and not self.open_points)
        self.verdict = Verdict.worst([complete, *(check.verdict for check in self.checks)])

    def __getitem__(self, key: str) -> WorkedSheet:
        return self.sheets[key]

    def heading(self, lang: Language = "en") -> str:
        return L["summary_title"](lang)

    def lines(self, lang: Language = "en") -> list[Line]:
        lines = []
        for sheet in self.sheets.values():
            for one, check in zip(sheet.sheet.outcomes, sheet.checks, strict=True):
                place, verdict = shown_value(sheet.values(one.place), None, lang), Text(f"kit.{check.verdict}")(lang)
                label = f"{one.condition.label(lang)} ({place})"
                lines.append(Line(label, "u", value=f"{check.utilisation:.0f}", unit="%", clause=verdict))
        return [*lines, verdict_line(self.verdict, self.open_points, lang)]

    def __repr__(self) -> str:
        return f"<{self.heading()}: {self.verdict}>"


def check_design(design: Design, accept: str | Sequence[str] = ()) -> WorkedDesign:
    """Work out every sheet that has its inputs. Wrong input raises an `InputError` that names the sheet.

    `accept` names, for all sheets, the assumptions that the engineer takes on and the keys of unusual inputs.
    """
    refuse_unknown(design, SHEETS)
    accepted = accept.split(";") if isinstance(accept, str) else list(accept)
    values, worked = Values({}), dict[str, WorkedSheet]()
    for sheet in SHEETS:
        if is_unfilled(design, sheet) or any(source.key not in worked for source in sheet.draws_on):
            continue
        try:
            inputs = SheetInputs(design, sheet)
            values.give(inputs.given)
            points = [point for source in sheet.draws_on for point in worked[source.key].open_points] + inputs.unusual
            if sheet is earthquake.EARTHQUAKE:
                values.give({earthquake.site["reference_ag"]: inputs.given[sheet["agr"]]})
                points += ["NTC"] * values(earthquake.italian_is_unused)
            worked[sheet.key] = WorkedSheet(sheet, values, accepted, points)
        except InputError as error:
            raise InputError.about(L[f"{sheet.key}_sheet"], error.text) from None
    return WorkedDesign(worked, accepted)
