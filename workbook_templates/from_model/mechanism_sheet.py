"""A mechanism from a model: the catalogue's free-form sheet, with the masonry's volumes and their source below it."""

from dataclasses import replace

from engine.kinematics.chain import Chain, Load
from engine.seismic.building import RULES
from engine.solids.chains import Item, chain, items, joints
from engine.text import Language, labels
from workbook_templates.drawings.model_view import Views
from workbook_templates.from_model.model_sheet import stamp_rows
from workbook_templates.from_model.records import Source, Taken, Values, keep_record
from workbook_templates.kit import Column, Ref, Sheet, Table
from workbook_templates.templates.catalogue import ChainInput, SheetCells, chain_sheet
from workbook_templates.templates.mechanisms.assessment import Assessment

L = labels("model")


def _name(item: Item, lang: Language) -> str:
    words = item.role.text if item.role else item.force.text if item.force else L["load_name"]
    name = item.name or words(lang).capitalize()
    return name if item.unit_weight is None else f"{name}, γ = {item.unit_weight:g}"


def _named_chain(taken: Taken, lang: Language) -> Chain:
    """The weights of the masonry are placeholders: the sheet computes them."""
    found, names = chain(taken.blocks, 0.0), {item.key: _name(item, lang) for item in items(taken.blocks)}
    return replace(
        found,
        loads=[replace(load, name=names[load.name]) for load in found.loads],
        forces=[replace(force, name=names[force.name]) for force in found.forces],
    )


def _masonry(sheet: Sheet, unit_weight: Ref, masonry: list[Item], spare: int = 0) -> Table:
    weight = f'KW_RESULTANT(IF(TRIM([gamma])="",{unit_weight},[gamma]),[volume])'
    table = sheet.table(
        [
            Column("name", L["masonry"], rule="text; optional"),
            Column("volume", "V", "m³", ">=0; usual 0..2000", digits=3),
            Column("gamma", "γ", "kN/m³", f"{RULES['unit_weight']}; optional", digits=1),
            Column("G", "G", "kN", formula=weight, digits=2),
        ],
        [{"name": _name(item, sheet.lang), "volume": item.volume, "gamma": item.unit_weight} for item in masonry],
        spare,
    )
    sheet.note(L["masonry_note"])
    return table


def _marked_cells(written: SheetCells, taken: Taken, masonry: Table) -> dict[str, Ref]:
    cells = {key: written.inputs[key] for key in ("level", "own_period", "source")}
    for row, joint in enumerate(joints(taken.blocks)):
        cells |= {f"joint_{joint.name.lower()}_{axis}": written.tables["joints"][axis].cell(row) for axis in "xz"}
    found = items(taken.blocks)
    for name, size in (("weights", "P"), ("forces", "F")):
        table = written.tables[name]
        for row, item in enumerate(item for item in found if (item.force is None) == (name == "weights")):
            cells |= {f"{item.key}_{key}": table[key].cell(row) for key in ("block", "x", "z")}
            # The masonry comes first among the weights.
            cells[f"{item.key}_size"] = (masonry["volume"] if item.role else table[size]).cell(row)
            if item.role:
                written.sheet.link(table[size].cell(row), masonry["G"].cell(row), 2)
    return cells


def _fill(sheet: Sheet, cells: dict[str, Ref], values: Values) -> None:
    for key, value in values.items():
        sheet.canvas.put(cells[key], value)


def mechanism_sheet(assessment: Assessment, source: Source, taken: Taken, views: Views) -> Sheet:
    book, site, values = assessment.book, assessment.site, taken.values(source)
    given = ChainInput(
        taken.name, _named_chain(taken, book.lang), taken.level, taken.description, picture=taken.picture(views)
    )
    written = chain_sheet(book, site, replace(given, from_model=True))
    sheet = written.sheet
    sheet.heading(L["from_model"])
    cells = stamp_rows(sheet, values, ("sha256", "hinge"))
    masonry = _masonry(sheet, site.given["unit_weight"], [item for item in items(taken.blocks) if item.role])
    cells |= _marked_cells(written, taken, masonry)
    _fill(sheet, cells, values)
    keep_record(sheet, {key: cells[key] for key in values}, taken.origin, values)
    return sheet


def blank_mechanism_sheet(assessment: Assessment, name: str, pieces: int, picture: bytes | None) -> Sheet:
    """The same sheet without its values, for so many `pieces` of masonry."""
    placeholders = Chain((), [Load("", 0.0, (0, 0, 0))] * pieces)
    written = chain_sheet(
        assessment.book, assessment.site, ChainInput(name, placeholders, picture=picture, from_model=True)
    )
    sheet = written.sheet
    sheet.heading(L["from_model"])
    stamp_rows(sheet, {"sha256": "", "hinge": ""}, ("sha256", "hinge"))
    masonry = _masonry(sheet, assessment.site.given["unit_weight"], [], pieces)
    for row in range(pieces):
        sheet.link(written.tables["weights"]["P"].cell(row), masonry["G"].cell(row), 2)
    return sheet
