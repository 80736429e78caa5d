"""A wall of one thickness, from its outline in elevation: x along the wall and z up, in m."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.guards import Floats, InputError, finite, require

_ARC_STEPS = 512
"""Chords of an arch. They miss less than 1e-5 of the area under it."""


@dataclass(frozen=True)
class Hole:
    """From its lower left corner. A circular arch of `rise` stands on top of its `height`."""

    x: float
    z: float
    width: float
    height: float
    rise: float = 0.0

    def ring(self, steps: int = _ARC_STEPS) -> Floats:
        require(self.width > 0 and self.height > 0, "opening_width_height_must_greater")
        half, springing = self.width / 2, self.z + self.height
        require(0 <= self.rise <= half, "arch_rise_must_lie_between")
        arch = np.empty((0, 2))
        if self.rise > 1e-9:
            radius = (half**2 + self.rise**2) / (2 * self.rise)
            angles = 2 * np.arctan(self.rise / half) * np.linspace(1, -1, steps + 1)[1:-1]
            drop = 2 * radius * np.sin(angles / 2) ** 2
            arch = np.column_stack([self.x + half + radius * np.sin(angles), springing + self.rise - drop])
        left, right = self.x, self.x + self.width
        return np.vstack([[[left, self.z], [right, self.z], [right, springing]], arch, [[left, springing]]])


@dataclass(frozen=True)
class Elevation:
    """Net area in m², and its centroid. `pieces` are the parts that stand apart, if there are several."""

    area: float
    x: float
    z: float
    pieces: tuple["Elevation", ...] = ()


def elevation(
    points: ArrayLike, openings: Sequence[Hole] = (), above: float | None = None, below: float | None = None
) -> Elevation:
    """The wall between two levels, less its openings. Openings that overlap count once.

    An `InputError`'s `index` is that of the offending opening.
    """
    import shapely

    ring = finite("outline", points)
    require(len(ring) >= 3, "outline_needs_least_three_corners")
    outline = shapely.Polygon(ring)
    require(outline.is_valid and outline.area > 0, "outline_crosses_itself")
    roomy, holes = outline.buffer(1e-6), []
    for index, opening in enumerate(openings):
        try:
            holes.append(shapely.Polygon(opening.ring()))
            require(roomy.covers(holes[-1]), "opening_reaches_outside_outline")
        except InputError as error:
            raise InputError(error.text, index) from None
    left, bottom, right, top = outline.bounds
    low, high = bottom if above is None else above, top if below is None else below
    wall = outline.difference(shapely.union_all(holes)).intersection(shapely.box(left, low, right, max(low, high)))
    require(wall.area > 0, "no_masonry_left")
    pieces = [Elevation(part.area, part.centroid.x, part.centroid.y) for part in shapely.get_parts(wall) if part.area]
    return Elevation(wall.area, wall.centroid.x, wall.centroid.y, tuple(pieces) if len(pieces) > 1 else ())
