"""Where the new ties of an entry stand, and the room for their plates."""

from dataclasses import replace

import pytest

from engine.kinematics import catalogue as c
from engine.kinematics.catalogue import Panel
from tests.sample_walls import BAND, GABLE, TOP, WALL, solved


def test_the_tie_nearest_to_the_middle_hinge_is_raised_first():
    (fold, *_) = c.Overturning(level=0, length=1, storeys=[Panel(3, 0.4)] * 3).folds({"T3": 5})
    assert [[a.name for a in fold.case(z).anchors] for z in (4, 5)] == [["T1", "T2"], ["T2", "T1"]]


@pytest.mark.parametrize(
    ("entry", "hinge", "places"),
    [
        (c.Overturning(**WALL, anchor_depth=0.5), 0, [(3.5, 0.4, 7.6, 3), (6, 0.4, 8.2, 0.5)]),
        (c.Overturning(**WALL, anchor_depth=0.5), 6, []),
        (c.Overturning(**WALL), 2.6, [(3.5, 0.4, 7.6, 3), (6.5, 0.4, 8.2, 0)]),
        (c.Overturning(**WALL), 2.65, [(6.5, 0.4, 8.2, 0), (3.5, 0.4, 7.6, 3)]),
        (c.Strip(**WALL, width=1.8, spread=45), 4, [(6.5, 0.4, 6.8 * 8.2 / 9, 0)]),
        (c.VerticalBending(**WALL), 2, [(3.5, 0.4, 7.6, 3)]),
        (c.Parapet(**TOP), 0, [(3, 0.4, 5, 0)]),
        (c.Parapet(**TOP, tie_height=1), 0, [(1, 0.4, 5, 2)]),
        (replace(GABLE, anchor_depth=1), 0, [(2, 0.4, 2, 1)]),
        (c.ConfinedArching(**BAND, arch_strength=2), 0, [(0.6, 0.4, 6, 0.8)]),
        (c.Arching(**BAND, side_thickness=0.5, side_height=3), 0, [(0.6, 0.5, 1.7, 0.85)]),
    ],
)
def test_the_height_thickness_width_and_cover_at_each_new_tie(entry, hinge, places):
    found = [(a.at[2], a.thickness, a.width, a.cover) for a in entry.case(hinge).anchors]
    assert found == [pytest.approx(place) for place in places]


def test_new_ties_work_by_their_height_or_their_place_in_the_fold():
    corner = c.Corner(level=0, storeys=[Panel(3, 0.5)], angle=30, side_angle=30, side_thickness=0.5)
    free = c.Arching(**BAND, side_thickness=0.5, side_height=3)
    held = c.VerticalBending(level=0, length=1, storeys=[Panel(3, 0.4)])
    for entry in (corner, c.Diagonal(level=0, length=9, storeys=corner.storeys, angle=30)):
        existing = replace(entry, storeys=[Panel(3, 0.5, tie=2)])
        assert solved(entry.cases(0, {"T1": 2})[0]) == pytest.approx(solved(existing.case()))
    assert solved(free.cases(0, {"T1": 2})[0])[0] == pytest.approx(8 * 2 * 0.4 / 6 / 57.6)
    for hinge, travel in ((1, 0.75), (2, 1.5)):
        gain = solved(held.cases(hinge, {"T1": 2})[0])[0] - solved(held.case(hinge))[0]
        assert gain == pytest.approx(2 * travel / (21.6 * hinge / 2))


def test_the_room_for_a_plate_and_the_depth_that_leaves_it():
    """Under a gable's slopes, n squares of side s in a row fit where the width at their top edge is n·s."""
    rooms = [replace(GABLE, anchor_depth=depth).case().anchors[0].room(2) for depth in (0.2, 2, 2.8)]
    assert rooms == pytest.approx([0, 4 / 3 - 0.4, 2.5 - 0.4])
    assert c.Gable(**TOP, anchor_depth=2.4).case().anchors[0].room(2) == pytest.approx(4 / (2 + 5 / 6) - 0.4)
    assert replace(GABLE, anchor_depth=2.5).case().anchors[0].room(2) == pytest.approx(5 / 3 - 0.4)
    assert c.Parapet(**TOP, anchor_depth=0.3).case().anchors[0].room(2) == pytest.approx(0.6 - 0.4)
    assert c.Parapet(**TOP, anchor_depth=2).case().anchors[0].room(4) == pytest.approx(1.25 - 0.4)
    low = c.Overturning(level=0, length=1, storeys=[Panel(3, 0.8), Panel(0.8, 0.4)])
    entries = c.Overturning(**WALL), low, c.Parapet(**TOP), GABLE, replace(GABLE, length=1)
    assert [entry.usual_depth(2) for entry in entries] == pytest.approx([0.5, 0.4, 0.35, 1.05, 1.5])
    assert c.Parapet(**TOP, tie_height=1).usual_depth(2) is None
    entries = c.Overturning(**WALL), replace(low, anchor_depth=0.3), GABLE, replace(GABLE, anchor_depth=1)
    assert [entry.above_new_ties() for entry in entries] == [[], [3.5], [], [2]]


def test_which_entries_know_all_that_new_ties_create():
    unknown = {name for name, kind in c.ENTRIES.items() if not kind.knows_its_ties}
    assert unknown == {"corner", "diagonal", "confined_arching", "chimney", "two_leaves"}


def test_the_plates_of_a_facade_share_its_length_below_its_top_storey():
    wall = c.Overturning(level=0, length=1.5, storeys=[Panel(3, 0.8), Panel(3, 0.6), Panel(3, 0.4)])
    assert (wall.case().anchors[0].room(2), wall.usual_depth(2)) == pytest.approx((0.75 - 0.6, (0.6 + 0.4) / 2))
