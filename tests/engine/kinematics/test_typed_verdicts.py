"""What withholds the pass of a typed mechanism, just either side of each limit, by moments worked out here."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from engine.checks.points import Point
from engine.guards import InputError
from engine.kinematics import typed
from engine.kinematics.judged import building_points, judged_check
from engine.kinematics.load_table import Mass, check_loads, judge_loads, load_kind
from engine.kinematics.plausibility import Displaced, slips, unusual
from engine.kinematics.virtual_work import CHUNK, Force
from engine.seismic.building import Building
from engine.text import Text

TO_A0 = 9.81 / 1.35
SITE = Building(2, "A", 10, 2, period=0.3)
"""It asks 1 m/s² at the ground and 3 m/s² at the top."""
either_side = pytest.mark.parametrize("k", [0.9995, 1.0005], ids=["under", "over"])


def table(rows, name="W", **columns):
    return pd.DataFrame(rows, columns=["kind", "P", "dx", "dy"]).assign(**{"mechanism": name, "z": 0} | columns)


def needing(alpha, rows):
    """The site at which these loads need this load factor at the ground, for a target of 0.8."""
    p, dx = np.array([row[1:3] for row in rows if row[0] in ("weight", "mass", None)], dtype=float).T
    fraction = (p @ dx) ** 2 / (p @ dx**2) / p.sum()
    return replace(SITE, ag=2 * alpha * TO_A0 / fraction / 0.8, target=0.8, accept="ag")


def verdict(rows, site, **columns):
    """Among other mechanisms, which must not lend it anything."""
    falls, stands = table([("weight", 9, 2, 0.001)], "falls"), table([("weight", 9, 1, 0.9)], "stands")
    found = check_loads(pd.concat([falls, stands, table(rows, **columns), stands.assign(mechanism="last")]), site)
    assert found.verdict["falls"] == "fails" and found.open_points["falls"] == ""
    return found.verdict["W"], set(found.open_points["W"].split("; ")) - {""}


WALL, FLOOR = ("weight", 100, 2, 0.3), ("weight", 50, 4, 0.5)
INWARD = {
    "across twice the wall's δy": ([WALL, FLOOR], None, (30 + 50 * 0.1) / 400),
    "across a smaller thickness": ([WALL, FLOOR], 0.55, (25 + 50 * 0.05) / 400),
    "not across a greater thickness": ([WALL, FLOOR], 0.8, (30 + 50 * 0.1) / 400),
    "a weight on the inner edge": ([WALL, ("weight", 50, 4, 0.6)], None, 30 / 400),
    "a weight on the edge of the thickness": ([WALL, FLOOR], 0.5, 20 / 400),
    "the wall is not listed first": ([("weight", 10, 2, 0.1), FLOOR], 0.6, (5 + 5) / 220),
    "a mass is not lifted": ([("mass", 20, 1, None), WALL, FLOOR], None, 35 / 420),
    "a light wall": ([("weight", 0.5, 2, 0.3), ("weight", 0.25, 4, 0.5)], None, 35 / 400),
    "an empty row": ([("weight", 0, 1, 0.26), ("weight", 0, 0, 3), WALL, FLOOR], None, 35 / 400),
    "a thrust holds": ([WALL, FLOOR, ("thrust", 1, 3, None)], None, (35 + 3) / 400),
    "a small thrust and friction": (
        [WALL, FLOOR, ("thrust", 0.3, 3, None), ("friction", 0.2, 3, None)],
        None,
        36.5 / 400,
    ),
    "a blank kind": ([WALL, (None, 50, 4, 0.5), ("tie", 2, 3, None)], None, 35 / 400),
    "friction stays": ([WALL, FLOOR, ("friction", 2, 3, None)], None, (35 + 6) / 400),
    "a restraint stays": ([WALL, FLOOR, ("restraint", 2, 3, None)], None, (35 + 6) / 400),
    "a tie goes slack": ([WALL, FLOOR, ("tie", 2, 3, None)], None, 35 / 400),
    "a tie with no lever": ([WALL, FLOOR, ("tie", 2, 0, None)], None, 35 / 400),
    "a wedge is not mirrored": ([WALL, ("weight", 50, 4, 0.7), ("tie", 2, 3, None)], None, 65 / 400),
    "a thickness in another scale": ([WALL, FLOOR, ("tie", 2, 3, None)], 0.45, 35 / 400),
    "a held top is not mirrored": ([WALL, ("weight", 50, 0, 0.5), ("tie", 2, 3, None)], None, 55 / 200),
}
"""The loads, the thickness, and α0 of a fall to the other side."""


@either_side
@pytest.mark.parametrize(("rows", "thickness", "inward"), INWARD.values(), ids=INWARD)
def test_a_wall_that_would_fall_inward_is_incomplete(rows, thickness, inward, k):
    found, points = verdict(rows, needing(k * inward, rows), thickness=thickness)
    assert (found, "inward" in points) == (("incomplete", True) if k > 1 else ("passes", False))


@pytest.mark.parametrize(("rows", "thickness", "inward"), INWARD.values(), ids=INWARD)
def test_the_other_ways_of_one_mechanism(rows, thickness, inward):
    masses = [(p, dx, dy or 0) for kind, p, dx, dy in rows if kind in ("weight", "mass", None)]
    p, dx, dy = np.array(masses, dtype=float).T
    works = {kind: kind.sign * f * lever for word, f, lever, _ in rows if (kind := Force.find(str(word)))}
    found = typed.other_ways(p, dx, dy, works, thickness)
    untied = (p @ dy + sum(works.values()) - works.get(Force.TIE, 0)) / (p @ dx)
    assert (found.inward, found.untied) == pytest.approx((inward, untied))


def test_a_top_is_held_if_a_weight_only_rises():
    loads = [(0.5, 0, 0.1), (0, 0, 0.1), (5, 0, 0), (5, 1, 0.1)]
    assert [typed.looks_held(*np.array([load]).T) for load in loads] == [True, False, False, False]
    assert typed.bed_width(*np.array([(5, 1, 0)]).T) is None


@either_side
def test_a_wall_that_stands_by_its_ties_may_fold(k):
    rows = [WALL, ("thrust", 2, 3, None), ("friction", 1, 2, None), ("tie", 5, 4, None)]
    expected = ("incomplete", {"folding"}) if k > 1 else ("passes", set())
    assert verdict(rows, needing(k * (30 - 6 + 2) / 200, rows)) == expected


@either_side
def test_a_block_slides_above_the_friction_of_its_bed(k):
    rows = [("weight", 100, 1, 0.7)]
    assert verdict(rows, needing(k * 0.577, rows)) == (("incomplete", {"sliding"}) if k > 1 else ("passes", set()))


@either_side
@pytest.mark.parametrize(("z", "demand"), [(0, 0.5 * 2.5 / 2), (5, 1.25 * 0.6 * 1.01**0.5 * 1.1 / 0.05**0.5 / 2)])
def test_a_wall_without_an_own_period_may_resonate_in_ntc_2018(z, demand, k):
    rows, site = [("weight", 100, 1, 0.8 * demand / TO_A0 / k)], replace(SITE, ag=0.5, target=0.8)
    expected = ("incomplete", {"rigid"}) if k > 1 else ("passes", set())
    assert verdict(rows, replace(site, edition=2018), z=z) == expected
    assert judged_check([100], [1], [rows[0][3]], z, replace(site, edition=2018)).verdict == expected[0]
    assert verdict(rows, site, z=z) == ("passes", set())


@pytest.mark.parametrize(("accept", "taken"), [("inward", True), ("prema unutra", True), ("sliding", False)])
def test_only_its_own_name_accepts_an_assumption(accept, taken):
    loads = pd.concat([table([WALL], "A"), table([WALL, FLOOR], "B"), table([WALL, FLOOR], "C")])
    found, (point,) = judge_loads(loads, replace(SITE, ag=1.8, accept=accept))
    assert list(found.verdict) == ["passes", *["passes" if taken else "incomplete"] * 2]
    assert (found.open_points["B"], found.accepted["B"]) == (("", "inward") if taken else ("inward", ""))
    assert point.row == 1


@either_side
def test_in_arrays_other_work_is_a_tie_or_a_thrust_by_its_sign(k):
    def points(rows, alpha, work):
        return judged_check(*np.array([row[1:] for row in rows]).T, 0, needing(k * alpha, rows), work).open_points

    assert points([WALL], 30 / 200, 0.5) == ("inward", "folding") * (k > 1)
    assert points([WALL, FLOOR], (35 + 3) / 400, -3) == ("inward",) * (k > 1)
    assert points([WALL, FLOOR], 35 / 400, 0) == ("inward",) * (k > 1)
    assert judged_check([100], [2], [0.3], 0, SITE, k * 3 * 200).open_points == ("tie",) * (k > 1)


@either_side
def test_the_verdict_of_arrays_turns_at_the_target(k):
    found = judged_check([1], [2], [0.3], 0, needing(k * 0.15, [WALL]))
    assert (found.verdict, found.holds, found.passes) == ("fails" if k > 1 else "passes", k < 1, k < 1)


def test_a_doubt_about_the_building_or_the_table_withholds_every_pass():
    in_g = replace(SITE, ag=0.2, f0=2.4, topography="T2")
    assert [(p.name, p.value) for p in building_points(in_g)] == [("ag", 0.2), ("f0", None), ("topography", None)]
    found = judged_check([100], [2], [0.3], 0, replace(in_g, accept="f0"))
    assert (found.verdict, found.open_points, found.accepted) == ("incomplete", ("ag", "topography"), ("f0",))
    unread = Point("note", Text.plain("not read"))
    assert judge_loads(table([WALL]), SITE, [unread])[0].verdict["W"] == "incomplete"


@either_side
@pytest.mark.parametrize(("name", "limit"), [("P", 20000), ("dx", 40), ("dx", -40), ("dy", 15), ("dy", -15)])
def test_a_load_outside_its_usual_range(name, limit, k):
    loads = table([("weight", 1000, 30, 10), ("weight", 100, 30, 10)]).astype({name: float})
    loads.loc[1, name] = k * limit
    found = [(p.name, p.value, p.row) for p in judge_loads(loads, SITE)[1] if p.value]
    assert found == [(name, k * limit, 1)] * (k > 1)


@pytest.mark.parametrize(("thickness", "doubted"), [(0.059, True), (0.06, False), (2, False), (2.01, True)])
def test_a_thickness_outside_its_usual_range(thickness, doubted):
    assert ("thickness" in verdict([WALL], SITE, thickness=thickness)[1]) == doubted


@pytest.mark.parametrize("row", [0, 4 * CHUNK - 1, 4 * CHUNK, 8 * CHUNK - 1, 8 * CHUNK])
def test_an_unusual_value_is_found_in_any_row_of_a_long_table(row):
    p = np.ones(8 * CHUNK + 1)
    p[row] = 1e6
    (point,) = unusual({"P": p}, np.arange(p.size))
    assert (point.row, list(point.checks)) == (row, [row])


def slipped(*mechanisms, order=slice(None)):
    """Of each mechanism's loads (sign of the work, P, δx, δy), the names of the slips."""
    number, sign, p, dx, dy = np.array([(n, *row) for n, rows in enumerate(mechanisms) for row in rows])[order].T
    number = number.astype(np.intp)
    points = list(slips(Displaced(number, p, dx, dy, sign), np.bincount(number, p * dx * (sign == 0))))
    return [{point.name for point in points if n in point.checks} for n in range(len(mechanisms))]


