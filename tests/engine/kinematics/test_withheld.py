"""Walls that pass by the plain arithmetic and could fall all the same, against closed forms worked out here."""

import math
from dataclasses import replace
from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from engine.checks.verdict import Verdict
from engine.kinematics import catalogue as c
from engine.kinematics.activation import activate
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue import Panel, TieDesign
from engine.kinematics.catalogue.alternatives import ratio_without
from engine.kinematics.judged import judged_check
from engine.kinematics.load_table import check_loads
from engine.kinematics.typed import other_ways
from engine.seismic.building import Building

TO_A0 = 9.81 / 1.35
OWN = TieDesign(fv=0.1, fc=1.5)


def house(ag, **changed):
    """On the plateau, the demand is 1.8·ag at the top, 0.9·ag at 3.5 m and 0.6·ag at the ground."""
    return replace(Building(ag, "B", 7, 2, period=0.25), **changed)


def checked(rows, site, z, **columns):
    frame = pd.DataFrame(rows, columns=["kind", "P", "dx", "dy"]).assign(mechanism="M", z=z, **columns)
    return check_loads(frame, site).loc["M"]


def prism_period(height, thickness, modulus=750):
    return 6.2 * height**2 / thickness * math.sqrt(18 / (modulus * 1000 * 9.81))


@pytest.mark.parametrize("scale", [0.1, 1, 2])
@pytest.mark.parametrize("thickness", [None, 0.3])
@pytest.mark.parametrize("loads", list(permutations([(27, 0.5, 0.15), (25, 1, 0.25)])))
def test_the_inward_fall_knows_neither_order_nor_scale(loads, thickness, scale):
    p, dx, dy = np.array(loads).T * [[1], [scale], [scale]]
    assert other_ways(p, dx, dy, {}, thickness).inward == pytest.approx((27 * 0.15 + 25 * 0.05) / 38.5)
    rows = [("weight", *load) for load in zip(p, dx, dy, strict=True)]
    assert checked(rows, house(1.1), 7, thickness=thickness).open_points == "inward"
    assert judged_check(p, dx, dy, 7, house(1.1)).open_points == ("inward",)


def test_a_block_with_a_wedge_is_not_mirrored_and_a_known_bed_is_not_narrowed():
    p, dx = np.array([100.0, 10]), np.array([1.5, 2])
    assert other_ways(p, dx, np.array([0.2, 1]), {}).inward == pytest.approx(30 / 170)
    assert other_ways(p, dx, np.array([0.2, 0.1]), {}, 0.4, exact=True).inward == pytest.approx(23 / 170)


def test_a_triangle_has_the_period_of_a_tapered_cantilever():
    """A beam whose width tapers to nothing has ω = 7.156·√(EI/(m·h⁴)), against 3.516 for a prism."""
    found = c.assess(
        c.Gable(level=7, length=10, height=4, thickness=0.38), house(0.5, soil="A", period=0.2, edition=2018)
    )
    assert found.governing.case.own_period == pytest.approx(prism_period(4, 0.38) * 3.516 / 7.156, rel=5e-3)
    in_resonance = 0.5 * 2.5 * 1.2 * math.sqrt(1.01) * 1.1 / math.sqrt(0.05) / 2
    assert (found.ratio, found.verdict) == (pytest.approx(0.19 / (4 / 3) * TO_A0 / in_resonance), Verdict.FAILS)


@pytest.mark.parametrize(
    "wall",
    [
        c.Parapet(level=7, length=5, height=1.2, thickness=0.38, top_load=60),
        c.Overturning(level=7, length=5, storeys=[Panel(1.2, 0.38, mass=60)], bonded=False),
    ],
)
def test_a_mass_on_top_lengthens_the_period(wall):
    """Rayleigh: the top's mass and 33/140 of the wall's, on a spring of 3·E·I/h³."""
    mass, spring = (60 + 33 / 140 * 18 * 5 * 1.2 * 0.38) / 9.81, 3 * 750e3 * 5 * 0.38**3 / 12 / 1.2**3
    assert wall.case().own_period == pytest.approx(2 * math.pi * math.sqrt(mass / spring), rel=5e-3)
    assert c.assess(wall, house(0.6, soil="A", period=0.15, edition=2018)).verdict is Verdict.FAILS


