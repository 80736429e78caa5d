"""The wall behind a face: its thickness band by band, and the cross walls that meet it. All in the face's frame."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from engine.guards import Floats
from engine.scan.faces import MOST_LEAN, Face
from engine.scan.plans import distinct_levels
from engine.solids.blocks import TOUCH, extents
from engine.solids.body import Body, box
from engine.solids.kernel import Manifold
from engine.solids.meshes import area_vectors, corners, union

THICKEST_WALL = 1.5
"""m"""
_MOST_BANDS = 120
_MOST_COURSES = 100
_GREATEST_STEP = 0.6
"""m. A wall gets no thicker than this at once: what does is a floor or a cross wall."""
_WIDEST_GAP = 0.5
"""m. A wall goes on above a gap of up to this height, such as a slab leaves that is not in the model."""
_LEAST_SHARE = 0.4
"""Of the main face's length, for a deeper face to be the wall's too, as are the piers beside a niche."""


@dataclass(frozen=True)
class Band:
    """A course of one thickness, and the stretches of y where cross walls meet it."""

    bottom: float
    top: float
    outer: float
    inner: float
    cross_walls: tuple[tuple[float, float], ...] = ()


class _Section:
    """A level cut through the masonry around a wall."""

    def __init__(self, shape: Manifold, z: float, limits: tuple[float, float]) -> None:
        rings = [np.asarray(ring) for ring in shape.slice(z).simplify(1e-5).to_polygons()] or [np.zeros((1, 2))]
        self.tails, self.tips = np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
        # A corner on an edge square to the wall marks no face, and next to a face it would shift that.
        along = np.abs(self.tips[:, 1] - self.tails[:, 1]) > TOUCH
        marks = np.unique(np.clip(np.r_[self.tails[along, 0], self.tips[along, 0], limits], *limits))
        wide = np.diff(marks) > TOUCH
        self.starts, self.ends = marks[:-1][wide], marks[1:][wide]
        sense, y = self._crossings((self.starts + self.ends) / 2)
        self.lengths = (sense * y).sum(axis=1)
        """Of masonry along the wall, between each start and end."""

    def _crossings(self, x: Floats) -> tuple[Floats, Floats]:
        """For each depth and edge: 1 where masonry ends along y, −1 where it begins; and the y there."""
        (x0, y0), (x1, y1), at = self.tails.T, self.tips.T, x[:, None]
        sense = (x0 > at).astype(np.float64) - (x1 > at)
        return sense, y0 + (at - x0) * (y1 - y0) / np.where(np.abs(x1 - x0) < 1e-12, 1, x1 - x0)

    def stretches(self, x: float) -> list[tuple[float, float]]:
        sense, y = self._crossings(np.array([x]))
        return list(zip(np.sort(y[sense < 0]).tolist(), np.sort(y[sense > 0]).tolist(), strict=True))

    def length(self, x: float) -> float:
        return sum(end - start for start, end in self.stretches(x))

    def peak(self, outer: float, inner: float) -> int | None:
        """The depth with most masonry between two faces, if there is any."""
        within = np.minimum(self.ends, inner) - np.maximum(self.starts, outer) > TOUCH
        lengths = np.round(self.lengths, 6) * within
        return int(np.argmax(lengths)) if lengths.max() > 0.01 else None

    def faces(self, peak: int) -> tuple[float | None, float | None]:
        outer = _face(self.lengths[peak::-1], self.starts[peak::-1])
        return outer, _face(self.lengths[peak:], self.ends[peak:])


def _face(lengths: Floats, places: Floats) -> float | None:
    """Walking out of a wall: the place where its length drops to that of the walls that meet it."""
    drops = -np.diff(lengths)
    # The walk ends in the open, or at the next wall.
    beyond = (lengths[:-1] < 0.15 * lengths[0]) | ((drops < -0.1 * lengths[0]) & (lengths[:-1] < 0.9 * lengths[0]))
    drops = drops[: int(np.argmax(beyond)) if beyond.any() else len(drops)]
    if not len(drops) or drops.max() < 0.1 * lengths[0]:
        return None
    near = np.abs(places[: len(drops)] - places[np.argmax(drops)]) <= _GREATEST_STEP
    return float(places[np.flatnonzero(near & (drops >= _LEAST_SHARE * drops.max()))[-1]])


@dataclass(frozen=True, eq=False)
class FoundWall:
    """`around` is all the masonry before and behind the face; `support` is the outer face of what bears the wall."""

    face: Face
    around: Body
    bands: Sequence[Band]
    support: float

    @property
    def top(self) -> float:
        return self.bands[-1].top

    def band(self, z: float) -> Band:
        return next((band for band in self.bands if z < band.top), self.bands[-1])

    def bed(self, z: float) -> tuple[float, float]:
        """The outer and inner edge of the contact between the wall above `z` and that below."""
        above, below = self.band(z + TOUCH), self.band(z - TOUCH)
        outer = self.support if z < self.bands[0].bottom + TOUCH else below.outer
        return max(above.outer, outer), min(above.inner, below.inner)

    @cached_property
    def region(self) -> Manifold:
        boxes = []
        for _, run in groupby(self.bands, lambda band: (round(band.outer, 7), round(band.inner, 7))):
            first, *rest = run
            high = (first.inner, self.face.end, (first, *rest)[-1].top)
            boxes.append(box((first.outer, self.face.start, first.bottom), high))
        return union(boxes)

    @cached_property
    def body(self) -> Body:
        return self.around.within(self.region)

    @cached_property
    def cross_walls(self) -> Body:
        """Each as far as it runs without a break."""
        strips: dict[tuple[float, ...], list[Manifold]] = {}
        far = self.around.shape.bounding_box()[3] + 1
        for _, run in groupby(self.bands, lambda band: np.round([band.inner, *np.ravel(band.cross_walls)], 7).tolist()):
            first, *rest = run
            for start, end in first.cross_walls:
                strip = box((first.inner, start, first.bottom), (far, end, (first, *rest)[-1].top))
                strips.setdefault((round(start, 4), round(end, 4)), []).append(strip)
        regions = []
        for region in map(union, strips.values()):
            if found := extents(self.around.within(region), 0):
                regions.append(region.trim_by_plane((-1, 0, 0), -found[0][1]))
        return self.around.within(union(regions))


def _levels(shape: Manifold) -> list[float]:
    """Where the section changes. A face that leans or tapers is followed in courses, each about 1 mm off the last."""
    triangles = corners(shape)
    levels, areas = distinct_levels(triangles, _MOST_BANDS), np.abs(area_vectors(triangles))
    faces = (areas[:, 0] > 0.01) & (areas[:, 0] > 10 * areas[:, 1]) & (areas[:, 2] < 3 * MOST_LEAN * areas[:, 0])
    heights, lean = triangles[faces, :, 2], areas[faces, 2] / areas[faces, 0]
    leaning = lean * np.ptp(heights, axis=1) > 0.002
    if not leaning.any():
        return levels
    low, high = heights[leaning].min(), heights[leaning].max()
    courses = np.arange(low, high, max(0.001 / lean[leaning].max(), (high - low) / _MOST_COURSES, 4 * TOUCH))
    return sorted([*levels, *(z for z in courses.tolist() if np.abs(np.subtract(levels, z)).min() > 2 * TOUCH)])


def wall_behind(face: Face, around: Body) -> FoundWall | None:
    """The wall from the face's bottom up to where it ends, if what lies behind the face is thin enough to be one."""
    limits = (face.x - THICKEST_WALL, face.x + THICKEST_WALL + 0.05)
    shape = around.shape.trim_by_plane((-1, 0, 0), -limits[1])
    if shape.is_empty():
        return None
    levels = [z for z in _levels(shape) if z > face.bottom + TOUCH]
    bands: list[Band] = []
    walled, reached, last = 0, face.top, Band(0, 0, face.x, face.x + 0.05)
    for bottom, top in pairwise([face.bottom, *levels]):
        section = _Section(shape, (bottom + top) / 2, limits)
        peak = section.peak(last.outer, last.inner)
        if peak is not None:
            reached = max(reached, top)
        elif top > reached + _WIDEST_GAP + TOUCH:
            break
        outer, inner = (None, None) if peak is None else section.faces(peak)
        if inner is None or (walled and inner > last.inner + _GREATEST_STEP):
            bands.append(replace(last, bottom=bottom, top=top, cross_walls=()))
            continue
        juts = walled and outer is not None and outer < last.outer - 0.05
        if juts and section.length(last.outer - 0.025) < 1.05 * section.length(inner + 0.05):
            outer = last.outer  # What juts out is as long behind the wall: a roof that passes over it.
        meeting = tuple((a, b) for a, b in section.stretches(inner + 0.05) if TOUCH < b - a <= THICKEST_WALL)
        last = Band(bottom, top, last.outer if outer is None else outer, inner, meeting)
        if not walled:
            if bottom >= face.top - TOUCH:
                return None
            bands = [replace(last, bottom=band.bottom, top=band.top, cross_walls=()) for band in bands]
        bands.append(last)
        walled = len(bands)
    if not walled:
        return None
    walled = max(walled, sum(band.top < face.top + TOUCH for band in bands))
    under = _Section(shape, face.bottom - TOUCH, limits)
    peak = under.peak(bands[0].outer, bands[0].inner)
    support = None if peak is None else under.faces(peak)[0]
    return FoundWall(face, around, bands[:walled], bands[0].outer if support is None else support)