LIMITS = [
    ("dy", lambda k: [(0, 9, 1, 2), (0, 9, 0.5, 3 * k)]),
    ("dy", lambda k: [(0, 9, 1, 0.7), (0, 9, 0.5, 3 * k)]),
    ("dy", lambda k: [(0, 9, 2, 2 * k)]),
    ("dy", lambda k: [(0, 9, 2, 0.1), (0, 0, 2, 1), (0, 9, 2, 1.5 * k)]),
    ("dx", lambda k: [(0, 9, 1, 0.1), (0, 0, 3, 0), (0, 9, 6 * k, 0.1)]),
    ("dx", lambda k: [(0, 9, 1, 0.1), (0, 9, 1, 0.1), (0, 0, 0, 0), (0, 9, 0, 0.1), (0, 9, 6 * k, 0.1)]),
    ("dy", lambda k: [(0, 9, 2, 0.3), (0, 9, 2, 2 * k)]),
    ("dy", lambda k: [(0, 9, 2, 0.3), (0, 9, 1, 1.5 * k)]),
    ("dy", lambda k: [(0, 9, 2, 0.1), (0, 9, 2, 1.5 * k)]),
    ("dy", lambda k: [(0, 9, 2, 0.2), (0, 9, 2, 1.6 * k)]),
    ("dx", lambda k: [(0, 9, 1, 0.1), (0, 9, 2, 0.1), (0, 9, 12 * k, 0.1)]),
    ("dx", lambda k: [(0, 9, 0.5 / k, 0.1), (0, 9, 0, 0.1), (0, 9, 3, 0.1), (0, 9, 3, 0.1)]),
    ("dx", lambda k: [(0, 9, 9, 0.1), (0, 9, 1.5 / k, 0.1)]),
    ("dx", lambda k: [(0, 0.5, 0.5, 0.1), (0, 9, 0.3, 0.1), (0, 0, 9, 0), (1, 0.1, 2 * k, 0)]),
    ("dx", lambda k: [(0, 0.5, 0.6, 0.1), (0, 9, 2, 0.1), (0, 9, 0, 0.1), (0, 0, 0.01, 0), (-1, 5, 0.1 / k, 0)]),
    ("tie", lambda k: [(0, 10, 2, 0.1), (1, 10 * k, 4, 0), (1, 10 * k, 2, 0), (-1, 5, 2, 0)]),
    ("thrust", lambda k: [(0, 100, 2, 0.1), (-1, 0.1 / k, 4, 0), (1, 0.01, 0.1, 0), (-1, 0, 4, 0), (-1, 3, 0, 0)]),
]
"""Loads that reach each limit of the proportions for k = 1."""


