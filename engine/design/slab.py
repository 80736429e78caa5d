"""A slab panel, by the metre: Gotovac (2016) §7.1. Five cases are the spans and supports in x and y, and corners."""

from engine.checks.terms import Term, any_of, call, joined_text, maximum, minimum, own_or, rounded, side_by_side, where
from engine.codes import en1990
from engine.codes import en1992 as ec2
from engine.concrete import bending, plate
from engine.concrete.materials import mesh_steel
from engine.design import actions, reinforcement
from engine.design.materials import MATERIALS, ecm, fck, fctm, fyk, gamma_c, steel_strain
from engine.design.sheet import WELL_UNDER, DesignSheet
from engine.text import YesNo

SLAB = sheet = DesignSheet("slab", [MATERIALS, actions.ACTIONS], member=True)
_MESH_KINDS = "QQRRQ"

sheet.given("member", "", "", "text; optional")
lx = sheet.given("lx", "l_x", "m", ">0; usual 0.8..12")
ly = sheet.given("ly", "l_y", "m", ">0; usual 0.8..30")
h = sheet.given("h", "h", "m", reinforcement.SIZE)
d = reinforcement.effective_depth(sheet, 0.035)
b = sheet.step("b", "b", "m", 1)
edges = sheet.given("edges", "", "", plate.Edge, [plate.Edge.SIMPLE] * 4)
poisson = sheet.given("poisson", "ν", "", ">=0; <=0.3", 0.2, ec2.EN("3.1.3"))
is_roof = sheet.given("is_roof", "", "", YesNo, YesNo.NO)


def _of_its_level(load: Term) -> Term:
    floor, roof = load.cases
    return where(is_roof, roof, floor)


extra_g, extra_q = sheet.given("extra", "", "kN/m²", ">=0; usual 0.1..15; or 0", [0, 0]).cases
g = sheet.step("g", "g", "kN/m²", _of_its_level(actions.g) + extra_g)
q = sheet.step("q", "q", "kN/m²", _of_its_level(actions.q) + extra_q)
sheet.require("too_light", g >= reinforcement.LIGHTEST_CONCRETE * h)
psi = sheet.step("psi", "ψ_2", "", where(is_roof, actions.psi_roof, actions.psi_floor))
lasting = sheet.step("lasting", "q_2", "kN/m²", _of_its_level(actions.lasting) + psi * extra_q)
ultimate = sheet.by("ultimate", "p_d", "kN/m²", en1990.ultimate, actions.gamma_g, g, actions.gamma_q, q)
characteristic = sheet.by("characteristic", "p_k", "kN/m²", en1990.characteristic, g, q)
quasi_permanent = sheet.by("quasi_permanent", "p_{qp}", "kN/m²", en1990.quasi_permanent, g, lasting)

*unit_moments, unit_deflection, span = sheet.listed(
    call(plate.unit_effects, lx, ly, *edges.cases, poisson),
    ("unit_mx", "m_{x,1}", "m²", 3),
    ("unit_my", "m_{y,1}", "m²", 3),
    ("unit_mx_support", "m_{xs,1}", "m²", 3),
    ("unit_my_support", "m_{ys,1}", "m²", 3),
    ("unit_mxy", "m_{xy,1}", "m²", 3),
    ("unit_deflection", "w_1", "m⁴", 3),
    ("span", "l", "m", 2),
)

