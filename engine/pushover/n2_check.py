"""The N2 check, step by step: EN 1998-1 annex B, with the capacities of EN 1998-3 C.3."""

from engine.checks.steps import Assumed
from engine.checks.terms import inline, is_blank, where
from engine.codes.en1998_1_spectrum import scale_to_return_period
from engine.codes.en1998_3 import LimitState
from engine.seismic.site_steps import site_steps
from engine.text import Text

SITE = site_steps(len(LimitState))
YEARS_RULES = {
    LimitState.DL: ">0; usual 30..500",
    LimitState.SD: ">0; usual 90..2500",
    LimitState.NC: ">0; usual 450..5000",
}
Q_LIMIT_RULE = ">=1; optional; usual 1..4"

_LEAST_MAPPED = 0.5
"""Of the estimate from agR. A value from a hazard map that is lower is taken for a slip, such as one typed in g."""
_estimate = inline(scale_to_return_period, SITE["ag"], SITE["years"])
LOW_MAPPED = Assumed(
    Text("n2.low_mapped_name"),
    Text("n2.low_mapped"),
    where(is_blank(SITE["mapped"]), False, SITE["mapped"] < _LEAST_MAPPED * _estimate),
)
