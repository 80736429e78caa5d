"""Two sheets about an analysis that the engineer picks: its N2 working, and the damage of a wall."""

from collections.abc import Sequence

from engine.codes.en1998_3 import LimitState
from engine.pushover.cases import CASES
from engine.pushover.n2_check import NO_LOSS
from engine.text import YesNo, labels
from workbook_templates import stored_analyses as at
from workbook_templates.kit import Block, Book, Chart, Column, Quantity, Ref, Series, Sheet
from workbook_templates.kit.formulas import explanation
from workbook_templates.templates.n2.action import WIDTHS, ActionCells
from workbook_templates.templates.n2.working import SYSTEM, Pushed, curve_rows, state_rows
from workbook_templates.templates.pushover.analyses import HEADS, STATES, copied_curve
from workbook_templates.templates.pushover.results import Results

L, N2 = labels("pushover"), labels("n2")
_PICK = Quantity(L["pick"], shown=L["pick_shown"]), f">=1; <={len(CASES)}; whole; optional"
_POINTS = 400
_LAYERS = ("outline", "nodes", "elastic", "bending", "shear", "failed")


def working_sheet(book: Book, states: Sequence[Results], action: ActionCells) -> None:
    sheet = book.sheet(N2["check"], L["working_title"], [state.sheet for state in states], WIDTHS)
    sheet.heading(L["choice"])
    after = sheet.input(Quantity(L["after"]), YesNo.NO, YesNo)
    pick = sheet.input(_PICK[0], None, _PICK[1])

    def either(before: str, strengthened: str) -> str:
        return f"IF(KW_FLAG({after}),{strengthened},{before})"

    number = sheet.result(Quantity(L["shown"]), either(*(state.chosen(pick) for state in states)))
    stores = [state.store for state in states]
    sheet.warning(f"{either(*(store.value(at.OUTCOME, number) for store in stores))}=0", L["partial"])
    d, v = copied_curve(
        sheet, *(either(*(s.point(row, number) for s in stores)) for row in (at.DISPLACEMENTS, at.SHEARS))
    )
    sheet.heading(N2["system"])
    mass, gamma = (
        sheet.result(quantity, either(*(store.value(row, number) for store in stores)))
        for quantity, row in zip(SYSTEM, (at.MASS, at.GAMMA), strict=True)
    )
    curve_rows(sheet, Pushed(d, v, mass, gamma, "0.001"))
    sheet.warning(sheet.live(NO_LOSS.matters), NO_LOSS.words)
    for state in (LimitState.SD, LimitState.DL, LimitState.NC):
        state_rows(sheet, state, action)
    sheet.note(N2["target_note"])


def _elevation(sheet: Sheet, state: str, call: str) -> Ref:
    """Each level of damage has its own shape and shade, so the chart also reads in black and white."""
    columns = [Column(f"{layer}_{axis}", L[layer], "m", digits=2) for layer in _LAYERS for axis in "sz"]
    table = sheet.table([Block(call, columns)], spare=_POINTS, side=True)
    outline, nodes, elastic, bending, shear, failed = ((L[k], table[f"{k}_s"], table[f"{k}_z"]) for k in _LAYERS)
    series = [
        Series(*outline, "line", "5F6B7A"),
        Series(*failed, "points", "8B0000", "square", 9),
        Series(*elastic, "points", "7FBF7F", "circle", 5),
        Series(*shear, "points", "2F6FC0", "diamond", 9),
        Series(*bending, "points", "F0B030", "triangle", 8),
        Series(*nodes, "points", "C9D1DA", "x", 3),
    ]
    sheet.chart(Chart(L[state], "s [m]", "z [m]", series, x_range=(0, None), y_range=(0, None)), sheet.space(23))
    return table["outline_s"].cell(0)


def damage_sheet(book: Book, states: Sequence[Results], wall_name: str | None) -> None:
    sheet = book.sheet(L["damage"], L["damage_title"], [state.sheet for state in states], WIDTHS)
    sheet.heading(L["choice"])
    wall = sheet.input(Quantity(L["wall"], shown=L["first_wall"]), wall_name, "text; optional")
    at_target = sheet.input(Quantity(L["at_target"], shown=L["at_target_shown"]), YesNo.NO, YesNo)
    sheet.heads("", HEADS)
    picks = sheet.inputs(_PICK[0], [None, None], [_PICK[1]] * 2)
    numbers = sheet.results(Quantity(L["shown"]), [s.chosen(pick) for s, pick in zip(states, picks, strict=True)])
    ends = [state.store.value(at.SHEARS - 1, number) for state, number in zip(states, numbers, strict=True)]
    reached = sheet.results(
        Quantity(L["displacement"], "d", "mm", digits=2),
        [
            f"IF(KW_FLAG({at_target}),MIN(INDEX({state.table['SD_target']},{number}),{end}),{end})"
            for state, number, end in zip(states, numbers, ends, strict=True)
        ],
    )
    for name, state, number, displacement in zip(STATES, states, numbers, reached, strict=True):
        call = f"KW_PUSHOVER_ELEVATION({state.store.cells},{number},{_POINTS},{wall},{displacement})"
        row = sheet.canvas.row
        sheet.canvas.message(row, explanation(call, _elevation(sheet, name, call), sheet.lang))
