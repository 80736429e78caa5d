"""Every hinge, both directions, the folds under ties, vaults and leaves, against moments worked out here."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from engine.checks.verdict import Verdict
from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics.activation import activate, case_ratio
from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue import Panel, TieDesign, Vault
from engine.kinematics.catalogue.displacement import least_displacement_ratio
from engine.kinematics.chain import Side
from engine.kinematics.nonlinear import nonlinear_check
from engine.seismic.building import Building

TO_A0 = 9.81 / 1.35
HOUSE = Building(1.1, "B", 7, 2, period=0.25)
AT_TOP = 1.1 * 3 * 1.2 / 2
TALL = Building(2.4, "B", 10.5, 3, period=0.3)
OWN = TieDesign(fv=0.08, fc=1.5)


def alpha(case):
    return activate(case.chain).alpha0


def test_a_gable_is_weakest_between_its_base_and_its_eaves():
    """a0* = (t/2)·g/(zG·FC). Above z are a rectangle 7 − z high and the triangle, as heavy as 1.5 m of it."""
    z = np.linspace(0, 7, 7001)
    centroid = ((7 - z) ** 2 / 2 + 1.5 * (8 - z)) / (8.5 - z)
    ratios = 0.3 / centroid * TO_A0 / (0.75 * 3 * (3.5 + z) / 10.5 * 9 / 7 / 2)
    gable = c.Gable(level=3.5, length=10, height=10, eaves=7, thickness=0.6)
    found = c.assess(gable, replace(TALL, ag=0.75))
    assert (found.ratio, found.governing.hinge) == pytest.approx((ratios.min(), z[ratios.argmin()]), rel=1e-3)
    assert (round(found.ratio, 3), found.verdict) == (0.861, Verdict.FAILS)


@pytest.mark.parametrize("kind", [c.Parapet, c.Chimney, c.Gable])
def test_what_stands_free_is_weakest_where_the_demand_outgrows_it(kind):
    """α0 ∝ 1/(8 − z) and the demand ∝ 4 + z: their ratio is least at z = 2."""
    assert c.critical_hinge(kind(level=4, length=2, height=8, thickness=0.5), TALL) == pytest.approx(2, abs=1e-3)


def test_a_corner_is_tried_between_its_floors():
    corner = c.Corner(level=3.5, storeys=[Panel(7, 0.5)], angle=10, side_angle=10, side_thickness=0.5)
    hinge = c.critical_hinge(corner, TALL)
    assert 0.5 < hinge < 6
    assert case_ratio(corner.case(hinge), TALL) < 0.97 * case_ratio(corner.case(0), TALL)


def test_a_parapet_with_its_load_on_the_inner_side_falls_inward():
    found = c.assess(c.Parapet(level=7, length=5, height=1, thickness=0.3, top_load=25, arm=0.25), HOUSE)
    fraction = 38.5**2 / (52 * (27 * 0.25 + 25))
    outward, inward = ((27 * 0.15 + 25 * arm) / 38.5 * TO_A0 / fraction / AT_TOP for arm in (0.25, 0.05))
    assert [mode.ratio for mode in found.modes] == pytest.approx([outward, inward])
    assert (found.governing.name.en, round(found.ratio, 3), found.verdict) == ("inward", 0.563, Verdict.FAILS)


def test_a_tie_only_pulls_unless_it_is_braced_and_a_thrust_only_pushes():
    wall = c.Parapet(level=7, length=1, height=2, thickness=0.25, tie=3, thrust=1)
    bare = 9 * 0.125
    assert [alpha(case) for case in wall.cases(0, {})] == pytest.approx([(bare + 6 - 2) / 9, (bare + 2) / 9])
    assert alpha(replace(wall, braced=True).cases(0, {})[1]) == pytest.approx((bare + 6 + 2) / 9)


def test_a_wall_folds_inward_under_a_load_near_its_outer_face():
    """With N at d from the face that leads, α0 = (t/h)·(√(2 + 2n) + √(2n·(t − d)/t))², where n = N/W."""
    wall = c.VerticalBending(level=0, length=1, storeys=[Panel(3, 0.3, floor=16.2, arm=0.05)])
    mirrored = replace(wall, storeys=[Panel(3, 0.3, floor=16.2, arm=0.25)])
    a, b = math.sqrt(2 * (1 + 1)), math.sqrt(2 * 0.05 / 0.3)
    for entry, side in ((wall, Side.INWARD), (mirrored, Side.OUTWARD)):
        hinge = c.critical_hinge(entry)
        weakest = min(entry.cases(hinge, {}), key=alpha)
        assert (alpha(weakest), weakest.chain.side) == (pytest.approx(0.1 * (a + b) ** 2), side)


def test_an_unbonded_wall_in_bending_vibrates_in_ntc_2018():
    site = Building(1.5, "B", 10.5, 3, period=0.25, edition=2018)
    wall = c.VerticalBending(level=7, length=5, storeys=[Panel(3.5, 0.25, floor=20)])
    period, peak = 2.2 * 3.5**2 / 0.25 * math.sqrt(18 / 750e3 / 9.81), 1.1 / math.sqrt(0.05)
    amplified = peak / (1 + (peak - 1) * (1 - period / 0.2) ** 1.6)
    free, rigid = (c.assess(replace(wall, bonded=bonded), site).ratio for bonded in (False, True))
    assert free == pytest.approx(rigid / amplified)
    assert (round(rigid, 3), round(free, 3)) == (1.463, 0.358)


def test_the_confidence_factor_follows_the_entry_in_ntc_2018():
    site = Building(1.3, "C", 7, 2, period=0.25, confidence_factor=1, edition=2018, crushing=True)
    wall = c.Parapet(level=7, length=1, height=1, thickness=0.3)
    rigid, crushed = (c.assess(replace(wall, strength=fd), site).governing.check for fd in (None, 2))
    assert (rigid.a0 / rigid.alpha0, crushed.a0 / crushed.alpha0) == pytest.approx((TO_A0, 9.81))


def test_friction_in_ntc_2018_is_that_of_the_circular():
    """(C8.7.1.2): 0.4·n·(n + 1)·Φ·μ·l²·ts·w, with 80 courses."""
    wall = c.Overturning(level=0, length=5, storeys=[Panel(6, 0.5)], cross_thickness=0.6)
    old, new = (c.placed_cases(wall, replace(TALL, edition=e), 0)[0].chain.forces[0].f for e in (2008, 2018))
    assert (old, new) == pytest.approx((18 * 0.6 * 36 * 0.4 / 2.5, 0.4 * 80 * 81 * 1.25 * 0.4 * 0.06**2 * 0.6 * 18))


def test_the_demand_at_mid_height_is_asked_of_every_chain():
    """The upper storey alone governs at the base; both storeys together fail with the demand at 7 m."""
    storeys = [Panel(3.5, 0.3, floor=40, tie=20), Panel(3.5, 0.3, floor=40, tie=200)]
    wall = c.VerticalBending(level=3.5, length=5, storeys=storeys)
    found = c.assess(wall, TALL)
    whole = min(case_ratio(wall.case(float(z)), TALL) for z in np.linspace(0.1, 6.9, 681))
    assert min(mode.mid_height_ratio for mode in found.modes) == pytest.approx(whole / 2, rel=1e-4)
    assert (found.verdict, found.open_points) == (Verdict.INCOMPLETE, ["mid-height", "tie spacing"])
    assert c.assess(wall, replace(TALL, accept="Mid-height; tie spacing")).verdict is Verdict.PASSES


def test_a_wall_tied_at_its_top_folds_below_the_tie():
    """Without a load on top the hinge rises to it, as far as 0.98·h, where α0 = 2·t/(0.98·h)."""
    wall = c.Overturning(level=7, length=4, storeys=[Panel(3.5, 0.12, tie=100)])
    found = c.assess(wall, TALL)
    assert found.governing.folds and found.verdict is Verdict.FAILS
    assert float(found.governing.check.alpha0) == pytest.approx(2 * 0.12 / (0.98 * 3.5), rel=1e-6)


@pytest.mark.parametrize(
    ("wall", "point", "cured"),
    [
        (
            c.VerticalBending(level=0, length=1, storeys=[Panel(3, 0.3)]),
            "held top",
            {"storeys": [Panel(3, 0.3, tie=5)]},
        ),
        (c.ConfinedArching(level=0, length=4, height=1, thickness=0.4, arch_strength=2), "abutments", {"abutment": 50}),
        (
            c.Wedges(level=0, length=2, storeys=[Panel(3, 0.3)], wedges=2, angle=45, side_thickness=0.4),
            "solid wedges",
            {"storeys": [Panel(3, 0.7)]},
        ),
        (
            c.Strip(level=0, length=9, storeys=[Panel(3, 0.62, 1.5, 1.6, 0)], width=2),
            "openings",
            {"opening_offset": 4},
        ),
        (c.Parapet(level=0, length=1, height=1, thickness=3), "thickness", {"thickness": 0.3}),
    ],
)
def test_a_pass_that_rests_on_an_assumption_is_incomplete(wall, point, cured):
    site = Building(2.2, "B", 30, 8, period=0.3)
    found = c.assess(wall, site)
    assert (found.verdict, found.open_points) == (Verdict.INCOMPLETE, [point])
    assert c.assess(wall, replace(site, accept=[point])).verdict is Verdict.PASSES
    assert c.assess(replace(wall, **cured), site).verdict is Verdict.PASSES


def test_a_block_that_needs_more_than_the_friction_of_its_bed_may_slide():
    block = c.Parapet(level=10.5, length=1, height=0.5, thickness=0.5)
    assert c.assess(block, TALL).open_points == ["sliding"]  # It needs α = 4.63/7.27.
    assert c.assess(block, replace(TALL, ag=2)).verdict is Verdict.PASSES


@pytest.mark.parametrize(("share", "verdict"), [(0.999, Verdict.PASSES), (1.001, Verdict.FAILS)])
def test_the_verdict_turns_at_the_target(share, verdict):
    site = replace(HOUSE, target=share * 0.2 * TO_A0 / AT_TOP)
    assert c.assess(c.Parapet(level=7, length=1, height=1, thickness=0.2), site).verdict is verdict


def test_a_vault_by_the_moments_of_one_half():
    """The haunch's fill, summed in strips, and a parabolic arch under a spread load: H = q·l²/(8·f)."""
    x = (np.arange(20000) + 0.5) / 20000 * 2.5
    strips = (6 + 15 * 1.2 * (1 - x / 2.5) ** 2) * 2.5 / 20000
    vault = Vault(2.5, 5, 1.2, 6, 15)
    assert (vault.weight, vault.thrust) == pytest.approx((strips.sum(), strips @ x / 1.2))
    assert Vault(2.5, 5, 1.2, 6).thrust == pytest.approx(6 * 25 / 9.6)


