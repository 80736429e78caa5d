"""What a mechanism that is typed for one direction tells about the other, and about the height at which it is held."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.guards import Floats
from engine.kinematics.chain import GROUND, Chain, JointKind
from engine.kinematics.plausibility import Rows
from engine.kinematics.virtual_work import Force, work_sums

_TOUCHING = 1e-9
_LEAST_OF_GUESS = 0.7
"""A held wall's height over `guessed_heights`, with its middle hinge as high as is usual."""
_LOWEST_WALL, _STOREY = 1.0, 3.0
"""m. A held wall that is lower than the first is taken for a storey, whatever the scale of its δx."""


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


def guessed_heights(group: Rows, p: Floats, dx: Floats, count: int) -> Floats:
    """The height in m of each held wall, from its masses' δx for a unit rotation, with the middle hinge at mid-height.

    No mass moves further than that hinge, and a block's own weight moves half as far. So the height is twice the
    greatest δx, and at least four times the least δx of the main weights: those over half as heavy as the heaviest.
    """
    farthest, heaviest, nearest = np.zeros(count), np.zeros(count), np.full(count, np.inf)
    np.maximum.at(farthest, group, dx * (p > 0))
    np.maximum.at(heaviest, group, p * (dx > 0))
    main = (dx > 0) & (2 * p > heaviest[group])
    np.minimum.at(nearest, group[main], dx[main])
    return np.asarray(np.maximum(2 * farthest, 4 * np.minimum(nearest, farthest)))


def credible_heights(typed: Floats, guessed: Floats) -> Floats:
    """From the hinge to the held top, in m: as `typed`, unless that is too low for a wall with such displacements."""
    least = np.where(typed < _LOWEST_WALL, np.maximum(guessed, _STOREY), guessed)
    return np.where(typed < _LEAST_OF_GUESS * least, least, typed)


def bed_widths(group: Rows, p: Floats, dx: Floats, dy: Floats, thickness: Floats) -> Floats:
    """For each group of masses, the least plausible distance between the hinges of one block for its two directions.

    It is in the scale of δy, and NaN where the chain is not mirrored. Any weight may be the wall's own, at the middle
    of a bed 2·δy wide, if all the others then rest on that bed; so may the `thickness` be the bed. A weight beyond
    another's bed may instead belong to a wedge or a return, and the block is then left as typed if that is worse.
    """
    count, rests = thickness.size, dy > 0
    highest, lowest, own = np.zeros(count), np.full(count, np.inf), np.full(count, np.nan)
    np.maximum.at(highest, group, dy)
    np.minimum.at(lowest, group[rests], dy[rests])
    reach = highest * (1 - _TOUCHING)
    central = rests & (2 * dy >= reach[group])
    np.fmin.at(own, group[central], 2 * dy[central])
    widths = np.fmin(own, np.where(thickness >= reach, thickness, np.nan))
    gains = np.bincount(group, p * (inward_lifts(dy, widths[group]) - dy), minlength=count) >= 0
    may_have_wedges = (2 * lowest < reach) | (thickness < reach)
    held = np.bincount(group, rests & (dx == 0), minlength=count) > 0
    return np.where(held | (highest == 0) | (may_have_wedges & gains), np.nan, widths)


def inward_lifts(dy: Floats, width: Floats | float) -> Floats:
    """δy about the other edge of a bed; as typed where its `width` is NaN."""
    return np.where(np.isnan(width), dy, np.where(dy > 0, width - dy, 0.0))


def bed_width(p: Floats, dx: Floats, dy: Floats, thickness: float | None = None, exact: bool = False) -> float | None:
    """`bed_widths` of one mechanism, or None. An `exact` thickness is known to be the bed, in the scale of δy."""
    p, dx, dy = (values[p > 0] for values in (p, dx, dy))
    if exact and thickness and not looks_held(p, dx, dy):
        return thickness if thickness >= dy.max(initial=0) * (1 - _TOUCHING) else None
    width = float(bed_widths(np.zeros(p.size, dtype=np.intp), p, dx, dy, np.array([thickness or np.nan]))[0])
    return None if np.isnan(width) else width


@dataclass(frozen=True)
class OtherWays:
    """α0 for a fall to the other side, about a hinge `width` m away where that is known; and α0 without the ties."""

    width: float | None
    inward: float
    untied: float


def other_ways(
    p: Floats, dx: Floats, dy: Floats, works: Mapping[Force, float], thickness: float | None = None, exact: bool = False
) -> OtherWays:
    """`works` is the stabilising work of each kind of force, in kNm, for the direction typed.

    To the other side a tie goes slack, a thrust holds, and friction and restraints do the same work. The weights of one
    block rise by width − δy; those of any other chain as typed.
    """
    width = bed_width(p, dx, dy, thickness, exact)
    lifts = inward_lifts(dy, width or np.nan)
    either_way, thrusts = works.get(Force.FRICTION, 0) + works.get(Force.RESTRAINT, 0), works.get(Force.THRUST, 0)
    inward, untied = (
        work_sums(p, dx, lifts).alpha0(either_way - thrusts),
        work_sums(p, dx, dy).alpha0(either_way + thrusts),
    )
    return OtherWays(width, float(inward), float(untied))
