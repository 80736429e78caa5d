"""The working of an N2 check, row by row, and its acceleration–displacement chart."""

from dataclasses import dataclass

from engine.checks.printing import in_symbols
from engine.checks.steps import Calculation, Step
from engine.codes.en1998_3 import LimitState
from engine.pushover import n2_check as steps
from engine.text import Text, labels
from workbook_templates.kit import Block, Chart, Column, Quantity, Ref, Series, Sheet
from workbook_templates.templates.n2.action import ActionCells

L = labels("n2")

_POINTS = 60
_LINES = ("curve", "bilinear", "elastic", "inelastic", "target", "capacity")
_DIGITS = {"mass": 1, "gamma": 3, "shift": 5, "peak": 1, "ultimate": 5, "softens": 0}
_SHOWN = {key: in_symbols(formula) for key, formula in steps.SYSTEM_FORMULAS.items()}
_ROWS = [
    Quantity(step.label, step.symbol, step.unit, _SHOWN.get(key, ""), step.clause, _DIGITS[key])
    for key, step in steps.CURVE.steps.items()
]
SYSTEM = _ROWS[:2]
"""The rows of m* and Γ."""


@dataclass(frozen=True)
class Pushed:
    """`scale` turns the displacements into metres."""

    displacements: Ref
    shears: Ref
    mass: Ref | str
    gamma: Ref | str
    scale: str = "1"

    @property
    def curve(self) -> str:
        return f"{self.displacements},{self.shears}"

    def arguments(self, action: ActionCells, state: LimitState) -> str:
        return f"{self.curve},{self.mass},{self.gamma},{action.demand(state)}"


def curve_rows(sheet: Sheet, pushed: Pushed) -> None:
    facts = sheet.array(_ROWS[2:], f"KW_N2_CURVE({pushed.curve},{pushed.scale})")
    given = steps.DISPLACEMENTS, steps.SHEARS, steps.SCALE, *steps.CURVE.steps.values()
    places: list[Ref | str] = [pushed.displacements, pushed.shears, pushed.scale, pushed.mass, pushed.gamma, *facts]
    for step, place in zip(given, places, strict=True):
        sheet.bind(step, place)


def state_rows(sheet: Sheet, state: LimitState, action: ActionCells) -> Calculation:
    """They follow `curve_rows`, on a sheet that draws on the Action sheet."""
    check = steps.state_steps(state, steps.ALL_STATES)
    sheet.heading(check.title)
    for step in check.steps.values():
        sheet.step(step, blank_while=[action.left_out(state)])
    return check


def known(sheet: Sheet, *places: Ref | str) -> list[Step]:
    """Terms for values that the sheet already has."""
    steps = [Step() for _ in places]
    for step, place in zip(steps, places, strict=True):
        sheet.bind(step, place)
    return steps


def diagram(sheet: Sheet, pushed: Pushed, action: ActionCells, place: Ref, title: Text = L["diagram"]) -> None:
    call = f"KW_N2_CHART({pushed.arguments(action, LimitState.SD)},{_POINTS},{action.rule},{pushed.scale})"
    axes = (("d", "mm"), ("a", "m/s²"))
    columns = [Column(f"{line}_{axis}", L[f"line_{line}"], unit, digits=2) for line in _LINES for axis, unit in axes]
    table = sheet.table([Block(call, columns)], spare=_POINTS, side=True)
    lines = {line: (L[f"line_{line}"], table[f"{line}_d"], table[f"{line}_a"]) for line in _LINES}
    series = [
        Series(*lines["curve"]),
        Series(*lines["bilinear"], "dashed", "1F3A5F"),
        Series(*lines["elastic"], "line", "E0A080"),
        Series(*lines["inelastic"], "dashed", "E0A080"),
        Series(*lines["target"], "points", "A61B1B", "diamond", 10),
        Series(*lines["capacity"], "points", "2E8B57", "square", 8),
    ]
    sheet.chart(Chart(title, "d* [mm]", "F*/m* [m/s²]", series, x_range=(0, None), y_range=(0, None)), place)
