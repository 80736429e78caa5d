"""`upgrade` keeps all that the engineer made, and changes only the results that were corrected."""

import warnings
from io import BytesIO

import kinewall
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName

from tests.support import DATA, Computed, opened
from tests.workbook_templates.excel_rules import faults
from workbook_templates.kit.styles import Style
from workbook_templates.marks import FORMAT_VERSION
from xladdin.hosts.excel.build import built_with, with_macros

pytestmark = pytest.mark.slow

FIRST = DATA / "format_1"
UNCHANGED = ("charts", "design", "model", "n2", "outline", "pier", "pushover", "selfcheck", "zagreb")


def upgraded(content, folder, suffix=".xlsx"):
    (folder / f"old{suffix}").write_bytes(content)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        done = kinewall.upgrade(folder / f"old{suffix}", folder / f"new{suffix}")
    assert (folder / f"old{suffix}").read_bytes() == content
    return done, (folder / f"new{suffix}").read_bytes(), [str(warning.message) for warning in said]


def saved(workbook):
    workbook.save(stream := BytesIO())
    return Computed(stream.getvalue()).content


def typed_numbers(content):
    cells = (cell for sheet in opened(content) for cell in sheet._cells.values())
    return sorted(c.value for c in cells if isinstance(c.value, int | float) and c.style == Style.INPUT)


@pytest.mark.parametrize("name", [*UNCHANGED, "catalogue"])
def test_a_workbook_of_every_template(name, tmp_path):
    old = (FIRST / f"{name}.xlsx").read_bytes()
    done, new, said = upgraded(old, tmp_path)
    assert (done.result.errors, done.result.findings, said) == ((), (), [])
    assert opened(new).custom_doc_props["kinewall_format"].value == str(FORMAT_VERSION)
    assert opened(new).sheetnames == opened(old).sheetnames and not done.result.audit.outdated
    if name in UNCHANGED:
        # Only a pass may change, by being withheld.
        assert [change for change in done.changes if str(change.new)[0] != "⚠" and change.old != "○ not required"] == []


def test_inputs_copies_notes_and_own_sheets_come_along(tmp_path):
    book, workbook = Computed((FIRST / "zagreb.xlsx").read_bytes()), opened((FIRST / "zagreb.xlsx").read_bytes())
    ratio, period = book.cell("M5", "ζ").coordinate, book.cell("Building", "T1").coordinate
    workbook.copy_worksheet(workbook["M5"]).title = "Ana's wall"
    workbook.copy_worksheet(workbook["Loads"]).title = "More loads"
    workbook["Ana's wall"]["B12"] = "='More loads'!I8*8"
    workbook["M5"]["H12"], workbook["M5"]["B12"].comment = "from the survey", Comment("Weighed", "")
    own = workbook.create_sheet("Mine", 1)
    own["A1"], own["A2"], own["A3"] = f"=M5!{ratio}*2", f"=Building!{period}", "=least"
    own["A1"].font = Font(italic=True)
    chart = BarChart()
    chart.add_data(Reference(workbook["Summary"], 10, 8, 10, 16))
    own.add_chart(chart, "C3")
    workbook.defined_names["least"] = DefinedName("least", attr_text=f"Summary!$C${book.cell('Summary', 'ζmin').row}")
    old = Computed(saved(workbook))

    done, content, said = upgraded(old.content, tmp_path)
    new, kept = Computed(content), opened(content)
    assert (new.result.findings, new.result.errors) == ((), ())
    assert len(said) == 1 and "does not list this mechanism" in said[0]
    assert kept.sheetnames == workbook.sheetnames and [f for f in faults(content) if "no crossing" not in f] == []
    assert new.result.values["Mine"] == pytest.approx(old.result.values["Mine"]) and kept["Mine"]["A1"].font.italic
    assert new.value("Ana's wall", "ζ") == pytest.approx(old.value("Ana's wall", "ζ")) != old.value("M5", "ζ")
    assert kept["Ana's wall"]["B12"].value == "='More loads'!I8*8" and kept["M5"]["B12"].comment.text == "Weighed"
    assert "Note from H12: from the survey" in new.texts("M5")
    first = new.cell("Summary", "M1").row
    assert kept["Mine"]._charts[0].series[0].val.numRef.f == f"'Summary'!$J${first}:$J${first + 8}"
    assert {"Ana's wall", "Mine", "More loads"} <= set(new.texts("Summary")) and "not named" not in new.status(
        "Summary"
    )
    assert {(change.sheet, change.new) for change in done.changes if change.sheet in ("M8", "M9")} == {
        ("M8", "⚠ incomplete"),
        ("M9", "⚠ incomplete"),
    }

    again, twice, _ = upgraded(content, tmp_path)
    assert again.changes == [] and typed_numbers(twice) == typed_numbers(content)
    assert "Note from H12: from the survey" in " ".join(map(str, Computed(twice).texts("M5")))


def test_what_was_pasted_past_a_table_is_counted_and_a_typed_over_formula_restored(tmp_path):
    book = Computed((FIRST / "n2.xlsx").read_bytes())
    points = book.book.worksheets[1]
    last = max(row for (row, column), cell in points._cells.items() if column == 1 and cell.style == Style.INPUT)
    old = book.typed(points.title, {f"A{last + 1}": 50, f"B{last + 1}": 100})
    reserve = book.cell("N2", "r").coordinate
    done, new, said = upgraded(Computed(old.typed("N2", {reserve: 9}).content).content, tmp_path)
    assert opened(new)[points.title][f"B{last + 1}"].value == 100 and done.result.findings == ()
    assert len(said) == 3 and [(change.old, round(change.new, 6)) for change in done.changes if change.old == 9] == [
        (9, round(book.value("N2", "r"), 6))
    ]


