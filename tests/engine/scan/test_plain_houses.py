"""Houses as users draw them, against closed forms. A block of one thickness has α0 = t/h."""

import numpy as np
import pytest
from pytest import approx

from engine.scan.candidates import Family
from engine.scan.search import scan
from engine.scan.settings import Bond, Compass, Connection, Restraint, ScanSettings
from engine.seismic.building import Building
from engine.solids.body import box
from engine.solids.kernel import Manifold
from engine.solids.meshes import corners, union
from tests.engine.solids.shapes import SURVEY, binary_stl, model_of, turned
from xladdin.readers.models import Reading, read_model

HOUSE = Building(2.55, "C", 9, 2, 0.3)
WEST = box((0, 0, 0), (0.4, 8, 6))
OTHERS = [box((9.6, 0, 0), (10, 8, 6)), box((0, 0, 0), (10, 0.4, 6)), box((0, 7.6, 0), (10, 8, 6))]


def hull(points):
    return Manifold.hull_points(np.array(points, dtype=float))


def gable(x):
    return hull([(x + t, y, z) for t in (0, 0.2) for y, z in ((0, 6), (8, 6), (4, 9))])


def scanned(*shapes, settings=None):
    return scan(model_of(house=union(shapes)), HOUSE, settings, datum=0)


def alphas(found):
    return sorted(finding.alpha0 for finding in found.governing)


@pytest.mark.parametrize("degrees", [10, 31, 47, 77])
@pytest.mark.parametrize("suffix", ["stl", "obj"])
def test_rounded_coordinates_do_not_move_the_faces(tmp_path, degrees, suffix):
    """Single precision in STL, and eight decimals at survey coordinates in OBJ."""
    south = OTHERS[1] - box((2, -1, 2), (3.2, 1, 4))
    shapes = (WEST, OTHERS[0], south, OTHERS[2], gable(0), gable(9.8))
    triangles = np.concatenate([corners(shape) for shape in shapes]) @ turned(degrees).T
    lines = (
        "".join("v {:.8f} {:.8f} {:.8f}\n".format(*corner) for corner in one + SURVEY) + "f -3 -2 -1\n"
        for one in triangles
    )
    path = tmp_path / f"house.{suffix}"
    path.write_bytes(binary_stl(triangles) if suffix == "stl" else "".join(lines).encode())
    with_gable = (19.2 * 0.2 + 2.4 * 0.1) / (19.2 * 3 + 2.4 * 7)
    expected = [with_gable, with_gable, 0.4 / 6, 0.4 / 6, 0.1, 0.1]
    assert alphas(scan(read_model(path, Reading("m")).model, HOUSE)) == approx(expected, rel=1e-4)


@pytest.mark.parametrize("lean", [0.005, 0.015, 0.03])
def test_a_leaning_wall_is_weaker(lean):
    wall = hull([(x - lean * z, y, z) for x in (0, 0.3) for y in (0, 8) for z in (0, 6)])
    assert scanned(wall).governing[0].alpha0 == approx(0.3 / 6 - lean, abs=4e-4)


def test_a_wall_that_tapers_on_its_inner_face():
    wall = hull([(x, y, z) for x, z in ((0, 0), (0.6, 0), (0, 6), (0.2, 6)) for y in (0, 8)])
    findings = []
    scan(model_of(house=union([wall, *OTHERS])), HOUSE, datum=0, watch=findings.append)
    west = [f for f in findings if f.candidate.part.facing is Compass.WEST and f.candidate.family is Family.OVERTURNING]
    assert west[0].level == 0
    assert west[0].alpha0 == approx((0.6**2 + 0.6 * 0.2 + 0.2**2) / (3 * 0.8) / 2.5, rel=0.01)


@pytest.mark.parametrize("ties", [[], [Restraint(7)]])
def test_a_thin_chimney_on_a_parapet(ties):
    parapet, chimney = box((0, 0, 6), (0.4, 8, 7)), box((0, 3.9, 7), (0.4, 4.1, 11))
    worst = scanned(WEST, *OTHERS, parapet, chimney, settings=ScanSettings(ties=ties)).governing[0]
    assert (worst.level, worst.alpha0) == approx((7, 0.2 / 4))


def test_a_chimney_is_free_from_where_it_leaves_a_gable_or_a_roof():
    roof = hull([(x, y, z) for x in (0, 10) for y, z in ((0, 6), (8, 6), (4, 9))])
    for top, x in ((gable(0), 0), (roof, 4)):
        found = scanned(WEST, *OTHERS, top, box((x, 1.6, 6), (x + 0.2, 2, 10.5)))
        chimney = next(f for f in found.governing if f.candidate.part.name == "C1")
        assert (chimney.level, chimney.alpha0) == approx((7.5, 0.2 / 3), rel=1e-3)


def test_a_well_bonded_u_is_tried_above_its_restraint():
    shape = box((0, 0, 0), (1.5, 3, 9)) - box((0.15, 0.15, -1), (2, 2.85, 10))
    found = scanned(
        shape, settings=ScanSettings(connections=[Connection(Bond.GOOD)], ties=[Restraint(1)], wedge_angles=[])
    )
    centroid = (3 * 0.075 + 2 * 1.35 * 0.825) / 5.7
    assert (found.governing[0].level, found.governing[0].alpha0) == approx((1, centroid / 4))


def test_a_small_wall_that_a_fused_mesh_hides_is_listed_with_its_place():
    (left,) = scanned(WEST, *OTHERS, box((5, 0.4, 0), (5.1, 4.4, 3))).unassessed
    assert (left.share > 0.95, left.volume, *left.centroid) == approx((True, 1.2, 5.05, 2.4, 1.5))


def test_a_fused_street_scans_like_its_houses():
    windows = union([box((-1, y, z), (11, y + 0.5, z + 0.5)) for y in range(1, 7) for z in range(1, 6)])
    house = union([WEST, *OTHERS]) - windows
    settings = ScanSettings(step=50, wedge_angles=[])
    street = scanned(*(house.translate((0, 11 * n, 0)) for n in range(4)), settings=settings)
    assert alphas(street) == approx(sorted(4 * alphas(scanned(house, settings=settings))))
    assert street.unassessed == []


def test_storeys_fall_together_across_the_gap_that_a_slab_leaves():
    """As in a model whose walls stand between the slabs, with those excluded."""
    house = union([WEST, *OTHERS]) - box((-1, -1, 2.85), (11, 9, 3.15))
    assert alphas(scanned(house)) == approx([0.4 / 6] * 4)


def test_a_roof_with_eaves_is_no_wall():
    slopes = [((eave, 5.625), (4, 9)) for eave in (-0.5, 8.5)]
    roof = [hull([(x, y, z + t) for x in (-0.5, 10.5) for y, z in slope for t in (0, 0.3)]) for slope in slopes]
    found = scanned(WEST, *OTHERS, gable(0), gable(9.8), *roof, box((4, 2, 6), (4.3, 2.4, 10.5)))
    west = [f for f in found.governing if f.candidate.part.facing is Compass.WEST and f.candidate.blocks.hinge.x < 1]
    # The gable, with the strip of roof that lies on it.
    assert [(f.level, f.alpha0) for f in west] == [approx((6, 0.1), rel=0.1)]
    assert min(alphas(found)) > 0.05
