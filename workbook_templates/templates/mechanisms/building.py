"""The building sheet: tables 1 and 2 of Kuhar (2024), and the spectrum."""

from collections.abc import Iterable, Sequence
from dataclasses import MISSING, dataclass, fields, replace
from typing import Any

from engine.checks.points import accepts
from engine.seismic import proportions
from engine.seismic.action import Edition
from engine.seismic.building import ITALIAN_KEYS, RETURN_PERIODS, RULES, Building
from engine.seismic.first_mode import PeriodRule
from engine.seismic.italian import GroundSpectrum, Topography
from engine.seismic.spectrum import Soil
from engine.text import YesNo, labels
from workbook_templates.kit import Book, Chart, Column, Quantity, Ref, Series, Sheet, Target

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
_SITE = {
    "edition": Quantity(L["edition"], shown=L["edition_shown"]),
    "spectrum": Quantity(L["spectrum"], shown=L["spectrum_shown"]),
    "ag": Quantity(L["ag"], "a_{gR}", "m/s²", L["on_rock"]),
    "ag_225": Quantity(L["ag_225"], "a_{gR,225}", "m/s²"),
    "ag_95": Quantity(L["ag_95"], "a_{gR,95}", "m/s²"),
    "soil": Quantity(L["soil"], clause="EN 1998-1 3.1.2"),
    "spectrum_type": Quantity(L["spectrum_type"], clause="EN 1998-1 3.2.2.2"),
    "importance": Quantity(L["importance"], "γ_I", clause="EN 1998-1 4.2.5"),
    "damping_pct": Quantity(L["damping"], "ξ", "%"),
}
_CHOICES = {
    "period_rule": PeriodRule,
    "moving_only": YesNo,
    "crushing": YesNo,
    "soil": Soil,
    "edition": Edition,
    "spectrum": GroundSpectrum,
    "topography": Topography,
}
_SHAPE = {"soil_factor": "S", "tb": "TB", "tc": "TC", "td": "TD"}
_USED = {
    "S": Quantity(L["soil_factor"], "S", clause="EN 1998-1 3.2.2.2; NTC 3.2.3.2.1", digits=3),
    "TB": Quantity(L["tb"], "T_B", "s", digits=3),
    "TC": Quantity(L["tc"], "T_C", "s", digits=3),
    "TD": Quantity(L["td"], "T_D", "s", digits=3),
    "F0": Quantity(L["amplification"], "F", digits=3),
}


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
    defaults = {field.name: None if field.default is MISSING else field.default for field in fields(Building)}
    values = defaults if building is None else dict(vars(building))
    return values | {key: YesNo.YES if values[key] else YesNo.NO for key in ("moving_only", "crushing")}


def _inputs(sheet: Sheet, rows: dict[str, Quantity], values: dict[str, Any]) -> dict[str, Ref]:
    return {key: sheet.input(row, values[key], _CHOICES.get(key) or RULES[key]) for key, row in rows.items()}


def _shape(sheet: Sheet, given: dict[str, Ref], values: dict[str, Any]) -> dict[str, Ref]:
    sheet.heading(L["spectrum_parameters"])
    sheet.heads(L["soil_clause"], ["S", "T_B [s]", "T_C [s]", "T_D [s]"])
    for soil in Soil:
        formulas = [f'KW_SOIL("{name}","{soil.value}",{given["spectrum_type"]})' for name in _SHAPE.values()]
        sheet.results(Quantity(L["soil_row"].format(soil=soil.value), digits=2), formulas)
    own = sheet.inputs(Quantity(L["own_values"]), [values[key] for key in _SHAPE], [RULES[key] for key in _SHAPE])
    return dict(zip(_SHAPE, own, strict=True))


