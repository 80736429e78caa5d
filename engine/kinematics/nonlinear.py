"""Displacement capacity against demand, from a capacity curve."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.kinematics.capacity_curve import CapacityCurve, Restraints, capacity_curve
from engine.kinematics.chain import Case
from engine.seismic.action import Edition, LimitState
from engine.seismic.building import Building
from engine.text import Choice, Text

_SHARE_OF_D0 = {LimitState.SLV: 0.4, LimitState.SLC: 0.6}
_PERIOD_FACTOR = {LimitState.SLV: 1.68, LimitState.SLC: 1.56}


class Degradation(Choice):
    """Of the mortar at the hinges."""

    NEW = Text("choices.degradation_new")
    MODERATE = Text("choices.degradation_moderate")
    SEVERE = Text("choices.degradation_severe")


_DOHERTY = {Degradation.NEW: (0.06, 0.28), Degradation.MODERATE: (0.13, 0.40), Degradation.SEVERE: (0.20, 0.50)}


def trilinear(a0: float, d0: float, degradation: Degradation) -> tuple[float, float, float]:
    """d1, d2 and the plateau between them of Doherty's curve, which meets the rigid line at d2."""
    first, second = _DOHERTY[degradation]
    return first * d0, second * d0, (1 - second) * a0


@dataclass(frozen=True)
class Capacity:
    """The limit displacement d* in m, and the point of the curve whose secant gives the period."""

    displacement: float
    secant_d: float
    secant_a: float
    period: float | None
    """None, with no displacement, if the curve offers no resistance."""


def period_factor(edition: Edition, state: LimitState = LimitState.SLV) -> float:
    """c in T = c·π·√(d/a)."""
    return 2.0 if edition is Edition.NTC_2008 else _PERIOD_FACTOR[state]


def secant_period(factor: float, displacement: float, acceleration: float, pi: float = math.pi) -> Any:
    """T in s through a point of the capacity curve, in m and m/s²: Circolare 2019 (C8.7.1.10) and (C8.7.1.11).

    A step passes the term `PI`, so that it is printed as π.
    """
    return factor * pi * np.sqrt(displacement / acceleration)


def displacement_capacity(curve: CapacityCurve, edition: Edition, state: LimitState = LimitState.SLV) -> Capacity:
    """NTC 2008 as in Demšić and Sruk (2021), or Circolare 2019, C8.7.1.2.1.6, (C8.7.1.10) and (C8.7.1.11)."""
    edition.require(state)
    limit = min(_SHARE_OF_D0[state] * curve.d0, curve.unseating)
    if state is LimitState.SLV:
        limit = min(limit, curve.tie_failure)
    d = 0.4 * limit if edition is Edition.NTC_2008 else limit
    a = curve.at(d)
    if limit <= 0 or a <= 0:
        return Capacity(0.0, 0.0, 0.0, None)
    return Capacity(limit, d, a, float(secant_period(period_factor(edition, state), d, a)))


@dataclass(frozen=True)
class NonlinearCheck:
    curve: CapacityCurve
    capacity: Capacity
    demand_ground: float
    demand_height: float
    ratio: float


def nonlinear_check(
    case: Case,
    building: Building,
    restraints: Restraints | None = None,
    return_period: int = 475,
    state: LimitState = LimitState.SLV,
) -> NonlinearCheck:
    """A ratio of 1 or more passes. A chain without capacity has no period, so its demands are NaN and its ratio 0."""
    curve = capacity_curve(case.chain, restraints, building.confidence(case.crushing), building.moving_only)
    action = building.action(return_period)
    capacity = displacement_capacity(curve, action.edition, state)
    if capacity.period is None:
        return NonlinearCheck(curve, capacity, math.nan, math.nan, 0.0)
    demands = action.displacement_demands(capacity.period, building.psi_gamma(case.level), state)
    return NonlinearCheck(curve, capacity, *demands, capacity.displacement / max(demands))
