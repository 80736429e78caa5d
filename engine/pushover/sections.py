"""Stiffness, strength and drift limits of each kind of member, from its size, its masonry and its strengthening."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.concrete.materials import STEEL_MODULUS
from engine.constants import KPA
from engine.model import Device, Measure, Settings
from engine.pushover.members import NONE, Kind, Member
from engine.pushover.mesh import SLIVER, Box, Panel, demand
from engine.pushover.pier import SHEAR_AREA, STRESS_BLOCK

HORIZONTAL_STRENGTH = 0.5
"""The masonry's compressive strength along its courses, as a share of fm."""

_STRUT = 0.4
_COVER = 0.04


def _beam(kind: Kind, length: float, depth: float, width: float, e_mod: float, g_mod: float) -> Member:
    """A Timoshenko beam of rectangular section, without strength."""
    flexural, shear = KPA * e_mod * width * depth**3 / 12, KPA * g_mod * SHEAR_AREA * width * depth
    sway = 1 / (length / (3 * flexural) + 4 / (shear * length))
    return Member(kind, length, sway_stiffness=sway, bending_stiffness=flexural / length, longest_span=length)


def _masonry(kind: Kind, length: float, depth: float, panel: Panel, settings: Settings) -> Member:
    moduli = (settings.cracked * modulus for modulus in (panel.material.e_mod, panel.material.g_mod))
    return _beam(kind, length, depth, panel.wall.thickness, *moduli)


def _concrete(measure: Measure) -> tuple[float, float, float]:
    return measure.width or 0.0, measure.depth or 0.0, measure.fc or 0.0


def _concrete_shear(measure: Measure) -> float:
    """vmin·b·d of EN 1992-1-1 (6.2b), in kN: no stirrups are counted."""
    width, depth, fc = _concrete(measure)
    effective = max(depth - _COVER, depth / 2)
    return KPA * 0.035 * math.pow(min(1 + math.sqrt(0.2 / effective), 2), 1.5) * math.sqrt(fc) * width * effective


def measures_at(panel: Panel, box: Box, kind: Device) -> Sequence[Measure]:
    """Tie-columns hold for a pier whose middle they cover. A tie or ring beam must span the whole of a spandrel."""
    places = (box.middle,) if kind is Device.TIE_COLUMNS else (box.s0 + SLIVER / 2, box.s1 - SLIVER / 2)
    return [measure for measure in panel.measures if measure.kind is kind and all(map(measure.covers, places))]


def pier(panel: Panel, box: Box, top: float, settings: Settings, confidence: float) -> Member:
    """`top` is the height of the wall's top. Tie-columns stand at both ends of a pier (EN 1996-1-1 §6.9)."""
    material, thickness = panel.material, panel.wall.thickness
    area, strength = box.width * thickness, KPA / confidence
    crushing = STRESS_BLOCK * material.fm * strength * area
    columns = measures_at(panel, box, Device.TIE_COLUMNS)
    demand(
        len(columns) <= 1 and all(2 * (column.depth or 0) <= box.width + 1e-9 for column in columns),
        panel.wall.name,
        panel.storey,
        "no_room_for_tie_columns",
        s0=box.s0,
    )
    steel = sum(column.yield_force for column in columns)
    return replace(
        _masonry(Kind.PIER, box.height, box.width, panel, settings),
        axial_stiffness=KPA * settings.cracked * material.e_mod * area / box.height,
        least_axial=-steel,
        most_axial=crushing,
        depth=box.width,
        crushing=crushing,
        steel=steel,
        steel_arm=sum(box.width - (column.depth or 0) for column in columns) / 2,
        shear=2 * sum(map(_concrete_shear, columns)),
        tension=1.5 * material.tau0 * strength * area,
        slenderness=min(max(box.height / box.width, 1.0), 1.5),
        bond=NONE if material.fv0 is None else material.fv0 * strength * thickness,
        bond_limit=NONE if material.fv_limit is None else material.fv_limit * strength * thickness,
        friction=material.friction / confidence,
        longest_span=top - box.z0,
        shear_drift=settings.collapse * settings.shear_drift,
        least_drift=settings.collapse * settings.least_drift,
        most_drift=settings.collapse * settings.most_drift,
        drift_per_span=settings.collapse * settings.bending_drift / box.width,
    )


def spandrel(panel: Panel, box: Box, settings: Settings, confidence: float) -> Member:
    """It bends as a strut against the tie force Hp ≤ 0.4·fh·h·t; prestress raises its strength in shear.

    A ring beam lends half of its steel as the tie, and bends with the other half.
    """
    material, area = panel.material, box.height * panel.wall.thickness
    strength, ties = KPA / confidence, measures_at(panel, box, Device.TIE)
    squash = HORIZONTAL_STRENGTH * material.fm * strength * area
    steel = sum(tie.yield_force for tie in ties)
    steel += sum(beam.yield_force / 2 for beam in measures_at(panel, box, Device.RING_BEAM))
    strut = min(steel, _STRUT * squash)
    moment = strut * box.height / 2 * (1 - strut / (STRESS_BLOCK * squash))
    moment = max(moment, material.ft * strength * area * box.height / 6)
    cohesion, prestress = material.tau0 * strength * area, min(sum(tie.prestress for tie in ties), strut)
    return replace(
        _masonry(Kind.SPANDREL, box.width, box.height, panel, settings),
        moment=moment,
        shear=cohesion * math.sqrt(1 + prestress / (1.5 * cohesion)),
        shear_drift=settings.collapse * settings.spandrel_shear_drift,
        most_drift=settings.collapse * settings.spandrel_drift if moment else NONE,
    )


def ring_beam(measure: Measure, span: float, settings: Settings) -> Member:
    """Over an opening, beside the spandrel. Ecm = 22·(fc/10)^0.3 GPa: EN 1992-1-1 table 3.1."""
    width, depth, fc = _concrete(measure)
    modulus = settings.cracked * 22_000 * (fc / 10) ** 0.3
    force = min(measure.yield_force / 2, 0.3 * KPA * fc * width * depth)
    return replace(
        _beam(Kind.RING_BEAM, span, depth, width, modulus, modulus / 2.4),
        moment=force * max(depth - 2 * _COVER, depth / 3),
        shear=_concrete_shear(measure),
        shear_drift=settings.collapse * settings.spandrel_shear_drift,
        most_drift=settings.collapse * settings.spandrel_drift,
    )


def bar(measure: Measure, length: float) -> Member:
    """A diagonal that carries tension only."""
    stiffness = STEEL_MODULUS * measure.area / 10 / length
    return Member(Kind.BAR, length, stiffness, least_axial=-measure.yield_force, prestress=measure.prestress)


def bond(panels: Sequence[Panel], distance: float, settings: Settings, confidence: float) -> Member:
    """The vertical joint of two walls over a storey, with piers `distance` apart along them. It slips at τ0·t·h."""
    thickness = min(panel.wall.thickness for panel in panels)
    area = thickness * panels[0].outline.height
    strength = KPA * min(panel.material.tau0 for panel in panels) / confidence * area
    modulus = KPA * settings.cracked * min(panel.material.g_mod for panel in panels)
    return Member(Kind.BOND, 1.0, modulus * area / max(distance, thickness), least_axial=-strength, most_axial=strength)
