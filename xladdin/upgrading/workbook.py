"""The upgrade of a whole workbook. Our sheets are written anew; every other part of the file stays the engineer's."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from engine.text import Language, labels
from workbook_templates.kit import Book
from workbook_templates.kit.layout import layout_of
from workbook_templates.kit.sizing import Sizing, sized
from xladdin.audit import audit
from xladdin.audit.findings import UNCOUNTED, UNTOLD
from xladdin.calculator.addresses import Position, position_of
from xladdin.calculator.book import Sheet
from xladdin.calculator.file import sheet_xml
from xladdin.calculator.file.grafting import Grafting
from xladdin.calculator.file.package import Package, read_file
from xladdin.calculator.file.reading import read_book
from xladdin.calculator.file.writing import has_macro_format
from xladdin.cells.values import Cell
from xladdin.changes import Change
from xladdin.files import FileError, same_file, write_atomically
from xladdin.hosts.excel.build import with_renewed_macros
from xladdin.hosts.headless import Recalculation, compute
from xladdin.models.marked import block_picture
from xladdin.readers.problems import warn
from xladdin.upgrading import blanks, filling
from xladdin.upgrading.changes import changed_inputs, changes_of, changes_of_own, lacks_values
from xladdin.upgrading.earlier import Earlier
from xladdin.upgrading.moves import Moves, cell_moves
from xladdin.workbooks import all_templates, build, language

_SPARE_ROWS = 3


@dataclass(frozen=True)
class Upgraded:
    result: Recalculation
    changes: Sequence[Change]


def _stamps(package: Package) -> dict[str, str]:
    parts = package.linked("", "custom-properties")
    return {one.get("name", ""): "".join(map(str, one.itertext())) for part in parts for one in package.xml(part)}


def _comments(package: Package, name: str) -> dict[Position, str]:
    parts = package.linked(package.sheet_parts()[name], "comments")
    found = (comment for part in parts for comment in package.xml(part).iterfind("{*}commentList/*"))
    return {position_of(one.get("ref", "")): "".join(text.text or "" for text in one.iter("{*}t")) for one in found}


def _figures(package: Package, name: str) -> int:
    return sum(len(package.xml(part)) for part in package.linked(package.sheet_parts()[name], "drawing"))


def _block_picture(package: Package, earlier: Earlier) -> bytes | None:
    part = block_picture(package, earlier.name)
    return package.read(part) if part else None


def _rounds(places: Mapping[str, str], sheets: Sequence[Earlier]) -> Iterator[dict[str, Earlier]]:
    """Which earlier sheet takes each of the template's `places`, given as titles by name.

    The first round fills every place. Each later one has a further copy of a sheet in its original's place.
    """
    left, first = list(sheets), dict[str, Earlier]()
    for by_name in (True, False):
        for name, title in places.items():
            found = next((one for one in left if one.title == title and (one.name == name or not by_name)), None)
            if found and name not in first:
                first[name] = found
                left.remove(found)
    yield first
    for copy in left:
        place = next((name for name, title in places.items() if title == copy.title), None)
        if place is None:
            raise FileError(f"sheet {copy.name}: today's template has no such sheet. Move it to a workbook of its own.")
        yield {**first, place: copy}


def _built(make: Callable[[], Book], assigned: Mapping[str, Earlier], further: int, lang: Language) -> Book:
    """With the earlier sheets' names, their tables' heights, and room to name so many `further` sheets."""
    rows: dict[tuple[str, str], int] = {}
    for earlier in assigned.values():
        for table in earlier.tables:
            key = earlier.name, table.first_head
            rows[key] = max(rows.get(key, 0), table.last - table.head)
        rows[earlier.name, labels("kit")["other_sheet"](lang)] = further + _SPARE_ROWS
    with sized(Sizing({place: earlier.name for place, earlier in assigned.items()}, rows)):
        return make()


def _redirect(grafting: Grafting, package: Package, own: Sequence[Sheet], moves: Moves) -> None:
    """Have the engineer's sheets, charts and names follow the cells that they point at."""
    for sheet in own:
        part = package.sheet_parts()[sheet.name]
        root = grafting.edit(part)
        for at, cell in sheet_xml.cells(root):
            formula, element = sheet.formulas.get(at), cell.find("{*}f")
            if formula and element is not None and "!" in formula.text:
                element.text = moves.formula(formula.text, sheet.name, formula.shift)
                for key in ("t", "si", "ref") if element.get("t") == "shared" else ():
                    element.attrib.pop(key, "")
        charts = [chart for drawing in package.linked(part, "drawing") for chart in package.linked(drawing, "chart")]
        rules = root.iter("{*}formula", "{*}formula1", "{*}formula2")
        for element in (*rules, *(found for chart in charts for found in grafting.edit(chart).iter("{*}f"))):
            element.text = moves.formula(element.text or "", sheet.name)
    for name in grafting.edit(package.workbook_part).iterfind("{*}definedNames/*"):
        if not name.get("name", "").startswith(("_xlnm.", "in_")):
            name.text = moves.formula(name.text or "", "")


