"""The linear check of typed loads, with its verdict: implausible input makes a pass incomplete."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.checks.points import VERDICTS, Point, complete, verdict_codes, with_accepted
from engine.checks.verdict import Verdict
from engine.checks.working import Line, Working, verdict_line
from engine.codes.en1998_1_spectrum import scale_to_return_period
from engine.guards import Floats, positive, require
from engine.kinematics.assumed import assumed, mid_height_flips
from engine.kinematics.linear import LinearCheck, check_sums
from engine.kinematics.linear_working import linear_working
from engine.kinematics.plausibility import SLIPS, Displaced, holds_too_much, slips, unusual
from engine.kinematics.virtual_work import work_sums
from engine.model.building import RETURN_PERIODS
from engine.model.site import LEAST_MAPPED
from engine.rules import parse_rule
from engine.seismic.building import RULES, Building
from engine.text import Language, Text

_MOST_LINES = 30
_RETURN_PERIOD = ">0; usual 30..5000"


@dataclass(frozen=True)
class JudgedCheck(LinearCheck, Working):
    """`holds` is the outcome of the arithmetic, and `passes` is true only for a full pass.

    `mid_height_flips` warns of a wall that seems held at a top of unknown level, and fails at mid-height.
    """

    holds: NDArray[np.bool_]
    points: tuple[Point, ...]
    mid_height_flips: NDArray[np.bool_]
    return_period: float = 475
    working: Callable[[Language], list[Line]] | None = field(default=None, repr=False, compare=False)
    """Of a check of one mechanism. That of many prints a line for each of the first."""

    def heading(self, lang: Language = "en") -> str:
        return Text("mechanisms.years", years=f"{self.return_period:g}")(lang)

    def lines(self, lang: Language = "en") -> list[Line]:
        verdicts = [VERDICTS[code] for code in self.verdict_codes.ravel()[:_MOST_LINES]]
        if self.working:
            return [*self.working(lang), verdict_line(verdicts[0], self.open_points, lang)]
        each = enumerate(zip(self.ratio.ravel(), verdicts, strict=False))
        lines = [
            Line(f"{n}: {verdict_line(one, (), lang).value}", "ζ", value=f"{ratio:.3f}") for n, (ratio, one) in each
        ]
        return lines + [Line("…")] * (self.ratio.size > _MOST_LINES)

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
        value = building.inputs.get(key)
        is_unusual = key in RULES and value is not None and parse_rule(RULES[key]).doubt(value) == doubt
        return Point(key, doubt, value if is_unusual else None)

    return with_accepted((point(key, doubt) for key, doubt in building.doubts()), building.accept)


def judge(
    check: LinearCheck, building: Building, about_loads: Iterable[Point], flips: NDArray[np.bool_] | bool = False
) -> JudgedCheck:
    points = building_points(building) + with_accepted(about_loads, building.accept)
    passes = check.passes & complete(points, np.shape(check.passes))
    return JudgedCheck(
        **{**vars(check), "passes": passes}, holds=check.passes, points=points, mid_height_flips=check.passes & flips
    )


def require_above_hinge(top: Floats | float, z: Floats) -> None:
    require(np.isnan(top) | (np.isfinite(top) & (top >= z)), "held_top_must_level_above")


def _with_forces(loads: Displaced, work: Floats) -> Displaced:
    """With a thrust, or a tie, that does each mechanism's other `work` at its greatest δx."""
    if not work.any():
        return loads
    farthest = loads.dx.reshape(work.size, -1).max(axis=1)
    return Displaced(
        np.append(loads.mechanism, np.arange(work.size)),
        np.append(loads.p, np.abs(work) / farthest),
        np.append(loads.dx, farthest),
        np.append(loads.dy, np.zeros(work.size)),
        np.append(np.zeros(loads.p.size), np.sign(work)),
    )


def _hazard_points(building: Building, years: float) -> Iterator[Point]:
    """The doubts about the earthquake of a return period."""
    if doubt := parse_rule(_RETURN_PERIOD).doubt(years):
        yield Point("years", doubt)
    listed = {hazard.years: hazard.ag for hazard in building.mapped}
    if (mapped := listed.get(years)) and mapped < LEAST_MAPPED * float(scale_to_return_period(building.ag, years)):
        yield Point("map", Text("hazard_far_under_estimate"))
    if years != 475 and building.site.hazard(years).ag is None and set(listed) - {years, *RETURN_PERIODS}:
        yield Point("mapped", Text("hazard_not_read"))


def judged_check(
    weights: ArrayLike,
    dx: ArrayLike,
    dy: ArrayLike,
    z: ArrayLike,
    building: Building,
    other_work: ArrayLike = 0.0,
    return_period: int = 475,
    top: ArrayLike | None = None,
) -> JudgedCheck:
    """`linear_check` with its verdict. `other_work` is taken for that of ties, or below 0 of a thrust, at the top.

    `top` is the level of a held top above the foundation, in m; NaN for a mechanism without one.
    """
    positive("TR", return_period)
    sums = work_sums(weights, dx, dy)
    require(np.ndim(z) <= sums.p_dx.ndim or np.ndim(other_work) > 0, "one_level_for_each_mechanism")
    check = check_sums(sums, z, building, other_work, return_period)
    # One row of loads may serve several checks, each with its own other work.
    shape, p_dx = (
        (*check.ratio.shape, np.size(np.atleast_1d(weights), -1)),
        np.broadcast_to(sums.p_dx, check.ratio.shape),
    )
    p, x, y = (np.broadcast_to(np.asarray(part, dtype=np.float64), shape).ravel() for part in (weights, dx, dy))
    loads, work = Displaced(np.arange(p_dx.size).repeat(shape[-1]), p, x, y), np.asarray(other_work, dtype=np.float64)
    points = [*unusual({"P": p, "dx": x, "dy": y}, loads.mechanism), *slips(loads, p_dx.ravel())]
    held = np.flatnonzero(holds_too_much(work / p_dx))
    points += [Point("tie", SLIPS["tie"], checks=held)] * bool(held.size)
    points += _hazard_points(building, return_period)
    ties_and_thrusts = np.maximum(work, 0), np.minimum(work, 0)
    level, held_at = np.asarray(z, dtype=np.float64), np.asarray(np.nan if top is None else top, dtype=np.float64)
    require_above_hinge(held_at, level)
    forced = _with_forces(loads, np.broadcast_to(work, p_dx.shape).ravel())
    points += assumed(check, forced, building, level, p_dx, ties_and_thrusts, years=return_period, top=held_at)
    judged = judge(
        check, building, points, mid_height_flips(check, loads, building, level, held_at, years=return_period)
    )
    judged = replace(judged, return_period=return_period)
    if check.ratio.size > 1:
        return judged
    working = partial(linear_working, (p, x, y), work.item(), level.item(), building, return_period=return_period)
    return replace(judged, working=working)
