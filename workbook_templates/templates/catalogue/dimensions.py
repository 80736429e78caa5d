"""The inputs of a catalogue entry's sheet: its dimensions beside the sketch, its storeys and its vaults."""

from collections.abc import Collection
from dataclasses import MISSING, fields
from typing import Any

from engine.kinematics.catalogue import Entry, Stress, vaults
from engine.kinematics.catalogue.parts import RULES
from engine.text import YesNo, labels
from workbook_templates.kit import Column, Quantity, Ref, Sheet, Table
from workbook_templates.kit.canvas import InputRule

L, D = labels("catalogue"), labels("dimensions")
VAULT_ROWS = 3
_SKETCH_ROWS = 17

_SYMBOLS = {
    "level": ("z_0", "m"),
    "unit_weight": ("γ_w", "kN/m³"),
    "strength": ("f_d", "MPa"),
    "stress": ("", ""),
    "length": ("L", "m"),
    "height": ("h", "m"),
    "thickness": ("t", "m"),
    "opening_width": ("b_o", "m"),
    "opening_height": ("h_o", "m"),
    "sill": ("h_p", "m"),
    "opening_offset": ("y_o", "m"),
    "floor": ("P", "kN"),
    "top_load": ("P", "kN"),
    "arm": ("d", "m"),
    "mass": ("Q", "kN"),
    "thrust": ("H_s", "kN"),
    "drop": ("e", "m"),
    "tie": ("T_e", "kN"),
    "cross_thickness": ("s_F", "m"),
    "friction": ("μ", ""),
    "course": ("r", "m"),
    "overlap": ("o", "m"),
    "wedges": ("n_w", ""),
    "angle": ("β", "°"),
    "side_angle": ("β_s", "°"),
    "spread": ("β", "°"),
    "width": ("b", "m"),
    "side_thickness": ("s", "m"),
    "side_load": ("p_s", "kN/m"),
    "side_height": ("h_s", "m"),
    "side_weight": ("G_s", "kN"),
    "arch_strength": ("f_d", "MPa"),
    "load_height": ("h_P", "m"),
    "tie_height": ("h_T", "m"),
    "modulus": ("E", "MPa"),
    "flue_area": ("A_0", "m²"),
    "eaves": ("h_e", "m"),
    "outer_leaf": ("t_1", "m"),
    "inner_leaf": ("t_2", "m"),
    "core": ("t_c", "m"),
    "outer_load": ("P_1", "kN"),
    "abutment": ("R_A", "kN"),
    **dict.fromkeys(("bonded", "braced", "held"), ("", "")),
}
_VAULT_SYMBOLS = {
    "springing": ("h_V", "m"),
    "span": ("l", "m"),
    "rise": ("f", "m"),
    "load": ("p", "kN/m²"),
    "fill": ("γ_f", "kN/m³"),
    "length": ("L_V", "m"),
    "arm": ("d", "m"),
}
_ELSEWHERE = ("storeys", "vaults", "edition", "anchor_depth")
_LAST = (
    "opening_offset",
    "cross_thickness",
    "friction",
    "course",
    "overlap",
    "modulus",
    "unit_weight",
    "strength",
    "stress",
)
_AFTER_MASONRY = ("abutment", "bonded", "braced")


def _values(entry: Entry | type[Entry]) -> dict[str, Any]:
    """In the order of the sheet: the level, the entry's own dimensions, the masonry, then how it is held."""
    defaults = {f.name: None if f.default is MISSING else f.default for f in fields(entry)}
    values = defaults if isinstance(entry, type) else {name: getattr(entry, name) for name in defaults}
    last = [*_LAST, *_AFTER_MASONRY]
    if "bonded" in values:
        last.append(last.pop(last.index("modulus")))
    return {name: values[name] for name in sorted(values, key=lambda name: last.index(name) if name in last else -1)}


def _typed(name: str, value: Any) -> tuple[Any, InputRule]:
    if isinstance(value, bool):
        return YesNo.YES if value else YesNo.NO, YesNo
    return value, Stress if name == "stress" else RULES[name]


def dimension_inputs(sheet: Sheet, key: str, entry: Entry | type[Entry], unused: Collection[str]) -> dict[str, Ref]:
    from workbook_templates.drawings.catalogue import sketch

    top, cells = sheet.canvas.row, {}
    for name, value in _values(entry).items():
        if name not in _ELSEWHERE and name not in unused:
            cells[name] = sheet.input(
                Quantity(D.get(f"{key}_{name}") or D[name], *_SYMBOLS[name]), *_typed(name, value)
            )
    if (short := _SKETCH_ROWS - len(cells)) > 0:
        sheet.gap(short)
    sheet.picture(sketch(key), sheet.canvas.at(top, 5, sheet.canvas.row - top - 1, 8))
    sheet.note(D[f"{key}_note"])
    return cells


def storeys_table(sheet: Sheet, entry: Entry | type[Entry]) -> Table:
    columns = [Column(name, *_SYMBOLS[name], RULES[name], digits=2) for name in entry.storey_fields]
    rows: list[dict[str, Any]] = [vars(storey) for storey in _values(entry)["storeys"] or ()]
    number = Column("number", L["storey"], formula="[n]", text=True)
    table = sheet.table([number, *columns], rows, entry.most_storeys - len(rows))
    sheet.note(D["storeys_note" if "sill" in entry.storey_fields else "corner_storeys_note"])
    return table


def vaults_table(sheet: Sheet, entry: Entry | type[Entry]) -> Table:
    """With each vault's weight and thrust for a metre of wall, and their sketch."""
    from workbook_templates.drawings.catalogue import sketch

    columns = [Column(name, *symbol, vaults.RULES[name], digits=2) for name, symbol in _VAULT_SYMBOLS.items()]
    actions = [
        Column(key, head, "kN/m", formula=f'KW_VAULT("{key}",[span],[rise],[load],[fill])', digits=2)
        for key, head in (("weight", "v"), ("thrust", "h"))
    ]
    rows: list[dict[str, Any]] = [vars(vault) for vault in _values(entry)["vaults"]]
    number = Column("number", L["vault"], formula="[n]", text=True)
    table = sheet.table([number, *columns, *actions], rows, max(VAULT_ROWS - len(rows), 0), optional=True)
    heads = table["number"].row - 1
    sheet.picture(sketch("vault"), sheet.canvas.at(heads, len(table.columns) + 1, sheet.canvas.row - heads, 2))
    sheet.note(D["vaults_note"])
    return table
