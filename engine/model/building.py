"""A building on its site: a few numbers for the checks of its walls, or its whole description."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from itertools import accumulate
from typing import Any

from engine.codes.circolare import LEAST_KNOWLEDGE
from engine.codes.en1998_1_spectrum import Soil, elastic_spectrum
from engine.codes.ntc import Edition, GroundSpectrum, Topography
from engine.guards import InputError, one_of, require
from engine.model.masonry import Masonry
from engine.model.measure import Measure
from engine.model.settings import Settings
from engine.model.site import RULES as SITE_RULES
from engine.model.site import UNUSED, Hazard, Site
from engine.model.storey import Floor, Storey
from engine.model.wall import Opening, Wall
from engine.records import settle
from engine.rules import check_fields, parse_rule
from engine.seismic.action import Action
from engine.seismic.first_mode import PeriodRule, estimate_period, mode_shape, participation
from engine.seismic.proportions import WORDS, disproportions
from engine.text import Text

RETURN_PERIODS = (475, 225, 95)
"""Years. The verdict of a wall belongs to the first."""

_OWN_RULES = {
    "ag_225": ">0; optional; usual 0.35..6",
    "ag_95": ">0; optional; usual 0.25..6",
    "height": ">0; usual 2..60",
    "storeys": ">=1; whole; usual 1..12",
    "period": ">0; <=4; optional; usual 0.04..1.5",
    "q": ">=1; usual 1..2",
    "confidence_factor": ">=1; usual 1..1.35",
    "unit_weight": ">0; usual 5..28",
    "target": ">0; usual 0.5..2",
    **dict.fromkeys(("f0_225", "f0_95"), SITE_RULES["f0"]),
    **dict.fromkeys(("tc_star_225", "tc_star_95"), SITE_RULES["tc_star"]),
}
_RULES_IF_DESCRIBED = {key: rule for key, rule in _OWN_RULES.items() if key != "storeys"}
RULES = {"ag": SITE_RULES["ag"]} | _OWN_RULES | SITE_RULES
ITALIAN_KEYS = {
    years: tuple(f"{key}_{years}".removesuffix("_475") for key in ("ag", "f0", "tc_star")) for years in RETURN_PERIODS
}
"""What the Italian spectrum needs for each return period."""

_SITE_KEYS = [one.name for one in fields(Site) if one.name != "mapped"]
_PARTS = ("materials", "walls", "openings", "floors", "measures")
_ROUNDING = 0.005
"""m, by which a given H may fall short of the sum of the storeys."""


class _Derived(float):
    """A height that was summed and not given, so that `dataclasses.replace` sums it again."""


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

    `storeys` is their number, or a list of `Storey` from the lowest. With a list the building can also have
    `materials`, `walls`, `openings`, `floors` and `measures`. H is then the sum of the storeys, unless a greater one
    puts the foundation below them, and the site may be left out until a check needs it. `mapped` gives the hazard of
    further return periods.
    """

    ag: float = 0.0
    soil: Soil | str = ""
    height: float = _Derived()
    storeys: int | Sequence[Storey] = 0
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
    _: KW_ONLY
    materials: Sequence[Masonry] = ()
    walls: Sequence[Wall] = ()
    openings: Sequence[Opening] = ()
    floors: Sequence[Floor] = ()
    measures: Sequence[Measure] = ()
    settings: Settings = field(default=Settings(), repr=False)
    mapped: Sequence[Hazard] = ()
    _site: Site | None = field(default=None, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        settle(self)
        if isinstance(self.storeys, list | tuple):
            self._take_description(self.storeys)
        else:
            require(not any(getattr(self, name) for name in _PARTS), "enter_storeys_and_walls")
        check_fields(self, _RULES_IF_DESCRIBED if self.stack else _OWN_RULES)
        names = self.accept.split(";") if isinstance(self.accept, str) else self.accept
        self._set("accept", tuple(name.strip() for name in names if name.strip()))
        self._set("period_rule", one_of("period_rule", self.period_rule, PeriodRule))
        edition = f"NTC {self.edition}" if str(self.edition).isdigit() else self.edition
        self._set("edition", one_of("edition", edition, Edition))
        if self.ag or self.soil or not self.stack:
            self._take_site()

    def _set(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def _take_description(self, storeys: Sequence[Storey]) -> None:
        require(bool(storeys) and all(isinstance(one, Storey) for one in storeys), "enter_storeys_and_walls")
        for name in ("storeys", *_PARTS):
            self._set(name, tuple(getattr(self, name)))
        if isinstance(self.height, _Derived):
            self._set("height", _Derived(self.levels[-1]))
        require(self.height >= self.levels[-1] - _ROUNDING, "height_under_storeys", total=self.levels[-1])

    def _take_site(self) -> None:
        self._set("mapped", tuple(self.mapped))
        given = ([years, *(getattr(self, key) for key in ITALIAN_KEYS[years])] for years in RETURN_PERIODS[1:])
        mapped = [Hazard(*values) for values in given if any(values[1:])]
        site = Site(**{key: getattr(self, key) for key in _SITE_KEYS}, mapped=(*mapped, *self.mapped))
        self._set("_site", site)
        for key in ("soil", "spectrum", "topography"):
            self._set(key, getattr(site, key))
        require(self.edition is Edition.NTC_2008 or self.damping_pct > 0, "floor_spectrum_ntc_needs_damping")
        self.periods  # noqa: B018  A building too tall for an estimate is refused here.

    @property
    def site(self) -> Site:
        if self._site is None:
            raise InputError(Text("enter_site"))
        return self._site

    @property
    def stack(self) -> Sequence[Storey]:
        """The storeys from the lowest; none if only their number is given."""
        return self.storeys if isinstance(self.storeys, tuple) else ()

    @property
    def storey_count(self) -> int:
        return len(self.storeys) if isinstance(self.storeys, Sequence) else self.storeys

    @property
    def levels(self) -> list[float]:
        """The heights in m of the base and of each floor, above the base of the lowest storey."""
        return list(accumulate((storey.height for storey in self.stack), initial=0.0))

    @property
    def inputs(self) -> dict[str, Any]:
        """Its values under the keys of the building file."""
        return {key: getattr(self, key) for key in INPUTS} | {
            "height": float(self.height),
            "storeys": self.storey_count,
        }

    @property
    def italian(self) -> bool:
        return self.site.italian

    @property
    def return_periods(self) -> tuple[int, ...]:
        """Those of `RETURN_PERIODS` for which there is a spectrum."""
        if not self.italian:
            return RETURN_PERIODS
        return tuple(years for years in RETURN_PERIODS if self.site.hazard(years).ag)

    def action(self, return_period: int = 475, ag: float | None = None) -> Action:
        """The earthquake of a return period; or that with another design `ag` in m/s², its F0 and Tc* held.

        Without an `ag`, the Italian spectrum has its shape at ζT·ag. So a capacity of ζT times the demand is one that
        withstands that ground acceleration.
        """
        shaped_at = self.target * self.design_acceleration(return_period) if ag is None else ag
        ag = self.design_acceleration(return_period) if ag is None else ag
        shape, edition = self.site.shape(return_period, shaped_at), one_of("edition", self.edition, Edition)
        first, *others = periods = self.periods
        if others:
            first, *others = sorted(periods, key=lambda t: -float(elastic_spectrum(t, ag, shape, self.damping_pct)))
        return Action(ag, shape, first, self.damping_pct, edition, tuple(others))

    def ratio_for(self, index: float) -> float:
        """The capacity over demand that withstands `index`·ag, where the Italian S differs from that at ζT·ag."""
        at_index = self.site.shape(ag=index * self.design_acceleration())
        return index * (at_index.soil_factor / self.action().shape.soil_factor)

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
        return float(participation(self.storey_count))

    def psi_gamma(self, level: float) -> float:
        """ψ·Γ1 at a level above the foundation."""
        return float(mode_shape(level, self.height)) * self.participation

    def reference_acceleration(self, return_period: int = 475) -> float:
        return self.site.reference_acceleration(return_period)

    def design_acceleration(self, return_period: int = 475) -> float:
        return self.site.design_acceleration(return_period)

    def spectral_acceleration(self, return_period: int = 475) -> float:
        """Se(T1)"""
        action = self.action(return_period)
        return action.spectrum(action.period, self.damping_pct)

    def doubts(self) -> list[tuple[str, Text]]:
        """The inputs that are possible but implausible, or typed and not used, each with its warning."""
        inputs = self.inputs
        given = {name: value for name in RULES if (value := inputs[name]) is not None}
        found = [(name, doubt) for name, value in given.items() if (doubt := parse_rule(RULES[name]).doubt(value))]
        odd = disproportions(self.height, self.storey_count, self.period)
        found += [(which.text.en, WORDS[which]) for which in odd]
        unused = [name for name in given if name.startswith(("f0", "tc_star"))]
        unused += ["topography"] * (self.topography is not Topography.T1)
        found += [(name, UNUSED) for name in unused if not self.italian]
        if self.mapped:
            found += [(name, doubt) for name, doubt in self.site.doubts() if name not in given and name not in unused]
        return found + list(dict(self._doubts_of_parts()).items()) if self.stack else found

    def _doubts_of_parts(self) -> Iterator[tuple[str, Text]]:
        """Each is named by its class and its field, as `wall thickness`."""
        for part in (*self.stack, *(part for name in _PARTS for part in getattr(self, name)), self.settings):
            for key, rule in part.rules.items():
                if (value := getattr(part, key)) is not None and (doubt := parse_rule(rule).doubt(value)):
                    yield f"{type(part).__name__.lower()} {key}", doubt


INPUTS = {one.name: one for one in fields(Building) if not one.kw_only}
"""The fields that a building file or the Building sheet holds."""
REQUIRED = ("ag", "soil", "height", "storeys")
"""Those of them that it must hold."""
