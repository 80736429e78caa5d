"""The nonlinear check over all of an entry's hinges."""

import math
from collections.abc import Iterable

from engine.guards import require
from engine.kinematics.activation import activate, at_mid_height, case_ratio
from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue.falling import for_folds
from engine.kinematics.catalogue.parts import Entry
from engine.kinematics.catalogue.search import in_building, placed_cases, weakest
from engine.kinematics.chain import Case
from engine.kinematics.nonlinear import nonlinear_check
from engine.seismic.building import Building

_TOLERANCE = 0.02
"""m"""


def _ratio(case: Case, building: Building, restraints: Restraints) -> float:
    return nonlinear_check(case, building, restraints).ratio if activate(case.chain).alpha0 > 0 else 0.0


def _searched(
    entry: Entry, building: Building, restraints: Restraints, target: float, midway: bool
) -> tuple[float, float]:
    """A chain that passes the linear check needs no other."""

    def measure(case: Case) -> float:
        if midway and not case.held_height:
            return math.inf
        case = at_mid_height(case) if midway else case
        return _ratio(case, building, restraints) if case_ratio(case, building) < target else math.inf

    found = weakest(entry, building, measure, None, _TOLERANCE)
    return found.value, found.hinge


def least_displacement_ratio(
    entry: Entry,
    building: Building,
    hinges: Iterable[float],
    restraints: Restraints,
    target: float,
    midway: bool = False,
) -> tuple[float, float]:
    """The least displacement capacity over demand at SLV and 475 years, and the height of its hinge in m.

    The `hinges` given are tried first, to both sides. If they reach the `target`, every other hinge and every fold
    that fails the linear check is searched too. With `midway`, each chain takes its demand midway between its
    restraints.
    """
    entry = in_building(entry, building)
    cases = [(case, z) for z in hinges for case in placed_cases(entry, building, z)]
    found = [(_ratio(at_mid_height(case) if midway else case, building, restraints), z) for case, z in cases]
    require(bool(found), "least_one_hinge")
    if min(found)[0] >= target:
        found.append(_searched(entry, building, restraints, target, midway))
        folds = [fold for fold in entry.folds({}) if fold.spans()]
        found += [_searched(fold, for_folds(building), restraints, target, midway) for fold in folds]
    return min(found)
