"""What the engineer tells the scan. Levels and points are in the model file's coordinates, in m."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.guards import Floats
from engine.text import Choice, Text


class Compass(Choice):
    """North is the model's +y."""

    NORTH = Text("choices.compass_north")
    EAST = Text("choices.compass_east")
    SOUTH = Text("choices.compass_south")
    WEST = Text("choices.compass_west")

    @classmethod
    def of(cls, direction: Floats) -> "Compass":
        return list(cls)[round(float(np.arctan2(direction[0], direction[1])) / (np.pi / 2) + 1e-6) % 4]


class Bond(Choice):
    """Between a wall and its cross walls. A good one takes wedges of them along; an unknown one is tried both ways."""

    UNKNOWN = Text("choices.bond_unknown")
    NONE = Text("choices.bond_none")
    GOOD = Text("choices.bond_good")


@dataclass(frozen=True)
class Connection:
    """`walls` holds parts' names, compass points, and solids' names or layers. If empty, it means every wall."""

    bond: Bond
    walls: Sequence[str] = ()


@dataclass(frozen=True)
class Restraint:
    """Ties with a total `force` in kN on each wall named; without it, a ring beam or floor that does not give way."""

    level: float
    force: float | None = None
    name: str = ""
    walls: Sequence[str] = ()


@dataclass(frozen=True)
class FloorLoad:
    """kN/m from a floor or roof. It bears `from_inner` the inner face, or else on the middle of the wall."""

    level: float
    load: float = 0.0
    thrust: float = 0.0
    from_inner: float | None = None
    name: str = ""
    walls: Sequence[str] = ()


@dataclass(frozen=True)
class ScanSettings:
    """Hinges are tried every `step`, at `levels`, and wherever a wall's section changes; none below `lowest`."""

    step: float = 1.0
    levels: Sequence[float] = ()
    lowest: float | None = None
    wedge_angles: Sequence[float] = (15.0, 30.0, 45.0)
    interior: bool = False
    open_air: Sequence[Sequence[float]] = ()
    connections: Sequence[Connection] = ()
    ties: Sequence[Restraint] = ()
    loads: Sequence[FloorLoad] = ()
