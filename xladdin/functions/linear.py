"""Worksheet functions for the linear kinematic check."""

from typing import Annotated, TypeAlias

import numpy as np

from engine.guards import Floats, require
from engine.kinematics import linear
from engine.kinematics.plausibility import SLIPS, Displaced, slips
from engine.kinematics.virtual_work import Force, activation_acceleration, force_work, work_sums
from engine.text import fold
from xladdin.cells.ranges import Field, Rows
from xladdin.functions.records import GABLE_SOURCE
from xladdin.registry import Example, Group, worksheet_function

CATEGORY = "Mechanisms"
TABLE_3, TABLE_7 = "Kuhar 2024, table 3", "Kuhar 2024, table 7"
P, DX, DY = [257.9, 125.32, 75.92], [2.04, 4.1, 4.1], [0.225, 0.35, 0.225]

Weights: TypeAlias = Annotated[Floats, "Weights P, kN"]
Dx: TypeAlias = Annotated[Floats, "Horizontal virtual displacements δx, positive outward"]
MovingOnly: TypeAlias = Annotated[bool, "TRUE leaves the weights with δx = 0 out of ΣP"]
Confidence: TypeAlias = Annotated[float, "Confidence factor FC"]
Q: TypeAlias = Annotated[float, "Behaviour factor q of the mechanism; 1 for the damage limit state"]
GroundAcceleration: TypeAlias = Annotated[float, "Peak ground acceleration ag·S, m/s²"]
Spectral: TypeAlias = Annotated[float, "Spectral acceleration Se(T1) of the building, m/s²"]
Psi: TypeAlias = Annotated[float, "Mode shape ψ at the hinge"]
Kappa: TypeAlias = Annotated[float, "Factor κ of the edition on the demand at height; 1 in NTC 2008"]
Gamma: TypeAlias = Annotated[float, "Modal participation factor Γ1"]


@worksheet_function("KW_ALPHA0", CATEGORY, Example((P, DX, DY), 0.088, TABLE_7, 0.001))
def alpha0(
    weights: Weights,
    dx: Dx,
    dy: Annotated[Floats, "Vertical virtual displacements δy, positive upward; 0 for a mass that only pushes"],
    other_work: Annotated[Floats | None, "Work of ties and friction, less that of thrusts", Group("other")] = None,
) -> float:
    """Activation factor α0 = (ΣP·δy + other work)/ΣP·δx. Zero or less: the wall falls without an earthquake."""
    return float(work_sums(weights, dx, dy).alpha0(0.0 if other_work is None else other_work.sum()))


@worksheet_function("KW_MODAL_MASS", CATEGORY, Example((P, DX), 41.7, TABLE_7, 0.1))
def modal_mass(weights: Weights, dx: Dx) -> float:
    """Modal mass M* = (ΣP·δx)²/(g·ΣP·δx²), in t."""
    return float(work_sums(weights, dx).modal_mass)


@worksheet_function("KW_MASS_FRACTION", CATEGORY, Example((P, DX), 0.89, TABLE_7, 0.005))
def mass_fraction(weights: Weights, dx: Dx, moving_only: MovingOnly = False) -> float:
    """Participating mass fraction e* = g·M*/ΣP."""
    return float(work_sums(weights, dx).mass_fraction(moving_only))


@worksheet_function("KW_A0", CATEGORY, Example((0.088, 0.89), 0.72, TABLE_7, 0.005))
def a0(
    alpha0: Annotated[float, "Activation factor α0"],
    mass_fraction: Annotated[float, "Participating mass fraction e*"],
    fc: Confidence = 1.35,
) -> float:
    """Spectral activation acceleration a0* = α0·g/(e*·FC), in m/s²."""
    return float(activation_acceleration(alpha0, mass_fraction, fc))


@worksheet_function("KW_WORK", CATEGORY, Example((96.12, 0.0375), 3.6045, GABLE_SOURCE))
def work(weight: Annotated[float, "Weight P, kN"], displacement: Annotated[float, "Its virtual displacement"]) -> float:
    """Virtual work of one weight. Unlike a product, it refuses a blank."""
    return weight * displacement


