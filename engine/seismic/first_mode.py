"""Estimates of a building's first mode: its period, shape and participation."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.terms import formula
from engine.guards import Floats, at_least, positive, require, whole
from engine.text import Choice, Text


class PeriodRule(Choice):
    """`GREATER` takes, for each demand, the one of the two estimates that makes it greater."""

    GREATER = Text("choices.period_rule_greater")
    KUHAR = "0.016·H"
    EUROCODE = "0.05·H^0.75"

    @property
    def estimates(self) -> tuple["PeriodRule", ...]:
        return (PeriodRule.KUHAR, PeriodRule.EUROCODE) if self is PeriodRule.GREATER else (self,)


def period_estimates(height: Any) -> tuple[Any, Any]:
    """T1 in s from the height in m, as a number or a term: Kuhar (2024) §5.2.2, and EN 1998-1 (4.6) with Ct = 0.05."""
    return 0.016 * height, 0.05 * height**0.75


def estimate_period(height: ArrayLike, rule: PeriodRule = PeriodRule.KUHAR) -> Floats:
    """One of the `period_estimates`, which hold up to 40 m."""
    h = positive("H", height)
    require(h <= 40, "too_tall_to_estimate_period")
    require(rule is not PeriodRule.GREATER, "period_rule_needs_site")
    by_kuhar, by_eurocode = period_estimates(h)
    return np.asarray(by_kuhar if rule is PeriodRule.KUHAR else by_eurocode)


@formula("KW_PSI")
def mode_shape(level: ArrayLike, height: ArrayLike) -> Floats:
    """ψ = z/H, Kuhar (17), with z and H measured from the foundation.

    H reaches to the top of the highest storey. What stands above it moves with that storey, so ψ stops at 1.
    """
    return np.minimum(at_least("z", level) / positive("H", height), 1.0)


@formula("KW_GAMMA")
def participation(storeys: ArrayLike) -> Floats:
    """Γ1 = 3n/(2n + 1), Kuhar (18)."""
    n = whole("n", storeys)
    return 3 * n / (2 * n + 1)
