"""A word for a flag, a list that changes, or a name in another case must not alter what is checked."""

from dataclasses import replace

import kinewall
import pytest
from kinewall import Building, Floor, InputError, Masonry, Opening, Storey, Wall, catalogue

from engine.kinematics.activation import check_case

SITE = Building(1, "B", 7, 2, 0.25)


def ratio_of(thickness, height):
    return thickness / height * 9.81 / 1.35 / 0.6


@pytest.mark.parametrize(("word", "meaning"), [("no", False), ("ne", False), (" Yes", True), (0, False), (1, True)])
def test_a_flag_means_what_it_says(word, meaning):
    leaves = catalogue.TwoLeaves(level=0, length=5, height=3, outer_leaf=0.25, inner_leaf=0.25, held=word)
    bending = catalogue.VerticalBending(level=0, length=5, storeys=[catalogue.Panel(3, 0.3)], bonded=word, braced=word)
    building = Building(1, "B", 7, 2, crushing=word, moving_only=word)
    flags = (leaves.held, bending.bonded, bending.braced, building.crushing, building.moving_only)
    assert {*flags, kinewall.Settings(bonded=word).bonded, kinewall.N2Rules(reserve=word).reserve} == {meaning}


@pytest.mark.parametrize("word", ["false", "", 2])
def test_any_other_word_is_refused(word):
    with pytest.raises(InputError, match="crushing"):
        Building(1, "B", 7, 2, crushing=word)


def test_an_entry_keeps_the_storeys_that_it_was_given():
    storeys = [catalogue.Panel(3.5, 0.6)]
    wall = catalogue.Overturning(level=0, length=5, storeys=storeys, unit_weight=18)
    storeys[0] = catalogue.Panel(3.5, 0.2)
    assert catalogue.assess(wall, SITE).ratio == pytest.approx(ratio_of(wall.storeys[0].thickness, 3.5))
    assert wall.storeys == (catalogue.Panel(3.5, 0.6),)


def test_vaults_from_a_generator_count():
    vaults = (catalogue.Vault(springing=2.5, span=4, rise=1, load=5) for _ in [1])
    wall = catalogue.Overturning(level=0, length=5, storeys=[catalogue.Panel(3.5, 0.6)], vaults=vaults)
    assert catalogue.assess(wall, SITE).verdict == "fails"


def house(*openings, **site):
    walls = [Wall("Z1", 0, 0, 10, 0, 0.3, "brick"), Wall("Z2", 0, 0, 0, 8, 0.3, "brick")]
    brick, floor = Masonry("brick", 1500, 500, 3, 0.09, 18), Floor(1, 0, 0, 10, 8, 5, kinewall.Span.BOTH)
    return Building(storeys=[Storey(3)], materials=[brick], walls=walls, openings=openings, floors=[floor], **site)


def test_the_design_tables_lose_no_opening():
    assert kinewall.design_tables(house(Opening("z1", None, 1, 1.2, 1, 1)), {})["walls"][0]["openings"] == 1.2
    for lost in (Opening("Z 1", None, 1, 1.2, 1, 1), Opening("Z1", 0, 1, 1.2, 1, 1)):
        with pytest.raises(InputError):
            kinewall.design_tables(house(lost), {})


def test_n2_takes_a_building_with_its_target():
    curve = [0, 0.01, 0.04, 0.04], [0, 400, 400, 0], [100], [1], kinewall.N2Rules(states=["SD"])
    verdicts = [kinewall.n2(Building(2, "B", 3, 1, target=target), *curve).verdict for target in (1.45, 1.55)]
    assert verdicts == ["passes", "fails"]  # qC = 1 + 2·T*/TC = 2.26, against qu = 1.5.


def test_the_design_takes_the_site_of_a_described_building():
    described = house(ag=3.5, soil="D", target=0.75)
    tables = {key: rows for key, rows in kinewall.design_tables(described, {}).items() if key == "site"}
    assert kinewall.check_design("house", {}, tables)["earthquake"]["ag"] == pytest.approx(0.75 * 3.5)
    assert kinewall.check_design("house", {"agr": 1}, tables)["earthquake"]["soil_factor"] == 1.35


