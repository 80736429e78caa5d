"""The own period T0 of a wall that is free to vibrate, Circolare 2019 (C8.7.1.7), for any shape and loads."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Protocol

import numpy as np

from engine.constants import GRAVITY, KPA
from engine.guards import Floats
from engine.kinematics.chain import Load, PointForce, Side

CANTILEVER, PINNED = 6.2, 2.2
"""κ of (C8.7.1.7), for what stands free and for vertical bending."""
PLACEHOLDER_MODULUS = 750.0
PLAUSIBLE_MODULI = (350.0, 3000.0)
"""MPa: from cracked rubble to sound brickwork."""

_SLICES = 32
_MIDDLES = (np.arange(_SLICES, dtype=np.float64) + 0.5) / _SLICES
_TOUCHING = 1e-9


class Upright(Protocol):
    """A wall, as far as its vibration needs it. Heights in m above its base."""

    def masonry(self, low: float, high: float, block: int) -> list[Load]:
        """Its own weight between two heights."""

    def applied(self, side: Side) -> tuple[list[Load], list[PointForce]]:
        """Its floors, masses, thrusts and existing ties, with the forces directed for a fall to that side."""

    def bed(self, height: float) -> tuple[float, float]:
        """The thickness and the length of the masonry just above a height."""


def own_period(kappa: float, height: float, thickness: float, unit_weight: float, modulus: float) -> float:
    """T0 = κ·λ·h·√(γ/(E·g)) in s of a bare prism, with λ = h/t, γ in kN/m³ and E in MPa."""
    return kappa * height**2 / thickness * math.sqrt(unit_weight / (KPA * modulus * GRAVITY))


def _first_eigenvalue(places: Floats, weights: Floats, inertias: Floats, held: bool) -> float:
    """g·E/ω² of a beam of unit length, fixed at its foot or, if `held`, pinned at both ends.

    The `weights` stand at `places`, and each slice has its second moment of area. The flexibility is ∫m·m/I.
    """
    section, load = _MIDDLES[:, None], places[None, :]
    moments = np.minimum(section, load) * (1 - np.maximum(section, load)) if held else np.maximum(load - section, 0)
    scaled = moments * np.sqrt(weights) / np.sqrt(inertias * _SLICES)[:, None]
    return float(np.linalg.eigvalsh(scaled.T @ scaled)[-1])


@cache
def _of_a_prism(held: bool) -> float:
    return _first_eigenvalue(_MIDDLES, np.full(_SLICES, 1 / _SLICES), np.ones(_SLICES), held)


def _weight(loads: Sequence[Load]) -> float:
    return sum(load.p for load in loads)


def wall_period(wall: Upright, bottom: float, top: float, held: bool, modulus: float) -> float:
    """T0 in s of the stretch between two heights, standing free or `held` at its top; E in MPa.

    It is the first mode in bending, with the wall's taper, steps and openings and every mass on it, scaled so that a
    bare prism has the period of (C8.7.1.7). In a storey with openings, the piers alone give the stiffness.
    """
    span, slices = top - bottom, list(pairwise(np.linspace(bottom, top, _SLICES + 1).tolist()))
    carried = [load for load in wall.applied(Side.OUTWARD)[0] if bottom < load.at[2] <= top + _TOUCHING]
    places = np.append(_MIDDLES, [min((load.at[2] - bottom) / span, 1) for load in carried])
    weights = np.array([*(_weight(wall.masonry(low, high, 1)) for low, high in slices), *(w.p for w in carried)])
    beds = (wall.bed((low + high) / 2) for low, high in slices)
    inertias = np.array([length * thickness**3 / 12 for thickness, length in beds])
    # For a prism this is weight·h³/(12·I) = γ·h⁴/t².
    slenderness = span**3 * _first_eigenvalue(places, weights, inertias, held) / (12 * _of_a_prism(held))
    return (PINNED if held else CANTILEVER) * math.sqrt(slenderness / (KPA * modulus * GRAVITY))


class Periods:
    """The periods of one wall, each worked out once, since every hinge of a search asks for them."""

    def __init__(self, wall: Upright, modulus: float) -> None:
        self._wall, self._modulus = wall, modulus
        self._known: dict[tuple[float, float, bool], float] = {}

    def between(self, bottom: float, top: float, held: bool) -> float:
        if (bottom, top, held) not in self._known:
            self._known[bottom, top, held] = wall_period(self._wall, bottom, top, held, self._modulus)
        return self._known[bottom, top, held]
