from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.guards import InputError
from engine.kinematics.linear import linear_check
from engine.kinematics.load_table import check_loads
from engine.seismic.building import Building

SITE = Building(2.0, "A", 10, 2, period=0.3)
LOADS = st.lists(st.tuples(st.floats(1, 500), st.floats(0.1, 10), st.floats(0.01, 1)), min_size=1, max_size=6)


def wall(*extra):
    rows = [("W", 0, "weight", 100, 2, 0.2), *(("W", 0, *row) for row in extra)]
    return pd.DataFrame(rows, columns=["mechanism", "z", "kind", "P", "dx", "dy"])


@pytest.mark.parametrize(
    ("extra", "alpha0", "mass"),
    [
        (("tie", 5, 4, None), 0.2, 100),
        (("trenje", 5, 2, None), 0.15, 100),
        (("thrust", 2.5, 4, 0), 0.05, 100),
        (("mass", 50, 4, None), 0.05, 400**2 / 1200),
    ],
)
def test_forces_change_the_work_and_only_masses_the_inertia(extra, alpha0, mass):
    result = check_loads(wall(extra), SITE).loc["W"]
    assert (result.alpha0, result.modal_mass * 9.81) == pytest.approx((alpha0, mass))


def test_a_wall_that_its_thrust_overturns_fails():
    result = check_loads(wall(("thrust", 10, 4, None)), SITE).loc["W"]
    assert (result.alpha0, result.passes, result.ag_capacity) == (pytest.approx(-0.1), False, 0)


@pytest.mark.parametrize(
    ("column", "value", "says"),
    [
        ("P", -1, "at least 0"),
        ("P", None, "missing"),
        ("dx", "far", "δx"),
        ("dy", None, "δy"),
        ("z", 3, "same z"),
        ("z", None, "missing"),
        ("kind", "rope", "not known"),
        ("kind", "tie", "only a weight"),
        ("mechanism", None, "name is missing"),
    ],
)
def test_a_bad_load_is_refused_by_its_row(column, value, says):
    loads = wall(("weight", 10, 4, 0.3)).astype(object)
    loads.loc[1, column] = value
    with pytest.raises(InputError, match=says) as caught:
        check_loads(loads, SITE)
    assert caught.value.index == 1


def test_a_hinge_above_the_building_takes_the_demand_at_its_top():
    at_top, above = (check_loads(wall().assign(z=z), SITE).demand["W"] for z in (SITE.height, SITE.height + 1))
    assert above == at_top


def test_rows_of_a_mechanism_need_not_be_together():
    loads = pd.DataFrame({"mechanism": list("BAB"), "z": [0, 5, 0], "P": 10, "dx": [1, 2, 3], "dy": 0.2})
    result = check_loads(loads, SITE)
    assert result.alpha0.to_dict() == pytest.approx({"B": 0.1, "A": 0.1})
    assert list(result.z) == [0, 5]


def test_many_mechanisms_in_one_call():
    heights = np.array([[2.0], [3.0], [4.0]])
    check = linear_check(np.full((3, 1), 50), heights / 2, 0.15, [0, 5, 10], SITE)
    assert check.alpha0 == pytest.approx(0.3 / heights[:, 0])
    assert check.demand == pytest.approx([1, 1.5, 3])


@given(LOADS, st.floats(0.01, 100), st.floats(0.01, 100))
def test_neither_the_size_of_the_rotation_nor_the_density_matters(loads, rotation, density):
    p, dx, dy = np.array(loads).T
    first, second = linear_check(p, dx, dy, 5, SITE), linear_check(p * density, dx * rotation, dy * rotation, 5, SITE)
    assert second.a0 == pytest.approx(first.a0)
    assert 0 < first.mass_fraction <= 1 + 1e-12


@given(LOADS, st.floats(0, 10))
def test_at_the_tolerable_acceleration_the_ratio_is_one(loads, z):
    tolerable = float(linear_check(*np.array(loads).T, z, SITE).ag_capacity)
    assert linear_check(*np.array(loads).T, z, replace(SITE, ag=tolerable)).ratio == pytest.approx(1)


@pytest.mark.parametrize(("names", "levels", "row"), [("AABB", [1, 2, 2, 2], 1), ("ABBA", [1, 2, 2, 2], 3)])
def test_a_second_level_is_found_in_any_row(names, levels, row):
    with pytest.raises(InputError, match="same z") as caught:
        check_loads(pd.DataFrame({"mechanism": list(names), "z": levels, "P": 10, "dx": 1, "dy": 0.2}), SITE)
    assert caught.value.index == row
