import numpy as np
import pytest

from tests.engine.design.tables import seismic, shares, vertical, wall
from tests.support import kw


def test_the_shape_factor_is_interpolated_and_has_limits():
    assert kw("KW_SHAPE_FACTOR", 125, 125) == pytest.approx((1 + 0.9 + 1.2 + 1.1) / 4)
    assert [kw("KW_SHAPE_FACTOR", *size) for size in ((400, 400), (65, 250), (50, 150))] == [1.15, 0.65, 0.7]
    assert "no δ" in kw("KW_SHAPE_FACTOR", 55, 200).message


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        (("clay", 1, "general", 90, 30), [0.55, 0.7, 0.3, 75, 20, 0.3, 0.1, 0.4]),
        (("clay", 1, "general", 2, 4.9, True), [0.44, 0.7, 0.3, 2, 4, 0.2, 0.1, 0.2]),
        (("clay", 2, "thin layer", 60, 10), [0.7, 0.7, 0, 50, 10, 0.3, 0.15, 0.15]),
        (("calcium silicate", 1, "thin layer", 20, 10), [0.8, 0.85, 0, 20, 10, 0.4, 0.2, 0.3]),
        (("calcium silicate", 1, "lightweight to 800", 20, 15), ["", 0.7, 0.3, 20, 10, 0.15, "", ""]),
    ],
)
def test_the_tables_and_their_limits(args, expected):
    assert [row[0] for row in kw("KW_MASONRY", *args)] == pytest.approx(expected)


def test_fk_counts_no_more_than_the_standard_allows():
    assert kw("KW_FK", 0.55, 100, 30) == pytest.approx(0.55 * 75**0.7 * 20**0.3)
    assert kw("KW_FK", 0.55, 4, 10) == pytest.approx(0.55 * 4**0.7 * 8**0.3)


def test_stiffness_is_that_of_a_timoshenko_cantilever():
    flexibility = 27 / (3 * 5e6 * 0.3 * 4**3 / 12) + 1.2 * 3 / (2e6 * 1.2)
    assert kw("KW_WALL_STIFFNESS", 4, 0.3, 3, 5000, 2000, 10 / 3) == pytest.approx(1 / flexibility)


def test_phi_computed_or_given():
    rows = vertical(
        wall(), wall("B", span=6), wall("C", span=3), wall("D", phi=0.6, span=6), wall("E", kind="concrete")
    )
    concrete = 0.8 * (1 - 2 * (0.02 + 3 / 400) / 0.3) * 1.14 - 0.8 * 0.02 * 10
    assert [row[7] for row in rows] == pytest.approx([0.85 - 0.0011 * 7.5**2, 0.55, 0.74, 0.6, concrete])
    top = 100 * (1.35 * (7 * 8 + 12 * 2.8) + 1.5 * 1.2 * 8) / (0.4 * 1.2 * 2000)
    assert [row[10] for row in rows] == pytest.approx(["", top, top, "", ""])


def test_a_small_pier_is_weaker_and_parapets_weigh():
    row = vertical(wall(length=1.2, o=1, phi=0.5))[0]
    assert [row[4], row[8]] == pytest.approx([96 + 10 * (0.06 + 0.12) * 6, 0.5 * 0.06 * 2000 * 0.88])


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        (wall("B", t=0.08), "B: hef/t exceeds 27"),
        (wall("B", span=6.5), "B: the simplified Φ holds"),
        (wall("B", o=4), "B: the openings must be shorter"),
        (wall(" a"), "a: this name is used twice"),
        (wall("B", phi=1.2), "B: Φ must lie between"),
    ],
)
def test_a_bad_wall_is_named_with_its_row(bad, words):
    assert vertical(wall(), [None] * 14, bad).message.startswith(f"walls, row 3: {words}")


PLAN = [
    wall("1", "x", length=6, y=0),
    wall("2", "x", length=3, o=1, y=8),
    wall("3", "y", length=5, x=0),
    wall("4", "y", "concrete", length=2, x=7),
    wall("5", "y", length=4, x=10),
]


