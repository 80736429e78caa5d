import math
from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.codes.en1998_1_spectrum import spectrum_shape
from engine.codes.en1998_3 import LimitState
from engine.guards import InputError
from engine.pushover.curve import capacity_curve, outline
from engine.pushover.n2 import Idealisation, System, equivalent_system
from engine.seismic.action import Action
from tests.support import kw

B = spectrum_shape("B")
D, V = np.array([0, 0.004, 0.012, 0.02, 0.03]), np.array([0, 600, 1000, 1000, 600.0])
MASSES, SHAPE = [100, 100], [0.5, 1]
# m* = 150, Γ = 1.2; the area to the peak is 7.6 kNm, so dy = 2·(0.012 − 0.0076); Se = 2.5·1.2·ag on the plateau.
PERIOD, Q = 2 * math.pi * math.sqrt(150 * 0.0088 / 1000), 7.5 * 150 * 1.2 / 1000
TARGET = 0.0088 * (1 + (Q - 1) * 0.5 / PERIOD)


@pytest.mark.parametrize(
    ("d", "v"),
    [
        (D, V),
        (-D, -V),
        (D, -V),
        (D[1:], V[1:]),
        (D + 0.003, V),
        (D - 0.007, V),
        (0.003 - D, -V),
        ([0, 0, *D], [0, 0, *V]),
        ([0, *(D + 0.002)], [0, *V]),
        ([*D, 0.03], [*V, -1200]),
        (D + 0.003, [1e-9, *V[1:]]),
        ([0, *(D + 0.002)], [0, 1e-9, *V[1:]]),
        ([0.004, *(D[1:] + 0.003)], [150, *V[1:]]),
        ([-0.001, *D[1:]], [-150, *V[1:]]),
        ([0, 0.001, *(D[1:])], [0, 150, *V[1:]]),
        ([*D, 0.025, 0.05], [*V, 200, 300]),
    ],
)
def test_the_target_is_that_of_annex_b_however_the_curve_is_written(d, v):
    found = kw("KW_N2_TARGET", [*map(float, d)], [*map(float, v)], MASSES, SHAPE, 2.5, "B")
    assert found == pytest.approx(TARGET)


@pytest.mark.parametrize(
    ("yielding", "force", "ag", "expected"),
    [
        (0.01, 400, 1.0, 3 * 100 / 40000),  # strong enough to stay elastic
        (0.1, 100, 2.0, 6 * 0.5 / (2 * math.pi * math.sqrt(0.1)) * 0.1),  # long period: equal displacements
        (0.00001, 10, 2.0, 3 * 2.4 * (1 + 1.5 * 0.02 * math.pi / 0.15) * 1e-4),  # capped at 3·det
    ],
)
def test_the_other_branches(yielding, force, ag, expected):
    assert kw("KW_N2_TARGET", [0, yielding, 0.3], [0, force, force], [100], [7], ag, "B") == pytest.approx(expected)


def test_capacities_follow_the_loss_of_a_fifth():
    system = System(capacity_curve(D, V), 150, 1.2)
    assert [system.capacity(state) for state in LimitState] == pytest.approx([0.0088, 0.75 * 0.025, 0.025])
    assert system.curve.softens and not capacity_curve(D[:4], V[:4]).softens


def test_a_recovery_after_the_loss_does_not_count():
    assert capacity_curve([0, 1, 2, 2, 9], [0, 90, 100, 60, 120]).ultimate == 2


def test_the_secant_rule():
    line = System(capacity_curve(D, V), 150, 1.0, Idealisation.SECANT).bilinear()
    assert line.force / line.yielding == pytest.approx(700 / 0.006)
    assert line.force * (0.025 - line.yielding / 2) == pytest.approx(7.6 + 8 + 4.5)


def test_iteration_ends_where_repeating_annex_b_does():
    d = np.linspace(0, 0.06, 61)
    v, action, end = 1000 * np.tanh(d / 0.01), Action(3.0, B), 0.06
    for _ in range(60):
        x = np.append(d[d < end], end)
        y = np.interp(x, d, v)
        yielding = 2 * (end - np.trapezoid(y, x) / y[-1])
        period = 2 * math.pi * math.sqrt(150 * yielding / y[-1])
        end = yielding * (1 + (9 * 150 / y[-1] - 1) * 0.5 / period)
    found = System(capacity_curve(d, v), 150, 1.0, Idealisation.ITERATED).check(LimitState.SD, action)
    assert found.target == pytest.approx(end, rel=1e-6)


