"""A building and its site, as far as the checks of its walls need them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.guards import one_of, require
from engine.rules import check_fields, parse_rule
from engine.seismic.action import Action, Edition
from engine.seismic.first_mode import PeriodRule, estimate_period, mode_shape, participation
from engine.seismic.italian import GroundSpectrum, Topography, italian_shape
from engine.seismic.proportions import WORDS, disproportions
from engine.seismic.spectrum import (
    Soil,
    design_ground_acceleration,
    elastic_spectrum,
    scale_to_return_period,
    spectrum_shape,
)
from engine.text import Text

RETURN_PERIODS = (475, 225, 95)
"""Years. The verdict belongs to the first."""

RULES = {
    "ag": ">0; usual 0.5..6",
    "ag_225": ">0; optional; usual 0.35..6",
    "ag_95": ">0; optional; usual 0.25..6",
    "height": ">0; usual 2..60",
    "storeys": ">=1; whole; usual 1..12",
    "period": ">0; <=4; optional; usual 0.04..1.5",
    "q": ">=1; usual 1..2",
    "confidence_factor": ">=1; usual 1..1.35",
    "unit_weight": ">0; usual 5..28",
    "importance": ">0; usual 0.8..1.5",
    "damping_pct": ">=0; <=100; usual 2..10",
    "spectrum_type": ">=1; <=2; whole",
    "target": ">0; usual 0.5..2",
    "soil_factor": ">0; optional; usual 1..2.2",
    "tb": ">0; optional; usual 0.04..0.4",
    "tc": ">0; optional; usual 0.2..1.3",
    "td": ">0; optional; usual 1..4.5",
    **dict.fromkeys(("f0", "f0_225", "f0_95"), ">0; optional; usual 2.2..3.3"),
    **dict.fromkeys(("tc_star", "tc_star_225", "tc_star_95"), ">0; optional; usual 0.15..0.6"),
}
ITALIAN_KEYS = {
    years: tuple(f"{key}_{years}".removesuffix("_475") for key in ("ag", "f0", "tc_star")) for years in RETURN_PERIODS
}
"""What the Italian spectrum needs for each return period."""

LEAST_KNOWLEDGE = 1.35
"""FC at the knowledge level LC1."""

_UNUSED = Text("used_only_ntc_spectrum")


@dataclass(frozen=True)
class Building:
    """Table 2 of Kuhar (2024). `ag` is agR on ground type A for 475 years, in m/s².

    `height` H runs from the foundation to the top of the highest of the `storeys`; a wall or chimney may stand above
    it. Without a `period`, each demand takes the estimate of T1 that makes it greater, unless `period_rule` names one.
    `crushing` says that the displacements and coordinates that you type have their hinges set back for crushing.

    Any of `soil_factor`, `tb`, `tc` and `td` replaces the recommended value. `moving_only` leaves the weights that do
    not move sideways out of e*.

    The Italian ground `spectrum` needs `f0` and `tc_star`, and for 225 or 95 years all three of that period's values:
    they are never estimated.

    A wall passes when its capacity over demand reaches the `target` index. `accept` names the implausible inputs and
    the assumptions that the engineer takes on, as a list or joined by semicolons.
    """

    ag: float
    soil: Soil | str
    height: float
    storeys: int
    period: float | None = None
    period_rule: PeriodRule | str = PeriodRule.GREATER
    q: float = 2.0
    confidence_factor: float = 1.35
    unit_weight: float = 18.0
    importance: float = 1.0
    damping_pct: float = 5.0
    spectrum_type: int = 1
    soil_factor: float | None = None
    tb: float | None = None
    tc: float | None = None
    td: float | None = None
    ag_225: float | None = None
    ag_95: float | None = None
    moving_only: bool = False
    edition: Edition | str = Edition.NTC_2008
    spectrum: GroundSpectrum | str = GroundSpectrum.EUROCODE
    topography: Topography | str = Topography.T1
    f0: float | None = None
    tc_star: float | None = None
    f0_225: float | None = None
    tc_star_225: float | None = None
    f0_95: float | None = None
    tc_star_95: float | None = None
    target: float = 1.0
    accept: str | Sequence[str] = ()
    crushing: bool = False

    def __post_init__(self) -> None:
        check_fields(self, RULES)
        names = self.accept.split(";") if isinstance(self.accept, str) else self.accept
        object.__setattr__(self, "accept", tuple(name.strip() for name in names if name.strip()))
        object.__setattr__(self, "soil", one_of("soil", self.soil, Soil))
        object.__setattr__(self, "period_rule", one_of("period_rule", self.period_rule, PeriodRule))
        edition = f"NTC {self.edition}" if str(self.edition).isdigit() else self.edition
        object.__setattr__(self, "edition", one_of("edition", edition, Edition))
        object.__setattr__(self, "spectrum", one_of("spectrum", self.spectrum, GroundSpectrum))
        object.__setattr__(self, "topography", one_of("topography", self.topography, Topography))
        require(self.edition is Edition.NTC_2008 or self.damping_pct > 0, "floor_spectrum_ntc_needs_damping")
        require(not self.italian or (self.importance, self.spectrum_type) == (1, 1), "ntc_spectrum_has_no_importance")
        for years in self.return_periods:
            self.spectral_acceleration(years)

    @property
    def italian(self) -> bool:
        return self.spectrum is GroundSpectrum.NTC

    @property
    def return_periods(self) -> tuple[int, ...]:
        """Those for which there is a spectrum."""
        given = (years for years, keys in ITALIAN_KEYS.items() if any(getattr(self, key) for key in keys))
        return tuple(given) if self.italian else RETURN_PERIODS

    def _italian_values(self, return_period: int) -> list[float]:
        values = [getattr(self, key) for key in ITALIAN_KEYS.get(return_period, ())]
        require(bool(values) and None not in values, "ntc_spectrum_needs_own_values", return_period=return_period)
        return values

    def action(self, return_period: int = 475, ag: float | None = None) -> Action:
        """The earthquake of a return period; or that with another design `ag`, its F0 and Tc* held."""
        ag = self.design_acceleration(return_period) if ag is None else ag
        if self.italian:
            _, f0, tc_star = self._italian_values(return_period)
            shape = italian_shape(ag, f0, tc_star, self.soil, self.topography)
        else:
            shape = spectrum_shape(self.soil, self.spectrum_type)
        own = {name: value for name in ("soil_factor", "tb", "tc", "td") if (value := getattr(self, name)) is not None}
        edition = one_of("edition", self.edition, Edition)
        shape = replace(shape, **own) if own else shape
        first, *others = periods = self.periods
        if others:
            first, *others = sorted(periods, key=lambda t: -float(elastic_spectrum(t, ag, shape, self.damping_pct)))
        return Action(ag, shape, first, self.damping_pct, edition, tuple(others))

    @property
    def periods(self) -> list[float]:
        """T1 in s as given, or its estimates, the longer first."""
        if self.period is not None:
            return [self.period]
        rules = one_of("period_rule", self.period_rule, PeriodRule).estimates
        return sorted((float(estimate_period(self.height, rule)) for rule in rules), reverse=True)

    @property
    def first_period(self) -> float:
        """T1 in s. Of two estimates, the one with the greater Se(T1) at 475 years."""
        return self.action().period

    def confidence(self, crushing: bool | None = None) -> float:
        """FC on a mechanism's capacity. `crushing` says whether its hinges allow for it; by default the building does.

        In NTC 2018 a mechanism that ignores the compressive strength takes the FC of LC1 (C8.7.1.2.1.3).
        """
        if self.edition is Edition.NTC_2008 or (self.crushing if crushing is None else crushing):
            return self.confidence_factor
        return max(self.confidence_factor, LEAST_KNOWLEDGE)

    @property
    def participation(self) -> float:
        return float(participation(self.storeys))

    def psi_gamma(self, level: float) -> float:
        """ψ·Γ1 at a level above the foundation."""
        return float(mode_shape(level, self.height)) * self.participation

    def reference_acceleration(self, return_period: int = 475) -> float:
        """agR as given, or else estimated from the 475-year value."""
        if self.italian:
            return self._italian_values(return_period)[0]
        given = {475: self.ag, 225: self.ag_225, 95: self.ag_95}.get(return_period)
        return float(scale_to_return_period(self.ag, return_period)) if given is None else given

    def design_acceleration(self, return_period: int = 475) -> float:
        return float(design_ground_acceleration(self.reference_acceleration(return_period), self.importance))

    def spectral_acceleration(self, return_period: int = 475) -> float:
        """Se(T1)"""
        action = self.action(return_period)
        return action.spectrum(action.period, self.damping_pct)

    def doubts(self) -> list[tuple[str, Text]]:
        """The inputs that are possible but implausible, each with its warning."""
        given = {name: value for name in RULES if (value := getattr(self, name)) is not None}
        found = [(name, doubt) for name, value in given.items() if (doubt := parse_rule(RULES[name]).doubt(value))]
        found += [(which.text.en, WORDS[which]) for which in disproportions(self.height, self.storeys, self.period)]
        unused = [name for name in given if name.startswith(("f0", "tc_star"))]
        unused += ["topography"] * (self.topography is not Topography.T1)
        return found + [(name, _UNUSED) for name in unused if not self.italian]
