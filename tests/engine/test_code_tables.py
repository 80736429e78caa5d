"""Every entry of the codes' tables. Each test names its source; "from memory" means that no text was at hand.

The ground types of both spectra are compared with streng in `design/test_actions.py`.
"""

import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as ec2

from engine.codes.en1998_1_spectrum import damping_correction, scale_to_return_period
from engine.codes.en1998_3 import BENDING_DRIFT, NEAR_COLLAPSE, SHEAR_DRIFT
from engine.codes.ntc import italian_shape
from engine.concrete import bending, materials
from engine.concrete.plate import Edge, Panel
from engine.guards import InputError
from engine.kinematics.mending import bar_diameter
from engine.kinematics.nonlinear import Degradation, trilinear
from engine.loads import climate, floors
from engine.masonry import vertical
from engine.masonry.simple_building import least_wall_area
from engine.masonry.strength import Mortar, Unit, shape_factor, tabulated
from engine.masonry.walls import Construction
from engine.seismic.design_spectrum import behaviour_factor


def read(table):
    """Rows of a name, a colon and numbers. A dash is no value."""
    rows = (line.split(":") for line in table.strip().splitlines())
    return {name.strip(): [None if word == "-" else float(word) for word in words.split()] for name, words in rows}


@pytest.mark.parametrize(
    ("soil", "ss", "cc"),
    [
        ("A", lambda x: 1, 1),
        ("B", lambda x: np.clip(1.40 - 0.40 * x, 1.00, 1.20), 1.10 * 0.32**-0.20),
        ("C", lambda x: np.clip(1.70 - 0.60 * x, 1.00, 1.50), 1.05 * 0.32**-0.33),
        ("D", lambda x: np.clip(2.40 - 1.50 * x, 0.90, 1.80), 1.25 * 0.32**-0.50),
        ("E", lambda x: np.clip(2.00 - 1.10 * x, 1.00, 1.60), 1.15 * 0.32**-0.40),
    ],
)
def test_the_italian_ground_spectrum(soil, ss, cc):
    """NTC 2018 tables 3.2.IV and 3.2.V and (3.2.5) to (3.2.7), as sinmar123/ntc2018-markdown transcribes them."""
    for share in (0.05, 0.25, 0.3, 0.55):
        for topography, st in {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}.items():
            shape = italian_shape(share * 9.81, 2.4, 0.32, soil, topography)
            expected = [ss(2.4 * share) * st, cc * 0.32 / 3, cc * 0.32, 4.0 * share + 1.6, 2.4]
            assert [shape.soil_factor, shape.tb, shape.tc, shape.td, shape.amplification] == pytest.approx(expected)


def test_damping_and_return_periods():
    """η: NTC 2018 (3.2.4). The exponent 3 of EN 1998-1 §2.1(4) is from memory."""
    assert damping_correction([0, 5, 15, 100]) == pytest.approx([math.sqrt(2), 1, math.sqrt(0.5), 0.55])
    assert [scale_to_return_period(2, 8 * 475), scale_to_return_period(2, 4 * 475, 2)] == pytest.approx([4, 4])


def test_the_shape_factors():
    """EN 772-1 annex A, from Gotovac (2016) table 1.3: by height, for widths of 50 to 250 mm."""
    table = """
        50: 0.85 0.75 0.70
        65: 0.95 0.85 0.75 0.70 0.65
        100: 1.15 1.00 0.90 0.80 0.75
        150: 1.30 1.20 1.10 1.00 0.95
        200: 1.45 1.35 1.25 1.15 1.10
        250: 1.55 1.45 1.35 1.25 1.15"""
    for height, row in read(table).items():
        assert [shape_factor(float(height), 50 * (n + 1)) for n in range(len(row))] == pytest.approx(row)
    between = [shape_factor(*size) for size in ((57.5, 75), (225, 225))]
    assert between == pytest.approx([(0.85 + 0.75 + 0.95 + 0.85) / 4, (1.15 + 1.10 + 1.25 + 1.15) / 4])


