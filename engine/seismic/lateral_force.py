"""The lateral force method, EN 1998-1 §4.3.3.2. Storeys are listed from the ground up."""

from dataclasses import dataclass

import numpy as np

from engine.guards import Floats, at_least, positive, require, whole
from engine.masonry.walls import Direction, Walls


@dataclass(frozen=True)
class Storeys:
    """Heights in m, the area of the floor over each in m², and weights in kN. `own_walls` may be NaN."""

    height: Floats
    area: Floats
    own_walls: Floats
    other: Floats

    def __post_init__(self) -> None:
        require(len(self.height) > 0, "least_one_storey")
        positive("h", self.height)
        positive("A", self.area)
        at_least("G", np.nan_to_num(self.own_walls))
        at_least("G", self.other)

    def weights(self, floor_load: float, roof_load: float, walls_per_height: float) -> tuple[Floats, Floats, Floats]:
        """The weight of each floor, of the walls under it, and of the mass at its level, from kN/m² and kN/m.

        A level has its whole floor and half the walls below and above.
        """
        loads = np.append(np.full(len(self.area) - 1, positive("p", floor_load)), positive("p", roof_load))
        walls = np.where(np.isnan(self.own_walls), positive("w", walls_per_height) * self.height, self.own_walls)
        floors = loads * self.area
        return floors, walls, floors + self.other + (walls + np.append(walls[1:], 0)) / 2


def effective_wall_area(walls: Walls, direction: Direction, height: float) -> float:
    """Ac = ΣAi·(0.2 + (lwi/H)²) in m², with lwi/H up to 0.9, (4.8)."""
    ratio = np.minimum(walls.length / positive("H", height), 0.9)
    return float((walls.area * (0.2 + ratio**2))[walls.bracing(direction)].sum())


def correction_factor(period: float, tc: float, storeys: int) -> float:
    """λ of (4.5). The method itself holds up to T1 = 4·TC and 2 s, (4.4)."""
    require(positive("T1", period) <= min(4 * float(positive("TC", tc)), 2), "period_needs_modal_analysis")
    return 0.85 if whole("n", storeys) > 2 and period <= 2 * tc else 1.0


def storey_forces(weights: Floats, levels: Floats, base_shear: float) -> Floats:
    """Fi = Fb·zi·Wi/Σzj·Wj in kN, (4.11)."""
    moments = positive("W", weights) * positive("z", levels)
    return np.asarray(at_least("Fb", base_shear) * moments / moments.sum())
