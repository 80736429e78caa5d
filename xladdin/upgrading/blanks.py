"""Today's template, blank, with the sheets that an earlier workbook has."""

from collections.abc import Callable, Sequence
from functools import partial

from engine.kinematics.catalogue import ENTRIES
from engine.text import Language
from workbook_templates.from_model.mechanism_sheet import blank_mechanism_sheet
from workbook_templates.kit import Book, Ref, Sheet
from workbook_templates.labels import labels
from workbook_templates.project import Mechanism, Project
from workbook_templates.templates.catalogue import ChainInput, EntryInput, chain_sheet, entry_sheet
from workbook_templates.templates.catalogue.beam import beam_sheet
from workbook_templates.templates.mechanisms.assessment import Assessment
from workbook_templates.templates.mechanisms.mechanism import mechanism_sheet
from workbook_templates.templates.outline import Outlined, outline_sheet
from xladdin.upgrading.earlier import Earlier
from xladdin.workbooks import build

OUT_OF_PLANE = ("mechanisms", "catalogue", "outline", "model")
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


def _while_rescanned(summary: Sheet, model: Earlier) -> None:
    """No pass stands once the model has changed since its scan."""
    lang = summary.lang
    rows = {text: row for (row, column), text in model.sheet.stored.items() if column == 1}
    if scanned := rows.get(_MODEL["scanned"](lang)):
        hashes = Ref(model.name, scanned, 2), Ref(model.name, rows[_MODEL["sha256"](lang)], 3)
        summary.withhold(f"{hashes[0]}<>{hashes[1]}", _MODEL["stale"])


def _out_of_plane(template: str, lang: Language, sheets: Sequence[Earlier], picture: Picture) -> Book:
    assessment = Assessment(template, Project(), lang)
    for model in (earlier for earlier in sheets if is_model_sheet(earlier, lang)):
        _while_rescanned(assessment.book.sheets[0], model)
    mechanisms = [sheet for earlier in sheets if (sheet := _mechanism(assessment, earlier, picture))]
    if any(earlier.title == _C["beam_title"](lang) for earlier in sheets):
        beam_sheet(assessment.book, {})
    return assessment.finish(mechanisms)


def blank(template: str, lang: Language, sheets: Sequence[Earlier], picture: Picture) -> Callable[[], Book]:
    """What builds it. `picture` gives the picture of a block that was taken from a model."""
    if template in OUT_OF_PLANE:
        return partial(_out_of_plane, template, lang, sheets, picture)
    return partial(build, template, lang)
