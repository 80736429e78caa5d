"""Reading, patching and freezing files, and refusing those that cannot be used."""

import pytest
from openpyxl.styles import NamedStyle
from openpyxl.worksheet.table import Table, TableColumn, TableFormula

from tests.xladdin.headless.books import (
    MAIN,
    RELATIONSHIPS,
    SHEET,
    members,
    raw,
    reopened,
    replaced,
    saved,
    shown,
    with_part,
    workbook,
    zipped,
)
from xladdin.calculator.file import package
from xladdin.files import FileError
from xladdin.hosts.headless import StaleCell, compute, recalc, set_inputs

SIMPLE = saved(workbook({"A1": 2, "A2": "=A1*3", "A3": "=1/0", "A4": '=" <č> "', "A5": "=A1>1"}, {"T": {"A1": 1}}))
PLAIN_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
MACRO_TYPE = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "book.xlsx").write_bytes(SIMPLE)
    return tmp_path / "book.xlsx"


def test_every_kind_of_stored_value_is_read():
    rows = (
        '<row><c t="inlineStr"><is><r><t>a</t></r><r><t>_x000A_b</t></r><rPh><t>no</t></rPh></is></c>'
        '<c t="b"><v>1</v></c><c t="d"><v>2020-03-22T06:00:00Z</v></c><c t="s"><v>0</v></c></row>'
        "<row><c><f>A1</f></c><c><f>B1</f></c><c><f>C1-DATE(2020,3,22)</f></c><c><f>D1</f></c></row>"
    )
    strings = f'<sst xmlns="{MAIN}"><si><r><t>ri</t></r><r><rPr><b/></rPr><t>ch</t></r></si></sst>'
    content = raw(rows)
    if "xl/sharedStrings.xml" in members(content):
        content = zipped(members(content) | {"xl/sharedStrings.xml": strings})
    else:
        content = with_part(content, "sharedStrings", "sharedStrings.xml", strings)
    result = compute(content, "test.xlsx")
    assert shown(result) == {"A2": "a\nb", "B2": True, "C2": 0.25, "D2": "rich"}
    assert compute(result.updated(), "test.xlsx").stale == ()


def test_only_values_change(path):
    before = zipped(members(SIMPLE) | {"xl/drawings/own.xml": b"<shape  kept='yes'/>"})
    path.write_bytes(before)
    recalc(path)
    after = path.read_bytes()
    assert [cell.value for cell in reopened(after)["A"]] == [2, 6, "#DIV/0!", " <č> ", True]
    assert [cell.value for cell in reopened(after, False)["A"]] == [cell.value for cell in reopened(before, False)["A"]]
    assert members(after) | {SHEET: b""} == members(before) | {SHEET: b""}
    assert recalc(path).stale == ()
    assert path.read_bytes() == after


@pytest.mark.parametrize(
    ("stored", "stale"),
    [
        ("><f>1</f><v>1.0000000001</v>", False),
        ("><f>1</f><v>1.00000001</v>", True),
        ("><f>0</f>", True),
        (' t="b"><f>1</f><v>1</v>', True),
        (' t="str"><f>""</f><v></v>', False),
        ('><f>""</f><v/>', True),
    ],
)
def test_staleness(stored, stale):
    assert bool(compute(raw(f'<row r="1"><c r="A1"{stored}</c></row>'), "test.xlsx").stale) is stale


def test_check_writes_nothing(path):
    assert recalc(path, path.with_name("out.xlsx"), check=True).stale[0] == StaleCell("S", "A2", None, 6.0)
    assert list(path.parent.iterdir()) == [path]
    assert path.read_bytes() == SIMPLE


def test_a_frozen_copy_has_values_and_no_formulas(path):
    recalc(path, path.with_name("out.xlsx"), values=True)
    sheet = reopened(path.with_name("out.xlsx").read_bytes(), values=False)
    assert [cell.value for cell in sheet["A"]] == [2, 6, "#DIV/0!", " <č> ", True]
    assert path.read_bytes() == SIMPLE


def test_freezing_never_replaces_the_original(path):
    for out in (None, path, path.parent / ".." / path.parent.name / path.name):
        with pytest.raises(FileError, match="another file"):
            recalc(path, out, values=True)
    assert path.read_bytes() == SIMPLE


def test_freezing_removes_all_that_describes_formulas():
    book = workbook({"A1": "Load", "A2": "=[1]!KW_MASS_FRACTION(1,1)", "C1:C2": "={1;2}"})
    book["S"].add_table(Table(displayName="Loads", ref="A1:A2"))
    book["S"].tables["Loads"].tableColumns = [TableColumn(1, name="Load", calculatedColumnFormula=TableFormula())]
    content = saved(book)
    assert b"calculatedColumnFormula" in members(content)["xl/tables/table1.xml"]
    content = replaced(content, SHEET, 'r="C1"', 'r="C1" cm="1"')
    link = (
        f'<externalReferences><externalReference xmlns:r="{RELATIONSHIPS}" r:id="externalLink1"/></externalReferences>'
    )
    content = replaced(content, "xl/workbook.xml", "</sheets>", "</sheets>" + link)
    for kind in ("calcChain", "sheetMetadata", "externalLink"):
        content = with_part(content, kind, f"{kind}.xml", "<part/>")
    frozen = compute(content, "test.xlsx").frozen()
    everything = b"".join(name.encode() + part for name, part in members(frozen).items())
    traces = [
        b"calcChain",
        b"sheetMetadata",
        b"externalLink",
        b"externalRef",
        b"ColumnFormula",
        b" cm=",
        b"<f>",
        b"<f ",
    ]
    assert [trace for trace in traces if trace in everything] == []
    assert [reopened(frozen, values=False)[cell].value for cell in ("A2", "C2")] == [1, 2]


