"""What holds for every template and example. A new one joins by being declared."""

import re
from io import BytesIO

import pytest
from openpyxl import load_workbook

from tests.support import Computed
from tests.workbook_templates.excel_rules import faults
from workbook_templates.kit.styles import Style
from workbook_templates.marks import FORMAT_VERSION, GOOD
from xladdin.workbooks import all_templates

pytestmark = pytest.mark.slow

CASES = [(name, example) for name, template in all_templates().items() for example in (None, *template.examples)]


@pytest.mark.parametrize(("name", "example"), CASES)
def test_template(name, example):
    english, croatian = (Computed.template(name, example, lang) for lang in ("en", "hr"))
    assert (english.result.errors, croatian.result.errors) == ((), ())
    assert faults(english.content) + faults(croatian.content) == []
    for ours, theirs in zip(english.book, croatian.book, strict=True):
        assert not english.status(ours.title).startswith("✗")
        numbers = [[v for row in sheet.values for v in row if isinstance(v, int | float)] for sheet in (ours, theirs)]
        assert numbers[0] == numbers[1]

    written = load_workbook(BytesIO(english.content))
    assert written.custom_doc_props["kinewall_format"].value == str(FORMAT_VERSION)
    for sheet in written:
        live = english.result.values.get(sheet.title, {})
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            assert cell.style not in (Style.RESULT, Style.VERDICT) or cell.coordinate in live, cell
            if cell.data_type == "f":
                formula = getattr(cell.value, "text", cell.value)
                assert not re.search(r",\s*[,)]|\(,", re.sub('"[^"]*"', "x", formula)), f"skipped argument in {cell}"

    if example is None and "Fill in" in english.status(english.book.sheetnames[0]):
        verdicts = english.result.cells_with_style(Style.VERDICT)
        assert not [cell for cell in verdicts if str(cell[2]).startswith(GOOD)]
