"""EN 1996-1-1 and EN 1996-3, in m and MPa. Their tables, and the checks of whole walls, are in `engine.masonry`."""

from engine.checks.terms import Term, any_of, where
from engine.codes.clauses import COMPARED, TESTED, UNCONFIRMED, Standard
from engine.masonry import strength, wall_tables

EN, SIMPLIFIED = Standard("EN 1996-1-1"), Standard("EN 1996-3")

shape_factor = Standard("EN 772-1").computed("A", COMPARED, strength.shape_factor)
tables = EN.computed("3.6", COMPARED, strength.table_values)
compressive_strength = EN.computed("(3.1)", TESTED, strength.compressive_strength)
shear_strength = EN.computed("(3.5), (3.6)", COMPARED, strength.shear_strength)
walls_in_plane = EN.computed("6.2, 6.9.2", COMPARED, wall_tables.seismic_check)
walls_under_vertical_load = SIMPLIFIED.computed("4.2.2", COMPARED, wall_tables.vertical_check)


@EN.rule("(3.5), (3.6)", COMPARED)
def initial_shear_strength(perpends_filled: Term, fvk0: Term) -> Term:
    return where(perpends_filled, 1, 0.5) * fvk0


@EN.rule("(3.5), (3.6)", COMPARED)
def shear_strength_limit(perpends_filled: Term, fb: Term) -> Term:
    return where(perpends_filled, 0.065, 0.045) * fb


@SIMPLIFIED.rule("4.2.1", UNCONFIRMED)
def beyond_simplified_method(height: Term, imposed: Term, storey_height: Term) -> Term:
    """The imposed load is in kN/m²."""
    return any_of(height > 12, imposed > 5, storey_height > 3.4)
