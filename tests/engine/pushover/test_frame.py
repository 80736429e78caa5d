import random
from dataclasses import replace

import numpy as np
import pytest

from engine.guards import InputError
from engine.model import (
    Building,
    Device,
    Diaphragm,
    Floor,
    Masonry,
    Measure,
    Opening,
    Settings,
    Span,
    Storey,
    Wall,
)
from engine.pushover.analysis import Pushover
from engine.pushover.cases import CASES, Outcome
from engine.pushover.curve import capacity_curve
from engine.pushover.frame import Frame
from engine.pushover.members import Kind, Members
from engine.pushover.mesh import Box, mesh
from workbook_templates.examples.herzegovina import HOUSE, STRENGTHENING


def random_building(seed):
    """One to four storeys, with staggered openings, a skew wall, and any floor and strengthening."""
    r = random.Random(seed)
    storeys, x, y = r.randint(1, 4), r.uniform(8, 18), r.uniform(7, 12)
    mx, my = x * r.uniform(0.3, 0.7), y * r.uniform(0.35, 0.65)
    axes = [(0, 0, x, 0), (0, my, x, my), (0, y, x, y), (0, 0, 0, y), (x, 0, x, y), (mx, 0, mx + r.choice([0, 1]), my)]
    walls = [Wall(str(n), *ends, r.choice([0.38, 0.5, 0.6]), "m") for n, ends in enumerate(axes)]
    openings = []
    for wall in walls:
        s = r.uniform(0.8, 3)
        while s + 2.4 < wall.length and r.random() > 0.08:
            width = r.uniform(0.9, 1.6)
            openings += [
                Opening(wall.name, storey, s + r.choice([0, 0, 0.2]), width, *r.choice([(0, 2.3), (0.9, 1.5)]))
                for storey in range(1, storeys + 1)
                if r.random() > 0.1
            ]
            s += width + r.uniform(0.9, 3)
    steel, concrete = (6, 300, 20), (4.5, 500, 0, 0.25, 0.25, 25)
    kinds = r.choice(
        [
            {},
            {Device.TIE: steel},
            {Device.TIE: steel, Device.DIAGONALS: steel},
            {Device.RING_BEAM: concrete, Device.TIE_COLUMNS: concrete},
        ]
    )
    return Building(
        materials=[Masonry("m", 1500, 500, r.uniform(3, 6), r.uniform(0.05, 0.15), 18, r.choice([None, 0.15]))],
        storeys=[Storey(3.2, r.choice(list(Diaphragm)), r.choice([500, 5000]))] * storeys,
        walls=walls,
        openings=openings,
        floors=[Floor(n + 1, 0, 0, x, y, r.uniform(3, 7), r.choice(list(Span))) for n in range(storeys)],
        measures=[Measure(kind, wall.name, None, *values) for kind, values in kinds.items() for wall in walls],
        settings=Settings(bonded=r.random() < 0.6),
    )


def base_reactions(frame, forces):
    """Force and moment vectors that the ground storey's piers and bars put on the base, by statics alone."""
    total, seen = np.zeros(6), set()
    for part, (axial, sway, bending) in zip(frame.parts, forces.T, strict=True):
        wall, along = part.panel.wall, np.array([*part.panel.wall.direction, 0])
        if part.panel.storey == 1 and part.member.kind is Kind.PIER:
            place, shear = (*wall.point(part.box.middle), part.box.z0), 2 * sway / part.box.height
            force, couple = shear * along - [0, 0, axial], (sway + bending) * np.cross([0, 0, 1], along)
        elif part.panel.storey == 1 and part.member.kind is Kind.BAR:
            sense = -1 if wall.name in seen else 1
            seen.add(wall.name)
            place, couple = (*wall.point(0 if sense > 0 else wall.length), 0), 0
            force = -axial * (sense * wall.length * along + [0, 0, 3.2]) / part.member.length
        else:
            continue
        total += np.append(force, np.cross(place, force) + couple)
    return total


