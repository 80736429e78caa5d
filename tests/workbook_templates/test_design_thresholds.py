"""Every utilisation of the design, brought to 0.05% under and over its limit by inputs that are worked out by hand.

The formulas are those of EN 1992-1-1, EN 1996-3, EN 1998-1, Gotovac (2016) and Hetényi; none calls the engine. A case
gives inputs, by their keys, for one check of the `house` example. Cases that do not disturb each other share a round.
"""

import math

import numpy as np
import pytest

from tests.design_support import Designed
from tests.thresholds import Moved, either_side

pytestmark = pytest.mark.slow

FCD, FYD, FCTM, ECM = 25 / 1.5, 500 / 1.15, 0.3 * 25 ** (2 / 3), 22_000 * 3.3**0.3
FULLNESS, CENTRE = 17 / 21, 99 / 238  # Of the parabola and rectangle at 3.5‰.


def bar(diameter):
    return math.pi * diameter**2 / 400


def moment_of(steel, b, d):
    force = steel * FYD / 10
    return force * (d - CENTRE * force / (1000 * FULLNESS * b * FCD))


def least_shear(b, d):
    return 1000 * b * d * 0.035 * min(1 + math.sqrt(0.2 / d), 2) ** 1.5 * 5


def stirrups(spacing, d):
    return 2 * bar(8) / spacing * 0.9 * d * FYD / 10


# The slab: d = 0.145 m, and pd, pk and pqp = 12.18, 8.8 and 7.4 kN/m².


def slab(span=5, support=5, **inputs):
    given = {"own_m": [span, 1, support, 1, 1], "own_elastic": 0.3} | inputs
    return {f"slab_{key}": value for key, value in given.items()}


def cracked(steel):
    """The neutral axis and the lever arm of the cracked slab."""
    n = 200_000 / ECM * steel / 1e4
    x = math.sqrt(n * n + 2 * n * 0.145) - n
    return x, 0.145 - x / 3


def slab_redistribution(k):
    depth = (0.705 * k - 0.44) / 1.25
    moment = 1000 * FULLNESS * depth * (1 - CENTRE * depth) * 0.105**2 * FCD
    moved = [1.85, 1, 0.705, 1, 1]
    return "slab_ductile_used", slab(15, moment / 0.705, h=0.14, extra=[0, 15], redistribution=moved, own_v=30)


def slab_heaviest_mesh(k):
    return "slab_steel_used", slab(support=moment_of(7.85 * k, 1, 0.265), h=0.3, extra=[1, 0])


def slab_least_steel(k):
    return "slab_steel_used", slab(h=0.035 + 7.85e-4 * k / (0.26 * FCTM / 500), extra=[10, 0])


def slab_least_steel_of_weak_concrete(k):
    return "slab_steel_used", slab(h=0.035 + 7.85e-4 * k / 0.0013, extra=[10, 0]) | {"fck": 20}


def slab_concrete_stress(k):
    x, lever = cracked(7.85)
    return "slab_sigma_c_used", slab(support=k * 450 * 25 * x * lever / 2 * 12.18 / 7.4)


def slab_steel_stress(k):
    moment = k * 0.8 * 500 * 0.385 * cracked(3.85)[1] * 12.18 / 8.8
    return "slab_sigma_s_used", slab(10, moment, redistribution=[1.8, 1, 0.75, 1, 1])


def slab_deflection(k):
    """Uncracked, with the mesh of 2.26 cm²/m, φ = 2.5 and εcs = 0.4‰."""
    n = 200_000 / (ECM / 3.5) * 2.26e-4
    offset = 0.055 * 0.18 / (0.18 + n)
    inertia = 0.18**3 / 12 + n * 0.055 * offset
    shrinkage = 0.4 * n * offset / inertia * 4**2 / 8
    return "slab_deflection_used", slab(own_elastic=(k * 4000 / 250 - shrinkage) / (3.5 * 0.18**3 / 12 / inertia))


def slab_shear(k):
    return "slab_force_used", slab(extra=[0, (k * least_shear(1, 0.145) / (0.625 * 4) - 12.18) / 1.5])


# The beam: b = 0.25 m and d = 0.35 m.


