"""A mechanism's sheet, in the shape of tables 3 to 11 of Kuhar (2024)."""

from engine.kinematics.assumptions import Assumption
from engine.kinematics.plausibility import SLIPS
from engine.kinematics.virtual_work import Force
from engine.text import labels
from workbook_templates.kit import Book, Column, Quantity, Ref, Sheet, Table
from workbook_templates.project import LOAD_RULES, Mechanism
from workbook_templates.templates.mechanisms.building import Site
from workbook_templates.templates.mechanisms.linear_check import (
    LinearCells,
    description_input,
    level_input,
    linear_check,
    own_period_input,
    weight_work_columns,
)
from workbook_templates.templates.mechanisms.open_points import (
    FORCE_WORK,
    A,
    assume,
    assumptions_heading,
    mid_height_rows,
    reverses,
    typed_chain_points,
    typed_sliding_ratio,
)

L = labels("mechanisms")
_MOST_LOADS_ON_A_PAGE = 30


def weights_table(sheet: Sheet, mechanism: Mechanism) -> Table:
    return sheet.table(
        [
            Column("name", L["weight"], rule="text; optional"),
            Column("P", "P", "kN", LOAD_RULES["P"], digits=2, total=True),
            Column("dx", "δ_x", "m", LOAD_RULES["dx"], digits=3),
            Column("dy", "δ_y", "m", LOAD_RULES["dy"], digits=3),
            *weight_work_columns(),
        ],
        [{"name": w.name, "P": w.p, "dx": w.dx, "dy": w.dy} for w in mechanism.weights],
        spare=max(8 - len(mechanism.weights), 3),
    )


def forces_table(sheet: Sheet, mechanism: Mechanism) -> Table:
    return sheet.table(
        [
            Column("name", L["force"], rule="text; optional"),
            Column("kind", L["kind"], rule=Force),
            Column("F", "F", "kN", LOAD_RULES["P"], digits=2),
            Column("dx", "δ_x", "m", f">=0; {LOAD_RULES['dx']}", digits=3),
            Column("work", "±F·δ_x", "kNm", formula=FORCE_WORK, digits=2, total=f"SUMPRODUCT({FORCE_WORK})"),
        ],
        [{"name": f.name, "kind": f.kind, "F": f.f, "dx": f.dx} for f in mechanism.forces],
        spare=3,
        optional=True,
    )


def slip_assumptions(sheet: Sheet, weights: Table, forces: Table) -> None:
    """Typed loads that are out of proportion withhold the pass until they are accepted."""
    loads = f"{weights.span('P', 'dy')},{forces.span('kind', 'dx')}"
    for name, words in SLIPS.items():
        sheet.assumption(name, f'KW_SLIP("{name}",{loads})', words.sentence)


def _mid_height(check: LinearCells, mechanism: Mechanism, weights: Table, z: Ref, top: Ref) -> None:
    """A table of loads does not state the scale of δx, so its sheet can only warn until the level of the top is
    given. A sheet that is filled by hand asks for a unit rotation, which gives the height."""
    loads, held = f"{weights['P']},{weights['dx']},{weights['dy']}", "TRUE" if mechanism.blocks == 2 else "FALSE"
    _, ratio = mid_height_rows(check, f"KW_HELD_HEIGHT({loads},{z},{top},{held})")
    if mechanism.weights and mechanism.top is None:
        assume(check.sheet, Assumption.MID_HEIGHT, f'AND(TRIM({top})<>"",{reverses(check, ratio)})')
        check.sheet.warning(f'AND(TRIM({top})="",{reverses(check, ratio)})', A["mid_height_unknown"])
    else:
        assume(check.sheet, Assumption.MID_HEIGHT, reverses(check, ratio))


def mechanism_sheet(book: Book, site: Site, mechanism: Mechanism) -> Sheet:
    from workbook_templates.drawings.blocks import key_sketch

    title = L["one_block_title" if mechanism.blocks == 1 else "two_blocks_title"]
    one_page = len(mechanism.weights) + len(mechanism.forces) <= _MOST_LOADS_ON_A_PAGE
    sheet = book.sheet(mechanism.name, title, [site.sheet], one_page=one_page)
    description = description_input(sheet, mechanism.description)
    width = Quantity(L["thickness"], "b", "m", L["for_the_record"])
    thickness = sheet.input(width, mechanism.thickness, LOAD_RULES["thickness"])
    z = level_input(sheet, mechanism.z)
    sheet.gap()
    weights = weights_table(sheet, mechanism)
    sheet.note(L["weights_note"])
    forces = forces_table(sheet, mechanism)
    own_period = own_period_input(sheet, None)
    top = sheet.input(Quantity(A["held_top_level"], "z_B", "m", A["held_top_shown"]), mechanism.top, ">=0; optional")
    check = linear_check(sheet, site, description, z, weights, forces.total("work"), own_period)
    slip_assumptions(sheet, weights, forces)
    assumptions_heading(check, typed_sliding_ratio(check, weights, forces), "typed_heading")
    _mid_height(check, mechanism, weights, z, top)
    typed_chain_points(check, weights, forces, own_period, thickness)
    sheet.picture(key_sketch(mechanism.blocks), check.free_corner)
    sheet.accept(*(found.text if (found := Assumption.find(str(name))) else name for name in mechanism.accepted))
    check.export()
    return sheet
