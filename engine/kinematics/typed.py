"""What a mechanism that is typed for one direction tells about the other, and about the height at which it is held."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.guards import Floats
from engine.kinematics.chain import GROUND, Chain, JointKind
from engine.kinematics.virtual_work import Force, work_sums

_TOUCHING = 1e-9


def looks_held(p: Floats, dx: Floats, dy: Floats) -> bool:
    """A weight that rises without moving sideways lies on a held top."""
    return bool(((p > 0) & (dx == 0) & (dy > 0)).any())


def held_height(chain: Chain) -> float:
    """From the lowest to the highest restraint, in m. An inclined hinge holds its block up to the highest load."""
    grounded = [joint for joint in chain.joints if joint.other == GROUND]
    levels = [joint.at[2] for joint in grounded]
    axes = [joint.direction for joint in grounded if joint.kind is JointKind.HINGE and joint.direction]
    if any(uz and (ux or uy) for ux, uy, uz in axes):
        levels += [load.at[2] for load in chain.loads]
    return max(levels, default=0.0) - min(levels, default=0.0)


def bed_width(p: Floats, dx: Floats, dy: Floats, thickness: float | None = None) -> float | None:
    """The distance between the hinges of one block for its two directions, in m; None where it cannot be told.

    The first weight is taken for the wall's own, at the middle of its bed, unless the `thickness` says otherwise. A
    weight beyond the bed belongs to a second block, or to a wedge or a return.
    """
    resting = dy[(p > 0) & (dy > 0)]
    if looks_held(p, dx, dy) or not len(resting):
        return None
    widths = [width for width in (2 * float(resting[0]), thickness) if width and width >= resting.max() - _TOUCHING]
    return min(widths) if widths and (thickness is None or thickness in widths) else None


@dataclass(frozen=True)
class OtherWays:
    """α0 for a fall to the other side, about a hinge `width` m away where that is known; and α0 without the ties."""

    width: float | None
    inward: float
    untied: float


def other_ways(
    p: Floats, dx: Floats, dy: Floats, works: Mapping[Force, float], thickness: float | None = None
) -> OtherWays:
    """`works` is the stabilising work of each kind of force, in kNm, for the direction typed.

    To the other side a tie goes slack, a thrust holds, and friction and restraints do the same work. The weights of one
    block rise by width − δy; those of any other chain as typed.
    """
    width = bed_width(p, dx, dy, thickness)
    lifts = dy if width is None else np.where(dy > 0, width - dy, 0.0)
    either_way, thrusts = works.get(Force.FRICTION, 0) + works.get(Force.RESTRAINT, 0), works.get(Force.THRUST, 0)
    inward, untied = (
        work_sums(p, dx, lifts).alpha0(either_way - thrusts),
        work_sums(p, dx, dy).alpha0(either_way + thrusts),
    )
    return OtherWays(width, float(inward), float(untied))
