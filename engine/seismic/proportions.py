"""Inputs of a building that are each usual, but do not fit each other, as after a slip of a decimal place."""

from typing import Any

import numpy as np

from engine.seismic.first_mode import period_estimates
from engine.text import Choice, Text

SHORTEST_PERIOD, LONGEST_PERIOD = 0.5, 3.0
"""T1 over the shorter, and over the longer, of its two estimates from H."""
TALLEST_STOREY = 6.0
"""H/n in m. A greater H, or a smaller n, lowers the demand."""


class Disproportion(Choice):
    """The words are what the engineer types under Accepted, or lists in the building's `accept`."""

    PERIOD = Text("choices.disproportion_period")
    STOREY = Text("choices.disproportion_storey")


WORDS = {
    Disproportion.PERIOD: Text("period_far_from_estimates"),
    Disproportion.STOREY: Text("storeys_too_tall"),
}


def odd_period(period: Any, height: Any) -> Any:
    """Whether T1 in s lies far from both of its estimates from H in m. It takes numbers or terms."""
    estimates = period_estimates(height)
    return (period < SHORTEST_PERIOD * np.minimum(*estimates)) | (period > LONGEST_PERIOD * np.maximum(*estimates))


def tall_storeys(height: Any, storeys: Any) -> Any:
    return height > TALLEST_STOREY * storeys


def disproportions(height: float, storeys: int, period: float | None) -> list[Disproportion]:
    """H in m and T1 in s."""
    shown = {
        Disproportion.PERIOD: period is not None and odd_period(period, height),
        Disproportion.STOREY: tall_storeys(height, storeys),
    }
    return [which for which, shows in shown.items() if shows]
