"""Doubts about the typed loads of a mechanism: a value outside its usual range, or out of proportion with the others.

The proportions catch a slip of unit or decimal place that adds capacity. They do not change with the size of the
virtual rotation. Each limit lies beyond ordinary walls, wedges up to 45° and chains of two blocks.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine.checks.points import Point
from engine.guards import Floats
from engine.kinematics.virtual_work import CHUNK
from engine.rules import parse_rule
from engine.text import Text

Rows: TypeAlias = NDArray[np.intp]

LOAD_RULES = {
    "z": ">=0",
    "thickness": ">0; optional; usual 0.06..2",
    "P": ">=0; usual 0..20000",
    "dx": "usual -40..40",
    "dy": "usual -15..15",
}

SLIPS = {
    "dy": Text("dy_out_of_proportion"),
    "dx": Text("dx_out_of_proportion"),
    "tie": Text("restraints_too_strong"),
    "thrust": Text("thrust_too_small_matter_beside"),
    "backward": Text("load_moves_backward"),
    "weight": Text("weight_out_of_proportion"),
}
"""By the name that accepts each."""

_STEEPEST = 3.0
"""δy over the mechanism's greatest δx. The top of a thick chain with a high middle hinge reaches 2.5."""

_STEEP, _ABOVE_OTHERS = 1.0, 5.0
"""δy over its own δx, and over every other δy. A block is seldom wider than tall."""

_FAIRLY_STEEP, _FAR_ABOVE_OTHERS = 0.75, 8.0
"""The same where there are other weights. A wedge of 45° that lies so far from the hinge reaches 0.67."""

_APART = 6.0
"""The greatest or least δx against the nearest other. The ridge of a gable moves 3 times as far as its centroid."""

_STILL = 1e-9
"""A δx that is 0 but for round-off, over the greatest."""

_FARTHEST_FORCE = 4.0
"""A force's δx over the greatest of the masses."""

_MOST_HELD, _LEAST_THRUST = 3.0, 0.002
"""What the stabilising forces add to α0, and what one thrust takes from it."""

_HEAVY, _FAR_HEAVIER = 1000.0, 30.0
"""A load in kN that 10 kN typed in kg exceeds, and such a load over the greatest of the lighter ones."""

_BURDEN, _MOST_BORNE = 500.0, 8.0
"""A load in kN that 5 kN typed in kg reaches, and such a load over all the lighter masses that bear it."""


@dataclass(frozen=True)
class Displaced:
    """Loads in any order, with the number of each one's `mechanism`, from 0.

    `p` is a weight or a force. `sign` is that of a force's work, and 0 for a load with mass; `None` if all have mass.
    `ties` marks the forces that go slack when the wall falls the other way.
    """

    mechanism: Rows
    p: Floats
    dx: Floats
    dy: Floats
    sign: Floats | None = None
    ties: NDArray[np.bool_] | None = None


def all_usual(name: str, values: Floats) -> bool:
    """Whether a column lies within its usual range, and so also has no blank or impossible value."""
    low, high = parse_rule(LOAD_RULES[name]).usual
    chunks = (values[start : start + 4 * CHUNK] for start in range(0, values.size, 4 * CHUNK))
    return all(low <= chunk.min() and chunk.max() <= high for chunk in chunks)


def unusual(columns: Mapping[str, Floats], mechanism: Rows) -> Iterator[Point]:
    """A point for each column with values outside their usual range. NaN is a blank."""
    for name, values in columns.items():
        if not all_usual(name, values):
            rule = parse_rule(LOAD_RULES[name])
            rows = np.flatnonzero((values < rule.usual[0]) | (values > rule.usual[1]))
            if rows.size and (doubt := rule.doubt(value := float(values[rows[0]]))):
                yield Point(name, doubt, value, checks=mechanism[rows], row=int(rows[0]))


def _greatest(values: Floats, group: Rows, count: int) -> Floats:
    """Of each group; 0 at least."""
    greatest = np.zeros(count)
    np.maximum.at(greatest, group, values)
    return greatest


