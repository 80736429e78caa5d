"""A ranked table of results as a CSV or xlsx file. It holds values, and names stay text."""

from io import BytesIO
from pathlib import Path
from typing import Any

import pandas as pd

from xladdin.files import FileError, write_atomically, writing_to

_MOST_SHEET_ROWS = 1_048_575
_NAMES = ("building", "mechanism", "open_points", "accepted")


def _csv(table: pd.DataFrame) -> bytes:
    # A spreadsheet would run a name that opens like a formula.
    names = {
        key: table[key].astype(str).str.replace(r"^(?=[=+\-@])", "'", regex=True) for key in _NAMES if key in table
    }
    return table.assign(**names).to_csv(index=False).encode("utf-8-sig")


def _xlsx(table: pd.DataFrame) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(sheet: Any, value: Any) -> Any:
        if value == "":
            return None
        if isinstance(value, str):
            text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", str(value)))
            text.data_type = "s"
            return text
        return None if pd.isna(value) else value

    book = Workbook(write_only=True)
    parts = {"Buildings": table[table["governs"]]} if "governs" in table else {}
    for title, rows in (parts | {"Mechanisms": table}).items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(rows.columns))}{len(rows) + 1}"
        heads = [cell(sheet, str(head)) for head in rows.columns]
        for column, head in enumerate(heads, start=1):
            head.font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(column)].width = max(len(head.value) + 4, 12)
        sheet.append(heads)
        for row in rows.itertuples(index=False):
            sheet.append([cell(sheet, value) for value in row])
    stream = BytesIO()
    book.save(stream)
    return stream.getvalue()


def write_ranking(table: pd.DataFrame, path: Path) -> None:
    writer = {".csv": _csv, ".xlsx": _xlsx}.get(path.suffix.lower())
    if writer is None:
        raise FileError(f"{path}: give the table a name that ends in .csv or .xlsx.")
    if writer is _xlsx and len(table) > _MOST_SHEET_ROWS:
        raise FileError(f"{path}: a sheet cannot hold {len(table):,} rows. Write a .csv file.")
    with writing_to(path):
        write_atomically(path, writer(table))
