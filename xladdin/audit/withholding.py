"""Carrying the audit into the values: no pass is stored on a sheet that differs from its template, nor after it.

The first finding becomes the sheet's doubt, which its own formulas pass on to the sheets that draw on it. A sheet of
the first format does not withhold a pass for a doubt by itself, so that is done here too.
"""

from engine.text import LANGUAGES
from workbook_templates.kit.canvas import verdict_phrase
from workbook_templates.marks import BAD, DOUBT, GOOD, MECHANISM_CELLS
from xladdin.audit.first_format import is_proposal
from xladdin.audit.workbook import Audit
from xladdin.calculator.addresses import position_of
from xladdin.calculator.book import Formula
from xladdin.calculator.formula.ranges import Cells
from xladdin.cells.values import Cell, Grid

_DOUBT, _EXPORTED = (position_of(MECHANISM_CELLS[key]) for key in ("doubt", "verdict"))
_WITHHELD = {verdict_phrase(GOOD)(lang): verdict_phrase(DOUBT)(lang) for lang in LANGUAGES}


class Withholding:
    """An amendment for `calculate`. `acted` tells whether it has changed a value."""

    def __init__(self, audit: Audit) -> None:
        self._audit, self.acted = audit, False
        self._first = {finding.sheet: finding for finding in reversed(audit.findings)}
        # With its first row damaged, a sheet cannot pass a doubt on.
        self._everywhere = any(position_of(finding.cell)[0] == 1 for finding in audit.findings)

    def __call__(self, formula: Formula, value: Cell | Grid, cells: Cells) -> Cell | Grid:
        name, at = formula.sheet.name, formula.area[:2]
        if name not in self._audit.roles or not isinstance(value, str):
            return value
        finding = self._first.get(name)
        if finding and at == _DOUBT:
            self.acted = True
            return f"{DOUBT} {finding.cell}: {finding.words(self._audit.language)}"
        # A summary's doubt depends on the verdicts that it only repeats.
        decides = value in _WITHHELD and (value in formula.text or at == _EXPORTED)
        if decides and (finding or self._everywhere or self._is_doubted(formula, cells)):
            self.acted = True
            return _WITHHELD[value]
        return value

    def _is_doubted(self, formula: Formula, cells: Cells) -> bool:
        needs_ties = self._audit.outdated and is_proposal(formula) and str(cells.value(*_EXPORTED)).startswith(BAD)
        return needs_ties or str(cells.value(*_DOUBT)).startswith(DOUBT)
