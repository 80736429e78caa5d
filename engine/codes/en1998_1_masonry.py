"""EN 1998-1 §9, masonry buildings, with the recommended values. In m, MPa and m/s²; shares are in percent."""

from engine.checks.terms import Term, any_of, maximum, minimum, where
from engine.codes.clauses import COMPARED, UNCONFIRMED, Standard
from engine.constants import GRAVITY
from engine.masonry import simple_building
from engine.seismic import design_spectrum

EN = Standard("EN 1998-1")
LEAST_THICKNESS = 0.24

behaviour_factor = EN.computed("9.3", COMPARED, design_spectrum.behaviour_factor)
least_wall_area = EN.computed("9.7.2(1)", COMPARED, simple_building.least_wall_area)
"""Unconfirmed for reinforced masonry."""


def is_unreinforced(construction: Term) -> Term:
    """Told by its behaviour factor, so that a cell may name the construction in any language."""
    return behaviour_factor(construction) < 2


@EN.rule("9.2", UNCONFIRMED)
def too_weak(fb: Term, fm: Term) -> Term:
    return minimum(fb, fm) < 5


@EN.rule("9.3", UNCONFIRMED)
def too_strong_for_unreinforced(construction: Term, ground_acceleration: Term) -> Term:
    """The acceleration is ag·S."""
    return is_unreinforced(construction) & (ground_acceleration > 0.2 * GRAVITY)


@EN.rule("9.5.1", UNCONFIRMED)
def thick_enough(thickness: Term) -> Term:
    return thickness >= LEAST_THICKNESS


@EN.rule("table 9.2", UNCONFIRMED)
def too_thin_for_shear(construction: Term, thickness: Term, effective_height: Term) -> Term:
    greatest_slenderness = where(is_unreinforced(construction), 12, 15)
    return any_of(thickness < LEAST_THICKNESS, effective_height / thickness > greatest_slenderness)


@EN.rule("9.6(3)", COMPARED)
def seismic_gamma_m(persistent: Term) -> Term:
    return maximum(2 / 3 * persistent, 1.5)


@EN.rule("9.7.2", UNCONFIRMED)
def simple_units(construction: Term, fb: Term) -> Term:
    return fb >= where(is_unreinforced(construction), 12, 5)


@EN.rule("9.7.2", COMPARED)
def simple_importance(importance: Term) -> Term:
    return importance <= 1


@EN.rule("9.7.2", COMPARED)
def simple_proportions(short_over_long: Term) -> Term:
    return short_over_long >= 0.25


@EN.rule("9.7.2", COMPARED)
def simple_recesses(share_of_floor: Term) -> Term:
    return share_of_floor <= 15


@EN.rule("9.7.2", COMPARED)
def simple_long_walls(share_of_building: Term) -> Term:
    return share_of_building > 30


@EN.rule("9.7.2", COMPARED)
def simple_masses(greatest_step: Term) -> Term:
    return greatest_step <= 20
