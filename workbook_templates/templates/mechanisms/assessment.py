"""The sheets that stand before the mechanisms in every out-of-plane workbook."""

from collections.abc import Sequence

from engine.checks.points import with_accepted
from engine.kinematics.judged import building_points
from engine.kinematics.plausibility import LOAD_RULES, SLIPS
from engine.seismic.building import RULES, Building
from engine.seismic.proportions import Disproportion
from engine.text import Language
from workbook_templates.accepting import accepted_values, assume, other_entries
from workbook_templates.kit import Book, Sheet
from workbook_templates.project import FLOOR_RULES, Project
from workbook_templates.site_block import ITALIAN_INPUTS, while_unused, withhold_while_unused
from workbook_templates.templates.mechanisms.building import building_sheet
from workbook_templates.templates.mechanisms.loads import loads_sheet
from workbook_templates.templates.mechanisms.summary import fill_summary, summary_sheet


class Assessment:
    """A workbook with its summary, building and loads sheets. Add the mechanisms' sheets to `book`, then `finish`."""

    def __init__(self, template: str, project: Project, lang: Language) -> None:
        self.book = Book(template, lang)
        self._summary = summary_sheet(self.book)
        self.book.describe(project.title, project.site)
        target = self._summary.target_input(project.building.target if project.building else 1.0)
        self.site = building_sheet(self.book, project.building, target)
        self._project = project
        self._loads, self.floors = loads_sheet(self.book, self.site, project.floors)
        self._summary.upstream += [self.site.sheet, self._loads]

    def _unused_on_the_sheet(self) -> None:
        """Those that an input file gave have open points of their own."""
        building = self._project.building
        from_file = [point.name for point in building_points(building)] if building else []
        withhold_while_unused(self.site.sheet, self.site.given, but=from_file)

    def _carry_building(self, building: Building) -> None:
        """An unusual value or a disproportion raises its own doubt on the sheet; any other becomes an assumption."""
        for point in building_points(building):
            if Disproportion.find(point.name):
                continue
            if point.value is None:
                is_italian = point.name.startswith(ITALIAN_INPUTS) and point.name in self.site.given
                assume(self.site.sheet, point, while_unused(self.site.given, [point.name]) if is_italian else "TRUE")
            elif point.accepted:
                (self._summary if point.name == "target" else self.site.sheet).accept(point.value)

    def _carry_points(self, building: Building, mechanisms: Sequence[Sheet]) -> None:
        """What the input files leave open stays open on the sheets, and what they accept is accepted."""
        self._carry_building(building)
        self._loads.accept(*accepted_values(self._project.floors, FLOOR_RULES, building.accept))
        points = with_accepted(self._project.points, building.accept)
        for point in points:
            assume(self.site.sheet, point)
        for sheet in mechanisms:
            sheet.accept(*(point.value for point in points if point.accepted and point.value is not None))
        known = [*RULES, *LOAD_RULES, *SLIPS, *FLOOR_RULES, *(point.name for point in points)]
        known += [which.text.en for which in Disproportion]
        for sheet in self.book.sheets:
            sheet.accept(*other_entries(building.accept, known))

    def finish(self, mechanisms: Sequence[Sheet]) -> Book:
        if self._project.building:
            self._carry_points(self._project.building, mechanisms)
        self._unused_on_the_sheet()
        for sheet in mechanisms:
            sheet.upstream.append(self._loads)  # The engineer may link any weight to it.
        accounted = (self._summary, *self._summary.upstream, *mechanisms)
        others = [sheet.name for sheet in self.book.sheets if sheet not in accounted]
        fill_summary(self._summary, [sheet.name for sheet in mechanisms], others, self.site)
        return self.book
