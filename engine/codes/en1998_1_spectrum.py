"""The horizontal elastic response spectrum of EN 1998-1 §3.2.2.2.

The text of the standard is unconfirmed. The type 1 spectrum agrees with Kuhar (2024) table 1 and §5.2.2.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.terms import formula
from engine.guards import Floats, at_least, one_of, positive, require, within
from engine.text import Choice

LONGEST_PERIOD = 4.0
REFERENCE_RETURN_PERIOD = 475.0


class Soil(Choice):
    A = "A"
    B = "B"
    C = "C"
    D = "D"
    E = "E"


@dataclass(frozen=True)
class SpectrumShape:
    """Soil factor S and corner periods TB, TC, TD in s. `amplification` is the plateau over ag·S, or F0."""

    soil_factor: float
    tb: float
    tc: float
    td: float
    amplification: float = 2.5

    def __post_init__(self) -> None:
        positive("S, TB, TC, TD", (self.soil_factor, self.tb, self.tc, self.td))
        positive("F0", self.amplification)
        require(self.tb <= self.tc <= self.td, "corner_periods_must_rise")

    def falling(self, plateau: Floats, period: Floats) -> Floats:
        """The `plateau` up to TC; then it falls as 1/T up to TD, and as 1/T² beyond."""
        return plateau * self.tc / np.maximum(period, self.tc) * self.td / np.maximum(period, self.td)


# EN 1998-1 tables 3.2 and 3.3, recommended values.
_SHAPES = {
    (1, Soil.A): SpectrumShape(1.0, 0.15, 0.4, 2.0),
    (1, Soil.B): SpectrumShape(1.2, 0.15, 0.5, 2.0),
    (1, Soil.C): SpectrumShape(1.15, 0.20, 0.6, 2.0),
    (1, Soil.D): SpectrumShape(1.35, 0.20, 0.8, 2.0),
    (1, Soil.E): SpectrumShape(1.4, 0.15, 0.5, 2.0),
    (2, Soil.A): SpectrumShape(1.0, 0.05, 0.25, 1.2),
    (2, Soil.B): SpectrumShape(1.35, 0.05, 0.25, 1.2),
    (2, Soil.C): SpectrumShape(1.5, 0.10, 0.25, 1.2),
    (2, Soil.D): SpectrumShape(1.8, 0.10, 0.30, 1.2),
    (2, Soil.E): SpectrumShape(1.6, 0.05, 0.25, 1.2),
}


def spectrum_shape(soil: Soil | str, spectrum_type: int = 1) -> SpectrumShape:
    """The recommended parameters for a ground type."""
    require(spectrum_type in (1, 2), "spectrum_type_1_or_2")
    return _SHAPES[spectrum_type, one_of("soil", soil, Soil)]


@formula("KW_AG")
def design_ground_acceleration(reference: ArrayLike, importance: ArrayLike = 1.0) -> Floats:
    """ag = γI·agR in m/s², §3.2.1(3)."""
    return positive("agR", reference) * positive("γI", importance)


def scale_to_return_period(ag_475: ArrayLike, return_period: ArrayLike, exponent: float = 3.0) -> Floats:
    """An estimate of agR for another return period in years, by the note to §2.1(4). A hazard map is better."""
    ratio = positive("TR", return_period) / REFERENCE_RETURN_PERIOD
    return positive("agR", ag_475) * ratio ** float(1 / positive("k", exponent))


@formula("KW_ETA")
def damping_correction(damping_pct: ArrayLike) -> Floats:
    """η of expression (3.6), for viscous damping in percent."""
    return np.maximum(np.sqrt(10 / (5 + within("ξ", damping_pct, 0, 100))), 0.55)


def elastic_spectrum(period: ArrayLike, ag: ArrayLike, shape: SpectrumShape, damping_pct: ArrayLike = 5.0) -> Floats:
    """Se(T) in m/s², expressions (3.2) to (3.5), for periods up to 4 s."""
    t = within("T", period, 0, LONGEST_PERIOD)
    plateau = shape.amplification * damping_correction(damping_pct)
    rising = 1 + t / shape.tb * (plateau - 1)
    return at_least("ag", ag) * shape.soil_factor * np.where(t < shape.tb, rising, shape.falling(plateau, t))
