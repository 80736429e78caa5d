"""Rules of Circolare 2019, the circular of NTC 2018, for the demand on a local mechanism.

The clauses were read in public transcriptions. There is no published worked example to test them against.
"""

import math

from engine.codes.en1998_1_spectrum import damping_correction
from engine.codes.ntc import LimitState
from engine.guards import at_least, positive

PLATEAU_START, PLATEAU_END = 0.8, 1.1
"""Of the floor spectrum (C7.2.6), as multiples of T1."""

MECHANISM_DAMPING = {LimitState.SLV: 8.0, LimitState.SLC: 10.0}
"""In percent, with (C8.7.1.10) and (C8.7.1.11)."""

LEAST_KNOWLEDGE = 1.35
"""FC at the knowledge level LC1, which a mechanism takes if it ignores crushing: C8.7.1.2.1.3."""


def rigid_floor_factor(damping_pct: float) -> float:
    """√(1 + 4ξ²) of (C7.2.7), for the building's damping in percent."""
    return math.sqrt(1 + 4 * (damping_pct / 100) ** 2)


def floor_amplification(period: float, t1: float, building_damping_pct: float, damping_pct: float = 5.0) -> float:
    """The floor spectrum over the floor's peak acceleration, Circolare 2019 (C7.2.6), with ξk as a fraction."""
    ratio = float(at_least("T", period) / positive("T1", t1))
    peak = 1.1 * float(damping_correction(damping_pct)) / math.sqrt(positive("ξ", building_damping_pct) / 100)
    off = max(1 - ratio / PLATEAU_START, 0) ** 1.6 + max(ratio / PLATEAU_END - 1, 0) ** 1.2
    return float(peak / (1 + (peak - 1) * off))
