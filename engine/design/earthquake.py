"""The design spectrum and the lateral force method: Gotovac (2016) §5.3. Two cases are the directions x and y."""

from engine.checks.steps import Step
from engine.checks.terms import Term, all_of, any_of, call, is_blank, own_or, side_by_side, total
from engine.codes import en1998_1_forces as ec8
from engine.codes import en1998_1_masonry
from engine.codes.en1998_1_spectrum import design_ground_acceleration
from engine.codes.ntc import GroundSpectrum, Topography
from engine.design import actions, building
from engine.design.building import height
from engine.design.sheet import WELL_UNDER, DesignSheet, L
from engine.model.building import RULES
from engine.model.site import OWN_SHAPE
from engine.seismic import lateral_force
from engine.seismic.site_steps import SHAPE, shape_parameter, site_steps
from engine.text import YesNo

EARTHQUAKE = sheet = DesignSheet("earthquake", [actions.ACTIONS])
TARGET = "target_index"
SITE_KEYS = {"agr": "ag"} | {key: key for key in ("importance", "soil", "spectrum_type", "spectrum", "topography")}
SITE_KEYS |= {"f0": "f0", "tc_star": "tc_star"} | {f"own_shape_{n}": key for n, key in enumerate(OWN_SHAPE, 1)}
"""The site's inputs: their keys in a design, and in `Site`."""
_SAME = 0.999
"""A typed force is the computed one, but for its rounding."""

target = Step("ζ_T", TARGET, sheet.words(TARGET), rule=RULES["target"], default=1.0)
site = site_steps(1, target)
sheet.steps |= {key: site[f"own_{name}" if name in OWN_SHAPE else name] for key, name in SITE_KEYS.items()}
sheet.steps |= {key: site[key] for key in SHAPE}
importance, spectrum = site["importance"], site["spectrum"]
soil_factor, tb, tc, td, amplification = (site[key] for key in SHAPE)


def _is_well_under_the_standard(key: str) -> Term:
    return site[key] < WELL_UNDER * shape_parameter(site, key, target, own=False)


def design_acceleration(at_period: Term) -> Term:
    """Sd in m/s² at a period in s."""
    return ec8.design_acceleration(at_period, ag, soil_factor, tb, tc, td, behaviour, None, amplification, spectrum)


italian_is_typed = any_of(~is_blank(site["f0"]), ~is_blank(site["tc_star"]), ~site["topography"].equals(Topography.T1))
italian_is_unused = italian_is_typed & ~spectrum.equals(GroundSpectrum.NTC)
"""The site's own rows open this point on a sheet."""
sheet.assumption("low_spectrum", any_of(*map(_is_well_under_the_standard, ("soil_factor", "tc", "td"))))
sheet.add(target)
unscaled = call(design_ground_acceleration, site["ag"], importance)
ag = sheet.step("ag", "a_g", "m/s²", target * unscaled, ec8.EN("3.2.1(3)"), 3)
own_q = sheet.given("own_q", "", "", ">=1; <=3; optional")
behaviour = sheet.by("behaviour", "q", "", en1998_1_masonry.behaviour_factor, building.construction, own_q)

sheet.require("not_regular", sheet.given("regular", "", "", YesNo, None, ec8.EN("4.2.3.3")))
from_walls = sheet.given("period_from_walls", "", "", YesNo, YesNo.NO, ec8.EN("(4.7)"))
own_period = sheet.given("own_period", "", "s", ">0; optional; usual 0.05..2", [None, None])
ct = sheet.by("ct", "C_t", "", ec8.period_factor, from_walls, side_by_side(building.ac_x, building.ac_y), digits=4)
estimate = ec8.period(ct, height)
period = sheet.step("period", "T_1", "s", own_or(own_period, estimate), ec8.period.clause, 3)
sheet.require("too_tall", (height <= ec8.TALLEST_FOR_ESTIMATE) | all_of(~is_blank(own_period)))
sheet.assumption("long_period", period > 2 * estimate)
sd = sheet.step("sd", "S_d", "m/s²", design_acceleration(period), ec8.design_acceleration.clause, 3)

weights = sheet.fill(
    sheet.table("weights"),
    call(
        lateral_force.weight_table, building.storeys.span("height"), *actions.seismic_load.cases, building.wall_weight
    ),
    ("number", L["storey"], "", None),
    ("floor", "p_E·A", "kN", 1),
    ("walls", "G_z", "kN", 1),
    ("other", "G_o", "kN", 1),
    ("storey", "ΣG", "kN", 1),
    ("lumped", "W_i", "kN", 1),
    ("level", "z_i", "m", 2),
)
storeys_weight = sheet.step("storeys_weight", "G_{tot}", "kN", total(weights["storey"]), digits=1)
weight = sheet.step("weight", "W", "kN", total(weights["lumped"]), digits=1)

own_lambda = sheet.given("own_lambda", "", "", ">=0.85; <=1; optional")
lambda_table = sheet.by("lambda_table", "λ_0", "", ec8.correction_factor, period, tc, building.storey_count)
correction = sheet.step("lambda", "λ", "", own_or(own_lambda, lambda_table))
base_shear = sheet.by("fb_force", "F_b", "kN", ec8.base_shear, sd, weight, correction, digits=1)

forces = sheet.table("forces")
for axis, force in zip("xy", base_shear.cases, strict=True):
    sheet.fill(
        forces,
        ec8.storey_forces(weights.span("lumped", "level"), force),
        (f"f{axis}", f"F_{{i,{axis}}}", "kN", 1),
        (f"v{axis}", f"V_{{i,{axis}}}", "kN", 1),
        (f"m{axis}", f"F_{{i,{axis}}}·z_i", "kNm", 1),
    )

moments = side_by_side(total(forces["mx"]), total(forces["my"]))
base_moment = sheet.step("base_moment", "M_b", "kNm", moments, digits=0)
own_shear = sheet.given("own_shear", "", "kN", ">0; optional", [None, None])
own_moment = sheet.given("own_moment", "", "kNm", ">0; optional", [None, None])
shear = sheet.step("shear", "V_E", "kN", own_or(own_shear, base_shear), digits=1)
moment = sheet.step("moment", "M_E", "kNm", own_or(own_moment, base_moment * shear / base_shear), digits=0)
windward, leeward, *_ = actions.pressure.cases
face = height * side_by_side(building.plan_y, building.plan_x)
wind_force = sheet.step("wind_force", "F_{w,d}", "kN", actions.gamma_q * (windward - leeward) * face, digits=1)

sheet.assumption("given_is_less", any_of(shear < _SAME * base_shear, moment < _SAME * base_moment))
sheet.assumption("low_lambda", correction < lambda_table)
sheet.assumption("light_walls", total(weights["walls"]) < WELL_UNDER * building.wall_weight * height)
sheet.assumption("wind_governs", wind_force > shear)
