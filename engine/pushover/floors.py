"""Floors in their own plane.

A rigid floor has three freedoms. A flexible one shears but does not stretch: it moves by ux(y) and uy(x), each linear
between the lines of the walls, and stores ½·G·t·(dux/dy + duy/dx)² on each unit of its area. So it turns freely as a
whole, and becomes the rigid floor as G·t grows.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from engine.guards import Floats
from engine.model import Diaphragm, Floor, Storey, Wall

_SAME_LINE = 0.5
"""m. Lines closer than this move as one."""


@dataclass(frozen=True)
class Deck:
    """One level. `lines[0]` are the y at which ux is a freedom and `lines[1]` the x for uy.

    `basis` gives all those displacements from the level's own freedoms, and `stiffness` is on the latter.
    """

    lines: tuple[Floats, Floats]
    basis: Floats
    stiffness: Floats

    def motion(self, axis: int, across: ArrayLike) -> Floats:
        """For points at these coordinates across `axis`, their displacements along it from each freedom."""
        lines, points = self.lines[axis], np.atleast_1d(np.asarray(across, dtype=np.float64))
        cell = np.clip(np.searchsorted(lines, points) - 1, 0, len(lines) - 2)
        share = ((points - lines[cell]) / np.diff(lines)[cell])[:, None]
        row = cell + axis * len(self.lines[0])
        return np.asarray((1 - share) * self.basis[row] + share * self.basis[row + 1])

    def along(self, wall: Wall) -> Floats:
        """The wall's displacement in its own plane from each freedom."""
        (x, y), (cos, sin) = wall.point(wall.length / 2), wall.direction
        return np.asarray(cos * self.motion(0, y)[0] + sin * self.motion(1, x)[0])


def _lines(axis: int, walls: Sequence[Wall], floors: Sequence[Floor]) -> Floats:
    wanted = [w.point(w.length / 2)[1 - axis] for w in walls if abs(w.direction[axis]) > 0.3]
    wanted += [edge for f in floors for edge in ((f.y1, f.y2), (f.x1, f.x2))[axis]]
    lines: list[float] = []
    for line in wanted:
        if all(abs(line - other) >= _SAME_LINE for other in lines):
            lines.append(line)
    return np.array(sorted(lines) if len(lines) > 1 else [lines[0], lines[0] + _SAME_LINE])


def _covered(floors: Sequence[Floor], x: tuple[float, float], y: tuple[float, float]) -> float:
    """The floor area in a cell. Rectangles may overlap to add load, which adds no stiffness."""
    xs = sorted({*x, *(edge for f in floors for edge in (f.x1, f.x2) if x[0] < edge < x[1])})
    ys = sorted({*y, *(edge for f in floors for edge in (f.y1, f.y2) if y[0] < edge < y[1])})
    return sum(
        (x1 - x0) * (y1 - y0)
        for x0, x1 in pairwise(xs)
        for y0, y1 in pairwise(ys)
        if any(f.x1 < (x0 + x1) / 2 < f.x2 and f.y1 < (y0 + y1) / 2 < f.y2 for f in floors)
    )


def deck(storey: Storey, walls: Sequence[Wall], floors: Sequence[Floor]) -> Deck:
    """The floor above a storey, from that storey's walls and floor rectangles."""
    ys, xs = _lines(0, walls, floors), _lines(1, walls, floors)
    count = len(ys) + len(xs)
    if storey.floor is Diaphragm.RIGID:
        basis = np.array([*([1, 0, ys.mean() - y] for y in ys), *([0, 1, x - xs.mean()] for x in xs)])
        return Deck((ys, xs), basis, np.zeros((3, 3)))
    stiffness = np.zeros((count, count))
    for row, y in enumerate(pairwise(ys)):
        for column, x in enumerate(pairwise(xs), start=len(ys)):
            strain = np.zeros(count)
            strain[row : row + 2] = np.array([-1, 1]) / (y[1] - y[0])
            strain[column : column + 2] = np.array([-1, 1]) / (x[1] - x[0])
            stiffness += (storey.shear_stiffness or 0) * _covered(floors, x, y) * np.outer(strain, strain)
    return Deck((ys, xs), np.eye(count), stiffness)
