"""A part of a façade that overturns: types D and E of D'Ayala and Speranza, in Kuhar (2024) §4."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Annotated, ClassVar

from engine.guards import InputError, require
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.alternatives import Trial
from engine.kinematics.catalogue.dimensions import DISTANCE_RULE, Angle, Dimension, Group
from engine.kinematics.catalogue.facades import Facade
from engine.kinematics.catalogue.one_block import one_hinge, slope
from engine.kinematics.catalogue.panels import Tier
from engine.kinematics.catalogue.parts import (
    Alternatives,
    Counts,
    Section,
)
from engine.kinematics.chain import Case, Load

_NARROWEST_PIER = 0.25
"""m, between a free edge and an opening."""
_OPENING_PLACES = 6


@dataclass(frozen=True, kw_only=True)
class _Partial(Facade):
    """With an `opening_offset`, each storey has one opening at that place, and the block loses what it overlaps."""

    opening_offset: Annotated[float | None, Dimension("y_o", "m", DISTANCE_RULE, Group.DETAIL)] = None

    can_be_cut_through: ClassVar[bool] = False
    """An opening that all but cuts it through is not where the engineer saw a block. Any other block is crushed."""

    @abstractmethod
    def _jambs(self, offset: float, width: float) -> tuple[float, float]:
        """The y of an opening's sides."""

    def _edges(self, rise: float) -> tuple[float, float]:
        width, middle = self.extent(rise)
        return middle - width / 2, middle + width / 2

    def _overlap(self, tier: Tier, rise: float) -> tuple[float, float]:
        """The width of the opening that lies within the block, and the y of its middle."""
        jambs, edges = self._jambs(self.opening_offset or 0, tier.panel.opening_width or 0), self._edges(rise)
        first, last = max(jambs[0], edges[0]), min(jambs[1], edges[1])
        return max(last - first, 0), (first + last) / 2

    def _slices(self, tier: Tier, hinge: float) -> list[tuple[float, float, Section]]:
        if self.opening_offset is None:
            return super()._slices(tier, hinge)
        t, (sill, lintel) = tier.panel.thickness, (max(edge, hinge) for edge in tier.opening)

        def section(part: Callable[[float], tuple[float, float]], sign: int) -> Section:
            return lambda z: (sign * self.gamma * t * part(z - hinge)[0], t / 2, part(z - hinge)[1])

        cracks = [(start, end - start) for start, end in zip(self._edges(0), self._edges(1), strict=True)]
        jambs = self._jambs(self.opening_offset, tier.panel.opening_width or 0)
        crossings = [hinge + (y - start) / lean for y in jambs for start, lean in cracks if lean]
        levels = sorted([sill, lintel, *(z for z in crossings if sill < z < lintel)])
        hole = section(partial(self._overlap, tier), -1)
        whole = (max(tier.bottom, hinge), tier.top, section(self.extent, 1))
        return [whole, *((bottom, top, hole) for bottom, top in pairwise(levels))]

    @abstractmethod
    def opening_places(self) -> list[float]:
        """The offsets to try while none is given: across the block, and clear of it."""

    def _at_the_worst_place(self, trial: Trial) -> float | None:
        if self.opening_offset is not None or not any(panel.opening_width for panel in self.storeys):
            return None
        ratios = []
        for place in self.opening_places():
            try:
                ratios.append(trial.least(replace(self, opening_offset=place)))
            except InputError:
                ratios += [] if self.can_be_cut_through else [0.0]
        return min(ratios, default=None)

    assumes: ClassVar[Alternatives] = {Assumption.OPENINGS: _at_the_worst_place, **Facade.assumes}


