"""A regular masonry block, modelled twice: as a `Building` for us, and from its own description in OpenSees.

The OpenSees model shares no code with the engine. It has three-dimensional force-based beams with joint offsets,
aggregated sections of bilinear materials, and rigid-diaphragm constraints; it works out its own loads and strengths.
"""

import math
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np

from engine.model import Building, Device, Floor, Masonry, Measure, Opening, Settings, Span, Storey, Wall

HEIGHT, SILL, HEAD, WIDTH, THICKNESS = 3.2, 0.8, 2.4, 1.0, 0.4
E, G, FM, TAU0, UNIT_WEIGHT, LOAD, TIE = 1500.0, 500.0, 3.0, 0.08, 18.0, 6.0, 120.0
_HARDENING, _SLIGHT = 1e-5, 1.0


@dataclass(frozen=True)
class Block:
    """`along_x` maps the y of each wall along x to where its windows start; `along_y` likewise. Joists span along y."""

    storeys: int
    size: tuple[float, float]
    along_x: dict
    along_y: dict

    def walls(self):
        return [(axis, at, starts) for axis in (0, 1) for at, starts in (self.along_x, self.along_y)[axis].items()]

    def building(self):
        """With drift limits out of reach, since the OpenSees materials have none."""
        walls, openings = [], []
        for axis, at, starts in self.walls():
            ends = (0, at, self.size[0], at) if axis == 0 else (at, 0, at, self.size[1])
            walls.append(Wall(f"{axis}-{at}", *ends, THICKNESS, "brick"))
            openings += [Opening(walls[-1].name, None, s, WIDTH, SILL, HEAD - SILL) for s in starts]
        return Building(
            materials=[Masonry("brick", E, G, FM, TAU0, UNIT_WEIGHT)],
            storeys=[Storey(HEIGHT)] * self.storeys,
            walls=walls,
            openings=openings,
            floors=[Floor(n + 1, 0, 0, *self.size, LOAD, Span.Y) for n in range(self.storeys)],
            measures=[Measure(Device.TIE, wall.name, None, TIE / 30, 300) for wall in walls],
            settings=Settings(1.0, *[0.05] * 6),
            confidence_factor=1,
        )


def _pier_strengths(length, height, axial):
    stress = max(axial, 0) / (length * THICKNESS) / 1000
    moment = 1000 * length**2 * THICKNESS * stress / 2 * (1 - stress / (0.85 * FM))
    factor = min(max(height / length, 1), 1.5)
    return max(moment, 0.01), 1000 * length * THICKNESS * 1.5 * TAU0 / factor * math.sqrt(1 + stress / (1.5 * TAU0))


def _spandrel_strengths(depth):
    squash = 1000 * FM / 2 * depth * THICKNESS
    strut = min(TIE, 0.4 * squash)
    return strut * depth / 2 * (1 - strut / (0.85 * squash)), 1000 * TAU0 * depth * THICKNESS


