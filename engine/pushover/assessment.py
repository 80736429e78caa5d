"""The pushover of a described building in Python: its 24 analyses, their N2 checks, and one verdict."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from engine.checks.values import Values
from engine.checks.verdict import Verdict
from engine.checks.working import Line, Working, verdict_line
from engine.model import Building, Diaphragm, Masonry
from engine.pushover.cases import CASES, Case, Outcome
from engine.pushover.curve import capacity_curve
from engine.pushover.frame import Frame
from engine.pushover.members import Kind
from engine.pushover.n2 import System, weakest
from engine.pushover.n2_working import N2Result, N2Rules, action_points, given_values
from engine.pushover.units import light_floors, odd_masonry, odd_system
from engine.seismic.site_working import still_open
from engine.text import Language, Text, labels

L = labels("pushover")


@dataclass(frozen=True)
class Analysis:
    """One push. `system` holds its curve in m and kN, with m* and Γ. It and `check` are `None` without convergence."""

    case: Case
    outcome: Outcome
    system: System | None
    check: N2Result | None

    @property
    def alpha(self) -> Mapping[str, float]:
        """By limit state."""
        return self.check.alpha if self.check else {}

    @property
    def verdict(self) -> Verdict:
        return self.check.verdict if self.check else Verdict.FAILS


class PushoverResult(Working):
    """`analyses` are in the order of the sheets. `governing` has the least α at SD, unless one did not converge.

    `alpha` holds the least α of each limit state, and is empty unless all analyses converged.
    """

    def __init__(self, analyses: Sequence[Analysis], open_points: Sequence[str]) -> None:
        self.analyses, self.open_points = tuple(analyses), list(open_points)
        self.governing = min(analyses, key=lambda one: round(one.alpha.get("SD", -1), 6))
        self.alpha = {state: min(one.alpha[state] for one in analyses) for state in self.governing.alpha}
        self.verdict = Verdict.worst(one.verdict for one in analyses)

    def heading(self, lang: Language = "en") -> str:
        return L["summary_title"](lang)

    def lines(self, lang: Language = "en") -> list[Line]:
        lines = []
        for one in self.analyses:
            name = f"{one.case.name(lang)} ({L[one.outcome.name.lower()](lang)})"
            symbols = "; ".join(f"α_{{{state}}}" for state in one.alpha)
            lines.append(Line(name, symbols, value="; ".join(f"{alpha:.3f}" for alpha in one.alpha.values())))
        if check := self.governing.check:
            lines += [Line(L["worst"].format(axis=self.governing.case.name)(lang)), *check.working(lang)]
        return [*lines, verdict_line(self.verdict, self.open_points, lang)]

    def __repr__(self) -> str:
        least = f"α = {self.alpha['SD']:.3f} at SD" if self.alpha else "not converged"
        return f"<Pushover: {least}, {self.verdict}>"


def _leaves_out_sliding(masonry: Masonry) -> bool:
    return masonry.fv0 is None and (masonry.fv_limit is not None or masonry.friction != Masonry.friction)


def _frame_points(frame: Frame, outcomes: Sequence[Outcome], systems: Sequence[System]) -> Iterator[Text]:
    """The open points of the sheets Structure and Frame."""
    building, least = frame.building, weakest(systems)
    openings = sum(len(panel.openings) for panel in frame.panels)
    spandrels = sum(part.member.kind is Kind.SPANDREL and part.box is not None for part in frame.parts)
    shown = {
        "no_sliding": any(map(_leaves_out_sliding, building.materials)),
        "odd_masonry": any(map(odd_masonry, building.materials)),
        "rigid_floor": any(storey.floor is Diaphragm.RIGID and storey.shear_stiffness for storey in building.stack),
        "light_floors": light_floors(max(floor.load for floor in building.floors), building.storey_count),
        "odd_units": least is not None and odd_system(least.period, least.strength, building.storey_count),
        "too_far": Outcome.FAR_ENOUGH in outcomes,
        "bridged": openings > spandrels,
    }
    return (L[f"{key}_name"] for key, shows in shown.items() if shows)


def pushover(building: Building, rules: N2Rules | None = None) -> PushoverResult:
    """Push a described building in the 24 cases of EN 1998-1 4.3.3.4.2, and check each curve by annex B.

    α at significant damage must reach the building's `target`. Its `accept` takes on the open points. An analysis that
    does not converge fails.
    """
    from engine.pushover.analysis import Pushover  # Only here, since its solver takes long to load.

    rules, site, frame = rules or N2Rules(), building.site, Frame(building)
    points = [*(name for name, _ in building.doubts()), *action_points(site, rules)]
    for years in rules.periods.values():
        site.shape(years)  # What the site lacks is refused before the analyses run.
    settled = Pushover(frame)
    results = {case: settled.run(case) for case in CASES}
    systems = {
        case: System(capacity_curve(result.displacement, result.shear), result.mass, result.gamma, rules.rule)
        for case, result in results.items()
        if result.outcome is not Outcome.NOT_CONVERGED
    }
    points += _frame_points(frame, [result.outcome for result in results.values()], list(systems.values()))
    open_points = still_open(points, building.accept)
    checks = {
        case: N2Result(Values(given_values(system, site, rules, building.target)), rules, open_points)
        for case, system in systems.items()
    }
    analyses = [Analysis(case, results[case].outcome, systems.get(case), checks.get(case)) for case in CASES]
    return PushoverResult(analyses, open_points)
