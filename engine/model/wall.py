"""A wall and its openings, in m. Along a wall, s runs from its first end."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from engine.guards import at_least, finite, positive, within


@dataclass(frozen=True)
class Wall:
    """A wall's axis over a run of storeys. Entries that share a name are one wall. `top_load` is in kN/m."""

    name: str
    x1: float
    y1: float
    x2: float
    y2: float
    thickness: float
    material: str
    first: int = 1
    last: int | None = None
    top_load: float = 0.0

    rules: ClassVar[Mapping[str, str]] = {
        "thickness": ">0; usual 0.1..1.5",
        "top_load": ">=0; optional; usual 0..100",
    }

    def __post_init__(self) -> None:
        finite("x, y", (self.x1, self.y1, self.x2, self.y2))
        positive("t", self.thickness)
        at_least("p", self.top_load)
        within("l", self.length, 0.1, 500)

    @property
    def length(self) -> float:
        return math.hypot(self.x2 - self.x1, self.y2 - self.y1)

    @property
    def direction(self) -> tuple[float, float]:
        return (self.x2 - self.x1) / self.length, (self.y2 - self.y1) / self.length

    def point(self, s: float) -> tuple[float, float]:
        cos, sin = self.direction
        return self.x1 + s * cos, self.y1 + s * sin


@dataclass(frozen=True)
class Opening:
    """`sill` is measured from the storey's floor. Without a `storey`, it is in every storey of the wall."""

    wall: str
    storey: int | None
    start: float
    width: float
    sill: float
    height: float

    rules: ClassVar[Mapping[str, str]] = {
        "width": ">0; usual 0.2..8",
        "height": ">0; usual 0.2..7",
    }

    def __post_init__(self) -> None:
        at_least("s, z", (self.start, self.sill))
        positive("b, h", (self.width, self.height))
