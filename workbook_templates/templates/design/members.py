"""A slab panel, a continuous beam and a column of reinforced concrete: Gotovac (2016) §7.1 to §7.3."""

from engine.concrete.plate import Edge
from engine.text import YesNo
from workbook_templates.kit import Block, Chart, Column, Series
from workbook_templates.templates.design import reinforcement
from workbook_templates.templates.design.form import Form, L, results
from workbook_templates.templates.design.reinforcement import AREA, EC2
from workbook_templates.templates.design.work import Work

_SIZE = ">0; usual 0.08..2"
_PLACES = [L[key] for key in ("span_x", "span_y", "support_x", "support_y", "corners")]
_UNIT_MOMENTS = ("unit_mx", "unit_my", "unit_mx_support", "unit_my_support", "unit_mxy")


def _panel_loads(form: Form) -> None:
    form.heads("g", "q")
    form.ask("extra", "", "kN/m²", ">=0; usual 0.1..15; or 0", [0, 0])
    for key, extra in zip("gq", form.refs("extra"), strict=True):
        floor, roof = form.refs(key)
        formula = f"IF(KW_FLAG(@is_roof),{roof},{floor})+{extra.number}"
        form.get(key, key, "kN/m²", formula, form.label("load_shown"))
    form.require("@g>=24*@h", "too_light")
    form.get("psi", "ψ_2", "", "IF(KW_FLAG(@is_roof),@psi_roof,@psi_floor)")
    floor, roof = form.refs("lasting")
    lasting = f"IF(KW_FLAG(@is_roof),{roof},{floor})+@psi*{form.refs('extra')[1].number}"
    form.get("lasting", "q_2", "kN/m²", lasting)
    form.get("ultimate", "p_d", "kN/m²", "@gamma_g*@g+@gamma_q*@q", "γ_G·g + γ_Q·q", "EN 1990 (6.10)")
    form.get("characteristic", "p_k", "kN/m²", "@g+@q", "g + q")
    form.get("quasi_permanent", "p_{qp}", "kN/m²", "@g+@lasting", "g + q_2")


def _redistribution(form: Form) -> None:
    """Moments may move from the supports to the spans, as far as the supports can rotate."""
    form.ask("redistribution", "k_M", "", ">=0.7; <=2", [1] * 5, f"{EC2} 5.5")
    form.get("m_ed", "M_{Ed}", "kNm", "@redistribution*@m", "k_M·M")
    x, y, support_x, support_y, corners = (
        f"{after}-{before}" for after, before in zip(form.refs("m_ed"), form.refs("m"), strict=True)
    )
    form.require(f"MIN({x},{y},{corners},{x}+{support_x},{y}+{support_y})>-0.000001", "unbalanced")


def _panel(form: Form) -> None:
    form.heading("panel")
    form.ask("member", "", "", "text; optional")
    form.ask("lx", "l_x", "m", ">0; usual 0.8..12")
    form.ask("ly", "l_y", "m", ">0; usual 0.8..30")
    form.ask("h", "h", "m", _SIZE)
    reinforcement.effective_depth(form, 0.035)
    form.get("b", "b", "m", "1")
    form.heads("x = 0", "x = l_x", "y = 0", "y = l_y")
    form.ask("edges", "", "", Edge, [Edge.SIMPLE] * 4)
    form.ask("poisson", "ν", "", ">=0; <=0.3", 0.2, f"{EC2} 3.1.3")
    form.ask("is_roof", "", "", YesNo, YesNo.NO)
    _panel_loads(form)
    form.heading("analysis")
    symbols = ("m_{x,1}", "m_{y,1}", "m_{xs,1}", "m_{ys,1}", "m_{xy,1}")
    form.column(
        f"KW_SLAB_PANEL(@lx,@ly,{','.join(map(str, form.refs('edges')))},@poisson)",
        *((key, symbol, "m²", 3) for key, symbol in zip(_UNIT_MOMENTS, symbols, strict=True)),
        ("unit_deflection", "w_1", "m⁴", 3),
        ("span", "l", "m", 2),
    )
    form.note("analysis_note")


