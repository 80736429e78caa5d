"""What an entry takes and refuses, its defaults, and where its hinges and control point lie."""

from dataclasses import replace

import numpy as np
import pytest

from engine.guards import InputError
from engine.kinematics import catalogue as c
from engine.kinematics.catalogue import Panel, Vault
from engine.kinematics.chain import JointKind, LoadKind
from tests.sample_walls import BAND, GABLE, LEAVES, TOP, WALL, corner, facade


@pytest.mark.parametrize(
    ("entry", "hinges", "spans", "kinks"),
    [
        (c.Overturning(**WALL), [0, 3.5], [(0, 3.43), (3.5, 6.44)], [0.9, 2.4, 2.6, 2.7, 4.6, 5, 5.8, 6.5]),
        (
            c.VerticalBending(**WALL),
            [3.5],
            [(0.0325, 3.4675), (3.5325, 6.4675)],
            [0.9, 2.4, 2.6, 2.7, 4.6, 5, 5.8, 6.5],
        ),
        (c.Parapet(**TOP, tie_height=1, load_height=3), [0, 1], [(0, 2.94)], [0, 1]),
        (c.Gable(**TOP), [0], [(0, 2.94)], [0]),
        (replace(GABLE, top_load=80), [0, 0.5], [(0, 0.5), (0.5, 2.94)], [0, 0.5]),
        (replace(GABLE, strength=2), [0, 0.5], [(0, 0.5), (0.5, 2.94)], [0, 0.5]),
        (replace(GABLE, top_load=80, strength=2), [0, 0.5], [(0, 0.5), (0.5, 3 - 0.25 / 2)], [0, 0.5]),
        (replace(GABLE, top_load=80, strength=2, load_height=2), [0, 0.5, 2], [(0, 0.5), (0.5, 2.94)], [0, 0.5, 2]),
        (LEAVES, [0], [(0, 2.94)], []),
        (replace(LEAVES, held=True), [], [(0.015, 2.985)], []),
        (c.ConfinedArching(**BAND, arch_strength=2), [0], [], []),
    ],
)
def test_where_a_hinge_is_sought(entry, hinges, spans, kinks):
    assert entry.hinges() == pytest.approx(hinges)
    assert np.array(entry.spans()) == pytest.approx(np.array(spans))
    assert sorted(entry.kinks()) == pytest.approx(kinks)


def test_the_control_point_is_the_top_or_the_middle_hinge():
    def control(case):
        ((place, block),) = [(load.at, load.block) for load in case.chain.loads if load.kind is LoadKind.CONTROL]
        return (*place, block)

    corner = c.Corner(level=0, storeys=[Panel(3, 0.5)] * 3, angle=30, side_angle=30, side_thickness=0.5)
    held = c.VerticalBending(level=0, length=1, storeys=[Panel(3, 0.4)])
    cases = c.Overturning(**WALL).case(), c.Diagonal(**WALL, angle=30).case(), corner.case(), GABLE.case(), held.case(2)
    expected = [(0, 4.5, 6.5, 1), (0, 0, 6.5, 1), (0, 0, 9, 1), (0, 2.5, 3, 1), (0.4, 0.5, 2, 1)]
    assert [control(case) for case in cases] == expected


