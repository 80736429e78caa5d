"""The confidence factor divides every strength of the frame's masonry, and the friction."""

import math
from dataclasses import replace

import pytest

from engine.model import Settings
from tests.engine.pushover.boxes import H, T, box, push

CF, AREA = 1.35, 4 * T


def cracking(tension):
    return tension * math.sqrt(1 + 600 / tension)


def sliding(cohesion, friction):
    return (1.5 * cohesion * AREA + friction * 600) / (1 + 3 * cohesion * T * H / 600)


@pytest.mark.parametrize(
    ("building", "strength"),
    [
        (box(4, 600, 0.03), cracking(45 / CF * AREA)),
        (box(4, 600, 0.3, fv0=0.05), sliding(50 / CF, 0.4 / CF)),
        (box(4, 600, 0.3, fv0=0.1, fv_limit=0.15), sliding(150 / CF, 0)),
    ],
    ids=["cracking", "sliding", "limit in sliding"],
)
def test_a_pier_in_shear(building, strength):
    assert push(replace(building, confidence_factor=CF, settings=Settings())).shear.max() == pytest.approx(
        2 * strength, rel=1e-4
    )
