"""Putting the workbook together: the assessment's sheets, the sheet Model, and a sheet for each mechanism."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from engine.scan.search import Scan
from engine.text import Language, Text, labels
from workbook_templates.drawings.model_view import Views
from workbook_templates.from_model import model_sheet
from workbook_templates.from_model.assumptions import not_assessed
from workbook_templates.from_model.mechanism_sheet import mechanism_sheet
from workbook_templates.from_model.outdated import ScannedPart, while_as_cut, while_as_scanned, while_floors_stay
from workbook_templates.from_model.records import Source, Taken, keep_record
from workbook_templates.kit import Book, Sheet
from workbook_templates.project import Project
from workbook_templates.templates.mechanisms.assessment import Assessment

L = labels("model")


@dataclass(frozen=True)
class Contents:
    """`origin` holds the building and the settings, for `refresh`."""

    project: Project
    source: Source
    mechanisms: Sequence[Taken]
    assumptions: Sequence[Text]
    origin: Mapping[str, Any]
    scan: Scan | None = None


def _scope(summary: Sheet, contents: Contents, scan: Scan) -> None:
    lost = len(not_assessed(contents.source.model, scan))
    if lost:
        summary.assumption(L["scan_scope_name"], "TRUE", L["scan_scope"].format(count=lost))
    else:
        summary.warning("TRUE", L["scan_scope"].format(count=lost))
    if L["no_loads"] in contents.assumptions:
        summary.assumption(L["no_loads_name"], "TRUE", L["no_loads"])


def model_book(contents: Contents, lang: Language) -> Book:
    source, scan, building = contents.source, contents.scan, contents.project.building
    assert building is not None
    assessment, views = Assessment("model", contents.project, lang), Views(source.model.whole)
    book, site, summary = assessment.book, assessment.site, assessment.book.sheets[0]
    title = L["scan_title" if scan else "model_title"]
    sheet = book.sheet(L["model"], title, widths=model_sheet.WIDTHS, one_page=False)
    values = source.values(building.height, lang)
    cells = model_sheet.source_rows(sheet, values)
    if scan:
        with_sheets = {mechanism.name for mechanism in contents.mechanisms if "scanned" in mechanism.origin}
        _scope(summary, contents, scan)
        ratios = {finding.candidate.part.name: finding.ratio for finding in scan.governing}
        parts = [ScannedPart(name, ratio, name in with_sheets) for name, ratio in ratios.items()]
        while_as_scanned(summary, site, building, parts, scan.weakest_shown)
        scanned = model_sheet.ranking(sheet, scan, views, source.sha256, with_sheets)
        summary.withhold(f"{scanned}<>{cells['sha256']}", L["stale"])
        sheet.page_break()
    else:
        summary.warning("TRUE", L["cut_scope"])
        while_as_cut(summary, site, cells["for_height"], cells["left_out"])
    while_floors_stay(summary, assessment.floors, contents.project.floors)
    cells["datum_note"] = model_sheet.assumption_rows(sheet, contents.assumptions)[0]
    if scan:
        model_sheet.left_out_rows(sheet, not_assessed(source.model, scan))
    keep_record(sheet, cells, contents.origin, values)
    keep_record(site.sheet, {key: site.given[key] for key in ("height", "unit_weight")}, {}, {})
    return assessment.finish([mechanism_sheet(assessment, source, taken, views) for taken in contents.mechanisms])
