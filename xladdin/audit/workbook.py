"""The audit of a whole workbook."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from engine.text import LANGUAGES, Language, labels
from workbook_templates.kit import layout
from workbook_templates.kit.canvas import OPEN_CELL
from workbook_templates.kit.styles import Style
from xladdin.audit import first_format
from xladdin.audit.findings import Finding
from xladdin.audit.placing import Placed, reading
from xladdin.audit.sheet import SheetAudit
from xladdin.calculator.addresses import Area, Position
from xladdin.calculator.book import Book, Sheet


@dataclass(frozen=True)
class Audit:
    """`roles` has an entry for each Kinewall sheet. The engineer's own sheets are not audited."""

    findings: Sequence[Finding]
    roles: Mapping[str, Mapping[Position, Style]]
    sheets: Sequence[Placed] = ()
    language: Language = "en"
    outdated: bool = False
    """The workbook is of an earlier format."""


def _pieces(sheet: Sheet) -> list[str]:
    found = [
        (at, value) for at, value in sheet.stored.items() if isinstance(value, str) and value.startswith(layout.PREFIX)
    ]
    return [value for _, value in sorted(found)]


def _may_be_ours(sheet: Sheet) -> bool:
    """Each of our sheets looks for its first message in this way, in its first row; most also check their inputs."""
    texts = (formula.text.upper() for formula in sheet.formulas.values())
    return any('FIND("✗"' in text or "KW_CHECK(" in text or "KW_WHY(" in text for text in texts)


def _settle(sheets: Mapping[str, Placed]) -> None:
    read: dict[str, list[Area]] = defaultdict(list)
    if not all(placed.untouched for placed in sheets.values()):
        for name, placed in sheets.items():
            for formula in placed.sheet.formulas.values():
                for pointer in placed.theirs(formula).pointers:
                    read[(pointer.sheet or name).lower()].append(pointer.area)
    for name, placed in sheets.items():
        placed.settle(read[name])


def _unread_copies(book: Book, sheets: Sequence[Placed]) -> Iterator[Finding]:
    """Copies of a sheet of inputs that no formula reads, while the checks read another of its kind."""
    kinds = Counter(one.layout.name for one in sheets)
    copies = [one for one in sheets if kinds[one.layout.name] > 1 and Style.VERDICT not in one.layout.roles.values()]
    formulas = (
        [(sheet, formula) for sheet in book.sheets.values() for formula in sheet.formulas.values()] if copies else []
    )
    readings = (reading(formula.text, sheet.name) for sheet, formula in formulas if "!" in formula.text)
    read = {pointer.sheet.lower() for found in readings for pointer in found.pointers if pointer.sheet}
    kinds_read = {one.layout.name for one in copies if one.sheet.name.lower() in read}
    for one in copies:
        if one.layout.name in kinds_read and one.sheet.name.lower() not in read:
            yield Finding(one.sheet.name, "A1", "unread")


def audit(book: Book) -> Audit:
    """Compare each Kinewall sheet with its layout."""
    placed, findings, bare = [], [], []
    for sheet in book.sheets.values():
        try:
            if pieces := _pieces(sheet):
                placed.append(Placed(sheet, layout.embedded(pieces)))
            elif _may_be_ours(sheet):
                bare.append(sheet)
        except ValueError:
            findings.append(Finding(sheet.name, "A1", "no_layout"))
    older = first_format.placed_in_first_format(bare) if bare else []
    # Only today's format has a formula in this cell.
    stripped = [one for one in older if OPEN_CELL in one.sheet.formulas]
    findings += [Finding(one.sheet.name, "A1", "no_layout") for one in stripped]
    older = [one for one in older if one not in stripped]
    in_order = sorted((*placed, *older), key=lambda one: list(book.sheets.values()).index(one.sheet))
    sheets = {one.sheet.name.lower(): one for one in in_order}
    _settle(sheets)
    findings += [finding for one in sheets.values() for finding in SheetAudit(one, sheets).findings()]
    findings += _unread_copies(book, in_order)
    findings += [
        *first_format.unlisted(older),
        *first_format.outdated_rules(older),
        *first_format.unchosen_period(older),
    ]
    roles: dict[str, Mapping[Position, Style]] = {finding.sheet: {} for finding in findings}
    roles |= {one.sheet.name: one.roles for one in sheets.values()}
    captions = {text for one in sheets.values() for (row, _), text in one.layout.labels.items() if row == 3}
    language = next((lang for lang in LANGUAGES if labels("kit")["checker"](lang) in captions), LANGUAGES[0])
    return Audit(findings, roles, list(sheets.values()), language, outdated=bool(older) and not placed)
