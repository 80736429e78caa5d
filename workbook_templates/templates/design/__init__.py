"""The `design` template: a masonry building from its loads to its footings, after Gotovac (2016)."""

from engine.design.inputs import Design
from engine.text import Language
from workbook_templates.kit import Book
from workbook_templates.templates import Template
from workbook_templates.templates.design import actions, building, earthquake, foundations, members, wall_checks
from workbook_templates.templates.design.materials import materials_sheet
from workbook_templates.templates.design.summary import fill_summary, open_summary
from workbook_templates.templates.design.work import Work

_SHEETS = (
    materials_sheet,
    building.walls_sheet,
    building.building_sheet,
    actions.actions_sheet,
    earthquake.earthquake_sheet,
    earthquake.simple_building_sheet,
    wall_checks.vertical_sheet,
    wall_checks.shares_sheet,
    wall_checks.in_plane_sheet,
    members.slab_sheet,
    members.beam_sheet,
    members.column_sheet,
    foundations.footings_sheet,
    foundations.strip_sheet,
    foundations.base_sheet,
)


def design_work(design: Design, lang: Language) -> Work:
    """The workbook, with the place of each of its cells."""
    work = Work(Book("design", lang), design)
    open_summary(work)
    for add_sheet in _SHEETS:
        add_sheet(work)
    fill_summary(work)
    return work


def example(name: str | None) -> Design:
    from workbook_templates.examples import design

    return Design() if name is None else design.EXAMPLES[name]()


TEMPLATE = Template(
    "design",
    "A masonry building from loads to footings: walls, earthquake, concrete members and foundations",
    lambda lang, name: design_work(example(name), lang).book,
    ("gotovac", "house"),
)
