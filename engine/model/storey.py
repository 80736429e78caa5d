"""A storey and the floor above it, in m. Storeys count from 1, and level n is the floor above storey n."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from engine.guards import at_least, one_of, positive, require, within
from engine.text import Choice, Text


class Diaphragm(Choice):
    RIGID = Text("choices.diaphragm_rigid")
    FLEXIBLE = Text("choices.diaphragm_flexible")


@dataclass(frozen=True)
class Storey:
    """`shear_stiffness` is G·t of a flexible floor above the storey, in kN/m."""

    height: float
    floor: Diaphragm = Diaphragm.RIGID
    shear_stiffness: float | None = None

    rules: ClassVar[Mapping[str, str]] = {
        "height": ">0; usual 2..7",
        "shear_stiffness": ">0; optional; usual 100..1000000",
    }

    def __post_init__(self) -> None:
        object.__setattr__(self, "floor", one_of("floor", self.floor, Diaphragm))
        positive("h", self.height)
        require(
            self.floor is Diaphragm.RIGID or (self.shear_stiffness or 0) > 0, "flexible_floor_needs_shear_stiffness"
        )


class Span(Choice):
    X = "X"
    Y = "Y"
    BOTH = "XY"


@dataclass(frozen=True)
class Floor:
    """A rectangle of the floor above a storey, with its load G + ψE·Q in kN/m² and the direction of its joists.

    The roof is the floor above the highest storey.
    """

    storey: int
    x1: float
    y1: float
    x2: float
    y2: float
    load: float
    span: Span

    rules: ClassVar[Mapping[str, str]] = {
        "load": ">=0; usual 0.3..15",
    }

    def __post_init__(self) -> None:
        object.__setattr__(self, "span", one_of("span", self.span, Span))
        at_least("q", self.load)
        within("x2 − x1, y2 − y1", (self.x2 - self.x1, self.y2 - self.y1), 0.1, 500)
