"""A straight wall of storeys, with the vaults that spring from it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest
from typing import ClassVar, Self

from engine.guards import InputError, require
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.alternatives import SPANNING, VIBRATING, Trial
from engine.kinematics.catalogue.dimensions import (
    Holding,
    Length,
    Modulus,
)
from engine.kinematics.catalogue.panels import Panel, Storeyed, Tier
from engine.kinematics.catalogue.parts import (
    TOUCHING,
    Alternatives,
    Section,
    lump,
    require_on_wall,
)
from engine.kinematics.catalogue.spacing import Band
from engine.kinematics.catalogue.vaults import Vault
from engine.kinematics.catalogue.vibration import PLACEHOLDER_MODULUS, Periods
from engine.kinematics.chain import Load, LoadKind, PointForce, Side
from engine.kinematics.virtual_work import Force


@dataclass(frozen=True, kw_only=True)
class StoreyedWall(Storeyed):
    """In NTC 2018, a wall that is not `bonded` to cross walls vibrates at its own period, by its cracked `modulus`."""

    length: Length
    vaults: Sequence[Vault] = ()
    bonded: Holding = True
    modulus: Modulus = PLACEHOLDER_MODULUS

    def __post_init__(self) -> None:
        super().__post_init__()
        for vault in self.vaults:
            require(
                vault.springing <= self.top + TOUCHING and (vault.length or 0) <= self.length,
                "vault_must_spring_from_wall",
            )
            require_on_wall(vault.arm, self._thickness_under(vault.springing))

    def _thickness_under(self, height: float) -> float:
        return next(tier.panel.thickness for tier in self.tiers() if height <= tier.top + TOUCHING)

    def kinks(self) -> list[float]:
        return super().kinks() + [vault.springing for vault in self.vaults]

    def vault_actions(self, number: int, y: float, width: float) -> tuple[Load, PointForce]:
        """The weight and the thrust of a vault, counted from 0, on as much of it as a `width` of the wall can carry."""
        vault = self.vaults[number]
        length = min(vault.length or self.length, width)
        at = (self._thickness_under(vault.springing) / 2 if vault.arm is None else vault.arm, y, vault.springing)
        return (
            Load(f"V{number + 1}", vault.weight * length, at, kind=LoadKind.FLOOR),
            PointForce(f"HV{number + 1}", Force.THRUST, vault.thrust * length, at),
        )

    def masonry(self, low: float, high: float, block: int) -> list[Load]:
        def section(thickness: float, solid: float) -> Section:
            return lambda _: (self.gamma * thickness * self.length * solid, thickness / 2, self.length / 2)

        loads = []
        for tier in self.tiers():
            bands = tier.bands(low, high, self.length)
            pieces = [(bottom, top, section(tier.panel.thickness, solid)) for bottom, top, solid in bands]
            loads += lump(f"G{tier.number}.{block}", pieces, block)
        return loads

    def applied(self, side: Side) -> tuple[list[Load], list[PointForce]]:
        """Thrusts push outward and ties pull inward, whichever way the wall falls."""
        y, loads, forces = self.length / 2, [], []
        for tier in self.tiers():
            loads += tier.floor_loads(y)
            forces += tier.thrusts(y) + tier.ties(y)
        for weight, thrust in (self.vault_actions(n, y, self.length) for n in range(len(self.vaults))):
            loads.append(weight)
            forces.append(thrust)
        return loads, forces if side is Side.OUTWARD else [replace(force, azimuth=0.0) for force in forces]

    def bed(self, height: float) -> tuple[float, float]:
        tier = self.tiers(height)[0]
        return tier.panel.thickness, tier.piers(self.length)

    @cached_property
    def periods(self) -> Periods:
        return Periods(self, self.modulus)

    def _width(self, height: float) -> float:
        """Of the block that stands on the base, at a height."""
        return self.length

    def _floor_bands(self) -> dict[str, Band]:
        pairs = zip_longest(self.tiers(), self.storeys[1:])
        return {f"T{tier.number}": tier.band_at_top(above, self._width(tier.top)) for tier, above in pairs}

    def new_tie_bands(self) -> dict[str, Band]:
        bands, highest = self._floor_bands(), self.tiers()[-1]
        if self.anchor_depth and highest.is_below_the_lintel(height := self.top - self.anchor_depth):
            bands[f"T{highest.number}"] = highest.band_within(height, self._width(self.top))
        return bands

    def with_reachable_ties(self, fv: float) -> Self:
        pairs = zip(self.storeys, self._floor_bands().values(), strict=True)
        panels = [replace(panel, tie=band.reachable(panel.tie, fv)) for panel, band in pairs]
        return self if panels == list(self.storeys) else replace(self, storeys=panels)

    def _with_whole_thrust(self, tier: Tier) -> Panel:
        """The panel whose share of the thrust, on a block narrower than the wall, is the whole of it."""
        share = min(self._width(tier.thrust_height) / self.length, 1)
        return replace(tier.panel, thrust=tier.panel.thrust / share) if tier.panel.thrust and share else tier.panel

    def _before_the_vault(self, trial: Trial) -> float | None:
        """Each metre is loaded like those in front of a short vault, and a part of a façade takes each thrust whole."""
        vaults = [replace(v, length=None) if (v.length or self.length) < self.length else v for v in self.vaults]
        panels = [self._with_whole_thrust(tier) for tier in self.tiers()]
        if (vaults, panels) == (list(self.vaults), list(self.storeys)):
            return None
        try:
            return trial.least(replace(self, vaults=vaults, storeys=panels), folds=True)
        except InputError:
            # The masonry under the vault is crushed.
            return 0.0

    assumes: ClassVar[Alternatives] = {**VIBRATING, **SPANNING, Assumption.LOCAL_VAULT: _before_the_vault}
