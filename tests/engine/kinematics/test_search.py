"""The search for the weakest hinge and for the ties that mend it, where the answer has a closed form."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest

from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue import Panel, displacement, search
from engine.kinematics.catalogue.search import least_along
from engine.kinematics.chain import Side
from engine.seismic.action import Edition
from engine.seismic.building import Building

TO_A0 = 9.81 / 1.35
SITE = Building(2, "A", 12, 1, period=0.3, unit_weight=20)
"""It asks z/4.8 m/s², and 1 m/s² at least."""
TALL = c.Parapet(level=5, length=1, height=7, thickness=0.5)
"""α0 = 0.5/(7 − z) and the demand is (5 + z)/4.8: their ratio is least at z = 1."""
LOW = c.Parapet(level=0, length=1, height=2, thickness=0.4)


@pytest.mark.parametrize("least", [0, 0.01, 0.3, 0.7, 1.2, 1.99, 2.4, 2.8, 3])
def test_a_dip_is_found_on_either_side_of_any_trial(least):
    assert least_along(lambda z: 1 + abs(z - least), [0, 1, 2, 3]) == pytest.approx((1, least), abs=1e-4)


@pytest.mark.parametrize("deep", [0.4, 1.6, 2.4, 3.6])
def test_a_deeper_dip_is_found_beside_a_trial_that_is_not_the_lowest(deep):
    shallow = 4 if deep < 2 else 0
    found = least_along(lambda z: min(2 + abs(z - shallow), 1 + 5 * abs(z - deep)), [0, 1, 2, 3, 4])
    assert found == pytest.approx((1, deep), abs=1e-3)


def test_the_trials_are_even_and_at_each_kink():
    wall = replace(TALL, tie_height=2.5, load_height=6.5)
    assert search.trials(wall, (0, 6)) == pytest.approx([n / 2 for n in range(13)])
    assert search.trials(wall, (1.1, 7.1)) == pytest.approx(sorted([2.5, 6.5, *(1.1 + n / 2 for n in range(13))]))


def test_an_entry_takes_the_unit_weight_and_edition_of_its_building():
    wall = c.Overturning(level=0, length=1, storeys=[Panel(3, 0.4)])
    placed = c.in_building(wall, replace(SITE, edition=2018))
    assert (placed.gamma, placed.edition, wall.gamma) == (20, Edition.NTC_2018, 18)
    assert c.in_building(replace(wall, unit_weight=15), SITE).gamma == 15


def test_the_critical_hinge_lies_between_the_trials():
    wall = replace(TALL, tie_height=5)
    assert c.hinge_heights(wall, SITE) == pytest.approx([0, 1, 5], abs=1e-3)
    assert (c.critical_hinge(TALL, SITE), c.critical_hinge(TALL)) == pytest.approx((1, 0), abs=1e-3)
    assert c.hinge_heights(LOW, SITE) == [0]


def test_new_ties_move_the_critical_hinge_up_to_themselves():
    wall, ties = replace(LOW, anchor_depth=1.3, braced=True), {"T1": 50, "T2": 0}
    assert [c.critical_hinge(wall, site, ties) for site in (SITE, None)] == pytest.approx([0.7, 0.7])
    assert (search._always_tried(wall, ties), search._always_tried(wall, {"T1": 0})) == ([0, 0.7], [0])


def test_the_weaker_side_governs_and_of_equals_the_outward_one():
    walls = [replace(LOW, top_load=5, arm=arm) for arm in (0.1, 0.2, 0.2001)]
    assert [c.governing_case(wall, SITE, 0).chain.side for wall in walls] == [Side.OUTWARD, Side.OUTWARD, Side.INWARD]


def test_the_cases_to_try_run_from_the_top_down():
    levels = [case.level for case in c.trial_cases(LOW, SITE)]
    assert levels == pytest.approx([1.96 * (n // 2) / 12 for n in reversed(range(26))])
    assert [case.level for case in c.placed_cases(replace(LOW, level=11), SITE, 1.5)] == [12, 12]


def test_each_side_is_searched_on_its_own():
    """A strong tie at the top leaves the fall inward as it was, and folds the wall at 0.98 of its height."""
    outward, inward, fold = c.modes(replace(TALL, tie=500), SITE)
    assert (inward.hinge, inward.ratio) == (pytest.approx(1, abs=1e-3), pytest.approx(0.5 / 6 * TO_A0 / 1.25))
    a0 = 1 / (0.98 * 7) * TO_A0
    assert (fold.ratio, fold.mid_height_ratio) == pytest.approx((a0 * 4.8 / 5, a0 * 4.8 / 8.5))
    assert outward.ratio > 10 and inward.mid_height_ratio == pytest.approx(inward.ratio)
    assert [mode.name.en for mode in (outward, inward, fold)] == ["outward", "inward", "folding under a tie, outward"]


def test_a_facade_only_falls_outward_and_its_weakest_fold_counts_only_what_moves():
    """Under N = W, α0 = (t/h)·(2 + 1)² at a hinge 2/3 up, and e* = 1."""
    storeys = [Panel(3, 0.2, tie=50), Panel(3, 0.2)]
    outward, fold = c.modes(c.Overturning(level=0, length=1, storeys=storeys), SITE)
    assert (outward.ratio, fold.ratio) == pytest.approx((0.2 / 3 * TO_A0, 0.6 * TO_A0), rel=1e-5)


def test_the_weakest_of_several_folds_governs_at_each_level_of_the_demand():
    wall = replace(LOW, level=5, tie=50, tie_height=0.5, anchor_depth=1e-6)
    fold = c.modes(wall, SITE, {"T1": 50})[-1]
    a0 = 0.8 / (0.98 * 2 - 0.5) * TO_A0
    assert (fold.ratio, fold.mid_height_ratio) == pytest.approx((a0 * 4.8 / 5.5, a0 * 4.8 / 6.25), rel=1e-4)


def test_at_mid_height_each_side_has_its_own_ratio():
    """With N = W at d from the face that leads, α0 = (t/h)·(2 + √(2·(t − d)/t))²."""
    wall = c.VerticalBending(level=6, length=1, storeys=[Panel(3, 0.3, floor=18, arm=0.1)])
    found = [mode.mid_height_ratio for mode in c.modes(wall, replace(SITE, moving_only=True))]
    assert found == pytest.approx([0.1 * (2 + math.sqrt(2 * d / 0.3)) ** 2 * TO_A0 * 4.8 / 7.5 for d in (0.2, 0.1)])


def test_the_tie_is_that_of_the_hinge_that_needs_most():
    """A hinge u below the top lacks T = 10·u·(α − 0.5/u)/2, with α = a·(12 − u): most at u = 6."""
    wall, a = c.Overturning(level=5, length=1, storeys=[Panel(7, 0.5)]), 0.7 / 4.8 / TO_A0
    assert c.entry_ties(wall, SITE, 0.7) == pytest.approx({"T1": 5 * (36 * a - 0.5)})


def test_no_force_is_spent_just_under_a_tie_that_cannot_save_the_wall_above_it():
    """Hinges are mended up to 0.75 of the tie's height, where 1.625 m of wall stands on a lever of 0.125 m."""
    wall = replace(LOW, anchor_depth=1.5, braced=True)
    found = c.entry_ties(wall, SITE, 2 * TO_A0)
    assert found == pytest.approx({"T1": 13 * (1.625 - 0.2) / 0.125})


