"""What the catalogue's entries share. Lengths in m, forces in kN, strengths in MPa, angles in degrees."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, ClassVar, Self, TypeAlias

from engine.constants import KPA
from engine.guards import one_of, require
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.dimensions import Dimension, Group, rules_of
from engine.kinematics.catalogue.spacing import Band
from engine.kinematics.chain import Case, Load, LoadKind, Point
from engine.kinematics.mending import tied
from engine.records import settle
from engine.rules import check_fields
from engine.seismic.building import Building
from engine.text import Choice, Text

TOUCHING = 1e-9
HIGHEST_HINGE = 0.98
"""As a share of the height of a storey, or of a free-standing wall."""
FLOOR_FRICTION = 0.4
"""μ between a floor or roof and the top of the wall that it rests on."""


class Stress(Choice):
    """Its shape under a hinge that crushes."""

    TRIANGULAR = Text("choices.stress_triangular")
    BLOCK = Text("choices.stress_block")


def hinge_setback(axial: float, strength: float, length: float, stress: Stress = Stress.TRIANGULAR) -> float:
    """How far crushing moves a hinge inward: 2N/(3·fd·L), or N/(2·fd·L) for a stress block."""
    return axial / (KPA * strength * length) * (2 / 3 if stress is Stress.TRIANGULAR else 1 / 2)


def require_uncrushed(depth: float, thickness: float) -> None:
    require(depth <= thickness, "compressed_zone_hinge_deeper_wall")


def require_on_wall(arm: float | None, thickness: float) -> None:
    require((arm or 0) <= thickness, "load_must_rest_wall")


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


@dataclass(frozen=True)
class Counts:
    """The most that an entry can have of each, without vaults. One without anchors gets no proposal of ties."""

    hinges: int = 7
    joints: int = 3
    loads: int = 12
    forces: int = 6
    anchors: int = 0


Alternatives: TypeAlias = Mapping[Assumption, Callable[..., float | None]]
"""For each assumption: from the entry and its `Trial`, the least ratio if it fails; None where it is not made."""


@dataclass(frozen=True, kw_only=True)
class Entry(ABC):
    """A mechanism by its dimensions. z is measured from its base, which lies at `level` above the foundation.

    Without a `unit_weight` it has the building's. With a design `strength` fd, its hinges are set back for crushing.
    The highest new tie stands `anchor_depth` below the top, and without it at the top.
    """

    level: Annotated[float, Dimension("z_0", "m", ">=0")]
    unit_weight: Annotated[float | None, Dimension("γ_w", "kN/m³", ">0; optional; usual 5..28", Group.MASONRY)] = None
    strength: Annotated[float | None, Dimension("f_d", "MPa", ">0; optional; usual 0.2..15", Group.MASONRY)] = None
    stress: Annotated[Stress, Dimension(group=Group.MASONRY)] = Stress.TRIANGULAR
    anchor_depth: Annotated[float | None, Dimension("c", "m", ">0; optional; usual 0.1..4", Group.PROPOSAL)] = None

    key: ClassVar[str]
    """A class that declares one joins the catalogue. Its sheet's words are `<key>_tab`, `_title` and `_note`."""
    rank: ClassVar[int] = 100
    """Its place among the sheets."""
    most: ClassVar[Counts] = Counts()
    assumes: ClassVar[Alternatives] = {}
    """Besides that it does not slide, and that its demand is taken at its lowest hinge."""
    knows_its_ties: ClassVar[bool] = False
    """Whether it knows every mechanism that new ties create, and the masonry that their plates bear on."""
    has_tie_depth: ClassVar[bool] = False
    """Whether the engineer can choose its `anchor_depth`."""
    has_capacity_curve: ClassVar[bool] = True
    may_be_held: ClassVar[bool] = True
    """Whether the building can hold its blocks above their lowest hinge."""
    unused: ClassVar[tuple[str, ...]] = ()
    """The inputs of every entry that do not apply to it."""
    most_storeys: ClassVar[int] = 0
    storey_fields: ClassVar[tuple[str, ...]] = ()
    """The columns of its table of storeys."""
    trials_per_span: ClassVar[int] = 13

    def __post_init__(self) -> None:
        settle(self)
        check_fields(self, self.rules())
        object.__setattr__(self, "stress", one_of("stress", self.stress, Stress))

    @classmethod
    def rules(cls) -> Mapping[str, str]:
        """By the names of its dimensions."""
        return rules_of(cls)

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

    def new_tie_bands(self) -> dict[str, Band]:
        """The masonry that spans between the new ties, by the names of their anchors."""
        return {}

    def with_reachable_ties(self, fv: float) -> Self:
        """Each existing tie with no more force than the masonry brings to it, at a shear strength fv in MPa."""
        return self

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