def test_a_floor_at_mid_height_lengthens_the_period_of_a_fold():
    """Rayleigh: the floor's mass and 17/35 of the wall's, on a spring of 48·E·I/h³; κ = 2.2 rounds 2.205."""
    wall = c.VerticalBending(level=0, length=1, storeys=[Panel(3, 0.4, floor=50), Panel(3, 0.4)])
    mass, spring = (50 + 17 / 35 * 18 * 6 * 0.4) / 9.81, 48 * 750e3 * 0.4**3 / 12 / 6**3
    assert wall.case(3).own_period == pytest.approx(2 * math.pi * math.sqrt(mass / spring), rel=5e-3)


def test_the_placeholder_modulus_withholds_what_another_would_reverse():
    """T0 = 0.41 s is past the resonance at 0.2 s, which E = 2600 MPa reaches."""
    wall, site = c.Parapet(level=7, length=5, height=4, thickness=0.38), house(0.3, soil="A", period=0.2, edition=2018)
    site = replace(site, accept="ag")
    in_resonance = 0.3 * 2.5 * 1.2 * math.sqrt(1.01) * 1.1 / math.sqrt(0.05) / 2
    assert ratio_without(wall, site, Assumption.STIFFNESS) == pytest.approx(0.095 * TO_A0 / in_resonance)
    assert c.assess(wall, site).open_points == c.propose(wall, site).open_points == ["stiffness"]
    assert c.assess(replace(wall, modulus=700), site).verdict is Verdict.PASSES
    assert ratio_without(wall, replace(site, edition=2008), Assumption.STIFFNESS) is None


def test_a_proposal_says_how_many_ties_the_wall_can_span_between():
    wall = c.Overturning(level=3.5, length=20, storeys=[Panel(3, 0.38, floor=80)])
    own, lever = 18 * 20 * 3 * 0.38, 3 - (0.6 + 0.38) / 2
    turning = own * 1.5 + 240
    fraction = turning**2 / ((own + 80) * (own * 2.25 + 720))
    force = (1.8 * fraction / TO_A0 * turning - (own + 80) * 0.19) / lever
    count = math.ceil(20 / math.sqrt(8 * 100 * 1.5 * 0.38**2 / 6 / (force / 20)))
    found = c.propose(wall, house(2), OWN)
    assert (found.verdict, found.open_points, found.least_count) == (Verdict.INCOMPLETE, ["tie spacing"], count)
    few, enough = (c.propose(wall, house(2), replace(OWN, count=n)).verdict for n in (count - 1, count))
    assert (few, enough) == (Verdict.INCOMPLETE, Verdict.PASSES)


def test_existing_ties_are_taken_a_whole_length_apart():
    wall = c.Parapet(level=7, length=25, height=1.5, thickness=0.3, tie=80, braced=True)
    own, reaches = 18 * 25 * 1.5 * 0.3, 8 * 50 * 0.75 * 0.09 / 6 / 25
    expected = (own * 0.15 + reaches * 1.5) / (own * 0.75) * TO_A0 / 1.8
    assert ratio_without(wall, house(1), Assumption.SPACING) == pytest.approx(expected)
    assert c.assess(wall, house(1)).open_points == ["tie spacing"]
    assert c.assess(wall, house(0.7)).verdict is Verdict.PASSES


def test_a_thrust_slides_the_top_course():
    knee = c.Overturning(level=6.5, length=5, storeys=[Panel(0.5, 0.6, floor=20, thrust=20)])
    rests = 20 + 0.02 * 27
    expected = (0.577 - 20 / rests) * TO_A0 / (1.8 * 6.99 / 7)
    assert ratio_without(knee, house(1), Assumption.SLIDING) == pytest.approx(expected)
    assert c.assess(knee, house(1)).open_points == c.propose(knee, house(1)).open_points == ["sliding"]
    weights = [("weight", 27, 0.25, 0.3), ("weight", 20, 0.5, 0.3)]
    assert judged_check([27, 20], [0.25, 0.5], [0.3, 0.3], 6.5, house(1), -10).open_points == ("sliding",)
    limit = 20 * (0.577 - 1.8 * 6.5 / 7 / TO_A0)
    points = [checked([*weights, ("thrust", k * limit, 0.5, None)], house(1), 6.5).open_points for k in (0.99, 1.01)]
    assert points == ["", "sliding"]