def test_a_vault_acts_with_its_mass_at_the_springing():
    vault = Vault(springing=2.5, span=4, rise=1, load=3, length=2, arm=0.7)
    wall, own = c.Overturning(level=0, length=3, storeys=[Panel(4, 0.8)], vaults=[vault]), 18 * 3 * 4 * 0.8
    assert alpha(wall.case(0)) == pytest.approx((own * 0.4 + 12 * 0.7 - 12 * 2.5) / (own * 2 + 12 * 2.5))
    assert alpha(wall.case(2.5)) == pytest.approx(0.8 / 1.5)
    held = c.VerticalBending(level=0, length=3, storeys=wall.storeys, vaults=[replace(vault, springing=2)])
    assert alpha(held.case(2)) == pytest.approx((own * 0.8 + 12 * 0.7 - 12 * 2) / (own + 12 * 2))


@pytest.mark.parametrize(
    ("changed", "says"), [({"springing": 5}, "spring from"), ({"length": 4}, "spring from"), ({"arm": 1}, "rest on")]
)
def test_a_vault_must_lie_on_its_wall(changed, says):
    with pytest.raises(InputError, match=says):
        c.Overturning(level=0, length=3, storeys=[Panel(4, 0.8)], vaults=[replace(Vault(2, 4, 1, 3), **changed)])


