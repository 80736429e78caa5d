"""The walls, entered once, and the building that they make. Sizes are in m."""

from engine.checks.terms import call
from engine.design.sheet import DesignSheet, L, column
from engine.masonry import wall_tables
from engine.masonry.walls import Construction, Direction, WallKind
from engine.seismic import lateral_force

WALLS = DesignSheet("walls")
walls = WALLS.table(
    "walls",
    column("name", L["wall"], "", "text"),
    column("direction", L["direction"], "", Direction),
    column("kind", L["kind"], "", WallKind),
    column("thickness", "t", "m", ">0; usual 0.1..1.5", 2),
    column("length", "L", "m", ">0; usual 0.2..60", 2),
    column("openings", "Σo", "m", ">=0; usual 0..40", 2),
    column("floor_length", "L'", "m", ">=0; usual 0..60", 2),
    column("floor_width", "B'", "m", ">=0; usual 0..15", 2),
    column("area", "A", "m²", ">0; optional; usual 0.04..30", 2),
    column("phi", "Φ", "", ">=0.01; <=1; optional; usual 0.1..0.9", 2),
    column("end_span", "l_f", "m", ">0; optional; usual 1..10", 2),
    column("x", "x", "m", "number; optional", 2),
    column("y", "y", "m", "number; optional", 2),
    column("footing", L["footing"], "", "text; optional"),
)

BUILDING = sheet = DesignSheet("building", [WALLS])

construction = sheet.given("construction", "", "", Construction)
plan_x = sheet.given("plan_x", "L_x", "m", ">0; usual 2..120")
plan_y = sheet.given("plan_y", "L_y", "m", ">0; usual 2..120")
mass_x = sheet.given("mass_x", "x_m", "m", "number; optional")
mass_y = sheet.given("mass_y", "y_m", "m", "number; optional")
masonry_weight = sheet.given("masonry_weight", "γ_z", "kN/m³", ">0; usual 4..28")
concrete_weight = sheet.given("concrete_weight", "γ_b", "kN/m³", ">0; usual 4..28", 25)
infill = sheet.given("infill", "k_o", "", ">=0; <=1", 0.4)

storeys = sheet.table(
    "storeys",
    column("name", L["storey"], "", "text; optional"),
    column("height", "h", "m", ">0; usual 2..6", 2),
    column("area", "A", "m²", ">0; usual 10..5000", 1),
    column("own_walls", "G_z", "kN", ">=0; optional", 1),
    column("other", "G_o", "kN", ">=0; optional; usual 2..20000; or 0", 1),
)
storey_count, height, tallest, top_height, floor_area = sheet.listed(
    call(lateral_force.storey_totals, storeys.span("height")),
    ("storey_count", "n", "", 0),
    ("height", "H", "m", 2),
    ("tallest", "h_{max}", "m", 2),
    ("top_height", "h_n", "m", 2),
    ("floor_area", "A_f", "m²", 1),
)
wall_count, wall_weight, area_x, area_y, ac_x, ac_y, second_x, second_y, length_factor, thinnest = sheet.listed(
    call(wall_tables.totals, walls.span(), masonry_weight, concrete_weight, infill, height),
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