def _limit(own: float, neighbours: Floats, wall_end: float) -> float:
    """Halfway to the next inner face; at a corner, the end of the wall."""
    if len(neighbours):
        return float(own + neighbours[np.argmin(np.abs(neighbours - own))]) / 2
    return wall_end if abs(wall_end - own) < THICKEST_WALL else own


def bays(wall: FoundWall, inner_faces: Floats) -> list[tuple[FoundWall, float]]:
    """The wall between the middles of its cross walls, and between changes of thickness: each with its top.

    `inner_faces` has a row of start, end, bottom and top for each face on the wall's other side.
    """
    face = wall.face
    found: dict[tuple[float, float], tuple[Face, float]] = {}
    for start, end, bottom, top in inner_faces.tolist():
        beside = inner_faces[(inner_faces[:, 2] < top - TOUCH) & (inner_faces[:, 3] > bottom + TOUCH)]
        before = beside[(beside[:, 1] < start + TOUCH) & (beside[:, 1] > start - THICKEST_WALL), 1]
        after = beside[(beside[:, 0] > end - TOUCH) & (beside[:, 0] < end + THICKEST_WALL), 0]
        start = max(_limit(start, before, face.start), face.start)
        end = min(_limit(end, after, face.end), face.end)
        if 1.0 <= end - start < face.end - face.start - 0.1:
            key = round(start, 1), round(end, 1)
            found[key] = replace(face, start=start, end=end), max(top, found.get(key, (face, top))[1])
    walls = ((wall_behind(bay, between(wall.around, bay.start, bay.end)), top) for bay, top in found.values())
    return [(bay, top) for bay, top in walls if bay]


def between(body: Body, start: float, end: float) -> Body:
    return body.cut((0, start, 0), (0, 1, 0)).cut((0, end, 0), (0, -1, 0))
