"""The nonlinear check on a chain's sheet, with its chart of capacity against demand."""

from collections.abc import Callable, Mapping, Sequence

from engine.kinematics.assumptions import SHORTEST_SEAT, Assumption
from engine.kinematics.capacity_curve import RULES, Restraints
from engine.kinematics.chain_steps import DISPLACEMENTS as STEPS
from engine.kinematics.nonlinear import Degradation, period_factor
from engine.seismic.action import Edition
from engine.seismic.building import RETURN_PERIODS
from engine.text import labels
from workbook_templates.kit import Block, Chart, Column, Quantity, Ref, Series, Sheet
from workbook_templates.templates.catalogue.chain_tables import ChainTables, L
from workbook_templates.templates.catalogue.rows import printed, quantity, solved_rows
from workbook_templates.templates.mechanisms.building import YEARS, Site, where_known
from workbook_templates.templates.mechanisms.linear_check import LinearCells
from workbook_templates.templates.mechanisms.open_points import A, assume

_POINTS = 48
_INPUTS = {
    "tie_length": Quantity(L["tie_length"], "l_T", "m", L["tie_length_shown"]),
    "yield_strain_pct": Quantity(L["yield_strain"], "ε_y", "%"),
    "break_strain_pct": Quantity(L["break_strain"], "ε_u", "%"),
    "bearing": Quantity(L["bearing"], "l_b", "m", L["bearing_shown"]),
    "slip": Quantity(L["slip"], "l_F", "m", L["slip_shown"]),
}
_CAPACITY = [step.key for step in STEPS.run("control", "doherty_a")]
"""In the order of KW_CHAIN_CAPACITY."""
_PERIOD_FACTORS = "; ".join(f"{edition.text.en}: {period_factor(edition):g}" for edition in Edition)


def _demands(sheet: Sheet, site: Site, z: Ref, cells: dict[str, Ref]) -> tuple[Ref, Ref]:
    """Returns the demand and the ratio for life safety at 475 years."""

    def row(heading: Quantity, formulas: Sequence[str]) -> list[Ref]:
        return sheet.results(heading, where_known(site.reference_ag, formulas))

    def demand(period: Ref, place: str, years: int, state: str) -> str:
        return f'KW_SITE_DISPLACEMENT({site.record},{period},{z},"{place}",{years},"{state}")'

    ts, tc = cells["ts"], cells["tc"]
    sheet.heads(labels("mechanisms")["return_period"], YEARS)
    row(
        Quantity(L["displacement_period"], "T_{1,d}", "s", digits=3),
        [f'IF({ts}="","",{demand(ts, "T1", years, "SLV")})' for years in RETURN_PERIODS],
    )
    steps = {place: STEPS[f"displacement_{place}"] for place in ("ground", "height")}
    ground, height = (
        row(quantity(step, 3), [f'IF({ts}="","",{demand(ts, place, years, "SLV")})' for years in RETURN_PERIODS])
        for place, step in steps.items()
    )
    ratio = STEPS["nonlinear_ratio"]

    def ratio_with(at_ground: Ref, at_height: Ref) -> str:
        assert ratio.formula is not None
        sheet.bind(steps["ground"], at_ground)
        sheet.bind(steps["height"], at_height)
        return sheet.live(ratio.formula)

    ratios = row(quantity(ratio, 3, printed(ratio)), list(map(ratio_with, ground, height)))
    sheet.bind(ratio, ratios[0])
    collapse = [",".join(demand(tc, place, y, "SLC") for place in ("ground", "height")) for y in RETURN_PERIODS]
    row(
        Quantity(L["collapse_ratio"], "ζ_{SLC}", shown=L["collapse_ratio_shown"], digits=3),
        [f'IF({tc}="",{cells["dc"]},KW_RATIO({cells["dc"]},MAX({both})))' for both in collapse],
    )
    return ground[0].to(height[0]), ratios[0]


def _chart(sheet: Sheet, formula: str, cells: dict[str, Ref], demands: Ref) -> None:
    axes = [Column("d", "d*", "m", digits=4), Column("a", "a*", "m/s²", digits=3)]
    curve = sheet.table([Block(formula, axes)], spare=_POINTS, side=True)
    corners = {
        "d": f"CHOOSE([n],0,{cells['doherty_d1']},{cells['doherty_d2']},{cells['d0']})",
        "a": f"CHOOSE([n],0,{cells['doherty_a']},{cells['doherty_a']},0)",
        "capacity": str(cells["du"]),
        "demand": f"MAX({demands})",
        "upright": f"IF([n]=1,0,1.1*MAX({curve['a']}))",
    }
    heads = ("d*", "a*", "d_u*", "d_{min}", "a*")
    columns = [Column(key, head, formula=f, digits=3) for (key, f), head in zip(corners.items(), heads, strict=True)]
    lines = sheet.table(columns, spare=4, side=True)
    series = [
        Series(L["curve_series"], curve["d"], curve["a"]),
        Series(L["demand_series"], lines["demand"], lines["upright"]),
        Series(L["capacity_series"], lines["capacity"], lines["upright"]),
        Series(L["doherty_series"], lines["d"], lines["a"], "dashed"),
        Series(L["secant_series"], cells["ds"], cells["as"], "points"),
    ]
    sheet.chart(Chart("", "d* [m]", "a* [m/s²]", series, x_range=(0, None), y_range=(0, None)), sheet.space(13))


def _ratio_at(check: LinearCells, cells: dict[str, Ref], demands: Ref, level: Ref) -> str:
    """Displacement capacity over demand, with that taken at a higher `level`."""
    demand = f'MAX({demands},KW_SITE_DISPLACEMENT({check.site.record},{cells["ts"]},{level},"height"))'
    return f'IF({cells["ts"]}="",0,KW_RATIO({cells["du"]},{demand}))'


