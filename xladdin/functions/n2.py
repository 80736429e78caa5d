"""Worksheet functions for the N2 method."""

from typing import Annotated, TypeAlias

import numpy as np

from engine.codes.en1998_1_spectrum import spectrum_shape
from engine.codes.en1998_3 import LimitState
from engine.guards import Floats, positive, within
from engine.pushover.curve import Curve, capacity_curve, outline
from engine.pushover.diagrams import demand_diagram
from engine.pushover.n2 import Idealisation, System, equivalent_system, typed_system
from engine.pushover.n2_check import Found, action_of, from_curve, scaling_of
from engine.seismic.action import Action
from xladdin.functions.seismic import Ag, SoilType
from xladdin.functions.tables import RowCount
from xladdin.registry import Example, Group, worksheet_function

CATEGORY = "N2 method"
MM = 1000.0
D, V, SPECTRUM = [0, 0.01, 0.04], [0, 400, 400], [1.2, 0.15, 0.5, 2, 5]
_BY_ANNEX_B = "EN 1998-1 annex B: T* = π/10, qu = 1.5, dt = 0.01·(1 + 0.5·0.5/T*)"

Displacements: TypeAlias = Annotated[Floats, "Displacements of the control node, m", Group("curve")]
Shears: TypeAlias = Annotated[Floats, "Base shears, kN", Group("curve")]
Masses: TypeAlias = Annotated[Floats, "Storey masses, t, the top storey last", Group("storeys")]
Shape: TypeAlias = Annotated[Floats, "Displacement shape Φ of the storeys", Group("storeys")]
Mass: TypeAlias = Annotated[float, "Mass m* of the equivalent system, t"]
Gamma: TypeAlias = Annotated[float, "Transformation factor Γ"]
State: TypeAlias = Annotated[LimitState, "Limit state: DL, SD or NC"]
Spectrum: TypeAlias = Annotated[
    Floats,
    "S, TB, TC, TD, damping in percent; for the NTC also F0, the ground type as 1–5 if S follows ag, and 1 if TD does",
    Group("spectrum"),
]
Rule: TypeAlias = Annotated[Idealisation, "Idealisation: peak (annex B), iterated, or secant (at 70%)"]
Scale: TypeAlias = Annotated[float, "Metres in one unit of the displacements, such as 0.001 for mm"]
QLimit: TypeAlias = Annotated[float | None, "The greatest qu allowed, if any"]
Index: TypeAlias = Annotated[float, "The target index ζT that α must reach at SD"]


def _curve(displacements: Floats, shears: Floats, scale: float) -> Curve:
    return capacity_curve(displacements * positive("scale", scale), shears)


@worksheet_function("KW_N2_TARGET", CATEGORY, Example((D, V, [100], [1], 2, "B"), 0.0179577, _BY_ANNEX_B, 1e-7))
def target(displacements: Displacements, shears: Shears, masses: Masses, shape: Shape, ag: Ag, soil: SoilType) -> float:
    """Target displacement of the control node by EN 1998-1 annex B, in m: mechanism at the peak, no iteration."""
    system = System(capacity_curve(displacements, shears), *equivalent_system(masses, shape))
    return system.check(LimitState.SD, Action(ag, spectrum_shape(soil))).target


@worksheet_function("KW_N2_SYSTEM", CATEGORY, Example(([100, 100], [1, 2]), 1.2, "Γ = 3n/(2n + 1)", at=(2, 1)))
def system(masses: Masses, shape: Shape) -> Floats:
    """A column of the equivalent mass m* in t and the transformation factor Γ."""
    return np.array(typed_system(masses, shape))


@worksheet_function(
    "KW_N2_CURVE", CATEGORY, Example(([0, -0.01, -0.02], [0, -100, -60]), 0.015, "Halfway from 100 to 60", at=(3, 1))
)
def curve_facts(displacements: Displacements, shears: Shears, scale: Scale = 1.0) -> Floats:
    """A column about a capacity curve: its shift to the origin (m), peak shear (kN), ultimate displacement (m), and 1
    if it loses 20% of its strength or else 0."""
    curve = _curve(displacements, shears, scale)
    return np.array([curve.shift, curve.peak, curve.ultimate, curve.softens])


