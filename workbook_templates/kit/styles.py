"""The house style. Each cell carries a named style that tells its role, for the eye and for the report."""

from enum import StrEnum

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

from engine.checks.printing import SUBSCRIPT
from workbook_templates.marks import VERDICT_STYLE

FONT = "Arial"
NAVY, GREY, RULE, PALE = "1F3A5F", "5F6B7A", "C9D1DA", "E8EDF3"
GREEN, RED, AMBER = "1B5E20", "A61B1B", "7A4B00"
SERIES_COLOURS = (NAVY, "C8501E", "2E8B57", "7B4FA3", "B8860B", "3C9DC6", GREY, "C2408A")


class Style(StrEnum):
    TITLE = "KW Title"
    CAPTION = "KW Caption"
    BLOCK = "KW Title block"
    STATUS = "KW Status"
    HEADING = "KW Heading"
    LABEL = "KW Label"
    SYMBOL = "KW Symbol"
    INPUT = "KW Input"
    RESULT = "KW Result"
    UNIT = "KW Unit"
    FORMULA = "KW Formula"
    CLAUSE = "KW Clause"
    HEAD = "KW Table head"
    TOTAL = "KW Total"
    VERDICT = VERDICT_STYLE
    WARNING = "KW Warning"
    OPEN_POINT = "KW Open point"
    NOTE = "KW Note"
    HINT = "KW Hint"
    MESSAGE = "KW Message"


def fill(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=colour, end_color=colour)


def _box(colour: str) -> Border:
    side = Side("thin", colour)
    return Border(left=side, right=side, top=side, bottom=side)


INPUT_FILL = fill("FFF9DB")
_LINE = Border(bottom=Side("hair", RULE))


def _style(
    name: Style,
    colour: str = "000000",
    size: float = 9,
    bold: bool = False,
    align: str = "left",
    border: Border = _LINE,
    shade: PatternFill | None = None,
) -> NamedStyle:
    wrap = name not in (Style.MESSAGE, Style.INPUT, Style.RESULT, Style.TOTAL, Style.VERDICT)
    return NamedStyle(
        name=name.value,
        font=Font(name=FONT, size=size, bold=bold, color=colour),
        alignment=Alignment(
            align,
            "center",
            wrap_text=wrap,
            shrink_to_fit=not wrap and name is not Style.MESSAGE,
            indent=int(name is Style.FORMULA),
        ),
        border=border,
        fill=shade or PatternFill(),
    )


def named_styles() -> list[NamedStyle]:
    return [
        _style(Style.TITLE, "FFFFFF", 13, bold=True, border=Border(), shade=fill(NAVY)),
        _style(Style.CAPTION, GREY, 7, border=Border()),
        _style(Style.BLOCK, border=_box(RULE)),
        _style(Style.STATUS, GREY, bold=True, border=Border()),
        _style(Style.HEADING, NAVY, 10, bold=True, border=Border(bottom=Side("medium", NAVY))),
        _style(Style.LABEL),
        _style(Style.SYMBOL, align="center"),
        _style(Style.INPUT, "0B3D91", align="right", border=_box("9A9A7A"), shade=INPUT_FILL),
        _style(Style.RESULT, align="right"),
        _style(Style.UNIT, GREY, 8, align="center"),
        _style(Style.FORMULA, "333333"),
        _style(Style.CLAUSE, GREY, 7, align="right"),
        _style(Style.HEAD, NAVY, 8, bold=True, align="center", border=_box(RULE), shade=fill(PALE)),
        _style(Style.TOTAL, bold=True, align="right", border=Border(top=Side("thin", NAVY))),
        _style(Style.VERDICT, bold=True, align="center", border=_box(GREY)),
        _style(Style.WARNING, AMBER, bold=True, border=Border()),
        _style(Style.OPEN_POINT, AMBER, bold=True, border=Border()),
        _style(Style.NOTE, GREY, 8, border=Border()),
        _style(Style.HINT, GREY, 8, border=Border()),
        _style(Style.MESSAGE, RED, border=Border()),
    ]


def plain(markup: str) -> str:
    """A label without its subscript marks."""
    return SUBSCRIPT.sub(lambda found: found[1] or found[2], markup)


def runs_of(markup: str) -> list[tuple[str, bool]]:
    """The pieces of a label, each with whether it is a subscript: `a_0` or `a_{gR}`."""
    return [(piece, position % 3 > 0) for position, piece in enumerate(SUBSCRIPT.split(markup)) if piece]


def rich(markup: str, font: Font) -> CellRichText | str:
    if not SUBSCRIPT.search(markup):
        return markup
    return CellRichText(
        [
            TextBlock(
                InlineFont(FONT, sz=font.sz, b=font.b, color=font.color, vertAlign="subscript" if low else None), text
            )
            for text, low in runs_of(markup)
        ]
    )
