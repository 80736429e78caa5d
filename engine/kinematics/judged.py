"""The linear check of typed loads, with its verdict: implausible input makes a pass incomplete."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.checks.points import VERDICTS, Point, complete, verdict_codes, with_accepted
from engine.checks.verdict import Verdict
from engine.kinematics.linear import LinearCheck, check_sums
from engine.kinematics.plausibility import SLIPS, Displaced, holds_too_much, slips, unusual
from engine.kinematics.virtual_work import work_sums
from engine.rules import parse_rule
from engine.seismic.building import RULES, Building
from engine.text import Text


@dataclass(frozen=True)
class JudgedCheck(LinearCheck):
    """`holds` is the outcome of the arithmetic, and `passes` is true only for a full pass."""

    holds: NDArray[np.bool_]
    points: tuple[Point, ...]

    @cached_property
    def verdict(self) -> Verdict | NDArray[np.object_]:
        """Of one mechanism, or an array for many."""
        verdicts: Verdict | NDArray[np.object_] = np.array(VERDICTS, dtype=object)[self.verdict_codes]
        return verdicts

    @property
    def verdict_codes(self) -> NDArray[np.int8]:
        return verdict_codes(self.holds, self.passes)

    @property
    def open_points(self) -> tuple[str, ...]:
        """The names that are still to be accepted, for any of the mechanisms. `points` tells for which."""
        return tuple(dict.fromkeys(point.name for point in self.points if not point.accepted))

    @property
    def accepted(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(point.name for point in self.points if point.accepted))


def building_points(building: Building) -> tuple[Point, ...]:
    """The building's doubts, each named by its key."""

    def point(key: str, doubt: Text) -> Point:
        value = getattr(building, key, None)
        is_unusual = key in RULES and value is not None and parse_rule(RULES[key]).doubt(value) == doubt
        return Point(key, doubt, value if is_unusual else None)

    return with_accepted((point(key, doubt) for key, doubt in building.doubts()), building.accept)


def judge(check: LinearCheck, building: Building, about_loads: Iterable[Point]) -> JudgedCheck:
    points = building_points(building) + with_accepted(about_loads, building.accept)
    passes = check.passes & complete(points, np.shape(check.passes))
    return JudgedCheck(**{**vars(check), "passes": passes}, holds=check.passes, points=points)


def _spread(point: Point, rows: tuple[int, ...], checks: tuple[int, ...]) -> Point:
    """One row of loads may serve several checks, at several levels."""
    if rows == checks:
        return point
    concerned = np.broadcast_to(point.concerns(int(np.prod(rows))).reshape(rows), checks)
    return replace(point, checks=np.flatnonzero(concerned))


def judged_check(
    weights: ArrayLike,
    dx: ArrayLike,
    dy: ArrayLike,
    z: ArrayLike,
    building: Building,
    other_work: ArrayLike = 0.0,
    return_period: int = 475,
) -> JudgedCheck:
    """`linear_check` with its verdict."""
    sums = work_sums(weights, dx, dy)
    check = check_sums(sums, z, building, other_work, return_period)
    given = np.broadcast_arrays(*(np.atleast_1d(np.asarray(part, dtype=np.float64)) for part in (weights, dx, dy)))
    number = np.arange(sums.p_dx.size).repeat(given[0].shape[-1])
    loads = Displaced(number, given[0].ravel(), given[1].ravel(), given[2].ravel())
    found = [*unusual({"P": loads.p, "dx": loads.dx, "dy": loads.dy}, number), *slips(loads, sums.p_dx.ravel())]
    points = [_spread(point, sums.p_dx.shape, check.ratio.shape) for point in found]
    held = np.flatnonzero(holds_too_much(np.asarray(other_work, dtype=np.float64) / sums.p_dx))
    return judge(check, building, points + [Point("tie", SLIPS["tie"], checks=held)] * bool(held.size))
