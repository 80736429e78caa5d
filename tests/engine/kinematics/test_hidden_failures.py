"""Slips in a chain's coordinates, and ways to fail that lie beside an entry's own hinges. By moments and forces."""

import math
from dataclasses import replace

import pytest

from engine.kinematics import catalogue as c
from engine.kinematics.activation import case_ratio
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue import Panel, TieDesign, Vault
from engine.kinematics.catalogue.alternatives import ratio_without
from engine.kinematics.catalogue.folding import folded
from engine.kinematics.catalogue.spacing import least_count
from engine.kinematics.chain import Case, Chain, Joint, JointKind, Load, LoadKind, PointForce
from engine.kinematics.judged import judged_check
from engine.kinematics.typed_chain import azimuth_of_motion, chain_slips, ratio_along_motion
from engine.kinematics.virtual_work import Force
from engine.seismic.building import Building
from tests.support import Computed
from workbook_templates.examples.catalogue import EXAMPLES
from workbook_templates.project import Project
from workbook_templates.templates.catalogue import ChainInput, EntryInput, catalogue_book

TO_A0 = 9.81 / 1.35
HOUSE = Building(1.2, "B", 6, 2, period=0.3)
"""The demand at 3 m is 1.08."""
LOW = Building(1.5, "B", 3.3, 1, period=0.1)
"""The demand is 0.9 at the ground, and 1.8·z/H above it."""
WALL = Load("G", 108, (0.2, 2.5, 1.5))


def block(*loads, forces=(), axis=None):
    return Chain([Joint(JointKind.HINGE, 1, (0, 0, 0), direction=axis)], loads, forces)


SKEW = block(Load("G", 108, (-1.27, 2.163, 1.5)), axis=(-0.574, 0.819, 0))
LEFT_BELOW = block(Load("G1", 108, (0.2, 2.5, -1.5)), WALL, Load("P", 40, (0.2, 2.5, 3)))


def test_a_typed_weight_that_moves_backward_withholds_the_pass():
    found = judged_check([108, 108, 40], [-1.5, 1.5, 3], [0.2] * 3, 3, HOUSE)
    assert (found.verdict, found.open_points) == ("incomplete", ("backward",))


@pytest.mark.parametrize(
    ("chain", "slips"),
    [
        (block(WALL, Load("P", 40, (0.3, 2.5, 3), kind=LoadKind.FLOOR)), set()),
        (LEFT_BELOW, {"backward"}),
        (block(WALL, Load("P", 40, (0.2, 2.5, 0))), {"backward"}),
        (block(WALL, forces=[PointForce("H", Force.THRUST, 10, (0, 0, -1))]), {"backward"}),
        (block(WALL, forces=[PointForce("T", Force.TIE, 10, (0, 0, -1))]), set()),
        (block(Load("G", 108, (20, 2.5, 1.5))), {"dy"}),
        (block(WALL, Load("P", 40, (3, 2.5, 3))), {"dy"}),
        (block(WALL, Load("P", 40, (0.3, 2.5, 30))), {"dx"}),
        (block(WALL, forces=[PointForce("F", Force.FRICTION, 500, (0, 0, 1))]), {"tie"}),
        (block(WALL, forces=[PointForce("H", Force.THRUST, 0.005, (0, 0, 3))]), {"thrust"}),
        (block(WALL, forces=[PointForce("H", Force.THRUST, 5, (0, 0, 3), azimuth=90)]), {"thrust"}),
    ],
)
def test_slips_in_coordinates(chain, slips):
    assert chain_slips(chain) == slips


def test_the_examples_show_no_slip():
    chains = [m.chain for example in EXAMPLES.values() for m in example.mechanisms if isinstance(m, ChainInput)]
    assert chains
    assert [chain_slips(chain) for chain in chains] == [set()] * len(chains)


def test_a_skew_hinge_is_weakest_across_itself():
    assert azimuth_of_motion(SKEW) == pytest.approx(35, abs=0.05)
    assert ratio_along_motion(Case(SKEW, 3), HOUSE) == pytest.approx(0.2 / 1.5 * TO_A0 / 1.08, rel=0.01)


def test_the_free_form_sheet_withholds_these_passes():
    chains = {"backward": LEFT_BELOW, "dy": block(Load("G", 108, (20, 2.5, 1.5))), "azimuth": SKEW}
    sheets = [ChainInput(name, chain, 3) for name, chain in chains.items()]
    book = Computed(catalogue_book(Project(HOUSE), sheets, "en").to_bytes())
    assert not book.result.errors
    for name in chains:
        texts = [str(text) for text in book.texts(name)]
        assert any(f"type {name} under" in text for text in texts)
        assert "✓ passes" not in texts


