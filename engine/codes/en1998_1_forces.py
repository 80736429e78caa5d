"""EN 1998-1 §3.2 and §4: masses, the design spectrum and the lateral force method, in m, s, kN and m/s²."""

from engine.checks.terms import Term, sqrt, where
from engine.codes.clauses import COMPARED, TESTED, UNCONFIRMED, Standard
from engine.constants import GRAVITY
from engine.loads import floors
from engine.seismic import design_spectrum, lateral_force

EN = Standard("EN 1998-1")
TALLEST_FOR_ESTIMATE = 40
"""m, up to which (4.6) holds."""
OUTERMOST_TORSION, LEAST_TORSION = 1.6, 1.3
"""δ of §4.3.3.2.4 at the outermost wall, in a planar and in a spatial model. Unconfirmed."""

design_acceleration = EN.computed("3.2.2.5", TESTED, design_spectrum.design_acceleration)
mass_share = EN.computed("4.2.4", UNCONFIRMED, floors.mass_share)
correction_factor = EN.computed("4.3.3.2.2", UNCONFIRMED, lateral_force.correction_factor)
storey_forces = EN.computed("(4.11)", TESTED, lateral_force.force_table)


@EN.rule("(3.17)", COMPARED)
def seismic_load(permanent: Term, share: Term, lasting: Term) -> Term:
    """G + φ·ψ2·Q, where `lasting` is ψ2·Q."""
    return permanent + share * lasting


@EN.rule("4.3.3.2.2", COMPARED)
def period_factor(from_walls: Term, wall_area: Term) -> Term:
    """Ct, by (4.7) from Ac in m² if asked for."""
    return where(from_walls, 0.075 / sqrt(wall_area), 0.05)


@EN.rule("(4.6)", COMPARED)
def period(factor: Term, height: Term) -> Term:
    return factor * height**0.75


@EN.rule("(4.5)", COMPARED)
def base_shear(acceleration: Term, weight: Term, correction: Term) -> Term:
    return acceleration * weight / GRAVITY * correction
