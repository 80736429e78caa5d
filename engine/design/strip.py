"""One footing as a strip on springs: Gotovac (2016) §7.4. Two cases are its bottom and its top.

Loads and settlements are positive downward, and the soil's stress in compression.
"""

from engine.checks.tables import at_row
from engine.checks.terms import Term, call, maximum, minimum, side_by_side, total
from engine.codes import en1990, en1997
from engine.codes import en1992 as ec2
from engine.design import reinforcement
from engine.design.actions import gamma_g, gamma_q
from engine.design.footings import FOOTINGS, bearing, depth, footings, stem_thickness
from engine.design.materials import ecm, fcd, fck, fyd, gamma_c, mu_limit
from engine.design.sheet import DesignSheet, L, column
from engine.foundations import winkler
from engine.foundations.footings import row_of

STRIP = sheet = DesignSheet("strip", [FOOTINGS], member=True)
POINTS = 161

name = sheet.given("footing", "", "", "text")
modulus = sheet.given("modulus", "k_s", "kN/m³", ">0; usual 2000..500000")
row = sheet.step("row", "", "", call(row_of, name, footings["name"]), digits=0)


def _its(key: str) -> Term:
    return at_row(footings[key], row)


length = sheet.step("length", "L", "m", _its("length"))
b = sheet.step("b", "b", "m", _its("width"))
ng = sheet.step("ng", "N_g", "kN", _its("ng"), digits=1)
nq = sheet.step("nq", "N_q", "kN", _its("nq"), digits=1)
own_weight = sheet.step("own_weight", "G_s", "kN", _its("own") + _its("stem"), digits=1)
h = sheet.step("h", "h", "m", depth)
d = reinforcement.effective_depth(sheet, 0.05)
rigidity = sheet.step("rigidity", "EI", "kNm²", 1000 * ecm * b * h**3 / 12, digits=0)
springs = sheet.step("springs", "k_b", "kN/m²", modulus * b, digits=0)

loads = sheet.table(
    "loads",
    column("name", L["strip_load"], "", "text; optional"),
    column("start", "x_1", "m", ">=0", 2),
    column("end", "x_2", "m", ">=0; optional", 2),
    column("g", "G", "kN", ">=0; usual 1..10000; or 0", 1),
    column("q", "Q", "kN", ">=0; usual 1..10000; or 0", 1),
    optional=True,
)
even_g = sheet.step("even_g", "g_0", "kN/m", (own_weight + maximum(ng - total(loads["g"]), 0)) / length)
even_q = sheet.step("even_q", "q_0", "kN/m", maximum(nq - total(loads["q"]), 0) / length)

in_service = length, rigidity, springs, en1990.characteristic(even_g, even_q), loads.span(), 1, 1
even_design = en1990.ultimate(gamma_g, even_g, gamma_q, even_q)
in_design = length, rigidity, springs, even_design, loads.span(), gamma_g, gamma_q
most_sunk, least_sunk, sagging, hogging, _ = sheet.listed(
    call(winkler.greatest_effects, *in_design),
    ("most_sunk", "w_{d,max}", "mm", 2),
    ("least_sunk", "w_{d,min}", "mm", 2),
    ("sagging", "M_{0,f}", "kNm", 1),
    ("hogging", "M_{0,s}", "kNm", 1),
    ("v_ed", "V_{Ed}", "kN", 1),
)
sheet.require("lifts", least_sunk >= 0)
diagram = sheet.table("diagram")
for index, loading in (("k", in_service), ("d", in_design)):
    sheet.fill(
        diagram,
        call(winkler.diagram, *loading, POINTS),
        (f"x{index}", "x", "m", 2),
        (f"w{index}", f"w_{index}", "mm", 2),
        (f"m{index}", f"M_{index}", "kNm", 1),
    )
stress = sheet.step("stress", "σ_{Ed}", "kPa", modulus * most_sunk / 1000, digits=1)
sheet.used_by("soil_used", en1997.bearing_ratio, stress, bearing)
settlement = sheet.step("settlement", "w_k", "mm", maximum(diagram["wk"]))
allowed = sheet.given("allowed_settlement", "w_{lim}", "mm", ">0; usual 5..100", 25, en1997.settlement_ratio.clause)
sheet.used_by("settlement_used", en1997.settlement_ratio, settlement, allowed)

sheet.step("m_ed", "M_{Ed}", "kNm", side_by_side(sagging, hogging), digits=1)
reinforcement.bending(sheet, b)
provided = reinforcement.bars(sheet)

overhang = maximum(b - stem_thickness, 0) / 2
m_across = sheet.step("m_across", "m_{Ed}", "kNm/m", stress * overhang**2 / 2)
mu_across = sheet.step("mu_across", "μ_t", "", m_across / (1000 * d**2 * fcd), digits=4)
lever_across = sheet.step("lever_across", "ζ_t", "", minimum(0.9, ec2.lever_arm(mu_across)), digits=3)
steel_across = sheet.step("steel_across", "a_s", "cm²/m", 10 * m_across / (lever_across * d * fyd))
sheet.used("across_used", mu_across / mu_limit, ec2.EN("6.1"))
v_across = sheet.step("v_across", "v_{Ed}", "kN/m", stress * maximum(overhang - d, 0), digits=1)
vrdc = sheet.by("vrdc_across", "v_{Rd,c}", "kN/m", ec2.concrete_shear, 1, d, steel_across, fck, gamma_c, digits=1)
sheet.used("shear_across_used", v_across / vrdc, ec2.EN("6.2.2"))

reinforcement.stirrups(sheet, minimum(*provided.cases))
sheet.conclude()