def _open_points(
    check: LinearCells,
    tables: ChainTables,
    cells: dict[str, Ref],
    passes: str,
    demands: Ref,
    bearing: Ref,
    mid: Ref | None,
    seated: str | None,
    midway: str | None,
) -> list[Ref]:
    """Scoped to the nonlinear verdict: the seat of the floors, and the demand at the level `mid`.

    `seated` searches every hinge with the floors on the shortest seat, and `midway` with the demand at mid-height.
    """
    sheet = check.sheet
    travel = sheet.result(
        Quantity(A["floor_travel"], "d_f", "m", digits=3),
        f"KW_CHAIN_FLOOR_TRAVEL({tables.moving},{tables.azimuth},MAX({demands}))",
    )
    unknown, too_far = f'AND({passes},TRIM({bearing})="")', f"{travel}>{SHORTEST_SEAT}"
    if seated:
        least = sheet.result(Quantity(A["ratio_bearing"], "ζ_{d,b}", digits=3), f'IF({unknown},INDEX({seated},1,1),"")')
        too_far = f"OR({too_far},{least}<{check.results['target']})"
    unseated = f"IF({unknown},{too_far},FALSE)"
    points = [assume(sheet, Assumption.BEARING, unseated, scoped=True)]
    ratios = []
    if mid:
        row = Quantity(A["mid_displacement"], "ζ_{d,m}", digits=3)
        ratios.append(sheet.result(row, _ratio_at(check, cells, demands, mid)))
    if midway:
        row = Quantity(A["least_mid_displacement"], "ζ_{d,m,min}", digits=3)
        ratios.append(sheet.result(row, f'IF({passes},INDEX({midway},1,1),"")'))
    if ratios:
        fails = f"MIN({','.join(map(str, ratios))})<{check.results['target']}"
        points.append(assume(sheet, Assumption.MID_HEIGHT, f"IF({passes},{fails},FALSE)", scoped=True))
    return points


def nonlinear_check(
    check: LinearCells,
    tables: ChainTables,
    z: Ref,
    restraints: Restraints,
    degradation: Degradation,
    mid_level: Ref | None = None,
    asks_for_slip: bool = True,
    overlap: Ref | None = None,
    search: Callable[[Ref, bool], str] | None = None,
    crushing: str = "",
    doubtful: Mapping[Assumption, str] | None = None,
    drawn_level: Ref | None = None,
) -> tuple[dict[str, Ref], Ref]:
    """Returns the input cells and the ratio. The slip of friction is asked for, or follows from the units' `overlap`.

    `search` makes the call of KW_CATALOGUE_NONLINEAR from the record of the restraints, and whether the demand is at
    mid-height: with it, the verdict covers every hinge.
    `mid_level` lies midway between the restraints of a held wall. `crushing` is as in the linear check.
    `doubtful` has the condition for each assumption about the wall on which a pass would rest. `drawn_level` is the
    level that the coordinates suggest, or empty.
    """
    sheet, site, crushing = check.sheet, check.site, crushing and f",{crushing}"
    sheet.heading(L["nonlinear"])
    rows = {key: row for key, row in _INPUTS.items() if key != "slip" or asks_for_slip}
    given = {key: sheet.input(row, getattr(restraints, key), RULES[key]) for key, row in rows.items()}
    given_restraints = dict(given)
    if overlap:
        sheet.bind(STEPS["overlap"], overlap)
        given_restraints["slip"] = sheet.step(STEPS["slip"])
    record = sheet.record(given_restraints)
    arguments = f"{tables.arguments},{site.record},{record}"
    given["degradation"] = sheet.input(
        Quantity(L["degradation"], shown=L["degradation_shown"]), degradation, Degradation
    )
    for key in ("p_dx", "p_dx2"):
        sheet.bind(STEPS[key], tables.weights.total(key))
    capacity = f"KW_CHAIN_CAPACITY({arguments},{given['degradation']}{crushing})"
    cells = solved_rows(sheet, STEPS, _CAPACITY, capacity, 3, {"period_factor": _PERIOD_FACTORS})
    demands, ratio = _demands(sheet, site, z, cells)
    seated = midway = None
    if search:
        seated = search(sheet.record({**given_restraints, "bearing": sheet.aside(f"{SHORTEST_SEAT}")}), False)
        midway = search(record, True)
        least = [quantity(STEPS["least_ratio"], 3), Quantity(L["least_hinge"], "h_d", "m", digits=3)]
        ratio, _ = sheet.array(least, search(record, False))
        sheet.bind(STEPS["least_ratio"], ratio)
    sheet.bind(STEPS["target"], check.results["target"])
    condition = STEPS.conditions["every_hinge" if search else "nonlinear_condition"]
    passes = sheet.live(condition.holds)
    points = _open_points(check, tables, cells, passes, demands, given["bearing"], mid_level, seated, midway)
    if drawn_level:
        fails = f"{_ratio_at(check, cells, demands, drawn_level)}<{check.results['target']}"
        doubtful = {**(doubtful or {}), Assumption.LEVEL: f'IF({drawn_level}="",FALSE,{fails})'}
    for name, rests in (doubtful or {}).items():
        points.append(assume(sheet, name, f"IF({passes},{rests},FALSE)", scoped=True))
    sheet.condition(condition, lacking=points)
    sheet.note(L["demand_note"])
    _chart(sheet, f"KW_CHAIN_CURVE({arguments},{_POINTS}{crushing})", cells, demands)
    return given, ratio
