"""The assumptions about an entry's wall on its sheet: as it stands, and with its new ties."""

from collections.abc import Mapping

from engine.kinematics.assumptions import Assumption, Binds
from engine.kinematics.catalogue import Entry
from workbook_templates.kit import Quantity, Ref, Sheet, Table
from workbook_templates.templates.mechanisms.linear_check import LinearCells
from workbook_templates.templates.mechanisms.open_points import A, assume, reverses


def _ratio_row(sheet: Sheet, assumption: Assumption, formula: str, mark: str = "") -> Ref:
    row = Quantity(A[f"ratio_{assumption.name.lower()}"], f"ζ_{assumption.subscript}{mark}", digits=3)
    return sheet.array([row], formula)[0]


def _ratio_without(sheet: Sheet, assumption: Assumption, arguments: str, vaults: str) -> Ref:
    return _ratio_row(sheet, assumption, f'KW_CATALOGUE_WITHOUT({arguments},"{assumption.text.en}",{vaults})')


def _further(entry: Entry | type[Entry]) -> list[Assumption]:
    return [assumption for assumption in entry.assumes if assumption.binds is not Binds.BLOCKS]


def points_about_blocks(
    check: LinearCells, entry: Entry | type[Entry], arguments: str, vaults: str
) -> dict[Assumption, Ref]:
    """These come before the nonlinear check and the proposal. Returns the ratio that holds if each fails."""
    ratios = {}
    for assumption in entry.assumes:
        if assumption.binds is Binds.BLOCKS:
            ratios[assumption] = ratio = _ratio_without(check.sheet, assumption, arguments, vaults)
            assume(check.sheet, assumption, f'IF({ratio}="",FALSE,{reverses(check, ratio)})')
    return ratios


def mended_ratios(
    sheet: Sheet, entry: Entry | type[Entry], arguments: str, vaults: str, design: Mapping[str, Ref], sizes: Table
) -> dict[Assumption, Ref]:
    """The ratio with the new ties if each further assumption fails, and how many ties the wall needs."""
    made = _further(entry)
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
    entry: Entry | type[Entry],
    arguments: str,
    vaults: str,
    inputs: Mapping[str, Ref],
    nonlinear_ratio: str | Ref | None,
) -> None:
    """Of the wall as it stands. They close the sheet."""
    sheet, target = check.sheet, check.results["target"]
    if made := _further(entry):
        sheet.heading(A["further_heading"])
    for assumption in made:
        ratio, passes = _ratio_without(sheet, assumption, arguments, vaults), check.passes
        if nonlinear_ratio and assumption.binds is Binds.ALL:
            passes = f"OR({passes},{nonlinear_ratio}>={target})"
        elif nonlinear_ratio and assumption.binds is Binds.TIED:
            passes = f'OR({passes},AND({nonlinear_ratio}>={target},TRIM({inputs["tie_length"]})<>""))'
        assume(sheet, assumption, f'IF({ratio}="",FALSE,AND({passes},{ratio}<{target}))')
