"""The forces of the new ties that bring an entry, and the folds that they create, to a target ratio."""

import math
from collections.abc import Sequence

from engine.kinematics.activation import case_ratio
from engine.kinematics.catalogue.falling import FOLD_TOLERANCE, for_folds
from engine.kinematics.catalogue.parts import TOUCHING, Entry
from engine.kinematics.catalogue.search import anchors, in_building, least_along, placed_cases, trials
from engine.kinematics.mending import required_ties
from engine.seismic.building import Building

_MOST_ROUNDS = 200
_SETTLED = 1e-7
"""The share of the ties' force that a last round may still add."""
_LEVERED = 0.75
"""Below a tie that cannot save the wall above it, hinges are mended up to this share of its height."""


def _reach(entry: Entry, building: Building, target: float) -> float:
    """The highest hinge to mend. If the wall falls above its highest tie, no force mends a hinge just below that."""
    for height in entry.above_new_ties():
        if case_ratio(placed_cases(entry, building, height)[0], building) < target:
            return _LEVERED * height
    return math.inf


def _add(entry: Entry, building: Building, target: float, ties: dict[str, float], heights: Sequence[float]) -> None:
    """Add what these hinges lack to the `ties`, from the top down."""
    for height in sorted(set(heights), reverse=True):
        for name, force in required_ties(placed_cases(entry, building, height, ties), building, target).items():
            ties[name] += force


def _settle(
    entry: Entry, building: Building, target: float, ties: dict[str, float], reach: float, tolerance: float
) -> None:
    """New ties move the critical hinge, so it is sought again until none lacks any force."""

    def mendable(height: float) -> float:
        cases = placed_cases(entry, building, height, ties)
        return min((case_ratio(case, building) for case in cases if case.anchors), default=math.inf)

    spans = [(low, min(high, reach)) for low, high in entry.spans() if low < reach]
    for _ in range(_MOST_ROUNDS):
        dips = [least_along(mendable, trials(entry, span), tolerance)[1] for span in spans]
        within_reach = [height for height in (*dips, *entry.hinges()) if height <= reach + TOUCHING]
        before = sum(ties.values())
        _add(entry, building, target, ties, within_reach)
        if sum(ties.values()) <= before * (1 + _SETTLED):
            return


def entry_ties(entry: Entry, building: Building, target: float) -> dict[str, float]:
    """The force to add at each anchor, in kN. What no anchor can help stays short of the target.

    First the wall is kept from overturning. Then the ties between its floors are raised until it does not fold.
    """
    entry = in_building(entry, building)
    ties = {anchor.name: 0.0 for anchor in anchors(entry, building)}
    reach = _reach(entry, building, target)
    first = [*entry.hinges(), *(height for span in entry.spans() for height in trials(entry, span))]
    _add(entry, building, target, ties, [height for height in first if height <= reach + TOUCHING])
    _settle(entry, building, target, ties, reach, 1e-4)

    settled: list[Entry] = []
    while waiting := [fold for fold in entry.folds(ties) if fold not in settled]:
        for fold in waiting:
            _settle(fold, for_folds(building), target, ties, math.inf, FOLD_TOLERANCE)
        settled += waiting
    return ties
