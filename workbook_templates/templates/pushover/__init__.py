"""The `pushover` template: a building's equivalent frame and its N2 verdicts, before and after strengthening."""

from engine.text import Language, labels
from workbook_templates.examples import herzegovina
from workbook_templates.kit import Book
from workbook_templates.templates import Template
from workbook_templates.templates.n2.action import action_sheet
from workbook_templates.templates.pushover.analyses import STATES, frame_sheet
from workbook_templates.templates.pushover.details import damage_sheet, working_sheet
from workbook_templates.templates.pushover.inputs import structure_sheets
from workbook_templates.templates.pushover.results import results_sheet
from workbook_templates.templates.pushover.summary import WIDTHS, fill_summary

L = labels("pushover")


def pushover_book(lang: Language, example: str | None) -> Book:
    book = Book("pushover", lang)
    summary = book.sheet(L["summary"], L["summary_title"], widths=WIDTHS)
    target = summary.target_input()
    if example:
        book.describe(L["project"], L["site"])
        summary.note(L["example_note"])
        structure = structure_sheets(book, herzegovina.HOUSE, herzegovina.STRENGTHENING)
        action = action_sheet(book, herzegovina.HOUSE.site, needs=())
    else:
        structure = structure_sheets(book, None, ())
        action = action_sheet(book, None)
    frame, stores = frame_sheet(book, structure)
    states = [
        results_sheet(book, name, frame, store, action, target) for name, store in zip(STATES, stores, strict=True)
    ]
    working_sheet(book, states, action)
    damage_sheet(book, states, "P2" if example else None)
    summary.upstream += [state.sheet for state in states]
    fill_summary(summary, book.sheets, states, action, target, structure.added)
    return book


TEMPLATE = Template(
    "pushover", "A whole building: equivalent-frame pushover and N2 verdicts", pushover_book, ("herzegovina",)
)
