"""The sheets that describe the structure. Nothing else reaches the analyses."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from engine.pushover.building import Building, Device, Diaphragm, Measure, Span
from engine.pushover.units import light_floors
from engine.text import YesNo, labels
from workbook_templates.kit import Book, Column, Quantity, Ref, Sheet
from workbook_templates.templates.n2.working import known

L = labels("pushover")
_STOREY = ">=1; whole; optional"

_CORNERS = [Column(key, f"{key[0]}_{key[1]}", "m", "number", digits=2) for key in ("x1", "y1", "x2", "y2")]
_MATERIALS = [
    Column("name", L["material"], rule="text"),
    Column("e_mod", "E", "MPa", ">0; usual 200..15000"),
    Column("g_mod", "G", "MPa", ">0; usual 50..6000"),
    Column("fm", "f_m", "MPa", ">0; usual 0.5..25"),
    Column("tau0", "τ_0", "MPa", ">0; usual 0.01..0.5"),
    Column("unit_weight", "γ", "kN/m³", ">=0; usual 5..28"),
    Column("fv0", "f_{v0}", "MPa", ">=0; optional; usual 0..0.8"),
    Column("friction", "μ", "", ">=0; optional; usual 0.3..0.9"),
    Column("fv_limit", "f_{v,lim}", "MPa", ">0; optional; usual 0.05..3"),
    Column("ft", "f_t", "MPa", ">=0; optional; usual 0..0.5"),
]
_STOREYS = [
    Column("number", L["storey"], rule=">=1; whole"),
    Column("height", "h", "m", ">0; usual 2..7", digits=2),
    Column("floor", L["diaphragm"], rule=Diaphragm),
    Column("shear_stiffness", "G·t", "kN/m", ">0; optional; usual 100..1000000"),
]
_FLOORS = [
    Column("storey", L["above"], rule=">=1; whole"),
    *_CORNERS,
    Column("load", "q", "kN/m²", ">=0; usual 0.3..15", digits=2),
    Column("span", L["span"], rule=Span),
]
_WALLS = [
    Column("name", L["wall"], rule="text"),
    *_CORNERS,
    Column("thickness", "t", "m", ">0; usual 0.1..1.5", digits=2),
    Column("material", L["material"], rule="text"),
    Column("first", L["first"], rule=_STOREY),
    Column("last", L["last"], rule=_STOREY),
    Column("top_load", L["top_load"], "kN/m", ">=0; optional; usual 0..100"),
]
_OPENINGS = [
    Column("wall", L["wall"], rule="text"),
    Column("storey", L["storey"], rule=_STOREY),
    Column("start", "s", "m", ">=0", digits=2),
    Column("width", L["width"], "m", ">0; usual 0.2..8", digits=2),
    Column("sill", L["sill"], "m", ">=0", digits=2),
    Column("height", L["height"], "m", ">0; usual 0.2..7", digits=2),
]
_MEASURES = [
    Column("kind", L["kind"], rule=Device),
    Column("wall", L["wall"], rule="text"),
    Column("storey", L["storey"], rule=_STOREY),
    Column("start", "s_1", "m", ">=0; optional", digits=2),
    Column("end", "s_2", "m", ">0; optional", digits=2),
    Column("area", "A_s", "cm²", ">0; usual 0.5..50", digits=2),
    Column("fy", "f_y", "MPa", ">0; usual 100..1700"),
    Column("prestress", "P", "kN", ">=0; optional; usual 0..500"),
    Column("width", "b", "m", ">0; optional; usual 0.1..1", digits=2),
    Column("depth", "h", "m", ">0; optional; usual 0.1..1", digits=2),
    Column("fc", "f_c", "MPa", ">0; optional; usual 8..60"),
]
_DRIFT = ">=0.0001; <=0.05; usual 0.002..0.02"
_SETTINGS = {
    "confidence": ("CF", ">=1; usual 1..1.35", "EN 1998-3 3.3.1", 2),
    "cracked": ("k_{cr}", ">=0.05; <=1", "EN 1998-1 9.4(3)", 2),
    "shear_drift": ("δ_V", _DRIFT, "Kožul (1)", 4),
    "bending_drift": ("δ_M", _DRIFT, "Kožul (1)", 4),
    "least_drift": ("δ_{min}", ">=0; <=0.05; usual 0..0.01", "", 4),
    "most_drift": ("δ_{max}", _DRIFT, "Kožul (5)", 4),
    "spandrel_shear_drift": ("δ_{V,s}", _DRIFT, "", 4),
    "spandrel_drift": ("δ_{M,s}", _DRIFT, "", 4),
    "collapse": ("k_{NC}", ">=1; <=2", "EN 1998-3 C.4", 3),
    "eccentricity": ("e/L", ">=0; <=0.15; usual 0.05..0.1", "EN 1998-1 4.3.2", 2),
}


@dataclass(frozen=True)
class Structure:
    """`arguments` are those of `KW_PUSHOVER` before `rows`; `built` and `added` follow it.

    `plan` is the first two of `KW_PUSHOVER_PLAN`.
    """

    sheets: Sequence[Sheet]
    arguments: str
    plan: str
    built: Ref
    added: Ref
    storey_count: str


def _records(items: Sequence[Any]) -> list[dict[str, Any]]:
    """Optional numbers that hold their default are left blank."""
    return [
        {
            field.name: value
            for field in fields(item)
            if (value := getattr(item, field.name)) != field.default or not isinstance(value, int | float)
        }
        for item in items
    ]


def _table(
    sheet: Sheet, columns: Sequence[Column], rows: list[dict[str, Any]], room: int, optional: bool = False
) -> Ref:
    table = sheet.table(columns, rows, max(room - len(rows), 2), optional=optional)
    return table.span(columns[0].key, columns[-1].key)


def _count(storeys: Ref) -> str:
    return f"COUNTA({replace(storeys, width=1)})"


def _unused_inputs(sheet: Sheet, materials: Ref, storeys: Ref) -> None:
    """The open points for a value that is typed, but that another input of its row leaves out of the analysis."""

    def typed(table: Ref, columns: Sequence[Column], key: str) -> str:
        place = next(n for n, column in enumerate(columns) if column.key == key)
        return f"TRIM({replace(table, column=table.column + place, width=1)})"

    bond, friction, cap = (typed(materials, _MATERIALS, key) for key in ("fv0", "friction", "fv_limit"))
    no_sliding = f'SUMPRODUCT(({bond}="")*({friction}&{cap}<>""))>0'
    sheet.assumption(L["no_sliding_name"], no_sliding, L["no_sliding"])
    floor, stiffness = (typed(storeys, _STOREYS, key) for key in ("floor", "shear_stiffness"))
    rigid = "*".join(f'({floor}<>"{word}")' for word in Diaphragm.FLEXIBLE.text.spellings)
    sheet.assumption(L["rigid_floor_name"], f'SUMPRODUCT({rigid}*({stiffness}<>""))>0', L["rigid_floor"])


def _structure(sheet: Sheet, building: Building) -> tuple[list[Ref], list[Ref]]:
    sheet.heading(L["materials"])
    materials = _table(sheet, _MATERIALS, _records(building.materials), 5)
    sheet.note(L["materials_note"])
    sheet.heading(L["storeys"])
    storeys = _table(sheet, _STOREYS, [{"number": n, **r} for n, r in enumerate(_records(building.storeys), 1)], 7)
    _unused_inputs(sheet, materials, storeys)
    sheet.heading(L["floors"])
    floors = _table(sheet, _FLOORS, _records(building.floors), 16)
    sheet.note(L["floors_note"])
    loads = replace(floors, column=floors.column + [column.key for column in _FLOORS].index("load"), width=1)
    too_light = light_floors(*known(sheet, f"MAX({loads})", _count(storeys)))
    sheet.assumption(L["light_floors_name"], f"AND(COUNT({loads})>0,{sheet.live(too_light)})", L["light_floors"])
    sheet.heading(L["settings"])
    values = asdict(building.settings)
    cells = [
        sheet.input(Quantity(L[key], symbol, clause=clause, digits=digits), round(values[key], digits), rule)
        for key, (symbol, rule, clause, digits) in _SETTINGS.items()
    ]
    bonded = sheet.input(Quantity(L["bonded"]), YesNo.YES if building.settings.bonded else YesNo.NO, YesNo)
    return [materials, storeys, floors], [cells[0].to(cells[-1]), bonded]


def _listing(book: Book, key: str, columns: Sequence[Column], items: Sequence[Any], room: int) -> tuple[Sheet, Ref]:
    """A sheet that holds one table and no array formula, so that rows can be inserted."""
    sheet = book.sheet(L[key], L[f"{key}_title"], widths=(20, *[9.5] * 9))
    sheet.note(L[f"{key}_note"])
    sheet.hint(L[f"{key}_hint"])
    return sheet, _table(sheet, columns, _records(items), room, optional=key == "openings")


def structure_sheets(book: Book, building: Building, added: Sequence[Measure]) -> Structure:
    first = book.sheet(L["structure"], L["structure_title"], widths=(32, 8, 9, *[7.5] * 7))
    tables, settings = _structure(first, building)
    walls_sheet, walls = _listing(book, "walls", _WALLS, building.walls, 40)
    openings_sheet, openings = _listing(book, "openings", _OPENINGS, building.openings, 60)
    last = book.sheet(L["measures"], L["measures_title"], widths=(20, *[7.5] * 10))
    measures = []
    for heading, items, room in (("built", building.measures, 16), ("added", added, 28)):
        last.heading(L[heading])
        measures.append(_table(last, _MEASURES, _records(items), room, optional=True))
    last.note(L["measures_note"])
    last.note(L["steel_note"])
    arguments = ",".join(map(str, [*tables, walls, openings, *settings]))
    sheets, (built, to_add) = [first, walls_sheet, openings_sheet, last], measures
    return Structure(sheets, arguments, f"{walls},{openings}", built, to_add, _count(tables[1]))
