"""The ties that bring a wall to a target ratio in the linear check, and their bars and anchor plates."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.constants import KPA
from engine.guards import at_least, positive
from engine.kinematics.activation import Activation, activate, case_ratio, check_case, ratio_per_alpha
from engine.kinematics.chain import Case
from engine.kinematics.linear import LinearCheck
from engine.rules import check_fields
from engine.seismic.building import Building

BARS = (12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)
"""Diameters in mm."""
SMALLEST_PLATE, PLATE_STEP = 0.15, 0.05
LARGEST_BAR, LARGEST_PLATE = 32, 0.6
"""What can be built: a diameter in mm, and a side in m."""
_ROUND_OFF = 1e-9

RULES = {
    "target": ">0; optional; usual 0.3..2",
    "count": ">=1; whole; usual 1..20",
    "fy": ">0; usual 150..900",
    "fv": ">0; usual 0.01..0.5",
    "fc": ">0; usual 0.2..15",
    "depth": ">0; optional; usual 0.1..4",
}


@dataclass(frozen=True)
class TieDesign:
    """The `target` ratio, by default the building's; the `count` of ties at each level; design strengths in MPa.

    The defaults of `fv` and `fc` are placeholders. The highest tie stands `depth` below the top, in m; by default where
    its plate has room.
    """

    target: float | None = None
    count: int = 2
    fy: float = 235.0
    fv: float = 0.05
    fc: float = 1.0
    depth: float | None = None

    def __post_init__(self) -> None:
        check_fields(self, RULES)

    @property
    def has_placeholders(self) -> bool:
        return self.fv == TieDesign.fv or self.fc == TieDesign.fc


def tied(case: Case, ties: Mapping[str, float]) -> Case:
    """The case with forces, in kN by name, at its anchors."""
    added = [anchor.tie(ties.get(anchor.name, 0.0)) for anchor in case.anchors]
    return replace(case, chain=replace(case.chain, forces=[*case.chain.forces, *added]))


def _lacking_work(case: Case, solved: Activation, building: Building, target: float) -> float:
    """In kNm for the virtual motion: ties change neither e* nor the demand, so it is (α_target − α0)·ΣP·δx."""
    needed = target / ratio_per_alpha(case, solved, building)
    shortfall = needed - solved.alpha0
    return shortfall * float(solved.sums.p_dx) if shortfall > _ROUND_OFF * needed else 0.0


def _helping_anchors(case: Case, solved: Activation) -> dict[str, float]:
    """By name, the travel of the first anchors that the motion stretches. Their ties are the chain's last forces."""
    travels = solved.travel[len(case.chain.forces) :]
    stretched = [
        (anchor.name, float(travel)) for anchor, travel in zip(case.anchors, travels, strict=True) if travel > 0
    ]
    return dict(stretched[: case.sharing])


def required_ties(cases: Sequence[Case], building: Building, target: float) -> dict[str, float]:
    """The force to add at each anchor, in kN, taking the cases in the order given: the highest hinge first.

    What a case lacks, with the ties found so far, is made up by equal forces at its helping anchors. A case whose
    anchors do not move cannot be helped, and `worst_after` shows it.
    """
    positive("target", target)
    ties = {anchor.name: 0.0 for case in cases for anchor in case.anchors}
    for case in cases:
        solved = activate(tied(case, ties).chain)
        lacking = _lacking_work(case, solved, building, target)
        travels = _helping_anchors(case, solved)
        for name in travels:
            ties[name] += lacking / sum(travels.values())
    return ties


def worst_after(cases: Sequence[Case], building: Building, ties: Mapping[str, float]) -> LinearCheck:
    """The check of the case that governs once the ties are in."""
    mended = [tied(case, ties) for case in cases]
    weakest = min(mended, key=lambda case: case_ratio(case, building))
    return check_case(weakest, building)


def bar_strength(diameter: float, fy: float, pi: float = math.pi) -> float:
    """As·fy in kN, for a diameter in mm and fy in MPa."""
    return fy * pi * diameter**2 / (4 * KPA)


def punching_strength(a: float, b: float, thickness: float, fv: float) -> float:
    """In kN, of a plate a by b, on the perimeter t/2 around it. Lengths in m, and fv in MPa."""
    perimeter = 2 * (a + b + 2 * thickness)
    return KPA * fv * thickness * perimeter


def bearing_strength(a: float, b: float, fc: float) -> float:
    """In kN, of the masonry under a plate a by b in m, with fc in MPa."""
    return KPA * fc * a * b


def plate_thickness(force: float, fy: float) -> Any:
    """In mm, for one tie's force in kN and fy in MPa. Each half is a cantilever, with M = F/8 on a unit width."""
    moment = 1000 * force / 8
    return np.sqrt(6 * moment / fy)


def bar_diameter(force: float, fy: float) -> float:
    """The smallest bar, in mm, that carries `force` in kN at `fy` in MPa; beyond the usual sizes, whole millimetres."""
    area = KPA * float(at_least("F", force) / positive("fy", fy))
    needed = math.sqrt(4 * area / math.pi)
    return float(next((bar for bar in BARS if bar >= needed), math.ceil(needed)))


def plate_side(force: float, thickness: float, fv: float, fc: float) -> float:
    """The smallest square plate, in m and in steps of 5 cm, that neither punches through the wall nor crushes it."""
    load, t = float(at_least("F", force)) / KPA, float(positive("t", thickness))
    against_punching = load / (4 * float(positive("fv", fv)) * t) - t
    against_crushing = math.sqrt(load / float(positive("fc", fc)))
    steps = math.ceil(max(against_punching, against_crushing) / PLATE_STEP - _ROUND_OFF)
    return max(round(steps * PLATE_STEP, 2), SMALLEST_PLATE)


def tie_strengths(
    diameter: float, fy: float, a: float, b: float, thickness: float, fv: float, fc: float
) -> tuple[float, float, float]:
    """Against the bar's yielding, punching and bearing, in kN. A tie holds the least."""
    positive("Ø, fy, a, b, t, fv, fc", (diameter, fy, a, b, thickness, fv, fc))
    return bar_strength(diameter, fy), punching_strength(a, b, thickness, fv), bearing_strength(a, b, fc)
