"""Ties hold a wall at points. Between them a band of it spans along the wall, and must bring its load to them.

The band is half a storey high on either side of a floor, less the openings, and resists M = fv·Σb·t²/6: a stepped crack
opens by shear in the bed joints. m ties that each stand in the middle of L/m leave M = q·(L/m)²/8, at the ends.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import zip_longest

from engine.constants import KPA
from engine.kinematics.catalogue.bending import VerticalBending
from engine.kinematics.catalogue.facades import Diagonal, Strip
from engine.kinematics.catalogue.parts import Entry, Storey, Tier
from engine.kinematics.catalogue.tops import Chimney, Gable, Parapet
from engine.kinematics.catalogue.walls import StoreyedWall
from engine.kinematics.mending import SMALLEST_PLATE, TieDesign

_Top = Parapet | Gable | Chimney
_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Band:
    """`length` in m, and the section `modulus` Σb·t²/6 in m³."""

    length: float
    modulus: float

    def carries(self, count: int, fv: float) -> float:
        """The most that it brings to `count` ties together, in kN: q·L = 8·M·m²/L, with fv in MPa."""
        return 8 * KPA * fv * self.modulus * count**2 / self.length if self.length else math.inf


def _modulus(below: Storey, above: Storey | None) -> float:
    over_lintel = below.height - (below.sill or 0) - (below.opening_height or 0) if below.opening_width else math.inf
    parts = [(min(below.height / 2, max(over_lintel, 0)), below.thickness)]
    if above:
        parts.append((min(above.height / 2, (above.sill or 0) if above.opening_width else math.inf), above.thickness))
    return sum(height * thickness**2 / 6 for height, thickness in parts)


def _floor_bands(wall: StoreyedWall) -> dict[str, Band]:
    """By the names of the ties."""
    bands = {}
    for tier, above in zip_longest(wall.tiers(), wall.storeys[1:]):
        length = wall.extent(tier.top)[0] if isinstance(wall, Strip | Diagonal) else wall.length
        bands[f"T{tier.number}"] = Band(length, _modulus(tier.storey, above))
    return bands


def _top_band(wall: _Top, height: float) -> Band:
    return Band(wall.bed(height)[1], wall.height / 2 * wall.thickness**2 / 6)


def _band_within(tier: Tier, height: float, length: float) -> Band:
    """Of a tie between two floors: a quarter of the storey up and down, or to the openings. None runs through them."""
    reach = tier.storey.height / 4
    low, high = max(height - reach, tier.bottom), min(height + reach, tier.top)
    if tier.storey.opening_width:
        sill, lintel = tier.opening
        if sill < height < lintel:
            return Band(length, 0.0)
        low, high = (max(low, lintel), high) if height >= lintel else (low, min(high, sill))
    return Band(length, (high - low) * tier.storey.thickness**2 / 6)


def _is_below_the_lintel(tier: Tier, height: float) -> bool:
    """So far that the punching cone of the smallest plate does not reach the band above the openings."""
    cone = (SMALLEST_PLATE + tier.storey.thickness) / 2
    return bool(tier.storey.opening_width) and height + cone < tier.opening[1]


def _new_bands(entry: Entry) -> dict[str, Band]:
    if isinstance(entry, _Top):
        return {anchor.name: _top_band(entry, anchor.at[2]) for anchor in entry.case().anchors}
    if not isinstance(entry, StoreyedWall):
        return {}
    bands, highest = _floor_bands(entry), entry.tiers()[-1]
    name = f"T{highest.number}"
    if isinstance(entry, VerticalBending) and highest.number == 1:
        bands[name] = _band_within(highest, entry.top / 2, entry.length)
    elif entry.anchor_depth and _is_below_the_lintel(highest, entry.top - entry.anchor_depth):
        bands[name] = _band_within(highest, entry.top - entry.anchor_depth, bands[name].length)
    return bands


def with_reachable_ties(entry: Entry, fv: float = TieDesign.fv) -> Entry:
    """Each existing tie with no more force than its band brings to one tie in the middle, or to two at the ends."""

    def reachable(tie: float | None, band: Band) -> float | None:
        # A tie keeps a trace of force, so that the folds below it are still tried.
        return tie and min(tie, max(band.carries(1, fv), _ROUND_OFF))

    if isinstance(entry, _Top):
        return replace(entry, tie=reachable(entry.tie, _top_band(entry, entry.tie_height or entry.height)))
    if isinstance(entry, StoreyedWall):
        pairs = zip(entry.storeys, _floor_bands(entry).values(), strict=True)
        return replace(entry, storeys=[replace(storey, tie=reachable(storey.tie, band)) for storey, band in pairs])
    return entry


def reachable_new_ties(entry: Entry, ties: Mapping[str, float], design: TieDesign) -> dict[str, float]:
    """Each level's new ties with no more force, in kN, than its band brings to them."""
    most = {name: band.carries(design.count, design.fv) for name, band in _new_bands(entry).items()}
    return {name: min(force, most.get(name, math.inf)) for name, force in ties.items()}


def least_count(entry: Entry, needed: Mapping[str, float], fv: float) -> int | None:
    """How many ties at each level let every band bring its `needed` force; None if openings leave no band."""
    bands = _new_bands(entry)
    loaded = [(force, bands[name].carries(1, fv)) for name, force in needed.items() if force and name in bands]
    if any(one_tie < _ROUND_OFF for _, one_tie in loaded):
        return None
    return max([1, *(math.ceil(math.sqrt(force / one_tie) - _ROUND_OFF) for force, one_tie in loaded)])
