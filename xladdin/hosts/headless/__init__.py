"""Recomputing workbooks with no spreadsheet program. See docs/recalc.md."""

from xladdin.calculator.file.inputs import set_inputs
from xladdin.hosts.headless.recalculation import ErrorCell, Recalculation, StaleCell, compute, recalc

__all__ = ["ErrorCell", "Recalculation", "StaleCell", "compute", "recalc", "set_inputs"]
