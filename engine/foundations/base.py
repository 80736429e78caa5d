"""The whole base of a building as a rigid plate on linear springs, under its weight and overturning."""

from dataclasses import astuple, dataclass

import numpy as np

from engine.checks.tables import Columns, numbers
from engine.checks.terms import formula
from engine.guards import Floats, finite, positive, require
from engine.masonry.sharing import both_directions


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


@formula("KW_BASE_SHAPE", printed=False)
def shape_values(corners: Columns) -> tuple[float, ...]:
    """The fields of the `outline`, in m, m² and m⁴, for the columns name, x and y."""
    return astuple(outline(*map(numbers, corners[1:])))


@formula("KW_BASE_STRESSES", printed=False)
def corner_stresses(
    corners: Columns,
    axial: float,
    moment_x: float,
    moment_y: float,
    contact: float,
    mass_x: float | None = None,
    mass_y: float | None = None,
) -> Columns:
    """At each corner in kPa, compression positive: from the weight in kN, from the moments in kNm of the earthquake in
    x and in y, and the least and greatest with both, EN 1998-1 §4.3.3.5.1. `contact` is the bearing area in m²."""
    x, y = map(numbers, corners[1:])
    shape, weight = outline(x, y), float(positive("N", axial))
    concentration = shape.area / min(float(positive("A", contact)), shape.area)
    arm_x = 0.0 if mass_x is None else mass_x - shape.x
    arm_y = 0.0 if mass_y is None else mass_y - shape.y
    still = concentration * (weight / shape.area + shape.bending_stress(x, y, weight * arm_x, weight * arm_y))
    in_x = concentration * np.abs(shape.bending_stress(x, y, moment_x, 0))
    in_y = concentration * np.abs(shape.bending_stress(x, y, 0, moment_y))
    swing = both_directions(in_x, in_y)
    return still, in_x, in_y, still - swing, still + swing
