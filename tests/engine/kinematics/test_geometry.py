"""Entries with every load, at hinges between the floors, against slices and levers that do not use the solver."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics.activation import activate
from engine.kinematics.catalogue import Storey, Stress, Vault
from engine.kinematics.chain import JointKind, LoadKind, Side
from engine.seismic.action import Edition

STOREYS = [
    Storey(3.5, 0.6, 1.4, 1.5, 0.9, floor=50, arm=0.45, mass=12, thrust=6, drop=0.8, tie=9),
    Storey(3, 0.4, 0.8, 1.2, 1.1, floor=30, mass=20, thrust=2, tie=5),
]
VAULTS = [Vault(2.6, 4, 1, 3, length=2.2, arm=0.5), Vault(5, 4, 1, 1.5)]
"""For each metre they weigh 2·q and thrust with 2·q."""
WALL = {"level": 2, "length": 9, "storeys": STOREYS, "vaults": VAULTS, "unit_weight": 20, "strength": 3}
TIERS = [(0, 3.5, STOREYS[0]), (3.5, 6.5, STOREYS[1])]
HINGES = [0, 1.2, 2.6, 3, 3.5, 5.2]
TOP = {"level": 2, "length": 5, "height": 3, "thickness": 0.4, "unit_weight": 20}


def tan(degrees):
    return math.tan(math.radians(degrees))


def period(kappa, height, thickness, gamma=20):
    """Circolare 2019 (C8.7.1.7), with E = 750 MPa."""
    return kappa * height**2 / thickness * math.sqrt(gamma / 750e3 / 9.81)


def beam_period(bottom, top, held, section, masses):
    """By Stodola's iteration on slices of 1 mm. `section` gives the weight per metre and I; `masses` are (P, z)."""
    z = slices(bottom, top)
    weights, inertia = (values + 0 * z for values in section(z))
    weights, shape = weights * 0.001, 1 + 0 * z
    for p, at in masses:
        weights[np.abs(z - at).argmin()] += p * (bottom < at <= top)

    def twice_integrated(values):
        return np.cumsum(np.cumsum(values)) * 1e-6

    for _ in range(12):
        moment = twice_integrated((weights * shape / 0.001)[::-1])[::-1]
        moment -= held * moment[0] * (top - z) / (top - bottom)
        moved = twice_integrated(moment / (750e3 * inertia))
        moved -= held * moved[-1] * (z - bottom) / (top - bottom)
        size = np.abs(moved).max()
        shape = moved / size
    return pytest.approx(2 * math.pi * math.sqrt(size / 9.81), rel=0.02)


def wall_period(bottom, top, held=True):
    """The piers alone give the stiffness of a storey."""

    def section(z):
        t = np.where(z < 3.5, 0.6, 0.4)
        length = 9 - 1.4 * (z > 0.9) * (z < 2.4) - 0.8 * (z > 4.6) * (z < 5.8)
        return 20 * t * length, np.where(z < 3.5, 7.6, 8.2) * t**3 / 12

    return beam_period(bottom, top, held, section, [(62, 3.5), (50, 6.5), (13.2, 2.6), (27, 5)])


def slices(low, high):
    """The middles of slices 1 mm high."""
    return np.arange(low + 0.0005, high, 0.001)


def lumped(weights, *places):
    total = weights.sum() * 0.001
    return (total, *(np.average(place + 0 * weights, weights=weights) for place in places))


def solved(case):
    found = activate(case.chain)
    return found.alpha0, float(found.sums.mass_fraction())


def by_work(moves, work):
    """α0 and e* of weights (P, δx, δy)."""
    p, dx, dy = np.array(moves).T
    return pytest.approx(((p @ dy + work) / (p @ dx), (p @ dx) ** 2 / (p @ dx**2) / p.sum()), rel=2e-5)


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
    storeys = [Storey(1.5, 0.3), Storey(2, 0.9)]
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
    storeys = [Storey(3.5, 0.6, floor=20, arm=0.4, thrust=3, drop=0.8, tie=4), Storey(3, upper, mass=9, thrust=1)]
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


