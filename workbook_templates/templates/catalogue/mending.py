"""The proposal on a chain's sheet: ties for a target ratio, sized, with before and after side by side."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from engine.checks.steps import Step
from engine.kinematics.assumptions import Assumption
from engine.kinematics.chain_steps import TIES
from engine.kinematics.mending import LARGEST_BAR, LARGEST_PLATE, RULES, TieDesign
from engine.seismic.site_steps import ratio_for
from engine.text import labels
from workbook_templates.kit import Block, Column, Quantity, Ref, Sheet, Table
from workbook_templates.templates.catalogue.chain_tables import L
from workbook_templates.templates.catalogue.rows import printed, quantity
from workbook_templates.templates.mechanisms.open_points import assume

M = labels("mechanisms")
_ROUND_OFF = "0.000000001"

_INPUTS = {
    "target": Quantity(L["target"], "ζ_{T,P}", shown=L["target_shown"]),
    "count": quantity(TIES["tie_count"], None),
    "fy": quantity(TIES["fy"], None),
    "fv": quantity(TIES["fv"], None, L["own_strengths"]),
    "fc": quantity(TIES["fc"], None),
    "depth": Quantity(L["tie_depth"], "c_T", "m", L["tie_depth_shown"]),
}
_COMPARED = {
    "alpha0": (M["alpha0"], "α_0′", "", 3),
    "a0": (M["a0"], "a_0′", "m/s²", 2),
    "demand": (M["demand"], "a_{min}′", "m/s²", 2),
    "ratio": (M["ratio"], "ζ′", "", 3),
}


@dataclass(frozen=True)
class TieCells:
    """The proposal's inputs by their names in `TieDesign`, and the `target` that it must reach."""

    given: dict[str, Ref]
    target: Ref


def tie_inputs(sheet: Sheet, design: TieDesign, workbook_target: str | Ref, depth: bool = False) -> TieCells:
    """With `depth`, the engineer can choose how far below the top the highest tie stands."""
    sheet.heading(L["mending"])
    rows = {key: row for key, row in _INPUTS.items() if depth or key != "depth"}
    given = {key: sheet.input(row, getattr(design, key), RULES[key]) for key, row in rows.items()}
    sheet.bind(own := Step(), given["target"].number)
    target = f'IF(TRIM({given["target"]})="",{workbook_target},{sheet.live(ratio_for(own))})'
    return TieCells(given, sheet.result(Quantity(L["target_used"], "ζ_P", digits=2), target))


def sizes_table(sheet: Sheet, given: Mapping[str, Ref], required: str, rows: int, room: str = "") -> Table:
    """`required` fills `rows` rows with the ties needed, and `room` with the largest plates that fit, if known."""
    for key, name in (("tie_count", "count"), ("fy", "fy"), ("fv", "fv"), ("fc", "fc")):
        sheet.bind(TIES[key], given[name])
    for step in TIES.run("t", "provided"):
        sheet.bind(step, f"[{step.key}]")

    def sized(key: str, call: str = "", digits: int | None = None, unneeded: str = '""') -> Column:
        """The column of a step, which a `call` gives or else its own formula."""
        step = TIES[key]
        formula = call if step.formula is None else sheet.live(step.formula)
        shown = step.digits if digits is None else digits
        return Column(key, step.symbol, step.unit, formula=f"IF([T]=0,{unneeded},{formula})", digits=shown)

    needed = [
        Column("name", L["new_tie"], text=True),
        Column("z", "z", "m", digits=2),
        Column("t", TIES["t"].symbol, "m", digits=2),
        Column("T", TIES["T"].symbol, "kN", digits=1),
    ]
    largest = Column("room", "a_{max}", "m", digits=2)
    columns: list[Column | Block] = [
        Block(required, needed),
        sized("F"),
        sized("d", f"KW_TIE_BAR([F],{given['fy']})", digits=0),
        sized("a", f"KW_TIE_PLATE([F],[t],{given['fv']},{given['fc']})"),
        Block(room, [largest]) if room else replace(largest, formula=f'IF([T]=0,"",{LARGEST_PLATE})'),
        *map(sized, ("bar", "punching", "bearing")),
        sized("provided", unneeded="0"),
    ]
    table = sheet.table(columns, spare=rows, blank='[T]=""')
    sheet.tighten(table)
    sheet.bind(TIES["F"], table["F"])
    sheet.step(TIES["plate_thickness"])
    strengths = {step.key: f"{step.symbol} = {printed(step)}" for step in TIES.run("bar", "provided")}
    sheet.note(L["mending_note"].format(**strengths))
    return table


def proposal(
    sheet: Sheet,
    design: TieCells,
    sizes: Table,
    before: Mapping[str, str | Ref],
    after: Mapping[str, str | Ref],
    others: Mapping[Assumption, str | Ref],
    underived: bool,
    unasked: str = "FALSE",
) -> None:
    """The comparison and the verdict. It passes only if the ties can be built and the ratio `after` reaches the target.

    `others` are the ratios that hold if an assumption fails. With `underived`, the sheet cannot work out the mechanisms
    that the ties create. `unasked` is the condition that no place for a tie is given.
    """
    sheet.heads(L["linear_check"], [L["before"], L["after"]])
    for key, (label, symbol, unit, digits) in _COMPARED.items():
        old, new = sheet.results(Quantity(label, symbol, unit, digits=digits), [before[key], after[key]])
    target, given, proposed = f"{design.target}-{_ROUND_OFF}", design.given, f"SUM({sizes['T']})>0"
    reached = f"{new}>={target}"
    misfits = f"SUMPRODUCT(ISNUMBER({sizes['a']})*({sizes['a']}>{sizes['room']}))"
    buildable = f"AND(MAX({sizes['d']})<={LARGEST_BAR},{misfits}=0)"
    holds = f"AND({reached},{buildable})"

    placeholders = f"OR({given['fv'].number}={TieDesign.fv:g},{given['fc'].number}={TieDesign.fc:g})"
    conditions = {Assumption.STRENGTHS: f"AND({proposed},{placeholders})"}
    conditions |= {Assumption.CREATED: proposed} if underived else {}
    conditions |= {assumption: f'IF({ratio}="",FALSE,{ratio}<{target})' for assumption, ratio in others.items()}
    points = [
        assume(sheet, assumption, f"AND({holds},{condition})", scoped=True)
        for assumption, condition in conditions.items()
    ]
    waived = "" if unasked == "FALSE" else f"AND({unasked},{old}>={target})"
    sheet.verdict(Quantity(L["proposal_condition"], shown=L["proposal_shown"]), holds, waived=waived, lacking=points)
    sheet.warning(f"NOT(OR({unasked},{reached}))", L["beyond_ties"])
    sheet.warning(f"NOT({buildable})", L["heavy_ties"])
    if waived:
        sheet.warning(f"AND({unasked},NOT({reached}))", L["needs_strengthening"])


def mended_column(sheet: Sheet, formula: str) -> dict[str, Ref]:
    """The check with the new ties, from a function that returns α0, a0*, demand and ratio."""
    block = Block(formula, [Column("after", L["after"], digits=3)])
    column = sheet.table([block], spare=len(_COMPARED), side=True)["after"]
    return {key: column.cell(row) for row, key in enumerate(_COMPARED)}
