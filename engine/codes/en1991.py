"""EN 1991: imposed loads, snow and wind, in kN/m². Their tables are in `engine.loads`."""

from engine.checks.terms import Term, maximum
from engine.codes.clauses import COMPARED, TESTED, Standard
from engine.loads import climate, floors

IMPOSED, SNOW, WIND = Standard("EN 1991-1-1"), Standard("EN 1991-1-3"), Standard("EN 1991-1-4")
AIR_DENSITY = 1.25
"""kg/m³"""

imposed_load = IMPOSED.computed("6.3", COMPARED, floors.imposed_load)
snow_shape = SNOW.computed("5.3.2", COMPARED, climate.snow_shape)
exposure_factor = WIND.computed("(4.9)", TESTED, climate.exposure_factor)


@IMPOSED.rule("3.3.2", COMPARED)
def roof_load(imposed: Term, snow: Term) -> Term:
    """A roof's imposed load does not act together with snow."""
    return maximum(imposed, snow)


@SNOW.rule("(5.1)", COMPARED)
def snow_load(shape: Term, exposure: Term, thermal: Term, on_ground: Term) -> Term:
    return shape * exposure * thermal * on_ground


@WIND.rule("(4.10)", TESTED)
def velocity_pressure(factor: Term, velocity: Term) -> Term:
    """qb from vb,0 in m/s, and the `factor` for direction, season and altitude."""
    return AIR_DENSITY / 2 * (factor * velocity) ** 2 / 1000


@WIND.rule("5.2", COMPARED)
def wind_pressure(basic: Term, exposure: Term, coefficient: Term) -> Term:
    """Positive toward the surface."""
    return basic * exposure * coefficient
