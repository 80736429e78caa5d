"""The equivalent frame in three dimensions: walls that act in their planes, joined by floors and at their crossings.

Each rigid node rises and turns in its wall's plane (from s toward z), and all nodes of a wall's level sway together
with the floor. The nodes' freedoms come first, then the floors'.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, combinations
from math import hypot
from typing import TypeAlias

import numpy as np

from engine.constants import GRAVITY
from engine.guards import Floats
from engine.model import Building, Device, Measure
from engine.pushover import sections
from engine.pushover.floors import Deck, deck
from engine.pushover.loads import weights_of
from engine.pushover.members import Member
from engine.pushover.mesh import SLIVER, Box, Panel, demand, mesh

Form: TypeAlias = dict[int, float]
"""A displacement, as a factor on each freedom."""


def _sum(*terms: tuple[float, Form]) -> Form:
    total: Form = defaultdict(float)
    for factor, form in terms:
        for freedom, value in form.items():
            total[freedom] += factor * value
    return total


@dataclass(frozen=True)
class Part:
    """A member in its place, with its three deformations. Only masonry has a `box`."""

    member: Member
    panel: Panel
    deformations: tuple[Form, Form, Form]
    box: Box | None = None


class Frame:
    """`gravity` is the load on each freedom in kN. `masses` has a row of level, x, y and t for each lumped mass."""

    def __init__(self, building: Building) -> None:
        self.building, self.walls = building, mesh(building)
        self.panels = [panel for panels in self.walls for panel in panels]
        weights = weights_of(building, self.walls)
        self.decks: list[Deck] = [
            deck(storey, [p.wall for p in self.panels if p.storey == n], [f for f in building.floors if f.storey == n])
            for n, storey in enumerate(building.stack, start=1)
        ]
        *firsts, self.inner = accumulate((2 * len(panel.nodes) for panel in self.panels), initial=0)
        self._first = dict(zip(map(id, self.panels), firsts, strict=True))
        *self.deck_starts, self.size = accumulate((len(d.stiffness) for d in self.decks), initial=self.inner)
        self._sways = {id(panel): self._sway(panel) for panel in self.panels}
        self._below = {id(p): panels[n - 1] if n else None for panels in self.walls for n, p in enumerate(panels)}
        self.parts = [part for panels in self.walls for panel in panels for part in self._parts(panel, panels[-1])]
        if building.settings.bonded:
            self.parts += [part for pair in combinations(self.walls, 2) for part in self._bonds(*pair)]
        self.gravity = np.zeros(self.size)
        for panel, s, weight in weights.resting:
            for freedom, factor in self._point(panel, s)[1].items():
                self.gravity[freedom] -= factor * weight
        self.masses = np.array(weights.swaying) / [1, 1, 1, GRAVITY]

    def _sway(self, panel: Panel) -> Form:
        factors, start = self.decks[panel.storey - 1].along(panel.wall), self.deck_starts[panel.storey - 1]
        return {start + n: float(factor) for n, factor in enumerate(factors) if abs(factor) > 1e-12}

    def _point(self, panel: Panel | None, s: float, z: float | None = None) -> tuple[Form, Form, Form]:
        """Sway, rise and rotation of a point on the nearest node at a panel's top. The base is fixed."""
        if panel is None:
            return {}, {}, {}
        index = panel.node_at(s)
        node, rise = panel.nodes[index], self._first[id(panel)] + 2 * index
        sway = self._sways[id(panel)] | ({} if z is None else {rise + 1: node.z0 - z})
        return sway, {rise: 1.0, rise + 1: s - node.middle}, {rise + 1: 1.0}

    def storey_sway(self, panel: Panel) -> Form:
        """How far a panel's top moves from its foot, along the wall."""
        return _sum((1, self._point(panel, 0)[0]), (-1, self._point(self._below[id(panel)], 0)[0]))

    def _parts(self, panel: Panel, top: Panel) -> Iterator[Part]:
        settings, confidence = self.building.settings, self.building.confidence_factor
        below = self._below[id(panel)]
        for box in panel.piers:
            (u0, w0, r0), (u1, w1, r1) = self._point(below, box.middle, box.z0), self._point(panel, box.middle, box.z1)
            sway = _sum((1, r0), (1, r1), (2 / box.height, u1), (-2 / box.height, u0))
            deformations = _sum((1, w0), (-1, w1)), sway, _sum((1, r0), (-1, r1))
            yield Part(sections.pier(panel, box, top.outline.z1, settings, confidence), panel, deformations, box)
        for box in panel.spandrels:
            (_, w0, r0), (_, w1, r1) = self._point(panel, box.s0), self._point(panel, box.s1)
            sway = _sum((1, r0), (1, r1), (2 / box.width, w0), (-2 / box.width, w1))
            deformations = {}, sway, _sum((1, r0), (-1, r1))
            if box.height >= SLIVER:
                yield Part(sections.spandrel(panel, box, settings, confidence), panel, deformations, box)
            for beam in sections.measures_at(panel, box, Device.RING_BEAM):
                yield Part(sections.ring_beam(beam, box.width, settings), panel, deformations)
        for measure in panel.measures:
            demand(
                measure.start < panel.outline.s1 and (measure.end or 0) <= panel.outline.s1 + SLIVER,
                panel.wall.name,
                panel.storey,
                "s1_s2_strengthening_lies_beyond",
            )
            demand(
                measure.kind is not Device.TIE_COLUMNS or any(measure.covers(box.middle) for box in panel.piers),
                panel.wall.name,
                panel.storey,
                "no_pier_has_middle_between",
            )
            if measure.kind in (Device.TIE, Device.RING_BEAM) and panel.spandrels:
                demand(
                    any(measure in sections.measures_at(panel, box, measure.kind) for box in panel.spandrels),
                    panel.wall.name,
                    panel.storey,
                    "tie_ring_beam_spans_no",
                )
            if measure.kind is Device.DIAGONALS:
                yield from self._diagonals(panel, measure)

    def _diagonals(self, panel: Panel, measure: Measure) -> Iterator[Part]:
        """Two bars that cross, from floor to floor."""
        ends, rise = (measure.start, measure.end or panel.outline.s1), panel.outline.height
        length = hypot(ends[1] - ends[0], rise)
        for foot, head in (ends, ends[::-1]):
            (u0, w0, _), (u1, w1, _) = self._point(self._below[id(panel)], foot), self._point(panel, head)
            cos, sin = (head - foot) / length, rise / length
            shortening = _sum((cos, u0), (-cos, u1), (sin, w0), (-sin, w1))
            yield Part(sections.bar(measure, length), panel, (shortening, {}, {}))

    def _bonds(self, first: Sequence[Panel], second: Sequence[Panel]) -> Iterator[Part]:
        """Where the axes of two walls cross, or one ends within a thickness of the other."""
        a, b = first[0].wall, second[0].wall
        axes = np.array([a.direction, b.direction]).T * [1, -1]
        if abs(np.linalg.det(axes)) < 0.3:
            return
        places = np.linalg.solve(axes, [b.x1 - a.x1, b.y1 - a.y1]).tolist()
        for pair in zip(first, second, strict=False):
            meeting = list(zip(pair, places, strict=True))
            if all(panel.pier_at(s).distance(s) <= max(a.thickness, b.thickness) for panel, s in meeting):
                distance = sum(abs(s - panel.pier_at(s).middle) for panel, s in meeting)
                slip = _sum((1, self._point(*meeting[0])[1]), (-1, self._point(*meeting[1])[1]))
                bond = sections.bond(pair, distance, self.building.settings, self.building.confidence_factor)
                yield Part(bond, pair[0], (slip, {}, {}))

    def level_masses(self) -> Floats:
        """In t, from level 1."""
        return np.bincount(self.masses[:, 0].astype(int), self.masses[:, 3])[1:].astype(np.float64)

    def inertia(self, axis: int, shape: Floats, eccentricity: float = 0.0) -> Floats:
        """Loads m·Φ along an axis that add up to 1 kN, with Φ for each level.

        They vary linearly across each floor, so that its resultant moves by `eccentricity` times the floor's width
        toward greater y (or x): EN 1998-1 §4.3.2.
        """
        loads = np.zeros(self.size)
        for level, (floor, start) in enumerate(zip(self.decks, self.deck_starts, strict=True), start=1):
            across, mass = self.masses[self.masses[:, 0] == level][:, [2 - axis, 3]].T
            offset = across - mass @ across / mass.sum()
            edges = [(f.y1, f.y2) if axis == 0 else (f.x1, f.x2) for f in self.building.floors if f.storey == level]
            tilt = eccentricity * np.ptp(edges) * mass.sum() / max(mass @ offset**2, 1e-12)
            forces = shape[level - 1] * mass * (1 + tilt * offset)
            loads[start : start + len(floor.stiffness)] = forces @ floor.motion(axis, across)
        return loads / float(self.level_masses() @ shape)