def _runner_up(values: Floats, group: Rows, count: int) -> Floats:
    """For each value, the second greatest of its group, which may equal the greatest."""
    first = _greatest(values, group, count)
    leads = values == first[group]
    shared = np.bincount(group, leads, minlength=count) > 1
    return np.where(shared, first, _greatest(values * ~leads, group, count))[group]


def _stands_apart(values: Floats, group: Rows, count: int) -> NDArray[np.bool_]:
    runner_up = _runner_up(values, group, count)
    return (runner_up > 0) & (values > _APART * runner_up)


def _maybe_steep(number: Rows, dx: Floats, dy: Floats) -> Rows:
    """The mechanisms with a steep load that the load before it does not clear."""
    rows = np.flatnonzero(dy > _FAIRLY_STEEP * dx)
    before = np.maximum(rows - 1, 0)
    bound = np.minimum(_STEEPEST * dx[before], _ABOVE_OTHERS * dy[before])
    cleared = (rows > 0) & (number[before] == number[rows]) & (dy[rows] <= bound)
    return np.asarray(number[rows[~cleared]], dtype=np.intp)


def _maybe_apart(number: Rows, dx: Floats) -> Rows:
    """A δx that stands apart from all others of its mechanism also stands apart from the next one."""
    if not dx.all():
        moving = np.flatnonzero(dx)
        number, dx = number[moving], dx[moving]
    far = _APART * dx
    rows = np.flatnonzero((dx[1:] > far[:-1]) | (dx[:-1] > far[1:]))
    return np.asarray(number[rows[number[rows] == number[rows + 1]]], dtype=np.intp)


def _chunks(numbers: Rows) -> Iterator[tuple[int, int]]:
    """Starts and ends that part no mechanism of loads in order."""
    return pairwise(np.unique([0, *np.searchsorted(numbers, numbers[CHUNK::CHUNK]), numbers.size]))


def _rows_of(mechanisms: Rows, numbers: Rows) -> Rows:
    """Every row of these mechanisms, among loads in order."""
    starts, ends = np.searchsorted(numbers, mechanisms), np.searchsorted(numbers, mechanisms, side="right")
    lengths = ends - starts
    return np.asarray(np.arange(lengths.sum()) + np.repeat(ends - lengths.cumsum(), lengths), dtype=np.intp)


def _suspects(loads: Displaced) -> Iterator[Rows]:
    """The masses of the mechanisms that may break a rule, found in one quick pass; some mechanisms at a time."""
    in_order = bool((loads.mechanism[1:] >= loads.mechanism[:-1]).all())
    order = None if in_order else np.argsort(loads.mechanism, kind="stable")
    numbers = loads.mechanism if order is None else loads.mechanism[order]
    for start, end in _chunks(numbers):
        part = slice(start, end) if order is None else order[start:end]
        number, has_mass, dx, dy = numbers[start:end], loads.p[part] > 0, np.abs(loads.dx[part]), loads.dy[part]
        if not has_mass.all():
            dx, dy = dx * has_mass, dy * has_mass
        if (suspects := np.union1d(_maybe_steep(number, dx, dy), _maybe_apart(number, dx))).size:
            rows = _rows_of(suspects, number)
            rows = start + rows[has_mass[rows]]
            yield rows if order is None else order[rows]


def _slips_of_masses(loads: Displaced, rows: Rows) -> Iterator[tuple[str, Rows]]:
    """`rows` are all the masses of some mechanisms, with those of each together."""
    group = np.cumsum(np.diff(loads.mechanism[rows], prepend=-1) != 0) - 1
    count, dx, dy = int(group[-1]) + 1, np.abs(loads.dx[rows]), loads.dy[rows]
    farthest, other_dy = _greatest(dx, group, count)[group], _runner_up(dy, group, count)
    too_steep = dy > _STEEPEST * farthest
    too_steep |= (dy > _STEEP * dx) & (dy > _ABOVE_OTHERS * other_dy)
    too_steep |= (dy > _FAIRLY_STEEP * dx) & (dy > _FAR_ABOVE_OTHERS * other_dy) & (other_dy > 0)
    yield "dy", rows[too_steep]
    moves = dx > _STILL * farthest
    nearness = np.divide(1, dx, out=np.zeros_like(dx), where=moves)
    yield "dx", rows[_stands_apart(dx * moves, group, count) | _stands_apart(nearness, group, count)]


