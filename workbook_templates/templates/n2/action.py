"""The sheet of the seismic action and of the rules of an N2 check, which the pushover workbook has too."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.pushover.n2 import Idealisation, LimitState
from engine.seismic.building import RULES
from engine.seismic.spectrum import Soil
from engine.text import YesNo, labels
from workbook_templates.kit import Book, Quantity, Ref, Sheet

L = labels("n2")
WIDTHS = (35.0, 8.0, 9.5, 9.5, 9.5, 9.0, 9.0, 9.0, 9.0)
_SHAPE = {"S": ("S", "", "soil_factor"), "TB": ("T_B", "s", "tb"), "TC": ("T_C", "s", "tc"), "TD": ("T_D", "s", "td")}
_USUAL_YEARS = ("30..500", "90..2500", "450..5000")
_LEAST_MAPPED = 0.5
"""Of the estimate from agR. A value from a hazard map that is lower is taken for a slip, such as one typed in g."""


@dataclass(frozen=True)
class ActionCells:
    """`spectrum` is the range of S, TB, TC, TD and ξ. `needs` has the switches `DL`, `NC` and `reserve`."""

    sheet: Sheet
    ag: Mapping[LimitState, Ref]
    q_limit: Mapping[LimitState, Ref]
    spectrum: Ref
    rule: Ref
    needs: Mapping[str, Ref]

    def demand(self, state: LimitState) -> str:
        """The arguments `state`, `ag` and `spectrum` of the N2 functions."""
        return f'"{state.name}",{self.ag[state]},{self.spectrum}'

    def waived(self, sheet: Sheet, check: str) -> str:
        """The condition, on a sheet, under which a check is not required. Significant damage always is."""
        return f"{sheet.aside(f'IF(KW_FLAG({self.needs[check]}),1,0)')}=0" if check in self.needs else ""


def _spectrum(sheet: Sheet, soil: str | None) -> Ref:
    ground = sheet.input(Quantity(L["soil"], clause="EN 1998-1 3.1.2"), soil, Soil)
    kind = sheet.input(Quantity(L["spectrum_type"], clause="EN 1998-1 3.2.2.2"), 1, RULES["spectrum_type"])
    sheet.heading(L["spectrum"])
    sheet.heads("", ["S", "T_B [s]", "T_C [s]", "T_D [s]"])
    own = sheet.inputs(Quantity(L["own"]), [None] * len(_SHAPE), [RULES[key] for *_, key in _SHAPE.values()])
    used = [
        sheet.result(
            Quantity(L[name], symbol, unit, L["own_or_table"], L["tables"], 2),
            f'KW_SOIL("{name}",{ground},{kind},{cell})',
        )
        for (name, (symbol, unit, _)), cell in zip(_SHAPE.items(), own, strict=True)
    ]
    return used[0].to(sheet.input(Quantity(L["damping"], "ξ", "%"), 5, RULES["damping_pct"]))


def action_sheet(book: Book, ag: float | None, soil: str | None, needs: tuple[str, ...] = ("DL", "NC")) -> ActionCells:
    sheet = book.sheet(L["action"], L["action_title"], widths=WIDTHS)
    sheet.heading(L["site"])
    reference = sheet.input(Quantity(L["ag"], "a_{gR}", "m/s²", L["on_rock"]), ag, RULES["ag"])
    importance = sheet.input(Quantity(L["importance"], "γ_I", clause="EN 1998-1 4.2.5"), 1, RULES["importance"])
    spectrum = _spectrum(sheet, soil)

    sheet.heading(L["states"])
    sheet.heads("", [state.text for state in LimitState])
    periods = Quantity(L["years"], "T_R", clause="EN 1998-3 2.1")
    years = sheet.inputs(periods, [225, 475, 2475], [f">0; usual {usual}" for usual in _USUAL_YEARS])
    mapped = sheet.inputs(Quantity(L["mapped"], "", "m/s²"), [None] * 3, [">0; optional; usual 0.25..10"] * 3)
    design = sheet.results(
        Quantity(L["design_ag"], "a_g", "m/s²", digits=2),
        [f"KW_AG(KW_AG_RETURN({reference},{t},{own}),{importance})" for t, own in zip(years, mapped, strict=True)],
    )
    limits = sheet.inputs(Quantity(L["q_limit"], "q_{lim}"), [None] * 3, [">=1; optional; usual 1..4"] * 3)
    sheet.note(L["ag_note"])
    too_low = (
        f'IF(TRIM({own})="",FALSE,{own.number}<{_LEAST_MAPPED}*{reference.number}*({t.number}/475)^(1/3))'
        for t, own in zip(years, mapped, strict=True)
    )
    sheet.assumption(L["low_mapped_name"], f"OR({','.join(too_low)})", L["low_mapped"])

    sheet.heading(L["rules"])
    rule = sheet.input(Quantity(L["rule"]), Idealisation.PEAK, Idealisation)
    sheet.note(L["rule_note"])
    switches = {
        key: sheet.input(
            Quantity(L[f"need_{key}"], shown=L["reserve_for"] if key == "reserve" else ""),
            YesNo.YES if key in needs else YesNo.NO,
            YesNo,
        )
        for key in ("DL", "NC", "reserve")
    }
    sheet.note(L["capacity_note"])
    by_state = (dict(zip(LimitState, cells, strict=True)) for cells in (design, limits))
    return ActionCells(sheet, next(by_state), next(by_state), spectrum, rule, switches)