def beam(**inputs):
    return {f"beam_{key}": value for key, value in ({"own_m": [5, 5], "own_v": 10} | inputs).items()}


def beam_most_steel(k):
    return "beam_most_used", beam(diameter=[40, 12], b=0.2, h=2 * bar(40) / (400 * 0.2 * k))


def beam_room(k):
    return "beam_room_used", beam(diameter=[12, 40], d1=(0.25 - 0.08 / k) / 2)


def beam_room_of_thin_bars(k):
    """Five bars of 12 mm, with 20 mm between them."""
    b = 0.1 + 4 * 0.032 / k
    return "beam_room_used", beam(b=b, own_m=[moment_of(4.5 * bar(12), b, 0.35), 5])


def beam_concrete_shear(k):
    """The weaker of its two layers counts: two bars of 12 mm."""
    strength = 0.12 * (1 + math.sqrt(0.2 / 0.35)) * (2 * bar(12) / 8.75 * 25) ** (1 / 3)
    shear = max(strength * 87.5, least_shear(0.25, 0.35))
    return "beam_force_used", beam(own_v=k * shear, stirrup=6, own_spacing=0.25, diameter=[12, 20])


def beam_stirrups(k):
    return "beam_force_used", beam(own_v=k * 2 * stirrups(0.15, 0.35), own_spacing=0.15, cot=2)


def beam_struts(k):
    return "beam_force_used", beam(own_v=k * 250 * 0.9 * 0.35 * 0.54 * FCD / 2, stirrup=12, own_spacing=0.05)


def beam_spacing(k):
    return "beam_spacing_used", beam(own_spacing=k * 0.75 * 0.35)


# The column: 0.25 × 0.25 m, with four bars of 14 mm at 0.05 m from its faces.

SQUASH = 62.5 * FCD + 4 * bar(14) * FYD / 10


def column(**inputs):
    return {f"column_{key}": value for key, value in inputs.items()}


def _bent(k, length, slender):
    """With the neutral axis at 0.1 m the far bars yield, and the near ones are at 350 MPa."""
    concrete, near, far = 25 * FULLNESS * FCD, 2 * bar(14) * 35, 2 * bar(14) * FYD / 10
    axial, resistance = concrete + near - far, concrete * (0.125 - 0.1 * CENTRE) + (near + far) * 0.075
    creep = 1 + 2 * (0.35 + 25 / 200 - length * math.sqrt(12) / 0.25 / 150)
    added = axial * (length / 400 + slender * creep * FYD / 200_000 / (0.45 * 0.2) * length**2 / 10)
    power = 1 + 0.5 * (axial / SQUASH - 0.1) / 0.6
    moment = ((k * resistance) ** power - max(added, 0.02 * axial) ** power) ** (1 / power)
    return "column_biaxial_used", column(n_ed=axial, l0=[length] * 2, first_order=[moment - added, 0])


def column_slender(k):
    """λ = 22.9, and λlim = 22.5."""
    return _bent(k, 1.65, True)


def column_stocky(k):
    """λ = 22.2."""
    return _bent(k, 1.6, False)


def column_least_steel(k):
    return "column_least_used", column(diameter=8, h=k * 4 * bar(8) / (0.002 * 2500))


def column_least_steel_for_its_load(k):
    return "column_least_used", column(diameter=8, b=0.3, h=0.3, l0=[1.2, 1.2], n_ed=k * 4 * bar(8) * FYD)


def column_most_steel(k):
    return "column_most_used", column(diameter=32, h=4 * bar(32) / (0.04 * 2500 * k))


def column_shear(k):
    return "column_force_used", column(v_ed=k * stirrups(0.1, 0.2), own_spacing=0.1)


def column_concrete_shear(k):
    strength = 0.12 * 2 * (2 * bar(14) / 5 * 25) ** (1 / 3) + 0.15 * 180 / 62.5
    return "column_force_used", column(v_ed=k * strength * 50, stirrup=6, own_spacing=0.14)


def column_spacing_by_bars(k):
    return "column_spacing_used", column(b=0.35, h=0.5, own_spacing=k * 20 * 0.014)


def column_spacing_by_width(k):
    return "column_spacing_used", column(h=0.5, own_spacing=k * 0.25)


