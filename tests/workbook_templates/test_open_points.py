"""On the sheets: the direction that governs, and each assumption that withholds a pass."""

from dataclasses import replace

import pytest

from engine.kinematics import catalogue as c
from engine.kinematics.assumptions import Assumption
from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue import Storey, TieDesign, Vault
from engine.kinematics.virtual_work import Force
from engine.seismic.building import Building
from tests.support import DATA, Computed, kw
from workbook_templates.examples.catalogue import EXAMPLES
from workbook_templates.examples.zagreb import ZAGREB
from workbook_templates.project import HorizontalForce, Mechanism, Project, Weight
from workbook_templates.templates.catalogue import ChainInput, EntryInput, catalogue_book
from workbook_templates.templates.mechanisms import mechanisms_book
from workbook_templates.templates.mechanisms.assessment import Assessment
from workbook_templates.templates.outline import Outlined, outline_sheet
from xladdin import api

pytestmark = pytest.mark.slow

PASSES, INCOMPLETE, FAILS = "✓ passes", "⚠ incomplete", "✗ fails"
PROPOSAL, NONLINEAR = "Proposal, once it is built", "Nonlinear condition, 475 years"
TO_A0 = 9.81 / 1.35
HOUSE = Building(1.1, "B", 7, 2, period=0.25)
PARAPET = c.Parapet(level=7, length=5, height=1, thickness=0.3, top_load=25, arm=0.25)
INWARD = 5.3 / 38.5 * TO_A0 / (38.5**2 / (52 * 31.75)) / 1.98
FACADE = c.Overturning(level=0, length=6, storeys=[Storey(3, 0.5, floor=40), Storey(3, 0.45, floor=30)])
OWN = TieDesign(fv=0.08, fc=1.5)


def catalogue(site, *sheets, lang="en"):
    book = Computed(catalogue_book(Project(site), sheets, lang).to_bytes())
    assert not book.result.errors
    return book


def typed(site, *mechanisms):
    book = Computed(mechanisms_book(Project(site, mechanisms), "en").to_bytes())
    assert not book.result.errors
    return book


def asks_for(book, sheet):
    """The names of the assumptions that are open."""
    texts = [text for text in book.texts(sheet) if str(text).startswith("⚠")]
    return {a.text.en for a in Assumption if any(f"type {a.text.en} under" in text for text in texts)}


def test_the_sheet_works_out_the_direction_that_governs():
    book = catalogue(HOUSE, EntryInput("P", PARAPET))
    assert [book.value("P", row) for row in ("ζ", "φE", "Condition")] == [pytest.approx(INWARD), 180, FAILS]
    assert book.value("P", "inward", "J") == pytest.approx(INWARD)
    assert book.value("P", "outward", "J") > 1
    assert book.value("P", PROPOSAL) == FAILS


def test_a_typed_wall_that_would_fall_the_other_way_is_incomplete():
    loads = [Weight("G", 27, 0.5, 0.15), Weight("P", 25, 1, 0.25)]
    tied = Mechanism("T", z=7, weights=[Weight("G", 27, 1, 0.1)], forces=[HorizontalForce("T", Force.TIE, 5, 2)])
    book = typed(HOUSE, Mechanism("M", z=7, weights=loads), Mechanism("S", z=7, weights=loads[:1]), tied)
    assert book.value("M", "α0,i") == pytest.approx(5.3 / 38.5)
    assert [(book.value(name, "Condition"), asks_for(book, name)) for name in "MST"] == [
        (INCOMPLETE, {"inward"}),
        (PASSES, set()),
        (INCOMPLETE, {"inward", "folding"}),
    ]
    free = catalogue(replace(HOUSE, accept="inward"), ChainInput("C", PARAPET.case().chain, 7))
    assert (free.value("C", "α0,i"), free.value("C", "Condition")) == (pytest.approx(5.3 / 38.5), PASSES)


