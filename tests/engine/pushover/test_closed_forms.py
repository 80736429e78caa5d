"""Strengths, stiffnesses and drifts of small buildings against their closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine.model import (
    Device,
    Diaphragm,
    Floor,
    Measure,
    Opening,
    Settings,
    Span,
    Storey,
    Wall,
)
from engine.pushover.analysis import Pushover
from engine.pushover.cases import CASES, Case, Outcome
from engine.pushover.frame import Frame
from tests.engine.pushover.boxes import FM, E, G, H, T, box, push


def cantilever(length):
    return 1 / (H**3 / (3 * E * T * length**3 / 12) + 1.2 * H / (G * T * length))


def moment(length, axial):
    return axial * length / 2 * (1 - axial / (0.85 * FM * length * T))


def cracking(length, axial, tau0):
    return length * T * 1500 * tau0 / min(max(H / length, 1), 1.5) * math.sqrt(1 + axial / (1500 * tau0 * length * T))


@pytest.mark.parametrize(
    ("building", "strength", "drift", "mode"),
    [
        (box(2, 200), moment(2, 200) / H, 0.008 * H / 2, 0),
        (box(4, 600, 0.03), cracking(4, 600, 0.03), 0.004, 1),
        (box(4, 600, 0.3, fv0=0.05), (1.5 * 50 * 4 * T + 0.4 * 600) / (1 + 3 * 50 * T * H / 600), 0.004, 1),
    ],
    ids=["rocking", "cracking", "sliding"],
)
def test_a_single_pier(building, strength, drift, mode):
    result = push(building)
    assert result.outcome is Outcome.STRENGTH_LOST
    assert result.shear[1] / result.displacement[1] == pytest.approx(2 * cantilever(building.walls[0].length), rel=1e-5)
    assert result.shear.max() == pytest.approx(2 * strength, rel=1e-4)
    assert result.displacement[-1] == pytest.approx(4 / 3 * drift * H, rel=0.01)
    assert result.shear[-1] == pytest.approx(0, abs=0.01)
    assert list(np.isfinite(result.damage[:, 0])) == [mode == 0, mode == 1, True]


def test_the_confidence_factor_and_cracking_and_the_greatest_drift():
    result = push(replace(box(2, 200), confidence_factor=1.35, settings=Settings()))
    assert result.shear[1] / result.displacement[1] == pytest.approx(cantilever(2), rel=1e-5)
    assert result.shear.max() == pytest.approx(2 * moment(2, 200 * 1.35) / 1.35 / H, rel=1e-4)
    assert result.displacement[-1] == pytest.approx(4 / 3 * 0.008 * H, rel=0.01)


@pytest.mark.parametrize("case", CASES[:8], ids=str)
def test_two_storeys_overturn_at_the_lever_arm_of_the_pattern(case):
    building = replace(box(3, 0, 0.3, storeys=2), floors=[Floor(n, 0, 0, 3, 3, 40, Span.BOTH) for n in (1, 2)])
    result = push(building, case)
    assert result.shear.max() == pytest.approx(2 * moment(3, 180) / (H * (5 / 3 if case.by_height else 1.5)), rel=1e-4)
    assert (result.mass * 9.81, result.gamma) == pytest.approx((540, 1.2) if case.by_height else (720, 1))


@pytest.mark.parametrize("side", [1, -1])
def test_eccentricity_twists_the_floor(side):
    frame = Frame(box(4, 300))
    step = next(Pushover(frame).steps(frame.inertia(0, np.ones(1), 0.05 * side)))
    shares = 2 * step.state.response.forces[1] / H / step.state.shear
    assert shares == pytest.approx([0.5 - 0.025 * side, 0.5 + 0.025 * side, 0.025 * side, -0.025 * side], abs=1e-5)


@pytest.mark.parametrize("floor", [Storey(H), Storey(H, Diaphragm.FLEXIBLE, 1e10)])
def test_a_square_turned_in_plan_is_as_stiff(floor):
    corners = [(math.sqrt(8) * math.cos(a), math.sqrt(8) * math.sin(a)) for a in 0.5 + np.pi / 2 * np.arange(5)]
    walls = [Wall(str(n), *corners[n], *corners[n + 1], T, "m", top_load=50) for n in range(4)]
    result = push(replace(box(4, 0), storeys=[floor], walls=walls, floors=[Floor(1, -2.4, -2.4, 2.4, 2.4, 0, Span.X)]))
    assert result.shear[1] / result.displacement[1] == pytest.approx(2 * cantilever(4), rel=1e-3)


@pytest.mark.parametrize("stiffness", [100, 20_000, 1e9])
def test_a_flexible_floor_passes_load_from_the_middle_wall(stiffness):
    plain = box(4, 0)
    walls = [*plain.walls, Wall("M", 0, 2, 4, 2, T, "m")]
    floor = Storey(H, Diaphragm.FLEXIBLE, stiffness)
    result = push(replace(plain, walls=walls, storeys=[floor], floors=[Floor(1, 0, 0, 4, 4, 100, Span.Y)]))
    wall, spring = cantilever(4), stiffness * 4 / 2
    outer, middle = np.linalg.solve([[wall + spring, -spring], [-2 * spring, wall + 2 * spring]], [0.25, 0.5])
    assert result.displacement[1] / result.shear[1] == pytest.approx((outer + middle) / 2, rel=1e-4)


def test_tie_columns_bend_the_pier_as_a_reinforced_section():
    columns = Measure(Device.TIE_COLUMNS, "", None, 2, 500, 0, 0.25, 0.2, 25)
    block = (200 + 100) / (0.85 * FM * T)
    strength = 300 * (1 - block / 2) + 100 * 0.9
    assert push(box(2, 200, 0.3, measures=[columns])).shear.max() == pytest.approx(2 * strength / H, rel=1e-4)


def test_diagonals_add_their_yield_force_and_press_the_pier():
    building = box(4, 600, 0.02, measures=[Measure(Device.DIAGONALS, "", None, 2, 200, 10)])
    pushover = Pushover(Frame(building))
    assert pushover.settled.state.response.forces[0, :3] == pytest.approx([600 + 2 * 10 * 0.6, -10, -10], rel=1e-5)
    result = pushover.run(Case())
    assert result.shear.max() == pytest.approx(2 * (cracking(4, 600 + 40 * 0.6, 0.02) + 40 * 0.8), rel=1e-4)
    assert result.shear[-1] == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(
    ("measure", "door", "coupling"),
    [
        (None, 2.2, 0),
        (Measure(Device.TIE, "", None, 1, 300), 2.2, 2 * 30 * 0.4 * (1 - 30 / (0.85 * 2000 * 0.8 * T))),
        (Measure(Device.TIE, "", None, 10, 500, 30), 2.2, 0.8 * T * 300 * math.sqrt(1 + 30 / (450 * 0.8 * T))),
        (Measure(Device.RING_BEAM, "", None, 2, 500, 0, 0.4, 0.2, 25), H, 2 * 50 * 0.12),
    ],
    ids=["untied", "tie, bending", "prestressed tie, shear", "ring beam"],
)
def test_two_coupled_piers_overturn_with_their_changed_axial_forces(measure, door, coupling):
    """The beam over a door 1 m wide carries the shear `coupling` between piers whose axes are 3 m apart."""
    building = box(5, 600, 0.3, measures=[measure] if measure else [], openings=[Opening("", None, 2, 1, 0, door)])
    result = push(replace(building, settings=Settings(1.0, *[0.05] * 6)))
    resisting = moment(2, 300 + coupling) + moment(2, 300 - coupling) + 3 * coupling
    assert result.shear.max() == pytest.approx(2 * resisting / H, rel=1e-4)
    # The beam turns three times as far as the piers. Its loss ends the push if it carried a fifth of the moment.
    lost = 2 * moment(2, 300) < 0.8 * resisting
    assert result.outcome is (Outcome.STRENGTH_LOST if lost else Outcome.FAR_ENOUGH)
    assert result.displacement[-1] == pytest.approx(0.05 * 4 / 3 * H / 3 if lost else 0.03 * H, rel=0.02)


def test_bonded_walls_share_the_floor_load():
    plain = box(4, 0)
    building = replace(plain, floors=[Floor(1, 0, 0, 4, 4, 20, Span.Y)], settings=Settings(1, bonded=True))
    pier, joints = E * 4 * T / H, 2 * G * T * H / 4
    passed = 160 / (2 + pier / joints)
    axial = Pushover(Frame(building)).settled.state.response.forces[0, :4]
    assert axial == pytest.approx([160 - passed, 160 - passed, passed, passed], rel=1e-4)
