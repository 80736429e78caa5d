"""The `n2` template: the verdict on a capacity curve pasted from any program."""

import math
from collections.abc import Sequence

from engine.codes.en1998_3 import LimitState
from engine.model import Site
from engine.pushover import n2_check as steps
from engine.text import Language, labels
from workbook_templates.kit import Block, Book, Chart, Column, Quantity, Ref, Series, Sheet, Table
from workbook_templates.kit.accounts import further_sheets
from workbook_templates.templates import Template
from workbook_templates.templates.n2.action import WIDTHS, action_sheet
from workbook_templates.templates.n2.working import SYSTEM, Pushed, curve_rows, diagram, state_rows

L = labels("n2")
MOST_POINTS = 1000
_PRINTED, _MOST_STOREYS, _DRAWN = 34, 10, 120

_STOREYS = [(210.0, 3.2), (200.0, 6.2), (150.0, 9.2)]
_CURVE = [
    (float(d), round(1900 * math.tanh(d / 7) - 2.2 * max(d - 24, 0) ** 2)) for d in (*range(0, 20), *range(20, 44, 2))
]


def _curve_sheet(
    book: Book, storeys: Sequence[tuple[float, float]], points: Sequence[tuple[float, float]]
) -> tuple[Sheet, Table, Table, str]:
    """Returns the sheet, the tables of the storeys and of the curve, and the formula of the curve's scale."""
    sheet = book.sheet(L["curve"], L["curve_title"], widths=(22, 12, 10, 9, 9, 9, 9, 9, 9))
    sheet.heading(L["storeys"])
    masses = sheet.table(
        [
            Column("name", L["storey"], rule="text; optional"),
            Column("m", "m", "t", steps.MASS_RULE, digits=1),
            Column("phi", "Φ", "", ">=0", digits=3),
        ],
        [{"name": str(number), "m": m, "phi": phi} for number, (m, phi) in enumerate(storeys, start=1)],
        _MOST_STOREYS - len(storeys),
    )
    sheet.note(L["shape_note"])
    sheet.heading(L["points"])
    unit = sheet.input(Quantity(L["unit"]), "mm", "one of mm/cm/m")
    scale = f'IF(TRIM({unit})="mm",0.001,IF(TRIM({unit})="cm",0.01,1))'
    sheet.hint(L["paste_hint"].format(rows=MOST_POINTS))
    sheet.note(L["printed_note"].format(printed=_PRINTED))
    table = sheet.table(
        [Column("d", L["displacement"], rule="number"), Column("v", L["shear"], "kN", "number")],
        [{"d": d, "v": v} for d, v in points],
        MOST_POINTS - len(points),
        message='""',
    )
    # The page ends here; the rest of the table stays below it. A bad point is named on the sheet that reads it.
    sheet.canvas.row = table["d"].row + _PRINTED
    curve = f"{table['d']},{table['v']}"
    columns = [Column("d", "d", "mm", digits=2), Column("v", "V", "kN", digits=1)]
    drawn = sheet.table([Block(f"KW_N2_POINTS({curve},{_DRAWN},{scale})", columns)], spare=_DRAWN, side=True)
    chart = Chart(
        L["as_read"], "d [mm]", "V [kN]", [Series(L["line_curve"], drawn["d"], drawn["v"])], y_range=(0, None)
    )
    sheet.chart(chart, Ref(sheet.name, table["d"].row, 3, 22, 7))
    return sheet, masses, table, scale


def n2_book(lang: Language, example: str | None) -> Book:
    book = Book("n2", lang)
    sheet = book.sheet(L["check"], L["check_title"], widths=WIDTHS, one_page=False)
    if example:
        book.describe(L["project"], L["building"])
    given, storeys, curve, scale = _curve_sheet(book, *((_STOREYS, _CURVE) if example else ((), ())))
    action = action_sheet(book, Site(2.0, "B"), ("DL", "NC", "reserve")) if example else action_sheet(book, None)
    sheet.upstream += [given, action.sheet]

    sheet.bind(steps.INDEX, str(sheet.aside(sheet.target_input().cell.number)))
    further_sheets(sheet, len(book.sheets))
    sheet.heading(steps.CURVE.title)
    mass, gamma = sheet.array(SYSTEM, f"KW_N2_SYSTEM({storeys['m']},{storeys['phi']})")
    pushed = Pushed(curve["d"], curve["v"], mass, gamma, scale)
    curve_rows(sheet, pushed)
    sheet.bind(steps.MASSES, storeys["m"])
    sheet.bind(steps.STOREYS, f"COUNTA({storeys['m']})")
    sheet.assumed(steps.ODD_SHAPE)
    sheet.assumed(steps.NO_LOSS)
    for state in (LimitState.SD, LimitState.DL, LimitState.NC):
        check = state_rows(sheet, state, action)
        sheet.condition(check.conditions["condition"], action.waived(sheet, state.name))
        if state is LimitState.SD:
            sheet.assumed(steps.odd_units(check))
            reserve = steps.reserve_steps(check)
            sheet.step(reserve["reserve"])
            sheet.condition(reserve.conditions["reserve_rule"], action.waived(sheet, "reserve"))
            sheet.note(L["target_note"])
            diagram(sheet, pushed, action, sheet.space(20))
            sheet.page_break()
    return book


TEMPLATE = Template("n2", "The N2 verdict on a capacity curve from any program", n2_book, ("three_storeys",))
