"""The lateral force method, EN 1998-1 §4.3.3.2. Storeys are listed from the ground up."""

from dataclasses import dataclass

import numpy as np

from engine.checks.tables import Columns, numbers
from engine.checks.terms import formula
from engine.guards import Floats, at_least, positive, require, whole
from engine.masonry.walls import Direction, WallTable


@dataclass(frozen=True)
class StoreyTable:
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

    @classmethod
    def from_columns(cls, columns: Columns) -> "StoreyTable":
        """In the order of the fields. A blank among the other weights is 0."""
        height, area, own_walls, other = map(numbers, columns)
        return cls(height, area, own_walls, np.nan_to_num(other))

    def weights(self, floor_load: float, roof_load: float, walls_per_height: float) -> tuple[Floats, Floats, Floats]:
        """The weight of each floor, of the walls under it, and of the mass at its level, from kN/m² and kN/m.

        A level has its whole floor and half the walls below and above.
        """
        loads = np.append(np.full(len(self.area) - 1, positive("p", floor_load)), positive("p", roof_load))
        walls = np.where(np.isnan(self.own_walls), positive("w", walls_per_height) * self.height, self.own_walls)
        floors = loads * self.area
        return floors, walls, floors + self.other + (walls + np.append(walls[1:], 0)) / 2


def effective_wall_area(walls: WallTable, direction: Direction, height: float) -> float:
    """Ac = ΣAi·(0.2 + (lwi/H)²) in m², with lwi/H up to 0.9, (4.8)."""
    ratio = np.minimum(walls.length / positive("H", height), 0.9)
    return float((walls.area * (0.2 + ratio**2))[walls.bracing(direction)].sum())


@formula("KW_MASS_CORRECTION", printed=False)
def correction_factor(period: float, tc: float, storeys: int) -> float:
    """λ of (4.5). The method itself holds up to T1 = 4·TC and 2 s, (4.4)."""
    require(positive("T1", period) <= min(4 * float(positive("TC", tc)), 2), "period_needs_modal_analysis")
    return 0.85 if whole("n", storeys) > 2 and period <= 2 * tc else 1.0


def storey_forces(weights: Floats, levels: Floats, base_shear: float) -> Floats:
    """Fi = Fb·zi·Wi/Σzj·Wj in kN, (4.11)."""
    moments = positive("W", weights) * positive("z", levels)
    return np.asarray(at_least("Fb", base_shear) * moments / moments.sum())


@formula("KW_STOREYS", printed=False)
def storey_totals(storeys: Columns) -> Floats:
    """The number of storeys; in m the whole height, the tallest and the top storey; the greatest floor area in m²."""
    table = StoreyTable.from_columns(storeys)
    return np.array([len(table.height), table.height.sum(), table.height.max(), table.height[-1], table.area.max()])


@formula("KW_STOREY_WEIGHTS", printed=False)
def weight_table(storeys: Columns, floor_load: float, roof_load: float, wall_weight: float) -> Columns:
    """EN 1998-1 §3.2.4, from kN/m² and kN/m. For each storey: its number; in kN its floor, walls, other parts, all
    three, and the weight lumped at its floor; and that floor's level in m."""
    table = StoreyTable.from_columns(storeys)
    floors, walls, lumped = table.weights(floor_load, roof_load, wall_weight)
    whole_storey = floors + walls + table.other
    return np.arange(1.0, len(floors) + 1), floors, walls, table.other, whole_storey, lumped, table.height.cumsum()


@formula("KW_STOREY_FORCES", printed=False)
def force_table(masses: Columns, base_shear: float) -> Columns:
    """For the columns of weights and levels: each floor's force and the shear under it in kN, and Fi·zi in kNm."""
    weights, levels = map(numbers, masses)
    forces = storey_forces(weights, levels, base_shear)
    from_the_top = forces[::-1].cumsum()
    return forces, from_the_top[::-1], forces * levels
