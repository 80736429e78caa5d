"""Masonry of one or more materials, and the cuts through it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from engine.guards import Floats, finite, require
from engine.solids.kernel import Manifold
from engine.solids.meshes import corners, union, volume_and_centroid

SLIVER = 1e-6
"""m³. Less than this is what rounding leaves where a cut runs along a face."""


def unit_vector(name: str, vector: ArrayLike) -> Floats:
    given = finite(name, vector)
    require(given.any(), "must_not_zero", name=name)
    given = given / np.abs(given).max()
    return np.asarray(given / np.linalg.norm(given))


@dataclass(frozen=True)
class Lump:
    """What a body has of one material. `unit_weight` is `None` for the building's own."""

    unit_weight: float | None
    volume: float
    centroid: Floats


@dataclass(frozen=True)
class Frame:
    """A wall's own axes: x inward, y along the wall, z up. `angle` is that of x, from the model's x, in radians."""

    angle: float

    @classmethod
    def facing(cls, outward: ArrayLike) -> "Frame":
        x, y = unit_vector("towards", outward)[:2]
        return cls(float(np.arctan2(-y, -x)))

    @cached_property
    def axes(self) -> Floats:
        """Rows: the frame's axes in the model."""
        c, s = np.cos(self.angle), np.sin(self.angle)
        return np.round([[c, s, 0.0], [-s, c, 0.0], [0.0, 0.0, 1.0]], 15)

    @property
    def outward(self) -> Floats:
        return np.asarray(-self.axes[0])

    def enter(self, shape: Manifold) -> Manifold:
        return shape.transform(np.column_stack([self.axes, np.zeros(3)]))

    def leave(self, shape: Manifold) -> Manifold:
        return shape.transform(np.column_stack([self.axes.T, np.zeros(3)]))


def box(low: ArrayLike, high: ArrayLike) -> Manifold:
    return Manifold.cube(np.subtract(high, low)).translate(np.asarray(low, dtype=np.float64))


@dataclass(frozen=True, eq=False)
class Body:
    """Shapes that do not overlap, by unit weight."""

    parts: Mapping[float | None, Manifold]

    def map(self, change: Callable[[Manifold], Manifold]) -> "Body":
        return Body({material: change(shape) for material, shape in self.parts.items()})

    def cut(self, point: ArrayLike, normal: ArrayLike) -> "Body":
        """What lies on the side of the plane that `normal` points to."""
        direction = unit_vector("normal", normal)
        offset = float(direction @ np.asarray(point, dtype=np.float64))
        return self.map(lambda shape: shape.trim_by_plane(direction, offset))

    def above(self, z: float) -> "Body":
        return self.map(lambda shape: shape.trim_by_plane((0, 0, 1), z))

    def below(self, z: float) -> "Body":
        return self.map(lambda shape: shape.trim_by_plane((0, 0, -1), -z))

    def within(self, region: Manifold) -> "Body":
        return self.map(lambda shape: shape ^ region)

    @cached_property
    def shape(self) -> Manifold:
        return union(list(self.parts.values()))

    @cached_property
    def lumps(self) -> list[Lump]:
        found = (Lump(material, *volume_and_centroid(corners(shape))) for material, shape in self.parts.items())
        return [lump for lump in found if lump.volume > SLIVER]

    @property
    def volume(self) -> float:
        return sum(lump.volume for lump in self.lumps)
