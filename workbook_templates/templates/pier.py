"""The `pier` template: one pier's strengths, stiffness and drift limits, after Kožul et al. §4.1."""

from dataclasses import replace

from engine.checks.steps import Step
from engine.pushover.pier_check import PIER, bending_moment, cracking_shear, sliding_shear
from engine.text import Language, labels
from workbook_templates.kit import Book, Chart, Column, Ref, Series, Sheet
from workbook_templates.templates import Template

L = labels("pier")

_CHART_STEPS = 40
_EXAMPLES = {
    "brick": {"length": 2.0, "thickness": 0.5, "height": 2.4, "fixity": 0.5, "axial": 300, "demand": 110}
    | {"fm": 3.0, "tau0": 0.167, "fv0": 0.25, "e_mod": 1440, "g_mod": 360}
}


def _chart(sheet: Sheet, point: tuple[Ref, Ref]) -> None:
    force = Step("N")
    sheet.bind(force, "[axial]")
    shears = {
        "bending": bending_moment(force) / PIER["span"],
        "cracking": cracking_shear(force),
        "sliding": sliding_shear(force),
    }
    table = sheet.table(
        [
            Column("axial", "N", "kN", formula=f"{sheet.live(PIER['crushing'])}*([n]-1)/{_CHART_STEPS}", digits=1),
            *(Column(key, L[f"in_{key}"], "kN", formula=sheet.live(shear), digits=1) for key, shear in shears.items()),
        ],
        spare=_CHART_STEPS + 1,
        side=True,
    )
    series = [Series(L[f"in_{key}"], table["axial"], table[key]) for key in shears]
    series[1] = replace(series[1], look="dashed")
    series[2] = replace(series[2], look="points", marker="diamond", size=4)
    series.append(Series(L["this_pier"], *point, "points", "000000", size=9))
    sheet.chart(Chart(L["chart"], "N [kN]", "V [kN]", series, x_range=(0, None), y_range=(0, None)), sheet.space(16))


def pier_book(lang: Language, example: str | None) -> Book:
    book, values = Book("pier", lang), _EXAMPLES[example] if example else {}
    sheet = book.sheet(L["sheet"], PIER.title, widths=(35, 7, 9, 6.5, 15, 19, 8, 7, 8))
    if example:
        book.describe(L["project"], L["site"])
    cells: dict[str, Ref] = {}

    def rows(first: str, last: str) -> None:
        for step in PIER.run(first, last):
            words = L.get(f"{step.key}_shown")
            if step.formula is None:
                cells[step.key] = sheet.ask(step, values.get(step.key), words or "")
            else:
                cells[step.key] = sheet.step(step, words)

    sheet.heading(L["geometry"])
    rows("length", "demand")
    sheet.heading(L["masonry"])
    rows("fm", "cracked")
    sheet.heading(L["strength"])
    rows("span", "sliding")
    sheet.note(L["sliding_note"])
    rows("resistance", "mode")
    sheet.bind(PIER["target"], sheet.target_input().cell)
    sheet.condition(PIER.conditions["condition"])
    for assumed in PIER.assumptions.values():
        sheet.assumed(assumed)
    sheet.heading(L["deformation"])
    rows("stiffness", "at_nc")
    _chart(sheet, (cells["axial"], cells["resistance"]))
    return book


TEMPLATE = Template("pier", "One masonry pier: strengths, stiffness and drift limits", pier_book, tuple(_EXAMPLES))
