"""The N2 check, step by step: EN 1998-1 annex B, with the capacities of EN 1998-3 C.3."""

from functools import cache

from engine.checks.steps import Assumed, Calculation, Condition, Step
from engine.checks.terms import Term, call, formula, inline, is_blank, total, where
from engine.codes import en1998_1_annex_b as annex_b
from engine.codes.en1998_1_spectrum import Soil, SpectrumShape, scale_to_return_period
from engine.codes.en1998_3 import SIGNIFICANT_DAMAGE, LimitState
from engine.guards import Floats, positive, require
from engine.model.building import RULES
from engine.model.site import LEAST_MAPPED
from engine.pushover.curve import capacity_curve
from engine.pushover.n2 import Idealisation, System
from engine.pushover.units import odd_displacement, odd_system
from engine.seismic.action import Action
from engine.seismic.ground import spectral_acceleration
from engine.seismic.scaling import Scaling
from engine.seismic.site_steps import site_steps
from engine.text import Choice, Text

YEARS_RULES = {
    LimitState.DL: ">0; usual 30..500",
    LimitState.SD: ">0; usual 90..2500",
    LimitState.NC: ">0; usual 450..5000",
}
Q_LIMIT_RULE = ">=1; optional; usual 1..4"
MASS_RULE = ">0; usual 5..5000"
RESERVE = 1.5
"""The least du/dt of a new building: Gotovac (2016) §6.3."""
ALL_STATES = tuple(LimitState)

_LEAST_GAMMA, _LEAST_MOVING = 0.95, 0.4
"""A shape that grows to the top has Γ ≥ 1, and a straight one has m* of over half the mass."""


class Found(Choice):
    """What takes the whole curve to find."""

    FORCE = "Fy"
    MECHANISM = "dm"
    ENERGY = "Em"
    CAPACITY = "dC"
    TOLERABLE = "qC"
    AT_CAPACITY = "quC"
    SHAPE_FACTOR = "kS"


def action_of(ag: float, spectrum: Floats) -> Action:
    """`spectrum` is S, TB, TC, TD, the damping in percent, and F0 if that is not 2.5. A `scaling_of` may follow."""
    require(len(spectrum) in (5, 6, 8), "spectrum_needs_s_tb_tc")
    return Action(ag, SpectrumShape(*spectrum[:4], *spectrum[5:6]), damping_pct=float(spectrum[4]))


GROUND_TYPES = (None, *Soil)
"""By their numbers in a `spectrum`."""


def scaling_of(spectrum: Floats) -> Scaling:
    """From the two values after F0: the ground type, 1 to 5, if S follows ag; and 1 if TD does. Otherwise each is 0."""
    soil, td = spectrum[6:] if len(spectrum) == 8 else (0, 0)
    require(soil in range(len(GROUND_TYPES)) and td in (0, 1), "spectrum_needs_s_tb_tc")
    return Scaling(GROUND_TYPES[int(soil)], bool(td))


@formula("KW_N2_VALUE", printed=False)
def from_curve(
    wanted: Found,
    displacements: Floats,
    shears: Floats,
    mass: float,
    gamma: float,
    state: LimitState,
    ag: float,
    spectrum: Floats,
    rule: Idealisation = Idealisation.PEAK,
    scale: float = 1.0,
    q_limit: float | None = None,
    index: float = 1.0,
) -> float:
    """In m and kN. `scale` is the metres in one unit of the displacements. Em* is the area under the idealisation."""
    curve = capacity_curve(displacements * positive("scale", scale), shears)
    check = System(curve, mass, gamma, rule).check(state, action_of(ag, spectrum), q_limit, scaling_of(spectrum), index)
    line = check.bilinear
    return {
        Found.FORCE: line.force,
        Found.MECHANISM: line.mechanism,
        Found.ENERGY: line.own_area,
        Found.CAPACITY: check.capacity,
        Found.TOLERABLE: check.tolerable_reduction,
        Found.AT_CAPACITY: check.reduction_at_capacity,
        Found.SHAPE_FACTOR: check.shape_factor,
    }[wanted]


# What is given without a row of its own.
MASSES, SHAPE, STOREYS = Step("m"), Step("Φ"), Step("n")
DISPLACEMENTS, SHEARS, SCALE = Step("d"), Step("V"), Step()
IDEALISATION, INDEX = Step(rule=Idealisation), Step("ζ_T", rule=RULES["target"])
SPECTRA = {state: Step() for state in LimitState}
Q_LIMITS = {state: Step("q_{lim}", rule=Q_LIMIT_RULE) for state in LimitState}

