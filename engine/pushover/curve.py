"""A capacity curve from any program, brought to the origin and cut at its ultimate displacement."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.codes.en1998_3 import RESIDUAL
from engine.guards import Floats, finite, require

_NOISE = 1e-3


@dataclass(frozen=True)
class Curve:
    """Displacements in m that never fall, and base shears in kN, from (0, 0) to the ultimate displacement.

    `shift` is the displacement taken off the given points. Without `softens`, they ended before a 20% loss.
    """

    displacement: Floats
    shear: Floats
    shift: float
    softens: bool

    @property
    def peak(self) -> float:
        return float(self.shear.max())

    @property
    def at_peak(self) -> float:
        return float(self.displacement[self.shear.argmax()])

    @property
    def ultimate(self) -> float:
        return float(self.displacement[-1])

    def up_to(self, end: float) -> tuple[float, float]:
        """The greatest shear, and the area under the curve in kNm, up to a displacement."""
        d, v = self.displacement, self.shear
        if end < self.ultimate:
            count = int(np.searchsorted(d, end, side="right"))
            d, v = np.append(d[:count], end), np.append(v[:count], np.interp(end, d, v))
        return float(v.max()), float(np.trapezoid(v, d))

    def first_reaching(self, shear: float) -> float:
        """The displacement at which the curve first reaches a shear above zero."""
        index = int(np.argmax(self.shear >= shear))
        return _crossing(self.displacement, self.shear, index, shear)


def _crossing(d: Floats, v: Floats, index: int, shear: float) -> float:
    """Where the line through the points `index − 1` and `index` has this shear."""
    return float(d[index - 1] + (d[index] - d[index - 1]) * (shear - v[index - 1]) / (v[index] - v[index - 1]))


def _from_origin(d: Floats, v: Floats) -> tuple[Floats, Floats, float]:
    """The curve starts where the line of its first rise has zero shear, unless that rise can have come from (0, 0)."""
    loaded = int(np.argmax(v > _NOISE * v.max()))
    slight = _NOISE * float(d[v.argmax()] - d[0])
    if loaded:
        # The shear left after gravity is seldom exactly zero. Small first steps from a true zero are kept.
        start, first = _crossing(d, v, loaded, 0.0), loaded
        start = max(start, float(d[0] if v[0] <= 0 else min(d[0], 0)))
        if v[0] == 0 and start - d[0] < slight:
            start, first = float(d[0]), 1
    elif d[0] > 0:
        start, first = _crossing(d, v, 1, 0.0) if v[1] > v[0] else 0.0, 0
        start = start if slight < start < d[0] else 0.0
    else:
        require(bool(v[1] > v[0]), "curve_starts_under_load")
        start, first = _crossing(d, v, 1, 0.0), 0
    return np.append(0.0, np.maximum(d[first:] - start, 0)), np.append(0.0, v[first:]), start


def capacity_curve(displacements: ArrayLike, shears: ArrayLike) -> Curve:
    """Either column may run negative. A snap-back counts as a vertical drop."""
    d, v = finite("d", displacements), finite("V", shears)
    require(d.ndim == 1 and d.shape == v.shape and d.size >= 2, "curve_needs_least_two_points")
    require(bool(np.ptp(d) > 0 and v.any()), "curve_never_leaves_zero")
    sense = float(np.sign((d - d[0])[np.abs(d - d[0]).argmax()]))
    d = d * sense
    # By its work, not its extreme: a building that leans may end with a greater shear of the other sign.
    v = v * np.copysign(1.0, np.trapezoid(v, np.maximum.accumulate(d)))
    require(bool(v.max() > 0), "curve_never_leaves_zero")
    require(
        np.append(True, (np.diff(d) >= -_NOISE * np.ptp(d)) | (np.diff(v) <= 0)), "displacement_goes_back_while_shear"
    )
    d, v, shift = _from_origin(np.maximum.accumulate(d), v)
    highest = np.maximum.accumulate(v)
    # A dip among the first small steps is not the loss of the building's strength.
    lost = (v < RESIDUAL * highest) & (highest >= v.max() / 2)
    if lost.any():
        end = int(lost.argmax())
        floor = RESIDUAL * float(highest[end])
        d, v = np.append(d[:end], _crossing(d, v, end, floor)), np.append(v[:end], floor)
    curve = Curve(d, v, shift * sense, bool(lost.any()))
    require(curve.first_reaching(0.7 * curve.peak) > 0, "curve_rises_without_any_displacement")
    return curve


def outline(x: Floats, y: Floats, count: int) -> Floats:
    """Exactly `count` rows of x and y. The points that matter least are dropped, never the peak; the last repeats."""
    while len(x) > count:
        areas = np.abs((x[1:-1] - x[:-2]) * (y[2:] - y[:-2]) - (x[2:] - x[:-2]) * (y[1:-1] - y[:-2]))
        areas[np.arange(1, len(x) - 1) == y.argmax()] = np.inf
        least = int(areas.argmin()) + 1
        x, y = np.delete(x, least), np.delete(y, least)
    return np.pad(np.column_stack([x, y]), ((0, count - len(x)), (0, 0)), mode="edge")
