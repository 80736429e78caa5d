import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.foundations.base import outline
from engine.foundations.winkler import Strip
from engine.guards import InputError
from tests.support import kw


def strip(length, start, end, force=100.0):
    """λ = 1."""
    return Strip(length, 10_000, 40_000, np.array([start]), np.array([end]), np.array([force]))


@pytest.mark.parametrize("length", [0.3, 2.0, 7.0])
def test_hetenyis_finite_beam_under_a_central_and_an_end_load(length):
    ch, c, sh, s = np.cosh(length), np.cos(length), np.sinh(length), np.sin(length)
    w, moment, _ = strip(length, length / 2, length / 2).response(np.array([length / 2]))
    assert w[0] == pytest.approx(100 / 80_000 * (ch + c + 2) / (sh + s))
    assert moment[0] == pytest.approx(25 * (ch - c) / (sh + s))
    for end in (0.0, length):
        w = strip(length, end, end).response(np.array([end]))[0]
        assert w[0] == pytest.approx(200 / 40_000 * (sh * ch - s * c) / (sh**2 - s**2))


def test_a_spread_load_on_a_long_beam():
    w, moment, _ = strip(60, 29, 31).response(np.array([30.0]))
    assert [w[0], moment[0]] == pytest.approx([50 / 40_000 * (1 - np.cos(1) / np.e), 25 * np.sin(1) / np.e])


def test_an_even_load_bends_nothing():
    assert strip(5, 0, 5).extremes() == pytest.approx((0.0005, 0.0005, 0, 0, 0), abs=1e-9)


@given(st.floats(0.5, 20), st.floats(0, 1), st.floats(0, 1))
def test_the_soil_balances_the_load(length, a, b):
    start, end = sorted((a * length, b * length))
    x = np.linspace(0, length, 4001)
    pressure = 40_000 * strip(length, start, end).response(x)[0]
    balance = [np.trapezoid(pressure, x), np.trapezoid(pressure * x, x)]
    assert balance == pytest.approx([100, 50 * (start + end)], rel=1e-4, abs=1e-2)


def test_a_load_off_the_strip_names_its_row():
    error = kw("KW_WINKLER", 5, 1e4, 4e4, 0, [["a", 1, 2, 1, 0], ["b", 4, 6, 1, 0]], 1, 1)
    assert error.message.startswith("loads, row 2: the load must lie between 0 and 5 m")


@pytest.mark.parametrize("sense", [1, -1])
def test_a_right_triangle_far_from_the_origin(sense):
    found = outline((np.array([0.0, 6, 0]) + 5e5)[::sense], (np.array([0.0, 0, 3]) + 5e6)[::sense])
    assert [found.area, found.ix, found.iy, found.ixy] == pytest.approx([9, 6 * 27 / 36, 3 * 216 / 36, -36 * 9 / 72])


def test_the_stresses_under_an_l_give_back_the_moment():
    shape = outline(np.array([0.0, 8, 8, 2, 2, 0]), np.array([0.0, 0, 3, 3, 9, 9]))
    x, y = (grid.ravel() for grid in np.meshgrid(*[np.arange(0.01, 9, 0.02)] * 2))
    x, y = (axis[((x < 8) & (y < 3)) | (x < 2)] for axis in (x, y))
    forces = shape.bending_stress(x, y, 500, 0) * 0.02**2
    assert [forces.sum(), forces @ x, forces @ y] == pytest.approx([0, 500, 0], abs=0.05)


def test_an_eccentric_weight_on_half_the_area():
    corners = [["", 0, 0], ["", 6, 0], ["", 6, 2], ["", 0, 2]]
    rows = kw("KW_BASE_STRESSES", corners, 120, 12, 8, 6, 4, 1)
    assert rows[1] == pytest.approx([40, 2, 4, 40 - 4.6, 40 + 4.6])
    assert rows[0][0] == pytest.approx(0, abs=1e-9)


def test_a_crossed_outline_is_refused():
    with pytest.raises(InputError, match="cross itself"):
        outline(np.array([0.0, 1, 0, 1]), np.array([0.0, 1, 1, 0]))


def footings(table, stands_on):
    walls = [[f"Z{n}", "x", "masonry", 0.3, 4, 0, 4, 2, *[None] * 5, name] for n, name in enumerate(stands_on)]
    return kw("KW_FOOTINGS", table, walls, [[100, 20]] * len(walls), 0.5, 0, 0, 25, 1.35, 1.5, 200)


def test_no_load_is_lost_on_its_way_to_the_footings():
    plain = ["T", 4, 0.6, None, None]
    assert "walls, row 2: Z1: name this wall's footing" in footings([plain], ["T", None]).message
    assert "row 2: U: no wall names this footing" in footings([plain, ["U", 4, 0.6, 100, None]], ["T"]).message
    assert footings([["U", 4, 0.6, 100, 0]], [None])[0][5] == pytest.approx(1.35 * (100 + 30))
    assert footings([plain, ["U", 4, 0.6, 80, 0]], ["T"])[1][5] == pytest.approx(1.35 * (80 + 30))