def fold_by_hand(bottom, hinge, top, side, braced=False):
    """The lower block turns by 1, and the upper one back by h1/h2."""
    turn, sign = (hinge - bottom) / (top - hinge), 1 if side is Side.OUTWARD else -1
    resting = [(50, 0.45, 3.5), (30, 0.2, 6.5), (13.2, 0.5, 2.6), (27, 0.2, 5)]
    for low, high in ((bottom, hinge), (hinge, top), (top, 6.5)):
        for start, end, s in TIERS:
            if (z := slices(max(low, start), min(high, end))).size:
                cut = s.opening_width * (z > start + s.sill) * (z < start + s.sill + s.opening_height)
                resting.append(lumped(20 * s.thickness * (9 - cut), s.thickness / 2, z))
    resting = [load for load in resting if load[2] > bottom]

    def travel(z):
        return max(min(z - bottom, (top - z) * turn), 0)

    def setback(z):
        return 2 * sum(p for p, _, at in resting if at > z) / (3 * 3000 * (7.6 if z < 3.5 else 8.2))

    foot_t, t = (0.6 if z < 3.5 else 0.4 for z in (bottom, hinge))
    foot, middle = (setback(bottom), t - setback(hinge)) if sign > 0 else (foot_t - setback(bottom), setback(hinge))
    moves = [
        (p, travel(z), sign * (x - foot if z <= hinge else middle - foot + (middle - x) * turn)) for p, x, z in resting
    ]
    moves += [(p, travel(z), 0) for p, z in ((12, 3.5), (20, 6.5)) if bottom < z <= top]
    thrusts = sum(f * travel(z) for f, z in ((6, 2.7), (13.2, 2.6), (27, 5)))
    return by_work(moves, 9 * travel(3.5) * (sign > 0 or braced) - sign * thrusts)


@pytest.mark.parametrize("hinge", [0.5, 2, 3.5, 4, 5.5])
@pytest.mark.parametrize("braced", [False, True])
def test_two_storeys_fold_as_one_and_the_cracked_one_alone(hinge, braced):
    wall, alone = c.VerticalBending(**WALL, braced=braced), (0, 3.5) if hinge < 3.5 else (3.5, 6.5)
    ways = [(0, 6.5, Side.OUTWARD), *((*alone, side) for side in Side if hinge != 3.5)]
    for case, (bottom, top, side) in zip(wall.cases(hinge, {}), ways, strict=True):
        assert solved(case) == fold_by_hand(bottom, hinge, top, side, braced)
        assert (case.level, case.held_height, case.own_period) == (2 + bottom, top - bottom, wall_period(bottom, top))


def test_a_wall_with_no_floor_behind_it_folds_inward_where_only_a_braced_tie_holds():
    """Two equal blocks have α0 = 4·t/h. A tie of 2 kN at their hinge adds 2·1.5/(24·0.75)."""
    for storeys in ([Storey(3, 0.4)], [Storey(1.5, 0.4)] * 2):
        for braced in (False, True):
            wall = c.VerticalBending(level=0, length=1, storeys=storeys, unit_weight=20, braced=braced)
            found = [solved(case)[0] for case in wall.cases(1.5, {"T1": 2})]
            assert found == pytest.approx([1.6 / 3 + 1 / 6, 1.6 / 3 + braced / 6])
    assert replace(wall, bonded=True).case(1).own_period == 0


def test_a_hinge_at_a_change_of_thickness_lies_in_the_thinner_wall():
    wall = c.VerticalBending(level=0, length=1, storeys=[Storey(2, 0.3), Storey(2, 0.5)])
    assert solved(wall.case(2)) == by_work([(0.6, 1, 0.15), (1, 1, 0.3 + 0.05)], 0)


def test_a_tied_facade_folds_from_each_floor_to_each_tie():
    folds, inward = ([fold for fold in c.Overturning(**WALL).folds({}) if fold.side is side] for side in Side)
    assert [(fold.bottom, fold.top) for fold in folds] == [(0, 3.5), (0, 6.5), (3.5, 6.5)]
    assert [(fold.bottom, fold.top) for fold in inward] == [(0, 3.5), (3.5, 6.5)]
    assert solved(inward[1].case(5.5)) == fold_by_hand(3.5, 5.5, 6.5, Side.INWARD)
    for fold, hinge in zip(folds, (2, 4, 5.5), strict=True):
        case, h = fold.case(hinge), fold.top - fold.bottom
        assert solved(case) == fold_by_hand(fold.bottom, hinge, fold.top, Side.OUTWARD)
        assert (case.level, case.held_height, case.own_period) == (
            2 + fold.bottom,
            h,
            wall_period(fold.bottom, fold.top),
        )
    assert [fold.hinges() for fold in folds] == [[], [3.5], []]
    spans = [(0.0175, 3.43), (0.0325, 3.43), (3.5, 6.44), (3.515, 6.44)]
    assert np.array([span for fold in folds for span in fold.spans()]) == pytest.approx(np.array(spans))
    assert [[a.block for a in folds[1].case(z).anchors] for z in (2, 3.5, 4)] == [[2], [1], [1]]
    assert folds[0].case(2).anchors == folds[2].case(5).anchors == []


