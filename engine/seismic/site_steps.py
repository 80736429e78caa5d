"""A site's spectrum step by step, for several return periods side by side, and a building's first mode in it."""

from functools import cache

from engine.checks.steps import Calculation, Step
from engine.checks.terms import Term, call, is_blank, side_by_side, where
from engine.codes.en1998_1_spectrum import Soil, damping_correction, design_ground_acceleration
from engine.codes.ntc import GroundSpectrum, Topography
from engine.model.building import RETURN_PERIODS, RULES
from engine.model.site import HAZARD_RULES, OWN_SHAPE
from engine.seismic import proportions
from engine.seismic.first_mode import participation, period_estimates
from engine.seismic.ground import Parameter, ground_parameter, reference_acceleration, spectral_acceleration

CLAUSES = "EN 1998-1 3.2.2.2; NTC 3.2.3.2.1"
SHAPE = {"soil_factor": ("S", ""), "tb": ("T_B", "s"), "tc": ("T_C", "s"), "td": ("T_D", "s")}
SHAPE |= {"amplification": ("F", "")}
"""The symbol and unit of each parameter of the spectrum."""


def shape_parameter(site: Calculation, key: str, index: Term | None, own: bool = True) -> Term:
    """One of `SHAPE`, at `index` times the site's agR. With `own`, a value of the engineer's replaces it."""
    ag = site["reference_ag"] if index is None else index * site["reference_ag"]
    ground = (site[name] for name in ("spectrum", "soil", "spectrum_type", "topography", "importance"))
    replaced = [site[f"own_{key}"]] if own and key in OWN_SHAPE else []
    return call(ground_parameter, Parameter[key.upper()], *ground, ag, site["f0"], site["tc_star"], *replaced)


@cache
def site_steps(cases: int, index: Step | None = None) -> Calculation:
    """`cases` is the number of return periods. With a target `index`, the spectrum has its shape at ζT·agR."""
    site, blank = Calculation("site"), [None] * cases
    spectrum = site.given("spectrum", "", "", GroundSpectrum, GroundSpectrum.EUROCODE)
    ag = site.given("ag", "a_{gR}", "m/s²", RULES["ag"])
    site.given("soil", "", "", Soil, clause="EN 1998-1 3.1.2")
    site.given("spectrum_type", "", "", RULES["spectrum_type"], 1, "EN 1998-1 3.2.2.2")
    importance = site.given("importance", "γ_I", "", RULES["importance"], 1, "EN 1998-1 4.2.5")
    site.given("topography", "", "", Topography, Topography.T1, "NTC 2018 3.2.2")
    damping = site.given("damping_pct", "ξ", "%", RULES["damping_pct"], 5)
    site.step("eta", "η", "", call(damping_correction, damping), "EN 1998-1 (3.6)")
    for key in OWN_SHAPE:
        site.given(f"own_{key}", "", SHAPE[key][1], RULES[key])

    years = site.given("years", "T_R", "", HAZARD_RULES["years"], blank, "EN 1998-3 2.1")
    mapped = site.given("mapped", "", "m/s²", HAZARD_RULES["ag"], blank)
    site.given("f0", "F_0", "", RULES["f0"], blank)
    site.given("tc_star", "T_C*", "s", RULES["tc_star"], blank)
    reference = site.step("reference_ag", "a_{gR}", "m/s²", call(reference_acceleration, ag, years, mapped, spectrum))
    site.step("design_ag", "a_g", "m/s²", call(design_ground_acceleration, reference, importance), "EN 1998-1 3.2.1(3)")
    for key, (symbol, unit) in SHAPE.items():
        site.step(key, symbol, unit, shape_parameter(site, key, index), CLAUSES if key == "soil_factor" else "", 3)
    return site


TARGET_INDEX = Step("ζ_T", rule=RULES["target"])
SITE = site_steps(len(RETURN_PERIODS), TARGET_INDEX)
FIRST_MODE = Calculation("mechanisms", "building_title")

height = FIRST_MODE.given("height", "H", "m", RULES["height"])
storeys = FIRST_MODE.given("storeys", "n", "", RULES["storeys"])
known_period = FIRST_MODE.given("period_given", "T", "s", RULES["period"])
FIRST_MODE.step("period_estimates", "", "s", side_by_side(*period_estimates(height)), digits=3)
FIRST_MODE.step("participation", "Γ_1", "", call(participation, storeys), "Kuhar (18)", 3)

FIRST_MODE.step("ground_acceleration", "a_g·S", "m/s²", SITE["design_ag"] * SITE["soil_factor"])
period = FIRST_MODE.given("period", "T_1", "s", default=[None] * len(RETURN_PERIODS))
SPECTRUM = [SITE[key] for key in ("design_ag", *OWN_SHAPE, "damping_pct", "amplification")]
"""The arguments of `spectral_acceleration` that follow the period."""
FIRST_MODE.step("spectral", "S_e(T_1)", "m/s²", call(spectral_acceleration, period, *SPECTRUM), CLAUSES)


def ratio_for(index: Term) -> Term:
    """`Building.ratio_for`, as a term."""
    return index * (shape_parameter(SITE, "soil_factor", index) / SITE["soil_factor"])


DISPROPORTIONS = {
    proportions.Disproportion.PERIOD: where(
        is_blank(known_period), False, proportions.odd_period(known_period, height)
    ),
    proportions.Disproportion.STOREY: proportions.tall_storeys(height, storeys),
}
