"""Inputs of a building that are each usual, but do not fit each other, as after a slip of a decimal place."""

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


def disproportions(height: float, storeys: int, period: float | None) -> list[Disproportion]:
    """H in m and T1 in s. The estimates are 0.016·H and 0.05·H^0.75, here for any height."""
    shorter, longer = sorted((0.016 * height, 0.05 * height**0.75))
    shown = {
        Disproportion.PERIOD: period is not None and not SHORTEST_PERIOD * shorter <= period <= LONGEST_PERIOD * longer,
        Disproportion.STOREY: height > TALLEST_STOREY * storeys,
    }
    return [which for which, shows in shown.items() if shows]