def test_each_of_two_leaves_stands_alone():
    wall = c.TwoLeaves(level=0, length=2, height=3, outer_leaf=0.2, inner_leaf=0.3, core=0.1, top_load=20, arm=0.2)
    outer, inner = wall.cases(0, {})
    assert alpha(outer) == pytest.approx(0.2 / 3 * 0.2 / 0.3)
    assert alpha(inner) == pytest.approx((32.4 * 0.15 + 20 * 0.2) / (43.2 * 1.5 + 20 * 3))
    folded = replace(wall, held=True).cases(1.5, {})[0]
    assert (alpha(folded), folded.part.en) == (pytest.approx(4 * 0.2 / 3 * 0.2 / 0.3), "outer leaf")


GABLE = c.Gable(level=7, length=11, height=3.9, thickness=0.15)
FACADE = c.Overturning(level=0, length=6, storeys=[Panel(3, 0.5, floor=40), Panel(3, 0.45, floor=30)])


def test_ties_do_not_save_a_thin_gable():
    pulled, braced = (c.propose(replace(GABLE, braced=braced), HOUSE, OWN) for braced in (False, True))
    assert pulled.ratio == pytest.approx(0.075 / 1.3 * TO_A0 / AT_TOP)
    assert (pulled.verdict, braced.verdict) == (Verdict.FAILS, Verdict.FAILS)
    assert min(braced.modes, key=lambda mode: mode.ratio).folds


