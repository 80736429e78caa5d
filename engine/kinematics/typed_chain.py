"""Doubts about a chain that is typed by its coordinates: slips among them, and the direction of the earthquake."""

import math
from dataclasses import replace

import numpy as np

from engine.guards import Floats
from engine.kinematics.activation import Activation, activate, case_ratio
from engine.kinematics.chain import Case, Chain, heading
from engine.kinematics.plausibility import Displaced, slips
from engine.kinematics.solver import ROUND_OFF
from engine.kinematics.typed import held_height
from engine.kinematics.virtual_work import Force
from engine.seismic.building import Building


def _displaced(chain: Chain, solved: Activation) -> Displaced:
    """As a table of typed displacements, in which each force holds or pushes as its work shows."""
    sizes = np.append(solved.p, [force.f for force in chain.forces])
    dx = np.append(solved.dx, np.abs(solved.travel))
    dy = np.append(solved.dy, np.zeros(solved.work.size))
    sign = np.append(np.zeros(solved.p.size), np.where(solved.work < 0, -1, 1))
    working = np.append(np.ones(solved.p.size), solved.work != 0)
    return Displaced(np.zeros(sizes.size, dtype=np.intp), sizes * working, dx, dy, sign)


def _advance_of_forces(chain: Chain, solved: Activation) -> Floats:
    """How far the point of each force moves with the earthquake, as a share of the greatest δx."""
    if not chain.forces:
        return np.zeros(0)
    moves = solved.motion.at([force.block for force in chain.forces], [force.at for force in chain.forces])
    return np.asarray(moves @ heading(chain.azimuth) / solved.dx.max())


def chain_slips(chain: Chain) -> set[str]:
    """The names of the `plausibility.SLIPS` that a chain shows.

    Its coordinates tell more than displacements do. `backward` also names a weight left at the level of the hinge of
    a block whose top is free, and a force that holds from below the hinge. `thrust` also names one that is turned so
    that it does no work.
    """
    solved = activate(chain)
    found = {point.name for point in slips(_displaced(chain, solved), solved.sums.p_dx.reshape(1))}
    if not held_height(chain) and ((solved.p > 0) & (solved.dx == 0)).any():
        found.add("backward")
    for force, advance, work in zip(chain.forces, _advance_of_forces(chain, solved), solved.work, strict=True):
        if advance < -ROUND_OFF and work > 0:
            found.add("backward")
        if force.kind is Force.THRUST and force.f > 0 and advance > ROUND_OFF and work == 0:
            found.add("thrust")
    return found


def azimuth_of_motion(chain: Chain) -> float:
    """The direction in plan in which the weights move on the whole, in degrees: across the hinge of one block."""
    solved = activate(chain)
    moves = solved.motion.at([load.block for load in chain.loads], [load.at for load in chain.loads])
    x, y, _ = solved.p @ moves
    return round(math.degrees(math.atan2(-y, -x)), 9) + 0.0


def ratio_along_motion(case: Case, building: Building) -> float:
    """Capacity over demand with the earthquake along `azimuth_of_motion`, where it does the most work.

    Forces without an azimuth of their own either turn with it or stay as typed, whichever is worse.
    """
    chain = case.chain
    turned = replace(chain, azimuth=azimuth_of_motion(chain))
    as_typed = [replace(force, azimuth=chain.azimuth) if force.azimuth is None else force for force in chain.forces]
    return min(case_ratio(replace(case, chain=one), building) for one in (turned, replace(turned, forces=as_typed)))