@worksheet_function("KW_N2_POINTS", CATEGORY, Example((D, V, 5), 40.0, "The last point, repeated", at=(5, 1)))
def curve_points(displacements: Displacements, shears: Shears, points: RowCount, scale: Scale = 1.0) -> Floats:
    """The capacity curve as N2 reads it, for a chart: columns of displacement (mm) and shear (kN)."""
    curve = _curve(displacements, shears, scale)
    return outline(curve.displacement * MM, curve.shear, int(within("points", points, 3, 5000)))


@worksheet_function(
    "KW_N2", CATEGORY, Example((D, V, 100, 1, "SD", 2, SPECTRUM), 0.0179577, _BY_ANNEX_B, 1e-7, at=(10, 1))
)
def check(
    displacements: Displacements,
    shears: Shears,
    mass: Mass,
    gamma: Gamma,
    state: State,
    ag: Ag,
    spectrum: Spectrum,
    rule: Rule = Idealisation.PEAK,
    scale: Scale = 1.0,
    q_limit: QLimit = None,
    target: Index = 1.0,
) -> Floats:
    """The N2 check of one limit state as a column, in m, kN and s: Fy*, dm*, Em*, dy*, T*, Se(T*), det*, qu, dt*, dt,
    the displacement capacity, the qu that reaches it, and α = PGA capacity / PGA demand."""
    action = action_of(ag, spectrum)
    curve = _curve(displacements, shears, scale)
    found = System(curve, mass, gamma, rule).check(state, action, q_limit, scaling_of(spectrum), target)
    line = found.bilinear
    return np.array(
        [
            *(line.force, line.mechanism, line.energy, line.yielding, line.period, action.at(line.period)),
            *(found.reduction * line.yielding, found.reduction, found.target / gamma, found.target),
            *(found.capacity, found.tolerable_reduction, found.alpha),
        ]
    )


@worksheet_function("KW_N2_VALUE", CATEGORY, Example(("quC", D, V, 100, 1, "SD", 2, SPECTRUM), 1.5, _BY_ANNEX_B))
def value(
    wanted: Annotated[
        Found, "Fy, dm or Em of the idealisation; dC, the capacity; qC, the qu that reaches it; quC; or kS"
    ],
    displacements: Displacements,
    shears: Shears,
    mass: Mass,
    gamma: Gamma,
    state: State,
    ag: Ag,
    spectrum: Spectrum,
    rule: Rule = Idealisation.PEAK,
    scale: Scale = 1.0,
    q_limit: QLimit = None,
    target: Index = 1.0,
) -> float:
    """One value of the N2 check that takes the whole curve to find, in m and kN. Em is the area under the idealisation,
    quC the demand's qu on that at the capacity, and kS the change in the NTC spectrum's shape: α = kS·qC/quC."""
    return from_curve(wanted, displacements, shears, mass, gamma, state, ag, spectrum, rule, scale, q_limit, target)


@worksheet_function(
    "KW_N2_CHART", CATEGORY, Example((D, V, 100, 1, "SD", 2, SPECTRUM, 5), 17.9577, _BY_ANNEX_B, 1e-4, at=(1, 9))
)
def chart(
    displacements: Displacements,
    shears: Shears,
    mass: Mass,
    gamma: Gamma,
    state: State,
    ag: Ag,
    spectrum: Spectrum,
    points: RowCount,
    rule: Rule = Idealisation.PEAK,
    scale: Scale = 1.0,
) -> Floats:
    """Six pairs of columns of d* (mm) and acceleration (m/s²): the curve, its idealisation, the elastic spectrum, the
    spectrum at the target's ductility, the target and the capacity."""
    action = action_of(ag, spectrum)
    found = System(_curve(displacements, shears, scale), mass, gamma, rule)
    lines = demand_diagram(found, found.check(state, action), action, int(within("points", points, 3, 5000)))
    return np.hstack([line * [MM, 1] for line in lines])
