"""Every figure that the design's functions return, worked again from the clause, on sizes of which none is 1."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from structuralcodes.codes import ec2_2004 as ec2

from engine.concrete import column, shear
from engine.concrete.continuous_beam import envelope
from engine.concrete.plate import Edge, Panel
from engine.foundations.winkler import Strip
from engine.masonry import in_plane, sharing, strength
from engine.masonry.walls import Construction
from tests.engine.design.tables import seismic, shares, vertical, wall
from tests.support import kw


def flat(grid):
    return [value for row in grid for value in row]


@pytest.mark.parametrize(("moment", "part"), [(20.79, 0), (20.81, 1 - 0.5 * (20.8 / 20.81) ** 2), (41.6, 0.875)])
def test_a_beam_in_service(moment, part):
    """EN 1992-1-1 (7.18) to (7.21). It cracks at 20.8 kNm, and its steel counts 20 times."""
    steel = 20 * 6e-4
    whole = (0.12 * 0.2 + steel * 0.35) / (0.12 + steel)
    cracked = max(np.roots([0.15, steel, -steel * 0.35]))
    offsets = 0.35 - np.array([whole, cracked])
    inertias = 0.1 * np.array([whole**3 + (0.4 - whole) ** 3, cracked**3]) + steel * offsets**2
    shares, args = np.array([1 - part, part]), (moment, 0.3, 0.4, 0.35, 6, 2.6, 30000, 2)
    assert kw("KW_RC_GROWTH", *args) == pytest.approx(shares @ (3 * 0.0016 / inertias))
    assert kw("KW_RC_SHRINKAGE", *args, 0.4) == pytest.approx(shares @ (0.0004 * steel * offsets / inertias))
    force = moment / 1000 / (0.35 - cracked / 3)
    stresses = [kw(f"KW_RC_{name}_STRESS", *args[:5], 10000) for name in ("CONCRETE", "STEEL")]
    assert stresses == pytest.approx([2 * force / (0.3 * cracked), force / 6e-4])


def test_the_lever_arm_with_a_limit_on_the_strain_of_steel():
    """At 2‰ and 10‰ the block is a parabola, x/d = 1/6 deep, which fills 2/3 and has its centre at 3/8."""
    lever = 1 - 3 / 8 / 6
    found = [kw(name, 2 / 3 / 6 * lever, 10) for name in ("KW_RC_AXIS", "KW_RC_LEVER")]
    assert found == pytest.approx([1 / 6, lever])
    assert [kw("KW_RC_AXIS", 0), kw("KW_RC_MESH", 4.25)] == pytest.approx([0, 5.03])


def test_shear_without_axial_force():
    expected = ec2.VRdc(30, 350, 900, 300, 0, 1, 20) / 1000
    found = [kw("KW_VRDC", 0.3, 0.35, 9, 30, 1.5), shear.concrete_resistance(0.3, 0.35, 9, 30, 1.5)]
    assert found == pytest.approx([expected] * 2)


def test_the_defaults_are_those_of_the_standard():
    assert strength.compressive_strength(0.45, 12, 5) == pytest.approx(0.45 * 12**0.7 * 5**0.3)
    assert in_plane.Model(Construction.CONFINED, 0.25) == in_plane.Model(Construction.CONFINED, 0.25, True, False)
    assert kw("KW_SLAB_PANEL", 2, 3, *["simple"] * 4) == kw("KW_SLAB_PANEL", 2, 3, *["simple"] * 4, 0.2)


@pytest.mark.parametrize("bottom", [0, 0.0008, 0.0019])
def test_a_column_wholly_in_compression(bottom):
    """EN 1992-1-1 figure 6.1: the strain is 2‰ at 3/7 of the height."""

    def strain(y):
        return 0.002 + (bottom - 0.002) * (y / 0.5 - 3 / 7) / (4 / 7)

    def pressure(y):
        return 300 * 20 * (1 - max(1 - strain(y) / 0.002, 0) ** 2)

    bars = {y: 3 * math.pi * 0.064 * min(200_000 * strain(y), 435) for y in (0.05, 0.45)}
    axial = quad(pressure, 0, 0.5, points=[1.5 / 7])[0] + sum(bars.values())
    moment = quad(lambda y: pressure(y) * (0.25 - y), 0, 0.5, points=[1.5 / 7])[0] + 0.2 * (bars[0.05] - bars[0.45])
    assert kw("KW_COLUMN_MRD", axial, 0.3, 0.5, 0.05, 3, 2, 16, 20, 435) == pytest.approx(moment)


def test_the_ends_of_a_columns_interaction():
    section, steel = column.ColumnSection(0.3, 0.5, 0.05, 3, 2, 16, 20, 435), 6 * math.pi * 0.064
    ends = np.array([[-435 * steel, 0], [3000 + 400 * steel, 0]])
    assert section.interaction(2) == pytest.approx(ends, abs=1e-4)
    assert [section.moment_resistance(1.0005 * axial) for axial in ends[:, 0]] == [0, 0]
    # With 20 kN in the concrete its block is 4 mm deep, and all the bars yield in tension.
    lever = 0.25 - 99 / 238 * 20 / (17 / 21 * 6000)
    assert section.moment_resistance(20 - 435 * steel) == pytest.approx(20 * lever)


def test_the_limits_in_the_nominal_curvature():
    """(5.36) and (5.37): Kr lies between 0 and 1, and creep never lowers the curvature."""
    found = [kw("KW_COLUMN_E2", 6, 0.3, 120, n, 0.3, 2, 30, 400) for n in (0.2, 1.4)]
    assert found == pytest.approx([0.002 / (0.45 * 0.3) * 3.6, 0])


@pytest.mark.parametrize(("axial", "power"), [(0, 1), (0.4, 1.25), (0.85, 1.75), (1.2, 2)])
def test_the_exponent_in_biaxial_bending(axial, power):
    """EN 1992-1-1 (5.39), from memory: 1, 1.5 and 2 at NEd/NRd = 0.1, 0.7 and 1."""
    assert kw("KW_COLUMN_BIAXIAL", 0.3, 0.6, axial) == pytest.approx((0.3**power + 0.6**power) ** (1 / power))


def test_two_unequal_spans():
    """Design loads of 13.5 and 7.5 kN/m on 4 and 6 m. The longer span sags most when it alone has the imposed load."""
    spans = [[4, 10, 5], [6, 10, 5]]
    hogging, relieved = (21 * 4**3 + 21 * 6**3) / 80, (13.5 * 4**3 + 21 * 6**3) / 80
    expected = [(63 - relieved / 6) ** 2 / 42, hogging, 63 + hogging / 6]
    assert flat(kw("KW_BEAM_FORCES", spans, 1.35, 1.5)) == pytest.approx(expected, rel=1e-4)
    assert flat(kw("KW_BEAM_FORCES", spans[::-1], 1.35, 1.5)) == pytest.approx(expected, rel=1e-4)
    assert flat(kw("KW_BEAM_FORCES", spans[:1], 1.35, 1.5)) == pytest.approx([42, 0, 42])
    found = envelope(np.array([4.0]), np.array([2.0]), np.array([3.0]), steps=4)
    assert np.array([found.least, found.shear]) == pytest.approx(np.array([[0, 3, 4, 3, 0], [10, 5, 0, 5, 10]]))
    assert envelope(np.array([4.0, 4.0]), np.ones(2), np.zeros(2), 1).shear == pytest.approx([1.5, 2.5, 2.5, 1.5])
    rows = np.array(kw("KW_BEAM_DIAGRAM", spans, 1.35, 1.5, 6))
    assert [*rows[:, 0], rows[2, 2]] == pytest.approx([0, 2, 4, 7, 10, 10, -hogging])


def test_a_panel_is_the_same_when_mirrored_or_turned():
    simple, fixed, free = Edge
    one, other = Panel(3, 4, (fixed, free, simple, free)), Panel(3, 4, (free, fixed, simple, free))
    assert vars(one.effects()) == pytest.approx(vars(other.effects()), rel=1e-4)
    assert [Panel(3, 2, (free, free, simple, simple)).span, Panel(3, 4, (free, simple, simple, simple)).span] == [2, 4]
    assert Panel(3, 4, (simple, simple, simple, free)).span == 3
    found = flat(kw("KW_SLAB_PANEL", 2, 2, *["simple"] * 4))
    # Navier's 0.0479 for ν = 0.3 scales with 1 + ν.
    assert [*found[:4], found[6]] == pytest.approx([4 * 0.0479 * 1.2 / 1.3] * 2 + [0, 0, 2], rel=0.01)


def test_a_long_strip():
    """Hetényi's endless beam with λ = 0.5/m, under 1.35·100 + 1.5·30 kN and an even 20 kN/m."""
    args = (120, 160_000, 40_000, 20, [["P", 60, None, 100, 30]], 1.35, 1.5)
    sunk, moment = 1000 * 180 * 0.5 / 80_000, 180 / (4 * 0.5)
    expected = [0.5 + sunk, 0.5 - sunk * math.exp(-math.pi), moment, moment * math.exp(-math.pi / 2), 90]
    assert flat(kw("KW_WINKLER", *args)) == pytest.approx(expected, rel=1e-3)
    assert flat(kw("KW_WINKLER_DIAGRAM", *args, 3)) == pytest.approx(
        [0, 0.5, 0, 60, 0.5 + sunk, moment, 120, 0.5, 0], abs=1e-9
    )


