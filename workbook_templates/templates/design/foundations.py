"""Footings, a strip on springs and the whole base: Gotovac (2016) §7.4."""

from engine.constants import GRAVITY
from engine.text import YesNo
from workbook_templates.kit import Block, Chart, Column, Series
from workbook_templates.templates.design import reinforcement
from workbook_templates.templates.design.form import Form, L, results
from workbook_templates.templates.design.work import Work


def footings_sheet(work: Work) -> None:
    form = Form(work, "footings", ["vertical"], (32, *[8.0] * 13, 15), landscape=True)
    form.heading("assumptions")
    form.ask("bearing", "σ_{Rd}", "kPa", ">0; usual 50..1500", None, "EN 1997-1 6.5.2")
    form.ask("footing_depth", "h_t", "m", ">0; usual 0.2..2")
    form.ask("stem_thickness", "t_n", "m", ">0; usual 0.1..1.5")
    form.ask("stem_height", "h_n", "m", ">=0; usual 0.1..4; or 0")
    form.ask("stem_shorter", "ΔL", "m", ">=0; usual 0..1", 0)
    form.ask("footing_weight", "γ_t", "kN/m³", ">0; usual 20..26", 25)
    form.note("footings_note")
    form.heading("footings_heading")
    columns = results(
        *(("carried", L["from_walls"], "kN", 0), ("ng", "N_g", "kN", 0), ("nq", "N_q", "kN", 0)),
        *(("own", "G_t", "kN", 1), ("stem", "G_n", "kN", 1), ("ned", "N_{Ed}", "kN", 1)),
        *(("least", "B_{min}", "m", 2), ("stress", "σ_{Ed}", "kPa", 1), ("used", "u", "%", 0)),
    )
    formula = (
        "KW_FOOTINGS([name:own_nq],@walls,@vertical.ng:nq,@footing_depth,@stem_thickness*@stem_height,@stem_shorter,"
        "@footing_weight,@gamma_g,@gamma_q,@bearing)"
    )
    parts: list[Column | Block] = [
        Column("name", L["footing"], rule="text"),
        Column("length", "L", "m", ">0; usual 0.4..120", digits=2),
        Column("width", "B", "m", ">0; usual 0.2..5", digits=2),
        Column("own_ng", L["own_ng"], "kN", ">=0; optional; usual 1..50000; or 0", digits=0),
        Column("own_nq", L["own_nq"], "kN", ">=0; optional; usual 1..50000; or 0", digits=0),
        Block(formula, columns),
        Column("verdict", L["verdict"], formula="[used]<=100", verdict=True),
    ]
    form.entries("footings", parts, 30, long=True)
    form.heading("verdict")
    form.get("foundation_weight", "G_{tem}", "kN", "SUM(@footings.own:stem)", digits=1)
    form.get("footing_area", "A_t", "m²", "SUM(@footings.own)/(@footing_weight*@footing_depth)", digits=1)
    form.conclude_table("footings_used", "footings", "used", "u", "EN 1997-1 (6.1)")
    form.caution("SUM(@footings.carried)<SUM(@vertical.ng)-0.01", "walls_without_footing")
    form.caution(
        "OR(SUMPRODUCT(--(@footings.ng<@footings.carried))>0,SUM(@footings.nq)<0.9*SUM(@vertical.nq))",
        "footing_load_is_less",
    )


def _strip_loads(form: Form) -> None:
    form.heading("section")
    form.ask("footing", "", "", "text")
    form.ask("modulus", "k_s", "kN/m³", ">0; usual 2000..500000")
    form.get("row", "", "", "KW_ROW_OF(@footing,@footings.name)", digits=0)
    for key, symbol, column in (("length", "L", "length"), ("b", "b", "width")):
        form.get(key, symbol, "m", f"KW_NUMBER(INDEX(@footings.{column},@row))")
    for key, symbol in (("ng", "N_g"), ("nq", "N_q")):
        form.get(key, symbol, "kN", f"INDEX(@footings.{key},@row)", digits=1)
    form.get("own_weight", "G_s", "kN", "INDEX(@footings.own,@row)+INDEX(@footings.stem,@row)", digits=1)
    form.get("h", "h", "m", "@footing_depth", "h_t")
    reinforcement.effective_depth(form, 0.05)
    form.get("rigidity", "EI", "kNm²", "1000*@ecm*@b*@h^3/12", "1000·E_{cm}·b·h³/12", digits=0)
    form.get("springs", "k_b", "kN/m²", "@modulus*@b", "k_s·b", digits=0)
    form.heading("loads")
    columns = [
        Column("name", L["strip_load"], rule="text; optional"),
        Column("start", "x_1", "m", ">=0", digits=2),
        Column("end", "x_2", "m", ">=0; optional", digits=2),
        Column("g", "G", "kN", ">=0; usual 1..10000; or 0", digits=1),
        Column("q", "Q", "kN", ">=0; usual 1..10000; or 0", digits=1),
    ]
    form.entries("loads", columns, 6, optional=True)
    form.note("loads_note")
    form.get("even_g", "g_0", "kN/m", "(@own_weight+MAX(@ng-KW_SUM(@loads.g),0))/@length", "(G_s + max(N_g − ΣG; 0))/L")
    form.get("even_q", "q_0", "kN/m", "MAX(@nq-KW_SUM(@loads.q),0)/@length", "max(N_q − ΣQ; 0)/L")


