"""The design spectrum of EN 1998-1 §3.2.2.5, and the behaviour factors of masonry."""

import numpy as np
from numpy.typing import ArrayLike

from engine.codes.en1998_1_spectrum import LONGEST_PERIOD, SpectrumShape
from engine.guards import Floats, at_least, within
from engine.masonry.walls import Construction

_BEHAVIOUR = {
    Construction.UNREINFORCED: (1.5, 2.5),
    Construction.CONFINED: (2.0, 3.0),
    Construction.REINFORCED: (2.5, 3.0),
}


def behaviour_factor(construction: Construction, own: float | None = None) -> float:
    """q of table 9.1: its recommended lower end, or a national value that does not exceed its upper end."""
    lowest, highest = _BEHAVIOUR[construction]
    return lowest if own is None else float(within("q", own, 1, highest))


def design_spectrum(period: ArrayLike, ag: float, shape: SpectrumShape, q: float, beta: float = 0.2) -> Floats:
    """Sd(T) in m/s², expressions (3.13) to (3.16)."""
    t, ground = within("T", period, 0, LONGEST_PERIOD), at_least("ag", ag)
    plateau = 2.5 / at_least("q", q, 1)
    rising = 2 / 3 + t / shape.tb * (plateau - 2 / 3)
    falling = shape.falling(plateau, t)
    floor = np.where(t > shape.tc, within("β", beta, 0, 1), 0)
    return ground * np.maximum(shape.soil_factor * np.where(t < shape.tb, rising, falling), floor)
