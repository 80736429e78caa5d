"""Worksheet functions that follow the building's edition and spectrum."""

from typing import Annotated, TypeAlias

from engine.kinematics.linear import bearable_acceleration
from engine.seismic.action import LimitState
from engine.text import Choice
from xladdin.functions.records import GABLE_SITE, GABLE_SOURCE, ZAGREB, BuildingRecord, to_building
from xladdin.functions.seismic import CATEGORY, Damping, Level, Period
from xladdin.registry import Example, worksheet_function

Years: TypeAlias = Annotated[int, "Return period: 475, 225 or 95 years"]
OwnPeriod: TypeAlias = Annotated[float, "Own period T0 of an element free to vibrate, s; used by NTC 2018 only"]
Crushing: TypeAlias = Annotated[bool | None, "TRUE if the hinges allow for crushing; by default as the building says"]


class SiteValue(Choice):
    SOIL_FACTOR = "S"
    TB = "TB"
    TC = "TC"
    TD = "TD"
    AMPLIFICATION = "F0"
    GROUND = "ground"
    KAPPA = "kappa"
    PERIOD = "T1"


class Place(Choice):
    GROUND = "ground"
    HEIGHT = "height"
    PERIOD = "T1"


@worksheet_function("KW_SITE", CATEGORY, Example((ZAGREB, "S"), 1.15, "Kuhar 2024, table 1"))
def site_value(
    building: BuildingRecord,
    wanted: Annotated[SiteValue, "S, TB, TC, TD, F0, T1; ground for ag·S or Se(T0); kappa for the factor on Se(T1)"],
    years: Years = 475,
    own_period: OwnPeriod = 0.0,
) -> float:
    """A parameter of the seismic action, by the building's edition and spectrum. Of two estimates of T1, it gives the
    one that asks more of an element with this own period."""
    action = to_building(building).action(years)
    if wanted is SiteValue.PERIOD:
        return action.for_acceleration(own_period).period
    if wanted is SiteValue.GROUND:
        return action.ground(own_period)
    return action.floor_factor(own_period) if wanted is SiteValue.KAPPA else getattr(action.shape, wanted.name.lower())


@worksheet_function(
    "KW_SITE_AG_CAPACITY", CATEGORY, Example((ZAGREB, 4.23, 20.32), 2.55, "Kuhar 2024, table 3: its demand", 0.005)
)
def site_ag_capacity(
    building: BuildingRecord,
    a0: Annotated[float, "Spectral activation acceleration a0*, m/s²"],
    level: Level,
    own_period: OwnPeriod = 0.0,
) -> float:
    """The agR at which the demand equals a0*, in m/s². The NTC spectrum keeps its F0 and Tc* of 475 years."""
    return float(bearable_acceleration(a0, level, to_building(building), own_period=own_period))


@worksheet_function(
    "KW_SITE_DISPLACEMENT",
    CATEGORY,
    Example((GABLE_SITE, 1.17, 20, "ground"), 0.126, GABLE_SOURCE, 0.001),
)
def site_displacement(
    building: BuildingRecord,
    period: Annotated[float, "Secant period of the mechanism, s"],
    level: Level,
    place: Annotated[Place, "ground or height; T1 gives the first period, s, that the demand at height takes"],
    years: Years = 475,
    state: Annotated[LimitState, "SLV, or in NTC 2018 also SLC"] = LimitState.SLV,
) -> float:
    """Displacement demand on a mechanism at the ground or at height, by the building's edition and spectrum, in m."""
    site = to_building(building)
    if place is Place.PERIOD:
        return site.action(years).for_displacement(period, state).period
    return site.action(years).displacement_demands(period, site.psi_gamma(level), state)[place is Place.HEIGHT]


@worksheet_function(
    "KW_FLOOR_SPECTRUM",
    CATEGORY,
    Example((ZAGREB, 0.39, 24.36), 50.18, "Circolare 2019 (C7.2.9): 1.1/√0.05·7.331·1.3846·√1.01", 0.01),
)
def floor_spectrum(
    building: BuildingRecord, period: Period, level: Level, damping_pct: Damping = 5.0, years: Years = 475
) -> float:
    """Floor response spectrum of the first mode, Circolare 2019 C7.2.3, in m/s²."""
    site = to_building(building)
    return site.action(years).floor_spectrum(period, site.psi_gamma(level), damping_pct)


@worksheet_function(
    "KW_CONFIDENCE",
    CATEGORY,
    Example(([*ZAGREB, ["edition", "NTC 2018"], ["confidence_factor", 1]],), 1.35, "Circolare 2019, C8.7.1.2.1.3"),
)
def confidence(building: BuildingRecord, crushing: Crushing = None) -> float:
    """Confidence factor FC of a mechanism: the building's, but in NTC 2018 at least 1.35 if crushing is ignored."""
    return to_building(building).confidence(crushing)
