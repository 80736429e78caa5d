"""Walls whose weakest hinge is not the obvious one, against moments or a fine grid of hinges."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics.activation import activate, case_ratio
from engine.kinematics.catalogue import Panel
from engine.seismic.building import Building
from tests.support import kw

SITE = Building(2.0, "B", 9, 3, period=0.3)
RECORD = [["ag", 2.0], ["soil", "B"], ["height", 9], ["storeys", 3], ["period", 0.3]]


def arguments(name, storeys=(), **dimensions):
    rows = [["" if value is None else value for value in vars(storey).values()] for storey in storeys]
    return name, [list(item) for item in dimensions.items()], rows or "", RECORD


def governing(*entry):
    """Height, z, α0, e*, a0*, demand and ratio."""
    return min((row for row in kw("KW_CATALOGUE_HINGES", *entry, 7) if row[0] != ""), key=lambda row: row[6])


def ties(*entry, target=1):
    return [row[3] for row in kw("KW_CATALOGUE_TIES", *entry, target, 6) if row[0] != ""]


def least_on_a_grid(wall):
    top = sum(storey.height for storey in wall.storeys)
    return min(case_ratio(wall.case(float(hinge)), SITE) for hinge in np.linspace(0.01, 0.98 * top, 150))


@pytest.mark.parametrize(("name", "alpha0"), [("parapet", 0.25 / 1.5), ("chimney", 0.25 / 1.5), ("gable", 0.25)])
def test_the_part_above_a_low_tie_overturns(name, alpha0):
    entry = arguments(name, level=9, length=4, height=2, thickness=0.25, tie=90, tie_height=0.5, braced=True)
    assert governing(*entry)[:3] == pytest.approx([0.5, 9, alpha0])


def test_a_new_tie_placed_low_does_not_mend_the_part_above_it():
    entry = arguments("parapet", level=6, length=4, height=2, thickness=0.25, tie_height=0.5, braced=True)
    assert kw("KW_CATALOGUE_MENDED", *entry, [500])[0][0] == pytest.approx(0.25 / 1.5)


def test_a_load_placed_low_does_not_steady_the_part_above_it():
    entry = arguments("parapet", level=6, length=4, height=2, thickness=0.25, top_load=80, load_height=0.2)
    assert governing(*entry)[2] == pytest.approx(0.25 / 1.8)


def test_a_gable_on_top_of_the_building_takes_the_demand_there():
    entry = arguments("gable", level=9, length=6, height=3, thickness=0.3, eaves=0.5)
    assert [row[1] for row in kw("KW_CATALOGUE_HINGES", *entry, 2)] == [9, 9]
    above = arguments("gable", level=9.5, length=6, height=3, thickness=0.3)
    assert governing(*above)[5] == pytest.approx(6 * 9 / 7 / 2)


def test_a_chimney_overturns_across_its_shorter_side():
    with pytest.raises(InputError, match="shorter"):
        c.Chimney(level=0, length=0.4, height=2, thickness=0.9)


def test_a_hinge_between_the_floors_can_govern_without_friction():
    """A plain wall above z has α0 = t/(9 − z), and its demand grows with z."""
    wall = c.Overturning(level=3, length=4, storeys=[Panel(6, 0.4)])
    assert c.critical_hinge(wall, SITE) == pytest.approx(1.5, abs=1e-3)


@pytest.mark.parametrize(
    "wall",
    [
        c.Overturning(level=0, length=6, storeys=[Panel(3, 0.5, tie=80), Panel(3, 0.5, 4, 1.8, 0.9), Panel(3, 0.5)]),
        c.Wedges(level=3, length=5, storeys=[Panel(3, 0.4, floor=40)] * 2, wedges=2, angle=40, side_thickness=0.4),
        c.Strip(level=3, length=9, storeys=[Panel(3, 0.5, thrust=9, drop=1), Panel(3, 0.4)], width=1, spread=20),
        c.VerticalBending(level=3, length=4, storeys=[Panel(4, 0.4, 3, 2, 1, floor=9, thrust=25, drop=0.45)]),
    ],
)
def test_no_hinge_is_worse_than_the_critical_one(wall):
    assert case_ratio(wall.case(c.critical_hinge(wall, SITE)), SITE) <= least_on_a_grid(wall) + 1e-9


def test_a_thin_storey_folds_alone_on_a_thick_one():
    entry = arguments("bending", [Panel(3, 0.9, floor=90, tie=200), Panel(4, 0.15, floor=2)], level=0, length=1)
    n = 2 / (18 * 0.15 * 4)
    _, z, alpha0, *_ = governing(*entry)
    assert z == 3
    assert alpha0 == pytest.approx(0.15 / 4 * (math.sqrt(2 + 2 * n) + math.sqrt(n)) ** 2, rel=0.01)


def test_a_vault_folds_the_lower_storey_under_a_tied_floor():
    """Hinge at the thrust, h/2: the weights rise by W·t + 1.5·N·t, and the thrust and W/2 move by h/2."""
    storeys = [Panel(4, 0.4, thrust=20, drop=2, tie=500), Panel(3, 0.4)]
    hinge, _, alpha0, *_ = governing(*arguments("bending", storeys, level=0, length=1))
    assert (hinge, alpha0) == pytest.approx((2, (28.8 * 0.4 + 1.5 * 21.6 * 0.4 - 40) / 28.8), rel=1e-3)


@pytest.mark.parametrize("more", [{}, {"cross_thickness": 0.5}, {"strength": 1.2}])
def test_the_ties_asked_for_reach_the_target_at_every_hinge(more):
    storeys = [Panel(3, 0.5, 4, 2, 0.8, 60, thrust=20, drop=1.1), Panel(3, 0.45, floor=50), Panel(3, 0.3, mass=30)]
    forces = ties(*arguments("overturning", storeys, level=0, length=6, **more))
    tied = [replace(storey, tie=force) for storey, force in zip(storeys, forces, strict=True)]
    assert least_on_a_grid(c.Overturning(level=0, length=6, storeys=tied, **more)) == pytest.approx(1.01, abs=0.01001)
    assert max(forces) < 50


def test_the_tie_asked_for_in_bending_reaches_the_target():
    storeys = [Panel(3.1, 0.25, floor=10), Panel(2.9, 0.25, floor=12)]
    entry = arguments("bending", storeys, level=3, length=4)
    tied = [replace(storeys[0], tie=ties(*entry, target=1.2)[0]), storeys[1]]
    assert governing(*arguments("bending", tied, level=3, length=4))[6] == pytest.approx(1.2, abs=1e-6)


ARCH = {"level": 9, "length": 6, "height": 0.6, "thickness": 0.3, "side_thickness": 0.3, "side_height": 3}


def test_a_new_tie_also_crushes_the_hinges_of_an_arch():
    entry, weight = arguments("arching", **ARCH, strength=1), 18 * 6 * 0.6 * 0.3
    (force,) = ties(*entry)
    rise = 0.3 - 2 * 2 * force / (3 * 1000 * 0.6)
    assert 8 * force * rise / 6 / weight * 9.81 / 1.35 == pytest.approx(6 * 9 / 7 / 2, rel=1e-5)


def test_no_tie_makes_an_arch_stronger_than_its_masonry():
    """H·(t − 4H/(3·fd·h)) is greatest at H = 3·fd·h·t/8, where the rise is t/2."""
    entry, most = arguments("arching", **ARCH, strength=0.3), 8 * (3 * 300 * 0.6 * 0.3 / 8) * 0.15 / 6 / 19.44
    assert kw("KW_CATALOGUE_MENDED", *entry, [200])[0][0] == pytest.approx(most)
    assert kw("KW_CATALOGUE_MENDED", *entry, ties(*entry))[3][0] < 1
    assert activate(c.Arching(**ARCH, strength=0.3, tie=200).case().chain).alpha0 == pytest.approx(most)


def test_a_plate_is_sized_for_the_thinner_wall_behind_it():
    wall = c.Overturning(level=0, length=4, storeys=[Panel(3, 0.6), Panel(3, 0.3)])
    corner = c.Corner(level=0, storeys=[Panel(3, 0.6)], angle=30, side_angle=30, side_thickness=0.25)
    assert [anchor.thickness for entry in (wall, corner) for anchor in entry.case().anchors] == [0.3, 0.3, 0.25]


def test_a_gap_in_the_storeys_is_refused():
    name, dimensions, rows, site = arguments("overturning", [Panel(3, 0.4)] * 3, level=0, length=4)
    rows[1] = [""] * len(rows[1])
    assert "storeys, row 2" in kw("KW_WHY", "en", "KW_CATALOGUE_HINGES", name, dimensions, rows, site, 7)


@pytest.mark.parametrize(("offset", "cut"), [(0, 1.2), (1.2, 0.4), (3, 0)])
def test_a_strip_with_its_opening_in_place(offset, cut):
    strip = c.Strip(level=0, length=9, storeys=[Panel(3, 0.4, 1.2, 1, 1.8)], width=2, opening_offset=offset)
    assert activate(strip.case().chain).alpha0 == pytest.approx((6 - cut) * 0.2 / (9 - cut * 2.3))


def test_a_diagonal_crack_through_an_opening():
    """At 45°, the opening from y = 1 to 3 and z = 1 to 2 takes a triangle of 0.5 m² at y = 4/3, z = 5/3."""
    wall = c.Diagonal(level=0, length=9, storeys=[Panel(3, 0.4, 2, 1, 1)], angle=45, opening_offset=1)
    assert activate(wall.case().chain).alpha0 == pytest.approx(4 * 0.2 / (4.5 * (2 - 1) - 0.5 / 3))


def test_an_opening_must_not_cut_a_strip_through():
    with pytest.raises(InputError, match="cuts the strip"):
        c.Strip(level=0, length=9, storeys=[Panel(3, 0.4, 2, 1, 1)], width=1.5, opening_offset=0).case()
