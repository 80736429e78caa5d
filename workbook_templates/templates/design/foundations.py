"""The sheets of the footings, of a strip on springs and of the whole base."""

from engine.design.base import BASE
from engine.design.footings import FOOTINGS
from engine.design.sheet import L
from engine.design.strip import POINTS, STRIP
from workbook_templates.kit import Block, Chart, Series
from workbook_templates.templates.design.form import ROW_VERDICT, Form, results
from workbook_templates.templates.design.members import stirrups
from workbook_templates.templates.design.work import Work


def footings_sheet(work: Work) -> None:
    form = Form(work, FOOTINGS, (32, *[8.0] * 13, 15), landscape=True)
    form.section("assumptions", "footing_weight")
    form.note("footings_note")
    form.section("footings_heading")
    form.inputs("footings", 30, [ROW_VERDICT], long=True)
    form.section("verdict")
    form.finish()


def strip_sheet(work: Work) -> None:
    form = Form(work, STRIP)
    form.section("section", "springs")
    form.section("loads")
    form.inputs("loads", 6)
    form.note("loads_note")
    form.through("even_q")
    form.section("analysis", "lifts")
    table = form.results("diagram", POINTS, side=True)
    form.through("settlement_used")
    for key, title, axis in (("wk", "settlement_chart", "w [mm]"), ("md", "moment_chart", "M [kNm]")):
        series = [Series(L[title], table["xk"], table[key])]
        limits = (0 if key == "wk" else None, None)
        form.sheet.chart(Chart("", "x [m]", axis, series, x_range=(0, None), y_range=limits), form.sheet.space(10))
    form.section("bending_heading", new_page=True)
    form.heads(L["bottom"], L["top"])
    form.through("room_used")
    form.section("across", "shear_across_used")
    stirrups(form)
    form.conclude()


def _outline_chart(form: Form) -> None:
    points = form["corners"].height + 1
    path = Block(f"KW_BASE_PATH({form['corners']},{points})", results(("x", "x", "m", 2), ("y", "y", "m", 2)))
    table = form.sheet.table([path], spare=points, side=True)
    series = [
        Series(L["base_outline"], table["x"], table["y"]),
        Series(L["centroid"], form["centroid_x"], form["centroid_y"], "points"),
    ]
    place, _ = form.sheet.space(22).split(4)
    form.sheet.chart(Chart("", "x [m]", "y [m]", series), place)


def base_sheet(work: Work) -> None:
    form = Form(work, BASE, shown={"highest": ""})
    form.section("actions", "raft")
    form.heads("x", "y")
    form.through("moment_is_less")
    form.section("outline")
    names = form.inputs("corners", 12)["name"]
    form.through("contact")
    _outline_chart(form)
    form.section("stresses", new_page=True)
    form.results("stresses", names.height, before=[Block(f'{names}&""', results(("corner", L["corner"], "", None)))])
    form.note("stresses_note")
    form.conclude()