@either_side
@pytest.mark.parametrize("rotation", [0.01, 1, 30])
@pytest.mark.parametrize(("name", "loads"), LIMITS)
def test_each_proportion_at_its_limit(name, loads, rotation, k):
    rows = [(sign, p, dx * rotation, dy * rotation) for sign, p, dx, dy in loads(k)]
    stout, expected = [(0, 9, 90, 60)], {name} if k > 1 else set()
    assert slipped(rows) == [expected]
    assert slipped(stout, rows, stout) == [set(), expected, set()]
    assert slipped(rows, stout, rows, order=slice(None, None, -1)) == [expected, set(), expected]
    shuffled = [0, *np.random.default_rng(1).permutation(np.arange(1, len(rows) + 6))]
    assert slipped(stout * 3, rows, stout * 3, order=shuffled) == [set(), expected, set()]


def test_slips_are_found_across_the_parts_of_a_long_table():
    """Every third mechanism has a δy a hundredfold, and the next a δx a hundredth, each in a random one of its rows."""
    count = CHUNK + 5
    dx, dy, numbers = np.full((count, 3), 2.0), np.full((count, 3), 0.2), np.arange(count)
    place = np.random.default_rng(1).integers(3, size=count)
    dy[numbers[::3], place[::3]], dx[numbers[1::3], place[1::3]] = 20, 0.02
    found = slips(Displaced(numbers.repeat(3), np.ones(dx.size), dx.ravel(), dy.ravel()), dx.sum(axis=1))
    expected = [("dy", list(range(0, count, 3)), place[0]), ("dx", list(range(1, count, 3)), 3 + place[1])]
    assert [(point.name, point.checks.tolist(), point.row) for point in found] == expected


