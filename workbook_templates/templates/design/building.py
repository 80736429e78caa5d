"""The sheets of the walls and of the building."""

from engine.design.building import BUILDING, WALLS, walls
from workbook_templates.templates.design.form import Form, kit_column
from workbook_templates.templates.design.work import Work

WALL_COLUMNS = tuple(map(kit_column, walls.inputs))


def walls_sheet(work: Work) -> None:
    form = Form(work, WALLS, (22, 9, 15, *[8.5] * 10, 20), landscape=True)
    form.section("walls_heading")
    form.note("walls_note")
    form.hint("walls_optional_note", "walls_room_note")
    form.inputs("walls", 55, long=True)
    form.finish()


def building_sheet(work: Work) -> None:
    form = Form(work, BUILDING)
    form.section("building_heading", "infill")
    form.section("storeys_heading")
    form.inputs("storeys", 6)
    form.note("storeys_note")
    form.through("floor_area")
    form.section("wall_totals", "thinnest")
    form.note("wall_totals_note")
    form.finish()
