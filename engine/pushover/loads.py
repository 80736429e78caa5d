"""Weights of walls and floors: which piers carry them, and where their masses lie in plan."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from engine.guards import InputError, require
from engine.model import Building, Floor, Span, Wall
from engine.pushover.mesh import SLIVER, Panel, demand
from engine.text import Text

_SLICE = 0.25
"""m. Walls and floors are taken in slices no wider than this."""

_REACH = 0.5
"""m. A wall's axis may lie this far outside a floor that it carries, or half of its thickness if that is more."""

Resting: TypeAlias = tuple[Panel, float, float]
"""A load on a panel's top: the panel, s in m, and kN."""


@dataclass
class Weights:
    """`swaying` holds (level, x, y, kN)."""

    resting: list[Resting] = field(default_factory=list)
    swaying: list[tuple[int, float, float, float]] = field(default_factory=list)


def _slices(start: float, end: float, widest: float = _SLICE) -> Iterator[tuple[float, float]]:
    """The middle and the width of each."""
    count = max(math.ceil((end - start) / widest - 1e-9), 1)
    width = (end - start) / count
    return ((start + (index + 0.5) * width, width) for index in range(count))


def _add_wall(weights: Weights, panels: Sequence[Panel]) -> None:
    """Each half of a storey goes to its nearer level, so a pier's axial force is that at mid-storey."""
    for index, panel in enumerate(panels):
        wall, outline = panel.wall, panel.outline
        middle = (outline.z0 + outline.z1) / 2
        topmost = index + 1 == len(panels) or panels[index + 1].wall is not wall
        edges = sorted({0.0, outline.s1, *(s for box in panel.openings for s in (box.s0, box.middle, box.s1))})
        for s, width in (piece for start, end in pairwise(edges) for piece in _slices(start, end)):
            for carrier, low, high in ((index, middle, outline.z1), (index - 1, outline.z0, middle)):
                void = sum(max(min(high, o.z1) - max(low, o.z0), 0) for o in panel.openings if o.s0 < s < o.s1)
                weight = panel.material.unit_weight * wall.thickness * (high - low - void) * width
                weight += wall.top_load * width if topmost and carrier == index else 0
                if carrier >= 0:
                    weights.resting.append((panels[carrier], panel.pier_at(s).middle, weight))
                    weights.swaying.append((carrier + 1, *wall.point(s), weight))


def _reaches(wall: Wall, place: float, start: float, end: float) -> bool:
    reach = max(_REACH, wall.thickness / 2 + SLIVER)
    return start - reach <= place <= end + reach


def _require_held(panel: Panel, floors: Sequence[Floor]) -> None:
    """The frame joins every wall to its floor, so a wall that stands apart would lend it a strength it cannot have."""
    wall, above = panel.wall, [floor for floor in floors if floor.storey == panel.storey]
    points = (wall.point(s) for s, _ in _slices(0, wall.length))
    demand(
        any(_reaches(wall, x, f.x1, f.x2) and _reaches(wall, y, f.y1, f.y2) for x, y in points for f in above),
        wall.name,
        panel.storey,
        "no_floor_above_storey_reaches",
    )


def _supports(panels: Sequence[Panel], axis: int, across: float) -> Iterator[tuple[float, float, Panel]]:
    """Where a joist along `axis` crosses walls: its own coordinate, s, and the wall."""
    for panel in panels:
        wall = panel.wall
        slope = wall.direction[1 - axis]
        if abs(slope) > 0.3:
            s = (across - wall.point(0)[1 - axis]) / slope
            if -wall.thickness <= s <= wall.length + wall.thickness:
                yield wall.point(s)[axis], s, panel


def _joists(floor: Floor, panels: Sequence[Panel], axis: int, load: float) -> Iterator[Resting]:
    """Each joist gives every wall that it crosses the load up to halfway to the next."""
    extents = ((floor.x1, floor.x2), (floor.y1, floor.y2))
    start, end = extents[axis]
    for across, width in _slices(*extents[1 - axis]):
        crossed = [found for found in _supports(panels, axis, across) if _reaches(found[2].wall, found[0], start, end)]
        if not crossed:
            place = f"{'yx'[axis]} = {across:.2f}"
            raise InputError(Text("floor_rests_on_no_wall", storey=floor.storey, place=place))
        crossed.sort(key=lambda found: found[0])
        bounds = [start, *(min(max((a[0] + b[0]) / 2, start), end) for a, b in pairwise(crossed)), end]
        for (_, s, panel), (low, high) in zip(crossed, pairwise(bounds), strict=True):
            yield panel, panel.pier_at(s).middle, load * width * (high - low)


def floor_loads(building: Building, walls: Sequence[Sequence[Panel]]) -> list[Resting]:
    """What the floors and the roof put on the walls."""
    storeys = range(1, building.storey_count + 1)
    require(
        {floor.storey for floor in building.floors} == set(storeys), "floor_roof_above_each_storeys", count=len(storeys)
    )
    for panel in (panel for panels in walls for panel in panels):
        _require_held(panel, building.floors)
    resting: list[Resting] = []
    for floor in building.floors:
        under = [panels[floor.storey - 1] for panels in walls if len(panels) >= floor.storey]
        axes = {Span.X: [0], Span.Y: [1], Span.BOTH: [0, 1]}[floor.span]
        for axis in axes:
            resting += _joists(floor, under, axis, floor.load / len(axes))
    return resting


def weights_of(building: Building, walls: Sequence[Sequence[Panel]]) -> Weights:
    weights = Weights()
    for panels in walls:
        _add_wall(weights, panels)
    weights.resting += floor_loads(building, walls)
    for floor in building.floors:
        weights.swaying += [
            (floor.storey, x, y, floor.load * dx * dy)
            for x, dx in _slices(floor.x1, floor.x2, 2 * _SLICE)
            for y, dy in _slices(floor.y1, floor.y2, 2 * _SLICE)
        ]
    levels, *_, amounts = np.array(weights.swaying).T
    require(bool((np.bincount(levels.astype(int), amounts)[1:] > 0).all()), "storey_has_no_weight")
    return weights
