"""The linear check as every mechanism's sheet has it: its common inputs, the calculation and the verdict."""

from dataclasses import dataclass, replace

from engine.checks.points import accepts
from engine.checks.steps import Calculation, Condition, Step
from engine.kinematics.assumptions import Assumption
from engine.kinematics.linear_steps import linear_steps
from engine.seismic.building import RETURN_PERIODS
from engine.text import labels
from workbook_templates.kit import Column, Quantity, Ref, Sheet, Table, quoted
from workbook_templates.kit.canvas import Value, Words
from workbook_templates.marks import MECHANISM_CELLS, MECHANISM_MARK
from workbook_templates.project import LOAD_RULES
from workbook_templates.templates.mechanisms.building import YEARS, Site, where_known

L = labels("mechanisms")


@dataclass(frozen=True)
class LinearCells:
    """`results` has the keys of `MECHANISM_CELLS`, `psi`, `mass_fraction`, `target`, and the worked `chain_ratio`."""

    sheet: Sheet
    results: dict[str, str | Ref]
    free_corner: Ref
    """Room for a sketch."""
    site: Site
    """As this mechanism feels it, at its own period."""
    steps: Calculation

    @property
    def passes(self) -> str:
        """The condition that the ratio reaches the target."""
        return f"{self.results['ratio']}>={self.results['target']}"

    def export(self, **changed: str | Ref) -> None:
        """Offer the results to the summary."""
        results = self.results | changed
        self.sheet.export({address: results[key] for key, address in MECHANISM_CELLS.items() if key in results})


def without_crushing(sheet: Sheet, site: Site) -> Site:
    """The site for a sheet whose hinges the engineer does not type, so that they are not set back for crushing."""
    return replace(site, record=sheet.record({**site.given, "crushing": sheet.aside("FALSE")}))


def description_input(sheet: Sheet, description: Value) -> Ref:
    """Opens the sheet's inputs."""
    sheet.heading(L["inputs"])
    return sheet.input(Quantity(L["description"]), description or None, "text; optional")


def level_input(sheet: Sheet, z: float | None) -> Ref:
    return sheet.input(Quantity(L["z"], "z", "m"), z, LOAD_RULES["z"])


def own_period_input(sheet: Sheet, period: float | None) -> Ref:
    words = labels("catalogue")
    quantity = Quantity(words["own_period"], "T_0", "s", words["own_period_shown"])
    return sheet.input(quantity, period, ">=0; optional; usual 0..2")


def weight_work_columns() -> list[Column]:
    """The working beside the columns `P`, `dx` and `dy`."""
    return [
        Column("p_dx", "P·δ_x", "kNm", formula="KW_WORK([P],[dx])", digits=2, total=True),
        Column("p_dy", "P·δ_y", "kNm", formula="KW_WORK([P],[dy])", digits=2, total=True),
        Column("p_dx2", "P·δ_x²", "kNm²", formula="KW_WORK([p_dx],[dx])", digits=2, total=True),
    ]


def given_row(sheet: Sheet, step: Step, formula: str | Ref, shown: Words = "") -> Ref:
    """A row for what the check takes from elsewhere."""
    cell = sheet.result(Quantity(step.label, step.symbol, step.unit, shown, step.clause, step.digits), formula)
    sheet.bind(step, cell)
    return cell


def _capacity(
    sheet: Sheet, steps: Calculation, site: Site, weights: Table, other_work: str | Ref, crushing: str
) -> dict[str, Ref]:
    loads, moving_only = f"{weights['P']},{weights['dx']}", f"KW_FLAG({site.given['moving_only']})"
    for key, column in (("weight", "P"), ("dx", "dx"), ("dy", "dy")):
        sheet.bind(steps[key], weights[column])
    sheet.result(Quantity(L["sum_p_dx"], "ΣP·δ_x", "kNm", digits=2), weights.total("p_dx"))
    sheet.result(Quantity(L["sum_p_dy"], "ΣP·δ_y", "kNm", digits=2), weights.total("p_dy"))
    sheet.result(Quantity(L["sum_p_dx2"], "ΣP·δ_x²", "kNm²", digits=2), weights.total("p_dx2"))
    given_row(sheet, steps["other_work"], other_work)
    alpha0 = sheet.step(steps["alpha0"])
    sheet.step(steps["modal_mass"])
    given_row(sheet, steps["counted_weight"], f"KW_COUNTED_WEIGHT({loads},{moving_only})", L["counted_shown"])
    fraction = sheet.step(steps["mass_fraction"])
    factor = f"KW_CONFIDENCE({site.record},{crushing})" if crushing else f"KW_CONFIDENCE({site.record})"
    confidence = given_row(sheet, steps["confidence"], factor, L["confidence_shown"])
    a0 = sheet.step(steps["a0"])
    other_a0 = sheet.result(
        Quantity(L["other_a0"], "a_0*′", "m/s²", digits=2),
        f"KW_A0({alpha0},KW_MASS_FRACTION({loads},NOT({moving_only})),{confidence})",
    )
    return {"alpha0": alpha0, "mass_fraction": fraction, "a0": a0, "other_a0": other_a0}