def _slab_in_service(form: Form) -> None:
    form.heading("service", new_page=True)
    form.ask("creep", "φ_{∞}", "", ">=0; usual 1..5", 2.5, f"{EC2} 3.1.4")
    form.ask("shrinkage", "ε_{cs}", "‰", ">=0; <=2; usual 0.1..1", 0.4, f"{EC2} 3.1.4")
    form.heads(*_PLACES)
    form.get("m_k", "M_k", "kNm", "MAX(@m,@m_ed)*@characteristic/@ultimate", "max(M; M_{Ed})·p_k/p_d")
    form.get("m_qp", "M_{qp}", "kNm", "@m_k*@quasi_permanent/@characteristic", "M_k·p_{qp}/p_k")
    section = "@b,@h,@d,@provided"
    form.get("sigma_c", "σ_c", "MPa", f"KW_RC_CONCRETE_STRESS(@m_qp,{section},@ecm)", digits=1)
    form.used("sigma_c_used", "@sigma_c/(0.45*@fck)", "σ_c/(0.45·f_{ck})", f"{EC2} 7.2(3)")
    form.get("sigma_s", "σ_s", "MPa", f"KW_RC_STEEL_STRESS(@m_k,{section},@ecm)", digits=0)
    form.used("sigma_s_used", "@sigma_s/(0.8*@fyk)", "σ_s/(0.8·f_{yk})", f"{EC2} 7.2(5)")
    state = f"@m_k,{section},@fctm,@ecm,@creep"
    form.get("growth", "k_{w,i}", "", f"KW_RC_GROWTH({state})", "", f"{EC2} (7.18)")
    form.get("curvature", "κ_{cs,i}", "1/m", f"KW_RC_SHRINKAGE({state},@shrinkage)", "", f"{EC2} (7.21)", 5)
    form.heading("deflection_heading")
    form.get("rigidity", "D", "kNm", "1000*@ecm*@h^3/(12*(1-@poisson^2))", "1000·E_{cm}·h³/(12·(1 − ν²))", digits=0)
    form.get("elastic_computed", "w_0", "mm", "1000*@quasi_permanent*@unit_deflection/@rigidity", "1000·p_{qp}·w_1/D")
    form.ask("own_elastic", "", "mm", ">=0; optional; usual 0.01..50")
    form.get("elastic", "w_{el}", "mm", "KW_OWN_OR(@own_elastic,@elastic_computed)", L["own_or_computed"])
    form.get("most_growth", "k_w", "", "MAX(@growth.all)")
    form.get("most_curvature", "κ_{cs}", "1/m", "MAX(@curvature.all)", digits=5)
    formula = "@most_growth*@elastic+1000*@most_curvature*@span^2/8"
    form.get("deflection", "w", "mm", formula, "k_w·w_{el} + 1000·κ_{cs}·l²/8", f"{EC2} 7.4.3", 1)
    form.ask("span_ratio", "n_w", "", ">=100; usual 200..1000", 250, f"{EC2} 7.4.1")
    form.used("deflection_used", "@deflection/(1000*@span/@span_ratio)", "w/(1000·l/n_w)", f"{EC2} 7.4.1")
    form.note("deflection_note")


