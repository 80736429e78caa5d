"""The mechanisms that are tried on each wall and each free-standing part."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy.optimize import minimize_scalar

from engine.scan.faces import NARROWEST_WALL
from engine.scan.parts import Exposed, Kind, Part, Survey, is_stack
from engine.scan.plans import LOWEST_BLOCK
from engine.scan.settings import Bond, ScanSettings
from engine.scan.stated import Stated
from engine.scan.walls import FoundWall, between
from engine.solids.blocks import TOUCH, Blocks, Hinge, Role, bent, extents
from engine.solids.body import Body, Frame
from engine.text import Choice, Text

_SHORTEST_SPAN = 1.0
"""m"""
_HINGE_SHARES = (0.005, 0.2, 0.4, 0.6, 0.8, 0.995)
_MOST_DIRECTIONS = 8
_MOST_STEPS = 500


class Family(Choice):
    OVERTURNING = Text("choices.family_overturning")
    WEDGE = Text("choices.family_wedge")
    BENDING = Text("choices.family_bending")
    WHOLE = Text("choices.family_whole")


@dataclass(frozen=True, eq=False)
class Candidate:
    """`start` and `end` are the ends of the hinge along y. `angle` is the wedges', in degrees from the vertical.

    A `bonded` wall is well connected to its cross walls.
    """

    part: Part
    family: Family
    blocks: Blocks
    start: float
    end: float
    angle: float = 0.0
    bonded: bool = False


class Candidates:
    """Hands each candidate to `judge`, which returns its ratio. The model's levels lie `rise` below the file's."""

    def __init__(
        self, survey: Survey, settings: ScanSettings, rise: float, judge: Callable[[Candidate], float]
    ) -> None:
        self.survey, self.settings, self.rise, self.judge = survey, settings, rise, judge
        self.lowest = -np.inf if settings.lowest is None else settings.lowest - rise
        stated = (*settings.levels, *(tie.level for tie in settings.ties), *(floor.level for floor in settings.loads))
        self.stated_levels = [level - rise for level in stated]
        self.used: set[str] = set()
        """The keys of the ties and loads that have acted."""
        self._walled: set[Part] = set()
        self._held: dict[Part, float] = {}
        """The level below which a part cannot fall in one piece."""
        self._stated: dict[tuple[Exposed, Part], Stated] = {}

    def _levels(self, bottom: float, top: float, marked: Iterable[float], stepped: bool = True) -> list[float]:
        bottom = max(bottom, self.lowest)
        kept: list[float] = []
        steps = np.arange(bottom, top, max(self.settings.step, (top - bottom) / _MOST_STEPS)) if stepped else ()
        for z in (bottom, *marked, *self.stated_levels, *steps):
            if bottom <= z <= top - LOWEST_BLOCK and all(abs(z - other) > 2 * TOUCH for other in kept):
                kept.append(float(z))
        return sorted(kept)

    def _stretches(
        self, exposed: Exposed, wall: FoundWall, z: float
    ) -> Iterator[tuple[Part, Stated, Body, float, float]]:
        """The separate pieces of a wall above `z`."""
        above = wall.body.above(z)
        found = extents(above.above(z + TOUCH), 1)
        for start, end in found:
            part = self.survey.holder(wall, start, end, z) or exposed.facade
            body = above if len(found) == 1 else between(above, start - TOUCH, end + TOUCH)
            if end - start < NARROWEST_WALL or not part.name or part.kind is Kind.CHIMNEY or not body.lumps:
                continue
            if body.shape.bounding_box()[5] >= z + LOWEST_BLOCK - TOUCH:
                self._walled.add(part)
                if (exposed, part) not in self._stated:
                    self._stated[exposed, part] = Stated(self.settings, exposed, part, self.rise)
                yield part, self._stated[exposed, part], body, start, end

    def try_wall(self, exposed: Exposed) -> None:
        for wall, top in ((exposed.wall, exposed.wall.top), *exposed.bays):
            for z in self._levels(exposed.lowest, min(top, wall.top), (band.bottom for band in wall.bands)):
                for part, stated, body, start, end in self._stretches(exposed, wall, z):
                    self._overturn(wall, z, part, stated, body, start, end)
            steps = [
                b.bottom for a, b in pairwise(wall.bands) if abs(a.outer - b.outer) + abs(a.inner - b.inner) > 0.02
            ]
            for z in (
                self._levels(exposed.lowest, min(top, wall.top), steps, stepped=False) if self.settings.ties else ()
            ):
                for part, stated, body, start, end in self._stretches(exposed, wall, z):
                    self._bend(wall, z, part, stated, body, start, end)

    def _overturn(
        self, wall: FoundWall, z: float, part: Part, stated: Stated, body: Body, start: float, end: float
    ) -> None:
        restraints, loads = stated.restraints(body), stated.loads(wall, body)
        self.used |= {load.key for load in loads} | {f"tie{number}" for _, number, _ in restraints}
        for level, _, rigid in restraints:
            if rigid or part.kind is not Kind.U_SHAPE:
                self._held[part] = max(level, self._held.get(part, level))
        if any(rigid for _, _, rigid in restraints):
            return
        frame, hinge, wedges = wall.face.frame, Hinge(wall.bed(z)[0], z), 0
        if stated.bond is not Bond.NONE and wall.cross_walls.lumps:
            returns = between(wall.cross_walls.above(z), start, end)
            for angle in self.settings.wedge_angles:
                wedge = returns.cut((wall.band(z + TOUCH).inner, 0, z), (-1, 0, np.tan(np.radians(angle))))
                if wedge.lumps:
                    blocks = Blocks(frame, hinge, {Role.BLOCK: body, Role.WEDGE: wedge}, loads)
                    self.judge(Candidate(part, Family.WEDGE, blocks, start, end, angle))
                    wedges += 1
        # Well-bonded leaves of a free-standing U fall together, unless something acts on one of them alone.
        together = part.kind is Kind.U_SHAPE and not loads
        if stated.bond is not Bond.GOOD or not (wedges or together):
            self.judge(Candidate(part, Family.OVERTURNING, Blocks(frame, hinge, {Role.BLOCK: body}, loads), start, end))

    def _bend(
        self, wall: FoundWall, z: float, part: Part, stated: Stated, body: Body, start: float, end: float
    ) -> None:
        hinge, loads = Hinge(wall.bed(z)[0], z), stated.loads(wall, body)
        for top, _, rigid in stated.restraints(body):
            band, span, above = wall.band(top - TOUCH), body.below(top), body.above(top)
            held = Hinge((band.outer + band.inner) / 2, top)

            def ratio(at: float, span: Body = span, above: Body = above, held: Hinge = held) -> float:
                blocks = bent(wall.face.frame, span, hinge, Hinge(wall.bed(at)[1], at), held, loads, above)
                return self.judge(Candidate(part, Family.BENDING, blocks, start, end, bonded=stated.bond is Bond.GOOD))

            if top - z >= _SHORTEST_SPAN:
                marked = [*(band.bottom for band in wall.bands), *(load.z for load in loads)]
                _search(ratio, z, top, [level for level in marked if z + LOWEST_BLOCK < level < top - LOWEST_BLOCK])
            if rigid:
                return

    def try_whole(self, part: Part) -> None:
        """After the walls, and above what holds the part. Of a flat part they leave only a stack that tops it."""
        flat = part in self._walled and part.kind is not Kind.U_SHAPE
        for z in self._levels(part.levels[0][0], part.shape.bounding_box()[5], (level[0] for level in part.levels)):
            _, plan, standing = next(level for level in reversed(part.levels) if level[0] < z + TOUCH)
            if z < self._held.get(part, z) - TOUCH or (flat and not is_stack(plan)):
                continue
            body = standing.above(z)
            for frame, x, start, end in _bed_edges(body, z):
                blocks = Blocks(frame, Hinge(x, z), {Role.BLOCK: body.map(frame.enter)})
                self.judge(Candidate(part, Family.WHOLE, blocks, start, end))


def _search(ratio: Callable[[float], float], bottom: float, top: float, marked: list[float]) -> None:
    """Try the middle hinge on a grid and at the `marked` levels, then close in on the worst."""
    levels = sorted({*(bottom + share * (top - bottom) for share in _HINGE_SHARES), *marked})
    worst = int(np.argmin([ratio(level) for level in levels]))
    around = levels[max(worst - 1, 0)], levels[min(worst + 1, len(levels) - 1)]
    minimize_scalar(lambda z: ratio(float(z)), bounds=around, method="bounded", options={"xatol": 0.005})


def _bed_edges(body: Body, z: float) -> list[tuple[Frame, float, float, float]]:
    """The edges of the bed's convex hull that lie nearest to the centroid: frame, x, start and end of each."""
    rings = body.shape.slice(z + TOUCH / 10).to_polygons()
    if not rings or not body.lumps:
        return []
    hull = shapely.orient_polygons(shapely.MultiPoint(np.concatenate(rings)).convex_hull.simplify(1e-6))
    edges = []
    for first, second in pairwise(shapely.get_coordinates(hull)):
        if np.linalg.norm(second - first) > 1e-3:
            frame = Frame.facing((second[1] - first[1], first[0] - second[0]))
            (x, end), (_, start) = (np.array([first, second]) @ frame.axes[:2, :2].T).tolist()
            edges.append((frame, x, start, end))
    centroid = np.average([lump.centroid for lump in body.lumps], 0, [lump.volume for lump in body.lumps])
    return sorted(edges, key=lambda edge: edge[0].axes[0] @ centroid - edge[1])[:_MOST_DIRECTIONS]