@pytest.mark.parametrize("seed", range(12))
def test_every_step_is_in_equilibrium_and_within_the_strengths(seed):
    building = random_building(seed)
    frame, axis = Frame(building), seed % 2
    pushover, levels = Pushover(frame), np.array(building.levels)
    level, x, y, mass = frame.masses.T
    z = levels[level.astype(int)]
    share = mass * z / (mass @ z)
    settled = base_reactions(frame, pushover.settled.state.response.forces)
    floors = sum(f.load * f.x2 * f.y2 for f in building.floors)
    walls = sum(18 * p.wall.thickness * (p.outline.width * 3.2) for p in frame.panels)
    assert floors < -settled[2] < floors + walls
    assert -settled[2] == pytest.approx(9.81 * mass.sum(), rel=1e-5)
    for _, step in zip(range(40), pushover.steps(frame.inertia(axis, levels[1:])), strict=False):
        force, response = step.state.shear * np.eye(3)[axis], step.state.response
        applied = np.append(force, np.cross([share @ x, share @ y, share @ z], force))
        assert base_reactions(frame, response.forces) - settled == pytest.approx(applied, abs=1e-4 * -settled[2])
        sway, bending = np.abs(response.forces[1:])
        assert (sway + bending <= response.moment[0] + 1e-6).all() and (sway <= response.sway[0] + 1e-6).all()
    assert pushover.run(CASES[2 * seed]).outcome is not Outcome.NOT_CONVERGED


def test_the_mass_is_the_floors_and_the_masonry_above_mid_storey():
    plain = replace(HOUSE, walls=HOUSE.walls[:1], openings=[Opening("P1", None, 2, 2, 1, 2)])
    upper, lower = 14.1 * 1.9 - 2 * 1.1, 14.1 * 1.9 - 2 * 0.9
    weights = [9 * (upper + lower) + 141 * 3.1, 9 * upper + 141 * 4.6]
    assert Frame(plain).level_masses() * 9.81 == pytest.approx(weights)


def test_the_tangent_is_the_derivative_of_the_law():
    members, rng = Members([part.member for part in Frame(random_building(5)).parts]), np.random.default_rng(1)
    each, trial = members.each, rng.normal(50, 120, (3, members.count))
    given = np.array([each.least_axial, each.most_axial]), each.length, np.ones(members.count), None
    response = members.respond(trial, *given)
    for column in range(3):
        nudged = members.respond(trial + 1e-5 * np.eye(3)[column][:, None], *given)
        slope = (nudged.forces - response.forces) / 1e-5 * members.stiffness[column]
        assert members.tangent(response)[:, column] == pytest.approx(slope, rel=1e-3, abs=1)


@pytest.mark.parametrize("measures", [(), STRENGTHENING], ids=["existing", "strengthened"])
def test_steps_four_times_finer_give_the_same_curve(measures):
    frame = Frame(replace(HOUSE, measures=measures))
    for case in (CASES[11], CASES[23]):
        results = (Pushover(frame, fineness).run(case) for fineness in (1, 4))
        coarse, fine = (capacity_curve(result.displacement, result.shear) for result in results)
        assert coarse.peak == pytest.approx(fine.peak, rel=0.01)
        assert coarse.ultimate == pytest.approx(fine.ultimate, rel=0.03)


def test_openings_make_piers_spandrels_and_nodes():
    openings = [Opening("P1", 1, 2, 1, 0, 2), Opening("P1", 1, 6, 2, 1, 2), Opening("P1", 2, 2.5, 1, 1, 1)]
    lower, upper = mesh(replace(HOUSE, openings=openings))[0]
    assert lower.piers == [Box(0, 2, 0, 2.9), Box(3, 6, 0.5, 2.5), Box(8, 14.1, 0.5, 3.4)]
    assert [(node.s0, node.s1) for node in lower.nodes] == [(0, 2.5), (3, 14.1)]
    assert (lower.spandrels, upper.spandrels) == ([Box(2.5, 3, 2, 4.8)], [Box(2.5, 3.5, 5.8, 7.6)])


P1 = HOUSE.walls[0]
OVERHANGING = [Opening("P1", 1, 0.8, 6, 0, 3), Opening("P1", 2, 6.5, 1, 1, 1)]


def test_windows_that_are_nearly_a_width_out_of_line_stand():
    windows = [Opening("P1", n, s + 1.14 * n, 1.2, 0.9, 1.5) for s in (0.1, 2.9, 5.7) for n in (1, 2)]
    floors = [replace(floor, load=6) for floor in HOUSE.floors]
    pushover = Pushover(Frame(replace(HOUSE, openings=windows, floors=floors, settings=Settings())))
    assert np.abs(pushover.settled.state.deformations[1]).max() > 0.03
    assert pushover.run(CASES[0]).outcome is Outcome.STRENGTH_LOST


