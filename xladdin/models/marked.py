"""The cells and the picture that a sheet took from a model, wherever the engineer's edits have moved them."""

import json
import re
from io import BytesIO
from typing import Any

from PIL import Image

from workbook_templates.drawings.model_view import BLOCK_PICTURE
from workbook_templates.from_model.records import PREFIX, RECORD
from xladdin.calculator.addresses import position_of, sheet_name
from xladdin.calculator.book import Book, Sheet
from xladdin.calculator.file.package import Package
from xladdin.cells.values import Cell
from xladdin.files import FileError

_ONE_CELL = re.compile(r"(.*)!\$?([A-Z]{1,3})\$?(\d+)", re.DOTALL)


class Marked:
    """A sheet with a record. `written` holds the values last taken from the model."""

    def __init__(self, package: Package, book: Book, sheet: Sheet) -> None:
        self.name, self._package, self._book, self._sheet = sheet.name, package, book, sheet
        try:
            record = json.loads(str(self.value(RECORD)))
            self.origin: dict[str, Any] = dict(record["origin"])
            self.written: dict[str, Any] = dict(record["values"])
        except (ValueError, KeyError, TypeError, RecursionError):
            raise self.fault("its record of the model, or the name kw_record that points to it, is lost") from None

    def fault(self, problem: str) -> FileError:
        return FileError(
            f"{self._package.name}, sheet {self.name}: {problem}. Write a new workbook with cut or scan. "
            "Nothing was changed."
        )

    def address(self, key: str) -> str | None:
        """`None` if the cell has been deleted."""
        formula = self._book.names.get((self._sheet, PREFIX + key), "")
        found = _ONE_CELL.fullmatch(formula)
        own = found and sheet_name(found[1]).lower() == self.name.lower()
        return found[2] + found[3] if found and own else None

    def value(self, key: str) -> Cell:
        address = self.address(key)
        return self._sheet.stored.get(position_of(address)) if address else None

    def is_formula(self, key: str) -> bool:
        return (address := self.address(key)) is not None and position_of(address) in self._sheet.formulas

    def picture(self) -> str | None:
        return block_picture(self._package, self.name)


def block_picture(package: Package, sheet: str) -> str | None:
    """The part that holds the picture of a sheet's block. It is known by its size, which other programs keep."""
    for drawing in package.linked(package.sheet_parts()[sheet], "drawing"):
        for part in package.linked(drawing, "image"):
            try:
                with Image.open(BytesIO(package.read(part)), formats=["PNG"]) as image:
                    if image.size == BLOCK_PICTURE:
                        return part
            except (OSError, Image.DecompressionBombError):
                continue
    return None


def marked_sheets(package: Package, book: Book) -> list[Marked]:
    """A sheet that has kept its record but lost its names is refused, since it would keep the old model's values."""

    def has_record(sheet: Sheet) -> bool:
        return any(row == 1 and str(value).startswith('{"origin":{"') for (row, _), value in sheet.stored.items())

    sheets = [sheet for sheet in book.sheets.values() if (sheet, PREFIX + RECORD) in book.names or has_record(sheet)]
    return [Marked(package, book, sheet) for sheet in sheets]
