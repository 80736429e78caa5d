"""The design spectrum and the lateral force method (Gotovac 2016, §5.3), and the rules for simple buildings (§5.1)."""

from engine.codes.en1998_1_spectrum import Soil
from engine.constants import GRAVITY
from engine.text import YesNo
from workbook_templates.kit import Block, Chart, Column, Series
from workbook_templates.templates.design.form import Form, L, results
from workbook_templates.templates.design.work import Work

EC8 = "EN 1998-1"
_SPECTRUM = "@ag,@soil_factor,@tb,@tc,@td"


def _spectrum(form: Form) -> None:
    form.heading("spectrum")
    form.ask("agr", "a_{gR}", "m/s²", ">0; usual 0.45..5")
    form.ask("importance", "γ_I", "", ">0; usual 0.8..1.4", 1, f"{EC8} 4.2.5")
    form.ask("soil", "", "", Soil, None, f"{EC8} 3.1.2")
    form.ask("spectrum_type", "", "", ">=1; <=2; whole", 1, f"{EC8} 3.2.2.2")
    form.ask("own_q", "", "", ">=1; <=3; optional")
    form.heads("S", "T_B [s]", "T_C [s]", "T_D [s]")
    form.ask("own_shape", "", "", ">0; optional; usual 0.04..4", [None] * 4)
    names = {"soil_factor": "S", "tb": "T_B", "tc": "T_C", "td": "T_D"}
    for (key, symbol), own in zip(names.items(), form.refs("own_shape"), strict=True):
        formula = f'KW_SOIL("{symbol.replace("_", "")}",@soil,@spectrum_type,{own})'
        form.get(key, symbol, "" if symbol == "S" else "s", formula, L["own_or_table"], f"{EC8} 3.2.2.2")
    lower = '@soil_factor<0.9*KW_SOIL("S",@soil,@spectrum_type),@tc<0.9*KW_SOIL("TC",@soil,@spectrum_type)'
    form.caution(f"OR({lower},@soil_factor<1,@td<1)", "low_spectrum")
    form.keep("index", [form.sheet.target(form.work.target)])
    form.get("ag", "a_g", "m/s²", "@index*KW_AG(@agr,@importance)", "ζ_T·γ_I·a_{gR}", f"{EC8} 3.2.1(3)", 3)
    form.get("behaviour", "q", "", "KW_BEHAVIOUR(@construction,@own_q)", L["own_or_table"], f"{EC8} 9.3")


def _period(form: Form) -> None:
    form.heading("period_heading")
    form.ask("regular", "", "", YesNo, None, f"{EC8} 4.2.3.3")
    form.require("KW_FLAG(@regular)", "not_regular")
    form.ask("period_from_walls", "", "", YesNo, YesNo.NO, f"{EC8} (4.7)")
    form.heads("x", "y")
    form.ask("own_period", "", "s", ">0; optional; usual 0.05..2", [None, None])
    ct = [f"IF(KW_FLAG(@period_from_walls),0.075/SQRT(@ac_{axis}),0.05)" for axis in "xy"]
    form.get("ct", "C_t", "", ct, L["ct_shown"], f"{EC8} 4.3.3.2.2", 4)
    form.get("period", "T_1", "s", "KW_OWN_OR(@own_period,@ct*@height^0.75)", L["period_shown"], f"{EC8} (4.6)", 3)
    form.require("OR(@height<=40,COUNT(@own_period.all)=2)", "too_tall")
    form.caution("SUMPRODUCT(--(@period.all>2*@ct.all*@height^0.75))>0", "long_period")
    form.get("sd", "S_d", "m/s²", f"KW_SD(@period,{_SPECTRUM},@behaviour)", "", f"{EC8} 3.2.2.5", 3)
    periods = "IF([n]<3,([n]-1)*@tb,@tc+(([n]-3)/30)^2*(4-@tc))"
    curve = [
        Column("t", "T", "s", formula=periods, digits=2),
        Column("se", "S_e", "m/s²", formula=f"KW_SPECTRUM([t],{_SPECTRUM})", digits=2),
        Column("sd", "S_d", "m/s²", formula=f"KW_SD([t],{_SPECTRUM},@behaviour)", digits=2),
    ]
    table = form.results("curve", curve, 33, side=True)
    series = [
        Series(L["design_series"], table["t"], table["sd"]),
        Series(L["elastic_series"], table["t"], table["se"], "dashed"),
        Series("T_1", form["period.all"], form["sd.all"], "points"),
    ]
    form.sheet.gap()
    form.sheet.chart(Chart(L["spectrum"], "T [s]", "m/s²", series, x_range=(0, 4)), form.sheet.space(20))


