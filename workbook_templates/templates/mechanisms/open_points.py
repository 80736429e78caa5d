"""What the linear check assumes. Each assumption withholds a pass only where it could reverse it."""

from collections.abc import Iterable, Mapping

from engine.kinematics.assumptions import Assumption
from engine.kinematics.linear_steps import mid_height_steps
from engine.seismic.action import PLATEAU_END, PLATEAU_START
from engine.seismic.building import RETURN_PERIODS
from engine.seismic.first_mode import PeriodRule
from engine.text import labels
from workbook_templates.kit import Quantity, Ref, Sheet, Table
from workbook_templates.kit.formulas import quoted
from workbook_templates.templates.mechanisms.building import period_estimates
from workbook_templates.templates.mechanisms.linear_check import LinearCells, given_row

A, M = labels("assumptions"), labels("mechanisms")
FORCE_WORK = "KW_FORCE_WORK([kind],[F],[dx])"
_OTHER_WAYS = {
    "width": Quantity(A["bed_width"], "b_A", "m", A["bed_width_shown"], digits=3),
    "inward": Quantity(A["inward_alpha"], "α_{0,i}", "", A["inward_alpha_shown"], digits=3),
    "untied": Quantity(A["untied_alpha"], "α_{0,u}", digits=3),
}


def assume(sheet: Sheet, assumption: Assumption, condition: str, scoped: bool = False) -> Ref:
    """The open point of an assumption, in its own words."""
    return sheet.assumption(assumption.text, condition, A[assumption.name.lower()], scoped)


def accept(sheet: Sheet, assumptions: Iterable[Assumption]) -> None:
    sheet.accept(*(assumption.text for assumption in assumptions))


def assumptions_heading(check: LinearCells, sliding_ratio: str, heading: str = "heading") -> str:
    """Opens the section, with the assumption that every chain makes. Returns the condition that it would slide.

    `heading` is the key of its words.
    """
    check.sheet.heading(A[heading])
    slides = f"{sliding_ratio}<{check.results['target']}"
    assume(check.sheet, Assumption.SLIDING, f"IF({check.passes},{slides},FALSE)")
    return slides


def typed_sliding_ratio(check: LinearCells, weights: Table, forces: Table) -> str:
    """Capacity over demand for sliding, with e* = 1, of a chain that passes."""
    cells, travel = check.results, forces["travel" if "travel" in forces.columns else "dx"]
    alpha = f"KW_SLIDING_ALPHA({weights['P']},{weights['dx']},{weights['dy']},{forces['kind']},{forces['F']},{travel})"
    return f"{alpha}*{cells['mass_fraction']}*{cells['chain_ratio']}/{cells['alpha0']}"


def mid_height_rows(check: LinearCells, held_height: str) -> tuple[Ref, Ref]:
    """The check with the demand midway between the restraints. Returns that level and the ratio."""
    steps = mid_height_steps(check.steps)
    given_row(check.sheet, steps["held_height"], held_height, A["held_height_shown"])
    level, *_, ratio = map(check.sheet.step, steps.run("mid_level", "mid_ratio"))
    return level, ratio


def reverses(check: LinearCells, ratio: str | Ref) -> str:
    """The condition that the wall passes, and would not with this ratio."""
    return f"AND({check.passes},{ratio}<{check.results['target']})"


def only_nonlinear(check: LinearCells, condition: str) -> str:
    """The condition while the linear check fails. Where that passes, its own open point already holds every verdict."""
    return f"IF({check.passes},FALSE,{condition})"


def typed_chain_points(
    check: LinearCells,
    weights: Table,
    forces: Table,
    own_period: Ref,
    thickness: Ref | None = None,
    exact: bool = False,
    higher: Mapping[Assumption, str] | None = None,
) -> tuple[dict[Assumption, str], Ref]:
    """Of a chain that the engineer types: its one direction, its ties, and its own period.

    An `exact` thickness is known to be the whole bed. `higher` has the condition that an assumption holds up a hinge
    above the one typed.
    Returns the conditions that it is weaker the other way, or without its ties, and fails so; and ζ in resonance.
    """
    sheet, cells, target = check.sheet, check.results, check.results["target"]
    # Typed forces are read from their inputs, so that a row without its formulas counts too.
    work = forces["work"] if "travel" in forces.columns else forces.expand(FORCE_WORK)
    columns = [weights["P"], weights["dx"], weights["dy"], forces["kind"], work, thickness, exact and "TRUE"]
    loads = ",".join(str(column) for column in columns if column)
    _, inward, untied = (sheet.result(row, f'KW_OTHER_WAYS("{way}",{loads})') for way, row in _OTHER_WAYS.items())
    resonant = _in_resonance(check)
    weaker = {}

    def at_any_hinge(assumption: Assumption, condition: str) -> str:
        return f"OR({condition},{higher[assumption]})" if higher else condition

    for assumption, alpha in ((Assumption.INWARD, inward), (Assumption.FOLDING, untied)):
        fails = f"{cells['ratio']}*{alpha}<{cells['target']}*{cells['alpha0']}"
        weaker[assumption] = f"AND({alpha}<{cells['alpha0']}-0.000000001,{fails})"
        assume(sheet, assumption, f"AND({check.passes},{at_any_hinge(assumption, weaker[assumption])})")
    resonates = f"{check.passes},{at_any_hinge(Assumption.RIGID, f'{resonant}<{target}')}"
    assume(sheet, Assumption.RIGID, f'AND(TRIM({own_period})="",{resonates})')
    assume(sheet, Assumption.RESONANCE, f"AND({_near_the_estimates(check, own_period)},{resonates})")
    return weaker, resonant


def _near_the_estimates(check: LinearCells, own_period: Ref) -> str:
    """The condition that no T1 is given, and that one between its estimates would resonate with the T0 typed."""
    given, own = check.site.given, own_period.number
    estimates = period_estimates(given["height"])
    near = f"AND({own}>={PLATEAU_START}*MIN({estimates}),{own}<={PLATEAU_END}*MAX({estimates}))"
    no_rule = ",".join(f"TRIM({given['period_rule']})<>{quoted(rule.value)}" for rule in PeriodRule.GREATER.estimates)
    return f'IF(AND(TRIM({given["period"]})="",{no_rule},TRIM({own_period})<>""),{near},FALSE)'


def _in_resonance(check: LinearCells) -> Ref:
    """The ratio at the worst own period: one on the plateau of the ground spectrum, or T1. NTC 2008 knows none."""
    site, cells, years = check.site, check.results, RETURN_PERIODS[0]
    ground = f'KW_SITE({site.record},"ground",{years},{site.shape[2]})'
    kappa = f'KW_SITE({site.record},"kappa",{years},{site.period})'
    worst = f"KW_DEMAND({ground},{site.spectral[0]},{cells['psi']},{site.participation},{site.given['q']},{kappa})"
    row = Quantity(A["resonant_ratio"], "ζ_r", "", A["resonant_shown"], digits=3)
    return check.sheet.result(row, f"KW_RATIO({cells['a0']},{worst})")