def _rewritten(
    package: Package,
    make: Callable[[], Book],
    sheets: Sequence[Earlier],
    own: Sequence[Sheet],
    uncounted: Collection[tuple[str, str]],
    changed: Sequence[Change],
) -> tuple[bytes, Moves]:
    """`make` builds the blank template; it does so once more for each copy of one of its sheets."""
    template = make()
    first, *others = _rounds({sheet.name: str(sheet.canvas.worksheet["A2"].value) for sheet in template.sheets}, sheets)
    copies = [one.name for assigned in others for one in assigned.values() if one not in first.values()]
    further = [*copies, *(sheet.name for sheet in own)]
    main, *extra = (_built(make, assigned, len(further), template.lang) for assigned in (first, *others))
    written = dict.fromkeys(main.sheets, main)
    written |= {sheet: book for book in extra for sheet in book.sheets if sheet.name in copies}
    by_name = {earlier.name: earlier for earlier in sheets}
    layouts = {sheet.name: layout_of(sheet.canvas.worksheet) for sheet in written}
    moves = Moves({earlier: cell_moves(earlier, layouts[earlier.name]) for earlier in sheets})
    listed = filling.sheets_listed(main.sheets[0])
    for sheet in (sheet for sheet in written if sheet.name in by_name):
        filling.fill(sheet, layouts[sheet.name], by_name[sheet.name], moves)
        filling.add_notes(sheet, by_name[sheet.name], _comments(package, sheet.name), moves)
        filling.withhold_for(sheet, [cell for name, cell in uncounted if name == sheet.name], by_name[sheet.name])
        filling.withhold_for_changed(sheet, changed)
    filling.name_sheets(main.sheets[0], listed, further)

    grafting = Grafting(package)
    _redirect(grafting, package, own, moves)
    donors = {book: Package(book.to_bytes(), package.name) for book in (main, *extra)}
    for sheet, book in written.items():
        grafting.take(donors[book], sheet.name)
        if sheet.name in by_name and _figures(package, sheet.name) > _figures(donors[book], sheet.name):
            warn(f"{sheet.name}: a picture or chart that you added is not carried over. Copy it from the old workbook.")
    grafting.stamp(donors[main])
    return grafting.content(), moves


def _computed_before(
    package: Package, sheets: Sequence[Earlier], own: Sequence[Sheet]
) -> Mapping[str, Mapping[str, Cell]]:
    """What the earlier formulas give, by sheet. They are computed only if an input has one, or values are lacking."""
    every = [*(earlier.sheet for earlier in sheets), *own]
    has_formulas = any(at in earlier.sheet.formulas for earlier in sheets for at in earlier.inputs)
    if has_formulas or any(map(lacks_values, every)):
        return compute(package.content, package.name).values
    return {sheet.name: {} for sheet in every}


def upgrade(book: Path, out: Path) -> Upgraded:
    if same_file(out, book):
        raise FileError(f"{out}: this is the earlier workbook, which is kept. Give the new one another name.")
    package = Package(read_file(book), str(book))
    package.refuse_strict()
    if out.suffix.lower() != (suffix := ".xlsm" if has_macro_format(package) else ".xlsx"):
        raise FileError(f"{out}: {book} is an {suffix} workbook. Give the new one that extension.")
    stamps, content = _stamps(package), read_book(package)
    template, lang = stamps.get("kinewall_template", ""), language(stamps.get("kinewall_lang", "en"))
    if template not in (*all_templates(), "model"):
        raise FileError(f"{book}: its properties name no Kinewall template. Give a workbook that Kinewall wrote.")
    if template == "selfcheck":
        result = compute(build(template, lang).to_bytes(), str(out))
        write_atomically(out, result.updated())
        return Upgraded(result, [])
    audited = audit(content)
    for finding in audited.findings:
        if finding.kind in UNTOLD:
            raise FileError(f"{book}, {finding}, so its inputs cannot be told. Undo that, or use an earlier copy.")
        warn(f"In {book}, {finding}.")
    found = [Earlier(placed) for placed in audited.sheets]
    sheets = [earlier for earlier in found if not blanks.is_model_sheet(earlier, lang)]
    own = [sheet for sheet in content.sheets.values() if all(sheet is not earlier.sheet for earlier in sheets)]
    make = blanks.blank(template, lang, found, partial(_block_picture, package))
    uncounted = [(finding.sheet, finding.cell) for finding in audited.findings if finding.kind in UNCOUNTED]

    def carried_over(changed: Sequence[Change]) -> tuple[Recalculation, Moves]:
        written, moves = _rewritten(package, make, sheets, own, uncounted, changed)
        return compute(with_renewed_macros(written) if has_macro_format(package) else written, str(out)), moves

    before, (result, moves) = _computed_before(package, sheets, own), carried_over(())
    cells = {one: moves.cells[one.name.lower()] for one in sheets}
    if changed := [
        c for one in sheets for c in changed_inputs(one, cells[one], before[one.name], result.values[one.name])
    ]:
        result, _ = carried_over(changed)
    warn(*(f"{lost} has no place in today's template, so what pointed at it shows #REF!." for lost in moves.lost))
    write_atomically(out, result.updated())
    changes = [c for one in sheets for c in changes_of(one, cells[one], before[one.name], result.values[one.name])]
    changes += [c for sheet in own for c in changes_of_own(sheet, before[sheet.name], result.values[sheet.name])]
    return Upgraded(result, changes)