@pytest.mark.parametrize("angles", [(45, 15), (15, 45)])
def test_a_corner_turns_about_the_edge_of_its_longer_wall(angles):
    """The wedges in thin slices, about the outer edge of the wall that has the flatter crack."""
    ratios = []
    for hinge in np.linspace(0, 1, 101):
        z = (np.arange(2000) + 0.5) / 2000 * (3.5 - hinge)
        along, across = 0.38 + z, z * math.tan(math.radians(15))
        alpha = (along * 0.19 + across * (0.38 + across / 2)).sum() / ((along + across) @ z)
        ratios.append(alpha * TO_A0 / (1.8 * 1.7 * (3.5 + hinge) / 7))
    corner = c.Corner(level=3.5, storeys=[Panel(3.5, 0.38)], angle=angles[0], side_angle=angles[1], side_thickness=0.38)
    assert c.assess(corner, house(1.7)).ratio == pytest.approx(min(ratios), rel=1e-3)


def test_half_of_a_corners_ties_hold_each_edge_and_may_leave_it_to_fold():
    bare = c.Corner(level=0, storeys=[Panel(7, 0.25)], angle=10, side_angle=10, side_thickness=0.25)
    tied = replace(bare, storeys=[Panel(7, 0.25, tie=60)])
    assert "folding" in c.assess(tied, house(1.5)).open_points
    for case in (*tied.cases(0, {})[1:], *bare.cases(0, {"T1": 60})[1:]):
        solved = activate(case.chain)
        assert solved.work.sum() / solved.dx[-1] == pytest.approx(30)


def test_held_leaves_rest_on_their_top_being_held():
    wall = c.TwoLeaves(level=0, length=5, height=3, outer_leaf=0.25, inner_leaf=0.25, top_load=20, held=True)
    assert ratio_without(wall, house(1.5), Assumption.HELD_TOP) == pytest.approx(0.25 / 3 * TO_A0 / 0.9)
    assert c.assess(wall, house(1.5)).open_points == ["held top"]
    assert c.assess(wall, house(1)).verdict is Verdict.PASSES
    assert c.assess(replace(wall, thrust=100), house(1)).open_points == ["held top"]


def test_a_facade_without_cross_walls_is_not_bonded_unseen():
    wall, site = c.Overturning(level=3.5, length=5, storeys=[Panel(2.6, 0.45)], modulus=751), house(1, edition=2018)
    peak = 1.1 / math.sqrt(0.05)
    amplified = peak / (1 + (peak - 1) * (1 - prism_period(2.6, 0.45, 751) / 0.2) ** 1.6)
    expected = 0.45 / 2.6 * TO_A0 / (0.9 * math.sqrt(1.01) * amplified)
    assert ratio_without(wall, site, Assumption.BONDED) == pytest.approx(expected)
    assert c.assess(wall, site).open_points == ["bonded"]
    assert c.assess(replace(wall, cross_thickness=0.4), site).verdict is Verdict.PASSES


def test_a_table_of_loads_is_asked_at_mid_height():
    """a0* = 1.92 m/s², against 1.44 at the ground and 2.16 at 3.5 m."""
    rows = [("weight", 120, 1.75, 0.19), ("weight", 120, 1.75, 0.57), ("weight", 20, 0, 0.57)]
    unknown, high, low = (checked(rows, house(2.4), 0, top=top) for top in (None, 7, 6))
    assert (unknown.passes, unknown.mid_height_flips) == (True, True)
    assert (high.open_points, high.mid_height_flips, low.passes, low.mid_height_flips) == (
        "mid-height",
        False,
        True,
        False,
    )
    loads = np.array([row[1:] for row in rows]).T
    assert judged_check(*loads, 0, house(2.4)).mid_height_flips
    assert judged_check(*loads, 0, house(2.4), top=7).open_points == ("mid-height",)