def _vibrating(sheet: Sheet, site: Site, own_period: Ref) -> Site:
    """The site as an element free to vibrate feels it."""
    clause, ground = "Circolare 2019 (C8.7.1.9)", f'KW_SITE({site.record},"ground",{{}},{own_period})'
    at_base = sheet.result(
        Quantity(L["own_ground"], "a_T", "m/s²", L["own_ground_shown"], clause, 2), ground.format(RETURN_PERIODS[0])
    )
    sheet.result(
        Quantity(L["own_t1"], "T_{1,T}", "s", digits=3), f'KW_SITE({site.record},"T1",{RETURN_PERIODS[0]},{own_period})'
    )
    factors = [f'KW_SITE({site.record},"kappa",{years},{own_period})' for years in RETURN_PERIODS]
    kappa = sheet.result(Quantity(L["own_kappa"], "κ_T", "", L["own_kappa_shown"], clause, 3), factors[0])
    grounds = [ground.format(years) for years in RETURN_PERIODS[1:]]
    return replace(site, ground=[at_base, *grounds], kappa=[kappa, *factors[1:]])


def _demand(sheet: Sheet, steps: Calculation, site: Site, z: Ref) -> tuple[Ref, Ref]:
    """Returns ψ and the demand that governs."""
    places = {"z": z, "height": site.given["height"], "q": site.given["q"], "participation": site.participation}
    at_475_years = {"ground_acceleration": site.ground[0], "spectral": site.spectral[0], "kappa": site.kappa[0]}
    for key, place in (*places.items(), *at_475_years.items()):
        sheet.bind(steps[key], place)
    psi, *_, demand = map(sheet.step, steps.run("psi", "demand"))
    return psi, demand


def _return_periods(sheet: Sheet, site: Site, a0: Ref, psi: Ref) -> list[Ref]:
    """Returns the life-safety ratios."""
    sheet.heads(L["return_period"], YEARS)
    sheet.results(Quantity(L["reference_ag"], "a_{gR}", "m/s²", digits=2), site.reference_ag)
    ratios = []
    for state, q in (("slv", site.given["q"]), ("sld", 1)):
        demands = sheet.results(
            Quantity(L[f"{state}_demand"], f"a_{{{state.upper()}}}", "m/s²", digits=2),
            where_known(
                site.reference_ag,
                [
                    f"KW_DEMAND({ground},{spectral},{psi},{site.participation},{q},{kappa})"
                    for ground, spectral, kappa in zip(site.ground, site.spectral, site.kappa, strict=True)
                ],
            ),
        )
        ratios.append(
            sheet.results(
                Quantity(L[f"{state}_ratio"], f"ζ_{{{state.upper()}}}", digits=3),
                where_known(site.reference_ag, [f"KW_RATIO({a0},{demand})" for demand in demands]),
            )
        )
    return ratios[0]


def linear_check(
    sheet: Sheet,
    site: Site,
    description: Ref,
    z: Ref,
    weights: Table,
    other_work: str | Ref,
    own_period: Ref | None = None,
    sketch: bool = True,
    crushing: str = "",
    other_ratios: Ref | None = None,
) -> LinearCells:
    """`weights` has the columns `P`, `dx`, `dy` and those of `weight_work_columns`.

    `own_period` is that of an element free to vibrate. Without `sketch`, no room is added for one. `crushing` is
    the condition that the hinges allow for it, where the sheet knows; otherwise the building sheet says. The
    verdict also covers the `other_ratios`, of chains that the sheet does not work out.
    """
    sheet.accept(*(assumption.text for assumption in Assumption if accepts(site.accepted, assumption.text.en)))
    sheet.heading(L["calculation"])
    steps = linear_steps(vibrates=own_period is not None)
    cells = _capacity(sheet, steps, site, weights, other_work, crushing)
    a0 = cells["a0"]
    site = site if own_period is None else _vibrating(sheet, site, own_period)
    psi, demand = _demand(sheet, steps, site, z)

    sheet.heading(L["verdict"])
    ratio = sheet.step(steps["ratio"])
    ag_capacity = sheet.result(
        Quantity(L["ag_capacity"], "a_{gR,C}", "m/s²", L["ag_capacity_shown"], digits=2),
        f"KW_SITE_AG_CAPACITY({site.record},{a0},{z},{own_period or 0})",
    )
    target = sheet.target(site.target)
    sheet.bind(steps["target"], target)
    least, condition = ratio, steps.conditions["condition"]
    if other_ratios:
        of_all_ways = Step("ζ_{min}", label=L["least_of_ways"], digits=3)
        least = given_row(sheet, of_all_ways, f"MIN({ratio},{other_ratios})")
        condition = Condition(condition.label, of_all_ways >= steps["target"], condition.clause)
    verdict = sheet.condition(condition)
    flips = sheet.warning(f"({cells['other_a0']}>={target}*{demand})<>({ratio}>={target})", L["flips"])
    sheet.warning(f"{cells['alpha0']}<=0", L["unstable"])

    sheet.heading(L["return_periods"])
    top = sheet.canvas.row
    ratios = _return_periods(sheet, site, a0, psi)
    if sketch:
        sheet.gap(5)
    results: dict[str, str | Ref] = {
        **cells,
        "mark": quoted(MECHANISM_MARK),
        "description": f'{description}&""',
        "z": f'IFERROR({z.number},"")',
        "psi": psi,
        "target": target,
        "demand": demand,
        "ratio": least,
        "chain_ratio": ratio,
        "ag_capacity": ag_capacity,
        "ratio_225": ratios[1],
        "ratio_95": ratios[2],
        "verdict": verdict,
        "reading_flips": f"LEFT({flips},1)",
        "nonlinear_ratio": '""',
    }
    return LinearCells(sheet, results, sheet.canvas.at(top, 7, sheet.canvas.row - top, 3), site, steps)