@given(st.floats(5, 3000), st.floats(0.3, 6), st.sampled_from(Idealisation), st.sampled_from(LimitState))
def test_alpha_times_the_ground_acceleration_brings_the_target_to_the_capacity(mass, ag, rule, state):
    system = System(capacity_curve(D, V), mass, 1.2, rule)
    check = system.check(state, Action(ag, B))
    below, above = (system.check(state, Action(ag * check.alpha * k, B)).target for k in (1 - 1e-7, 1 + 1e-7))
    assert below < check.capacity < above
    assert (check.alpha >= 1) == (check.target <= check.capacity)


def test_a_limit_on_q_lowers_alpha():
    assert System(capacity_curve(D, V), 150, 1.2).check(LimitState.NC, Action(2.5, B), 1.2).alpha == pytest.approx(
        1.2 / Q
    )


@pytest.mark.parametrize(
    ("d", "v", "says"),
    [
        ([0], [0], "two points"),
        ([0, 1], [0, 0], "never leaves zero"),
        ([0, 2, 1, 3], [0, 5, 6, 7], "order of its steps"),
        ([0, 0, 1], [0, 9, 10], "without any displacement"),
        ([0, 1], [5, 5], "starts under load"),
        ([0, 0, 1], [-5, 0, 0], "never leaves zero"),
        ([1, 1], [0, 5], "never leaves zero"),
        ([0, 0, 1], [0, 0.35, 0.5], "without any displacement"),
    ],
)
def test_an_unusable_curve_is_refused(d, v, says):
    with pytest.raises(InputError, match=says):
        capacity_curve(d, v)


def test_millimetres_taken_for_metres_are_refused():
    assert "units" in kw("KW_N2_TARGET", [0, 10, 40], [0, 400, 400], [100], [1], 2, "B").message


def test_a_finely_stepped_curve_from_the_origin_is_not_shifted():
    d = np.linspace(0, 0.05, 20001)
    assert capacity_curve(d, 1 - np.exp(-d / 0.01)).shift == 0


def test_storeys_listed_from_the_top_are_refused():
    assert "top storey last" in kw("KW_N2_SYSTEM", [150, 200, 210], [9.2, 6.2, 3.2]).message


def test_thinning_keeps_the_corners():
    x = np.linspace(0, 3, 31)
    assert outline(x, np.interp(x, [0, 1, 2, 3], [0, 5, 6, 1]), 4) == pytest.approx(
        np.array([[0, 0], [1, 5], [2, 6], [3, 1]])
    )


@pytest.mark.parametrize(
    ("mass", "end", "q"),
    [
        (150, 0.008, 0.8),
        (150, 0.015, 1 + 0.5 * 2 * math.pi * math.sqrt(150e-5) / 0.5),
        (600, 0.015, 1 + 0.5 * 2 * math.pi * math.sqrt(600e-5) / 0.5),
        (700, 0.015, 1.5),
        (1, 0.09, 3),
    ],
    ids=["elastic", "short period", "just under TC", "just over TC", "three times the elastic displacement"],
)
def test_the_reduction_that_a_displacement_allows(mass, end, q):
    line = System(capacity_curve([0, 0.01, 0.1], [0, 1000, 1000]), mass, 1).bilinear()
    assert line.tolerable_reduction(end, Action(1, B)) == pytest.approx(q)


def test_the_equivalent_system_is_the_curve_over_gamma():
    line = System(capacity_curve(D, V), 150, 1.2).bilinear()
    assert astuple(line) == pytest.approx((150, 1000 / 1.2, 0.0088 / 1.2, 0.012 / 1.2, 7.6 / 1.2**2))


def test_a_brittle_curve_reaches_damage_limitation_no_later_than_significant_damage():
    assert System(capacity_curve([0, 0.01], [0, 900]), 150, 1.2).capacity(LimitState.DL) == pytest.approx(0.0075)


@pytest.mark.parametrize(("v", "stiffness"), [([0, 700, 1000, 1000], 700), ([0, 690, 700, 1000], 700 / 1.9)])
def test_the_secant_rule_claims_no_more_than_the_curve_has(v, stiffness):
    """Where no bilinear of that stiffness has the curve's area, it yields at the peak or at the curve's end."""
    line = System(capacity_curve([0, 1, 1.01 if v[1] == 700 else 1.9, 2], v), 1, 1, Idealisation.SECANT).bilinear()
    assert [line.force, line.force / line.yielding] == pytest.approx([min(1000, 2 * stiffness), stiffness])


