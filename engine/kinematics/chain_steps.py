"""What a chain's sheet works out beyond the linear check, step by step: its freedom, displacements and new ties.

A given step without a rule comes from the solver, the capacity curve or the spectrum.
"""

from engine.checks.steps import Calculation, Condition
from engine.checks.terms import PI, call, inline, maximum, minimum, rounded, where
from engine.kinematics import capacity_curve, mending
from engine.kinematics.linear import capacity_ratio
from engine.kinematics.nonlinear import secant_period
from engine.kinematics.solver import counted_freedom


def _freedom() -> Calculation:
    count = Calculation("catalogue", "joints")
    of_one_block, blocks = count.given("block_freedom", "s_T"), count.given("blocks", "n_T")
    inner, outer = count.given("inner", "n_U"), count.given("outer", "n_L")
    count.step("counted", "n_S", "", inline(counted_freedom, of_one_block, blocks, inner, outer), "Kuhar (8)", 0)
    count.given("found", "")
    return count


def _displacements() -> Calculation:
    """Demšić and Sruk (2021), and Circolare 2019, C8.7.1.2.1."""
    check, limits = Calculation("catalogue", "nonlinear"), "C8.7.1.2.1.6"
    overlap = check.given("overlap", "o", "m", ">0")
    check.step("slip", "l_F", "m", inline(capacity_curve.friction_slip, overlap), digits=3)

    p_dx, p_dx2 = check.given("p_dx", "ΣP·δ_x", "kNm"), check.given("p_dx2", "ΣP·δ_x²", "kNm²")
    control = check.given("control", "δ_k", "m")
    dk0 = check.given("dk0", "d_{k,0}", "m", clause="C8.7.1.2.1.2")
    spectral = inline(capacity_curve.spectral_displacement, dk0, control, p_dx, p_dx2)
    check.step("d0", "d_0*", "m", where(dk0 > 0, spectral, 0), "(C8.7.1.4)", 3)
    check.given("tie_failure", "d_T*", "m", clause=limits)
    check.given("unseating", "d_b*", "m", clause=limits)
    capacity = check.given("du", "d_u*", "m", clause=limits)
    secant_d, secant_a = check.given("ds", "d_s*", "m", clause="Demšić, Sruk"), check.given("as", "a_s*", "m/s²")
    period = inline(secant_period, check.given("period_factor", "c"), secant_d, secant_a, PI)
    check.step("ts", "T_s", "s", where(secant_a > 0, period, None), "Demšić, Sruk; (C8.7.1.10)", 3)
    check.given("dc", "d_{SLC}*", "m", clause=limits)
    check.given("tc", "T_{SLC}", "s", clause="(C8.7.1.11)")
    check.given("doherty_d1", "d_1*", "m", clause="Doherty; Demšić, Sruk")
    check.given("doherty_d2", "d_2*", "m")
    check.given("doherty_a", "a_2*", "m/s²")

    at_ground = check.given("displacement_ground", "d_{min,0}", "m", clause="Demšić, Sruk; (C8.7.1.12)")
    at_height = check.given("displacement_height", "d_{min,z}", "m", clause="Demšić, Sruk; (C8.7.1.12)")
    ratio = call(capacity_ratio, capacity, maximum(at_ground, at_height))
    this_chain = check.step("nonlinear_ratio", "ζ_d", "", where(secant_a > 0, ratio, 0), digits=3)
    every_hinge, target = check.given("least_ratio", "ζ_{d,min}"), check.given("target", "ζ_T")
    check.condition("nonlinear_condition", this_chain >= target, "C8.7.1.2.1.8")
    words = check.words("nonlinear_condition")
    check.conditions["every_hinge"] = Condition(words, every_hinge >= target, "C8.7.1.2.1.8")
    return check


def _ties() -> Calculation:
    """Of one level, with square plates."""
    ties, rules = Calculation("catalogue", "mending"), mending.RULES
    count = ties.given("tie_count", "m", "", rules["count"])
    fy = ties.given("fy", "f_y", "MPa", rules["fy"])
    fv = ties.given("fv", "f_v", "MPa", rules["fv"])
    fc = ties.given("fc", "f_c", "MPa", rules["fc"])
    thickness, needed = ties.given("t", "t", "m"), ties.given("T", "ΔT", "kN")
    force = ties.step("F", "ΔT/m", "kN", needed / count, digits=1)
    diameter, side = ties.given("d", "Ø", "mm"), ties.given("a", "a", "m")
    bar = ties.step("bar", "R_y", "kN", inline(mending.bar_strength, diameter, fy, PI), digits=1)
    punching = ties.step(
        "punching", "R_v", "kN", inline(mending.punching_strength, side, side, thickness, fv), digits=1
    )
    bearing = ties.step("bearing", "R_c", "kN", inline(mending.bearing_strength, side, side, fc), digits=1)
    ties.step("provided", "T_R", "kN", count * minimum(bar, punching, bearing), digits=1)
    plate = inline(mending.plate_thickness, maximum(force), fy)
    ties.step("plate_thickness", "t_a", "mm", rounded(plate, 0, "up"), digits=0)
    return ties


FREEDOM, DISPLACEMENTS, TIES = _freedom(), _displacements(), _ties()