def slab_sheet(work: Work) -> None:
    form = Form(work, "slab", ["materials", "actions"], (29, 8, *[8.0] * 5, 6, 9, 9, 6.5, 6.5), private=True)
    _panel(form)
    form.heading("bending_heading")
    form.heads(*_PLACES)
    form.get("m_computed", "M_0", "kNm", [f"@ultimate*@{key}" for key in _UNIT_MOMENTS], "p_d·m_1")
    form.ask("own_m", "", "kNm", ">=0; optional; usual 0.1..300; or 0", [None] * 5)
    form.get("m", "M", "kNm", "KW_OWN_OR(@own_m,@m_computed)", L["own_or_computed"])
    _redistribution(form)
    reinforcement.bending(form, "@b", "b")
    form.get("axis_ratio", "ξ", "", "KW_RC_AXIS(@mu,@steel_strain)", digits=3)
    form.get("least_ratio", "δ_M", "", "IF(@redistribution<1,0.44+1.25*@axis_ratio,0)", L["least_ratio_shown"])
    form.used("ductile_used", "@least_ratio/@redistribution", "δ_M/k_M", f"{EC2} (5.10a)", detailing=True)
    form.get("provided", "A_{s,prov}", "cm²", "KW_RC_MESH(MAX(@steel,@least_steel))")
    form.get("mesh", "", "", [f'"{kind}-"&ROUND(100*@provided,0)' for kind in "QQRRQ"], digits=None)
    reinforcement.steel_check(form)
    _slab_in_service(form)
    form.heading("shear_heading")
    form.get("v_computed", "V_0", "kN", "0.625*@ultimate*@span", "0.625·p_d·l", digits=1)
    form.ask("own_v", "", "kN", ">=0; optional; usual 1..1000")
    form.get("v_ed", "V_{Ed}", "kN", "KW_OWN_OR(@own_v,@v_computed)", L["own_or_computed"], digits=1)
    form.get("vrdc", "V_{Rd,c}", "kN", "KW_VRDC(@b,@d,MIN(@provided.all),@fck,@gamma_c)", "", f"{EC2} (6.2)", 1)
    form.note("vrdc_note")
    form.used("force_used", "@v_ed/@vrdc", "V_{Ed}/V_{Rd,c}", f"{EC2} 6.2.2")
    moments = "SUMPRODUCT(--(@m.all<0.9*@m_computed.all))>0"
    form.caution(f"OR({moments},@v_ed<0.9*@v_computed,@elastic<0.9*@elastic_computed)", "typed_is_less")
    form.conclude()


def _beam_forces(form: Form) -> None:
    form.heading("analysis")
    columns = [
        Column("name", L["beam_span"], rule="text; optional"),
        Column("length", "L", "m", ">0; usual 0.5..15", digits=2),
        Column("g", "g", "kN/m", ">=0; usual 0.5..300", digits=2),
        Column("q", "q", "kN/m", ">=0; usual 0.2..200; or 0", digits=2),
    ]
    form.entries("spans", columns, 6, optional=True)
    form.note("analysis_note")
    form.hint("typed_forces")
    loads, none = "@spans.length:q,@gamma_g,@gamma_q", "COUNTA(@spans)=0"
    rows = (("sagging", "M_{0,f}", "kNm", 1), ("hogging", "M_{0,s}", "kNm", 1), ("v_computed", "V_0", "kN", 1))
    form.column(f'IF({none},"",KW_BEAM_FORCES({loads}))', *rows)
    columns = results(("x", "x", "m", 2), ("greatest", "M_{max}", "kNm", 1), ("least", "M_{min}", "kNm", 1))
    table = form.results("diagram", [Block(f"IF({none},0,KW_BEAM_DIAGRAM({loads},121))", columns)], 121, side=True)
    series = [Series("M_{max}", table["x"], table["greatest"]), Series("M_{min}", table["x"], table["least"], "dashed")]
    form.sheet.gap()
    form.sheet.chart(Chart(L["envelope"], "x [m]", "M [kNm]", series, x_range=(0, None)), form.sheet.space(20))
    form.heading("design_forces")
    form.heads(L["in_span"], L["at_support"])
    form.ask("own_m", "", "kNm", ">=0; optional; usual 1..3000; or 0", [None, None])
    moments = ["KW_OWN_OR(@own_m,@sagging)", "KW_OWN_OR(@own_m,@hogging)"]
    form.get("m_ed", "M_{Ed}", "kNm", moments, L["own_or_computed"], digits=1)
    form.ask("own_v", "", "kN", ">=0; optional; usual 2..2000")
    form.get("v_ed", "V_{Ed}", "kN", "KW_OWN_OR(@own_v,@v_computed)", L["own_or_computed"], digits=1)