CURVE = Calculation("n2", "system")
mass = CURVE.given("mass", "m*", "t", clause="EN 1998-1 (B.2)")
gamma = CURVE.given("gamma", "Γ", clause="EN 1998-1 (B.3)")
CURVE.given("shift", "d_0", "m")
CURVE.given("peak", "V_{max}", "kN")
ultimate = CURVE.given("ultimate", "d_u", "m", clause="EN 1998-3 C.3.3")
softens = CURVE.given("softens", "")
SYSTEM_FORMULAS = {
    "mass": inline(annex_b.equivalent_mass, MASSES, SHAPE),
    "gamma": inline(annex_b.transformation_factor, mass, MASSES, SHAPE),
}


def _assumed(key: str, matters: Term) -> Assumed:
    return Assumed(Text(f"n2.{key}_name"), Text(f"n2.{key}"), matters)


ODD_SHAPE = _assumed("odd_shape", (gamma < _LEAST_GAMMA) | (mass / total(MASSES) < _LEAST_MOVING))
NO_LOSS = _assumed("no_loss", softens.equals(0))


def low_mapped(site: Calculation) -> Assumed:
    estimate = inline(scale_to_return_period, site["ag"], site["years"])
    return _assumed("low_mapped", where(is_blank(site["mapped"]), False, site["mapped"] < LEAST_MAPPED * estimate))


@cache
def state_steps(state: LimitState, states: tuple[LimitState, ...]) -> Calculation:
    """One limit state, of the `states` whose spectra stand side by side in `site_steps`."""
    check, site, case = Calculation("n2", state.name), site_steps(len(states)), states.index(state)
    ag, *corners, f0 = (
        site[key].cases[case] for key in ("design_ag", "soil_factor", "tb", "tc", "td", "amplification")
    )

    def found(wanted: Found, *index: Term) -> Term:
        system = DISPLACEMENTS, SHEARS, mass, gamma
        return call(
            from_curve, wanted, *system, state, ag, SPECTRA[state], IDEALISATION, SCALE, Q_LIMITS[state], *index
        )

    force = check.step("force", "F_y*", "kN", found(Found.FORCE), "EN 1998-1 B.3", 1)
    mechanism = check.step("mechanism", "d_m*", "m", found(Found.MECHANISM), digits=5)
    energy = check.step("energy", "E_m*", "kNm", found(Found.ENERGY), digits=3)
    equal_areas = annex_b.yield_displacement(mechanism, energy, force)
    yielding = check.step("yielding", "d_y*", "m", equal_areas, "EN 1998-1 (B.6)", 5)
    period = check.step("period", "T*", "s", annex_b.period(mass, yielding, force), "EN 1998-1 (B.7)", 3)

    at_period = call(spectral_acceleration, period, ag, *corners, site["damping_pct"], f0)
    spectral = check.step("spectral", "S_e", "m/s²", at_period, "EN 1998-1 3.2.2.2")
    unlimited = annex_b.elastic_displacement(spectral, period)
    elastic = check.step("elastic", "d_{et}*", "m", unlimited, "EN 1998-1 (B.8)", 5)
    reduction = check.step("reduction", "q_u", "", annex_b.reduction(spectral, mass, force), "EN 1998-1 B.5", 3)
    inelastic = annex_b.target_displacement(elastic, reduction, period, site["tc"].cases[case])
    equivalent = check.step("target_star", "d_t*", "m", inelastic, "EN 1998-1 B.5", 5)
    check.step("target", "d_t", "m", gamma * equivalent, "EN 1998-1 B.6", 5)

    capacities = {LimitState.DL: found(Found.CAPACITY), LimitState.SD: SIGNIFICANT_DAMAGE * ultimate}
    check.step("capacity", "d_C", "m", capacities.get(state, ultimate), "EN 1998-3 C.3", 5)
    tolerable = check.step("tolerable", "q_C", "", found(Found.TOLERABLE), digits=3)
    asked = check.step("at_capacity", "q_{u,C}", "", found(Found.AT_CAPACITY), digits=3)
    index = [INDEX] if state is LimitState.SD else []
    shape_factor = check.step("shape_factor", "k_S", "", found(Found.SHAPE_FACTOR, *index), digits=3)
    alpha = check.step("alpha", f"α_{{{state.name}}}", "", shape_factor * tolerable / asked, "Kožul (4)", 3)
    holds = alpha >= (INDEX if state is LimitState.SD else 1)
    check.conditions["condition"] = Condition(check.words("condition").format(state=state.text), holds, "Kožul (4)")
    return check


@cache
def reserve_steps(significant_damage: Calculation) -> Calculation:
    check = Calculation("n2", "reserve_rule")
    reserve = check.step("reserve", "r", "", ultimate / significant_damage["target"])
    check.condition("reserve_rule", reserve >= RESERVE, "Gotovac §6.3")
    return check


def odd_units(check: Calculation) -> Assumed:
    """For a curve that was typed."""
    odd = odd_system(check["period"], check["force"] / mass, STOREYS) | odd_displacement(ultimate, STOREYS)
    return _assumed("odd_units", odd)
