"""The assumptions behind a pass of typed displacements, for many mechanisms at once, as their sheets weigh them."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from engine.checks.points import Point, accepts
from engine.guards import Floats
from engine.kinematics.assumptions import SLIDING_FRICTION, Assumption
from engine.kinematics.linear import LinearCheck, acceleration_demands
from engine.kinematics.plausibility import Displaced, Rows
from engine.seismic.action import Edition
from engine.seismic.building import Building
from engine.seismic.first_mode import mode_shape
from engine.text import Text

_TOUCHING = 1e-9
_WORDS = {
    Assumption.SLIDING: Text(
        "The demand needs α > 0.577, the friction of a bed joint, so the blocks may slide",
        "Zahtjev traži α > 0,577, koliko je trenje u sljubnici, pa tijela mogu klizati",
    ),
    Assumption.INWARD: Text("The wall would fail falling the other way", "Zid ne bi zadovoljio u suprotnom smjeru"),
    Assumption.FOLDING: Text(
        "The wall passes only by its ties, and may fold below them or fall above them",
        "Zid zadovoljava samo zbog zatega, a može se pregibati ispod njih ili pasti iznad njih",
    ),
    Assumption.RIGID: Text(
        "The wall is taken as rigid, and in NTC 2018 could fail at an own period",
        "Zid je uzet kao krut, a prema NTC 2018 mogao bi ne zadovoljiti uz vlastiti period",
    ),
}


def _bed_widths(group: Rows, dx: Floats, dy: Floats, thickness: Floats) -> Floats:
    """`typed.bed_width` of each group of masses; NaN where it cannot be told."""
    rests, highest, first = dy > 0, np.zeros(thickness.size), np.full(thickness.size, np.nan)
    np.maximum.at(highest, group, dy)
    resting, rows = np.unique(group[rests], return_index=True)
    first[resting] = dy[rests][rows]
    own = np.where(2 * first >= highest - _TOUCHING, 2 * first, np.nan)
    widths = np.where(np.isnan(thickness), own, np.fmin(own, thickness))
    held = np.bincount(group, rests & (dx == 0), minlength=thickness.size) > 0
    return np.where(held | (thickness < highest - _TOUCHING), np.nan, widths)


def _lost_inward(loads: Displaced, passing: NDArray[np.bool_], thickness: Floats) -> Floats:
    """The work of its weights that each passing mechanism loses by turning about the other edge of its bed."""
    rows = np.flatnonzero(passing.take(loads.mechanism))
    rows = rows[(loads.p[rows] > 0) & (True if loads.sign is None else loads.sign[rows] == 0)]
    group, dy = np.searchsorted(np.flatnonzero(passing), loads.mechanism[rows]), loads.dy[rows]
    width = _bed_widths(group, loads.dx[rows], dy, thickness)[group]
    lifts = np.where(np.isnan(width), dy, np.where(dy > 0, width - dy, 0.0))
    return np.bincount(group, loads.p[rows] * (dy - lifts), minlength=thickness.size).astype(np.float64)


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
) -> Iterator[Point]:
    """A point for each assumption that could reverse a pass. `works` are those of the ties and of the thrusts."""
    passing = np.ravel(check.passes)
    if not (numbers := np.flatnonzero(passing)).size:
        return

    def of_passing(values: Floats | float) -> Floats:
        return np.broadcast_to(values, np.shape(check.passes)).reshape(-1)[numbers]

    alpha0, work, ties, thrusts = map(of_passing, (check.alpha0, p_dx, *works))
    needed = alpha0 * building.target / of_passing(check.ratio)
    inward = alpha0 - (_lost_inward(loads, passing, of_passing(thickness)) + ties + 2 * thrusts) / work
    reversing = {
        Assumption.SLIDING: needed > SLIDING_FRICTION,
        Assumption.INWARD: inward < np.minimum(needed, alpha0 - _TOUCHING),
        Assumption.FOLDING: alpha0 - ties / work < np.minimum(needed, alpha0 - _TOUCHING),
    }
    if building.edition is Edition.NTC_2018:
        demand = _in_resonance(mode_shape(of_passing(z), building.height), building, years)
        reversing[Assumption.RIGID] = of_passing(check.a0) < building.target * demand
    for assumption, reverses in reversing.items():
        if reverses.any():
            taken = any(accepts(building.accept, name) for name in (assumption.text.en, assumption.text.hr))
            row = int(np.argmax(loads.mechanism == numbers[reverses][0]))
            yield Point(assumption.text.en, _WORDS[assumption], accepted=taken, checks=numbers[reverses], row=row)