def test_a_workbook_with_our_macros_gets_todays(tmp_path):
    upgraded(with_macros((FIRST / "pier.xlsx").read_bytes()), tmp_path, ".xlsm")
    assert built_with(tmp_path / "new.xlsm")["BUILD_STAMP"]


def test_the_command_lists_the_changes_and_refuses_what_it_cannot_read(run, tmp_path):
    workbook = opened((FIRST / "pier.xlsx").read_bytes())
    workbook["Pier"][Computed((FIRST / "pier.xlsx").read_bytes()).cell("Pier", "VR").coordinate] = 99
    (tmp_path / "old.xlsx").write_bytes(saved(workbook))
    code, printed = run("upgrade", tmp_path / "old.xlsx", "-o", tmp_path / "new.xlsx")
    assert code == 0 and "typed over" in printed and "Is now" in printed
    assert run("upgrade", tmp_path / "old.xlsx", "-o", tmp_path / "old.xlsx")[0] == 2
    workbook["Pier"]["A7"] = "Width"
    (tmp_path / "old.xlsx").write_bytes(saved(workbook))
    code, printed = run("upgrade", tmp_path / "old.xlsx", "-o", tmp_path / "other.xlsx")
    assert code == 2 and "Pier!A7" in printed and not (tmp_path / "other.xlsx").exists()


def test_a_side_calculation_goes_on_counting_and_an_uncounted_value_stays_open(tmp_path):
    book, workbook = Computed((FIRST / "zagreb.xlsx").read_bytes()), opened((FIRST / "zagreb.xlsx").read_bytes())
    row = book.cell("M9", "Force without mass").row + 1
    for address, entry in {"I13": 12.5, "H13": "=I13*2", f"B{row}": "thrust", f"C{row}": "=H13", f"D{row}": 2}.items():
        workbook["M9"][address] = entry
    workbook["M8"][f"H{row}"] = 25
    _, content, _ = upgraded(saved(workbook), tmp_path)
    new = Computed(content)
    assert opened(content)["M9"][f"C{row}"].value == "=((12.5)*2)"
    assert new.value("M9", "ζ") == pytest.approx(0.612, abs=0.003)  # Kuhar's table 11, less 25·2 of work
    assert any(f"noted from H{row}" in line for line in new.result.open_points)


def parapet(**building):
    """At the top of two storeys, with the first format's own T1 = 0.016·H = 0.112 s, which is below TB."""
    workbook = opened((FIRST / "zagreb.xlsx").read_bytes())
    for number in range(1, 9):
        del workbook[f"M{number}"]
        workbook["Summary"][f"B{7 + number}"] = None
    site = {"C8": 7, "C9": 2, "C10": None, "C21": 1.3, "C22": None, "C23": None, "C24": "C"} | building
    for cell, value in site.items():
        workbook["Building"][cell] = value
    sheet = workbook["M9"]
    for cell in (cell for row in sheet["A12:D16"] for cell in row):
        cell.value = None
    for cell, value in {"C8": 0.25, "C9": 7, "A12": "G", "B12": 22.5, "C12": 0.5, "D12": 0.125}.items():
        sheet[cell] = value
    return saved(workbook)


def test_the_first_formats_period_rule_withholds_a_pass_until_it_is_chosen(tmp_path):
    old = parapet()
    assert [finding.kind for finding in Computed(old).result.findings] == ["unchosen_period"]
    assert Computed(old).result.verdict == "incomplete"
    done, content, _ = upgraded(old, tmp_path)
    new = Computed(content)
    assert new.value("M9", "ζ") == pytest.approx(1.101, abs=0.001) and done.result.verdict == "incomplete"
    assert "period rule" in " ".join(done.result.open_points)
    assert upgraded(content, tmp_path)[0].result.open_points == done.result.open_points
    greater = new.typed("Building", {"C11": "greater demand"})
    assert greater.value("M9", "ζ") == pytest.approx(0.810, abs=0.001) and not greater.result.open_points


def test_the_period_rule_stands_where_it_asks_as_much(tmp_path):
    old = parapet(C8=14, C9=4)  # 0.224 s and 0.362 s both lie on the plateau.
    assert Computed(old).result.findings == () and upgraded(old, tmp_path)[0].result.verdict == "passes"


@pytest.mark.parametrize("formula", ["=10+SUM(Z:Z)", '=10+INDIRECT("Z70")'])
def test_an_input_that_changes_its_value_withholds_the_pass_also_without_stored_values(formula, run, tmp_path):
    workbook = opened((FIRST / "pier.xlsx").read_bytes())
    workbook["Pier"]["C12"], workbook["Pier"]["Z70"] = formula, 200
    workbook.save(tmp_path / "old.xlsx")
    code, printed = run("upgrade", tmp_path / "old.xlsx", "-o", tmp_path / "new.xlsx", "--strict")
    assert code == 1 and "gave 210 before the upgrade, and 10 after" in printed
    assert "Is now" in printed and "Verdict: ⚠ incomplete." in printed
