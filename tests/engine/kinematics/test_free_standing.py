"""Gables, parapets, chimneys and single leaves, against slices and levers."""

from dataclasses import replace

import numpy as np
import pytest

from engine.kinematics import catalogue as c
from engine.kinematics.chain import Side
from tests.sample_walls import TOP, beam_period, by_work, lumped, period, slices, solved


@pytest.mark.parametrize("hinge", [0, 0.4, 1.5, 2, 2.4, 2.7])
@pytest.mark.parametrize("braced", [False, True])
@pytest.mark.parametrize("kind", [c.Parapet, c.Chimney, c.Gable])
def test_what_stands_free_falls_to_both_sides(kind, braced, hinge):
    """An existing tie of 2 kN stands at 1.5 m, a new one of 3 kN at 2 m, and the loads at 2.4 m."""
    own = {c.Parapet: {}, c.Chimney: {"flue_area": 0.3}, c.Gable: {"eaves": 0.8}}[kind]
    loads = {"top_load": 8, "arm": 0.3, "mass": 5, "thrust": 1.5, "load_height": 2.4, "tie": 2, "tie_height": 1.5}
    wall = kind(**TOP, **own, **loads, strength=2, anchor_depth=1, braced=braced)

    def width(z):
        return np.minimum(5, 5 * (3 - z) / 2.2) if kind is c.Gable else 5 + 0 * z

    z, loaded = slices(hinge, 3), hinge < 2.4
    weight, centroid = lumped(20 * (0.4 * width(z) - own.get("flue_area", 0)), z)
    setback = 2 * (weight + 8 * loaded) / (3 * 2000 * width(hinge))
    lever, ties = max(2.4 - hinge, 0), 2 * max(1.5 - hinge, 0) + 3 * max(2 - hinge, 0)
    foot = 2 if hinge >= 2 else 1.5 if hinge >= 1.5 else 0

    def section(z):
        return 20 * (0.4 * width(z) - own.get("flue_area", 0)), width(z) * 0.4**3 / 12

    ways = (0.3, ties - 1.5 * lever), (0.1, ties * braced + 1.5 * lever)
    for case, (arm, work) in zip(wall.cases(hinge, {"T1": 3}), ways, strict=True):
        applied = [(8, lever, arm - setback), (5, lever, 0)] * loaded
        assert solved(case) == by_work([(weight, centroid - hinge, 0.2 - setback), *applied], work)
        assert (case.level, case.own_period) == (2 + hinge, beam_period(foot, 3, False, section, [(13, 2.4)]))
        assert bool(case.anchors) == (hinge < 2 and (braced or case.chain.side is Side.OUTWARD))


def test_by_default_the_loads_and_the_ties_stand_at_the_top_and_mid_thickness():
    wall = c.Parapet(**TOP, top_load=8, tie=2)
    assert solved(wall.case()) == by_work([(120, 1.5, 0.2), (8, 3, 0.2)], 6)
    assert solved(wall.overturned(0, Side.INWARD, 5)) == by_work([(120, 1.5, 0.2), (8, 3, 0.2)], 0)
    assert solved(c.Chimney(**TOP, top_load=8).case()) == by_work([(120, 1.5, 0.2), (8, 3, 0.2)], 0)
    assert solved(c.Gable(**TOP, top_load=8).case()) == by_work([(60, 1, 0.2), (8, 3, 0.2)], 0)
    assert [(fold.bottom, fold.top) for fold in wall.folds({})] == [(0, 3)]


def test_each_leaf_and_each_way_that_it_can_fall():
    size = {"level": 2, "length": 2, "height": 3, "outer_leaf": 0.2, "inner_leaf": 0.3, "unit_weight": 20}
    bare = c.TwoLeaves(**size)
    loaded = c.TwoLeaves(**size, core=0.1, top_load=9, arm=0.25, outer_load=4, mass=5, thrust=1)
    assert [solved(case)[0] for case in bare.cases(0, {})] == pytest.approx([0.2 / 3, 0.1, 0.1])
    pushing = [(8, 1, 0), (5, 2, 0)]
    outer, inner = [(16, 1, 0.1), (4, 2, 0.1), *pushing], [(24, 1, 0.15), (9, 2, 0.25), *pushing]
    assert [solved(case) for case in loaded.cases(1, {})] == [by_work(outer, -2), by_work(inner, -2)]
    assert solved(bare.case()) == pytest.approx((0.2 / 3, 1))
    assert bare.case().own_period == pytest.approx(period(6.2, 3, 0.2))
    held = replace(bare, held=True, top_load=9, arm=0.25).cases(1.5, {})
    inner = [(18, 0.75, 0.15), (18, 0.75, 0.45)]
    expected = [[(12, 0.75, 0.1), (12, 0.75, 0.3)], [*inner, (9, 0, 0.35)], [*inner, (9, 0, 0.55)]]
    assert [solved(case) for case in held] == [by_work(moves, 0) for moves in expected]
