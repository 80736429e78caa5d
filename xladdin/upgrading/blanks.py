"""Today's template, blank, with the sheets that an earlier workbook has."""

import json
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from engine.kinematics.catalogue import ENTRIES
from engine.seismic.building import Building
from engine.seismic.first_mode import PeriodRule
from engine.text import Language, YesNo, labels
from workbook_templates.from_model.mechanism_sheet import blank_mechanism_sheet
from workbook_templates.from_model.outdated import ScannedPart, while_as_cut, while_as_scanned, while_floors_stay
from workbook_templates.from_model.records import RECORD_COLUMN
from workbook_templates.kit import Book, Ref, Sheet, quoted
from workbook_templates.kit.styles import plain
from workbook_templates.project import Mechanism, Project
from workbook_templates.templates.catalogue import ChainInput, EntryInput, chain_sheet, entry_sheet
from workbook_templates.templates.catalogue.beam import beam_sheet
from workbook_templates.templates.mechanisms.assessment import Assessment
from workbook_templates.templates.mechanisms.building import Site
from workbook_templates.templates.mechanisms.mechanism import mechanism_sheet
from workbook_templates.templates.outline import Outlined, outline_sheet
from xladdin.audit.first_format import checks_displacement
from xladdin.files import FileError
from xladdin.readers.building import to_building
from xladdin.upgrading.earlier import Earlier
from xladdin.workbooks import build

OUT_OF_PLANE = ("mechanisms", "catalogue", "outline", "model")
_U = labels("upgrade")
_M, _C, _D, _MODEL = (labels(subject) for subject in ("mechanisms", "catalogue", "dimensions", "model"))

Picture = Callable[[Earlier], bytes | None]


def is_model_sheet(earlier: Earlier, lang: Language) -> bool:
    """It is the record of a scan or a cut, and is kept as it is."""
    return earlier.title in (_MODEL["scan_title"](lang), _MODEL["model_title"](lang))


def _mechanism(assessment: Assessment, earlier: Earlier, picture: Picture) -> Sheet | None:
    book, site, name = assessment.book, assessment.site, earlier.name
    lang, title = book.lang, earlier.title
    for blocks, key in enumerate(("one_block_title", "two_blocks_title"), start=1):
        if title == _M[key](lang):
            return mechanism_sheet(book, site, Mechanism(name, blocks=blocks))
    for key, entry in ENTRIES.items():
        if title == _D[f"{key}_title"](lang):
            return entry_sheet(book, site, EntryInput(name, entry)).sheet
    if title == labels("outline")["title"](lang):
        return outline_sheet(book, site, name, Outlined())
    if title != _C["free_form_title"](lang):
        return None
    for table in (table for table in earlier.tables if table.first_head == _MODEL["masonry"](lang)):
        return blank_mechanism_sheet(assessment, name, table.last - table.head, picture(earlier))
    return chain_sheet(book, site, ChainInput(name)).sheet


def _scanned_parts(model: Earlier, lang: Language) -> Iterator[ScannedPart]:
    """From the ranking, whose columns B, E and G have the part, its ratio, and whether it got a sheet."""
    stored = model.sheet.stored
    for row in sorted(row for (row, column), value in stored.items() if column == 5 and isinstance(value, int | float)):
        has_sheet = stored.get((row, 7)) == YesNo.YES.text(lang)
        yield ScannedPart(str(stored.get((row, 2))), float(str(stored[row, 5])), has_sheet)


def _origin(model: Earlier) -> tuple[Building, list[dict[str, Any]]]:
    """The building and the floors for which the workbook was written."""
    try:
        origin = json.loads(str(model.sheet.stored[1, RECORD_COLUMN]))["origin"]
        return to_building(origin["building"], model.name), origin["floors"]
    except (KeyError, TypeError, json.JSONDecodeError) as error:
        raise FileError(f"{model.name}: its record is damaged. Write the workbook anew with cut or scan.") from error


def _while_up_to_date(assessment: Assessment, model: Earlier) -> None:
    """No pass stands once the model, the building or a floor has changed since it was taken."""
    summary, site, lang = assessment.book.sheets[0], assessment.site, assessment.book.lang
    found = {text: row for (row, column), text in model.sheet.stored.items() if column == 1}
    rows = {key: found.get(_MODEL[key](lang), 0) for key in ("scanned", "sha256", "for_height", "left_out")}
    building, floors = _origin(model)
    if rows["scanned"]:
        hashes = Ref(model.name, rows["scanned"], 2), Ref(model.name, rows["sha256"], 3)
        summary.withhold(f"{hashes[0]}<>{hashes[1]}", _MODEL["stale"])
        while_as_scanned(summary, site, building, list(_scanned_parts(model, lang)), weakest_shown=False)
    elif rows["left_out"]:
        height = Ref(model.name, rows["for_height"], 3) if rows["for_height"] else building.height
        while_as_cut(summary, site, height, Ref(model.name, rows["left_out"], 3))
    while_floors_stay(summary, assessment.floors, floors)


def _while_period_rule_unchosen(site: Site, sheets: Sequence[Earlier], lang: Language) -> None:
    """The first format came with T1 = 0.016·H chosen. The point also outlasts a further upgrade."""
    name, words = _U["period_rule_name"], _U["period_rule"]
    if not any(earlier.is_first_format or earlier.has_line(plain(words(lang))) for earlier in sheets):
        return
    given, rule, tb = site.given, quoted(PeriodRule.KUHAR.value), site.shape[1]
    conditions = [f'TRIM({given["period"]})=""', f"TRIM({given['period_rule']})={rule}"]
    if not checks_displacement(earlier.placed for earlier in sheets):
        conditions.append(f"{site.period}<{tb}")  # Only below TB does the longer estimate give a greater Se.
    site.sheet.assumption(name, f"AND({','.join(conditions)})", words)


def _out_of_plane(template: str, lang: Language, sheets: Sequence[Earlier], picture: Picture) -> Book:
    assessment = Assessment(template, Project(), lang)
    for model in (earlier for earlier in sheets if is_model_sheet(earlier, lang)):
        _while_up_to_date(assessment, model)
    _while_period_rule_unchosen(assessment.site, sheets, lang)
    mechanisms = [sheet for earlier in sheets if (sheet := _mechanism(assessment, earlier, picture))]
    if any(earlier.title == _C["beam_title"](lang) for earlier in sheets):
        beam_sheet(assessment.book, {})
    return assessment.finish(mechanisms)


def blank(template: str, lang: Language, sheets: Sequence[Earlier], picture: Picture) -> Callable[[], Book]:
    """What builds it. `picture` gives the picture of a block that was taken from a model."""
    if template in OUT_OF_PLANE:
        return partial(_out_of_plane, template, lang, sheets, picture)
    return partial(build, template, lang)
