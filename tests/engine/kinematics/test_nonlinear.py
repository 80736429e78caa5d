"""Finite rotations, the editions and mending, against closed forms."""

import math
from dataclasses import replace

import pytest

from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics import mending
from engine.kinematics.activation import check_case
from engine.kinematics.capacity_curve import Restraints, capacity_curve
from engine.kinematics.chain import Case, Chain, Joint, JointKind, Load, LoadKind, PointForce
from engine.kinematics.linear import linear_check
from engine.kinematics.nonlinear import Degradation, displacement_capacity, nonlinear_check, trilinear
from engine.kinematics.virtual_work import Force
from engine.seismic.action import Edition, LimitState, floor_amplification
from engine.seismic.building import Building

G = 9.81
BLOCK = Chain([Joint(JointKind.HINGE, 1, (0, 0, 0))], [Load("G", 100, (0.2, 0, 2))])
SITE = Building(2.0, "C", 9, 3, period=0.3)
ITALIAN = replace(SITE, spectrum="ntc", f0=2.4, tc_star=0.3)


def moved(theta):
    return 2 * math.sin(theta) + 0.2 * (1 - math.cos(theta))


def with_force(kind, force):
    return replace(BLOCK, forces=[PointForce("F", kind, force, (0, 0, 4))])


def turned_by(theta, force=0.0):
    """a* of the block by moments about its hinge, with a force at its top."""
    cos, sin = math.cos(theta), math.sin(theta)
    return G * (100 * (0.2 * cos - 2 * sin) + force * 4 * cos) / (100 * (2 * cos + 0.2 * sin))


def test_one_block_by_moments():
    curve = capacity_curve(BLOCK, confidence_factor=1)
    assert curve.d0 == pytest.approx(0.2, rel=1e-6)
    assert curve.at(moved(0.05)) == pytest.approx(turned_by(0.05), rel=1e-5)
    assert trilinear(curve.a0, curve.d0, Degradation.MODERATE) == pytest.approx((0.026, 0.08, 0.06 * G), rel=1e-5)


def test_two_blocks_fall_when_their_weights_stop_rising():
    """Equal blocks, held at the top's outer edge: the weights stand highest when the three hinges are in line."""
    joints = [*BLOCK.joints, Joint(JointKind.HINGE, 2, (0.4, 0, 2), 1), Joint(JointKind.ROLLER, 2, (0, 0, 4))]
    loads = [Load("G", 9, (0.2, 0, 1)), Load("G", 9, (0.2, 0, 3), 2), Load("K", 0, (0.4, 0, 2), 1, LoadKind.CONTROL)]
    curve = capacity_curve(Chain(joints, loads))
    assert (curve.d0 / curve.scale, curve.scale) == pytest.approx((0.4, 0.5), rel=1e-5)


@pytest.mark.parametrize(("stretch", "share"), [(0.0025, 0.5), (0.03, 1), (0.06, 0)])
def test_a_tie_stretches_yields_and_breaks(stretch, share):
    curve, theta = capacity_curve(with_force(Force.TIE, 20), Restraints(5, 0.1, 1), 1), math.asin(stretch / 4)
    assert curve.at(moved(theta)) == pytest.approx(turned_by(theta, 20 * share), rel=1e-4)
    assert (curve.d0, curve.tie_failure) == pytest.approx((0.2, moved(math.asin(0.05 / 4))), rel=1e-5)
    assert displacement_capacity(curve, Edition.NTC_2018).displacement == curve.tie_failure


def test_dohertys_curve_is_that_of_the_wall_without_its_ties():
    curve = capacity_curve(with_force(Force.TIE, 2), Restraints(20, 0.1, 10))
    assert curve.bare_d0 == pytest.approx(0.2, rel=1e-5) and curve.d0 > 0.27


def test_a_weak_tie_does_not_limit_the_displacement_and_one_without_length_is_left_out():
    assert capacity_curve(with_force(Force.TIE, 1), Restraints(5)).tie_failure == math.inf
    assert capacity_curve(with_force(Force.TIE, 20)).at(0.05) == pytest.approx(capacity_curve(BLOCK).at(0.05))


def test_a_wall_that_stands_only_by_a_tie_that_breaks_has_no_capacity():
    chain = replace(BLOCK, forces=[*with_force(Force.TIE, 20).forces, *with_force(Force.THRUST, 8).forces])
    assert nonlinear_check(Case(chain, 0), SITE, Restraints(5)).ratio == 0


