"""The capacity curve of one block turned by θ, by moments about its hinge.

It weighs 100 kN at x = 0.2 m, z = 2 m. Its control point is 4 m up the outer face, so d* = 2·sin θ.
"""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine.guards import InputError
from engine.kinematics.capacity_curve import Restraints, capacity_curve
from engine.kinematics.chain import Chain, Joint, JointKind, Load, LoadKind, PointForce
from engine.kinematics.virtual_work import Force

TO_A0 = 9.81 / 1.35
WEIGHT, CONTROL = Load("G", 100, (0.2, 0, 2)), Load("K", 0, (0, 0, 4), kind=LoadKind.CONTROL)
BLOCK = Chain([Joint(JointKind.HINGE, 1, (0, 0, 0))], [WEIGHT, CONTROL])
SHORT, LONG = Restraints(5, 0.1, 1), Restraints(40, 0.01, 10)


def held(*forces):
    """Each force is its kind, size, height and azimuth."""
    return replace(BLOCK, forces=[PointForce("F", kind, f, (0, 0, z), 1, azimuth) for kind, f, z, azimuth in forces])


def a_at(d, moment=0.0):
    """`moment` is that of the forces on the outer face, at rest."""
    tan = math.tan(math.asin(d / 2))
    return TO_A0 * (20 + moment - 200 * tan) / (200 + 20 * tan)


def falls_at(moment=0.0):
    return 2 * math.sin(math.atan((20 + moment) / 200))


@pytest.mark.parametrize(
    ("force", "restraints", "lasting", "bare"),
    [
        ((Force.THRUST, 2, 4, None), None, -8, -8),
        ((Force.THRUST, 20, 4, 180), None, 80, 80),
        ((Force.THRUST, 20, 0.5, 180), SHORT, 10, 10),
        ((Force.RESTRAINT, 2, 4, None), replace(LONG, slip=0.4), 0, 0),
        ((Force.FRICTION, 2, 4, None), LONG, 0, 0),
        ((Force.TIE, 20, 4, None), LONG, 80, 0),
        ((Force.TIE, 20, 4, 180), SHORT, 0, 0),
        ((Force.TIE, 20, 4, None), Restraints(slip=0.4), 0, 0),
        ((Force.TIE, 0, 4, None), SHORT, 0, 0),
    ],
)
def test_the_forces_that_last_until_the_fall(force, restraints, lasting, bare):
    curve = capacity_curve(held(force), restraints)
    found = curve.a0, curve.at(0.05), curve.d0, curve.bare_d0
    assert found == pytest.approx((a_at(0, bare), a_at(0.05, lasting), falls_at(lasting), falls_at(bare)), rel=1e-5)
    assert (curve.tie_failure, curve.unseating) == (math.inf, math.inf)


@pytest.mark.parametrize("azimuth", [None, 180])
def test_friction_fades_in_either_sense(azimuth):
    curve = capacity_curve(held((Force.FRICTION, 10, 2, azimuth)), Restraints(slip=0.08))
    expected = [a_at(0, 20), a_at(0.02, 15), a_at(0.08), a_at(0.1)]
    assert [curve.at(d) for d in (0, 0.02, 0.08, 0.1)] == pytest.approx(expected, rel=1e-5)
    assert curve.corners == pytest.approx([0.08])


def test_each_tie_yields_and_breaks_at_its_own_stretch():
    """By default at 0.11% and 1% of its length. The first break leaves more than half, and the second does not."""
    curve = capacity_curve(held((Force.TIE, 0.5, 4, None), (Force.TIE, 40, 2, None)), Restraints(5))
    moments = {0: 0, 0.0011: 2 * 0.4 + 80 * 0.2, 0.0249: 82, 0.0251: 80, 0.0499: 80, 0.0501: 0}
    assert [curve.at(d) for d in moments] == pytest.approx([a_at(*each) for each in moments.items()], rel=1e-4)
    assert curve.corners == pytest.approx([0.00275, 0.0055, 0.025, 0.025, 0.05, 0.05])
    assert (curve.tie_failure, curve.d0) == pytest.approx((0.05, falls_at()), rel=1e-5)


def test_the_first_break_that_halves_the_resistance_counts():
    curve = capacity_curve(held((Force.TIE, 1, 2, None), (Force.TIE, 40, 4, None)), SHORT)
    assert curve.tie_failure == pytest.approx(0.025)


