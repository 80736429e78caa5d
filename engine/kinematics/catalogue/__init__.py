"""The catalogue: mechanisms by their dimensions. An entry describes blocks, joints and loads, and solves nothing.

A new mechanism is one module here, with an `Entry` that declares its `key`, and its words in the locale file
`dimensions`.
"""

import importlib
import pkgutil

from engine.kinematics.catalogue.assessment import Assessed, assess
from engine.kinematics.catalogue.bending import Arching, ConfinedArching, VerticalBending
from engine.kinematics.catalogue.corner import Corner
from engine.kinematics.catalogue.facade_parts import Diagonal, Strip
from engine.kinematics.catalogue.facades import Overturning, Wedges
from engine.kinematics.catalogue.falling import Mode, modes
from engine.kinematics.catalogue.leaves import TwoLeaves
from engine.kinematics.catalogue.panels import Panel
from engine.kinematics.catalogue.parts import Entry, Stress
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

Storey = Panel
"""Its earlier name."""


def _find_entries() -> dict[str, type[Entry]]:
    """Every class in a module of this folder that declares its own `key`."""
    modules = [importlib.import_module(found.name) for found in pkgutil.iter_modules(__path__, f"{__name__}.")]
    classes = {one for module in modules for one in vars(module).values() if isinstance(one, type)}
    entries = [one for one in classes if issubclass(one, Entry) and "key" in vars(one)]
    by_key = {entry.key: entry for entry in sorted(entries, key=lambda entry: (entry.rank, entry.key))}
    if len(by_key) < len(entries):
        raise ValueError("two entries of the catalogue have the same key")
    return by_key


ENTRIES = _find_entries()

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
    "Panel",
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
