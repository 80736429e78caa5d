"""The steps that slabs, beams, columns and strips share. Each reads the member's own `b`, `h`, `d` and forces.

Sizes are in m, bars in mm, steel in cm² and forces in kN and kNm. Moments and shears are magnitudes.
"""

from engine.checks.steps import Step
from engine.checks.terms import PI, Operand, Term, maximum, minimum, own_or, rounded, where
from engine.codes import en1992 as ec2
from engine.design.materials import fcd, fck, fctm, fyd, fyk, gamma_c, mu_limit, steel_strain
from engine.design.sheet import DesignSheet, repeated

SIZE = ">0; usual 0.08..2"
LIGHTEST_CONCRETE = 24
"""kN/m³"""
_CLOSEST_STIRRUPS, _STEPS_IN_A_METRE = 0.05, 40


def bar_area(diameter: Term) -> Term:
    return PI * diameter**2 / 400


def effective_depth(sheet: DesignSheet, cover: float) -> Step:
    edge = sheet.given("d1", "d_1", "m", ">0; usual 0.015..0.12", cover)
    depth = sheet.step("d", "d", "m", sheet["h"] - edge, digits=3)
    sheet.require("cover_too_deep", depth > sheet["h"] / 2)
    return depth


def bending(sheet: DesignSheet, width: Step) -> None:
    """The steel for each case of `m_ed`, with a compression zone as wide as `width`."""
    moment, d = sheet["m_ed"], sheet["d"]
    mu = sheet.step("mu", "μ", "", moment / (1000 * width * d**2 * fcd), digits=3)
    limit = sheet.step("m_limit", "M_{lim}", "kNm", repeated(1000 * mu_limit * width * d**2 * fcd, moment), digits=1)
    sheet.used("concrete_used", moment / limit, ec2.EN("6.1"))
    own_lever = sheet.given("own_lever", "", "", ">=0.5; <=1; optional", [None] * moment.width)
    lesser = minimum(own_or(own_lever, 1), ec2.lever_arm(mu, steel_strain))
    lever = sheet.step("lever", "ζ", "", lesser, ec2.lever_arm.clause, 3)
    sheet.step("steel", "A_s", "cm²", 10 * moment / (lever * d * fyd))
    least = repeated(ec2.least_tension_steel(fctm, fyk, sheet["b"], d), moment)
    sheet.step("least_steel", "A_{s,min}", "cm²", least, ec2.least_tension_steel.clause)


def steel_needed(sheet: DesignSheet) -> Term:
    return maximum(sheet["steel"], sheet["least_steel"])


def steel_check(sheet: DesignSheet) -> None:
    sheet.used("steel_used", steel_needed(sheet) / sheet["provided"], ec2.EN("6.1"))


def bars(sheet: DesignSheet) -> Step:
    """One layer of at least two bars on either face. Returns the steel that they provide."""
    diameter = sheet.given("diameter", "Ø", "mm", ">=6; <=40", [12, 12])
    enough = rounded(steel_needed(sheet) / bar_area(diameter), 0, "up")
    count = sheet.step("bar_count", "n_s", "", maximum(2, enough), digits=0)
    provided = sheet.step("provided", "A_{s,prov}", "cm²", count * bar_area(diameter))
    steel_check(sheet)
    sheet.used_by("most_used", ec2.most_steel_ratio, provided, sheet["b"], sheet["h"], detailing=True)
    sheet.used_by("room_used", ec2.bar_room_ratio, count, diameter, sheet["b"], sheet["d1"], detailing=True)
    return provided


def stirrups(sheet: DesignSheet, steel: Term, stress: Operand = 0, *limits: Term) -> None:
    """For `v_ed`, with anchored `steel`, a mean compressive `stress` in MPa, and further `limits` on the spacing."""
    b, d, shear = sheet["b"], sheet["d"], sheet["v_ed"]
    anchored = sheet.step("anchored", "A_{sl}", "cm²", steel)
    of_concrete = sheet.by("vrdc", "V_{Rd,c}", "kN", ec2.concrete_shear, b, d, anchored, fck, gamma_c, stress, digits=1)
    cot = sheet.given("cot", "cot θ", "", ">=1; <=2.5", 1, ec2.EN("(6.7N)"))
    of_struts = sheet.by("vrdmax", "V_{Rd,max}", "kN", ec2.strut_shear, b, d, fck, fcd, cot, digits=1)
    diameter = sheet.given("stirrup", "Ø_w", "mm", ">=6; <=20", 8)
    legs = sheet.given("legs", "m", "", ">=2; whole; usual 2..8", 2)
    own_spacing = sheet.given("own_spacing", "", "m", ">=0.05; optional; usual 0.05..0.6")
    area = sheet.step("asw", "A_{sw}", "cm²", legs * bar_area(diameter))
    widest = sheet.by("widest", "s_{max}", "m", ec2.widest_stirrups, d, area, fck, fyk, b, *limits, digits=3)
    needed = where(shear > of_concrete, ec2.stirrup_shear(area, 1, d, fyd, cot) / shear, 1)
    chosen = rounded(minimum(widest, needed) * _STEPS_IN_A_METRE, 0, "down") / _STEPS_IN_A_METRE
    spacing = sheet.step("spacing", "s", "m", own_or(own_spacing, maximum(_CLOSEST_STIRRUPS, chosen)), digits=3)
    of_stirrups = sheet.by("vrds", "V_{Rd,s}", "kN", ec2.stirrup_shear, area, spacing, d, fyd, cot, digits=1)
    sheet.used_by("force_used", ec2.shear_ratio, shear, of_concrete, of_stirrups, of_struts)
    sheet.used("spacing_used", spacing / widest, ec2.widest_stirrups.clause, detailing=True)