def test_a_blank_kind_is_a_weight():
    words = [None, pd.NA, math.nan, " ", "masa", Force.TIE]
    assert [load_kind(word) for word in words] == [*[Mass.WEIGHT] * 4, Mass.MASS, Force.TIE]


@pytest.mark.parametrize("names", ["AABB", "ABBB", "AAAB", "ABAB", "ABBA", "BABB"])
@pytest.mark.parametrize("kinds", [{}, {"kind": "weight"}])
def test_each_mechanism_gets_its_own_rows_and_level(names, kinds):
    levels = {"A": 5, "B": 10}
    loads = pd.DataFrame({"mechanism": list(names), "P": [1, 2, 3, 4], "dx": 2, "dy": [0.4, 0.3, 0.2, 0.1]} | kinds)
    found = check_loads(loads.assign(z=loads.mechanism.map(levels)), SITE)
    for name, own in loads.groupby("mechanism"):
        ratio = (own.P @ own.dy) / (2 * own.P.sum()) * TO_A0 / (0.3 * levels[name])
        assert found.ratio[name] == pytest.approx(ratio)


def test_the_shorter_return_periods():
    found = check_loads(table([WALL], z=10), replace(SITE, ag_225=1.5, ag_95=1, target=0.75)).loc["W"]
    columns = ["demand_225", "ratio_225", "damage_ratio_225", "demand_95", "target"]
    assert list(found[columns]) == pytest.approx([2.25, 0.15 * TO_A0 / 2.25, 0.15 * TO_A0 / 4.5, 1.5, 0.75])
    assert "ratio_475" not in found


