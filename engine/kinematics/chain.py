"""A chain of rigid blocks, by coordinates: x inward from the outer face, y along the wall, z upward, in m.

Blocks are numbered from 1, and 0 is whatever stays in place. A horizontal direction is an azimuth in degrees: 0 points
along −x (outward) and 90 along −y.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from engine.kinematics.virtual_work import Force
from engine.text import Choice, Text

Point: TypeAlias = tuple[float, float, float]

GROUND = 0
UP: Point = (0.0, 0.0, 1.0)


def heading(azimuth: float) -> Point:
    """The unit vector of an azimuth."""
    angle = math.radians(azimuth)
    return -math.cos(angle), -math.sin(angle), 0.0


class Side(Choice):
    """The way in which a wall falls."""

    OUTWARD = Text("choices.side_outward")
    INWARD = Text("choices.side_inward")

    @property
    def azimuth(self) -> float:
        return 180.0 if self is Side.INWARD else 0.0

    def edge(self, thickness: float, setback: float = 0.0) -> float:
        """The x of a hinge on the face that the wall falls towards."""
        return thickness - setback if self is Side.INWARD else setback


class JointKind(Choice):
    """Kuhar (2024) §2.2."""

    HINGE = Text("choices.joint_kind_hinge")
    ROLLER = Text("choices.joint_kind_roller")
    SLIDER = Text("choices.joint_kind_slider")
    FIXED = Text("choices.joint_kind_fixed")


class LoadKind(Choice):
    """A floor is a weight that can lose its seat. A mass only pushes. The control point weighs nothing."""

    WEIGHT = Text("choices.load_kind_weight")
    FLOOR = Text("choices.load_kind_floor")
    MASS = Text("choices.load_kind_mass")
    CONTROL = Text("choices.load_kind_control")


@dataclass(frozen=True)
class Joint:
    """Joins `block` to `other`.

    `direction` is a hinge's axis (by default y), the direction in which a roller holds (by default x), or that along
    which a slider runs (by default z).
    """

    kind: JointKind
    block: int
    at: Point
    other: int = GROUND
    direction: Point | None = None
    name: str = ""


@dataclass(frozen=True)
class Load:
    """A load with inertia, in kN."""

    name: str
    p: float
    at: Point
    block: int = 1
    kind: LoadKind = LoadKind.WEIGHT


@dataclass(frozen=True)
class PointForce:
    """A horizontal force without mass, in kN.

    A thrust pushes along `azimuth`, by default the earthquake's; the other kinds hold against it.
    """

    name: str
    kind: Force
    f: float
    at: Point
    block: int = 1
    azimuth: float | None = None


@dataclass(frozen=True)
class Chain:
    """`azimuth` is the direction of the inertial forces."""

    joints: Sequence[Joint]
    loads: Sequence[Load]
    forces: Sequence[PointForce] = ()
    azimuth: float = 0.0

    @property
    def side(self) -> Side:
        return Side.INWARD if self.azimuth == Side.INWARD.azimuth else Side.OUTWARD


@dataclass(frozen=True)
class Anchor:
    """Where a new tie could hold a wall of this `thickness`.

    The masonry there is `width` long, ends `cover` above the tie, and narrows by `taper` for each metre of height.
    """

    name: str
    at: Point
    thickness: float
    block: int = 1
    azimuth: float | None = None
    width: float = math.inf
    cover: float = math.inf
    taper: float = 0.0

    def room(self, count: int) -> float:
        """The side in m of the largest of `count` plates that fit, each with its punching perimeter t/2 around it."""
        return max(min(self.width / (count + self.taper / 2), 2 * self.cover) - self.thickness, 0.0)

    def tie(self, force: float) -> PointForce:
        return PointForce(self.name, Force.TIE, force, self.at, self.block, self.azimuth)


@dataclass(frozen=True)
class Case:
    """A chain in its building: its demand is taken at `level` above the foundation.

    The first `sharing` of the `anchors` that move make up what this case lacks, in equal forces. `own_period` is that
    of an element free to vibrate, in s, and otherwise 0. `crushing` says whether the hinges allow for it; by default
    the building does. `part` names the part of the wall that moves, where an entry has several. `held_height` runs
    from its lowest to its highest restraint, in m. With `moving_only`, e* counts only the weights that move sideways,
    whatever the building says.
    """

    chain: Chain
    level: float
    anchors: Sequence[Anchor] = ()
    sharing: int = 1
    own_period: float = 0.0
    crushing: bool | None = None
    part: Text | None = None
    held_height: float = 0.0
    moving_only: bool = False
