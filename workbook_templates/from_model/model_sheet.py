"""The sheet Model: the source file, the record of a scan, the assumptions, and what was not assessed."""

import math
from collections.abc import Collection, Sequence

from engine.scan.search import Scan
from engine.solids.model import LeftOut
from engine.text import Text, YesNo, labels
from workbook_templates.drawings.model_view import Rated, Views
from workbook_templates.from_model.assumptions import describe
from workbook_templates.from_model.records import Values
from workbook_templates.kit import Column, Quantity, Ref, Sheet
from workbook_templates.kit.canvas import Value
from workbook_templates.kit.styles import Style

L = labels("model")
WIDTHS = (42.0, 8.0, 9.5, 9.5, 9.0, 9.0, 8.0, 8.0, 8.0)
_MOST_LISTED = 2000
_NUMBERS = {
    "scale": ("m", None),
    "solids": ("", 0),
    "volume": ("m³", 2),
    "base": ("m", 3),
    "top": ("m", 3),
    "datum": ("m", 3),
    "for_height": ("m", 2),
}


def text_line(
    sheet: Sheet, cells: Sequence[tuple[Value, int]], style: Style = Style.LABEL, spare: str = ""
) -> list[Ref]:
    """A row of constants that may hold users' text, each over a number of columns."""
    canvas, row, column, refs = sheet.canvas, sheet.canvas.next_row(), 1, []
    for value, span in cells:
        refs.append(canvas.at(row, column))
        cell = canvas.styled(refs[-1], style, span)
        canvas.constant(cell, value(sheet.lang) if isinstance(value, Text) else value)
        canvas.make_room(refs[-1], str(cell.value or "") + spare, span, 8 if style is Style.NOTE else 9)
        column += span
    return refs


def stamp_rows(sheet: Sheet, values: Values, keys: Sequence[str] = ("file", "sha256")) -> dict[str, Ref]:
    return {key: sheet.input(Quantity(L[key]), values[key], "text; optional") for key in keys}


def source_rows(sheet: Sheet, values: Values) -> dict[str, Ref]:
    sheet.heading(L["source"])
    cells = stamp_rows(sheet, values)
    for key, (unit, digits) in _NUMBERS.items():
        cells[key] = sheet.input(Quantity(L[key], unit=unit, digits=digits), values[key], "number")
    cells["left_out"] = text_line(sheet, [(L["left_out"], 2), (values["left_out"], 7)], spare="\n.")[1]
    sheet.hint(L["refresh_note"])
    return cells


def ranking(sheet: Sheet, scan: Scan, views: Views, sha256: str, with_sheets: Collection[str]) -> Ref:
    """Returns the cell with the hash of the file scanned."""
    sheet.heading(L["ranking"])
    # Free-standing parts last, since a façade's masonry includes its gable.
    ordered = sorted(scan.governing, key=lambda finding: (bool(finding.candidate.part.levels), -finding.ratio))
    parts = [
        Rated(part.name, part.shape, finding.ratio, finding.candidate.blocks.frame.outward * (not part.levels))
        for finding in ordered
        for part in [finding.candidate.part]
    ]
    outward = scan.governing[0].candidate.blocks.frame.outward
    sheet.picture(views.ratios(parts, outward, L["grey"](sheet.lang)), sheet.space(22))
    sheet.gap(1)
    rows: list[dict[str, Value]] = [
        {
            "mechanism": describe(finding.candidate),
            "part": (name := finding.candidate.part.name),
            "z": round(finding.level, 2),
            "alpha0": round(finding.alpha0, 3),
            "ratio": min(round(finding.ratio, 3), 0.999 if finding.ratio < 1 else math.inf),
            "count": scan.tried[name],
            "sheet": YesNo.YES if name in with_sheets else YesNo.NO,
        }
        for finding in scan.governing
    ]
    columns = [Column(key, L[key], text=True) for key in ("mechanism", "part")]
    columns += [Column("z", "z", "m", digits=2), Column("alpha0", "α_0", digits=3), Column("ratio", "ζ", digits=3)]
    table = sheet.table([*columns, Column("count", L["count"]), Column("sheet", L["sheet"])], rows)
    for row, finding in enumerate(scan.governing):
        sheet.canvas.make_room(table["mechanism"].cell(row), describe(finding.candidate)(sheet.lang), 1)
    sheet.note(L["ranking_note"])
    return text_line(sheet, [(L["scanned"], 1), (sha256, 8)])[1]


def assumption_rows(sheet: Sheet, assumptions: Sequence[Text]) -> list[Ref]:
    sheet.heading(L["assumed"])
    return [text_line(sheet, [(assumption, len(WIDTHS))], Style.NOTE)[0] for assumption in assumptions]


def left_out_rows(sheet: Sheet, left_out: Sequence[LeftOut]) -> None:
    sheet.heading(L["unassessed"])
    if not left_out:
        sheet.note(L["all_assessed"])
        return
    text_line(sheet, [(L["solid"], 2), (L["layer"], 2), (L["why"], 5)], Style.HEAD)
    for lost in left_out[:_MOST_LISTED]:
        text_line(sheet, [(lost.name, 2), (lost.layer, 2), (lost.reason, 5)])
    if len(left_out) > _MOST_LISTED:
        sheet.note(L["more"].format(count=len(left_out) - _MOST_LISTED))
