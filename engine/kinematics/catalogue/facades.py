"""A façade that overturns: types A and B of D'Ayala and Speranza, in Kuhar (2024) §4."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Annotated, ClassVar

from engine.guards import require
from engine.kinematics.assumptions import LONGEST_OVERLAP, Assumption
from engine.kinematics.catalogue.alternatives import Trial
from engine.kinematics.catalogue.dimensions import Angle, Dimension, Group, SideThickness
from engine.kinematics.catalogue.folding import fold_of
from engine.kinematics.catalogue.one_block import Overturns, one_hinge, slope
from engine.kinematics.catalogue.panels import Tier
from engine.kinematics.catalogue.parts import (
    TOUCHING,
    Alternatives,
    Counts,
    Entry,
    Section,
    control,
    lump,
)
from engine.kinematics.catalogue.walls import StoreyedWall
from engine.kinematics.chain import Case, Chain, Joint, Load, PointForce, Side
from engine.kinematics.virtual_work import Force
from engine.seismic.action import Edition


@dataclass(frozen=True, kw_only=True)
class Facade(StoreyedWall, Overturns):
    """A part of a façade of this `length`. It carries its width's share of the openings, floors and thrusts.

    It falls outward only, since the floors and the cross walls stand behind it.
    """

    def extent(self, rise: float) -> tuple[float, float]:
        """The block's width and the y of its middle, at a height above the hinge."""
        return self.length, self.length / 2

    def _width(self, height: float) -> float:
        return self.extent(height)[0]

    @property
    def toothed(self) -> bool:
        """Whether the side walls still hold its ends when it folds."""
        return False

    def fold_period(self, bottom: float, top: float) -> float:
        return 0.0 if self.bonded and self.toothed else self.periods.between(bottom, top, held=True)

    def folds(self, ties: Mapping[str, float]) -> Sequence[Entry]:
        """Over the whole length, without friction or wedges.

        Outward from each floor up to each tie above it; inward within each storey that the ties hold.
        """
        places = self._anchors(0.0, self.length / 2)
        existing = (tier.top for tier in self.tiers() if tier.panel.tie)
        held = sorted({*existing, *(place.at[2] for place in places if ties.get(place.name))})
        wall, floors = self._folding_wall(), self.hinges()
        below_ties = [(z, top) for top in held for z in floors if z < top - TOUCHING]
        storeys = [(tier.bottom, tier.top) for tier in self.tiers() if tier.bottom < max(held, default=0) - TOUCHING]
        outward = [fold_of(self, wall, *stretch, Side.OUTWARD, places) for stretch in below_ties]
        return outward + [fold_of(self, wall, *stretch, Side.INWARD) for stretch in storeys]

    def _folding_wall(self) -> "Facade":
        """The whole length, each metre with as much of a vault as a metre of the block carries at its springing."""
        vaults = []
        for vault in self.vaults:
            width = min(self.extent(vault.springing)[0], self.length)
            vaults.append(replace(vault, length=self.length * min((vault.length or width) / width, 1)))
        return replace(self, vaults=vaults) if vaults else self

    def _anchor_width(self, tier: Tier, rise: float) -> float:
        return self.extent(rise)[0] * tier.piers(self.length) / self.length

    def _case(self, hinge: float, joints: list[Joint], loads: list[Load], forces: list[PointForce], y: float) -> Case:
        """The control point and the new ties stand at `y`."""
        chain = Chain(joints, [*loads, control((0, y, self.top))], forces)
        period = 0.0 if self.bonded else self.periods.between(self.tiers(hinge)[0].bottom, self.top, held=False)
        return Case(chain, self.level + hinge, self._anchors(hinge, y), own_period=period)

    def _vault_actions(self, hinge: float) -> list[tuple[Load, PointForce]]:
        """Of the vaults that spring above the hinge."""
        above = [(n, self.extent(v.springing - hinge)) for n, v in enumerate(self.vaults) if v.springing > hinge]
        return [self.vault_actions(n, middle, width) for n, (width, middle) in above]

    def _slices(self, tier: Tier, hinge: float) -> list[tuple[float, float, Section]]:
        def section(solid: float) -> Section:
            def at(z: float) -> tuple[float, float, float]:
                width, middle = self.extent(z - hinge)
                return self.gamma * tier.panel.thickness * width * solid, tier.panel.thickness / 2, middle

            return at

        return [(bottom, top, section(solid)) for bottom, top, solid in tier.bands(hinge, tier.top, self.length)]

    def _loads(self, hinge: float) -> list[Load]:
        loads = []
        for tier in self.tiers(hinge):
            width, middle = self.extent(tier.top - hinge)
            require(width <= self.length * (1 + 1e-9), "cracks_run_past_end_facade")
            loads += lump(f"G{tier.number}", self._slices(tier, hinge))
            loads += tier.floor_loads(middle, width / self.length)
        return loads + [weight for weight, _ in self._vault_actions(hinge)]

    def _forces(self, hinge: float, tie_y: float) -> list[PointForce]:
        forces = []
        for tier in self.tiers(hinge):
            if tier.thrust_height > hinge:
                width, middle = self.extent(tier.thrust_height - hinge)
                forces += tier.thrusts(middle, width / self.length)
            forces += tier.ties(tie_y)
        return forces + [thrust for _, thrust in self._vault_actions(hinge)]

    def _setback(self, hinge: float, loads: list[Load], width: float) -> float:
        lowest = self.tiers(hinge)[0]
        return self.setback(loads, width * lowest.piers(self.length) / self.length, lowest.panel.thickness)

    def _unbonded(self, trial: Trial) -> float | None:
        """Of a façade that is taken as bonded, although no cross wall or wedge is given."""
        if not trial.knows_own_periods or not self.bonded or self.toothed:
            return None
        return trial.least_at_any_modulus(replace(self, bonded=False))

    assumes: ClassVar[Alternatives] = {Assumption.BONDED: _unbonded, **StoreyedWall.assumes}