def test_no_plate_fits_at_an_apex():
    stout = replace(GABLE, thickness=0.5, height=3.2, braced=True)
    at_apex, lower = (c.propose(replace(stout, tie_height=z), replace(HOUSE, ag=0.96), OWN) for z in (3.2, None))
    assert at_apex.ratio >= 1
    assert (at_apex.ties[0].room, at_apex.verdict, lower.verdict) == (0, Verdict.FAILS, Verdict.PASSES)


def test_placeholder_strengths_hold_back_only_a_proposal_that_needs_them():
    site = replace(HOUSE, ag=1.3)
    assert c.assess(FACADE, site).verdict is Verdict.FAILS
    assert c.propose(FACADE, site).open_points == ["strengths"]
    assert c.propose(FACADE, site, OWN).verdict is Verdict.PASSES
    assert c.propose(FACADE, replace(site, accept="strengths")).verdict is Verdict.PASSES
    assert c.propose(FACADE, replace(site, target=0.5)).verdict is Verdict.PASSES


@pytest.mark.parametrize("design", [replace(OWN, fy=4), replace(OWN, fc=0.01), replace(OWN, depth=0.25)])
def test_a_bar_or_a_plate_that_cannot_be_built_fails_the_proposal(design):
    found = c.propose(FACADE, replace(HOUSE, ag=2), design)
    assert found.ratio >= 1 - 1e-9
    assert found.verdict is Verdict.FAILS


def test_a_tie_at_the_middle_floor_stops_the_fold_that_the_top_tie_leaves():
    wall = c.Overturning(level=7, length=5, storeys=[Panel(3.5, 0.3), Panel(3.5, 0.3, floor=10, tie=300)])
    site = replace(TALL, ag=1)
    assert c.assess(wall, site).governing.folds
    forces = c.entry_ties(wall, site, 1)
    assert forces["T2"] == 0
    assert min(mode.ratio for mode in c.modes(wall, site, forces)) == pytest.approx(1, abs=1e-4)


