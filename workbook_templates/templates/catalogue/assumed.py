"""The assumptions about an entry's wall that close its sheet: as it stands, and with its new ties."""

from collections.abc import Mapping, Sequence

from engine.kinematics.assumptions import LONGEST_OVERLAP, Assumption
from workbook_templates.kit import Quantity, Ref, Sheet, Table
from workbook_templates.templates.mechanisms.linear_check import LinearCells
from workbook_templates.templates.mechanisms.open_points import A, assume

_SUBSCRIPTS = {
    Assumption.HELD_TOP: "B",
    Assumption.BONDED: "b",
    Assumption.STIFFNESS: "E",
    Assumption.SPACING: "L",
    Assumption.LOCAL_VAULT: "V",
    Assumption.LONG_SIDE: "y",
    Assumption.RESONANCE: "r",
    Assumption.FOLDING: "u",
    Assumption.STRETCH: "ε",
    Assumption.SLENDERNESS: "λ",
    Assumption.SLIDING: "μ",
}


def _ratio_row(sheet: Sheet, assumption: Assumption, formula: str, mark: str = "") -> Ref:
    row = Quantity(A[f"ratio_{assumption.name.lower()}"], f"ζ_{_SUBSCRIPTS[assumption]}{mark}", digits=3)
    return sheet.array([row], formula)[0]


def mended_ratios(
    sheet: Sheet, made: Sequence[Assumption], arguments: str, vaults: str, design: Mapping[str, Ref], sizes: Table
) -> dict[Assumption, Ref]:
    """The ratio with the new ties if each assumption that is `made` fails, and how many ties the wall needs."""
    if Assumption.SPACING in made:
        count = Quantity(A["least_count"], "m_{min}", shown=A["least_count_shown"], digits=0)
        sheet.array([count], f"KW_CATALOGUE_TIE_COUNT({arguments},{sizes['T']},{design['fv']})")
    ties = f"{sizes['provided']},{design['count']},{design['fy']},{design['fv']},{vaults}"
    return {
        one: _ratio_row(sheet, one, f'KW_CATALOGUE_MENDED_WITHOUT({arguments},"{one.text.en}",{ties})', "′")
        for one in (*made, Assumption.SLIDING)
    }


def further_points(
    check: LinearCells,
    made: Sequence[Assumption],
    arguments: str,
    vaults: str,
    inputs: Mapping[str, Ref],
    nonlinear_ratio: str | Ref | None,
) -> None:
    """Of the wall as it stands. The nonlinear check knows no own period, and counts a tie only if it has a length."""
    sheet, target = check.sheet, check.results["target"]
    if made:
        sheet.heading(A["further_heading"])
    for assumption in made:
        ratio = _ratio_row(sheet, assumption, f'KW_CATALOGUE_WITHOUT({arguments},"{assumption.text.en}",{vaults})')
        passes = check.passes
        if nonlinear_ratio and assumption in (Assumption.HELD_TOP, Assumption.LOCAL_VAULT):
            passes = f"OR({passes},{nonlinear_ratio}>={target})"
        elif nonlinear_ratio and assumption in (Assumption.SPACING, Assumption.FOLDING, Assumption.LONG_SIDE):
            passes = f'OR({passes},AND({nonlinear_ratio}>={target},TRIM({inputs["tie_length"]})<>""))'
        assume(sheet, assumption, f'IF({ratio}="",FALSE,AND({passes},{ratio}<{target}))')
    if "overlap" in inputs:
        too_long = f"{inputs['overlap'].number}>{LONGEST_OVERLAP:g}*{inputs['course'].number}"
        assume(sheet, Assumption.OVERLAP, f'AND(TRIM({inputs["cross_thickness"]})<>"",{too_long})')