def column_spacing_at_most(k):
    return "column_spacing_used", column(b=0.5, h=0.7, diameter=25, stirrup=12, own_spacing=k * 0.4)


# The strip under Z2: 10.5 m long, on springs of 20 MN/m³, with a stem of 4.5 kN/m.


def strip(point=0, width=0.6, depth=0.5, ng=600, **inputs):
    """All its load is even, but for a permanent `point` load at its middle."""
    loads = {"loads.start": [5.25, 5.25], "loads.end": [None, None], "loads.g": [point, 0], "loads.q": [0, 0]}
    footing = {"footings.width": {1: width}, "footings.own_ng": {1: ng}, "footings.own_nq": {1: 100}}
    own = {f"strip_{key}": value for key, value in (loads | inputs).items()}
    return own | footing | {"footing_depth": depth, "bearing": 500}


def even_stress(width=0.6, ng=600, factors=(1.35, 1.5)):
    return (factors[0] * (ng + 10.5 * (12.5 * width + 4.5)) + factors[1] * 100) / (10.5 * width)


def hetenyi():
    """At the middle, under 1 kN there: the soil's stress over its mean, and the moment."""
    wave = (12_000 / (4000 * ECM * 0.6 * 0.5**3 / 12)) ** 0.25
    ch, c, both = math.cosh(10.5 * wave), math.cos(10.5 * wave), math.sinh(10.5 * wave) + math.sin(10.5 * wave)
    return wave / 1.2 * (ch + c + 2) / both - 1 / 6.3, (ch - c) / both / (4 * wave)


def strip_soil(k):
    return "strip_soil_used", strip(100) | {"bearing": (even_stress() + 135 * hetenyi()[0]) / k}


def strip_settlement(k):
    settlement = (even_stress(factors=(1, 1)) + 100 * hetenyi()[0]) / 20
    return "strip_settlement_used", strip(100, allowed_settlement=settlement / k)


def strip_most_steel(k):
    return "strip_most_used", strip(width=0.3, depth=2 * bar(40) / (400 * 0.3 * k), diameter=[40, 40])


def strip_room(k):
    return "strip_room_used", strip(width=0.3, diameter=[40, 12], d1=(0.3 - 0.08 / k) / 2)


def strip_bending_across(k):
    moment = even_stress(2) * 0.85**2 / 2
    return "strip_across_used", strip(width=2, legs=4) | {"mu_limit": moment / (1000 * 0.45**2 * FCD * k)}


def strip_shear_across(k):
    stress = k * least_shear(1, 0.45) / (1.35 - 0.45)
    return "strip_shear_across_used", strip(width=3, legs=6, ng=(stress - even_stress(3, 0)) * 31.5 / 1.35)


def strip_shear(k):
    return "strip_force_used", strip(2 * k * stirrups(0.1, 0.45) / 1.35, own_spacing=0.1)


def strip_spacing(k):
    """By the least ratio of stirrups, 0.08·√fck/fyk."""
    return "strip_spacing_used", strip(own_spacing=k * 2 * bar(8) / 1e4 / (0.08 * 5 / 500 * 0.6))


def concrete_in_bending(k):
    """One μlim serves the three members."""
    point = k * 50 * 0.6 * 0.45**2 * FCD / (1.35 * hetenyi()[1])
    inputs = slab(support=k * 50 * 0.145**2 * FCD) | beam(own_m=[5, k * 50 * 0.25 * 0.35**2 * FCD]) | strip(point)
    return "slab_concrete_used beam_concrete_used strip_concrete_used", inputs | {"mu_limit": 0.05}


def footing(k):
    return "footings_used", strip() | {"bearing": even_stress() / k}


# The walls along x, Z1 to Z3. Without positions they share the earthquake by stiffness, times δ = 1.6.

FK = 0.45 * (10 * (1.10 + 0.05 * 38 / 50)) ** 0.7 * 10**0.3
THICKNESS, OPENINGS, FLOORS = np.array([0.3, 0.25, 0.3]), np.array([3.6, 2, 2.4]), np.array([13, 30, 13])
AREA = THICKNESS * (10 - OPENINGS)
NG = (6.8 + 7.44) * FLOORS + 58 * THICKNESS * (10 - 0.6 * OPENINGS)
AXIAL = NG + 0.3 * 2 * FLOORS
SHARES = 1.6 * THICKNESS * (1 - OPENINGS / 8.5) / (THICKNESS @ (1 - OPENINGS / 8.5))
LEVER = 0.8 * (10 - 0.25 / 2)


