"""Pushing the frame to a 20% loss of strength or a local collapse, in the 24 cases of EN 1998-1 §4.3.3.4.2."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from engine.codes.en1998_3 import RESIDUAL
from engine.guards import Floats, InputError
from engine.model import Diaphragm
from engine.pushover.cases import Case, Outcome
from engine.pushover.equations import matrix_of
from engine.pushover.frame import Frame
from engine.pushover.members import Flags, Kind
from engine.pushover.mesh import demand, fault
from engine.pushover.n2 import equivalent_system
from engine.pushover.solver import History, Solver, State
from engine.text import Text

FARTHEST = 0.03
"""An analysis ends at this share of the building's height."""

_SHORTEST, _LONGEST, _GROWTH = 2e-5, 2e-4, 0.2
"""A step is a share of the way already gone, within these shares of the height."""

_AT_LIMIT, _PAST_LIMIT = 0.99, 1.002
_FINEST, _MOST_STEPS = 32, 5000


@dataclass(frozen=True)
class Increment:
    """A balanced state. `damage` flags the members that have yielded in bending, yielded in shear, and failed."""

    state: State
    history: History
    damage: Flags
    usage: Floats
    """Each member's drift over its limit."""


@dataclass(frozen=True)
class Result:
    """The curve in m and kN, with m* and Γ. The displacement is the mean of the top level's masses.

    `sways` holds each panel's relative displacement just before the end. `damage` is 3 × parts: the displacement at
    which each yields in bending, yields in shear and fails, or infinity.
    """

    outcome: Outcome
    displacement: Floats
    shear: Floats
    mass: float
    gamma: float
    sways: Floats
    damage: Floats
    imbalance: float
    """The greatest force or moment left unbalanced in any step."""


