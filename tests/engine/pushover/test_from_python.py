"""The spectrum, N2, the pushover and a façade from the one model, against hand calculations."""

import math
from dataclasses import replace

import pytest

from engine.guards import InputError
from engine.kinematics import catalogue
from engine.kinematics.activation import check_case
from engine.model import Building, Floor, Hazard, Masonry, Opening, Site, Span, Storey, Wall
from engine.pushover.assessment import pushover
from engine.pushover.facade import facade
from engine.pushover.n2_working import N2Rules, n2
from engine.pushover.solver import Solver
from engine.seismic.site_working import spectrum

D, V, SITE = [0, 0.01, 0.04, 0.04], [0, 400, 400, 0], Site(2, "B")
ONLY_SD = N2Rules(states=["SD"])
SIDES = {"S": (0, 0, 4, 0), "N": (0, 4, 4, 4), "W": (0, 0, 0, 4), "E": (4, 0, 4, 4)}
HUT = Building(
    0.5,
    "B",
    storeys=[Storey(3)],
    materials=[Masonry("brick", 1500, 500, 3, 0.1, 18)],
    walls=[Wall(name, *ends, 0.25, "brick") for name, ends in SIDES.items()],
    floors=[Floor(1, 0, 0, 4, 4, 9, Span.BOTH)],
)


def test_a_spectrum_shows_its_working_and_its_doubts():
    found = spectrum(Site(2, "C", importance=1.2))
    assert (found.at(0.4), found["tc"], found.verdict) == (pytest.approx(2.4 * 1.15 * 2.5), 0.6, "passes")
    assert "ag = agR·γI = 2·1.2 = 2.40 m/s²" in str(found)
    unused = Site(2, "C", f0=2.4)
    assert (spectrum(unused).verdict, spectrum(unused, accept="f0").verdict) == ("incomplete", "passes")


def test_n2_by_annex_b():
    """T* = π/10 s, Se = 6 m/s² and qu = 1.5. SD is at three times the yield displacement."""
    found, period = n2(SITE, D, V, [100], [1], N2Rules(reserve=True)), math.pi / 10
    assert found["SD"]["target"] == pytest.approx(0.01 * (1 + 0.5 * 0.5 / period))
    assert found.alpha["SD"] == pytest.approx((1 + 2 * period / 0.5) / 1.5)
    assert found.alpha["DL"] == pytest.approx(1 / (1.5 * (225 / 475) ** (1 / 3)))
    assert [found[name].verdict for name in ("DL", "SD", "NC", "reserve")] == ["fails", "passes", "passes", "passes"]
    assert found.verdict == "fails" and "T* = 2·π·√(m*·dy*/Fy*) = 2·π·√(100·0.01/400)" in str(found)
    assert "Ciljani pomak" in found.html("hr")


@pytest.mark.parametrize(("over", "verdict"), [(0.999, "passes"), (1.001, "fails")])
def test_n2_against_a_target(over, verdict):
    assert n2(SITE, D, V, [100], [1], ONLY_SD, target=over * (1 + 0.4 * math.pi) / 1.5).verdict == verdict


@pytest.mark.parametrize(
    ("changed", "point"),
    [
        ({"displacements": [d / 1000 for d in D], "shears": [5 * v for v in V]}, "units"),
        ({"displacements": D[:3], "shears": V[:3]}, "last point"),
        ({"site": Site(0.2, "B")}, "ag"),
        ({"site": Site(2, "B", topography="T4")}, "topography"),
        ({"site": Site(2, "B", mapped=[Hazard(2475, 0.35)]), "rules": N2Rules(["NC"])}, "map"),
        ({"site": Site(2, "B", mapped=[Hazard(975, 4)]), "rules": N2Rules(["NC"])}, "mapped"),
        ({"rules": N2Rules([], years={"SD": 47.5})}, "years"),
        ({"target": 0.1}, "target"),
    ],
)
def test_an_open_point_of_n2(changed, point):
    given = {"site": SITE, "displacements": D, "shears": V, "masses": [100], "shape": [1], "rules": ONLY_SD} | changed
    assert (n2(**given).verdict, n2(**given).open_points) == ("incomplete", [point])
    assert n2(**given, accept=point).verdict == "passes"


