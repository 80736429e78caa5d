"""A chain's virtual displacements and the load factor that sets it moving."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from engine.guards import Floats, at_least, finite, require
from engine.kinematics.chain import Case, Chain, LoadKind, heading
from engine.kinematics.linear import LinearCheck, acceleration_demands, check_sums
from engine.kinematics.solver import ROUND_OFF, Linkage, Motion
from engine.kinematics.virtual_work import Force, WorkSums, activation_acceleration, work_sums
from engine.seismic.building import Building
from engine.seismic.first_mode import mode_shape


@dataclass(frozen=True)
class Activation:
    """`p`, `dx` and `dy` run over the chain's loads; `travel`, along its azimuth, and `work` over its forces."""

    motion: Motion
    p: Floats
    dx: Floats
    dy: Floats
    travel: Floats
    work: Floats
    sums: WorkSums

    @property
    def alpha0(self) -> float:
        return float(self.sums.alpha0(self.work.sum()))

    def require_stable(self) -> None:
        require(self.alpha0 > 0, "chain_already_unstable_under_gravity")


def force_headings(chain: Chain) -> Floats:
    azimuths = finite("azimuth", [chain.azimuth if f.azimuth is None else f.azimuth for f in chain.forces])
    return np.array([heading(azimuth) for azimuth in azimuths]).reshape(-1, 3)


def resting(chain: Chain) -> Floats:
    """1 for each load that the blocks lift, 0 for one that only pushes."""
    return np.array([load.kind is not LoadKind.MASS for load in chain.loads], dtype=np.float64)


def stabilising_travel(kind: Force, travel: ArrayLike) -> Floats:
    """The work of a unit force. A tie cannot push; friction opposes either sense."""
    moved = np.asarray(travel, dtype=np.float64)
    if kind is Force.THRUST:
        return -moved
    return np.abs(moved) if kind is Force.FRICTION else np.maximum(moved, 0)


def _clean(values: Floats, size: float) -> Floats:
    """Exact zeros where a point stands still, since e* may count only the weights that move."""
    return np.where(np.abs(values) > ROUND_OFF * size, values, 0.0)


def activate(chain: Chain) -> Activation:
    """Solve a chain, moving in the sense in which the earthquake does work. α0 ≤ 0 is reported, not refused."""
    motion, loads, forces = Linkage(chain.joints).motion(), chain.loads, chain.forces
    p = at_least("P", [load.p for load in loads])
    require(p.sum() > 0, "chain_has_no_weights")
    require([load.kind is not LoadKind.CONTROL or load.p == 0 for load in loads], "control_point_weighs_nothing")
    moves = motion.at([load.block for load in loads], [load.at for load in loads])
    size = float(np.abs(moves).max())
    dx = _clean(moves @ heading(float(finite("azimuth", chain.azimuth))), size)
    require(abs(p @ dx) > ROUND_OFF * size * p.sum(), "weights_do_not_move_direction")
    sense = float(np.sign(p @ dx))
    motion, dx, dy = motion.scaled(sense), sense * dx + 0.0, _clean(sense * moves[:, 2] * resting(chain), size)
    travel = work = np.zeros(0)
    if forces:
        moves = motion.at([force.block for force in forces], [force.at for force in forces])
        travel = _clean((moves * force_headings(chain)).sum(axis=1), size)
        unit_work = [stabilising_travel(force.kind, d) for force, d in zip(forces, travel, strict=True)]
        work = at_least("F", [force.f for force in forces]) * unit_work + 0.0
    return Activation(motion, p, dx, dy, travel, work, work_sums(p, dx, dy))


def check_case(case: Case, building: Building, return_period: int = 475) -> LinearCheck:
    """The linear check of a chain."""
    solved = activate(case.chain)
    work = solved.work.sum()
    if case.moving_only and not building.moving_only:
        building = replace(building, moving_only=True)
    return check_sums(solved.sums, case.level, building, work, return_period, case.own_period, case.crushing)


def ratio_per_alpha(case: Case, solved: Activation, building: Building) -> float:
    """Capacity over demand for α0 = 1. Forces without mass do not change it."""
    psi, fraction = (
        mode_shape(case.level, building.height),
        solved.sums.mass_fraction(building.moving_only or case.moving_only),
    )
    demand = max(map(float, acceleration_demands(building.action(), psi, building, case.own_period)))
    return float(activation_acceleration(1, fraction, building.confidence(case.crushing))) / demand


def case_ratio(case: Case, building: Building) -> float:
    """Capacity over demand alone, for searches."""
    solved = activate(case.chain)
    return solved.alpha0 * ratio_per_alpha(case, solved, building)


def at_mid_height(case: Case) -> Case:
    """With its demand taken midway between its lowest and its highest restraint."""
    return replace(case, level=case.level + case.held_height / 2)


def mid_height_ratio(case: Case, building: Building) -> float:
    """Capacity over demand, with the demand taken midway between the lowest and the highest restraint."""
    return case_ratio(at_mid_height(case), building)
