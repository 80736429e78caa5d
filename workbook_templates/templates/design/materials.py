"""The materials sheet: Gotovac (2016) §1.3 and §3."""

from engine.masonry.strength import Mortar, Unit
from engine.text import YesNo
from workbook_templates.templates.design.form import Form, L
from workbook_templates.templates.design.reinforcement import EC2
from workbook_templates.templates.design.work import Work

EC6 = "EN 1996-1-1"


def _compression(form: Form) -> None:
    form.heading("units_and_mortar")
    form.ask("unit", "", "", Unit)
    form.ask("group", "", "", ">=1; <=4; whole", None, f"{EC6} 3.1.1")
    form.ask("unit_height", "h_u", "mm", ">=50; usual 50..700")
    form.ask("unit_width", "b_u", "mm", ">=50; usual 50..600")
    form.ask("unit_strength", "f_u", "MPa", ">0; usual 2..75")
    form.ask("mortar", "", "", Mortar)
    form.ask("fm", "f_m", "MPa", ">=1; usual 1..30")
    form.ask("long_joint", "", "", YesNo, None, f"{EC6} 3.6.1.2")
    form.ask("filled", "", "", YesNo, None, f"{EC6} 3.6.2")
    form.get("shape", "δ", "", "KW_SHAPE_FACTOR(@unit_height,@unit_width)", "", "EN 772-1 A", 3)
    form.get("fb", "f_b", "MPa", "@shape*@unit_strength", "δ·f_u")
    form.heading("tabulated")
    form.column(
        "KW_MASONRY(@unit,@group,@mortar,@fb,@fm,@long_joint)",
        ("k_table", "K_0", "", 2),
        ("alpha_table", "α_0", "", 2),
        ("beta_table", "β_0", "", 2),
        ("fb_used", "f_{b,r}", "MPa", 2),
        ("fm_used", "f_{m,r}", "MPa", 2),
        ("fvk0_table", "f_{vk0,0}", "MPa", 2),
        ("fxk1", "f_{xk1}", "MPa", 2),
        ("fxk2", "f_{xk2}", "MPa", 2),
        clause=f"{EC6} 3.6",
    )
    form.remark("OR(@fb>@fb_used,@fm>@fm_used)", "capped")
    form.heading("masonry_strengths")
    form.heads("K", "α", "β", "f_{vk0} [MPa]")
    form.ask("own_constants", "", "", ">=0; <=1; optional", [None] * 4)
    own = form.refs("own_constants")
    for key, symbol, unit, cell in zip(
        ("k", "alpha", "beta", "fvk0"), ("K", "α", "β", "f_{vk0}"), ("", "", "", "MPa"), own, strict=True
    ):
        form.get(key, symbol, unit, f"KW_OWN_OR({cell},@{key}_table)", L["own_or_table"])
    form.get("fk", "f_k", "MPa", "KW_FK(@k,@fb_used,@fm_used,@alpha,@beta)", "K·f_{b,r}^α·f_{m,r}^β", f"{EC6} (3.1)", 3)


def materials_sheet(work: Work) -> None:
    form = Form(work, "materials")
    form.sheet.one_page = True
    _compression(form)
    shear = f"{EC6} (3.5), (3.6)"
    form.get("fvk_initial", "f_{vk,i}", "MPa", "IF(KW_FLAG(@filled),1,0.5)*@fvk0", L["fvk_initial_shown"], shear)
    form.get(
        "fvk_limit", "f_{vk,max}", "MPa", "IF(KW_FLAG(@filled),0.065,0.045)*@fb_used", L["fvk_limit_shown"], shear, 3
    )
    form.ask("sample_stress", "σ_d", "MPa", ">=0; usual 0..5", 0.3)
    shown = "min(f_{vk,i} + 0.4·σ_d; f_{vk,max})"
    form.get("fvk", "f_{vk}", "MPa", "KW_FVK(@fvk_initial,@sample_stress,@fvk_limit)", shown, shear, 3)
    form.ask("gamma_m", "γ_M", "", ">=1; usual 1.5..3", None, f"{EC6} 2.4.3")
    form.get("fd", "f_d", "MPa", "@fk/@gamma_m", "f_k/γ_M", digits=3)
    form.ask("ke", "K_E", "", ">0; usual 300..1200", 1000, f"{EC6} 3.7.2")
    form.ask("g_ratio", "k_G", "", ">0; <=0.5; usual 0.1..0.5", 0.4, f"{EC6} 3.7.3")
    form.get("e_mod", "E", "MPa", "@ke*@fk", "K_E·f_k", digits=0)
    form.get("g_mod", "G", "MPa", "@g_ratio*@e_mod", "k_G·E", digits=0)
    form.heading("concrete_and_steel")
    form.ask("fck", "f_{ck}", "MPa", ">=12; <=50", 25)
    form.ask("gamma_c", "γ_c", "", ">=1; usual 1.3..1.6", 1.5, f"{EC2} 2.4.2.4")
    form.ask("alpha_cc", "α_{cc}", "", ">=0.8; <=1", 1, f"{EC2} 3.1.6")
    form.get("fcd", "f_{cd}", "MPa", "@alpha_cc*@fck/@gamma_c", "α_{cc}·f_{ck}/γ_c", f"{EC2} (3.15)")
    form.get("fctm", "f_{ctm}", "MPa", "KW_FCTM(@fck)", "0.3·f_{ck}^(2/3)", f"{EC2} 3.1.2")
    form.ask("own_ecm", "", "MPa", ">0; optional; usual 20000..45000")
    form.get("ecm", "E_{cm}", "MPa", "KW_OWN_OR(@own_ecm,KW_ECM(@fck))", L["own_or_table"], f"{EC2} 3.1.3", 0)
    form.ask("fyk", "f_{yk}", "MPa", ">=400; <=600", 500, f"{EC2} 3.2.2")
    form.ask("gamma_s", "γ_s", "", ">=1; usual 1.1..1.3", 1.15, f"{EC2} 2.4.2.4")
    form.get("fyd", "f_{yd}", "MPa", "@fyk/@gamma_s", "f_{yk}/γ_s", digits=1)
    form.ask("steel_strain", "ε_{su}", "‰", ">=5; optional; usual 5..70", None, f"{EC2} 3.2.7")
    form.ask("mu_limit", "μ_{lim}", "", ">0; <=0.296", 0.296, f"{EC2} 5.6.3")
    form.note("materials_note")
    stronger = "IF(ISNUMBER(@k_table),@fk>1.1*@k_table*@fb_used^@alpha_table*@fm_used^@beta_table,FALSE)"
    form.caution(f"OR({stronger},@fvk0>1.1*@fvk0_table,@ecm>1.2*KW_ECM(@fck))", "high_strength")