def test_the_tie_nearest_to_the_middle_hinge_is_raised_first():
    (fold, *_) = c.Overturning(level=0, length=1, storeys=[Storey(3, 0.4)] * 3).folds({"T3": 5})
    assert [[a.name for a in fold.case(z).anchors] for z in (4, 5)] == [["T1", "T2"], ["T2", "T1"]]


def test_new_ties_create_folds():
    plain = [Storey(3, 0.4), Storey(2, 0.4)]
    facade = c.Overturning(level=0, length=1, storeys=plain, anchor_depth=0.5)
    one, two = (c.VerticalBending(level=0, length=1, storeys=storeys) for storeys in (plain[:1], plain))
    parapet = c.Parapet(**TOP, tie=1, tie_height=0.8, anchor_depth=0.5)
    out, both = [Side.OUTWARD], list(Side)
    for entry, ties, stretches, sides in (
        (facade, {"T1": 0}, [], out),
        (one, {"T1": 1, "T2": 0}, [(0, 1.5), (1.5, 3)], both),
        (one, {"T1": 0}, [], both),
        (two, {"T1": 1}, [], both),
        (parapet, {}, [(0, 0.8)], out),
        (replace(parapet, braced=True), {"T1": 1}, [(0, 0.8), (0, 2.5), (0.8, 2.5)], both),
    ):
        found = [(fold.bottom, fold.top, fold.side) for fold in entry.folds(ties)]
        assert found == [(*stretch, side) for stretch in stretches for side in sides]
    tied = [(fold.bottom, fold.top, fold.side) for fold in facade.folds({"T2": 1})]
    assert tied == [(0, 4.5, Side.OUTWARD), (3, 4.5, Side.OUTWARD), (0, 3, Side.INWARD), (3, 5, Side.INWARD)]
    assert parapet.folds({"T1": 1})[2].case(2).own_period == pytest.approx(period(2.2, 1.7, 0.4))


def test_which_facades_vibrate():
    toothed = c.Overturning(**WALL, cross_thickness=0.5)
    for wall in (toothed, c.Wedges(**WALL, wedges=1, angle=20, side_thickness=0.3)):
        assert wall.fold_period(0, 3) == 0
        assert replace(wall, bonded=False).fold_period(0, 3) == wall_period(0, 3)
    assert c.Strip(**WALL, width=2).fold_period(0, 3) == wall_period(0, 3)
    found = [replace(toothed, bonded=False).case(hinge).own_period for hinge in (1, 4)]
    assert found == [wall_period(0, 6.5, held=False), wall_period(3.5, 6.5, held=False)]


@pytest.mark.parametrize("hinge", [0, 0.4, 1.5, 2, 2.4, 2.7])
@pytest.mark.parametrize("braced", [False, True])
@pytest.mark.parametrize("kind", [c.Parapet, c.Chimney, c.Gable])
def test_what_stands_free_falls_to_both_sides(kind, braced, hinge):
    """An existing tie of 2 kN stands at 1.5 m, a new one of 3 kN at 2 m, and the loads at 2.4 m."""
    own = {c.Parapet: {}, c.Chimney: {"flue_area": 0.3}, c.Gable: {"eaves": 0.8}}[kind]
    loads = {"top_load": 8, "arm": 0.3, "mass": 5, "thrust": 1.5, "load_height": 2.4, "tie": 2, "tie_height": 1.5}
    wall = kind(**TOP, **own, **loads, strength=2, anchor_depth=1, braced=braced)

    def width(z):
        return np.minimum(5, 5 * (3 - z) / 2.2) if kind is c.Gable else 5 + 0 * z

    z, loaded = slices(hinge, 3), hinge < 2.4
    weight, centroid = lumped(20 * (0.4 * width(z) - own.get("flue_area", 0)), z)
    setback = 2 * (weight + 8 * loaded) / (3 * 2000 * width(hinge))
    lever, ties = max(2.4 - hinge, 0), 2 * max(1.5 - hinge, 0) + 3 * max(2 - hinge, 0)
    foot = 2 if hinge >= 2 else 1.5 if hinge >= 1.5 else 0

    def section(z):
        return 20 * (0.4 * width(z) - own.get("flue_area", 0)), width(z) * 0.4**3 / 12

    ways = (0.3, ties - 1.5 * lever), (0.1, ties * braced + 1.5 * lever)
    for case, (arm, work) in zip(wall.cases(hinge, {"T1": 3}), ways, strict=True):
        applied = [(8, lever, arm - setback), (5, lever, 0)] * loaded
        assert solved(case) == by_work([(weight, centroid - hinge, 0.2 - setback), *applied], work)
        assert (case.level, case.own_period) == (2 + hinge, beam_period(foot, 3, False, section, [(13, 2.4)]))
        assert bool(case.anchors) == (hinge < 2 and (braced or case.chain.side is Side.OUTWARD))


