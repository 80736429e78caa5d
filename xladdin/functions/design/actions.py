"""Worksheet functions for loads, and for the lateral force method."""

from typing import Annotated, TypeAlias

import numpy as np

from engine.codes.ntc import GroundSpectrum
from engine.guards import Floats
from engine.loads import climate, floors
from engine.loads.climate import Terrain
from engine.loads.floors import Use
from engine.masonry import simple_building
from engine.masonry.walls import Construction
from engine.seismic import design_spectrum, lateral_force
from xladdin.cells.ranges import Field, Rows
from xladdin.cells.values import Grid
from xladdin.functions import seismic, takedown
from xladdin.functions.design.tables import THESIS, beside, columns
from xladdin.functions.seismic import Ag, Period, SoilFactor, Tb, Tc, Td
from xladdin.registry import Example, worksheet_function

LOADS, SEISMIC = takedown.CATEGORY, seismic.CATEGORY
STOREYS = [[3.4, 618.2, 3545.72, 782.14], [2.9, 618.2, 3024.3, 782.14], [2.9, 618.2, 3024.3, 782.14]]

Built: TypeAlias = Annotated[Construction, "unreinforced, confined or reinforced"]
Category: TypeAlias = Annotated[Use, "Category of use: A, B, C1, C2, C3, D1, D2, E1 or H"]
Count: TypeAlias = Annotated[int, "Number of storeys"]
StoreyRange: TypeAlias = Annotated[
    Rows,
    "Storeys from the ground up: height (m), floor area (m²), and if wanted the weight of the walls and any other (kN)",
    Field("height"),
    Field("area"),
    Field("own_walls", float, None),
    Field("other", float, 0.0),
]


@worksheet_function("KW_LAYERS", LOADS, Example(([["screed", 0.05, 22, None]],), 1.1, f"{THESIS}, §4.2"))
def layers(
    layers: Annotated[
        Rows,
        "Layers: name, then thickness (m) and unit weight (kN/m³), or else the load (kN/m²)",
        Field("name", str, ""),
        Field("thickness", float, None),
        Field("unit_weight", float, None),
        Field("load", float, None),
    ],
) -> Grid:
    """The load of each layer of a floor, in kN/m²."""
    return beside(layers, floors.layer_table(columns(layers)))


@worksheet_function("KW_IMPOSED", LOADS, Example(("A",), 2.0, f"{THESIS}, table 4.2"))
def imposed(use: Category) -> Floats:
    """Recommended imposed load qk (kN/m²) and its factor ψ2, as a column."""
    return np.array(floors.imposed_load(use))


@worksheet_function("KW_MASS_SHARE", LOADS, Example(("A",), 0.8, "EN 1998-1 table 4.2, correlated occupancies"))
def mass_share(use: Category) -> float:
    """Factor φ on the quasi-permanent load of a floor in the seismic mass: 0.8 in categories A to C, else 1."""
    return floors.mass_share(use)


@worksheet_function("KW_SNOW_SHAPE", LOADS, Example((10,), 0.8, f"{THESIS}, §4.3"))
def snow_shape(pitch: Annotated[float, "Pitch of the roof, degrees"]) -> float:
    """Snow load shape coefficient μ1 of EN 1991-1-3."""
    return climate.snow_shape(pitch)


@worksheet_function(
    "KW_WIND_EXPOSURE", LOADS, Example((7.3, "II"), 911 / 422.5, "Knapp's ec1: qp = 911 Pa at 26 m/s", 0.002)
)
def wind_exposure(
    height: Annotated[float, "Height z above the ground, m"],
    terrain: Annotated[Terrain, "Terrain category: 0, I, II, III or IV"],
) -> float:
    """Exposure factor ce(z) of EN 1991-1-4, on flat ground."""
    return climate.exposure_factor(height, terrain)


@worksheet_function("KW_BEHAVIOUR", SEISMIC, Example(("confined",), 2.0, f"{THESIS}, table 4.4"))
def behaviour(construction: Built, own: Annotated[float | None, "A national value of q"] = None) -> float:
    """Behaviour factor q of masonry: that recommended in EN 1998-1 table 9.1, or your own up to the table's limit."""
    return design_spectrum.behaviour_factor(construction, own)


