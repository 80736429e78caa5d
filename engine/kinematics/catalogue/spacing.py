"""Ties hold a wall at points. Between them a band of it spans along the wall, and must bring its load to them.

The band is half a storey high on either side of a floor, less the openings, and resists M = fv·Σb·t²/6: a stepped crack
opens by shear in the bed joints. m ties that each stand in the middle of L/m leave M = q·(L/m)²/8, at the ends.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from engine.constants import KPA
from engine.kinematics.mending import TieDesign

_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Band:
    """`length` in m, and the section `modulus` Σb·t²/6 in m³."""

    length: float
    modulus: float

    def carries(self, count: int, fv: float) -> float:
        """The most that it brings to `count` ties together, in kN: q·L = 8·M·m²/L, with fv in MPa."""
        return 8 * KPA * fv * self.modulus * count**2 / self.length if self.length else math.inf

    def reachable(self, tie: float | None, fv: float) -> float | None:
        """The force in kN that reaches an existing tie: one in the middle, or two at the ends.

        A tie keeps a trace of force, so that the folds below it are still tried.
        """
        return tie and min(tie, max(self.carries(1, fv), _ROUND_OFF))


def section_modulus(height: float, thickness: float) -> float:
    """b·t²/6 in m³."""
    return height * thickness**2 / 6


def reachable_new_ties(bands: Mapping[str, Band], ties: Mapping[str, float], design: TieDesign) -> dict[str, float]:
    """Each level's new ties with no more force, in kN, than its band brings to them."""
    most = {name: band.carries(design.count, design.fv) for name, band in bands.items()}
    return {name: min(force, most.get(name, math.inf)) for name, force in ties.items()}


def least_count(bands: Mapping[str, Band], needed: Mapping[str, float], fv: float) -> int | None:
    """How many ties at each level let every band bring its `needed` force; None if openings leave no band."""
    loaded = [(force, bands[name].carries(1, fv)) for name, force in needed.items() if force and name in bands]
    if any(one_tie < _ROUND_OFF for _, one_tie in loaded):
        return None
    return max([1, *(math.ceil(math.sqrt(force / one_tie) - _ROUND_OFF) for force, one_tie in loaded)])
