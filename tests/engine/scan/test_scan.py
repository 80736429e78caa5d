from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine.guards import InputError
from engine.kinematics import catalogue
from engine.kinematics.activation import activate, case_ratio
from engine.scan.candidates import Family
from engine.scan.parts import Kind
from engine.scan.search import scan
from engine.scan.settings import Bond, Compass, Connection, FloorLoad, Restraint, ScanSettings
from engine.seismic.building import Building
from engine.solids.body import box
from engine.solids.meshes import union
from engine.solids.model import Model, Solid
from tests.engine.solids.shapes import SURVEY, model_of, obj_text, window_wall
from workbook_templates.examples.terrace import Prism, rectangle, terrace
from xladdin.readers.models import Reading, read_model

HOUSE = Building(2.55, "C", 4, 1, 0.39)
KUHAR = Building(2.55, "C", 24.36, 6, 0.39)
COARSE = ScanSettings(step=50, wedge_angles=[30])


def room(**more):
    """8 × 6 m and 4 m tall. The walls overlap at the corners."""
    sides = {"south": box((0, 0, 0), (8, 0.3, 4)), "north": box((0, 5.7, 0), (8, 6, 4))}
    return model_of(west=window_wall(), east=box((7.55, 0, 0), (8, 6, 4)), **sides, **more)


def facing(found, compass=Compass.WEST):
    return next(finding for finding in found.governing if finding.candidate.part.facing is compass)


def same_as(finding, entry, building=HOUSE, tolerance=1e-9):
    case = catalogue.in_building(entry, building).case(catalogue.critical_hinge(entry, building))
    expected = (activate(case.chain).alpha0, case_ratio(case, building))
    return (finding.alpha0, finding.ratio) == approx(expected, rel=tolerance)


def storey(**more):
    return [catalogue.Storey(4, 0.45, opening_width=1.2, opening_height=2, sill=1, **more)]


def test_overturning_agrees_with_the_catalogue():
    settings = ScanSettings(
        loads=[FloorLoad(4, 10, 0.5, from_inner=0.1, walls=["west"])], ties=[Restraint(4, 2, walls=["zapad"])]
    )
    found = facing(scan(room(), HOUSE, settings))
    assert same_as(found, catalogue.Overturning(level=0, length=6, storeys=storey(floor=60, arm=0.35, thrust=3, tie=2)))


def test_wedges_agree_with_the_catalogue():
    found = facing(scan(room(), HOUSE, ScanSettings(connections=[Connection(Bond.GOOD)])))
    assert (found.candidate.family, found.candidate.angle) == (Family.WEDGE, 15)
    assert same_as(found, catalogue.Wedges(level=0, length=6, storeys=storey(), wedges=2, angle=15, side_thickness=0.3))


def test_bending_agrees_with_the_catalogue():
    settings = ScanSettings(loads=[FloorLoad(4, 10, from_inner=0.1)], ties=[Restraint(4)])
    building = replace(HOUSE, moving_only=True)
    found = facing(scan(room(), building, settings))
    assert found.candidate.family is Family.BENDING
    entry = catalogue.VerticalBending(level=0, length=6, storeys=storey(floor=60, arm=0.35))
    assert same_as(found, entry, building, 1e-3)


@pytest.mark.parametrize("edition", ["NTC 2008", "NTC 2018"])
def test_a_gable_agrees_with_the_catalogue(edition):
    building = replace(HOUSE, height=7, edition=edition)
    gable = Prism("", "", 0, 0.1, 0.25, [[(0, 4), (6, 4), (3, 7)]]).shape
    found = next(f for f in scan(room(gable=gable), building, COARSE).governing if f.candidate.part.kind is Kind.GABLE)
    case = catalogue.in_building(catalogue.Gable(level=4, length=6, height=3, thickness=0.15), building).case(0)
    # The scan takes the own period of a prism, Circolare 2019 (C8.7.1.7), where the catalogue follows the taper.
    as_prism = replace(case, own_period=6.2 * 3**2 / 0.15 * (18 / (750_000 * 9.81)) ** 0.5)
    assert (found.alpha0, found.ratio) == approx((0.075, case_ratio(as_prism, building)))


