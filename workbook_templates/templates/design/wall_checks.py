"""The three long tables: walls under vertical load, their shares of the earthquake, and their resistance to it."""

from engine.constants import GRAVITY
from engine.text import YesNo
from workbook_templates.kit import Block, Column
from workbook_templates.templates.design.form import Form, L, results
from workbook_templates.templates.design.work import Work

_NAME, _DIRECTION = ("name", L["wall"], "", None), ("direction", L["direction"], "", None)


def _wall_table(form: Form, block: Block, *verdict: Column) -> None:
    form.results(form.key, [block, *verdict], form["walls"].height)
    form.require(f"ROWS(@{form.key}.name)=ROWS(@walls)", "outside_table")


def _verdict(formula: str) -> Column:
    return Column("verdict", L["verdict"], formula=formula, verdict=True)


def vertical_sheet(work: Work) -> None:
    form = Form(work, "vertical", ["walls", "materials", "actions"], (34, *[9.0] * 11, 16), landscape=True)
    form.heading("assumptions")
    form.ask("rho", "ρ_n", "", ">=0.3; <=1; usual 0.75..1", None, "EN 1996-3 4.2.2.4")
    form.ask("own_wall_height", "", "m", ">0; optional; usual 2..40")
    form.get("wall_height", "H_z", "m", "KW_OWN_OR(@own_wall_height,@height)", L["own_or_computed"])
    form.get("wall_fcd", "f_{cd,z}", "MPa", "@fck/@gamma_c", "f_{ck}/γ_c")
    form.note("vertical_note")
    form.note("phi_note")
    form.heading("vertical_heading")
    columns = results(
        *(_NAME, _DIRECTION, ("area", "A", "m²", 2), ("floor", "L'·B'", "m²", 2)),
        *(("ng", "N_g", "kN", 0), ("nq", "N_q", "kN", 0), ("ned", "N_{Ed}", "kN", 0)),
        *(("phi", "Φ", "", 2), ("nrd", "N_{Rd}", "kN", 0), ("ground", "N_{Ed}/N_{Rd}", "%", 0)),
        *(("top", L["top_storey"], "%", 0), ("used", "u", "%", 0)),
    )
    formula = (
        "KW_WALLS_VERTICAL(@walls,@g_sum,@q_sum,@wall_height,@masonry_weight,@concrete_weight,@infill,@gamma_g,@gamma_q,"
        f"@fd,@wall_fcd,@tallest,@rho,@g_roof,{form.refs('q')[1]},@top_height)"
    )
    _wall_table(form, Block(formula, columns), _verdict("[used]<=100"))
    form.heading("verdict")
    form.get("floor_carried", "p_f", "%", "100*SUM(@vertical.floor)/@floor_area", "100·Σ(L'·B')/A_f", digits=0)
    form.conclude_table("vertical_used", "vertical", "used", "u", "EN 1996-3 4.2.2")
    form.caution("@wall_height<0.9*@height", "low_walls")
    form.caution("@floor_carried<90", "floor_not_carried")
    small_storeys = "SUMPRODUCT(ISNUMBER(@storeys.area)*(@storeys.area<SUM(@vertical.floor)/1.5))"
    form.caution(f"OR(@floor_carried>150,{small_storeys}>0)", "small_floor")
    form.caution("AND(COUNT(@walls.phi)<@wall_count,OR(@height>12,@q_floor>5,@tallest>3.4))", "beyond_simplified")


def shares_sheet(work: Work) -> None:
    form = Form(work, "shares", ["materials", "earthquake"], (44, *[12.0] * 8), landscape=True)
    form.heading("assumptions")
    form.ask("fixity", "α_K", "", ">=0.83; <=3.34", 3.33, "Gotovac §5.3.2")
    form.ask("openings_count", "", "", YesNo, YesNo.YES)
    form.ask("as_masonry", "", "", YesNo, YesNo.NO)
    form.ask("delta", "δ_t", "", ">=1; usual 1..2", 1.6, "EN 1998-1 4.3.3.2.4")
    form.get("e_concrete", "E_b", "MPa", "IF(KW_FLAG(@as_masonry),@e_mod,@ecm)", digits=0)
    form.get("g_concrete", "G_b", "MPa", "IF(KW_FLAG(@as_masonry),@g_mod,@ecm/2.4)", digits=0)
    form.note("shares_note")
    form.note("torsion_note")
    form.heading("shares_heading")
    columns = results(
        *(_NAME, _DIRECTION, ("solid", "K_e", "MN/m", 1), ("k1", "k_1", "", 2), ("k", "K", "MN/m", 1)),
        *(("share", "K/ΣK", "%", 2), ("direct", "V_0", "kN", 1), ("v", "V_{Ed}", "kN", 1), ("m", "M_{Ed}", "kNm", 0)),
    )
    actions = ",".join(map(str, form.refs("shear") + form.refs("moment")))
    formula = (
        "KW_WALLS_SHARES(@walls,@height,@e_mod,@g_mod,@e_concrete,@g_concrete,@fixity,@openings_count,"
        f"{actions},@delta,@plan_x,@plan_y,@mass_x,@mass_y)"
    )
    _wall_table(form, Block(formula, columns))
    form.heading("shares_add_up")
    form.heads("x", "y")
    for key, symbol, unit in (("k", "ΣK", "MN/m"), ("share", "Σ(K/ΣK)", "%"), ("direct", "ΣV_0", "kN")):
        sums = [f'SUMIF(@shares.direction,"{axis}",@shares.{key})' for axis in "xy"]
        form.get(f"{key}_total", symbol, unit, sums, digits=1)
    form.get("shear_again", "V_E", "kN", "@shear", digits=1)
    form.require("SUMPRODUCT(ABS(@direct_total.all-@shear_again.all))<0.001", "shares_differ")
    rows = (("centre_x", "x_s", "m", 2), ("centre_y", "y_s", "m", 2), ("torsional", "J", "MNm", 0))
    form.column("KW_WALLS_CENTRE(@walls,@shares.k)", *rows)
    spreads = "MAX(@walls.x)-MIN(@walls.x)>1.1*@plan_x,MAX(@walls.y)-MIN(@walls.y)>1.1*@plan_y"
    form.caution(f"OR({spreads})", "walls_off_plan")
    form.caution('AND(@torsional="",@delta<1.3)', "no_torsion")