def test_by_default_the_loads_and_the_ties_stand_at_the_top_and_mid_thickness():
    wall = c.Parapet(**TOP, top_load=8, tie=2)
    assert solved(wall.case()) == by_work([(120, 1.5, 0.2), (8, 3, 0.2)], 6)
    assert solved(wall.overturned(0, Side.INWARD, 5)) == by_work([(120, 1.5, 0.2), (8, 3, 0.2)], 0)
    assert solved(c.Chimney(**TOP, top_load=8).case()) == by_work([(120, 1.5, 0.2), (8, 3, 0.2)], 0)
    assert solved(c.Gable(**TOP, top_load=8).case()) == by_work([(60, 1, 0.2), (8, 3, 0.2)], 0)
    assert [(fold.bottom, fold.top) for fold in wall.folds({})] == [(0, 3)]


def test_a_gable_folds_under_its_tie_with_the_apex_on_top():
    """Between 0, 1, 2 and 3 m a triangle 5 m wide has the areas 25/6, 15/6 and 5/6."""
    (fold,) = c.Gable(**TOP, tie=1, tie_height=2, strength=2).folds({})
    foot, middle = 2 * 60 / (6000 * 5), 0.4 - 2 * (80 / 3) / (6000 * 10 / 3)
    lift = 2 * middle - foot - 0.2
    assert solved(fold.case(1)) == by_work([(100 / 3, 7 / 15, 0.2 - foot), (20, 5 / 9, lift), (20 / 3, 0, lift)], 0)


def test_each_leaf_and_each_way_that_it_can_fall():
    size = {"level": 2, "length": 2, "height": 3, "outer_leaf": 0.2, "inner_leaf": 0.3, "unit_weight": 20}
    bare = c.TwoLeaves(**size)
    loaded = c.TwoLeaves(**size, core=0.1, top_load=9, arm=0.25, outer_load=4, mass=5, thrust=1)
    assert [solved(case)[0] for case in bare.cases(0, {})] == pytest.approx([0.2 / 3, 0.1, 0.1])
    pushing = [(8, 1, 0), (5, 2, 0)]
    outer, inner = [(16, 1, 0.1), (4, 2, 0.1), *pushing], [(24, 1, 0.15), (9, 2, 0.25), *pushing]
    assert [solved(case) for case in loaded.cases(1, {})] == [by_work(outer, -2), by_work(inner, -2)]
    assert solved(bare.case()) == pytest.approx((0.2 / 3, 1))
    assert bare.case().own_period == pytest.approx(period(6.2, 3, 0.2))
    held = replace(bare, held=True, top_load=9, arm=0.25).cases(1.5, {})
    inner = [(18, 0.75, 0.15), (18, 0.75, 0.45)]
    expected = [[(12, 0.75, 0.1), (12, 0.75, 0.3)], [*inner, (9, 0, 0.35)], [*inner, (9, 0, 0.55)]]
    assert [solved(case) for case in held] == [by_work(moves, 0) for moves in expected]


BAND = {"level": 2, "length": 6, "height": 1.2, "thickness": 0.4, "unit_weight": 20}


