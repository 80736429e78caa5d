"""Lines that show only while a condition holds, gathered into a short list without gaps."""

from collections.abc import Sequence

from workbook_templates.kit.canvas import Canvas, L
from workbook_templates.kit.formulas import Ref, quoted
from workbook_templates.kit.styles import Style
from workbook_templates.marks import DOUBT

_TWO_LINES, _HAIRLINE = 23.0, 0.75


def gather(canvas: Canvas, lines: Sequence[Ref], room: int) -> None:
    """Repeat those of the `lines` that show, in at most `room` rows. The report prints them where they arise."""
    # Below all else, so that a row of a table can be deleted without taking these formulas along.
    canvas.side_row = max(canvas.side_row, canvas.row)
    ranks = canvas.at(canvas.side_row, canvas.side_column, len(lines))
    texts = canvas.at(ranks.row, ranks.column + 1, len(lines))
    canvas.side_row += len(lines) + 2
    for row, line in enumerate(lines):
        shown_above = f"{ranks.cell(row - 1)}+" if row else ""
        for cell, formula in (
            (ranks, f"{shown_above}MIN(LEN({texts.cell(row)}),1)"),
            (texts, f'IFERROR({line}&"","")'),
        ):
            canvas.styled(cell.cell(row), Style.CAPTION).number_format = ";;;"
            canvas.formula(cell.cell(row), formula)
    for number in range(1, min(room, len(lines)) + 1):
        formula = f'IFERROR(INDEX({texts},MATCH({number},{ranks},0)),"")'
        if number == room < len(lines):
            more = f"{quoted(DOUBT + ' ')}&(MAX({ranks})-{room - 1})&{quoted(' ' + canvas.say(L['more_points']))}"
            formula = f"IF(MAX({ranks})>{room},{more},{formula})"
        place = canvas.at(canvas.next_row(_TWO_LINES), 1)
        canvas.styled(place, Style.HINT, canvas.last_column)
        canvas.formula(place, formula)
        canvas.colour_by_mark(place)


def fold_away(canvas: Canvas, lines: Sequence[Ref]) -> None:
    """Take their room from lines that are gathered elsewhere. A hidden row would drop points from the charts."""
    for line in lines:
        canvas.worksheet.row_dimensions[line.row].height = _HAIRLINE
        canvas.worksheet.cell(line.row, line.column).number_format = ";;;"
