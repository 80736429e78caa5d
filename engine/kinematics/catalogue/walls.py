"""A straight wall of storeys, with the vaults that spring from it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from engine.guards import require
from engine.kinematics.catalogue.parts import TOUCHING, Section, Storeyed, lump, require_on_wall
from engine.kinematics.catalogue.vaults import Vault
from engine.kinematics.catalogue.vibration import PLACEHOLDER_MODULUS, Periods
from engine.kinematics.chain import Load, LoadKind, PointForce, Side
from engine.kinematics.virtual_work import Force


@dataclass(frozen=True, kw_only=True)
class StoreyedWall(Storeyed):
    """In NTC 2018, a wall that is not `bonded` to cross walls vibrates at its own period, by its cracked `modulus`."""

    length: float
    vaults: Sequence[Vault] = ()
    bonded: bool = True
    modulus: float = PLACEHOLDER_MODULUS

    def __post_init__(self) -> None:
        super().__post_init__()
        for vault in self.vaults:
            require(
                vault.springing <= self.top + TOUCHING and (vault.length or 0) <= self.length,
                "vault_must_spring_from_wall",
            )
            require_on_wall(vault.arm, self._thickness_under(vault.springing))

    def _thickness_under(self, height: float) -> float:
        return next(tier.storey.thickness for tier in self.tiers() if height <= tier.top + TOUCHING)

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
            pieces = [(bottom, top, section(tier.storey.thickness, solid)) for bottom, top, solid in bands]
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
        return tier.storey.thickness, tier.piers(self.length)

    @cached_property
    def periods(self) -> Periods:
        return Periods(self, self.modulus)
