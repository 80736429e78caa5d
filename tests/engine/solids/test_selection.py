from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine.guards import InputError
from engine.kinematics.activation import activate
from engine.solids.blocks import seismic_level
from engine.solids.body import box
from engine.solids.chains import chain
from engine.solids.model import LeftOut, Model, Solid, body_of, matches
from engine.solids.selection import LineLoad, Plane, Selection, Tie, cut_out
from engine.text import Text
from tests.engine.solids.shapes import SURVEY, model_of, obj_text, turned, window_wall
from workbook_templates.examples.terrace import terrace
from xladdin.readers.models import Reading, read_model

WALL = model_of(wall=window_wall())
OUT = Selection((-1, 0), level=0)


def solved(model, selection):
    return activate(chain(cut_out(model, selection, 18), 18))


@pytest.mark.parametrize(("degrees", "shift"), [(0, np.zeros(3)), (37.3, np.zeros(3)), (37.3, SURVEY), (201, SURVEY)])
def test_a_cut_wall_with_an_opening_has_its_closed_form(tmp_path, degrees, shift):
    """Above z = 2, and before a plane from y = 4 there to y = 6 at the top: a rectangle and a triangle, less a hole."""
    (tmp_path / "wall.obj").write_text(obj_text({"wall": window_wall()}, degrees, shift))
    model, turn = read_model(tmp_path / "wall.obj", Reading("m")).model, turned(degrees)
    plane = Plane(turn @ [0, 4, 2] + shift, turn @ [0, -1, 1])
    blocks = cut_out(model, Selection((turn @ [-1, 0, 0])[:2], cuts=[plane], level=2 + shift[2]), 18)
    (weight,) = chain(blocks, 18).loads
    area = 8 + 2 - 1.2
    rise = (8 * 1 + 2 * 4 / 3 - 1.2 * 0.5) / area
    assert (weight.p, weight.at[0], weight.at[2]) == approx((18 * 0.45 * area, 0.225, rise), rel=1e-9, abs=1e-9)
    assert activate(chain(blocks, 18)).alpha0 == approx(0.225 / rise, abs=1e-9)
    (body,) = blocks.pieces.values()
    along = (8 * 2 + 2 * (4 + 2 / 3) - 1.2 * 1.6) / area
    centroid = model.measure(blocks.frame.leave(body.shape))[1]
    assert centroid - shift == approx(turn @ [0.225, along, 2 + rise], abs=1e-9)


@given(st.floats(0, 360), st.floats(0, 3.5))
def test_any_direction_and_level(degrees, level):
    model = model_of(wall=box((0, 0, 0), (0.45, 6, 4)).transform(np.column_stack([turned(degrees), np.zeros(3)])))
    selection = Selection((turned(degrees) @ [-1, 0, 0])[:2], level=level)
    assert solved(model, selection).alpha0 == approx(0.45 / (4 - level), rel=1e-9)


def test_a_light_well_turns_about_its_back_or_its_tips():
    """The U is 2.4 × 1.7 m less 1.8 × 1.4 m, and 3.6 m tall."""
    from_tips = (2.4 * 1.7 * 0.85 - 1.8 * 1.4 * 0.7) / (2.4 * 1.7 - 1.8 * 1.4)
    well = Selection((0, -1), solids=["south LIGHT well, attic"], level=20.32)
    assert solved(terrace(), well).alpha0 == approx(from_tips / 1.8, rel=1e-9)
    back = replace(well, towards=(0.2, 1), level=None, hinge=[(12, 1.7, 20.32), (9.6, 1.7, 20.32)])
    assert solved(terrace(), back).alpha0 == approx((1.7 - from_tips) / 1.8, rel=1e-9)


def test_line_loads_thrusts_and_ties():
    roof = LineLoad("roof", [(0.35, 0, 4), (0.35, 6, 4)], 10, 1)
    weight = 18 * 0.45 * 21.6
    found = solved(WALL, replace(OUT, loads=[roof], ties=[Tie("T", 3, 5)]))
    assert found.alpha0 == approx((weight * 0.225 + 60 * 0.35 - 6 * 4 + 5 * 3) / (weight * 2 + 60 * 4))


