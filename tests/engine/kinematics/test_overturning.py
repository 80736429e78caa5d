"""Façades and corners with every load, at hinges between the floors, against slices and levers."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics.catalogue import Panel, Stress
from engine.seismic.action import Edition
from tests.sample_walls import (
    HINGES,
    TIERS,
    WALL,
    by_work,
    corner,
    lumped,
    slices,
    solved,
    tan,
    wall_period,
)


def facade_by_hand(hinge, edges, jambs=None, lean=0.0, tie_y=0.0, more=(), work=0.0, bed=None):
    """`edges` gives the y of the block's sides at a rise, and `jambs` those of an opening. The axis leans by dz/dy."""

    def part(z):
        first, last = edges(z - hinge)
        return last - first, (first + last) / 2

    def hole(z, width):
        first, last = edges(z - hinge)
        if jambs is None:
            return (last - first) * width / 9, (first + last) / 2
        left, right = (np.clip(y, first, last) for y in jambs(width))
        return right - left, (left + right) / 2

    resting, pushing, forces, above = list(more), [], [], [tier for tier in TIERS if tier[1] > hinge]
    for bottom, top, s in above:
        z = slices(max(bottom, hinge), top)
        (width, y), (cut, cut_y) = part(z), hole(z, s.opening_width)
        cut = cut * (z > bottom + s.sill) * (z < bottom + s.sill + s.opening_height)
        resting.append(
            lumped(20 * s.thickness * (width - cut), s.thickness / 2, (width * y - cut * cut_y) / (width - cut), z)
        )
        width, y = part(top)
        resting.append((s.floor * width / 9, s.arm or s.thickness / 2, y, top))
        pushing.append((s.mass * width / 9, 0, y, top))
        forces.append((s.tie, tie_y, top))
        if (at := top - (s.drop or 0)) > hinge:
            forces.append((-s.thrust * part(at)[0] / 9, part(at)[1], at))
    for at, each, most, arm in ((2.6, 6, 2.2, 0.5), (5, 3, 9, 0.2)):
        if at > hinge:
            width, y = part(at)
            resting.append((each * min(width, most), arm, y, at))
            forces.append((-each * min(width, most), y, at))
    opening = above[0][2].opening_width
    length = bed * (1 - opening / 9) if bed else part(hinge)[0] - hole(hinge, opening)[0]
    if bed and jambs:
        z = slices(hinge, 6.5)
        y, in_masonry = edges(z - hinge)[1], z > 0
        for bottom, _, s in above:
            near, far = jambs(s.opening_width)
            in_masonry &= ~((z > bottom + s.sill) & (z < bottom + s.sill + s.opening_height) & (y > near) & (y < far))
        length = bed * in_masonry.mean()
    setback = 2 * sum(load[0] for load in resting) / (3 * 3000 * length)
    moves = [(p, z - hinge - lean * y, x - setback) for p, x, y, z in resting]
    moves += [(p, z - hinge - lean * y, 0) for p, _, y, z in pushing]
    return by_work(moves, work + sum(f * (z - hinge - lean * y) for f, y, z in forces))


@pytest.mark.parametrize("hinge", HINGES)
@pytest.mark.parametrize("edition", [None, *Edition])
def test_a_facade_with_the_friction_of_its_cross_walls(hinge, edition):
    h, wall = 6.5 - hinge, c.Overturning(**WALL)
    courses = h / 0.075
    friction = {
        None: 0,
        Edition.NTC_2008: 20 * 0.7 * h**2 * 0.4 / (2 * 1.25),
        Edition.NTC_2018: 0.4 * courses * (courses + 1) * 1.25 * 0.4 * 0.06**2 * 0.7 * 20,
    }[edition]
    case = (replace(wall, cross_thickness=0.7, edition=edition) if edition else wall).case(hinge)
    assert solved(case) == facade_by_hand(hinge, lambda rise: (0 * rise, 9), work=friction * h / 3)
    assert (case.level, case.own_period) == (2 + hinge, 0)


@pytest.mark.parametrize("hinge", HINGES)
@pytest.mark.parametrize("count", [1, 2])
def test_wedges_that_start_at_the_inner_face(hinge, count):
    start, more = 0.6 if hinge < 3.5 else 0.4, []
    for bottom, top, s in (tier for tier in TIERS if tier[1] > hinge):
        z = slices(max(bottom, hinge), top)
        reach, at_top = (start + (level - hinge) * tan(25) - s.thickness for level in (z, top))
        more.append(lumped(count * 20 * 0.3 * reach, s.thickness + reach / 2, 0, z))
        more.append((count * 7 * at_top, s.thickness + at_top / 2, 0, top))
    wall = c.Wedges(**WALL, wedges=count, angle=25, side_thickness=0.3, side_load=7)
    assert solved(wall.case(hinge)) == facade_by_hand(hinge, lambda rise: (0 * rise, 9), more=more)