def _weights(form: Form) -> None:
    form.heading("weights", new_page=True)
    floor, roof = form.refs("seismic_load")
    columns = results(
        ("number", L["storey"], "", None),
        ("floor", "p_E·A", "kN", 1),
        ("walls", "G_z", "kN", 1),
        ("other", "G_o", "kN", 1),
        ("storey", "ΣG", "kN", 1),
        ("lumped", "W_i", "kN", 1),
        ("level", "z_i", "m", 2),
    )
    block = Block(f"KW_STOREY_WEIGHTS(@storeys.height:other,{floor},{roof},@wall_weight)", columns)
    form.results("weights", [block], form["storeys"].height)
    form.note("weights_note")
    form.get("storeys_weight", "G_{tot}", "kN", "SUM(@weights.storey)", digits=1)
    form.get("weight", "W", "kN", "SUM(@weights.lumped)", digits=1)


def _forces(form: Form) -> None:
    form.heading("base_shear")
    form.ask("own_lambda", "", "", ">=0.85; <=1; optional")
    form.heads("x", "y")
    form.get("lambda_table", "λ_0", "", "KW_MASS_CORRECTION(@period,@tc,@storey_count)", "", f"{EC8} 4.3.3.2.2")
    form.get("lambda", "λ", "", "KW_OWN_OR(@own_lambda,@lambda_table)", L["own_or_table"])
    form.get("fb_force", "F_b", "kN", f"@sd*@weight/{GRAVITY}*@lambda", f"S_d·W/{GRAVITY}·λ", f"{EC8} (4.5)", 1)
    form.heading("storey_forces")
    parts = [Block("@weights.number", results(("number", L["storey"], "", None)))]
    for axis, force in zip("xy", form.refs("fb_force"), strict=True):
        heads = (("f", f"F_{{i,{axis}}}", "kN"), ("v", f"V_{{i,{axis}}}", "kN"), ("m", f"F_{{i,{axis}}}·z_i", "kNm"))
        columns = results(*((f"{key}{axis}", head, unit, 1) for key, head, unit in heads))
        parts.append(Block(f"KW_STOREY_FORCES(@weights.lumped:level,{force})", columns))
    form.results("forces", parts, form["storeys"].height)
    form.note("storey_forces_note")
    form.heading("wall_actions")
    form.heads("x", "y")
    form.get("base_moment", "M_b", "kNm", ["SUM(@forces.mx)", "SUM(@forces.my)"], digits=0)
    form.ask("own_shear", "", "kN", ">0; optional", [None, None])
    form.ask("own_moment", "", "kNm", ">0; optional", [None, None])
    form.get("shear", "V_E", "kN", "KW_OWN_OR(@own_shear,@fb_force)", L["own_or_computed"], digits=1)
    moment = "KW_OWN_OR(@own_moment,@base_moment*@shear/@fb_force)"
    form.get("moment", "M_E", "kNm", moment, L["moment_shown"], digits=0)
    windward, leeward = form.refs("pressure")[:2]
    wind = [f"@gamma_q*({windward}-{leeward})*@height*@plan_{across}" for across in "yx"]
    form.get("wind_force", "F_{w,d}", "kN", wind, L["wind_force_shown"], digits=1)
    less = "SUMPRODUCT((@shear.all<0.999*@fb_force.all)+(@moment.all<0.999*@base_moment.all))>0"
    form.caution(less, "given_is_less")
    form.caution("SUMPRODUCT(--(@lambda.all<@lambda_table.all))>0", "low_lambda")
    form.caution("SUM(@weights.walls)<0.9*@wall_weight*@height", "light_walls")
    form.caution("SUMPRODUCT(--(@wind_force.all>@shear.all))>0", "wind_governs")