def test_torsion_agrees_with_the_stiffness_matrix_of_a_rigid_floor():
    rows = shares(*PLAN, mass=(6, 5))
    k = np.array([row[4] for row in rows])
    motion = np.array([[1, 0, -w[12]] if w[1] == "x" else [0, 1, w[11]] for w in PLAN], dtype=float)

    def forces(*load):
        return np.abs(k * (motion @ np.linalg.solve(motion.T @ (k[:, None] * motion), load)))

    direct, along_x = np.array([row[6] for row in rows]), motion[:, 0]
    in_x = np.max([direct * along_x, *(forces(100, 0, -100 * y) for y in (4.6, 5.4))], axis=0)
    in_y = np.max([direct * (1 - along_x), *(forces(0, 80, 80 * x) for x in (5.5, 6.5))], axis=0)
    assert [row[7] for row in rows] == pytest.approx(np.maximum(in_x + 0.3 * in_y, in_y + 0.3 * in_x))
    assert [direct[:2].sum(), direct[2:].sum()] == pytest.approx([100, 80])


def test_torsion_needs_every_position_and_the_centre_of_mass():
    assert "centre of mass" in shares(*PLAN).message
    assert "row 6: 6: give the position of every wall" in shares(*PLAN, wall("6"), mass=(6, 5)).message
    assert "resist no torsion" in shares(PLAN[0], PLAN[2], mass=(6, 5)).message
    assert "no wall resists forces in y" in shares(wall(), wall("B", "y", "column")).message
    assert [row[7] for row in shares(wall(), wall("B", "y"))] == pytest.approx([160, 128])


def test_unreinforced_masonry_uses_its_compressed_length():
    row = seismic(wall(), 450, "unreinforced")  # e = 1.5 m, so lc = 1.5 m and the block is 1 m long
    assert [row[5], row[8], row[9]] == pytest.approx([(200 * 0.45 + 0.4 * 300) / 1.5, 300, 0.3 * 3000])
    assert seismic(wall(), 700, "unreinforced")[-1] == pytest.approx(999)


def test_confined_masonry_and_concrete():
    row = seismic(wall(o=1), 1860, "confined")
    assert [row[5], row[9], row[11], row[12]] == pytest.approx([(180 + 120) / 1.5, 1.5 * 0.3 * 3000, 9, 9])
    least = 0.035 * (1 + (0.2 / 3.875) ** 0.5) ** 1.5 * 5
    assert seismic(wall(kind="concrete"), 0, "confined")[5] == pytest.approx((least + 0.15 * 0.25) * 300 * 3.875)


def test_the_least_wall_area():
    cases = [("unreinforced", 2, 0.9, 1), ("unreinforced", 3, 1.2, 1), ("confined", 1, 1.9, 1), ("confined", 6, 0.5, 1)]
    assert [kw("KW_LEAST_WALL_AREA", *case)[0][0] for case in cases] == [2.5, "", 3.5, ""]


def test_a_given_area_cannot_exceed_the_section():
    one = wall()
    one[8] = 12
    assert "A: the area exceeds t·L" in vertical(one).message


def test_a_given_phi_does_not_lift_the_limit_on_slenderness():
    assert "hef/t exceeds 27" in vertical(wall(t=0.08, phi=0.7)).message


def test_a_pier_no_longer_than_a_tie_column_stays_masonry():
    row = seismic(wall(length=0.25), 15, "confined")  # e = 0.05 m, so the block is 0.15 m long
    assert [row[8], row[9]] == pytest.approx([300, 0.15 * 0.3 * 3000])


def test_a_wall_with_openings_counts_as_two_piers_for_k():
    def k(*walls):
        return kw("KW_WALLS_TOTALS", list(walls), 10, 25, 0, 6)[8][0]

    assert k(wall(length=10, o=3), wall("B", "y", length=5)) == pytest.approx(1 + ((3.5 + 3.5 + 5) / 3 - 2) / 4)
    assert k(wall(length=6, o=2.4), wall("B", "y", length=5)) == 1
