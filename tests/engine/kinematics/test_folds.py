"""Walls that fold between two restraints, and arches, against free bodies that do not use the solver."""

from dataclasses import replace

import numpy as np
import pytest

from engine.kinematics import catalogue as c
from engine.kinematics.catalogue import Panel
from engine.kinematics.chain import Side
from tests.sample_walls import BAND, TIERS, TOP, WALL, by_work, lumped, period, slices, solved, wall_period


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
    for storeys in ([Panel(3, 0.4)], [Panel(1.5, 0.4)] * 2):
        for braced in (False, True):
            wall = c.VerticalBending(level=0, length=1, storeys=storeys, unit_weight=20, braced=braced)
            found = [solved(case)[0] for case in wall.cases(1.5, {"T1": 2})]
            assert found == pytest.approx([1.6 / 3 + 1 / 6, 1.6 / 3 + braced / 6])
    assert replace(wall, bonded=True).case(1).own_period == 0


def test_a_hinge_at_a_change_of_thickness_lies_in_the_thinner_wall():
    wall = c.VerticalBending(level=0, length=1, storeys=[Panel(2, 0.3), Panel(2, 0.5)])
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


def test_new_ties_create_folds():
    plain = [Panel(3, 0.4), Panel(2, 0.4)]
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


def test_a_gable_folds_under_its_tie_with_the_apex_on_top():
    """Between 0, 1, 2 and 3 m a triangle 5 m wide has the areas 25/6, 15/6 and 5/6."""
    (fold,) = c.Gable(**TOP, tie=1, tie_height=2, strength=2).folds({})
    foot, middle = 2 * 60 / (6000 * 5), 0.4 - 2 * (80 / 3) / (6000 * 10 / 3)
    lift = 2 * middle - foot - 0.2
    assert solved(fold.case(1)) == by_work([(100 / 3, 7 / 15, 0.2 - foot), (20, 5 / 9, lift), (20 / 3, 0, lift)], 0)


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


def test_only_a_floor_between_two_storeys_keeps_them_from_folding_inward():
    bare, floored = Panel(2, 0.4), Panel(2, 0.4, floor=5)
    walls = [c.VerticalBending(level=0, length=1, storeys=pair) for pair in ([bare, floored], [floored, bare])]
    assert [[case.chain.side for case in wall.cases(2, {})] for wall in walls] == [list(Side), [Side.OUTWARD]]


def test_a_gable_folds_below_its_eaves():
    """The triangle weighs as much as 0.5 m of the rectangle, and bears on the upper block."""
    (fold,) = c.Gable(**TOP, eaves=2, tie=1, tie_height=2).folds({})
    assert solved(fold.case(1)) == by_work([(1, 0.5, 0.2), (1, 0.5, 0.6), (0.5, 0, 0.6)], 0)