def test_k_of_masonry():
    """EN 1996-1-1 table 3.3, from Gotovac (2016) table 1.5: general, thin-layer and the two lightweight mortars."""
    table = read("""
        clay 1: 0.55 0.75 0.30 0.40
        clay 2: 0.45 0.70 0.25 0.30
        clay 3: 0.35 0.50 0.20 0.25
        clay 4: 0.35 0.35 0.20 0.25
        calcium silicate 1: 0.55 0.80 - -
        calcium silicate 2: 0.45 0.65 - -
        aggregate concrete 1: 0.55 0.80 0.45 0.45
        aggregate concrete 2: 0.45 0.65 0.45 0.45
        aggregate concrete 3: 0.40 0.50 - -
        aggregate concrete 4: 0.35 - - -
        aerated concrete 1: 0.55 0.80 0.45 0.45
        manufactured stone 1: 0.45 0.75 - -
        natural stone 1: 0.45 - - -""")
    for unit in Unit:
        for group in (1, 2, 3, 4):
            row = table.get(f"{unit.text.en} {group}", [None] * 4)
            assert [tabulated(unit, group, mortar, 10, 10).k for mortar in Mortar] == row
            along = [tabulated(unit, group, mortar, 10, 10, long_joint=True).k for mortar in Mortar]
            assert along == [row[0] and 0.8 * row[0], None, None, None]


def test_the_exponents_and_limits_of_fk():
    """EN 1996-1-1 §3.6.1.2, from Gotovac (2016) §1.3.1; which mortar has which limit on fm is from memory."""
    found = [tabulated(Unit.CLAY, 1, mortar, 99, 99) for mortar in Mortar]
    expected = [(0.7, 0.3, 75, 20), (0.85, 0, 50, 20), (0.7, 0.3, 75, 10), (0.7, 0.3, 75, 10)]
    assert [(row.alpha, row.beta, row.fb, row.fm) for row in found] == expected
    assert [tabulated(Unit.CLAY, group, Mortar.THIN, 9, 9).alpha for group in (1, 2, 3, 4)] == [0.85, 0.7, 0.7, 0.85]
    assert tabulated(Unit.CONCRETE, 2, Mortar.THIN, 9, 9).alpha == 0.85


def test_the_initial_shear_strengths():
    """EN 1996-1-1 table 3.4: M1–M2, M2.5–M9, M10–M20, thin layer, lightweight.

    From Gotovac (2016) table 1.6, but for lightweight mortar and clay in thin layers, which are from memory. Aerated
    concrete and stone share their rows with aggregate concrete, and are read as the lower.
    """
    table = """
        clay: 0.10 0.20 0.30 0.30 0.15
        calcium silicate: 0.10 0.15 0.20 0.40 0.15
        aggregate concrete: 0.10 0.15 0.20 0.30 0.15
        aerated concrete: 0.10 0.15 0.15 0.30 0.15
        manufactured stone: 0.10 0.10 0.10 0.30 0.15
        natural stone: 0.10 0.10 0.10 0.30 0.15"""
    for name, (weak, middle, strong, thin, light) in read(table).items():
        general = [tabulated(Unit.find(name), 1, Mortar.GENERAL, 10, fm).fvk0 for fm in (1, 2.499, 2.5, 9.999, 10)]
        assert general == [weak, weak, middle, middle, strong]
        assert [tabulated(Unit.find(name), 1, mortar, 10, 10).fvk0 for mortar in Mortar][1:] == [thin, light, light]


