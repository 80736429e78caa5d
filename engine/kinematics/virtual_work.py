"""From weights and their virtual displacements to the acceleration that starts a mechanism (Kuhar 2024, §4.1).

dx is positive outward and dy upward. A mass that only pushes on the wall has dy = 0.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.checks.terms import Term, formula
from engine.constants import GRAVITY
from engine.guards import Floats, at_least, finite, positive, require
from engine.text import Choice, Text

_ROUND_OFF = 1e-12

CHUNK = 1 << 15
"""Loads that are worked on at a time, so that they stay in the processor's cache."""


class Force(Choice):
    """A horizontal force without mass."""

    TIE = Text("choices.force_tie")
    FRICTION = Text("choices.force_friction")
    THRUST = Text("choices.force_thrust")
    RESTRAINT = Text("choices.force_restraint")

    @property
    def sign(self) -> float:
        return -1.0 if self is Force.THRUST else 1.0


def force_work(sign: ArrayLike, force: ArrayLike, dx: ArrayLike) -> Floats:
    """Stabilising work of horizontal forces: ties and friction (sign 1) add it, thrusts (sign −1) take it away."""
    return finite("sign", sign) * at_least("F", force) * at_least("δx", dx)


@dataclass(frozen=True)
class WorkSums:
    """The sums over the weights of each mechanism."""

    weight: Floats
    moving_weight: Floats
    p_dx: Floats
    p_dy: Floats
    p_dx2: Floats

    def __post_init__(self) -> None:
        require(self.p_dx > _ROUND_OFF * np.sqrt(self.p_dx2 * self.weight), "no_outward_work")

    def alpha0(self, other_work: ArrayLike = 0.0) -> Floats:
        """Activation factor, expression (12). Zero or less means that the wall falls without an earthquake."""
        return (self.p_dy + finite("other work", other_work)) / self.p_dx

    @cached_property
    def modal_mass(self) -> Floats:
        """M* in t, expression (13)."""
        return self.p_dx**2 / (GRAVITY * self.p_dx2)

    def mass_fraction(self, moving_only: bool = False) -> Floats:
        """e*, over all weights as in the thesis, or over those that move sideways."""
        return participating_share(self.modal_mass, self.moving_weight if moving_only else self.weight)


def participating_share(modal_mass: Floats, weight: Floats) -> Floats:
    """e*, expression (14), from M* in t and ΣP in kN."""
    return GRAVITY * modal_mass / weight


@formula("KW_ALPHA0")
def load_factor(weights: ArrayLike, dx: ArrayLike, dy: ArrayLike, other_work: ArrayLike = 0.0) -> Floats:
    """α0 of one mechanism, expression (12). Weights in kN; `other_work` is that of ties and friction, less thrusts."""
    return work_sums(weights, dx, dy).alpha0(other_work)


@formula("KW_MODAL_MASS")
def modal_mass(weights: ArrayLike, dx: ArrayLike) -> Floats:
    """M* in t of one mechanism, expression (13), from weights in kN."""
    return work_sums(weights, dx).modal_mass


def work_sums(weights: ArrayLike, dx: ArrayLike, dy: ArrayLike = 0.0) -> WorkSums:
    """Sum along the last axis, so that each row is a mechanism."""
    p, x, y = at_least("P", weights), finite("δx", dx), finite("δy", dy)
    if isinstance(p, Term):
        return WorkSums(np.sum(p), np.sum(p), np.sum(p * x), np.sum(p * y), np.sum(p * x**2))
    require(all(d.ndim == 0 or d.shape[-1:] == p.shape[-1:] for d in (x, y)), "loads_differ_in_length")
    return sums_by_row(*np.broadcast_arrays(np.atleast_1d(p), x, y))


def sums_by_row(p: Floats, dx: Floats, dy: Floats) -> WorkSums:
    """Of loads that have passed the guards, with a row for each mechanism."""
    shape, ones = p.shape[:-1], np.ones(p.shape[-1])
    count, step = math.prod(shape), CHUNK // (ones.size + 1) + 1
    rows, totals = [values.reshape(count, ones.size) for values in (p, dx, dy)], np.empty((5, count))
    for start in range(0, count, step):
        weight, x, y = (values[start : start + step] for values in rows)
        p_dx, moving = weight * x, weight if x.all() else weight * (x != 0)
        for total, terms in zip(totals, (weight, moving, p_dx, weight * y, p_dx * x), strict=True):
            np.matmul(terms, ones, out=total[start : start + step])
    return WorkSums(*(total.reshape(shape) for total in totals))


def sums_by_number(p: Floats, dx: Floats, dy: Floats, mechanism: NDArray[np.intp], count: int) -> WorkSums:
    """Of loads that have passed the guards, by each one's `mechanism`, a number from 0."""
    totals, still_weight = np.zeros((4, count)), np.zeros(count)
    for start in range(0, mechanism.size, CHUNK):
        part = slice(start, start + CHUNK)
        number, weight, x, y = mechanism[part], p[part], dx[part], dy[part]
        p_dx, still = weight * x, np.flatnonzero(x == 0)
        for total, terms in zip(totals, (weight, p_dx, weight * y, p_dx * x), strict=True):
            np.add.at(total, number, terms)
        np.add.at(still_weight, number[still], weight[still])
    return WorkSums(totals[0], totals[0] - still_weight, *totals[1:])


@formula("KW_A0")
def activation_acceleration(alpha0: ArrayLike, mass_fraction: ArrayLike, confidence: ArrayLike = 1.35) -> Floats:
    """a0* in m/s², expression (15)."""
    fraction = positive("e*", mass_fraction)
    require(fraction <= 1 + 1e-9, "mass_fraction_over_1")
    return finite("α0", alpha0) * GRAVITY / (fraction * at_least("FC", confidence, 1))