class Pushover:
    """A frame settled under gravity, from which any case can be pushed. `fineness` divides the steps."""

    def __init__(self, frame: Frame, fineness: float = 1.0) -> None:
        self.frame, self.solver, self._fineness = frame, Solver(frame), fineness
        self._each = self.solver.members.each
        self._height = frame.building.levels[-1]
        places = {id(panel): index for index, panel in enumerate(frame.panels)}
        self._panel = np.array([places[id(part.panel)] for part in frame.parts])
        self._sways = matrix_of([frame.storey_sway(panel) for panel in frame.panels], frame.size)
        self._flexible = any(storey.floor is Diaphragm.FLEXIBLE for storey in frame.building.stack)
        self.settled = self._settle()

    def _settle(self) -> Increment:
        """Gravity and prestress. Bars are stressed on the loaded building, and only then locked."""
        each, solver = self._each, self.solver
        bounds, bars = np.array([each.least_axial, each.most_axial]), each.kind == Kind.BAR
        rest = np.zeros((3, len(bars)))
        jacked = np.where(bars, -each.prestress, bounds)
        start = History(np.zeros(self.frame.size), rest, rest, jacked, each.length / 2, np.ones(len(bars)))
        guess = solver.equations.solve(solver.elastic, self.frame.gravity)
        state = solver.balance(start, None, guess)
        shortening = (solver.equations.compatibility @ guess)[: len(bars)] if state is None else state.deformations[0]
        for part, axial in zip(self.frame.parts, each.axial_stiffness * shortening, strict=True):
            demand(
                part.member.kind is not Kind.PIER or axial < part.member.crushing,
                part.panel.wall.name,
                part.panel.storey,
                "pier_crushes_under_vertical_loads",
            )
        if state is not None:
            step = self._commit(Increment(state, start, rest > 0, rest[0]), state)
            # Piers only: a short spandrel without strength may turn far between nodes that hardly move.
            turned = np.abs(state.deformations[1:, each.kind == Kind.PIER]).max()
            if step.usage.max() < _AT_LIMIT and turned < FARTHEST:
                slack = step.history.slack.copy()
                slack[0, bars] = state.deformations[0, bars] + each.prestress[bars] / each.axial_stiffness[bars]
                return replace(step, history=replace(step.history, slack=slack, bounds=bounds, span=each.length / 2))
        raise self._collapse()

    def _collapse(self) -> InputError:
        """Names the pier whose axis lies farthest off the piers below it, the usual cause."""
        overhangs = [
            (below.pier_at(box.middle).distance(box.middle), box.s0, panel)
            for panels in self.frame.walls
            for below, panel in pairwise(panels)
            for box in panel.piers
        ]
        overhang, s, panel = max(overhangs, key=lambda found: found[0], default=(0.0, 0.0, self.frame.panels[0]))
        if not overhang:
            return InputError(Text("frame_does_not_stand"))
        return fault(panel.wall.name, panel.storey, "pier_overhangs_opening", s=s)

    def _commit(self, last: Increment, state: State) -> Increment:
        each, forces = self._each, state.response.forces
        plastic = state.deformations - forces / np.maximum(self.solver.members.stiffness, 1e-30)
        # A pier that lifts, or a bar that slackens, comes back the same way; a joint that slips does not.
        plastic[0] = np.where(each.kind == Kind.BOND, plastic[0], last.history.slack[0])
        sway, bending = np.abs(forces[1:])
        span = np.minimum(each.length / 2 * (1 + bending / np.maximum(sway, 1e-9)), each.longest_span)
        span = np.where(sway + bending > self.solver.tolerance, span, last.history.span)
        damage = last.damage.copy()
        damage[:2] |= np.array(state.response.yielding) & ~damage[2]
        limit = np.where(damage[0], np.clip(each.drift_per_span * span, each.least_drift, each.most_drift), np.inf)
        limit = np.where(damage[1], each.shear_drift, limit)
        history = History(state.displacements, state.deformations, plastic, last.history.bounds, span, 1.0 - damage[2])
        return Increment(state, history, damage, self._drifts(state) / limit * history.intact)

    def _drifts(self, state: State) -> Floats:
        """The greater end rotation from the chord. A pier that only turns because a crossing wall lifts it has none."""
        sway = np.abs(self._sways @ state.displacements)[self._panel] / self._each.length
        rotation: Floats = np.abs(state.deformations[1:]).sum(axis=0) / 2
        return np.where(self._each.kind == Kind.PIER, np.minimum(rotation, sway), rotation)

    def _break(self, step: Increment) -> Increment:
        """Members at their limit lose their lateral strength but still carry load. Bars go with their panel's piers."""
        kind, damage = self._each.kind, step.damage.copy()
        damage[2] |= step.usage >= _AT_LIMIT
        cut = (kind == Kind.BAR) & np.isin(self._panel, self._panel[damage[2] & (kind == Kind.PIER)])
        history = replace(step.history, intact=1.0 - damage[2], bounds=step.history.bounds * ~cut)
        return replace(step, damage=damage, history=history)

    def _advance(self, last: Increment, pattern: Floats, heading: Floats, length: float) -> Increment | None:
        """One step along `heading`, shortened until it balances and ends no later than the next drift limit."""
        least = length / _FINEST
        while True:
            state = self.solver.balance(last.history, pattern, last.state.displacements + length * heading)
            step = self._commit(last, state) if state else None
            if length <= least or (step and step.usage.max() <= _PAST_LIMIT):
                return step
            share = 0.5
            if step:
                over = step.usage > _PAST_LIMIT
                share = float(((1 - last.usage[over]) / (step.usage - last.usage)[over]).min())
            length = max(length * min(share, 0.99), least)

    def steps(self, pattern: Floats) -> Iterator[Increment]:
        """Balanced states under a growing `pattern`. They end only when none is found."""
        step, solver = self.settled, self.solver
        origin = float(pattern @ step.state.displacements)
        heading = solver.equations.solve(solver.elastic, np.zeros_like(pattern), pattern, 1.0)
        for _ in range(_MOST_STEPS):
            following: Increment | None
            if step.usage.max() >= _AT_LIMIT:
                broken = self._break(step)
                state = solver.balance(broken.history, pattern, step.state.displacements)
                following = self._commit(broken, state) if state else None
            else:
                gone = (float(pattern @ step.state.displacements) - origin) / self._height
                length = min(max(_GROWTH * gone, _SHORTEST), _LONGEST) * self._height / self._fineness
                if following := self._advance(step, pattern, heading, length):
                    moved = following.state.displacements - step.state.displacements
                    heading = moved / float(pattern @ moved)
            if following is None:
                return
            step = following
            yield step

    def _before_crushing(self, last: Increment, step: Increment) -> float | None:
        """The share of a step that is taken when the first pier reaches its crushing force, if one does."""
        before, after = (one.state.response.trial[0] / self._each.crushing for one in (last, step))
        over = after >= 1
        return float(((1 - before[over]) / (after - before)[over]).min()) if over.any() else None

    def _wall_lost(self, step: Increment) -> bool:
        """All piers of one storey of a wall have failed, where floors are flexible: Circolare 2019, C8.7.1.3.1."""
        if not self._flexible or step.usage.max() >= _AT_LIMIT:
            return False
        standing = self._panel[(self._each.kind == Kind.PIER) & ~step.damage[2]]
        return not np.bincount(standing, minlength=len(self.frame.panels)).all()

    def run(self, case: Case) -> Result:
        frame, levels = self.frame, np.array(self.frame.building.levels[1:])
        shape = levels / levels[-1] if case.by_height else np.ones_like(levels)
        pattern = case.sense * frame.inertia(case.axis, shape, case.side * frame.building.settings.eccentricity)
        control = case.sense * frame.inertia(case.axis, np.eye(len(levels))[-1])
        standing = self.settled
        origin, damage = standing.state.displacements, np.where(standing.damage, 0.0, np.inf)
        displacement, shear, imbalance, outcome = [0.0], [0.0], 0.0, Outcome.NOT_CONVERGED
        last, farthest = standing, FARTHEST * self._height
        for step in self.steps(pattern):
            # Failure is sudden: the curve drops where it stands, however far the broken storey then runs.
            sudden = last.usage.max() >= _AT_LIMIT
            reached = 0.0 if sudden else float(control @ (step.state.displacements - origin))
            reached, crushed = max(reached, displacement[-1]), self._before_crushing(last, step)
            share = 1.0 if crushed is None or sudden else crushed
            displacement.append(min(reached - (1 - share) * (reached - displacement[-1]), farthest))
            shear.append(step.state.shear - (1 - share) * (step.state.shear - shear[-1]))
            damage[step.damage & np.isinf(damage)] = displacement[-1]
            imbalance = max(imbalance, step.state.imbalance)
            standing, last = standing if sudden else step, step
            endings = {
                Outcome.STRENGTH_LOST: shear[-1] < RESIDUAL * max(shear),
                Outcome.PIER_CRUSHED: crushed is not None,
                Outcome.WALL_LOST: self._wall_lost(step),
                Outcome.FAR_ENOUGH: displacement[-1] >= farthest,
            }
            if any(endings.values()):
                outcome = max(endings, key=endings.__getitem__)
                break
        sways = np.abs(self._sways @ (standing.state.displacements - origin))
        mass, gamma = equivalent_system(frame.level_masses(), shape)
        return Result(outcome, np.array(displacement), np.array(shear), mass, gamma, sways, damage, imbalance)
