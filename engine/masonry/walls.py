"""The walls and columns of a building's ground storey, as columns of one table. They run unchanged to the roof."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.checks.tables import Columns, numbers
from engine.guards import Floats, at_least, positive, require, within
from engine.text import Choice, Text, fold


class Direction(Choice):
    X = "x"
    Y = "y"


class WallKind(Choice):
    """A column is of concrete, and says so wherever it is offered. A masonry pier is a short wall."""

    MASONRY = Text("choices.wall_kind_masonry")
    CONCRETE = Text("choices.wall_kind_concrete")
    COLUMN = Text("choices.wall_kind_column")


class Construction(Choice):
    UNREINFORCED = Text("choices.construction_unreinforced")
    CONFINED = Text("choices.construction_confined")
    REINFORCED = Text("choices.construction_reinforced")


def require_distinct(names: Sequence[str]) -> None:
    first: dict[str, int] = {}
    require([first.setdefault(fold(name), row) == row for row, name in enumerate(names)], "name_used_twice")


@dataclass(frozen=True)
class WallTable:
    """Sizes in m. The last five may be NaN: a given net area and Φ, the floor's span at an end support, the centre."""

    name: Sequence[str]
    direction: Sequence[Direction]
    kind: Sequence[WallKind]
    thickness: Floats
    length: Floats
    openings: Floats
    floor_length: Floats
    floor_width: Floats
    own_area: Floats
    own_phi: Floats
    end_span: Floats
    x: Floats
    y: Floats

    def __post_init__(self) -> None:
        require(len(self.name) > 0, "least_one_wall")
        require_distinct(self.name)
        positive("t", self.thickness)
        require(at_least("o", self.openings) < positive("L", self.length), "openings_must_shorter_wall")
        at_least("L'", self.floor_length)
        at_least("B'", self.floor_width)
        require(positive("A", self.area) <= self.thickness * self.length + 0.005, "area_exceeds_t_l")
        within("Φ", np.nan_to_num(self.own_phi, nan=1), 0.01, 1)
        positive("lf", np.nan_to_num(self.end_span, nan=1))

    @classmethod
    def from_columns(cls, columns: Columns) -> "WallTable":
        """From the columns of the sheet Walls, which are in the order of the fields and end with the footing."""
        name, direction, kind, *sizes, _ = columns
        return cls(name, direction, kind, *map(numbers, sizes))

    @property
    def axes(self) -> list[str]:
        """The direction of each wall, as "x" or "y"."""
        return [direction.value for direction in self.direction]

    @property
    def area(self) -> Floats:
        """Net section, (L − o)·t unless given."""
        return np.where(np.isnan(self.own_area), (self.length - self.openings) * self.thickness, self.own_area)

    def of_kind(self, kind: WallKind) -> NDArray[np.bool_]:
        return np.array([own is kind for own in self.kind])

    def bracing(self, direction: Direction) -> NDArray[np.bool_]:
        """The walls that resist forces in a direction. Columns do not."""
        pairs = zip(self.direction, self.kind, strict=True)
        return np.array([own is direction and kind is not WallKind.COLUMN for own, kind in pairs])

    def weight_per_height(self, masonry: float, concrete: float, infill: float) -> Floats:
        """kN/m from unit weights in kN/m³. Parapets and lintels fill the share `infill` of an opening's height."""
        unit_weight = np.where(self.of_kind(WallKind.MASONRY), positive("γ", masonry), positive("γ", concrete))
        return unit_weight * (self.area + within("infill", infill, 0, 1) * self.openings * self.thickness)