def test_the_flexural_strengths():
    """fxk1 and fxk2 for fm < 5, fm ≥ 5, thin-layer and lightweight mortar, from Gotovac (2016) tables 1.7 and 1.8.

    For aerated concrete under 400 kg/m³ she prints an fxk2 of 0.40 at fm ≥ 5; the 0.20 here is from memory.
    """
    table = """
        clay: 0.10 0.20  0.10 0.40  0.15 0.15  0.10 0.10
        calcium silicate: 0.05 0.20  0.10 0.40  0.20 0.30  - -
        aggregate concrete: 0.05 0.20  0.10 0.40  0.20 0.30  - -
        aerated concrete: 0.05 0.20  0.10 0.20  0.15 0.20  0.10 0.15
        manufactured stone: 0.05 0.20  0.10 0.40  - -  - -
        natural stone: 0.05 0.20  0.10 0.40  0.15 0.15  - -"""
    mortars = [(Mortar.GENERAL, 4.999), (Mortar.GENERAL, 5), (Mortar.THIN, 5), (Mortar.LIGHT_800, 5)]
    for name, row in read(table).items():
        found = [tabulated(Unit.find(name), 1, mortar, 10, fm) for mortar, fm in [*mortars, (Mortar.THIN, 4.999)]]
        assert [value for each in found for value in (each.fxk1, each.fxk2)] == [*row, None, None]


def test_the_least_wall_areas_of_simple_buildings():
    """EN 1998-1 table 9.3, from memory: by storeys, for ag·S up to 0.07, 0.10, 0.15 and 0.20 of k·g.

    A lower building than the table lists takes its first row.
    """
    table = """
        unreinforced 1: 2.0 2.0 3.5 -
        unreinforced 2: 2.0 2.5 5.0 -
        unreinforced 3: 3.0 5.0 - -
        unreinforced 4: 5.0 - - -
        unreinforced 5: - - - -
        confined 1: 2.0 2.5 3.0 3.5
        confined 2: 2.0 2.5 3.0 3.5
        confined 3: 2.0 3.0 4.0 -
        confined 4: 4.0 5.0 - -
        confined 5: 6.0 - - -
        confined 6: - - - -
        reinforced 1: 2.0 2.0 2.0 3.5
        reinforced 2: 2.0 2.0 2.0 3.5
        reinforced 3: 2.0 2.0 3.0 5.0
        reinforced 4: 3.0 4.0 5.0 -
        reinforced 5: 4.0 5.0 - -
        reinforced 6: - - - -"""
    for name, row in read(table).items():
        kind, storeys = name.split()
        for k, beyond, expected in ((1, 1, row), (2, 1, row), (1.3, 1.0005, [*row[1:], None])):
            limits = beyond * k * 9.81 * np.array([0.07, 0.10, 0.15, 0.20])
            assert [least_wall_area(Construction.find(kind), int(storeys), a, k) for a in limits] == expected


@pytest.mark.parametrize(
    ("kind", "low", "high"), [("unreinforced", 1.5, 2.5), ("confined", 2, 3), ("reinforced", 2.5, 3)]
)
def test_the_behaviour_factors(kind, low, high):
    """EN 1998-1 table 9.1, from Gotovac (2016) table 4.4."""
    built = Construction.find(kind)
    assert [behaviour_factor(built, own) for own in (None, 1, high)] == [low, 1, high]
    for own in (0.999, high + 0.001):
        with pytest.raises(InputError, match="between"):
            behaviour_factor(built, own)


def test_dohertys_curve():
    """d1/d0 and d2/d0 as Demšić and Sruk (2021) print them."""
    found = np.array([trilinear(3, 2, state) for state in Degradation])
    assert found / [2, 2, 3] == pytest.approx(np.array([[0.06, 0.28, 0.72], [0.13, 0.40, 0.60], [0.20, 0.50, 0.50]]))


def test_the_drift_limits_of_a_pier():
    """Kožul et al. (1); the 4/3 of EN 1998-3 C.4 is from memory."""
    assert [SHEAR_DRIFT, BENDING_DRIFT, NEAR_COLLAPSE] == [0.004, 0.008, 4 / 3]


@pytest.mark.parametrize("fck", [12, 16, 20, 25, 30, 35, 40, 45, 50])
def test_the_classes_of_concrete(fck):
    """EN 1992-1-1 table 3.1, from structuralcodes."""
    ours = [materials.tensile_strength(fck), materials.secant_modulus(fck)]
    assert ours == pytest.approx([ec2.fctm(fck), ec2.Ecm(ec2.fcm(fck))])
    assert pytest.approx([ec2.eps_c2(fck), ec2.eps_cu2(fck)]) == [materials.PEAK_STRAIN, materials.ULTIMATE_STRAIN]