def _mistyped_overlap(wall: "Overturning", _: Trial) -> float | None:
    """Nothing is counted on while the friction rests on an overlap that no bond has."""
    return 0.0 if wall.cross_thickness and wall.overlap > LONGEST_OVERLAP * wall.course else None


_TOOTHED: Alternatives = {Assumption.OVERLAP: _mistyped_overlap}


@dataclass(frozen=True, kw_only=True)
class Overturning(Facade):
    """Type A: the façade parts from the cross walls along vertical cracks.

    `cross_thickness` is the total of the cross walls toothed into it, with units `course` high that `overlap`. Their
    friction follows the `edition`, which `in_building` sets.
    """

    cross_thickness: Annotated[float | None, Dimension("s_F", "m", ">0; optional; usual 0.06..5", Group.DETAIL)] = None
    friction: Annotated[float, Dimension("μ", "", ">0; usual 0.3..0.8", Group.DETAIL)] = 0.4
    course: Annotated[float, Dimension("r", "m", ">0; usual 0.05..0.6", Group.DETAIL)] = 0.075
    overlap: Annotated[float, Dimension("o", "m", ">0; usual 0.03..0.6", Group.DETAIL)] = 0.06
    edition: Edition = Edition.NTC_2008

    key: ClassVar[str] = "overturning"
    rank: ClassVar[int] = 1
    most: ClassVar[Counts] = Counts(hinges=7, joints=1, loads=19, forces=13, anchors=6)
    knows_its_ties: ClassVar[bool] = True

    @property
    def toothed(self) -> bool:
        return bool(self.cross_thickness)

    def _friction(self, height: float) -> float:
        """In kN along a vertical crack of this height. It acts at h/3.

        γ·s·h²·μ/(2ρ) with ρ = course/overlap (Demšić and Sruk 2021). In NTC 2018, 0.4·n·(n + 1)·ρ·μ·l²·s·γ for n
        courses that overlap by l, which holds the factor 0.8 (C8.7.1.2).
        """
        courses, section = height / self.course, self.course * self.overlap * (self.cross_thickness or 0)
        sliding_units = 0.8 * courses * (courses + 1) / 2 if self.edition is Edition.NTC_2018 else courses**2 / 2
        return self.friction * self.gamma * section * sliding_units

    def case(self, hinge: float = 0.0) -> Case:
        tiers, middle = self.tiers(hinge), self.length / 2
        loads, forces, height = self._loads(hinge), self._forces(hinge, middle), tiers[-1].top - hinge
        if self.cross_thickness:
            forces.append(PointForce("F", Force.FRICTION, self._friction(height), (0, middle, hinge + height / 3)))
        joints = one_hinge((self._setback(hinge, loads, self.extent(0)[0]), 0, hinge))
        return self._case(hinge, joints, loads, forces, middle)

    assumes: ClassVar[Alternatives] = {**Facade.assumes, **_TOOTHED}


def as_facade(wall: StoreyedWall) -> Overturning:
    """The same wall, overturning alone."""
    shared = {field.name: getattr(wall, field.name) for field in fields(Overturning) if hasattr(wall, field.name)}
    return Overturning(**shared)


@dataclass(frozen=True, kw_only=True)
class Wedges(Overturning):
    """Type B: the façade takes one or two wedges of its side walls along.

    Each crack starts at the façade's inner face at the hinge and rises at `angle` from the vertical. `side_load`, in
    kN/m, rests on each wedge at every floor.
    """

    wedges: Annotated[int, Dimension("n_w", "", ">=1; <=2; whole")]
    angle: Angle
    side_thickness: SideThickness
    side_load: Annotated[float | None, Dimension("p_s", "kN/m", ">=0; optional; usual 0..100")] = None

    key: ClassVar[str] = "wedges"
    rank: ClassVar[int] = 2
    most: ClassVar[Counts] = Counts(hinges=7, joints=1, loads=31, forces=13, anchors=6)

    @property
    def toothed(self) -> bool:
        return True

    def _loads(self, hinge: float) -> list[Load]:
        tiers, y = self.tiers(hinge), self.length / 2 if self.wedges == 2 else self.side_thickness / 2
        start, loads = tiers[0].panel.thickness, super()._loads(hinge)

        def section(face: float, intensity: float) -> Section:
            def at(z: float) -> tuple[float, float, float]:
                reach = max(start + (z - hinge) * slope(self.angle) - face, 0)
                return self.wedges * intensity * reach, face + reach / 2, y

            return at

        for tier in tiers:
            face = tier.panel.thickness
            bottom = max(tier.bottom, hinge, hinge + (face - start) / slope(self.angle))
            loads += lump(f"W{tier.number}", [(bottom, tier.top, section(face, self.gamma * self.side_thickness))])
            p, x, _ = section(face, self.side_load or 0)(tier.top)
            loads += [Load(f"PW{tier.number}", p, (x, y, tier.top))] if p else []
        return loads

    def _without_wedges(self, trial: Trial) -> float:
        return trial.least(as_facade(self))

    assumes: ClassVar[Alternatives] = {
        Assumption.SOLID_WEDGES: _without_wedges,
        **StoreyedWall.assumes,
        **_TOOTHED,
    }