def test_a_tie_acts_only_over_the_openings_that_it_spans():
    frame = Frame(replace(HOUSE, measures=[Measure(Device.TIE, "P1", 1, 5, 300, start=0, end=4.8)]))
    assert [part.box.s0 for part in frame.parts if part.member.moment] == [1.3]


def test_walls_may_stand_end_to_end_or_back_to_back():
    walls = [*HOUSE.walls, replace(P1, name="on", x1=14.1, x2=17.0), replace(P1, name="leaf", y1=-0.5, y2=-0.5)]
    assert len(Frame(replace(HOUSE, walls=walls)).walls) == 9


def test_a_thick_wall_carries_a_floor_given_to_its_inner_face():
    walls = [replace(P1, thickness=1.2), *HOUSE.walls[1:]]
    floors = [replace(floor, y1=0.6) for floor in HOUSE.floors]
    frames = (Frame(replace(HOUSE, walls=walls, floors=[replace(f, load=q) for f in floors])) for q in (0, 1))
    bare, loaded = (-frame.gravity[: 2 * len(frame.panels[0].nodes) : 2].sum() for frame in frames)
    assert loaded - bare == pytest.approx(14.1 * 2.0)


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"openings": [Opening("P9", 1, 1, 1, 1, 1)]}, "wall P9, storey 1: an opening"),
        ({"openings": [Opening("P1", 3, 1, 1, 1, 1)]}, "wall P1, storey 3"),
        ({"openings": [Opening("P1", 1, 13.5, 1, 1, 1)]}, "beyond the wall"),
        ({"openings": [Opening("P1", 1, 1, 1, 1, 3)]}, "beyond the wall"),
        ({"openings": [Opening("P1", 1, s, 1, 1, 1) for s in (1, 1.5)]}, "overlap"),
        ({"openings": [Opening("P1", 1, 0, 14.1, 1, 1)]}, "no pier"),
        ({"openings": [Opening("P1", 1, 1, 6, 0, 3), *(Opening("P1", 2, s, 2, 1, 1) for s in (1, 5))]}, "stands over"),
        ({"openings": OVERHANGING, "settings": Settings()}, "wall P1, storey 2: the frame does not stand"),
        ({"walls": [*HOUSE.walls, P1]}, "given twice"),
        ({"walls": [replace(P1, first=2), *HOUSE.walls[1:]]}, "reach the base"),
        ({"walls": [replace(P1, material="stone"), *HOUSE.walls[1:]]}, "no material is named 'stone'"),
        ({"walls": HOUSE.walls[0:5:2], "openings": []}, "slide or turn"),
        ({"measures": [Measure(Device.TIE_COLUMNS, "P1", 1, 5, 300, 0, 0.3, 0.2, 25, 1, 2)]}, "no pier has its middle"),
        ({"walls": [*HOUSE.walls, replace(P1, name="again", x1=9.0, y1=0.1, y2=0.1)]}, "overlaps wall P1"),
        ({"walls": [*HOUSE.walls, Wall("far", 20, 0, 20, 10, 0.5, "M1")]}, "wall far, storey 1: no floor"),
        ({"floors": [HOUSE.floors[0], replace(HOUSE.floors[1], x2=8.4)]}, "wall P6, storey 2: no floor"),
        ({"measures": [Measure(Device.TIE, "P1", 1, 5, 300, start=1.8, end=2.2)]}, "spans no opening"),
        ({"floors": HOUSE.floors[:1]}, "each of the storeys"),
        ({"floors": [*HOUSE.floors, Floor(1, 20, 0, 24, 4, 3, Span.Y)]}, "rests on no wall"),
        ({"floors": [replace(floor, load=200) for floor in HOUSE.floors]}, "crushes"),
        ({"measures": [Measure(Device.TIE, "P1", 1, 5, 300, start=20)]}, "beyond the wall"),
        ({"measures": [Measure(Device.TIE_COLUMNS, "P1", 1, 5, 300, 0, 0.3, 0.8, 25)]}, "no room"),
    ],
)
def test_a_building_that_cannot_be_modelled_is_refused(changes, says):
    with pytest.raises(InputError, match=says):
        Pushover(Frame(replace(HOUSE, **changes)))
