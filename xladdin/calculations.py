"""Checks from Python that need no file. Each result shows its working when it is printed, and in a notebook."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.checks.working import Worked, work
from engine.guards import require
from engine.kinematics.catalogue import Entry
from engine.pushover.pier_check import PIER
from engine.seismic.building import Building
from xladdin.api import File

if TYPE_CHECKING:
    from xladdin.hosts.headless import Recalculation


def pier(*, accept: str | Sequence[str] = (), **inputs: Any) -> Worked:
    """One pier in its plane, as on the sheet `pier`: lengths in m, forces in kN, mean strengths and moduli in MPa.

    It needs `length`, `thickness`, `height`, `fixity` (H0/h), `axial` (positive in compression), `fm`, `tau0`, `fv0`,
    `e_mod` and `g_mod`, and for a verdict the shear `demand`. It also takes `friction`, `fv_limit`, `confidence`,
    `cracked` and `target`.
    """
    return work(PIER, inputs, accept)


def catalogue_workbook(walls: Mapping[str, Entry], building: Building, out: File, lang: str = "en") -> "Recalculation":
    """Write the catalogue workbook, computed, with a sheet for each entry under its name."""
    from workbook_templates.project import Project
    from workbook_templates.templates.catalogue import EntryInput, catalogue_book
    from xladdin.workbooks import language, save

    for name, wall in walls.items():
        # One chain of an entry has lost its other hinges, its doubts and its assumptions.
        require(isinstance(wall, Entry), "give_the_entry", name=name)
    sheets = [EntryInput(name, wall) for name, wall in walls.items()]
    return save(catalogue_book(Project(building), sheets, language(lang)), Path(out))
