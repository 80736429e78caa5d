"""A site's spectrum in Python, with its working."""

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from engine.checks.points import accepts
from engine.checks.steps import Step
from engine.checks.verdict import Verdict
from engine.checks.working import Line, Worked, Working, verdict_line
from engine.guards import Floats
from engine.model import Building, Site
from engine.seismic.site_steps import site_steps
from engine.text import Language, Text


def site_values(site: Site, periods: Sequence[float]) -> dict[Step, Any]:
    """What `site_steps` is given, for these return periods in years."""
    hazards = [site.hazard(years) for years in periods]
    by_period = {"years": "years", "mapped": "ag", "f0": "f0", "tc_star": "tc_star"}
    given = {}
    for key, step in site_steps(len(periods)).steps.items():
        if key in by_period:
            values = [getattr(hazard, by_period[key]) for hazard in hazards]
            given[step] = values if len(values) > 1 else values[0]
        elif step.formula is None:
            given[step] = getattr(site, key.removeprefix("own_"))
    return given


def typed_lines(worked: Worked, lang: Language) -> list[Line]:
    """Without the optional inputs that are blank."""
    return [line for line in worked.steps_and_conditions(lang) if line.formula or line.value.strip("–; ")]


def still_open(points: Sequence[str | Text], accept: str | Sequence[str]) -> list[str]:
    """The English names of the points that are not accepted in any language."""
    entries = accept.split(";") if isinstance(accept, str) else accept
    spelt = (point.spellings if isinstance(point, Text) else (point,) for point in points)
    return list(dict.fromkeys(names[0] for names in spelt if not any(accepts(entries, name) for name in names)))


class Spectrum(Working):
    """`result["tc"]` is a step's value. Nothing is checked, so the `verdict` says only whether a point is open."""

    def __init__(self, site: Site, years: float, accept: str | Sequence[str]) -> None:
        self.action = site.action(years)
        self._worked = Worked(site_steps(1), site_values(site, [years]))
        self.open_points = still_open([name for name, _ in site.doubts()], accept)
        self.verdict = Verdict.of(True, not self.open_points)

    def __getitem__(self, key: str) -> Any:
        return self._worked[key]

    def at(self, period: ArrayLike) -> Floats:
        """Se(T) in m/s², for periods in s up to 4."""
        return self.action.at(period)

    def heading(self, lang: Language = "en") -> str:
        return Text("n2.spectrum")(lang)

    def lines(self, lang: Language = "en") -> list[Line]:
        doubts = [verdict_line(self.verdict, self.open_points, lang)] if self.open_points else []
        return typed_lines(self._worked, lang) + doubts

    def __repr__(self) -> str:
        return f"<{self.heading()}: ag = {self.action.ag:.3g} m/s²>"


def spectrum(site: Site | Building, years: float = 475, accept: str | Sequence[str] = ()) -> Spectrum:
    """The horizontal elastic spectrum of a return period in years, by EN 1998-1 3.2.2.2 or NTC 3.2.3.2.1.

    `accept` names the implausible inputs that the engineer takes on. A building brings its own.
    """
    if isinstance(site, Building):
        return Spectrum(site.site, years, accept or site.accept)
    return Spectrum(site, years, accept)
