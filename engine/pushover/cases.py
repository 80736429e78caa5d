"""The 24 analyses, and how one can end."""

from dataclasses import dataclass
from enum import IntEnum

from engine.text import Text


@dataclass(frozen=True)
class Case:
    """A push along x (`axis` 0) or y, in a `sense` of ±1. `side` is the sign of the accidental eccentricity."""

    axis: int = 0
    sense: int = 1
    by_height: bool = False
    side: int = 0

    @property
    def direction(self) -> str:
        return ("+" if self.sense > 0 else "−") + "XY"[self.axis]

    @property
    def name(self) -> Text:
        side = {0: "", 1: ", +e", -1: ", −e"}[self.side]
        pattern = Text("pushover.by_height" if self.by_height else "pushover.uniform")
        return Text.plain("{direction}, {pattern}{side}", direction=self.direction, pattern=pattern, side=side)


_CENTRAL = [(axis, sense, by_height) for axis in (0, 1) for sense in (1, -1) for by_height in (False, True)]
CASES = (*(Case(*case) for case in _CENTRAL), *(Case(*case, side) for case in _CENTRAL for side in (1, -1)))
"""The first eight are those of Kožul et al., table 2."""


class Outcome(IntEnum):
    NOT_CONVERGED = 0
    STRENGTH_LOST = 1
    FAR_ENOUGH = 2
    WALL_LOST = 3
    PIER_CRUSHED = 4
