"""Walls under an earthquake in their own plane: shear, compression zone and tie-column steel."""

from dataclasses import astuple, dataclass, replace

import numpy as np

from engine.concrete.shear import concrete_resistance
from engine.constants import KPA
from engine.guards import Floats, at_least, positive, require
from engine.masonry.strength import shear_strength
from engine.masonry.walls import Construction, WallKind, WallTable

HOPELESS = 9.99
"""The utilisation of a wall that has a load and no resistance."""


@dataclass(frozen=True)
class Strengths:
    """MPa, with the partial factors of the seismic situation. `own_fvk` replaces fvk0 + 0.4·σd."""

    fk: float
    fvk0: float
    fvk_limit: float
    gamma_m: float
    fyd: float
    fck: float
    gamma_c: float
    own_fvk: float | None = None

    def __post_init__(self) -> None:
        at_least("γM", self.gamma_m, 1)
        at_least("γc", self.gamma_c, 1)
        positive("fk", self.fk)
        positive("fyd", self.fyd)


@dataclass(frozen=True)
class Model:
    """`tie` is a tie-column's size along the wall, m. Without `net`, openings do not weaken the wall."""

    construction: Construction
    tie: float
    net: bool = True
    concrete_as_masonry: bool = False


@dataclass(frozen=True)
class InPlane:
    """kN, m, MPa and cm². `steel` is for each end of the wall, and negative where no tension arises."""

    lever: Floats
    fvk: Floats
    shear_resistance: Floats
    compression: Floats
    compression_resistance: Floats
    steel: Floats


@dataclass(frozen=True)
class _Section:
    """In m: the effective depth to the far tie-column, and the length that is left between the openings."""

    depth: Floats
    solid: Floats


def utilisation(effect: Floats, resistance: Floats) -> Floats:
    """Effect over resistance, both magnitudes in one unit, up to `HOPELESS`."""
    out = np.where(effect > 0, HOPELESS, 0.0)
    return np.minimum(np.divide(effect, resistance, out=out, where=resistance > 0), HOPELESS)


def least_tie_steel(walls: WallTable, tie: float) -> Floats:
    """cm²: 3 cm² and 1% of a tie-column `tie` m long, EN 1998-1 §9.5.3."""
    return np.maximum(3.0, 100 * tie * walls.thickness)


def most_tie_steel(walls: WallTable, tie: float) -> Floats:
    """cm²: 4% of a tie-column `tie` m long, EN 1992-1-1 §9.5.2(3)."""
    return 400 * tie * walls.thickness


def _fvk(strengths: Strengths, stress: Floats) -> Floats:
    if strengths.own_fvk is not None:
        return np.full_like(stress, positive("fvk", strengths.own_fvk))
    return shear_strength(strengths.fvk0, stress, strengths.fvk_limit)


def _stress(axial: Floats, area: Floats) -> Floats:
    """MPa, and 0 where no area is left."""
    return np.divide(axial, KPA * area, out=np.zeros_like(axial), where=area > 0)


def _confined(walls: WallTable, section: _Section, axial: Floats, moment: Floats, strengths: Strengths) -> InPlane:
    """The whole length takes shear, EN 1996-1-1 §6.9.2. The moment is a couple at z = 0.8·d, whose compression bears
    on a zone z/2 long, Gotovac (2016) §5.3.2."""
    area = walls.thickness * section.solid
    fvk = _fvk(strengths, _stress(axial, area))
    lever = 0.8 * section.depth
    couple = moment / lever
    zone = np.minimum(lever, section.solid) / 2
    return InPlane(
        lever=lever,
        fvk=fvk,
        shear_resistance=KPA * fvk * area / strengths.gamma_m,
        compression=couple + axial / 2,
        compression_resistance=KPA * zone * walls.thickness * strengths.fk / strengths.gamma_m,
        steel=10 * (couple - axial / 2) / strengths.fyd,
    )


def _unreinforced(walls: WallTable, section: _Section, axial: Floats, moment: Floats, strengths: Strengths) -> InPlane:
    """Only the compressed length 3·(L/2 − e) takes shear, EN 1996-1-1 §6.2, and NEd bears on a block L − 2·e long."""
    area = walls.thickness * section.solid
    eccentricity = moment / axial
    block_share = np.maximum(1 - 2 * eccentricity / walls.length, 0)
    compressed_area = area * np.minimum(1.5 * block_share, 1)
    fvk = _fvk(strengths, _stress(axial, compressed_area))
    no_steel = np.full_like(axial, np.nan)
    return InPlane(
        lever=no_steel,
        fvk=fvk,
        shear_resistance=KPA * fvk * compressed_area / strengths.gamma_m,
        compression=axial,
        compression_resistance=KPA * block_share * area * strengths.fk / strengths.gamma_m,
        steel=no_steel,
    )


def _concrete(walls: WallTable, section: _Section, axial: Floats, moment: Floats, strengths: Strengths) -> InPlane:
    """The couple of a confined wall on fcd, and VRd,c of EN 1992-1-1 (6.2b) without shear reinforcement."""
    as_concrete = replace(strengths, fk=strengths.fck, gamma_m=strengths.gamma_c)
    stress = _stress(axial, walls.thickness * section.solid)
    without_openings = concrete_resistance(walls.thickness, section.depth, 0, strengths.fck, strengths.gamma_c, stress)
    return replace(
        _confined(walls, section, axial, moment, as_concrete),
        fvk=np.full_like(axial, np.nan),
        shear_resistance=without_openings * section.solid / walls.length,
    )


def check(walls: WallTable, axial: Floats, moment: Floats, strengths: Strengths, model: Model) -> InPlane:
    """Resistances under NEd in kN, compression positive, and the magnitude of MEd in kNm.

    A wall is confined, unreinforced or of concrete. A pier too short to hold a tie-column counts as unreinforced.
    """
    axial, moment = positive("NEd", axial), at_least("MEd", moment)
    is_short = walls.length <= positive("tie", model.tie)
    require(~(is_short & walls.of_kind(WallKind.CONCRETE)), "concrete_wall_no_longer_tie")
    is_concrete = ~walls.of_kind(WallKind.MASONRY) & (not model.concrete_as_masonry)
    lacks_ties = is_short | (model.construction is Construction.UNREINFORCED)
    section = _Section(
        depth=np.maximum(walls.length - model.tie / 2, walls.length / 2),
        solid=np.minimum(walls.area / walls.thickness, walls.length) if model.net else walls.length,
    )
    concrete, unreinforced, confined = (
        np.array(astuple(kind(walls, section, axial, moment, strengths)))
        for kind in (_concrete, _unreinforced, _confined)
    )
    return InPlane(*np.select([is_concrete, lacks_ties], [concrete, unreinforced], confined))
