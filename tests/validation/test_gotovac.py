"""Gotovac (2016), computed by the design workbook with her choices as inputs. Each slip has a test of the right value.

Tolerances are 0.5% or one unit of the last printed digit: she rounds fk to 4.78 MPa and sums rounded loads.
"""

import csv

import numpy as np
import pytest

from engine.foundations.base import Outline
from tests.design_support import Designed, overall, summary
from tests.support import DATA, kw

# The scan reads 6 as 8 and 9 or 3 for one another here. Each is replaced by what the rest of its printed row gives.
MISREAD = {
    ("Z-XD/10-13", "NEd"): 563.9,
    ("Z-XE/5-10", "NEd"): 294.1,
    ("Z-XE/10-13", "NEd"): 394.6,
    ("Z-Y19/H-K", "K"): 46.7,
    ("Z-Y15/K-O", "K"): 66.7,
    ("Z-Y19/K-O", "K"): 66.7,
    ("Z-Y15/O-P", "K"): 6.7,
}


def printed(table):
    with (DATA / "design" / f"gotovac_{table}.csv").open(encoding="utf-8") as stream:
        texts = ("wall", "footing", "direction", "material")
        return [{k: v if k in texts else float(v) for k, v in row.items()} for row in csv.DictReader(stream)]


def near(value, unit):
    return pytest.approx(value, rel=0.005, abs=unit)


@pytest.fixture(scope="module")
def book():
    return Designed("gotovac")


@pytest.fixture(scope="module")
def corrected():
    """Her building without the inputs that only repeat a slip."""
    cleared = [f"{key}_{n}" for key in ("own_shear", "own_moment", "base_own_m") for n in (1, 2)]
    values = dict.fromkeys([*cleared, "own_wall_height", "own_fvk", *(f"own_constants_{n}" for n in (1, 2, 3))])
    footings = [{"name": row["footing"], "length": row["L"], "width": row["B"]} for row in printed("footings")]
    return Designed(
        "gotovac", values | {"openings_count": "yes", "net": "yes", "base_raft": "no"}, {"footings": footings}
    )


def test_materials_and_actions(book):
    assert [book[key] for key in ("shape", "fb", "fvk0")] == pytest.approx([1.15, 11.5, 0.3])
    assert [book[key] for key in ("fk", "e_mod", "g_mod", "fvk_limit")] == near([4.784, 4784, 797.3, 0.75], 0)
    assert book["g"] == pytest.approx([5.9, 7.4])
    assert [book["qb"], book["snow"], *book["pressure"]] == near([0.68, 0.36, 0.84, -0.31, 0.84, -0.52], 0.005)
    assert [book["period"][0], book["sd"][0]] == near([0.26, 0.2 * 9.81], 0.005)
    assert book["weights.storey"] == pytest.approx([8160.7, 7639.28, 8566.58], abs=0.01)
    assert book["simple_ratio_y"] == near(4.85, 0)


def test_slip_wall_area_in_x(book):
    walls = [row for row in printed("vertical") if row["wall"].startswith("Z-X")]
    assert book["simple_ratio_x"] == near(100 * sum(row["net_area"] for row in walls) / 618.2, 0)


def test_tables_5_1_and_5_2(book):
    rows = book.rows("vertical")
    assert len(rows) == len(printed("vertical")) == 69
    for row in printed("vertical"):
        ours = rows[row["wall"]]
        assert [ours["area"], ours["phi"]] == near([row["net_area"], row["phi"]], 0.0051), row
        assert [ours["ng"], ours["nq"]] == pytest.approx([row["Ng"], row["Nq"]], abs=0.51), row
        # The two round columns have A = 0.0707 m², printed as 0.07.
        assert ours["nrd"] == near(row["NRd"], 10 if row["net_area"] == 0.07 else 1), row
        assert ours["used"] == near(row["utilisation_pct"], 1.3 if row["direction"] == "y" else 1), row
        if row["direction"] == "x":
            assert ours["ned"] == near(row["NEd"], 1), row


def test_slip_design_force_in_y(book):
    rows = book.rows("vertical")
    for row in printed("vertical"):
        if row["direction"] == "y":
            assert rows[row["wall"]]["ned"] == pytest.approx(1.35 * row["Ng"] + 1.5 * row["Nq"], abs=1.43)
            assert rows[row["wall"]]["ned"] == pytest.approx(row["NEd"], rel=0.012, abs=1)


def test_slip_the_summary_flags_the_wall_that_fails(book):
    place, used, verdict = summary(book)["Walls: vertical load"]
    assert (place, verdict, overall(book)) == ("Z-Y19/H-K", "✗ fails", "✗ fails")
    assert used == near(100 * (1.35 * 197 + 1.5 * 45) / 293, 0)
    assert [name for name, row in book.rows("vertical").items() if row["verdict"] == "✗ fails"] == ["Z-Y19/H-K"]
    assert book["most_used_vertical.wall"][:2] == ["Z-Y19/H-K", "Z-Y19/D-F"]


def test_tables_5_3_and_5_4(book):
    shares, rows = book.rows("shares"), book.rows("in_plane")
    for row in printed("seismic"):
        row |= {column: value for (wall, column), value in MISREAD.items() if wall == row["wall"]}
        ours = rows[row["wall"]] | {"k": shares[row["wall"]]["k"]}
        columns = {"k": "K", "n": "NEd", "vrd": "VRd", "frd": "FRd"}
        if row["direction"] == "x":
            columns |= {"fed": "FEd", "shear": "shear_pct", "compression": "compression_pct", "steel": "As"}
            assert [ours["v"], ours["m"]] == near([row["VEd"], row["MEd"]], 1), row
        for key, column in columns.items():
            assert ours[key] == near(row[column], 0.5 if column == "NEd" else 0.1), (row["wall"], column)


