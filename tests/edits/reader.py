"""Reading a workbook as a person does: an input by the label beside it, a table by the heads above it.

It knows nothing of the guards or the audit. It learns the labels from the named styles of the workbook before any edit.
"""

from dataclasses import dataclass, field

from tests.support import opened
from workbook_templates.kit.styles import Style
from xladdin.calculator.addresses import address
from xladdin.calculator.file.package import Package
from xladdin.calculator.file.reading import read_book


class UnreadableError(Exception):
    """A person could not tell what the input is, or would count a value for which the template has no place."""


@dataclass
class Table:
    heads: list
    head_row: int
    columns: list
    rows: list
    links: set
    """The cells among the inputs that the sheet computes."""


@dataclass
class Form:
    """`singles` has the label, row and columns of each row of inputs; `results` the label and row of each other row."""

    name: str
    width: int
    singles: list = field(default_factory=list)
    tables: list = field(default_factory=list)
    results: list = field(default_factory=list)
    formulas: list = field(default_factory=list)
    labels: set = field(default_factory=set)


def _form(sheet):
    form = Form(sheet.title, next(area.max_col for area in sheet.merged_cells.ranges if "A2" in area))
    merged = {at for area in sheet.merged_cells.ranges for at in list(area.cells)[1:]}
    for cells in sheet.iter_rows(min_row=6, max_col=form.width):
        row, styles = cells[0].row, [cell.style for cell in cells]
        inputs = [cell.column for cell in cells if cell.style == Style.INPUT and (row, cell.column) not in merged]
        form.formulas += [(row, cell.column) for cell in cells if cell.data_type == "f"]
        if cells[0].data_type == "s" and styles[0] != Style.INPUT:
            form.labels.add(cells[0].value)
        if styles[1] == Style.SYMBOL:
            (form.singles if inputs else form.results).append((cells[0].value, row, inputs))
        elif inputs and form.tables and form.tables[-1].rows[-1] == row - 1:
            form.tables[-1].rows.append(row)
            form.tables[-1].columns = sorted({*form.tables[-1].columns, *inputs})
        elif inputs:
            form.tables.append(Table([], row - 1, inputs, [row], set()))
    for table in form.tables:
        table.heads = [sheet.cell(table.head_row, column).value for column in table.columns]
        table.links = {(row, column) for row, column in form.formulas if row in table.rows and column in table.columns}
    return form


def forms(content):
    return {sheet.title: _form(sheet) for sheet in opened(content)}


def sheets(content):
    return {sheet.name: sheet for sheet in read_book(Package(content, "book.xlsx")).sheets.values()}


def _value(sheet, at):
    value = sheet.stored.get(at)
    return None if value == "" else value


def _rows_with(sheet, column, text):
    return sorted(row for (row, c), value in sheet.stored.items() if c == column and value == text and row > 5)


def _find(before, after, row, column):
    """The row that now has this text. Of equal texts, it is the one with the same place among them."""
    text = before.stored[row, column]
    old, new = _rows_with(before, column, text), _rows_with(after, column, text)
    if len(old) != len(new):
        raise UnreadableError(f"{text!r} stands {len(new)} times, not {len(old)}")
    return new[old.index(row)]


def _is_number(value):
    return isinstance(value, float) or str(value).lstrip("- ")[:1].isdigit()


def _table(form, table, before, after):
    """All rows under the head, down to the template's next words, as values for the template's own rows."""
    head = _find(before, after, table.head_row, table.columns[-1])
    if [after.stored.get((head, column)) for column in table.columns] != table.heads:
        raise UnreadableError(f"the heads in row {head} are changed")
    words = form.labels - {before.stored.get((row, 1)) for row in table.rows}
    ends = [r for (r, c), value in after.stored.items() if r > head and c == 1 and value in words]
    ends += [r for (r, c), f in after.formulas.items() if r > head and c == 1 and ("⚠" in f.text or f.kind == "array")]
    found = []
    for row in range(head + 1, min(ends, default=max(r for r, _ in after.stored) + 1)):
        values = [_value(after, (row, column)) for column in table.columns]
        beside = [c for c in range(1, form.width + 1) if c not in table.columns and (table.rows[0], c) in before.stored]
        others = [(row, c) for c in range(1, form.width + 1) if c not in table.columns and c not in beside]
        if any(_is_number(after.stored.get(at, "")) and at not in after.formulas for at in others):
            raise UnreadableError(f"a number stands beside the table in row {row}")
        is_note = not any(map(_is_number, values)) and len(table.columns) > 1
        found += [] if is_note or values == [None] * len(values) else [values]
    if len(found) > len(table.rows):
        raise UnreadableError(f"the table under row {head} has more rows than the template")
    found += [[None] * len(table.columns)] * (len(table.rows) - len(found))
    cells = {
        (row, c): v
        for row, values in zip(table.rows, found, strict=True)
        for c, v in zip(table.columns, values, strict=True)
    }
    # A computed cell that is still in its place goes on being computed.
    return {
        at: v
        for at, v in cells.items()
        if not (at in table.links and (head + at[0] - table.head_row, at[1]) in after.formulas)
    }


def inputs(form, before, after):
    """What to type into the sheet as it was `before`, by address, to have the inputs that it shows `after`."""
    cells = {}
    for _, row, columns in form.singles:
        now = _find(before, after, row, 1)
        cells |= {(row, column): _value(after, (now, column)) for column in columns}
    for table in form.tables:
        cells |= _table(form, table, before, after)
    return {address(*at): value for at, value in cells.items() if value != _value(before, at)}


def results(form, before, after):
    """The values of each row of results whose label is still there, by its row in the template."""
    found = {}
    for _, row, _ in form.results:
        try:
            now = _find(before, after, row, 1)
        except (UnreadableError, KeyError):
            continue
        found |= {address(row, c): after.stored.get((now, c)) for r, c in form.formulas if r == row}
    return found
