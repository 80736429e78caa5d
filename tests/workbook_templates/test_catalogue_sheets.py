import math
from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook

from engine.kinematics import catalogue as c
from engine.kinematics.activation import check_case
from engine.kinematics.beam import Item, Part
from engine.kinematics.nonlinear import nonlinear_check
from engine.seismic.building import Building
from tests.support import DATA, Computed, kw
from workbook_templates.examples.catalogue import EXAMPLES
from workbook_templates.project import Project
from workbook_templates.templates.catalogue import EntryInput, catalogue_book
from xladdin import api
from xladdin.readers.problems import InputWarning

pytestmark = pytest.mark.slow

SITE = Building(2.0, "B", 12, 3, period=0.3, unit_weight=20)
ITALIAN = {"edition": "NTC 2018", "spectrum": "NTC", "f0": 2.4, "tc_star": 0.3, "topography": "T2"}
WALL = c.Overturning(level=3, length=4, storeys=[c.Panel(3, 0.6), c.Panel(3, 0.25)])
M8 = replace(EXAMPLES["zagreb"].mechanisms[3], level=6, anchors=())


def computed(*mechanisms, site=SITE, beam=None):
    return Computed(catalogue_book(Project(site), mechanisms, "en", beam).to_bytes())


@pytest.fixture(scope="module")
def wall():
    return computed(EntryInput("Wall", WALL))


@pytest.fixture(scope="module")
def chain():
    return computed(M8)


def test_the_governing_hinge_is_worked_out_with_the_buildings_unit_weight(wall):
    assert (wall.value("Wall", "z"), wall.value("Wall", "G2")) == pytest.approx((6, 20 * 4 * 3 * 0.25))
    assert wall.value("Wall", "α0") == wall.value("Summary", "Wall", "D") == pytest.approx(0.25 / 3)


def test_a_proposed_tie_never_makes_the_existing_wall_pass(wall):
    needed = 6 * 0.5 * 9 / 7 / 2 * 1.35 / 9.81
    lever = 3 - (0.6 + 0.25) / 2
    assert wall.value("Wall", "T2", "D") >= (needed * 1.5 - 0.125) * 60 / lever - 1e-9
    assert wall.value("Wall", "T2", "B") == pytest.approx(3 + lever)
    # No tie keeps the unloaded top storey from folding inward: α0 = 2·t/y, with its hinge at y = 0.98·h.
    assert wall.value("Wall", "ζ′", "D") == pytest.approx(2 * 0.25 / 2.94 / needed)
    assert wall.value("Wall", "Proposal, once it is built") == "✗ fails"
    thicker = computed(EntryInput("Wall", replace(WALL, storeys=[c.Panel(3, 0.6), c.Panel(3, 0.4)])))
    assert thicker.value("Wall", "ζ′", "D") >= 1
    assert thicker.value("Wall", "Proposal, once it is built") == "⚠ incomplete"
    assert thicker.value("Wall", "Condition") == thicker.value("Summary", "All mechanisms") == "✗ fails"


def test_the_nonlinear_ratio_covers_every_hinge(wall):
    placed = c.in_building(WALL, SITE)
    least = min(nonlinear_check(placed.case(hinge), SITE).ratio for hinge in (0, 3))
    assert wall.value("Summary", "Wall", "M") == pytest.approx(least)


def test_a_wall_that_falls_by_itself_fails_and_can_be_mended(wall):
    row = wall.cell("Wall", "Storey, from the bottom up").row + 2
    book = wall.typed("Wall", {f"J{row}": 10, f"K{row}": 0.5})
    assert not book.result.errors
    assert any("overturns under its static loads" in str(text) for text in book.texts("Wall"))
    assert book.value("Wall", "Condition") == book.value("Wall", "Nonlinear condition, 475 years") == "✗ fails"
    assert book.value("Wall", "ζ′", "D") >= 1


@pytest.mark.parametrize(("row", "value", "says"), [("L", None, "L: enter a value"), ("fd", 0.01, "compressed zone")])
def test_bad_dimensions_void_the_verdict(wall, row, value, says):
    book = wall.edited("Wall", row, value)
    assert says in book.status("Summary")
    assert book.value("Summary", "All mechanisms").startswith("#")


