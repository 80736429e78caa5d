"""Passes that rest on a load in the wrong unit, a level of the wrong datum, or a hinge that is not set back."""

import pytest

from engine.kinematics import catalogue as c
from engine.kinematics.catalogue.leaves import TwoLeaves
from engine.kinematics.catalogue.proportions import entry_slips
from engine.kinematics.chain import Chain, Joint, JointKind, Load
from engine.kinematics.judged import judged_check
from engine.seismic.action import Edition
from engine.seismic.building import Building
from tests.support import Computed, kw
from tests.workbook_templates.test_further_points import INCOMPLETE, asks, outlined
from workbook_templates.project import Project
from workbook_templates.templates.catalogue import ChainInput, EntryInput, catalogue_book
from workbook_templates.templates.outline import Outlined

pytestmark = pytest.mark.slow

BAND = {"level": 3.5, "length": 5, "height": 1.5, "thickness": 0.45}


def house(ag, period=0.3):
    return Building(ag, "B", 10.5, 3, period)


def strip(**loads):
    return c.Strip(level=3.5, length=5, width=5, storeys=[c.Storey(3, 0.45, **loads)])


def arch(**loads):
    return c.Arching(**BAND, side_thickness=0.45, side_height=3, **loads)


def leaves(**loads):
    return TwoLeaves(level=7, length=5, height=3.5, outer_leaf=0.15, inner_leaf=0.15, **loads)


@pytest.mark.parametrize(
    ("wall", "load", "right", "factor", "name"),
    [
        (strip, "floor", 30, 100, "heavy load"),
        (leaves, "outer_load", 10, 100, "heavy load"),
        (arch, "side_weight", 40, 100, "heavy load"),
        (strip, "tie", 10, 100, "strong tie"),
        (arch, "tie", 20, 100, "strong tie"),
        (strip, "thrust", 8, 0.01, "light load"),
        (leaves, "mass", 30, 0.01, "light load"),
    ],
)
def test_a_load_in_another_unit_is_doubted(wall, load, right, factor, name):
    assert [entry_slips(wall(**{load: right * times}), house(1.2)) for times in (1, factor)] == [[], [name]]


@pytest.mark.parametrize(("floor", "doubted"), [(30, False), (600, False), (3000, True)])
def test_a_typed_floor_is_judged_against_the_wall_under_it(floor, doubted):
    assert kw("KW_SLIP", "weight", [[121.5, 1.5, 0.225], [floor, 3, 0.35]]) == doubted


def test_a_top_at_the_hinge_gives_way_to_the_displacements():
    """The wall is 4·0.875 m high, and has 0.896 at mid-height."""
    loads = ([39.4, 39.4, 5], [0.875, 0.875, 0], [0.125, 0.375, 0.375])
    assert "mid-height" in judged_check(*loads, 3.5, house(2.8), top=3.5).open_points
    assert kw("KW_HELD_HEIGHT", *loads, 3.5, 3.5) == pytest.approx(3.5)


@pytest.mark.slow
def test_every_hinge_is_weighed_at_mid_height_and_a_sheet_doubts_a_load():
    """By moments, the triangle above 4.534 m has 0.915."""
    wall = c.Diagonal(level=3.5, length=10, angle=30, storeys=[c.Storey(3.5, 0.3)] * 2)
    sheets = [EntryInput("D", wall), EntryInput("L", leaves(top_load=1000))]
    book = Computed(catalogue_book(Project(house(0.9, 0.45)), sheets, "en").to_bytes())
    assert book.value("D", "Nonlinear condition, 475 years") == INCOMPLETE and asks(book, "D", "mid-height")
    assert asks(book, "L", "heavy load") and not asks(book, "D", "heavy load")


@pytest.mark.slow
def test_an_outline_does_not_allow_for_crushing():
    site = Building(1.0, "B", 7, 2, 0.3, confidence_factor=1, crushing=True, edition=Edition.NTC_2018)
    book = outlined(site, Outlined("Parapet", 7, 0.3, 0, [(0, 0), (5, 0), (5, 1.5), (0, 1.5)]))
    assert book.value("G", "FC") == 1.35


@pytest.mark.slow
def test_a_hinge_well_above_the_level_is_doubted():
    """a0* = 0.15·9.81/1.35 = 1.09, against 0.72 at the ground and 1.54 at 7 m."""
    chain = Chain([Joint(JointKind.HINGE, 1, (0, 0, 7))], [Load("G", 50, (0.15, 0, 8))])
    sheets = [ChainInput("Low", chain, 0), ChainInput("High", chain, 7)]
    book = Computed(catalogue_book(Project(house(1.2)), sheets, "en").to_bytes())
    assert asks(book, "Low", "hinge level") and not asks(book, "High", "hinge level")
