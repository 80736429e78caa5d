"""Input on which the design workbook must not pass, or not without a warning."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from tests.design_support import Designed, overall, summary
from tests.support import Computed
from workbook_templates.templates.design import example

pytestmark = pytest.mark.slow


def warnings(book):
    return " ".join(text for text in book.texts("Summary") if str(text).startswith("⚠"))


@pytest.fixture(scope="module")
def awkward():
    """A store of unreinforced masonry in a strong earthquake, with a thin wall and a tall top storey."""
    walls = [dict(wall) for wall in example("house").tables["walls"]]
    walls[4]["thickness"] = 0.19
    values = {"construction": "nearmirano", "agr": 2, "floor_use": "E1 skladišta", "unit_strength": 4}
    values |= {"own_period_1": 1, "slab_extra_1": "1,5", "slab_extra_2": 2, "slab_redistribution_3": 0.7}
    values |= {"slab_redistribution_1": 1.7, "beam_h": 0.3, "beam_d1": 0.04, "beam_flange": 2, "beam_flange_depth": 0.2}
    values |= {"beam_own_m_1": 340, "beam_diameter_1": 40, "footing_depth": 0.2, "strip_footing": "T5"}
    tables = {
        "walls": walls,
        "storeys": [{"height": 3, "area": 80}, {"height": 3.9, "area": 80}],
        "footings": [footing | {"width": 2} for footing in example("house").tables["footings"]],
        "strip_loads": [],
        "base_corners": [{"x": x, "y": y} for x, y in ((-10, -10), (20, -10), (20, 18), (-10, 18))],
    }
    return Designed("house", values, tables)


@pytest.mark.parametrize(
    "words",
    ["fm counts only up to", "table 9.2", "above 0.2·g", "under 5 MPa", "twice the estimate", "larger than the plan"],
)
def test_the_summary_warns(awkward, words):
    assert not awkward.result.errors
    assert words in warnings(awkward)


def test_thin_walls_keep_a_building_from_being_simple(awkward):
    assert (awkward["thinnest"], awkward["simple_thickness_rule"]) == (0.19, "not met")


def test_all_of_a_stores_lasting_load_is_mass(awkward):
    assert awkward["seismic_load"][0] == pytest.approx(6.8 + 0.8 * 7.5)


def test_phi_takes_the_tallest_storey(awkward):
    assert awkward.rows("vertical")["Z5"]["phi"] == pytest.approx(0.85 - 0.0011 * (0.75 * 3.9 / 0.19) ** 2)


def test_a_slab_takes_loads_of_its_own_and_limits_its_redistribution(awkward):
    loads = [awkward[f"slab_{key}"] for key in ("ultimate", "characteristic", "quasi_permanent")]
    assert loads == pytest.approx([1.35 * 8.3 + 1.5 * 9.5, 8.3 + 9.5, 8.3 + 0.8 * 9.5])
    block = 17 / 21, 99 / 238  # The parabola and rectangle: fullness and centroid
    depth = (1 - (1 - 4 * block[1] / block[0] * awkward["slab_mu"][2]) ** 0.5) / (2 * block[1])
    assert awkward["slab_ductile_used"][2] == pytest.approx(100 * (0.44 + 1.25 * depth) / 0.7)


def test_a_beam_holds_no_more_than_four_percent_of_steel(awkward):
    assert awkward["beam_most_used"][0] == pytest.approx(100 * 3 * 12.566 / (0.04 * 25 * 30), rel=1e-4)


def test_a_wide_thin_strip_is_checked_for_shear_across(awkward):
    assert awkward["strip_v_across"] == pytest.approx(awkward["strip_stress"] * (0.85 - 0.15))
    assert awkward["strip_vrdc_across"] == pytest.approx(0.035 * 2**1.5 * 5 * 150)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"simple_own_least": "three"}, "Simple building"),
        ({"slab_h": 0.35}, "weighs more than"),
        ({"slab_redistribution_3": 0.8}, "must gain what"),
    ],
)
def test_the_summary_does_not_pass(values, words):
    book = Designed("house", values)
    assert words in book.status("Summary")
    assert str(overall(book)).startswith("#")


def test_a_copied_sheet_counts_in_the_summary_once_it_is_named():
    house = Designed("house")
    workbook, stream, moment = (
        load_workbook(BytesIO(house.content)),
        BytesIO(),
        house.work.cells["beam_own_v"][0].address,
    )
    workbook.copy_worksheet(workbook["Beam"]).title = "Lintel"
    workbook.save(stream)
    book = Computed(stream.getvalue())
    assert (overall(book), summary(book)["Concrete beam"][2]) == ("⚠ incomplete", "✓ passes")
    named = book.typed("Summary", {f"A{book.cell('Summary', 'Name of the sheet').row + 1}": "Lintel"})
    assert overall(named) == "✓ passes"
    assert overall(named.typed("Lintel", {moment: 900})) == "✗ fails"
