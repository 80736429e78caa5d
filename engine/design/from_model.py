"""The design's tables of walls and storeys, as far as a described building gives them directly."""

from collections.abc import Mapping

from engine.design.earthquake import SITE_KEYS, TARGET
from engine.design.inputs import Value
from engine.guards import require
from engine.model.building import Building
from engine.model.storey import Diaphragm
from engine.model.wall import Wall
from engine.text import fold

SITE = "site"
"""The table of one row that holds the site and the target of a building, under the keys of a design."""

_SKEW = 0.001
"""The sine up to which a wall lies along an axis."""


def _wall_row(building: Building, wall: Wall) -> dict[str, Value]:
    cos, sin = wall.direction
    runs_to_the_roof = wall.first == 1 and wall.last in (None, building.storey_count)
    is_plain = min(abs(cos), abs(sin)) <= _SKEW and runs_to_the_roof and not wall.top_load
    require(is_plain, "wall_not_for_design_table", name=wall.name)
    openings = [one.width for one in building.openings if fold(one.wall) == fold(wall.name) and one.storey in (None, 1)]
    x, y = wall.point(wall.length / 2)
    placed: dict[str, Value] = {"name": wall.name, "direction": "x" if abs(cos) > abs(sin) else "y", "x": x, "y": y}
    return placed | {"kind": "masonry", "thickness": wall.thickness, "length": wall.length, "openings": sum(openings)}


def design_tables(building: Building, further: Mapping[str, Mapping[str, Value]]) -> dict[str, list[dict[str, Value]]]:
    """The tables `walls` and `storeys` of a `Design`, in m, with the openings of the ground storey.

    `further` has the other cells of each wall by its name: `floor_length` and `floor_width`, and any `end_span` and
    `footing`. `check_design` also takes the building's site and target from them, but not its loads or materials.
    """
    require(bool(building.walls), "enter_storeys_and_walls")
    rigid = (storey.floor is Diaphragm.RIGID and not storey.shear_stiffness for storey in building.stack)
    require(all(rigid), "design_needs_rigid_floors")
    require(all(1 <= floor.storey <= building.storey_count for floor in building.floors), "no_such_storey")
    names = [fold(wall.name) for wall in building.walls]
    for opening in building.openings:
        require(fold(opening.wall) in names, "no_wall_named", wall=opening.wall)
        require(opening.storey in (None, *range(1, building.storey_count + 1)), "no_such_storey")
    for name in further:
        require(any(wall.name == name for wall in building.walls), "not_in_table", name=name)
    storeys: list[dict[str, Value]] = []
    for number, storey in enumerate(building.stack, start=1):
        areas = ((one.x2 - one.x1) * (one.y2 - one.y1) for one in building.floors if one.storey == number)
        storeys.append({"height": storey.height, "area": sum(areas)})
    walls = [{**_wall_row(building, wall), **further.get(wall.name, {})} for wall in building.walls]
    tables = {"walls": walls, "storeys": storeys}
    if building.ag:
        site = {key: getattr(building.site, name) for key, name in SITE_KEYS.items()}
        tables[SITE] = [site | {TARGET: building.target}]
    return tables
