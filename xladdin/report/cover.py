"""The first page: title block, identity of the workbook, verdicts, warnings and assumptions."""

from collections.abc import Iterable, Mapping, Sequence

from engine import __version__
from engine.text import Language, Text, labels
from workbook_templates.kit.styles import Style
from workbook_templates.marks import DOUBT, MECHANISM_CELLS, MECHANISM_MARK, WAIVED
from xladdin.audit import Finding
from xladdin.report.chapter import L, SheetReader
from xladdin.report.document import Box, Chapter, Grid, Heading, Item, Paragraph, Runs, text_of, verbatim, verdict_role

_KIT, _AUDIT = labels("kit"), labels("audit")
_MOST_FINDINGS = 60
_FIELDS = ("project", "site", "engineer", "checker", "date")


def title_fields(reader: SheetReader) -> dict[str, Runs]:
    cells = reader.cells_of(Style.BLOCK)
    typed = {key: reader.translate.exact(reader.source.runs(cell)) for key, cell in zip(_FIELDS, cells, strict=False)}
    return dict.fromkeys(_FIELDS, ()) | typed


def _identity(fields: Mapping[str, Runs], facts: Mapping[str, str], lang: Language) -> Grid:
    def caption(text: Text) -> Box:
        return Box(verbatim(text(lang)), "aside")

    rows = []
    for key, runs in fields.items():
        signs = key in ("engineer", "checker")
        place = [Box(runs), Box(verbatim(f"{L['signature'](lang)}\n\n "), "aside")] if signs else [Box(runs, span=2)]
        rows.append([caption(_KIT[key]), *place])
    rows += [[caption(L[key]), Box(verbatim(text), span=2)] for key, text in facts.items()]
    return Grid((24, 38, 38), rows)


def _verdicts(readers: Sequence[SheetReader], lang: Language) -> list[Item]:
    rows = [
        [Box(reader.name), Box(check), Box(verdict, verdict_role(text_of(verdict)), "center")]
        for reader in readers
        for check, verdict in reader.findings.verdicts
        if not text_of(verdict).startswith(WAIVED)
    ]
    heads = [Box(verbatim(L[key](lang)), "head") for key in ("sheet", "check", "verdict")]
    return [Heading(verbatim(L["verdicts"](lang))), Grid((16, 82, 20), [heads, *rows])] if rows else []


def _by_sheet(lines: Iterable[tuple[SheetReader, Runs]], mark: str) -> list[str]:
    """Each line once, after the names of the sheets that give it."""
    sheets: dict[str, dict[str, None]] = {}
    for reader, line in lines:
        sheets.setdefault(text_of(line).removeprefix(mark).strip(), {})[text_of(reader.name)] = None
    return [f"{mark} {', '.join(names)}: {text}" for text, names in sheets.items()]


def _section(heading: Text, lines: Sequence[str], lang: Language) -> list[Item]:
    return [Heading(verbatim(heading(lang))), *(Paragraph(verbatim(line), "doubt") for line in lines)] if lines else []


def _warnings(readers: Sequence[SheetReader], general: Sequence[str], lang: Language) -> list[Item]:
    found = _by_sheet(((reader, line) for reader in readers for line in reader.findings.warnings), DOUBT)
    none: list[Item] = [Heading(verbatim(L["warnings"](lang))), Paragraph(verbatim(L["no_warnings"](lang)))]
    return _section(L["warnings"], [*(f"{DOUBT} {line}" for line in general), *found], lang) or none


def _differences(findings: Sequence[Finding], lang: Language) -> list[Item]:
    lines = [f"{DOUBT} {one.sheet}!{one.cell}: {one.words(lang)}" for one in findings[:_MOST_FINDINGS]]
    if len(findings) > _MOST_FINDINGS:
        lines.append(_AUDIT["more"].format(count=len(findings) - _MOST_FINDINGS)(lang))
    return _section(_AUDIT["heading"], [*lines, _AUDIT["remedy"](lang)] if lines else [], lang)


def cover(readers: Sequence[SheetReader], ours: SheetReader, facts: Mapping[str, str], lost: bool) -> Chapter:
    """Call it after the chapters are read. `ours` holds the title block; `lost` tells of figures that were not read."""
    lang, sheets = ours.source.lang, ours.source.result.values.values()
    assumed = ["assume_inputs"]
    if any(cells.get(MECHANISM_CELLS["mark"]) == MECHANISM_MARK for cells in sheets):
        assumed.append("assume_blocks")
    general = ((L["figure_lost"], lost), (_AUDIT["outdated"], ours.source.result.audit.outdated))
    accepted = [(reader, line) for reader in readers for line in reader.findings.accepted]
    items = [
        _identity(title_fields(ours), {**facts, "computed": f"Kinewall {__version__}"}, lang),
        *_differences(ours.source.result.findings, lang),
        *_verdicts(readers, lang),
        *_section(L["accepted"], _by_sheet(accepted, WAIVED), lang),
        *_warnings(readers, [text(lang) for text, holds in general if holds], lang),
        Heading(verbatim(L["assumptions"](lang))),
        *(Paragraph(verbatim(L[key](lang))) for key in assumed),
    ]
    return Chapter(verbatim(L["report"](lang)), items)
