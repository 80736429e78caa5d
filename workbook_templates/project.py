"""The inputs that fill a mechanisms workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from engine.checks.points import Point
from engine.kinematics.plausibility import LOAD_RULES as LOAD_RULES
from engine.kinematics.virtual_work import Force
from engine.loads.takedown import line_load, seismic_area_load
from engine.seismic.building import Building
from engine.text import Text

FLOOR_RULES = {
    "permanent": ">=0; usual 0..15",
    "added": ">=0; usual 0..10",
    "imposed": ">=0; usual 0..10",
    "psi2": ">=0; <=1",
    "span": ">0; usual 0.5..15",
    "length": ">0; optional; usual 0.2..100",
}


@dataclass(frozen=True)
class Weight:
    name: str
    p: float
    dx: float
    dy: float


@dataclass(frozen=True)
class HorizontalForce:
    name: str
    kind: Force
    f: float
    dx: float


@dataclass(frozen=True)
class Mechanism:
    """Given by its virtual displacements. `blocks` chooses the sheet's title and sketch, and changes no result.

    `accepted` has the names of doubts about the loads, and the unusual values, that the engineer takes on.
    `top` is the level of a held top above the foundation.
    """

    name: str
    description: str | Text = ""
    z: float | None = None
    weights: Sequence[Weight] = ()
    forces: Sequence[HorizontalForce] = ()
    thickness: float | None = None
    blocks: int = 1
    accepted: Sequence[str | float] = ()
    top: float | None = None


@dataclass(frozen=True)
class Project:
    """Each of the `floors` has a `name` and the keys of `FLOOR_RULES`.

    `points` are the doubts about the input files that no cell of the workbook shows, such as an unread column.
    """

    building: Building | None = None
    mechanisms: Sequence[Mechanism] = ()
    floors: Sequence[Mapping[str, float | str | Text]] = ()
    title: str | Text = ""
    site: str | Text = ""
    points: Sequence[Point] = ()


def floor_line_load(floor: Mapping[str, Any]) -> float:
    """In kN/m, on each wall that carries one of the building's floors in the seismic combination."""
    area = seismic_area_load(*(floor[key] for key in ("permanent", "added", "imposed", "psi2")))
    return float(line_load(area, floor["span"]))
