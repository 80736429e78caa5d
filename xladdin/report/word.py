"""The report as a Word document."""

import re
from io import BytesIO
from typing import Any

from docx import Document
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Mm, Pt, RGBColor

from engine.text import Text
from workbook_templates.kit.styles import FONT, NAVY, RULE
from xladdin.report.document import LOOKS, Chapter, Figure, Grid, Heading, Item, Report, Role, Runs, verbatim

_SIZE = 8.5
_LETTERS_PER_CM = 6.3
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ALIGN = {"left": WD_ALIGN_PARAGRAPH.LEFT, "center": WD_ALIGN_PARAGRAPH.CENTER, "right": WD_ALIGN_PARAGRAPH.RIGHT}


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})


def _write(paragraph: Any, runs: Runs, role: Role | None = None, size: float = _SIZE) -> None:
    """Without a `role`, the paragraph's style gives the look."""
    for piece in runs:
        font = paragraph.add_run(_NOT_XML.sub(" ", piece.text)).font
        font.subscript = piece.subscript or None
        if role:
            look = LOOKS[role]
            font.bold, font.size = look.bold or None, Pt(round(size * (0.85 if look.small else 1) * 2) / 2)
            font.color.rgb = RGBColor.from_string(look.ink)


def _shade(properties: Any, role: Role) -> None:
    if LOOKS[role].paper:
        properties.append(_element("shd", val="clear", color="auto", fill=LOOKS[role].paper))


def _grid(document: Any, grid: Grid, page_cm: float) -> None:
    room, needed = page_cm * _LETTERS_PER_CM, sum(grid.widths)
    size = _SIZE * min(1, room / needed)
    width_cm = page_cm * (needed / room * 1.5 if needed < room * 0.6 else 1)
    table = document.add_table(0, len(grid.widths), "Kinewall")
    table.autofit = False
    for column, width in zip(table.columns, grid.widths, strict=True):
        column.width = Cm(width_cm * width / needed)
    for number, boxes in enumerate(grid.rows):
        row = table.add_row()
        row._tr.get_or_add_trPr().append(_element("cantSplit"))
        if number == 0 and grid.has_head:
            row._tr.trPr.append(_element("tblHeader"))
        cells, position = row.cells, 0
        for box in boxes:
            cell = cells[position].merge(cells[position + box.span - 1]) if box.span > 1 else cells[position]
            position += box.span
            _shade(cell._tc.get_or_add_tcPr(), box.role)
            cell.paragraphs[0].alignment = _ALIGN[box.align]
            _write(cell.paragraphs[0], box.runs, box.role, size)
    gap = document.add_paragraph().paragraph_format
    gap.line_spacing = Pt(3)


def _item(document: Any, item: Item, page_cm: float) -> None:
    if isinstance(item, Grid):
        _grid(document, item, page_cm)
    elif isinstance(item, Heading):
        _write(document.add_heading(level=2), item.runs)
    elif isinstance(item, Figure):
        document.add_picture(BytesIO(item.png), Cm(item.width_cm))
        document.paragraphs[-1].alignment = _ALIGN["center"]
    else:
        paragraph = document.add_paragraph()
        _shade(paragraph._p.get_or_add_pPr(), item.role)
        _write(paragraph, item.runs, item.role)


def _chapter(document: Any, section: Any, chapter: Chapter) -> None:
    width, height = (297, 210) if chapter.landscape else (210, 297)
    section.orientation = WD_ORIENT.LANDSCAPE if chapter.landscape else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = Mm(width), Mm(height)
    section.left_margin, section.right_margin, section.top_margin, section.bottom_margin = map(Mm, (22, 15, 20, 18))
    section.header_distance = section.footer_distance = Mm(10)
    _write(document.add_heading(level=1), chapter.title)
    for item in chapter.items:
        _item(document, item, (width - 37) / 10)


def _styles(document: Any, lang: str) -> None:
    for name, size, before in (("Normal", _SIZE, 1), ("Heading 1", 13, 0), ("Heading 2", 10, 6)):
        style = document.styles[name]
        style.font.name, style.font.size = FONT, Pt(size)
        style.element.rPr.rFonts.attrib.pop(qn("w:asciiTheme"), None)
        style.element.rPr.rFonts.attrib.pop(qn("w:hAnsiTheme"), None)
        style.font.color.rgb = RGBColor.from_string("000000" if name == "Normal" else NAVY)
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(1), 1
    document.styles["Normal"].element.rPr.append(_element("lang", val=Text("language.tag")(lang)))
    table, properties = document.styles.add_style("Kinewall", 3), _element("tblPr")
    borders, margins = _element("tblBorders"), _element("tblCellMar")
    borders.extend(_element(side, val="single", sz="2", color=RULE) for side in ("bottom", "insideH"))
    margins.extend(_element(side, w="45", type="dxa") for side in ("left", "right"))
    properties.extend((borders, margins))
    table.element.append(properties)


def render(report: Report) -> bytes:
    document: Any = Document()
    document.core_properties.author, document.core_properties.comments = "Kinewall", ""
    _styles(document, report.lang)
    first = document.sections[0]
    _write(first.header.paragraphs[0], verbatim(report.header), "aside")
    footer = first.footer.paragraphs[0]
    _write(footer, verbatim(f"{report.footer} · "), "aside")
    footer._p.append(_element("fldSimple", instr="PAGE"))
    for number, chapter in enumerate(report.chapters):
        _chapter(document, document.add_section() if number else first, chapter)
    stream = BytesIO()
    document.save(stream)
    return stream.getvalue()
