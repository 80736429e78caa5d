"""The three long tables: walls under vertical load, their shares of the earthquake, and their resistance to it."""

from engine.checks.printing import in_symbols
from engine.design.sheet import L
from engine.design.walls import IN_PLANE, SHARES, VERTICAL, lasting_share
from workbook_templates.kit import Column
from workbook_templates.kit.canvas import Words
from workbook_templates.templates.design.form import ROW_VERDICT, Form
from workbook_templates.templates.design.work import Work


def _wall_table(form: Form, *verdict: Column) -> None:
    (walls,) = form.work.cells["walls"]
    table = form.results(form.source.key, walls.height, after=verdict)
    form.require(f"ROWS({table['name']})=ROWS({walls})", L["outside_table"])


def vertical_sheet(work: Work) -> None:
    form = Form(work, VERTICAL, (34, *[9.0] * 11, 16), landscape=True)
    form.section("assumptions", "wall_fcd")
    form.note("vertical_note", "phi_note")
    form.section("vertical_heading")
    _wall_table(form, ROW_VERDICT)
    form.section("verdict")
    form.finish()


def shares_sheet(work: Work) -> None:
    form = Form(work, SHARES, (44, *[12.0] * 8), landscape=True)
    form.section("assumptions", "g_concrete")
    form.note("shares_note", "torsion_note")
    form.section("shares_heading")
    _wall_table(form)
    form.section("shares_add_up")
    form.heads("x", "y")
    form.finish()


def in_plane_sheet(work: Work) -> None:
    shown: dict[str, Words] = {"gamma_m_seismic": L["gamma_m_shown"], "psi_walls": in_symbols(lasting_share)}
    form = Form(work, IN_PLANE, (28, *[7.8] * 14, 15), landscape=True, shown=shown)
    form.section("assumptions", "tie_steel")
    form.note("in_plane_note", "in_plane_other_note")
    form.section("in_plane_heading")
    form.results("in_plane", work.cells["walls"][0].height, after=[ROW_VERDICT], blank='[used]=""')
    form.section("verdict")
    form.finish()
