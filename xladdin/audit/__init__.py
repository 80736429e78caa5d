"""The audit of a workbook against its template. It reads formulas and values only, never a cell's format."""

from xladdin.audit.findings import Finding
from xladdin.audit.workbook import Audit, audit

__all__ = ["Audit", "Finding", "audit"]
