"""The sheets that stand before the mechanisms in every out-of-plane workbook."""

from collections.abc import Sequence

from engine.text import Language
from workbook_templates.kit import Book, Sheet
from workbook_templates.project import Project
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
        self._summary.upstream += [self.site.sheet, loads_sheet(self.book, self.site, project.floors)]

    def finish(self, mechanisms: Sequence[Sheet]) -> Book:
        others = len(self.book.sheets) - len(mechanisms)
        fill_summary(self._summary, [sheet.name for sheet in mechanisms], others, self.site)
        return self.book
