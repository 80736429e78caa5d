"""The actions sheet: Gotovac (2016) §4."""

from engine.loads.climate import Terrain
from engine.loads.floors import Use
from workbook_templates.kit import Block, Column
from workbook_templates.templates.design.form import Form, L, results
from workbook_templates.templates.design.work import Work


def _build_up(form: Form, key: str, symbol: str) -> None:
    form.heading(f"{key}_layers")
    columns: list[Column | Block] = [
        Column("name", L["layer"], rule="text; optional"),
        Column("thickness", "d", "m", ">0; optional; usual 0.001..0.8", digits=3),
        Column("unit_weight", "γ", "kN/m³", ">0; optional; usual 0.1..80", digits=1),
        Column("load", L["or_load"], "kN/m²", ">=0; optional; usual 0.02..15; or 0", digits=2),
        Block("KW_LAYERS([name:load])", results(("g", "g", "kN/m²", 2))),
    ]
    form.entries(f"{key}_layers", columns, 6)
    form.get(f"g_{key}", symbol, "kN/m²", f"SUM(@{key}_layers.g)")


def _imposed(form: Form) -> None:
    form.heading("imposed")
    for key, index in (("floor", "f"), ("roof", "r")):
        form.ask(f"{key}_use", "", "", Use, None, "EN 1991-1-1 6.3")
        form.column(f"KW_IMPOSED(@{key}_use)", (f"{key}_qk", "", "kN/m²", 2), (f"{key}_psi_table", "", "", 2))
        form.ask(f"{key}_own_q", "", "kN/m²", ">=0; optional; usual 0.2..10; or 0")
        form.ask(f"{key}_own_psi", "", "", ">=0; <=1; optional")
        form.get(f"q_{key}", f"q_{index}", "kN/m²", f"KW_OWN_OR(@{key}_own_q,@{key}_qk)", L["own_or_table"])
        psi = f"KW_OWN_OR(@{key}_own_psi,@{key}_psi_table)"
        form.get(f"psi_{key}", f"ψ_{{2,{index}}}", "", psi, L["own_or_table"], "EN 1990 A1.2.2")


def _snow(form: Form) -> None:
    form.heading("snow_heading", new_page=True)
    form.ask("sk", "s_k", "kN/m²", ">=0; usual 0.2..10")
    form.ask("pitch", "α_r", "°", ">=0; <=90; usual 0..60", 0)
    form.ask("snow_exposure", "C_e", "", ">0; usual 0.8..1.2", 1, "EN 1991-1-3 5.2")
    form.ask("snow_thermal", "C_t", "", ">0; <=1; usual 0.8..1", 1, "EN 1991-1-3 5.2")
    form.get("snow_shape", "μ_1", "", "KW_SNOW_SHAPE(@pitch)", "", "EN 1991-1-3 5.3.2")
    snow = "@snow_shape*@snow_exposure*@snow_thermal*@sk"
    form.get("snow", "s", "kN/m²", snow, "μ_1·C_e·C_t·s_k", "EN 1991-1-3 (5.1)")


def _wind(form: Form) -> None:
    form.heading("wind_heading")
    form.ask("vb0", "v_{b,0}", "m/s", ">0; usual 15..55")
    form.ask("wind_factor", "c_v", "", ">0; usual 0.7..2", 1, "EN 1991-1-4 4.2")
    form.ask("terrain", "", "", Terrain, Terrain.OPEN, "EN 1991-1-4 4.3.2")
    form.ask("own_exposure", "", "", ">0; optional; usual 1..5")
    form.get(
        "qb", "q_b", "kN/m²", "1.25/2*(@wind_factor*@vb0)^2/1000", "1.25/2·(c_v·v_{b,0})²/1000", "EN 1991-1-4 (4.10)"
    )
    exposure = "KW_OWN_OR(@own_exposure,KW_WIND_EXPOSURE(@height,@terrain))"
    form.get("exposure", "c_e", "", exposure, L["own_or_computed"], "EN 1991-1-4 (4.9)")
    form.heads(L["windward"], L["leeward"], L["inside_up"], L["inside_down"])
    form.ask("pressure_factor", "c_p", "", ">=-3; <=3", [0.8, -0.5, 0.2, -0.3])
    form.get("pressure", "w", "kN/m²", "@qb*@exposure*@pressure_factor", "", "EN 1991-1-4 5.2")
    form.note("wind_note")


def _combinations(form: Form) -> None:
    form.heading("combinations")
    form.ask("gamma_g", "γ_G", "", ">=1; usual 1.2..1.5", 1.35, "EN 1990 A1.3.1")
    form.ask("gamma_q", "γ_Q", "", ">=1; usual 1.3..1.6", 1.5, "EN 1990 A1.3.1")
    form.ask("snow_psi", "ψ_{2,s}", "", ">=0; <=1", 0, "EN 1990 A1.2.2")
    form.heads(L["floor"], L["roof"])
    form.ask("occupancy", "", "", ">=0; <=1; optional; usual 0.5..1", [None, None])
    shares = ["KW_OWN_OR(@occupancy,KW_MASS_SHARE(@floor_use))", "KW_OWN_OR(@occupancy,1)"]
    form.get("mass_share", "φ", "", shares, L["own_or_table"], "EN 1998-1 4.2.4")
    form.get("g", "g", "kN/m²", ["@g_floor", "@g_roof"])
    form.get("q", "q", "kN/m²", ["@q_floor", "MAX(@q_roof,@snow)"], L["q_shown"], "EN 1991-1-1 3.3.2")
    form.get("lasting", "q_2", "kN/m²", ["@psi_floor*@q_floor", "MAX(@psi_roof*@q_roof,@snow_psi*@snow)"], "ψ_2·q")
    form.get("ultimate", "p_d", "kN/m²", "@gamma_g*@g+@gamma_q*@q", "γ_G·g + γ_Q·q", "EN 1990 (6.10)")
    form.get("characteristic", "p_k", "kN/m²", "@g+@q", "g + q", "EN 1990 (6.14b)")
    form.get("quasi_permanent", "p_{qp}", "kN/m²", "@g+@lasting", "g + q_2", "EN 1990 (6.16b)")
    form.get("seismic_load", "p_E", "kN/m²", "@g+@mass_share*@lasting", "g + φ·q_2", "EN 1998-1 (3.17)")
    for key, symbol in (("g", "g"), ("q", "q"), ("lasting", "q_2")):
        floor, roof = form.refs(key)
        form.get(f"{key}_sum", f"Σ{symbol}", "kN/m²", f"(@storey_count-1)*{floor}+{roof}", L["sum_shown"])


def actions_sheet(work: Work) -> None:
    form = Form(work, "actions", ["building"])
    _build_up(form, "floor", "g_f")
    _build_up(form, "roof", "g_r")
    form.hint("layers_note")
    for section in (_imposed, _snow, _wind, _combinations):
        section(form)
    form.caution("MIN(@g_floor,@g_roof)<0.3", "light_floor")
    lower = "@q_floor<0.6*@floor_qk,@q_roof<0.6*@roof_qk,@psi_floor<@floor_psi_table,@psi_roof<@roof_psi_table"
    form.caution(f"OR({lower})", "low_imposed")
    windward, leeward = (ref.number for ref in form.refs("pressure_factor")[:2])
    form.caution(f"OR(@exposure<0.9*KW_WIND_EXPOSURE(@height,@terrain),{windward}-{leeward}<0.8)", "low_wind")
