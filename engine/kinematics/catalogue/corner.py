"""The corner of two walls that overturns: type C of D'Ayala and Speranza, as Kuhar (2024) §4 lists it."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, ClassVar

from engine.constants import KPA
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.alternatives import Trial
from engine.kinematics.catalogue.dimensions import ANGLE_RULE, Angle, Dimension, SideThickness
from engine.kinematics.catalogue.one_block import Overturns, one_hinge, slope
from engine.kinematics.catalogue.panels import Tier
from engine.kinematics.catalogue.parts import (
    Alternatives,
    Counts,
    Stress,
    control,
    hinge_setback,
    lump,
    require_uncrushed,
    resting_weight,
)
from engine.kinematics.chain import Case, Chain, Load, PointForce
from engine.kinematics.virtual_work import Force
from engine.text import Text

_BISECTOR = 45.0
_EDGES = {0.0: Text("about_facade"), 90.0: Text("about_side_wall")}
"""The outer edges that a corner can turn about, by the azimuth of its fall."""
_AT_HALF = 60.0
"""The angle to the fall at which a force acts with half its size."""


@dataclass(frozen=True, kw_only=True)
class Corner(Overturns):
    """Type C: a corner with a wedge of each wall turns about a horizontal axis through its outer corner.

    The axis lies across the bisector, or along the outer edge of either wall. Between these the weights' arm is a
    sinusoid that has no dip.

    The storeys give the façade's thickness. The cracks start at the inner corner and lean by `angle` in the façade and
    `side_angle` in the side wall. A floor rests `arm` from both outer faces, a thrust acts along the bisector, and a
    storey's tie is the sum of two equal ones along the walls. Every block carries the whole of the loads above it.
    """

    angle: Angle
    side_angle: Annotated[float, Dimension("β_s", "°", ANGLE_RULE)]
    side_thickness: SideThickness

    key: ClassVar[str] = "corner"
    rank: ClassVar[int] = 3
    most: ClassVar[Counts] = Counts(hinges=7, joints=1, loads=19, forces=12, anchors=6)
    storey_fields: ClassVar[tuple[str, ...]] = ("height", "thickness", "floor", "arm", "mass", "thrust", "drop", "tie")

    def _weight(self, tier: Tier, hinge: float, start: float) -> list[Load]:
        t, s, bottom = tier.panel.thickness, self.side_thickness, max(tier.bottom, hinge)

        def facade(z: float) -> tuple[float, float, float]:
            reach = s + (z - hinge) * slope(self.angle)
            return self.gamma * t * reach, t / 2, reach / 2

        def side(z: float) -> tuple[float, float, float]:
            reach = start + (z - hinge) * slope(self.side_angle) - t
            return self.gamma * s * reach, t + reach / 2, s / 2

        clear = max(bottom, hinge + (t - start) / slope(self.side_angle))
        return lump(f"G{tier.number}", [(bottom, tier.top, facade), (clear, tier.top, side)])

    def _corner_setback(self, loads: list[Load], thickness: float) -> float:
        """Along the bisector. The corner bears on a triangle of depth c and area c²."""
        if self.strength is None:
            return 0.0
        triangular = self.stress is Stress.TRIANGULAR
        depth = math.sqrt((3 if triangular else 1) * resting_weight(loads) / (KPA * self.strength))
        require_uncrushed(depth, math.sqrt(2) * min(thickness, self.side_thickness))
        return depth * (1 / 2 if triangular else 2 / 3)

    def _actions(self, hinge: float) -> tuple[list[Load], list[PointForce]]:
        """With each tie's whole force along the side wall, which along the bisector equals half along each wall."""
        tiers, loads, forces = self.tiers(hinge), [], []
        for tier in tiers:
            seat = tier.panel.seat
            loads += self._weight(tier, hinge, tiers[0].panel.thickness) + tier.floor_loads(seat)
            forces += (tier.thrusts(seat) if tier.thrust_height > hinge else []) + tier.ties(0, azimuth=0)
        return [*loads, control((0, 0, self.top))], forces

    def case(self, hinge: float = 0.0) -> Case:
        """About the axis across the bisector."""
        loads, forces = self._actions(hinge)
        inward = self._corner_setback(loads, self.tiers(hinge)[0].panel.thickness) / math.sqrt(2)
        chain = Chain(one_hinge((inward, inward, hinge), (1, -1, 0)), loads, forces, _BISECTOR)
        return Case(chain, self.level + hinge, self._anchors(hinge, 0, 0, self.side_thickness))

    def _about_an_edge(self, hinge: float, azimuth: float) -> Case:
        """The block bears on the section that the two walls share. Only the ties across the edge hold it: half."""
        loads, forces = self._actions(hinge)
        bed = self.tiers(hinge)[0].panel.thickness if azimuth else self.side_thickness
        inward = hinge_setback(resting_weight(loads), self.strength, bed, self.stress) if self.strength else 0.0
        joints = one_hinge((0, inward, hinge), (1, 0, 0)) if azimuth else one_hinge((inward, 0, hinge))
        forces = [
            replace(force, f=force.f / 2, azimuth=azimuth)
            if force.kind is Force.TIE
            else replace(force, azimuth=_BISECTOR)
            for force in forces
        ]
        anchors = self._anchors(hinge, 0, azimuth + _AT_HALF, self.side_thickness)
        return Case(Chain(joints, loads, forces, azimuth), self.level + hinge, anchors, part=_EDGES[azimuth])

    def _variants(self, hinge: float) -> list[Case]:
        return [self.case(hinge), *(self._about_an_edge(hinge, azimuth) for azimuth in _EDGES)]

    def _untied(self, trial: Trial) -> float | None:
        """No fold of a corner is derived, so its existing ties may not be what holds it."""
        if not any(panel.tie for panel in self.storeys):
            return None
        return trial.least(replace(self, storeys=[replace(panel, tie=None) for panel in self.storeys]))

    assumes: ClassVar[Alternatives] = {Assumption.FOLDING: _untied}
