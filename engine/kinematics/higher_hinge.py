"""The weakest hinge of a wall that is given by its outline, at or above the one typed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.guards import Floats, InputError
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.parts import HIGHEST_HINGE
from engine.kinematics.catalogue.search import least_along
from engine.kinematics.linear import check_sums
from engine.kinematics.typed import inward_lifts
from engine.kinematics.virtual_work import Force, work_sums
from engine.seismic.action import Edition
from engine.seismic.building import Building
from engine.text import Text

_TRIALS = 13
_TOLERANCE = 5e-3
"""m"""
_Measure = Callable[[float, Building], float]


@dataclass(frozen=True)
class OutlinedWall:
    """One block, for a unit rotation about a hinge at `level`: each δx is then a height above that hinge, in m.

    `masonry` gives the weight above a height and the height of its centroid, and then the same of each piece that
    stands apart there. `p`, `dx` and `dy` are the other loads. `forces` have no mass; they are of these `kinds`, are
    negative if they push the block over, and act at the heights `force_dx`.
    """

    level: float
    height: float
    thickness: float
    masonry: Callable[[float], Sequence[tuple[float, float]]]
    p: Floats
    dx: Floats
    dy: Floats
    kinds: Sequence[Force]
    forces: Floats
    force_dx: Floats
    own_period: float = 0.0

    def ratio(self, rise: float, building: Building) -> float:
        """Capacity over demand of what stands above a hinge that lies `rise` higher."""
        weight, centroid = self.masonry(rise)[0]
        above = self.dx > rise
        p, dy = np.append(weight, self.p[above]), np.append(self.thickness / 2, self.dy[above])
        sums = work_sums(p, np.append(centroid, self.dx[above]) - rise, dy)
        work = self.forces @ np.maximum(self.force_dx - rise, 0)
        return float(check_sums(sums, self.level + rise, building, work, own_period=self.own_period).ratio)

    def ratio_in_pieces(self, rise: float, building: Building) -> float:
        """The same, or that of a piece that stands apart and bears nothing, if that is less."""
        bare = (work_sums([p], [centroid - rise], [self.thickness / 2]) for p, centroid in self.masonry(rise)[1:])
        ratios = (check_sums(sums, self.level + rise, building, 0.0, own_period=self.own_period).ratio for sums in bare)
        return min([self.ratio(rise, building), *map(float, ratios)])

    def _with_forces(self, factors: Mapping[Force, float]) -> "OutlinedWall":
        return replace(self, forces=self.forces * np.array([factors.get(kind, 1) for kind in self.kinds]))

    def untied(self) -> "OutlinedWall":
        return self._with_forces({Force.TIE: 0})

    def inward(self) -> "OutlinedWall":
        """About the other face. The ties go slack, and the thrusts hold."""
        return replace(self._with_forces({Force.TIE: 0, Force.THRUST: -1}), dy=inward_lifts(self.dy, self.thickness))

    def resonating(self, building: Building) -> list["OutlinedWall"]:
        """At each own period that could ask the most in NTC 2018."""
        return [replace(self, own_period=period) for period in (*building.periods, building.action().shape.tc)]


def _measures(wall: OutlinedWall, building: Building, without: Assumption | None) -> list[_Measure]:
    match without:
        case None:
            return [wall.ratio]
        case Assumption.INWARD:
            return [wall.inward().ratio]
        case Assumption.FOLDING:
            return [wall.untied().ratio]
        case Assumption.RIGID if building.edition is Edition.NTC_2018:
            return [one.ratio for one in wall.resonating(building)]
        case Assumption.RIGID:
            return [wall.ratio]
        case Assumption.ONE_BLOCK:
            return [wall.ratio_in_pieces]
    raise InputError(Text("unknown_outline_assumption"))


def weakest_hinge(
    wall: OutlinedWall, building: Building, edges: Iterable[float], without: Assumption | None = None
) -> tuple[float, float]:
    """The least ratio, and the rise of its hinge; `without` an assumption, if one is named.

    `edges` are the heights of the corners, sills and lintels.
    """
    highest, measures = HIGHEST_HINGE * wall.height, _measures(wall, building, without)
    kinks = (height for height in (*edges, *wall.dx, *wall.force_dx) if 0 < height < highest)
    trials = sorted({round(float(height), 9) for height in (*np.linspace(0, highest, _TRIALS), *kinks)})
    return least_along(lambda rise: min(ratio(rise, building) for ratio in measures), trials, _TOLERANCE)
