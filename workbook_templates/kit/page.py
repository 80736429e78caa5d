"""What every sheet has around its content: the title block, the status line and the page set-up."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from engine import __version__
from workbook_templates.kit.canvas import FIRST_ROW, Canvas, L, Words
from workbook_templates.kit.formulas import Ref, first_case, quoted
from workbook_templates.kit.guards import Guards, all_formulas, late_cells
from workbook_templates.kit.styles import FONT, INPUT_FILL, Style
from workbook_templates.marks import BAD, DOUBT, GOOD, WAIVED


def _field_places(widths: Sequence[float]) -> list[tuple[str, int, int]]:
    """Each field of the title block with its first column and span, the short ones given their room from the right."""
    places, end = [], len(widths)
    for key, room, earliest in (("date", 8, 4), ("checker", 15, 3), ("engineer", 15, 2)):
        start = end - 1
        while sum(widths[start:end]) < room and start > earliest:
            start -= 1
        places.append((key, start + 1, end - start))
        end = start
    middle = next((n for n in range(1, end - 1) if sum(widths[:n]) >= 25), end - 1)
    return [("project", 1, middle), ("site", middle + 1, end - middle), *reversed(places)]


def title_block(canvas: Canvas, title: Words, source: Sequence[Ref]) -> list[Ref]:
    """The fields are inputs on the first sheet, which has no `source`; the other sheets repeat them."""
    last = canvas.last_column
    canvas.write(canvas.at(canvas.next_row(24), 1), title, Style.TITLE, last)
    captions, values = canvas.next_row(11), canvas.next_row(24)
    fields = []
    for position, (key, column, span) in enumerate(_field_places(canvas.widths)):
        canvas.write(canvas.at(captions, column), L[key], Style.CAPTION, span)
        fields.append(canvas.at(values, column))
        cell = canvas.styled(fields[-1], Style.BLOCK, span)
        if not source:
            cell.fill, cell.number_format = INPUT_FILL, "@"
        else:
            canvas.formula(fields[-1], f'{source[position]}&""', while_waiting=None)
    canvas.styled(canvas.at(canvas.next_row(25), 1), Style.STATUS, last)
    canvas.write(canvas.accepted.cell(-1), L["accepted_caption"], Style.CAPTION)
    canvas.styled(canvas.accepted, Style.INPUT, align="left").number_format = "@"
    return fields


def _first_marked(messages: Ref, mark: str) -> str:
    """The first message with the mark, from the mark on: in a row of several inputs, a problem may follow a warning."""
    message = f'INDEX({messages},SUMPRODUCT(MATCH(1,--ISNUMBER(FIND("{mark}",{messages})),0)))'
    return f'MID({message},FIND("{mark}",{message}),999)'


def _inherited(mark: str, cells: Sequence[Ref]) -> list[tuple[str, str]]:
    """The cases in which a sheet upstream has a message, each with that sheet's name put before it."""
    return [(f'{at}<>""', f"{quoted(f'{mark} {at.sheet}:')}&MID({at},2,400)") for at in cells]


def _open_point(canvas: Canvas, upstream: Sequence[Canvas], messages: Ref, guards: Sequence[str]) -> str:
    """The first doubt: of a sheet upstream, of a guard, about an input, or of a line that withholds the pass."""
    cells = canvas.at(1, canvas.open.column + 1, 1, len(guards))
    for position, guard in enumerate(guards):
        canvas.formula(cells.cell(0, position), guard)
    shifted = f"IFERROR(OR(COLUMN()<>{canvas.open.column},COLUMNS({cells})<>{cells.width}),TRUE)"
    cases = [*_inherited(DOUBT, [other.doubt for other in upstream]), (shifted, _doubt(canvas, "guard_columns"))]
    # Calc's IFERROR lets some errors through, and a message in error would read as none.
    silent = f"SUMPRODUCT(--ISERROR({cells}))+SUMPRODUCT(--ISERROR({replace(messages, width=2)}))>0"
    cases.append((silent, _doubt(canvas, "guard_broken")))
    lines = first_case(((f'LEFT({point},1)="{DOUBT}"', str(point)) for point in canvas.open_points), quoted(GOOD))
    return first_case(
        cases, f"IFERROR({_first_marked(cells, DOUBT)},IFERROR({_first_marked(messages, DOUBT)},{lines}))"
    )


def _doubt(canvas: Canvas, key: str) -> str:
    return quoted(f"{DOUBT} {canvas.say(L[key])}")


def status_line(canvas: Canvas, upstream: Sequence[Canvas], waits_for: Sequence[str], read: Collection[Ref]) -> None:
    """Show the first problem, looking first where the inputs come from; else the first doubt; else what is accepted.

    `read` has every reference to this sheet's cells.
    """
    late = late_cells(canvas)
    guards = Guards(canvas, read, late).write()
    messages = canvas.at(FIRST_ROW, canvas.message_column, max(canvas.row - FIRST_ROW + 1, 2))
    lost = canvas.say(L["sheet_lost"])
    problems = [(f"ISERROR({other.problem})", quoted(f"{BAD} {other.name}: {lost}")) for other in upstream]
    problems += _inherited(BAD, [other.problem for other in upstream])
    canvas.formula(canvas.problem, first_case(problems, f'IFERROR({_first_marked(messages, BAD)},"")'))
    canvas.formula(canvas.open, _open_point(canvas, upstream, messages, guards))
    intact = f"IFERROR({all_formulas(canvas.name, late)},FALSE)"
    cases = [(f'{canvas.open}<>"{GOOD}"', f'{canvas.open}&""'), (intact, '""')]
    canvas.formula(canvas.doubt, first_case(cases, _doubt(canvas, "guard_formulas")))
    if waits_for:
        canvas.formula(canvas.waiting, f"OR({','.join(waits_for)})", while_waiting=None)
    accepted = f"{quoted(WAIVED + ' ' + canvas.say(L['accepted']) + ': ')}&{canvas.accepted}"
    shown = [(f'{cell}<>""', str(cell)) for cell in (canvas.problem, canvas.doubt)]
    shown.append((f'TRIM({canvas.accepted})<>""', accepted))
    canvas.formula(canvas.status, first_case(shown), while_waiting=canvas.literal(L["waiting"]))
    canvas.colour_by_mark(canvas.status)
    canvas.colour_by_mark(messages, shade=False)


def page_setup(canvas: Canvas, landscape: bool, one_page: bool) -> None:
    sheet = canvas.worksheet
    sheet.row_dimensions[1].hidden = True
    sheet.sheet_view.showGridLines = False
    sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = "A2"
    sheet.print_area = canvas.at(2, 1, canvas.row - 2, canvas.last_column).address
    sheet.page_setup.paperSize = 9  # A4
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.fitToHeight = int(one_page)
    assert sheet.sheet_properties.pageSetUpPr is not None
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.print_options.horizontalCentered = True
    margins = sheet.page_margins
    margins.left, margins.right, margins.top, margins.bottom, margins.footer = 0.7, 0.45, 0.62, 0.6, 0.3
    footer, header = sheet.oddFooter, sheet.oddHeader
    assert footer is not None and header is not None
    margins.header = 0.35
    header.right.text, header.right.font, header.right.size = "&A", f"{FONT},Bold", 11
    for part, text in (
        (footer.left, f"Kinewall {__version__} · {canvas.say(L['legend'])}"),
        (footer.right, "&P/&N"),
    ):
        part.text, part.font, part.size = text, f"{FONT},Regular", 7