def earthquake_sheet(work: Work) -> None:
    form = Form(work, "earthquake", ["actions"])
    for section in (_spectrum, _period, _weights, _forces):
        section(form)


def simple_building_sheet(work: Work) -> None:
    """These rules sort a building and do not judge it, so they give no verdicts."""
    form, clause = Form(work, "simple", ["earthquake", "materials"], private=True), f"{EC8} 9.7.2"
    met, unmet, rules = form.literal("met"), form.literal("unmet"), []

    def rule(key: str, condition: str, shown: str, section: str = "9.7.2") -> None:
        form.get(key, "", "", f"IF({condition},{met},{unmet})", shown, f"{EC8} {section}", None)
        rules.append(f"@{key}={met}")

    form.heading("area_heading")
    form.get("ground", "a_S", "m/s²", "@ag*@soil_factor", "a_g·S", digits=3)
    formula = "KW_LEAST_WALL_AREA(@construction,@storey_count,@ground,@length_factor)"
    form.column(formula, ("least_table", "p_{A,0}", "%", 1), clause=f"{EC8} 9.7.2(1)")
    form.ask("own_least", "", "%", ">0; optional; usual 2..10")
    none = form.literal("not_allowed")
    least = f'IF(AND(TRIM(@own_least)="",@least_table=""),{none},KW_OWN_OR(@own_least,@least_table))'
    form.get("least", "p_{A,min}", "%", least, L["own_or_table"], digits=1)
    for axis in "xy":
        form.get(f"ratio_{axis}", f"p_{{A,{axis}}}", "%", f"100*@area_{axis}/@floor_area", f"100·A_{axis}/A_f")
    rule("area_rule", "IF(ISNUMBER(@least),MIN(@ratio_x,@ratio_y)>=@least,FALSE)", "min(p_{A,x}; p_{A,y}) ≥ p_{A,min}")
    rule("unit_rule", "@fb>=IF(KW_BEHAVIOUR(@construction)<2,12,5)", form.label("unit_rule_shown")(work.book.lang))
    rule("thickness_rule", "@thinnest>=0.24", "t_{min} ≥ 0.24", "9.5.1")
    rule("importance_rule", "@importance<=1", "γ_I ≤ 1")
    form.heading("plan_heading")
    form.get("sides", "λ_p", "", "MIN(@plan_x,@plan_y)/MAX(@plan_x,@plan_y)", "min(L_x; L_y)/max(L_x; L_y)")
    rule("sides_rule", "@sides>=0.25", "λ_p ≥ 0.25")
    form.get("recess", "p_r", "%", "100*(@plan_x*@plan_y/@floor_area-1)", "100·(L_x·L_y/A_f − 1)", digits=1)
    rule("recess_rule", "@recess<=15", "p_r ≤ 15")
    form.get(
        "long",
        "p_l",
        "%",
        "100*MIN(@second_x/@plan_x,@second_y/@plan_y)",
        "100·min(l_{2,x}/L_x; l_{2,y}/L_y)",
        digits=1,
    )
    rule("long_rule", "@long>30", "p_l > 30")
    weights = form["weights.storey"]
    pairs = [(weights.cell(n), weights.cell(n + 1)) for n in range(weights.height - 1)]
    steps = ",".join(f'IF(OR({a}="",{b}=""),0,ABS({a}-{b})/MIN({a},{b}))' for a, b in pairs)
    form.get("mass_step", "Δ_m", "%", f"100*MAX({steps})", digits=1)
    rule("mass_rule", "@mass_step<=20", "Δ_m ≤ 20")
    form.heading("declared")
    for key in ("symmetric", "far_apart", "carrying", "continuous", "tied", "detailed"):
        form.ask(key, "", "", YesNo, YesNo.NO, clause)
        rules.append(f"KW_FLAG(@{key})")
    form.heading("conclusion")
    answer = f"IF(AND({','.join(rules)}),{form.literal('is_simple')},{form.literal('is_not_simple')})"
    form.get("answer", "", "", f'IF({form.sheet.canvas.problem}<>"",NA(),{answer})', digits=None)
    form.note("note")
