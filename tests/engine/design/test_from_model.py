"""The design's tables from a described building."""

import pytest

from engine.design.from_model import design_tables
from engine.guards import InputError
from engine.model.building import Building
from engine.model.storey import Floor, Storey
from engine.model.wall import Opening, Wall


def building(*walls):
    return Building(
        storeys=[Storey(3), Storey(2.8)],
        walls=[Wall("A", 10, 0, 0, 0, 0.3, "M"), Wall("B", 0, 0, 0, 8, 0.25, "M"), *walls],
        openings=[Opening("A", None, 1, 1.2, 1, 1), Opening("A", 1, 4, 1, 0, 2), Opening("A", 2, 6, 2, 1, 1)],
        floors=[Floor(1, 0, 0, 10, 8, 7, "X"), Floor(2, 0, 0, 6, 8, 7, "X"), Floor(2, 6, 0, 10, 4, 7, "X")],
    )


def test_walls_and_storeys_are_taken_over():
    tables = design_tables(building(), {"A": {"floor_length": 10, "floor_width": 2}})
    first, second = tables["walls"]
    assert [first[key] for key in ("direction", "length", "openings", "x", "y", "floor_width")] == [
        "x",
        10,
        2.2,
        5,
        0,
        2,
    ]
    assert [second[key] for key in ("direction", "thickness", "openings", "x", "y")] == ["y", 0.25, 0, 0, 4]
    assert tables["storeys"] == [{"height": 3, "area": 80}, {"height": 2.8, "area": 64}]


@pytest.mark.parametrize("change", [{"y2": 5}, {"first": 2}, {"last": 1}, {"top_load": 5}])
def test_a_wall_that_the_table_cannot_hold_is_refused(change):
    wall = Wall(**{"name": "C", "x1": 0, "y1": 4, "x2": 10, "y2": 4, "thickness": 0.3, "material": "M"} | change)
    with pytest.raises(InputError, match="wall C"):
        design_tables(building(wall), {})
