"""The sheets of the earthquake and of the rules for simple buildings."""

from engine.checks.printing import in_symbols
from engine.checks.steps import Step
from engine.checks.terms import call
from engine.design import earthquake, simple_building
from engine.design.earthquake import EARTHQUAKE, SITE_KEYS, TARGET
from engine.design.sheet import L
from engine.model.site import OWN_SHAPE
from engine.seismic.ground import spectral_acceleration
from workbook_templates.kit import Block, Chart, Column, Quantity, Series
from workbook_templates.kit.canvas import Words
from workbook_templates.site_block import site_block
from workbook_templates.templates.design.form import Form, localised, name_input, results
from workbook_templates.templates.design.work import Work


def _site(form: Form) -> None:
    work = form.work
    typed = {key: work.design.typed(EARTHQUAKE, key)[key] for key in SITE_KEYS}
    values = {name: localised(typed[key], EARTHQUAKE[key].rule) for key, name in SITE_KEYS.items()}
    form.sheet.bind(earthquake.target, work.target.cell)
    inputs, shape = site_block(form.sheet, values, {"own_shape": L["own_shape"]}, earthquake.target)
    for key, name in SITE_KEYS.items():
        name_input(work, key, inputs[name])
        work.cells[key] = [inputs[name]]
    work.cells |= {key: [cell] for key, cell in shape.items()}
    form.through("low_spectrum")
    form.take(TARGET)
    form.sheet.bind(earthquake.target, str(form.sheet.target(work.target)))


def _spectrum_chart(form: Form) -> None:
    period = Step("T")
    form.sheet.bind(period, "[t]")
    tb, tc = form["tb"], form["tc"]
    shape = (EARTHQUAKE[key] for key in OWN_SHAPE)
    elastic = call(spectral_acceleration, period, earthquake.ag, *shape, None, earthquake.amplification)
    curve = [
        Column("t", "T", "s", formula=f"IF([n]<3,([n]-1)*{tb},{tc}+(([n]-3)/30)^2*(4-{tc}))", digits=2),
        Column("se", "S_e", "m/s²", formula=form.live(elastic), digits=2),
        Column("sd", "S_d", "m/s²", formula=form.live(earthquake.design_acceleration(period)), digits=2),
    ]
    table = form.sheet.table(curve, spare=33, side=True)
    series = [
        Series(L["design_series"], table["t"], table["sd"]),
        Series(L["elastic_series"], table["t"], table["se"], "dashed"),
        Series("T_1", form["period"], form["sd"], "points"),
    ]
    form.sheet.gap()
    form.sheet.chart(Chart(L["spectrum"], "T [s]", "m/s²", series, x_range=(0, 4)), form.sheet.space(16))


def earthquake_sheet(work: Work) -> None:
    form = Form(work, EARTHQUAKE, shown=dict.fromkeys(("behaviour", "lambda"), L["own_or_table"]))
    storeys = work.cells["storeys"][0].height
    form.section("spectrum")
    _site(form)
    form.through("behaviour")
    form.section("period_heading", "period_from_walls")
    form.heads("x", "y")
    form.through("sd")
    _spectrum_chart(form)
    form.section("weights", new_page=True)
    weights = form.results("weights", storeys)
    form.note("weights_note")
    form.through("weight")
    form.section("base_shear", "own_lambda")
    form.heads("x", "y")
    form.through("fb_force")
    form.section("storey_forces")
    form.results("forces", storeys, before=[Block(str(weights["number"]), results(("number", L["storey"], "", None)))])
    form.note("storey_forces_note")
    form.section("wall_actions")
    form.heads("x", "y")
    form.finish()


def simple_building_sheet(work: Work) -> None:
    shown: dict[str, Words] = {"least": L["own_or_table"], "area_rule": in_symbols(simple_building.enough_walls)}
    form = Form(work, simple_building.SIMPLE, shown=shown)
    form.section("area_heading", "importance_rule")
    form.section("plan_heading", "mass_rule")
    form.section("declared", "detailed")
    form.section("conclusion")
    form.take("answer")
    step = simple_building.SIMPLE["answer"]
    answer = f'IF({form.sheet.canvas.problem}<>"",NA(),{form.live(simple_building.answer)})'
    form.keep("answer", step, [form.sheet.result(Quantity(step.label, text=True), answer)])
    form.note("note")
    form.finish()
