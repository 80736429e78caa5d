"""A pier against closed forms, and the limits of its formulas."""

import pytest

from engine.guards import InputError
from engine.pushover import pier


def test_the_stiffness_with_either_end_condition():
    flexural, shear = 1.5e6 * 0.4 * 2.2**3 / 12, 1.2 * 3 / (0.5e6 * 0.88)
    found = pier.lateral_stiffness(2.2, 0.4, 3, [1.5, 3], 1500, 500)
    assert 1 / found == pytest.approx([27 / (12 * flexural) + shear, 27 / (3 * flexural) + shear])
    with pytest.raises(InputError, match="at least h/2"):
        pier.lateral_stiffness(2, 0.4, 3, 1.499, 1500, 500)


def test_no_moment_is_left_without_load_or_at_crushing_and_beyond_them_no_answer():
    assert pier.bending_strength(2, 0.4, [0, 1020, 2040], 3) == pytest.approx([0, 510, 0])
    for axial, says in ((-0.001, "tension"), (2040.001, "crushes")):
        with pytest.raises(InputError, match=says):
            pier.bending_strength(2, 0.4, axial, 3)


def test_the_factor_for_slenderness():
    assert pier.shear_factor(2, [1, 2.4, 4]) == pytest.approx([1, 1.2, 1.5])


@pytest.mark.parametrize("limit", [None, 0.15, 5])
@pytest.mark.parametrize("span", [0.3, 3])
def test_sliding_balances_the_strength_of_the_compressed_length(span, limit):
    shear = pier.sliding_strength(2, 0.4, span, 300, 0.1, limit=limit)
    pressed = 400 * min(3 * (1 - shear * span / 300), 2)
    if pressed > 0:
        assert shear == pytest.approx(min(0.1 * pressed + 0.4 * 300, (limit or 99) * pressed))
    else:
        assert shear > pier.bending_strength(2, 0.4, 300, 99) / span
