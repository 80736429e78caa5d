"""The weakest hinge of a wall that is given by its outline, at or above the one typed."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from engine.guards import Floats
from engine.kinematics.catalogue.parts import HIGHEST_HINGE
from engine.kinematics.catalogue.search import least_along
from engine.kinematics.linear import check_sums
from engine.kinematics.virtual_work import work_sums
from engine.seismic.building import Building

_TRIALS = 13
_TOLERANCE = 5e-3
"""m"""


@dataclass(frozen=True)
class OutlinedWall:
    """One block, for a unit rotation about a hinge at `level`: each δx is then a height above that hinge, in m.

    `masonry` gives the weight above a height and the height of its centroid. `p`, `dx` and `dy` are the other loads.
    `forces` have no mass, are negative for a thrust, and act at the heights `force_dx`.
    """

    level: float
    height: float
    thickness: float
    masonry: Callable[[float], tuple[float, float]]
    p: Floats
    dx: Floats
    dy: Floats
    forces: Floats
    force_dx: Floats
    own_period: float = 0.0

    def ratio(self, rise: float, building: Building) -> float:
        """Capacity over demand of what stands above a hinge that lies `rise` higher."""
        weight, centroid = self.masonry(rise)
        above = self.dx > rise
        p, dy = np.append(weight, self.p[above]), np.append(self.thickness / 2, self.dy[above])
        sums = work_sums(p, np.append(centroid, self.dx[above]) - rise, dy)
        work = self.forces @ np.maximum(self.force_dx - rise, 0)
        return float(check_sums(sums, self.level + rise, building, work, own_period=self.own_period).ratio)


def weakest_hinge(wall: OutlinedWall, building: Building, edges: Iterable[float]) -> tuple[float, float]:
    """The least ratio, and the rise of its hinge. `edges` are the heights of the corners, sills and lintels."""
    highest = HIGHEST_HINGE * wall.height
    kinks = (height for height in (*edges, *wall.dx, *wall.force_dx) if 0 < height < highest)
    trials = sorted({round(float(height), 9) for height in (*np.linspace(0, highest, _TRIALS), *kinks)})
    return least_along(lambda rise: wall.ratio(rise, building), trials, _TOLERANCE)
