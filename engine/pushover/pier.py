"""Strength, stiffness and drift limits of a masonry pier in its plane.

Lengths in m, forces in kN, strengths and moduli in MPa. Compression is positive. Strengths are means already divided by
the confidence factor. The three `*_law` functions are unguarded, since the frame calls them at every iteration.
"""

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.terms import formula
from engine.constants import KPA
from engine.guards import Floats, at_least, finite, positive, require

STRESS_BLOCK = 0.85
SHEAR_FACTOR = 1.2
SHEAR_AREA = 1 / SHEAR_FACTOR
_TRACE = 1e-9


def bending_law(length: Floats, crushing: Floats, axial: Floats) -> Floats:
    """Mu = (N·l/2)·(1 − N/Nu) in kNm, for 0 ≤ N ≤ Nu."""
    return axial * length / 2 * (1 - axial / crushing)


def cracking_law(tension: Floats, slenderness: Floats, axial: Floats) -> Floats:
    """Vu = (T/b)·√(1 + N/T) in kN, with T = 1.5·τ0·l·t."""
    return np.sqrt(tension * (tension + axial)) / slenderness


def sliding_law(length: Floats, bond: Floats, friction: Floats | float, span: Floats, axial: Floats) -> Floats:
    """The V that solves V = bond·l' + μ·N with l' = 3·(l/2 − V·H0/N) ≤ l. `bond` is fv0·t in kN/m."""
    whole = bond * length + friction * axial
    pressed = axial + _TRACE
    return np.minimum(whole, (whole + bond * length / 2) * pressed / (pressed + 3 * bond * span))


def _compression(axial: ArrayLike) -> Floats:
    force = finite("N", axial)
    require(force >= 0, "pier_in_tension")
    return force


def crushing_force(length: ArrayLike, thickness: ArrayLike, fm: ArrayLike) -> Floats:
    """Nu = 0.85·fm·l·t in kN."""
    return STRESS_BLOCK * KPA * positive("fm", fm) * positive("l", length) * positive("t", thickness)


@formula("KW_PIER_MU")
def bending_strength(length: ArrayLike, thickness: ArrayLike, axial: ArrayLike, fm: ArrayLike) -> Floats:
    """Mu in kNm: Kožul et al. (2)."""
    crushing, force = crushing_force(length, thickness, fm), _compression(axial)
    require(force <= crushing * (1 + 1e-12), "pier_crushes")
    return np.maximum(bending_law(positive("l", length), crushing, force), 0)


def shear_factor(length: ArrayLike, height: ArrayLike) -> Floats:
    """b = h/l, held between 1 and 1.5."""
    return np.clip(positive("h", height) / positive("l", length), 1.0, 1.5)


@formula("KW_PIER_VU")
def cracking_strength(
    length: ArrayLike, thickness: ArrayLike, height: ArrayLike, axial: ArrayLike, tau0: ArrayLike
) -> Floats:
    """Vu in kN at diagonal cracking, after Turnšek and Čačovič: Kožul et al. (3)."""
    tension = 1.5 * KPA * positive("τ0", tau0) * positive("l", length) * positive("t", thickness)
    return cracking_law(tension, shear_factor(length, height), _compression(axial))


@formula("KW_PIER_SLIDING", printed=False)
def sliding_strength(
    length: ArrayLike,
    thickness: ArrayLike,
    span: ArrayLike,
    axial: ArrayLike,
    fv0: ArrayLike,
    friction: ArrayLike = 0.4,
    limit: ArrayLike | None = None,
) -> Floats:
    """V = (fv0 + μ·σ)·l'·t in kN on the compressed length l', EN 1998-3 C.4.3.1. `limit` caps the bracket."""
    size, width = positive("l", length), KPA * positive("t", thickness)
    lever, force = positive("H0", span), _compression(axial)
    strength = sliding_law(size, at_least("fv0", fv0) * width, at_least("μ", friction), lever, force)
    if limit is None:
        return strength
    return np.minimum(strength, sliding_law(size, positive("fv,lim", limit) * width, 0.0, lever, force))


@formula("KW_PIER_STIFFNESS")
def lateral_stiffness(
    length: ArrayLike, thickness: ArrayLike, height: ArrayLike, span: ArrayLike, e_mod: ArrayLike, g_mod: ArrayLike
) -> Floats:
    """V over the top displacement in kN/m, of a Timoshenko pier fixed at its base whose moment is zero at H0."""
    size, rise = positive("l", length), positive("h", height)
    area, lever = size * positive("t", thickness), finite("H0", span)
    require(lever >= rise / 2 * (1 - 1e-12), "shear_span_too_short")
    in_bending = 2 * rise**2 * (3 * lever - rise) / (positive("E", e_mod) * size**2)
    in_shear = SHEAR_FACTOR * rise / positive("G", g_mod)
    return KPA * area / (in_bending + in_shear)