m_computed = sheet.step("m_computed", "M_0", "kNm", ultimate * side_by_side(*unit_moments))
own_m = sheet.given("own_m", "", "kNm", ">=0; optional; usual 0.1..300; or 0", [None] * 5)
m = sheet.step("m", "M", "kNm", own_or(own_m, m_computed))
redistribution = sheet.given("redistribution", "k_M", "", ">=0.7; <=2", [1] * 5, ec2.EN("5.5"))
m_ed = sheet.step("m_ed", "M_{Ed}", "kNm", redistribution * m)
# Moments may move from the supports to the spans, and nowhere else.
gain_x, gain_y, gain_support_x, gain_support_y, gain_corners = (m_ed - m).cases
least_gain = minimum(gain_x, gain_y, gain_corners, gain_x + gain_support_x, gain_y + gain_support_y)
sheet.require("unbalanced", least_gain > -0.000001)
reinforcement.bending(sheet, b)
axis_ratio = sheet.step("axis_ratio", "ξ", "", call(bending.axis_depth, sheet["mu"], steel_strain), digits=3)
least_ratio = sheet.step("least_ratio", "δ_M", "", ec2.least_redistribution(redistribution, axis_ratio))
sheet.used("ductile_used", least_ratio / redistribution, ec2.least_redistribution.clause, detailing=True)
provided = sheet.step("provided", "A_{s,prov}", "cm²", call(mesh_steel, reinforcement.steel_needed(sheet)))
meshes = (joined_text(f"{kind}-", rounded(100 * one)) for kind, one in zip(_MESH_KINDS, provided.cases, strict=True))
sheet.step("mesh", "", "", side_by_side(*meshes), digits=None)
reinforcement.steel_check(sheet)

creep = sheet.given("creep", "φ_{∞}", "", ">=0; usual 1..5", 2.5, ec2.EN("3.1.4"))
shrinkage = sheet.given("shrinkage", "ε_{cs}", "‰", ">=0; <=2; usual 0.1..1", 0.4, ec2.EN("3.1.4"))
m_k = sheet.step("m_k", "M_k", "kNm", maximum(m, m_ed) * characteristic / ultimate)
m_qp = sheet.step("m_qp", "M_{qp}", "kNm", m_k * quasi_permanent / characteristic)
section = b, h, d, provided
sigma_c = sheet.step("sigma_c", "σ_c", "MPa", call(bending.concrete_stress, m_qp, *section, ecm), digits=1)
sheet.used_by("sigma_c_used", ec2.concrete_stress_ratio, sigma_c, fck)
sigma_s = sheet.step("sigma_s", "σ_s", "MPa", call(bending.steel_stress, m_k, *section, ecm), digits=0)
sheet.used_by("sigma_s_used", ec2.steel_stress_ratio, sigma_s, fyk)
state = m_k, *section, fctm, ecm, creep
growth = sheet.by("growth", "k_{w,i}", "", ec2.curvature_growth, *state)
curvature = sheet.by("curvature", "κ_{cs,i}", "1/m", ec2.shrinkage_curvature, *state, shrinkage, digits=5)

rigidity = sheet.step("rigidity", "D", "kNm", 1000 * ecm * h**3 / (12 * (1 - poisson**2)), digits=0)
w_computed = sheet.step("elastic_computed", "w_0", "mm", 1000 * quasi_permanent * unit_deflection / rigidity)
own_elastic = sheet.given("own_elastic", "", "mm", ">=0; optional; usual 0.01..50")
elastic = sheet.step("elastic", "w_{el}", "mm", own_or(own_elastic, w_computed))
most_growth = sheet.step("most_growth", "k_w", "", maximum(*growth.cases))
most_curvature = sheet.step("most_curvature", "κ_{cs}", "1/m", maximum(*curvature.cases), digits=5)
long_term = most_growth, elastic, most_curvature, span
deflection = sheet.by("deflection", "w", "mm", ec2.long_term_deflection, *long_term, digits=1)
span_ratio = sheet.given("span_ratio", "n_w", "", ">=100; usual 200..1000", 250, ec2.deflection_ratio.clause)
sheet.used_by("deflection_used", ec2.deflection_ratio, deflection, span, span_ratio)

# The shear at the fixed end of a propped strip.
v_computed = sheet.step("v_computed", "V_0", "kN", 0.625 * ultimate * span, digits=1)
own_v = sheet.given("own_v", "", "kN", ">=0; optional; usual 1..1000")
v_ed = sheet.step("v_ed", "V_{Ed}", "kN", own_or(own_v, v_computed), digits=1)
vrdc = sheet.by("vrdc", "V_{Rd,c}", "kN", ec2.concrete_shear, b, d, minimum(*provided.cases), fck, gamma_c, digits=1)
sheet.used("force_used", v_ed / vrdc, ec2.EN("6.2.2"))

pairs = (m, m_computed), (v_ed, v_computed), (elastic, w_computed)
sheet.assumption("typed_is_less", any_of(*(taken < WELL_UNDER * computed for taken, computed in pairs)))
sheet.conclude()
