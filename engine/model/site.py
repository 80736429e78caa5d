"""A site: its ground and its hazard, and the elastic spectrum that follows from them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from engine.codes.en1998_1_spectrum import Soil, SpectrumShape, design_ground_acceleration
from engine.codes.ntc import GroundSpectrum, Topography
from engine.guards import one_of, require
from engine.rules import check_fields, parse_rule
from engine.seismic.action import Action
from engine.seismic.ground import ground_shape, reference_acceleration
from engine.seismic.scaling import Scaling
from engine.text import Text

RULES = {
    "ag": ">0; usual 0.5..6",
    "importance": ">0; usual 0.8..1.5",
    "damping_pct": ">=0; <=100; usual 2..10",
    "spectrum_type": ">=1; <=2; whole",
    "soil_factor": ">0; optional; usual 1..2.2",
    "tb": ">0; optional; usual 0.04..0.4",
    "tc": ">0; optional; usual 0.2..1.3",
    "td": ">0; optional; usual 1..4.5",
    "f0": ">0; optional; usual 2.2..3.3",
    "tc_star": ">0; optional; usual 0.15..0.6",
}
HAZARD_RULES = {"years": ">0", "ag": ">0; optional; usual 0.25..10", "f0": RULES["f0"], "tc_star": RULES["tc_star"]}
OWN_SHAPE = ("soil_factor", "tb", "tc", "td")
UNUSED = Text("used_only_ntc_spectrum")

LEAST_MAPPED = 0.5
"""Of the estimate from agR. A value from a hazard map that is lower is taken for a slip, such as one typed in g."""


@dataclass(frozen=True)
class Hazard:
    """What a map gives for a return period in `years`: agR in m/s², and for the Italian spectrum F0 and Tc* in s."""

    years: float
    ag: float | None = None
    f0: float | None = None
    tc_star: float | None = None

    def __post_init__(self) -> None:
        check_fields(self, HAZARD_RULES)


@dataclass(frozen=True)
class Site:
    """`ag` is agR on ground type A for 475 years, in m/s². `mapped` holds the hazard of other return periods.

    Any of `soil_factor`, `tb`, `tc` and `td` replaces the standard's value. With the `spectrum` of EN 1998-1, an agR
    that is not mapped is estimated. The Italian one needs agR, F0 and Tc* for each return period that is asked for.
    """

    ag: float
    soil: Soil | str
    importance: float = 1.0
    damping_pct: float = 5.0
    spectrum_type: int = 1
    soil_factor: float | None = None
    tb: float | None = None
    tc: float | None = None
    td: float | None = None
    spectrum: GroundSpectrum | str = GroundSpectrum.EUROCODE
    topography: Topography | str = Topography.T1
    f0: float | None = None
    tc_star: float | None = None
    mapped: Sequence[Hazard] = ()

    def __post_init__(self) -> None:
        check_fields(self, RULES)
        object.__setattr__(self, "soil", one_of("soil", self.soil, Soil))
        object.__setattr__(self, "spectrum", one_of("spectrum", self.spectrum, GroundSpectrum))
        object.__setattr__(self, "topography", one_of("topography", self.topography, Topography))
        object.__setattr__(self, "mapped", tuple(self.mapped))
        periods = [475, *(hazard.years for hazard in self.mapped)]
        require(len(set(periods)) == len(periods), "return_period_given_twice")
        for years in periods if self.italian else periods[:1]:
            self.shape(years)

    @property
    def italian(self) -> bool:
        return self.spectrum is GroundSpectrum.NTC

    @property
    def scaling(self) -> Scaling:
        """What follows ag in its spectrum. The engineer's own S and TD do not."""
        soil = one_of("soil", self.soil, Soil) if self.italian and self.soil_factor is None else None
        return Scaling(soil, self.italian and self.td is None)

    def hazard(self, years: float = 475) -> Hazard:
        """What is given for a return period, which may be nothing."""
        if years == 475:
            return Hazard(years, self.ag, self.f0, self.tc_star)
        return next((hazard for hazard in self.mapped if hazard.years == years), None) or Hazard(years)

    def _given(self, years: float) -> tuple[float | None, float | None, float | None]:
        if years == 475:
            values: tuple[float | None, float | None, float | None] = self.ag, self.f0, self.tc_star
        else:
            found = ((hazard.ag, hazard.f0, hazard.tc_star) for hazard in self.mapped if hazard.years == years)
            values = next(found, (None, None, None))
        require(not self.italian or None not in values, "ntc_spectrum_needs_own_values", return_period=f"{years:g}")
        return values

    def reference_acceleration(self, years: float = 475) -> float:
        """agR in m/s², as given or else estimated: EN 1998-1 2.1(4)."""
        return self._given(years)[0] or reference_acceleration(self.ag, years)

    def design_acceleration(self, years: float = 475) -> float:
        """ag = γI·agR in m/s²: EN 1998-1 3.2.1(3)."""
        return float(design_ground_acceleration(self.reference_acceleration(years), self.importance))

    def shape(self, years: float = 475, ag: float | None = None) -> SpectrumShape:
        """S, TB, TC, TD and F0 for a return period; or for another design `ag` in m/s², its F0 and Tc* held."""
        mapped, f0, tc_star = self._given(years)
        ground = self.spectrum, self.soil, self.spectrum_type, self.topography, self.importance
        shape = ground_shape(*ground, (mapped or self.ag) if ag is None else ag, f0, tc_star)
        own = {name: value for name in OWN_SHAPE if (value := getattr(self, name)) is not None}
        return replace(shape, **own) if own else shape

    def action(self, years: float = 475) -> Action:
        """The earthquake of a return period. `site.action().at(periods)` is its elastic spectrum in m/s²."""
        return Action(self.design_acceleration(years), self.shape(years), damping_pct=self.damping_pct)

    def doubts(self) -> Iterator[tuple[str, Text]]:
        """The inputs that are implausible, or typed and not used, each with its warning."""
        given = [(key, getattr(self, key), rule) for key, rule in RULES.items()]
        for hazard in self.mapped:
            given += [(f"{key}_{hazard.years:g}", getattr(hazard, key), rule) for key, rule in HAZARD_RULES.items()]
        for name, value, rule in given:
            if value is not None and (doubt := parse_rule(rule).doubt(value)):
                yield name, doubt
            if value is not None and name.startswith(("f0", "tc_star")) and not self.italian:
                yield name, UNUSED
        if self.topography is not Topography.T1 and not self.italian:
            yield "topography", UNUSED
