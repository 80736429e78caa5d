"""Slips of unit or decimal place are doubted, at any size of the rotation; real mechanisms are not."""

from math import radians, tan

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.kinematics.judged import judged_check
from engine.kinematics.load_table import check_loads
from engine.seismic.building import Building
from tests.support import DATA, kw

SITE = Building(2.0, "B", 25, 6, period=0.4, accept="inward; folding; sliding")
KUHAR = pd.read_csv(DATA / "kuhar_loads.csv")
FACADE = [("weight", 150, 1.75, 0.225), ("weight", 40, 3.5, 0.35), ("thrust", 3, 3.5, 0), ("tie", 45, 3.5, 0)]
ROTATION = st.sampled_from([0.001, 0.1, 1])


def doubts(rows, rotation=1.0):
    loads = pd.DataFrame(rows, columns=["kind", "P", "dx", "dy"]).assign(mechanism="M", z=0)
    return check_loads(loads.assign(dx=loads.dx * rotation, dy=loads.dy * rotation), SITE).open_points["M"]


@pytest.mark.parametrize("rotation", [0.001, 1, 4])
def test_the_thesis_raises_no_doubt(rotation):
    loads = KUHAR.assign(dx=KUHAR.dx * rotation, dy=KUHAR.dy * rotation)
    assert set(check_loads(loads, SITE).open_points) == {""}


@pytest.mark.parametrize(("column", "factor"), [("dy", 100), ("dx", 100), ("dx", 0.01)])
def test_each_displacement_of_the_thesis_typed_a_hundredfold_wrong(column, factor):
    right = check_loads(KUHAR, SITE).ratio
    for row, name in KUHAR.mechanism.items():
        loads = KUHAR.assign(dx=KUHAR.dx / 1000, dy=KUHAR.dy / 1000)  # All within the usual ranges.
        loads.loc[row, column] *= factor
        result = check_loads(loads.sample(frac=1, random_state=row) if row % 2 else loads, SITE)
        assert result.open_points[name] or result.ratio[name] <= right[name] * (1 + 1e-9), (row, name)
        assert set(result.open_points.drop(name)) == {""}


@pytest.mark.parametrize("rotation", [0.01, 1])
@pytest.mark.parametrize(
    ("row", "typed", "name"),
    [
        (0, ("weight", 150, 1.75, 2.25), "dy"),
        (1, ("weight", 40, 3.5, 3.5), "dy"),
        (0, ("weight", 150, 0.175, 0.225), "dx"),
        (1, ("weight", 40, 35, 0.35), "dx"),
        (2, ("thrust", 0.03, 3.5, 0), "thrust"),
        (2, ("thrust", 30, 0.035, 0), "dx"),
        (3, ("tie", 450, 3.5, 0), "tie"),
        (3, ("tie", 4, 35, 0), "dx"),
    ],
)
def test_one_slip_on_a_facade(row, typed, name, rotation):
    assert doubts(FACADE, rotation) == ""
    assert doubts([*FACADE[:row], typed, *FACADE[row + 1 :]], rotation) == name


@given(st.integers(1, 7), st.floats(2.5, 4.5), st.floats(0.12, 0.9), st.floats(0, 1), ROTATION)
def test_ordinary_walls(storeys, height, thickness, bearing, rotation):
    walls = [("weight", 90 * height * thickness, (n + 0.5) * height, thickness / 2) for n in range(storeys)]
    floors = [("weight", 40, (n + 1) * height, bearing * thickness) for n in range(storeys)]
    assert doubts([*walls, *floors, ("tie", 30, storeys * height, 0)], rotation) == ""


@given(st.floats(2.5, 9), st.floats(0.2, 0.8), st.floats(5, 45), ROTATION)
def test_ordinary_wedges(height, thickness, angle, rotation):
    reach = height * tan(radians(angle))
    wedge = ("weight", 9 * reach * height * 0.3, 2 * height / 3, thickness + reach / 3)
    assert doubts([("weight", 90 * height * thickness, height / 2, thickness / 2), wedge], rotation) == ""


@given(st.floats(3, 8), st.floats(0.12, 0.6), st.floats(0.25, 0.75), st.floats(0, 300), ROTATION)
def test_ordinary_chains_of_two_blocks(height, thickness, share, on_top, rotation):
    turn, middle = share / (1 - share), share * height / 2
    rise = thickness + turn * thickness / 2
    blocks = [("weight", 100 * share, middle, thickness / 2), ("weight", 100 * (1 - share), middle, rise)]
    assert doubts([*blocks, ("weight", on_top, 0, rise)], rotation) == ""


def test_arrays_are_judged_mechanism_by_mechanism():
    weights, dx = [[74, 0], [74, 0], [74, 0]], [[1.35, 0]] * 3
    result = judged_check(weights, dx, [[0.75, 9], [7.5, 0], [0.75, 0]], 0, SITE, other_work=[0, 0, 4000])
    assert (list(result.verdict), result.open_points) == (["passes", "incomplete", "incomplete"], ("dy", "tie"))
    assert list(judged_check([74], [1.35], [7.5], 0, SITE, other_work=[0, 5]).verdict) == ["incomplete"] * 2


def test_the_worksheet_function():
    weights = [[150, 1.75, 0.225], [None] * 3]
    found = [kw("KW_SLIP", name, weights, [["zatega", 450, 3.5]]) for name in ("dy", "dx", "tie", "thrust")]
    assert found == [False, False, True, False]
    assert kw("KW_SLIP", "rope", weights).code


def slips_by_hand(rows):
    """The rules about masses as the manual words them."""
    masses = [(abs(dx), dy) for p, dx, dy in rows if p]
    moving, found = sorted(dx for dx, _ in masses if dx), set()
    for position, (dx, dy) in enumerate(masses):
        others = max([0, *(other for n, (_, other) in enumerate(masses) if n != position)])
        if dy > 3 * moving[-1] or dy > max(dx, 5 * others) or (others and dy > max(0.75 * dx, 8 * others)):
            found.add("dy")
    if moving[1:] and (moving[-1] > 6 * moving[-2] or moving[1] > 6 * moving[0]):
        found.add("dx")
    return found


@pytest.mark.parametrize("shuffled", [False, True])
def test_no_slip_is_lost_among_many_mechanisms(shuffled):
    random, shape = np.random.default_rng(1), (20_000, 4)
    p, dx, dy = (
        np.exp(random.uniform(*span, shape)) * ((random.random(shape) > 0.2) | (np.arange(4) == 2))
        for span in ((2, 5), (-1, 2), (-3, 1.5))
    )
    loads = pd.DataFrame({"mechanism": np.arange(p.size) // 4, "z": 0, "P": p.flat, "dx": dx.flat, "dy": dy.flat})
    result = check_loads(loads.sample(frac=1, random_state=1) if shuffled else loads, SITE).sort_index()
    found = [set(names.split("; ")) - {""} for names in result.open_points]
    assert found == [slips_by_hand(rows) for rows in np.stack([p, dx, dy], axis=-1).tolist()]
    assert list(result.alpha0) == pytest.approx(list((p * dy).sum(axis=1) / (p * dx).sum(axis=1)))
