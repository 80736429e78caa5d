"""What the commands say about results, and the exit code that goes with it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.checks.verdict import Verdict
from engine.text import labels
from workbook_templates.marks import BAD, DOUBT, GOOD, MECHANISM_CELLS, MECHANISM_MARK, WAIVED
from xladdin.cells.values import CellError
from xladdin.cli.tables import print_table

if TYPE_CHECKING:
    from xladdin.hosts.headless import Recalculation

FAILED, UNUSABLE = 1, 2
"""Exit codes."""

_MOST_CELLS_LISTED = 200
_MARKS = {Verdict.PASSES: GOOD, Verdict.FAILS: BAD, Verdict.INCOMPLETE: DOUBT}
_COLUMNS = {
    "z": ("z [m]", 2),
    "alpha0": ("α0", 3),
    "a0": ("a0* [m/s²]", 2),
    "demand": ("demand [m/s²]", 2),
    "ratio": ("ratio", 3),
    "ag_capacity": ("agR,C [m/s²]", 2),
}


def _shown(value: object, digits: int = 0) -> str:
    if isinstance(value, CellError):
        return value.code
    if isinstance(value, float):
        return f"{value:.{digits}f}" if digits else f"{value:.12g}"
    return "" if value is None else str(value)


def print_mechanisms(mechanisms: Sequence[Mapping[str, Any]]) -> None:
    rows = [
        [
            m["id"],
            *(_shown(m[key], digits) for key, (_, digits) in _COLUMNS.items()),
            _shown(m["verdict"]) + (f" {DOUBT}" if m["reading_flips"] else ""),
        ]
        for m in mechanisms
    ]
    print_table(("Mechanism", *(head for head, _ in _COLUMNS.values()), "verdict"), rows, (0, len(_COLUMNS) + 1))
    if all(isinstance(m["ratio"], float) for m in mechanisms):
        governing = min(mechanisms, key=lambda m: m["ratio"])
        print(f"\nGoverning: {governing['id']}, with capacity/demand {governing['ratio']:.3f}.")
    if flipping := [m["id"] for m in mechanisms if m["reading_flips"]]:
        print(f"{DOUBT} Warning: the verdict of {', '.join(flipping)} is reversed by the other reading of e*.")


def _list_cells(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print_table(heads, rows[:_MOST_CELLS_LISTED], range(len(heads)))
    if len(rows) > _MOST_CELLS_LISTED:
        print(f"... and {len(rows) - _MOST_CELLS_LISTED} more.")


def report_workbook(path: Path, result: Recalculation, done: str, strict: bool = False) -> int:
    """Print a workbook's mechanisms, problems and errors, and return the exit code."""
    mechanisms = [
        {key: cells.get(address) for key, address in MECHANISM_CELLS.items()} | {"id": sheet}
        for sheet, cells in result.values.items()
        if cells.get(MECHANISM_CELLS["mark"]) == MECHANISM_MARK
    ]
    if mechanisms:
        print_mechanisms(mechanisms)
    elif result.verdicts:
        _print_verdicts(result)
    _print_messages(result)
    if result.findings:
        _list_cells(
            ("Cell", "Differs from the template"), [(f"{f.sheet}!{f.cell}", f.words.en) for f in result.findings]
        )
        print(labels("audit")["remedy"].en)
    if result.errors:
        _list_cells(("Cell", "Error", "Cause"), [(f"{e.sheet}!{e.cell}", e.code, e.cause) for e in result.errors])
    differing = f", {len(result.findings)} that differ from the template" if result.findings else ""
    print(f"{path}: {done}, {len(result.errors) or 'no'} cells in error{differing}.")
    if strict and result.verdict not in (Verdict.PASSES, None):
        for state, words in ((Verdict.FAILS, "fail"), (Verdict.INCOMPLETE, "are incomplete")):
            if cells := [f"{cell.sheet}!{cell.cell}" for cell in result.verdicts if cell.verdict is state]:
                print(f"Verdicts that {words}: {', '.join(cells[:_MOST_CELLS_LISTED])}.")
        return FAILED
    return int(bool(result.errors))


def _print_verdicts(result: Recalculation) -> None:
    """The worst verdict of each sheet that has any, and of the whole."""
    by_sheet: dict[str, list[Verdict]] = {}
    for cell in result.verdicts:
        by_sheet.setdefault(cell.sheet, []).append(cell.verdict)
    if len(by_sheet) > 1:
        worst = {sheet: Verdict.worst(verdicts) for sheet, verdicts in by_sheet.items()}
        print_table(("Sheet", "verdict"), [(sheet, f"{_MARKS[one]} {one}") for sheet, one in worst.items()], (0, 1))
    if result.verdict:
        print(f"Verdict: {_MARKS[result.verdict]} {result.verdict}.")


def _print_messages(result: Recalculation) -> None:
    """A sheet repeats the problems of those it draws on; each is printed once, where it arises."""
    from xladdin.hosts.headless.verdicts import at_their_origin

    found = ((sheet, cells.get(MECHANISM_CELLS["problem"])) for sheet, cells in result.values.items())
    problems = {sheet: [text[2:]] for sheet, text in found if isinstance(text, str) and text.startswith(BAD)}
    audited = tuple(f"{finding.sheet}: {finding.cell}: " for finding in result.findings)
    doubts = [line for line in result.open_points if not line.startswith(audited)]
    for mark, lines in ((BAD, at_their_origin(problems)), (DOUBT, doubts), (WAIVED, result.accepted)):
        for line in lines:
            print(mark, line)
    if result.audit.outdated and result.verdicts:
        print(labels("audit")["outdated"].en)


def report_stale(path: Path, result: Recalculation) -> int:
    if result.stale:
        rows = [(f"{s.sheet}!{s.cell}", _shown(s.stored), _shown(s.computed)) for s in result.stale]
        _list_cells(("Stale cell", "Stored", "Computed"), rows)
        print(f"{path}: {len(rows)} stale cells. Run `kinewall recalc` without --check.")
    return int(bool(result.stale))
