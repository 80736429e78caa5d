"""Masonry, concrete and steel: Gotovac (2016) §1.3 and §3. Strengths are in MPa."""

from engine.checks.terms import any_of, is_blank, own_or, where
from engine.codes import en1992 as ec2
from engine.codes import en1996 as ec6
from engine.design.sheet import DesignSheet
from engine.masonry.strength import Mortar, Unit
from engine.text import YesNo

MATERIALS = sheet = DesignSheet("materials")

unit = sheet.given("unit", "", "", Unit)
group = sheet.given("group", "", "", ">=1; <=4; whole", None, ec6.EN("3.1.1"))
unit_height = sheet.given("unit_height", "h_u", "mm", ">=50; usual 50..700")
unit_width = sheet.given("unit_width", "b_u", "mm", ">=50; usual 50..600")
unit_strength = sheet.given("unit_strength", "f_u", "MPa", ">0; usual 2..75")
mortar = sheet.given("mortar", "", "", Mortar)
fm = sheet.given("fm", "f_m", "MPa", ">=1; usual 1..30")
long_joint = sheet.given("long_joint", "", "", YesNo, None, ec6.EN("3.6.1.2"))
filled = sheet.given("filled", "", "", YesNo, None, ec6.EN("3.6.2"))
shape = sheet.by("shape", "δ", "", ec6.shape_factor, unit_height, unit_width, digits=3)
fb = sheet.step("fb", "f_b", "MPa", shape * unit_strength)

k_table, alpha_table, beta_table, fb_used, fm_used, fvk0_table, *_ = sheet.listed(
    ec6.tables(unit, group, mortar, fb, fm, long_joint),
    ("k_table", "K_0", "", 2),
    ("alpha_table", "α_0", "", 2),
    ("beta_table", "β_0", "", 2),
    ("fb_used", "f_{b,r}", "MPa", 2),
    ("fm_used", "f_{m,r}", "MPa", 2),
    ("fvk0_table", "f_{vk0,0}", "MPa", 2),
    ("fxk1", "f_{xk1}", "MPa", 2),
    ("fxk2", "f_{xk2}", "MPa", 2),
    clause=ec6.tables.clause,
)
sheet.remark("capped", (fb > fb_used) | (fm > fm_used))

own_k, own_alpha, own_beta, own_fvk0 = sheet.given("own_constants", "", "", ">=0; <=1; optional", [None] * 4).cases
k = sheet.step("k", "K", "", own_or(own_k, k_table))
alpha = sheet.step("alpha", "α", "", own_or(own_alpha, alpha_table))
beta = sheet.step("beta", "β", "", own_or(own_beta, beta_table))
fvk0 = sheet.step("fvk0", "f_{vk0}", "MPa", own_or(own_fvk0, fvk0_table))
fk = sheet.by("fk", "f_k", "MPa", ec6.compressive_strength, k, fb_used, fm_used, alpha, beta, digits=3)
fvk_initial = sheet.by("fvk_initial", "f_{vk,i}", "MPa", ec6.initial_shear_strength, filled, fvk0)
fvk_limit = sheet.by("fvk_limit", "f_{vk,max}", "MPa", ec6.shear_strength_limit, filled, fb_used, digits=3)
sample_stress = sheet.given("sample_stress", "σ_d", "MPa", ">=0; usual 0..5", 0.3)
sheet.by("fvk", "f_{vk}", "MPa", ec6.shear_strength, fvk_initial, sample_stress, fvk_limit, digits=3)
gamma_m = sheet.given("gamma_m", "γ_M", "", ">=1; usual 1.5..3", None, ec6.EN("2.4.3"))
fd = sheet.step("fd", "f_d", "MPa", fk / gamma_m, digits=3)
e_ratio = sheet.given("ke", "K_E", "", ">0; usual 300..1200", 1000, ec6.EN("3.7.2"))
g_ratio = sheet.given("g_ratio", "k_G", "", ">0; <=0.5; usual 0.1..0.5", 0.4, ec6.EN("3.7.3"))
e_mod = sheet.step("e_mod", "E", "MPa", e_ratio * fk, digits=0)
g_mod = sheet.step("g_mod", "G", "MPa", g_ratio * e_mod, digits=0)

fck = sheet.given("fck", "f_{ck}", "MPa", ">=12; <=50", 25)
gamma_c = sheet.given("gamma_c", "γ_c", "", ">=1; usual 1.3..1.6", 1.5, ec2.EN("2.4.2.4"))
alpha_cc = sheet.given("alpha_cc", "α_{cc}", "", ">=0.8; <=1", 1, ec2.EN("3.1.6"))
fcd = sheet.by("fcd", "f_{cd}", "MPa", ec2.design_strength, alpha_cc, fck, gamma_c)
fctm = sheet.by("fctm", "f_{ctm}", "MPa", ec2.tensile_strength, fck)
own_ecm = sheet.given("own_ecm", "", "MPa", ">0; optional; usual 20000..45000")
ecm = sheet.step("ecm", "E_{cm}", "MPa", own_or(own_ecm, ec2.secant_modulus(fck)), ec2.secant_modulus.clause, 0)
fyk = sheet.given("fyk", "f_{yk}", "MPa", ">=400; <=600", 500, ec2.EN("3.2.2"))
gamma_s = sheet.given("gamma_s", "γ_s", "", ">=1; usual 1.1..1.3", 1.15, ec2.EN("2.4.2.4"))
fyd = sheet.step("fyd", "f_{yd}", "MPa", fyk / gamma_s, digits=1)
steel_strain = sheet.given("steel_strain", "ε_{su}", "‰", ">=5; optional; usual 5..70", None, ec2.EN("3.2.7"))
mu_limit = sheet.given("mu_limit", "μ_{lim}", "", ">0; <=0.296", 0.296, ec2.EN("5.6.3"))

fk_table = ec6.compressive_strength(k_table, fb_used, fm_used, alpha_table, beta_table)
is_stronger = where(is_blank(k_table), False, fk > 1.1 * fk_table)
sheet.assumption("high_strength", any_of(is_stronger, fvk0 > 1.1 * fvk0_table, ecm > 1.2 * ec2.secant_modulus(fck)))
