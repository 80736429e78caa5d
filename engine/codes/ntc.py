"""The horizontal ground spectrum of NTC 2018 §3.2.3.2.1, which NTC 2008 shares.

The text is unconfirmed. Table 3.2.IV agrees with the public programs that it was compared with.
"""

from engine.codes.en1998_1_spectrum import Soil, SpectrumShape
from engine.constants import GRAVITY
from engine.guards import at_least, one_of, positive, require
from engine.text import Choice


class LimitState(Choice):
    SLV = "SLV"
    SLC = "SLC"


class Edition(Choice):
    """Each with its circular, of 2009 or 2019."""

    NTC_2008 = "NTC 2008"
    NTC_2018 = "NTC 2018"

    def require(self, state: LimitState) -> None:
        require(state is LimitState.SLV or self is Edition.NTC_2018, "ntc_has_no_collapse_limit")


class GroundSpectrum(Choice):
    EUROCODE = "EN 1998-1"
    NTC = "NTC"


class Topography(Choice):
    T1 = "T1"
    T2 = "T2"
    T3 = "T3"
    T4 = "T4"


_TOPOGRAPHY = {Topography.T1: 1.0, Topography.T2: 1.2, Topography.T3: 1.2, Topography.T4: 1.4}

# Table 3.2.IV: Ss = a − b·F0·ag/g between two limits, and Cc = c·Tc*^e.
_SOILS = {
    Soil.A: (1.0, 0.0, 1.0, 1.0, 1.0, 0.0),
    Soil.B: (1.4, 0.4, 1.0, 1.2, 1.10, -0.20),
    Soil.C: (1.7, 0.6, 1.0, 1.5, 1.05, -0.33),
    Soil.D: (2.4, 1.5, 0.9, 1.8, 1.25, -0.50),
    Soil.E: (2.0, 1.1, 1.0, 1.6, 1.15, -0.40),
}


def stratigraphic_factor(ag: float, f0: float, soil: Soil) -> float:
    """Ss of table 3.2.IV, for `ag` in m/s². It rises as ag falls."""
    a, b, low, high, *_ = _SOILS[soil]
    return min(max(a - b * f0 * (ag / GRAVITY), low), high)


def displacement_corner(ag: float) -> float:
    """TD in s, for `ag` in m/s²."""
    return 4 * (ag / GRAVITY) + 1.6


def italian_shape(
    ag: float, f0: float, tc_star: float, soil: Soil | str, topography: Topography | str = Topography.T1
) -> SpectrumShape:
    """S = Ss·ST, TC = Cc·Tc*, TB = TC/3 and TD = 4·ag/g + 1.6, for `ag` in m/s². The shape depends on ag."""
    ag, f0, tc_star = float(at_least("ag", ag)), float(positive("F0", f0)), float(positive("Tc*", tc_star))
    ground = one_of("soil", soil, Soil)
    *_, c, exponent = _SOILS[ground]
    soil_factor = stratigraphic_factor(ag, f0, ground) * _TOPOGRAPHY[one_of("topography", topography, Topography)]
    tc = c * tc_star ** (1 + exponent)
    return SpectrumShape(soil_factor, tc / 3, tc, displacement_corner(ag), f0)
