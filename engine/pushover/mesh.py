"""Walls cut into piers, spandrels and rigid nodes by their openings."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import TypeVar

from engine.guards import InputError, require
from engine.model import Building, Masonry, Measure, Opening, Wall
from engine.text import Text, fold

SLIVER = 0.05
"""m. Masonry narrower than this is no member."""

_TOUCH = 1e-6
_PLACE = Text("wall_storey")
Placed = TypeVar("Placed", Opening, Measure)


@dataclass(frozen=True)
class Box:
    """A rectangle in a wall's elevation: s along the wall, z above the building's base."""

    s0: float
    s1: float
    z0: float
    z1: float

    @property
    def width(self) -> float:
        return self.s1 - self.s0

    @property
    def height(self) -> float:
        return self.z1 - self.z0

    @property
    def middle(self) -> float:
        return (self.s0 + self.s1) / 2

    def distance(self, s: float) -> float:
        return max(self.s0 - s, s - self.s1, 0.0)


@dataclass(frozen=True)
class Panel:
    """One storey of one wall. Its `nodes` and `spandrels` are those at its top; a node is a stretch of that level."""

    wall: Wall
    storey: int
    material: Masonry
    outline: Box
    openings: Sequence[Box]
    piers: Sequence[Box]
    nodes: Sequence[Box]
    spandrels: Sequence[Box]
    measures: Sequence[Measure]

    def node_at(self, s: float) -> int:
        return min(range(len(self.nodes)), key=lambda index: self.nodes[index].distance(s))

    def pier_at(self, s: float) -> Box:
        return min(self.piers, key=lambda pier: pier.distance(s))


def fault(wall: str, storey: int, problem: str, /, **fields: object) -> InputError:
    """An error that names a storey of a wall. `problem` is the key of its wording."""
    return InputError.about(_PLACE.format(wall=wall, storey=storey), Text(problem, **fields))


def demand(holds: bool, wall: str, storey: int, problem: str, /, **fields: object) -> None:
    if not holds:
        raise fault(wall, storey, problem, **fields)


def _stack(entries: Sequence[Wall], storeys: int) -> list[Wall]:
    """The entry that holds in each storey of one wall."""
    name, found = entries[0].name, {}
    for entry in entries:
        last = storeys if entry.last is None else entry.last
        demand(1 <= entry.first <= last <= storeys, name, last, "no_such_storey")
        same = all(getattr(entry, key) == getattr(entries[0], key) for key in ("x1", "y1", "x2", "y2"))
        demand(same, name, entry.first, "wall_rows_need_same_ends")
        for storey in range(entry.first, last + 1):
            demand(storey not in found, name, storey, "given_twice")
            found[storey] = entry
    for storey in range(1, max(found)):
        demand(storey in found, name, storey, "wall_must_reach_base")
    return [found[storey] for storey in sorted(found)]


def _openings(given: Sequence[Opening], outline: Box, name: str, storey: int) -> list[Box]:
    boxes = [Box(o.start, o.start + o.width, outline.z0 + o.sill, outline.z0 + o.sill + o.height) for o in given]
    boxes.sort(key=lambda box: box.s0)
    for box in boxes:
        demand(
            box.s1 <= outline.s1 + 0.005 and box.z1 <= outline.z1 + _TOUCH,
            name,
            storey,
            "opening_beyond_wall",
            s0=box.s0,
        )
    for left, right in pairwise(boxes):
        demand(left.s1 <= right.s0 + _TOUCH, name, storey, "openings_overlap", left=left.s0, right=right.s0)
    return boxes


def _piers(outline: Box, openings: Sequence[Box]) -> list[Box]:
    """A pier's ends lie at the mean of its two neighbours' sills and heads. A wall's end counts as the whole storey."""
    ends = [Box(s, s, outline.z0, outline.z1) for s in (outline.s0, outline.s1)]
    return [
        Box(left.s1, right.s0, (left.z0 + right.z0) / 2, (left.z1 + right.z1) / 2)
        for left, right in pairwise([ends[0], *openings, ends[1]])
        if right.s0 - left.s1 >= SLIVER
    ]