def _spectrum_chart(site: Site, spectrum: str) -> None:
    sheet, (_, tb, tc, td) = site.sheet, site.shape
    # Twenty steps from TC to TD and ten beyond, so that the corners are drawn sharp.
    end = f"MIN({td},4)"
    periods = f"IF([n]<3,([n]-1)*{tb},IF([n]<23,{tc}+([n]-3)*({end}-{tc})/20,{end}+([n]-23)*(4-{end})/10))"
    curve = sheet.table(
        [
            Column("t", "T", "s", formula=periods, digits=2),
            Column("se", "S_e", "m/s²", formula=f"KW_SPECTRUM([t],{site.design_ag[0]},{spectrum})", digits=2),
        ],
        spare=33,
        side=True,
    )
    series = [
        Series("S_e(T)", curve["t"], curve["se"]),
        Series("T_1", site.period, site.spectral[0], "points"),
    ]
    sheet.chart(Chart(L["spectrum_chart"], "T [s]", "S_e [m/s²]", series, x_range=(0, 4)), sheet.space(22))


def _italian(sheet: Sheet, values: dict[str, Any]) -> dict[str, Ref]:
    sheet.heading(L["italian_parameters"])
    given = _inputs(sheet, {"topography": Quantity(L["topography"], clause="NTC 2018 3.2.2")}, values)
    sheet.heads(L["return_period"], YEARS)
    for position, row in enumerate((Quantity(L["f0"], "F_0"), Quantity(L["tc_star"], "T_C*", "s")), start=1):
        keys = [keys[position] for keys in ITALIAN_KEYS.values()]
        given |= dict(zip(keys, sheet.inputs(row, [values[k] for k in keys], [RULES[k] for k in keys]), strict=True))
    sheet.note(L["italian_note"])
    return given


def _reference(sheet: Sheet, given: dict[str, Ref]) -> list[Ref]:
    """agR for each return period: empty where the Italian spectrum has no values of its own."""
    italian = f'UPPER(TRIM({given["spectrum"]}))="{GroundSpectrum.NTC.value}"'
    mapped = {years: given[f"ag_{years}"] for years in RETURN_PERIODS[1:]}
    others = [
        f'IF(AND({italian},TRIM({cell})=""),"",KW_AG_RETURN({given["ag"]},{years},{cell}))'
        for years, cell in mapped.items()
    ]
    reference = sheet.results(Quantity(L["reference_ag"], "a_{gR}", "m/s²", digits=2), [given["ag"].number, *others])
    known, estimated, missing = (sheet.canvas.literal(L[key]) for key in ("given", "estimated", "not_given"))
    sheet.results(
        Quantity(L["origin"], shown=L["estimate_shown"]),
        [
            f'IF(TRIM({cell})="",IF({italian},{missing},{estimated}),{known})'
            for cell in (given["ag"], *mapped.values())
        ],
    )
    return reference


def where_known(reference_ag: Sequence[Ref], formulas: Iterable[str]) -> list[str]:
    """A formula for each return period, left empty for one that has no spectrum."""
    first, *others = formulas
    return [first, *(f'IF({ag}="","",{formula})' for ag, formula in zip(reference_ag[1:], others, strict=True))]