def _slips_of_forces(loads: Displaced, sign: Floats, p_dx: Floats) -> Iterator[tuple[str, Rows]]:
    rows, moving = np.flatnonzero(sign * loads.p * loads.dx), (sign == 0) & (loads.p > 0) & (loads.dx > 0)
    group, dx, holds = loads.mechanism[rows], loads.dx[rows], sign[rows] > 0
    farthest = _greatest(loads.dx[moving], loads.mechanism[moving], p_dx.size)[group]
    nearness = _greatest(1 / loads.dx[moving], loads.mechanism[moving], p_dx.size)[group]
    misplaced = np.where(holds, dx > _FARTHEST_FORCE * farthest, _APART * dx * nearness < 1)
    yield "dx", rows[misplaced]
    share = loads.p[rows] * dx / p_dx[group]
    yield "tie", rows[holds & holds_too_much(np.bincount(group, share * holds).astype(np.float64)[group])]
    yield "thrust", rows[~holds & (share < _LEAST_THRUST)]


def _moving_backward(masses: Displaced, p_dx: Floats) -> Rows:
    """A mass that moves against the earthquake, such as one left below the hinge, lowers both ΣP·δx and e*."""
    rows = np.flatnonzero(masses.dx < 0)
    return rows[masses.p[rows] * masses.dx[rows] < -_STILL * p_dx[masses.mechanism[rows]]]


def _far_too_heavy(loads: Displaced, count: int) -> Rows:
    """Such a weight drowns the other loads. One that stands alone cancels out of α0 and e*, whatever its unit."""
    rows = np.flatnonzero(loads.p > _HEAVY)
    if not rows.size:
        return rows
    lighter = _greatest(loads.p * (loads.p <= _HEAVY), loads.mechanism, count)[loads.mechanism[rows]]
    return rows[(lighter > 0) & (loads.p[rows] > _FAR_HEAVIER * lighter)]


def _too_heavy_to_bear(masses: Displaced, count: int) -> Rows:
    """A burden lies on a held top, or moves further than the heaviest of the lighter masses, which is the wall."""
    rows = np.flatnonzero(masses.p >= _BURDEN)
    if not rows.size:
        return rows
    group, lighter = masses.mechanism, masses.p * ((masses.p < _BURDEN) & (masses.dx > 0))
    is_wall = (lighter > 0) & (lighter == _greatest(lighter, group, count)[group])
    wall_dx, borne_by = _greatest(masses.dx * is_wall, group, count), np.bincount(group, lighter, minlength=count)
    is_large_wall = (masses.p >= _BURDEN) & (masses.dx > 0) & (masses.dx <= wall_dx[group])
    borne_by = (borne_by + np.bincount(group, masses.p * is_large_wall, minlength=count))[group[rows]]
    return rows[(borne_by > 0) & (masses.p[rows] > _MOST_BORNE * borne_by)]


def holds_too_much(alpha0_of_forces: Floats) -> NDArray[np.bool_]:
    return alpha0_of_forces > _MOST_HELD


def slips(loads: Displaced, p_dx: Floats) -> Iterator[Point]:
    """A point for each of `SLIPS` that the loads show. `p_dx` is each mechanism's ΣP·δx, which is above 0."""
    masses = loads
    if loads.sign is not None:
        masses = Displaced(loads.mechanism, loads.p * (loads.sign == 0), loads.dx, loads.dy)
    rows = np.concatenate([np.empty(0, dtype=np.intp), *_suspects(masses)])
    found = [
        slip for start, end in _chunks(loads.mechanism[rows]) for slip in _slips_of_masses(masses, rows[start:end])
    ]
    found += [] if loads.sign is None else _slips_of_forces(loads, loads.sign, p_dx)
    found.append(("backward", _moving_backward(masses, p_dx)))
    found.append(("weight", _far_too_heavy(loads, p_dx.size)))
    found.append(("weight", _too_heavy_to_bear(masses, p_dx.size)))
    for name, text in SLIPS.items():
        if shown := [rows for slip, rows in found if slip == name and rows.size]:
            rows = np.concatenate(shown)
            yield Point(name, text, checks=loads.mechanism[rows], row=int(rows.min()))