def test_a_typed_wall_in_ntc_2018_needs_its_own_period():
    book = typed(replace(HOUSE, edition=2018), Mechanism("M", z=7, weights=[Weight("G", 27, 0.5, 0.15)]))
    assert (book.value("M", "Condition"), asks_for(book, "M")) == (INCOMPLETE, {"rigid"})
    assert [book.edited("M", "T0", period).value("M", "Condition") for period in (0, 0.25)] == [PASSES, FAILS]


def test_the_sheets_take_the_worse_period_and_the_least_knowledge():
    parapet = c.Parapet(level=7, length=5, height=1, thickness=0.25)
    book = catalogue(Building(1.3, "C", 7, 2), EntryInput("P", parapet))
    assert book.value("Building", "T1") == pytest.approx(0.05 * 7**0.75)
    assert book.value("P", "ζ") == pytest.approx(0.25 * TO_A0 / (1.3 * 1.15 * 2.5 * 0.6))
    wall = c.Overturning(level=3.5, length=5, storeys=[Storey(3.5, 0.42)])
    book = catalogue(Building(1.3, "C", 7, 2, period=0.25, confidence_factor=1, edition=2018), EntryInput("W", wall))
    assert book.value("W", "ζ") == pytest.approx(0.12 * TO_A0 / (1.3 * 1.15 * 2.5 * 0.3 * 1.01**0.5))
    assert book.edited("W", "fd", 3).value("W", "FC") == 1


def test_a_held_wall_is_asked_at_mid_height_on_every_kind_of_sheet():
    """Kuhar's M8: a0* = 2.55 against 2.53 at its base, and 7.33·(16.22/24.36)·(18/13)/2 at mid-height."""
    m8, chain = ZAGREB.mechanisms[7], EXAMPLES["zagreb"].mechanisms[3]
    for book in (
        typed(ZAGREB.building, m8, replace(m8, name="X", accepted=())),
        catalogue(ZAGREB.building, chain, replace(chain, name="X", accept=())),
    ):
        assert book.value("X", "am") == pytest.approx(7.33125 * 16.22 / 24.36 * 9 / 13)
        assert (book.value("M8", "Condition"), book.value("X", "Condition")) == (PASSES, INCOMPLETE)
        assert any(str(text).startswith("○ Accepted: The demand is taken") for text in book.texts("M8"))


def test_a_table_of_loads_warns_until_the_level_of_its_top_is_entered(tmp_path):
    api.fill(DATA / "kuhar_loads.csv", DATA / "kuhar_building.toml", tmp_path / "k.xlsx")
    book = Computed((tmp_path / "k.xlsx").read_bytes())
    assert book.value("M8", "Condition") == PASSES
    assert any("The top seems held" in str(text) for text in book.texts("M8"))
    assert book.edited("M8", "zB", 20.32).value("M8", "Condition") == INCOMPLETE


def test_a_fold_under_an_existing_tie_fails_the_wall_and_reaches_the_summary():
    book = catalogue(HOUSE, EntryInput("W", c.Overturning(level=3.5, length=4, storeys=[Storey(3.5, 0.12, tie=100)])))
    fold = 2 * 0.12 / (0.98 * 3.5)
    assert (book.value("W", "ζ") > 1, book.value("W", "Condition")) == (True, FAILS)
    assert book.value("W", "folding under a tie, outward", "F") == pytest.approx(fold)
    assert (book.book["W"]["G1"].value, book.book["W"]["J1"].value) == pytest.approx((fold, book.value("W", "ζmin")))