@worksheet_function("KW_SD", SEISMIC, Example((0.26, 1.962, 1, 0.15, 0.4, 2, 2.5), 1.962, f"{THESIS}, §5.3.1"))
def sd(
    period: Period,
    ag: Ag,
    soil_factor: SoilFactor,
    tb: Tb,
    tc: Tc,
    td: Td,
    q: Annotated[float, "Behaviour factor q"],
    beta: Annotated[float, "Lower bound factor β"] = 0.2,
    f0: Annotated[float, "Amplification of the plateau: 2.5 in EN 1998-1, F0 in the NTC"] = 2.5,
    spectrum: Annotated[
        GroundSpectrum, "EN 1998-1, or NTC for the elastic spectrum with 1/q for η"
    ] = GroundSpectrum.EUROCODE,
) -> float:
    """Design spectral acceleration Sd(T) of EN 1998-1 or NTC 2018, in m/s²."""
    return design_spectrum.design_acceleration(period, ag, soil_factor, tb, tc, td, q, beta, f0, spectrum)


@worksheet_function("KW_MASS_CORRECTION", SEISMIC, Example((0.26, 0.4, 3), 0.85, "EN 1998-1 §4.3.3.2.2(1)"))
def mass_correction(period: Period, tc: Tc, storeys: Count) -> float:
    """Correction factor λ of the base shear. It is an error if the period is too long for the lateral force method."""
    return lateral_force.correction_factor(period, tc, storeys)


@worksheet_function("KW_STOREYS", SEISMIC, Example((STOREYS,), 9.2, f"{THESIS}, §5.3.1", at=(2, 1)))
def storey_totals(storeys: StoreyRange) -> Floats:
    """A column: the number of storeys, the building's height, the heights of the tallest and top storeys (m), and the
    greatest floor area (m²)."""
    return lateral_force.storey_totals(columns(storeys))


@worksheet_function(
    "KW_STOREY_WEIGHTS", SEISMIC, Example((STOREYS, 6.2, 7.7, 1), 8566.58, f"{THESIS}, §5.3.1", 0.01, (3, 5))
)
def storey_weights(
    storeys: StoreyRange,
    floor_load: Annotated[float, "Load of a floor in the seismic combination, kN/m²"],
    roof_load: Annotated[float, "The same for the roof, kN/m²"],
    wall_weight: Annotated[float, "Weight of all walls per metre of height, kN/m"],
) -> Grid:
    """For each storey: its number; the weights of its floor, walls, other parts and all three (kN); the weight lumped
    at its floor (kN); and that floor's level (m)."""
    return beside(storeys, lateral_force.weight_table(columns(storeys), floor_load, roof_load, wall_weight))


@worksheet_function(
    "KW_STOREY_FORCES",
    SEISMIC,
    Example(([[7899.99, 3.4], [8102.93, 5.8], [4283.29, 8.7]], 4057.24), 981.0, f"{THESIS}, §5.3.2", 0.5),
)
def storey_forces(
    masses: Annotated[Rows, "Weight (kN) and level (m) of each floor, from the ground up", Field("W"), Field("z")],
    base_shear: Annotated[float, "Base shear Fb, kN"],
) -> Grid:
    """For each floor: its force and the shear of the storey under it (kN), and the force's moment at the base (kNm)."""
    return beside(masses, lateral_force.force_table(columns(masses), base_shear))


@worksheet_function("KW_LEAST_WALL_AREA", SEISMIC, Example(("confined", 3, 1.962, 1.4), 4.0, "EN 1998-1 table 9.3"))
def least_wall_area(
    construction: Built,
    storeys: Count,
    acceleration: Annotated[float, "Peak ground acceleration ag·S, m/s²"],
    k: Annotated[float, "Factor k for the walls' mean length, 1 to 2"],
) -> Grid:
    """Least wall area of a simple masonry building in each direction, in percent of the floor area. Empty where
    EN 1998-1 table 9.3 allows no such building."""
    area = simple_building.least_wall_area(construction, storeys, acceleration, k)
    return [["" if area is None else float(area)]]


@worksheet_function("KW_GREATEST_STEP", SEISMIC, Example(([1000, 1100, 880],), 25.0, "Closed form: 220/880"))
def greatest_step(weights: Annotated[Floats, "Weights of the storeys, in their order"]) -> float:
    """The greatest change of weight between neighbouring storeys, in percent of the lighter one."""
    return simple_building.greatest_step(weights)