def shaken(shear=500, moment=2100, in_y=None):
    return {"walls.x": [None] * 6, "walls.y": [None] * 6, "own_shear": [shear, in_y], "own_moment": [moment]}


def wall_vertical(k):
    return "vertical_used", {"walls.phi": {1: (1.35 * NG[1] + 1.5 * 3 * 30) / (1000 * AREA[1] * FK / 2.2 * k)}}


def wall_shear(k):
    """γM in an earthquake is 2/3 of 2.2, but at least 1.5."""
    return "shear_used", shaken(k * min((300 * AREA + 0.4 * AXIAL) / 1.5 / SHARES))


def wall_shear_of_poor_masonry(k):
    """γM is 2/3 of 3, and open perpends halve fvk0."""
    shear = k * min((150 * AREA + 0.4 * AXIAL) / 2 / SHARES)
    return "shear_used", shaken(shear, in_y=100) | {"gamma_m": 3, "filled": "no"}


def _shear_at_its_limit(k, share, filled):
    """With units of 2 MPa the limit on fvk, a `share` of fb, governs in every wall."""
    shear = k * min(1000 * share * 2 * 1.138 * AREA / 1.5 / SHARES)
    return "shear_used", shaken(shear, in_y=100) | {"unit_strength": 2, "filled": filled}


def wall_shear_at_its_limit(k):
    return _shear_at_its_limit(k, 0.065, "yes")


def wall_shear_at_its_limit_with_open_perpends(k):
    return _shear_at_its_limit(k, 0.045, "no")


def wall_compression(k):
    resistance = 1000 * np.minimum(LEVER, 10 - OPENINGS) / 2 * THICKNESS * FK / 1.5
    return "compression_used", shaken(moment=min((k * resistance - AXIAL / 2) * LEVER / SHARES))


def wall_steel(k):
    return "tension_used", shaken(moment=min((k * 8.04 * 50 + AXIAL / 2) * LEVER / SHARES))


def wall_least_steel(k):
    return "tension_used", {"tie_steel": 0.01 * 25 * 30 / k}


# The base: 10.6 × 8.6 m, bearing on 34.2 m² of footings that weigh 684 kN with their stems.

WALLS = 10 * (0.3 * (36 - 0.6 * 9.6) + 0.25 * (18 - 0.6 * 3.8))
LEVELS = np.array([80 * (6.8 + 0.8 * 0.3 * 2) + 60 + WALLS * 2.9, 80 * 7.44 + 60 + WALLS * 1.4])
MEAN = (LEVELS.sum() + WALLS * 1.5 + 684) / 34.2


def base_uplift(k):
    return "base_uplift_used", {"base_own_m": [k * MEAN * 34.2 * 10.6 / 6, 0]}


def base_soil(k):
    """Under the computed moment: Sd = 1.5·1.2·2.5/2, and half of ag·S acts on the foundations."""
    shear = 2.25 * LEVELS.sum() / 9.81
    moment = shear * (LEVELS @ [3**2, 5.8**2]) / (LEVELS @ [3, 5.8]) + (shear + 684 * 0.9 / 9.81) * 1.1
    return "base_soil_used", {"bearing": (MEAN + 6 * moment / 34.2 * (1 / 8.6 + 0.3 / 10.6)) / k}


ROUNDS = [
    (slab_redistribution, beam_most_steel, column_slender, strip_soil, wall_vertical),
    (slab_heaviest_mesh, beam_room, column_stocky, strip_settlement, wall_shear),
    (slab_least_steel, beam_concrete_shear, column_least_steel, strip_most_steel, wall_shear_of_poor_masonry),
    (slab_concrete_stress, beam_stirrups, column_least_steel_for_its_load, strip_room, wall_compression),
    (slab_steel_stress, beam_struts, column_most_steel, strip_shear_across, wall_steel),
    (slab_deflection, beam_spacing, column_shear, strip_shear, wall_least_steel),
    (slab_shear, beam_room_of_thin_bars, column_concrete_shear, strip_spacing, wall_shear_at_its_limit),
    (concrete_in_bending, column_spacing_by_bars, wall_shear_at_its_limit_with_open_perpends),
    (strip_bending_across, column_spacing_by_width),
    (slab_least_steel_of_weak_concrete, column_spacing_at_most, base_uplift),
]

