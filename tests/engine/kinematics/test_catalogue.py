"""Every entry against moments or a free-body balance worked out here, without the solver."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics.activation import activate, check_case
from engine.kinematics.catalogue import Panel, Stress
from engine.seismic.building import Building


def alpha(entry, hinge=0.0):
    return activate(entry.case(hinge).chain).alpha0


def tan(degrees):
    return math.tan(math.radians(degrees))


def test_overturning_with_everything_at_each_hinge():
    lower = Panel(4, 0.6, 2, 2, 1, floor=50, arm=0.5, thrust=6, drop=1, tie=10)
    upper = Panel(3, 0.4, floor=30, arm=0.3, mass=20, thrust=2, tie=5)
    wall = c.Overturning(level=0, length=5, storeys=[lower, upper], strength=2)
    full, hole, top = 18 * 0.6 * 20, 18 * 0.6 * 4, 18 * 0.4 * 15
    n = full - hole + top + 80
    holding = (full - hole) * 0.3 + top * 0.2 + 25 + 9 - n * 2 * n / (3 * 2000 * 3) + 40 + 35 - 18 - 14
    assert alpha(wall) == pytest.approx(holding / ((full - hole) * 2 + top * 5.5 + 200 + 350))
    n = top + 30
    holding = top * 0.2 + 9 - n * n / (2 * 2000 * 5) + 15 - 6
    assert alpha(replace(wall, stress=Stress.BLOCK), 4) == pytest.approx(holding / (top * 1.5 + 150))
    assert c.hinge_heights(wall) == [0, 4]


@pytest.mark.parametrize("height", [2.0, 9.0])
def test_friction_and_its_critical_height(height):
    """Demšić and Sruk: α0 = b/h + s·μ·h/(3ρ·b·L), least at h = √(3L·ρ·b²/(s·μ))."""
    wall = c.Overturning(level=0, length=4, storeys=[Panel(height, 0.45)], cross_thickness=0.6, course=0.12)
    h = min(math.sqrt(3 * 4 * 2 * 0.45**2 / (0.6 * 0.4)), height)
    hinge = c.critical_hinge(wall)
    assert hinge == pytest.approx(height - h, abs=1e-3)
    assert alpha(wall, hinge) == pytest.approx(0.45 / h + 0.6 * 0.4 * h / (3 * 2 * 0.45 * 4))


@pytest.mark.parametrize("count", [1, 2])
def test_wedges(count):
    wall = c.Wedges(level=0, length=5, storeys=[Panel(3, 0.5)] * 2, wedges=count, angle=30, side_thickness=0.3)
    front, reach = 18 * 0.5 * 30, 6 * tan(30)
    wedge = count * 18 * 0.3 * reach * 3
    holding, turning = front * 0.25 + wedge * (0.5 + reach / 3), front * 3 + wedge * 4
    assert alpha(wall) == pytest.approx(holding / turning)
    for z in (3, 6):
        floor = count * 10 * z * tan(30)
        holding, turning = holding + floor * (0.5 + z * tan(30) / 2), turning + floor * z
    assert alpha(replace(wall, side_load=10)) == pytest.approx(holding / turning)


def test_corner():
    storey = Panel(3, 0.5, floor=12, arm=0.3, thrust=2, tie=4)
    corner = c.Corner(level=0, storeys=[storey], angle=30, side_angle=45, side_thickness=0.4)
    a = 3 * tan(30)
    parts = [
        (18 * 0.6, 0.25, 0.2, 1.5),
        (18 * 0.75 * a, 0.25, 0.4 + a / 3, 2),
        (18 * 1.8, 1.5, 0.2, 2),
        (12, 0.3, 0.3, 3),
    ]
    holding = sum(p * (x + y) / math.sqrt(2) for p, x, y, _ in parts) - 6 + 12 / math.sqrt(2)
    turning, n = sum(p * z for p, _, _, z in parts), sum(part[0] for part in parts)
    assert alpha(corner) == pytest.approx(holding / turning)
    crushed = replace(corner, strength=2, stress=Stress.BLOCK)
    assert alpha(crushed) == pytest.approx((holding - n * 2 / 3 * math.sqrt(n / 2000)) / turning)


@pytest.mark.parametrize("angle", [20, 45])
def test_diagonal(angle):
    """About the crack, the weight has the arm (t/2)·sin β, and the inertia a third of h·sin β."""
    assert alpha(c.Diagonal(level=0, length=8, storeys=[Panel(2.5, 0.4)] * 2, angle=angle)) == pytest.approx(0.6 / 5)


def test_strip():
    strip = c.Strip(level=0, length=10, storeys=[Panel(3, 0.4, floor=100, arm=0.3)], width=2, spread=45)
    middle, wings, floor = 7.2 * 6, 7.2 * 9, 80
    assert alpha(strip) == pytest.approx(
        ((middle + wings) * 0.2 + floor * 0.3) / (middle * 1.5 + wings * 2 + floor * 3)
    )


def test_vertical_bending_finds_its_hinge():
    """With N at mid-thickness, α0 = (t/h)·[2(1 + n)/u + n/(1 − u)], where u = h1/h and n = N/W."""
    n = 40 / (18 * 0.3 * 3.5)
    wall = c.VerticalBending(level=0, length=1, storeys=[Panel(3.5, 0.3, floor=40)])
    a, b = math.sqrt(2 * (1 + n)), math.sqrt(n)
    assert c.critical_hinge(wall) == pytest.approx(3.5 * a / (a + b), abs=1e-3)
    assert alpha(wall, c.critical_hinge(wall)) == pytest.approx(0.3 / 3.5 * (a + b) ** 2)


def test_vertical_bending_over_two_storeys():
    """Moments of the upper block about the middle hinge and of both about the base, without the top's reaction."""
    storeys = [Panel(4, 0.5, floor=30, arm=0.4, thrust=3, tie=7), Panel(3, 0.4, floor=20, arm=0.3)]
    lower, upper = [(36, 0.25, 2), (30, 0.4, 4)], [(21.6, 0.2, 5.5), (20, 0.3, 7)]
    holding = (sum(p * x for p, x, _ in lower + upper) + 4 * 4) / 7 + sum(p * (0.4 - x) for p, x, _ in upper) / 3
    turning = sum(p * z for p, _, z in lower + upper) / 7 - sum(p * (z - 4) for p, _, z in upper) / 3
    assert alpha(c.VerticalBending(level=0, length=1, storeys=storeys), 4) == pytest.approx(holding / turning)


