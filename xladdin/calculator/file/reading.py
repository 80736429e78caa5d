"""From the XML parts to a `Book`."""

import math
from datetime import datetime

from xladdin.calculator.addresses import Area, Position, area_of
from xladdin.calculator.book import MAX_CELLS, Book, Formula, Sheet, Table, date_serial
from xladdin.calculator.file import sheet_xml
from xladdin.calculator.file.package import Element, Package, namespace
from xladdin.cells.values import Cell, CellError
from xladdin.files import FileError

_TRUE = ("1", "true")


def read_book(package: Package) -> Book:
    workbook = package.xml(package.workbook_part)
    if any(settings.get("fullPrecision") in ("0", "false") for settings in workbook.iterfind("{*}calcPr")):
        raise FileError(
            f"{package.name}: uses 'Set precision as displayed', which rounds every result. "
            "Turn it off in Excel under Options, Advanced."
        )
    book = Book(date1904=any(settings.get("date1904") in _TRUE for settings in workbook.iterfind("{*}workbookPr")))
    strings = [
        _rich_text(item)
        for part in package.linked(package.workbook_part, "sharedStrings")
        for item in package.xml(part).iterfind("{*}si")
    ]
    place = "the list of sheets"
    try:
        for name, part in package.sheet_parts().items():
            place = f"sheet {name}"
            sheet = book.sheets[name.lower()] = _SheetReader(name, strings, book.date1904).read(package.xml(part))
            for table in package.linked(part, "table"):
                _read_table(package.xml(table), sheet, book)
        place = "the defined names"
        _read_names(workbook, book)
    except (ValueError, LookupError) as error:
        raise package.damaged(f"{place}: {error}") from error
    if sum(f.area.size - 1 for sheet in book.sheets.values() for f in sheet.formulas.values()) > MAX_CELLS:
        raise FileError(f"{package.name}: array formulas fill more than the limit of {MAX_CELLS} cells. Shorten them.")
    return book


def formats_with_style(package: Package, style_name: str) -> set[str]:
    """The values of a cell's `s` attribute that stand for a named cell style."""
    formats: set[str] = set()
    for part in package.linked(package.workbook_part, "styles"):
        root = package.xml(part)
        ids = {s.get("xfId") for s in root.iterfind("{*}cellStyles/{*}cellStyle") if s.get("name") == style_name}
        formats.update(str(i) for i, xf in enumerate(root.iterfind("{*}cellXfs/{*}xf")) if xf.get("xfId", "0") in ids)
    return formats


class _SheetReader:
    def __init__(self, name: str, strings: list[str], date1904: bool) -> None:
        self._sheet = Sheet(name)
        self._strings = strings
        self._date1904 = date1904
        self._masters: dict[str, Formula] = {}
        self._followers: list[tuple[str, Formula]] = []

    def read(self, root: Element) -> Sheet:
        sheet = self._sheet
        if root.find("{*}sheetData") is None:
            raise ValueError("it has no cell data")
        formula_tag, value_tag, text_tag = (namespace(root) + tag for tag in ("f", "v", "is"))
        for position, cell in sheet_xml.cells(root):
            sheet.styles[position] = cell.get("s", "0")
            for child in cell:
                tag = child.tag
                if tag == value_tag:
                    if (value := self._value(cell.get("t", "n"), child.text or "")) is not None:
                        sheet.stored[position] = value
                    if isinstance(value, CellError) and cell.get("vm"):
                        sheet.pictures.add(position)
                elif tag == formula_tag:
                    self._add_formula(position, child, dynamic=cell.get("cm", "0") != "0")
                elif tag == text_tag:
                    sheet.stored[position] = _rich_text(child)
        self._share_formulas()
        sheet.merged = sheet_xml.merged_areas(root)
        sheet.hidden_rows = {number for number, row in sheet_xml.rows(root) if row.get("hidden") in _TRUE}
        hidden = (run for run in root.iterfind("{*}cols/*") if run.get("hidden") in _TRUE or run.get("width") == "0")
        sheet.hidden_columns = [(int(run.get("min", "")), int(run.get("max", ""))) for run in hidden]
        sheet.filtered = _has_filter(root)
        return sheet

    def _value(self, kind: str, text: str) -> Cell:
        if kind == "str":
            return sheet_xml.unescape(text)
        if not text:
            return None
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return text in _TRUE
        if kind == "e":
            return CellError(text)
        if kind == "d":
            dated = text if "-" in text else f"{'1904-01-01' if self._date1904 else '1899-12-30'}T{text.lstrip('T')}"
            return date_serial(datetime.fromisoformat(dated).replace(tzinfo=None), self._date1904)
        number = float(text)
        return number if math.isfinite(number) else CellError("#NUM!")

    def _add_formula(self, position: Position, element: Element, dynamic: bool) -> None:
        formula = Formula(self._sheet, Area(*position, *position), sheet_xml.unescape(element.text or ""))
        kind = element.get("t")
        if kind in ("array", "dataTable"):
            formula.kind = "data table" if kind == "dataTable" else "dynamic" if dynamic else "array"
            formula.area = area_of(element.get("ref") or str(formula.area))
            if formula.area[:2] != position:
                raise ValueError(f"the array formula in {formula.area} does not start in its first cell")
        elif kind == "shared" and formula.text:
            self._masters[element.get("si", "")] = formula
        elif kind == "shared":
            self._followers.append((element.get("si", ""), formula))
        elif not formula.text:
            return  # Excel marks the other cells of a volatile array with an empty formula
        self._sheet.formulas[position] = formula

    def _share_formulas(self) -> None:
        for index, formula in self._followers:
            master = self._masters.get(index)
            if master is None:
                raise ValueError(f"the shared formula in {formula.area} is missing")
            formula.text = master.text
            formula.shift = (formula.area.top - master.area.top, formula.area.left - master.area.left)


def _rich_text(item: Element) -> str:
    """The text of all runs, without phonetic guides."""
    runs = item.findall("{*}t") + item.findall("{*}r/{*}t")
    return sheet_xml.unescape("".join(run.text or "" for run in runs))


def _has_filter(root: Element) -> bool:
    return root.find("{*}autoFilter/{*}filterColumn/*") is not None


def _read_table(root: Element, sheet: Sheet, book: Book) -> None:
    columns = root.iterfind("{*}tableColumns/{*}tableColumn")
    book.tables[(root.get("displayName") or root.get("name", "")).lower()] = Table(
        sheet,
        area_of(root.get("ref", "")),
        tuple(sheet_xml.unescape(column.get("name", "")).lower() for column in columns),
        header_rows=int(root.get("headerRowCount", "1")),
        totals_rows=int(root.get("totalsRowCount", "0")),
    )
    sheet.filtered |= _has_filter(root)


def _read_names(workbook: Element, book: Book) -> None:
    tabs = [sheet.get("name", "").lower() for sheet in workbook.iterfind("{*}sheets/{*}sheet")]
    for name in workbook.iterfind("{*}definedNames/{*}definedName"):
        index = name.get("localSheetId")
        scope = None if index is None else book.sheets.get(tabs[int(index)])
        if index is None or scope:
            book.names[scope, name.get("name", "").lower()] = sheet_xml.unescape(name.text or "")
