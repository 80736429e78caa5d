"""A computed workbook's verdicts, with what withholds them and what was accepted."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from engine.checks.verdict import Verdict
from engine.text import LANGUAGES, Text
from workbook_templates.kit.canvas import verdict_phrase
from workbook_templates.kit.styles import Style
from workbook_templates.marks import BAD, DOUBT, GOOD, MECHANISM_CELLS, UNDECIDED, WAIVED
from xladdin.audit import Audit
from xladdin.calculator.addresses import Position, address, position_of
from xladdin.cells.values import Cell, is_blank

_PHRASES = {verdict_phrase(mark)(lang) for mark in (GOOD, BAD, DOUBT, UNDECIDED) for lang in LANGUAGES}
_UNFILLED = Text("design.unfilled_caution").spellings
_DOUBT = position_of(MECHANISM_CELLS["doubt"])

Values = Mapping[str, Mapping[Position, Cell]]
"""Every cell's value, by sheet."""


@dataclass(frozen=True)
class VerdictCell:
    sheet: str
    cell: str
    verdict: Verdict


def verdict_cells(values: Values, audit: Audit, styled: set[tuple[str, Position]]) -> Iterator[VerdictCell]:
    """Those of the template, and any other that reads or is `styled` as one.

    A check that is not required has none, nor has a blank one once the summary has accepted that it is unfilled.
    """
    may_be_blank = any(line.endswith(_UNFILLED) for line in accepted(values, audit))
    uncounted = (WAIVED, UNDECIDED) if may_be_blank else (WAIVED,)
    doubted = {finding.sheet for finding in audit.findings}
    for sheet, cells in values.items():
        roles = audit.roles.get(sheet)
        for at, value in sorted(cells.items()):
            ours = roles is not None and at[0] > 1 and (roles.get(at) is Style.VERDICT or value in _PHRASES)
            if (ours or (sheet, at) in styled) and not is_blank(value) and not str(value).startswith(uncounted):
                mark = value[0] if isinstance(value, str) else ""
                yield VerdictCell(sheet, address(*at), Verdict.of(mark != BAD, mark == GOOD and sheet not in doubted))


def _lines(values: Values, audit: Audit, sheet: str, mark: str) -> list[str]:
    """A sheet's open points and messages that open with the mark."""
    roles, cells = audit.roles[sheet], values[sheet]
    texts = (cells.get(at) for at in sorted(roles) if roles[at] in (Style.OPEN_POINT, Style.MESSAGE))
    return [text[2:] for text in texts if isinstance(text, str) and text.startswith(mark)]


def at_their_origin(lines: Mapping[str, list[str]]) -> tuple[str, ...]:
    """A sheet repeats the lines of those that it draws on. Each is kept once, after the name of its sheet."""
    echoes = tuple(f"{sheet}: " for sheet, found in lines.items() if found)
    own = (f"{sheet}: {text}" for sheet, found in lines.items() for text in found if not text.startswith(echoes))
    return tuple(dict.fromkeys(own))


def open_points(values: Values, audit: Audit, verdicts: tuple[VerdictCell, ...]) -> tuple[str, ...]:
    """Each sheet's first doubt, and all open points of a sheet with an incomplete verdict; else the blank checks."""
    incomplete = {cell.sheet for cell in verdicts if cell.verdict is Verdict.INCOMPLETE}
    lines = {}
    for sheet in audit.roles:
        doubt = str(values[sheet].get(_DOUBT))
        lines[sheet] = [doubt[2:]] * doubt.startswith(DOUBT) + _lines(values, audit, sheet, DOUBT) * (
            sheet in incomplete
        )
    return at_their_origin(lines) or _undecided(values, verdicts)


def _undecided(values: Values, verdicts: tuple[VerdictCell, ...]) -> tuple[str, ...]:
    shown = ((cell.sheet, str(values[cell.sheet][position_of(cell.cell)])) for cell in verdicts)
    return tuple(dict.fromkeys(f"{sheet}: {text[2:]}" for sheet, text in shown if text.startswith(UNDECIDED)))


def accepted(values: Values, audit: Audit) -> tuple[str, ...]:
    return at_their_origin({sheet: _lines(values, audit, sheet, WAIVED) for sheet in audit.roles})
