"""Walls under vertical load, their shares of the earthquake, and their resistance to it. Compression is positive."""

from engine.checks.tables import count, total_where
from engine.checks.terms import any_of, call, is_blank, maximum, minimum, own_or, side_by_side, total, where
from engine.codes import en1996 as ec6
from engine.codes import en1998_1_forces
from engine.codes import en1998_1_masonry as ec8
from engine.design import actions, building, earthquake, materials
from engine.design.building import construction, height, plan_x, plan_y, tallest, walls
from engine.design.sheet import THESIS, WELL_UNDER, DesignSheet, L
from engine.masonry import wall_tables
from engine.text import YesNo

_NAME, _DIRECTION = ("name", L["wall"], "", None), ("direction", L["direction"], "", None)

VERTICAL = sheet = DesignSheet("vertical", [building.WALLS, materials.MATERIALS, actions.ACTIONS])

rho = sheet.given("rho", "ρ_n", "", ">=0.3; <=1; usual 0.75..1", None, ec6.SIMPLIFIED("4.2.2.4"))
own_height = sheet.given("own_wall_height", "", "m", ">0; optional; usual 2..40")
wall_height = sheet.step("wall_height", "H_z", "m", own_or(own_height, height))
wall_fcd = sheet.step("wall_fcd", "f_{cd,z}", "MPa", materials.fck / materials.gamma_c)
vertical = sheet.fill(
    sheet.table("vertical"),
    ec6.walls_under_vertical_load(
        *(walls.span(), actions.g_sum, actions.q_sum, wall_height),
        *(building.masonry_weight, building.concrete_weight, building.infill, actions.gamma_g, actions.gamma_q),
        *(materials.fd, wall_fcd, tallest, rho),
        *(actions.g_roof, actions.q.cases[1], building.top_height),
    ),
    *(_NAME, _DIRECTION, ("area", "A", "m²", 2), ("floor", "L'·B'", "m²", 2)),
    *(("ng", "N_g", "kN", 0), ("nq", "N_q", "kN", 0), ("ned", "N_{Ed}", "kN", 0)),
    *(("phi", "Φ", "", 2), ("nrd", "N_{Rd}", "kN", 0), ("ground", "N_{Ed}/N_{Rd}", "%", 0)),
    *(("top", L["top_storey"], "%", 0), ("used", "u", "%", 0)),
)
floor = total(vertical["floor"])
carried = sheet.step("floor_carried", "p_f", "%", 100 * floor / building.floor_area, digits=0)
sheet.conclude_table("vertical_used", vertical, "used", "u", ec6.walls_under_vertical_load.clause)
sheet.assumption("low_walls", wall_height < WELL_UNDER * height)
sheet.assumption("generous_walls", WELL_UNDER * call(wall_tables.greatest_own_ratio, walls.span(), tallest, rho) > 1)
sheet.assumption("floor_not_carried", carried < 90)
sheet.assumption("small_floor", floor > 1.5 * minimum(building.storeys["area"]))
computes_phi = count(walls["phi"]) < building.wall_count
sheet.assumption("beyond_simplified", computes_phi & ec6.beyond_simplified_method(height, actions.q_floor, tallest))


SHARES = sheet = DesignSheet("shares", [materials.MATERIALS, earthquake.EARTHQUAKE])

fixity = sheet.given("fixity", "α_K", "", ">=0.83; <=3.34", 3.33, THESIS)
openings_count = sheet.given("openings_count", "", "", YesNo, YesNo.YES)
as_masonry = sheet.given("as_masonry", "", "", YesNo, YesNo.NO)
delta = sheet.given("delta", "δ_t", "", ">=1; usual 1..2", en1998_1_forces.OUTERMOST_TORSION, ec8.EN("4.3.3.2.4"))
e_concrete = sheet.step("e_concrete", "E_b", "MPa", where(as_masonry, materials.e_mod, materials.ecm), digits=0)
g_concrete = sheet.step("g_concrete", "G_b", "MPa", where(as_masonry, materials.g_mod, materials.ecm / 2.4), digits=0)
shares = sheet.fill(
    sheet.table("shares"),
    call(
        wall_tables.shares,
        *(walls.span(), height, materials.e_mod, materials.g_mod, e_concrete, g_concrete, fixity, openings_count),
        *(*earthquake.shear.cases, *earthquake.moment.cases),
        *(delta, plan_x, plan_y, building.mass_x, building.mass_y),
    ),
    *(_NAME, _DIRECTION, ("solid", "K_e", "MN/m", 1), ("k1", "k_1", "", 2), ("k", "K", "MN/m", 1)),
    *(("share", "K/ΣK", "%", 2), ("direct", "V_0", "kN", 1), ("v", "V_{Ed}", "kN", 1), ("m", "M_{Ed}", "kNm", 0)),
)
for key, symbol, unit in (("k", "ΣK", "MN/m"), ("share", "Σ(K/ΣK)", "%"), ("direct", "ΣV_0", "kN")):
    by_direction = (total_where(shares["direction"], axis, shares[key]) for axis in "xy")
    sheet.step(f"{key}_total", symbol, unit, side_by_side(*by_direction), digits=1)