TRIANGLE = c.Diagonal(level=0, length=10, storeys=[Panel(3.3, 0.45, 1.4, 1.9, 0.9, floor=150)], angle=35, strength=0.6)


def test_a_crack_bears_only_outside_the_opening():
    chain, lean = replace(TRIANGLE, opening_offset=0.6).case().chain, math.tan(math.radians(35))
    weight = sum(load.p for load in chain.loads)
    assert chain.joints[0].at[0] == pytest.approx(2 * weight / (3 * 600 * (3.3 - 1.9) * lean))
    assert c.assess(replace(TRIANGLE, opening_offset=0.6), LOW).ratio <= 0.865
    assert ratio_without(TRIANGLE, LOW, Assumption.OPENINGS) <= 0.87


def test_the_plates_of_an_arch_stand_within_its_band():
    sizes = {"length": 6, "height": 0.8, "thickness": 0.38, "side_thickness": 0.25, "side_height": 2.7}
    arch = c.Arching(level=6, side_weight=35, strength=2, **sizes)
    found = c.propose(arch, Building(2, "B", 7, 2, period=0.3), TieDesign(count=3, fv=0.03, fc=1.5))
    assert (found.verdict, found.ties[0].room) == ("fails", pytest.approx((0.8 + 0.25) / 3 - 0.25))


def test_an_entry_that_vouches_for_its_plates_knows_their_masonry():
    entries = [m.entry for m in EXAMPLES["house"].mechanisms if isinstance(m, EntryInput) and m.entry.knows_its_ties]
    for entry in entries:
        assert all(math.isfinite(place.width + place.cover) for place in c.anchors(entry, HOUSE))


VAULTED = {"level": 0, "length": 6, "vaults": [Vault(3.1, 2.5, 0.5, 4, arm=0.85)]}


@pytest.mark.parametrize(("entry", "tie"), [(c.VerticalBending, None), (c.VerticalBending, 80), (c.Overturning, 80)])
def test_a_vault_pushes_out_the_courses_under_a_held_top(entry, tie):
    weight, thrust = 6 * (4 * 2.5 / 2 + 18 * 0.2), 6 * 4 * 2.5**2 / (8 * 0.5)
    expected = (0.577 * weight - thrust) / weight * TO_A0 / (1.8 * 3.1 / 3.3)
    wall = entry(storeys=[Panel(3.3, 1.0, tie=tie)], **VAULTED)
    assert ratio_without(wall, LOW, Assumption.SLIDING) == pytest.approx(expected, rel=1e-3)


def test_a_free_top_can_slide():
    wall = c.VerticalBending(storeys=[Panel(3.3, 1.0)], **VAULTED)
    assert {"held top", "sliding"} <= set(c.assess(wall, LOW).open_points)


def test_no_band_joins_ties_between_the_windows():
    def count(entry, *opening, **more):
        wall = entry(level=0, length=6, storeys=[Panel(4, 0.45, *opening)], **more)
        return least_count(wall.new_tie_bands(), {"T1": 30}, 0.1)

    assert count(c.VerticalBending, 3.3, 1.8, 0.9) is None
    assert count(c.Overturning, 3.3, 1.8, 0.9, anchor_depth=2) is None
    over_the_lintel = 100 * 1.2 * 0.45**2 / 6
    assert count(c.VerticalBending, 3.3, 1.0, 0.8) == math.ceil(math.sqrt(30 * 6 / (8 * over_the_lintel)))


@pytest.mark.parametrize("foot", [0.4, 0.9, 2.0])
@pytest.mark.parametrize("vaults", [[], [Vault(3.4, 3, 0.8, 2)]])
@pytest.mark.parametrize("opening", [(), (4.6, 2.4, 0.9)])
def test_mid_height_bounds_a_fold_that_starts_above_its_floor(opening, vaults, foot):
    wall = c.VerticalBending(level=0, length=6, storeys=[Panel(4, 0.5, *opening, floor=20)], vaults=vaults)
    site = Building(2, "B", 4, 1, period=0.2, moving_only=True)

    def least(bottom, level):
        hinges = [z for z in (1, 1.5, 2, 2.5, 3, 3.4, 3.7, 3.9) if z > bottom]
        return min(case_ratio(Case(folded(wall, bottom, z, 4), level), site) for z in hinges)

    assert least(foot, foot) >= least(0, 2) > 0