def test_the_proposal_waits_for_the_strengths_and_takes_the_workbooks_target():
    site = replace(HOUSE, ag=2)
    sheets = [
        EntryInput("Placeholder", FACADE),
        EntryInput("Own", FACADE, ties=OWN),
        EntryInput("Accepted", FACADE, accept=[Assumption.STRENGTHS]),
        EntryInput("No room", FACADE, ties=replace(OWN, depth=0.25)),
        EntryInput("Enough", FACADE, ties=TieDesign(target=0.3)),
    ]
    book = catalogue(replace(site, target=0.9), *sheets)
    assert [book.value(sheet.name, PROPOSAL) for sheet in sheets] == [INCOMPLETE, PASSES, PASSES, FAILS, PASSES]
    assert (book.value("Own", "ζP"), asks_for(book, "Placeholder")) == (0.9, {"strengths"})


def test_a_chain_that_fails_is_never_said_to_need_no_ties():
    case = c.Parapet(level=7, length=5, height=2, thickness=0.3).case()
    sheets = [ChainInput("Bare", case.chain, 7), ChainInput("Tied", case.chain, 7, anchors=case.anchors, ties=OWN)]
    book = catalogue(HOUSE, *sheets, ChainInput("Low", case.chain, 0))
    assert [book.value(name, PROPOSAL) for name in ("Bare", "Tied", "Low")] == [FAILS, INCOMPLETE, "○ not required"]
    assert asks_for(book, "Tied") == {"new mechanisms"}


def test_the_nonlinear_verdict_takes_the_target_and_asks_for_the_bearing():
    site, wall = replace(HOUSE, ag=1.35), c.Overturning(level=0, length=4, storeys=[Storey(4, 0.5, floor=20)])
    book = catalogue(site, EntryInput("W", wall), EntryInput("Seated", wall, restraints=Restraints(bearing=0.3)))
    assert (book.value("W", NONLINEAR), asks_for(book, "W")) == (INCOMPLETE, {"bearing"})
    assert (book.value("W", "Condition"), book.value("Seated", NONLINEAR)) == (PASSES, PASSES)
    above = book.value("Seated", "ζd") * 1.001
    assert catalogue(replace(site, target=above), EntryInput("W", wall)).value("W", NONLINEAR) == FAILS


def test_a_vault_and_two_leaves_on_their_sheets_in_croatian():
    vaulted = c.Overturning(level=0, length=3, storeys=[Storey(4, 0.8)], vaults=[Vault(2.5, 4, 1, 3, length=2)])
    leaves = c.TwoLeaves(level=0, length=2, height=3, outer_leaf=0.2, inner_leaf=0.3, core=0.1)
    book, own = catalogue(HOUSE, EntryInput("V", vaulted), EntryInput("L", leaves), lang="hr"), 18 * 3 * 4 * 0.8
    assert book.value("V", "α0") == pytest.approx((own * 0.4 + 12 * 0.4 - 12 * 2.5) / (own * 2 + 12 * 2.5))
    assert book.value("L", "vanjski sloj, prema van", "F") == pytest.approx(0.2 / 3 * 0.2 / 0.3)


def test_a_full_sheet_of_the_first_format_keeps_its_weakest_hinge():
    """A corner had six rows for its six floors, and a gable four."""
    site = [["ag", 2.4], ["soil", "B"], ["height", 30], ["storeys", 8], ["period", 0.3]]
    corner = [["level", 10.5], ["angle", 1], ["side_angle", 1], ["side_thickness", 0.4]]
    gable = [["level", 12], ["length", 9], ["height", 18], ["thickness", 0.6], ["eaves", 14]]
    gable += [["tie_height", 15], ["load_height", 16]]
    for entry, rows in ((("corner", corner, [[3, 0.4, *[""] * 6]] * 6), 6), (("gable", gable, ""), 4)):
        few, all_of_them = (kw("KW_CATALOGUE_HINGES", *entry, site, count) for count in (rows, rows + 1))
        assert all_of_them[-1][0] != ""
        assert min(row[6] for row in few) == min(row[6] for row in all_of_them)


