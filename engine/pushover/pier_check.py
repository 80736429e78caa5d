"""The check of one masonry pier in its plane, after Kožul et al. §4.1. Compression is positive."""

from engine.checks.steps import Calculation
from engine.checks.terms import Operand, Term, call, inline, is_blank, minimum, where
from engine.codes.en1998_3 import BENDING_DRIFT, NEAR_COLLAPSE, SHEAR_DRIFT
from engine.constants import KPA
from engine.pushover import pier, units
from engine.seismic.building import RULES

PIER = Calculation("pier")
_SLIGHT = 0.02
"""A shear force under this share of the weight that the pier carries is taken for a slip of unit."""

length = PIER.given("length", "l", "m", ">0; usual 0.3..20")
thickness = PIER.given("thickness", "t", "m", ">0; usual 0.1..1.5")
height = PIER.given("height", "h", "m", ">0; usual 0.5..8")
fixity = PIER.given("fixity", "k_0", "", ">=0.5; usual 0.5..3")
axial = PIER.given("axial", "N", "kN", ">=0; usual 1..10000")
demand = PIER.given("demand", "V_{Ed}", "kN", ">=0; optional; usual 1..10000")

fm = PIER.given("fm", "f_m", "MPa", ">0; usual 0.5..25")
tau0 = PIER.given("tau0", "τ_0", "MPa", ">0; usual 0.01..0.5")
fv0 = PIER.given("fv0", "f_{v0}", "MPa", ">=0; usual 0..0.8")
friction = PIER.given("friction", "μ", "", ">=0; usual 0.3..0.9", 0.4)
fv_limit = PIER.given("fv_limit", "f_{v,lim}", "MPa", ">0; optional; usual 0.05..3")
e_mod = PIER.given("e_mod", "E", "MPa", ">0; usual 200..15000")
g_mod = PIER.given("g_mod", "G", "MPa", ">0; usual 50..6000")
confidence = PIER.given("confidence", "CF", "", ">=1; usual 1..1.35", 1.35, "EN 1998-3 3.3.1")
cracked = PIER.given("cracked", "k_{cr}", "", ">0; <=1", 0.5, "EN 1998-1 9.4(3)")

span = PIER.step("span", "H_0", "m", fixity * height)


def bending_moment(force: Operand) -> Term:
    """Mu in kNm at an axial force in kN."""
    return call(pier.bending_strength, length, thickness, force, fm / confidence)


def cracking_shear(force: Operand) -> Term:
    """Vu in kN at an axial force in kN."""
    return call(pier.cracking_strength, length, thickness, height, force, tau0 / confidence)


def sliding_shear(force: Operand) -> Term:
    """Vs in kN at an axial force in kN."""
    limit = where(is_blank(fv_limit), None, fv_limit / confidence)
    return call(pier.sliding_strength, length, thickness, span, force, fv0 / confidence, friction / confidence, limit)


PIER.step("stress", "σ_0", "MPa", axial / (KPA * length * thickness), digits=3)
PIER.step("crushing", "N_u", "kN", inline(pier.crushing_force, length, thickness, fm / confidence), "Kožul (2)", 1)
moment = PIER.step("moment", "M_u", "kNm", bending_moment(axial), "Kožul (2)", 1)
bending = PIER.step("bending", "V_f", "kN", moment / span, digits=1)
PIER.step("factor", "b", "", inline(pier.shear_factor, length, height), "Kožul (3)")
cracking = PIER.step("cracking", "V_u", "kN", cracking_shear(axial), "Kožul (3)", 1)
sliding = PIER.step("sliding", "V_s", "kN", sliding_shear(axial), "EN 1998-3 C.4.3", 1)
resistance = PIER.step("resistance", "V_R", "kN", minimum(bending, cracking, sliding), digits=1)

in_bending = bending <= minimum(cracking, sliding)
in_shear = where(cracking <= sliding, PIER.words("in_cracking"), PIER.words("in_sliding"))
PIER.step("mode", "", "", where(in_bending, PIER.words("in_bending"), in_shear), digits=None)

target = PIER.given("target", "ζ_T", "", RULES["target"], 1.0)
PIER.condition("condition", target * demand <= resistance, undecided=is_blank(demand))
PIER.assumption("slight_demand", where(is_blank(demand), False, demand < _SLIGHT * axial))
PIER.assumption("heavy_load", units.heavy_load(PIER["stress"], axial, PIER["crushing"]))
PIER.assumption("strong_in_shear", units.strong_in_shear(fm, tau0, fv0))
PIER.assumption("odd_moduli", units.odd_moduli(fm, e_mod, g_mod))

moduli = cracked * e_mod, cracked * g_mod
stiffness = PIER.step(
    "stiffness", "K", "kN/m", call(pier.lateral_stiffness, length, thickness, height, span, *moduli), digits=0
)
PIER.step("yielding", "d_y", "mm", 1000 * resistance / stiffness)
drift = PIER.step("drift", "δ_{SD}", "", where(in_bending, BENDING_DRIFT * span / length, SHEAR_DRIFT), "Kožul (1)", 4)
collapse_drift = PIER.step("collapse_drift", "δ_{NC}", "", NEAR_COLLAPSE * drift, "EN 1998-3 C.4", 4)
PIER.step("at_sd", "d_{SD}", "mm", 1000 * drift * height, digits=1)
PIER.step("at_nc", "d_{NC}", "mm", 1000 * collapse_drift * height, digits=1)
