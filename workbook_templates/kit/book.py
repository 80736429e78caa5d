"""A workbook in one language, stamped with the version that wrote it."""

import re
from collections.abc import Sequence
from io import BytesIO

from openpyxl import Workbook
from openpyxl.packaging.custom import StringProperty
from openpyxl.styles import Font
from openpyxl.utils.indexed_list import IndexedList

from engine import __version__
from engine.text import Language, Text
from workbook_templates.kit.canvas import Canvas, Value, Words
from workbook_templates.kit.formulas import Ref, references
from workbook_templates.kit.layout import embed
from workbook_templates.kit.page import title_block
from workbook_templates.kit.sheet import Sheet
from workbook_templates.kit.sizing import sizing
from workbook_templates.kit.styles import FONT, named_styles
from workbook_templates.marks import FORMAT_VERSION

PORTRAIT = (35.0, 9.0, 9.5, 9.5, 9.5, 9.0, 9.0, 8.5, 8.5)
"""Column widths. A sheet needs at least nine columns."""

_LONGEST_NAME = 31


class Book:
    def __init__(self, template: str, lang: Language) -> None:
        self.lang = lang
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = "Kinewall"
        # Column widths are counted in the default font. openpyxl has no public way to choose it.
        font = Font(name=FONT, size=10)
        self.workbook._fonts = IndexedList([font])  # type: ignore[attr-defined]
        self.workbook._named_styles["Normal"].font = font  # type: ignore[attr-defined]
        for style in named_styles():
            self.workbook.add_named_style(style)
        stamps = {"format": str(FORMAT_VERSION), "version": __version__, "template": template, "lang": lang}
        for key, value in stamps.items():
            self.workbook.custom_doc_props.append(StringProperty(f"kinewall_{key}", value))  # type: ignore[attr-defined]
        self.sheets: list[Sheet] = []
        self.title_fields: list[Ref] = []

    def _legal_name(self, wanted: str) -> str:
        """The nearest sheet name that Excel allows and that is still free."""
        stem = re.sub(r"[\\/*?:\[\]\x00-\x1f]", "_", wanted).strip(" '") or "_"
        taken = {name.casefold() for name in self.workbook.sheetnames} | {"history"}
        name, number = stem[:_LONGEST_NAME].rstrip(" '"), 1
        while name.casefold() in taken:
            number += 1
            name = f"{stem[: _LONGEST_NAME - 3 - len(str(number))]} ({number})"
        return name

    def sheet(
        self,
        name: Words,
        title: Words,
        draws_on: Sequence[Sheet] = (),
        widths: tuple[float, ...] = PORTRAIT,
        landscape: bool = False,
        one_page: bool = True,
    ) -> Sheet:
        """Add a sheet. A problem on a sheet that it `draws_on` (its `upstream`) also voids its own verdicts."""
        wanted = name(self.lang) if isinstance(name, Text) else name
        worksheet = self.workbook.create_sheet(self._legal_name(sizing().names.get(wanted, wanted)))
        canvas = Canvas(worksheet, self.lang, widths)
        fields = title_block(canvas, title, self.title_fields)
        self.title_fields = self.title_fields or fields
        self.sheets.append(Sheet(canvas, draws_on, landscape, one_page))
        return self.sheets[-1]

    def describe(self, *fields: Value) -> None:
        """Fill the title block, once there is a sheet: project, site, engineer, checker and date."""
        canvas = self.sheets[0].canvas
        for ref, value in zip(self.title_fields, fields, strict=False):
            canvas.put(ref, value or None)

    def to_bytes(self) -> bytes:
        """The finished .xlsx, its formulas not yet computed. Call it once."""
        formulas = [(sheet.name, formula) for sheet in self.sheets for _, formula in sheet.canvas.formulas()]
        read = {ref for name, formula in formulas for ref in references(formula, name)}
        for sheet in self.sheets:
            sheet.finish(
                [ref for ref in read if ref.sheet == sheet.name], any(sheet in other.upstream for other in self.sheets)
            )
            embed(sheet.canvas.worksheet)
        stream = BytesIO()
        self.workbook.save(stream)
        return stream.getvalue()
