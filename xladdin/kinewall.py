"""Kinewall from Python. This file is installed as the top-level module `kinewall`."""

from typing import TYPE_CHECKING

import xladdin  # noqa: F401  It must come first, to say so if a file of the user's hides one of our packages.

# isort: split
from engine import __version__
from engine.checks.verdict import Verdict
from engine.guards import InputError
from engine.model import (
    Building,
    Device,
    Diaphragm,
    Floor,
    Hazard,
    Masonry,
    Measure,
    Opening,
    Settings,
    Site,
    Span,
    Storey,
    Wall,
)
from xladdin.api import check, demo, design, fill, linear_check, new, recalc, upgrade
from xladdin.district import check_district
from xladdin.files import FileError
from xladdin.models.api import cut, example_model, refresh, scan, solids
from xladdin.readers.problems import InputWarning
from xladdin.report import report

if TYPE_CHECKING:
    from engine.design.from_model import design_tables
    from engine.design.inputs import Design
    from engine.kinematics import catalogue
    from engine.pushover.assessment import pushover
    from engine.pushover.facade import facade
    from engine.pushover.n2_working import N2Rules, n2
    from engine.seismic.site_working import spectrum
    from xladdin.calculations import catalogue_workbook, pier
    from xladdin.designing import check_design
    from xladdin.hosts.headless import compute, set_inputs

_LOADED_ON_USE = {
    "design_tables": "engine.design.from_model",
    "Design": "engine.design.inputs",
    "catalogue": "engine.kinematics",
    "pushover": "engine.pushover.assessment",
    "facade": "engine.pushover.facade",
    "N2Rules": "engine.pushover.n2_working",
    "n2": "engine.pushover.n2_working",
    "spectrum": "engine.seismic.site_working",
    "catalogue_workbook": "xladdin.calculations",
    "pier": "xladdin.calculations",
    "check_design": "xladdin.designing",
    "compute": "xladdin.hosts.headless",
    "set_inputs": "xladdin.hosts.headless",
}

__all__ = [
    "Building",
    "Design",
    "Device",
    "Diaphragm",
    "FileError",
    "Floor",
    "Hazard",
    "InputError",
    "InputWarning",
    "Masonry",
    "Measure",
    "N2Rules",
    "Opening",
    "Settings",
    "Site",
    "Span",
    "Storey",
    "Verdict",
    "Wall",
    "__version__",
    "catalogue",
    "catalogue_workbook",
    "check",
    "check_design",
    "check_district",
    "compute",
    "cut",
    "demo",
    "design",
    "design_tables",
    "example_model",
    "facade",
    "fill",
    "linear_check",
    "n2",
    "new",
    "pier",
    "pushover",
    "recalc",
    "refresh",
    "report",
    "scan",
    "set_inputs",
    "solids",
    "spectrum",
    "upgrade",
]


def __getattr__(name: str) -> object:
    if name not in _LOADED_ON_USE:
        raise AttributeError(f"module 'kinewall' has no attribute '{name}'")
    return getattr(__import__(_LOADED_ON_USE[name], fromlist=[name]), name)


def __dir__() -> list[str]:
    return __all__


if __name__ == "__main__":
    from xladdin.cli.main import main

    raise SystemExit(main())
