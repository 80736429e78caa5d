"""What a file holds beside its table, or in it without a kind, is counted or withholds the pass."""

import pandas as pd
import pytest
from openpyxl import Workbook

from xladdin import kinewall
from xladdin.kinewall import Building
from xladdin.readers.design import read_walls

pytestmark = pytest.mark.filterwarnings("ignore::xladdin.readers.problems.InputWarning")

GIVEN = {"ag": 2.0, "soil": "B", "height": 11, "storeys": 3, "period": 0.3}
SITE = Building(**GIVEN)
HEAD = ["mechanism", "z", "load", "kind", "P", "dx", "dy"]
WALL = ["Wall", 0, "G", "weight", 150, 1.5, 0.3]
GABLE = ["Gable", 7.0, "G", "weight", 74.2, 1.35, 0.075]
SITES = [["building", *GIVEN], ["A", *GIVEN.values()]]
WALLS = [["wall", "direction", "material", "t", "L", "o", "L'", "B'"], ["W1", "x", "masonry", 0.3, 5, 0, 5, 2]]


def csv(folder, *rows, name="l.csv"):
    (folder / name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
    return folder / name


def xlsx(folder, merged=None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if merged:
        sheet.merge_cells(merged)
    book.save(folder / "l.xlsx")
    return folder / "l.xlsx"


def judged(loads, accept=()):
    row = kinewall.check(loads, Building(**GIVEN, accept=accept)).loc["Wall"]
    return row.verdict, row.open_points


@pytest.mark.parametrize("above", [GABLE, ["Wall", 0, "Arch", "thrust", 8, 3, ""], ["", "m", "", "", "kN", "m", "cm"]])
def test_a_row_above_the_header(above, tmp_path):
    for loads in (csv(tmp_path, above, HEAD, WALL), xlsx(tmp_path, Loads=[above, HEAD, WALL])):
        assert judged(loads) == ("incomplete", "above header")
        assert judged(loads, "above header") == ("passes", "")


@pytest.mark.parametrize(
    "title", [["Ilica 12"], ["Job", 2024], ["Date", "1.5.2024."], ["", "m", "", "", "kN", "m", "m"]]
)
def test_a_title_above_the_header_and_a_sheet_of_words(title, tmp_path):
    assert judged(xlsx(tmp_path, Cover=[title], Loads=[title, HEAD, WALL])) == ("passes", "")


@pytest.mark.parametrize("other", [[HEAD[:-1], GABLE[:-1]], [[*HEAD[:4], "G", "dx", "dy"], GABLE], [GABLE]])
def test_a_second_sheet_of_data(other, tmp_path):
    loads = xlsx(tmp_path, North=[HEAD, WALL], South=other)
    assert judged(loads) == ("incomplete", "sheet South")
    assert judged(loads, "sheet South") == ("passes", "")


def test_the_points_reach_a_filled_workbook(tmp_path):
    loads = xlsx(tmp_path, North=[GABLE, HEAD, WALL, ["Wall", 0, "Thrust", None, 1, 3, 0]], South=[GABLE])
    said = " ".join(kinewall.fill(loads, SITE, tmp_path / "out.xlsx").open_points)
    assert "kind" in said
    accepting = Building(**GIVEN, accept="kind; above header")
    assert "'South'" in " ".join(kinewall.fill(loads, accepting, tmp_path / "out.xlsx").open_points)


def test_the_tables_of_buildings_and_of_walls(tmp_path):
    loads = [["building", *HEAD], ["A", *WALL]]
    sorted_sites = csv(tmp_path, ["0", *GIVEN.values()], *SITES, name="b.csv")
    assert list(kinewall.check_district(csv(tmp_path, *loads), sorted_sites).open_points) == ["above header"]
    both = xlsx(tmp_path, Loads=loads, Buildings=SITES)
    assert list(kinewall.check_district(both, both).verdict) == ["passes"]
    walls = xlsx(tmp_path, X=[WALLS[1], *WALLS], Y=[row[:-1] for row in WALLS])
    assert read_walls(walls)[1] == ["above header", "sheet Y"]


def test_a_merged_cell_counts_in_each_of_its_rows(tmp_path):
    thrusts = [["Wall", 0, "Vault", "thrust", 1, 2, 0], ["Wall", 0, "Roof", None, 7, 3, 0]]
    results = kinewall.check(xlsx(tmp_path, "D3:D4", Loads=[HEAD, WALL, *thrusts]), SITE)
    assert results.alpha0["Wall"] == pytest.approx((150 * 0.3 - 1 * 2 - 7 * 3) / (150 * 1.5))
    sites = [[*SITES[0], "target"], [*SITES[1], 1.5], ["B", *GIVEN.values()]]
    loads = csv(tmp_path, ["building", *HEAD], ["A", *WALL], ["B", *WALL])
    assert list(kinewall.check_district(loads, xlsx(tmp_path, "G2:G3", Sites=sites)).target) == [1.5, 1.5]


@pytest.mark.parametrize(
    ("label", "kind_above", "dy", "doubted"),
    [
        ("Roof thrust", "weight", 0, True),
        ("POTISAK svoda", "weight", 0, True),
        ("zatega1", "weight", 0, True),
        ("Roof", "thrust", 0, True),
        ("Roof", "weight", 0, False),
        ("Tie beam", "thrust", 0.3, False),
        ("Properties", "weight", 0, False),
    ],
)
def test_a_force_without_a_kind(label, kind_above, dy, doubted, tmp_path):
    rows = [WALL, ["Wall", 0, "Vault", kind_above, 1, 2, 0], ["Wall", 0, label, "", 1, 3, dy]]
    for loads in (csv(tmp_path, HEAD, *rows), pd.DataFrame(rows, columns=HEAD)):
        assert ("kind" in judged(loads)[1]) is doubted
        assert "kind" not in judged(loads, "kind")[1]


@pytest.mark.parametrize(
    ("weights", "doubted"),
    [
        ((15290, 100), True),
        ((15000, 10), True),
        ((7000, 7000, 100), True),
        ((3001, 100), True),
        ((2999, 100), False),
        ((1001, 5), True),
        ((999, 5), False),
        ((15290,), False),
    ],
)
def test_a_weight_far_too_heavy(weights, doubted):
    loads = pd.DataFrame({"mechanism": "Wall", "z": 0, "P": weights, "dx": 1.5, "dy": 0.3})
    assert judged(loads) == (("incomplete", "weight") if doubted else ("passes", ""))