@pytest.mark.parametrize(
    ("side_weight", "tie", "new", "thrust"),
    [(None, 8, 0, 8), (60, None, 0, 5), (60, 8, 4, 17), (60, 500, 0, 90), (6000, 8, 0, 90)],
)
def test_an_arch_that_crushes(side_weight, tie, new, thrust):
    """It carries 8·H·rise/L, and its rise is t − 4·H/(3·fd·h). That is greatest at H = 90 kN."""
    arch = c.Arching(**BAND, side_thickness=0.5, side_height=3, side_weight=side_weight, tie=tie, strength=0.5)
    (case,) = arch.cases(0, {"T1": new})
    assert solved(case) == pytest.approx((8 * thrust * (0.4 - thrust / 450) / 6 / 57.6, 1))
    assert (case.level, bool(case.anchors)) == (2, thrust < 90)


def test_a_confined_arch_is_held_to_its_abutments_and_tied_at_mid_span():
    arch = c.ConfinedArching(**BAND, arch_strength=2, abutment=10)
    assert solved(arch.cases(0, {"T1": 3})[0])[0] == pytest.approx((8 * 10 * 0.36 / 6 + 2 * 3) / 57.6)
    assert (arch.crushing, c.Parapet(**TOP).crushing, c.Parapet(**TOP, strength=2).crushing) == (True, False, True)


GABLE = c.Gable(**TOP, eaves=0.5)
LEAVES = c.TwoLeaves(level=0, length=2, height=3, outer_leaf=0.2, inner_leaf=0.3)


@pytest.mark.parametrize(
    ("entry", "hinges", "spans", "kinks"),
    [
        (c.Overturning(**WALL), [0, 3.5], [(0, 3.43), (3.5, 6.44)], [0.9, 2.4, 2.6, 2.7, 4.6, 5, 5.8, 6.5]),
        (
            c.VerticalBending(**WALL),
            [3.5],
            [(0.0325, 3.4675), (3.5325, 6.4675)],
            [0.9, 2.4, 2.6, 2.7, 4.6, 5, 5.8, 6.5],
        ),
        (c.Parapet(**TOP, tie_height=1, load_height=3), [0, 1], [(0, 2.94)], [0, 1]),
        (c.Gable(**TOP), [0], [(0, 2.94)], [0]),
        (replace(GABLE, top_load=80), [0, 0.5], [(0, 0.5), (0.5, 2.94)], [0, 0.5]),
        (replace(GABLE, strength=2), [0, 0.5], [(0, 0.5), (0.5, 2.94)], [0, 0.5]),
        (replace(GABLE, top_load=80, strength=2), [0, 0.5], [(0, 0.5), (0.5, 3 - 0.25 / 2)], [0, 0.5]),
        (replace(GABLE, top_load=80, strength=2, load_height=2), [0, 0.5, 2], [(0, 0.5), (0.5, 2.94)], [0, 0.5, 2]),
        (LEAVES, [0], [(0, 2.94)], []),
        (replace(LEAVES, held=True), [], [(0.015, 2.985)], []),
        (c.ConfinedArching(**BAND, arch_strength=2), [0], [], []),
    ],
)
def test_where_a_hinge_is_sought(entry, hinges, spans, kinks):
    assert entry.hinges() == pytest.approx(hinges)
    assert np.array(entry.spans()) == pytest.approx(np.array(spans))
    assert sorted(entry.kinks()) == pytest.approx(kinks)


@pytest.mark.parametrize(
    ("entry", "hinge", "places"),
    [
        (c.Overturning(**WALL, anchor_depth=0.5), 0, [(3.5, 0.4, 7.6, 3), (6, 0.4, 8.2, 0.5)]),
        (c.Overturning(**WALL, anchor_depth=0.5), 6, []),
        (c.Overturning(**WALL), 2.6, [(3.5, 0.4, 7.6, 3), (6.5, 0.4, 8.2, 0)]),
        (c.Overturning(**WALL), 2.65, [(6.5, 0.4, 8.2, 0), (3.5, 0.4, 7.6, 3)]),
        (c.Strip(**WALL, width=1.8, spread=45), 4, [(6.5, 0.4, 6.8 * 8.2 / 9, 0)]),
        (c.VerticalBending(**WALL), 2, [(3.5, 0.4, 7.6, 3)]),
        (c.Parapet(**TOP), 0, [(3, 0.4, 5, 0)]),
        (c.Parapet(**TOP, tie_height=1), 0, [(1, 0.4, 5, 2)]),
        (replace(GABLE, anchor_depth=1), 0, [(2, 0.4, 2, 1)]),
        (c.ConfinedArching(**BAND, arch_strength=2), 0, [(0.6, 0.4, 6, 0.8)]),
        (c.Arching(**BAND, side_thickness=0.5, side_height=3), 0, [(0.6, 0.5, math.inf, 0.85)]),
    ],
)
def test_the_height_thickness_width_and_cover_at_each_new_tie(entry, hinge, places):
    found = [(a.at[2], a.thickness, a.width, a.cover) for a in entry.case(hinge).anchors]
    assert found == [pytest.approx(place) for place in places]


