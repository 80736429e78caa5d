"""Activation, higher hinges and ties of a single block, by moments about its hinge."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine.guards import InputError
from engine.kinematics import mending, typed
from engine.kinematics.activation import activate, case_ratio, check_case, mid_height_ratio
from engine.kinematics.assumptions import SHORTEST_SEAT
from engine.kinematics.chain import Anchor, Case, Chain, Joint, JointKind, Load, LoadKind, PointForce
from engine.kinematics.higher_hinge import OutlinedWall, weakest_hinge
from engine.kinematics.mending import TieDesign
from engine.kinematics.virtual_work import Force
from engine.seismic.building import Building

TO_A0 = 9.81 / 1.35
SITE = Building(2, "A", 10, 2, period=0.3)
"""It asks 0.3·z m/s², and 1 m/s² at least."""
BASE = Joint(JointKind.HINGE, 1, (0, 0, 0))
BLOCK = Chain([BASE], [Load("G", 100, (0.2, 0, 2))])


@pytest.mark.parametrize("axis", [(0, 1, 0), (0, -1, 0)])
@pytest.mark.parametrize(
    ("kind", "azimuth", "moment"),
    [
        (Force.TIE, None, 8),
        (Force.TIE, 60, 4),
        (Force.TIE, 180, 0),
        (Force.RESTRAINT, 180, 0),
        (Force.FRICTION, None, 8),
        (Force.FRICTION, 180, 8),
        (Force.THRUST, None, -8),
        (Force.THRUST, 180, 8),
    ],
)
def test_a_force_works_by_its_kind_and_direction(kind, azimuth, moment, axis):
    chain = Chain([replace(BASE, direction=axis)], BLOCK.loads, [PointForce("F", kind, 2, (0, 0, 4), 1, azimuth)])
    assert activate(chain).alpha0 == pytest.approx((20 + moment) / 200)


def test_a_mass_only_pushes_and_no_force_does_no_work():
    solved = activate(replace(BLOCK, loads=[*BLOCK.loads, Load("Q", 50, (0.3, 0, 4), kind=LoadKind.MASS)]))
    assert (solved.alpha0, solved.work.size) == (pytest.approx(20 / 400), 0)
    assert activate(replace(BLOCK, loads=[Load("G", 0.5, (0.2, 0, 2))])).alpha0 == pytest.approx(0.1)


@pytest.mark.parametrize(
    ("changed", "says"),
    [
        ({"loads": [Load("G", 0, (0.2, 0, 2))]}, "no weights"),
        ({"loads": [*BLOCK.loads, Load("K", 1, (0, 0, 4), kind=LoadKind.CONTROL)]}, "weighs nothing"),
        ({"azimuth": 90}, "do not move"),
        ({"loads": [Load("G", 100, (0, 0, 2))]}, "already unstable"),
        ({"loads": [Load("G", 100, (-0.01, 0, 2))]}, "already unstable"),
    ],
)
def test_a_chain_that_cannot_be_checked_is_refused(changed, says):
    with pytest.raises(InputError, match=says):
        activate(replace(BLOCK, **changed)).require_stable()


def test_the_demand_at_the_hinge_and_midway_between_the_restraints():
    case = Case(BLOCK, 4, held_height=5)
    found = check_case(case, SITE).ratio, case_ratio(case, SITE), mid_height_ratio(case, SITE)
    assert found == pytest.approx([0.1 * TO_A0 / (0.3 * z) for z in (4, 4, 6.5)])
    assert case_ratio(Case(BLOCK, 0), SITE) == pytest.approx(0.1 * TO_A0)


@pytest.mark.parametrize(
    ("joints", "height"),
    [
        ([], 0),
        ([Joint(JointKind.ROLLER, 2, (0, 9, 4), direction=(1, 0, 1))], 3),
        ([Joint(JointKind.HINGE, 2, (0, 9, 4), other=1)], 0),
        ([Joint(JointKind.HINGE, 1, (0, 9, 1), direction=(0, 1, 1))], 5),
        ([Joint(JointKind.HINGE, 1, (0, 9, 1), direction=(1, 0, 1))], 5),
        ([Joint(JointKind.HINGE, 1, (0, 9, 1), direction=(0, 0, 1))], 0),
        ([Joint(JointKind.HINGE, 1, (0, 9, 1), direction=(1, 1, 0))], 0),
    ],
)
def test_the_height_between_the_restraints(joints, height):
    base = Joint(JointKind.HINGE, 1, (0, 0, 1), direction=(0, 1, 0))
    assert typed.held_height(Chain([base, *joints], [Load("G", 9, (0.2, 3, 6))])) == height


def outlined(loads=(), forces=(), level=4):
    """8 m high and 0.5 m thick, at 10 kN for each metre of height."""
    sizes, heights = np.array(forces, dtype=float).reshape(-1, 2).T
    kinds = [Force.TIE if size > 0 else Force.THRUST for size in sizes]
    columns = (*np.array(loads, dtype=float).reshape(-1, 3).T, kinds, sizes, heights)
    return OutlinedWall(level, 8, 0.5, lambda rise: [(10 * (8 - rise), (8 + rise) / 2)], *columns)


def test_a_higher_hinge_leaves_out_what_lies_at_or_below_it():
    wall = outlined([(20, 8, 0.4), (30, 2, 0.4), (30, 1, 0.4)], [(3, 6), (-1, 7), (50, 1.5)])
    alpha0, fraction = (60 * 0.25 + 20 * 0.4 + 3 * 4 - 5) / 300, 300**2 / (60 * 9 + 20 * 36) / 80
    assert wall.ratio(2, SITE) == pytest.approx(alpha0 * TO_A0 / fraction / (0.3 * 6))
    assert outlined().ratio(0, replace(SITE, edition=2018)) == pytest.approx(0.5 / 8 * TO_A0 / 1.2 / 1.01**0.5)


def test_an_outline_the_other_way_and_without_its_ties():
    wall = outlined([(20, 8, 0.4)], [(3, 6), (-1, 7)])
    per_work = TO_A0 / 300 / (300**2 / (60 * 9 + 20 * 36) / 80) / (0.3 * 6)
    assert wall.inward().ratio(2, SITE) == pytest.approx((60 * 0.25 + 20 * 0.1 + 5) * per_work)
    assert wall.untied().ratio(2, SITE) == pytest.approx((60 * 0.25 + 20 * 0.4 - 5) * per_work)


def test_the_weakest_hinge_of_an_outline():
    """α0 = 0.5/(8 − z) and the demand is 0.3·(4 + z): their ratio is least at z = 2."""
    ratio, rise = weakest_hinge(outlined(), SITE, [-1, 8, 9])
    assert (ratio, rise) == (pytest.approx(0.5 / 6 * TO_A0 / 1.8, rel=1e-6), pytest.approx(2, abs=5e-3))
    assert weakest_hinge(outlined(level=10), SITE, [-0.5]) == pytest.approx((0.5 / 8 * TO_A0 / 3, 0))


@pytest.mark.parametrize("sill", [0.3, 5.1, 7.7])
def test_a_narrow_dip_is_found_at_an_edge_of_the_outline(sill):
    """The masonry's centroid is put 50 m up for hinges within 1 cm of the edge, where no even trial falls."""
    wall = outlined(level=10)
    dipping = replace(wall, masonry=lambda rise: [(1, rise + 50)] if abs(rise - sill) < 0.01 else wall.masonry(rise))
    assert weakest_hinge(dipping, SITE, [sill])[0] == pytest.approx(0.25 / 50 * TO_A0 / 3)