LIMITS = [
    ("within the storey", lambda k: Panel(3, 0.4, 1, 2 * k, 1)),
    ("within the storey", lambda k: Panel(3, 0.4, 1, 3 * k, 0)),
    ("within the storey", lambda k: Panel(0.5, 0.4, thrust=1, drop=0.5 * k)),
    ("rest on the wall", lambda k: Panel(3, 0.4, arm=0.4 * k)),
    ("rest on the wall", lambda k: c.Parapet(**TOP, arm=0.4 * k)),
    ("rest on the wall", lambda k: replace(LEAVES, arm=0.3 * k)),
    ("rest on the wall", lambda k: facade(vaults=[Vault(4, 4, 1, 3, arm=0.6 * k)])),
    ("rest on the wall", lambda k: facade(vaults=[Vault(4.1, 4, 1, 3, arm=0.4 * k)])),
    ("spring from the wall", lambda k: facade(vaults=[Vault(7 * k, 4, 1, 3)])),
    ("spring from the wall", lambda k: facade(vaults=[Vault(2, 4, 1, 3, length=4 * k)])),
    ("exceed its span", lambda k: Vault(2, 4, 4 * k, 3)),
    ("narrower than the wall", lambda k: facade(storeys=[Panel(3, 0.4, 4 * k, 1, 1)]).case()),
    ("within the top storey", lambda k: facade(anchor_depth=3 * k)),
    ("within the top storey", lambda k: facade(storeys=[Panel(4, 0.4)] * 2 + [Panel(3, 0.4)], anchor_depth=3 * k)),
    ("compressed zone", lambda k: corner(side_thickness=0.2, strength=3 * 52.92 / 80 / k).case()),
    ("compressed zone", lambda k: corner(side_thickness=0.6, strength=3 * 93.96 / 320 / k).case()),
    ("within the wall's height", lambda k: facade().case(7 * k)),
    ("within the wall's height", lambda k: facade().case(1 - k)),
    ("above the top", lambda k: c.Parapet(**TOP, load_height=3 * k)),
    ("above the top", lambda k: c.Parapet(**TOP, tie_height=3 * k)),
    ("above the base", lambda k: c.Parapet(**TOP, anchor_depth=3 * k)),
    ("below the top", lambda k: c.Parapet(**TOP).case(3 * k)),
    ("below the top", lambda k: c.Parapet(**TOP).case(1 - k)),
    ("middle hinge", lambda k: c.VerticalBending(**WALL).case(6.5 * k)),
    ("below the ridge", lambda k: c.Gable(**TOP, eaves=3 * k)),
    ("shorter side", lambda k: c.Chimney(**TOP | {"thickness": 5 * k})),
    ("smaller than the stack", lambda k: c.Chimney(**TOP, flue_area=2 * k)),
    ("L/t = 20", lambda k: c.ConfinedArching(**BAND | {"length": 8 * k}, arch_strength=2).case()),
    ("past the end", lambda k: c.Diagonal(level=0, length=3 / k, storeys=[Panel(3, 0.4)], angle=45).case()),
    ("leave a pier", lambda k: c.Diagonal(**WALL, angle=30, opening_offset=max(1 - k, 0)).case()),
    ("cuts the strip", lambda k: c.Strip(**WALL | {"strength": None}, width=1.4 / k, opening_offset=0).case()),
    ("compressed zone", lambda k: c.Parapet(**TOP, strength=0.12 / k).case()),
    ("compressed zone", lambda k: c.Parapet(**TOP, strength=0.06 / k, stress="block").case()),
    ("compressed zone", lambda k: facade(strength=2 * 64.8 / 600 / k).case()),
    ("compressed zone", lambda k: corner(strength=3 * 73.44 / 320 / k).case()),
]


@pytest.mark.parametrize(("says", "make"), LIMITS)
def test_a_dimension_is_taken_up_to_its_limit_and_refused_beyond(says, make):
    assert make(0.9995)
    with pytest.raises(InputError, match=says):
        make(1.0005)


@pytest.mark.parametrize(
    ("says", "make"),
    [
        ("width, height and sill", lambda: Panel(3, 0.4, opening_height=1)),
        ("width, height and sill", lambda: Panel(3, 0.4, 1, 1)),
        ("takes no opening_width", lambda: corner(storeys=[Panel(3, 0.4, 1, 1, 1)])),
        ("1 to 6 storeys", lambda: facade(storeys=[])),
        ("1 to 2 storeys", lambda: c.VerticalBending(level=0, length=1, storeys=[Panel(3, 0.4)] * 3)),
    ],
)
def test_what_an_entry_cannot_count_is_refused(says, make):
    with pytest.raises(InputError, match=says):
        make()


def test_the_points_that_only_a_finite_rotation_tells_apart():
    """Ties and friction act on the outer face, and a top is held at mid-thickness."""
    friction = c.Overturning(**WALL, cross_thickness=0.5).case(3.5).chain.forces[-1]
    assert friction.at == (0, 4.5, 4.5)
    held = c.VerticalBending(**WALL)
    for entry in (c.Overturning(**WALL), c.Parapet(**TOP, tie=1), held):
        case = entry.case(1)
        assert {item.at[0] for item in (*case.chain.forces, *case.anchors) if item.name.startswith("T")} == {0}
    assert [joint.at for joint in held.case(1).chain.joints if joint.kind is JointKind.ROLLER] == [(0.2, 0, 6.5)]


def test_the_defaults_that_favour_safety():
    storeys = [Panel(3, 0.4)]
    assert not c.Parapet(**TOP).braced and not c.VerticalBending(level=0, length=1, storeys=storeys).braced
    assert c.Overturning(level=0, length=1, storeys=storeys * 6).top == 18
