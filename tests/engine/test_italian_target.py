"""The target index is a ratio of ground accelerations, and the Italian Ss rises as ag falls."""

from dataclasses import replace

import pytest

from engine.constants import GRAVITY
from engine.model import Building, Site
from engine.pushover.n2_working import N2Rules, n2
from engine.seismic.scaling import Scaling
from tests.support import Computed

GROUND = {"ag": 3.0, "soil": "D", "spectrum": "NTC", "f0": 2.4, "tc_star": 0.3}
CURVE = [0, 0.008, 0.04, 0.04001], [0, 600, 600, 400], [150, 150], [0.5, 1]
SS = 2.4 - 1.5 * 2.4 * 3 / GRAVITY


def checked(target=0.5, **changes):
    return n2(Site(**GROUND | changes), *CURVE, N2Rules(states=["SD"]), target)


def test_alpha_brings_the_target_displacement_to_the_capacity():
    found = checked()
    assert (found.alpha["SD"], found.verdict) == (pytest.approx(0.409, abs=5e-4), "fails")
    at_capacity = checked(ag=3 * found.alpha["SD"])["SD"]
    assert at_capacity["target"] == pytest.approx(at_capacity["capacity"])


def test_a_soil_factor_of_ones_own_stays():
    assert checked(soil_factor=SS).alpha["SD"] == pytest.approx(checked().alpha["SD"] * 1.8 / SS)


@pytest.mark.parametrize(("index", "reaches"), [(1, True), (0.8, False)])
def test_where_the_spectrum_dips_the_check_follows_the_acceleration_of_the_index(index, reaches):
    """With x = F0·ag/g, x·Ss is 0.9 at x = 1 and 0.96 at x = 0.8."""
    site, ratio = Site(**GROUND | {"ag": GRAVITY / 2.4}), 0.92 / 0.9
    assert (ratio * site.scaling.shape_factor(site.action(), 0.3, ratio, index) >= index) is reaches
    assert Scaling().shape_factor(site.action(), 0.3, ratio, index) == 1


def test_a_wall_meets_the_soil_factor_at_its_target():
    building = Building(height=7, storeys=2, **GROUND)
    assert building.action().ground() == pytest.approx(3 * SS)
    assert replace(building, target=0.5).action().ground() == pytest.approx(3 * 1.8)
    assert building.ratio_for(0.5) == pytest.approx(0.5 * 1.8 / SS)


@pytest.mark.parametrize("template", ["outline", "design"])
def test_a_sheet_takes_the_soil_factor_at_the_target(template):
    book = Computed.template(template, {"outline": "gable", "design": "house"}[template])
    site = {"outline": "Building", "design": "Earthquake"}[template]
    inputs = {"agR": 3, "Ground type": "D", "Ground spectrum": "NTC", "F0": 2.4, "TC*": 0.3}
    book = book.typed(site, {book.cell(site, row).coordinate: value for row, value in inputs.items()})
    book = book.edited("Summary", "ζT", 0.5)
    assert book.value(site, "S") == pytest.approx(1.8)
