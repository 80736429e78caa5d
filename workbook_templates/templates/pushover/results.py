"""The results of one state of the building, in the shape of tables 3 to 8 of Kožul et al."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.codes.en1998_3 import LimitState
from engine.pushover.cases import CASES
from engine.pushover.n2_check import ALL_STATES, CURVE, INDEX, reserve_steps, state_steps
from engine.text import Text, labels
from workbook_templates import stored_analyses as at
from workbook_templates.kit import Block, Book, Chart, Column, Quantity, Ref, Series, Sheet, Table, Target
from workbook_templates.templates.n2.action import ActionCells
from workbook_templates.templates.n2.working import Pushed, diagram
from workbook_templates.templates.pushover.analyses import Store, copied_curve

L, N2 = labels("pushover"), labels("n2")
AXES = ("X", "Y")
_DRIFT_ROWS = 30


@dataclass(frozen=True)
class Results:
    """`table` has the columns `number`, `peak`, `reserve`, and such as `SD_alpha`. The rest is by axis."""

    sheet: Sheet
    store: Store
    table: Table
    worst: Mapping[str, Ref]
    worst_curve: Mapping[str, tuple[Ref, Ref]]

    def chosen(self, pick: Ref) -> str:
        """The number in `pick`, or else that of the governing analysis."""
        return f'IF(TRIM({pick})="",KW_PUSHOVER_WORST({self.table["SD_alpha"]}),{pick.number})'


def converged(column: Ref) -> str:
    """How many analyses have a value. MIN comes first, so that a refused input shows as an error and not as none."""
    return f"MIN({column})*0+COUNT({column})"


_ROWS: list[dict[str, Text | float]] = [
    {"name": case.name, "number": number} for number, case in enumerate(CASES, start=1)
]
_NAMES = [Column("name", L["analysis"], text=True), Column("number", "#")]


def _checks(store: Store, action: ActionCells, state: LimitState, index: Ref | str = "1") -> Block:
    heads = {"target": ("d_t", "mm", 2), "capacity": ("d_m", "mm", 2), "alpha": ("α", "", 3)}
    call = f"KW_PUSHOVER_N2({store.curves},{action.demand(state)},{action.rule},{action.q_limit[state]},{index})"
    left_out = action.left_out(state)
    return Block(
        f'IF({left_out},"",{call})' if left_out else call,
        [
            Column(
                f"{state.name}_{key}", Text.plain("{head} {state}", head=head, state=state.text), unit, digits=digits
            )
            for key, (head, unit, digits) in heads.items()
        ],
    )


def _tables(sheet: Sheet, store: Store, action: ActionCells, target: Target) -> Table:
    sheet.heading(N2["SD"])
    index = sheet.target(target)
    sheet.bind(INDEX, index)
    facts = [
        Column("ending", L["ending"]),
        Column("peak", "V_{max}", "kN", digits=0),
        Column("ultimate", "d_u", "mm", digits=2),
    ]
    first = sheet.table(
        [
            *_NAMES,
            Block(f'KW_PUSHOVER_STATUS({store.curves},"{sheet.lang}")', facts),
            _checks(store, action, LimitState.SD, index),
            Column("verdict", L["verdict"], formula=f'IF([SD_alpha]="",FALSE,[SD_alpha]>={index})', verdict=True),
        ],
        _ROWS,
    )
    sheet.note(L["results_note"])
    sheet.heading(L["other_states"])
    ultimate, demand = (f"INDEX({first[key]},[n])" for key in ("ultimate", "SD_target"))
    check = state_steps(LimitState.SD, ALL_STATES)
    sheet.bind(CURVE["ultimate"], ultimate)
    sheet.bind(check["target"], demand)
    reserve = reserve_steps(check)["reserve"].formula
    assert reserve is not None
    second = sheet.table(
        [
            *_NAMES,
            _checks(store, action, LimitState.DL),
            _checks(store, action, LimitState.NC),
            Column("reserve", "d_u/d_t", formula=f'IF({demand}="","",{sheet.live(reserve)})', digits=2),
        ],
        _ROWS,
    )
    return Table({**second.columns, **first.columns})


def _charts(results: Results, action: ActionCells) -> None:
    sheet, store = results.sheet, results.store
    places = zip(sheet.space(16).split(4), sheet.space(16).split(4), strict=True)
    for index, (axis, (upper, lower)) in enumerate(zip(AXES, places, strict=True)):
        series = [
            Series(case.name, *store.curve(n), "dashed" if case.by_height else "line")
            for n, case in enumerate(CASES)
            if case.axis == index and not case.side
        ]
        d, v = results.worst_curve[axis]
        series.append(Series(L["governing"], d, v, "points", "000000", size=3))
        title = L["curves_chart"].format(axis=axis)
        sheet.chart(Chart(title, "d [mm]", "V [kN]", series, x_range=(0, None), y_range=(0, None)), upper)
        mass, gamma = (store.value(row, results.worst[axis]) for row in (at.MASS, at.GAMMA))
        diagram(sheet, Pushed(d, v, mass, gamma, "0.001"), action, lower, L["demand_chart"].format(axis=axis))


def _drifts(results: Results) -> None:
    sheet = results.sheet
    sheet.heading(L["drifts"])
    sheet.note(L["drifts_note"])
    columns = [Column("wall", L["wall"], text=True), Column("storey", L["storey"])]
    for axis in AXES:
        columns += [Column(f"u{axis}", f"Δu, {axis}", "mm", digits=2), Column(axis, f"δ, {axis}", "%", digits=2)]
    call = f"KW_PUSHOVER_DRIFTS({results.store.cells},{results.worst['X']},{results.worst['Y']},{_DRIFT_ROWS})"
    sheet.table([Block(call, columns)], spare=_DRIFT_ROWS)


def results_sheet(book: Book, state: str, frame: Sheet, store: Store, action: ActionCells, target: Target) -> Results:
    widths = (26, 6, 15, 10, 10, 10, 10, 10, 17)
    sheet = book.sheet(L[state], L[f"{state}_title"], [frame, action.sheet], widths, one_page=False)
    table = _tables(sheet, store, action, target)
    sheet.warning(f"{converged(table['SD_alpha'])}<{len(CASES)}", L["unconverged"])
    sheet.page_break()
    sheet.heading(L["curves"])
    worst = {
        axis: sheet.result(Quantity(L["worst"].format(axis=axis)), f'KW_PUSHOVER_WORST({table["SD_alpha"]},"{axis}")')
        for axis in AXES
    }
    curves = {
        axis: copied_curve(sheet, store.point(at.DISPLACEMENTS, number), store.point(at.SHEARS, number))
        for axis, number in worst.items()
    }
    results = Results(sheet, store, table, worst, curves)
    _charts(results, action)
    _drifts(results)
    return results