def in_plane_sheet(work: Work) -> None:
    form = Form(work, "in_plane", ["vertical", "shares"], (28, *[7.8] * 14, 15), landscape=True)
    form.heading("assumptions")
    form.ask("own_gamma_m", "", "", ">=1; optional; usual 1.5..3")
    formula = "KW_OWN_OR(@own_gamma_m,MAX(2/3*@gamma_m,1.5))"
    form.get("gamma_m_seismic", "γ_{M,E}", "", formula, L["gamma_m_shown"], "EN 1998-1 9.6(3)")
    form.ask("gamma_s_seismic", "γ_{s,E}", "", ">=1; usual 1..1.3", 1, "EN 1998-1 9.6(3)")
    form.get("fyd_seismic", "f_{yd,E}", "MPa", "@fyk/@gamma_s_seismic", "f_{yk}/γ_{s,E}", digits=1)
    form.get("psi_walls", "ψ_2", "", "IF(@q_sum>0,@lasting_sum/@q_sum,0)", "Σq_2/Σq")
    form.ask("own_fvk", "", "MPa", ">0; optional; usual 0.05..1.5")
    form.ask("net", "", "", YesNo, YesNo.YES)
    form.ask("tie", "h_v", "m", ">=0.15; usual 0.15..0.6", 0.25, "EN 1998-1 9.5.3")
    form.ask("tie_steel", "A_{s,v}", "cm²", ">0; optional; usual 3..50")
    form.note("in_plane_note")
    form.note("in_plane_other_note")
    form.heading("in_plane_heading")
    columns = results(
        *(_NAME, ("n", "N_{Ed}", "kN", 1), ("v", "V_{Ed}", "kN", 0), ("m", "M_{Ed}", "kNm", 0)),
        *(("fvk", "f_{vk}", "MPa", 3), ("vrd", "V_{Rd}", "kN", 1), ("shear", "u_V", "%", 1)),
        *(("z", "z", "m", 2), ("fed", "F_{Ed}", "kN", 1), ("frd", "F_{Rd}", "kN", 1), ("compression", "u_F", "%", 1)),
        *(
            ("steel", "A_s", "cm²", 1),
            ("needed", "A_{s,req}", "cm²", 1),
            ("tension", "u_s", "%", 0),
            ("used", "u", "%", 0),
        ),
    )
    formula = (
        "KW_WALLS_SEISMIC(@walls,@vertical.ng:nq,@shares.v:m,@psi_walls,@construction,@fk,@fvk_initial,@fvk_limit,"
        "@gamma_m_seismic,@fyd_seismic,@fck,@gamma_c,@tie,@net,@as_masonry,@own_fvk,@tie_steel)"
    )
    verdict = _verdict("[used]<=100")
    form.results(form.key, [Block(formula, columns), verdict], form["walls"].height, blank='[used]=""')
    form.heading("verdict")
    form.conclude_table("shear_used", "in_plane", "shear", "u_V", "EN 1996-1-1 6.2, 6.9.2")
    form.conclude_table("compression_used", "in_plane", "compression", "u_F", "Gotovac §5.3.2")
    form.conclude_table("tension_used", "in_plane", "tension", "u_s", "Gotovac §5.3.2")
    unreinforced = "KW_BEHAVIOUR(@construction)<2"
    form.caution(f"OR(@thinnest<0.24,@rho*@tallest/@thinnest>IF({unreinforced},12,15))", "thin_walls")
    form.caution(f"AND({unreinforced},@ag*@soil_factor>0.2*{GRAVITY})", "unreinforced_barred")
    form.caution("@gamma_m_seismic<0.99*MAX(2/3*@gamma_m,1.5)", "low_gamma_m")
    form.caution("MIN(@fb,@fm)<5", "weak_masonry")
    form.caution('OR(NOT(KW_FLAG(@net)),TRIM(@own_fvk)<>"")', "generous_shear")
