"""The `charts` template: the design charts of Škreblin and Šćulac, live."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from engine.seismic.building import RULES
from engine.text import Language, labels
from workbook_templates.kit import Book, Chart, Column, Quantity, Ref, Series, Sheet
from workbook_templates.kit.canvas import Words
from workbook_templates.templates import Template

L = labels("charts")
_POINTS = 13
_WIDTHS = (33.0, *[9.0] * 8)
_RATIO = ">=0; usual 0..5"

_VARIED = {"floor": "P_s/W", "lower_tie": "T_1/W", "upper_tie": "T_2/W"}
_ARGUMENTS = (*_VARIED, "beta", "side", "length")


@dataclass(frozen=True)
class _Family:
    """Curves for four `values` of one ratio, with other inputs `held`."""

    name: Words
    title: Words
    varied: str
    values: Sequence[float]
    held: Mapping[str, float] = field(default_factory=dict)


_HELD = {
    "floor": (Quantity(L["floor"], "P_s/W"), _RATIO),
    "beta": (Quantity(L["beta"], "β", "°"), ">0; <=75; usual 5..60"),
    "side": (Quantity(L["side"], "s_o/s"), ">0; usual 0.2..3"),
    "length": (Quantity(L["length"], "L/s"), ">0; usual 1..100"),
}
_LOADS, _TIES = (0, 0.5, 1, 2), (0, 0.1, 0.25, 0.5)
_FAMILIES = [
    _Family(L["plain_tab"], L["plain_title"], "floor", _LOADS),
    _Family(L["lower_tab"], L["lower_title"], "lower_tie", _TIES, {"floor": 1}),
    _Family(L["upper_tab"], L["upper_title"], "upper_tie", _TIES, {"floor": 1}),
    *(
        _Family(L["wedge_tab"].format(n=n), L["wedge_title"], "floor", _LOADS, {"beta": beta, "side": 1, "length": 10})
        for n, beta in enumerate((15, 30, 45), start=1)
    ),
]


def _common(sheet: Sheet) -> tuple[Ref, Ref, Ref]:
    from workbook_templates.drawings.catalogue import sketch

    sheet.heading(L["common"])
    low = sheet.input(Quantity(L["least"], "λ_{min}"), 4, ">0; usual 1..30")
    high = sheet.input(Quantity(L["greatest"], "λ_{max}"), 16, ">0; usual 1..40")
    confidence = sheet.input(Quantity(L["confidence"], "F_C"), 1.35, RULES["confidence_factor"])
    sheet.note(L["model_note"])
    sheet.note(L["use_note"])
    sheet.picture(sketch("charts"), sheet.space(20))
    return low, high, confidence


def _family(sheet: Sheet, family: _Family, low: Ref, high: Ref, confidence: Ref) -> None:
    sheet.heading(L["curves"])
    held = {key: sheet.input(_HELD[key][0], value, _HELD[key][1]).number for key, value in family.held.items()}
    symbol = _VARIED[family.varied]
    sheet.heads(L["curve"], [str(n + 1) for n in range(len(family.values))])
    values = sheet.inputs(Quantity(L[family.varied], symbol), family.values, [_RATIO] * len(family.values))
    names = sheet.results(Quantity(L["legend"]), [f"{sheet.canvas.literal(symbol + ' = ')}&{v}" for v in values])
    fixed = {"lower_tie": "0", "upper_tie": "0", "beta": "0", "side": "1", "length": "1"} | held
    calls = [",".join((fixed | {family.varied: value.number})[key] for key in _ARGUMENTS) for value in values]
    slenderness = f"{low.number}+([n]-1)*({high.number}-{low.number})/{_POINTS - 1}"
    columns = [Column("x", L["slenderness"], formula=slenderness, digits=2)]
    for key, head, unit, function, more, digits in (
        ("alpha", "α_0", "", "KW_FACADE_ALPHA0", "", 3),
        ("a", "a_0*", "m/s²", "KW_FACADE_A0", f",{confidence.number}", 2),
    ):
        columns += [
            Column(f"{key}{n}", f"{head} ({n + 1})", unit, formula=f"{function}([x],{call}{more})", digits=digits)
            for n, call in enumerate(calls)
        ]
    sheet.gap()
    table = sheet.table(columns, spare=_POINTS, message='""')
    sheet.note(L["wedge_note" if "beta" in family.held else "closed_form"])
    for key, title, axis in (("alpha", L["alpha_chart"], "α_0"), ("a", L["a_chart"], "a_0* [m/s²]")):
        looks = enumerate(names)
        series = [Series(name, table["x"], table[f"{key}{n}"], "dashed" if n % 2 else "line") for n, name in looks]
        sheet.chart(Chart(title, "h/s", axis, series, y_range=(0, None)), sheet.space(16))


def charts_book(lang: Language) -> Book:
    book = Book("charts", lang)
    model = book.sheet(L["model_tab"], L["model_title"])
    common = _common(model)
    for family in _FAMILIES:
        _family(book.sheet(family.name, family.title, [model], _WIDTHS), family, *common)
    return book


TEMPLATE = Template(
    "charts", "Design charts for the overturning of a two-storey façade", lambda lang, _: charts_book(lang)
)
