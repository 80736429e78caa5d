"""EN 1992-1-1:2004 with its recommended values, up to C50/60. The mechanics of sections are in `engine.concrete`.

Sizes are in m, bars in mm, steel in cm², forces in kN and kNm, and stresses in MPa. Compression is positive. A rule
named `…_ratio` is an effect over its limit.
"""

from engine.checks.terms import Operand, Term, maximum, minimum, sqrt, where
from engine.codes.clauses import COMPARED, TESTED, UNCONFIRMED, Standard
from engine.concrete import bending, column, materials, shear

EN = Standard("EN 1992-1-1")

tensile_strength = EN.computed("3.1.2", COMPARED, materials.tensile_strength)
secant_modulus = EN.computed("3.1.3", TESTED, materials.secant_modulus)
lever_arm = EN.computed("3.1.7", TESTED, bending.lever_arm)
second_order_eccentricity = EN.computed("5.8.8", COMPARED, column.second_order_eccentricity)
biaxial_bending = EN.computed("(5.39)", UNCONFIRMED, column.both_axes)
moment_resistance = EN.computed("6.1", TESTED, column.moment_resistance)
concrete_shear = EN.computed("(6.2)", TESTED, shear.concrete_resistance)
stirrup_shear = EN.computed("(6.8)", TESTED, shear.stirrup_resistance)
strut_shear = EN.computed("(6.9)", TESTED, shear.strut_resistance)
curvature_growth = EN.computed("(7.18)", COMPARED, bending.curvature_growth)
shrinkage_curvature = EN.computed("(7.21)", COMPARED, bending.shrinkage_curvature)


@EN.rule("(3.15)", COMPARED)
def design_strength(alpha_cc: Term, fck: Term, gamma_c: Term) -> Term:
    return alpha_cc * fck / gamma_c


@EN.rule("5.2(7)", UNCONFIRMED)
def moment_with_imperfection(moment: Term, axial: Term, effective_length: Term) -> Term:
    return moment + axial * effective_length / 400


@EN.rule("(5.10a)", UNCONFIRMED)
def least_redistribution(redistribution: Term, axis_ratio: Term) -> Term:
    """The least δ for a neutral axis at x/d, or 0 where the moment is not lowered."""
    return where(redistribution < 1, 0.44 + 1.25 * axis_ratio, 0)


@EN.rule("(5.13N)", COMPARED)
def limit_slenderness(relative_axial: Term, omega: Term, creep: Term) -> Term:
    """λlim = 20·A·B·C/√n, with C = 0.7."""
    return 14 * sqrt((1 + 2 * omega) / relative_axial) / (1 + 0.2 * creep)


@EN.rule("(5.14)", COMPARED)
def slenderness(effective_length: Term, size: Term) -> Term:
    """Of a rectangle."""
    return effective_length * sqrt(12) / size


@EN.rule("(5.31)", COMPARED)
def column_moment(first_order: Term, second_order: Term, axial: Term, least_eccentricity: Term) -> Term:
    return maximum(first_order + second_order, axial * least_eccentricity)


@EN.rule("(5.35)", COMPARED)
def curvature_depth(size: Term, gyration: Term) -> Term:
    """d for bars spread over the faces, from their radius of gyration."""
    return size / 2 + gyration


@EN.rule("5.8.9", COMPARED)
def axial_ratio(relative_axial: Term, omega: Term) -> Term:
    """NEd over Ac·fcd + As·fyd."""
    return relative_axial / (1 + omega)


@EN.rule("6.1(4)", UNCONFIRMED)
def least_eccentricity(size: Term) -> Term:
    return maximum(size / 30, 0.02)


@EN.rule("6.2", TESTED)
def shear_ratio(effect: Term, of_concrete: Term, of_stirrups: Term, of_struts: Term) -> Term:
    return effect / minimum(maximum(of_concrete, of_stirrups), of_struts)


@EN.rule("7.2(3)", UNCONFIRMED)
def concrete_stress_ratio(stress: Term, fck: Term) -> Term:
    """Under the quasi-permanent combination."""
    return stress / (0.45 * fck)


@EN.rule("7.2(5)", UNCONFIRMED)
def steel_stress_ratio(tension: Term, fyk: Term) -> Term:
    """Under the characteristic combination."""
    return tension / (0.8 * fyk)


@EN.rule("7.4.1", UNCONFIRMED)
def deflection_ratio(deflection: Term, span: Term, span_over_limit: Term) -> Term:
    """The deflection is in mm."""
    return deflection / (1000 * span / span_over_limit)


@EN.rule("7.4.3", COMPARED)
def long_term_deflection(growth: Term, elastic: Term, curvature: Term, span: Term) -> Term:
    """In mm, from the elastic one and a curvature from shrinkage in 1/m that is even over the span."""
    return growth * elastic + 1000 * curvature * span**2 / 8


@EN.rule("8.2", UNCONFIRMED)
def bar_room_ratio(count: Term, diameter: Term, width: Term, edge: Term) -> Term:
    """One layer, with a diameter and at least 20 mm between the bars, whose outer centres are `edge` from the faces."""
    pitch = diameter + maximum(diameter, 20)
    return (count - 1) * pitch / 1000 / maximum(width - 2 * edge, 0.001)


@EN.rule("(9.1N)", COMPARED)
def least_tension_steel(fctm: Term, fyk: Term, width: Term, depth: Term) -> Term:
    return maximum(0.26 * fctm / fyk, 0.0013) * width * depth * 10_000


@EN.rule("9.2.1.1(3)", UNCONFIRMED)
def most_steel_ratio(steel: Term, width: Term, height: Term) -> Term:
    """The limit is 4% of the section. 9.5.2(3) has the same for a column."""
    return steel / (400 * width * height)


@EN.rule("9.2.2", COMPARED)
def widest_stirrups(depth: Term, steel: Term, fck: Term, fyk: Term, width: Term, *further: Operand) -> Term:
    """By (9.6N), by the least ratio of (9.5N) for the `steel` of one stirrup, and by any `further` limits."""
    return minimum(0.75 * depth, *further, steel * fyk / (800 * sqrt(fck) * width))


@EN.rule("(9.12N)", COMPARED)
def least_column_steel_ratio(axial: Term, fyd: Term, width: Term, height: Term, steel: Term) -> Term:
    """The least is 0.1·NEd/fyd and 0.2% of the section."""
    return maximum(axial / fyd, 20 * width * height) / steel


@EN.rule("9.5.3(3)", UNCONFIRMED)
def widest_column_links(diameter: Term, width: Term) -> Term:
    return minimum(0.02 * diameter, width, 0.4)
