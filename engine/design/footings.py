"""Strip and pad footings under centric load: Gotovac (2016) §7.4. Loads are in kN and act downward."""

from engine.checks.tables import in_any_row
from engine.checks.terms import total
from engine.codes import en1997
from engine.design.actions import gamma_g, gamma_q
from engine.design.building import walls
from engine.design.sheet import WELL_UNDER, DesignSheet, L, column
from engine.design.walls import VERTICAL, vertical

FOOTINGS = sheet = DesignSheet("footings", [VERTICAL])

bearing = sheet.given("bearing", "σ_{Rd}", "kPa", ">0; usual 50..1500", None, en1997.EN("6.5.2"))
depth = sheet.given("footing_depth", "h_t", "m", ">0; usual 0.2..2")
stem_thickness = sheet.given("stem_thickness", "t_n", "m", ">0; usual 0.1..1.5")
stem_height = sheet.given("stem_height", "h_n", "m", ">=0; usual 0.1..4; or 0")
stem_shorter = sheet.given("stem_shorter", "ΔL", "m", ">=0; usual 0..1", 0)
unit_weight = sheet.given("footing_weight", "γ_t", "kN/m³", ">0; usual 20..26", 25)

footings = sheet.table(
    "footings",
    column("name", L["footing"], "", "text"),
    column("length", "L", "m", ">0; usual 0.4..120", 2),
    column("width", "B", "m", ">0; usual 0.2..5", 2),
    column("own_ng", L["own_ng"], "kN", ">=0; optional; usual 1..50000; or 0", 0),
    column("own_nq", L["own_nq"], "kN", ">=0; optional; usual 1..50000; or 0", 0),
)
sheet.fill(
    footings,
    en1997.centric_footings(
        *(footings.span(), walls.span(), vertical.span("ng", "nq")),
        *(depth, stem_thickness * stem_height, stem_shorter, unit_weight, gamma_g, gamma_q, bearing),
    ),
    *(("carried", L["from_walls"], "kN", 0), ("ng", "N_g", "kN", 0), ("nq", "N_q", "kN", 0)),
    *(("own", "G_t", "kN", 1), ("stem", "G_n", "kN", 1), ("ned", "N_{Ed}", "kN", 1)),
    *(("least", "B_{min}", "m", 2), ("stress", "σ_{Ed}", "kPa", 1), ("used", "u", "%", 0)),
)
weight = sheet.step("foundation_weight", "G_{tem}", "kN", total(footings["own"]) + total(footings["stem"]), digits=1)
area = sheet.step("footing_area", "A_t", "m²", total(footings["own"]) / (unit_weight * depth), digits=1)
sheet.conclude_table("footings_used", footings, "used", "u", en1997.centric_footings.clause)

sheet.assumption("walls_without_footing", total(footings["carried"]) < total(vertical["ng"]) - 0.01)
less_variable = total(footings["nq"]) < WELL_UNDER * total(vertical["nq"])
sheet.assumption("footing_load_is_less", in_any_row(footings["ng"] < footings["carried"]) | less_variable)
