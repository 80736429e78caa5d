"""A wall as panels, one in each storey. Lengths in m, forces in kN."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Annotated, ClassVar

from engine.guards import require
from engine.kinematics.catalogue.dimensions import (
    DISTANCE_RULE,
    Arm,
    Dimension,
    Height,
    Mass,
    Thickness,
    Thrust,
    Tie,
    TopLoad,
    rules_of,
)
from engine.kinematics.catalogue.parts import HIGHEST_HINGE, TOUCHING, Entry, require_on_wall
from engine.kinematics.catalogue.spacing import Band, section_modulus
from engine.kinematics.chain import Load, LoadKind, PointForce
from engine.kinematics.mending import SMALLEST_PLATE
from engine.kinematics.virtual_work import Force
from engine.rules import check_fields


@dataclass(frozen=True)
class Panel:
    """A wall within one storey, whose outer face is flush with the others.

    The openings are `opening_width` wide in all, and start at `sill`. At its top are a `floor` that rests `arm` from
    the outer face (by default mid-thickness), a `mass` that only pushes, and a `tie`. A vault's or roof's `thrust` acts
    `drop` below the top.
    """

    height: Height
    thickness: Thickness
    opening_width: Annotated[float | None, Dimension("b_o", "m", DISTANCE_RULE)] = None
    opening_height: Annotated[float | None, Dimension("h_o", "m", DISTANCE_RULE)] = None
    sill: Annotated[float | None, Dimension("h_p", "m", DISTANCE_RULE)] = None
    floor: TopLoad = None
    arm: Arm = None
    mass: Mass = None
    thrust: Thrust = None
    drop: Annotated[float | None, Dimension("e", "m", DISTANCE_RULE)] = None
    tie: Tie = None

    def __post_init__(self) -> None:
        check_fields(self, rules_of(Panel))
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


PANEL_FIELDS = tuple(field.name for field in fields(Panel))


@dataclass(frozen=True)
class Tier:
    """A panel in its place, numbered from 1 at the bottom."""

    number: int
    bottom: float
    top: float
    panel: Panel

    @property
    def opening(self) -> tuple[float, float]:
        """The heights of the sill and the lintel."""
        sill = self.bottom + (self.panel.sill or 0)
        return sill, sill + (self.panel.opening_height or 0)

    def bands(self, low: float, high: float, length: float) -> Iterator[tuple[float, float, float]]:
        """Between two heights: the bottom, top and solid share of the length below, beside and above the openings."""
        edges = (self.bottom, *self.opening, self.top)
        for (bottom, top), solid in zip(pairwise(edges), (1, self.piers(length) / length, 1), strict=True):
            yield max(bottom, low), min(top, high), solid

    def piers(self, length: float) -> float:
        left = length - (self.panel.opening_width or 0)
        require(left > 0, "storey_openings_must_narrower_wall", number=self.number)
        return left

    def band_at_top(self, above: Panel | None, length: float) -> Band:
        """Of a tie at its floor: half a storey down and up, or to the openings."""
        own = self.panel
        over_lintel = max(self.top - self.opening[1], 0) if own.opening_width else math.inf
        modulus = section_modulus(min(own.height / 2, over_lintel), own.thickness)
        if above:
            under_sill = (above.sill or 0) if above.opening_width else math.inf
            modulus += section_modulus(min(above.height / 2, under_sill), above.thickness)
        return Band(length, modulus)

    def band_within(self, height: float, length: float) -> Band:
        """Of a tie between two floors: a quarter of the storey up and down, or to the openings, which leave none."""
        reach = self.panel.height / 4
        low, high = max(height - reach, self.bottom), min(height + reach, self.top)
        if self.panel.opening_width:
            sill, lintel = self.opening
            if sill < height < lintel:
                return Band(length, 0.0)
            low, high = (max(low, lintel), high) if height >= lintel else (low, min(high, sill))
        return Band(length, section_modulus(high - low, self.panel.thickness))

    def is_below_the_lintel(self, height: float) -> bool:
        """So far that the punching cone of the smallest plate does not reach the band above the openings."""
        cone = (SMALLEST_PLATE + self.panel.thickness) / 2
        return bool(self.panel.opening_width) and height + cone < self.opening[1]

    def floor_loads(self, y: float, share: float = 1.0, block: int = 1) -> list[Load]:
        given = (("P", self.panel.floor, LoadKind.FLOOR), ("Q", self.panel.mass, LoadKind.MASS))
        at = (self.panel.seat, y, self.top)
        return [Load(f"{name}{self.number}", p * share, at, block, kind) for name, p, kind in given if p]

    @property
    def thrust_height(self) -> float:
        return self.top - (self.panel.drop or 0)

    def thrusts(self, y: float, share: float = 1.0, block: int = 1) -> list[PointForce]:
        at, force = (self.panel.seat, y, self.thrust_height), self.panel.thrust
        return [PointForce(f"H{self.number}", Force.THRUST, force * share, at, block)] if force else []

    def ties(self, y: float, block: int = 1, azimuth: float | None = None) -> list[PointForce]:
        force = self.panel.tie
        return [PointForce(f"T{self.number}", Force.TIE, force, (0, y, self.top), block, azimuth)] if force else []


@dataclass(frozen=True, kw_only=True)
class Storeyed(Entry):
    """A wall of `storeys`, listed from the bottom up."""

    storeys: Sequence[Panel]

    most_storeys: ClassVar[int] = 6
    storey_fields: ClassVar[tuple[str, ...]] = PANEL_FIELDS

    def __post_init__(self) -> None:
        super().__post_init__()
        require(1 <= len(self.storeys) <= self.most_storeys, "storey_count_range", most_storeys=self.most_storeys)
        for name in (name for name in PANEL_FIELDS if name not in self.storey_fields):
            require([not getattr(panel, name) for panel in self.storeys], "mechanism_takes_no", name=name)

    @cached_property
    def _tiers(self) -> list[Tier]:
        edges = pairwise(accumulate((panel.height for panel in self.storeys), initial=0.0))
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
        return [(tier.bottom, tier.bottom + HIGHEST_HINGE * tier.panel.height) for tier in self.tiers()]

    def kinks(self) -> list[float]:
        edges = [edge for t in self.tiers() if t.panel.opening_width for edge in t.opening]
        return edges + [tier.thrust_height for tier in self.tiers() if tier.panel.thrust]