@pytest.mark.parametrize("ag", [1.0, 3.0, 9.0])
def test_iteration_stops_at_the_target_or_at_the_end_of_the_curve(ag):
    found = System(capacity_curve(D, V), 150, 1.2, Idealisation.ITERATED).check(LimitState.DL, Action(ag, B))
    assert 1.2 * found.bilinear.mechanism == pytest.approx(min(found.target, 0.025))


def test_a_limit_on_q_never_raises_alpha():
    system, tolerable = System(capacity_curve(D, V), 150, 1.2), 1 + (0.025 / 0.0088 - 1) * PERIOD / 0.5
    found = [system.check(LimitState.NC, Action(2.5, B), limit).alpha for limit in (1, 9)]
    assert found == pytest.approx([1 / Q, tolerable / Q])
    with pytest.raises(InputError, match="q_lim"):
        system.check(LimitState.NC, Action(2.5, B), 0.999)


@pytest.mark.parametrize(
    ("masses", "shape", "says"),
    [([1, 1], [1], "each storey"), ([], [], "each storey"), ([1, 1], [1, 0], "0 at the top")],
)
def test_an_unusable_shape_is_refused(masses, shape, says):
    with pytest.raises(InputError, match=says):
        equivalent_system(masses, shape)


@pytest.mark.parametrize(
    ("d", "v", "shift", "kept"),
    [
        ([5, 5.01, 15], [0, 0.9, 100], 5, 3),
        ([5, 5.01, 15], [-0.5, 0.9, 100], 5, 2),
        ([-5, -4.99, 15], [-0.5, 0.9, 100], -5, 2),
        ([5, 5.039, 6], [0, 0, 100], 5, 3),
        ([5, 5.041, 6], [0, 0, 100], 5.041, 2),
        ([5, 5.02, 6], [0.5, 0, 100], 5.02, 2),
        ([2, 3, 4], [0.5, 0.75, 1.25], 1.5, 2),
        ([2, 3, 4], [0.8, 0.9, 1.1], 0, 2),
        ([-2, -1, 0], [0.8, 0.9, 1.1], -2, 2),
        ([0.5, 3, 4], [100, 600, 700], 0, 4),
        ([2, 3, 4], [100, 200, 700], 1, 4),
        ([2, 3, 4], [100, 200, 90], 1, 4),
        ([2, 3, 4], [100, 120, 700], 0, 4),
        ([2, 3, 4], [100, 100, 700], 0, 4),
        ([2, 3, 4], [100, 90, 700], 0, 4),
        ([2, 2, 4], [100, 200, 700], 0, 4),
        ([-1, 1, 4], [100, 200, 700], -3, 4),
        ([0, 1, 4], [100, 200, 700], -1, 4),
    ],
)
def test_where_a_curve_starts(d, v, shift, kept):
    """On the line of its first rise above a thousandth of the peak, but never before a point without shear."""
    for sense in (1, -1):
        curve = capacity_curve(sense * np.array([*d, 45]), [*v, 1000])
        assert [curve.shift, curve.ultimate] == pytest.approx([sense * shift, 45 - shift])
        assert list(curve.shear) == [0, *[*v, 1000][-kept:]]


@pytest.mark.parametrize(("early", "ultimate"), [(499, 9), (500, 1.2)])
def test_a_loss_counts_from_half_the_peak(early, ultimate):
    assert capacity_curve([0, 1, 2, 9], [0, early, 0, 1000]).ultimate == pytest.approx(ultimate)


def test_a_curve_far_from_the_origin_keeps_its_sense():
    assert capacity_curve([50, 49, 40], [0, 9, 10]).ultimate == 10


def test_only_noise_may_go_back_while_the_shear_rises():
    assert capacity_curve([0, 5, 4.991, 3, 10], [0, 50, 60, 60, 70]).ultimate == 10
    with pytest.raises(InputError, match="order of its steps"):
        capacity_curve([0, 5, 4.989, 10], [0, 50, 50.5, 70])


def test_a_shear_is_reached_at_the_start_of_its_plateau():
    assert capacity_curve([0, 1, 3, 4], [0, 70, 70, 100]).first_reaching(70) == 1
