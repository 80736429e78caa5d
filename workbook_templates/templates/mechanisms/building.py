"""The building sheet: tables 1 and 2 of Kuhar (2024), and the spectrum."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from engine.checks.points import accepts
from engine.checks.printing import in_symbols
from engine.checks.steps import Step
from engine.checks.terms import call
from engine.codes.en1998_1_spectrum import Soil
from engine.codes.ntc import Edition
from engine.model.building import INPUTS, REQUIRED, RETURN_PERIODS, RULES, Building
from engine.model.site import OWN_SHAPE
from engine.seismic import proportions
from engine.seismic.first_mode import PeriodRule
from engine.seismic.ground import spectral_acceleration
from engine.seismic.site_steps import DISPROPORTIONS, FIRST_MODE, SHAPE, SITE, SPECTRUM, TARGET_INDEX
from engine.text import YesNo, labels
from workbook_templates.kit import Book, Chart, Column, Quantity, Ref, Series, Sheet, Target
from workbook_templates.kit.live import LiveFormula
from workbook_templates.site_block import SHAPE_HEADS, SiteBlock, is_italian

L = labels("mechanisms")
YEARS = [L["years"].format(years=years) for years in RETURN_PERIODS]

_BUILDING = {
    "unit_weight": Quantity(L["unit_weight"], "γ", "kN/m³"),
    "height": Quantity(L["height"], "H", "m", L["height_shown"]),
    "storeys": Quantity(L["storeys"], "n"),
    "period": Quantity(L["period_given"], "T", "s"),
    "period_rule": Quantity(L["period_rule"], clause="Kuhar §5.2.2; EN 1998-1 (4.6)"),
    "q": Quantity(L["q"], "q", clause="Kuhar (16)"),
    "confidence_factor": Quantity(L["confidence"], "F_C", clause="Kuhar (15)"),
    "moving_only": Quantity(L["moving_only"], shown=L["moving_only_shown"], clause="Kuhar (14)"),
}
_EDITION = {"edition": Quantity(L["edition"], shown=L["edition_shown"])}
_MAPPED = {f"ag_{t}": Quantity(L[f"ag_{t}"], f"a_{{gR,{t}}}", "m/s²") for t in RETURN_PERIODS[1:]}
_CRUSHING = {"crushing": Quantity(L["crushing"], shown=L["crushing_shown"], clause="C8.7.1.2.1.3")}
_CHOICES = {"period_rule": PeriodRule, "moving_only": YesNo, "crushing": YesNo, "edition": Edition}
_SUFFIXES = [f"_{years}".removesuffix("_475") for years in RETURN_PERIODS]


@dataclass(frozen=True)
class Site:
    """The cells that other sheets use. `given` has the inputs by their names in `Building`.

    `shape` is S, TB, TC, TD for 475 years; the other sequences run over the return periods, and their cells are empty
    where a period has no spectrum. `record` passes the whole building to a function. `accepted` are the names
    that the building accepts.
    """

    sheet: Sheet
    given: dict[str, Ref]
    period: Ref
    participation: Ref
    shape: Sequence[Ref]
    reference_ag: Sequence[Ref]
    design_ag: Sequence[Ref]
    ground: Sequence[Ref | str]
    spectral: Sequence[Ref]
    kappa: Sequence[Ref | str]
    record: Ref
    target: Target
    accepted: Sequence[str] = ()


def input_values(building: Building | None) -> dict[str, Any]:
    defaults = {key: None if key in REQUIRED else field.default for key, field in INPUTS.items()}
    values = defaults if building is None else building.inputs
    return values | {key: YesNo.YES if values[key] else YesNo.NO for key in ("moving_only", "crushing")}


def _inputs(sheet: Sheet, rows: dict[str, Quantity], values: dict[str, Any]) -> dict[str, Ref]:
    return {key: sheet.input(row, values[key], _CHOICES.get(key) or RULES[key]) for key, row in rows.items()}


def _row(sheet: Sheet, step: Step, blank_while: Sequence[str]) -> list[Ref]:
    """The row of a step, each case left empty while its condition holds. An empty condition never does."""
    assert step.formula is not None
    formulas = [sheet.live(step.formula, case) for case in range(step.width)]
    quantity = Quantity(step.label, step.symbol, step.unit, in_symbols(step.formula), step.clause, step.digits)
    cases = zip(blank_while, formulas, strict=True)
    cells = sheet.results(quantity, [f'IF({blank},"",{formula})' if blank else formula for blank, formula in cases])
    sheet.bind(step, *cells)
    return cells


def _first_mode(sheet: Sheet, given: dict[str, Ref]) -> Ref:
    """Returns Γ1."""
    for step, key in (("height", "height"), ("storeys", "storeys"), ("period_given", "period")):
        sheet.bind(FIRST_MODE[step], given[key])
    _row(sheet, FIRST_MODE["period_estimates"], [f'TRIM({given["period"]})<>""'] * 2)
    return sheet.step(FIRST_MODE["participation"])


def _site_inputs(sheet: Sheet, values: dict[str, Any]) -> dict[str, Ref]:
    block = SiteBlock(sheet, values, _SUFFIXES, index=TARGET_INDEX)
    sheet.heading(block.steps.title)
    block.cells |= _inputs(sheet, _EDITION, values)
    block.ask("spectrum", "ag")
    block.cells |= _inputs(sheet, _MAPPED, values)
    block.ask("soil", "spectrum_type", "importance", "damping_pct")
    block.work("eta")

    sheet.heading(L["spectrum_parameters"])
    sheet.heads(L["soil_clause"], SHAPE_HEADS)
    for soil in Soil:
        ground = f'"{soil.value}",{block.cells["spectrum_type"]}'
        formulas = [f'KW_SOIL("{name}",{ground})' for name in ("S", "TB", "TC", "TD")]
        sheet.results(Quantity(L["soil_row"].format(soil=soil.value), digits=2), formulas)
    block.ask_own_shape()

    sheet.heading(L["italian_parameters"])
    block.ask("topography")
    sheet.heads(L["return_period"], YEARS)
    block.ask_each("f0")
    block.ask_each("tc_star")
    sheet.note(L["italian_note"])
    return block.cells


def _spectrum_chart(site: Site) -> None:
    sheet, (_, tb, tc, td) = site.sheet, site.shape
    # Twenty steps from TC to TD and ten beyond, so that the corners are drawn sharp.
    end = f"MIN({td},4)"
    periods = f"IF([n]<3,([n]-1)*{tb},IF([n]<23,{tc}+([n]-3)*({end}-{tc})/20,{end}+([n]-23)*(4-{end})/10))"
    sheet.bind(period := Step(), "[t]")
    curve = sheet.table(
        [
            Column("t", "T", "s", formula=periods, digits=2),
            Column("se", "S_e", "m/s²", formula=sheet.live(call(spectral_acceleration, period, *SPECTRUM)), digits=2),
        ],
        spare=33,
        side=True,
    )
    series = [
        Series("S_e(T)", curve["t"], curve["se"]),
        Series("T_1", site.period, site.spectral[0], "points"),
    ]
    sheet.chart(Chart(L["spectrum_chart"], "T [s]", "S_e [m/s²]", series, x_range=(0, 4)), sheet.space(22))


def _reference(sheet: Sheet, given: dict[str, Ref]) -> list[Ref]:
    """agR for each return period: empty where the Italian spectrum has no values of its own."""
    italian, mapped = is_italian(given), [given[f"ag{suffix}"] for suffix in _SUFFIXES]
    sheet.bind(SITE["years"], *map(str, RETURN_PERIODS))
    sheet.bind(SITE["mapped"], *mapped)
    reference = _row(sheet, SITE["reference_ag"], ["", *(f'AND({italian},TRIM({cell})="")' for cell in mapped[1:])])
    known, estimated, missing = (sheet.canvas.literal(L[key]) for key in ("given", "estimated", "not_given"))
    sheet.results(
        Quantity(L["origin"], shown=L["estimate_shown"]),
        [f'IF(TRIM({cell})="",IF({italian},{missing},{estimated}),{known})' for cell in mapped],
    )
    return reference


def where_known(reference_ag: Sequence[Ref], formulas: Iterable[str]) -> list[str]:
    """A formula for each return period, left empty for one that has no spectrum."""
    first, *others = formulas
    return [first, *(f'IF({ag}="","",{formula})' for ag, formula in zip(reference_ag[1:], others, strict=True))]


def _action(sheet: Sheet, given: dict[str, Ref], participation: Ref, target: Target) -> Site:
    record = sheet.record(given | {"target": target.cell})
    sheet.bind(TARGET_INDEX, target.cell)
    sheet.heading(L["action"])
    sheet.heads(L["return_period"], YEARS)
    reference = _reference(sheet, given)
    unknown = ["", *(f'{ag}=""' for ag in reference[1:])]
    design = _row(sheet, SITE["design_ag"], unknown)
    parameters = {key: _row(sheet, SITE[key], unknown) for key in SHAPE}
    ground = _row(sheet, FIRST_MODE["ground_acceleration"], unknown)
    periods = sheet.results(
        Quantity(L["period"], "T_1", "s", L["period_shown"], digits=3),
        where_known(reference, (f'KW_SITE({record},"T1",{years})' for years in RETURN_PERIODS)),
    )
    sheet.bind(FIRST_MODE["period"], *periods)
    spectral = _row(sheet, FIRST_MODE["spectral"], unknown)
    kappa = sheet.result(
        Quantity(L["kappa"], "κ", "", L["kappa_shown"], "Circolare 2019 (C7.2.7)", 3), f'KW_SITE({record},"kappa")'
    )
    kappas, shape = [kappa] * len(RETURN_PERIODS), [parameters[key][0] for key in OWN_SHAPE]
    site = Site(
        sheet, given, periods[0], participation, shape, reference, design, ground, spectral, kappas, record, target
    )
    sheet.note(labels("site")["shape_at_target"])
    sheet.gap()
    _spectrum_chart(site)
    return site


def period_estimates(height: Ref) -> str:
    """Both estimates of T1, as arguments of MIN or MAX."""
    live, estimates = LiveFormula(lambda _: [height], "en"), FIRST_MODE["period_estimates"].formula
    assert estimates is not None
    return ",".join(map(live, estimates.cases))


def _proportions(sheet: Sheet, accepted: Sequence[str]) -> None:
    """The open points of inputs that do not fit each other."""
    for which, matters in DISPROPORTIONS.items():
        sheet.assumption(which.text, sheet.live(matters), proportions.WORDS[which].sentence)
        sheet.accept(*[which.text] * accepts(accepted, which.text.en))


def building_sheet(book: Book, building: Building | None, target: Target) -> Site:
    sheet, values = book.sheet(L["building"], L["building_title"], one_page=False), input_values(building)
    sheet.heading(L["building_inputs"])
    given = _inputs(sheet, _BUILDING, values)
    participation = _first_mode(sheet, given)
    given |= _site_inputs(sheet, values)
    given |= _inputs(sheet, _CRUSHING, values)
    sheet.page_break()
    site = _action(sheet, given, participation, target)
    _proportions(sheet, values["accept"])
    return replace(site, accepted=tuple(values["accept"]))
