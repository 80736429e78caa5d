"""How rigid floors share a horizontal force among the walls (Gotovac 2016, §5.3.2; EN 1998-1 §4.3.2)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.guards import Floats, at_least, finite, positive, require
from engine.masonry.walls import Direction, WallTable

ACCIDENTAL_ECCENTRICITY = 0.05
OTHER_DIRECTION = 0.3


def wall_stiffness(
    length: ArrayLike, thickness: ArrayLike, height: float, e_mod: ArrayLike, g_mod: ArrayLike, alpha: float = 3.33
) -> Floats:
    """K = G·A/(1.2·h·(1 + α·(G/E)·(h/L)²)) in kN/m, from MPa. α is 3.33 for a cantilever, 0.83 with both ends fixed."""
    span, h, shear = positive("L", length), positive("h", height), positive("G", g_mod)
    bending = at_least("α", alpha) * shear / positive("E", e_mod) * (h / span) ** 2
    return 1000 * shear * span * positive("t", thickness) / (1.2 * h * (1 + bending))


def opening_factor(walls: WallTable) -> Floats:
    """k1 = 1 − Σo/(0.85·L), Gotovac (2016) §5.3.2. A wall that is open over 85% of its length takes no force."""
    return np.maximum(1 - walls.openings / (0.85 * walls.length), 0)


def direct_shares(walls: WallTable, stiffness: Floats) -> Floats:
    """Each wall's part of the force along it. They add up to 1 in each direction."""
    shares = np.zeros_like(stiffness)
    for direction in Direction:
        own = walls.bracing(direction)
        require(stiffness[own].sum() > 0, "no_wall_resists_forces", value=direction.value)
        shares[own] = stiffness[own] / stiffness[own].sum()
    return shares


@dataclass(frozen=True)
class Torsion:
    """The centre of stiffness in m, J = ΣK·r² in kNm, and each wall's force under a unit torque, K·r/J."""

    x: float
    y: float
    inertia: float
    per_torque: Floats


def torsion(walls: WallTable, stiffness: Floats) -> Torsion | None:
    """`None` if no wall has a position. A wall along x needs its y, and one along y its x."""
    along_x, along_y = walls.bracing(Direction.X), walls.bracing(Direction.Y)
    if np.isnan([walls.x, walls.y]).all():
        return None
    offset = np.where(along_x, walls.y, np.where(along_y, walls.x, 0))
    require(~np.isnan(offset), "position_every_wall_none")
    moments = direct_shares(walls, stiffness) * offset
    x, y = float(moments[along_y].sum()), float(moments[along_x].sum())
    arm = np.where(along_x, offset - y, np.where(along_y, offset - x, 0))
    inertia = float((stiffness * arm**2).sum())
    require(inertia > 1e-6 * stiffness.sum(), "walls_lines_meet_one_point")
    return Torsion(x, y, inertia, stiffness * arm / inertia)


def both_directions(in_x: Floats, in_y: Floats) -> Floats:
    """The worse of 100% of one effect with 30% of the other, EN 1998-1 §4.3.3.5.1. Both are magnitudes."""
    return np.maximum(in_x + OTHER_DIRECTION * in_y, in_y + OTHER_DIRECTION * in_x)


def torsion_effects(
    walls: WallTable, shares: Floats, twist: Torsion, action: tuple[float, float], mass: ArrayLike, plan: ArrayLike
) -> Floats:
    """Each wall's shear or moment under the building's `action` in x and y, with torsion.

    The centre of `mass` is moved by ±5% of the `plan` size, and the directions are combined as 100% and 30%
    (§4.3.3.5.1). Torsion never relieves a wall.
    """
    centre, size = finite("xm, ym", mass), positive("Lx, Ly", plan)
    effects = []
    for direction, total, across, origin in zip(Direction, action, (1, 0), (twist.y, twist.x), strict=True):
        own = shares * walls.bracing(direction)
        arms = centre[across] - origin + ACCIDENTAL_ECCENTRICITY * size[across] * np.array([[-1.0], [1.0]])
        effects.append(total * np.maximum(np.abs(own + twist.per_torque * arms).max(axis=0), own))
    return both_directions(*effects)
