"""A macro that plays an engineer who edits a workbook. It runs inside LibreOffice, for `tests.edits.session`."""

import json
import os
import traceback
from pathlib import Path

import uno

PASSES = '"✓ '
FRAME = "A2:V260"


def _property(name, value):
    made = uno.createUnoStruct("com.sun.star.beans.PropertyValue")
    made.Name, made.Value = name, value
    return made


def _shift(kind, way):
    return uno.Enum(f"com.sun.star.sheet.Cell{kind}Mode", way)


def _sort(cells, column, ascending):
    field = uno.createUnoStruct("com.sun.star.table.TableSortField")
    field.Field, field.IsAscending = column, ascending
    fields = uno.Any("[]com.sun.star.table.TableSortField", (field,))
    cells.sort((_property("SortFields", fields), _property("ContainsHeader", False)))


def _type(cell, entry):
    if entry is None:
        cell.clearContents(1 | 2 | 4 | 16)
    elif isinstance(entry, str) and not entry.startswith("="):
        cell.setString(entry)
    else:
        cell.setFormula(str(entry))


def _do(book, verb, name, *arguments):
    sheet = book.Sheets.getByName(name)
    cells = sheet.getCellRangeByName

    def corner(address, other=name):
        return book.Sheets.getByName(other).getCellRangeByName(address).getCellByPosition(0, 0).CellAddress

    {
        "type": lambda address, entry: _type(cells(address), entry),
        "insert": lambda address, way: sheet.insertCells(cells(address).RangeAddress, _shift("Insert", way)),
        "delete": lambda address, way: sheet.removeRange(cells(address).RangeAddress, _shift("Delete", way)),
        "cut": lambda address, *to: sheet.moveRange(corner(*to), cells(address).RangeAddress),
        "copy": lambda address, *to: sheet.copyRange(corner(*to), cells(address).RangeAddress),
        "sort": lambda address, *by: _sort(cells(address), *by),
        "hide": lambda address: setattr(cells(address).Rows, "IsVisible", False),
        "rename": sheet.setName,
        "copy sheet": lambda new: book.Sheets.copyByName(name, new, book.Sheets.Count),
        "new sheet": lambda new: book.Sheets.insertNewByName(new, book.Sheets.Count),
        "delete sheet": lambda: book.Sheets.removeByName(name),
        "read": lambda address: cells(address).getString(),
    }[verb](*arguments)


def _state(book):
    """By sheet: its status line, and how many of the verdicts that it decides itself pass."""
    state = {}
    for sheet in book.Sheets:
        frame = sheet.getCellRangeByName(FRAME)
        pairs = (zip(*rows) for rows in zip(frame.getFormulaArray(), frame.getDataArray()))  # noqa: B905
        passing = sum(PASSES in formula and str(value).startswith("✓") for row in pairs for formula, value in row)
        state[sheet.Name] = [sheet.getCellRangeByName("A5").getString(), passing]
    return state


def _contents(book):
    cells = {sheet.Name: sheet.getCellRangeByName("A1:AZ260") for sheet in book.Sheets}
    return [(name, area.getFormulaArray(), area.getDataArray()) for name, area in cells.items()]


def _undone(book, contents):
    undo = book.getUndoManager()
    while undo.isUndoPossible():
        undo.undo()
    return _contents(book) == contents


def _trials(desktop, job):
    book = None
    for number, trial in enumerate(job["trials"]):
        if book is None:
            book = desktop.loadComponentFromURL(job["book"], "_blank", 0, ())
            before = _contents(book) if len(job["trials"]) > 1 else None
        for step in trial["steps"]:
            try:
                _do(book, *step)
            except uno.getClass("com.sun.star.uno.RuntimeException"):
                pass  # Calc refuses to split an array or a merged cell.
        state = _state(book)
        saved = trial["save"] or any(state[name][1] for name in trial["watch"] if name in state)
        if saved:
            book.storeToURL(f"{job['saved']}{number}.xlsx", (_property("FilterName", "Calc MS Excel 2007 XML"),))
        yield {"state": state, "saved": saved}
        # Calc can crash on bringing back a deleted sheet with charts.
        if any(step[0] == "delete sheet" for step in trial["steps"]) or not (before and _undone(book, before)):
            book.close(True)
            book = None
    if book:
        book.close(True)


def main(*_):
    desktop = XSCRIPTCONTEXT.getDesktop()  # noqa: F821
    job = json.loads(Path(os.environ["CALC_JOB"]).read_text(encoding="utf-8"))
    with Path(job["shown"]).open("w", encoding="utf-8") as shown:
        try:
            for outcome in _trials(desktop, job):
                print(json.dumps(outcome), file=shown, flush=True)
        except Exception:
            print(json.dumps({"failure": traceback.format_exc()}), file=shown, flush=True)
        finally:
            desktop.terminate()
