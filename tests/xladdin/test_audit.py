"""Workbooks that were edited by another program, and what `recalc` and `report` say of them."""

from io import BytesIO

import pytest
from openpyxl.worksheet.cell_range import CellRange

from tests.edits.books import passing
from tests.support import DATA, Computed, opened
from workbook_templates.kit.layout import PREFIX
from xladdin.audit import audit
from xladdin.calculator.file.package import Package
from xladdin.calculator.file.reading import read_book
from xladdin.report.compose import compose
from xladdin.report.document import Paragraph, text_of

pytestmark = pytest.mark.slow


def changed(book, edit):
    workbook, stream = opened(book.content, rich_text=True), BytesIO()
    edit(workbook)
    workbook.save(stream)
    return Computed(stream.getvalue())


def with_cell(book, sheet, address, entry):
    return changed(book, lambda workbook: workbook[sheet].__setitem__(address, entry))


@pytest.fixture(scope="module")
def first_format():
    """M3 and M5 of the first format's demo, on a quiet site."""

    def keep_two(workbook):
        for row in workbook["Summary"].iter_rows(min_col=2, max_col=2):
            if row[0].value in [f"M{n}" for n in (1, 2, 4, 6, 7, 8, 9)]:
                del workbook[row[0].value]
                row[0].value = None

    book = changed(Computed((DATA / "format_1/zagreb.xlsx").read_bytes()), keep_two).edited("Building", "agR", 0.5)
    assert book.result.verdict == "passes"
    return book


@pytest.fixture(params=["today's format", "first format"])
def book(request, first_format):
    return first_format if request.param == "first format" else passing("mechanisms")


@pytest.mark.parametrize(
    ("row", "column", "entry", "kind"),
    [
        ("a0,min*", "C", 0.1, "typed_over"),
        ("a0,min*", "C", "=0.1", "changed"),
        ("amin,z", "C", None, "missing"),
        ("Sum", "E", "=SUM(E12:E13)", "elsewhere"),
        ("Condition", "C", "✓ passes", "typed_over"),
        ("Condition", "C", '="✓ passes"', "changed"),
        ("Psk", "H", 25, "stray"),
        ("Psk", "H", "=Loads!J8", "added"),
        ("z", "A", "Height of the wall", "label"),
    ],
)
def test_a_difference_is_named_and_withholds_the_passes_that_rest_on_it(book, row, column, entry, kind):
    address = book.cell("M5", row, column).coordinate
    edited = with_cell(book, "M5", address, entry)
    assert [(one.sheet, one.cell, one.kind) for one in edited.result.findings] == [("M5", address, kind)]
    assert {cell.verdict for cell in edited.result.verdicts if cell.sheet == "M5"} == {"incomplete"}
    assert edited.value("Summary", "All mechanisms")[0] in "⚠–"
    assert edited.value("M3", "Condition") == "✓ passes"


def test_a_difference_upstream_withholds_every_pass(book):
    edited = with_cell(book, "Building", book.cell("Building", "Γ1").coordinate, "=1")
    assert {cell.verdict for cell in edited.result.verdicts} == {"incomplete"}


def test_own_sheets_notes_and_formulas_in_inputs_stay_free(book):
    def edit(workbook):
        workbook.create_sheet("Mine")["A1"] = "=KW_NUMBER(M5!B12)*2"
        workbook["M5"][book.cell("M5", "z").coordinate] = "=4.055*4"
        workbook["M5"][book.cell("M5", "Psk", "H").coordinate] = "from the survey"
        workbook["M5"][book.cell("M5", "z", "A").coordinate].value += " (measured)"

    edited = changed(book, edit)
    assert (edited.result.findings, edited.value("M5", "Condition")) == ((), "✓ passes")


def test_strict_does_not_depend_on_formats(book, run, tmp_path):
    def clear_formats(workbook):
        for sheet in workbook:
            for cell in sheet._cells.values():
                cell.style = "Normal"

    for source, code in ((book, 0), (book.edited("Building", "agR", 2.55), 1)):
        (tmp_path / "book.xlsx").write_bytes(changed(source, clear_formats).content)
        assert run("recalc", tmp_path / "book.xlsx", "--strict")[0] == code


def test_the_terminal_and_the_report_name_the_cell(book, run, tmp_path):
    address, path = book.cell("M5", "Condition").coordinate, tmp_path / "book.xlsx"
    path.write_bytes(with_cell(book.edited("M5", "G", 0.001, "D"), "M5", address, "✓ passes").content)
    assert run("recalc", path)[0] == 0
    code, printed = run("recalc", path, "--strict")
    assert code == 1 and f"M5!{address}" in printed and "typed over" in printed
    cover = compose(path).chapters[0]
    assert f"⚠ M5!{address}: the formula is typed over" in [
        text_of(i.runs) for i in cover.items if isinstance(i, Paragraph)
    ]
    rows = [[text_of(box.runs) for box in row] for item in cover.items for row in getattr(item, "rows", ())]
    assert [row[-1] for row in rows if row[0] == "M5"] == ["⚠ incomplete"]


