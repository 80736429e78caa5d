"""A rectangular column: its N–M interaction (§6.1) and second-order effects (§5.8). Compression is positive."""

from dataclasses import dataclass

import numpy as np

from engine.bisection import bisect
from engine.checks.terms import formula
from engine.concrete.materials import PEAK_STRAIN, STEEL_MODULUS, ULTIMATE_STRAIN, bar_area, relative_stress
from engine.guards import Floats, at_least, positive, require, whole

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True)
class ColumnSection:
    """Bent about the axis along `width`. The counts are of bars on each face, corners included.

    `edge` runs from a face to the centre of its bars, and the diameter is in mm.
    """

    width: float
    height: float
    edge: float
    bars_on_width: int
    bars_on_height: int
    diameter: float
    fcd: float
    fyd: float

    def __post_init__(self) -> None:
        positive("b, h, d1, Ø, fcd, fyd", (self.width, self.height, self.edge, self.diameter, self.fcd, self.fyd))
        counts = whole("n", (self.bars_on_width, self.bars_on_height), 2)
        room = np.array([self.width, self.height]) - 2 * self.edge
        require(bool((room / (counts - 1) >= (self.diameter + max(self.diameter, 20)) / 1000).all()), "bars_do_not_fit")

    def forces(self, stage: float) -> tuple[float, float]:
        """N in kN and M in kNm at failure. `stage` runs from 0 (tension) by 1 (x = h) to 2 (uniform compression)."""
        h = self.height
        if stage <= 1:
            top, slope = ULTIMATE_STRAIN, ULTIMATE_STRAIN / (max(stage, 1e-9) * h)
        else:
            top = PEAK_STRAIN + (2 - stage) * (ULTIMATE_STRAIN - PEAK_STRAIN)
            slope = max((2 - stage) * ULTIMATE_STRAIN / h, 1e-15)
        # The stress is a polynomial on each side of the peak strain, so Gauss points integrate it exactly.
        ends = np.clip([0, (top - PEAK_STRAIN) / slope, top / slope], 0, h)
        halves = np.diff(ends)[:, None] / 2
        fibres = (ends[:-1, None] + halves * (1 + _POINTS)).ravel()
        concrete = (halves * _WEIGHTS).ravel() * self.width * self.fcd * relative_stress(top - slope * fibres)
        bars = np.linspace(self.edge, h - self.edge, self.bars_on_height)
        counts = np.array([self.bars_on_width, *[2] * (self.bars_on_height - 2), self.bars_on_width])
        stresses = np.clip(STEEL_MODULUS * (top - slope * bars), -self.fyd, self.fyd)
        parts = 1000 * np.concatenate([concrete, counts * bar_area(self.diameter) / 1e4 * stresses])
        return float(parts.sum()), float(parts @ (h / 2 - np.concatenate([fibres, bars])))

    def interaction(self, points: int) -> Floats:
        """Rows of N and M around the diagram."""
        return np.array([self.forces(float(stage)) for stage in np.linspace(0, 2, points)])

    def moment_resistance(self, axial: float) -> float:
        """MRd at an axial force; 0 if the section cannot carry that force."""
        if not self.forces(0)[0] < axial < self.forces(2)[0]:
            return 0.0
        stage, _ = bisect(lambda stage: self.forces(stage)[0] < axial, 0.0, 2.0, 45)
        return self.forces(stage)[1]


@formula("KW_COLUMN_E2", printed=False)
def second_order_eccentricity(
    length: float, depth: float, slenderness: float, n: float, omega: float, creep: float, fck: float, fyd: float
) -> float:
    """e2 = (1/r)·l0²/10 in m, by nominal curvature, (5.33) to (5.37). n and ω are relative to Ac·fcd."""
    axial = np.clip((1 + at_least("ω", omega) - at_least("n", n)) / (1 + omega - 0.4), 0, 1)
    beta = 0.35 + positive("fck", fck) / 200 - positive("λ", slenderness) / 150
    curvature = positive("fyd", fyd) / STEEL_MODULUS / (0.45 * positive("d", depth))
    return float(
        axial * np.maximum(1 + beta * at_least("φef", creep), 1) * curvature * positive("l0", length) ** 2 / 10
    )


def biaxial_utilisation(ratios: tuple[float, float], axial_ratio: float) -> float:
    """(5.39) for MEd/MRd about both axes and NEd/NRd, under the a-th root so that it scales with the moments."""
    exponent = np.interp(at_least("NEd/NRd", axial_ratio), (0.1, 0.7, 1), (1, 1.5, 2))
    return float((at_least("MEd/MRd", ratios) ** exponent).sum() ** (1 / exponent))


@formula("KW_COLUMN_BIAXIAL", printed=False)
def both_axes(first: float, second: float, axial_ratio: float) -> float:
    """`biaxial_utilisation`, EN 1992-1-1 (5.39). Up to 1 passes."""
    return biaxial_utilisation((first, second), axial_ratio)


@formula("KW_COLUMN_MRD", printed=False)
def moment_resistance(
    axial: float,
    width: float,
    height: float,
    edge: float,
    on_width: float,
    on_height: float,
    diameter: float,
    fcd: float,
    fyd: float,
) -> float:
    """MRd of a `ColumnSection` in kNm, EN 1992-1-1 §6.1, at an axial force in kN, compression positive."""
    section = ColumnSection(width, height, edge, int(on_width), int(on_height), diameter, fcd, fyd)
    return section.moment_resistance(axial)