@pytest.mark.parametrize("at", [0.0, 60.0])
def test_a_load_at_either_end_of_a_long_strip(at):
    """Hetényi: w = 2Pλ/k there, and the greatest moment is P/λ·e^(−π/4)·sin(π/4)."""
    strip = Strip(60, 160_000, 40_000, np.array([at]), np.array([at]), np.array([100.0]))
    most, _, _, hogging, shear = strip.extremes()
    assert [most, hogging, shear] == pytest.approx([0.0025, 200 * math.exp(-math.pi / 4) / math.sqrt(2), 100], rel=1e-3)
    assert strip.response(np.array([abs(at - 1e-9)]))[2] == pytest.approx([100 if at else -100])


def test_a_load_spread_over_part_of_a_strip():
    """Hetényi, for 50 kN/m over 2c = 2 m with λ = 0.5/m."""
    found = flat(kw("KW_WINKLER", 120, 160_000, 40_000, 0, [["p", 59, 61, 100, 0]], 1, 1))
    fading = math.exp(-0.5)
    assert [found[0], found[2]] == pytest.approx([1.25 * (1 - fading * math.cos(0.5)), 100 * fading * math.sin(0.5)])


def test_footings():
    walls = [wall("A", footing="T"), wall("B", footing="t"), wall("C", footing="U")]
    table = [["T", 4, 0.6, None, None], ["U", 0.25, 0.8, 90, None]]
    rows = kw("KW_FOOTINGS", table, walls, [[100, 20], [50, 10], [70, 4]], 0.5, 0.2, 0.3, 25, 1.35, 1.5, 200)
    first, second = 1.35 * (150 + 30 + 18.5) + 45, 1.35 * (90 + 2.5) + 6
    assert rows[0] == pytest.approx([150, 150, 30, 30, 18.5, first, first / 800, first / 2.4, first / 4.8])
    assert rows[1] == pytest.approx([70, 90, 4, 2.5, 0, second, second / 50, second / 0.2, second / 0.4])