def test_friction_fades_and_a_floor_unseats():
    curve, theta = capacity_curve(with_force(Force.FRICTION, 10), Restraints(slip=0.08), 1), math.asin(0.02 / 4)
    assert curve.at(moved(theta)) == pytest.approx(turned_by(theta, 7.5), rel=1e-4)
    floor = replace(BLOCK, loads=[replace(BLOCK.loads[0], kind=LoadKind.FLOOR)])
    capacity = displacement_capacity(capacity_curve(floor, Restraints(bearing=0.05)), Edition.NTC_2008)
    assert capacity.displacement == pytest.approx(0.05, rel=1e-5)


@pytest.mark.parametrize(("state", "share", "factor", "xi"), [("SLV", 0.4, 1.68, 8), ("SLC", 0.6, 1.56, 10)])
def test_the_circular_of_2019(state, share, factor, xi):
    check = nonlinear_check(Case(BLOCK, 6), replace(SITE, edition="2018"), state=LimitState[state])
    d, radius = share * 0.2, math.hypot(0.2, 2)
    period = factor * math.pi * math.sqrt(d / (G / 1.35 * math.tan(math.asin((0.2 - d) / radius))))
    eta, to_d = math.sqrt(10 / (5 + xi)), (period / (2 * math.pi)) ** 2
    peak, floor = 1.1 * eta / math.sqrt(0.05), 5.75 * (6 / 9) * (9 / 7) * math.sqrt(1.01)
    at_height = floor * peak / (1 + (peak - 1) * (period / 0.33 - 1) ** 1.2) * to_d
    at_ground = 5.75 * eta * 0.6 / period * min(2 / period, 1) * to_d
    found = (check.capacity.period, check.demand_ground, check.demand_height)
    assert found == pytest.approx((period, at_ground, at_height), rel=1e-4)


def test_the_floor_spectrum():
    assert [floor_amplification(t, 0.5, 5) for t in (0, 0.4, 0.55)] == pytest.approx([1, 4.92, 4.92], abs=0.001)
    action = SITE.action()
    assert action.floor_spectrum(2, 0.01) == action.spectrum(2)


def test_a_parapet_resonates_only_in_ntc_2018():
    case = c.Parapet(level=9, length=1, height=2, thickness=0.12).case()
    assert case.own_period == pytest.approx(6.2 * 4 / 0.12 * math.sqrt(18 / 750e3 / G))
    old, new = (check_case(case, replace(SITE, edition=e)).demand for e in Edition)
    assert (old, new) == pytest.approx((5.75 * 9 / 14, 5.75 * 9 / 14 * math.sqrt(1.01) * 1.1 / math.sqrt(0.05)))


@pytest.mark.parametrize("soil", "ABCDE")
@pytest.mark.parametrize("z", [0, 8])
def test_the_italian_capacity_is_the_acceleration_at_which_the_ratio_is_one(soil, z):
    site = replace(ITALIAN, soil=soil)
    ag = float(linear_check([1], [1], [0.3], z, site).ag_capacity)
    assert linear_check([1], [1], [0.3], z, replace(site, ag=ag)).ratio == pytest.approx(1, abs=2e-3)


def test_an_italian_return_period_is_never_estimated():
    assert ITALIAN.return_periods == (475,)
    for make in (lambda: ITALIAN.action(95), lambda: replace(ITALIAN, ag_95=1.0), lambda: replace(ITALIAN, f0=None)):
        with pytest.raises(InputError, match="its own ag, F0 and Tc"):
            make()


def test_ties_level_by_level():
    wall = c.Overturning(level=3, length=4, storeys=[c.Panel(3, 0.4)] * 2)
    w, cases = 18 * 4 * 3 * 0.4, [wall.case(3), wall.case(0)]
    upper, lower = (0.75 * 5.75 * z / 9 * 9 / 7 / 2 * e * 1.35 / G for z, e in ((6, 1), (3, 0.8)))
    t2 = (upper * w * 1.5 - w * 0.2) / 3
    t1 = max((lower * w * 6 - w * 0.4 - t2 * 6) / 3, 0)
    ties = mending.required_ties(cases, SITE, 0.75)
    assert ties == pytest.approx({"T1": t1, "T2": t2})
    assert mending.worst_after(cases, SITE, ties).ratio == pytest.approx(0.75)


def test_a_bar_and_its_plate():
    assert (mending.bar_diameter(60, 235), mending.plate_side(60, 0.4, 0.05, 1.5)) == (20, pytest.approx(0.35))
    assert mending.tie_strengths(20, 235, 0.3, 0.4, 0.4, 0.05, 1.5) == pytest.approx((73.83, 60, 180), abs=0.01)
