"""The scan itself: every candidate goes through the rigid-body solver and the linear check, and the worst are kept."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.codes.en1998_1_spectrum import LONGEST_PERIOD
from engine.guards import Floats, require
from engine.kinematics.activation import activate, ratio_per_alpha
from engine.kinematics.catalogue.tops import Parapet, cantilever_period
from engine.kinematics.catalogue.vibration import PINNED, own_period
from engine.kinematics.chain import Case
from engine.scan.candidates import Candidate, Candidates
from engine.scan.parts import Part, Survey
from engine.scan.settings import ScanSettings
from engine.scan.stated import require_walls
from engine.seismic.building import Building
from engine.solids.blocks import Role, seismic_level
from engine.solids.chains import chain
from engine.solids.meshes import union
from engine.solids.model import Model, Solid

ASSESSED = 0.95
"""A solid counts as assessed if at least this share of it lies in the parts that were."""
_LEAST_PIECE, _THINNEST_PIECE = 0.05, 0.03
"""m³ and m. A piece of this size that was left out is listed, however large its solid."""


@dataclass(frozen=True, eq=False)
class Finding:
    """`level` is the z of ψ = z/H. `flips`: it reaches the `target`, but not if e* counts only what moves."""

    candidate: Candidate
    level: float
    own_period: float
    alpha0: float
    ratio: float
    flips: bool
    target: float = 1.0

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts the failing first, then those that pass by one reading of e* only."""
        return 0 if self.ratio < self.target else 1 if self.flips else 2, round(self.ratio, 9)


@dataclass(frozen=True, eq=False)
class Unassessed:
    """A solid with its assessed `share`, and the largest piece left of it: m³, and the file's coordinates."""

    solid: Solid
    share: float
    volume: float
    centroid: Floats


@dataclass(frozen=True)
class Scan:
    """`governing` has each part's worst finding, the worst first. `weakest_shown`: none hides a lower ratio."""

    governing: Sequence[Finding]
    tried: Counter[str]
    unassessed: Sequence[Unassessed]
    weakest_shown: bool = False


def _own_period(candidate: Candidate, building: Building) -> float:
    """Of a free-standing part, or of an unbonded wall in bending: NTC 2018 raises the demand on what can vibrate."""
    blocks = candidate.blocks
    if blocks.middle and blocks.held and not candidate.bonded:
        height, thickness = blocks.held.z - blocks.hinge.z, max(blocks.middle.x - blocks.hinge.x, _THINNEST_PIECE)
        return min(own_period(PINNED, height, thickness, building.unit_weight, Parapet.modulus), LONGEST_PERIOD)
    if not candidate.part.levels or Role.BLOCK not in candidate.blocks.pieces:
        return 0.0
    low, _, bottom, high, _, top = candidate.blocks.pieces[Role.BLOCK].shape.bounding_box()
    return min(cantilever_period(top - bottom, high - low, building.unit_weight, Parapet.modulus), LONGEST_PERIOD)


def judge(candidate: Candidate, model: Model, building: Building, datum: float | None) -> Finding:
    """`datum` is in the file's coordinates."""
    level = seismic_level(candidate.blocks.hinge.z, model, building.height, datum)
    period = _own_period(candidate, building)
    case = Case(chain(candidate.blocks, building.unit_weight), level, own_period=period, crushing=False)
    solved = activate(case.chain)
    ratio = solved.alpha0 * ratio_per_alpha(case, solved, building)
    moving = 1.0 if building.moving_only else float(solved.sums.moving_weight / solved.sums.weight)
    flips = ratio * moving < building.target <= ratio
    return Finding(candidate, level, case.own_period, solved.alpha0, ratio, flips, building.target)


def _unassessed(model: Model, parts: Sequence[Part], lowest: float) -> list[Unassessed]:
    shapes = [part.shape.trim_by_plane((0, 0, 1), max(lowest, model.base - 1)) for part in parts]
    boxes, found = np.array([shape.bounding_box() for shape in shapes]), []
    for solid, box in zip(model.solids, model.boxes, strict=True):
        near = np.flatnonzero((boxes[:, :3] < box[3:]).all(axis=1) & (boxes[:, 3:] > box[:3]).all(axis=1))
        left = solid.shape - union([shapes[n] for n in near])
        pieces = [
            piece
            for piece in left.decompose()
            if piece.volume() > max(_LEAST_PIECE, _THINNEST_PIECE * piece.surface_area() / 2)
        ]
        if (share := 1 - left.volume() / solid.volume) < ASSESSED or pieces:
            largest = max(pieces, key=lambda piece: piece.volume(), default=left)
            found.append(Unassessed(solid, max(share, 0.0), *model.measure(largest)))
    return found


def _require_used(settings: ScanSettings, used: set[str]) -> None:
    stated = [("ties", tie.level, {f"tie{n}"}) for n, tie in enumerate(settings.ties, start=1)]
    stated += [("loads", floor.level, {f"load{n}", f"thrust{n}"}) for n, floor in enumerate(settings.loads, start=1)]
    for table, level, keys in stated:
        require(bool(keys & used), "level_meets_no_wall", table=table, level=level)


def scan(
    model: Model,
    building: Building,
    settings: ScanSettings | None = None,
    datum: float | None = None,
    progress: Callable[[int, int, int], None] = lambda *_: None,
    watch: Callable[[Finding], None] = lambda _: None,
) -> Scan:
    """`progress` is told the steps done, their number, and the candidates so far. `watch` sees every finding."""
    settings = settings or ScanSettings()
    survey = Survey(model, settings, building.unit_weight)
    require_walls(settings, survey)
    worst: dict[Part, Finding] = {}
    least: dict[Part, float] = {}
    tried = Counter[str]()

    def keep(candidate: Candidate) -> float:
        finding = judge(candidate, model, building, datum)
        tried[candidate.part.name] += 1
        if candidate.part not in worst or finding.severity < worst[candidate.part].severity:
            worst[candidate.part] = finding
        least[candidate.part] = min(finding.ratio, least.get(candidate.part, finding.ratio))
        watch(finding)
        return finding.ratio

    candidates = Candidates(survey, settings, float(model.origin[2]), keep)
    steps = len(survey.walls) + len(survey.standing)
    for done, exposed in enumerate(survey.walls, start=1):
        candidates.try_wall(exposed)
        progress(done, steps, tried.total())
    for done, part in enumerate(survey.standing, start=len(survey.walls) + 1):
        candidates.try_whole(part)
        progress(done, steps, tried.total())
    require(bool(worst), "no_wall_found")
    _require_used(settings, candidates.used)
    ranked = sorted(worst.values(), key=lambda finding: (round(finding.ratio, 9), finding.candidate.part.name))
    weakest_shown = all(finding.ratio <= least[part] + 1e-9 for part, finding in worst.items())
    return Scan(ranked, tried, _unassessed(model, list(worst), candidates.lowest), weakest_shown)
