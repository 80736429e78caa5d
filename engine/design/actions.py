"""Loads and their combinations, in kN/m² and downward: Gotovac (2016) §4. Two cases are a floor and the roof."""

from engine.checks.steps import Step
from engine.checks.terms import Term, any_of, call, maximum, minimum, own_or, side_by_side, total
from engine.codes import en1990, en1991, en1998_1_forces
from engine.design.building import BUILDING, height, storey_count
from engine.design.sheet import WELL_UNDER, DesignSheet, L, column
from engine.loads import floors
from engine.loads.climate import Terrain
from engine.loads.floors import Use

ACTIONS = sheet = DesignSheet("actions", [BUILDING])
_LEAST_IMPOSED = 0.6
"""Of the recommended qk: the lowest that EN 1991-1-1 table 6.2 offers a national annex."""


def _permanent(level: str, symbol: str) -> Step:
    layers = sheet.table(
        f"{level}_layers",
        column("name", L["layer"], "", "text; optional"),
        column("thickness", "d", "m", ">0; optional; usual 0.001..0.8", 3),
        column("unit_weight", "γ", "kN/m³", ">0; optional; usual 0.1..80", 1),
        column("load", L["or_load"], "kN/m²", ">=0; optional; usual 0.02..15; or 0", 2),
    )
    sheet.fill(layers, call(floors.layer_table, layers.span()), ("g", "g", "kN/m²", 2))
    return sheet.step(f"g_{level}", symbol, "kN/m²", total(layers["g"]))


def _imposed(level: str, index: str) -> tuple[Step, Step, Term]:
    """The load, its ψ2, and the condition that either is lower than the standard allows."""
    use = sheet.given(f"{level}_use", "", "", Use, None, en1991.imposed_load.clause)
    rows = (f"{level}_qk", "", "kN/m²", 2), (f"{level}_psi_table", "", "", 2)
    load_table, psi_table = sheet.listed(en1991.imposed_load(use), *rows)
    own_load = sheet.given(f"{level}_own_q", "", "kN/m²", ">=0; optional; usual 0.2..10; or 0")
    own_psi = sheet.given(f"{level}_own_psi", "", "", ">=0; <=1; optional")
    load = sheet.step(f"q_{level}", f"q_{index}", "kN/m²", own_or(own_load, load_table))
    psi = sheet.step(f"psi_{level}", f"ψ_{{2,{index}}}", "", own_or(own_psi, psi_table), en1990.EN("A1.2.2"))
    return load, psi, (load < _LEAST_IMPOSED * load_table) | (psi < psi_table)


def _of_all_levels(load: Step) -> Step:
    floor, roof = load.cases
    return sheet.step(f"{load.key}_sum", f"Σ{load.symbol}", "kN/m²", (storey_count - 1) * floor + roof)


g_floor, g_roof = _permanent("floor", "g_f"), _permanent("roof", "g_r")
q_floor, psi_floor, low_on_floor = _imposed("floor", "f")
q_roof, psi_roof, low_on_roof = _imposed("roof", "r")

sk = sheet.given("sk", "s_k", "kN/m²", ">=0; usual 0.2..10")
pitch = sheet.given("pitch", "α_r", "°", ">=0; <=90; usual 0..60", 0)
snow_exposure = sheet.given("snow_exposure", "C_e", "", ">0; usual 0.8..1.2", 1, en1991.SNOW("5.2"))
snow_thermal = sheet.given("snow_thermal", "C_t", "", ">0; <=1; usual 0.8..1", 1, en1991.SNOW("5.2"))
snow_shape = sheet.by("snow_shape", "μ_1", "", en1991.snow_shape, pitch)
snow = sheet.by("snow", "s", "kN/m²", en1991.snow_load, snow_shape, snow_exposure, snow_thermal, sk)

vb0 = sheet.given("vb0", "v_{b,0}", "m/s", ">0; usual 15..55")
wind_factor = sheet.given("wind_factor", "c_v", "", ">0; usual 0.7..2", 1, en1991.WIND("4.2"))
terrain = sheet.given("terrain", "", "", Terrain, Terrain.OPEN, en1991.WIND("4.3.2"))
own_exposure = sheet.given("own_exposure", "", "", ">0; optional; usual 1..5")
qb = sheet.by("qb", "q_b", "kN/m²", en1991.velocity_pressure, wind_factor, vb0)
exposure_computed = en1991.exposure_factor(height, terrain)
exposure = sheet.step("exposure", "c_e", "", own_or(own_exposure, exposure_computed), en1991.exposure_factor.clause)
pressure_factor = sheet.given("pressure_factor", "c_p", "", ">=-3; <=3", [0.8, -0.5, 0.2, -0.3])
pressure = sheet.by("pressure", "w", "kN/m²", en1991.wind_pressure, qb, exposure, pressure_factor)

gamma_g = sheet.given("gamma_g", "γ_G", "", ">=1; usual 1.2..1.5", en1990.GAMMA_G, en1990.EN("A1.3.1"))
gamma_q = sheet.given("gamma_q", "γ_Q", "", ">=1; usual 1.3..1.6", en1990.GAMMA_Q, en1990.EN("A1.3.1"))
snow_psi = sheet.given("snow_psi", "ψ_{2,s}", "", ">=0; <=1", 0, en1990.EN("A1.2.2"))
own_share = sheet.given("occupancy", "", "", ">=0; <=1; optional; usual 0.5..1", [None, None])
share_table = side_by_side(en1998_1_forces.mass_share(sheet["floor_use"]), 1)
mass_share = sheet.step("mass_share", "φ", "", own_or(own_share, share_table), en1998_1_forces.mass_share.clause)
g = sheet.step("g", "g", "kN/m²", side_by_side(g_floor, g_roof))
q = sheet.step("q", "q", "kN/m²", side_by_side(q_floor, en1991.roof_load(q_roof, snow)), en1991.roof_load.clause)
lasting_on_roof = maximum(psi_roof * q_roof, snow_psi * snow)
lasting = sheet.step("lasting", "q_2", "kN/m²", side_by_side(psi_floor * q_floor, lasting_on_roof))
sheet.by("ultimate", "p_d", "kN/m²", en1990.ultimate, gamma_g, g, gamma_q, q)
sheet.by("characteristic", "p_k", "kN/m²", en1990.characteristic, g, q)
sheet.by("quasi_permanent", "p_{qp}", "kN/m²", en1990.quasi_permanent, g, lasting)
seismic_load = sheet.by("seismic_load", "p_E", "kN/m²", en1998_1_forces.seismic_load, g, mass_share, lasting)
g_sum, q_sum, lasting_sum = map(_of_all_levels, (g, q, lasting))

windward, leeward, *_ = pressure_factor.cases
sheet.assumption("light_floor", minimum(g_floor, g_roof) < 0.3)
sheet.assumption("low_imposed", any_of(low_on_floor, low_on_roof))
sheet.assumption("low_wind", any_of(exposure < WELL_UNDER * exposure_computed, windward - leeward < 0.8))
