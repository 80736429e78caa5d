"""The walls, entered once, and the building that they make."""

from engine.masonry.walls import Construction, Direction, WallKind
from workbook_templates.kit import Column
from workbook_templates.templates.design.form import Form, L
from workbook_templates.templates.design.work import Work

WALL_COLUMNS = (
    Column("name", L["wall"], rule="text"),
    Column("direction", L["direction"], rule=Direction),
    Column("kind", L["kind"], rule=WallKind),
    Column("thickness", "t", "m", ">0; usual 0.1..1.5", digits=2),
    Column("length", "L", "m", ">0; usual 0.2..60", digits=2),
    Column("openings", "Σo", "m", ">=0; usual 0..40", digits=2),
    Column("floor_length", "L'", "m", ">=0; usual 0..60", digits=2),
    Column("floor_width", "B'", "m", ">=0; usual 0..15", digits=2),
    Column("area", "A", "m²", ">0; optional; usual 0.04..30", digits=2),
    Column("phi", "Φ", "", ">=0.01; <=1; optional; usual 0.1..0.9", digits=2),
    Column("end_span", "l_f", "m", ">0; optional; usual 1..10", digits=2),
    Column("x", "x", "m", "number; optional", digits=2),
    Column("y", "y", "m", "number; optional", digits=2),
    Column("footing", L["footing"], rule="text; optional"),
)


def walls_sheet(work: Work) -> None:
    form = Form(work, "walls", widths=(22, 9, 15, *[8.5] * 10, 20), landscape=True)
    form.heading("walls_heading")
    form.note("walls_note")
    form.hint("walls_optional_note")
    form.hint("walls_room_note")
    form.entries("walls", WALL_COLUMNS, 55, long=True)


def building_sheet(work: Work) -> None:
    form = Form(work, "building", ["walls"])
    form.heading("building_heading")
    form.ask("construction", "", "", Construction)
    form.ask("plan_x", "L_x", "m", ">0; usual 2..120")
    form.ask("plan_y", "L_y", "m", ">0; usual 2..120")
    form.ask("mass_x", "x_m", "m", "number; optional")
    form.ask("mass_y", "y_m", "m", "number; optional")
    form.ask("masonry_weight", "γ_z", "kN/m³", ">0; usual 4..28")
    form.ask("concrete_weight", "γ_b", "kN/m³", ">0; usual 4..28", 25)
    form.ask("infill", "k_o", "", ">=0; <=1", 0.4)
    form.heading("storeys_heading")
    columns = [
        Column("name", L["storey"], rule="text; optional"),
        Column("height", "h", "m", ">0; usual 2..6", digits=2),
        Column("area", "A", "m²", ">0; usual 10..5000", digits=1),
        Column("own_walls", "G_z", "kN", ">=0; optional", digits=1),
        Column("other", "G_o", "kN", ">=0; optional; usual 2..20000; or 0", digits=1),
    ]
    form.entries("storeys", columns, 6)
    form.note("storeys_note")
    form.column(
        "KW_STOREYS(@storeys.height:other)",
        ("storey_count", "n", "", 0),
        ("height", "H", "m", 2),
        ("tallest", "h_{max}", "m", 2),
        ("top_height", "h_n", "m", 2),
        ("floor_area", "A_f", "m²", 1),
    )
    form.heading("wall_totals")
    form.column(
        "KW_WALLS_TOTALS(@walls,@masonry_weight,@concrete_weight,@infill,@height)",
        ("wall_count", "", "", 0),
        ("wall_weight", "w_z", "kN/m", 1),
        ("area_x", "A_x", "m²", 2),
        ("area_y", "A_y", "m²", 2),
        ("ac_x", "A_{c,x}", "m²", 2),
        ("ac_y", "A_{c,y}", "m²", 2),
        ("second_x", "l_{2,x}", "m", 2),
        ("second_y", "l_{2,y}", "m", 2),
        ("length_factor", "k", "", 2),
        ("thinnest", "t_{min}", "m", 2),
    )
    form.note("wall_totals_note")