def test_the_sheet_warns_where_the_level_of_the_demand_decides():
    """Se(T1)·Γ1/q = 6·9/14 at the top; the ground asks 1.2."""
    book = computed(EntryInput("F", c.VerticalBending(level=3, length=1, storeys=[c.Panel(6, 0.3, floor=5)])))
    assert (book.value("F", "zm"), book.value("F", "am")) == pytest.approx((6, 6 * 9 / 14 / 2))
    assert book.value("F", "Condition") == "⚠ incomplete"
    assert "midway between its restraints" in book.status("F")
    assert not book.edited("F", "z0", 9).status("F")


def test_an_arch_too_weak_to_mend_says_so_without_an_error():
    arch = replace(EXAMPLES["house"].mechanisms[6].entry, strength=0.1)
    for book in (computed(EntryInput("G", replace(arch, tie=tie))) for tie in (None, 50)):
        assert not book.result.errors
        assert book.value("G", "Proposal, once it is built") == "✗ fails"
        assert any("cannot reach the target" in str(text) for text in book.texts("G"))


def test_a_copied_sheet_joins_the_summary(wall):
    book = load_workbook(BytesIO(wall.content))
    copy = book.copy_worksheet(book["Wall"])
    copy.title, copy[wall.cell("Wall", "z0").coordinate] = "Copy", 0
    book["Summary"][f"B{wall.cell('Summary', 'Wall').row + 1}"] = "Copy"
    stream = BytesIO()
    book.save(stream)
    assert Computed(stream.getvalue()).value("Summary", "Copy", "C") == 3


def test_a_blank_sheet_filled_by_hand():
    book = computed(EntryInput("Top", c.Parapet))
    assert book.value("Summary", "All mechanisms") == "⚠ incomplete"
    given = {"z0": 9, "L": 2, "h": 1, "t": "0,3"}
    book = book.typed("Top", {book.cell("Top", row).coordinate: value for row, value in given.items()})
    assert not book.result.errors
    assert book.value("Top", "α0") == pytest.approx(0.3)


def test_the_free_form_sheet_shows_the_plan_and_the_poles(chain):
    assert not chain.result.errors
    assert [chain.value("M8", "G2", column) for column in "HI"] == pytest.approx([2.07, 0.68])
    assert [chain.value("M8", "(2, 0)", column) for column in "BCE"] == pytest.approx([-1, 0.9, 8.2])
    assert chain.value("M8", "a0*") == pytest.approx(2.55, abs=0.005)


@pytest.mark.parametrize(
    ("row", "column", "value", "says"),
    [("B", "B", "hinge", "locked"), ("C", "B", "roller", "loose"), ("G2", "D", 3, "weights, row 2: no joint holds")],
)
def test_a_faulty_chain_says_why(chain, row, column, value, says):
    book = chain.edited("M8", row, value, column)
    assert says in book.status("M8")
    assert book.value("Summary", "All mechanisms").startswith("#")


def test_every_table_has_room_for_the_fullest_entry():
    full = {"floor": 9, "mass": 2, "thrust": 1, "tie": 3, "top_load": 2, "side_load": 1, "cross_thickness": 0.5}
    full |= {"tie_height": 0.7, "load_height": 0.8}
    for given in EXAMPLES["house"].mechanisms[:-1]:
        entry, layout = given.entry, given.entry.most
        entry = replace(entry, strength=None, **{key: value for key, value in full.items() if hasattr(entry, key)})
        entry = replace(entry, vaults=()) if hasattr(entry, "vaults") else entry
        entry = replace(entry, held=True) if entry.key == "two_leaves" else entry
        if entry.most_storeys:
            entry = replace(entry, storeys=[c.Panel(1.5, 0.6, floor=9, mass=2, thrust=1, tie=3)] * entry.most_storeys)
        cases = [case for hinge in c.hinge_heights(entry) for case in entry.cases(hinge, {})]
        assert len(entry.hinges()) + bool(entry.spans()) + (entry.key == "two_leaves") == layout.hinges
        assert max(len(case.chain.loads) for case in cases) == layout.loads
        assert max(len(case.chain.forces) for case in cases) == layout.forces
        assert max(len(case.anchors) for case in cases) == layout.anchors


def test_a_catalogue_sheet_follows_the_edition_and_the_spectrum():
    site, gable = replace(SITE, **ITALIAN), c.Gable(level=9, length=6, height=4.2, thickness=0.3)
    book, case = computed(EntryInput("G", gable), site=site), c.in_building(gable, site).case()
    assert not book.result.errors
    check = check_case(case, site)
    assert [book.value("G", row) for row in ("ζ", "agR,C")] == pytest.approx([check.ratio, float(check.ag_capacity)])
    assert book.value("G", "κT") == pytest.approx(1.1 * math.sqrt(1.01 / 0.05))  # T0 = 0.295 s, on the plateau
    assert book.value("G", "ζd") == pytest.approx(nonlinear_check(case, site).ratio)
    assert book.value("G", "dSLC*") == pytest.approx(0.6 * book.value("G", "d0*"))
    assert not book.value("G", "ζd", "D")