def test_arching():
    """A three-hinged arch carries a spread load of 8·H·rise/L."""
    band = {"level": 0, "length": 6, "height": 1.2, "thickness": 0.4, "mass": 10, "thrust": 2}
    weight = 18 * 6 * 1.2 * 0.4 + 10
    free = c.Arching(**band, side_thickness=0.5, side_height=3, side_weight=60, tie=8)
    assert alpha(free) == pytest.approx((8 * (5 + 8) * 0.4 / 6 - 2) / weight)
    confined = c.ConfinedArching(**band, arch_strength=1.5)
    assert alpha(confined) == pytest.approx((1500 * (0.4 / 6) ** 2 * 6 * 1.2 - 2) / weight)


def test_gable_parapet_and_chimney():
    gable = c.Gable(level=0, length=8, height=4, thickness=0.3, eaves=1, top_load=5, thrust=1, tie=2, tie_height=2)
    low, high = 5.4 * 8, 5.4 * 12
    assert alpha(gable) == pytest.approx(((low + high + 5) * 0.15 - 4 + 4) / (low * 0.5 + high * 2 + 20))
    assert alpha(gable, 1) == pytest.approx(((high + 5) * 0.15 - 3 + 2) / (high + 15))
    assert alpha(c.Parapet(level=0, length=3, height=1.2, thickness=0.25)) == pytest.approx(0.25 / 1.2)
    chimney = c.Chimney(level=0, length=0.8, height=2, thickness=0.4, flue_area=0.06, top_load=1)
    assert alpha(chimney) == pytest.approx((36 * 0.26 + 1) * 0.2 / (36 * 0.26 + 2))


@given(st.floats(3, 15), st.floats(0, 3), st.floats(0, 1), st.floats(0, 1))
def test_the_closed_form_of_skreblin_and_sculac(slenderness, load, t1, t2):
    w = 18 * 0.5 * 0.5 * slenderness
    storeys = [Panel(0.5 * slenderness, 0.5, floor=load * w, arm=0.375, tie=t * w) for t in (t1, t2)]
    expected = 1 / (2 * slenderness) + (t1 + 2 * t2) / (2 + 3 * load)
    assert alpha(c.Overturning(level=0, length=1, storeys=storeys)) == pytest.approx(expected)


def test_an_upper_hinge_governs_where_its_demand_is_greater():
    building = Building(2.0, "B", 9, 3, period=0.3, unit_weight=20)
    wall = c.Overturning(level=0, length=4, storeys=[Panel(3, 0.8), Panel(3, 0.8), Panel(3, 0.2)])
    assert c.critical_hinge(wall, building) == 6
    check = check_case(c.in_building(wall, building).case(6), building)
    assert check.modal_mass == pytest.approx(20 * 4 * 3 * 0.2 / 9.81)


@pytest.mark.parametrize(
    ("make", "says"),
    [
        (lambda: Panel(3, 0.4, opening_width=1), "width, height and sill"),
        (lambda: Panel(3, 0.4, 1, 2.5, 1), "within the storey"),
        (lambda: Panel(3, 0.4, floor=1, arm=0.5), "rest on the wall"),
        (lambda: c.Overturning(level=0, length=1, storeys=[Panel(3, 0.4)] * 7), "1 to 6 storeys"),
        (lambda: c.Overturning(level=0, length=1, storeys=[Panel(3, 0.4, 1, 1, 1)]).case(), "narrower"),
        (lambda: c.Overturning(level=0, length=1, storeys=[Panel(3, 0.4)], strength=0.05).case(), "compressed"),
        (lambda: c.Diagonal(level=0, length=2, storeys=[Panel(3, 0.4)], angle=45).case(), "past the end"),
        (lambda: c.ConfinedArching(level=0, length=9, height=1, thickness=0.3, arch_strength=1).case(), "L/t"),
    ],
)
def test_impossible_dimensions_are_refused(make, says):
    with pytest.raises(InputError, match=says):
        make()
