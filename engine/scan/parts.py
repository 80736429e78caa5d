"""The façades, gables, chimneys and other free-standing parts of a model."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from engine.guards import Floats
from engine.scan.faces import Face, upright_faces
from engine.scan.plans import LOWEST_BLOCK, Plan, plans
from engine.scan.settings import Compass, ScanSettings
from engine.scan.walls import THICKEST_WALL, FoundWall, bays, wall_behind
from engine.solids.blocks import TOUCH, extents
from engine.solids.body import Body, box
from engine.solids.kernel import Manifold
from engine.solids.meshes import area_vectors, corners
from engine.solids.model import Model, body_of
from engine.text import Choice, Text

_LONGEST_CHIMNEY = 2.2
"""m"""


class Kind(Choice):
    FACADE = Text("choices.kind_facade")
    GABLE = Text("choices.kind_gable")
    CHIMNEY = Text("choices.kind_chimney")
    PARAPET = Text("choices.kind_parapet")
    U_SHAPE = Text("choices.kind_u_shape")


@dataclass(eq=False)
class Part:
    """`shape` is its masonry. A free-standing part has a plan, and the masonry above it, at each of its levels."""

    kind: Kind
    shape: Manifold
    facing: Compass | None = None
    levels: list[tuple[float, shapely.Polygon, Body]] = field(default_factory=list)
    name: str = ""


@dataclass(frozen=True, eq=False)
class Exposed:
    """A wall that is out of doors from `lowest` up, with its bays, and the names of the solids that it is made of."""

    wall: FoundWall
    lowest: float
    bays: Sequence[tuple[FoundWall, float]]
    solids: Sequence[str]
    layers: Sequence[str]
    facade: Part


def masonry_in(model: Model, region: Manifold, unit_weight: float) -> Body:
    bounds = region.bounding_box()
    near = [replace(solid, shape=solid.excerpts.around(bounds)) for solid in model.near(bounds)]
    return body_of(near, unit_weight).within(region)


def _sides(plan: shapely.Polygon) -> list[float]:
    """The short and the long one of the rectangle around a plan."""
    sides = np.diff(shapely.get_coordinates(shapely.oriented_envelope(plan))[:3], axis=0)
    return sorted(np.linalg.norm(sides, axis=1).tolist())


def is_stack(plan: shapely.Polygon) -> bool:
    """Whether it is short enough to fall along its length too."""
    return _sides(plan)[1] <= _LONGEST_CHIMNEY


def _kind(plan: shapely.Polygon, shape: Manifold, on_ground: bool) -> Kind:
    short, long = _sides(plan)
    if long <= _LONGEST_CHIMNEY and (not on_ground or long < 1.5 * short):
        return Kind.CHIMNEY
    if short > 0.6 and plan.area < 0.7 * short * long:
        return Kind.U_SHAPE
    areas = area_vectors(corners(shape))
    sloping = np.hypot(areas[:, 0], areas[:, 1]) > 0.1 * areas[:, 2]
    return Kind.GABLE if areas[sloping, 2].clip(0).sum() > 0.4 * areas[:, 2].clip(0).sum() else Kind.PARAPET


def standing_parts(model: Model, levels: Sequence[Plan], unit_weight: float) -> list[Part]:
    """A part runs on upward until it ends or forks."""
    parts: list[Part] = []
    below: list[Part] = []
    for level in levels:
        found, here = level.standing(), []
        tree = shapely.STRtree([part.levels[-1][1] for part in below])
        parents = [tree.query(plan.representative_point(), predicate="intersects").tolist()[:1] for plan in found]
        children = Counter(parent[0] for parent in parents if parent)
        for plan, parent in zip(found, parents, strict=True):
            runs_on = bool(parent) and children[parent[0]] == 1
            if runs_on and level.raised and (is_stack(below[parent[0]].levels[-1][1]) or not is_stack(plan)):
                here.append(below[parent[0]])
                continue
            region = level.outline(plan).extrude(model.top + 1 - level.z).translate((0, 0, level.z))
            body = masonry_in(model, region, unit_weight)
            if not body.lumps or body.shape.bounding_box()[5] < level.z + LOWEST_BLOCK:
                continue
            if runs_on:
                here.append(below[parent[0]])
            else:
                here.append(Part(_kind(plan, body.shape, level is levels[0]), body.shape))
                parts.append(here[-1])
            here[-1].levels.append((level.z, plan, body))
        below = here
    return parts


def _lowest_outdoors(face: Face, levels: Sequence[Plan]) -> float | None:
    points = face.in_plan(np.linspace(0, 1, 2 * int(face.end - face.start) + 7)[1::2])
    first = max(sum(level.z < face.bottom + TOUCH for level in levels) - 1, 0)
    for level in levels[first:]:
        if level.z < face.top - LOWEST_BLOCK and level.outdoors(points, face.frame.outward[:2]):
            return max(level.z, face.bottom)
    return None


def _is_of(face: Face, ends: Floats, wall: FoundWall) -> bool:
    """Whether the face, between its `ends` in plan, is a set-back or a moulding of a wall already found."""
    if np.cos(face.frame.angle - wall.face.frame.angle) < 0.9999 or face.top > wall.top + TOUCH:
        return False
    (x, start), (_, end) = ends @ wall.face.frame.axes[:2, :2].T
    beyond = THICKEST_WALL if face.top - face.bottom < 1 else TOUCH  # A cornice runs on round the corner.
    along = wall.face.start - beyond < start and end < wall.face.end + beyond
    as_long = end - start > 0.8 * (wall.face.end - wall.face.start)
    return bool(along and as_long and abs(x - wall.band((face.bottom + face.top) / 2).outer) < 0.02)


def _inner_faces(wall: FoundWall, table: Floats) -> Floats:
    """`table` has a row for each face: angle, both ends in plan, bottom and top."""
    face = wall.face
    table = table[np.cos(table[:, 0] - face.frame.angle) < -0.999]
    ends = table[:, 1:5].reshape(-1, 2, 2) @ face.frame.axes[:2, :2].T
    found = np.column_stack([np.sort(ends[:, :, 1], axis=1), table[:, 5:]])
    near = (ends[:, 0, 0] > face.x) & (ends[:, 0, 0] < max(band.inner for band in wall.bands) + 0.5)
    within = (found[:, 1] > face.start) & (found[:, 0] < face.end) & (found[:, 3] > face.bottom + TOUCH)
    return np.asarray(found[near & within & (found[:, 3] - found[:, 2] > 1.5)])


def _made_of(model: Model, shape: Manifold) -> tuple[list[str], list[str]]:
    """The solids that lie mostly in `shape` or make up most of it, and the layers that make up most of it."""
    bounds = shape.bounding_box()
    shared = {solid: (solid.excerpts.around(bounds) ^ shape).volume() for solid in model.near(bounds)}
    own = [solid for solid, volume in shared.items() if volume > 0.6 * min(solid.volume, shape.volume())]
    layers = {solid.layer for solid in shared}
    main = [one for one in layers if sum(v for s, v in shared.items() if s.layer == one) > 0.6 * shape.volume()]
    return [solid.name for solid in own], main


def _around(model: Model, face: Face, reach: float, unit_weight: float) -> Body:
    depth = max(2 * THICKEST_WALL, THICKEST_WALL + reach * (model.top - face.bottom))
    low = (face.x - THICKEST_WALL, face.start, face.bottom - 2 * TOUCH)
    region = face.frame.leave(box(low, (face.x + depth, face.end, model.top + 1)))
    return masonry_in(model, region, unit_weight).map(face.frame.enter)


def exposed_walls(
    model: Model, levels: Sequence[Plan], settings: ScanSettings, unit_weight: float
) -> Iterator[Exposed]:
    faces = upright_faces(model.whole)
    ends = [face.in_plan(np.array([0.0, 1.0])) for face in faces]
    table = np.array([[f.frame.angle, *e.ravel(), f.bottom, f.top] for f, e in zip(faces, ends, strict=True)])
    reach = float(np.tan(np.radians(max(settings.wedge_angles, default=0))))
    found: list[Exposed] = []
    for face, end in zip(faces, ends, strict=True):
        lowest = face.bottom if settings.interior else _lowest_outdoors(face, levels)
        if lowest is None or any(known.lowest < lowest + TOUCH and _is_of(face, end, known.wall) for known in found):
            continue
        wall = wall_behind(face, _around(model, face, reach, unit_weight))
        if wall and wall.body.lumps:
            shape = face.frame.leave(wall.body.above(lowest).shape)
            facade = Part(Kind.FACADE, shape, Compass.of(face.frame.outward))
            found.append(Exposed(wall, lowest, bays(wall, _inner_faces(wall, table)), *_made_of(model, shape), facade))
            yield found[-1]


class Survey:
    """A model's parts, each named by the first letter of its kind and a number."""

    def __init__(self, model: Model, settings: ScanSettings, unit_weight: float) -> None:
        levels = plans(model.whole, [np.subtract(point, model.origin[:2]).tolist() for point in settings.open_air])
        self.standing = standing_parts(model, levels, unit_weight)
        self._tree = shapely.STRtree([part.levels[0][1] for part in self.standing])
        self.walls = list(exposed_walls(model, [plan for plan in levels if not plan.raised], settings, unit_weight))
        facades = [
            exposed.facade
            for exposed in self.walls
            if any(
                self.holder(exposed.wall, *stretch, exposed.lowest) is None
                for stretch in extents(exposed.wall.body.above(exposed.lowest + TOUCH), 1)
            )
        ]
        facades.sort(key=lambda p: ([*Compass, None].index(p.facing), *np.round(p.shape.bounding_box(), 1)))
        self.parts, count = [*facades, *self.standing], Counter[Kind]()
        for part in self.parts:
            count[part.kind] += 1
            part.name = f"{part.kind.name[0]}{count[part.kind]}"

    def holder(self, wall: FoundWall, start: float, end: float, z: float) -> Part | None:
        """The highest free-standing part that holds the middle of this stretch of wall at `z`."""
        point = shapely.Point(np.array([sum(wall.bed(z)) / 2, (start + end) / 2]) @ wall.face.frame.axes[:2, :2])
        near = (self.standing[n] for n in self._tree.query(point, predicate="intersects"))
        held = [part for part in near if part.levels[0][0] < z + TOUCH]
        return max(held, key=lambda part: part.levels[0][0], default=None)
