"""The inputs of a catalogue entry's sheet: its dimensions beside the sketch, its storeys and its vaults."""

from collections.abc import Iterable
from dataclasses import MISSING, fields
from typing import Any

from engine.checks.printing import in_symbols
from engine.checks.steps import Step
from engine.checks.terms import inline
from engine.kinematics.catalogue import Entry, Panel, Vault
from engine.kinematics.catalogue.dimensions import Dimension, Group, dimensions_of
from engine.kinematics.catalogue.vaults import springing_thrust, springing_weight
from engine.text import Choice, Text, YesNo, labels
from workbook_templates.kit import Column, Quantity, Ref, Sheet, Table
from workbook_templates.kit.canvas import InputRule

L, D = labels("catalogue"), labels("dimensions")
VAULT_ROWS = 3
_SKETCH_ROWS = 17


def entry_words(entry: Entry | type[Entry], name: str) -> Text:
    """The entry's own words for a name, or else those that the entries share."""
    own = f"{entry.key}_{name}"
    return D[name] if own not in D and name in D else Text(f"dimensions.{own}")


def _values(entry: Entry | type[Entry]) -> dict[str, Any]:
    """Of a class, the defaults."""
    defaults = {f.name: None if f.default is MISSING else f.default for f in fields(entry)}
    return defaults if isinstance(entry, type) else {name: getattr(entry, name) for name in defaults}


def _typed(dimension: Dimension, value: Any) -> tuple[Any, InputRule]:
    if isinstance(value, bool):
        return YesNo.YES if value else YesNo.NO, YesNo
    return value, type(value) if isinstance(value, Choice) else dimension.rule


def dimension_inputs(sheet: Sheet, entry: Entry | type[Entry]) -> dict[str, Ref]:
    from workbook_templates.drawings.catalogue import SKETCHES, sketch

    top, values, cells = sheet.canvas.row, _values(entry), {}
    for name, dimension in dimensions_of(entry if isinstance(entry, type) else type(entry)).items():
        if dimension.group is not Group.PROPOSAL and name not in entry.unused:
            row = Quantity(entry_words(entry, name), dimension.symbol, dimension.unit)
            cells[name] = sheet.input(row, *_typed(dimension, values[name]))
    if entry.key in SKETCHES:
        if (short := _SKETCH_ROWS - len(cells)) > 0:
            sheet.gap(short)
        sheet.picture(sketch(entry.key), sheet.canvas.at(top, 5, sheet.canvas.row - top - 1, 8))
    sheet.note(entry_words(entry, "note"))
    return cells


def _columns(record: type, names: Iterable[str]) -> list[Column]:
    declared = dimensions_of(record)
    return [Column(name, declared[name].symbol, declared[name].unit, declared[name].rule, digits=2) for name in names]


def storeys_table(sheet: Sheet, entry: Entry | type[Entry]) -> Table:
    rows: list[dict[str, Any]] = [vars(panel) for panel in _values(entry)["storeys"] or ()]
    number = Column("number", L["storey"], formula="[n]", text=True)
    table = sheet.table([number, *_columns(Panel, entry.storey_fields)], rows, entry.most_storeys - len(rows))
    sheet.note(entry_words(entry, "storeys_note"))
    return table


def vaults_table(sheet: Sheet, entry: Entry | type[Entry]) -> Table:
    """With each vault's weight and thrust for a metre of wall, and their sketch."""
    from workbook_templates.drawings.catalogue import sketch

    columns = _columns(Vault, dimensions_of(Vault))
    actions = [
        Column(key, head, "kN/m", formula=f'KW_VAULT("{key}",[span],[rise],[load],[fill])', digits=2)
        for key, head in (("weight", "v"), ("thrust", "h"))
    ]
    rows: list[dict[str, Any]] = [vars(vault) for vault in _values(entry)["vaults"]]
    number = Column("number", L["vault"], formula="[n]", text=True)
    table = sheet.table([number, *columns, *actions], rows, max(VAULT_ROWS - len(rows), 0), optional=True)
    heads = table["number"].row - 1
    sheet.picture(sketch("vault"), sheet.canvas.at(heads, len(table.columns) + 1, sheet.canvas.row - heads, 2))
    symbols = [Step(dimensions_of(Vault)[name].symbol) for name in ("span", "rise", "load", "fill")]
    weight, thrust = (in_symbols(inline(action, *symbols)) for action in (springing_weight, springing_thrust))
    sheet.note(D["vaults_note"].format(weight=weight, thrust=thrust))
    return table
