"""The building and the nine mechanisms of Kuhar (2024), §5.2.1 and tables 2 to 11.

Mechanism 5 stands at z = 16.22 and mechanism 8 has G = 74.43: the values that the thesis computes with, not those
that it prints.
"""

from dataclasses import replace

from engine.kinematics.assumptions import Assumption
from engine.seismic.building import Building
from engine.text import labels
from workbook_templates.project import Mechanism, Project, Weight

L = labels("zagreb")

_MECHANISMS = {
    ("M1", "south_gable", 0.15, 20.32): [("G", 74.17, 1.35, 0.075)],
    ("M2", "north_gable", 0.15, 20.32): [("G", 44.82, 1.44, 0.075)],
    ("M3", "south_well", 0.30, 20.32): [("G", 61.11, 1.91, 0.66)],
    ("M4", "north_well", 0.30, 20.32): [("G", 63.92, 1.79, 0.497)],
    ("M5", "mansard", 0.45, 16.22): [("G", 257.9, 2.04, 0.225), ("Psk", 125.32, 4.1, 0.35), ("Pk", 75.92, 4.1, 0.225)],
    ("M6", "mansard", 0.45, 16.22): [("G", 149.99, 2.04, 0.247), ("Psk", 61.46, 4.1, 0.35), ("Pk", 37.23, 4.1, 0.225)],
    ("M7", "one_block", 0.45, 12.12): [
        ("G", 148.87, 4.07, 0.214),
        ("Ps", 46.18, 4.07, 0.35),
        ("Psk", 37.17, 8.2, 0.35),
        ("Pk", 22.53, 8.2, 0.225),
    ],
    ("M8", "two_blocks", 0.45, 12.12): [
        ("G1", 74.43, 2.03, 0.22),
        ("G2", 74.43, 2.07, 0.68),
        ("Ps", 46.18, 4.1, 0.35),
        ("Psk", 37.17, 0, 0.55),
        ("Pk", 22.53, 0, 0.675),
    ],
    ("M9", "two_blocks", 0.45, 12.12): [
        ("G1", 69.81, 2.05, 0.63),
        ("G2", 69.81, 2.05, 0.27),
        ("Ps", 26.65, 4.1, 0.35),
        ("Psk", 21.45, 0, 0.55),
        ("Pk", 34.43, 0, 0.675),
    ],
}
_FLOORS = {"floor": (2.5, 1.0, 2.0), "roof": (2.0, 0.0, 0.0), "attic": (2.5, 0.5, 1.0)}
_SPANS = {"street": 7.3, "yard": 6.4}
_HELD_HEIGHT = 8.2


def _mechanism(name: str, key: str, thickness: float, z: float, weights: list[Weight]) -> Mechanism:
    """The thesis takes the demand on its held walls at their base, which the example accepts by name."""
    one_block = Mechanism(name, L[key], z, weights, thickness=thickness)
    if key != "two_blocks":
        return one_block
    return replace(one_block, blocks=2, top=round(z + _HELD_HEIGHT, 2), accepted=[Assumption.MID_HEIGHT.text.en])


ZAGREB = Project(
    Building(ag=2.55, soil="C", height=24.36, storeys=6, period=0.39),
    [_mechanism(name, key, b, z, [Weight(*w) for w in weights]) for (name, key, b, z), weights in _MECHANISMS.items()],
    [
        {"name": L[f"{floor}_{side}"], "permanent": g, "added": added, "imposed": q, "psi2": 0.3, "span": span}
        for floor, (g, added, q) in _FLOORS.items()
        for side, span in _SPANS.items()
    ],
    L["project"],
    L["site"],
)