def test_slip_the_sum_of_stiffnesses_in_y(book):
    rows = book.rows("in_plane")
    assert book["k_total"] == near([1492.3, 1048], 0)
    assert book["direct_total"] == pytest.approx([4057.24, 4057.24])
    assert rows["Z-Y13/F-L"]["shear"] == near(43, 0.1)
    for row in printed("seismic"):
        if row["direction"] == "y":
            ours = rows[row["wall"]]
            moment = (625 if row["wall"] == "Z-Y15/O-P" else row["MEd"]) * 270.3 / 1048  # 625 is misread as 825
            couple = moment / (0.8 * (row["L"] - 0.15))
            assert [ours["m"], ours["v"]] == near([moment, moment * 4057 / 25129], 0)
            assert ours["fed"] == near(couple + row["NEd"] / 2, 0)
            assert ours["steel"] == near((couple - row["NEd"] / 2) / 43.48, 0.02)


def test_tables_7_2_and_7_3(book):
    rows = book.rows("footings")
    assert len(rows) == 37
    for row in printed("footings"):
        ours = rows[row["footing"]]
        assert [ours["own"], ours["stem"], ours["least"]] == near(
            [row["G_footing"], row["G_stem"], row["B_min"]], 0.0051
        )
        assert [ours["ned"], ours["stress"]] == near([row["NEd"], row["stress"]], 1), row
    assert book["foundation_weight"] == near(3332.79 + 3053.34, 0)


def test_slip_footings_carry_less_than_their_walls(book, corrected):
    axis = sum(row["Ng"] for row in printed("vertical") if row["wall"].startswith("Z-Y15/"))
    ours = book.rows("footings")["T-15/D-P"]
    assert [ours["ng"], ours["carried"]] == near([1120, axis], 0)
    assert all(row["ng"] == row["carried"] for row in corrected.rows("footings").values())
    assert any(str(text).startswith("⚠ Some footings are given less load") for text in book.texts("Summary"))


def test_slip_weights_levels_and_base_shear(book, corrected):
    weights, levels = np.array([7899.99, 7639.28, 8566.58 - 3024.3 / 2]), np.array([3.4, 6.3, 9.2])
    assert book["weights.lumped"] == pytest.approx(weights, abs=0.01)
    assert book["weights.level"] == pytest.approx(levels)
    assert book["fb_force"][0] == pytest.approx(0.2 * (24366.56 - 3545.72 / 2))
    assert book["forces.fx"] == near(4518.74 * weights * levels / (weights @ levels), 0)
    assert book["lambda_table"] == [0.85, 0.85]
    assert corrected["direct_total"] == near([4518.74] * 2, 0)
    assert any("typed in is less" in str(text) for text in book.texts("Summary"))
    hers = kw("KW_STOREY_FORCES", [[7899.99, 3.4], [8102.93, 5.8], [4283.29, 8.7]], 4057.24)
    assert [row[0] for row in hers] == near([981, 1716, 1361], 1)


def test_slips_in_strength_self_weight_openings_and_shear(corrected):
    assert corrected["fk"] == near(4.96, 0)
    permanent = 19.2 * 3 * 0.7 + 12 * 0.675 * 9.2
    assert corrected.rows("vertical")["Z-XB/2-4"]["ng"] == pytest.approx(permanent)
    factors = [corrected.rows("shares")[wall]["k1"] for wall in ("Z-XA/16-18", "Z-XB/2-4", "Z-Y19/H-K")]
    assert factors == near([0.29, 0.64, 0], 0.005)
    assert corrected.rows("in_plane")["Z-XB/2-4"]["vrd"] == pytest.approx(
        (300 * 0.675 + 0.4 * (permanent + 3.15)) / 1.5
    )


def test_slab_and_beam(book):
    assert [book["slab_steel"][n] for n in (0, 2, 3)] == near([3.94, 3.86, 3.78], 0.01)
    assert (book["slab_mesh"][0], book["slab_mesh"][2]) == ("Q-424", "R-424")
    assert book["slab_m_limit"][0] == near(48.4, 0)
    assert book["beam_steel"] == near([4.39, 1.154], 0)
    assert book["beam_bar_count"] == [4, 2]


def test_slips_in_the_beam(book):
    assert book["beam_m_limit"][1] == near(97.6, 0)
    assert book["beam_vrdmax"] == pytest.approx(0.5 * 0.54 * 300 * 0.9 * 350 * 25 / 1.5 / 1000)
    assert book["beam_vrds"] == near(82.43 * (35 / 40) * (30 / 20) * (0.7854 / 0.79), 0)
    assert book["beam_vrdc"] == near(0.035 * (1 + (200 / 350) ** 0.5) ** 1.5 * 5 * 300 * 350 / 1000, 0)


def test_column_and_its_slips(book):
    assert [book["column_euler_load"][0], book["column_magnifier"][0]] == near([81375.14, 1.01], 0)
    assert [book["column_nu"], book["column_stress"]] == near([0.177, 2.95], 0)


def test_slips_in_the_whole_base(book, corrected):
    assert [book["base_axial"], book["base_mean"]] == near([30752.57, 48.0], 0)
    # Her own properties, at the end of the long arm: 16.7 kPa in the thesis.
    hers = Outline(640.68, 0, 0, 62439.02, 52966.97, -26144.33)
    slope = 49425.66 / (62439.02 * 52966.97 - 26144.33**2)
    found = hers.bending_stress(np.array([-21.08]), np.array([0.0]), 49425.66, 0)
    assert found == pytest.approx(-21.08 * 62439.02 * slope) == near(-24.8, 0)
    contact = sum(row["L"] * row["B"] for row in printed("footings"))
    assert corrected["base_mean"] == near(30752.57 / contact, 0)
