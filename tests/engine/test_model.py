"""One building for every analysis."""

from dataclasses import replace

import pytest

from engine.guards import InputError
from engine.model import Building, Hazard, Site, Storey
from workbook_templates.examples.herzegovina import HOUSE


def test_a_described_building_has_the_demand_of_its_numbers():
    assert (HOUSE.height, HOUSE.storey_count) == (7.6, 2)
    assert HOUSE.action() == Building(2.45, "B", 7.6, 2).action()
    assert HOUSE.psi_gamma(3.8) == pytest.approx(0.5 * 6 / 5)
    assert HOUSE.doubts() == []


def test_a_summed_height_follows_the_storeys_and_a_given_one_stays():
    three = [Storey(3)] * 3
    assert replace(HOUSE, storeys=three).height == 9
    assert replace(replace(HOUSE, height=10), storeys=three).height == 10
    with pytest.raises(InputError, match="less than the sum of the storeys"):
        replace(HOUSE, height=7)


@pytest.mark.parametrize(
    ("attempt", "says"),
    [
        (lambda: Building(storeys=[Storey(3)]).action(), "give the building its site"),
        (lambda: Building(height=9, storeys=3), "ag"),
        (lambda: Building(2, "B", storeys=3), "height"),
        (lambda: Building(2, "B", 9), "storeys"),
        (lambda: replace(HOUSE, storeys=2), "enter the storeys"),
        (lambda: replace(HOUSE, ag_225=2, mapped=[Hazard(225, 1.8)]), "given twice"),
        (lambda: Site(2, "B", spectrum="NTC", f0=2.4, tc_star=0.3).action(2475), "2475 years needs its own"),
    ],
)
def test_what_is_missing_is_refused(attempt, says):
    with pytest.raises(InputError, match=says):
        attempt()


def test_an_implausible_part_is_a_doubt_of_the_building():
    thick = [replace(wall, thickness=5) for wall in HOUSE.walls]
    assert [name for name, _ in replace(HOUSE, walls=thick).doubts()] == ["wall thickness"]


def test_the_spectra_of_a_site():
    """EN 1998-1 (3.3) and (3.4) on ground type C; NTC 2018 table 3.2.IV with Ss = 1.7 − 0.6·2.4·0.25."""
    assert Site(2, "C", importance=1.2).action(3800).at([0.4, 1.2]) == pytest.approx([13.8, 6.9])
    italian = Site(1, "C", spectrum="NTC", f0=2.5, tc_star=0.3, mapped=[Hazard(975, 2.4525, 2.4, 0.3)])
    assert italian.action(975).at(0.3) == pytest.approx(2.4525 * 1.34 * 2.4)
