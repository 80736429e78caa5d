"""EN 1998-3: the limit states, and the deformation capacity of masonry by annex C.

The text is unconfirmed. Kožul et al. (1) quote the drifts, and Circolare 2019, C8.7.1.3.1 has the same 80% and 3/4.
"""

from engine.text import Choice, Text


class LimitState(Choice):
    DL = Text("choices.limit_state_dl")
    SD = Text("choices.limit_state_sd")
    NC = Text("choices.limit_state_nc")


RETURN_PERIODS = {LimitState.DL: 225, LimitState.SD: 475, LimitState.NC: 2475}
"""Years, as 2.1(3) recommends."""

RESIDUAL = 0.8
"""The ultimate displacement is where the base shear falls below this share of its peak: C.3.3."""
SIGNIFICANT_DAMAGE = 0.75
"""The capacity at significant damage over the ultimate displacement: C.3."""

SHEAR_DRIFT, BENDING_DRIFT = 0.004, 0.008
"""Of a pier at significant damage: C.4. The second is multiplied by H0/l."""
NEAR_COLLAPSE = 4 / 3
"""A pier's drift at near collapse over that at significant damage: C.4."""
