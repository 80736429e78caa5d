"""The sheet of the materials."""

from engine.design.materials import MATERIALS
from engine.design.sheet import L
from workbook_templates.templates.design.form import Form
from workbook_templates.templates.design.work import Work


def materials_sheet(work: Work) -> None:
    form = Form(work, MATERIALS, shown=dict.fromkeys(("k", "alpha", "beta", "fvk0", "ecm"), L["own_or_table"]))
    form.sheet.one_page = True
    form.section("units_and_mortar", "fb")
    form.section("tabulated", "capped")
    form.section("masonry_strengths")
    form.heads("K", "α", "β", "f_{vk0} [MPa]")
    form.through("g_mod")
    form.section("concrete_and_steel", "mu_limit")
    form.note("materials_note")
    form.finish()
