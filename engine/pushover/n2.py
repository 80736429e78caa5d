"""The N2 method of EN 1998-1 annex B (Gotovac 2016, §6.3), and the limit states of EN 1998-3 annex C.

Units: m, kN, t, s. The starred quantities of the equivalent system are the building's divided by Γ.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.bisection import bisect
from engine.codes import en1998_1_annex_b as annex_b
from engine.codes.en1998_1_spectrum import LONGEST_PERIOD
from engine.codes.en1998_3 import SIGNIFICANT_DAMAGE, LimitState
from engine.guards import at_least, positive, require
from engine.pushover.curve import Curve
from engine.seismic.action import Action
from engine.seismic.scaling import Scaling
from engine.text import Choice, Text

SECANT = 0.7

_BISECTIONS = 45


class Idealisation(Choice):
    PEAK = Text("choices.idealisation_peak")
    ITERATED = Text("choices.idealisation_iterated")
    SECANT = Text("choices.idealisation_secant")


@dataclass(frozen=True)
class Bilinear:
    """m*, Fy*, dy*, and the area Em* that it shares with the curve up to dm*."""

    mass: float
    force: float
    yielding: float
    mechanism: float
    energy: float

    @property
    def period(self) -> float:
        """T*, expression (B.7)."""
        period = float(annex_b.period(self.mass, self.yielding, self.force))
        require(period <= LONGEST_PERIOD, "period_beyond_spectrum", period=period)
        return period

    @property
    def strength(self) -> float:
        """Fy*/m* in m/s²."""
        return self.force / self.mass

    @property
    def own_area(self) -> float:
        """Up to dm*, in kNm. It is less than Em* only where the peak of the curve caps the secant rule's Fy*."""
        return self.force * (self.mechanism - self.yielding / 2)

    def reduction(self, action: Action) -> float:
        """qu, expression (B.11)."""
        return float(annex_b.reduction(action.at(self.period), self.mass, self.force))

    def target(self, action: Action) -> float:
        """dt*, expressions (B.8) to (B.12)."""
        period = self.period
        spectral = float(action.at(period))
        elastic, reduction = (
            annex_b.elastic_displacement(spectral, period),
            annex_b.reduction(spectral, self.mass, self.force),
        )
        return float(annex_b.target_displacement(elastic, reduction, period, action.shape.tc))

    def tolerable_reduction(self, displacement: float, action: Action) -> float:
        """The qu at which the target is `displacement`."""
        return annex_b.tolerable_reduction(displacement / self.yielding, self.period, action.shape.tc)


def equivalent_system(masses: ArrayLike, shape: ArrayLike) -> tuple[float, float]:
    """m* in t and Γ, expressions (B.2) and (B.3). The shape is scaled to 1 at its last entry, the control node."""
    mass, phi = positive("m", masses), np.asarray(shape, dtype=np.float64)
    require(mass.ndim == 1 and mass.size > 0 and mass.shape == phi.shape, "mass_shape_value_each_storey")
    require(bool(phi[-1] != 0), "shape_zero_at_top")
    phi = at_least("Φ", phi / phi[-1])
    equivalent = annex_b.equivalent_mass(mass, phi)
    return float(equivalent), float(annex_b.transformation_factor(equivalent, mass, phi))


def typed_system(masses: ArrayLike, shape: ArrayLike) -> tuple[float, float]:
    """`equivalent_system`, refusing storeys that were listed from the top down."""
    found, phi = equivalent_system(masses, shape), np.abs(shape)
    require(bool(phi[0] <= phi[-1]), "phi_greater_first_row_last")
    return found


@dataclass(frozen=True)
class Check:
    """One limit state. `target` and `capacity` belong to the control node; `alpha` is PGA capacity over PGA demand."""

    bilinear: Bilinear
    reduction: float
    target: float
    capacity: float
    tolerable_reduction: float
    reduction_at_capacity: float
    """The demand's qu on the idealisation that holds at the capacity; only iteration makes it differ from qu."""
    shape_factor: float = 1.0
    """Se/ag at the design ag over that at the ag of the capacity. Only the Italian spectrum makes it differ from 1."""

    @property
    def alpha(self) -> float:
        return self.shape_factor * self.tolerable_reduction / self.reduction_at_capacity