def strip_sheet(work: Work) -> None:
    form = Form(work, "strip", ["footings"], private=True)
    _strip_loads(form)
    form.heading("analysis")
    beam = "@length,@rigidity,@springs"
    service, design = "@even_g+@even_q,@loads,1,1", "@gamma_g*@even_g+@gamma_q*@even_q,@loads,@gamma_g,@gamma_q"
    form.column(
        f"KW_WINKLER({beam},{design})",
        *(("most_sunk", "w_{d,max}", "mm", 2), ("least_sunk", "w_{d,min}", "mm", 2)),
        *(("sagging", "M_{0,f}", "kNm", 1), ("hogging", "M_{0,s}", "kNm", 1), ("v_ed", "V_{Ed}", "kN", 1)),
    )
    form.require("@least_sunk>=0", "lifts")
    blocks = [
        Block(
            f"KW_WINKLER_DIAGRAM({beam},{loads},161)",
            results((f"x{key}", "x", "m", 2), (f"w{key}", f"w_{key}", "mm", 2), (f"m{key}", f"M_{key}", "kNm", 1)),
        )
        for key, loads in (("k", service), ("d", design))
    ]
    table = form.results("diagram", blocks, 161, side=True)
    form.get("stress", "σ_{Ed}", "kPa", "@modulus*@most_sunk/1000", "k_s·w_{d,max}/1000", digits=1)
    form.used("soil_used", "@stress/@bearing", "σ_{Ed}/σ_{Rd}", "EN 1997-1 (6.1)")
    form.get("settlement", "w_k", "mm", "MAX(@diagram.wk)")
    form.ask("allowed_settlement", "w_{lim}", "mm", ">0; usual 5..100", 25, "EN 1997-1 6.6.2")
    form.used("settlement_used", "@settlement/@allowed_settlement", "w_k/w_{lim}", "EN 1997-1 6.6.2")
    for key, title, axis in (("wk", "settlement_chart", "w [mm]"), ("md", "moment_chart", "M [kNm]")):
        series = [Series(L[title], table["xk"], table[key])]
        limits = (0 if key == "wk" else None, None)
        form.sheet.chart(Chart("", "x [m]", axis, series, x_range=(0, None), y_range=limits), form.sheet.space(10))
    form.heading("bending_heading", new_page=True)
    form.heads(L["bottom"], L["top"])
    form.get("m_ed", "M_{Ed}", "kNm", ["@sagging", "@hogging"], digits=1)
    reinforcement.bending(form, "@b", "b")
    reinforcement.bars(form)
    form.heading("across")
    form.get("m_across", "m_{Ed}", "kNm/m", "@stress*(MAX(@b-@stem_thickness,0)/2)^2/2", "σ_{Ed}·((b − t_n)/2)²/2")
    form.get("mu_across", "μ_t", "", "@m_across/(1000*@d^2*@fcd)", "m_{Ed}/(1000·d²·f_{cd})", digits=4)
    form.get("lever_across", "ζ_t", "", "MIN(0.9,KW_RC_LEVER(@mu_across))", digits=3)
    form.get("steel_across", "a_s", "cm²/m", "10*@m_across/(@lever_across*@d*@fyd)", "10·m_{Ed}/(ζ_t·d·f_{yd})")
    form.used("across_used", "@mu_across/@mu_limit", "μ_t/μ_{lim}", f"{reinforcement.EC2} 6.1")
    shown = "σ_{Ed}·max((b − t_n)/2 − d; 0)"
    form.get("v_across", "v_{Ed}", "kN/m", "@stress*MAX((@b-@stem_thickness)/2-@d,0)", shown, digits=1)
    form.get("vrdc_across", "v_{Rd,c}", "kN/m", "KW_VRDC(1,@d,@steel_across,@fck,@gamma_c)", digits=1)
    form.used("shear_across_used", "@v_across/@vrdc_across", "v_{Ed}/v_{Rd,c}", f"{reinforcement.EC2} 6.2.2")
    reinforcement.stirrups(form, "MIN(@provided.all)")
    form.conclude()


