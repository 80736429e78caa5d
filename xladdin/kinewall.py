"""Kinewall from Python. This file is installed as the top-level module `kinewall`."""

import xladdin  # noqa: F401  It must come first, to say so if a file of the user's hides one of our packages.

# isort: split
from engine import __version__
from engine.checks.verdict import Verdict
from engine.guards import InputError
from engine.seismic.building import Building
from xladdin.api import check, demo, design, fill, linear_check, new, recalc, upgrade
from xladdin.district import check_district
from xladdin.files import FileError
from xladdin.models.api import cut, example_model, refresh, scan, solids
from xladdin.readers.problems import InputWarning
from xladdin.report import report

__all__ = [
    "Building",
    "FileError",
    "InputError",
    "InputWarning",
    "Verdict",
    "__version__",
    "check",
    "check_district",
    "cut",
    "demo",
    "design",
    "example_model",
    "fill",
    "linear_check",
    "new",
    "recalc",
    "refresh",
    "report",
    "scan",
    "solids",
    "upgrade",
]

if __name__ == "__main__":
    from xladdin.cli.main import main

    raise SystemExit(main())
