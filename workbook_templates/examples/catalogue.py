"""The examples of the catalogue template."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from engine.constants import GRAVITY
from engine.kinematics import catalogue as c
from engine.kinematics.assumptions import Assumption
from engine.kinematics.beam import Item, Part
from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue import Panel
from engine.kinematics.chain import Anchor, Chain, Joint, JointKind, Load, LoadKind
from engine.seismic.building import Building
from engine.text import labels
from workbook_templates.examples.zagreb import ZAGREB
from workbook_templates.project import Project
from workbook_templates.templates.catalogue.entry import EntryInput
from workbook_templates.templates.catalogue.free_form import ChainInput

D = labels("dimensions")


@dataclass(frozen=True)
class Example:
    project: Project
    mechanisms: Sequence[ChainInput | EntryInput]
    beam: Mapping[str, Item] | None = None


# Demšić and Sruk (2021) do not print their building: six storeys, with the hinge at the top and T1 = 0.473 s, give
# their demands. The gable's length follows from its weight.
GABLE = Example(
    Project(
        Building(0.25 * GRAVITY, "C", 20, 6, period=0.473, ag_225=0.18 * GRAVITY, ag_95=0.13 * GRAVITY),
        title=D["gable_project"],
        site=D["gable_site"],
    ),
    [EntryInput(D["gable_tab"], c.Gable(level=20, length=8.9, height=4, thickness=0.3), D["gable_example"])],
)

# Kuhar (2024), tables 7 to 11: the block, x and z of each weight. Table 11 swaps the δy of G1 and G2.
_PLACES = {
    "M5": [(1, 0.225, 2.04), (1, 0.35, 4.1), (1, 0.225, 4.1)],
    "M6": [(1, 0.247, 2.04), (1, 0.35, 4.1), (1, 0.225, 4.1)],
    "M7": [(1, 0.214, 4.07), (1, 0.35, 4.07), (1, 0.35, 8.2), (1, 0.225, 8.2)],
    "M8": [(1, 0.22, 2.03), (2, 0.22, 6.13), (1, 0.35, 4.1), (2, 0.35, 8.2), (2, 0.225, 8.2)],
    "M9": [(1, 0.27, 2.05), (2, 0.27, 6.15), (1, 0.35, 4.1), (2, 0.35, 8.2), (2, 0.225, 8.2)],
}
_BASE = Joint(JointKind.HINGE, 1, (0, 0, 0), name="A")
_FOLDING = [
    _BASE,
    Joint(JointKind.HINGE, 2, (0.45, 0, 4.1), other=1, name="C"),
    Joint(JointKind.ROLLER, 2, (0.225, 0, 8.2), name="B"),
]


def _from_coordinates() -> list[ChainInput]:
    inputs = []
    for mechanism in (m for m in ZAGREB.mechanisms if m.name in _PLACES):
        places, folds = _PLACES[mechanism.name], mechanism.blocks == 2
        loads = [
            Load(w.name, w.p, (x, 0, z), block, LoadKind.WEIGHT if w.name.startswith("G") else LoadKind.FLOOR)
            for w, (block, x, z) in zip(mechanism.weights, places, strict=True)
        ]
        anchor = Anchor("T1", (0, 0, 4.1 if folds else places[-1][2]), 0.45)
        chain = Chain(_FOLDING if folds else [_BASE], loads)
        given = ChainInput(mechanism.name, chain, mechanism.z, mechanism.description, anchors=[anchor])
        inputs.append(replace(given, accept=[Assumption.MID_HEIGHT] if folds else []))
    return inputs


_STOREYS = [
    Panel(3.6, 0.6, 3.3, 1.7, 0.9, floor=70, arm=0.45, thrust=12, drop=0.8, tie=30),
    Panel(3.3, 0.45, 3.3, 1.6, 0.9, floor=60, arm=0.35),
    Panel(3.0, 0.45, 3.3, 1.5, 0.9, floor=45, arm=0.25, thrust=4),
]
_CORNER = [Panel(3.3, 0.45, floor=8, arm=0.35), Panel(3.0, 0.45, floor=10, thrust=3)]
_VAULT = c.Vault(springing=2.4, span=2.0, rise=0.7, load=5, fill=14, length=3)
_UPPER = _STOREYS[1:]
_ENTRIES: dict[str, c.Entry] = {
    "overturning": c.Overturning(level=0.5, length=9, storeys=_STOREYS, strength=2, cross_thickness=0.6),
    "wedges": c.Wedges(
        level=0.5, length=9, storeys=_STOREYS, vaults=[_VAULT], strength=2, wedges=2, angle=25, side_thickness=0.3
    ),
    "corner": c.Corner(level=4.1, storeys=_CORNER, strength=2, angle=30, side_angle=25, side_thickness=0.45),
    "diagonal": c.Diagonal(level=4.1, length=9, storeys=_UPPER, angle=35),
    "strip": c.Strip(level=4.1, length=9, storeys=_UPPER, width=2.5, spread=15),
    "bending": c.VerticalBending(level=4.1, length=9, storeys=_UPPER, strength=2),
    "arching": c.Arching(
        level=9.8, length=6, height=0.6, thickness=0.45, side_thickness=0.45, side_height=2.7, side_weight=55, tie=10
    ),
    "confined_arching": c.ConfinedArching(level=9.8, length=6, height=0.6, thickness=0.45, mass=9, arch_strength=2),
    "gable": c.Gable(level=10.4, length=8, height=3.4, thickness=0.3, eaves=0.6, top_load=6, strength=2),
    "parapet": c.Parapet(level=10.4, length=5, height=0.9, thickness=0.3),
    "chimney": c.Chimney(level=13, length=0.9, height=1.6, thickness=0.45, flue_area=0.06, tie_height=1.2),
    "two_leaves": c.TwoLeaves(level=0.5, length=5, height=3.6, outer_leaf=0.25, inner_leaf=0.25, core=0.1, top_load=40),
}
# A light well, U-shaped in plan: a front wall and two returns that overturn together.
_WELL = Chain(
    [_BASE],
    [
        Load("G1", 38.9, (0.15, 1.2, 1.5)),
        *(Load(f"G{n}", 16.2, (0.8, y, 1.5)) for n, y in ((2, 0.15), (3, 2.25))),
        Load("K", 0, (0, 1.2, 3), kind=LoadKind.CONTROL),
    ],
)
_GERBER = {
    "A": Item(Part.SUPPORT, 1),
    "B": Item(Part.SUPPORT, 5),
    "C": Item(Part.SUPPORT, 9.5),
    "D": Item(Part.SUPPORT, 16.5),
    "Z1": Item(Part.HINGE, 6.5),
    "Z2": Item(Part.HINGE, 11.5),
    "F": Item(Part.FORCE, 0, 10),
    "M": Item(Part.MOMENT, 8, 7),
    "q": Item(Part.LINE_LOAD, 1, 4, 16.5),
}
_SEATED = Restraints(tie_length=8, bearing=0.2)
_TIE_COUNTS = {"arching": 1}
"""The arch's band has room for one plate."""


def _house_sheet(key: str, entry: c.Entry) -> EntryInput:
    ties = c.TieDesign(count=_TIE_COUNTS.get(key, c.TieDesign.count))
    return EntryInput(D[f"{key}_tab"], entry, D[f"{key}_example"], _SEATED, ties=ties)


HOUSE = Example(
    Project(Building(1.8, "B", 10.4, 3, period=0.3), title=D["house_project"], site=D["house_site"]),
    [
        *(_house_sheet(key, entry) for key, entry in _ENTRIES.items()),
        ChainInput(D["free_form_tab"], _WELL, 10.4, D["free_form_example"], anchors=[Anchor("T1", (0, 1.2, 2.8), 0.3)]),
    ],
    _GERBER,
)

EXAMPLES = {"gable": GABLE, "zagreb": Example(replace(ZAGREB, mechanisms=()), _from_coordinates()), "house": HOUSE}
