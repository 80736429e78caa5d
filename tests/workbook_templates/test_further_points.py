"""Passes that rest on a hinge, a displacement or an input which the verdict's own arithmetic does not see."""

import pytest

from engine.kinematics import catalogue as c
from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue import Storey, Vault
from engine.seismic.building import Building
from tests.edits.books import passing
from tests.support import Computed, kw
from workbook_templates.project import Mechanism, Project, Weight
from workbook_templates.templates.catalogue import EntryInput, catalogue_book
from workbook_templates.templates.mechanisms import mechanisms_book
from workbook_templates.templates.mechanisms.assessment import Assessment
from workbook_templates.templates.outline import Outlined, outline_sheet

pytestmark = pytest.mark.slow

INCOMPLETE = "⚠ incomplete"
GABLE = [(0, 0), (10, 0), (10, 7), (5, 10), (0, 7)]


def asks(book, sheet, name):
    return any(f"type {name} under" in str(text) for text in book.texts(sheet))


def outlined(site, wall):
    assessment = Assessment("outline", Project(site), "en")
    return Computed(assessment.finish([outline_sheet(assessment.book, assessment.site, "G", wall)]).to_bytes())


@pytest.mark.parametrize(
    ("site", "wall", "point"),
    [
        (Building(2.1, "A", 3, 1, 0.15), {"storeys": [Storey(3, 0.8, floor=20, thrust=15)]}, "sliding"),
        (
            Building(1.6, "A", 4, 1, 0.15),
            {"storeys": [Storey(4, 0.9)], "vaults": [Vault(3, 2, 0.3, 4)]},
            "constant thrust",
        ),
    ],
)
def test_a_nonlinear_pass_weighs_the_thrusts(site, wall, point):
    """The first joint holds 0.577·24 kN of its 15 kN of thrust. The vault snaps through at a spread of 88 mm."""
    sheet = EntryInput("W", c.Overturning(level=0, length=5, **wall), restraints=Restraints(bearing=0.25))
    book = Computed(catalogue_book(Project(site), [sheet], "en").to_bytes())
    assert book.value("W", "Nonlinear condition, 475 years") == INCOMPLETE and asks(book, "W", point)


@pytest.mark.parametrize("way", ["inward", "folding"])
def test_an_outline_is_searched_with_its_tie_slack(way):
    """By moments, the bare gable has 0.861 at 2.63 m."""
    site = [["ag", 0.75], ["soil", "B"], ["height", 10.5], ["storeys", 3], ["period", 0.3]]
    found = kw("KW_OUTLINE_WEAKEST", [list(at) for at in GABLE], 0.6, "", 0, site, 3.5, "", [["tie", 30, 9.5]], 0, way)
    assert [row[0] for row in found] == pytest.approx([0.861, 2.63], rel=3e-3)


def test_an_outline_is_searched_in_resonance():
    """At 2.87 m, a0* = 1.957 against 1.8·0.7175·1.005·4.92/2."""
    wall = Outlined("Gable", 0, 0.7, 0, [(0, 0), (8, 0), (8, 4), (4, 6.5), (0, 4)])
    book = outlined(Building(0.6, "B", 4, 1, 0.15, edition=2018), wall)
    assert book.value("G", "ζmin,r") == pytest.approx(0.613, abs=0.003)
    assert book.value("G", "Condition") == INCOMPLETE and asks(book, "G", "rigid")


def test_a_stack_beside_a_gable_is_weighed_alone():
    corners = [(0, -0.5), (10.6, -0.5), (10.6, 2.6), (10, 2.6), (10, 0), (5, 2.9), (0, 0)]
    book = outlined(Building(0.75, "B", 7, 2, 0.25), Outlined("Gable", 7, 0.38, 0, corners))
    assert book.value("G", "ζmin,p") == pytest.approx(0.38 / 2.6 * 9.81 / 1.35 / 1.35)
    assert book.value("G", "Condition") == INCOMPLETE and asks(book, "G", "one block")


def test_a_typed_own_period_between_the_estimates():
    wall = Mechanism("M", z=3, weights=[Weight("G", 68.4, 1, 0.19)])
    book = Computed(mechanisms_book(Project(Building(0.5, "A", 7, 2, edition=2018), [wall]), "en").to_bytes())
    book = book.edited("M", "T0", 0.14)
    assert book.value("M", "Condition") == INCOMPLETE and asks(book, "M", "resonance")


@pytest.mark.parametrize(
    ("sheet", "label", "typed", "says"),
    [
        ("Action", "agR from a hazard map, if known", {"D": 0.3}, "type map"),
        ("Action", "TR", {"D": 47.5}, "47.5"),
        ("Action", "Your own values", {"D": 0.05, "E": 0.06}, "0.06"),
        ("Curve", "2", {"C": 62}, "type shape"),
        ("Curve", "3", {"C": 92}, "type shape"),
    ],
)
def test_a_slip_in_the_action_or_the_shape(sheet, label, typed, says):
    book = passing("n2")
    row = next(cell.row for line in book.book[sheet]["A:B"] for cell in line if str(cell.value).startswith(label))
    slipped = book.typed(sheet, {f"{column}{row}": value for column, value in typed.items()})
    assert slipped.result.verdict == "incomplete" and says in slipped.status("N2")


def test_a_value_that_its_row_leaves_out_of_the_pushover():
    book = passing("pushover")
    assert not book.status("Structure").startswith("⚠")
    book = book.typed("Structure", {"C17": "rigid", "I8": 0.06})
    assert asks(book, "Structure", "rigid floors") and asks(book, "Structure", "no sliding")
    assert book.result.verdict != "passes"


@pytest.mark.parametrize(
    ("sheet", "typed", "where", "point"),
    [
        ("Base", {"C12": 1000}, "Base", "typed moment"),
        ("Building", {"C19": 18}, "Vertical", "small floor"),
        ("Earthquake", {"D16": 0.05, "E16": 0.06}, "Earthquake", "own spectrum"),
    ],
)
def test_a_design_input_that_contradicts_the_others(sheet, typed, where, point):
    book = passing("design").typed(sheet, typed)
    assert book.result.verdict == "incomplete" and asks(book, where, point)
