import math
from dataclasses import replace
from itertools import product

import pytest

from engine.codes.en1998_1_spectrum import SpectrumShape, elastic_spectrum, spectrum_shape
from engine.guards import InputError
from engine.kinematics.linear import linear_check
from engine.seismic.action import Action
from engine.seismic.building import Building
from engine.seismic.first_mode import PeriodRule, estimate_period


def test_each_branch_of_the_spectrum():
    # EN 1998-1 (3.2) to (3.5) for ag = 2 on ground type B, where ag·S = 2.4.
    found = elastic_spectrum([0, 0.075, 0.3, 1, 4], 2, spectrum_shape("B"))
    assert found == pytest.approx([2.4, 2.4 * 1.75, 6, 6 * 0.5, 6 * 0.5 * 2 / 16])


def test_type_2_with_damping():
    assert elastic_spectrum(0.6, 1, spectrum_shape("D", 2), 10) == pytest.approx(1.8 * 2.5 * math.sqrt(2 / 3) / 2)


def test_displacement_is_constant_beyond_td():
    action = Action(1, spectrum_shape("A"), period=0.3)
    assert [action.displacement(2), action.displacement(3)] == pytest.approx([2.5 * 0.4 * 2 / 4 / math.pi**2] * 2)


def test_period_estimates():
    assert estimate_period(16, PeriodRule.EUROCODE) == pytest.approx(0.4)
    assert Building(2, "A", 10, 3, period_rule="kuhar").first_period == pytest.approx(0.16)


def test_importance_and_own_parameters():
    building = Building(2, " c ", 10, 3, period=1, importance=1.2, soil_factor=1.5, tc=0.7)
    assert building.spectral_acceleration() == pytest.approx(2 * 1.2 * 1.5 * 2.5 * 0.7)


@pytest.mark.parametrize(
    ("attempt", "says"),
    [
        (lambda: elastic_spectrum(4.1, 2, spectrum_shape("A")), "between 0 and 4"),
        (lambda: elastic_spectrum(1, math.nan, spectrum_shape("A")), "ag"),
        (lambda: spectrum_shape("S1"), "A, B, C, D, E"),
        (lambda: spectrum_shape("A", 3), "1 or 2"),
        (lambda: SpectrumShape(1, 0.5, 0.4, 2), "TB ≤ TC"),
        (lambda: estimate_period(41), "40 m"),
        (lambda: Building(2, "A", 10, 2.5), "whole"),
        (lambda: Building(2, "A", 10, 2, q=0.5), "q"),
    ],
)
def test_refusals(attempt, says):
    with pytest.raises(InputError, match=says):
        attempt()


def test_without_a_period_the_estimate_that_asks_more_is_taken():
    """Parapet 1.0 × 0.25 on a house 7 m high: 0.016·H = 0.112 s lies on the rising branch, 0.215 s on the plateau."""
    house, a0 = Building(1.3, "C", 7, 2), 0.25 * 9.81 / 1.35

    def ratio(**changed):
        return linear_check([1], [0.5], [0.125], 7, replace(house, **changed)).ratio

    assert ratio() == ratio(period_rule="eurocode") == pytest.approx(a0 / (1.3 * 1.15 * 2.5 * 1.2 / 2))
    rising = 1.3 * 1.15 * (1 + 1.5 * 0.112 / 0.2)
    assert ratio(period_rule="kuhar") == ratio(period=0.112) == pytest.approx(a0 / (rising * 1.2 / 2))


def test_in_a_tall_building_the_shorter_estimate_asks_more():
    """H = 30 m on rock: 0.48 s and 0.64 s both lie past TC = 0.4 s."""
    assert Building(2, "A", 30, 8).spectral_acceleration() == pytest.approx(2 * 2.5 * 0.4 / 0.48)


@pytest.mark.parametrize("edition", [2008, 2018])
@pytest.mark.parametrize("height", [5, 12, 30])
def test_every_demand_takes_its_own_worse_estimate(edition, height):
    italian = {"spectrum": "ntc", "f0": 2.4, "tc_star": 0.45, "ag_95": 1, "f0_95": 2.5, "tc_star_95": 0.2}
    site = Building(2, "A", height, 3, edition=edition, **italian)
    for years, period in product((475, 95), (0.05, 0.09, 0.2, 0.3, 0.5, 1.2)):
        both, *each = (replace(site, period_rule=rule).action(years) for rule in ("greater", "kuhar", "eurocode"))
        for demand in (
            lambda a, t=period: a.spectrum(a.period) * a.floor_factor(t),
            lambda a, t=period: a.displacement_demands(t, 1.2)[1],
            lambda a, t=period: a.floor_spectrum(t, 1.2),
        ):
            assert demand(both) == pytest.approx(max(map(demand, each)))


def test_ntc_2018_takes_the_least_knowledge_where_crushing_is_ignored():
    site = Building(1.3, "C", 7, 2, period=0.25, confidence_factor=1, edition=2018)
    demand = 1.3 * 1.15 * 2.5 * 0.5 * 1.2 * 1.01**0.5 / 2

    def ratio(**changed):
        return linear_check([1], [1.75], [0.21], 3.5, replace(site, **changed)).ratio

    assert ratio() == pytest.approx(0.12 * 9.81 / 1.35 / demand)
    assert ratio(crushing=True) == pytest.approx(0.12 * 9.81 / demand)
    assert ratio(edition=2008) == pytest.approx(0.12 * 9.81 / demand * 1.01**0.5)
