"""What a slip of unit leaves behind in a capacity curve. The bounds are ours, and each takes numbers or terms.

T*² goes as mass times displacement over force, and Fy*/m* as force over mass, so a slip in any of the three moves one
of them. For storeys of 3 m, EN 1998-1 (4.6) gives T1 = 0.114·n^0.75; T* may be a third of that, or three times it.
"""

from typing import Any

SHORTEST, LONGEST = 0.04, 0.35
"""T*/n^0.75 in s."""
WEAKEST, STRONGEST = 0.5, 15
"""Fy*/m* in m/s²."""
NEAREST, FARTHEST, FARTHEST_EACH_STOREY = 0.004, 0.4, 0.06
"""The ultimate displacement in m: from a drift of 0.4% in a pier 1 m high, to 2% in every storey."""
LIGHTEST_FLOOR = 1
"""kN/m². A floor that people use weighs more; in t/m² it weighs less."""


def odd_system(period: Any, strength: Any, storeys: Any) -> Any:
    """Whether T* in s, or Fy*/m* in m/s², is implausible for a masonry building of so many storeys."""
    odd_period = (period < SHORTEST * storeys**0.75) | (period > LONGEST * storeys**0.75)
    return odd_period | (strength < WEAKEST) | (strength > STRONGEST)


def odd_displacement(ultimate: Any, storeys: Any) -> Any:
    """The same for the ultimate displacement, in m, of a curve that was typed."""
    return (ultimate < NEAREST) | (ultimate > FARTHEST) | (ultimate > FARTHEST_EACH_STOREY * storeys)


def light_floors(heaviest: Any, storeys: Any) -> Any:
    """Whether the heaviest floor load, in kN/m², is too light for a building that has more than a roof."""
    return (storeys > 1) & (heaviest < LIGHTEST_FLOOR)
