"""The whole base of a building as a rigid plate on linear springs, under its weight and overturning."""

from dataclasses import dataclass

import numpy as np

from engine.guards import Floats, finite, require


@dataclass(frozen=True)
class Outline:
    """Area, centroid, and the central moments Ix = ∫y², Iy = ∫x², Ixy = ∫xy."""

    area: float
    x: float
    y: float
    ix: float
    iy: float
    ixy: float

    def bending_stress(self, x: Floats, y: Floats, toward_x: float, toward_y: float) -> Floats:
        """kPa at points, compression positive, under moments in kNm that press down the +x and the +y side."""
        slope = np.linalg.solve([[self.iy, self.ixy], [self.ixy, self.ix]], [toward_x, toward_y])
        return np.asarray(slope[0] * (x - self.x) + slope[1] * (y - self.y))


def outline(x: Floats, y: Floats) -> Outline:
    """From the corners in order, in either sense."""
    from shapely import Polygon

    corners = finite("x, y", np.column_stack([x, y]))
    require(len(corners) > 2 and Polygon(corners).is_valid, "least_three_corners_order_around")
    centre = Polygon(corners).centroid
    a, b = x - centre.x, y - centre.y
    c, d = np.roll(a, -1), np.roll(b, -1)
    cross = a * d - c * b
    cross = cross * np.sign(cross.sum())
    return Outline(
        float(cross.sum() / 2),
        centre.x,
        centre.y,
        float(cross @ (b * b + b * d + d * d) / 12),
        float(cross @ (a * a + a * c + c * c) / 12),
        float(cross @ (a * d + 2 * a * b + 2 * c * d + c * b) / 24),
    )