def _overturning(form: Form) -> None:
    form.heading("actions")
    form.get("axial", "N", "kN", "@storeys_weight+@foundation_weight", "G_{tot} + G_{tem}", digits=1)
    form.get("depth", "h_{tem}", "m", "@footing_depth+@stem_height", "h_t + h_n")
    form.ask("raft", "", "", YesNo, YesNo.NO)
    form.heads("x", "y")
    moment = f"@moment+(@shear+@foundation_weight*@ag*@soil_factor/{GRAVITY}/2)*@depth"
    form.get("m_computed", "M_0", "kNm", moment, f"M_E + (V_E + G_{{tem}}·a_g·S/{GRAVITY}/2)·h_{{tem}}", digits=0)
    form.ask("own_m", "", "kNm", ">=0; optional", [None, None])
    form.get("m_ed", "M_{Ed}", "kNm", "KW_OWN_OR(@own_m,@m_computed)", L["own_or_computed"], digits=0)
    form.caution("SUMPRODUCT(--(@m_ed.all<0.999*@m_computed.all))>0", "moment_is_less")


def base_sheet(work: Work) -> None:
    form = Form(work, "base", ["footings", "earthquake"], private=True)
    _overturning(form)
    form.heading("outline")
    columns = [
        Column("name", L["corner"], rule="text; optional"),
        Column("x", "x", "m", "number", digits=2),
        Column("y", "y", "m", "number", digits=2),
    ]
    rows = form.entries("corners", columns, 12)["x"].height
    form.column(
        "KW_BASE_SHAPE(@corners)",
        *(("area", "A", "m²", 1), ("centroid_x", "x_c", "m", 2), ("centroid_y", "y_c", "m", 2)),
        *(("ix", "I_x", "m⁴", 0), ("iy", "I_y", "m⁴", 0), ("ixy", "I_{xy}", "m⁴", 0)),
    )
    form.get("contact", "A_k", "m²", "IF(KW_FLAG(@raft),@area,MIN(@footing_area,@area))", L["contact_shown"], digits=1)
    path = Block(f"KW_BASE_PATH(@corners,{rows + 1})", results(("x", "x", "m", 2), ("y", "y", "m", 2)))
    table = form.results("path", [path], rows + 1, side=True)
    series = [
        Series(form.label("outline"), table["x"], table["y"]),
        Series(L["centroid"], form["centroid_x"], form["centroid_y"], "points"),
    ]
    place, _ = form.sheet.space(22).split(4)
    form.sheet.chart(Chart("", "x [m]", "y [m]", series), place)
    form.heading("stresses", new_page=True)
    moments = ",".join(map(str, form.refs("m_ed")))
    heads = {"still": "σ_N", "x": "±σ_x", "y": "±σ_y", "least": "σ_{min}", "most": "σ_{max}"}
    stresses = Block(
        f"KW_BASE_STRESSES(@corners,@axial,{moments},@contact,@mass_x,@mass_y)",
        results(*((key, head, "kPa", 1) for key, head in heads.items())),
    )
    names = Block('@corners.name&""', results(("corner", L["corner"], "", None)))
    form.results("stresses", [names, stresses], rows)
    form.note("stresses_note")
    form.get("mean", "σ_0", "kPa", "@axial/@contact", "N/A_k", digits=1)
    form.get("most", "σ_{max}", "kPa", "MAX(@stresses.most)", digits=1)
    form.get("least", "σ_{min}", "kPa", "MIN(@stresses.least)", digits=1)
    form.used("soil_used", "@most/@bearing", "σ_{max}/σ_{Rd}", "EN 1998-5 5.4.1.1")
    form.used("uplift_used", "(@mean-@least)/@mean", "(σ_0 − σ_{min})/σ_0")
    form.caution("@area>(@plan_x+4)*(@plan_y+4)", "outline_too_large")
    form.caution("KW_FLAG(@raft)", "raft_caution")
    form.conclude()
