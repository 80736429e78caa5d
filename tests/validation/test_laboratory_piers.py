"""Nine laboratory piers from EPFL's database of modern masonry walls. Nothing is fitted to them."""

import csv
import math
from pathlib import Path
from statistics import median

import pytest
from scipy.optimize import brentq

from tests.support import DATA, kw

MANUAL = Path(__file__).parents[2] / "docs" / "pier.md"
with (DATA / "pushover" / "pier_tests.csv").open(encoding="utf-8") as file:
    SPECIMENS = list(csv.DictReader(file))


def figures(row):
    keys = ("H_m", "L_m", "t_m", "H0_over_H", "sigma0_MPa", "fm_MPa", "fv0_MPa", "mu")
    return [float(row[key] or "nan") for key in keys]


def predicted(row):
    """Bending and, where the specimen has a shear strength, cracking and sliding."""
    height, length, thickness, fixity, stress, fm, fv0, mu = figures(row)
    span, axial = fixity * height, 1000 * stress * length * thickness
    strengths = [kw("KW_PIER_MU", length, thickness, axial, fm) / span]
    if row["fv0_MPa"]:
        strengths.append(kw("KW_PIER_VU", length, thickness, height, axial, fv0 / 1.5))
        strengths.append(kw("KW_PIER_SLIDING", length, thickness, span, axial, fv0, mu))
    return strengths


def from_stresses(row):
    """The same three, each as the shear at which a state of stress reaches its limit."""
    height, length, thickness, fixity, stress, fm, fv0, mu = figures(row)
    area, span = 1000 * length * thickness, fixity * height
    axial, block = stress * area, length * stress / (0.85 * fm)

    def principal_tension(shear):
        peak = shear / area * min(max(height / length, 1), 1.5)
        return math.hypot(stress / 2, peak) - stress / 2 - fv0

    def slip(shear):
        pressed = min(max(3 * (length / 2 - shear * span / axial), 0), length)
        return shear - fv0 * area * pressed / length - mu * axial

    shears = [brentq(excess, 0, 5000) for excess in (principal_tension, slip)] if row["fv0_MPa"] else []
    return [axial * (length - block) / 2 / span, *shears]


@pytest.mark.parametrize("row", SPECIMENS, ids=lambda row: row["specimen"])
def test_the_strengths_follow_from_the_stresses(row):
    ours, expected = predicted(row), from_stresses(row)
    height, length, thickness, fixity, stress, *_, mu = figures(row)
    if mu > length / (2 * fixity * height):
        # Friction alone would outlast overturning, so no length is left in compression: the pier rocks first.
        assert ours[0] < ours[2] < mu * 1000 * stress * length * thickness
        ours, expected = ours[:2], expected[:2]
    assert ours == pytest.approx(expected)


def test_the_strengths_against_those_measured():
    """The middle pier is not overrated, and none by more than the confidence factor of limited knowledge takes off."""
    ratios = [min(predicted(row)) / float(row["V_max_kN"]) for row in SPECIMENS]
    assert len(ratios) == 9
    assert 0.9 < median(ratios) <= 1
    assert min(ratios) > 0.5 and max(ratios) < 1.35


def test_the_manual_prints_predicted_against_measured_strength():
    rows = []
    for row in SPECIMENS:
        strengths, measured = predicted(row), float(row["V_max_kN"])
        shown = [f"{value:.1f}" for value in strengths] + ["–"] * (3 - len(strengths))
        modes = f"{'F' if min(strengths) == strengths[0] else 'S'} / {row['observed_mode']}"
        cells = [row["specimen"], *shown, f"{measured:.1f}", f"{min(strengths) / measured:.2f}", modes]
        rows.append(f"| {' | '.join(cells)} |")
    assert "\n".join(rows) in MANUAL.read_text(encoding="utf-8")