def test_an_arch_is_asked_at_mid_height_and_for_its_slenderness():
    arch = c.Arching(level=3.5, length=6, height=3.5, thickness=0.38, side_thickness=0.45, side_height=3, tie=56)
    found, alpha = c.assess(arch, house(1.5)), 8 * 56 * 0.38 / 6 / (18 * 6 * 3.5 * 0.38)
    assert found.governing.mid_height_ratio == pytest.approx(alpha * TO_A0 / (1.8 * 1.5 * 0.75))
    assert "mid-height" in found.open_points
    assert [ratio_without(replace(arch, length=span), house(1), Assumption.SLENDERNESS) for span in (7.5, 7.7)] == [
        None,
        0,
    ]


def test_an_arch_snaps_through_as_its_new_bars_stretch():
    """Two rigid halves whose end moves out by the bars' elongation, step by step."""
    arch = c.Arching(level=3.5, length=8, height=1, thickness=0.12, side_thickness=0.4, side_height=3, side_weight=100)
    found = c.propose(arch, house(1.5), OWN)
    share, force = np.linspace(0, 1, 10001), found.ties[0].provided
    half_span = 4 * (1 + share * 235 / 210e3)
    rise = np.sqrt(np.maximum(4**2 + 0.12**2 - half_span**2, 0))
    alpha = (8 * (100 * 0.4 / 6 + share * force) * rise / 8).max() / (18 * 8 * 0.12)
    ratio = ratio_without(arch, house(1.5), Assumption.STRETCH, {"T1": force}, OWN)
    assert ratio == pytest.approx(alpha * TO_A0 / 1.35, rel=1e-3)
    assert found.open_points == ["stretch", "slenderness"]


@pytest.mark.parametrize(
    ("changed", "points"),
    [
        ({"period": 0.055}, ["period estimate"]),
        ({"period": 0.057}, []),
        ({"period": 0.64}, []),
        ({"period": 0.65}, ["period estimate"]),
        ({"height": 12.1}, ["storey height"]),
        ({"height": 12}, []),
    ],
)
def test_inputs_of_a_building_that_do_not_fit_each_other(changed, points):
    """For H = 7 m the estimates are 0.112 and 0.215 s."""
    site = house(0.6, **changed)
    assert c.assess(c.Parapet(level=7, length=5, height=1, thickness=0.3), site).open_points == points
    assert list(judged_check([27], [0.5], [0.15], 7, site).open_points) == points


def test_an_overlap_that_does_not_fit_the_course():
    wall = c.Overturning(level=3.5, length=6, storeys=[Panel(3.5, 0.38, floor=30)], cross_thickness=0.5, overlap=0.6)
    assert c.assess(wall, house(1.8)).open_points == ["long overlap"]


def test_the_height_of_a_wall_is_not_accepted_with_that_of_the_building():
    wall = c.Parapet(level=0, length=5, height=0.1, thickness=0.3)
    assert c.assess(wall, house(1, accept="height")).open_points == ["wall height"]


@pytest.mark.parametrize(
    ("design", "points"), [(TieDesign(fv=20, fc=1500, fy=2350), ["fy", "fv", "fc"]), (TieDesign(0.1), ["tie target"])]
)
def test_a_proposal_doubts_its_own_inputs(design, points):
    wall = c.Overturning(level=3.5, length=6, storeys=[Panel(3, 0.38, floor=24)])
    assert c.propose(wall, house(2), design).open_points == points


def test_a_proposal_weighs_sliding():
    block = c.Parapet(level=7, length=5, height=0.4, thickness=0.5)
    assert c.propose(block, house(3.5, soil="C")).open_points == ["sliding"]


def test_the_other_reading_of_the_mass_fraction_is_a_warning():
    """The floor is 100 kN beside 72 kN of wall, so leaving it out of e* divides a0* by 2.4."""
    wall = c.VerticalBending(level=3.5, length=5, storeys=[Panel(4, 0.2, floor=100, arm=0.2)])
    site = house(3.5, height=14, storeys=4)
    found, quiet = c.assess(wall, site), c.assess(wall, replace(site, ag=1))
    assert (found.verdict, len(found.warnings), quiet.warnings) == (Verdict.PASSES, 1, ())


