"""Ordinary edits in a running Calc."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from tests.calc import stored_values
from tests.edits import random_edits
from tests.edits.books import BOOKS, passing
from tests.edits.session import Trial, play
from tests.support import DATA, Computed
from xladdin.hosts.headless import compute

QUICK = {"mechanisms": 17, "pier": 17, "outline": 8, "n2": 6, "catalogue": 6, "design": 5, "charts": 3, "pushover": 2}
QUICK["model"] = 4


@pytest.mark.parametrize("template", BOOKS)
def test_a_random_edit_ends_as_if_entered_cleanly_or_without_a_pass(calc, template):
    ends, wrong = random_edits.run(calc, template, QUICK[template], seed=7)
    assert wrong == [] and ends.total() == QUICK[template]


def thrust_in_a_new_row(row):
    typed = {"A": "Vault", "B": "thrust", "C": 25, "D": 2}
    return [("insert", "M9", f"A{row}", "ROWS"), *(("type", "M9", f"{column}{row}", v) for column, v in typed.items())]


@pytest.mark.parametrize("first_format", [False, True], ids=["today's format", "first format"])
def test_a_thrust_in_an_inserted_row_ends_the_pass(calc, zagreb, first_format):
    book = Computed((DATA / "format_1/zagreb.xlsx" if first_format else zagreb).read_bytes())
    row, verdict = book.cell("M9", "Force without mass").row + 2, book.cell("M9", "Condition").row + 1
    (shown,) = play(calc, book.content, [Trial(thrust_in_a_new_row(row), save=True)])
    edited = Computed(shown.saved)
    assert f"M9!E{row}: the formula is missing" in map(str, edited.result.findings)
    assert edited.result.values["M9"][f"C{verdict}"] == ("⚠ incomplete" if first_format else "✗ fails")
    if not first_format:
        # Kuhar (2024) table 11: α0 = 0.271 and a ratio of 1.146, less 25·2 of work over ΣP·δx.
        moved = book.value("M9", "ΣP·δx")
        assert edited.value("M9", "ζ") == pytest.approx(1.146 * (1 - 50 / moved / 0.271), abs=0.003)
        assert stored_values(shown.saved)["M9"][f"C{verdict}"] == "✗ fails"


def test_a_load_that_is_cut_and_pasted_is_flagged(calc):
    book = passing("catalogue")
    tie, load = (book.cell("Gable", symbol).coordinate for symbol in ("Te", "P"))
    first = book.cell("Wall", "Storey, from the bottom up").row + 1
    trials = [
        Trial([("type", "Gable", tie, 40), ("cut", "Gable", tie, load)]),
        Trial([("cut", "Wall", f"L{first + 1}", f"L{first}")], save=True),
    ]
    single, in_a_table = play(calc, book.content, trials)
    assert "was moved" in single.status["Gable"] and single.passing["Gable"] == single.passing["Summary"] == 0
    # The storeys are read as one range, so a tie that is moved within it counts once, where it stands.
    clean = book.typed("Wall", {f"L{first + 1}": None, f"L{first}": 15})
    assert Computed(in_a_table.saved).value("Wall", "ζ") == pytest.approx(clean.value("Wall", "ζ"))


def test_edits_that_change_no_meaning_keep_the_pass(calc):
    book = passing("mechanisms")
    spare, other = book.cell("M5", "Sum").row - 1, book.cell("Summary", "Name of the sheet").row + 1
    listed = book.cell("Summary", "M5").row
    steps = [
        ("insert", "M5", f"A{spare}", "ROWS"),
        ("copy", "M5", f"A{spare + 1}:AMJ{spare + 1}", f"A{spare}"),
        *(
            ("type", "M5", f"{column}{spare}", entry)
            for column, entry in zip("ABCD", ("Cornice", "=2*3", 4, "0,1"), strict=True)
        ),
        ("delete", "M5", f"A{spare + 1}", "ROWS"),
        ("insert", "M5", "A9", "ROWS"),
        ("type", "M5", "A9", "Measured on site"),
        ("insert", "Building", "A12", "ROWS"),
        ("copy sheet", "M5", "1.10"),
        ("rename", "M5", "1.1"),
        ("rename", "Building", "Site"),
        ("new sheet", "M3", "Notes"),
        ("type", "Notes", "A1", '=KW_SE(0.3;2;"B")'),
        ("type", "Summary", f"B{listed}", "1.1"),
        ("type", "Summary", f"B{listed + 1}", "1.10"),
        ("type", "Summary", f"A{other}", "notes"),
    ]
    (shown,) = play(calc, book.content, [Trial(steps, save=True)])
    result = compute(shown.saved, "saved.xlsx")
    assert set(shown.status.values()) == {""} and shown.passing["Summary"] == 1
    assert (result.findings, result.stale, result.verdict) == ((), (), "passes")


def test_a_renamed_sheet_gets_its_message(calc):
    (shown,) = play(calc, passing("mechanisms").content, [Trial([("rename", "M5", "Street")])])
    assert shown.status["Summary"].startswith("✗ M5: no mechanism's sheet has this name")


def test_no_cell_that_reads_an_array_stays_stale(calc):
    """Left to itself, Calc loses an edit that comes before an array is first shown."""
    book = Computed.template("catalogue", "gable", "hr")
    (shown,) = play(
        calc, book.content, [Trial([("type", "Zabat", book.cell("Zabat", "hT").coordinate, 0.3)], save=True)]
    )
    assert load_workbook(BytesIO(shown.saved))["Zabat"][book.cell("Zabat", "hT").coordinate].value == 0.3
    assert compute(shown.saved, "saved.xlsx").stale == ()


def test_a_workbook_of_each_format_that_calc_saves_has_no_findings(calc, run, tmp_path):
    older = [(DATA / f"format_1/{name}.xlsx").read_bytes() for name in ("zagreb", "design", "model", "n2", "outline")]
    saved = calc.resaved(*older, passing("design").content, passing("catalogue").content)
    results = [compute(content, "saved.xlsx") for content in saved]
    assert [result.findings for result in results] == [()] * len(saved) and all(r.audit.roles for r in results)
    (tmp_path / "saved.xlsx").write_bytes(saved[-2])
    assert run("design", "--from", tmp_path / "saved.xlsx", "-o", tmp_path / "new.xlsx", "--strict")[0] == 0


def test_what_only_looks_harmless_withholds_the_pass_live(calc):
    book = passing("mechanisms")
    tie, other = book.cell("M5", "Tie").row, f"A{book.cell('Summary', 'Name of the sheet').row + 1}"
    hidden, copied, shifted = play(
        calc,
        book.content,
        [
            Trial([("hide", "M5", f"A{tie}")]),
            Trial([("copy sheet", "Building", "Annex"), ("type", "Summary", other, "Annex")]),
            Trial([("copy sheet", "M5", "M6"), ("type", "Summary", other, "M6"), ("insert", "M6", "A1", "ROWS")]),
        ],
    )
    assert "hidden row" in hidden.status["M5"] and "type copies under Accepted" in copied.status["Summary"]
    assert [shown.passing["Summary"] for shown in (hidden, copied, shifted)] == [0, 0, 0]


def test_a_mechanism_is_removed_with_its_row_in_the_summary(calc):
    book = passing("mechanisms")
    removed = [("delete sheet", "M5"), ("delete", "Summary", f"A{book.cell('Summary', 'M5').row}", "ROWS")]
    shown, no_loads = play(calc, book.content, [Trial(removed, save=True), Trial([("delete sheet", "Loads")])])
    assert (shown.status["Summary"], compute(shown.saved, "saved.xlsx").verdict) == ("", "passes")
    assert no_loads.status["M5"].startswith("✗ Loads: this sheet") and no_loads.passing["Summary"] == 0


def test_a_copy_of_a_row_above_the_first_one_is_noticed(calc):
    steps = [("insert", "N2", "A6", "ROWS"), ("copy", "N2", "A7:AMJ7", "A6")]
    assert play(calc, passing("n2").content, [Trial(steps)])[0].passing["N2"] == 0
