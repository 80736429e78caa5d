"""A prismatic beam on simple supports under uniform loads, by the three-moment equation. Sagging is positive."""

from dataclasses import dataclass

import numpy as np

from engine.checks.tables import Columns, numbers
from engine.checks.terms import formula
from engine.guards import Floats, at_least, positive, require


@dataclass(frozen=True)
class Envelope:
    """Along the beam, in m, kNm and kN: the greatest and least moment, and the greatest shear of either sign."""

    x: Floats
    greatest: Floats
    least: Floats
    shear: Floats


def _support_moments(spans: Floats) -> Floats:
    """For a unit load on each span in turn (columns), the moment at each support (rows)."""
    count = len(spans)
    matrix, loads = np.eye(count + 1), np.zeros((count + 1, count))
    for support in range(1, count):
        left, right = spans[support - 1 : support + 1]
        matrix[support, support - 1 : support + 2] = left, 2 * (left + right), right
        loads[support, support - 1 : support + 1] = -(left**3) / 4, -(right**3) / 4
    return np.asarray(np.linalg.solve(matrix, loads), dtype=np.float64)


def envelope(spans: Floats, permanent: Floats, imposed: Floats, steps: int = 400) -> Envelope:
    """Design loads in kN/m: the permanent on every span, the imposed on whichever spans make it worst (§5.1.3)."""
    require(len(spans) > 0, "least_one_span")
    supports = _support_moments(positive("L", spans))
    g, q = at_least("g", permanent), at_least("q", imposed)
    s = np.linspace(0, 1, steps + 1)[:, None]
    moments, shears = [], []
    for number, span in enumerate(spans):
        left, right, own = supports[number], supports[number + 1], np.arange(len(spans)) == number
        moments.append(left * (1 - s) + right * s + own * span**2 * s * (1 - s) / 2)
        shears.append((right - left) / span + own * span * (0.5 - s))

    def extremes(unit: Floats) -> tuple[Floats, Floats]:
        return unit @ g + np.maximum(unit, 0) @ q, unit @ g + np.minimum(unit, 0) @ q

    x = ((np.cumsum(spans) - spans) + spans * s).T.ravel()
    return Envelope(x, *extremes(np.vstack(moments)), np.abs(extremes(np.vstack(shears))).max(axis=0))


def design_envelope(spans: Columns, gamma_g: float, gamma_q: float) -> Envelope:
    """Under EN 1990 (6.10), for the columns of lengths in m and of g and q in kN/m."""
    length, g, q = map(numbers, spans)
    return envelope(length, at_least("γG", gamma_g, 1) * g, at_least("γQ", gamma_q, 1) * q)


@formula("KW_BEAM_FORCES", printed=False)
def greatest_forces(spans: Columns, gamma_g: float, gamma_q: float) -> Floats:
    """Of the `design_envelope`: the sagging and the hogging moment in kNm and the shear in kN, all positive."""
    found = design_envelope(spans, gamma_g, gamma_q)
    return np.array([found.greatest.max(), abs(min(found.least.min(), 0)), found.shear.max()])