def test_no_wedge_lies_within_a_thicker_storey_above():
    """From a hinge at 1 m, the crack at 45° leaves the upper storey's face at 1.6 m, and reaches 1.9 m beyond it."""
    storeys = [Panel(1.5, 0.3), Panel(2, 0.9)]
    wall = c.Wedges(level=0, length=2, storeys=storeys, wedges=1, angle=45, side_thickness=0.5)
    wedges = [(0.5**2 / 4, 1 / 3, 0.3 + 0.5 / 3), (1.9**2 / 4, 2.5 - 1.9 / 3, 0.9 + 1.9 / 3)]
    assert solved(wall.case(1)) == by_work([(0.3, 0.25, 0.15), (3.6, 1.5, 0.45), *wedges], 0)


@pytest.mark.parametrize("hinge", HINGES)
@pytest.mark.parametrize("offset", [None, 0, 1.3, 2.2, 4])
def test_a_strip_that_widens(hinge, offset):
    jambs = None if offset is None else lambda width: (offset - width / 2, offset + width / 2)
    case = c.Strip(**WALL, width=2, spread=20, opening_offset=offset).case(hinge)
    assert solved(case) == facade_by_hand(hinge, lambda rise: (-1 - rise * tan(20), 1 + rise * tan(20)), jambs)


@pytest.mark.parametrize("hinge", HINGES)
@pytest.mark.parametrize("offset", [None, 0.3, 1.2])
def test_a_triangle_that_turns_about_its_crack(hinge, offset):
    jambs = None if offset is None else lambda width: (offset, offset + width)
    case, bed = c.Diagonal(**WALL, angle=40, opening_offset=offset).case(hinge), (6.5 - hinge) * tan(40)
    assert solved(case) == facade_by_hand(hinge, lambda rise: (0 * rise, rise * tan(40)), jambs, 1 / tan(40), bed=bed)
    assert case.held_height == 6.5 - hinge


@pytest.mark.parametrize("hinge", [0, 2.7, 3.2, 4])
@pytest.mark.parametrize("stress", Stress)
@pytest.mark.parametrize("upper", [0.4, 0.9])
def test_a_corner_of_two_storeys(hinge, stress, upper):
    """Levers along the bisector are (x + y)/√2. The bed is a triangle of depth c and area c²."""
    storeys = [Panel(3.5, 0.6, floor=20, arm=0.4, thrust=3, drop=0.8, tie=4), Panel(3, upper, mass=9, thrust=1)]
    start, resting, work = 0.6 if hinge < 3.5 else upper, [], -(6.5 - hinge)
    for low, top, t in ((hinge, 3.5, 0.6), (max(hinge, 3.5), 6.5, upper))[hinge > 3.5 :]:
        z = slices(low, top)
        front, side = 0.5 + (z - hinge) * tan(30), np.maximum(start + (z - hinge) * tan(20) - t, 0)
        sums = np.append((t + front) / 2, t + side / 2 + 0.25)
        resting.append(lumped(20 * np.append(t * front, 0.5 * side), sums / 2**0.5, np.tile(z, 2)))
    if hinge < 3.5:
        resting.append((20, 0.8 / 2**0.5, 3.5))
        work += 4 * (3.5 - hinge) / 2**0.5 - 3 * max(2.7 - hinge, 0)
    share = sum(load[0] for load in resting) / 3000
    setback = math.sqrt(3 * share) / 2 if stress is Stress.TRIANGULAR else 2 * math.sqrt(share) / 3
    masonry = {"level": 2, "unit_weight": 20, "strength": 3, "stress": stress}
    case = c.Corner(**masonry, storeys=storeys, angle=30, side_angle=20, side_thickness=0.5).case(hinge)
    moves = [(p, z - hinge, x - setback) for p, x, z in resting]
    assert solved(case) == by_work([*moves, (9, 6.5 - hinge, 0)], work)
    assert case.level == 2 + hinge


def test_which_facades_vibrate():
    toothed = c.Overturning(**WALL, cross_thickness=0.5)
    for wall in (toothed, c.Wedges(**WALL, wedges=1, angle=20, side_thickness=0.3)):
        assert wall.fold_period(0, 3) == 0
        assert replace(wall, bonded=False).fold_period(0, 3) == wall_period(0, 3)
    assert c.Strip(**WALL, width=2).fold_period(0, 3) == wall_period(0, 3)
    found = [replace(toothed, bonded=False).case(hinge).own_period for hinge in (1, 4)]
    assert found == [wall_period(0, 6.5, held=False), wall_period(3.5, 6.5, held=False)]


def test_a_corner_crushes_in_the_storey_of_its_hinge():
    """Over 73 kN need a depth of over 0.6 m, which only the upper storey has."""
    with pytest.raises(InputError, match="compressed zone"):
        corner(storeys=[Panel(3, 0.4), Panel(0.2, 0.9)], side_thickness=0.9, strength=0.6).case()


def test_a_door_takes_the_foot_of_a_plain_strip():
    strip = c.Strip(level=0, length=4, storeys=[Panel(3, 0.4, 1, 2, 0)], width=2)
    assert solved(strip.case()) == by_work([(10, (18 - 2) / 10, 0.2)], 0)


def test_an_opening_takes_no_more_than_the_width_of_the_strip():
    strip = c.Strip(level=0, length=9, storeys=[Panel(2, 0.4), Panel(2, 0.4, 3, 1, 0.5)], width=1, opening_offset=0)
    assert solved(strip.case()) == by_work([(2, 1, 0.2), (1, 3, 0.2)], 0)
