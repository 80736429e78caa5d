"""The assumptions behind a pass of typed displacements, for many mechanisms at once, as their sheets weigh them."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from engine.checks.points import Point, accepts
from engine.guards import Floats
from engine.kinematics.assumptions import Assumption
from engine.kinematics.linear import LinearCheck, acceleration_demands
from engine.kinematics.plausibility import Displaced
from engine.kinematics.sliding import typed_sliding_alpha
from engine.kinematics.typed import bed_widths, credible_heights, guessed_heights, inward_lifts
from engine.seismic.action import Edition
from engine.seismic.building import Building
from engine.seismic.first_mode import mode_shape
from engine.text import Text

_TOUCHING = 1e-9
_WORDS = {
    Assumption.SLIDING: Text("wall_may_slide"),
    Assumption.INWARD: Text("wall_would_fail_falling_other"),
    Assumption.FOLDING: Text("wall_may_fold"),
    Assumption.MID_HEIGHT: Text("wall_fails_demand_mid_height"),
    Assumption.RIGID: Text("wall_taken_as_rigid"),
}


def _of(loads: Displaced, chosen: NDArray[np.bool_]) -> Displaced:
    """The loads of the chosen mechanisms, which are numbered anew."""
    rows = np.flatnonzero(chosen.take(loads.mechanism))
    number, sign = (np.cumsum(chosen) - 1)[loads.mechanism[rows]], None if loads.sign is None else loads.sign[rows]
    return Displaced(number, loads.p[rows], loads.dx[rows], loads.dy[rows], sign)


def _lost_inward(loads: Displaced, thickness: Floats) -> Floats:
    """The work of its weights that each mechanism loses by turning about the other edge of its bed."""
    masses = (loads.p > 0) & (True if loads.sign is None else loads.sign == 0)
    group, p, dy = loads.mechanism[masses], loads.p[masses], loads.dy[masses]
    lifts = inward_lifts(dy, bed_widths(group, p, loads.dx[masses], dy, thickness)[group])
    return np.bincount(group, p * (dy - lifts), minlength=thickness.size).astype(np.float64)


def _guessed_heights(loads: Displaced, count: int) -> Floats:
    masses = loads.p if loads.sign is None else loads.p * (loads.sign == 0)
    return guessed_heights(loads.mechanism, masses, loads.dx, count)


def _fails_at_mid_height(a0: Floats, z: Floats, top: Floats, building: Building, years: int) -> NDArray[np.bool_]:
    psi = mode_shape((z + np.fmax(top, z)) / 2, building.height)
    return a0 < building.target * np.maximum(*acceleration_demands(building.action(years), psi, building))


def mid_height_flips(
    check: LinearCheck,
    loads: Displaced,
    building: Building,
    z: Floats | float,
    top: Floats | float = np.nan,
    two_blocks: NDArray[np.bool_] | bool = False,
    years: int = 475,
) -> NDArray[np.bool_]:
    """Whether each mechanism passes, seems held at a `top` whose level is not given, and fails at mid-height.

    Its height is guessed from its δx, which holds only for a unit rotation: so this is a warning.
    """
    shape, still = np.shape(check.passes), np.flatnonzero(loads.dx == 0)
    held, flips = np.broadcast_to(two_blocks, shape).flatten(), np.zeros(np.size(check.passes), dtype=bool)
    held[loads.mechanism[still[(loads.dy[still] > 0) & (loads.p[still] > 0)]]] = True
    if (asked := held & np.ravel(check.passes & np.isnan(top))).any():
        heights = _guessed_heights(_of(loads, asked), int(asked.sum()))
        a0, level = (np.broadcast_to(values, shape).reshape(-1)[asked] for values in (check.a0, z))
        flips[asked] = _fails_at_mid_height(a0, level, level + heights, building, years)
    return flips.reshape(shape)


def _in_resonance(psi: Floats, building: Building, years: int) -> Floats:
    """The demand at the worst own period: on the plateau of the ground spectrum, or at T1."""
    action = building.action(years)
    at_ground = acceleration_demands(action, psi, building, action.shape.tc)[0]
    return np.maximum(at_ground, acceleration_demands(action, psi, building, action.period)[1])


def assumed(
    check: LinearCheck,
    loads: Displaced,
    building: Building,
    z: Floats | float,
    p_dx: Floats,
    works: tuple[Floats | float, Floats | float],
    thickness: Floats | float = np.nan,
    years: int = 475,
    top: Floats | float = np.nan,
) -> Iterator[Point]:
    """A point for each assumption that could reverse a pass. `works` are those of the ties and of the thrusts.

    `top` is the level of a held top above the foundation, in m; NaN where none is given.
    """
    passing = np.ravel(check.passes)
    if not (numbers := np.flatnonzero(passing)).size:
        return

    def of_passing(values: Floats | float) -> Floats:
        return np.broadcast_to(values, np.shape(check.passes)).reshape(-1)[numbers]

    alpha0, work, ties, thrusts = map(of_passing, (check.alpha0, p_dx, *works))
    needed = alpha0 * building.target / of_passing(check.ratio)
    own, a0 = _of(loads, passing), of_passing(check.a0)
    inward = alpha0 - (_lost_inward(own, of_passing(thickness)) + ties + 2 * thrusts) / work
    reversing = {
        Assumption.SLIDING: needed > typed_sliding_alpha(own, numbers.size) * of_passing(check.mass_fraction),
        Assumption.INWARD: inward < np.minimum(needed, alpha0 - _TOUCHING),
        Assumption.FOLDING: alpha0 - ties / work < np.minimum(needed, alpha0 - _TOUCHING),
    }
    if not np.isnan(top).all():
        level = of_passing(z)
        heights = credible_heights(of_passing(top) - level, _guessed_heights(own, numbers.size))
        reversing[Assumption.MID_HEIGHT] = _fails_at_mid_height(a0, level, level + heights, building, years)
    if building.edition is Edition.NTC_2018:
        demand = _in_resonance(mode_shape(of_passing(z), building.height), building, years)
        reversing[Assumption.RIGID] = a0 < building.target * demand
    for assumption, reverses in reversing.items():
        if reverses.any():
            taken = any(accepts(building.accept, name) for name in assumption.text.spellings)
            row = int(np.argmax(loads.mechanism == numbers[reverses][0]))
            yield Point(assumption.text.en, _WORDS[assumption], accepted=taken, checks=numbers[reverses], row=row)