def test_mechanism_8_of_kuhar_from_a_solid():
    """Table 10: α0 = 0.24 and M* = 17.78 t. The wall's length gives her G = 74.43 kN, and the lines her loads."""
    length = 74.43 / (18 * 0.45 * 4.1)
    loads = [
        LineLoad("P", [(x, 0, z), (x, length, z)], p / length)
        for p, x, z in ((46.18, 0.35, 4.1), (37.17, 0.35, 8.2), (22.53, 0.225, 8.2))
    ]
    wall = model_of(wall=box((0, 0, 0), (0.45, length, 8.2)))
    found = solved(wall, replace(OUT, middle_level=4.1, held_at=8.2, loads=loads))
    assert (found.alpha0, found.sums.modal_mass) == (approx(0.24, abs=0.005), approx(17.78, rel=0.005))


def test_the_hinge_lies_on_what_bears_an_overhang():
    model = model_of(below=box((0.1, 0, 0), (0.45, 6, 4)), above=box((0, 0, 4), (0.45, 6, 8)))
    assert solved(model, replace(OUT, level=4)).alpha0 == approx(0.125 / 2)


def test_overlaps_count_once_as_the_heavier_material():
    solids = [Solid("a", "Brick", box((0, 0, 0), (1, 1, 3))), Solid("b", "Core::Concrete", box((0, 0, 2), (1, 1, 4)))]
    for order in (solids, solids[::-1]):
        lumps = body_of(Model(order).prepared({"core": 25}).solids, 18).lumps
        assert {lump.unit_weight: lump.volume for lump in lumps} == approx({None: 2, 25: 2})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"solids": ["wal"]}, r"'wal' matches no solid \(there are: wall"),
        ({"layers": ["roof"]}, "'roof' matches no solid"),
        ({"cuts": [Plane((0, 9, 0), (0, 1, 0))]}, "leave nothing"),
        ({"cuts": [Plane((0, 9, 0), (0, 0, 0))]}, "must not be zero"),
        ({"level": 5}, "does not pass through"),
        ({"level": -1}, "does not pass through"),
        ({"level": None}, "either hinge or level"),
        ({"level": None, "hinge": [(-1, 0, 0), (-1, 6, 0)]}, "lies off the selected"),
        ({"level": None, "hinge": [(0, 0, 0), (0, 6, 1)]}, "must be level"),
        ({"level": None, "hinge": [(0, 0, 0), (1, 0, 0)]}, "runs across"),
        ({"middle_level": 2}, "needs held_at"),
        ({"middle_level": 3, "held_at": 2}, "must lie between"),
        ({"loads": [LineLoad("roof", [(9, 0, 4), (9, 6, 4)], 1)]}, "'roof' lies off the block"),
        ({"ties": [Tie("T", 9, 1)]}, "'T' lies off the block"),
    ],
)
def test_a_wrong_selection_says_why(changes, message):
    with pytest.raises(InputError, match=message):
        cut_out(WALL, replace(OUT, **changes), 18)


def test_a_selected_solid_that_is_open_is_refused():
    model = Model(WALL.solids, left_out=[LeftOut("wall 2", "", Text.plain("it is open"))])
    with pytest.raises(InputError, match="'wall 2' cannot be used"):
        cut_out(model, replace(OUT, solids=["wall*"]), 18)


def test_patterns_have_one_wildcard():
    assert matches("zid [1] (s*)", "Zid [1] (Šira)") and not matches("zid ?", "zid 1")
    assert not matches("*a" * 40 + "b", "a" * 200)


@pytest.mark.parametrize(
    ("height", "datum", "expected"), [(4, None, 1), (10, None, 7), (0.5, None, 0.5), (10, -3, 4), (10, 2, 0)]
)
def test_the_level_in_the_building(height, datum, expected):
    assert seismic_level(1, WALL, height, datum) == approx(expected)


@pytest.mark.parametrize("degrees", [0.5, 10, -30])
def test_a_rough_direction_turns_the_wall_about_its_edge_and_not_a_corner(degrees):
    wall = model_of(wall=box((0, 0, 0), (0.45, 6, 4)).rotate((0, 0, degrees)))
    blocks = cut_out(wall, Selection((-1, 0), level=1), 18)
    assert activate(chain(blocks, 18)).alpha0 == approx(0.45 / 3, rel=1e-9)
