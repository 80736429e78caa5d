"""What an entry's ratio would be if an assumption about the wall did not hold.

An entry lists its own in `assumes`. Here are the means to work them out, and those that several entries share.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from engine.kinematics.activation import activate, case_ratio, ratio_per_alpha
from engine.kinematics.assumptions import Assumption, Binds
from engine.kinematics.catalogue.falling import FOLD_TOLERANCE, for_folds
from engine.kinematics.catalogue.parts import Alternatives, Entry
from engine.kinematics.catalogue.search import Ties, in_building, placed, weakest
from engine.kinematics.catalogue.spacing import reachable_new_ties
from engine.kinematics.catalogue.vibration import PLACEHOLDER_MODULUS, PLAUSIBLE_MODULI
from engine.kinematics.chain import Case
from engine.kinematics.mending import TieDesign
from engine.kinematics.sliding import is_pushed, sliding_ratio
from engine.seismic.action import PLATEAU_END, PLATEAU_START, Edition
from engine.seismic.building import Building

_Measure = Callable[[Case, Building], float]


@dataclass(frozen=True)
class Trial:
    """The building in which an entry is tried, and the new `ties` of a `design`, in kN."""

    building: Building
    ties: Ties = field(default_factory=dict)
    design: TieDesign = field(default_factory=TieDesign)

    @property
    def without_new_ties(self) -> "Trial":
        return replace(self, ties={})

    @property
    def knows_own_periods(self) -> bool:
        return self.building.edition is Edition.NTC_2018

    def least(self, entry: Entry, measure: _Measure = case_ratio, folds: bool = False) -> float:
        """Over the hinges and directions of an entry, and with `folds` over those under its ties."""
        stretches = [fold for fold in entry.folds(self.ties) if fold.spans()] if folds else []
        searches = [(entry, self.building), *((fold, for_folds(self.building)) for fold in stretches)]

        def on(site: Building, case: Case) -> float:
            return measure(case, site)

        return min(weakest(part, site, partial(on, site), self.ties, FOLD_TOLERANCE).value for part, site in searches)

    def least_at_any_modulus(self, entry: Entry) -> float:
        """At the worst plausible E, while the entry's is the placeholder."""
        return self.least(entry, _at_the_worst_modulus if _has_placeholder_modulus(entry, self) else case_ratio)

    def turning_or_sliding(self, entry: Entry) -> float:
        """Friction alone bounds every wall alike, and `sliding` tells of that: only what pushes counts here."""
        pushed = self.least(entry, lambda case, site: sliding_ratio(case, site) if is_pushed(case.chain) else math.inf)
        return min(self.least(entry), pushed)

    def without(self, entry: Entry, assumption: Assumption) -> float | None:
        alternative = _sliding if assumption is Assumption.SLIDING else entry.assumes.get(assumption)
        if alternative is None:
            return None
        return alternative(entry, self.without_new_ties if assumption.binds is Binds.BLOCKS else self)


def _sliding(entry: Entry, trial: Trial) -> float:
    """On the bed of each hinge, and between two beds where the wall is held above."""
    slices = [placed(case, entry, trial.building) for case in entry.sliding_slices(trial.ties)]
    return min([trial.least(entry, sliding_ratio), *(case_ratio(case, trial.building) for case in slices)])


def _at_the_worst_modulus(case: Case, building: Building) -> float:
    """T0 goes with 1/√E. Within its range, the demand is greatest nearest to T1 or to the spectrum's plateau."""
    longest, shortest = (case.own_period * math.sqrt(PLACEHOLDER_MODULUS / e) for e in PLAUSIBLE_MODULI)
    peaks = (*building.periods, building.action().shape.tc)
    periods = {min(max(peak, shortest), longest) for peak in peaks}
    solved = activate(case.chain)
    return min(solved.alpha0 * ratio_per_alpha(replace(case, own_period=t), solved, building) for t in periods)


def _has_placeholder_modulus(entry: Entry, trial: Trial) -> bool:
    return trial.knows_own_periods and getattr(entry, "modulus", None) == PLACEHOLDER_MODULUS


def _other_modulus(entry: Entry, trial: Trial) -> float | None:
    return trial.least(entry, _at_the_worst_modulus, folds=True) if _has_placeholder_modulus(entry, trial) else None


def _between_the_estimates(case: Case, building: Building) -> float:
    """The floor spectrum has its plateau at T0 for a T1 from T0/1.1 to T0/0.8."""
    shortest, longest = sorted(building.periods)
    nearest = {min(max(case.own_period / share, shortest), longest) for share in (PLATEAU_START, PLATEAU_END)}
    solved = activate(case.chain)
    return min(solved.alpha0 * ratio_per_alpha(case, solved, replace(building, period=t1)) for t1 in nearest)


def _in_resonance(entry: Entry, trial: Trial) -> float | None:
    """In a building whose period has two estimates."""
    if not trial.knows_own_periods or len(trial.building.periods) == 1:
        return None
    return trial.least(entry, _between_the_estimates, folds=True)


def _spanning(entry: Entry, trial: Trial) -> float | None:
    """With only the force that the wall can bring to its ties."""
    weakened = entry.with_reachable_ties(trial.design.fv)
    spans = replace(trial, ties=reachable_new_ties(entry.new_tie_bands(), trial.ties, trial.design))
    if weakened == entry and spans.ties == trial.ties:
        return None
    free_top = None if weakened == entry else spans.without(weakened, Assumption.HELD_TOP)
    return min(spans.least(weakened, folds=True), math.inf if free_top is None else free_top)


VIBRATING: Alternatives = {Assumption.STIFFNESS: _other_modulus, Assumption.RESONANCE: _in_resonance}
"""For an entry whose own period follows from its `modulus`."""
SPANNING: Alternatives = {Assumption.SPACING: _spanning}
"""For an entry that gives the bands between its ties."""


def ratio_without(
    entry: Entry, building: Building, assumption: Assumption, ties: Ties | None = None, design: TieDesign | None = None
) -> float | None:
    """The least capacity over demand if an assumption about the wall itself fails; None where it is not made.

    `ties` are the new ones of a `design`, in kN by the names of their anchors.
    """
    return Trial(building, ties or {}, design or TieDesign()).without(in_building(entry, building), assumption)