def test_the_greatest_depth_of_the_neutral_axis():
    """x/d = 0.45 of EN 1992-1-1 §5.6.3, from memory. The stress block fills 17/21, with its centre at 99/238."""
    lever = 1 - 99 / 238 * 0.45
    assert [*bending.neutral_axis(0.5), bending.LIMIT_MOMENT] == pytest.approx([0.45, lever, 17 / 21 * 0.45 * lever])


def test_each_mesh_is_chosen_up_to_its_own_area():
    """The usual Q and R meshes, from memory, by their bars and spacing in mm."""
    made = [
        (5, 150),
        (6, 150),
        (6, 125),
        (7, 150),
        (6, 100),
        (8, 150),
        (7, 100),
        (9, 150),
        (8, 100),
        (9, 100),
        (10, 100),
    ]
    areas = [round(250 * math.pi * diameter**2 / spacing) for diameter, spacing in made]
    for change, expected in ((-0.001, areas), (0.001, [*areas[1:], areas[-1]])):
        assert [materials.lightest_mesh(area / 100 + change) for area in areas] == expected


def test_each_tie_bar_is_chosen_up_to_its_own_strength():
    """The usual diameters of round bars, from memory."""
    bars = [12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40]
    for k, expected in ((0.9995, bars), (1.0005, [*bars[1:], 41])):
        assert [bar_diameter(k * 0.235 * math.pi * bar**2 / 4, 235) for bar in bars] == expected


def test_the_coefficients_of_a_clamped_plate():
    """Timoshenko and Woinowsky-Krieger, table 35, from memory: ν = 0.3 and ly/lx = 1.5."""
    found = Panel(2, 3, (Edge.FIXED,) * 4, 0.3).effects()
    moments = [found.sagging_x / 4, found.sagging_y / 4, found.hogging_x / 4, found.hogging_y / 4]
    assert [*moments, found.deflection / 16] == pytest.approx([0.0368, 0.0203, 0.0757, 0.0570, 0.00220], rel=0.04)


def test_imposed_loads():
    """From memory: qk of EN 1991-1-1 tables 6.2, 6.4 and 6.10, ψ2 of EN 1990 table A1.1, φ of EN 1998-1 table 4.2.

    Offices have the upper end of the table's 2 to 3 kN/m², and roofs are not asked for φ.
    """
    table = """
        A: 2.0 0.3 0.8
        B: 3.0 0.3 0.8
        C1: 3.0 0.6 0.8
        C2: 4.0 0.6 0.8
        C3: 5.0 0.6 0.8
        D1: 4.0 0.6 1.0
        D2: 5.0 0.6 1.0
        E1: 7.5 0.8 1.0
        H: 0.4 0.0 1.0"""
    assert {use.name: [*floors.IMPOSED[use], floors.mass_share(use)] for use in floors.Use} == read(table)


def test_the_partial_factors_of_loads():
    """EN 1990 table A1.2(B), as in Gotovac (2016) §5.2."""
    loading = vertical.Loading(1, 1, 1)
    assert (loading.gamma_g, loading.gamma_q) == (1.35, 1.5)


def test_terrain_and_snow():
    """From memory: z0 and zmin of EN 1991-1-4 table 4.1 in (4.4) to (4.8), and μ1 of EN 1991-1-3 table 5.2."""
    for name, (z0, lowest) in read("0: 0.003 1 \n I: 0.01 1 \n II: 0.05 2 \n III: 0.3 5 \n IV: 1.0 10").items():
        for height in (0.01, 12, 200):
            log = math.log(max(height, lowest) / z0)
            roughness = 0.19 * (z0 / 0.05) ** 0.07 * log
            assert climate.exposure_factor(height, climate.Terrain(name)) == pytest.approx(roughness**2 * (1 + 7 / log))
    assert [climate.snow_shape(pitch) for pitch in (0, 30, 36, 60, 90)] == pytest.approx([0.8, 0.8, 0.64, 0, 0])
