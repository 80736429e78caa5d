"""The design spectrum of EN 1998-1 §3.2.2.5, and the behaviour factors of masonry."""

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.terms import formula
from engine.codes.en1998_1_spectrum import LONGEST_PERIOD, SpectrumShape
from engine.codes.ntc import GroundSpectrum
from engine.guards import Floats, at_least, within
from engine.masonry.walls import Construction

_BEHAVIOUR = {
    Construction.UNREINFORCED: (1.5, 2.5),
    Construction.CONFINED: (2.0, 3.0),
    Construction.REINFORCED: (2.5, 3.0),
}


@formula("KW_BEHAVIOUR", printed=False)
def behaviour_factor(construction: Construction, own: float | None = None) -> float:
    """q of EN 1998-1 table 9.1: its recommended lower end, or a national value that does not exceed its upper end."""
    lowest, highest = _BEHAVIOUR[construction]
    return lowest if own is None else float(within("q", own, 1, highest))


def design_spectrum(
    period: ArrayLike, ag: float, shape: SpectrumShape, q: float, beta: float = 0.2, italian: bool = False
) -> Floats:
    """Sd(T) in m/s² for T in s, EN 1998-1 (3.13) to (3.16), with the plateau at F0/q.

    The `italian` one is the elastic spectrum with 1/q for η, NTC 2018 3.2.3.5 (unconfirmed text): it starts at ag·S and
    not at two thirds of that, and its lower bound holds at every period.
    """
    t, ground = within("T", period, 0, LONGEST_PERIOD), at_least("ag", ag)
    start, plateau = 1.0 if italian else 2 / 3, shape.amplification / at_least("q", q, 1)
    rising = start + t / shape.tb * (plateau - start)
    falling = shape.falling(plateau, t)
    floor = np.where(italian | (t > shape.tc), within("β", beta, 0, 1), 0)
    return ground * np.maximum(shape.soil_factor * np.where(t < shape.tb, rising, falling), floor)


@formula("KW_SD", printed=False)
def design_acceleration(
    period: float,
    ag: float,
    soil_factor: float,
    tb: float,
    tc: float,
    td: float,
    q: float,
    beta: float = 0.2,
    f0: float = 2.5,
    spectrum: GroundSpectrum = GroundSpectrum.EUROCODE,
) -> float:
    """`design_spectrum` at one period."""
    shape = SpectrumShape(soil_factor, tb, tc, td, f0)
    return float(design_spectrum(period, ag, shape, q, beta, spectrum is GroundSpectrum.NTC))