@pytest.mark.parametrize("k", [0.9995, 1.0005])
def test_a_break_counts_if_it_takes_over_half_of_the_greatest_resistance(k):
    """The greatest is where the tie yields, at d* = 2.5 mm. It breaks at 25 mm."""
    moment = (2 * a_at(0.025) - a_at(0.0025)) / (a_at(0.0025, 1) - a_at(0.0025))
    curve = capacity_curve(held((Force.TIE, k * moment / 4, 4, None)), SHORT)
    assert curve.tie_failure == pytest.approx(0.025 if k > 1 else math.inf)


def test_a_wall_that_its_thrust_overturns_stands_only_while_its_tie_does():
    chain = held((Force.THRUST, 6, 4, None), (Force.TIE, 10, 4, None))
    lasts, breaks = capacity_curve(chain, LONG), capacity_curve(chain, SHORT)
    assert (lasts.a0, lasts.bare_d0, breaks.d0) == (0, 0, 0)
    assert lasts.d0 == pytest.approx(falls_at(16), rel=1e-5)


def test_the_floor_that_moves_most_loses_its_seat_first():
    floors = [Load("P", p, (0, 0, z), kind=LoadKind.FLOOR) for p, z in ((0.5, 2), (0.5, 3), (0, 3.5))]
    curve = capacity_curve(replace(BLOCK, loads=[CONTROL, WEIGHT, *floors]), Restraints(bearing=0.06))
    scale = (400 + 2 + 4.5) / (4 * 202.5)
    assert (curve.scale, curve.unseating) == pytest.approx((scale, scale * 0.06 * 4 / 3))
    assert capacity_curve(replace(BLOCK, loads=[CONTROL, WEIGHT, *floors])).unseating == math.inf


def test_a_mass_adds_inertia_but_does_not_bring_the_fall_nearer():
    """Without a control point, the load that moves most is taken."""
    chain = replace(BLOCK, loads=[WEIGHT, Load("Q", 50, (0, 0, 4), kind=LoadKind.MASS), Load("S", 150, (0, 0, 0))])
    curve, scale, modal = capacity_curve(chain), 1200 / (4 * 400), 400**2 / 1200
    assert (curve.d0, curve.a0) == pytest.approx((2 * scale * falls_at(), 0.05 * TO_A0 * 300 / modal), rel=1e-5)
    assert capacity_curve(chain, None, 1, moving_only=True).a0 == pytest.approx(0.05 * 9.81 * 150 / modal)


def test_a_stout_block_is_followed_to_its_fall():
    curve = capacity_curve(replace(BLOCK, loads=[Load("G", 0.1, (4, 0, 2)), CONTROL]))
    assert curve.d0 == pytest.approx(2 * math.sin(math.atan(2)), rel=1e-5)


def test_the_curve_ends_where_the_control_point_stalls():
    """Its pace is cos θ, and a step is 0.015 rad. This block would fall only at 88°."""
    curve = capacity_curve(replace(BLOCK, loads=[Load("G", 1, (60, 0, 2)), CONTROL]))
    assert math.acos(0.1) - 0.0151 < math.asin(curve.d0 / 2) <= math.acos(0.1)


def test_the_first_fall_counts_though_a_tie_would_catch_the_wall_later():
    """The moment is 20 − 24 + 20·(1 − 200·d) + 400·d − 100·d until the friction has faded."""
    chain = held((Force.THRUST, 6, 4, None), (Force.FRICTION, 5, 4, None), (Force.TIE, 10, 4, None))
    curve = capacity_curve(chain, Restraints(40, 0.5, 10, slip=0.01))
    assert curve.d0 == pytest.approx(16 / 3700, rel=1e-4) and curve.at(0.05) > 0


def test_the_outline_keeps_the_corners_and_ends_at_the_fall():
    d, a = capacity_curve(held((Force.TIE, 20, 4, None)), SHORT).outline(8)
    assert d == pytest.approx(sorted([*np.linspace(0, falls_at(), 5), 0.0025, 0.025, 0.025]), rel=1e-5)
    assert a[[1, 2, 3, -1]] == pytest.approx([a_at(0.0025, 80), a_at(0.025, 80), a_at(0.025), 0], abs=1e-5)


@pytest.mark.parametrize(
    ("attempt", "says"),
    [
        (lambda: Restraints(5, 0.2, 0.19), "less than at yield"),
        (lambda: capacity_curve(held((Force.THRUST, 6, 4, None))), "already unstable"),
        (lambda: capacity_curve(replace(BLOCK, loads=[WEIGHT, CONTROL, CONTROL])), "one control point"),
        (lambda: capacity_curve(replace(BLOCK, loads=[WEIGHT, replace(CONTROL, at=(1, 0, 0))])), "moves outward"),
    ],
)
def test_refusals(attempt, says):
    with pytest.raises(InputError, match=says):
        attempt()
