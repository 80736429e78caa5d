"""Calc, with the add-in, computes what the headless host computes. New templates and functions join by themselves."""

import pytest

from engine.text import LANGUAGES
from tests.calc import differences, stored_values, without_values
from tests.support import Computed
from workbook_templates.marks import BAD, GOOD, VERDICT_STYLE
from xladdin import api
from xladdin.cells.values import CellError
from xladdin.hosts.headless import compute, set_inputs
from xladdin.workbooks import all_templates

CASES = [(name, example) for name, template in all_templates().items() for example in (None, *template.examples)]


def compared(calc, content, ours):
    """The values that Calc gives, which match ours and survive a headless pass over the file that Calc saved."""
    saved = calc.recomputed(content)
    theirs = stored_values(saved)
    assert differences(ours, theirs) == {}
    again = compute(saved, "saved.xlsx").values
    assert differences(ours, again) == {}
    return theirs


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize(("name", "example"), CASES)
def test_every_formula_cell_agrees(calc, tmp_path, name, example, lang):
    result = api.new(name, tmp_path / "book.xlsx", lang, example)
    compared(calc, (tmp_path / "book.xlsx").read_bytes(), result.values)


def test_no_stored_result_is_left_for_calc_to_reuse(zagreb):
    book = Computed(zagreb.read_bytes())
    left = stored_values(without_values(book.content))
    assert sum(map(len, book.result.values.values())) > 500
    assert not [cell for sheet, cells in book.result.values.items() for cell in cells if cell in left[sheet]]


def first_weight(book, sheet):
    head = next(c for row in book.book[sheet].iter_rows() for c in row if str(c.value).startswith("P\n"))
    return head.offset(row=1).coordinate


@pytest.mark.parametrize("lang", LANGUAGES)
def test_bad_inputs_give_the_same_errors_and_messages(calc, lang):
    book = Computed.template("mechanisms", "zagreb", lang)
    summary, sheets = book.book.sheetnames[0], book.book.sheetnames[-5:]
    entries = zip(sheets, (None, "heavy", -5.0, "1,234", "120,5"), strict=True)
    book = Computed(set_inputs(book.content, "book.xlsx", {s: {first_weight(book, s): bad} for s, bad in entries}))
    theirs = compared(calc, book.content, book.result.values)
    assert [str(theirs[sheet].get("A5")).startswith(BAD) for sheet in sheets] == [True] * 4 + [False]
    *_, overall = (
        cell for sheet, cell, shown in book.result.cells_with_style(VERDICT_STYLE) if sheet == summary and shown
    )
    assert theirs[summary][overall] == CellError("#N/A")


def test_an_error_in_an_input_gives_the_same_message_and_no_other_value(calc, zagreb):
    book = Computed(zagreb.read_bytes())
    sheet = book.book.sheetnames[-1]
    book = book.typed(sheet, {first_weight(book, sheet): CellError("#DIV/0!")})
    theirs = stored_values(calc.recomputed(book.content))
    assert "the cell holds an error" in theirs[sheet]["A5"]
    # IFERROR in Calc may miss the error of a call whose first argument is a cell in error.
    assert all(ours == "" and isinstance(e, CellError) for ours, e in differences(book.result.values, theirs).values())


def test_without_the_add_in_a_workbook_keeps_its_values_but_the_selfcheck_fails(plain_calc, zagreb, tmp_path):
    api.new("selfcheck", tmp_path / "selfcheck.xlsx")
    book, selfcheck = (Computed(path.read_bytes()) for path in (zagreb, tmp_path / "selfcheck.xlsx"))
    kept, checked = map(stored_values, plain_calc.resaved(book.content, selfcheck.content))
    changed = differences(book.result.values, kept).values()
    assert all(ours in ("", GOOD) and "the add-in is missing" in theirs for ours, theirs in changed)
    assert "the add-in is missing" in kept["Summary"]["A5"]
    assert checked["Self-check"][selfcheck.cell("Self-check", "This installation").coordinate] == "✗ fails"


def test_typing_a_weight_changes_the_verdict(calc, zagreb):
    book = Computed(zagreb.read_bytes())
    verdicts = book.result.cells_with_style(VERDICT_STYLE)
    sheet, verdict, _ = next(cell for cell in verdicts if cell[0] == book.book.sheetnames[-2])
    weight = first_weight(book, sheet)
    original, read = str(book.book[sheet][weight].value), (sheet, verdict)
    steps = [read, *(step for entry in ("2000", "heavy", original) for step in ((sheet, weight, entry), read))]
    before, heavier, wrong, after = calc.session(book.content, steps)
    assert (before[0], heavier[0], wrong, after) == (GOOD, BAD, "#N/A", before)
    assert book.typed(sheet, {weight: 2000}).book[sheet][verdict].value == heavier
