"""What an earthquake asks of a local mechanism, at the ground and at height, in either edition."""

import math
from dataclasses import dataclass, replace

from engine.guards import at_least, positive, require
from engine.seismic.spectrum import LONGEST_PERIOD, SpectrumShape, damping_correction, elastic_spectrum
from engine.text import Choice

PLATEAU_START, PLATEAU_END = 0.8, 1.1
"""Of the floor spectrum, as multiples of T1."""


class LimitState(Choice):
    SLV = "SLV"
    SLC = "SLC"


_MECHANISM_DAMPING = {LimitState.SLV: 8.0, LimitState.SLC: 10.0}


class Edition(Choice):
    """Each with its circular, of 2009 or 2019."""

    NTC_2008 = "NTC 2008"
    NTC_2018 = "NTC 2018"

    def require(self, state: LimitState) -> None:
        require(state is LimitState.SLV or self is Edition.NTC_2018, "ntc_has_no_collapse_limit")


def floor_amplification(period: float, t1: float, building_damping_pct: float, damping_pct: float = 5.0) -> float:
    """The floor spectrum over the floor's peak acceleration, Circolare 2019 (C7.2.6), with ξk as a fraction."""
    ratio = float(at_least("T", period) / positive("T1", t1))
    peak = 1.1 * float(damping_correction(damping_pct)) / math.sqrt(positive("ξ", building_damping_pct) / 100)
    off = max(1 - ratio / PLATEAU_START, 0) ** 1.6 + max(ratio / PLATEAU_END - 1, 0) ** 1.2
    return float(peak / (1 + (peak - 1) * off))


@dataclass(frozen=True)
class Action:
    """One return period's earthquake on a building of first `period` T1. `ag` is in m/s².

    `other_periods` are further estimates of T1. Each demand at height takes the estimate that makes it greatest.
    """

    ag: float
    shape: SpectrumShape
    period: float
    damping_pct: float = 5.0
    edition: Edition = Edition.NTC_2008
    other_periods: tuple[float, ...] = ()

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

    @property
    def _rigid_factor(self) -> float:
        return math.sqrt(1 + 4 * (self.damping_pct / 100) ** 2)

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
        factor = self._rigid_factor
        if self._vibrates(own_period):
            factor *= max(floor_amplification(own_period, self.period, self.damping_pct), 1)
        return factor

    def _floor(self, period: float, psi_gamma: float, damping_pct: float) -> float:
        peak = self.spectrum(self.period, self.damping_pct) * float(at_least("ψ·Γ1", psi_gamma))
        return peak * self._rigid_factor * floor_amplification(period, self.period, self.damping_pct, damping_pct)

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
        damping, periods = _MECHANISM_DAMPING[state], (period, min(period, PLATEAU_END * self.period))
        at_height = max(self._floor(t, psi_gamma, damping) * (t / (2 * math.pi)) ** 2 for t in periods)
        return self.displacement(period, damping), at_height