def test_the_nonlinear_check_searches_the_hinges_that_fail_the_linear_one():
    site = Building(2.0, "B", 7, 2, period=0.5)
    wall = c.Parapet(level=3, length=1, height=5, thickness=0.3)
    at_base = nonlinear_check(wall.case(0), site).ratio
    grid = [c.placed_cases(wall, site, float(z))[0] for z in np.linspace(0, 3.9, 40)]
    least = min(nonlinear_check(case, site).ratio for case in grid if case_ratio(case, site) < 0.99 * at_base)
    found, _ = least_displacement_ratio(wall, site, [0], Restraints(), 0.99 * at_base)
    assert found <= least * 1.001 < 0.99 * at_base


def random_entry(draw):
    def some(most):
        return draw.choice([None, draw.uniform(0.1, most)])

    level, t = draw.uniform(0, 9), draw.uniform(0.25, 0.7)
    storeys = [
        Panel(
            draw.uniform(2.5, 4),
            t,
            floor=some(60),
            arm=some(t),
            mass=some(20),
            thrust=some(6),
            drop=some(2),
            tie=some(25),
        )
        for _ in range(2)
    ]
    wall = {
        "level": level,
        "length": 9,
        "storeys": storeys,
        "vaults": [Vault(draw.uniform(1, 4.9), 3, 1, 2)][: draw.randrange(2)],
    }
    height = draw.uniform(1, 8)
    loads = {"top_load": some(30), "arm": some(t), "thrust": some(2), "load_height": some(height)}
    top = {"level": level, "length": 4, "height": height, "thickness": t, "tie": some(9), "tie_height": some(height)}
    return draw.choice(
        [
            c.Overturning(**wall, cross_thickness=some(0.6)),
            c.Strip(**wall, width=2, spread=15),
            c.Diagonal(**wall, angle=35),
            c.VerticalBending(**wall),
            c.Corner(level=level, storeys=storeys, angle=30, side_angle=20, side_thickness=0.4),
            c.Gable(**top, **loads, eaves=some(0.9 * height), braced=draw.random() < 0.5),
            c.Parapet(**top, **loads),
            c.TwoLeaves(level=level, length=3, height=height, outer_leaf=0.2, inner_leaf=t, held=draw.random() < 0.5),
        ]
    )


@pytest.mark.parametrize("seed", range(40))
def test_brute_force_finds_no_weaker_hinge_or_direction(seed):
    draw = random.Random(seed)
    entry, site = random_entry(draw), replace(TALL, edition=draw.choice([2008, 2018]), period=None)
    top = getattr(entry, "top", None) or entry.height
    heights = np.linspace(0.01 * top, 0.975 * top, 120)
    brute = min(case_ratio(case, site) for z in heights for case in c.placed_cases(entry, site, float(z)))
    assert c.assess(entry, site).ratio <= brute + 1e-6 * max(abs(brute), 1)


@pytest.mark.parametrize("seed", range(30))
def test_brute_force_finds_no_weaker_fold(seed):
    entry, site = random_entry(random.Random(seed)), replace(TALL, moving_only=True)
    ties = {anchor.name: 5.0 for anchor in c.anchors(entry, site)}
    cases = (
        case
        for fold in entry.folds(ties)
        for low, high in fold.spans()
        for z in np.linspace(low, high, 25)
        for case in c.placed_cases(fold, site, float(z), ties)
    )
    brute = min((case_ratio(case, site) for case in cases), default=math.inf)
    found = min((mode.ratio for mode in c.modes(entry, site, ties) if mode.folds), default=math.inf)
    assert found <= brute + 1e-4 * max(abs(brute), 1)
