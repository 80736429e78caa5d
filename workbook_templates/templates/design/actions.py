"""The sheet of the actions."""

from engine.design.actions import ACTIONS
from engine.design.sheet import L
from workbook_templates.templates.design.form import Form
from workbook_templates.templates.design.work import Work

_SHOWN = dict.fromkeys(("q_floor", "q_roof", "psi_floor", "psi_roof", "mass_share"), L["own_or_table"])
_SHOWN |= dict.fromkeys(("g_sum", "q_sum", "lasting_sum"), L["sum_shown"])


def actions_sheet(work: Work) -> None:
    form = Form(work, ACTIONS, shown=_SHOWN)
    for level in ("floor", "roof"):
        form.section(f"{level}_layers")
        form.inputs(f"{level}_layers", 6)
        form.through(f"g_{level}")
    form.hint("layers_note")
    form.section("imposed", "psi_roof")
    form.section("snow_heading", "snow", new_page=True)
    form.section("wind_heading", "exposure")
    form.heads(L["windward"], L["leeward"], L["inside_up"], L["inside_down"])
    form.through("pressure")
    form.note("wind_note")
    form.section("combinations", "snow_psi")
    form.heads(L["floor"], L["roof"])
    form.finish()
