"""The N2 check of a capacity curve in Python, with the working and the open points of its sheet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.steps import Assumed, Step
from engine.checks.values import Values
from engine.checks.verdict import Verdict
from engine.checks.working import Line, Worked, Working, read_input, verdict_line
from engine.codes.en1998_3 import RETURN_PERIODS, LimitState
from engine.guards import finite, one_of
from engine.model import Site
from engine.model.building import RETURN_PERIODS as OF_WALLS
from engine.model.building import RULES, Building
from engine.pushover import n2_check as steps
from engine.pushover.curve import capacity_curve
from engine.pushover.n2 import Idealisation, System, typed_system
from engine.records import settle
from engine.rules import parse_rule
from engine.seismic.site_steps import site_steps
from engine.seismic.site_working import site_values, still_open, typed_lines
from engine.text import Language, Text


@dataclass(frozen=True)
class N2Rules:
    """What the sheet Action asks beside the site.

    `states` are the limit states to check; significant damage always is. `reserve` asks for the 150% rule. `years` and
    `q_limits` give a limit state, by its name, another return period or a greatest qu.
    """

    states: Sequence[str] = ("DL", "SD", "NC")
    reserve: bool = False
    idealisation: Idealisation | str = Idealisation.PEAK
    years: Mapping[str, float] = field(default_factory=dict)
    q_limits: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        settle(self)

    @property
    def rule(self) -> Idealisation:
        return one_of("rule", self.idealisation, Idealisation)

    @property
    def periods(self) -> dict[LimitState, float]:
        """The return period of each limit state that is checked."""
        names = [self.states] if isinstance(self.states, str) else self.states
        asked = {LimitState.SD, *(one_of("state", name, LimitState) for name in names)}
        own = _by_state(self.years, "years", ">0")
        return {state: own.get(state, years) for state, years in RETURN_PERIODS.items() if state in asked}

    @property
    def limits(self) -> dict[LimitState, float]:
        return _by_state(self.q_limits, "q_limit", steps.Q_LIMIT_RULE)


def _by_state(given: Mapping[str, float], key: str, rule: str) -> dict[LimitState, float]:
    return {one_of("state", name, LimitState): read_input(Step(key=key, rule=rule), v) for name, v in given.items()}


def _unusual(name: str, rule: str, values: ArrayLike) -> list[str]:
    return [name] if any(map(parse_rule(rule).doubt, np.ravel(values).tolist())) else []


def _mattering(values: Values, *assumptions: Assumed) -> list[Text]:
    return [one.name for one in assumptions if any(values(case) for case in one.matters.cases)]


def action_points(site: Site, rules: N2Rules) -> Iterator[str | Text]:
    """The open points of the sheet Action, but for the site's own doubts."""
    periods = rules.periods
    for state, years in periods.items():
        yield from _unusual("years", steps.YEARS_RULES[state], years)
    yield from _unusual("q_limits", steps.Q_LIMIT_RULE, list(rules.limits.values()))
    values = Values(site_values(site, list(periods.values())))
    yield from _mattering(values, steps.low_mapped(site_steps(len(periods))))
    unread = any(hazard.years not in (*periods.values(), *OF_WALLS) for hazard in site.mapped)
    if unread and any(site.hazard(years).ag is None for years in periods.values()):
        yield "mapped"


def given_values(system: System, site: Site, rules: N2Rules, target: float) -> dict[Step, Any]:
    """What the steps of the check are given."""
    curve, periods = system.curve, rules.periods
    facts = system.mass, system.gamma, curve.shift, curve.peak, curve.ultimate, int(curve.softens)
    given = site_values(site, list(periods.values())) | dict(zip(steps.CURVE.steps.values(), facts, strict=True))
    given |= {steps.DISPLACEMENTS: curve.displacement, steps.SHEARS: curve.shear, steps.SCALE: 1.0}
    given |= {steps.IDEALISATION: rules.rule, steps.INDEX: read_input(Step(key="target", rule=RULES["target"]), target)}
    scaling = steps.GROUND_TYPES.index(site.scaling.soil), site.scaling.td
    for state, years in periods.items():
        *corners, f0 = astuple(site.shape(years))
        given[steps.SPECTRA[state]] = np.array([*corners, site.damping_pct, f0, *scaling])
        given[steps.Q_LIMITS[state]] = rules.limits.get(state)
    return given


class N2Result(Working):
    """`result["SD"]` is one limit state, with its own `verdict` and steps: `result["SD"]["target"]` is dt in m.

    `alpha` holds PGA capacity over PGA demand by limit state. `result["reserve"]` is the 150% rule, if asked for.
    """

    def __init__(self, values: Values, rules: N2Rules, open_points: Sequence[str]) -> None:
        states = tuple(rules.periods)
        checks = {state.name: steps.state_steps(state, states) for state in states}
        if rules.reserve:
            checks["reserve"] = steps.reserve_steps(checks["SD"])
        self.open_points = list(open_points)
        self._site, self._curve = Worked(site_steps(len(states)), values), Worked(steps.CURVE, values)
        self._checks = {name: Worked(check, values, points=open_points) for name, check in checks.items()}
        self.alpha: dict[str, float] = {state.name: self[state.name]["alpha"] for state in states}
        self.verdict = Verdict.worst(check.verdict for check in self._checks.values())

    def __getitem__(self, name: str) -> Worked:
        return self._checks[name]

    def heading(self, lang: Language = "en") -> str:
        return Text("n2.check_title")(lang)

    def working(self, lang: Language) -> list[Line]:
        """Its lines without the verdict."""
        parts = (self._site, self._curve, *self._checks.values())
        return [line for part in parts for line in (Line(part.heading(lang)), *typed_lines(part, lang))]

    def lines(self, lang: Language = "en") -> list[Line]:
        return [*self.working(lang), verdict_line(self.verdict, self.open_points, lang)]

    def __repr__(self) -> str:
        return f"<N2: α = {self.alpha['SD']:.3f} at SD, {self.verdict}>"


def n2(
    site: Site | Building,
    displacements: ArrayLike,
    shears: ArrayLike,
    masses: ArrayLike,
    shape: ArrayLike,
    rules: N2Rules | None = None,
    target: float | None = None,
    accept: str | Sequence[str] = (),
) -> N2Result:
    """Check a capacity curve by EN 1998-1 annex B, with the capacities of EN 1998-3 C.3.

    The curve is the control node's `displacements` in m and the base `shears` in kN, of either sign. `masses` in t and
    the `shape` Φ run from the lowest storey to the top. α at significant damage must reach the `target` index, which
    is by default the building's, or 1. `accept` names the open points that the engineer takes on.
    """
    if isinstance(site, Building):
        entries = accept.split(";") if isinstance(accept, str) else accept
        target, accept = site.target if target is None else target, (*site.accept, *entries)
        site = site.site
    target = 1.0 if target is None else target
    rules, storeys = rules or N2Rules(), finite("m", masses)
    system = System(capacity_curve(displacements, shears), *typed_system(masses, shape), rules.rule)
    values = Values(given_values(system, site, rules, target) | {steps.MASSES: storeys, steps.STOREYS: storeys.size})
    significant_damage = steps.state_steps(LimitState.SD, tuple(rules.periods))
    points = [
        *(name for name, _ in site.doubts()),
        *action_points(site, rules),
        *_unusual("target", RULES["target"], target),
        *_unusual("masses", steps.MASS_RULE, storeys),
        *_mattering(values, steps.ODD_SHAPE, steps.NO_LOSS, steps.odd_units(significant_damage)),
    ]
    return N2Result(values, rules, still_open(points, accept))