@pytest.mark.parametrize("left_out", [{"values": dict.fromkeys(("agr", "soil", "regular"))}, {"tables": {"walls": []}}])
def test_no_design_passes_without_its_walls_and_its_earthquake(left_out):
    assert kinewall.check_design("house", **left_out, accept="unfilled").verdict == "incomplete"


def test_rows_from_a_generator_count():
    heavy = [{"start": 0.2, "end": 10.3, "g": 1500, "q": 80}]  # (1.35·1500 + 1.5·80)/6.3 m² is 340 kPa, against 250.
    assert kinewall.check_design("house", tables={"strip_loads": iter(heavy)}).verdict == "fails"


def test_a_fold_keeps_its_reading_of_the_mass(tmp_path):
    site = Building(2.6, "B", 10.5, 3, 0.3)
    wall = catalogue.Overturning(level=0, length=5, storeys=[catalogue.Panel(3.5, 0.25, floor=40, tie=30)] * 3)
    fold = catalogue.assess(wall, site).governing.case
    # One storey in bending, α0 = (t/h)·(√(2 + 2n) + √n)², with e* = 1, at z = 7 m.
    n, demand = 40 / 78.75, 2.6 * 1.2 * 2.5 * (7 / 10.5) * (9 / 7) / 2
    alpha0 = 0.25 / 3.5 * ((2 + 2 * n) ** 0.5 + n**0.5) ** 2
    assert check_case(fold, site).ratio == pytest.approx(alpha0 * 9.81 / 1.35 / demand, rel=1e-3)
    with pytest.raises(InputError, match="give an entry"):
        kinewall.catalogue_workbook({"Fold": fold}, site, tmp_path / "book.xlsx")


def test_a_proposal_shows_its_own_target():
    wall = catalogue.Overturning(level=0, length=5, storeys=[catalogue.Panel(3.5, 0.2)])
    assert "ζT = 0.5\n" in str(catalogue.propose(wall, SITE, catalogue.TieDesign(target=0.5)))


def test_a_return_period_is_shown_and_judged():
    wall = [54], [1], [0.21], 0, SITE
    assert str(kinewall.linear_check(*wall, return_period=95)).startswith("95 years")
    with pytest.warns(kinewall.InputWarning, match="years"):
        assert kinewall.linear_check(*wall, 0, 10.0).verdict == "incomplete"
    for wrong in ((*wall, 0, None), ([50, 80], [1, 1.5], [0.3, 0.15], [0, 0], SITE)):
        with pytest.raises(InputError):
            kinewall.linear_check(*wrong)


def test_no_part_of_an_incomplete_result_passes():
    found = catalogue.assess(catalogue.Parapet(level=7, length=5, height=2, thickness=0.3), Building(0.204, "B", 11, 3))
    assert (found.verdict, [bool(mode.check.passes) for mode in (found.governing, *found.modes)]) == (
        "incomplete",
        [False] * 3,
    )


def test_a_facade_takes_no_friction_up_its_gable():
    corners = [(0, 0), (10, 0), (10, 8), (0, 8), (0, 0)]
    walls = [Wall(name, *corners[n], *corners[n + 1], 0.38, "brick") for n, name in enumerate("SENW")]
    gabled = replace(house(), walls=[*walls[:3], replace(walls[3], top_load=5.13)])
    assert kinewall.facade(gabled, "E", cross_thickness=0.76).cross_thickness == 0.76
    low = [replace(wall, last=1) if wall.name in "EW" else wall for wall in walls]
    floors = [*gabled.floors, replace(gabled.floors[0], storey=2, span=kinewall.Span.Y)]
    stepped = replace(gabled, storeys=[Storey(3)] * 2, walls=low, floors=floors)
    for building, name in ((gabled, "W"), (stepped, "S")):
        with pytest.raises(InputError, match="rises above other walls"):
            kinewall.facade(building, name, cross_thickness=0.76)


@pytest.mark.parametrize(
    ("years", "ag", "points"), [(2475, 3.5, ()), (2745, 4.0, ("mapped",)), (2475, 0.408, ("map",))]
)
def test_a_mapped_hazard_is_judged(years, ag, points, recwarn):
    building = Building(2, "B", 9, 3, 0.3, mapped=[kinewall.Hazard(years, ag)])
    assert kinewall.linear_check([140], [1], [0.3], 0, building, return_period=2475).open_points == points
