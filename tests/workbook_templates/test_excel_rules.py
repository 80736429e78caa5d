"""The rules find what they are for, and the kit keeps them with awkward text. Templates meet them in their own test."""

import pytest

from tests.support import Computed
from tests.workbook_templates.excel_rules import faults
from tests.xladdin.headless.books import raw, saved, workbook
from tests.xladdin.models.test_workbooks import PICKED, ROOF, building, draw
from workbook_templates.kit import Book, Quantity
from xladdin.cells.values import CellError
from xladdin.hosts.excel.build import with_macros
from xladdin.hosts.excel.repair import repair
from xladdin.hosts.headless import compute


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"A1": "=IF(TRUE,1,B1)", "B1": "=A1"}, "circular"),
        ({"A1": "=INDEX(B1:B9,1)", "B9": "=A1"}, "circular"),
        ({"A1:A2": "=IF(TRUE,1,B1)", "B1": "=A2"}, "circular"),
        ({"A1": '=INDIRECT("C1")', "B1": "=KW_NUMBER(A1)"}, "after every edit"),
        ({"A1": f'="{"x" * 256}"'}, "255"),
        ({"A1": "=" + "ABS(" * 65 + "1" + ")" * 65}, "too deep"),
        ({"A1": "=SHEETS()"}, "not a classic"),
        ({"A1": '=COUNTIF(B1:B2,">0.5")'}, "decimal point"),
        ({"A1": "=KW_A0(1)"}, "number of arguments"),
        ({"A1:A2": "=1", "A2": "=2"}, "overlaps"),
    ],
)
def test_a_breach_is_found(cells, fault):
    (found,) = faults(saved(workbook(cells)))
    assert fault in found


def test_an_array_in_a_merge_is_found():
    merge = '<mergeCells><mergeCell ref="A1:B1"/></mergeCells>'
    assert faults(raw('<row r="1"><c r="A1"><f t="array" ref="A1">1</f></c></row>', merge))


def test_every_form_of_an_awkward_workbook_keeps_the_rules():
    book = Book("test", "hr")
    for name in ("History", "'a/b'" * 9, "'a/b'" * 9):
        sheet = book.sheet(name, "a_1 b_2")
        sheet.warning(f"{sheet.input(Quantity('x_a y_b'), 1.0, '>0').number}>0", 'a "long" warning ' * 40)
    content = book.to_bytes()
    macros = compute(with_macros(content), "book.xlsm")
    forms = (content, macros.updated(), macros.frozen(keep_macros=False), repair(macros.updated(), "book.xlsm").content)
    assert [fault for form in forms for fault in faults(form)] == []


def test_a_problem_after_a_warning_in_one_row_still_voids_the_verdict():
    book = Book("test", "en")
    sheet = book.sheet("S", "S")
    sheet.inputs(Quantity("t"), [45.0, -1.0], [">0; usual 0.1..2"] * 2)
    sheet.verdict(Quantity("Verdict"), "TRUE")
    computed = Computed(book.to_bytes())
    assert computed.status("S") == "✗ t: enter a number greater than 0"
    assert isinstance(computed.result.values["S"][computed.cell("S", "Verdict").coordinate], CellError)


def test_a_cut_keeps_the_rules(run, tmp_path):
    path = tmp_path / "book.xlsx"
    assert run("cut", draw(tmp_path), "--building", building(tmp_path, PICKED + ROOF), "-o", path)[0] == 0
    assert faults(path.read_bytes()) == []


def test_a_workbook_from_a_model_keeps_the_rules_also_when_refreshed(run, tmp_path):
    path = tmp_path / "book.xlsx"
    assert run("scan", draw(tmp_path), "--building", building(tmp_path, PICKED + ROOF), "-o", path)[0] == 0
    assert faults(path.read_bytes()) == []
    draw(tmp_path, 0.4)
    assert run("refresh", path)[0] == 0
    assert faults(path.read_bytes()) == []
