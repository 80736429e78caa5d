"""The same earthquake at another ground acceleration. The Italian S and TD follow ag; F0 and Tc* are held."""

from dataclasses import dataclass, replace

from engine.bisection import bisect
from engine.codes.en1998_1_spectrum import Soil
from engine.codes.ntc import displacement_corner, stratigraphic_factor
from engine.seismic.action import Action

_STEP, _FARTHEST = 0.05, 20.0
"""Of the search for ag, in m/s². Beyond the farthest, Ss has long been constant and TD lies past the spectrum's end."""
_BISECTIONS = 45


@dataclass(frozen=True)
class Scaling:
    """`soil` is the ground type whose Ss follows ag, if any, and `td` says whether TD does."""

    soil: Soil | None = None
    td: bool = False

    def action(self, design: Action, ag: float) -> Action:
        """The `design` earthquake at another `ag` in m/s²."""
        shape = design.shape
        if self.soil:
            new, old = (stratigraphic_factor(one, shape.amplification, self.soil) for one in (ag, design.ag))
            shape = replace(shape, soil_factor=shape.soil_factor * new / old)
        if self.td:
            shape = replace(shape, td=max(displacement_corner(ag), shape.tc))
        return replace(design, ag=ag, shape=shape)

    def shape_factor(self, design: Action, period: float, ratio: float, index: float = 1.0) -> float:
        """Se/ag of the `design` earthquake at a `period` in s, over that at the ag where Se is `ratio` times as great.

        On soft ground Se can dip as ag rises. The search starts from `index` times the design ag if the capacity holds
        there, and otherwise from zero: so α reaches the index exactly when the check holds at that acceleration.
        """
        if self == Scaling():
            return 1.0
        capacity = ratio * float(design.at(period))

        def holds(ag: float) -> bool:
            return float(self.action(design, ag).at(period)) <= capacity

        low = index * design.ag if holds(index * design.ag) else 0.0
        ceiling = _FARTHEST if low else index * design.ag
        while (high := min(low + _STEP, ceiling)) < ceiling and holds(high):
            low = high
        if not holds(high):
            high = bisect(holds, low, high, _BISECTIONS)[1]
        return float(design.at(period) / design.ag / (self.action(design, high).at(period) / high))