def test_new_ties_work_by_their_height_or_their_place_in_the_fold():
    corner = c.Corner(level=0, storeys=[Storey(3, 0.5)], angle=30, side_angle=30, side_thickness=0.5)
    free = c.Arching(**BAND, side_thickness=0.5, side_height=3)
    held = c.VerticalBending(level=0, length=1, storeys=[Storey(3, 0.4)])
    for entry in (corner, c.Diagonal(level=0, length=9, storeys=corner.storeys, angle=30)):
        existing = replace(entry, storeys=[Storey(3, 0.5, tie=2)])
        assert solved(entry.cases(0, {"T1": 2})[0]) == pytest.approx(solved(existing.case()))
    assert solved(free.cases(0, {"T1": 2})[0])[0] == pytest.approx(8 * 2 * 0.4 / 6 / 57.6)
    for hinge, travel in ((1, 0.75), (2, 1.5)):
        gain = solved(held.cases(hinge, {"T1": 2})[0])[0] - solved(held.case(hinge))[0]
        assert gain == pytest.approx(2 * travel / (21.6 * hinge / 2))


def test_the_room_for_a_plate_and_the_depth_that_leaves_it():
    """Under a gable's slopes, n squares of side s in a row fit where the width at their top edge is n·s."""
    rooms = [replace(GABLE, anchor_depth=depth).case().anchors[0].room(2) for depth in (0.2, 2, 2.8)]
    assert rooms == pytest.approx([0, 4 / 3 - 0.4, 2.5 - 0.4])
    assert c.Gable(**TOP, anchor_depth=2.4).case().anchors[0].room(2) == pytest.approx(4 / (2 + 5 / 6) - 0.4)
    assert replace(GABLE, anchor_depth=2.5).case().anchors[0].room(2) == pytest.approx(5 / 3 - 0.4)
    assert c.Parapet(**TOP, anchor_depth=0.3).case().anchors[0].room(2) == pytest.approx(0.6 - 0.4)
    assert c.Parapet(**TOP, anchor_depth=2).case().anchors[0].room(4) == pytest.approx(1.25 - 0.4)
    low = c.Overturning(level=0, length=1, storeys=[Storey(3, 0.8), Storey(0.8, 0.4)])
    entries = c.Overturning(**WALL), low, c.Parapet(**TOP), GABLE, replace(GABLE, length=1)
    assert [entry.usual_depth(2) for entry in entries] == pytest.approx([0.5, 0.4, 0.35, 1.05, 1.5])
    assert c.Parapet(**TOP, tie_height=1).usual_depth(2) is None
    entries = c.Overturning(**WALL), replace(low, anchor_depth=0.3), GABLE, replace(GABLE, anchor_depth=1)
    assert [entry.above_new_ties() for entry in entries] == [[], [3.5], [], [2]]


def test_which_entries_know_all_that_new_ties_create():
    unknown = {name for name, kind in c.ENTRIES.items() if not kind.knows_its_ties}
    assert unknown == {"corner", "diagonal", "confined_arching", "chimney", "two_leaves"}


def test_the_control_point_is_the_top_or_the_middle_hinge():
    def control(case):
        ((place, block),) = [(load.at, load.block) for load in case.chain.loads if load.kind is LoadKind.CONTROL]
        return (*place, block)

    corner = c.Corner(level=0, storeys=[Storey(3, 0.5)] * 3, angle=30, side_angle=30, side_thickness=0.5)
    held = c.VerticalBending(level=0, length=1, storeys=[Storey(3, 0.4)])
    cases = c.Overturning(**WALL).case(), c.Diagonal(**WALL, angle=30).case(), corner.case(), GABLE.case(), held.case(2)
    expected = [(0, 4.5, 6.5, 1), (0, 0, 6.5, 1), (0, 0, 9, 1), (0, 2.5, 3, 1), (0.4, 0.5, 2, 1)]
    assert [control(case) for case in cases] == expected


