"""The ways in which an entry can fall: outward, inward, and by folding below or between its ties."""

import math
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from engine.checks.working import Line
from engine.kinematics.activation import case_ratio, check_case, mid_height_ratio
from engine.kinematics.catalogue.parts import Entry
from engine.kinematics.catalogue.search import Ties, in_building, weakest
from engine.kinematics.chain import Case, Side
from engine.kinematics.linear import LinearCheck
from engine.kinematics.linear_working import case_working
from engine.seismic.building import Building
from engine.text import Language, Text

_FOLDS = Text("folding_under_tie")
_PART = Text.plain("{part}, {side}")
FOLD_TOLERANCE = 5e-3
"""m. The ratio is flat about a middle hinge, and its kinks are tried as they are."""


@dataclass(frozen=True)
class Mode:
    """The weakest chain of one way to fall, with its hinge in m above the base.

    `mid_height_ratio` is the least ratio of all chains of that way with the demand midway between their restraints.
    """

    hinge: float
    case: Case
    check: LinearCheck
    mid_height_ratio: float
    building: Building = field(repr=False)
    folds: bool = False

    @property
    def ratio(self) -> float:
        return float(self.check.ratio)

    def withheld(self) -> "Mode":
        """While a point is open, its check holds but does not pass."""
        return replace(self, check=replace(self.check, passes=np.zeros_like(self.check.passes)))

    def working(self, lang: Language, target: float | None = None) -> list[Line]:
        hinge = Line(Text("catalogue.governing_hinge")(lang), "h_C", value=f"{self.hinge:.3f}", unit="m")
        way = Line(Text("catalogue.way")(lang), value=self.name(lang))
        return [way, hinge, *case_working(self.case, self.building, lang, target)]

    @property
    def name(self) -> Text:
        side = self.case.chain.side.text
        if self.folds:
            return _FOLDS.format(side=side)
        return _PART.format(part=self.case.part, side=side) if self.case.part else side


def for_folds(building: Building) -> Building:
    """The storeys that bear on a fold do not move with it. Counted in e*, they would raise a0* without limit."""
    return replace(building, moving_only=True)


def _falling(entry: Entry, building: Building, ties: Ties, side: Side) -> Mode | None:
    def ratio(case: Case) -> float:
        return case_ratio(case, building) if case.chain.side is side else math.inf

    def at_mid_height(case: Case) -> float:
        return mid_height_ratio(case, building) if case.chain.side is side else math.inf

    found = weakest(entry, building, ratio, ties)
    if found.value == math.inf:
        return None
    higher = weakest(entry, building, at_mid_height, ties).value if found.case.held_height else found.value
    return Mode(found.hinge, found.case, check_case(found.case, building), higher, building)


def _folding(entry: Entry, building: Building, ties: Ties) -> Mode | None:
    """Within one fold the demand is the same for every hinge, so one search serves both of its levels."""
    site = for_folds(building)
    ratio = partial(case_ratio, building=site)
    found = [weakest(fold, site, ratio, ties, FOLD_TOLERANCE) for fold in entry.folds(ties) if fold.spans()]
    if not found:
        return None
    worst, higher = min(found, key=lambda each: each.value), min(mid_height_ratio(each.case, site) for each in found)
    return Mode(worst.hinge, worst.case, check_case(worst.case, site), higher, site, folds=True)


def modes(entry: Entry, building: Building, ties: Ties | None = None) -> list[Mode]:
    """Outward, inward where it can fall that way, and the weakest fold where it has ties, existing or new."""
    placed, ties = in_building(entry, building), ties or {}
    found = [*(_falling(placed, building, ties, side) for side in Side), _folding(placed, building, ties)]
    return [mode for mode in found if mode]
