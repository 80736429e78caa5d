"""The design workbook as an engineer uses it."""

from collections import defaultdict

import pytest
from openpyxl.utils import get_column_letter, range_boundaries

from engine.design.inputs import Design
from engine.text import Text
from tests.design_support import Designed, overall, summary
from tests.support import Computed
from workbook_templates.templates.design import design_work, example
from workbook_templates.templates.design.work import INPUT_NAME
from xladdin.hosts.headless import set_inputs

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def house():
    return Designed("house")


def typed(book, key, value, row=0, column=0):
    ref = book.work.cells[key][0]
    return book.typed(ref.sheet, {ref.cell(row, column).address: value})


def test_the_house_passes_on_the_standards_rules(house):
    assert {line[2] for line in summary(house).values()} == {"✓ passes"} == {overall(house)}
    assert not [text for text in house.texts("Summary") if str(text).startswith("⚠")]
    assert (house["behaviour"], house["lambda"], house["gamma_m_seismic"]) == (2, [1, 1], 1.5)
    assert house["fb_force"] == pytest.approx([1.5 * 1.2 * 2.5 / 2 * house["weight"] / 9.81] * 2)
    assert all(row["v"] > row["direct"] for row in house.rows("shares").values())
    assert house["simple_answer"].startswith("simple")


def test_a_slender_column_gets_its_second_order_moment(house):
    curvature = (1 + (0.35 + 0.125 - 3 * 12**0.5 / 0.25 / 150) * 2) * 500 / 1.15 / 200000 / (0.45 * 0.2)
    assert house["column_m_ed"][0] == pytest.approx(6 + 180 * (3 / 400 + curvature * 0.9))


def test_a_wall_entered_once_reaches_every_sheet(house):
    added = {"name": "Z7", "direction": "y", "kind": "masonry", "thickness": 0.25, "length": 2, "openings": 0}
    added |= {"floor_length": 10, "floor_width": 4, "x": 3, "footing": "T2"}
    before, after = house, Designed("house", tables={"walls": [*example("house").tables["walls"], added]})
    load = after.rows("vertical")["Z7"]["ng"]
    assert load == pytest.approx((6.8 + 7.44) * 40 + 10 * 0.5 * 5.8)
    assert after["weight"] - before["weight"] == pytest.approx(10 * 0.5 * (5.8 - 1.5))
    assert after["strip_ng"] - before["strip_ng"] == pytest.approx(load)
    assert after.rows("in_plane")["Z7"]["v"] > 0
    assert summary(after)["Walls: vertical load"][::2] == ("Z7", "✗ fails")


@pytest.mark.parametrize("row", [11, 5000])
def test_a_wall_under_the_table_is_never_left_out(house, row):
    assert house.work.cells["walls"][0].height == 11
    book = typed(house, "walls", 0.25, row, 3)
    assert "a value stands outside the input cells" in book.status("Summary")
    assert (overall(book), summary(book)["Walls: vertical load"][2]) == ("⚠ incomplete", "⚠ incomplete")


@pytest.mark.parametrize(
    ("key", "value", "place", "words"),
    [
        ("walls", None, (2, 3), "✗ Walls: t, row 3: enter a value"),
        ("walls", "T9", (1, 13), "walls, row 2: Z2: this wall's footing is not in the table"),
        ("regular", "no", (0, 0), "regular in elevation"),
        ("strip_loads", 3000, (0, 3), "lifts off the soil"),
        ("beam_flange", 1, (0, 0), "must lie in the flange"),
    ],
)
def test_a_problem_reaches_the_summary_and_voids_its_verdict(house, key, value, place, words):
    book = typed(house, key, value, *place)
    assert book.status("Summary").startswith("✗") and words in book.status("Summary")
    assert str(overall(book)).startswith("#")


def test_overloaded_members_fail():
    values = {"slab_own_m_1": 60, "beam_own_m_2": 160, "column_n_ed": 1400, "bearing": 60, "base_own_m_1": 9000}
    book = Designed("house", values)
    assert not book.result.errors
    assert [line[2] for line in summary(book).values()] == ["✓ passes"] * 4 + ["✗ fails"] * 6


def test_members_may_stay_blank_and_forces_may_be_typed():
    values = dict.fromkeys(("slab_lx", "slab_ly", "slab_h")) | {"beam_own_m_1": 30, "beam_own_m_2": 0, "beam_own_v": 40}
    book = Designed(
        "house", values | {"construction": "unreinforced", "agr": 0.5, "period_from_walls": "yes"}, {"beam_spans": []}
    )
    assert not book.result.errors
    assert (summary(book)["Concrete slab"][2], summary(book)["Concrete beam"][2]) == ("– no verdict", "✓ passes")
    assert (book.value("Summary", "Checks not filled in"), book["beam_m_ed"], book["behaviour"]) == (1, [30, 0], 1.5)
    assert book["ct"][0] == pytest.approx(0.075 / (6.2 * (0.2 + 0.9**2)) ** 0.5)


def test_a_cleared_member_falls_quiet_and_a_broken_detailing_rule_governs(house):
    cleared = house.typed("Slab", {house.work.cells[f"slab_{key}"][0].address: None for key in ("lx", "ly", "h")})
    assert (cleared.result.errors, summary(cleared)["Concrete slab"][2], overall(cleared)) == (
        (),
        "– no verdict",
        "⚠ incomplete",
    )
    assert overall(cleared.accepting("Summary", "unfilled")) == "✓ passes"
    assert summary(house)["Concrete column"][0] == "Axial force with bending"
    assert summary(typed(house, "column_own_spacing", 0.3))["Concrete column"] == (
        "Stirrup spacing",
        pytest.approx(200),
        "✗ fails",
    )


def test_the_blank_workbook_filled_in_with_decimal_commas_gives_the_house(house):
    design, blank = example("house"), design_work(Design(), "en")
    cells = defaultdict(dict)

    def type_in(name, value, row=0, column=0):
        ((sheet, address),) = blank.book.workbook.defined_names[INPUT_NAME + name].destinations
        left, top, *_ = range_boundaries(address)
        text = value("hr") if isinstance(value, Text) else str(value).replace(".", ",")
        cells[sheet][f"{get_column_letter(left + column)}{top + row}"] = text

    for key, value in design.values.items():
        type_in(key, value)
    for table, rows in design.tables.items():
        for number, row in enumerate(rows):
            for key, value in row.items():
                if value is not None:
                    type_in(table, value, number, blank.entries[table].index(key))
    book = Computed(set_inputs(blank.book.to_bytes(), "book.xlsx", cells))
    assert not book.result.errors
    assert [line[1] for line in summary(book).values()] == pytest.approx([line[1] for line in summary(house).values()])
    assert overall(book) == "✓ passes"