VERDICTS = {
    "slab": ("Slab", "Concrete slab"),
    "beam": ("Beam", "Concrete beam"),
    "column": ("Column", "Concrete column"),
    "strip": ("Strip", "Strip on springs"),
    "base": ("Base", "Whole base, overturning"),
    "footings": ("Footings", "Footings: soil stress"),
    "vertical": ("Vertical", "Walls: vertical load"),
    "shear": ("Seismic walls", "Walls: seismic shear"),
    "compression": ("Seismic walls", "Walls: compression zone"),
    "tension": ("Seismic walls", "Walls: tie-column steel"),
}
TABLES = {"footings": "footings", "vertical": "vertical", "shear": "in_plane", "tension": "in_plane"}


@pytest.fixture(scope="module")
def house():
    return Designed("house")


def cells(house, key):
    refs = house.work.cells[key]
    return [house.book[ref.sheet].cell(ref.row + n, ref.column) for ref in refs for n in range(ref.height)]


def moved(house, inputs):
    """A list fills a key's cells from the first; a dict, those with its numbers."""
    typed = {}
    for key, given in inputs.items():
        values = given if isinstance(given, dict) else dict(enumerate(given if isinstance(given, list) else [given]))
        typed |= {cells(house, key)[n]: float(v) if isinstance(v, float) else v for n, v in values.items()}
    return Moved(house, typed)


def numbers(house, book, key):
    return [book[cell] for cell in cells(house, key) if isinstance(book[cell], float)]


def assert_at_the_limit(house, book, key, k):
    check = key.split("_")[0]
    sheet, label = VERDICTS[check]
    assert max(numbers(house, book, key)) == pytest.approx(100 * k, rel=1e-6), key
    assert book.agrees(house.cell(sheet, label), k), key
    assert book.agrees(house.cell("Summary", label, "D"), k), key
    if check in TABLES:
        used = numbers(house, book, f"{TABLES[check]}.used")
        assert book.agrees(cells(house, f"{TABLES[check]}.verdict")[np.argmax(used)], k), key


@either_side
@pytest.mark.parametrize("cases", ROUNDS, ids=lambda cases: cases[0].__name__)
def test_a_verdict_turns_where_one_utilisation_passes_its_limit(house, cases, k):
    found = [case(k) for case in cases]
    book = moved(house, {key: value for _, inputs in found for key, value in inputs.items()})
    for key in " ".join(keys for keys, _ in found).split():
        assert_at_the_limit(house, book, key, k)


@either_side
def test_a_footing_and_a_crushed_column(house, k):
    """A column has no moment left at its squash load, so it fails on either side."""
    key, inputs = footing(k)
    book = moved(house, inputs | column(n_ed=k * SQUASH))
    assert_at_the_limit(house, book, key, k)
    assert numbers(house, book, "column_axial_used") == pytest.approx([100 * k])
    assert book[house.cell(*VERDICTS["column"])] == "✗ fails"


@either_side
def test_one_check_decides_the_summary_and_a_bar_is_added_where_the_steel_runs_out(house, k):
    """In the beam's span by calculation, and over its support by As,min. The soil is all that reaches a limit."""
    key, inputs = base_soil(k)
    depth = k * 3 * bar(8) / 1e4 / (0.26 * FCTM / 500 * 0.25)
    sizes = beam(h=depth + 0.05, diameter=[12, 8], own_m=[moment_of(k * 3 * bar(12), 0.25, depth), 1])
    light = {"footings.width": [0.5, 0.8, 0.5], "strip_loads.g": [100, 100]}
    book = moved(house, inputs | sizes | light)
    count = 3 if k < 1 else 4
    assert numbers(house, book, "beam_bar_count") == [count, count]
    assert numbers(house, book, "beam_steel_used") == pytest.approx([300 * k / count] * 2)
    assert_at_the_limit(house, book, key, k)
    assert book.agrees(house.cell("Summary", "All checks that are filled in"), k)
