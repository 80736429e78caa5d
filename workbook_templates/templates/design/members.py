"""The sheets of a slab panel, a continuous beam and a column."""

from engine.design import actions, beam, column
from engine.design.sheet import L
from engine.design.slab import SLAB
from workbook_templates.kit import Block, Chart, Column, Series
from workbook_templates.templates.design.form import Form, results
from workbook_templates.templates.design.work import Work

_PLACES = [L[key] for key in ("span_x", "span_y", "support_x", "support_y", "corners")]
_ENVELOPE_POINTS, _INTERACTION_POINTS = 121, 61


def stirrups(form: Form) -> None:
    form.section("shear_heading", "vrdc")
    form.note("vrdc_note")
    form.through("spacing_used")


def slab_sheet(work: Work) -> None:
    shown = dict.fromkeys(("g", "q", "lasting"), L["slab_load_shown"])
    form = Form(work, SLAB, (29, 8, *[8.0] * 5, 6, 9, 9, 6.5, 6.5), shown=shown)
    form.section("panel", "b")
    form.heads("x = 0", "x = l_x", "y = 0", "y = l_y")
    form.through("is_roof")
    form.heads("g", "q")
    form.through("quasi_permanent")
    form.section("analysis", "span")
    form.note("analysis_note")
    form.section("bending_heading")
    form.heads(*_PLACES)
    form.through("steel_used")
    form.section("service", "shrinkage", new_page=True)
    form.heads(*_PLACES)
    form.through("curvature")
    form.section("deflection_heading", "deflection_used")
    form.note("deflection_note")
    form.section("shear_heading", "vrdc")
    form.note("vrdc_note")
    form.conclude()


def _envelope_chart(form: Form) -> None:
    loads = form.live(beam.spans.span("length"), actions.gamma_g, actions.gamma_q)
    formula = f"IF({form.live(beam.has_spans)},KW_BEAM_DIAGRAM({loads},{_ENVELOPE_POINTS}),0)"
    columns = results(("x", "x", "m", 2), ("greatest", "M_{max}", "kNm", 1), ("least", "M_{min}", "kNm", 1))
    table = form.sheet.table([Block(formula, columns)], spare=_ENVELOPE_POINTS, side=True)
    series = [Series("M_{max}", table["x"], table["greatest"]), Series("M_{min}", table["x"], table["least"], "dashed")]
    form.sheet.gap()
    form.sheet.chart(Chart(L["envelope"], "x [m]", "M [kNm]", series, x_range=(0, None)), form.sheet.space(20))


def beam_sheet(work: Work) -> None:
    form = Form(work, beam.BEAM)
    form.section("section", "flange_depth")
    form.section("analysis")
    form.inputs("spans", 6)
    form.note("analysis_note")
    form.hint("typed_forces")
    form.through("v_computed")
    _envelope_chart(form)
    form.section("design_forces")
    form.heads(L["in_span"], L["at_support"])
    form.through("v_ed")
    form.section("bending_heading", new_page=True)
    form.heads(L["in_span"], L["at_support"])
    form.through("room_used")
    stirrups(form)
    form.conclude()


def _interaction_chart(form: Form) -> None:
    blocks = [
        Block(
            f"KW_COLUMN_DIAGRAM({form.live(*column.section, case=case)},{_INTERACTION_POINTS})",
            results((f"n{side}", "N", "kN", 0), (f"m{side}", "M", "kNm", 1)),
        )
        for case, side in enumerate("hb")
    ]
    table = form.sheet.table(blocks, spare=_INTERACTION_POINTS, side=True)
    axial = Column("n", "N_{Ed}", "kN", formula=form.live(column.n_ed), digits=0)
    point = form.sheet.table([axial], spare=2, side=True)
    series = [
        Series(L["along_h"], table["mh"], table["nh"]),
        Series(L["along_b"], table["mb"], table["nb"], "dashed"),
        Series("M_{Ed}, N_{Ed}", form["m_ed"], point["n"], "points"),
    ]
    form.sheet.chart(Chart("", "M [kNm]", "N [kN]", series, x_range=(0, None)), form.sheet.space(22))


def column_sheet(work: Work) -> None:
    form = Form(work, column.COLUMN)
    form.section("section", "omega")
    form.section("slenderness_heading", "euler")
    form.heads(L["along_h"], L["along_b"])
    form.through("euler_caution")
    form.section("resistance", "most_used")
    form.section("interaction", new_page=True)
    _interaction_chart(form)
    stirrups(form)
    form.note("note")
    form.conclude()