def test_a_base_that_bears_wholly_with_its_weight_off_centre():
    corners = [["", 1, 2], ["", 7, 2], ["", 7, 4], ["", 1, 4]]
    rows = kw("KW_BASE_STRESSES", corners, 120, 24, 12, 99, 4.5, 3.1)
    assert rows[2] == pytest.approx([10 + 5 + 3, 2, 3, 18 - 3.6, 18 + 3.6])
    assert rows[0] == pytest.approx([10 - 5 - 3, 2, 3, 2 - 3.6, 2 + 3.6])
    assert [row[0] for row in kw("KW_BASE_STRESSES", corners, 120, 24, 12, 12)] == pytest.approx([10] * 4)
    assert kw("KW_BASE_PATH", corners, 6) == [row[1:] for row in [*corners, corners[0], corners[0]]]


def test_the_lateral_force_method():
    storeys = [[3.5, 80, None, 60], [3, 90, 200, None], [2.5, 70, None, 10]]
    assert flat(kw("KW_STOREYS", storeys)) == [3, 9, 3.5, 2.5, 90]
    expected = [
        [1, 560, 350, 60, 970, 620 + 275, 3.5],
        [2, 630, 200, 0, 830, 630 + 225, 6.5],
        [3, 420, 250, 10, 680, 430 + 125, 9],
    ]
    assert flat(kw("KW_STOREY_WEIGHTS", storeys, 7, 6, 100)) == pytest.approx(flat(expected))
    assert flat(kw("KW_STOREY_FORCES", [[400, 3], [300, 6]], 50)) == pytest.approx([20, 50, 60, 30, 30, 180])
    assert [kw("KW_MASS_CORRECTION", period, 0.4, 3) for period in (0.8, 0.8004)] == [0.85, 1]
    assert kw("KW_SD", 3, 2, 1.2, 0.15, 0.5, 2, 3) == pytest.approx(0.2 * 2)
    assert kw("KW_SD", 0.5, 2, 1.2, 0.15, 0.5, 2, 20) == pytest.approx(2 * 1.2 * 2.5 / 20)
    assert kw("KW_SD", 3, 2, 1.2, 0.15, 0.5, 2, 3, 0) == pytest.approx(2 * 1.2 * 2.5 / 3 / 9)