def test_a_tie_at_the_middle_floor_takes_what_the_fold_lacks():
    """At the highest hinge, z = 3.96 m, the fold lacks W·(α·e*·z/2 − t), and the tie moves by 2 m."""
    wall = c.Overturning(level=0, length=1, storeys=[Panel(2, 0.1), Panel(2, 0.1, tie=50)])
    found = c.entry_ties(wall, SITE, 0.1 * TO_A0)
    fraction = (8 * 1.98) ** 2 / (4 + 3.92 * 2.98**2 + 0.08 * 1.98**2) / 8
    assert found == pytest.approx({"T1": 8 * (0.1 * fraction * 3.96 / 2 - 0.1) / 2, "T2": 0})


@pytest.fixture
def by_level(monkeypatch):
    """A stand-in for the nonlinear check: 2 at the base of `TALL`, 1.5 at 2 m, 3 at 5 m, and 0.5 for a fold."""

    def check(case, *_):
        return SimpleNamespace(
            ratio=0.5 if case.held_height else 1.5 + abs(case.level - 7) / (4 if case.level < 7 else 2)
        )

    monkeypatch.setattr(displacement, "nonlinear_check", check)
    return lambda wall, target, hinges=(0, 5): displacement.least_displacement_ratio(
        wall, SITE, hinges, Restraints(), target
    )


def test_other_hinges_are_searched_if_those_given_pass_and_they_fail_the_linear_check(by_level):
    assert by_level(TALL, 2.01) == by_level(TALL, 0.48) == (2, 0)
    assert by_level(TALL, 2) == pytest.approx((1.5, 2), abs=0.02)
    assert by_level(replace(TALL, tie=500), 1.9)[0] == 0.5


def test_a_wall_that_falls_by_itself_has_no_displacement_capacity(by_level):
    assert by_level(replace(TALL, thrust=3), 1, [0]) == (0, 0)
    with pytest.raises(InputError, match="at least one hinge"):
        by_level(TALL, 1, [])


def test_a_dip_is_refined_from_the_trial_that_lies_in_it():
    assert least_along(lambda z: min(2, 1 + 2 * abs(z - 0.3)), [0, 1, 2]) == pytest.approx((1, 0.3), abs=1e-3)


def test_the_critical_hinge_is_the_weakest_of_all_storeys_and_sides():
    tall = c.Overturning(level=2, length=1, storeys=[Panel(3, 0.5, tie=500), Panel(7, 0.5)])
    assert c.hinge_heights(tall, SITE) == pytest.approx([0, 3, 4], abs=1e-3)
    pulled = replace(TALL, tie=500, tie_height=5)
    assert (c.critical_hinge(pulled, SITE), c.critical_hinge(pulled)) == pytest.approx((1, 0), abs=1e-3)
    assert c.hinge_heights(replace(LOW, tie=500, tie_height=1, braced=True), SITE) == [0, 1]
    assert [anchor.name for anchor in c.anchors(LOW, SITE)] == ["T1"]


def test_the_ties_of_two_storeys_hold_about_both_floors():
    """Each weighs 16 kN. With e* = 1 the upper one needs α = 0.5, and with e* = 0.8 both need 0.4."""
    wall = c.Overturning(level=0, length=1, storeys=[Panel(2, 0.4)] * 2)
    found = c.entry_ties(wall, SITE, 0.5 * TO_A0)
    assert found["T2"] >= 16 * (0.5 - 0.2) / 2 - 1e-9 and found["T1"] > 0
    assert 2 * found["T1"] + 4 * found["T2"] >= 0.4 * 64 - 6.4 - 1e-9


def test_the_force_is_raised_until_it_also_makes_up_for_the_crushing_that_it_causes():
    """The arch carries 8·H·(t − H/450)/L, and needs 0.25·57.6 kN."""
    arch = c.Arching(level=0, length=6, height=1.2, thickness=0.4, side_thickness=0.5, side_height=3, strength=0.5)
    assert c.entry_ties(arch, SITE, 0.25 * TO_A0) == pytest.approx({"T1": 90 - math.sqrt(90**2 - 450 * 10.8)})