def test_macros_are_kept_unless_the_frozen_copy_is_an_xlsx(tmp_path):
    content = with_part(replaced(SIMPLE, "[Content_Types].xml", PLAIN_TYPE, MACRO_TYPE), "vbaProject", "v.bin", b"VBA")
    path, out = tmp_path / "book.xlsm", tmp_path / "out.xlsx"
    path.write_bytes(content)
    recalc(path)
    assert members(path.read_bytes())["xl/v.bin"] == b"VBA"
    with pytest.raises(FileError, match="extension"):
        recalc(path, out)
    recalc(path, out, values=True)
    assert "xl/v.bin" not in members(out.read_bytes())
    assert PLAIN_TYPE.encode() in members(out.read_bytes())["[Content_Types].xml"]


def test_cells_are_found_by_named_style():
    book = workbook({"A1": '="✓"', "A2": "typed", "A3": "other"})
    book.add_named_style(NamedStyle("Verdict"))
    book["S"]["A1"].style = book["S"]["A2"].style = "Verdict"
    book["S"]["A2"].number_format = "@"
    result = compute(saved(book), "test.xlsx")
    assert result.cells_with_style("Verdict") == [("S", "A1", "✓"), ("S", "A2", "typed")]
    assert result.cells_with_style("Missing") == []


def test_inputs_keep_their_style_and_their_type():
    book = workbook({"B2": 1, "C2": 5, "D2": "=1", "E5": '=B2&A2&A1&C2&D2&F9&"."'})
    book["S"]["B2"].number_format = "0.000"
    changes = {"B2": 2.5, "A2": "=1+1", "A1": "007", "C2": None, "D2": True, "F9": "_x0041_\x01"}
    content = set_inputs(saved(book), "test.xlsx", {"S": changes})
    assert shown(compute(content, "test.xlsx")) == {"E5": "2.5=1+1007TRUE_x0041_\x01."}
    assert (reopened(content)["B2"].number_format, reopened(content, False)["A2"].data_type) == ("0.000", "s")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"X": {"A1": 1.0}}, "no sheet 'X'"),
        ({"S": {"A0": 1.0}}, "not a cell address"),
        ({"S": {"B1": float("nan")}}, "finite"),
        ({"S": {"A2": 1.0}}, "other cells share"),
    ],
)
def test_unusable_inputs_are_refused(changes, message):
    with pytest.raises(FileError, match=message):
        set_inputs(saved(workbook({"A1:A2": "=1"})), "test.xlsx", changes)


UNUSABLE = {
    "empty": (b"", "not an Excel workbook"),
    "text": (b"a,b\n1,2", "not an Excel workbook"),
    "other zip": (zipped({"mimetype": "ods"}), "not an Excel workbook"),
    "xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(512), "no password"),
    "cut short": (SIMPLE[:900], "damaged"),
    "lost sheet": (zipped({name: part for name, part in members(SIMPLE).items() if name != SHEET}), "is missing"),
    "bad xml": (raw("<row>"), "not valid XML"),
    "bad number": (raw("<row><c><v>x</v></c></row>"), "sheet S"),
    "bad address": (raw('<row><c r="A0"/></row>'), "sheet S"),
    "lost master": (raw('<row><c><f t="shared" si="3"/></c></row>'), "shared formula"),
    "entities": (replaced(raw(""), SHEET, "<worksheet", '<!DOCTYPE w [<!ENTITY a "b">]><worksheet'), "document type"),
    "vast array": (raw('<row><c r="A1"><f t="array" ref="A1:XFD1048576">1</f></c></row>'), "limit"),
    "rounding": (replaced(SIMPLE, "xl/workbook.xml", "<calcPr", '<calcPr fullPrecision="0"'), "precision as displayed"),
}


@pytest.mark.parametrize("case", UNUSABLE)
def test_unusable_files_are_named_and_left_alone(path, case):
    content, message = UNUSABLE[case]
    path.write_bytes(content)
    with pytest.raises(FileError, match=rf"book\.xlsx: .*{message}"):
        recalc(path)
    assert path.read_bytes() == content


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(FileError, match=r"none\.xlsx: cannot be read"):
        recalc(tmp_path / "none.xlsx")


@pytest.mark.parametrize("limit", ["MAX_FILE_SIZE", "MAX_UNPACKED_SIZE", "MAX_XML_SIZE", "MAX_MEMBERS"])
def test_size_limits(path, monkeypatch, limit):
    monkeypatch.setattr(package, limit, 3)
    with pytest.raises(FileError, match="limit"):
        recalc(path)
