"""Walls with every load, and sums over their slices that do not use the solver."""

import math

import numpy as np
import pytest

from engine.kinematics import catalogue as c
from engine.kinematics.activation import activate
from engine.kinematics.catalogue import Panel, Vault

STOREYS = [
    Panel(3.5, 0.6, 1.4, 1.5, 0.9, floor=50, arm=0.45, mass=12, thrust=6, drop=0.8, tie=9),
    Panel(3, 0.4, 0.8, 1.2, 1.1, floor=30, mass=20, thrust=2, tie=5),
]
VAULTS = [Vault(2.6, 4, 1, 3, length=2.2, arm=0.5), Vault(5, 4, 1, 1.5)]
"""For each metre they weigh 2·q and thrust with 2·q."""
WALL = {"level": 2, "length": 9, "storeys": STOREYS, "vaults": VAULTS, "unit_weight": 20, "strength": 3}
TIERS = [(0, 3.5, STOREYS[0]), (3.5, 6.5, STOREYS[1])]
HINGES = [0, 1.2, 2.6, 3, 3.5, 5.2]
TOP = {"level": 2, "length": 5, "height": 3, "thickness": 0.4, "unit_weight": 20}


BAND = {"level": 2, "length": 6, "height": 1.2, "thickness": 0.4, "unit_weight": 20}


GABLE = c.Gable(**TOP, eaves=0.5)
LEAVES = c.TwoLeaves(level=0, length=2, height=3, outer_leaf=0.2, inner_leaf=0.3)


def tan(degrees):
    return math.tan(math.radians(degrees))


def period(kappa, height, thickness, gamma=20):
    """Circolare 2019 (C8.7.1.7), with E = 750 MPa."""
    return kappa * height**2 / thickness * math.sqrt(gamma / 750e3 / 9.81)


def beam_period(bottom, top, held, section, masses):
    """By Stodola's iteration on slices of 1 mm. `section` gives the weight per metre and I; `masses` are (P, z)."""
    z = slices(bottom, top)
    weights, inertia = (values + 0 * z for values in section(z))
    weights, shape = weights * 0.001, 1 + 0 * z
    for p, at in masses:
        weights[np.abs(z - at).argmin()] += p * (bottom < at <= top)

    def twice_integrated(values):
        return np.cumsum(np.cumsum(values)) * 1e-6

    for _ in range(12):
        moment = twice_integrated((weights * shape / 0.001)[::-1])[::-1]
        moment -= held * moment[0] * (top - z) / (top - bottom)
        moved = twice_integrated(moment / (750e3 * inertia))
        moved -= held * moved[-1] * (z - bottom) / (top - bottom)
        size = np.abs(moved).max()
        shape = moved / size
    return pytest.approx(2 * math.pi * math.sqrt(size / 9.81), rel=0.02)


def wall_period(bottom, top, held=True):
    """The piers alone give the stiffness of a storey."""

    def section(z):
        t = np.where(z < 3.5, 0.6, 0.4)
        length = 9 - 1.4 * (z > 0.9) * (z < 2.4) - 0.8 * (z > 4.6) * (z < 5.8)
        return 20 * t * length, np.where(z < 3.5, 7.6, 8.2) * t**3 / 12

    return beam_period(bottom, top, held, section, [(62, 3.5), (50, 6.5), (13.2, 2.6), (27, 5)])


def slices(low, high):
    """The middles of slices 1 mm high."""
    return np.arange(low + 0.0005, high, 0.001)


def lumped(weights, *places):
    total = weights.sum() * 0.001
    return (total, *(np.average(place + 0 * weights, weights=weights) for place in places))


def solved(case):
    found = activate(case.chain)
    return found.alpha0, float(found.sums.mass_fraction())


def by_work(moves, work):
    """α0 and e* of weights (P, δx, δy)."""
    p, dx, dy = np.array(moves).T
    return pytest.approx(((p @ dy + work) / (p @ dx), (p @ dx) ** 2 / (p @ dx**2) / p.sum()), rel=2e-5)


def facade(**changed):
    return c.Overturning(**{"level": 0, "length": 4, "storeys": [Panel(4, 0.6), Panel(3, 0.4)]} | changed)


def corner(**changed):
    """With a side wall s thick it weighs 18·3·(0.4·(s + 1.5) + 1.5·s) kN."""
    size = {"level": 0, "storeys": [Panel(3, 0.4)], "angle": 45, "side_angle": 45, "side_thickness": 0.4}
    return c.Corner(**size | changed)