def test_the_totals_of_the_walls():
    walls = [wall("A", length=6, o=1), wall("B", length=3, t=0.25), wall("C", length=8, t=0.4)]
    walls += [wall("D", "y", "concrete", 0.2, 4), wall("E", "y", "concrete column", 0.2, 0.5)]
    weight = 10 * (1.5 + 0.4 * 0.3 + 0.75 + 3.2) + 25 * 0.9
    ac = 1.5 * (0.2 + 0.75**2) + 0.75 * (0.2 + 0.375**2) + 3.2 * (0.2 + 0.9**2), 0.8 * (0.2 + 0.5**2)
    expected = [5, weight, 5.45, 0.8, *ac, 5, 0, 1 + (20 / 5 - 2) / 4, 0.25]
    assert flat(kw("KW_WALLS_TOTALS", walls, 10, 25, 0.4, 8)) == pytest.approx(expected)
    assert flat(kw("KW_WALLS_TOTALS", [walls[0], walls[2]], 10, 25, 0.4, 8))[6] == 5
    columns = [wall(name, "x", "concrete column", t, 3) for name, t in (("A", 0.2), ("B", 0.3))]
    assert flat(kw("KW_WALLS_TOTALS", columns, 10, 25, 0.4, 8))[8:] == [1, 0.3]


@pytest.mark.parametrize(
    ("lengths", "k"),
    [
        ([4] * 7 + [2] * 3, 1.35),
        ([4] * 9 + [2] * 4, 1),
        ([2.001, 2.001, 5.998], 1 + 1 / 3),
        ([2.1] * 7 + [0.5] * 3, 1),
        ([7], 2),
    ],
)
def test_the_factor_for_long_walls(lengths, k):
    """EN 1998-1 table 9.3, note, from memory."""
    walls = [wall(str(n), length=length) for n, length in enumerate(lengths)]
    assert kw("KW_WALLS_TOTALS", walls, 10, 25, 0, 6)[8][0] == pytest.approx(k)