def beam_sheet(work: Work) -> None:
    form = Form(work, "beam", ["materials", "actions"], private=True)
    form.heading("section")
    form.ask("member", "", "", "text; optional")
    form.ask("b", "b", "m", _SIZE)
    form.ask("h", "h", "m", _SIZE)
    reinforcement.effective_depth(form, 0.05)
    form.ask("flange", "", "m", ">0; optional; usual 0.1..4", None, f"{EC2} 5.3.2.1")
    form.ask("flange_depth", "h_f", "m", ">0; optional; usual 0.05..0.4")
    _beam_forces(form)
    form.heading("bending_heading", new_page=True)
    form.heads(L["in_span"], L["at_support"])
    form.get("zone_width", "b_c", "m", ["KW_OWN_OR(@flange,@b)", "@b"], digits=3)
    reinforcement.bending(form, "@zone_width", "b_c")
    form.get("axis", "x", "m", "KW_RC_AXIS(@mu,@steel_strain)*@d", digits=3)
    form.require("OR(@zone_width<=@b,@axis<=KW_OWN_OR(@flange_depth,0))", "axis_in_web")
    reinforcement.bars(form)
    reinforcement.stirrups(form, "MIN(@provided.all)")
    span, support = form.refs("m_ed")
    lower = f"OR({span}<0.9*@sagging,{support}<0.9*@hogging,@v_ed<0.9*@v_computed)"
    form.caution(f"IF(COUNTA(@spans)=0,FALSE,{lower})", "typed_is_less")
    form.caution("AND(COUNT(@spans.g)>0,MIN(@spans.g)<24*@b*@h)", "light_beam")
    form.caution("MAX(@mu.all)<0.002", "slight_forces")
    form.conclude()


def _slenderness(form: Form) -> None:
    form.heading("slenderness_heading")
    form.ask("creep", "φ_{ef}", "", ">=0; usual 0.5..4", 2, f"{EC2} 5.8.4")
    form.ask("euler", "", "", YesNo, YesNo.NO, "Gotovac §7.3.2")
    form.heads(L["along_h"], L["along_b"])
    form.ask("l0", "l_0", "m", ">0; usual 1..15", [None, None], f"{EC2} 5.8.3.2")
    form.ask("first_order", "M_1", "kNm", ">=0; usual 1..3000; or 0", [None, None])
    form.get("size", "a", "m", ["@h", "@b"])
    form.get("slenderness", "λ", "", "@l0*SQRT(12)/@size", "l_0·√(12)/a", f"{EC2} (5.14)", 1)
    limit = ["20/(1+0.2*@creep)*SQRT(1+2*@omega)*0.7/SQRT(@nu)"] * 2
    form.get("slender_limit", "λ_{lim}", "", limit, "14·√((1 + 2·ω)/ν)/(1 + 0.2·φ_{ef})", f"{EC2} (5.13N)", 1)
    form.get("m0", "M_{0Ed}", "kNm", "@first_order+@n_ed*@l0/400", "M_1 + N_{Ed}·l_0/400", f"{EC2} 5.2(7)")
    # The radius of gyration of bars spread evenly over the faces.
    spread = "@size/2+(@size/2-@d1)*SQRT((2*({0}-2)+2*{1}*({1}+1)/(3*({1}-1)))/@bar_count)"
    depths = [spread.format("@on_b", "@on_h"), spread.format("@on_h", "@on_b")]
    form.get("bar_depth", "d_i", "m", depths, "a/2 + i_s", f"{EC2} (5.35)", 3)
    e2 = "IF(@slenderness>@slender_limit,KW_COLUMN_E2(@l0,@bar_depth,@slenderness,@nu,@omega,@creep,@fck,@fyd),0)"
    form.get("e2", "e_2", "m", e2, L["e2_shown"], f"{EC2} 5.8.8", 4)
    euler = "1000*PI()^2*@ecm*@b*@h*@size^2/12/@l0^2"
    form.get("euler_load", "N_e", "kN", euler, "1000·π²·E_{cm}·b·h·a²/(12·l_0²)", digits=0)
    form.get("magnifier", "ψ", "", "1/MAX(1-1.5*@n_ed/@euler_load,0.001)", "1/(1 − 1.5·N_{Ed}/N_e)")
    second = "IF(KW_FLAG(@euler),(@magnifier-1)*@m0,@n_ed*@e2)"
    form.get("m2", "M_2", "kNm", second, L["m2_shown"], f"{EC2} (5.33)")
    form.get("e0", "e_0", "m", "MAX(@size/30,0.02)", "max(a/30; 0.02)", f"{EC2} 6.1(4)", 3)
    form.get("m_ed", "M_{Ed}", "kNm", "MAX(@m0+@m2,@n_ed*@e0)", "max(M_{0Ed} + M_2; N_{Ed}·e_0)", f"{EC2} (5.31)")
    form.caution("AND(KW_FLAG(@euler),MAX(@e2.all)>0)", "euler_caution")