def facade(**changed):
    return c.Overturning(**{"level": 0, "length": 4, "storeys": [Storey(4, 0.6), Storey(3, 0.4)]} | changed)


def corner(**changed):
    """With a side wall s thick it weighs 18·3·(0.4·(s + 1.5) + 1.5·s) kN."""
    size = {"level": 0, "storeys": [Storey(3, 0.4)], "angle": 45, "side_angle": 45, "side_thickness": 0.4}
    return c.Corner(**size | changed)


LIMITS = [
    ("within the storey", lambda k: Storey(3, 0.4, 1, 2 * k, 1)),
    ("within the storey", lambda k: Storey(3, 0.4, 1, 3 * k, 0)),
    ("within the storey", lambda k: Storey(0.5, 0.4, thrust=1, drop=0.5 * k)),
    ("rest on the wall", lambda k: Storey(3, 0.4, arm=0.4 * k)),
    ("rest on the wall", lambda k: c.Parapet(**TOP, arm=0.4 * k)),
    ("rest on the wall", lambda k: replace(LEAVES, arm=0.3 * k)),
    ("rest on the wall", lambda k: facade(vaults=[Vault(4, 4, 1, 3, arm=0.6 * k)])),
    ("rest on the wall", lambda k: facade(vaults=[Vault(4.1, 4, 1, 3, arm=0.4 * k)])),
    ("spring from the wall", lambda k: facade(vaults=[Vault(7 * k, 4, 1, 3)])),
    ("spring from the wall", lambda k: facade(vaults=[Vault(2, 4, 1, 3, length=4 * k)])),
    ("exceed its span", lambda k: Vault(2, 4, 4 * k, 3)),
    ("narrower than the wall", lambda k: facade(storeys=[Storey(3, 0.4, 4 * k, 1, 1)]).case()),
    ("within the top storey", lambda k: facade(anchor_depth=3 * k)),
    ("within the top storey", lambda k: facade(storeys=[Storey(4, 0.4)] * 2 + [Storey(3, 0.4)], anchor_depth=3 * k)),
    ("compressed zone", lambda k: corner(side_thickness=0.2, strength=3 * 52.92 / 80 / k).case()),
    ("compressed zone", lambda k: corner(side_thickness=0.6, strength=3 * 93.96 / 320 / k).case()),
    ("within the wall's height", lambda k: facade().case(7 * k)),
    ("within the wall's height", lambda k: facade().case(1 - k)),
    ("above the top", lambda k: c.Parapet(**TOP, load_height=3 * k)),
    ("above the top", lambda k: c.Parapet(**TOP, tie_height=3 * k)),
    ("above the base", lambda k: c.Parapet(**TOP, anchor_depth=3 * k)),
    ("below the top", lambda k: c.Parapet(**TOP).case(3 * k)),
    ("below the top", lambda k: c.Parapet(**TOP).case(1 - k)),
    ("middle hinge", lambda k: c.VerticalBending(**WALL).case(6.5 * k)),
    ("below the ridge", lambda k: c.Gable(**TOP, eaves=3 * k)),
    ("shorter side", lambda k: c.Chimney(**TOP | {"thickness": 5 * k})),
    ("smaller than the stack", lambda k: c.Chimney(**TOP, flue_area=2 * k)),
    ("L/t = 20", lambda k: c.ConfinedArching(**BAND | {"length": 8 * k}, arch_strength=2).case()),
    ("past the end", lambda k: c.Diagonal(level=0, length=3 / k, storeys=[Storey(3, 0.4)], angle=45).case()),
    ("leave a pier", lambda k: c.Diagonal(**WALL, angle=30, opening_offset=max(1 - k, 0)).case()),
    ("cuts the strip", lambda k: c.Strip(**WALL | {"strength": None}, width=1.4 / k, opening_offset=0).case()),
    ("compressed zone", lambda k: c.Parapet(**TOP, strength=0.12 / k).case()),
    ("compressed zone", lambda k: c.Parapet(**TOP, strength=0.06 / k, stress="block").case()),
    ("compressed zone", lambda k: facade(strength=2 * 64.8 / 600 / k).case()),
    ("compressed zone", lambda k: corner(strength=3 * 73.44 / 320 / k).case()),
]