@dataclass(frozen=True)
class System:
    """A building's curve with its m* and Γ."""

    curve: Curve
    mass: float
    gamma: float
    rule: Idealisation = Idealisation.PEAK

    def __post_init__(self) -> None:
        positive("m*", self.mass)
        positive("Γ", self.gamma)

    def _scaled(self, force: float, yielding: float, mechanism: float, energy: float) -> Bilinear:
        gamma = self.gamma
        return Bilinear(self.mass, force / gamma, yielding / gamma, mechanism / gamma, energy / gamma**2)

    def _equal_areas(self, mechanism: float) -> Bilinear:
        """Expression (B.6), with the greatest force up to the mechanism."""
        mechanism = min(mechanism, self.curve.ultimate)
        force, energy = self.curve.up_to(mechanism)
        return self._scaled(force, annex_b.yield_displacement(mechanism, energy, force), mechanism, energy)

    def _secant(self) -> Bilinear:
        """The stiffness of the secant at 70% of the peak, and equal areas up to the ultimate displacement."""
        curve, end = self.curve, self.curve.ultimate
        stiffness = SECANT * curve.peak / curve.first_reaching(SECANT * curve.peak)
        energy = curve.up_to(end)[1]
        force = min(stiffness * (end - math.sqrt(max(end**2 - 2 * energy / stiffness, 0))), curve.peak)
        return self._scaled(force, force / stiffness, end, energy)

    def bilinear(self) -> Bilinear:
        """The idealisation before any iteration."""
        return self._secant() if self.rule is Idealisation.SECANT else self._equal_areas(self.curve.at_peak)

    def capacity(self, state: LimitState) -> float:
        """Yield of the idealisation, three quarters of the ultimate displacement, or all of it: EN 1998-3 C.3."""
        significant = SIGNIFICANT_DAMAGE * self.curve.ultimate
        if state is LimitState.DL:
            return min(self.gamma * self.bilinear().yielding, significant)
        return significant if state is LimitState.SD else self.curve.ultimate

    def _iterated(self, action: Action, capacity: float) -> Bilinear:
        """The idealisation whose dm* is its own target (B.5). Bisection finds it also where repetition would cycle."""

        def beyond(mechanism: float) -> bool:
            return self.gamma * self._equal_areas(mechanism).target(action) > mechanism

        low, high = (capacity, self.curve.ultimate) if beyond(capacity) else (0.0, capacity)
        return self._equal_areas(bisect(beyond, low, high, _BISECTIONS)[1])

    def check(
        self,
        state: LimitState,
        action: Action,
        q_limit: float | None = None,
        scaling: Scaling | None = None,
        index: float = 1.0,
    ) -> Check:
        """`q_limit` is the greatest qu allowed, where a national code sets one. `index` is what α must reach at SD."""
        capacity = self.capacity(state)
        bilinear = at_capacity = self.bilinear()
        if self.rule is Idealisation.ITERATED:
            bilinear, at_capacity = self._iterated(action, capacity), self._equal_areas(capacity)
        tolerable = at_capacity.tolerable_reduction(capacity / self.gamma, action)
        if q_limit is not None:
            tolerable = min(tolerable, float(at_least("q_lim", q_limit, 1)))
        target = self.gamma * bilinear.target(action)
        asked, needed = at_capacity.reduction(action), float(positive("ζT", index)) if state is LimitState.SD else 1.0
        shape_factor = (scaling or Scaling()).shape_factor(action, at_capacity.period, tolerable / asked, needed)
        return Check(bilinear, bilinear.reduction(action), target, capacity, tolerable, asked, shape_factor)


def weakest(systems: Iterable[System]) -> Bilinear | None:
    """The idealisation of annex B with the least Fy*/m*. Rounding settles a tie alike on every processor."""
    lines = (System(system.curve, system.mass, system.gamma).bilinear() for system in systems)
    return min(lines, key=lambda line: round(line.strength, 6), default=None)
