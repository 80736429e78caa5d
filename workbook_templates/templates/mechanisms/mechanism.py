"""A mechanism's sheet, in the shape of tables 3 to 11 of Kuhar (2024)."""

from engine.kinematics.plausibility import SLIPS
from engine.kinematics.virtual_work import Force
from engine.text import Text
from workbook_templates.kit import Book, Column, Quantity, Sheet, Table
from workbook_templates.labels import labels
from workbook_templates.project import LOAD_RULES, Mechanism
from workbook_templates.templates.mechanisms.building import Site
from workbook_templates.templates.mechanisms.linear_check import (
    description_input,
    level_input,
    linear_check,
    weight_work_columns,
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
            Column("work", "±F·δ_x", "kNm", formula="KW_FORCE_WORK([kind],[F],[dx])", digits=2, total=True),
        ],
        [{"name": f.name, "kind": f.kind, "F": f.f, "dx": f.dx} for f in mechanism.forces],
        spare=3,
        optional=True,
    )


def slip_assumptions(sheet: Sheet, weights: Table, forces: Table) -> None:
    """Typed loads that are out of proportion withhold the pass until they are accepted."""
    loads = f"{weights.span('P', 'dy')},{forces.span('kind', 'dx')}"
    for name, words in SLIPS.items():
        sheet.assumption(name, f'KW_SLIP("{name}",{loads})', Text(f"{words.en}.", f"{words.hr}."))


def mechanism_sheet(book: Book, site: Site, mechanism: Mechanism) -> Sheet:
    from workbook_templates.drawings.blocks import key_sketch

    title = L["one_block_title" if mechanism.blocks == 1 else "two_blocks_title"]
    one_page = len(mechanism.weights) + len(mechanism.forces) <= _MOST_LOADS_ON_A_PAGE
    sheet = book.sheet(mechanism.name, title, [site.sheet], one_page=one_page)
    description = description_input(sheet, mechanism.description)
    sheet.input(Quantity(L["thickness"], "b", "m", L["for_the_record"]), mechanism.thickness, LOAD_RULES["thickness"])
    z = level_input(sheet, mechanism.z)
    sheet.gap()
    weights = weights_table(sheet, mechanism)
    sheet.note(L["weights_note"])
    forces = forces_table(sheet, mechanism)
    check = linear_check(sheet, site, description, z, weights, forces.total("work"))
    sheet.picture(key_sketch(mechanism.blocks), check.free_corner)
    slip_assumptions(sheet, weights, forces)
    sheet.accept(*mechanism.accepted)
    check.export()
    return sheet