class OpenSeesFrame:
    """Built and loaded by gravity. With `follow`, the piers' strengths are reset from their N after every step."""

    def __init__(self, ops, block, follow=True, system="BandGeneral"):
        self.ops, self.block, self.follow, self.tags = ops, block, follow, count(1)
        self.piers, self.weights = [], [[] for _ in range(block.storeys)]
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        walls = [self._wall(*wall) for wall in block.walls()]
        self.masters = []
        for level, weights in enumerate(self.weights, start=1):
            weights.append((block.size[0] / 2, block.size[1] / 2, LOAD * math.prod(block.size)))
            table = np.array(weights)
            self.masters.append(next(self.tags))
            ops.node(self.masters[-1], *(table[:, 2] @ table[:, :2] / table[:, 2].sum()), level * HEIGHT)
            ops.fix(self.masters[-1], 0, 0, 1, 1, 1, 0)
            ops.rigidDiaphragm(3, self.masters[-1], *(node for wall in walls for node in wall[level]))
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system(system)
        ops.test("NormUnbalance", 1e-2, 60)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        ops.loadConst("-time", 0.0)
        self._reset_strengths()

    def _member(self, ends, axis, offsets, depth, strengths):
        """Local z is normal to the wall. Returns the tags of the element and of its two yielding materials."""
        ops, area = self.ops, depth * THICKNESS
        tag, axial, bending, shear, slight = (next(self.tags) for _ in range(5))
        ops.uniaxialMaterial("Elastic", axial, 1000 * E * area * 1e-4, 0.0, 1000 * E * area)
        ops.uniaxialMaterial("Steel01", bending, strengths[0], 1000 * E * area * depth**2 / 12, _HARDENING)
        ops.uniaxialMaterial("Steel01", shear, strengths[1], 1000 * G * area / 1.2, _HARDENING)
        ops.uniaxialMaterial("Elastic", slight, _SLIGHT)
        ops.section("Aggregator", tag, axial, "P", bending, "Mz", shear, "Vy", slight, "My", slight, "T")
        ops.geomTransf("Linear", tag, float(axis), 1.0 - axis, 0.0, "-jntOffset", *map(float, offsets))
        ops.beamIntegration("Lobatto", tag, tag, 3)
        ops.element("forceBeamColumn", tag, *ends, tag, tag, "-iter", 50, 1e-10)
        return tag, bending, shear

    def _carried(self, axis, at):
        """kN/m from each floor."""
        lines = sorted(self.block.along_x)
        if axis:
            return 0.0
        place = lines.index(at)
        return LOAD * (lines[min(place + 1, len(lines) - 1)] - lines[max(place - 1, 0)]) / 2

    def _wall(self, axis, at, starts):
        """Returns the nodes of each level."""
        ops, top, length = self.ops, self.block.storeys, self.block.size[axis]
        edges = [0, *(s for start in starts for s in (start, start + WIDTH)), length]
        piers = list(zip(edges[::2], edges[1::2], strict=True))
        nodes = [[next(self.tags) for _ in piers] for _ in range(top + 1)]

        def plan(s):
            return (s, at) if axis == 0 else (at, s)

        for level, row in enumerate(nodes):
            for index, (node, (a, b)) in enumerate(zip(row, piers, strict=True)):
                ops.node(node, *map(float, plan((a + b) / 2)), level * HEIGHT)
                ops.fix(node, *([0, 0, 0, 1 - axis, axis, 0] if level else [1] * 6))
                if not level:
                    continue
                # The windows are centred on mid-storey, so each half storey loses half of one.
                sides = [s for s, inside in ((a - WIDTH / 4, index), (b + WIDTH / 4, index + 1 < len(row))) if inside]
                areas = [((a + b) / 2, (b - a) * HEIGHT), *((s, WIDTH / 2 * (HEIGHT - HEAD + SILL)) for s in sides)]
                own = [(*plan(s), UNIT_WEIGHT * THICKNESS * area / (2 if level == top else 1)) for s, area in areas]
                self.weights[level - 1] += own
                weight = sum(w for *_, w in own) + self._carried(axis, at) * (b - a + len(sides) * WIDTH / 2)
                ops.load(node, 0.0, 0.0, -weight, 0.0, 0.0, 0.0)
                foot, head = SILL * len(sides) / 2, (HEIGHT - HEAD) * len(sides) / 2
                tags = self._member((nodes[level - 1][index], node), axis, (0, 0, foot, 0, 0, -head), b - a, (1e6, 1e6))
                self.piers.append((*tags, b - a, HEIGHT - foot - head))
            depth = HEIGHT - HEAD + (SILL if level < top else 0)
            for ends, (left, right) in zip(pairwise(row), pairwise(piers), strict=True) if level else ():
                arms = np.outer([left[1] - left[0], right[0] - right[1]], np.eye(3)[axis]) / 2
                self._member(ends, axis, arms.ravel(), depth, _spandrel_strengths(depth))
        return nodes

    def _reset_strengths(self):
        for element, *materials, length, height in self.piers:
            strengths = _pier_strengths(length, height, -self.ops.basicForce(element)[0])
            for material, strength in zip(materials, strengths, strict=True):
                self.ops.setParameter("-val", strength, "-ele", element, "material", str(material), "Fy")

    def _step(self, axis, length, depth=0):
        ops = self.ops
        ops.integrator("DisplacementControl", self.masters[-1], axis + 1, length)
        for algorithm in (("Newton",), ("NewtonLineSearch",), ("KrylovNewton",)):
            ops.algorithm(*algorithm)
            if ops.analyze(1) == 0:
                return
        assert depth < 6, "OpenSees did not converge"
        self._step(axis, length / 2, depth + 1)
        self._step(axis, length / 2, depth + 1)

    def push(self, axis, by_height, eccentricity, displacements):
        """The base shear at each of the displacements of the top's centre of mass, which start at 0."""
        ops = self.ops
        forces = np.array([sum(w for *_, w in ws) * (n if by_height else 1) for n, ws in enumerate(self.weights, 1)])
        arm = eccentricity * self.block.size[1 - axis] * (1 if axis else -1)
        ops.pattern("Plain", 2, 1)
        for master, force in zip(self.masters, forces / forces.sum(), strict=True):
            ops.load(master, force * (1 - axis), force * axis, 0.0, 0.0, 0.0, force * arm)
        shears = [0.0]
        for length in np.diff(displacements):
            self._step(axis, float(length))
            shears.append(ops.getLoadFactor(2))
            if self.follow:
                self._reset_strengths()
        return np.array(shears)
