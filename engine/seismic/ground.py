"""The ground's spectrum by either standard, EN 1998-1 or the NTC. Accelerations in m/s², periods in s."""

from engine.checks.terms import formula
from engine.codes.en1998_1_spectrum import (
    REFERENCE_RETURN_PERIOD,
    Soil,
    SpectrumShape,
    elastic_spectrum,
    scale_to_return_period,
    spectrum_shape,
)
from engine.codes.ntc import GroundSpectrum, Topography, italian_shape
from engine.guards import InputError, one_of, positive, require
from engine.text import Choice, Text


class Parameter(Choice):
    SOIL_FACTOR = "S"
    TB = "TB"
    TC = "TC"
    TD = "TD"
    AMPLIFICATION = "F0"


@formula("KW_AG_RETURN", printed=False)
def reference_acceleration(
    ag_475: float, return_period: float, given: float | None = None, spectrum: GroundSpectrum = GroundSpectrum.EUROCODE
) -> float:
    """agR for a return period in years: as `given`, or else estimated by EN 1998-1 2.1(4). The NTC's never is."""
    if given is not None:
        return float(positive("agR", given))
    may_estimate = spectrum is GroundSpectrum.EUROCODE or return_period == REFERENCE_RETURN_PERIOD
    require(may_estimate, "ntc_spectrum_needs_own_values", return_period=f"{return_period:g}")
    return float(scale_to_return_period(ag_475, return_period))


def ground_shape(
    spectrum: GroundSpectrum | str,
    soil: Soil | str,
    spectrum_type: int,
    topography: Topography | str,
    importance: float,
    ag: float,
    f0: float | None,
    tc_star: float | None,
) -> SpectrumShape:
    """EN 1998-1 tables 3.2 and 3.3, or NTC 3.2.3.2.1. Only the latter depends on the topography, ag, F0 and Tc*."""
    if one_of("spectrum", spectrum, GroundSpectrum) is GroundSpectrum.EUROCODE:
        return spectrum_shape(soil, spectrum_type)
    require((importance, spectrum_type) == (1, 1), "ntc_spectrum_has_no_importance")
    if f0 is None or tc_star is None:
        raise InputError(Text("ntc_spectrum_needs_f0_tc"))
    return italian_shape(ag, f0, tc_star, soil, topography)


@formula("KW_GROUND", printed=False)
def ground_parameter(
    parameter: Parameter,
    spectrum: GroundSpectrum,
    soil: Soil,
    spectrum_type: int,
    topography: Topography,
    importance: float,
    ag: float,
    f0: float | None = None,
    tc_star: float | None = None,
    own: float | None = None,
) -> float:
    """One value of `ground_shape`, or the engineer's `own`."""
    shape = ground_shape(spectrum, soil, spectrum_type, topography, importance, ag, f0, tc_star)
    return float(getattr(shape, parameter.name.lower()) if own is None else positive(parameter.text.en, own))


@formula("KW_SPECTRUM", printed=False)
def spectral_acceleration(
    period: float,
    ag: float,
    soil_factor: float,
    tb: float,
    tc: float,
    td: float,
    damping_pct: float = 5.0,
    f0: float = 2.5,
) -> float:
    """Se(T) of EN 1998-1 (3.2) to (3.5), with a plateau of ag·S·η·F0."""
    return float(elastic_spectrum(period, ag, SpectrumShape(soil_factor, tb, tc, td, f0), damping_pct))