def _action(sheet: Sheet, given: dict[str, Ref], participation: Ref, target: Target) -> Site:
    record = sheet.record(given)
    sheet.heading(L["action"])
    sheet.heads(L["return_period"], YEARS)
    reference = _reference(sheet, given)

    def row(quantity: Quantity, formulas: Iterable[str]) -> list[Ref]:
        return sheet.results(quantity, where_known(reference, formulas))

    design = row(
        Quantity(L["design_ag"], "a_g", "m/s²", "γ_I·a_{gR}", "EN 1998-1 3.2.1(3)", 2),
        (f"KW_AG({ag},{given['importance']})" for ag in reference),
    )
    parameters = [
        row(quantity, (f'KW_SITE({record},"{name}",{years})' for years in RETURN_PERIODS))
        for name, quantity in _USED.items()
    ]
    shapes = list(zip(*parameters, strict=True))
    spectra = [",".join(map(str, [*shape[:4], given["damping_pct"].number, shape[4]])) for shape in shapes]
    ground = row(
        Quantity(L["ground_acceleration"], "a_g·S", "m/s²", digits=2),
        (f"{ag}*{shape[0]}" for ag, shape in zip(design, shapes, strict=True)),
    )
    periods = row(
        Quantity(L["period"], "T_1", "s", L["period_shown"], digits=3),
        (f'KW_SITE({record},"T1",{years})' for years in RETURN_PERIODS),
    )
    spectral = row(
        Quantity(L["spectral"], "S_e(T_1)", "m/s²", clause="EN 1998-1 3.2.2.2; NTC 3.2.3.2.1", digits=2),
        (f"KW_SPECTRUM({t},{ag},{spectrum})" for t, ag, spectrum in zip(periods, design, spectra, strict=True)),
    )
    kappa = sheet.result(
        Quantity(L["kappa"], "κ", "", L["kappa_shown"], "Circolare 2019 (C7.2.7)", 3), f'KW_SITE({record},"kappa")'
    )
    kappas, shape = [kappa] * len(RETURN_PERIODS), shapes[0][:4]
    site = Site(
        sheet, given, periods[0], participation, shape, reference, design, ground, spectral, kappas, record, target
    )
    sheet.gap()
    _spectrum_chart(site, spectra[0])
    return site


def period_estimates(height: Ref) -> str:
    """Both estimates of T1, as arguments of MIN or MAX."""
    return f"0.016*{height.number},0.05*{height.number}^0.75"


def _proportions(sheet: Sheet, given: dict[str, Ref], accepted: Sequence[str]) -> None:
    """The open points of inputs that do not fit each other."""
    height, period = given["height"].number, given["period"].number
    estimates = period_estimates(given["height"])
    short, long = f"{proportions.SHORTEST_PERIOD}*MIN({estimates})", f"{proportions.LONGEST_PERIOD}*MAX({estimates})"
    conditions = {
        proportions.Disproportion.PERIOD: f'IF(TRIM({given["period"]})="",FALSE,OR({period}<{short},{period}>{long}))',
        proportions.Disproportion.STOREY: f"{height}>{proportions.TALLEST_STOREY:g}*{given['storeys'].number}",
    }
    for which, condition in conditions.items():
        words = proportions.WORDS[which]
        sheet.assumption(which.text, condition, words.sentence)
        sheet.accept(*[which.text] * accepts(accepted, which.text.en))


def building_sheet(book: Book, building: Building | None, target: Target) -> Site:
    sheet, values = book.sheet(L["building"], L["building_title"], one_page=False), input_values(building)
    sheet.heading(L["building_inputs"])
    given = _inputs(sheet, _BUILDING, values)
    sheet.results(
        Quantity(L["period_estimates"], "", "s", "0.016·H; 0.05·H^0.75", digits=3),
        [
            f'IF(TRIM({given["period"]})="",KW_PERIOD({given["height"]},"{rule.value}"),"")'
            for rule in PeriodRule.GREATER.estimates
        ],
    )
    participation = sheet.result(
        Quantity(L["participation"], "Γ_1", "", "3·n/(2·n + 1)", "Kuhar (18)", 3), f"KW_GAMMA({given['storeys']})"
    )
    sheet.heading(L["site"])
    given |= _inputs(sheet, _SITE, values)
    sheet.result(
        Quantity(L["eta"], "η", "", "max(√(10/(5 + ξ)); 0.55)", "EN 1998-1 (3.6)", 2), f"KW_ETA({given['damping_pct']})"
    )
    given |= _shape(sheet, given, values) | _italian(sheet, values)
    crushing = Quantity(L["crushing"], shown=L["crushing_shown"], clause="C8.7.1.2.1.3")
    given |= _inputs(sheet, {"crushing": crushing}, values)
    sheet.page_break()
    site = _action(sheet, given, participation, target)
    _proportions(sheet, given, values["accept"])
    return replace(site, accepted=tuple(values["accept"]))
