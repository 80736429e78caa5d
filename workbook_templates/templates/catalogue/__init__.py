"""The `catalogue` template: mechanisms from their dimensions or coordinates, with the nonlinear check and ties."""

from collections.abc import Mapping, Sequence

from engine.kinematics.beam import Item
from engine.kinematics.catalogue import ENTRIES
from engine.kinematics.mending import TieDesign
from engine.text import Language, labels
from workbook_templates.kit import Book
from workbook_templates.project import Project
from workbook_templates.templates import Template
from workbook_templates.templates.catalogue.beam import beam_sheet
from workbook_templates.templates.catalogue.entry import EntryInput, entry_sheet
from workbook_templates.templates.catalogue.free_form import ChainInput, SheetCells, chain_sheet
from workbook_templates.templates.mechanisms.assessment import Assessment

__all__ = ["ChainInput", "EntryInput", "SheetCells", "TieDesign", "catalogue_book", "chain_sheet", "entry_sheet"]

D = labels("dimensions")


def catalogue_book(
    project: Project,
    mechanisms: Sequence[ChainInput | EntryInput],
    lang: Language,
    beam: Mapping[str, Item] | None = None,
) -> Book:
    assessment = Assessment("catalogue", project, lang)
    book, site = assessment.book, assessment.site
    cells = [
        chain_sheet(book, site, m) if isinstance(m, ChainInput) else entry_sheet(book, site, m) for m in mechanisms
    ]
    if beam is not None:
        beam_sheet(book, beam)
    return assessment.finish([written.sheet for written in cells])


def _build(lang: Language, example: str | None) -> Book:
    if example is None:
        blank = [EntryInput(D[f"{key}_tab"], cls) for key, cls in ENTRIES.items()]
        return catalogue_book(Project(), [*blank, ChainInput(D["free_form_tab"])], lang, {})
    from workbook_templates.examples.catalogue import EXAMPLES

    chosen = EXAMPLES[example]
    return catalogue_book(chosen.project, chosen.mechanisms, lang, chosen.beam)


TEMPLATE = Template(
    "catalogue",
    "Out-of-plane mechanisms from their dimensions, with displacement capacity and ties",
    _build,
    ("gable", "zagreb", "house"),
)