@dataclass(frozen=True, kw_only=True)
class Strip(_Partial):
    """Type E: a strip, `width` wide at the hinge, parts from the rest along cracks that lean out by `spread`.

    `opening_offset` runs from the strip's axis to the middle of the openings.
    """

    width: Annotated[float, Dimension("b", "m", ">0; usual 0.3..30")]
    spread: Annotated[float, Dimension("β", "°", ">=0; <=75; usual 0..60")] = 0.0

    key: ClassVar[str] = "strip"
    rank: ClassVar[int] = 5
    most: ClassVar[Counts] = Counts(hinges=7, joints=1, loads=19, forces=12, anchors=6)
    knows_its_ties: ClassVar[bool] = True
    can_be_cut_through: ClassVar[bool] = True

    def opening_places(self) -> list[float]:
        clear = (self._width(self.top) + max(panel.opening_width or 0 for panel in self.storeys)) / 2
        return [clear * n / (_OPENING_PLACES - 1) for n in range(_OPENING_PLACES)]

    def _jambs(self, offset: float, width: float) -> tuple[float, float]:
        return self.length / 2 + offset - width / 2, self.length / 2 + offset + width / 2

    def _setback(self, hinge: float, loads: list[Load], width: float) -> float:
        if self.opening_offset is None:
            return super()._setback(hinge, loads, width)
        lowest = self.tiers(hinge)[0]
        left = width - self._overlap(lowest, 0)[0]
        require(left > 1e-9, "storey_opening_cuts_strip_through", number=lowest.number)
        return self.setback(loads, left, lowest.panel.thickness)

    def extent(self, rise: float) -> tuple[float, float]:
        return self.width + 2 * rise * slope(self.spread), self.length / 2

    def case(self, hinge: float = 0.0) -> Case:
        middle, loads = self.length / 2, self._loads(hinge)
        joints = one_hinge((self._setback(hinge, loads, self.width), 0, hinge))
        return self._case(hinge, joints, loads, self._forces(hinge, middle), middle)


@dataclass(frozen=True, kw_only=True)
class Diagonal(_Partial):
    """Type D: the triangle between a free edge and a crack at `angle` from the vertical turns about that crack.

    `opening_offset` is the width of the pier between the free edge and the openings.
    """

    angle: Angle

    key: ClassVar[str] = "diagonal"
    rank: ClassVar[int] = 4
    most: ClassVar[Counts] = Counts(hinges=7, joints=1, loads=19, forces=12, anchors=6)
    may_be_held: ClassVar[bool] = True

    def _jambs(self, offset: float, width: float) -> tuple[float, float]:
        require(offset > 0, "openings_must_leave_pier_free")
        return offset, offset + width

    def extent(self, rise: float) -> tuple[float, float]:
        return rise * slope(self.angle), rise * slope(self.angle) / 2

    def _crack_in_opening(self, tier: Tier, hinge: float) -> float:
        """The length in plan over which the crack runs through a storey's opening."""
        near, far = self._jambs(self.opening_offset or 0, tier.panel.opening_width or 0)
        at_sill, at_lintel = (self.extent(edge - hinge)[0] for edge in tier.opening)
        return max(min(far, at_lintel) - max(near, at_sill), 0)

    def _setback(self, hinge: float, loads: list[Load], width: float) -> float:
        """With the openings at their place, the block bears only where its crack runs through masonry."""
        if self.opening_offset is None:
            return super()._setback(hinge, loads, width)
        tiers = self.tiers(hinge)
        bearing = width - sum(self._crack_in_opening(tier, hinge) for tier in tiers)
        return self.setback(loads, bearing, tiers[0].panel.thickness)

    def opening_places(self) -> list[float]:
        even = [self._width(self.top) * n / _OPENING_PLACES for n in range(1, _OPENING_PLACES + 1)]
        return even + (self._places_on_the_crack() if self.crushing else [])

    def _places_on_the_crack(self) -> list[float]:
        """The offsets at which a crack from a floor meets an opening's corners, and so loses the most bearing."""
        places = []
        for hinge in self.hinges():
            for tier in self.tiers(hinge):
                if tier.panel.opening_width:
                    at_sill, at_lintel = (self.extent(edge - hinge)[0] for edge in tier.opening)
                    places += [at_sill, at_lintel - tier.panel.opening_width]
        return sorted({round(place, 3) for place in places if place >= _NARROWEST_PIER})

    def case(self, hinge: float = 0.0) -> Case:
        tiers, loads = self.tiers(hinge), self._loads(hinge)
        setback = self._setback(hinge, loads, self.extent(tiers[-1].top - hinge)[0])
        joints = one_hinge((setback, 0, hinge), (0, slope(self.angle), 1))
        return replace(self._case(hinge, joints, loads, self._forces(hinge, 0), 0), held_height=self.top - hinge)
