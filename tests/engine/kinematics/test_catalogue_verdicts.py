"""The verdicts of an entry and of its proposal of ties, just either side of each limit, by moments worked out here."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest

from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue import Panel, TieDesign, Vault, alternatives, assessment
from engine.kinematics.catalogue.assessment import open_points, ratio_without
from engine.kinematics.catalogue.proposal import SizedTie
from engine.kinematics.chain import Anchor
from engine.seismic.building import Building

TO_A0 = 9.81 / 1.35
SITE = Building(2, "A", 60, 1, period=0.3, accept=["period estimate", "storey height"])
"""It asks 1 m/s² up to 24 m, and z/24 above."""
OWN = TieDesign(fv=0.08, fc=1.5)
PARAPET = c.Parapet(level=0, length=4, height=2, thickness=0.4)
FACADE = c.Overturning(level=0, length=5, storeys=[Panel(3, 0.4)])
ARCH = c.ConfinedArching(level=0, length=4, height=1, thickness=0.4, arch_strength=2)
either_side = pytest.mark.parametrize("k", [0.9995, 1.0005], ids=["under", "over"])


def needing(alpha):
    """The site at which one weight near the ground needs this load factor, for a target of 0.8."""
    return replace(SITE, ag=2 * alpha * TO_A0 / 0.8, target=0.8, accept=[*SITE.accept, "ag"])


def outcome(found):
    return found.verdict, found.open_points


@either_side
def test_the_weaker_side_decides(k):
    """A thrust of 0.02 kN takes 0.04 kNm from the 11.52 kNm that hold the wall outward."""
    found = c.assess(replace(PARAPET, thrust=0.02), needing(k * (11.52 - 0.04) / 57.6))
    assert outcome(found) == (("fails", []) if k > 1 else ("incomplete", ["light load"]))


@either_side
def test_sliding_is_weighed_against_the_target(k):
    found = c.assess(replace(PARAPET, height=0.5), needing(k * 0.577))
    assert outcome(found) == (("incomplete", ["sliding"]) if k > 1 else ("passes", []))


@either_side
def test_a_wall_must_stand_without_its_wedges(k):
    wall = c.Wedges(level=0, length=2, storeys=[Panel(3, 0.3)], wedges=2, angle=45, side_thickness=0.4)
    assert outcome(c.assess(wall, needing(k * 0.1))) == (("incomplete", ["solid wedges"]) if k > 1 else ("passes", []))


@either_side
def test_the_demand_at_mid_height(k):
    """Without a load on top, α0 = 2·t/(0.995·h) at the highest hinge, and e* = 1."""
    wall = c.VerticalBending(level=46.5, length=1, storeys=[Panel(3, 0.3)], bonded=True)
    site = replace(SITE, target=k * 0.6 / 2.985 * TO_A0 / 2, accept=[*SITE.accept, "held top"])
    assert outcome(c.assess(wall, site)) == (("incomplete", ["mid-height"]) if k > 1 else ("passes", []))


@pytest.mark.parametrize(("floor", "tie"), [(None, None), (2, None), (None, 0.5), (2, 0.5)])
def test_a_free_top_is_held_by_its_tie_and_the_friction_of_its_floor(floor, tie):
    """In NTC 2018 it is rigid only if it is bonded."""
    wall = c.VerticalBending(level=0, length=1, storeys=[Panel(2, 0.3), Panel(2, 0.3, floor=floor, tie=tie)])
    p, held = floor or 0, (tie or 0) + 0.4 * (floor or 0)
    work, inertia = 10.8 * 4 + p * 4, 10.8 * 10 + p * 16
    a0 = ((21.6 + p) * 0.15 + 4 * held) / work * TO_A0 * inertia * (21.6 + p) / work**2
    site = replace(SITE, edition=2018)
    assert ratio_without(replace(wall, bonded=True), site, Assumption.HELD_TOP) == pytest.approx(a0)
    assert ratio_without(wall, site, Assumption.HELD_TOP) < 0.9 * a0


@pytest.mark.parametrize(("sill", "centroid"), [(0, (9 - 2.4 * 0.8) / 3.6), (1.4, 1.5)])
def test_a_low_opening_is_worst_within_the_strip_and_a_high_one_clear_of_it(sill, centroid):
    strip = c.Strip(level=0, length=9, storeys=[Panel(3, 0.6, 1.5, 1.6, sill)], width=2)
    assert ratio_without(strip, SITE, Assumption.OPENINGS) == pytest.approx(0.3 / centroid * TO_A0)


def test_openings_are_tried_at_six_places():
    storeys = [Panel(3, 0.6, 0.5, 1.6, 1), Panel(3, 0.6)]
    strip = c.Strip(level=0, length=9, storeys=storeys, width=2)
    triangle = c.Diagonal(level=0, length=9, storeys=storeys, angle=45)
    for wall, places in ((strip, [0, 0.25, 0.5, 0.75, 1, 1.25]), (triangle, [1, 2, 3, 4, 5, 6])):
        assert wall.opening_places() == pytest.approx(places)


def test_a_place_at_which_the_opening_cuts_the_strip_through_is_left_out():
    """Of the places 0, 0.3 … 1.5 m, the first to leave a pier is 0.6 m, with 0.1 m of it."""
    strip = c.Strip(level=0, length=9, storeys=[Panel(3, 0.6, 2, 1, 0)], width=1)
    assert ratio_without(strip, SITE, Assumption.OPENINGS) == pytest.approx(0.3 * 2.1 / (4.5 - 0.45) * TO_A0)


def test_an_alternative_that_cannot_be_worked_out_is_not_passed_over(monkeypatch):
    def refuse(*_):
        raise InputError("crushed")

    monkeypatch.setattr(alternatives, "weakest", refuse)
    with pytest.raises(InputError, match="crushed"):
        ratio_without(c.VerticalBending(level=0, length=1, storeys=FACADE.storeys), SITE, Assumption.HELD_TOP)


@pytest.mark.parametrize(
    ("entry", "made"),
    [
        (FACADE, {}),
        (ARCH, {Assumption.ABUTMENTS: 0}),
        (replace(ARCH, abutment=50), {}),
        (c.Strip(level=0, length=9, storeys=[Panel(3, 0.6)], width=2), {}),
        (c.Strip(level=0, length=9, storeys=[Panel(3, 0.6, 1, 1, 1)], width=2, opening_offset=0), {}),
    ],
)
def test_an_assumption_is_weighed_only_where_it_is_made(entry, made):
    found = {assumption: ratio_without(entry, SITE, assumption) for assumption in Assumption}
    assert found.pop(Assumption.SLIDING) == pytest.approx(0.577 * TO_A0)
    assert {assumption: ratio for assumption, ratio in found.items() if ratio is not None} == made


def test_an_implausible_value_is_named_wherever_it_stands():
    wall = c.Overturning(level=0, length=70, storeys=[Panel(3, 2.5)], vaults=[Vault(2, 4, 1, 3000)])
    found = open_points(wall, replace(SITE, ag=0.2, height=6), c.modes(FACADE, SITE), 0.1)
    assert found == ["ag", "length", "thickness", "load", "sliding"]
    assert outcome(c.assess(replace(PARAPET, length=70), SITE)) == ("incomplete", ["length"])


@pytest.mark.parametrize(
    ("bar", "plate", "room", "buildable"),
    [(32, 0.6, 9, True), (36, 0.6, 9, False), (32, 0.6001, 9, False), (12, 0.3, 0.3, True), (12, 0.3, 0.2999, False)],
)
def test_what_can_be_built(bar, plate, room, buildable):
    assert SizedTie(Anchor("T1", (0, 0, 3), 0.4), 10, bar, plate, 10, room).buildable == buildable


@pytest.mark.parametrize(
    ("own", "design", "depth"),
    [(None, OWN, 0.5), (0.4, OWN, 0.4), (0.4, replace(OWN, depth=0.6, target=0.6), 0.6)],
)
def test_the_ties_of_one_storey(own, design, depth):
    """The wall weighs 108 kN. Each of its two Ø 12 bars yields at 26.6 kN, before its plate of 0.15 m gives way."""
    found = c.propose(replace(FACADE, anchor_depth=own), needing(0.2), design)
    (tie,) = found.ties
    alpha = 0.2 * (design.target or 0.8) / 0.8
    assert (tie.needed, tie.room) == pytest.approx((108 * (1.5 * alpha - 0.2) / (3 - depth), 2 * depth - 0.4))
    assert (tie.bar, tie.plate, tie.provided) == pytest.approx((12, 0.15, 2 * math.pi * 36 * 0.235))
    assert outcome(found) == ("passes", [])


def test_each_tie_takes_its_share_and_a_plate_that_does_not_fit_fails():
    """Each of 2 ties takes 2.16 kN, and needs √(2.16/20) = 0.33 m of plate. There is room for 0.3 m."""
    found = c.propose(replace(FACADE, anchor_depth=0.35), needing(0.204), replace(OWN, fc=0.02))
    (tie,) = found.ties
    assert (tie.plate, tie.provided, tie.room) == pytest.approx((0.35, 2 * 20 * 0.35**2, 0.3))
    assert found.ratio > 0.8 and found.verdict == "fails"


@either_side
def test_a_proposal_fails_where_no_tie_can_help(k):
    """A tie that only pulls leaves the fall inward at α0 = t/h."""
    found = c.propose(replace(PARAPET, thrust=0), needing(k * 0.2), OWN)
    assert (found.ratio, found.verdict) == (pytest.approx(0.8 / k), "fails" if k > 1 else "passes")


@either_side
def test_only_a_proposal_with_ties_rests_on_strengths_and_on_new_mechanisms(k):
    stack = c.Chimney(level=0, length=2, height=2, thickness=0.4, braced=True)
    expected = ("incomplete", ["strengths", "new mechanisms"]) if k > 1 else ("passes", [])
    assert outcome(c.propose(stack, needing(k * 0.2))) == expected


def test_a_proposal_keeps_the_open_points_of_its_wall():
    long = replace(PARAPET, length=70)
    assert outcome(c.propose(long, SITE)) == ("incomplete", ["length"])
    assert outcome(c.propose(long, replace(SITE, accept=[*SITE.accept, "length"]))) == ("passes", [])


def test_one_weak_mode_is_enough_to_open_a_point(monkeypatch):
    def mode(ratio, at_mid_height):
        found = SimpleNamespace(ratio=ratio, mid_height_ratio=at_mid_height, folds=True)
        found.withheld = lambda: found
        return found

    monkeypatch.setattr(assessment, "modes", lambda *_: [mode(2, 2), mode(1.1, 0.9)])
    assert outcome(c.assess(PARAPET, SITE)) == ("incomplete", ["mid-height"])