def _nodes(piers: Sequence[Box], level: float) -> list[Box]:
    """Piers below and above a level that overlap in plan share one rigid node."""
    nodes: list[Box] = []
    for pier in sorted(piers, key=lambda box: box.s0):
        if nodes and pier.s0 < nodes[-1].s1 + SLIVER:
            nodes[-1] = Box(nodes[-1].s0, max(nodes[-1].s1, pier.s1), level, level)
        else:
            nodes.append(Box(pier.s0, pier.s1, level, level))
    return nodes


def _spandrels(nodes: Sequence[Box], below: Sequence[Box], above: Sequence[Box]) -> list[Box]:
    """One between each two nodes, from the highest head below to the lowest sill above. It may have no depth."""
    spandrels = []
    for left, right in pairwise(nodes):
        under, over = ([o for o in boxes if o.s0 < right.s0 and o.s1 > left.s1] for boxes in (below, above))
        head, sill = max((o.z1 for o in under), default=left.z0), min((o.z0 for o in over), default=left.z0)
        spandrels.append(Box(left.s1, right.s0, head, sill))
    return spandrels


def _in(items: Sequence[Placed], name: str, storey: int) -> list[Placed]:
    return [item for item in items if fold(item.wall) == fold(name) and item.storey in (None, storey)]


def _panels(building: Building, stack: Sequence[Wall]) -> list[Panel]:
    name, materials = stack[0].name, {fold(material.name): material for material in building.materials}
    outlines = [Box(0.0, stack[0].length, *levels) for levels in pairwise(building.levels[: len(stack) + 1])]
    openings = [_openings(_in(building.openings, name, n), box, name, n) for n, box in enumerate(outlines, start=1)]
    piers = [*map(_piers, outlines, openings), []]
    openings.append([])
    panels = []
    for index, (wall, outline) in enumerate(zip(stack, outlines, strict=True)):
        storey, material = index + 1, materials.get(fold(wall.material))
        demand(bool(material), name, storey, "no_material_named", material=wall.material)
        demand(bool(piers[index]), name, storey, "openings_leave_no_pier")
        assert material is not None
        nodes = _nodes(piers[index] + piers[storey], outline.z1)
        for node in nodes:
            demand(
                any(node.distance(pier.middle) == 0 for pier in piers[index]),
                name,
                storey + 1,
                "pier_stands_over_opening",
                s0=node.s0,
            )
        spandrels = _spandrels(nodes, openings[index], openings[storey])
        measures = _in(building.measures, name, storey)
        panels.append(Panel(wall, storey, material, outline, openings[index], piers[index], nodes, spandrels, measures))
    return panels


def _overlap(a: Wall, b: Wall) -> bool:
    """Parallel walls that take up the same masonry over more than their thickness."""
    cos, sin = a.direction
    ends = [(x - a.x1, y - a.y1) for x, y in ((b.x1, b.y1), (b.x2, b.y2))]
    (s0, off0), (s1, off1) = sorted((x * cos + y * sin, y * cos - x * sin) for x, y in ends)
    low, high = max(s0, 0.0), min(s1, a.length)
    if high - low <= max(a.thickness, b.thickness):
        return False
    offsets = (off0 + (off1 - off0) * (s - s0) / (s1 - s0) for s in (low, high))
    return all(abs(offset) < (a.thickness + b.thickness) / 2 - SLIVER for offset in offsets)


def mesh(building: Building) -> list[list[Panel]]:
    """For each wall, its panels from the ground up."""
    require(bool(building.stack and building.walls), "enter_storeys_and_walls")
    names = [fold(material.name) for material in building.materials]
    require(len(set(names)) == len(names), "two_materials_share_name")
    entries: dict[str, list[Wall]] = {}
    for wall in building.walls:
        entries.setdefault(fold(wall.name), []).append(wall)
    stacks = {name: _stack(rows, len(building.stack)) for name, rows in entries.items()}
    for a, b in combinations((stack[0] for stack in stacks.values()), 2):
        demand(not _overlap(a, b), b.name, 1, "walls_overlap", name=a.name)
    placed: list[Opening | Measure] = [*building.openings, *building.measures]
    for item in placed:
        storey = 1 if item.storey is None else item.storey
        demand(
            1 <= storey <= len(stacks.get(fold(item.wall), ())),
            item.wall,
            storey,
            "refers_to_unknown_wall",
        )
    return [_panels(building, stack) for stack in stacks.values()]