ANCHORS = [Anchor("hinge", (0, 0, 0), 0.4), Anchor("low", (0, 0, 0.5), 0.4), Anchor("top", (0, 0, 4), 0.4)]


@pytest.mark.parametrize(("sharing", "shares"), [(1, [0, 1 / 0.5, 0]), (2, [0, 1 / 4.5, 1 / 4.5])])
@pytest.mark.parametrize("alpha", [0.09, 0.11005, 0.3])
def test_ties_make_up_the_moment_that_is_lacking(alpha, sharing, shares):
    chain = replace(BLOCK, forces=[PointForce("T", Force.TIE, 1, (0, 0, 2))])
    ties = mending.required_ties([Case(chain, 0, ANCHORS, sharing)], SITE, alpha * TO_A0)
    assert list(ties.values()) == pytest.approx([max(200 * alpha - 22, 0) * share for share in shares])


def test_the_case_that_no_tie_helps_governs_afterwards():
    cases = [Case(BLOCK, 0, ANCHORS), Case(BLOCK, 5, ANCHORS[:2])]
    assert mending.worst_after(cases, SITE, {"top": 50}).ratio == pytest.approx(0.1 * TO_A0 / 1.5)


def test_each_bar_carries_its_area_times_fy_and_no_more():
    sizes = [12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40]
    forces = [math.pi * size**2 / 4 * 0.3 for size in sizes]
    assert [mending.bar_diameter(0.9995 * force, 300) for force in forces] == sizes
    assert [mending.bar_diameter(1.0005 * force, 300) for force in forces] == [*sizes[1:], 41]


@pytest.mark.parametrize(("k", "side"), [(0.9995, 0.35), (1, 0.35), (1.0005, 0.4)])
def test_a_plate_neither_punches_nor_crushes(k, side):
    assert mending.plate_side(k * 60 * 0.4 * 4 * (0.35 + 0.4), 0.4, 0.06, 9) == side
    assert mending.plate_side(k * 800 * 0.35**2, 0.4, 0.5, 0.8) == side
    assert mending.plate_side(1, 0.4, 0.06, 9) == 0.15


def test_either_placeholder_strength_is_noticed():
    designs = [TieDesign(), TieDesign(fv=0.08), TieDesign(fc=2), TieDesign(fv=0.08, fc=2)]
    assert [design.has_placeholders for design in designs] == [True, True, True, False]


def test_the_limits_and_defaults_that_the_manual_states():
    assert TieDesign() == TieDesign(count=2, fy=235, fv=0.05, fc=1)
    assert (mending.LARGEST_BAR, mending.LARGEST_PLATE, SHORTEST_SEAT) == (32, 0.6, 0.05)


def test_a_chain_moves_in_the_sense_of_the_earthquake():
    loads = [Load("G", 100, (-0.01, 0, 2)), Load("K", 0, (0, 0, 4), kind=LoadKind.CONTROL)]
    inward = activate(Chain([BASE], loads, azimuth=180))
    inward.require_stable()
    assert inward.alpha0 == pytest.approx(0.005)


def test_a_chain_without_restraints_has_no_held_height():
    assert typed.held_height(replace(BLOCK, joints=[])) == 0


def test_by_default_a_case_is_rigid_and_free_and_one_tie_holds_its_first_block():
    case = Case(BLOCK, 5, [Anchor("low", (0, 0, 2), 0.4), Anchor("top", (0, 0, 4), 0.4)])
    assert mid_height_ratio(case, replace(SITE, edition=2018)) == pytest.approx(0.1 * TO_A0 / 1.5 / 1.01**0.5)
    assert mending.required_ties([case], SITE, 0.2 * TO_A0 / 1.5) == pytest.approx({"low": 10, "top": 0})
