"""The rules for simple masonry buildings: Gotovac (2016) §5.1. They sort a building, and so give no verdict."""

from engine.checks.terms import Operand, Term, all_of, call, is_blank, maximum, minimum, own_or, where
from engine.codes import en1998_1_masonry as ec8
from engine.codes.clauses import Provision
from engine.design import building, earthquake, materials
from engine.design.building import construction, floor_area, plan_x, plan_y
from engine.design.sheet import DesignSheet
from engine.masonry.simple_building import greatest_step
from engine.text import YesNo

SIMPLE = sheet = DesignSheet("simple", [earthquake.EARTHQUAKE, materials.MATERIALS], member=True)
conditions: list[Term] = []


def _condition(key: str, holds: Term, clause: str) -> None:
    met = sheet.words("met")
    conditions.append(sheet.step(key, "", "", where(holds, met, sheet.words("unmet")), clause, None).equals(met))


def _rule(key: str, rule: Provision, *operands: Operand) -> None:
    _condition(key, rule(*operands), rule.clause)


ground = sheet.step("ground", "a_S", "m/s²", earthquake.ag * earthquake.soil_factor, digits=3)
table = construction, building.storey_count, ground, building.length_factor
least_table = sheet.by("least_table", "p_{A,0}", "%", ec8.least_wall_area, *table, digits=1)
own_least = sheet.given("own_least", "", "%", ">0; optional; usual 2..10")
is_barred = is_blank(own_least) & is_blank(least_table)
allowed = where(is_barred, sheet.words("not_allowed"), own_or(own_least, least_table))
least = sheet.step("least", "p_{A,min}", "%", allowed, digits=1)
ratio_x = sheet.step("ratio_x", "p_{A,x}", "%", 100 * building.area_x / floor_area)
ratio_y = sheet.step("ratio_y", "p_{A,y}", "%", 100 * building.area_y / floor_area)
enough_walls = minimum(ratio_x, ratio_y) >= least
_condition("area_rule", where(is_barred, False, enough_walls), ec8.EN("9.7.2"))
_rule("unit_rule", ec8.simple_units, construction, materials.fb)
_rule("thickness_rule", ec8.thick_enough, building.thinnest)
_rule("importance_rule", ec8.simple_importance, earthquake.importance)

sides = sheet.step("sides", "λ_p", "", minimum(plan_x, plan_y) / maximum(plan_x, plan_y))
_rule("sides_rule", ec8.simple_proportions, sides)
recess = sheet.step("recess", "p_r", "%", 100 * (plan_x * plan_y / floor_area - 1), digits=1)
_rule("recess_rule", ec8.simple_recesses, recess)
long = sheet.step("long", "p_l", "%", 100 * minimum(building.second_x / plan_x, building.second_y / plan_y), digits=1)
_rule("long_rule", ec8.simple_long_walls, long)
mass_step = sheet.step("mass_step", "Δ_m", "%", call(greatest_step, earthquake.weights["storey"]), digits=1)
_rule("mass_rule", ec8.simple_masses, mass_step)

for declared in ("symmetric", "far_apart", "carrying", "continuous", "tied", "detailed"):
    conditions.append(sheet.given(declared, "", "", YesNo, YesNo.NO, ec8.EN("9.7.2")))
answer = where(all_of(*conditions), sheet.words("is_simple"), sheet.words("is_not_simple"))
sheet.step("answer", "", "", answer, digits=None)
