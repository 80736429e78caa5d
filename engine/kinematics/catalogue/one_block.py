"""What the façades and the corner share: storeys that overturn as one block, and the places for their new ties."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from engine.guards import require
from engine.kinematics.catalogue.panels import Storeyed, Tier
from engine.kinematics.catalogue.parts import (
    TOUCHING,
)
from engine.kinematics.chain import Anchor, Joint, JointKind, Point
from engine.kinematics.mending import LARGEST_PLATE


def slope(angle: float) -> float:
    return math.tan(math.radians(angle))


def one_hinge(at: Point, axis: Point | None = None) -> list[Joint]:
    return [Joint(JointKind.HINGE, 1, at, direction=axis, name="A")]


@dataclass(frozen=True, kw_only=True)
class Overturns(Storeyed):
    """Storeys that overturn as one block, and that new ties can hold at each floor."""

    has_tie_depth: ClassVar[bool] = True
    may_be_held: ClassVar[bool] = False

    def __post_init__(self) -> None:
        super().__post_init__()
        require((self.anchor_depth or 0) < self.storeys[-1].height, "highest_new_tie_must_lie")

    def usual_depth(self, count: int) -> float | None:
        highest = self.storeys[-1]
        return min((LARGEST_PLATE + highest.thickness) / 2, highest.height / 2)

    def above_new_ties(self) -> list[float]:
        return [self.top - self.anchor_depth] if self.anchor_depth else []

    def _anchor_width(self, tier: Tier, rise: float) -> float:
        """The masonry that the plates can bear on, `rise` above the hinge."""
        return math.inf

    def _anchors(self, hinge: float, y: float, azimuth: float | None = None, side: float = math.inf) -> list[Anchor]:
        """At each floor above the hinge, in the thinnest wall there. One with little leverage comes last."""
        tiers, anchors = self.tiers(hinge), []
        for tier, above in pairwise([*tiers, tiers[-1]]):
            z = tier.top - ((self.anchor_depth or 0) if tier is above else 0)
            thinnest, width = (
                min(tier.panel.thickness, above.panel.thickness, side),
                self._anchor_width(tier, z - hinge),
            )
            if z > hinge + TOUCHING:
                anchors.append(Anchor(f"T{tier.number}", (0, y, z), thinnest, 1, azimuth, width, self.top - z))
        near = tiers[0].top - hinge < tiers[0].panel.height / 4
        return [*anchors[1:], *anchors[:1]] if near else anchors