def test_a_wall_under_vertical_load():
    ng, top = 12 * 8 + 10 * (0.9 + 0.12) * 6, 1.35 * (7 * 8 + 10.2 * 2.8) + 1.5 * 1.2 * 8
    ned, phi = 1.35 * ng + 1.5 * 24, 0.85 - 0.11
    ground, roof = ned / (18 * phi), top / (18 * 0.4)
    expected = ["A", "x", 0.9, 8, ng, 24, ned, phi, 1800 * phi, ground, roof, max(ground, roof)]
    assert vertical(wall(o=1, span=3))[0] == pytest.approx(expected)
    roof = (1.35 * (7 * 8 + 12 * 2.8) + 1.5 * 1.2 * 8) / (24 * 0.4)
    one_storey = (7, 1.2, 2.8, 10, 25, 0.4, 1.35, 1.5, 2, 16, 2.8, 0.75, 7, 1.2, 2.8)
    assert kw("KW_WALLS_VERTICAL", [wall(span=3)], *one_storey)[0][10:] == pytest.approx([roof, roof])
    slender, phi = vertical(wall(t=0.12, span=3))[0], 0.85 - 0.0011 * 625
    assert slender[7:] == pytest.approx(
        [phi, 960 * phi, *(n / (9.6 * phi) for n in (204.48, 1.35 * (56 + 13.44) + 14.4, 204.48))]
    )


@pytest.mark.parametrize(
    ("t", "length", "phi"),
    [
        (0.2, 0.4, 0.8 * (1.14 * (1 - 2 * 0.0275 / 0.2) - 0.02 * 15)),
        (0.4, 0.2, 0.8 * (1.14 * (1 - 2 * 0.0275 / 0.2) - 0.02 * 15)),
        (0.9, 4, 0.8 * (1 - 2 * (0.03 + 0.0075) / 0.9)),
    ],
)
def test_plain_concrete_under_vertical_load(t, length, phi):
    """EN 1992-1-1 (12.11), from memory."""
    row = vertical(wall(kind="concrete", t=t, length=length))[0]
    assert row[7:9] == pytest.approx([phi, phi * t * length * 16_000])


def timoshenko(length, e_mod, g_mod):
    return 1 / (3.33 * 1.2 * 6**3 / (e_mod * 0.3 * length**3) + 1.2 * 6 / (g_mod * 0.3 * length))


@pytest.mark.parametrize("openings", [True, False])
def test_the_shares_without_positions(openings):
    walls = [wall("A", o=1.7), wall("B", kind="concrete", length=2), wall("C", o=3.6), wall("D", "y")]
    solid = np.array([timoshenko(4, 5000, 2000), timoshenko(2, 30000, 12500), *[timoshenko(4, 5000, 2000)] * 2])
    factor = np.array([0.5, 1, 0, 1] if openings else [1] * 4)
    stiffness = solid * factor
    part = np.append(stiffness[:3] / stiffness[:3].sum(), 1)
    shear, moment = part * [100, 100, 100, 80], part * [500, 500, 500, 400]
    found = np.array([row[2:] for row in shares(*walls, openings=openings)]).T
    assert found == pytest.approx(np.array([solid, factor, stiffness, 100 * part, shear, 1.6 * shear, 1.6 * moment]))
    assert kw("KW_WALL_STIFFNESS", 4, 0.3, 6, 5000, 2000) == pytest.approx(1000 * solid[0])
    assert sharing.wall_stiffness(4, 0.3, 6, 5000, 2000) == pytest.approx(1000 * solid[0])


def test_the_accidental_torsion_of_a_symmetric_plan():
    """Equal walls around 10 × 8 m, so ΣK·r² = 82·K. The mass moves by 0.4 m in y and 0.5 m in x."""
    walls = [wall("S", y=0), wall("N", y=8), wall("W", "y", x=0), wall("E", "y", x=10)]
    walls.append(wall("C", kind="concrete column", length=0.3))
    along_x, along_y = 50 + (100 * 0.4 + 0.3 * 80 * 0.5) * 4 / 82, 40 + (80 * 0.5 + 0.3 * 100 * 0.4) * 5 / 82
    assert [row[7] for row in shares(*walls, mass=(5, 4))] == pytest.approx([along_x, along_x, along_y, along_y, 0])
    assert flat(kw("KW_WALLS_CENTRE", walls, [2, 2, 2, 2, 0])) == pytest.approx([5, 4, 164])
    assert flat(kw("KW_WALLS_CENTRE", [wall(), wall("B", "y")], [2, 2])) == [""] * 3


