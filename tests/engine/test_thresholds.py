"""The engine's verdicts, 0.05% either side of thresholds that are worked out by hand. `k` is demand over capacity."""

import math
from dataclasses import replace

import pytest

from engine.checks.verdict import Verdict
from engine.codes.en1998_1_spectrum import spectrum_shape
from engine.codes.en1998_3 import LimitState
from engine.kinematics.chain import Case, Chain, Joint, JointKind, Load
from engine.kinematics.linear import linear_check
from engine.kinematics.nonlinear import nonlinear_check
from engine.pushover.curve import capacity_curve
from engine.pushover.n2 import System
from engine.seismic.action import Action, floor_amplification
from engine.seismic.building import Building
from tests.thresholds import either_side

SITE = Building(1.0, "C", 9, 3, period=0.3)
PSI_GAMMA = 6 / 9 * 9 / 7
BLOCK = Chain([Joint(JointKind.HINGE, 1, (0, 0, 0))], [Load("G", 100, (0.2, 0, 2))])


def test_only_a_complete_check_that_holds_passes():
    found = [Verdict.of(holds, complete) for holds in (False, True) for complete in (False, True)]
    assert [*found, Verdict.of(True)] == ["fails", "fails", "incomplete", "passes", "passes"]
    groups = (found, found[:1:-1], found[3:], [])
    assert [Verdict.worst(group) for group in groups] == ["fails", "incomplete", "passes", "incomplete"]


@either_side
@pytest.mark.parametrize(("z", "demand"), [(0, 1.15 / 2), (6, 2.5 * 1.15 * PSI_GAMMA / 2)], ids=["ground", "height"])
def test_the_linear_check(z, demand, k):
    found = linear_check([100], [2], [0.2], z, replace(SITE, ag=k * 0.1 * 9.81 / 1.35 / demand))
    assert [found.ratio, found.damage_ratio] == pytest.approx([1 / k, 0.5 / k])
    assert found.passes == (k < 1)


@either_side
@pytest.mark.parametrize("z", [0, 6], ids=["ground", "height"])
def test_the_nonlinear_check(z, k):
    """Demšić and Sruk (2021): du = 0.4·0.2 m, and the secant at 0.4·du of a block whose weight turns on a circle."""
    secant = 9.81 / 1.35 * math.tan(math.asin((0.2 - 0.032) / math.hypot(0.2, 2)))
    period = 2 * math.pi * math.sqrt(0.032 / secant)
    r = period / 0.3
    ground = 2.5 * 1.15 * 0.6 / period * 0.032 / secant
    height = 2.5 * 1.15 * (0.3 / 2 / math.pi) ** 2 * PSI_GAMMA * r**2 / math.sqrt((1 - r) ** 2 + 0.02 * r)
    tall = replace(SITE, tc=0.3) if z else SITE  # A shorter plateau lets the demand at height govern.
    found = nonlinear_check(Case(BLOCK, z), replace(tall, ag=k * 0.08 / (height if z else ground)))
    assert found.ratio == pytest.approx(1 / k, rel=1e-4)


@either_side
@pytest.mark.parametrize(("state", "ductility"), [("DL", 1), ("SD", 3), ("NC", 4)])
def test_n2(state, ductility, k):
    """EN 1998-1 annex B on the plateau, for a curve that yields at 10 mm and ends at 40 mm."""
    q = 1 + (ductility - 1) * 2 * math.pi * math.sqrt(150 * 0.01 / 1000) / 0.5
    system = System(capacity_curve([0, 0.01, 0.04], [0, 1000, 1000]), 150, 1.2)
    found = system.check(LimitState[state], Action(k * q * 1000 / (1.2 * 150 * 3), spectrum_shape("B")))
    assert found.alpha == pytest.approx(1 / k)
    assert (found.target <= found.capacity) == (k < 1)


@pytest.mark.parametrize(("period", "off"), [(0.1, 0.75**1.6), (0.3, 0.25**1.6), (0.66, 0.2**1.2), (1.65, 2**1.2)])
def test_both_flanks_of_the_floor_spectrum(period, off):
    """Circolare 2019 (C7.2.5) and (C7.2.6), with T1 = 0.5 s."""
    peak = 1.1 / math.sqrt(0.05)
    assert floor_amplification(period, 0.5, 5) == pytest.approx(peak / (1 + (peak - 1) * off))
