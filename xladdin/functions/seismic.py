"""Worksheet functions for the seismic action."""

from typing import Annotated, TypeAlias

from engine.codes import en1998_1_spectrum as spectrum
from engine.codes.en1998_1_spectrum import Soil
from engine.codes.ntc import GroundSpectrum, Topography, italian_shape
from engine.guards import positive, within
from engine.seismic import first_mode, ground
from engine.seismic.action import Action
from engine.seismic.first_mode import PeriodRule
from engine.text import Choice
from xladdin.functions.records import GABLE_SOURCE
from xladdin.registry import Example, worksheet_function

CATEGORY = "Seismic action"

Period: TypeAlias = Annotated[float, "Period T, s, from 0 to 4"]
Ag: TypeAlias = Annotated[float, "Design ground acceleration ag on ground type A, m/s²"]
SoilType: TypeAlias = Annotated[Soil, "Ground type, A to E"]
Damping: TypeAlias = Annotated[float, "Viscous damping, percent"]
Height: TypeAlias = Annotated[float, "Height H of the building above its foundation, m"]
Level: TypeAlias = Annotated[float, "Level z of the hinge above the foundation, m"]
SoilFactor: TypeAlias = Annotated[float, "Soil factor S"]
Tb: TypeAlias = Annotated[float, "Period TB at the start of the plateau, s"]
Tc: TypeAlias = Annotated[float, "Period TC at the end of the plateau, s"]
Td: TypeAlias = Annotated[float, "Period TD at the start of constant displacement, s"]
Standard: TypeAlias = Annotated[GroundSpectrum, "The ground spectrum: EN 1998-1 or NTC"]


class ShapeParameter(Choice):
    SOIL_FACTOR = "S"
    TB = "TB"
    TC = "TC"
    TD = "TD"


@worksheet_function("KW_SE", CATEGORY, Example((0.39, 2.55, "C"), 7.33, "Kuhar 2024, §5.2.2", 0.005))
def se(period: Period, ag: Ag, soil: SoilType, damping_pct: Damping = 5.0) -> float:
    """Elastic spectral acceleration Se(T) of EN 1998-1, type 1, in m/s²."""
    return float(spectrum.elastic_spectrum(period, ag, spectrum.spectrum_shape(soil), damping_pct))


@worksheet_function(
    "KW_SPECTRUM", CATEGORY, Example((0.39, 2.55, 1.15, 0.2, 0.6, 2), 7.33, "Kuhar 2024, §5.2.2", 0.005)
)
def own_spectrum(
    period: Period,
    ag: Ag,
    soil_factor: SoilFactor,
    tb: Tb,
    tc: Tc,
    td: Td,
    damping_pct: Damping = 5.0,
    f0: Annotated[float, "Amplification of the plateau: 2.5 in EN 1998-1, F0 in the NTC"] = 2.5,
) -> float:
    """Elastic spectral acceleration Se(T) of EN 1998-1 for any S, TB, TC and TD, in m/s²."""
    return ground.spectral_acceleration(period, ag, soil_factor, tb, tc, td, damping_pct, f0)


@worksheet_function("KW_SOIL", CATEGORY, Example(("TC", "C"), 0.6, "Kuhar 2024, table 1"))
def soil_parameter(
    parameter: Annotated[ShapeParameter, "S, TB, TC or TD"],
    soil: SoilType,
    spectrum_type: Annotated[int, "Spectrum type, 1 or 2"] = 1,
    own: Annotated[float | None, "Your own value, which replaces the recommended one"] = None,
) -> float:
    """Soil factor or corner period (s) of EN 1998-1 tables 3.2 and 3.3."""
    recommended: float = getattr(spectrum.spectrum_shape(soil, spectrum_type), parameter.name.lower())
    return recommended if own is None else float(positive(parameter.text.en, own))


@worksheet_function(
    "KW_GROUND",
    CATEGORY,
    Example(("S", "NTC", "C", 1, "T1", 1, 2.4525, 2.4, 0.3), 1.34, "NTC 2018 table 3.2.IV: 1.7 − 0.6·0.6"),
)
def ground_parameter(
    parameter: Annotated[ground.Parameter, "S, TB, TC, TD or F0"],
    spectrum: Standard,
    soil: SoilType,
    spectrum_type: Annotated[int, "Spectrum type, 1 or 2; 1 with the NTC"],
    topography: Annotated[Topography, "Topographic category of the NTC, T1 to T4"],
    importance: Annotated[float, "Importance factor γI; 1 with the NTC"],
    ag: Ag,
    f0: Annotated[float | None, "Greatest spectral amplification F0 on rock, for the NTC"] = None,
    tc_star: Annotated[float | None, "Period Tc* at the end of the plateau on rock, s, for the NTC"] = None,
    own: Annotated[float | None, "Your own value, which replaces the standard's"] = None,
) -> float:
    """Soil factor, corner period (s) or amplification of the ground spectrum of EN 1998-1 or of the NTC."""
    return ground.ground_parameter(
        parameter, spectrum, soil, spectrum_type, topography, importance, ag, f0, tc_star, own
    )


