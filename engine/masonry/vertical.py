"""Walls under vertical load by the simplified method of EN 1996-3 §4.2.2."""

from dataclasses import dataclass

import numpy as np

from engine.guards import Floats, at_least, positive, require, within
from engine.masonry.walls import WallKind, WallTable

TOP_STOREY_PHI = 0.4


@dataclass(frozen=True)
class Loading:
    """What stands on a section: the floors' g and q, summed, in kN/m², and a height of wall in m."""

    permanent: float
    imposed: float
    height: float
    gamma_g: float = 1.35
    gamma_q: float = 1.5

    def forces(self, walls: WallTable, weight_per_height: Floats) -> tuple[Floats, Floats, Floats]:
        """Ng, Nq and NEd of EN 1990 (6.10), in kN and positive in compression, from the walls' weight in kN/m."""
        floor = walls.floor_length * walls.floor_width
        permanent = at_least("g", self.permanent) * floor + weight_per_height * positive("h", self.height)
        imposed = at_least("q", self.imposed) * floor
        design = at_least("γG", self.gamma_g, 1) * permanent + at_least("γQ", self.gamma_q, 1) * imposed
        return permanent, imposed, design


def masonry_factor(walls: WallTable, height: float, rho: float) -> Floats:
    """Φ = 0.85 − 0.0011·(hef/t)², EN 1996-3 §4.2.2.3, with hef = ρ·h from the storey's height in m. At a floor's end
    support hef = h, and Φ is at most 1.3 − lf/8."""
    effective = positive("h", height) * np.where(np.isnan(walls.end_span), within("ρ", rho, 0.3, 1), 1)
    slenderness = effective / np.minimum(walls.thickness, walls.length)
    return np.fmin(0.85 - 0.0011 * slenderness**2, _end_support_limit(walls))


def _end_support_limit(walls: WallTable) -> Floats:
    return 1.3 - walls.end_span / 8


def reduction_factor(walls: WallTable, height: float, rho: float, fd: float) -> Floats:
    """Φ for slenderness and eccentricity, where none is given.

    Masonry follows §4.2.2.3, with hef = ρ·h, and hef = h at a floor's end support. Concrete is taken as plain:
    EN 1992-1-1 (12.11) with l0 = h, the least eccentricity and l0/400, times αcc,pl = 0.8. The limit on the
    slenderness of masonry, EN 1996-1-1 §5.5.1.4, holds for a given Φ too.
    """
    given, end = ~np.isnan(walls.own_phi), ~np.isnan(walls.end_span)
    masonry = walls.of_kind(WallKind.MASONRY)
    effective = positive("h", height) * np.where((end & ~given) | ~masonry, 1, within("ρ", rho, 0.3, 1))
    thickness = np.minimum(walls.thickness, walls.length)
    slenderness = effective / thickness
    require(np.where(masonry, slenderness <= 27, given | (slenderness <= 25)), "hef_t_exceeds_concrete")
    longest = np.minimum(4.5 + 10 * walls.thickness, 7 if positive("fd", fd) > 2.5 else 6)  # §4.2.1.2
    require(given | ((height <= 4) & ~(walls.end_span > longest)), "beyond_simplified_method")
    core = 1 - 2 * (np.maximum(thickness / 30, 0.02) + effective / 400) / thickness
    of_concrete = np.fmin(0.8 * np.minimum(1.14 * core - 0.02 * slenderness, core), _end_support_limit(walls))
    phi = np.where(masonry, masonry_factor(walls, height, rho), of_concrete)
    require(given | (phi > 0), "least_eccentricity_leaves_concrete_wall")
    return np.where(given, walls.own_phi, phi)


def resistance(walls: WallTable, phi: Floats, fd: float, fcd: float) -> Floats:
    """NRd = Φ·A·fd in kN, from MPa. Masonry under 0.1 m² is reduced by 0.7 + 3·A, EN 1996-1-1 (6.3)."""
    masonry = positive("fd", fd) * np.minimum(0.7 + 3 * walls.area, 1)
    return 1000 * phi * walls.area * np.where(walls.of_kind(WallKind.MASONRY), masonry, positive("fcd", fcd))


def top_storey_factor(walls: WallTable, phi: Floats) -> Floats:
    """Φ under the roof, at most 0.4 by EN 1996-3 §4.2.2.3, for the end supports whose Φ is computed; NaN for the other
    walls."""
    return np.where(np.isnan(walls.own_phi) & ~np.isnan(walls.end_span), np.minimum(phi, TOP_STOREY_PHI), np.nan)
