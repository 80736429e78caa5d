"""A building as its engineer describes it. Lengths in m, forces in kN, strengths and moduli in MPa.

Storeys count from 1, and level n is the floor above storey n. Along a wall, s runs from its first end.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from engine.guards import at_least, finite, positive, require, within
from engine.pushover.pier import BENDING_DRIFT, NEAR_COLLAPSE, SHEAR_DRIFT
from engine.text import Choice, Text


@dataclass(frozen=True)
class Material:
    """Mean values, uncracked. Without `fv0`, sliding is not checked. `ft` lets an untied spandrel carry a moment."""

    name: str
    e_mod: float
    g_mod: float
    fm: float
    tau0: float
    unit_weight: float
    fv0: float | None = None
    friction: float = 0.4
    fv_limit: float | None = None
    ft: float = 0.0

    def __post_init__(self) -> None:
        positive("E, G, fm, τ0", (self.e_mod, self.g_mod, self.fm, self.tau0))
        at_least("γ, fv0, μ, ft", (self.unit_weight, self.fv0 or 0, self.friction, self.ft))
        positive("fv,lim", 1 if self.fv_limit is None else self.fv_limit)


class Diaphragm(Choice):
    RIGID = Text("choices.diaphragm_rigid")
    FLEXIBLE = Text("choices.diaphragm_flexible")


@dataclass(frozen=True)
class Storey:
    """`shear_stiffness` is G·t of a flexible floor above the storey, in kN/m."""

    height: float
    floor: Diaphragm = Diaphragm.RIGID
    shear_stiffness: float | None = None

    def __post_init__(self) -> None:
        positive("h", self.height)
        require(
            self.floor is Diaphragm.RIGID or (self.shear_stiffness or 0) > 0, "flexible_floor_needs_shear_stiffness"
        )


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

    def __post_init__(self) -> None:
        at_least("s, z", (self.start, self.sill))
        positive("b, h", (self.width, self.height))


class Span(Choice):
    X = "X"
    Y = "Y"
    BOTH = "XY"


@dataclass(frozen=True)
class Floor:
    """A rectangle of the floor above a storey, with its load G + ψE·Q in kN/m² and the direction of its joists."""

    storey: int
    x1: float
    y1: float
    x2: float
    y2: float
    load: float
    span: Span

    def __post_init__(self) -> None:
        at_least("q", self.load)
        within("x2 − x1, y2 − y1", (self.x2 - self.x1, self.y2 - self.y1), 0.1, 500)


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

    def __post_init__(self) -> None:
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


@dataclass(frozen=True)
class Settings:
    """The drifts are those at significant damage; a member loses its strength at `collapse` times as much."""

    confidence: float = 1.35
    cracked: float = 0.5
    shear_drift: float = SHEAR_DRIFT
    bending_drift: float = BENDING_DRIFT
    least_drift: float = 0.0
    most_drift: float = BENDING_DRIFT
    """A pier's limit in bending, `bending_drift`·H0/l, is held between these two."""
    spandrel_shear_drift: float = SHEAR_DRIFT
    spandrel_drift: float = 0.012
    collapse: float = NEAR_COLLAPSE
    eccentricity: float = 0.05
    bonded: bool = False
    """Walls that meet pass vertical shear to each other."""

    def __post_init__(self) -> None:
        at_least("CF", self.confidence, 1)
        within("k_cr", self.cracked, 0.05, 1)
        within("δ", (self.shear_drift, self.bending_drift, self.spandrel_shear_drift, self.spandrel_drift), 1e-4, 0.05)
        within("δmax", self.most_drift, 1e-4, 0.05)
        within("δmin", self.least_drift, 0, self.most_drift)
        within("k_NC", self.collapse, 1, 2)
        within("e/L", self.eccentricity, 0, 0.15)


@dataclass(frozen=True)
class Building:
    materials: Sequence[Material]
    storeys: Sequence[Storey]
    walls: Sequence[Wall]
    openings: Sequence[Opening]
    floors: Sequence[Floor]
    measures: Sequence[Measure] = ()
    settings: Settings = Settings()

    @property
    def levels(self) -> list[float]:
        """Heights above the base, from level 0."""
        return [sum(storey.height for storey in self.storeys[:level]) for level in range(len(self.storeys) + 1)]