@pytest.mark.parametrize(
    ("loads", "says", "row"),
    [
        (table([WALL]).drop(columns="dy"), "missing columns: dy", None),
        (table([]), "no loads", None),
        (table([WALL, WALL], z=[0, 1]), "same z", 1),
        (table([WALL] * 3, ["A", "B", "B"], z=[1, 0, 1]), "same z", 2),
        (table([WALL] * 4, ["A", "A", "B", "B"], z=[0, 0, 0, 1]), "same z", 3),
        (table([WALL] * 3, ["A", "B", "A"], z=[0, 1, 2]), "same z", 2),
        (table([WALL] * 3, ["A", "A", "B"], z=[0, 0, -1]), "B: z", 2),
        (table([WALL] * 3, ["A", "A", "B"], z=[-1, -1, 0]), "A: z", 0),
        (table([WALL, ("tie", 5, 4, "x")]), "only a weight", 1),
        (table([WALL, ("tie", 5, 4, 1)]), "only a weight", 1),
        (table([WALL, ("thrust", 5, -4, None)]), "δx must be at least 0", 1),
    ],
)
def test_a_table_that_cannot_be_read_is_refused(loads, says, row):
    with pytest.raises(InputError, match=says) as caught:
        check_loads(loads, SITE)
    assert caught.value.index == row


@either_side
def test_a_table_without_kinds_has_no_ties_or_thrusts(k):
    rows = [("weight", 1, 2, 0.3), ("weight", 0.5, 4, 0.5)]
    found = check_loads(table(rows).drop(columns="kind"), needing(k * 35 / 400, rows))
    assert found.open_points["W"] == "inward" * (k > 1)


def test_each_row_of_arrays_has_its_own_points():
    found = judged_check([[9, 9, 9]] * 2, [[1, 2, 3], [1, 2, 30]], 2, 0, replace(SITE, accept="inward; dy"))
    assert (list(found.verdict), found.open_points) == (["passes", "incomplete"], ("dx",))


@either_side
def test_a_held_top_counts_among_mechanisms_that_give_none(k):
    """Midway between 4 m and 8 m the demand is 1.8 m/s²."""
    found = verdict([("weight", 100, 1, 1.8 / TO_A0 / k)], SITE, z=4, top=8)
    assert found == (("incomplete", {"mid-height"}) if k > 1 else ("passes", set()))
