"""Doubts about the typed loads of a mechanism: a value outside its usual range, or out of proportion with the others.

The proportions catch a slip of unit or decimal place that adds capacity. They do not change with the size of the
virtual rotation. Each limit lies beyond ordinary walls, wedges up to 45° and chains of two blocks.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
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
    "dy": Text(
        "A δy is too large beside its δx and the other loads: check the unit and decimal place of both",
        "Jedan δy prevelik je prema svojem δx i ostalim opterećenjima: provjerite jedinicu i decimalno mjesto",
    ),
    "dx": Text(
        "A δx is far from those of the other loads: check its unit and decimal place",
        "Jedan δx daleko je od pomaka ostalih opterećenja: provjerite jedinicu i decimalno mjesto",
    ),
    "tie": Text(
        "The ties, friction and restraints alone would hold more than 3 g: check their units and decimal places",
        "Zatege, trenje i upornjaci sami bi držali više od 3 g: provjerite jedinice i decimalna mjesta",
    ),
    "thrust": Text(
        "A thrust is too small to matter beside the weights: check its unit and decimal place",
        "Potisak je premalen da bi išta značio uz težine: provjerite jedinicu i decimalno mjesto",
    ),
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


@dataclass(frozen=True)
class Displaced:
    """Loads in any order, with the number of each one's `mechanism`, from 0.

    `p` is a weight or a force. `sign` is that of a force's work, and 0 for a load with mass; `None` if all have mass.
    """

    mechanism: Rows
    p: Floats
    dx: Floats
    dy: Floats
    sign: Floats | None = None


def unusual(columns: Mapping[str, Floats], mechanism: Rows) -> Iterator[Point]:
    """A point for each column with values outside their usual range. NaN is a blank."""
    for name, values in columns.items():
        rule = parse_rule(LOAD_RULES[name])
        low, high = rule.usual
        if values.size and not (low <= values.min() and values.max() <= high):
            rows = np.flatnonzero((values < low) | (values > high))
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


def _suspects(loads: Displaced, count: int) -> NDArray[np.bool_]:
    """The mechanisms whose masses may break a rule, found in one quick pass.

    A δx that stands apart from all others of its mechanism also stands apart from the one in the next row.
    """
    suspect, number = np.zeros(count, dtype=bool), loads.mechanism
    for start in range(0, number.size, CHUNK):
        part = slice(start, start + CHUNK + 1)
        dx, own = np.abs(loads.dx[part]), number[part]
        dx[loads.p[part] == 0] = 0
        if (own[1:] < own[:-1]).any():
            return np.ones(count, dtype=bool)
        doubtful, far = loads.dy[part] > _FAIRLY_STEEP * dx, _APART * dx
        doubtful[1:] |= ((dx[1:] > far[:-1]) | (dx[:-1] > far[1:])) & (own[1:] == own[:-1])
        suspect[own[doubtful]] = True
    return suspect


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


def _whole_mechanisms(rows: Rows, mechanism: Rows) -> list[Rows]:
    """The rows in order of their mechanisms, in chunks that part none."""
    rows = rows[np.argsort(mechanism[rows], kind="stable")]
    numbers = mechanism[rows]
    return [part for part in np.split(rows, np.searchsorted(numbers, numbers[CHUNK::CHUNK])) if part.size]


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


def holds_too_much(alpha0_of_forces: Floats) -> NDArray[np.bool_]:
    return alpha0_of_forces > _MOST_HELD


def slips(loads: Displaced, p_dx: Floats) -> Iterator[Point]:
    """A point for each of `SLIPS` that the loads show. `p_dx` is each mechanism's ΣP·δx, which is above 0."""
    masses = loads
    if loads.sign is not None:
        masses = Displaced(loads.mechanism, loads.p * (loads.sign == 0), loads.dx, loads.dy)
    rows = np.flatnonzero(_suspects(masses, p_dx.size).take(loads.mechanism))
    parts = _whole_mechanisms(rows[masses.p[rows] > 0], loads.mechanism)
    found = [slip for part in parts for slip in _slips_of_masses(masses, part)]
    found += [] if loads.sign is None else _slips_of_forces(loads, loads.sign, p_dx)
    for name, text in SLIPS.items():
        if shown := [rows for slip, rows in found if slip == name and rows.size]:
            rows = np.concatenate(shown)
            yield Point(name, text, checks=loads.mechanism[rows], row=int(rows.min()))