def test_the_steps_hold_where_the_peak_caps_the_secant_rule():
    """The secant at 70% has a slope of 70000 kN/m, and the curve lies above it."""
    curve = [0, 0.0001, 0.004, 0.0041, 0.04, 0.04], [0, 270, 280, 400, 400, 0]
    found = n2(SITE, *curve, [100], [1], N2Rules([], idealisation="secant"))["SD"]
    assert (found["force"], found["yielding"]) == pytest.approx((400, 400 / 70000))


def test_the_pushover_of_a_rocking_hut():
    """Each wall carries a quarter of the roof and half of its own weight, and two of them rock."""
    axial, found = 36 + 27, pushover(HUT)
    rocking = axial * 2 * (1 - axial / (850 * 3 / 1.35)) / 3
    assert found.analyses[0].system.curve.peak == pytest.approx(2 * rocking, rel=1e-4)
    assert (found.verdict, len(found.analyses)) == ("passes", 24)
    assert found.alpha["SD"] == pytest.approx(found.governing.alpha["SD"]) and "+X, uniform" in str(found)
    assert pushover(replace(HUT, ag=0.5 * 1.01 * found.alpha["SD"]), ONLY_SD).verdict == "fails"


def test_the_open_points_of_a_pushover():
    unused = replace(HUT, storeys=[Storey(3, "rigid", 5000)], materials=[replace(HUT.materials[0], fv_limit=0.2)])
    found = pushover(replace(unused, accept="no sliding"))
    assert (found.verdict, found.open_points) == ("incomplete", ["rigid floors"])


def test_an_analysis_that_does_not_converge_fails(monkeypatch):
    balance = Solver.balance

    def stalls(self, start, pattern, guess):
        return None if pattern is not None and pattern.sum() < 0 else balance(self, start, pattern, guess)

    monkeypatch.setattr(Solver, "balance", stalls)
    found = pushover(HUT)
    assert (found.verdict, found.alpha) == ("fails", {}) and "not converged" in str(found)


def test_a_facade_by_moments():
    """Joists along y give the wall S 2 m of each floor. It has a door and a window, and a gable of 4.5 kN/m."""
    walls = [Wall(name, *ends, 0.5, "brick", top_load=4.5 * (name == "S")) for name, ends in SIDES.items()]
    openings = [Opening("S", 1, 0.5, 1, 0, 2.2), Opening("S", 1, 2.5, 0.8, 1, 1.2)]
    floors = [Floor(1, 0, 0, 4, 4, 5, Span.Y), Floor(2, 0, 0, 4, 4, 2, Span.Y)]
    house = replace(HUT, storeys=[Storey(3)] * 2, walls=walls, openings=openings, floors=floors)
    weights = [(9 * 24, 3), (-9 * 2.2, 1.1), (-9 * 0.96, 1.6), (40, 3), (16, 6), (18, 6 + 1 / 3)]
    alpha0 = 0.25 * sum(p for p, _ in weights) / sum(p * z for p, z in weights)
    wall = facade(house, "s")
    assert check_case(wall.case(), house).alpha0 == pytest.approx(alpha0)
    assert catalogue.assess(wall, replace(house, ag=2.5)).verdict == "fails"
    assert [storey.floor for storey in facade(house, "W").storeys] == [None, None]
    assert facade(replace(house, height=7), "S").level == pytest.approx(1)
    with pytest.raises(InputError, match="no wall is named"):
        facade(house, "Q")


def test_a_shear_strength_too_high_for_its_masonry_is_an_open_point():
    slipped = replace(HUT, materials=[Masonry("brick", 1500, 500, 3, 0.4, 18)])
    assert "masonry" in pushover(slipped, ONLY_SD).open_points
