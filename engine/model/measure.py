"""What strengthens a wall in its plane. Lengths in m, forces in kN, strengths in MPa."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from engine.guards import at_least, one_of, positive, require
from engine.text import Choice, Text


class Device(Choice):
    TIE = Text("choices.device_tie")
    DIAGONALS = Text("choices.device_diagonals")
    RING_BEAM = Text("choices.device_ring_beam")
    TIE_COLUMNS = Text("choices.device_tie_columns")


@dataclass(frozen=True)
class Measure:
    """Steel or concrete in a wall, between `start` and `end`; without a `storey`, in all of them.

    `area` in cm² is the steel of the whole tie or ring beam, of one diagonal, or of one tie-column. `width`, `depth`
    (in the wall's plane) and `fc` describe the concrete.
    """

    kind: Device
    wall: str
    storey: int | None
    area: float
    fy: float
    prestress: float = 0.0
    width: float | None = None
    depth: float | None = None
    fc: float | None = None
    start: float = 0.0
    end: float | None = None

    rules: ClassVar[Mapping[str, str]] = {
        "area": ">0; usual 0.5..50",
        "fy": ">0; usual 100..1700",
        "prestress": ">=0; optional; usual 0..500",
        "width": ">0; optional; usual 0.1..1",
        "depth": ">0; optional; usual 0.1..1",
        "fc": ">0; optional; usual 8..60",
    }

    def __post_init__(self) -> None:
        object.__setattr__(self, "kind", one_of("kind", self.kind, Device))
        positive("As, fy", (self.area, self.fy))
        at_least("P, s1", (self.prestress, self.start))
        require(self.end is None or self.end > self.start, "end_before_start")
        require(self.prestress < self.yield_force, "prestress_over_yield")
        if self.kind in (Device.RING_BEAM, Device.TIE_COLUMNS):
            require(
                all((value or 0) > 0 for value in (self.width, self.depth, self.fc)) and not self.prestress,
                "ring_beam_tie_column_needs",
            )

    @property
    def yield_force(self) -> float:
        return self.area * self.fy / 10

    def covers(self, s: float) -> bool:
        return self.start <= s and (self.end is None or s <= self.end)