@pytest.mark.parametrize(("says", "make"), LIMITS)
def test_a_dimension_is_taken_up_to_its_limit_and_refused_beyond(says, make):
    assert make(0.9995)
    with pytest.raises(InputError, match=says):
        make(1.0005)


@pytest.mark.parametrize(
    ("says", "make"),
    [
        ("width, height and sill", lambda: Storey(3, 0.4, opening_height=1)),
        ("width, height and sill", lambda: Storey(3, 0.4, 1, 1)),
        ("takes no opening_width", lambda: corner(storeys=[Storey(3, 0.4, 1, 1, 1)])),
        ("1 to 6 storeys", lambda: facade(storeys=[])),
        ("1 to 2 storeys", lambda: c.VerticalBending(level=0, length=1, storeys=[Storey(3, 0.4)] * 3)),
    ],
)
def test_what_an_entry_cannot_count_is_refused(says, make):
    with pytest.raises(InputError, match=says):
        make()


def test_a_corner_crushes_in_the_storey_of_its_hinge():
    """Over 73 kN need a depth of over 0.6 m, which only the upper storey has."""
    with pytest.raises(InputError, match="compressed zone"):
        corner(storeys=[Storey(3, 0.4), Storey(0.2, 0.9)], side_thickness=0.9, strength=0.6).case()


def test_only_a_floor_between_two_storeys_keeps_them_from_folding_inward():
    bare, floored = Storey(2, 0.4), Storey(2, 0.4, floor=5)
    walls = [c.VerticalBending(level=0, length=1, storeys=pair) for pair in ([bare, floored], [floored, bare])]
    assert [[case.chain.side for case in wall.cases(2, {})] for wall in walls] == [list(Side), [Side.OUTWARD]]


def test_a_door_takes_the_foot_of_a_plain_strip():
    strip = c.Strip(level=0, length=4, storeys=[Storey(3, 0.4, 1, 2, 0)], width=2)
    assert solved(strip.case()) == by_work([(10, (18 - 2) / 10, 0.2)], 0)


def test_a_gable_folds_below_its_eaves():
    """The triangle weighs as much as 0.5 m of the rectangle, and bears on the upper block."""
    (fold,) = c.Gable(**TOP, eaves=2, tie=1, tie_height=2).folds({})
    assert solved(fold.case(1)) == by_work([(1, 0.5, 0.2), (1, 0.5, 0.6), (0.5, 0, 0.6)], 0)


def test_the_points_that_only_a_finite_rotation_tells_apart():
    """Ties and friction act on the outer face, and a top is held at mid-thickness."""
    friction = c.Overturning(**WALL, cross_thickness=0.5).case(3.5).chain.forces[-1]
    assert friction.at == (0, 4.5, 4.5)
    held = c.VerticalBending(**WALL)
    for entry in (c.Overturning(**WALL), c.Parapet(**TOP, tie=1), held):
        case = entry.case(1)
        assert {item.at[0] for item in (*case.chain.forces, *case.anchors) if item.name.startswith("T")} == {0}
    assert [joint.at for joint in held.case(1).chain.joints if joint.kind is JointKind.ROLLER] == [(0.2, 0, 6.5)]


def test_the_defaults_that_favour_safety():
    storeys = [Storey(3, 0.4)]
    assert not c.Parapet(**TOP).braced and not c.VerticalBending(level=0, length=1, storeys=storeys).braced
    assert c.Overturning(level=0, length=1, storeys=storeys * 6).top == 18


def test_an_opening_takes_no_more_than_the_width_of_the_strip():
    strip = c.Strip(level=0, length=9, storeys=[Storey(2, 0.4), Storey(2, 0.4, 3, 1, 0.5)], width=1, opening_offset=0)
    assert solved(strip.case()) == by_work([(2, 1, 0.2), (1, 3, 0.2)], 0)


def test_the_plates_of_a_facade_share_its_length_below_its_top_storey():
    wall = c.Overturning(level=0, length=1.5, storeys=[Storey(3, 0.8), Storey(3, 0.6), Storey(3, 0.4)])
    assert (wall.case().anchors[0].room(2), wall.usual_depth(2)) == pytest.approx((0.75 - 0.6, (0.6 + 0.4) / 2))
