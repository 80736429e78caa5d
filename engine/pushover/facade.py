"""A wall of a described building as the catalogue's façade, with the loads that the pushover gives it."""

from dataclasses import replace
from typing import Any

from engine.guards import require
from engine.kinematics import catalogue
from engine.model import Building
from engine.pushover.loads import floor_loads
from engine.pushover.mesh import Panel, mesh
from engine.text import fold


def _storey(panel: Panel, resting: float) -> catalogue.Storey:
    """Its openings become one band of the same total width, area and centroid."""
    height = panel.outline.height
    storey = catalogue.Storey(height, panel.wall.thickness, floor=resting or None)
    if not panel.openings:
        return storey
    width, area = sum(box.width for box in panel.openings), sum(box.width * box.height for box in panel.openings)
    centroid = sum(box.width * box.height * (box.z0 + box.z1) / 2 for box in panel.openings) / area - panel.outline.z0
    band = min(area / width, height)
    sill = min(max(centroid - band / 2, 0.0), height - band)
    return replace(storey, opening_width=width, opening_height=band, sill=sill)


def _gable(panel: Panel) -> catalogue.Storey:
    """A storey with the weight and the centroid of a triangle of the wall's masonry that weighs the load on top."""
    wall = panel.wall
    apex = 2 * wall.top_load / (panel.material.unit_weight * wall.thickness)
    height = 2 / 3 * apex
    return catalogue.Storey(height, wall.thickness, opening_width=wall.length / 4, opening_height=height, sill=0.0)


def facade(building: Building, name: str, **options: Any) -> catalogue.Overturning:
    """The named wall over its whole length and height, to check for overturning. Lengths in m, forces in kN.

    Each floor rests at mid-thickness, with the load that its joists give this wall. The load on the wall's top stands
    as a gable, which still needs its own check. Ties in the wall's own plane do not hold it, and are left out.
    `options` are further fields of `Overturning`, such as `cross_thickness`, `bonded` or `strength`.
    """
    walls = mesh(building)
    panels = next((panels for panels in walls if fold(panels[0].wall.name) == fold(name)), [])
    require(bool(panels), "no_wall_named", wall=name)
    unit_weights = {panel.material.unit_weight for panel in panels}
    require(len(unit_weights) == 1 and min(unit_weights) > 0, "facade_needs_one_unit_weight", wall=name)

    joists, storeys = floor_loads(building, walls), []
    for panel, above in zip(panels, [*panels[1:], None], strict=True):
        resting = sum(load for carrier, _, load in joists if carrier is panel)
        if above is not None and above.wall is not panel.wall:
            resting += panel.wall.top_load * panel.wall.length
        storeys.append(_storey(panel, resting))
    if panels[-1].wall.top_load:
        storeys.append(_gable(panels[-1]))
    # The entry counts the friction over its whole height, also where no cross wall stands.
    stands_clear = len(storeys) > min(map(len, walls))
    require(not (stands_clear and options.get("cross_thickness")), "no_friction_above_cross_walls", wall=name)
    level = max(building.height - building.levels[-1], 0.0)
    length, unit_weight = panels[0].wall.length, unit_weights.pop()
    return catalogue.Overturning(level=level, length=length, unit_weight=unit_weight, storeys=storeys, **options)