def test_a_workbook_of_the_first_format_finds_the_other_direction():
    book = Computed((DATA / "format_1" / "catalogue.xlsx").read_bytes())
    given = {"z0": 9, "L": 5, "h": 1, "t": 0.3, "P": 25, "d": 0.25}
    book = book.typed("Parapet", {book.cell("Parapet", row).coordinate: value for row, value in given.items()})
    assert not book.result.errors
    assert book.value("Parapet", "α0") == pytest.approx(5.3 / 38.5)


def test_an_outline_does_not_pass_while_a_higher_hinge_fails():
    """The gable 10 m high with its eaves at 7 m: 0.861 at 2.63 m by moments, against 1.053 at its base."""
    assessment = Assessment("outline", Project(Building(0.75, "B", 10.5, 3, period=0.3)), "en")
    gable = Outlined("Gable", 3.5, 0.6, 0, [(0, 0), (10, 0), (10, 7), (5, 10), (0, 7)])
    book = Computed(assessment.finish([outline_sheet(assessment.book, assessment.site, "G", gable)]).to_bytes())
    assert [book.value("G", row) for row in ("ζ", "ζmin", "zC")] == pytest.approx([1.053, 0.861, 2.63], rel=2e-3)
    assert book.value("G", "Condition") == INCOMPLETE


def test_a_workbook_of_the_first_format_refuses_a_pass_that_it_cannot_correct():
    """In NTC 2018 the unbonded wall has 0.358 at its own period, and 1.463 as that sheet works it out."""
    book = Computed((DATA / "format_1" / "catalogue.xlsx").read_bytes())
    site = {"agR": 1.5, "H": 10.5, "T": 0.25, "Edition of the check": "NTC 2018"}
    book = book.typed("Building", {book.cell("Building", row).coordinate: value for row, value in site.items()})
    row = book.cell("F Bending", "Storey, from the bottom up").row + 1
    wall = dict.fromkeys(f"{column}{row + n}" for column in "BCDEFGHIJKL" for n in (0, 1))
    wall |= {book.cell("F Bending", name).coordinate: value for name, value in (("z0", 7), ("L", 5), ("fd", None))}
    book = book.typed("F Bending", wall | {f"B{row}": 3.5, f"C{row}": 0.25, f"G{row}": 20})
    assert "with a ratio of 0.358" in book.status("F Bending")
    assert book.value("F Bending", "Condition").startswith("#")


def test_a_nonlinear_pass_waits_for_what_the_wall_is_assumed_to_be():
    wedges = EXAMPLES["house"].mechanisms[1]
    of_its_thrusts = [Assumption.LOCAL_VAULT, Assumption.CONSTANT_THRUST, Assumption.SLIDING]
    made = [Assumption.SOLID_WEDGES, Assumption.SPACING]
    sheets = [
        replace(wedges, name=name, accept=taken + of_its_thrusts)
        for name, taken in (("W", made[1:]), ("T", made[:1]), ("X", made))
    ]
    book = catalogue(EXAMPLES["house"].project.building, *sheets)
    assert [book.value(name, NONLINEAR) for name in "WTX"] == [INCOMPLETE, INCOMPLETE, PASSES]


def test_typed_sheets_weigh_the_worst_bed_the_thrusts_and_a_held_top():
    upside_down = Mechanism("P", z=7, weights=[Weight("P", 25, 2, 0.5), Weight("G", 27, 1, 0.3)], thickness=0.3)
    knee = [Weight("G", 27, 0.25, 0.3), Weight("P", 20, 0.5, 0.3)], [HorizontalForce("H", Force.THRUST, 15, 0.5)]
    book = typed(HOUSE, upside_down, Mechanism("K", "", 6.5, *knee))
    assert book.value("P", "α0,i") == pytest.approx(5.3 / 38.5)
    assert [asks_for(book, name) for name in "PK"] == [{"inward"}, {"sliding"}]
    assert any("Only the hinge typed is checked" in str(text) for text in book.texts("P"))
    assert kw("KW_HELD_HEIGHT", [120, 120, 20], [1.75, 1.75, 0], [0.19, 0.57, 0.57], 0) == 7


