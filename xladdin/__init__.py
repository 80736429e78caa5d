"""Joins spreadsheet cells, files and the command line to the engine."""

import sys
from importlib.util import find_spec
from pathlib import Path


def _refuse_shadowing(package: str) -> None:
    """Python finds a script's neighbours first, so a user's own `engine.py` would stand in for ours."""
    spec = getattr(sys.modules[package], "__spec__", None) if package in sys.modules else find_spec(package)
    found = Path(spec.origin) if spec and spec.origin else None
    if found and found.resolve().parent != Path(__file__).resolve().parent.with_name(package):
        raise ImportError(f"{found} hides Kinewall's own package '{package}'. Rename it, or work in another folder.")


_refuse_shadowing("engine")
_refuse_shadowing("workbook_templates")