shear = sheet.step("shear_again", "V_E", "kN", earthquake.shear, digits=1)
sheet.require("shares_differ", abs(sheet["direct_total"] - shear) < 0.001)
*_, torsional = sheet.listed(
    call(wall_tables.centre, walls.span(), shares["k"]),
    *(("centre_x", "x_s", "m", 2), ("centre_y", "y_s", "m", 2), ("torsional", "J", "MNm", 0)),
)
spread_x, spread_y = (maximum(walls[axis]) - minimum(walls[axis]) for axis in "xy")
sheet.assumption("walls_off_plan", any_of(spread_x > 1.1 * plan_x, spread_y > 1.1 * plan_y))
sheet.assumption("no_torsion", is_blank(torsional) & (delta < en1998_1_forces.LEAST_TORSION))


IN_PLANE = sheet = DesignSheet("in_plane", [VERTICAL, SHARES])

own_gamma_m = sheet.given("own_gamma_m", "", "", ">=1; optional; usual 1.5..3")
recommended = ec8.seismic_gamma_m(materials.gamma_m)
gamma_m = sheet.step("gamma_m_seismic", "γ_{M,E}", "", own_or(own_gamma_m, recommended), ec8.seismic_gamma_m.clause)
gamma_s = sheet.given("gamma_s_seismic", "γ_{s,E}", "", ">=1; usual 1..1.3", 1, ec8.seismic_gamma_m.clause)
fyd = sheet.step("fyd_seismic", "f_{yd,E}", "MPa", materials.fyk / gamma_s, digits=1)
lasting_share = actions.lasting_sum / actions.q_sum
psi = sheet.step("psi_walls", "ψ_2", "", where(actions.q_sum > 0, lasting_share, 0))
own_fvk = sheet.given("own_fvk", "", "MPa", ">0; optional; usual 0.05..1.5")
net = sheet.given("net", "", "", YesNo, YesNo.YES)
tie = sheet.given("tie", "h_v", "m", ">=0.15; usual 0.15..0.6", 0.25, ec8.EN("9.5.3"))
tie_steel = sheet.given("tie_steel", "A_{s,v}", "cm²", ">0; optional; usual 3..50")
in_plane = sheet.fill(
    sheet.table("in_plane"),
    ec6.walls_in_plane(
        *(walls.span(), vertical.span("ng", "nq"), shares.span("v", "m"), psi, construction),
        *(materials.fk, materials.fvk_initial, materials.fvk_limit, gamma_m, fyd, materials.fck, materials.gamma_c),
        *(tie, net, as_masonry, own_fvk, tie_steel),
    ),
    *(_NAME, ("n", "N_{Ed}", "kN", 1), ("v", "V_{Ed}", "kN", 0), ("m", "M_{Ed}", "kNm", 0)),
    *(("fvk", "f_{vk}", "MPa", 3), ("vrd", "V_{Rd}", "kN", 1), ("shear", "u_V", "%", 1)),
    *(("z", "z", "m", 2), ("fed", "F_{Ed}", "kN", 1), ("frd", "F_{Rd}", "kN", 1), ("compression", "u_F", "%", 1)),
    *(("steel", "A_s", "cm²", 1), ("needed", "A_{s,req}", "cm²", 1), ("tension", "u_s", "%", 0)),
    ("used", "u", "%", 0),
)
sheet.conclude_table("shear_used", in_plane, "shear", "u_V", ec6.walls_in_plane.clause)
sheet.conclude_table("compression_used", in_plane, "compression", "u_F", THESIS)
sheet.conclude_table("tension_used", in_plane, "tension", "u_s", THESIS)
ground_acceleration = earthquake.ag * earthquake.soil_factor
sheet.assumption("thin_walls", ec8.too_thin_for_shear(construction, building.thinnest, rho * tallest))
sheet.assumption("unreinforced_barred", ec8.too_strong_for_unreinforced(construction, ground_acceleration))
sheet.assumption("low_gamma_m", gamma_m < 0.99 * recommended)
sheet.assumption("weak_masonry", ec8.too_weak(materials.fb, materials.fm))
sheet.assumption("generous_shear", ~net | ~is_blank(own_fvk))
