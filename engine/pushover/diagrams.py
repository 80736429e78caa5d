"""The lines of the acceleration–displacement diagram."""

import numpy as np

from engine.codes.en1998_1_annex_b import MOST_AMPLIFICATION, elastic_displacement
from engine.codes.en1998_1_spectrum import LONGEST_PERIOD
from engine.guards import Floats
from engine.pushover.curve import outline
from engine.pushover.n2 import Check, System
from engine.seismic.action import Action


def _until(x: Floats, y: Floats, end: float, count: int) -> Floats:
    inside = x < end
    if not inside.all():
        x, y = np.append(x[inside], end), np.append(y[inside], np.interp(end, x, y))
    return outline(x, y, count)


def demand_diagram(system: System, check: Check, action: Action, count: int) -> list[Floats]:
    """Each `count` rows of d* (m) and F*/m* (m/s²): the curve, its idealisation, the elastic spectrum, the spectrum at
    the target's ductility, the target and the capacity."""
    curve, bilinear, gamma, shape = system.curve, check.bilinear, system.gamma, action.shape
    level, target, last = bilinear.force / bilinear.mass, check.target / gamma, curve.ultimate / gamma
    corners = np.minimum([0.0, shape.tb, shape.tc, shape.td, LONGEST_PERIOD], LONGEST_PERIOD)
    periods = np.unique(np.interp(np.linspace(0, 4, 129), range(5), corners))
    elastic = action.at(periods)
    swing = elastic_displacement(elastic, periods)
    ductility = max(target / bilinear.yielding, 1.0)
    reduction = np.maximum(1 + (ductility - 1) * np.minimum(periods / shape.tc, 1), ductility / MOST_AMPLIFICATION)
    end, yielding = 1.5 * max(target, last), bilinear.yielding

    def on_bilinear(*places: float) -> Floats:
        return outline(np.array(places), level * np.minimum(np.array(places) / yielding, 1), count)

    return [
        outline(curve.displacement / gamma, curve.shear / gamma / bilinear.mass, count),
        on_bilinear(0, yielding, max(last, yielding)),
        _until(swing, elastic, end, count),
        _until(swing * ductility / reduction, elastic / reduction, end, count),
        on_bilinear(target),
        on_bilinear(check.capacity / gamma),
    ]