@pytest.mark.filterwarnings("ignore::xladdin.readers.problems.InputWarning")
def test_check_and_fill_agree_in_the_italian_edition(tmp_path):
    lines = ['spectrum = "ntc"', "edition = 2018", "f0 = 2.4", "tc_star = 0.3"]
    lines += ["ag_95 = 1.2", "f0_95 = 2.5", "tc_star_95 = 0.28", (DATA / "kuhar_building.toml").read_text()]
    (building := tmp_path / "b.toml").write_text("\n".join(lines))
    with pytest.warns(InputWarning, match="needs its own period"):
        results = api.check(DATA / "kuhar_loads.csv", building)
    assert not api.fill(DATA / "kuhar_loads.csv", building, tmp_path / "b.xlsx").errors
    book = Computed((tmp_path / "b.xlsx").read_bytes())
    spectral = 2.55 * (1.7 - 0.6 * 2.4 * 2.55 / 9.81) * 2.4
    assert results.demand["M1"] == pytest.approx(spectral * 20.32 / 24.36 * 18 / 13 * math.sqrt(1.01) / 2)
    for column, key in (("G", "ag_capacity"), ("H", "ratio_95"), ("J", "ratio")):
        assert [book.value("Summary", name, column) for name in results.index] == pytest.approx(list(results[key]))
    assert "ratio_225" not in results
    assert not book.value("Summary", "M1", "I")
    assert "95 years needs its own" in book.edited("Building", "F0", None, "E").status("Summary")


@pytest.mark.parametrize(
    ("soil", "s", "cc"),
    [
        ("A", 1, 1),
        ("B", 1.16, 1.1 / 0.3**0.2),
        ("C", 1.34, 1.05 / 0.3**0.33),
        ("D", 1.5, 1.25 / 0.3**0.5),
        ("E", 1.34, 1.15 / 0.3**0.4),
    ],
)
def test_the_four_branches_of_the_italian_spectrum(soil, s, cc):
    peak, tc = 2.4525 * s * 1.4, cc * 0.3
    found = [kw("KW_NTC_SE", t, 2.4525, 2.4, 0.3, soil, "T4") for t in (tc / 6, tc, 2, 3)]
    assert found == pytest.approx([peak * 1.7, peak * 2.4, peak * 2.4 * tc / 2, peak * 2.4 * tc * 2.6 / 9])


def test_the_beam_sheet():
    items = {"B": Item(Part.SUPPORT, 6), "A": Item(Part.FIXED, 0), "Z": Item(Part.HINGE, 2)}
    book = computed(site=SITE, beam=items | {"q": Item(Part.LINE_LOAD, 0, 3, 6)})
    assert [book.value("Beam", "R"), *(book.value("Beam", "A", column) for column in "HI")] == pytest.approx(
        [6, 12, 18]
    )
    assert book.value("Beam", "nS") == 1


def test_the_design_charts():
    """Škreblin and Šćulac's closed form, and moments with the wedge, at h/s = 4."""
    book = Computed.template("charts")

    def first_row(sheet):
        row = book.cell(sheet, "Slenderness of one storey h/s").row + 1
        return [cell.value for cell in book.book[sheet][row][:9]]

    assert first_row("Facade")[1:5] == pytest.approx([1 / 8] * 4)
    assert first_row("Facade")[7] == pytest.approx(9.81 / 8 / (5 / 6) / 1.35)
    assert (first_row("Tie T1")[4], first_row("Tie T2")[4]) == pytest.approx((1 / 8 + 0.1, 1 / 8 + 0.2))
    parts = [(40, 0.5, 2), (40, 0.5, 6), (8, 1 + 4 / 3, 8 / 3), (24, 1 + 28 / 9, 56 / 9)]
    turning = sum(p * z for p, _, z in parts)
    alpha0, fraction = sum(p * x for p, x, _ in parts) / turning, turning**2 / 112 / sum(p * z * z for p, _, z in parts)
    assert first_row("Wedge 3")[1::4] == pytest.approx([alpha0, alpha0 * 9.81 / fraction / 1.35])