def test_one_fused_mesh_turned_and_at_survey_coordinates(tmp_path):
    model = room(inner=box((3.9, 0, 0), (4.1, 6, 4)), chimney=box((3.9, 2, 4), (4.1, 2.6, 6)))
    plain = scan(model, HOUSE, COARSE)
    for solids in ({"all": model.whole}, {solid.name: solid.shape for solid in model.solids}):
        (tmp_path / "a.obj").write_text(obj_text(solids, 23.7, SURVEY))
        moved = scan(read_model(tmp_path / "a.obj", Reading("m")).model, HOUSE, COARSE)
        assert [f.ratio for f in moved.governing] == approx([f.ratio for f in plain.governing], rel=1e-7)
    assert [f.alpha0 for f in plain.governing if f.candidate.part.kind is Kind.CHIMNEY] == approx([0.2 / 2])


def test_floors_and_a_roof_in_the_model_do_not_thicken_the_walls():
    found = scan(room(floor=box((0, 0, 1.9), (8, 6, 2.1)), roof=box((0.45, 0.3, 3.8), (7.55, 5.7, 4))), HOUSE, COARSE)
    assert facing(found, Compass.EAST).alpha0 == approx(0.45 / 4)
    assert ({left.solid.name for left in found.unassessed}, len(found.governing)) == ({"floor", "roof"}, 4)


def test_inner_walls_are_listed_or_on_request_assessed():
    model = room(inner=box((3.95, 0.3, 0), (4.05, 5.7, 4)))
    assert [(left.solid.name, left.share) for left in scan(model, HOUSE, COARSE).unassessed] == [("inner", approx(0))]
    for settings in (replace(COARSE, interior=True), replace(COARSE, open_air=[(2, 3)])):
        found = scan(model, HOUSE, settings)
        assert (found.unassessed, found.governing[0].alpha0) == ([], approx(0.1 / 4))


def test_the_hinge_rises_where_the_demand_at_height_governs():
    """a0* goes with 1/(H − z) and the demand with z, so their ratio is least at H/2."""
    found = scan(model_of(wall=box((0, 0, 0), (0.45, 6, 24))), replace(KUHAR, height=24), ScanSettings(lowest=8))
    assert found.governing[0].level == approx(12)


def test_the_parts_of_the_example():
    found = scan(terrace(), KUHAR, COARSE)
    kinds = [finding.candidate.part.kind for finding in found.governing]
    assert [kinds.count(kind) for kind in (Kind.GABLE, Kind.CHIMNEY, Kind.U_SHAPE)] == [2, 2, 2]
    assert {left.solid.layer for left in found.unassessed if left.share < 0.5} == {"Inner walls"}


def test_a_weak_bay_planted_in_the_example_is_found():
    """The middle bay of the yard façade's top floor is cut back from 45 to 8 cm."""
    recess = Prism("", "", 0, 14.6, 14.97, [rectangle(6.15, 16.22, 11.85, 20.32)]).shape
    solids = [Solid(s.name, s.layer, s.shape - recess) for s in terrace().solids]
    worst = scan(Model(solids), KUHAR, COARSE).governing[0]
    assert (worst.candidate.part.facing, worst.level) == (Compass.EAST, approx(16.22))
    assert sorted(np.abs([worst.candidate.start, worst.candidate.end])) == approx([6, 12], abs=0.16)
    assert worst.alpha0 == approx(0.08 / 4.1, rel=0.02)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (ScanSettings(ties=[Restraint(4, walls=["wets"])]), "'wets' matches no wall"),
        (ScanSettings(loads=[FloorLoad(40, 1)]), "level 40 meets no wall"),
        (ScanSettings(loads=[FloorLoad(4, 1, from_inner=0.4)]), "more than the wall's thickness"),
        (ScanSettings(lowest=9), "no façade"),
    ],
)
def test_settings_that_cannot_act_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        scan(room(), HOUSE, settings)


def test_an_excerpt_of_a_fused_street_does_not_list_the_solids_of_the_whole():
    # Every cut copies that list, so that its cost would grow with the street.
    street = Solid("all", "", union([box((2 * n, 0, 0), (2 * n + 1, 1, 1)) for n in range(200)]))
    excerpt = street.excerpts.around((0, 0, 0, 1, 1, 1))
    assert (excerpt ^ box((-1, -1, -1), (1.5, 2, 2))).volume() == approx(1)
    assert len(excerpt.to_mesh64().run_original_id) <= 2
