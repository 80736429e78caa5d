"""The sheet of the seismic action and of the rules of an N2 check, which the pushover workbook has too."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from engine.codes.en1998_1_spectrum import Soil
from engine.codes.en1998_3 import RETURN_PERIODS, LimitState
from engine.model import Site
from engine.pushover.n2 import Idealisation
from engine.pushover.n2_check import IDEALISATION, Q_LIMIT_RULE, Q_LIMITS, SPECTRA, YEARS_RULES, low_mapped
from engine.seismic.site_steps import SHAPE
from engine.text import YesNo, labels
from workbook_templates.kit import Book, Quantity, Ref, Sheet
from workbook_templates.site_block import SHAPE_HEADS, SiteBlock, is_italian, withhold_while_unused

L = labels("n2")
WIDTHS = (35.0, 8.0, 9.5, 9.5, 9.5, 9.0, 9.0, 9.0, 9.0)


@dataclass(frozen=True)
class ActionCells:
    """Each `spectrum` is a range of S, TB, TC, TD, ξ and F0, and then says what follows ag.

    `needs` has the switches `DL`, `NC` and `reserve`.
    """

    sheet: Sheet
    ag: Mapping[LimitState, Ref]
    q_limit: Mapping[LimitState, Ref]
    spectrum: Mapping[LimitState, Ref]
    rule: Ref
    needs: Mapping[str, Ref]

    def demand(self, state: LimitState) -> str:
        """The arguments `state`, `ag` and `spectrum` of the N2 functions."""
        return f'"{state.name}",{self.ag[state]},{self.spectrum[state]}'

    def left_out(self, state: LimitState) -> str:
        """The condition that a limit state has no spectrum and needs none. Significant damage always has one."""
        return "" if state is LimitState.SD else f'{self.ag[state]}=""'

    def waived(self, sheet: Sheet, check: str) -> str:
        """The condition, on a sheet, under which a check is not required. Significant damage always is."""
        return f"{sheet.aside(f'IF(KW_FLAG({self.needs[check]}),1,0)')}=0" if check in self.needs else ""


def _scaling(block: SiteBlock) -> dict[str, Ref]:
    """The last two values of a spectrum, as `scaling_of` reads them."""
    cells = block.cells
    number = f'FIND(UPPER(TRIM({cells["soil"]})),"{"".join(soil.value for soil in Soil)}")'
    return {
        f"{key}_follows": block.sheet.aside(f'IF(AND({is_italian(cells)},TRIM({cells[key]})=""),{value},0)')
        for key, value in (("soil_factor", number), ("td", "1"))
    }


def _lacks_values(block: SiteBlock, state: LimitState) -> str:
    """The condition that the Italian spectrum is chosen, and a limit state lacks one of its own values."""
    blank = (f'TRIM({block.cells[f"{key}_{state.name}"]})=""' for key in ("mapped", "f0", "tc_star"))
    return f"AND({is_italian(block.cells)},OR({','.join(blank)}))"


def _limit_states(block: SiteBlock, asked: Mapping[LimitState, Ref]) -> tuple[list[Ref], list[Ref]]:
    """Returns ag and the range of the spectrum, for each limit state. `asked` is 0 for one that is switched off."""
    sheet = block.sheet
    sheet.heading(L["states"])
    sheet.heads("", [state.text for state in LimitState])
    block.ask_each("years", list(YEARS_RULES.values()))
    for key in ("mapped", "f0", "tc_star"):
        block.ask_each(key)
    left_out = [f"AND({asked[s]}=0,{_lacks_values(block, s)})" if s in asked else "" for s in LimitState]
    rows = block.work("reference_ag", "design_ag", *SHAPE, blank_while=left_out)
    damping, spectra = sheet.aside(block.cells["damping_pct"].number), []
    scaling = _scaling(block)
    for case in range(len(LimitState)):
        *corners, amplification = ((key, rows[key][case]) for key in SHAPE)
        spectra.append(sheet.record(dict([*corners, ("damping_pct", damping), amplification]) | scaling).split(1)[1])
    return rows["design_ag"], spectra


def action_sheet(book: Book, site: Site | None, needs: tuple[str, ...] = ("DL", "NC")) -> ActionCells:
    sheet = book.sheet(L["action"], L["action_title"], widths=WIDTHS)
    values: dict[str, Any] = {f"years_{state.name}": years for state, years in RETURN_PERIODS.items()}
    values |= {"ag": site.ag, "soil": site.soil} if site else {}
    block = SiteBlock(sheet, values, [f"_{state.name}" for state in LimitState], {"own_shape": L["own"]})
    sheet.heading(block.steps.title)
    block.ask("ag", "importance", "soil", "spectrum_type", "spectrum", "topography", "damping_pct")
    sheet.heading(L["spectrum"])
    sheet.heads("", SHAPE_HEADS)
    block.ask_own_shape()
    asked = {state: sheet.side_cell() for state in (LimitState.DL, LimitState.NC)}  # The switches stand further down.
    design, spectra = _limit_states(block, asked)
    limits = sheet.inputs(Quantity(L["q_limit"], "q_{lim}"), [None] * 3, [Q_LIMIT_RULE] * 3)
    sheet.note(L["ag_note"])
    sheet.assumed(low_mapped(block.steps))
    withhold_while_unused(sheet, block.cells)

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
    for state, cell in asked.items():
        sheet.canvas.formula(cell, f"IF(KW_FLAG({switches[state.name]}),1,0)")
    sheet.note(L["capacity_note"])
    ag, q_limit, spectrum = (dict(zip(LimitState, cells, strict=True)) for cells in (design, limits, spectra))
    sheet.bind(IDEALISATION, rule)
    for state in LimitState:
        sheet.bind(SPECTRA[state], spectrum[state])
        sheet.bind(Q_LIMITS[state], q_limit[state])
    return ActionCells(sheet, ag, q_limit, spectrum, rule, switches)