def column_sheet(work: Work) -> None:
    form = Form(work, "column", ["materials"], private=True)
    form.heading("section")
    form.ask("member", "", "", "text; optional")
    form.ask("b", "b", "m", _SIZE)
    form.ask("h", "h", "m", _SIZE)
    reinforcement.effective_depth(form, 0.05)
    form.ask("diameter", "Ø", "mm", ">=8; <=40", 14, f"{EC2} 9.5.2")
    form.ask("on_b", "n_b", "", ">=2; <=30; whole", 2)
    form.ask("on_h", "n_h", "", ">=2; <=30; whole", 2)
    form.ask("n_ed", "N_{Ed}", "kN", ">0; usual 5..20000")
    form.ask("v_ed", "V_{Ed}", "kN", ">=0; usual 1..2000; or 0")
    form.get("bar_count", "n_s", "", "2*(@on_b+@on_h)-4", "2·(n_b + n_h) − 4", digits=0)
    form.get("provided", "A_s", "cm²", "@bar_count*" + AREA.format("@diameter"), "n_s·π·Ø²/400")
    form.get("stress", "σ_{cp}", "MPa", "@n_ed/(1000*@b*@h)", "N_{Ed}/(1000·b·h)")
    form.get("nu", "ν", "", "@stress/@fcd", "σ_{cp}/f_{cd}", digits=3)
    form.get("omega", "ω", "", "@provided*@fyd/(10000*@b*@h*@fcd)", "A_s·f_{yd}/(10000·b·h·f_{cd})", digits=3)
    _slenderness(form)
    form.heading("resistance")
    sections = [f"{sizes},@diameter,@fcd,@fyd" for sizes in ("@b,@h,@d1,@on_b,@on_h", "@h,@b,@d1,@on_h,@on_b")]
    form.get("m_rd", "M_{Rd}", "kNm", [f"KW_COLUMN_MRD(@n_ed,{s})" for s in sections], "", f"{EC2} 6.1", 1)
    form.get("moment_ratio", "r", "", "MIN(@m_ed/MAX(@m_rd,0.000001),9.99)", "M_{Ed}/M_{Rd}", digits=3)
    form.used("axial_used", "@nu/(1+@omega)", "ν/(1 + ω)", f"{EC2} 5.8.9")
    ratios = ",".join(map(str, form.refs("moment_ratio")))
    form.get(
        "biaxial", "r_{xy}", "", f"KW_COLUMN_BIAXIAL({ratios},@axial_used/100)", L["biaxial_shown"], f"{EC2} (5.39)", 3
    )
    form.used("biaxial_used", "@biaxial", "r_{xy}", f"{EC2} 5.8.9")
    least = "MAX(@n_ed/@fyd,20*@b*@h)/@provided"
    form.used("least_used", least, "max(N_{Ed}/f_{yd}; 20·b·h)/A_s", f"{EC2} (9.12N)", detailing=True)
    form.used("most_used", "@provided/(400*@b*@h)", "A_s/(400·b·h)", f"{EC2} 9.5.2(3)", detailing=True)
    form.heading("interaction", new_page=True)
    blocks = [
        Block(f"KW_COLUMN_DIAGRAM({section},61)", results((f"n{key}", "N", "kN", 0), (f"m{key}", "M", "kNm", 1)))
        for key, section in zip("hb", sections, strict=True)
    ]
    table = form.results("diagram", blocks, 61, side=True)
    point = form.results("point", [Column("n", "N_{Ed}", "kN", formula="@n_ed", digits=0)], 2, side=True)
    series = [
        Series(L["along_h"], table["mh"], table["nh"]),
        Series(L["along_b"], table["mb"], table["nb"], "dashed"),
        Series("M_{Ed}, N_{Ed}", form["m_ed.all"], point["n"], "points"),
    ]
    form.sheet.chart(Chart("", "M [kNm]", "N [kN]", series, x_range=(0, None)), form.sheet.space(22))
    widest = ("0.75*@d,0.02*@diameter,@b,0.4", "0.75·d; 0.02·Ø; b; 0.4")
    reinforcement.stirrups(form, "@on_b*" + AREA.format("@diameter"), "@stress", widest)
    form.note("note")
    form.caution("@nu<0.01", "slight_forces")
    form.conclude()
