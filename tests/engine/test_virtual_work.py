"""The sums of Kuhar (2024) §4.1, and the capacity that follows from a curve, worked by hand."""

from dataclasses import astuple
from types import SimpleNamespace

import numpy as np
import pytest

from engine.codes.en1998_1_spectrum import SpectrumShape, damping_correction, design_ground_acceleration
from engine.guards import InputError
from engine.kinematics.nonlinear import Capacity, displacement_capacity
from engine.kinematics.virtual_work import activation_acceleration, sums_by_number, work_sums
from engine.loads.takedown import seismic_area_load
from engine.seismic.action import Edition, LimitState


def test_both_readings_of_the_mass_fraction():
    sums = work_sums([10, 20, 50], [1, 2, 0], [0.1, 0.2, 0.3])
    assert [sums.alpha0(), sums.alpha0(-5), sums.modal_mass] == pytest.approx([0.4, 0.3, 2500 / 90 / 9.81])
    assert [sums.mass_fraction(), sums.mass_fraction(True)] == pytest.approx([2500 / 90 / 80, 2500 / 90 / 30])


def test_the_sums_of_loads_that_name_their_mechanism():
    p, dx, dy = np.array([[10, 7, 20, 50], [1, 3, 2, 0], [0.1, 0.5, 0.2, 0.3]])
    found = np.array(astuple(sums_by_number(p, dx, dy, np.array([0, 1, 0, 0]), 2))).T
    assert found == pytest.approx(np.array([[80, 30, 50, 20, 90], [7, 7, 21, 3.5, 63]]))


def test_what_is_left_out_gives_no_strength():
    assert work_sums([10], [1]).alpha0() == 0
    assert activation_acceleration(0.1, 0.5) == pytest.approx(0.981 / 0.5 / 1.35)
    assert design_ground_acceleration(2) == 2


@pytest.mark.parametrize(
    ("attempt", "good", "bad"),
    [
        (lambda dx: work_sums([10, 10], [1, dx]), -0.999, -1),
        (lambda dx: work_sums([10], [dx]), 1e-9, 0),
        (lambda dx: work_sums([1e6, 1e6], [1, dx]), 1e-10 - 1, 1e-13 - 1),
        (lambda dy: work_sums([10, 10], [1, 1], dy), [1, 1], [1]),
        (lambda fraction: activation_acceleration(0.1, fraction), 1, 1.0001),
        (lambda confidence: activation_acceleration(0.1, 1, confidence), 1, 0.9999),
        (lambda psi: seismic_area_load(1, 0, 1, psi), 0, -0.0001),
        (lambda psi: seismic_area_load(1, 0, 1, psi), 1, 1.0001),
        (damping_correction, 0, -0.001),
        (damping_correction, 100, 100.001),
        (lambda tc: SpectrumShape(1, 0.2, tc, 2), 0.2, 0.199),
        (lambda tc: SpectrumShape(1, 0.2, tc, 2), 2, 2.001),
    ],
)
def test_the_limit_of_an_input(attempt, good, bad):
    attempt(good)
    with pytest.raises(InputError):
        attempt(bad)


def curve(d0, acceleration):
    return SimpleNamespace(d0=d0, unseating=9, tie_failure=9, at=lambda d: acceleration)


@pytest.mark.parametrize(("d0", "acceleration"), [(0, 1), (0.2, 0), (0.2, -0.1)])
def test_a_curve_without_room_or_resistance_has_no_capacity(d0, acceleration):
    assert displacement_capacity(curve(d0, acceleration), Edition.NTC_2018) == Capacity(0, 0, 0, None)


def test_the_older_edition_has_no_limit_state_of_collapse():
    with pytest.raises(InputError, match="no collapse limit state"):
        displacement_capacity(curve(0.2, 1), Edition.NTC_2008, LimitState.SLC)
