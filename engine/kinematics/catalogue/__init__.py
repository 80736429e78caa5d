"""The catalogue: mechanisms by their dimensions. An entry describes blocks, joints and loads, and solves nothing."""

from engine.kinematics.activation import check_case
from engine.kinematics.catalogue.assessment import Assessed, assess
from engine.kinematics.catalogue.bending import Arching, ConfinedArching, VerticalBending
from engine.kinematics.catalogue.corner import Corner
from engine.kinematics.catalogue.facades import Diagonal, Overturning, Strip, Wedges
from engine.kinematics.catalogue.falling import Mode, modes
from engine.kinematics.catalogue.leaves import TwoLeaves
from engine.kinematics.catalogue.parts import Entry, Storey, Stress
from engine.kinematics.catalogue.proposal import Proposal, propose
from engine.kinematics.catalogue.search import (
    anchors,
    critical_hinge,
    governing_case,
    hinge_heights,
    in_building,
    placed_cases,
    trial_cases,
)
from engine.kinematics.catalogue.ties import entry_ties
from engine.kinematics.catalogue.tops import Chimney, Gable, Parapet
from engine.kinematics.catalogue.vaults import Vault
from engine.kinematics.mending import TieDesign

ENTRIES: dict[str, type[Entry]] = {
    "overturning": Overturning,
    "wedges": Wedges,
    "corner": Corner,
    "diagonal": Diagonal,
    "strip": Strip,
    "bending": VerticalBending,
    "arching": Arching,
    "confined_arching": ConfinedArching,
    "gable": Gable,
    "parapet": Parapet,
    "chimney": Chimney,
    "two_leaves": TwoLeaves,
}

__all__ = [
    "ENTRIES",
    "Arching",
    "Assessed",
    "Chimney",
    "ConfinedArching",
    "Corner",
    "Diagonal",
    "Entry",
    "Gable",
    "Mode",
    "Overturning",
    "Parapet",
    "Proposal",
    "Storey",
    "Stress",
    "Strip",
    "TieDesign",
    "TwoLeaves",
    "Vault",
    "VerticalBending",
    "Wedges",
    "anchors",
    "assess",
    "check_case",
    "critical_hinge",
    "entry_ties",
    "governing_case",
    "hinge_heights",
    "in_building",
    "modes",
    "placed_cases",
    "propose",
    "trial_cases",
]