def test_a_sheet_listed_twice_cannot_stand_for_one_left_out(book):
    twice = book.edited("M5", "G", 0.001, "D").edited("Summary", "M5", "M3", "B")
    assert twice.value("Summary", "All mechanisms")[0] in "⚠–"


def test_a_deleted_sheet_cannot_make_room_for_an_unlisted_one():
    def edit(workbook):
        del workbook["Beam"]
        workbook.copy_worksheet(workbook["Gable"])

    book = passing("catalogue")
    edited = changed(book, edit)
    assert edited.status("Summary").startswith("✗ Beam: no sheet has this name")
    assert edited.edited("Summary", "Beam", None, "A").value("Summary", "All mechanisms") == "⚠ incomplete"


def test_openings_pasted_past_their_table_withhold_the_pass():
    book = passing("pushover")
    first = book.cell("Openings", "Wall").row + 1
    opening = [cell.value for cell in book.book["Openings"][first][:6]]
    edited = book.typed("Openings", {f"{c}{first + 60}": v for c, v in zip("ABCDEF", opening, strict=True)})
    assert edited.status("Summary").startswith("⚠ Openings:")
    assert {cell.verdict for cell in edited.result.verdicts} == {"incomplete"}


def test_an_implausible_input_withholds_the_pass_of_the_first_format_too(first_format):
    doubted = first_format.edited("Building", "agR", 0.2)
    assert doubted.result.verdict == "incomplete" and "Accepted" not in doubted.status("M5")


def test_a_sheet_that_lost_its_layout_is_still_ours():
    book = passing("mechanisms")
    address = next(cell.coordinate for cell in book.book["M5"][1] if str(cell.value).startswith(PREFIX))
    for entry in (None, f"{PREFIX}damaged"):
        assert [finding.kind for finding in book.typed("M5", {address: entry}).result.findings] == ["no_layout"]


@pytest.mark.parametrize("path", sorted((DATA / "format_1").glob("*.xlsx")), ids=lambda path: path.stem)
def test_every_sheet_of_the_first_format_is_known_and_clean(path):
    book = read_book(Package(path.read_bytes(), path.name))
    found = audit(book)
    assert found.findings == []
    assert len(found.roles) == (0 if path.stem == "selfcheck" else len(book.sheets))


def test_the_first_format_cannot_pass_on_rules_that_it_lacks(first_format):
    italian = first_format.edited("Building", "Edition of the check", "NTC 2018")
    assert italian.result.verdict == "passes"
    assert [finding.kind for finding in italian.edited("Building", "FC", "1,0").result.findings] == ["outdated_rule"]
    house = Computed((DATA / "format_1/catalogue.xlsx").read_bytes()).result
    assert [cell.verdict for cell in house.verdicts if cell.sheet == "A Facade"][::2] == ["fails", "incomplete"]


@pytest.mark.parametrize("way", ["row", "column", "merge"])
def test_an_input_that_counts_unseen_withholds_the_pass(book, way):
    row = book.cell("M5", "Psk").row

    def hide(workbook):
        sheet = workbook["M5"]
        sheet.row_dimensions[row].hidden = way == "row"
        sheet.column_dimensions["D"].hidden = way == "column"
        if way == "merge":
            sheet.merged_cells.ranges.add(CellRange(f"D{row - 1}:D{row}"))

    edited = changed(book, hide)
    assert ("M5", f"D{row}", "hidden") in [(one.sheet, one.cell, one.kind) for one in edited.result.findings]
    assert edited.value("M5", "Condition") == "⚠ incomplete"


def test_a_copied_sheet_of_inputs_that_nothing_reads_withholds_every_pass(book):
    edited = changed(book, lambda workbook: workbook.copy_worksheet(workbook["Building"]))
    assert [(one.sheet, one.kind) for one in edited.result.findings] == [("Building Copy", "unread")]
    assert {cell.verdict for cell in edited.result.verdicts} == {"incomplete"}


def test_a_link_that_gives_nothing_is_not_taken_for_no_load():
    book = passing("catalogue")
    linked = with_cell(book, "Gable", book.cell("Gable", "Q").coordinate, "=Loads!J8")
    assert "gives nothing" in linked.status("Gable") and linked.value("Gable", "Condition") == "⚠ incomplete"
    assert linked.accepting("Gable", "Blank links").value("Gable", "Condition") == "✓ passes"


def test_design_from_keeps_or_refuses_what_stood_outside_its_table(run, tmp_path):
    book, old = passing("design"), tmp_path / "old.xlsx"
    old.write_bytes(book.typed("Actions", {book.cell("Actions", "gf", "H").coordinate: 3}).content)
    code, printed = run("design", "--from", old, "-o", tmp_path / "new.xlsx")
    assert code == 2 and "Actions!H" in printed
    assert run("design", "--from", DATA / "format_1/design.xlsx", "-o", tmp_path / "new.xlsx", "--strict")[0] == 0