@pytest.mark.parametrize(
    ("edition", "wall", "points"),
    [
        (2008, c.Overturning(level=6.5, length=5, storeys=[Storey(0.5, 0.6, floor=20, thrust=15)]), {"sliding"}),
        (2008, c.Parapet(level=7, length=25, height=1.5, thickness=0.3, tie=80, braced=True), {"tie spacing"}),
        (2008, c.TwoLeaves(level=0, length=5, height=3, outer_leaf=0.2, inner_leaf=0.2, held=True), {"held top"}),
        (
            2008,
            c.Overturning(level=0, length=20, storeys=[Storey(3, 0.7)], vaults=[Vault(2.4, 3, 0.6, 6, length=1)]),
            {"local vault"},
        ),
        (2008, replace(FACADE, cross_thickness=0.5, overlap=0.6), {"long overlap"}),
        (2018, c.Overturning(level=3.5, length=5, storeys=[Storey(2.6, 0.45)]), {"bonded"}),
        (2018, c.Parapet(level=7, length=5, height=0.9, thickness=0.31), {"stiffness"}),
        (
            2008,
            c.Arching(level=0, length=12, height=1, thickness=0.12, side_thickness=0.4, side_height=3, tie=100),
            {"stretch", "slenderness"},
        ),
    ],
)
def test_a_sheet_and_python_leave_the_same_points_open(edition, wall, points):
    site = replace(HOUSE, edition=edition)
    book = catalogue(site, EntryInput("W", wall, restraints=Restraints(bearing=0.3)))
    assert (book.value("W", "Condition"), asks_for(book, "W")) == (INCOMPLETE, points)
    assert set(c.assess(wall, site).open_points) == points


def test_a_proposal_on_a_long_wall_says_how_many_ties_it_needs():
    """40 kN on 20 m is 2 kN/m, which a band of 100·1.5·0.38²/6 kNm carries over 3.8 m."""
    wall, design = c.Overturning(level=3.5, length=20, storeys=[Storey(3, 0.38, floor=80)]), TieDesign(fv=0.1, fc=1.5)
    sheets = [EntryInput("Two", wall, ties=design), EntryInput("Six", wall, ties=replace(design, count=6))]
    book = catalogue(replace(HOUSE, ag=2), *sheets)
    assert [book.value(name, PROPOSAL) for name in ("Two", "Six")] == [INCOMPLETE, PASSES]
    assert book.value("Two", "mmin") == 6


def test_the_building_sheet_compares_its_inputs():
    wall = Mechanism("M", z=0, weights=[Weight("G", 27, 0.5, 0.15)])
    book = typed(replace(HOUSE, period=0.04), wall)
    assert (book.value("M", "Condition"), "period estimate" in book.status("M")) == (INCOMPLETE, True)
    mended = book.edited("Building", "T", 0.4)
    assert mended.value("M", "Condition") == PASSES
    assert "storey height" in mended.edited("Building", "H", 30).status("M")
    assert typed(replace(HOUSE, period=0.04, accept="period estimate"), wall).value("M", "Condition") == PASSES


def test_the_seat_of_the_floors_is_weighed_at_every_hinge():
    """The attic governs the linear check and carries no floor. The wall below it moves its floors by over 5 cm."""
    wall = c.Overturning(
        level=0, length=5, storeys=[Storey(3.2, 0.6, floor=50), Storey(3, 0.45, floor=50), Storey(1.2, 0.25)]
    )
    sheets = [
        EntryInput(name, wall, restraints=Restraints(bearing=seat))
        for name, seat in (("U", None), ("S", 0.08), ("L", 0.4))
    ]
    book = catalogue(Building(1.6, "B", 6.2, 2), *sheets)
    assert [book.value(name, NONLINEAR) for name in "USL"] == [INCOMPLETE, FAILS, PASSES]
