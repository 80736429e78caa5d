"""What stands free above the roof or the top floor: gables, parapets and chimneys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Annotated, Any, ClassVar, Self

from engine.constants import KPA
from engine.guards import require
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.alternatives import SPANNING, VIBRATING, Trial
from engine.kinematics.catalogue.dimensions import (
    DISTANCE_RULE,
    Arm,
    Dimension,
    Height,
    Holding,
    Length,
    Mass,
    Modulus,
    Thickness,
    Thrust,
    Tie,
    TopLoad,
)
from engine.kinematics.catalogue.folding import fold_of
from engine.kinematics.catalogue.parts import (
    HIGHEST_HINGE,
    Alternatives,
    Counts,
    Entry,
    Section,
    control,
    lump,
    require_on_wall,
)
from engine.kinematics.catalogue.spacing import Band, section_modulus
from engine.kinematics.catalogue.vibration import CANTILEVER, PLACEHOLDER_MODULUS, Periods, own_period
from engine.kinematics.chain import Anchor, Case, Chain, Joint, JointKind, Load, LoadKind, PointForce, Side
from engine.kinematics.virtual_work import Force

_USUAL_PLATE = 0.3
"""m"""
_RIDGE_BED = 2.5
"""Times P/(fd·t): a quarter more than the bed that a triangle of stress under P fills."""


def cantilever_period(height: float, thickness: float, unit_weight: float, modulus: float) -> float:
    """T0 in s of a bare prism that stands free."""
    return own_period(CANTILEVER, height, thickness, unit_weight, modulus)


@dataclass(frozen=True, kw_only=True)
class _Standing(Entry):
    """`top_load`, `mass` and `thrust` act at `load_height`, and a tie, existing or new, at `tie_height`.

    Both heights are the top unless given; what stands above them can overturn alone.
    It falls to either side. The thrust pushes outward, and a tie only pulls, unless it is `braced` to hold both ways.
    The cracked `modulus` E gives the element's own period, for NTC 2018.
    """

    length: Length
    height: Height
    thickness: Thickness
    top_load: TopLoad = None
    arm: Arm = None
    mass: Mass = None
    thrust: Thrust = None
    load_height: Annotated[float | None, Dimension("h_P", "m", ">0; optional; usual 0.2..15")] = None
    tie: Tie = None
    tie_height: Annotated[float | None, Dimension("h_T", "m", ">0; optional; usual 0.2..15")] = None
    modulus: Modulus = PLACEHOLDER_MODULUS
    braced: Holding = False

    assumes: ClassVar[Alternatives] = {**VIBRATING, **SPANNING}
    knows_its_ties: ClassVar[bool] = True
    has_tie_depth: ClassVar[bool] = True
    may_be_held: ClassVar[bool] = False

    def __post_init__(self) -> None:
        super().__post_init__()
        require_on_wall(self.arm, self.thickness)
        require(max(self.load_height or 0, self.tie_height or 0) <= self.height, "loads_tie_must_not_lie")
        require((self.anchor_depth or 0) < self.height, "new_tie_must_lie_above")

    @property
    def top(self) -> float:
        return self.height

    def hinges(self) -> list[float]:
        return sorted({0.0, *(z for z in (self.tie_height, self.load_height) if z and z < self.height)})

    def spans(self) -> list[tuple[float, float]]:
        """The demand grows with the level, so any height may govern."""
        return [(0.0, HIGHEST_HINGE * self.height)]

    def kinks(self) -> list[float]:
        return self.hinges()

    def _width(self, height: float) -> float:
        return self.length

    def _taper(self, height: float) -> float:
        """How fast the wall narrows above a height, in m for each m."""
        return 0.0

    def _section(self, width: float) -> tuple[float, float, float]:
        return self.gamma * self.thickness * width, self.thickness / 2, self.length / 2

    def _pieces(self, low: float, high: float) -> list[tuple[float, float, Section]]:
        return [(low, high, lambda _: self._section(self.length))]

    def masonry(self, low: float, high: float, block: int, name: str = "") -> list[Load]:
        return lump(name or f"G{block}", self._pieces(low, high), block)

    def bed(self, height: float) -> tuple[float, float]:
        return self.thickness, self._width(height)

    @cached_property
    def periods(self) -> Periods:
        return Periods(self, self.modulus)

    def fold_period(self, bottom: float, top: float) -> float:
        return self.periods.between(bottom, top, held=True)

    def applied(self, side: Side) -> tuple[list[Load], list[PointForce]]:
        y, outward = self.length / 2, None if side is Side.OUTWARD else 0.0
        at = (self.thickness / 2 if self.arm is None else self.arm, y, self.load_height or self.height)
        given = (("P", self.top_load, LoadKind.FLOOR), ("Q", self.mass, LoadKind.MASS))
        forces = [PointForce("H", Force.THRUST, self.thrust, at, azimuth=outward)] if self.thrust else []
        if self.tie:
            held = (0, y, self.tie_height or self.height)
            forces.append(PointForce("T1", Force.TIE, self.tie, held, azimuth=None if self.braced else outward))
        return [Load(name, p, at, kind=kind) for name, p, kind in given if p], forces

    def _anchor(self) -> Anchor:
        z = self.height - self.anchor_depth if self.anchor_depth else self.tie_height or self.height
        masonry = self._width(z), self.height - z, self._taper(z)
        return Anchor("T1", (0, self.length / 2, z), self.thickness, 1, None, *masonry)

    def usual_depth(self, count: int) -> float | None:
        if self.tie_height:
            return None
        needed, taper = _USUAL_PLATE + self.thickness, self._taper(self.height)
        return min(needed / 2 + (count * needed / taper if taper else 0), self.height / 2)

    def above_new_ties(self) -> list[float]:
        return [z] if (z := self._anchor().at[2]) < self.height else []

    def _band(self, height: float) -> Band:
        return Band(self._width(height), section_modulus(self.height / 2, self.thickness))

    def new_tie_bands(self) -> dict[str, Band]:
        anchor = self._anchor()
        return {anchor.name: self._band(anchor.at[2])}

    def with_reachable_ties(self, fv: float) -> Self:
        return replace(self, tie=self._band(self.tie_height or self.height).reachable(self.tie, fv))

    def _held_levels(self, new_tie: float) -> list[float]:
        ties = ((self.tie, self.tie_height or self.height), (new_tie, self._anchor().at[2]))
        return sorted({z for force, z in ties if force})

    def folds(self, ties: Mapping[str, float]) -> Sequence[Entry]:
        """Below each tie. It folds inward only if the ties are braced: otherwise it overturns first."""
        held, sides = self._held_levels(sum(ties.values())), list(Side) if self.braced else [Side.OUTWARD]
        stretches = [(bottom, top) for top in held for bottom in (0.0, *held) if bottom < top]
        return [fold_of(self, self, *stretch, side, [self._anchor()]) for stretch in stretches for side in sides]

    def cases(self, hinge: float, ties: Mapping[str, float]) -> list[Case]:
        return [self.overturned(hinge, side, sum(ties.values())) for side in Side]

    def case(self, hinge: float = 0.0) -> Case:
        return self.overturned(hinge, Side.OUTWARD)

    def overturned(self, hinge: float, side: Side, new_tie: float = 0.0) -> Case:
        """The block above the hinge, falling to one side. A tie below it shortens the part that is free to vibrate."""
        require(0 <= hinge < self.height, "hinge_must_lie_below_top")
        applied, pulls = self.applied(side)
        loads = self.masonry(hinge, self.height, 1, "G") + [load for load in applied if load.at[2] > hinge]
        anchor = self._anchor()
        anchors = [anchor] if anchor.at[2] > hinge and (side is Side.OUTWARD or self.braced) else []
        forces = [force for force in pulls if force.at[2] > hinge] + [a.tie(new_tie) for a in anchors if new_tie]
        edge = side.edge(self.thickness, self.setback(loads, self._width(hinge), self.thickness))
        joints = [Joint(JointKind.HINGE, 1, (edge, 0, hinge), name="A")]
        chain = Chain(joints, [*loads, control((0, self.length / 2, self.height))], forces, side.azimuth)
        foot = max((z for z in self._held_levels(new_tie) if z <= hinge), default=0.0)
        period = self.periods.between(foot, self.height, held=False)
        return Case(chain, self.level + hinge, anchors, own_period=period)


@dataclass(frozen=True, kw_only=True)
class Parapet(_Standing):
    """A rectangular wall that overturns about its base, or about a bed joint above it."""

    key: ClassVar[str] = "parapet"
    rank: ClassVar[int] = 10
    most: ClassVar[Counts] = Counts(hinges=4, joints=1, loads=4, forces=2, anchors=1)


@dataclass(frozen=True, kw_only=True)
class Chimney(_Standing):
    """A stack with central flues of `flue_area` in m². It overturns across its `thickness`, the shorter side."""

    flue_area: Annotated[float | None, Dimension("A_0", "m²", ">=0; optional; usual 0..3")] = None

    key: ClassVar[str] = "chimney"
    rank: ClassVar[int] = 11
    most: ClassVar[Counts] = Counts(hinges=4, joints=1, loads=4, forces=2, anchors=1)
    knows_its_ties: ClassVar[bool] = False

    def __post_init__(self) -> None:
        super().__post_init__()
        require(self.thickness <= self.length, "thickness_is_shorter_side")
        require((self.flue_area or 0) < self.length * self.thickness, "flues_must_smaller_stack")

    def _pieces(self, low: float, high: float) -> list[tuple[float, float, Section]]:
        return [(low, high, lambda _: self._section(self.length - (self.flue_area or 0) / self.thickness))]

    def _along_the_long_side(self, trial: Trial) -> float:
        """The stack turned by 90°, without its ties and its thrust. Its flues lighten it evenly."""
        shared: dict[str, Any] = {field.name: getattr(self, field.name) for field in fields(Parapet)}
        solid = 1 - (self.flue_area or 0) / (self.length * self.thickness)
        turned = {"length": self.thickness, "thickness": self.length, "unit_weight": self.gamma * solid}
        across_only = dict.fromkeys(("arm", "thrust", "tie", "tie_height"))
        return trial.without_new_ties.least_at_any_modulus(Parapet(**{**shared, **turned, **across_only}))

    assumes: ClassVar[Alternatives] = {**_Standing.assumes, Assumption.LONG_SIDE: _along_the_long_side}


@dataclass(frozen=True, kw_only=True)
class Gable(_Standing):
    """A triangle with its ridge at `height`, on a rectangular part `eaves` high."""

    eaves: Annotated[float | None, Dimension("h_e", "m", DISTANCE_RULE)] = None

    key: ClassVar[str] = "gable"
    rank: ClassVar[int] = 9
    most: ClassVar[Counts] = Counts(hinges=5, joints=1, loads=4, forces=2, anchors=1)

    def __post_init__(self) -> None:
        super().__post_init__()
        require((self.eaves or 0) < self.height, "eaves_must_lie_below_ridge")

    def hinges(self) -> list[float]:
        return sorted({*super().hinges(), self.eaves or 0.0})

    def _width(self, height: float) -> float:
        return self.length * min((self.height - height) / (self.height - (self.eaves or 0)), 1)

    def _taper(self, height: float) -> float:
        return self.length / (self.height - (self.eaves or 0)) if height >= (self.eaves or 0) else 0.0

    def spans(self) -> list[tuple[float, float]]:
        """The rectangle, and the triangle up to where its bed is just long enough for the load on the ridge."""
        eaves, on_ridge = self.eaves or 0.0, (self.top_load or 0) * ((self.load_height or self.height) >= self.height)
        bed = _RIDGE_BED * on_ridge / (KPA * self.strength * self.thickness) if self.strength else 0.0
        highest = min(HIGHEST_HINGE * self.height, self.height - bed / self._taper(self.height))
        return [(low, high) for low, high in ((0.0, eaves), (eaves, highest)) if low < high]

    def _pieces(self, low: float, high: float) -> list[tuple[float, float, Section]]:
        eaves = self.eaves or 0.0
        return [
            (low, min(eaves, high), lambda _: self._section(self.length)),
            (max(low, eaves), high, lambda z: self._section(self._width(z))),
        ]
