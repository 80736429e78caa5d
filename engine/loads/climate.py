"""Snow (EN 1991-1-3) and wind (EN 1991-1-4), with the recommended values."""

import math

import numpy as np

from engine.checks.terms import formula
from engine.guards import positive, within
from engine.text import Choice


class Terrain(Choice):
    SEA = "0"
    LAKES = "I"
    OPEN = "II"
    SUBURBS = "III"
    TOWN = "IV"


# Table 4.1: z0 and zmin in m.
_ROUGHNESS = dict(zip(Terrain, ((0.003, 1), (0.01, 1), (0.05, 2), (0.3, 5), (1.0, 10)), strict=True))


@formula("KW_SNOW_SHAPE", printed=False)
def snow_shape(pitch: float) -> float:
    """μ1 of EN 1991-1-3 table 5.2 for a roof pitch in degrees."""
    return float(np.interp(within("α", pitch, 0, 90), (30, 60), (0.8, 0)))


@formula("KW_WIND_EXPOSURE", printed=False)
def exposure_factor(height: float, terrain: Terrain) -> float:
    """ce(z) = (1 + 7·Iv)·cr² on flat ground, EN 1991-1-4 (4.4) to (4.9), for z in m."""
    roughness, lowest = _ROUGHNESS[terrain]
    profile = math.log(max(float(within("z", positive("z", height), 0, 200)), lowest) / roughness)
    return float((1 + 7 / profile) * (0.19 * (roughness / 0.05) ** 0.07 * profile) ** 2)
