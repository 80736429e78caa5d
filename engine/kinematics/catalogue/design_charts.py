"""The façade of Škreblin and Šćulac's design charts: two equal storeys, with the floors at 3/4 of the thickness."""

from engine.guards import at_least, positive
from engine.kinematics.catalogue.facades import Overturning, Wedges
from engine.kinematics.catalogue.panels import Panel


def facade(
    slenderness: float,
    floor: float,
    lower_tie: float = 0.0,
    upper_tie: float = 0.0,
    beta: float = 0.0,
    side: float = 1.0,
    length: float = 10.0,
) -> Overturning:
    """Forces are multiples of a storey's weight W, and lengths of the thickness s. `beta` = 0 means no side wedge."""
    weight = float(positive("h/s", slenderness) * positive("L/s", length))
    at_least("Ps/W, T/W, β", (floor, lower_tie, upper_tie, beta))
    storeys = [Panel(slenderness, 1, floor=floor * weight, arm=0.75, tie=t * weight) for t in (lower_tie, upper_tie)]
    if beta == 0:
        return Overturning(level=0, unit_weight=1, length=length, storeys=storeys)
    return Wedges(level=0, unit_weight=1, length=length, storeys=storeys, wedges=1, angle=beta, side_thickness=side)