def test_a_strip_in_front_of_a_short_vault_folds_like_a_wall_of_its_width():
    """Each metre of the two has the same masonry, floor and vault, and neither has friction at its ends."""
    site, vaults = Building(2.0, "B", 6.2, 2), [c.Vault(2.4, 3, 0.6, 6, length=2.5)]
    strip = c.Strip(level=0, length=10, width=2.5, storeys=[Panel(4, 0.6, floor=80, tie=25)], vaults=vaults)
    alone = c.Overturning(level=0, length=2.5, storeys=[Panel(4, 0.6, floor=20, tie=25)], vaults=vaults)
    found = c.assess(strip, site)
    assert (found.verdict, found.governing.folds) == (Verdict.FAILS, True)
    assert found.ratio == pytest.approx(c.assess(alone, site).ratio, rel=1e-3)


def test_a_long_wall_is_also_weighed_in_front_of_its_short_vault():
    """Per metre there: 37.8 kN of masonry, and 9 kN of vault that thrusts with 5.625 kN at 1.5 m."""
    wall = c.Overturning(level=0, length=20, storeys=[Panel(3, 0.7)], vaults=[c.Vault(1.5, 3, 1.2, 6, length=1)])
    alpha = (46.8 * 0.35 - 5.625 * 1.5) / (46.8 * 1.5)
    assert ratio_without(wall, house(2), Assumption.LOCAL_VAULT) == pytest.approx(alpha * TO_A0 / 1.2)
    assert c.assess(wall, house(2)).open_points == ["local vault"]
    assert ratio_without(replace(wall, length=1), house(2), Assumption.LOCAL_VAULT) is None


def test_a_chimney_is_weighed_along_its_longer_side():
    """There its own period of 0.184 s lies near T1: a0* = 1.871 m/s² against a demand of 4.03 (C7.2.5)."""
    stack = c.Chimney(level=6, length=1.03, height=4, thickness=0.51, modulus=500)
    site = Building(0.5, "B", 6, 2, 0.16, edition=2018)
    assert ratio_without(stack, site, Assumption.LONG_SIDE) == pytest.approx(0.464, abs=0.005)
    assert c.assess(stack, site).open_points == ["long side"]


def test_a_strip_is_weighed_under_the_whole_of_a_thrust():
    """75.6 kN of masonry and 10 kN of floor stand on the strip, against 24 kN of thrust at 2.5 m."""
    storey = Panel(4, 0.7, floor=60, arm=0.55, thrust=24, drop=1.5)
    strip, site = c.Strip(level=0, length=9, width=1.5, storeys=[storey]), Building(1.45, "B", 7, 2, 0.25)
    assert 75.6 * 0.35 + 10 * 0.55 < 24 * 2.5 and ratio_without(strip, site, Assumption.LOCAL_VAULT) <= 0
    assert c.assess(strip, site).open_points == ["local vault"]


def test_a_tied_facade_can_fold_inward_between_its_floors():
    """α0 = min (W1·t/2 + W2·(t + r·t/2) + P·(t + r·d))/(W·y/2), with r = y/(h − y) for a hinge at y."""
    storeys = [Panel(3.6, 0.5, floor=80, arm=0.33, tie=90), Panel(3.6, 0.38, floor=10, arm=0.1, tie=90)]
    y, t, weight = np.linspace(0.1, 3.5, 3000), 0.38, 18 * 4 * 3.6 * 0.38
    r = y / (3.6 - y)
    lifts = weight * y / 3.6 * t / 2 + weight * (1 - y / 3.6) * (t + r * t / 2) + 10 * (t + r * 0.1)
    (fold,) = (
        mode for mode in c.assess(c.Overturning(level=0, length=4, storeys=storeys), house(2)).modes if mode.folds
    )
    assert "inward" in fold.name.en
    assert float(fold.check.alpha0) == pytest.approx((lifts / (weight * y / 2)).min(), rel=1e-3)


def test_a_period_between_the_two_estimates_is_weighed():
    """At T1 = 0.15 s the floor spectrum peaks at T0: 1.381/(1.25·0.514·1.005·4.92/2)."""
    wall = c.Parapet(level=3, length=5, height=2, thickness=0.38, modulus=400)
    site = Building(0.5, "A", 7, 2, edition=2018)
    assert ratio_without(wall, site, Assumption.RESONANCE) == pytest.approx(0.869, abs=0.01)
    assert c.assess(wall, site).open_points == ["resonance"]
    assert ratio_without(wall, replace(site, period=0.2), Assumption.RESONANCE) is None
