"""A wall of two leaves with nothing to bind them across, Circolare 2019, C8.7.1.2.1 e)."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Annotated, ClassVar

from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.alternatives import VIBRATING, Trial
from engine.kinematics.catalogue.dimensions import (
    FORCE_RULE,
    THICKNESS_RULE,
    Arm,
    Dimension,
    Height,
    Length,
    Mass,
    Modulus,
    Thrust,
    TopLoad,
)
from engine.kinematics.catalogue.folding import END_MARGIN, fold_of
from engine.kinematics.catalogue.parts import (
    FLOOR_FRICTION,
    HIGHEST_HINGE,
    Alternatives,
    Counts,
    Entry,
    require_on_wall,
)
from engine.kinematics.catalogue.tops import Parapet
from engine.kinematics.catalogue.vibration import PLACEHOLDER_MODULUS
from engine.kinematics.chain import Case, Load, LoadKind, Side
from engine.text import Text

OUTER, INNER = Text("outer_leaf"), Text("inner_leaf")


@dataclass(frozen=True, kw_only=True)
class _Leaf(Parapet):
    """One leaf, with x from its own outer face. The `core` pushes on it without resting on it."""

    core: float | None = None

    def masonry(self, low: float, high: float, block: int, name: str = "") -> list[Load]:
        own, core = super().masonry(low, high, block, name), self.core or 0
        pushing = [Load(f"C{w.name[1:]}", w.p * core / self.thickness, w.at, block, LoadKind.MASS) for w in own if core]
        return own + pushing


@dataclass(frozen=True, kw_only=True)
class TwoLeaves(Entry):
    """One storey whose leaves, `outer_leaf` and `inner_leaf` thick, each stand alone.

    Each in turn takes the inertia of the whole `core` of rubble between them, and the `mass` and `thrust` at the top.
    That is no stronger than the two leaning on each other. The inner leaf carries `top_load`, `arm` from its face to
    the core, and the outer one `outer_load` at its middle. A leaf overturns; if both are `held` at the top, it folds.
    """

    length: Length
    height: Height
    outer_leaf: Annotated[float, Dimension("t_1", "m", THICKNESS_RULE)]
    inner_leaf: Annotated[float, Dimension("t_2", "m", THICKNESS_RULE)]
    core: Annotated[float | None, Dimension("t_c", "m", ">=0; optional; usual 0..1")] = None
    top_load: TopLoad = None
    arm: Arm = None
    outer_load: Annotated[float | None, Dimension("P_1", "kN", FORCE_RULE)] = None
    mass: Mass = None
    thrust: Thrust = None
    held: Annotated[bool, Dimension()] = False
    modulus: Modulus = PLACEHOLDER_MODULUS

    key: ClassVar[str] = "two_leaves"
    rank: ClassVar[int] = 12
    most: ClassVar[Counts] = Counts(hinges=2, joints=3, loads=7, forces=1, anchors=0)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_on_wall(self.arm, self.inner_leaf)

    def _leaf(self, thickness: float, load: float | None, arm: float | None) -> _Leaf:
        return _Leaf(
            level=self.level,
            unit_weight=self.unit_weight,
            strength=self.strength,
            stress=self.stress,
            length=self.length,
            height=self.height,
            thickness=thickness,
            top_load=load,
            arm=arm,
            mass=self.mass,
            thrust=self.thrust,
            modulus=self.modulus,
            core=self.core,
        )

    @cached_property
    def _falls(self) -> list[tuple[Text, _Leaf, Side]]:
        """The outer leaf can only move outward. A floor on the inner leaf keeps it from overturning inward."""
        inner = self._leaf(self.inner_leaf, self.top_load, self.arm)
        falls = [
            (OUTER, self._leaf(self.outer_leaf, self.outer_load, None), Side.OUTWARD),
            (INNER, inner, Side.OUTWARD),
        ]
        return falls if self.top_load and not self.held else [*falls, (INNER, inner, Side.INWARD)]

    def hinges(self) -> list[float]:
        return [] if self.held else [0.0]

    def spans(self) -> list[tuple[float, float]]:
        low, high = (END_MARGIN, 1 - END_MARGIN) if self.held else (0.0, HIGHEST_HINGE)
        return [(low * self.height, high * self.height)]

    def cases(self, hinge: float, ties: Mapping[str, float]) -> list[Case]:
        """No tie along the building mends it, so it has no anchors."""

        def fall(leaf: _Leaf, side: Side) -> Case:
            return (
                fold_of(leaf, leaf, 0.0, self.height, side).case(hinge) if self.held else leaf.overturned(hinge, side)
            )

        return [replace(fall(leaf, side), anchors=(), part=part) for part, leaf, side in self._falls]

    def case(self, hinge: float = 0.0) -> Case:
        """The outer leaf."""
        return self.cases(hinge, {})[0]

    def held_by_friction(self) -> "TwoLeaves":
        """The same leaves, if nothing but the friction under its own load holds the top of each."""
        given = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "held"}
        return _OnFriction(**given)

    def _with_a_free_top(self, trial: Trial) -> float | None:
        return trial.turning_or_sliding(self.held_by_friction()) if self.held else None

    assumes: ClassVar[Alternatives] = {Assumption.HELD_TOP: _with_a_free_top, **VIBRATING}


@dataclass(frozen=True, kw_only=True)
class _OnFriction(TwoLeaves):
    def _leaf(self, thickness: float, load: float | None, arm: float | None) -> _Leaf:
        return replace(super()._leaf(thickness, load, arm), tie=FLOOR_FRICTION * (load or 0), braced=True)
