"""Which hinge of an entry governs."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, TypeVar

import numpy as np

from engine.kinematics.activation import activate, case_ratio
from engine.kinematics.catalogue.parts import Entry
from engine.kinematics.chain import Anchor, Case
from engine.seismic.building import Building

E = TypeVar("E", bound=Entry)
Measure: TypeAlias = Callable[[float], float]
CaseMeasure: TypeAlias = Callable[[Case], float]
"""Infinite for a chain that is to be left out."""
Ties: TypeAlias = Mapping[str, float]
"""New ties in kN, by the names of their anchors."""

_GOLDEN = (math.sqrt(5) - 1) / 2
_CLOSE_ENOUGH = 1e-4
"""m"""
_SAME_RATIO = 1e-12


def in_building(entry: E, building: Building) -> E:
    """The entry with the building's edition, and with its unit weight unless it has its own."""
    wall = entry if entry.unit_weight else replace(entry, unit_weight=building.unit_weight)
    if getattr(wall, "edition", building.edition) is not building.edition:
        edition: dict[str, Any] = {"edition": building.edition}
        return replace(wall, **edition)
    return wall


def placed(case: Case, entry: Entry, building: Building) -> Case:
    """A chain of an entry in its building. What stands above H takes the demand at H."""
    return replace(case, level=min(case.level, building.height), crushing=entry.crushing)


def placed_cases(entry: Entry, building: Building, hinge: float, ties: Ties | None = None) -> list[Case]:
    """Every chain that has this hinge, in its building."""
    return [placed(case, entry, building) for case in in_building(entry, building).cases(hinge, ties or {})]


def governing_case(entry: Entry, building: Building, hinge: float, ties: Ties | None = None) -> Case:
    """Of the chains that have this hinge, the one with the least capacity over demand; of equals, the first."""
    return _first_least(placed_cases(entry, building, hinge, ties), lambda case: case_ratio(case, building))


def _first_least(cases: list[Case], measure: CaseMeasure) -> Case:
    """Round-off must not decide between the two sides of a symmetric wall."""
    if len(cases) == 1:
        return cases[0]
    values = [measure(case) for case in cases]
    least = min(values)
    return next(case for case, value in zip(cases, values, strict=True) if value <= least + _SAME_RATIO)


def trials(entry: Entry, span: tuple[float, float]) -> list[float]:
    kinks = (height for height in entry.kinks() if span[0] < height < span[1])
    even = np.linspace(*span, entry.trials_per_span)[1:]
    return sorted({round(float(height), 9) for height in (*even, *kinks)} | {span[0]})


def _golden_section(measure: Measure, low: float, high: float, tolerance: float) -> tuple[float, float]:
    inner = low + _GOLDEN * (high - low)
    at_inner = measure(inner)
    while abs(high - low) > tolerance:
        mirror = high - _GOLDEN * (high - low)
        at_mirror = measure(mirror)
        if at_mirror < at_inner:
            high, inner, at_inner = inner, mirror, at_mirror
        else:
            low, high = high, mirror
    return at_inner, inner


def least_along(measure: Measure, heights: list[float], tolerance: float = _CLOSE_ENOUGH) -> tuple[float, float]:
    """The least value and its height. Every trial that is lower than its neighbours is refined towards both."""
    tried, refined = [(measure(height), height) for height in heights], []
    for n, (value, height) in enumerate(tried):
        around = tried[max(n - 1, 0) : n + 2]
        if value == math.inf or value > min(around)[0]:
            continue
        neighbours = [other for _, other in around if abs(other - height) > tolerance]
        for neighbour in neighbours:
            a_step_towards = height + math.copysign(_CLOSE_ENOUGH, neighbour - height)
            if measure(a_step_towards) < value:
                refined.append(_golden_section(measure, height, neighbour, tolerance))
    return min(tried + refined)


@dataclass(frozen=True)
class Weakest:
    """The least `value` of a measure, with the height of its `hinge` in m and its chain."""

    value: float
    hinge: float
    case: Case


def weakest(
    entry: Entry, building: Building, measure: CaseMeasure, ties: Ties | None = None, tolerance: float = _CLOSE_ENOUGH
) -> Weakest:
    """Over all of an entry's hinges and chains, with the height found to a `tolerance` in m."""
    wall = in_building(entry, building)

    def at(height: float) -> float:
        return min(map(measure, placed_cases(wall, building, height, ties)))

    found = [(at(height), height) for height in _always_tried(wall, ties)]
    found += [least_along(at, trials(wall, span), tolerance) for span in wall.spans()]
    value, hinge = min(found)
    return Weakest(value, hinge, _first_least(placed_cases(wall, building, hinge, ties), measure))


def _always_tried(entry: Entry, ties: Ties | None) -> list[float]:
    return sorted({*entry.hinges(), *(entry.above_new_ties() if ties and any(ties.values()) else ())})


def hinge_heights(entry: Entry, building: Building | None = None, ties: Ties | None = None) -> list[float]:
    """From the bottom up: the heights always tried, and the critical one if it lies between them.

    Critical is the least capacity over demand, or without a building the least α0.
    """
    measure, heights = _measure(entry, building, ties), _always_tried(entry, ties)
    if spans := entry.spans():
        _, critical = min(least_along(measure, trials(entry, span)) for span in spans)
        heights += [] if any(abs(critical - height) <= _CLOSE_ENOUGH for height in heights) else [critical]
    return sorted(heights)


def _measure(entry: Entry, building: Building | None, ties: Ties | None) -> Measure:
    if building is None:
        return lambda height: min(activate(case.chain).alpha0 for case in entry.cases(height, ties or {}))
    wall = in_building(entry, building)
    return lambda height: min(case_ratio(case, building) for case in placed_cases(wall, building, height, ties))


def critical_hinge(entry: Entry, building: Building | None = None, ties: Ties | None = None) -> float:
    return min(hinge_heights(entry, building, ties), key=_measure(entry, building, ties))


def trial_cases(entry: Entry, building: Building) -> list[Case]:
    """Every hinge worth trying, the highest first."""
    heights = {*entry.hinges(), *(height for span in entry.spans() for height in trials(entry, span))}
    return [case for height in sorted(heights, reverse=True) for case in placed_cases(entry, building, height)]


def anchors(entry: Entry, building: Building) -> list[Anchor]:
    """Where new ties can stand, from the bottom up."""
    lowest = min([*entry.hinges(), *(low for low, _ in entry.spans())])
    return list(placed_cases(entry, building, lowest)[0].anchors)
