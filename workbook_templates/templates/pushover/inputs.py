"""The sheets that describe the structure. Nothing else reaches the analyses."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from engine.model import Building, Device, Diaphragm, Floor, Masonry, Measure, Opening, Settings, Span, Storey, Wall
from engine.model.building import RULES
from engine.pushover.units import light_floors
from engine.text import YesNo, labels
from workbook_templates.kit import Book, Column, Quantity, Ref, Sheet
from workbook_templates.templates.n2.working import known

L = labels("pushover")
_STOREY = ">=1; whole; optional"

_CORNERS = [Column(key, f"{key[0]}_{key[1]}", "m", "number", digits=2) for key in ("x1", "y1", "x2", "y2")]
_MATERIALS = [
    Column("name", L["material"], rule="text"),
    Column("e_mod", "E", "MPa", Masonry.rules["e_mod"]),
    Column("g_mod", "G", "MPa", Masonry.rules["g_mod"]),
    Column("fm", "f_m", "MPa", Masonry.rules["fm"]),
    Column("tau0", "τ_0", "MPa", Masonry.rules["tau0"]),
    Column("unit_weight", "γ", "kN/m³", Masonry.rules["unit_weight"]),
    Column("fv0", "f_{v0}", "MPa", Masonry.rules["fv0"]),
    Column("friction", "μ", "", Masonry.rules["friction"]),
    Column("fv_limit", "f_{v,lim}", "MPa", Masonry.rules["fv_limit"]),
    Column("ft", "f_t", "MPa", Masonry.rules["ft"]),
]
_STOREYS = [
    Column("number", L["storey"], rule=">=1; whole"),
    Column("height", "h", "m", Storey.rules["height"], digits=2),
    Column("floor", L["diaphragm"], rule=Diaphragm),
    Column("shear_stiffness", "G·t", "kN/m", Storey.rules["shear_stiffness"]),
]
_FLOORS = [
    Column("storey", L["above"], rule=">=1; whole"),
    *_CORNERS,
    Column("load", "q", "kN/m²", Floor.rules["load"], digits=2),
    Column("span", L["span"], rule=Span),
]
_WALLS = [
    Column("name", L["wall"], rule="text"),
    *_CORNERS,
    Column("thickness", "t", "m", Wall.rules["thickness"], digits=2),
    Column("material", L["material"], rule="text"),
    Column("first", L["first"], rule=_STOREY),
    Column("last", L["last"], rule=_STOREY),
    Column("top_load", L["top_load"], "kN/m", Wall.rules["top_load"]),
]
_OPENINGS = [
    Column("wall", L["wall"], rule="text"),
    Column("storey", L["storey"], rule=_STOREY),
    Column("start", "s", "m", ">=0", digits=2),
    Column("width", L["width"], "m", Opening.rules["width"], digits=2),
    Column("sill", L["sill"], "m", ">=0", digits=2),
    Column("height", L["height"], "m", Opening.rules["height"], digits=2),
]
_MEASURES = [
    Column("kind", L["kind"], rule=Device),
    Column("wall", L["wall"], rule="text"),
    Column("storey", L["storey"], rule=_STOREY),
    Column("start", "s_1", "m", ">=0; optional", digits=2),
    Column("end", "s_2", "m", ">0; optional", digits=2),
    Column("area", "A_s", "cm²", Measure.rules["area"], digits=2),
    Column("fy", "f_y", "MPa", Measure.rules["fy"]),
    Column("prestress", "P", "kN", Measure.rules["prestress"]),
    Column("width", "b", "m", Measure.rules["width"], digits=2),
    Column("depth", "h", "m", Measure.rules["depth"], digits=2),
    Column("fc", "f_c", "MPa", Measure.rules["fc"]),
]
_SETTINGS = {
    "confidence": ("CF", "EN 1998-3 3.3.1", 2),
    "cracked": ("k_{cr}", "EN 1998-1 9.4(3)", 2),
    "shear_drift": ("δ_V", "Kožul (1)", 4),
    "bending_drift": ("δ_M", "Kožul (1)", 4),
    "least_drift": ("δ_{min}", "", 4),
    "most_drift": ("δ_{max}", "Kožul (5)", 4),
    "spandrel_shear_drift": ("δ_{V,s}", "", 4),
    "spandrel_drift": ("δ_{M,s}", "", 4),
    "collapse": ("k_{NC}", "EN 1998-3 C.4", 3),
    "eccentricity": ("e/L", "EN 1998-1 4.3.2", 2),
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


def _parts(building: Building | None, name: str) -> Sequence[Any]:
    return getattr(building, name, ())


def _structure(sheet: Sheet, building: Building | None) -> tuple[list[Ref], list[Ref]]:
    sheet.heading(L["materials"])
    materials = _table(sheet, _MATERIALS, _records(_parts(building, "materials")), 5)
    sheet.note(L["materials_note"])
    sheet.heading(L["storeys"])
    storeys = _table(
        sheet, _STOREYS, [{"number": n, **r} for n, r in enumerate(_records(_parts(building, "storeys")), 1)], 7
    )
    _unused_inputs(sheet, materials, storeys)
    odd = sheet.aside(f"IFERROR(KW_PUSHOVER_ODD_MASONRY({materials}),0)")  # The analyses refuse a wrong table.
    sheet.assumption(L["odd_masonry_name"], f"{odd}>0", L["odd_masonry"])
    sheet.heading(L["floors"])
    floors = _table(sheet, _FLOORS, _records(_parts(building, "floors")), 16)
    sheet.note(L["floors_note"])
    loads = replace(floors, column=floors.column + [column.key for column in _FLOORS].index("load"), width=1)
    too_light = light_floors(*known(sheet, f"MAX({loads})", _count(storeys)))
    sheet.assumption(L["light_floors_name"], f"AND(COUNT({loads})>0,{sheet.live(too_light)})", L["light_floors"])
    sheet.heading(L["settings"])
    values = asdict(building.settings if building else Settings()) | {
        "confidence": (building or Building).confidence_factor
    }
    rules = {"confidence": RULES["confidence_factor"], **Settings.rules}
    cells = [
        sheet.input(Quantity(L[key], symbol, clause=clause, digits=digits), round(values[key], digits), rules[key])
        for key, (symbol, clause, digits) in _SETTINGS.items()
    ]
    bonded = sheet.input(Quantity(L["bonded"]), YesNo.YES if values["bonded"] else YesNo.NO, YesNo)
    return [materials, storeys, floors], [cells[0].to(cells[-1]), bonded]


def _listing(book: Book, key: str, columns: Sequence[Column], items: Sequence[Any], room: int) -> tuple[Sheet, Ref]:
    """A sheet that holds one table and no array formula, so that rows can be inserted."""
    sheet = book.sheet(L[key], L[f"{key}_title"], widths=(20, *[9.5] * 9))
    sheet.note(L[f"{key}_note"])
    sheet.hint(L[f"{key}_hint"])
    return sheet, _table(sheet, columns, _records(items), room, optional=key == "openings")


def structure_sheets(book: Book, building: Building | None, added: Sequence[Measure]) -> Structure:
    first = book.sheet(L["structure"], L["structure_title"], widths=(32, 8, 9, *[7.5] * 7))
    tables, settings = _structure(first, building)
    walls_sheet, walls = _listing(book, "walls", _WALLS, _parts(building, "walls"), 40)
    openings_sheet, openings = _listing(book, "openings", _OPENINGS, _parts(building, "openings"), 60)
    last = book.sheet(L["measures"], L["measures_title"], widths=(20, *[7.5] * 10))
    measures = []
    for heading, items, room in (("built", _parts(building, "measures"), 16), ("added", added, 28)):
        last.heading(L[heading])
        measures.append(_table(last, _MEASURES, _records(items), room, optional=True))
    last.note(L["measures_note"])
    last.note(L["steel_note"])
    arguments = ",".join(map(str, [*tables, walls, openings, *settings]))
    sheets, (built, to_add) = [first, walls_sheet, openings_sheet, last], measures
    return Structure(sheets, arguments, f"{walls},{openings}", built, to_add, _count(tables[1]))
