"""The linear kinematic check of NTC 2008, as Kuhar (2024) §4.1 applies it, and of NTC 2018."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.checks.terms import formula
from engine.guards import Floats, at_least, finite, positive
from engine.kinematics.virtual_work import WorkSums, activation_acceleration, work_sums
from engine.seismic.action import Action
from engine.seismic.building import Building
from engine.seismic.first_mode import mode_shape


@formula("KW_GROUND_DEMAND")
def ground_demand(ground_acceleration: ArrayLike, q: ArrayLike) -> Floats:
    """ag·S/q in m/s², expression (16). The damage limit state has q = 1."""
    return positive("ag·S", ground_acceleration) / at_least("q", q, 1)


@formula("KW_HEIGHT_DEMAND")
def height_demand(
    spectral: ArrayLike, psi: ArrayLike, gamma: ArrayLike, q: ArrayLike, kappa: ArrayLike = 1.0
) -> Floats:
    """κ·Se(T1)·ψ·Γ1/q in m/s², expression (16). The damage limit state has q = 1, and NTC 2008 has κ = 1."""
    at_the_top = positive("κ", kappa) * positive("Se(T1)", spectral) * positive("Γ1", gamma)
    return at_the_top * at_least("ψ", psi) / at_least("q", q, 1)


@formula("KW_DEMAND")
def governing_demand(
    ground: ArrayLike, spectral: ArrayLike, psi: ArrayLike, gamma: ArrayLike, q: ArrayLike, kappa: ArrayLike = 1.0
) -> Floats:
    """The greater of the demands at the ground and at height, in m/s², expression (16)."""
    return np.maximum(ground_demand(ground, q), height_demand(spectral, psi, gamma, q, kappa))


@formula("KW_RATIO")
def capacity_ratio(capacity: ArrayLike, demand: ArrayLike) -> Floats:
    """Capacity over demand: 1 or more passes."""
    return finite("capacity", capacity) / positive("demand", demand)


def tolerable_acceleration(ratio: ArrayLike, ag: ArrayLike) -> Floats:
    """The ground acceleration at which the ratio is 1. The demand is proportional to ag."""
    return np.maximum(finite("ratio", ratio), 0) * positive("ag", ag)


def acceleration_demands(
    action: Action, psi: ArrayLike, building: Building, own_period: float = 0.0
) -> tuple[Floats, Floats]:
    """At the ground and at height, in m/s². `own_period` is that of an element free to vibrate."""
    spectral = action.floor_acceleration(own_period)
    at_height = height_demand(spectral, psi, building.participation, building.q)
    return ground_demand(action.ground(own_period), building.q), at_height


def _italian_capacity(a0: Floats, psi: Floats, building: Building, years: int, own_period: float) -> Floats:
    """The least ag whose demand reaches a0*. Ss falls as ag grows, and on soft ground so may the demand.

    Both demands are tabulated once against ag, and the first crossing is interpolated.
    """
    ag = np.union1d(np.linspace(0.25, 6, 116), [1e-3, 8, 12, 100, building.design_acceleration(years)])
    table = np.array([acceleration_demands(building.action(years, float(a)), 1, building, own_period) for a in ag])
    ground, height = (np.maximum.accumulate(np.append(0, column)) for column in table.T)
    ag, capacity = np.append(0, ag), np.maximum(a0, 0)
    at_height = np.interp(capacity / np.maximum(psi, 1e-12), height, ag)
    return np.asarray(np.minimum(np.interp(capacity, ground, ag), at_height))


def bearable_acceleration(
    a0: ArrayLike, z: ArrayLike, building: Building, return_period: int = 475, own_period: float = 0.0
) -> Floats:
    """The agR at which the demand equals a0*. With the Italian spectrum, F0 and Tc* stay those of the return period."""
    psi = mode_shape(z, building.height)
    if building.italian:
        return _italian_capacity(finite("a0*", a0), psi, building, return_period, own_period)
    demand = np.maximum(*acceleration_demands(building.action(return_period), psi, building, own_period))
    return tolerable_acceleration(capacity_ratio(a0, demand), building.reference_acceleration(return_period))


@dataclass(frozen=True)
class LinearCheck:
    """One value for each mechanism. `other_*` follow from the reading of e* that the building does not choose.

    `passes` says that the ratio reaches the building's target; `JudgedCheck` also weighs the input.
    """

    alpha0: Floats
    modal_mass: Floats
    mass_fraction: Floats
    a0: Floats
    demand_ground: Floats
    demand_height: Floats
    demand: Floats
    ratio: Floats
    passes: NDArray[np.bool_]
    ag_capacity: Floats
    damage_demand: Floats
    damage_ratio: Floats
    other_a0: Floats
    reading_flips: NDArray[np.bool_]


def _for_each(values: Floats, like: Floats) -> Floats:
    return values if np.shape(values) == like.shape else np.broadcast_to(values, like.shape)


def check_sums(
    sums: WorkSums,
    z: ArrayLike,
    building: Building,
    other_work: ArrayLike = 0.0,
    return_period: int = 475,
    own_period: float = 0.0,
    crushing: bool | None = None,
) -> LinearCheck:
    """Life-safety and damage checks of mechanisms whose hinge lies at level `z`."""
    alpha0 = sums.alpha0(other_work)
    fraction = sums.mass_fraction(building.moving_only)
    a0 = activation_acceleration(alpha0, fraction, building.confidence(crushing))
    other_a0 = a0 * fraction / sums.mass_fraction(not building.moving_only)
    psi = mode_shape(z, building.height)
    at_ground, at_height = acceleration_demands(building.action(return_period), psi, building, own_period)
    demand = _for_each(np.maximum(at_ground, at_height), a0)
    ratio = capacity_ratio(a0, demand)
    passes = ratio >= building.target
    if building.italian:
        ag_capacity = _italian_capacity(a0, psi, building, return_period, own_period)
    else:
        ag_capacity = tolerable_acceleration(ratio, building.reference_acceleration(return_period))
    return LinearCheck(
        alpha0=alpha0,
        modal_mass=sums.modal_mass,
        mass_fraction=fraction,
        a0=a0,
        demand_ground=_for_each(at_ground, a0),
        demand_height=_for_each(at_height, a0),
        demand=demand,
        ratio=ratio,
        passes=passes,
        ag_capacity=ag_capacity,
        damage_demand=demand * building.q,
        damage_ratio=ratio / building.q,
        other_a0=other_a0,
        reading_flips=(other_a0 >= building.target * demand) != passes,
    )


def linear_check(
    weights: ArrayLike,
    dx: ArrayLike,
    dy: ArrayLike,
    z: ArrayLike,
    building: Building,
    other_work: ArrayLike = 0.0,
    return_period: int = 475,
) -> LinearCheck:
    """Check one mechanism, or many: a row of `weights`, `dx` and `dy` each, padded with zero weights."""
    return check_sums(work_sums(weights, dx, dy), z, building, other_work, return_period)
