"""The linear check of one mechanism, step by step: Kuhar (2024) §4.1. δx is positive outward, and δy upward."""

from functools import cache

from engine.checks.steps import Calculation, Step
from engine.checks.terms import call, inline, maximum, minimum
from engine.kinematics.linear import capacity_ratio, governing_demand, ground_demand, height_demand
from engine.kinematics.virtual_work import activation_acceleration, load_factor, modal_mass, participating_share
from engine.seismic.first_mode import mode_shape

_OUTLINE = Calculation("outline")
UNIT_WEIGHT, WALL_THICKNESS, WALL_AREA = Step("γ", rule=">0"), Step("t", rule=">0"), Step("A")
WALL_WEIGHT = _OUTLINE.step("weight", "G", "kN", UNIT_WEIGHT * WALL_THICKNESS * WALL_AREA)
"""Of a wall of one thickness in m, whose elevation has an area in m², less its openings."""


@cache
def linear_steps(vibrates: bool) -> Calculation:
    """An element that `vibrates` by itself has the ground acceleration and the κ of its own period."""
    check = Calculation("mechanisms", "calculation")
    weights, dx, dy = check.given("weight", "P", "kN"), check.given("dx", "δ_x", "m"), check.given("dy", "δ_y", "m")
    other_work = check.given("other_work", "W", "kNm")
    alpha0 = check.step("alpha0", "α_0", "", call(load_factor, weights, dx, dy, other_work), "Kuhar (12)", 3)
    mass = check.step("modal_mass", "M*", "t", call(modal_mass, weights, dx), "Kuhar (13)")
    counted = check.given("counted_weight", "ΣP", "kN")
    fraction = check.step("mass_fraction", "e*", "", inline(participating_share, mass, counted), "Kuhar (14)", 3)
    confidence = check.given("confidence", "F_C", clause="C8.7.1.2.1.3")
    a0 = check.step("a0", "a_0*", "m/s²", call(activation_acceleration, alpha0, fraction, confidence), "Kuhar (15)")

    z, height = check.given("z", "z", "m", ">=0"), check.given("height", "H", "m", ">0")
    ground = check.given("ground_acceleration", "a_T" if vibrates else "a_g·S", "m/s²")
    spectral = check.given("spectral", "S_e(T_1)", "m/s²")
    kappa = check.given("kappa", "κ_T" if vibrates else "κ")
    participation, q = check.given("participation", "Γ_1"), check.given("q", "q")
    psi = check.step("psi", "ψ", "", call(mode_shape, z, height), "Kuhar (17)", 3)
    at_ground = check.step("demand_ground", "a_{min,0}", "m/s²", call(ground_demand, ground, q), "Kuhar (16)")
    on_the_floor = call(height_demand, spectral, psi, participation, q, kappa)
    at_height = check.step("demand_height", "a_{min,z}", "m/s²", on_the_floor, "Kuhar (16); C7.2.7")
    demand = check.step("demand", "a_{0,min}*", "m/s²", maximum(at_ground, at_height), "Kuhar (16)")

    ratio = check.step("ratio", "ζ", "", call(capacity_ratio, a0, demand), digits=3)
    check.condition("condition", ratio >= check.given("target", "ζ_T"), "Kuhar (16)")
    return check


@cache
def mid_height_steps(linear: Calculation) -> Calculation:
    """The same check with the demand midway between the hinge and a restraint that stands `held_height` above it."""
    check = Calculation("assumptions", "heading")
    held = check.given("held_height", "h_B", "m")
    level = check.step("mid_level", "z_m", "m", minimum(linear["z"] + held / 2, linear["height"]))
    psi = check.step("mid_psi", "ψ_m", "", call(mode_shape, level, linear["height"]), digits=3)
    ground, spectral, gamma, q, kappa = (
        linear[key] for key in ("ground_acceleration", "spectral", "participation", "q", "kappa")
    )
    demand = check.step("mid_demand", "a_m", "m/s²", call(governing_demand, ground, spectral, psi, gamma, q, kappa))
    check.step("mid_ratio", "ζ_m", "", call(capacity_ratio, linear["a0"], demand), digits=3)
    return check
