"""Concrete and reinforcement, §3.1 and §3.2."""

import math

import numpy as np

from engine.checks.terms import formula
from engine.guards import Floats, at_least, positive, within

STEEL_MODULUS = 200_000.0
PEAK_STRAIN, ULTIMATE_STRAIN = 0.002, 0.0035

MESHES = (131, 188, 226, 257, 283, 335, 385, 424, 503, 636, 785)
"""Welded Q and R meshes, named by their main steel in mm²/m."""


def strength_class(fck: float) -> Floats:
    """fck in MPa, refused outside the classes C12/15 to C50/60."""
    return within("fck", fck, 12, 50)


@formula("KW_FCTM")
def tensile_strength(fck: float) -> Floats:
    """fctm in MPa, EN 1992-1-1 table 3.1."""
    return 0.3 * strength_class(fck) ** (2 / 3)


@formula("KW_ECM")
def secant_modulus(fck: float) -> Floats:
    """Ecm in MPa, EN 1992-1-1 table 3.1."""
    return 22_000 * ((strength_class(fck) + 8) / 10) ** 0.3


def relative_stress(strain: Floats) -> Floats:
    """σc/fcd of the parabola and rectangle, (3.17). Compression is positive."""
    return 1 - (1 - np.clip(strain / PEAK_STRAIN, 0, 1)) ** 2


def bar_area(diameter_mm: float) -> float:
    """The section of one bar in cm²."""
    return math.pi * float(positive("Ø", diameter_mm)) ** 2 / 400


def lightest_mesh(needed: float) -> int:
    """The first mesh with `needed` cm²/m, or else the heaviest."""
    return next((mesh for mesh in MESHES if mesh >= 100 * at_least("As", needed)), MESHES[-1])


@formula("KW_RC_MESH", printed=False)
def mesh_steel(needed: float) -> float:
    """The main steel of the `lightest_mesh`, in cm²/m."""
    return lightest_mesh(needed) / 100
