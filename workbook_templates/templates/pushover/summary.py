"""The summary: the verdicts before and after strengthening."""

from collections.abc import Sequence

from engine.checks.printing import in_symbols
from engine.checks.steps import Condition, Step
from engine.codes.en1998_3 import LimitState
from engine.pushover.cases import CASES
from engine.pushover.n2_check import ALL_STATES, INDEX, reserve_steps, state_steps
from engine.text import Text, labels
from workbook_templates.kit import Chart, Quantity, Ref, Series, Sheet, Target, count_marked
from workbook_templates.kit.accounts import other_sheets
from workbook_templates.marks import BAD, DOUBT, UNDECIDED
from workbook_templates.templates.n2.action import ActionCells
from workbook_templates.templates.pushover.analyses import HEADS, STATES
from workbook_templates.templates.pushover.results import AXES, Results, converged

L = labels("pushover")
WIDTHS = (35.0, 7.0, 14.5, 14.5, 6.0, 9.0, 8.0, 7.0, 8.0)


def _least(sheet: Sheet, quantity: Quantity, columns: Sequence[Ref]) -> list[Ref]:
    """Empty unless every analysis has a value."""
    return sheet.results(quantity, [f'IF({converged(c)}={len(CASES)},MIN({c}),"")' for c in columns])


def _verdict(sheet: Sheet, condition: Condition, label: Text, of: Step, least: Sequence[Ref], waived: str) -> None:
    """A condition of the N2 check, on the `least` value `of` its step in each state of the building."""
    passes = []
    for cell in least:
        sheet.bind(of, cell)
        passes.append(f'IF({cell}="",FALSE,{sheet.live(condition.holds)})')
    sheet.verdicts(Quantity(label, shown=in_symbols(condition.holds), clause=condition.clause), passes, waived=waived)


def _verdicts(sheet: Sheet, states: Sequence[Results], action: ActionCells, index: str) -> None:
    sheet.bind(INDEX, index)
    for limit in (LimitState.SD, LimitState.DL, LimitState.NC):
        check, columns = state_steps(limit, ALL_STATES), [state.table[f"{limit.name}_alpha"] for state in states]
        least = _least(sheet, Quantity(L["least"].format(state=limit.text), check["alpha"].symbol, digits=3), columns)
        _verdict(
            sheet, check.conditions["condition"], check.title, check["alpha"], least, action.waived(sheet, limit.name)
        )
    check = reserve_steps(state_steps(LimitState.SD, ALL_STATES))
    least = _least(sheet, Quantity(L["least_reserve"], "r", digits=2), [state.table["reserve"] for state in states])
    _verdict(
        sheet, check.conditions["reserve_rule"], check.title, check["reserve"], least, action.waived(sheet, "reserve")
    )


def _charts(sheet: Sheet, states: Sequence[Results]) -> None:
    named = list(zip((L[name] for name in STATES), states, strict=True))
    for axis, place in zip(AXES, sheet.space(15).split(3), strict=True):
        series = [
            Series(name, *state.worst_curve[axis], "dashed" if state is states[0] else "line") for name, state in named
        ]
        title = L["worst"].format(axis=axis)
        sheet.chart(Chart(title, "d [mm]", "V [kN]", series, x_range=(0, None), y_range=(0, None)), place)
    bars = [Series(name, state.table["number"], state.table["SD_alpha"]) for name, state in named]
    sheet.chart(Chart(L["alpha_chart"], L["analysis"], "α", bars, bars=True, y_range=(0, None)), sheet.space(14))


def fill_summary(
    sheet: Sheet, fixed: Sequence[Sheet], states: Sequence[Results], action: ActionCells, target: Target, added: Ref
) -> None:
    index = str(sheet.aside(target.cell.number))
    sheet.heading(L["before_after"])
    sheet.heads("", HEADS)
    alphas = [state.table["SD_alpha"] for state in states]
    counts = sheet.results(Quantity(L["converged"]), [converged(column) for column in alphas])
    sheet.results(Quantity(L["passing"]), [f"SUMPRODUCT(ISNUMBER({column})*({column}>={index}))" for column in alphas])
    for axis in AXES:
        sheet.results(Quantity(L["worst"].format(axis=axis)), [state.worst[axis] for state in states])
        for key, quantity in (
            ("peak", Quantity(L["peak"], f"V_{axis}", "kN", digits=0)),
            ("SD_alpha", Quantity(L["its_alpha"], f"α_{axis}", digits=3)),
        ):
            sheet.results(quantity, [f"INDEX({state.table[key]},{state.worst[axis]})" for state in states])
    _verdicts(sheet, states, action, index)
    sheet.warning(f"MIN({counts[0]},{counts[1]})<{len(CASES)}", L["unconverged"])
    sheet.warning(f"MIN({alphas[1]})<MIN({alphas[0]})", L["lowered"])
    sheet.warning(f"COUNTA({added})=0", L["nothing_added"])
    _charts(sheet, states)
    further = other_sheets(sheet, fixed)
    sheet.withhold("+".join(count_marked(further, mark) for mark in (BAD, DOUBT, UNDECIDED)) + ">0", L["copy_fails"])
