from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook

from tests.support import Computed
from workbook_templates.examples.zagreb import ZAGREB
from workbook_templates.templates.mechanisms import mechanisms_book

pytestmark = pytest.mark.slow

ERRORS = ("#VALUE!", "#N/A", "#REF!", "#NUM!")


@pytest.fixture(scope="module")
def doubted():
    """Four of the Zagreb walls, on a site so quiet that its acceleration looks as if typed in g."""
    walls = [wall for wall in ZAGREB.mechanisms if wall.name in ("M1", "M2", "M5", "M9")]
    project = replace(ZAGREB, building=replace(ZAGREB.building, ag=0.2), mechanisms=walls)
    return Computed(mechanisms_book(project, "en").to_bytes())


@pytest.fixture(scope="module")
def passing(doubted):
    book = doubted.accepting("Building", "0,2")
    assert book.value("Summary", "All mechanisms") == "✓ passes"
    return book


def test_the_summary_names_the_governing_mechanism(passing):
    assert passing.value("Summary", "Governing mechanism") == "M2 North gable"
    assert passing.value("Summary", "ζmin") == pytest.approx(
        0.075 / 1.44 * 9.81 / 1.35 / (4.2337 * 0.2 / 2.55), rel=1e-3
    )


def test_an_acceleration_typed_in_g_withholds_every_pass_until_that_value_is_accepted(doubted, passing):
    assert all(doubted.status(sheet).startswith("⚠") for sheet in doubted.book.sheetnames)
    assert "check the unit, or type 0.2 under Accepted" in doubted.status("Summary")
    assert {cell.verdict for cell in doubted.result.verdicts} == {"incomplete"}
    assert passing.result.accepted[0] == "Building: agR: the unusual value 0.2 is accepted"
    assert passing.status("Building") == "○ Accepted: 0,2"
    assert passing.edited("Building", "agR", 0.21).result.verdict == "incomplete"


def test_a_topography_that_the_spectrum_ignores_withholds_the_pass(passing):
    assert "only with the NTC spectrum" in passing.edited("Building", "Topographic category", "T4").status("M5")


def test_every_verdict_is_against_the_target_index(passing):
    least = passing.value("Summary", "ζmin")
    reached, missed = (passing.edited("Summary", "ζT", least * factor) for factor in (0.9999, 1.0001))
    assert (reached.value("M2", "Condition"), reached.value("Summary", "All mechanisms")) == ("✓ passes",) * 2
    assert (missed.value("M2", "Condition"), missed.value("Summary", "All mechanisms")) == ("✗ fails",) * 2
    assert passing.edited("Summary", "ζT", 0.1).value("M2", "Condition") == "⚠ incomplete"


@pytest.mark.parametrize(
    ("sheet", "row", "column", "value", "says"),
    [
        ("M5", "Psk", "B", None, "P: enter a value"),
        ("M5", "Psk", "B", -10, "not less than 0"),
        ("M5", "Psk", "C", "four", "'four' is not a number"),
        ("M5", "z", "C", None, "z: enter a value"),
        ("M5", "b", "C", -1, "greater than 0"),
        ("Building", "agR", "C", None, "enter a value"),
        ("Building", "FC", "C", None, "enter a value"),
        ("Building", "Ground type", "C", "X", "A, B, C, D, E"),
        ("Building", "n", "C", 2.5, "whole number"),
    ],
)
def test_a_bad_input_has_its_message_and_nothing_passes(passing, sheet, row, column, value, says):
    book = passing.edited(sheet, row, value, column)
    assert says in book.value(sheet, row, "J")
    assert says in book.status("Summary")
    assert book.value("M5", "Condition") in ERRORS
    assert book.value("Summary", "All mechanisms") in ERRORS


def test_a_result_in_error_says_why(passing):
    book = passing.edited("M1", "G", 0, "C")
    assert (book.value("M1", "α0"), book.value("M1", "α0", "J")[:30]) == ("#VALUE!", "✗ ΣP·δx must be greater than 0")


def test_text_inputs_mean_what_they_say(passing):
    book = passing.edited("M5", "G", "257,9", "B").edited("Building", "Ground type", " c ")
    assert not book.result.errors
    assert book.value("M5", "ζ") == passing.value("M5", "ζ")
    assert book.value("M5", "Sum", "B") == pytest.approx(459.14)


def test_a_copied_sheet_joins_the_summary_by_its_name(passing):
    book = load_workbook(BytesIO(passing.content))
    copy = book.copy_worksheet(book["M1"])
    copy.title = "Ana's wall"
    copy[passing.cell("M1", "G", "D").coordinate] = 0.01
    stream = BytesIO()
    book.save(stream)
    unlisted = Computed(stream.getvalue())
    assert any("not named here" in str(text) for text in unlisted.texts("Summary"))
    assert unlisted.value("Summary", "All mechanisms") == "⚠ incomplete"

    spare = f"B{passing.cell('Summary', 'M9').row + 1}"
    listed = unlisted.typed("Summary", {spare: "Ana's wall"})
    assert listed.value("Summary", "Ana's wall", "D") == pytest.approx(0.01 / 1.35)
    assert listed.value("Summary", "All mechanisms") == "✗ fails"
    assert not any("not named here" in str(text) for text in listed.texts("Summary"))


@pytest.mark.parametrize("name", ["M10", "Building"])
def test_a_name_that_is_no_mechanism_voids_the_summary(passing, name):
    book = passing.edited("Summary", "M9", name, "B")
    assert "no mechanism's sheet has this name" in book.status("Summary")
    assert book.value("Summary", "All mechanisms") in ERRORS


def test_a_blank_workbook_filled_by_hand():
    book = Computed.template("mechanisms")
    site = {"agR": 1, "Ground type": "A", "H": 6, "n": 2}
    book = book.typed("Building", {book.cell("Building", row).coordinate: value for row, value in site.items()})
    row = book.cell("M1", "Weight").row + 1
    book = book.typed("M1", {book.cell("M1", "z").coordinate: 0, f"B{row}": 50, f"C{row}": 1, f"D{row}": 0.2})
    assert book.value("M1", "ζ") == pytest.approx(0.2 * 9.81 / 1.35 / 0.5)
    assert book.value("Summary", "All mechanisms") == "⚠ incomplete"
    without = book.edited("Summary", "M2", None, "B")
    assert without.value("Summary", "All mechanisms") == "⚠ incomplete"
    workbook, stream = load_workbook(BytesIO(without.content)), BytesIO()
    del workbook["M2"]
    workbook.save(stream)
    assert Computed(stream.getvalue()).value("Summary", "All mechanisms") == "✓ passes"


def test_charts_carry_their_points_for_viewers(zagreb):
    capacity = load_workbook(zagreb)["Summary"]._charts[0].series[0]
    assert [point.v for point in capacity.cat.strRef.strCache.pt] == [f"M{n}" for n in range(1, 10)]
    assert float(capacity.val.numRef.numCache.pt[0].v) == pytest.approx(0.075 / 1.35 * 9.81 / 1.35)
