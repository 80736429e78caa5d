"""The loads sheet: Kuhar (2024) §5.2.1."""

from collections.abc import Mapping, Sequence

from engine.text import labels
from workbook_templates.kit import Book, Column, Sheet, Table
from workbook_templates.kit.canvas import Value
from workbook_templates.project import FLOOR_RULES
from workbook_templates.templates.mechanisms.building import Site

L = labels("mechanisms")


def loads_sheet(book: Book, site: Site, floors: Sequence[Mapping[str, Value]]) -> tuple[Sheet, Table]:
    """Returns the table of the floors too."""
    sheet = book.sheet(L["loads"], L["loads_title"], [site.sheet], widths=(32, *[8.5] * 9))
    sheet.heading(L["floors"])
    given = {
        "permanent": ("g", "kN/m²"),
        "added": ("Δg", "kN/m²"),
        "imposed": ("q", "kN/m²"),
        "psi2": ("ψ_2", ""),
        "span": ("l", "m"),
        "length": ("L", "m"),
    }
    table = sheet.table(
        [
            Column("name", L["floor"], rule="text; optional"),
            *(Column(key, head, unit, FLOOR_RULES[key], digits=2) for key, (head, unit) in given.items()),
            Column("p", "p", "kN/m²", formula="KW_AREA_LOAD([permanent],[added],[imposed],[psi2])", digits=2),
            Column("w", "w", "kN/m", formula="KW_LINE_LOAD([p],[span])", digits=2),
            Column("P", "P", "kN", formula='IF([length]="","",KW_RESULTANT([w],[length]))', digits=2),
        ],
        floors,
        spare=10,
        optional=True,
    )
    sheet.note(L["floors_note"])
    sheet.heading(L["blocks"])
    sheet.table(
        [
            Column("name", L["block"], rule="text; optional"),
            Column("volume", "V", "m³", ">0; usual 0.01..1000", digits=3),
            Column("G", "G = γ·V", "kN", formula=f"KW_RESULTANT({site.given['unit_weight']},[volume])", digits=2),
        ],
        spare=10,
        optional=True,
    )
    sheet.hint(L["link_hint"])
    return sheet, table
