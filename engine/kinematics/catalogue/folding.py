"""A stretch of wall between two restraints that folds about a middle hinge. Heights in m above the wall's base."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Protocol

from engine.guards import require
from engine.kinematics.assumptions import SLIDING_FRICTION
from engine.kinematics.catalogue.parts import TOUCHING, Entry, control, resting_weight
from engine.kinematics.catalogue.vibration import Upright
from engine.kinematics.chain import Anchor, Case, Chain, Joint, JointKind, Load, LoadKind, PointForce, Side
from engine.kinematics.sliding import is_pushed
from engine.kinematics.virtual_work import Force

END_MARGIN = 0.005
"""The share of the span, at either end, in which no middle hinge is tried."""
_JUST_BELOW = 1e-6


class Foldable(Upright, Protocol):
    """An upright wall, as far as its folding needs it."""

    @property
    def top(self) -> float: ...

    @property
    def length(self) -> float: ...

    def fold_period(self, bottom: float, top: float) -> float:
        """T0 in s of a stretch held at both ends; 0 if the cross walls keep it from vibrating."""

    def setback(self, loads: Sequence[Load], length: float, thickness: float) -> float: ...

    def hinges(self) -> list[float]: ...

    def spans(self) -> list[tuple[float, float]]: ...

    def kinks(self) -> list[float]: ...


def folded(wall: Foldable, bottom: float, hinge: float, top: float, side: Side = Side.OUTWARD) -> Chain:
    """Hinge A at `bottom` on the face that leads, C at `hinge` on the other, and a roller B at `top`.

    A load at the very height of C rests on the lower block. What stands above B bears on the upper block there.
    """
    require(bottom < hinge < top, "middle_hinge_must_lie_above")

    def block(z: float) -> int:
        return 1 if z <= hinge + TOUCHING else 2

    def within(z: float) -> bool:
        return bottom + TOUCHING < z <= top + TOUCHING

    applied, pulls = wall.applied(side)
    above = wall.masonry(top, wall.top, 2) + [load for load in applied if load.at[2] > top + TOUCHING]
    loads = [
        *wall.masonry(bottom, hinge, 1),
        *wall.masonry(hinge, top, 2),
        *(replace(load, block=block(load.at[2])) for load in applied if within(load.at[2])),
        *(replace(load, at=(*load.at[:2], top), block=2) for load in above if load.kind is not LoadKind.MASS),
    ]
    forces = [replace(force, block=block(force.at[2])) for force in pulls if within(force.at[2])]

    foot_thickness, foot_length = wall.bed(bottom)
    foot = side.edge(foot_thickness, wall.setback(loads, foot_length, foot_thickness))
    thickness, length = wall.bed(hinge)
    thickness = min(thickness, wall.bed(hinge - _JUST_BELOW)[0])
    upper_block = [load for load in loads if load.block == 2]
    middle = thickness - side.edge(thickness, wall.setback(upper_block, length, thickness))
    joints = [
        Joint(JointKind.HINGE, 1, (foot, 0, bottom), name="A"),
        Joint(JointKind.HINGE, 2, (middle, 0, hinge), other=1, name="C"),
        Joint(JointKind.ROLLER, 2, (wall.bed(top - _JUST_BELOW)[0] / 2, 0, top), name="B"),
    ]
    return Chain(joints, [*loads, control((middle, wall.length / 2, hinge))], forces, side.azimuth)


def slid(wall: Foldable, bottom: float, top: float, new_ties: Sequence[PointForce] = ()) -> Chain:
    """The slice between two bed joints, sliding outward against the friction μ·N of both.

    What acts at `top` itself stays behind, with the restraint there.
    """

    def within(z: float) -> bool:
        return bottom + TOUCHING < z < top - TOUCHING

    applied, pulls = wall.applied(Side.OUTWARD)
    loads = wall.masonry(bottom, top, 1) + [load for load in applied if within(load.at[2])]
    above = wall.masonry(top, wall.top, 1) + [load for load in applied if load.at[2] >= top - TOUCHING]
    on_upper_joint = resting_weight(above)
    on_lower_joint = on_upper_joint + resting_weight(loads)
    friction = PointForce("F", Force.FRICTION, SLIDING_FRICTION * (on_lower_joint + on_upper_joint), (0, 0, bottom))
    forces = [force for force in (*pulls, *new_ties) if within(force.at[2])]
    return Chain([Joint(JointKind.SLIDER, 1, (0, 0, bottom), direction=(1, 0, 0))], loads, [*forces, friction])


@dataclass(frozen=True, kw_only=True)
class Fold(Entry):
    """The stretch of a `wall` from `bottom` to `top`. New ties can hold it at the `places` that lie between."""

    wall: Foldable
    bottom: float
    top: float
    side: Side = Side.OUTWARD
    places: Sequence[Anchor] = ()

    trials_per_span: ClassVar[int] = 5
    """Its demand does not change with the hinge, so the ratio has one dip between two kinks."""

    def _reach(self) -> tuple[float, float]:
        margin = END_MARGIN * (self.top - self.bottom)
        return self.bottom + margin, self.top - margin

    def hinges(self) -> list[float]:
        low, high = self._reach()
        return [height for height in self.wall.hinges() if low < height < high]

    def spans(self) -> list[tuple[float, float]]:
        low, high = self._reach()
        clipped = [(max(start, low), min(end, high)) for start, end in self.wall.spans()]
        return [(start, end) for start, end in clipped if start < end]

    def kinks(self) -> list[float]:
        return self.wall.kinks()

    def sliding_slices(self, ties: Mapping[str, float]) -> list[Case]:
        """From its foot, and from just under each thrust and load, up to its top."""
        if self.side is Side.INWARD:
            return []
        loads, forces = self.wall.applied(Side.OUTWARD)
        levels = {load.at[2] for load in loads} | {force.at[2] for force in forces}
        beds = [self.bottom, *(z - _JUST_BELOW for z in levels if self.bottom + _JUST_BELOW < z < self.top - TOUCHING)]
        new_ties = [replace(place, block=1).tie(ties.get(place.name, 0.0)) for place in self.places]
        period = self.wall.fold_period(self.bottom, self.top)
        slices = [Case(slid(self.wall, bed, self.top, new_ties), self.level + bed, own_period=period) for bed in beds]
        return [case for case in slices if is_pushed(case.chain)]

    def case(self, hinge: float = 0.0) -> Case:
        """The place nearest to the middle hinge comes first, since it moves most."""
        low, high = self._reach()
        between = sorted((p for p in self.places if low < p.at[2] < high), key=lambda p: abs(p.at[2] - hinge))
        return Case(
            folded(self.wall, self.bottom, hinge, self.top, self.side),
            self.level + self.bottom,
            [replace(place, block=1 if place.at[2] <= hinge + TOUCHING else 2) for place in between],
            own_period=self.wall.fold_period(self.bottom, self.top),
            held_height=self.top - self.bottom,
            moving_only=True,
        )


def fold_of(entry: Entry, wall: Foldable, bottom: float, top: float, side: Side, places: Sequence[Anchor] = ()) -> Fold:
    """A stretch of `wall`, at the level and with the masonry of the `entry` that it belongs to."""
    return Fold(
        level=entry.level,
        unit_weight=entry.unit_weight,
        strength=entry.strength,
        wall=wall,
        bottom=bottom,
        top=top,
        side=side,
        places=places,
    )
