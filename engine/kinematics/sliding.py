"""The load factor at which a block slides on a bed joint: αs = (μ·N + T − H)/ΣP, and at most μ.

N is the weight that rests on the joint, ΣP all that has mass above it, T the ties and friction and H the thrusts above
it, in kN. A sliding block moves as one, so its e* is 1.
"""

import numpy as np

from engine.guards import Floats
from engine.kinematics.activation import activate, force_headings, ratio_per_alpha, resting
from engine.kinematics.assumptions import SLIDING_FRICTION
from engine.kinematics.chain import Case, Chain, LoadKind, heading
from engine.kinematics.plausibility import Displaced, Rows
from engine.kinematics.virtual_work import Force
from engine.seismic.building import Building

_SAME_LEVEL = 1e-6
_NO_MASS = 1e-12


def sliding_alpha(rests: Floats, mass: Floats, holding: Floats) -> Floats:
    """`holding` is T − H. A joint without mass above it slides only if the thrusts outdo the ties."""
    alpha = (SLIDING_FRICTION * rests + holding) / np.maximum(mass, _NO_MASS)
    return np.where((mass == 0) & (holding >= 0), SLIDING_FRICTION, np.minimum(alpha, SLIDING_FRICTION))


def is_pushed(chain: Chain) -> bool:
    """Whether a thrust, or a mass that does not rest on it, acts on a chain."""
    thrusts = any(force.kind is Force.THRUST for force in chain.forces)
    return thrusts or any(load.kind is LoadKind.MASS for load in chain.loads)


def sliding_ratio(case: Case, building: Building) -> float:
    """Capacity over demand for sliding at a chain's lowest hinge. What pushes at a held top goes to its restraint."""
    chain, solved = case.chain, activate(case.chain)
    rests = resting(chain)
    along = np.maximum(force_headings(chain) @ heading(chain.azimuth), 0) * (solved.travel != 0)
    holding = along @ np.array([force.kind.sign * force.f for force in chain.forces])
    mass = solved.p @ np.maximum(rests, solved.dx != 0)
    alpha = sliding_alpha(np.asarray(solved.p @ rests), np.asarray(mass), holding)
    return float(alpha * solved.sums.mass_fraction(building.moving_only)) * ratio_per_alpha(case, solved, building)


def _pairs(joints: Rows, mechanism: Rows) -> tuple[Rows, Rows]:
    """Each joint, given by its mechanism, with each load of that mechanism: the positions of both."""
    order = np.argsort(mechanism, kind="stable")
    starts, ends = np.searchsorted(mechanism[order], joints), np.searchsorted(mechanism[order], joints, side="right")
    counts = ends - starts
    rows = np.arange(counts.sum()) + (ends - counts.cumsum()).repeat(counts)
    return np.arange(joints.size).repeat(counts), order[rows]


def typed_sliding_alpha(loads: Displaced, count: int) -> Floats:
    """The least αs of each of `count` mechanisms, at the hinge and just under each thrust and pushing mass.

    δx stands for the height. A weight above a joint may be masonry that reaches down to the hinge, so only the share
    1 − δx,joint/(2·δx) of it counts. One at the joint, or on a held top, counts in full.
    """
    least, sign = np.full(count, SLIDING_FRICTION), np.zeros(loads.p.size) if loads.sign is None else loads.sign
    pushing = np.flatnonzero((loads.dy == 0) & (sign <= 0) & (loads.p > 0) & (loads.dx > 0))
    if not pushing.size:
        return least
    pushed = np.unique(loads.mechanism[pushing])
    joints, levels = np.append(pushed, loads.mechanism[pushing]), np.append(np.zeros(pushed.size), loads.dx[pushing])
    joint, row = _pairs(joints, loads.mechanism)
    level, p, dx, dy, sign = levels[joint], loads.p[row], loads.dx[row], loads.dy[row], sign[row]
    above, higher = (dx > 0) & (dx >= level * (1 - _SAME_LEVEL)), dx > level * (1 + _SAME_LEVEL)
    share = np.where(higher, 1 - level / (2 * np.where(higher, dx, 1)), above | (dx == 0))
    rests, pushes = p * share * (sign == 0) * (dy != 0), p * above * (sign == 0) * (dy == 0)
    sums = (np.bincount(joint, part).astype(np.float64) for part in (rests, rests + pushes, sign * p * above))
    np.minimum.at(least, joints, sliding_alpha(*sums))
    return least
