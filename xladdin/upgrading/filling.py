"""Writing an earlier sheet's inputs and notes into today's blank one."""

from collections.abc import Mapping, Sequence

from openpyxl.comments import Comment

from engine.text import labels
from workbook_templates.from_model.records import RECORD_COLUMN
from workbook_templates.kit import Ref, Sheet
from workbook_templates.kit.layout import Layout
from workbook_templates.kit.styles import Style
from xladdin.audit.placing import words
from xladdin.calculator.addresses import Position, address, position_of
from xladdin.cells.scalars import to_text
from xladdin.cells.values import Cell, CellError
from xladdin.changes import Change
from xladdin.files import FileError
from xladdin.upgrading.earlier import Earlier
from xladdin.upgrading.moves import Moves

L = labels("upgrade")
_TITLE_BLOCK = 4


def _counts_of_sheets(earlier: Earlier, sheet: Sheet) -> set[Position]:
    """The first format's summaries had a count typed by hand, where today's have names."""
    counts = (L["count_of_sheets"](sheet.lang), L["count_of_added_sheets"](sheet.lang))
    return {(row, 3) for (row, _), text in earlier.sheet.stored.items() if text in counts}


def _put(sheet: Sheet, at: Position, earlier: Earlier, source: Position, moves: Moves) -> None:
    canvas, value = sheet.canvas, earlier.sheet.stored.get(source)
    if formula := earlier.sheet.formulas.get(source):
        canvas.worksheet.cell(*at).value = f"={moves.formula(formula.text, earlier.name, formula.shift)}"
    else:
        canvas.put(canvas.at(*at), value.code if isinstance(value, CellError) else value)


def fill(sheet: Sheet, layout: Layout, earlier: Earlier, moves: Moves) -> None:
    """Every input that the earlier sheet had replaces today's default, also where it was blank."""
    cells, skipped = moves.cells[earlier.name.lower()], _counts_of_sheets(earlier, sheet)
    computed = {at for ref, _ in sheet.canvas.formulas() for at in ref.positions()}
    inputs = {at for at, role in earlier.placed.roles.items() if role is Style.INPUT}
    title_block = [at for at in earlier.sheet.stored if at[0] == _TITLE_BLOCK and cells.get(at, at) not in computed]
    record = [at for at in earlier.sheet.stored if at == (1, RECORD_COLUMN)]
    for source in sorted({*inputs, *earlier.inputs, *title_block, *record} - skipped):
        at = cells.get(source)
        if at in computed and (source in earlier.sheet.formulas or not earlier.is_filled(source)):
            continue
        if at and at not in computed and (at[0] <= _TITLE_BLOCK or layout.roles.get(at) is Style.INPUT):
            _put(sheet, at, earlier, source, moves)
        elif earlier.is_filled(source):
            raise FileError(
                f"{earlier.sheet.locate(*source)}: today's template has no input cell for this value. "
                "Move it into a boxed cell, or clear it, and upgrade again."
            )


def _below_tables(sheet: Sheet) -> None:
    canvas = sheet.canvas
    canvas.row = max([canvas.row, *(table.cells.last_row + 1 for table in canvas.input_tables)])


def add_notes(sheet: Sheet, earlier: Earlier, comments: Mapping[Position, str], moves: Moves) -> None:
    """A comment stays with its cell. Notes go to the foot of the sheet, without a style, and so stay the engineer's."""
    canvas, cells = sheet.canvas, moves.cells[earlier.name.lower()]
    for at in comments.keys() & cells.keys():
        canvas.worksheet.cell(*cells[at]).comment = Comment(comments[at], "")
    notes = [*earlier.notes(), *((at, text) for at, text in comments.items() if at not in cells)]
    assumptions = list(earlier.standing_assumptions(sheet.lang))
    if notes or assumptions:
        _below_tables(sheet)
        sheet.gap()
    for name, text in assumptions:
        sheet.assumption(name, "TRUE", text)
    for at, text in notes:
        canvas.put(canvas.at(canvas.next_row(), 1), L["note"].format(cell=address(*at), text=words(text))(sheet.lang))


def withhold_for(sheet: Sheet, uncounted: Sequence[str], earlier: Earlier) -> None:
    """Values that stood uncounted near the inputs are notes now, but they still may have been meant as loads."""
    if cells := [cell for cell in uncounted if position_of(cell) not in earlier.inputs]:
        sheet.assumption(L["uncounted_name"], "TRUE", L["uncounted"].format(cells=", ".join(cells[:12])))


def withhold_for_changed(sheet: Sheet, inputs: Sequence[Change]) -> None:
    """An input that no longer has its value is not what the engineer entered."""

    def shown(value: Cell) -> str:
        return (
            value.code if isinstance(value, CellError) else f"{value:.6g}" if isinstance(value, float) else f"'{value}'"
        )

    for change in (change for change in inputs if change.sheet == sheet.name):
        text = L["changed_input"].format(cell=change.cell, old=shown(change.old), new=shown(change.new))
        _below_tables(sheet)
        sheet.assumption(L["changed_input_name"], "TRUE", text)


def sheets_listed(summary: Sheet) -> dict[Ref, list[str]]:
    """A summary's columns of sheets' names, with the names in them. They are cleared, to take the engineer's own."""
    canvas, heads = summary.canvas, (labels("mechanisms")["sheet"], labels("kit")["other_sheet"])
    columns = [table.cells for table in canvas.input_tables if table.heads[0] in [head(summary.lang) for head in heads]]
    listed = {
        cells: [str(v) for at in cells.positions() if (v := canvas.worksheet.cell(*at).value)] for cells in columns
    }
    for at in (at for cells in columns for at in cells.positions()):
        canvas.put(canvas.at(*at), None)
    return listed


def name_sheets(summary: Sheet, wanted: Mapping[Ref, Sequence[str]], further: Sequence[str]) -> None:
    """Add the names that the engineer's lists lack; the `further` ones go under Other sheets, which comes last."""
    canvas = summary.canvas
    typed = {at: canvas.worksheet.cell(*at).value for cells in wanted for at in cells.positions()}
    named = {to_text(value).lower() for value in typed.values() if isinstance(value, str | float)}
    for number, (cells, names) in enumerate(wanted.items(), start=1):
        all_names = [*names, *further] if number == len(wanted) else names
        lacking = [name for name in all_names if name.lower() not in named]
        for at, name in zip((at for at in cells.positions() if typed[at] is None), lacking, strict=False):
            canvas.put(canvas.at(*at), name)