@worksheet_function("KW_FORCE_WORK", CATEGORY, Example(("thrust", 10, 4), -40.0, "Kuhar 2024, (12): −10·4"))
def horizontal_work(
    kind: Annotated[Force, "tie, friction, thrust or restraint"],
    force: Annotated[float, "Horizontal force, kN"],
    dx: Annotated[float, "Virtual displacement of its point, positive outward"],
) -> float:
    """Stabilising work of a force without mass: positive for a tie or friction, negative for a thrust."""
    return float(force_work(kind.sign, force, dx))


@worksheet_function("KW_COUNTED_WEIGHT", CATEGORY, Example((P, DX), 459.14, TABLE_7))
def counted_weight(weights: Weights, dx: Dx, moving_only: MovingOnly = False) -> float:
    """The sum of weights ΣP in e*, in kN."""
    sums = work_sums(weights, dx)
    return float(sums.moving_weight if moving_only else sums.weight)


@worksheet_function("KW_GROUND_DEMAND", CATEGORY, Example((2.9325, 2), 1.47, TABLE_3, 0.005))
def ground_demand(ground_acceleration: GroundAcceleration, q: Q) -> float:
    """Acceleration demand on a mechanism at the ground, ag·S/q, in m/s²."""
    return float(linear.ground_demand(ground_acceleration, q))


@worksheet_function("KW_HEIGHT_DEMAND", CATEGORY, Example((7.33, 0.834, 1.385, 2), 4.23, TABLE_3, 0.005))
def height_demand(spectral: Spectral, psi: Psi, gamma: Gamma, q: Q, kappa: Kappa = 1.0) -> float:
    """Acceleration demand on a mechanism at height, κ·Se(T1)·ψ·Γ1/q, in m/s²."""
    return float(linear.height_demand(spectral, psi, gamma, q, kappa))


@worksheet_function("KW_DEMAND", CATEGORY, Example((2.9325, 7.33, 0.834, 1.385, 2), 4.23, TABLE_3, 0.005))
def demand(
    ground_acceleration: GroundAcceleration, spectral: Spectral, psi: Psi, gamma: Gamma, q: Q, kappa: Kappa = 1.0
) -> float:
    """Acceleration demand on a mechanism: the greater of those at the ground and at height, in m/s²."""
    return float(linear.governing_demand(ground_acceleration, spectral, psi, gamma, q, kappa))


@worksheet_function("KW_RATIO", CATEGORY, Example((0.82, 4.88), 0.17, GABLE_SOURCE, 0.005))
def ratio(capacity: Annotated[float, "Capacity"], demand: Annotated[float, "Demand, in the same unit"]) -> float:
    """Capacity over demand; 1 or more passes. Unlike a division, it refuses a blank."""
    return float(linear.capacity_ratio(capacity, demand))


@worksheet_function("KW_AG_CAPACITY", CATEGORY, Example((0.5, 2.55), 1.275, "Demand proportional to ag: 0.5·2.55"))
def ag_capacity(
    ratio: Annotated[float, "Capacity over demand"], ag: Annotated[float, "Ground acceleration of that demand, m/s²"]
) -> float:
    """The ground acceleration that the wall can take, in m/s², where the demand is proportional to it."""
    return float(linear.tolerable_acceleration(ratio, ag))


@worksheet_function(
    "KW_SLIP", CATEGORY, Example(("dy", [[74.17, 1.35, 7.5]]), True, "Kuhar 2024, table 3, with δy typed in cm")
)
def slip(
    name: Annotated[str, "The doubt: dy, dx, tie, thrust, backward or weight"],
    weights: Annotated[Rows, "Rows of P, δx and δy", Field("P"), Field("dx"), Field("dy")],
    forces: Annotated[Rows | None, "Rows of kind, F and δx", Field("kind", Force), Field("F"), Field("dx")] = None,
) -> bool:
    """TRUE if a mechanism's loads are out of proportion in this way, as after a slip of unit or decimal place."""
    names = ", ".join(SLIPS)
    require(fold(name) in SLIPS, "unknown_name", names=names)
    rows = [(row["P"], row["dx"], row["dy"], 0.0) for row in weights.records()]
    rows += [(row["F"], row["dx"], 0.0, row["kind"].sign) for row in (forces.records() if forces else ())]
    p, dx, dy, sign = np.array(rows, dtype=np.float64).reshape(-1, 4).T
    p_dx = work_sums(p * (sign == 0), dx).p_dx.reshape(1)
    found = slips(Displaced(np.zeros(len(rows), dtype=np.intp), p, dx, dy, sign), p_dx)
    return any(point.name == fold(name) for point in found)
