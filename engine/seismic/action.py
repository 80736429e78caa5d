"""An earthquake: its ground spectrum, and what it asks of a local mechanism at height in either edition."""

import math
from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from engine.codes.circolare import (
    MECHANISM_DAMPING,
    PLATEAU_END,
    PLATEAU_START,
    floor_amplification,
    rigid_floor_factor,
)
from engine.codes.en1998_1_spectrum import LONGEST_PERIOD, SpectrumShape, elastic_spectrum
from engine.codes.ntc import Edition, LimitState
from engine.guards import Floats, at_least, positive

__all__ = ["PLATEAU_END", "PLATEAU_START", "Action", "Edition", "LimitState", "floor_amplification"]


@dataclass(frozen=True)
class Action:
    """One return period's earthquake, with `ag` in m/s². The demands at height also need the building's first `period`.

    `other_periods` are further estimates of T1. Each demand at height takes the estimate that makes it greatest.
    """

    ag: float
    shape: SpectrumShape
    period: float = math.nan
    damping_pct: float = 5.0
    edition: Edition = Edition.NTC_2008
    other_periods: tuple[float, ...] = ()

    def at(self, period: ArrayLike) -> Floats:
        """Se(T) in m/s² at the building's damping, for periods in s up to 4."""
        return elastic_spectrum(period, positive("ag", self.ag), self.shape, self.damping_pct)

    def _estimates(self) -> list["Action"]:
        """This earthquake with each estimate of T1 alone."""
        if not self.other_periods:
            return [self]
        return [replace(self, period=period, other_periods=()) for period in (self.period, *self.other_periods)]

    def for_acceleration(self, own_period: float = 0.0) -> "Action":
        """With the one estimate of T1 that asks the greatest acceleration of an element at height."""
        if not self.other_periods:
            return self
        return max(self._estimates(), key=lambda one: one.floor_acceleration(own_period))

    def for_displacement(self, period: float, state: LimitState = LimitState.SLV) -> "Action":
        """With the one estimate of T1 that asks the greatest displacement of a mechanism at height."""
        if not self.other_periods:
            return self
        return max(self._estimates(), key=lambda one: one.displacement_demands(period, 1, state)[1])

    def floor_acceleration(self, own_period: float = 0.0) -> float:
        """κ·Se(T1) in m/s²: the elastic demand on an element at the level where ψ·Γ1 = 1."""
        return max(one.spectrum(one.period, one.damping_pct) * one._kappa(own_period) for one in self._estimates())

    def spectrum(self, period: float, damping_pct: float = 5.0) -> float:
        return float(elastic_spectrum(period, self.ag, self.shape, damping_pct))

    def displacement(self, period: float, damping_pct: float = 5.0) -> float:
        """SDe(T) in m. It is constant beyond TD, and is held at that value past the spectrum's end at 4 s."""
        held = min(period, max(LONGEST_PERIOD, self.shape.td))
        return self.spectrum(held, damping_pct) * (held / (2 * math.pi)) ** 2

    def _vibrates(self, own_period: float) -> bool:
        return self.edition is Edition.NTC_2018 and float(at_least("T0", own_period)) > 0

    def ground(self, own_period: float = 0.0) -> float:
        """ag·S; in NTC 2018 Se(T0), if that is more, for an element free to vibrate (C8.7.1.9)."""
        peak = self.ag * self.shape.soil_factor
        return max(peak, self.spectrum(min(own_period, LONGEST_PERIOD))) if self._vibrates(own_period) else peak

    def floor_factor(self, own_period: float = 0.0) -> float:
        """What multiplies Se(T1)·ψ·Γ1: 1 in NTC 2008; else √(1 + 4ξ²) of (C7.2.7), amplified at T0 but not reduced.

        Where another estimate of T1 asks more at T0, the factor also holds the ratio of the two Se(T1).
        """
        if not self.other_periods:
            return self._kappa(own_period)
        return self.floor_acceleration(own_period) / self.spectrum(self.period, self.damping_pct)

    def _kappa(self, own_period: float) -> float:
        if self.edition is Edition.NTC_2008:
            return 1.0
        factor = rigid_floor_factor(self.damping_pct)
        if self._vibrates(own_period):
            factor *= max(floor_amplification(own_period, self.period, self.damping_pct), 1)
        return factor

    def _floor(self, period: float, psi_gamma: float, damping_pct: float) -> float:
        peak = self.spectrum(self.period, self.damping_pct) * float(at_least("ψ·Γ1", psi_gamma))
        return (
            peak
            * rigid_floor_factor(self.damping_pct)
            * floor_amplification(period, self.period, self.damping_pct, damping_pct)
        )

    def floor_spectrum(self, period: float, psi_gamma: float, damping_pct: float = 5.0) -> float:
        """SeZ(T) of the first mode in m/s², (C7.2.5) to (C7.2.7): beyond T1, never under the ground spectrum."""
        if self.other_periods:
            return max(one.floor_spectrum(period, psi_gamma, damping_pct) for one in self._estimates())
        floor = self._floor(period, psi_gamma, damping_pct)
        return max(floor, self.spectrum(period, damping_pct)) if period > self.period else floor

    def displacement_demands(
        self, period: float, psi_gamma: float, state: LimitState = LimitState.SLV
    ) -> tuple[float, float]:
        """At the ground and at height, in m, for a mechanism's secant period. The greater one governs.

        NTC 2008 as in Demšić and Sruk (2021), with 5% damping of the mechanism; or Circolare 2019 (C8.7.1.12).
        """
        self.edition.require(state)
        positive("Ts", period)
        if self.other_periods:
            return self.for_displacement(period, state).displacement_demands(period, psi_gamma, state)
        if self.edition is Edition.NTC_2008:
            r = period / float(positive("T1", self.period))
            at_floor = self.displacement(self.period, self.damping_pct) * float(at_least("ψ·Γ1", psi_gamma))
            return self.displacement(period), at_floor * r**2 / math.sqrt((1 - r) ** 2 + 0.02 * r)
        damping, periods = MECHANISM_DAMPING[state], (period, min(period, PLATEAU_END * self.period))
        at_height = max(self._floor(t, psi_gamma, damping) * (t / (2 * math.pi)) ** 2 for t in periods)
        return self.displacement(period, damping), at_height
