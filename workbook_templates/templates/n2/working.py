"""The working of an N2 check, row by row, and its acceleration–displacement chart."""

from dataclasses import dataclass

from engine.checks.steps import Step
from engine.codes.en1998_3 import LimitState
from engine.text import Text, labels
from workbook_templates.kit import Block, Chart, Column, Quantity, Ref, Series, Sheet
from workbook_templates.templates.n2.action import ActionCells

L = labels("n2")
RESERVE = 1.5

_POINTS = 60
_LINES = ("curve", "bilinear", "elastic", "inelastic", "target", "capacity")
_CAPACITY = {LimitState.DL: "", LimitState.SD: "0.75·d_u", LimitState.NC: "d_u"}

SYSTEM = (
    Quantity(L["mass"], "m*", "t", "Σm·Φ", "EN 1998-1 (B.2)", 1),
    Quantity(L["gamma"], "Γ", "", "m*/Σm·Φ²", "EN 1998-1 (B.3)", 3),
)


@dataclass(frozen=True)
class Pushed:
    """`curve` is the two ranges of displacements and shears, as arguments; `scale` turns the first into metres."""

    curve: str
    mass: Ref | str
    gamma: Ref | str
    scale: str = "1"

    def arguments(self, action: ActionCells, state: LimitState) -> str:
        return f"{self.curve},{self.mass},{self.gamma},{action.demand(state)}"


def _rows(state: LimitState) -> list[Quantity]:
    """Those of `KW_N2`."""
    return [
        Quantity(L["force"], "F_y*", "kN", clause="EN 1998-1 B.3", digits=1),
        Quantity(L["mechanism"], "d_m*", "m", digits=5),
        Quantity(L["energy"], "E_m*", "kNm", digits=3),
        Quantity(L["yielding"], "d_y*", "m", "2·(d_m* − E_m*/F_y*)", "EN 1998-1 (B.6)", 5),
        Quantity(L["period"], "T*", "s", "2·π·√(m*·d_y*/F_y*)", "EN 1998-1 (B.7)", 3),
        Quantity(L["spectral"], "S_e", "m/s²", clause="EN 1998-1 3.2.2.2", digits=2),
        Quantity(L["elastic"], "d_{et}*", "m", "S_e·(T*/(2·π))²", "EN 1998-1 (B.8)", 5),
        Quantity(L["reduction"], "q_u", "", "S_e·m*/F_y*", "EN 1998-1 B.5", 3),
        Quantity(L["target_star"], "d_t*", "m", clause="EN 1998-1 B.5", digits=5),
        Quantity(L["target"], "d_t", "m", "Γ·d_t*", "EN 1998-1 B.6", 5),
        Quantity(L["capacity"], "d_C", "m", _CAPACITY[state], "EN 1998-3 C.3", 5),
        Quantity(L["tolerable"], "q_C", digits=3),
        Quantity(L["alpha"], f"α_{{{state.name}}}", clause="Kožul (4)", digits=3),
    ]


def curve_rows(sheet: Sheet, pushed: Pushed, judged: bool = True) -> Ref:
    """Returns the ultimate displacement. A sheet that only shows the working is not `judged`."""
    _, _, ultimate, softens = sheet.array(
        [
            Quantity(L["shift"], "d_0", "m", digits=5),
            Quantity(L["peak"], "V_{max}", "kN", digits=1),
            Quantity(L["ultimate"], "d_u", "m", clause="EN 1998-3 C.3.3", digits=5),
            Quantity(L["softens"], digits=0),
        ],
        f"KW_N2_CURVE({pushed.curve},{pushed.scale})",
    )
    if judged:
        sheet.assumption(L["no_loss_name"], f"{softens}=0", L["no_loss"])
    else:
        sheet.warning(f"{softens}=0", L["no_loss"])
    return ultimate


def state_rows(sheet: Sheet, pushed: Pushed, action: ActionCells, state: LimitState) -> list[Ref]:
    """Returns the cells of `KW_N2`."""
    sheet.heading(L[state.name])
    options = f"{action.rule},{pushed.scale},{action.q_limit[state]}"
    return sheet.array(_rows(state), f"KW_N2({pushed.arguments(action, state)},{options})")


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
