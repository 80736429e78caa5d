"""What the catalogue's entries share. Lengths in m, forces in kN, strengths in MPa, angles in degrees."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import accumulate, pairwise
from typing import ClassVar, TypeAlias

from engine.constants import KPA
from engine.guards import one_of, require
from engine.kinematics.chain import Case, Load, LoadKind, Point, PointForce
from engine.kinematics.mending import tied
from engine.kinematics.virtual_work import Force
from engine.rules import check_fields
from engine.seismic.building import Building
from engine.text import Choice, Text

TOUCHING = 1e-9
HIGHEST_HINGE = 0.98
"""As a share of the height of a storey, or of a free-standing wall."""
FLOOR_FRICTION = 0.4
"""μ between a floor or roof and the top of the wall that it rests on."""

_LOAD, _THICKNESS = ">=0; optional; usual 0..5000", "usual 0.06..2"
RULES = {
    "level": ">=0",
    "unit_weight": ">0; optional; usual 5..28",
    "strength": ">0; optional; usual 0.2..15",
    "length": ">0; usual 0.2..60",
    "height": ">0; usual 0.2..15",
    "thickness": f">0; {_THICKNESS}",
    **dict.fromkeys(("opening_width", "opening_height", "sill", "drop", "eaves"), ">=0; optional; usual 0..40"),
    "opening_offset": ">=0; optional; usual 0..40",
    **dict.fromkeys(("floor", "mass", "thrust", "tie", "side_weight", "top_load"), _LOAD),
    "arm": ">=0; optional; usual 0..2",
    "cross_thickness": ">0; optional; usual 0.06..5",
    "friction": ">0; usual 0.3..0.8",
    "course": ">0; usual 0.05..0.6",
    "overlap": ">0; usual 0.03..0.6",
    "wedges": ">=1; <=2; whole",
    **dict.fromkeys(("angle", "side_angle"), ">0; <=75; usual 5..60"),
    "spread": ">=0; <=75; usual 0..60",
    "side_thickness": f">0; {_THICKNESS}",
    "side_load": ">=0; optional; usual 0..100",
    "side_height": ">0; usual 0.5..25",
    "width": ">0; usual 0.3..30",
    "arch_strength": ">0; usual 0.2..15",
    "modulus": ">0; usual 200..6000",
    **dict.fromkeys(("tie_height", "load_height"), ">0; optional; usual 0.2..15"),
    "anchor_depth": ">0; optional; usual 0.1..4",
    "abutment": ">0; optional; usual 0..5000",
    **dict.fromkeys(("outer_leaf", "inner_leaf"), f">0; {_THICKNESS}"),
    "core": ">=0; optional; usual 0..1",
    "outer_load": _LOAD,
    "flue_area": ">=0; optional; usual 0..3",
}
"""By the name of the field, in any entry."""


class Stress(Choice):
    """Its shape under a hinge that crushes."""

    TRIANGULAR = Text("choices.stress_triangular")
    BLOCK = Text("choices.stress_block")


def hinge_setback(axial: float, strength: float, length: float, stress: Stress = Stress.TRIANGULAR) -> float:
    """How far crushing moves a hinge inward: 2N/(3·fd·L), or N/(2·fd·L) for a stress block."""
    return axial / (KPA * strength * length) * (2 / 3 if stress is Stress.TRIANGULAR else 1 / 2)


def require_uncrushed(depth: float, thickness: float) -> None:
    require(depth <= thickness, "compressed_zone_hinge_deeper_wall")


@dataclass(frozen=True)
class Storey:
    """One storey of a wall, whose outer face is flush with the others.

    The openings are `opening_width` wide in all, and start at `sill`. At its top are a `floor` that rests `arm` from
    the outer face (by default mid-thickness), a `mass` that only pushes, and a `tie`. A vault's or roof's `thrust` acts
    `drop` below the top.
    """

    height: float
    thickness: float
    opening_width: float | None = None
    opening_height: float | None = None
    sill: float | None = None
    floor: float | None = None
    arm: float | None = None
    mass: float | None = None
    thrust: float | None = None
    drop: float | None = None
    tie: float | None = None

    def __post_init__(self) -> None:
        check_fields(self, RULES)
        require(
            bool(self.opening_width) == bool(self.opening_height) == (self.sill is not None) or not self._has_openings,
            "openings_need_their_width_height",
        )
        require(
            (self.sill or 0) + (self.opening_height or 0) <= self.height + TOUCHING and (self.drop or 0) < self.height,
            "openings_thrust_must_lie_within",
        )
        require_on_wall(self.arm, self.thickness)

    @property
    def _has_openings(self) -> bool:
        return bool(self.opening_width or self.opening_height)

    @property
    def seat(self) -> float:
        return self.thickness / 2 if self.arm is None else self.arm


def require_on_wall(arm: float | None, thickness: float) -> None:
    require((arm or 0) <= thickness, "load_must_rest_wall")


STOREY_FIELDS = tuple(field.name for field in fields(Storey))

Section: TypeAlias = Callable[[float], tuple[float, float, float]]
"""From a height to the weight per metre of height there, and the x and y of its centroid."""


def lump(name: str, pieces: Iterable[tuple[float, float, Section]], block: int = 1) -> list[Load]:
    """The weight of slices (bottom, top, section) at their common centroid; nothing if they weigh nothing.

    Simpson's rule is exact here, since a section's weight and centroid vary linearly within a slice.
    """
    weight = x = y = z = 0.0
    for bottom, top, section in pieces:
        for level, share in ((bottom, 1), ((bottom + top) / 2, 4), (top, 1)) if top > bottom else ():
            intensity, across, along = section(level)
            part = intensity * (top - bottom) * share / 6
            weight, x, y, z = weight + part, x + part * across, y + part * along, z + part * level
    return [Load(name, weight, (x / weight, y / weight, z / weight), block)] if weight > 0 else []


def control(at: Point, block: int = 1) -> Load:
    return Load("K", 0.0, at, block, LoadKind.CONTROL)


@dataclass(frozen=True, kw_only=True)
class Entry(ABC):
    """A mechanism by its dimensions. z is measured from its base, which lies at `level` above the foundation.

    Without a `unit_weight` it has the building's. With a design `strength` fd, its hinges are set back for crushing.
    The highest new tie stands `anchor_depth` below the top, and without it at the top.
    """

    level: float
    unit_weight: float | None = None
    strength: float | None = None
    stress: Stress = Stress.TRIANGULAR
    anchor_depth: float | None = None

    knows_its_ties: ClassVar[bool] = True
    """Whether it knows every mechanism that new ties create, and the masonry that their plates bear on."""
    trials_per_span: ClassVar[int] = 13
    most_storeys: ClassVar[int] = 0
    storey_fields: ClassVar[tuple[str, ...]] = STOREY_FIELDS

    def __post_init__(self) -> None:
        check_fields(self, RULES)
        object.__setattr__(self, "stress", one_of("stress", self.stress, Stress))

    @property
    def gamma(self) -> float:
        return self.unit_weight or Building.unit_weight

    @property
    def crushing(self) -> bool:
        """Whether the capacity allows for the compressive strength."""
        return self.strength is not None

    def hinges(self) -> list[float]:
        """The heights at which a hinge is always tried."""
        return [0.0]

    def spans(self) -> list[tuple[float, float]]:
        """The ranges of height in which the critical hinge must be searched for."""
        return []

    def kinks(self) -> list[float]:
        """The heights at which the loads on the blocks change, so that the ratio may dip sharply."""
        return []

    def above_new_ties(self) -> list[float]:
        """The height of the highest new tie, if some of the wall stands above it and can overturn alone."""
        return []

    def folds(self, ties: Mapping[str, float]) -> Sequence["Entry"]:
        """The stretches below and between its ties, existing and new, that can fold."""
        return []

    def sliding_slices(self, ties: Mapping[str, float]) -> list[Case]:
        """Where the wall is held above: the slices that a thrust or a mass can push out between two bed joints."""
        return [case for fold in self.folds(ties) for case in fold.sliding_slices(ties)]

    def usual_depth(self, count: int) -> float | None:
        """An `anchor_depth` that leaves room for `count` plates, if the place of the new ties is free to choose."""
        return None

    def cases(self, hinge: float, ties: Mapping[str, float]) -> list[Case]:
        """Every chain that has this hinge, with new `ties` in kN by the names of their anchors."""
        return [tied(case, ties) if ties else case for case in self._variants(hinge)]

    def _variants(self, hinge: float) -> list[Case]:
        return [self.case(hinge)]

    @abstractmethod
    def case(self, hinge: float = 0.0) -> Case:
        """The blocks, joints and loads with the hinge at this height."""

    def setback(self, loads: Iterable[Load], length: float, thickness: float) -> float:
        if self.strength is None:
            return 0.0
        setback = hinge_setback(resting_weight(loads), self.strength, length, self.stress)
        require_uncrushed(setback * (3 if self.stress is Stress.TRIANGULAR else 2), thickness)
        return setback


def resting_weight(loads: Iterable[Load]) -> float:
    return sum(load.p for load in loads if load.kind is not LoadKind.MASS)


@dataclass(frozen=True)
class Tier:
    """A storey in its place, numbered from 1 at the bottom."""

    number: int
    bottom: float
    top: float
    storey: Storey

    @property
    def opening(self) -> tuple[float, float]:
        """The heights of the sill and the lintel."""
        sill = self.bottom + (self.storey.sill or 0)
        return sill, sill + (self.storey.opening_height or 0)

    def bands(self, low: float, high: float, length: float) -> Iterator[tuple[float, float, float]]:
        """Between two heights: the bottom, top and solid share of the length below, beside and above the openings."""
        edges = (self.bottom, *self.opening, self.top)
        for (bottom, top), solid in zip(pairwise(edges), (1, self.piers(length) / length, 1), strict=True):
            yield max(bottom, low), min(top, high), solid

    def piers(self, length: float) -> float:
        left = length - (self.storey.opening_width or 0)
        require(left > 0, "storey_openings_must_narrower_wall", number=self.number)
        return left

    def floor_loads(self, y: float, share: float = 1.0, block: int = 1) -> list[Load]:
        given = (("P", self.storey.floor, LoadKind.FLOOR), ("Q", self.storey.mass, LoadKind.MASS))
        at = (self.storey.seat, y, self.top)
        return [Load(f"{name}{self.number}", p * share, at, block, kind) for name, p, kind in given if p]

    @property
    def thrust_height(self) -> float:
        return self.top - (self.storey.drop or 0)

    def thrusts(self, y: float, share: float = 1.0, block: int = 1) -> list[PointForce]:
        at, force = (self.storey.seat, y, self.thrust_height), self.storey.thrust
        return [PointForce(f"H{self.number}", Force.THRUST, force * share, at, block)] if force else []

    def ties(self, y: float, block: int = 1, azimuth: float | None = None) -> list[PointForce]:
        force = self.storey.tie
        return [PointForce(f"T{self.number}", Force.TIE, force, (0, y, self.top), block, azimuth)] if force else []


@dataclass(frozen=True, kw_only=True)
class Storeyed(Entry):
    """A wall of `storeys`, listed from the bottom up."""

    storeys: Sequence[Storey]

    most_storeys: ClassVar[int] = 6

    def __post_init__(self) -> None:
        super().__post_init__()
        require(1 <= len(self.storeys) <= self.most_storeys, "storey_count_range", most_storeys=self.most_storeys)
        for name in (name for name in STOREY_FIELDS if name not in self.storey_fields):
            require([not getattr(storey, name) for storey in self.storeys], "mechanism_takes_no", name=name)

    @cached_property
    def _tiers(self) -> list[Tier]:
        edges = pairwise(accumulate((storey.height for storey in self.storeys), initial=0.0))
        return [Tier(n, *edge, s) for n, (edge, s) in enumerate(zip(edges, self.storeys, strict=True), start=1)]

    def tiers(self, above: float = 0.0) -> list[Tier]:
        """The storeys that reach above a height."""
        require(0 <= above < self._tiers[-1].top - TOUCHING, "hinge_must_lie_within_wall")
        return [tier for tier in self._tiers if tier.top > above + TOUCHING]

    @property
    def top(self) -> float:
        return self.tiers()[-1].top

    def hinges(self) -> list[float]:
        return [tier.bottom for tier in self.tiers()]

    def spans(self) -> list[tuple[float, float]]:
        """The demand grows with the level, and friction and wedges with the block, so any height may govern."""
        return [(tier.bottom, tier.bottom + HIGHEST_HINGE * tier.storey.height) for tier in self.tiers()]

    def kinks(self) -> list[float]:
        edges = [edge for t in self.tiers() if t.storey.opening_width for edge in t.opening]
        return edges + [tier.thrust_height for tier in self.tiers() if tier.storey.thrust]
