"""An isolated column: Gotovac (2016) §7.3. Two cases are bending along h and along b. Compression is positive."""

from engine.checks.terms import PI, maximum, minimum, side_by_side, sqrt, where
from engine.codes import en1992 as ec2
from engine.design import reinforcement
from engine.design.materials import MATERIALS, ecm, fcd, fck, fyd
from engine.design.reinforcement import bar_area
from engine.design.sheet import DesignSheet, repeated
from engine.masonry.in_plane import HOPELESS
from engine.text import YesNo

COLUMN = sheet = DesignSheet("column", [MATERIALS], member=True)
_SLIGHT = 0.01
"""A relative axial force under this is taken for a slip of unit."""

sheet.given("member", "", "", "text; optional")
b = sheet.given("b", "b", "m", reinforcement.SIZE)
h = sheet.given("h", "h", "m", reinforcement.SIZE)
reinforcement.effective_depth(sheet, 0.05)
diameter = sheet.given("diameter", "Ø", "mm", ">=8; <=40", 14, ec2.EN("9.5.2"))
on_b = sheet.given("on_b", "n_b", "", ">=2; <=30; whole", 2)
on_h = sheet.given("on_h", "n_h", "", ">=2; <=30; whole", 2)
n_ed = sheet.given("n_ed", "N_{Ed}", "kN", ">0; usual 5..20000")
sheet.given("v_ed", "V_{Ed}", "kN", ">=0; usual 1..2000; or 0")
bar_count = sheet.step("bar_count", "n_s", "", 2 * (on_b + on_h) - 4, digits=0)
provided = sheet.step("provided", "A_s", "cm²", bar_count * bar_area(diameter))
stress = sheet.step("stress", "σ_{cp}", "MPa", n_ed / (1000 * b * h))
nu = sheet.step("nu", "ν", "", stress / fcd, digits=3)
omega = sheet.step("omega", "ω", "", provided * fyd / (10_000 * b * h * fcd), digits=3)

creep = sheet.given("creep", "φ_{ef}", "", ">=0; usual 0.5..4", 2, ec2.EN("5.8.4"))
by_euler = sheet.given("euler", "", "", YesNo, YesNo.NO, "Gotovac §7.3.2")
l0 = sheet.given("l0", "l_0", "m", ">0; usual 1..15", [None, None], ec2.EN("5.8.3.2"))
first_order = sheet.given("first_order", "M_1", "kNm", ">=0; usual 1..3000; or 0", [None, None])
size = sheet.step("size", "a", "m", side_by_side(h, b))
slenderness = sheet.by("slenderness", "λ", "", ec2.slenderness, l0, size, digits=1)
limit = sheet.by("slender_limit", "λ_{lim}", "", ec2.limit_slenderness, repeated(nu, size), omega, creep, digits=1)
m0 = sheet.by("m0", "M_{0Ed}", "kNm", ec2.moment_with_imperfection, first_order, n_ed, l0)

# The bars' second moment, in units of the outer bars' arm: those on the two outer faces, then the two rows across.
on_face, on_side = side_by_side(on_b, on_h), side_by_side(on_h, on_b)
second_moment = 2 * (on_face - 2) + 2 * on_side * (on_side + 1) / (3 * (on_side - 1))
gyration = sheet.step("gyration", "i_s", "m", (size / 2 - sheet["d1"]) * sqrt(second_moment / bar_count), digits=3)
bar_depth = sheet.by("bar_depth", "d_i", "m", ec2.curvature_depth, size, gyration, digits=3)
if_slender = ec2.second_order_eccentricity(l0, bar_depth, slenderness, nu, omega, creep, fck, fyd)
e2 = sheet.step("e2", "e_2", "m", where(slenderness > limit, if_slender, 0), ec2.second_order_eccentricity.clause, 4)
euler_load = sheet.step("euler_load", "N_e", "kN", 1000 * PI**2 * ecm * b * h * size**2 / (12 * l0**2), digits=0)
magnifier = sheet.step("magnifier", "ψ", "", 1 / maximum(1 - 1.5 * n_ed / euler_load, 0.001))
m2 = sheet.step("m2", "M_2", "kNm", where(by_euler, (magnifier - 1) * m0, n_ed * e2), ec2.EN("(5.33)"))
e0 = sheet.by("e0", "e_0", "m", ec2.least_eccentricity, size, digits=3)
m_ed = sheet.by("m_ed", "M_{Ed}", "kNm", ec2.column_moment, m0, m2, n_ed, e0)
sheet.assumption("euler_caution", by_euler & (maximum(*e2.cases) > 0))

section = side_by_side(b, h), side_by_side(h, b), sheet["d1"], on_face, on_side, diameter, fcd, fyd
"""As the worksheet functions of a column take it."""
m_rd = sheet.by("m_rd", "M_{Rd}", "kNm", ec2.moment_resistance, n_ed, *section, digits=1)
ratio = sheet.step("moment_ratio", "r", "", minimum(m_ed / maximum(m_rd, 0.000001), HOPELESS), digits=3)
axial_used = sheet.used_by("axial_used", ec2.axial_ratio, nu, omega)
biaxial = sheet.by("biaxial", "r_{xy}", "", ec2.biaxial_bending, *ratio.cases, axial_used / 100, digits=3)
sheet.used("biaxial_used", biaxial, ec2.axial_ratio.clause)
sheet.used_by("least_used", ec2.least_column_steel_ratio, n_ed, fyd, b, h, provided, detailing=True)
sheet.used("most_used", ec2.most_steel_ratio(provided, b, h), ec2.EN("9.5.2(3)"), detailing=True)
reinforcement.stirrups(sheet, on_b * bar_area(diameter), stress, ec2.widest_column_links(diameter, b))
sheet.assumption("slight_forces", nu < _SLIGHT)
sheet.conclude()
