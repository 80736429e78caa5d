"""Two blocks that fold outward: vertical bending and horizontal arching, types F and G of D'Ayala and Speranza."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, ClassVar

from engine.constants import KPA
from engine.guards import require
from engine.kinematics.activation import case_ratio
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.alternatives import Trial
from engine.kinematics.catalogue.dimensions import (
    FORCE_RULE,
    Dimension,
    Group,
    Height,
    Holding,
    Length,
    Mass,
    SideThickness,
    Thickness,
    Thrust,
    Tie,
)
from engine.kinematics.catalogue.facades import as_facade
from engine.kinematics.catalogue.folding import END_MARGIN, fold_of, folded
from engine.kinematics.catalogue.parts import FLOOR_FRICTION, TOUCHING, Alternatives, Counts, Entry, hinge_setback
from engine.kinematics.catalogue.spacing import Band
from engine.kinematics.catalogue.stretching import stretched
from engine.kinematics.catalogue.walls import StoreyedWall
from engine.kinematics.chain import UP, Anchor, Case, Chain, Joint, JointKind, Load, LoadKind, PointForce, Side
from engine.kinematics.mending import TieDesign
from engine.kinematics.virtual_work import Force

_ALONG_WALL = -90.0
MOST_SLENDER_ARCH = 20
"""L/t, EN 1996-1-1 6.3.2."""


@dataclass(frozen=True, kw_only=True)
class VerticalBending(StoreyedWall):
    """Type F: a wall of one or two storeys, held sideways at its top, folds about a middle hinge, to either side.

    A floor at the very height of that hinge rests on the lower block, and keeps the two storeys from folding inward as
    one. Ties only pull, unless they are `braced` to hold both ways.
    """

    bonded: Holding = False
    braced: Holding = False

    key: ClassVar[str] = "bending"
    rank: ClassVar[int] = 6
    most: ClassVar[Counts] = Counts(hinges=2, joints=3, loads=8, forces=4, anchors=1)
    knows_its_ties: ClassVar[bool] = True
    most_storeys: ClassVar[int] = 2

    def hinges(self) -> list[float]:
        return [tier.top for tier in self.tiers()[:-1]]

    def spans(self) -> list[tuple[float, float]]:
        margin = END_MARGIN * self.top
        return [(tier.bottom + margin, tier.top - margin) for tier in self.tiers()]

    def applied(self, side: Side) -> tuple[list[Load], list[PointForce]]:
        loads, forces = super().applied(side)
        return loads, [replace(f, azimuth=None) if self.braced and f.kind is Force.TIE else f for f in forces]

    def fold_period(self, bottom: float, top: float) -> float:
        """Rigid only if bonded to cross walls, Circolare 2019, C8.7.1.2.1.3."""
        return 0.0 if self.bonded else self.periods.between(bottom, top, held=True)

    def _fold(self, bottom: float, hinge: float, top: float, side: Side, anchors: Sequence[Anchor] = ()) -> Case:
        chain, period = folded(self, bottom, hinge, top, side), self.fold_period(bottom, top)
        return Case(chain, self.level + bottom, anchors, own_period=period, held_height=top - bottom)

    def _anchor(self, hinge: float) -> Anchor:
        """At the middle floor, or at mid-height."""
        held = self.storeys[0].height / (1 if len(self.storeys) > 1 else 2)
        thinnest, piers = min(s.thickness for s in self.storeys), min(t.piers(self.length) for t in self.tiers())
        block = 1 if held <= hinge + TOUCHING else 2
        return Anchor("T1", (0, self.length / 2, held), thinnest, block, width=piers, cover=self.top - held)

    def case(self, hinge: float = 0.0) -> Case:
        return self._fold(0.0, hinge, self.top, Side.OUTWARD, [self._anchor(hinge)])

    def _variants(self, hinge: float) -> list[Case]:
        """The cracked storey of two can also fold alone, under the weight of any above it. No floor tie helps it."""
        cases, cracked, two = [self.case(hinge)], self.tiers(hinge)[0], len(self.storeys) > 1
        if not (two and self.storeys[0].floor):
            cases.append(self._fold(0.0, hinge, self.top, Side.INWARD, [self._anchor(hinge)] if self.braced else []))
        if two and hinge > cracked.bottom + TOUCHING:
            cases += [self._fold(cracked.bottom, hinge, cracked.top, side) for side in Side]
        return cases

    def sliding_slices(self, ties: Mapping[str, float]) -> list[Case]:
        """Up to the held top, and up to the middle floor."""
        stretches = [fold_of(self, self, 0.0, tier.top, Side.OUTWARD, [self._anchor(0.0)]) for tier in self.tiers()]
        return super().sliding_slices(ties) + [case for stretch in stretches for case in stretch.sliding_slices(ties)]

    def folds(self, ties: Mapping[str, float]) -> Sequence[Entry]:
        """A new tie at mid-height of one storey leaves two halves that can fold."""
        if len(self.storeys) > 1 or not any(ties.values()):
            return []
        halves = ((0.0, self.top / 2), (self.top / 2, self.top))
        return [fold_of(self, self, bottom, top, side) for bottom, top in halves for side in Side]

    def new_tie_bands(self) -> dict[str, Band]:
        if len(self.storeys) > 1:
            return self._floor_bands()
        return {"T1": self.tiers()[0].band_within(self.top / 2, self.length)}

    def _with_a_free_top(self, trial: Trial) -> float:
        """The top is held only by its ties and by the friction under its floor."""
        *lower, top = self.storeys
        held = replace(top, tie=(top.tie or 0) + FLOOR_FRICTION * (top.floor or 0))
        return trial.turning_or_sliding(replace(as_facade(self), storeys=[*lower, held]))

    assumes: ClassVar[Alternatives] = {Assumption.HELD_TOP: _with_a_free_top, **StoreyedWall.assumes}


@dataclass(frozen=True, kw_only=True)
class _Band(Entry):
    """A band of wall between two cross walls, which folds at mid-span and so pushes one end along the wall.

    `mass` and `thrust` are spread along the span. The cross walls hold it over its whole height, above its `level`.
    """

    length: Length
    height: Height
    thickness: Thickness
    mass: Mass = None
    thrust: Thrust = None

    has_capacity_curve: ClassVar[bool] = False
    may_be_held: ClassVar[bool] = False

    def _chain(self, inset: float, holding: Sequence[tuple[str, Force, float | None]]) -> Chain:
        span, t, z = self.length, self.thickness, self.height / 2
        joints = [
            Joint(JointKind.HINGE, 1, (inset, 0, z), direction=UP, name="A"),
            Joint(JointKind.HINGE, 2, (t - inset, span / 2, z), 1, UP, "C"),
            Joint(JointKind.ROLLER, 2, (inset, span, z), name="B"),
        ]
        loads = []
        forces = [PointForce(name, kind, f, (inset, span, z), 2, _ALONG_WALL) for name, kind, f in holding if f]
        for block, y in ((1, span / 4), (2, 3 * span / 4)):
            at = (t / 2, y, z)
            loads.append(Load(f"G{block}", self.gamma * t * self.height * span / 2, at, block))
            loads += [Load(f"Q{block}", self.mass / 2, at, block, LoadKind.MASS)] if self.mass else []
            forces += [PointForce(f"H{block}", Force.THRUST, self.thrust / 2, at, block)] if self.thrust else []
        return Chain(joints, loads, forces)


@dataclass(frozen=True, kw_only=True)
class Arching(_Band):
    """Type G, not confined: a `tie` along the wall and the weaker side wall hold the arch's thrust.

    That wall weighs `side_weight` with all that it carries, and overturns about a hinge `side_height` below the band.
    With crushing, more thrust leaves less rise, so the arch uses no more than the thrust that halves its rise.
    """

    side_thickness: SideThickness
    side_height: Annotated[float, Dimension("h_s", "m", ">0; usual 0.5..25")]
    side_weight: Annotated[float | None, Dimension("G_s", "kN", FORCE_RULE)] = None
    tie: Tie = None

    key: ClassVar[str] = "arching"
    rank: ClassVar[int] = 7
    most: ClassVar[Counts] = Counts(hinges=1, joints=3, loads=4, forces=4, anchors=1)
    knows_its_ties: ClassVar[bool] = True

    def cases(self, hinge: float, ties: Mapping[str, float]) -> list[Case]:
        """A new tie adds to the thrust that crushes the hinges."""
        return [replace(self, tie=(self.tie or 0) + sum(ties.values())).case(hinge)]

    def case(self, hinge: float = 0.0) -> Case:
        per_kn = hinge_setback(1, self.strength, self.height, self.stress) if self.strength else 0.0
        most = self.thickness / (4 * per_kn) if per_kn else math.inf
        abutment = min((self.side_weight or 0) * self.side_thickness / (2 * self.side_height), most)
        tie = min(self.tie or 0, most - abutment)
        inset = per_kn * (abutment + tie)
        chain = self._chain(inset, [("R", Force.RESTRAINT, abutment), ("T", Force.TIE, tie)])
        # The plates stand one above the other on the side wall, within the height of the band.
        at, column = (inset, self.length, self.height / 2), self.height + self.side_thickness
        anchor = Anchor("T1", at, self.side_thickness, 2, _ALONG_WALL, width=column, cover=column / 2)
        return Case(chain, self.level, [anchor] if tie < most - abutment else [], held_height=self.height)

    def _as_the_tie_stretches(self, trial: Trial) -> float | None:
        has_new_tie = any(trial.ties.values())
        if not (self.tie or has_new_tie):
            return None
        fy = max(trial.design.fy, TieDesign.fy) if has_new_tie else TieDesign.fy
        return trial.least(self, lambda case, site: case_ratio(stretched(case, fy), site))

    def _too_slender(self, _: Trial) -> float | None:
        return 0.0 if self.length > MOST_SLENDER_ARCH * self.thickness else None

    assumes: ClassVar[Alternatives] = {Assumption.STRETCH: _as_the_tie_stretches, Assumption.SLENDERNESS: _too_slender}


@dataclass(frozen=True, kw_only=True)
class ConfinedArching(_Band):
    """Type G between rigid abutments. It crushes over a tenth of its thickness, at q = fd·(t/L)², EN 1996-1-1 6.3.2.

    The thrust is also held to what each `abutment` can carry, in kN, where that is known.
    """

    arch_strength: Annotated[float, Dimension("f_d", "MPa", ">0; usual 0.2..15")]
    abutment: Annotated[float | None, Dimension("R_A", "kN", ">0; optional; usual 0..5000", Group.HOLDING)] = None

    key: ClassVar[str] = "confined_arching"
    rank: ClassVar[int] = 8
    most: ClassVar[Counts] = Counts(hinges=1, joints=3, loads=4, forces=3, anchors=1)
    unused: ClassVar[tuple[str, ...]] = ("strength", "stress")

    @property
    def crushing(self) -> bool:
        return True

    def case(self, hinge: float = 0.0) -> Case:
        require(
            self.length <= MOST_SLENDER_ARCH * self.thickness,
            "arch_too_slender",
            most_slender_arch=MOST_SLENDER_ARCH,
        )
        depth = self.thickness / 10
        thrust = KPA * self.arch_strength * self.height * self.thickness**2 / (8 * (self.thickness - depth))
        chain = self._chain(depth / 2, [("R", Force.RESTRAINT, min(thrust, self.abutment or math.inf))])
        at, cover = (0, self.length / 2, self.height / 2), (self.height + self.thickness) / 2
        middle = Anchor("T1", at, self.thickness, width=self.length, cover=cover)
        return Case(chain, self.level, [middle], held_height=self.height)

    def _without_abutments(self, _: Trial) -> float | None:
        return 0.0 if self.abutment is None else None

    assumes: ClassVar[Alternatives] = {Assumption.ABUTMENTS: _without_abutments}
