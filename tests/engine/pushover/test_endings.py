"""What ends an analysis before the base shear has fallen by a fifth."""

from dataclasses import replace

import numpy as np
import pytest

from engine.model import Device, Diaphragm, Floor, Masonry, Measure, Opening, Settings, Span, Storey, Wall
from engine.pushover.analysis import Pushover
from engine.pushover.cases import CASES, Case, Outcome
from engine.pushover.frame import Frame
from engine.pushover.members import Kind
from tests.engine.pushover.boxes import FM, H, T, box, push
from workbook_templates.examples.herzegovina import HOUSE, STRENGTHENING


def with_weak_middle_wall(storey):
    """The outer walls rock until 4/3·0.008·(3/2)·3 m = 48 mm. The middle one fails in shear at 16 mm."""
    plain = box(2, 400, 0.3)
    return replace(
        plain,
        materials=[*plain.materials, Masonry("weak", 1500, 500, 4, 0.01, 0)],
        walls=[*plain.walls, Wall("M", 0, 1, 2, 1, 0.2, "weak", top_load=50)],
        storeys=[storey],
    )


@pytest.mark.parametrize(
    ("storey", "outcome", "ultimate"),
    [(Storey(H, Diaphragm.FLEXIBLE, 1e6), "WALL_LOST", 0.016), (Storey(H), "STRENGTH_LOST", 0.048)],
)
def test_under_a_flexible_floor_the_loss_of_one_wall_ends_the_push(storey, outcome, ultimate):
    result = push(with_weak_middle_wall(storey))
    assert result.displacement[-1] == pytest.approx(ultimate, rel=0.01)
    assert result.outcome.name == outcome


def test_a_pier_that_crushes_ends_the_push():
    """The tied spandrel passes the overturning on to a narrow pier that is nearly crushed by its load alone."""
    door, tie = Opening("", None, 4, 1, 0, 2), Measure(Device.TIE, "", None, 10, 500)
    building = replace(box(5.4, 2900, 0.3, measures=[tie], openings=[door]), settings=Settings(1, *[0.05] * 6))
    pushover = Pushover(Frame(building))
    result, crushing = pushover.run(Case()), 0.85 * FM * 0.4 * T
    shears = [0.0]
    for step in pushover.steps(pushover.frame.inertia(0, np.ones(1))):
        shears.append(step.state.shear)
        if step.state.response.forces[0, 1] >= crushing * (1 - 1e-9):
            break
    assert shears[-2] < result.shear.max() <= shears[-1]
    assert result.outcome.name == "PIER_CRUSHED"


def test_a_floor_that_only_shears_is_stopped_at_three_percent_of_the_height():
    building = replace(
        box(4, 300), storeys=[Storey(H, Diaphragm.FLEXIBLE, 20)], floors=[Floor(1, 0, 0, 4, 12, 5, Span.Y)]
    )
    result = push(building)
    assert (result.outcome, result.displacement[-1]) == (Outcome.FAR_ENOUGH, pytest.approx(0.03 * H))


def test_no_two_of_the_24_analyses_are_the_same():
    frame = Frame(HOUSE)
    pushover = Pushover(frame)
    assert len({round(pushover.run(case).shear.max(), 3) for case in CASES}) == 24
    _, x, y, mass = frame.masses.T
    for axis, across, width in ((0, y, 10.0), (1, x, 14.1)):
        # The work of the forces on a motion that grows across the plan is their lever arm.
        ramp = [np.concatenate([lines * (n == axis) for n, lines in enumerate(deck.lines)]) for deck in frame.decks]
        for side in (-1, 0, 1):
            arm = frame.inertia(axis, np.ones(2), 0.05 * side)[frame.inner :] @ np.concatenate(ramp)
            assert arm == pytest.approx(mass @ across / mass.sum() + 0.05 * side * width)


def test_with_the_default_drifts_two_spandrels_end_the_push_of_the_tied_house():
    """The manual's account of why ties lower α there."""
    house = replace(HOUSE, settings=Settings(bonded=True))
    frame = Frame(replace(house, measures=STRENGTHENING))
    before, after = push(house, CASES[19]), Pushover(frame).run(CASES[19])
    failed = [part.member.kind for part, at in zip(frame.parts, after.damage[2], strict=True) if np.isfinite(at)]
    assert failed == [Kind.SPANDREL] * 2
    assert after.shear[-1] > 1.5 * before.shear.max() and after.displacement[-1] < before.displacement[-1] / 3