def in_an_earthquake(fvk, vrd, lever, force, frd, steel, needed, room, moment):
    used = [9000 / vrd, 100 * force / frd, 100 * needed / room if needed else 0]
    return [
        "A",
        300,
        90,
        moment,
        fvk,
        vrd,
        used[0],
        lever,
        force,
        frd,
        used[1],
        steel,
        needed,
        used[2] or "",
        max(used),
    ]


@pytest.mark.parametrize(
    ("built", "options", "expected"),
    [
        (wall(), {}, (0.3, 240, 3.1, 350, 1395, 1, 7.5, 30, 620)),
        (wall(), {"steel": 9}, (0.3, 240, 3.1, 1150, 1395, 17, 17, 9, 3100)),
        (wall(t=0.1), {"steel": 99}, (0.5, 400 / 3, 3.1, 150, 465, -3, 3, 10, 0)),
        (wall(o=2), {}, (0.4, 160, 3.1, 350, 900, 1, 7.5, 30, 620)),
        (wall(o=2), {"net": False, "fvk": 0.5}, (0.5, 400, 3.1, 350, 1395, 1, 7.5, 30, 620)),
        (wall(area=1.204), {}, (0.3, 240, 3.1, 350, 1395, 1, 7.5, 30, 620)),
        (wall(kind="concrete"), {"as_masonry": True}, (0.3, 240, 3.1, 350, 1395, 1, 7.5, 30, 620)),
        (wall(), {"construction": "unreinforced"}, (0.3, 240, "", 300, 3240, "", "", 0, 60)),
        (wall(o=2), {"construction": "unreinforced"}, (0.2 + 0.4 / 1.5, 140, "", 300, 900, "", "", 0, 300)),
    ],
)
def test_a_masonry_wall_in_an_earthquake(built, options, expected):
    """Gotovac (2016) §5.3.2, and EN 1996-1-1 §6.2 without tie-columns. NEd = 300 kN and VEd = 90 kN."""
    assert seismic(built, expected[-1], **options) == pytest.approx(in_an_earthquake(*expected))


def test_a_concrete_wall_and_a_column_in_an_earthquake():
    small = ec2.VRdc(25, 275, 0, 100, 300e3, 0.04e6, 25 / 1.5) / 1000
    assert seismic(wall(kind="concrete", t=0.1, length=0.4), 0)[5] == pytest.approx(small)
    resistance = ec2.VRdc(25, 3875, 0, 300, 300e3, 0.9e6, 25 / 1.5) / 1000 * 3 / 4
    expected = in_an_earthquake("", resistance, 3.1, 350, 450 * 25 / 1.5, 1, 7.5, 30, 620)
    assert seismic(wall(kind="concrete", o=1), 620, "unreinforced") == pytest.approx(expected)
    assert seismic(wall(kind="concrete column", length=0.2), 0, beside=[wall("B")]) == ["A"] + [""] * 14


def test_a_wall_that_overturns_has_no_resistance():
    assert seismic(wall(), 601, "unreinforced", fvk=0.5)[5:11] == pytest.approx([0, 999, "", 300, 0, 999])
    effects, resistances = np.array([[0, 0.001, 0.4, 50], [0, 0, 0.5, 2]])
    assert list(in_plane.utilisation(effects, resistances)) == [0, 9.99, 0.8, 9.99]


def test_the_most_used_walls_come_first():
    assert kw("KW_HIGHEST", ["a", "b", "c"], [40, 114, 70], 2) == [["b", 114], ["c", 70]]