@worksheet_function("KW_ETA", CATEGORY, Example((35,), 0.55, "EN 1998-1 (3.6), lower limit"))
def eta(damping_pct: Damping) -> float:
    """Damping correction factor η of EN 1998-1."""
    return float(spectrum.damping_correction(damping_pct))


@worksheet_function("KW_AG", CATEGORY, Example((2.5, 1.2), 3.0, "EN 1998-1 §3.2.1(3): 1.2·2.5"))
def design_ag(
    reference: Annotated[float, "Reference peak ground acceleration agR, m/s²"],
    importance: Annotated[float, "Importance factor γI"],
) -> float:
    """Design ground acceleration ag = γI·agR, in m/s²."""
    return float(spectrum.design_ground_acceleration(reference, importance))


@worksheet_function("KW_AG_RETURN", CATEGORY, Example((2, 3800), 4.0, "EN 1998-1 §2.1(4): 2·8^(1/3)"))
def ag_for_return_period(
    ag_475: Annotated[float, "agR for 475 years, m/s²"],
    return_period: Annotated[float, "Return period, years"],
    given: Annotated[float | None, "agR from a hazard map, which replaces the estimate, m/s²"] = None,
    spectrum: Standard = GroundSpectrum.EUROCODE,
) -> float:
    """agR for another return period: the given value, or else agR·(TR/475)^(1/3), in m/s². The NTC spectrum allows no
    estimate."""
    return ground.reference_acceleration(ag_475, return_period, given, spectrum)


@worksheet_function("KW_PERIOD", CATEGORY, Example((24.36, "0.016·H"), 0.39, "Kuhar 2024, §5.2.2", 0.005))
def period_estimate(
    height: Height,
    rule: Annotated[PeriodRule, "kuhar for 0.016·H, or eurocode for 0.05·H^0.75"],
    given: Annotated[float | None, "A known period, which replaces the estimate, s"] = None,
) -> float:
    """First period T1 of a masonry building: the given value, or else an estimate from its height, in s."""
    return float(first_mode.estimate_period(height, rule) if given is None else positive("T1", given))


@worksheet_function("KW_PSI", CATEGORY, Example((20.32, 24.36), 0.83, "Kuhar 2024, table 3", 0.005))
def psi(level: Level, height: Height) -> float:
    """First mode shape ψ = z/H, and 1 above H."""
    return float(first_mode.mode_shape(level, height))


@worksheet_function("KW_GAMMA", CATEGORY, Example((6,), 1.385, "Kuhar 2024, table 2", 0.0005))
def gamma(storeys: Annotated[int, "Number of storeys n"]) -> float:
    """Modal participation factor Γ1 = 3n/(2n + 1)."""
    return float(first_mode.participation(storeys))


@worksheet_function(
    "KW_NTC_SE",
    CATEGORY,
    Example((0.3, 2.4525, 2.4, 0.3, "C"), 7.88724, "NTC 2018 §3.2.3.2.1, plateau: 2.4525·(1.7 − 0.6·0.6)·2.4"),
)
def ntc_se(
    period: Period,
    ag: Ag,
    f0: Annotated[float, "Greatest spectral amplification F0 on rock"],
    tc_star: Annotated[float, "Period Tc* at the end of the plateau on rock, s"],
    soil: SoilType,
    topography: Annotated[Topography, "Topographic category, T1 to T4"] = Topography.T1,
    damping_pct: Damping = 5.0,
) -> float:
    """Elastic spectral acceleration Se(T) of the Italian NTC, in m/s²."""
    return float(spectrum.elastic_spectrum(period, ag, italian_shape(ag, f0, tc_star, soil, topography), damping_pct))


@worksheet_function(
    "KW_DISPLACEMENT_DEMAND",
    CATEGORY,
    Example((1.17, 0.473, 1.385, 2.4525, "C"), 0.227, GABLE_SOURCE, 0.001),
)
def displacement_demand(
    ts: Annotated[float, "Secant period Ts of the mechanism, s"],
    t1: Annotated[float, "First period T1 of the building, s"],
    psi_gamma: Annotated[float, "ψ·Γ1 at the hinge; 0 at the ground"],
    ag: Ag,
    soil: SoilType,
) -> float:
    """Displacement demand of NTC 2008 with the EN 1998-1 spectrum: the greater of those at ground and height, in m."""
    within("T1", t1, 0, spectrum.LONGEST_PERIOD)
    return max(Action(ag, spectrum.spectrum_shape(soil), t1).displacement_demands(ts, psi_gamma))
