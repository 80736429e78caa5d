"""The demand on a wall and the linear check, against the codes' expressions written out here."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine.codes.en1998_1_spectrum import spectrum_shape
from engine.guards import InputError
from engine.kinematics import linear
from engine.kinematics.virtual_work import work_sums
from engine.seismic.action import Action, Edition, LimitState, floor_amplification
from engine.seismic.building import Building
from engine.seismic.first_mode import PeriodRule, estimate_period

G = 9.81
OLD = Action(2, spectrum_shape("A"), 0.3)
NEW = replace(OLD, edition=Edition.NTC_2018)
SITE = Building(2, "A", 10, 2, period=0.3)
ITALIAN = replace(SITE, spectrum="ntc", f0=2.4, tc_star=0.35)


def eta(xi):
    return math.sqrt(10 / (5 + xi))


def se(t, xi=5):
    """EN 1998-1 (3.2) to (3.5) for ag = 2 on ground type A."""
    return 2 * (1 + t / 0.15 * (2.5 * eta(xi) - 1)) if t < 0.15 else 5 * eta(xi) * min(1, 0.4 / t) * min(1, 2 / t)


def amplified(t, t1, building=5, own=5):
    """Circolare 2019 (C7.2.6)."""
    peak = 1.1 * eta(own) / math.sqrt(building / 100)
    if t < 0.8 * t1:
        return peak / (1 + (peak - 1) * (1 - t / (0.8 * t1)) ** 1.6)
    return peak if t < 1.1 * t1 else peak / (1 + (peak - 1) * (t / (1.1 * t1) - 1) ** 1.2)


def to_displacement(t):
    return (t / 2 / math.pi) ** 2


@pytest.mark.parametrize("t", [0, 0.1, 0.45, 0.9])
def test_the_amplification_on_each_branch(t):
    assert floor_amplification(t, 0.5, 7) == pytest.approx(amplified(t, 0.5, 7))
    assert floor_amplification(t, 0.5, 7, 10) == pytest.approx(amplified(t, 0.5, 7, 10))


@pytest.mark.parametrize(("own", "ground"), [(0, 2), (0.03, 2.6), (0.3, 5), (0.8, 2.5), (3, 2), (6, 2)])
def test_an_own_period_raises_both_demands_in_ntc_2018_only(own, ground):
    old, new = (replace(action, damping_pct=8) for action in (OLD, NEW))
    kappa = math.sqrt(1 + 4 * 0.08**2) * max(amplified(own, 0.3, 8), 1)
    assert (old.ground(own), old.floor_factor(own), old.floor_acceleration(own)) == pytest.approx((2, 1, se(0.3, 8)))
    found = new.ground(own), new.floor_factor(own), new.floor_acceleration(own)
    assert found == pytest.approx((ground, kappa, kappa * se(0.3, 8)))


def test_an_element_is_rigid_unless_it_has_a_period():
    assert (NEW.ground(), NEW.floor_factor(), NEW.floor_acceleration()) == pytest.approx((2, 1.01**0.5, 5 * 1.01**0.5))


@pytest.mark.parametrize(("t", "psi_gamma"), [(0.05, 0.1), (0.28, 0.1), (0.35, 0.1), (0.35, 1.2), (1.5, 1.2)])
def test_the_floor_spectrum_is_bounded_by_the_ground_only_beyond_t1(t, psi_gamma):
    def by_hand(xi):
        floor = 5 * psi_gamma * 1.01**0.5 * amplified(t, 0.3, own=xi)
        return max(floor, se(t, xi)) if t > 0.3 else floor

    assert NEW.floor_spectrum(t, psi_gamma) == pytest.approx(by_hand(5))
    assert NEW.floor_spectrum(t, psi_gamma, 10) == pytest.approx(by_hand(10))


@pytest.mark.parametrize("t", [0.1, 0.3, 0.5, 1.7, 5])
def test_the_displacement_demand_of_ntc_2008(t):
    r = t / 0.3
    at_height = se(0.3, 8) * to_displacement(0.3) * 0.9 * r**2 / math.sqrt((1 - r) ** 2 + 0.02 * r)
    found = replace(OLD, damping_pct=8).displacement_demands(t, 0.9)
    assert found == pytest.approx((se(t) * to_displacement(t), at_height))


@pytest.mark.parametrize(("state", "xi"), [(LimitState.SLV, 8), (LimitState.SLC, 10)])
@pytest.mark.parametrize("t", [0.1, 0.3, 0.36, 0.45, 1.7])
def test_the_displacement_demand_of_ntc_2018_does_not_dip_past_the_plateau(state, xi, t):
    at_height = max(4.5 * 1.01**0.5 * amplified(s, 0.3, own=xi) * to_displacement(s) for s in (t, min(t, 0.33)))
    assert NEW.displacement_demands(t, 0.9, state) == pytest.approx((se(t, xi) * to_displacement(t), at_height))


def test_a_corner_period_beyond_the_spectrum_is_not_cut_short():
    with pytest.raises(InputError, match="between 0 and 4"):
        replace(OLD, shape=replace(OLD.shape, td=4.5)).displacement(5)


def test_of_two_periods_each_demand_takes_the_worse():
    """Se(T1) is 5 at 0.3 s and 2.5 at 0.8 s, but an element of 0.8 s resonates with the second."""
    both = replace(NEW, other_periods=(0.8,))
    assert [both.for_acceleration().period, both.for_acceleration(0.8).period] == [0.3, 0.8]
    assert [both.for_displacement(0.3).period, both.for_displacement(0.8).period] == [0.3, 0.8]
    assert replace(NEW, other_periods=(0.06,)).for_acceleration().period == 0.3
    assert NEW.for_acceleration(0.8) == NEW.for_displacement(0.8) == NEW
    worse = 2.5 * 1.01**0.5 * amplified(0.8, 0.8)
    found = both.floor_acceleration(0.8), both.floor_factor(0.8), both.floor_spectrum(0.8, 1)
    assert found == pytest.approx((worse, worse / 5, worse))
    at_height = 2.5 * 1.01**0.5 * amplified(0.8, 0.8, own=8) * to_displacement(0.8)
    assert both.displacement_demands(0.8, 1)[1] == pytest.approx(at_height)


def test_period_estimates_end_at_40_m():
    assert estimate_period(40) == pytest.approx(0.64)
    assert Building(2, "A", 16, 4).periods == pytest.approx([0.4, 0.256])


@pytest.mark.parametrize(
    ("attempt", "says"),
    [
        (lambda: OLD.displacement_demands(1, 1, LimitState.SLC), "no collapse limit state"),
        (lambda: estimate_period(40.01), "40 m"),
        (lambda: estimate_period(10, PeriodRule.GREATER), "depends on the site"),
        (lambda: replace(SITE, edition=2018, damping_pct=0), "needs damping"),
        (lambda: replace(ITALIAN, importance=1.2), "no importance factor"),
        (lambda: replace(ITALIAN, spectrum_type=2), "no importance factor"),
        (lambda: replace(ITALIAN, ag_95=1), "its own ag"),
        (lambda: ITALIAN.action(50), "its own ag"),
        (lambda: linear.ground_demand(2, 0.99), "q must be at least 1"),
        (lambda: linear.height_demand(5, 1, 1, 0.99), "q must be at least 1"),
    ],
)
def test_refusals(attempt, says):
    with pytest.raises(InputError, match=says):
        attempt()


def test_little_or_no_damping_raises_the_spectrum():
    sites = replace(SITE, damping_pct=0), replace(SITE, edition=2018, damping_pct=0.5)
    assert [site.spectral_acceleration() for site in sites] == pytest.approx([se(0.3, 0), se(0.3, 0.5)])


def test_each_return_period_has_its_own_acceleration():
    """Given, or by the note to EN 1998-1 §2.1(4) with k = 3."""
    given, years = replace(SITE, ag_225=1.7, ag_95=0.9), (475, 225, 95)
    assert SITE.return_periods == years
    assert [given.reference_acceleration(n) for n in years] == [2, 1.7, 0.9]
    assert [SITE.design_acceleration(n) for n in years] == pytest.approx([2 * (n / 475) ** (1 / 3) for n in years])
    assert (SITE.reference_acceleration(), SITE.design_acceleration(), SITE.action(ag=3).ag) == (2, 2, 3)
    italian = replace(ITALIAN, ag_95=0.9, f0_95=2.6, tc_star_95=0.32)
    assert italian.return_periods == (475, 95)
    assert [italian.spectral_acceleration(n) for n in (475, 95)] == pytest.approx([2 * 2.4, 0.9 * 2.6])


def test_the_defaults_of_a_building():
    site = Building(2, "A", 10, 2)
    assert (site.unit_weight, site.target, site.psi_gamma(4)) == pytest.approx((18, 1, 0.4 * 1.2))
    assert not site.moving_only and not site.crushing
    assert Action(2, spectrum_shape("A"), 0.3).floor_acceleration() == pytest.approx(5)


@pytest.mark.parametrize(
    ("edition", "fc", "building", "mechanism", "taken"),
    [
        (2008, 1.1, False, None, 1.1),
        (2018, 1.1, False, None, 1.35),
        (2018, 1.1, True, None, 1.1),
        (2018, 1.1, True, False, 1.35),
        (2018, 1.1, False, True, 1.1),
        (2018, 1.5, False, None, 1.5),
    ],
)
def test_the_confidence_factor(edition, fc, building, mechanism, taken):
    assert replace(SITE, edition=edition, confidence_factor=fc, crushing=building).confidence(mechanism) == taken


@pytest.mark.parametrize(
    ("site", "doubted"),
    [
        (SITE, []),
        (ITALIAN, []),
        (replace(ITALIAN, topography="T3"), []),
        (replace(SITE, ag=0.2, q=3), ["ag", "q"]),
        (replace(SITE, f0=2.4, tc_star=0.3), ["f0", "tc_star"]),
        (replace(SITE, topography="T3"), ["topography"]),
    ],
)
def test_an_unusual_or_unused_input_is_doubted(site, doubted):
    assert [name for name, _ in site.doubts()] == doubted


@pytest.mark.parametrize("moving_only", [False, True])
def test_every_figure_of_the_linear_check(moving_only):
    """100 kN moves and 50 kN only rises, so e* is 2/3 over all weights and 1 over those that move."""
    site = replace(SITE, q=1.5, importance=1.2, moving_only=moving_only)
    check = linear.linear_check([100, 50], [2, 0], [0.2, 0.4], 5, site, other_work=10)
    readings = [0.25 * G / 1.35 * 1.5, 0.25 * G / 1.35]
    a0, other = reversed(readings) if moving_only else readings
    ground, height = 2.4 / 1.5, 6 * 0.5 * 1.2 / 1.5
    expected = {
        "alpha0": 0.25,
        "a0": a0,
        "other_a0": other,
        "demand_ground": ground,
        "demand_height": height,
        "ratio": a0 / height,
        "ag_capacity": 2 * a0 / height,
        "damage_demand": 3.6,
        "damage_ratio": a0 / 3.6,
    }
    assert {name: float(getattr(check, name)) for name in expected} == pytest.approx(expected)
    assert (check.passes, check.reading_flips) == (not moving_only, True)


@pytest.mark.parametrize(("k", "flips"), [(0.9995, False), (1.0005, True)])
def test_the_other_reading_is_held_against_the_target(k, flips):
    site = replace(SITE, target=k * 0.2 * G / 1.35 / 3)
    assert linear.linear_check([100, 50], [2, 0], [0.2, 0.4], 10, site).reading_flips == flips


def test_a_check_is_by_default_of_a_rigid_wall_at_475_years_without_forces():
    site, a0, at_top = replace(SITE, edition=2018), 0.1 * G / 1.35, 3 * 1.01**0.5
    checks = linear.check_sums(work_sums([1], [2], [0.2]), 10, site), linear.linear_check([1], [2], [0.2], 10, site)
    assert [check.ratio for check in checks] == pytest.approx([a0 / at_top] * 2)
    assert linear.acceleration_demands(site.action(), 1, site) == pytest.approx((1, at_top))
    assert linear.bearable_acceleration([a0, a0, -1], [0, 10, 0], site) == pytest.approx([2 * a0, 2 * a0 / at_top, 0])
    assert linear.bearable_acceleration(a0, 0, site, own_period=0.3) == pytest.approx(2 * a0 / 2.5)


def test_one_level_serves_many_mechanisms():
    assert linear.linear_check([[1], [1]], 2, 0.2, 5, SITE).demand_ground.tolist() == [1, 1]


def test_the_italian_capacity_on_rock_is_proportional():
    """S = 1, so the demands are ag/2 and ag·F0·ψ·Γ1/2."""
    a0 = np.array([-1, 0.01, 0.5, 2, 9, 40])
    for z, demand in ((0, 0.5), (5, 0.72), (10, 1.44)):
        assert linear.bearable_acceleration(a0, z, ITALIAN) == pytest.approx(np.maximum(a0, 0) / demand)


def test_the_italian_capacity_on_soft_ground_is_the_first_crossing():
    """On ground type D, ag·S = 2.4·ag − 1.5·F0·ag²/g peaks at 3.92 for ag = 3.27, dips, and rises again as 0.9·ag."""
    c = 1.5 * 2.4 / G
    found = linear.bearable_acceleration([3.8 / 2, 4.5 / 2], 0, replace(ITALIAN, soil="D"))
    assert found == pytest.approx([(2.4 - math.sqrt(2.4**2 - 4 * c * 3.8)) / (2 * c), 5], rel=5e-4)
