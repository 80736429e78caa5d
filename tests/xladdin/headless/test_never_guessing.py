"""What cannot be computed is reported, whatever the formula does to hide it."""

from pathlib import Path

import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.xladdin.headless.books import computed, raw, saved, shown, workbook
from xladdin import registry
from xladdin.hosts.headless import compute
from xladdin.hosts.headless.add_in import all_functions


@pytest.mark.parametrize(
    ("formula", "code", "cause"),
    [
        ("NOSUCH(1)", "#NAME?", "unknown function NOSUCH"),
        ("[1]!OtherMacro(1)", "#NAME?", "unknown function OTHERMACRO"),
        ("nosuch", "#NAME?", "unknown name nosuch"),
        ("A1", "#REF!", "circular reference: S!A1 → S!A1"),
        ("SUM(A:A)", "#REF!", "circular reference"),
        ('INDIRECT("A"&1)', "#REF!", "circular reference"),
        ("[1]Loads!B2", "#REF!", "another workbook"),
        ("'[1]My loads'!B2:B3", "#REF!", "another workbook"),
        ("[1]!rate", "#REF!", "another workbook"),
        ('INDIRECT("[loads.xlsx]S!B2")', "#REF!", "another workbook"),
        ("1+*2", "#NAME?", "cannot be read"),
        ("ROUND(1)", "#VALUE!", "number of arguments"),
        ('"1/2/2020"+1', "#VALUE!", "regional settings"),
        ('TEXT(1.5,"0,00")', "#VALUE!", "format"),
        ('CONVERT(1,"kN","N")', "#N/A", "units"),
        ("SUMPRODUCT(IF(C1:C3>0,1,0))", "#VALUE!", "array formula"),
        ("SUMPRODUCT(C:Z*1)", "#NUM!", "limit"),
    ],
)
def test_iferror_hides_nothing_here_or_downstream(formula, code, cause):
    result = computed({"A1": f"=IFERROR({formula},0)", "B1": "=IFERROR(A1,0)", "B2": "=COUNT(B1:B1,1)", "B3": "=1+1"})
    assert shown(result) == {"A1": code, "B1": code, "B2": code, "B3": 2}
    assert [error.cell for error in result.errors] == ["A1", "B1", "B2"]
    assert cause in result.errors[0].cause
    assert result.errors[2].cause == "comes from S!A1"


def test_a_cycle_across_sheets_names_its_cells():
    result = computed({"A1": "=B1", "B1": "=ISERROR('T 1'!A1)"}, {"T 1": {"A1": "=S!B1"}})
    route = "circular reference: S!B1 → 'T 1'!A1 → S!B1"
    assert [(e.sheet, e.cell, e.cause) for e in result.errors] == [
        ("S", "B1", route),
        ("T 1", "A1", route),
        ("S", "A1", "comes from S!B1"),
    ]


def test_a_cycle_of_names():
    book = workbook({"A1": "=IFERROR(loop,0)"})
    book.defined_names["loop"] = DefinedName("loop", attr_text="loop+1")
    [error] = compute(saved(book), "test.xlsx").errors
    assert "circular reference" in error.cause


def test_a_reference_that_is_not_read_is_no_cycle():
    assert shown(computed({"A1": "=ROW(A1)+ROWS(A1:A4)", "A2": "=IF(TRUE,1,A2)"})) == {"A1": 5, "A2": 1}


def test_a_data_table_is_reported():
    rows = '<row r="2"><c r="B2"><f t="dataTable" ref="B2:C2" r1="A1"/><v>1</v></c><c r="C2"><v>2</v></c></row>'
    errors = compute(raw(rows), "test.xlsx").errors
    assert [(error.cell, "data table" in error.cause) for error in errors] == [("B2", True), ("C2", True)]


def test_a_typed_error_is_an_origin():
    errors = computed({"A1": "=SQRT(A2)", "A2": "#N/A"}).errors
    assert [(e.cell, e.code) for e in errors] == [("A2", "#N/A"), ("A1", "#N/A")]
    assert errors[1].cause == "comes from S!A2"


def test_a_decimal_comma_in_text_is_not_read_as_thousands():
    assert shown(computed({"A1": "1,500", "A2": "=A1*2"})) == {"A2": "#VALUE!"}


def test_the_manual_lists_exactly_the_functions_that_are_computed():
    manual = (Path(__file__).parents[3] / "docs" / "recalc.md").read_text(encoding="utf-8")
    listed = set(manual.partition("## Excel functions")[2].replace(",", " ").split())
    assert listed == all_functions().keys() - registry.functions().keys() - {"SINGLE", "ANCHORARRAY"}
