"""An entry's loads against the size of its wall. One that is typed in kg, N or MN is out of proportion."""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.kinematics.catalogue.bending import Arching, ConfinedArching
from engine.kinematics.catalogue.corner import Corner
from engine.kinematics.catalogue.leaves import TwoLeaves
from engine.kinematics.catalogue.one_block import slope
from engine.kinematics.catalogue.panels import Storeyed
from engine.kinematics.catalogue.parts import Entry
from engine.kinematics.catalogue.search import in_building
from engine.seismic.building import Building
from engine.text import Text

ENTRY_SLIPS = {
    "heavy load": Text("load_too_heavy_for_wall"),
    "strong tie": Text("tie_too_strong_for_wall"),
    "light load": Text("load_too_light_for_wall"),
}
"""By the name that accepts each."""

_HEAVIEST_FLOOR, _LOWEST_STOREY = 60.0, 3.0
"""kN on a metre of wall, as from 12 kN/m² over spans of 5 m on both sides; and m from one such floor to the next."""
_MOST_STRESS = 1000.0
"""kPa under a load."""
_LONGEST_SIDE_WALL = 6.0
"""m that overturn as the abutment of an arch."""
_ORDINARY_TIE, _MOST_TIE_PER_METRE, _MOST_TIE_PER_WEIGHT = 150.0, 80.0, 3.0
"""A tie up to so many kN is never doubted. A stronger one is, beyond these kN/m or this multiple of what it holds."""
_MOST_ARCH_STRESS = 500.0
"""kPa on the whole section of a band, from its tie or its abutment."""
_LEAST_SHARE, _LEAST_PER_METRE = 0.01, 0.25
"""A load is too light below both this share of its storey's weight and these kN/m."""
_LIGHTEST_FILL = 2.0
"""kN/m³"""


@dataclass(frozen=True)
class _Bearer:
    """A storey or a leaf in m, with the `load` that rests on it in kN. `loads` is the record of its other inputs.

    `above` is the height of the building that may stand on it without being part of the entry.
    """

    length: float
    height: float
    thickness: float
    load: float
    loads: object
    above: float

    def given(self, name: str) -> float:
        return getattr(self.loads, name, None) or 0.0

    def weight(self, gamma: float) -> float:
        return gamma * self.length * self.height * self.thickness


def _length(entry: Entry) -> float:
    """Of a corner, that of both its wedges at the top."""
    if isinstance(entry, Corner):
        wedges = entry.top * (slope(entry.angle) + slope(entry.side_angle))
        return entry.side_thickness + entry.storeys[-1].thickness + wedges
    return getattr(entry, "length", 0.0)


def _bearers(entry: Entry, building: Building) -> list[_Bearer]:
    """None for an entry without a length, a height and a thickness."""
    length, height = _length(entry), entry.top if isinstance(entry, Storeyed) else getattr(entry, "height", 0.0)
    above = max(building.height - entry.level - height, 0.0)
    if isinstance(entry, Storeyed):
        found = [
            _Bearer(length, panel.height, panel.thickness, panel.floor or 0, panel, above * (n == len(entry.storeys)))
            for n, panel in enumerate(entry.storeys, start=1)
        ]
    elif isinstance(entry, TwoLeaves):
        leaves = ((entry.outer_leaf, entry.outer_load), (entry.inner_leaf, entry.top_load))
        found = [_Bearer(length, height, thickness, load or 0, entry, above) for thickness, load in leaves]
    else:
        thickness, load = getattr(entry, "thickness", 0.0), getattr(entry, "top_load", None)
        found = [_Bearer(length, height, thickness, load or 0, entry, above)]
    return [bearer for bearer in found if bearer.weight(entry.gamma)]


def _wall_and_floors(gamma: float, thickness: float, height: float) -> float:
    """The most that a metre of wall weighs with its floors, in kN."""
    return (gamma * thickness + _HEAVIEST_FLOOR / _LOWEST_STOREY) * height


def _too_heavy(entry: Entry, bearers: list[_Bearer]) -> Iterator[bool]:
    for one in bearers:
        most = _HEAVIEST_FLOOR + _wall_and_floors(entry.gamma, one.thickness, one.above)
        yield one.load / one.length > min(most, _MOST_STRESS * one.thickness)
    yield (getattr(entry, "side_load", None) or 0) > _HEAVIEST_FLOOR
    if isinstance(entry, Arching):
        height = entry.side_height + entry.height + bearers[0].above
        yield (entry.side_weight or 0) > _LONGEST_SIDE_WALL * _wall_and_floors(
            entry.gamma, entry.side_thickness, height
        )


def _too_strong(entry: Entry, bearers: list[_Bearer]) -> Iterator[bool]:
    held = sum(one.weight(entry.gamma) + one.load + one.given("mass") + one.given("thrust") for one in bearers)
    for one in bearers:
        if isinstance(entry, Arching | ConfinedArching):
            most = _MOST_ARCH_STRESS * one.height * one.thickness
        else:
            most = min(_MOST_TIE_PER_WEIGHT * held, _MOST_TIE_PER_METRE * one.length)
        yield max(one.given("tie"), one.given("abutment")) > max(most, _ORDINARY_TIE)


def _too_light(entry: Entry, bearers: list[_Bearer]) -> Iterator[bool]:
    for one in bearers:
        least = min(_LEAST_SHARE * one.weight(entry.gamma), _LEAST_PER_METRE * one.length)
        yield from (0 < load < least for load in (one.load, one.given("mass"), one.given("thrust")))
    yield from (0 < (vault.fill or 0) < _LIGHTEST_FILL for vault in getattr(entry, "vaults", ()))


def entry_slips(entry: Entry, building: Building) -> list[str]:
    """The names of the `ENTRY_SLIPS` that an entry shows."""
    wall = in_building(entry, building)
    bearers, tests = _bearers(wall, building), (_too_heavy, _too_strong, _too_light)
    return [name for name, shows in zip(ENTRY_SLIPS, tests, strict=True) if any(shows(wall, bearers))]
