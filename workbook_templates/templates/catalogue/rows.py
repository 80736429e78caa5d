"""Rows of steps among which stand the results of one call."""

from collections.abc import Mapping, Sequence

from engine.checks.printing import in_symbols
from engine.checks.steps import Calculation, Step
from engine.checks.terms import Applied
from engine.text import labels
from workbook_templates.kit import Block, Column, Quantity, Ref, Sheet
from workbook_templates.kit.canvas import Words
from workbook_templates.kit.formulas import explanation

L = labels("catalogue")


def printed(step: Step) -> str:
    """Its formula in symbols, without the branch for a chain that has no result."""
    assert step.formula is not None
    is_guarded = isinstance(step.formula, Applied) and step.formula.operator == "if"
    return in_symbols(step.formula.operands[1] if is_guarded else step.formula)


def quantity(step: Step, digits: int | None, shown: Words = "") -> Quantity:
    return Quantity(step.label, step.symbol, step.unit, shown, step.clause, digits)


def solved_rows(
    sheet: Sheet,
    steps: Calculation,
    keys: Sequence[str],
    call: str,
    digits: int,
    shown: Mapping[str, Words] | None = None,
) -> dict[str, Ref]:
    """`call` returns a column in the order of the `keys`, which stands beside the printed area.

    A given step shows its value from there, with the words `<key>_shown`. Any other is worked out in its row.
    """
    column = sheet.table([Block(call, [Column("value", "", digits=3)])], spare=len(keys), side=True)["value"]
    first_row, cells = sheet.canvas.row, {}
    for position, key in enumerate(keys):
        step = steps[key]
        if step.formula is None:
            words = (shown or {}).get(key, L.get(f"{key}_shown", ""))
            cells[key] = sheet.result(quantity(step, digits, words), column.cell(position))
            sheet.bind(step, cells[key])
        else:
            cells[key] = sheet.step(step, printed(step))
    sheet.canvas.message(first_row, explanation(call, column.cell(0), sheet.lang))
    return cells
