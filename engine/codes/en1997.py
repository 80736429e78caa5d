"""EN 1997-1 for spread foundations. The bearing resistance is the engineer's input. Compression is positive."""

from engine.checks.terms import Term
from engine.codes.clauses import UNCONFIRMED, Standard
from engine.foundations import footings

EN = Standard("EN 1997-1")

centric_footings = EN.computed("(6.1)", UNCONFIRMED, footings.check)


@EN.rule("(6.1)", UNCONFIRMED)
def bearing_ratio(stress: Term, resistance: Term) -> Term:
    """Vd ≤ Rd, as stresses in kPa."""
    return stress / resistance


@EN.rule("6.6.2", UNCONFIRMED)
def settlement_ratio(settlement: Term, allowed: Term) -> Term:
    """Both in mm, downward."""
    return settlement / allowed
