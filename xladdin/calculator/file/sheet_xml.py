"""The cells in a worksheet's XML: finding them, adding them and storing values in them."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator

from lxml import etree

from xladdin.calculator.addresses import Area, Position, address, area_of, position_of
from xladdin.calculator.file.package import Element, namespace
from xladdin.cells.values import Cell, CellError

_FILE_ERRORS = frozenset({"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"})
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def unescape(text: str) -> str:
    """Decode `_x000D_`, the file format's way to write a character that XML cannot hold."""
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def file_code(error: CellError) -> str:
    """The file format has seven error codes. Like Excel, we store newer ones as `#VALUE!`."""
    return error.code if error.code in _FILE_ERRORS else "#VALUE!"


def rows(root: Element) -> Iterator[tuple[int, Element]]:
    number = 0
    for row in root.iterfind("{*}sheetData/{*}row"):
        number = int(row.get("r") or number + 1)
        yield number, row


def cells(root: Element) -> Iterator[tuple[Position, Element]]:
    """Every cell element. One with no address follows the cell before it."""
    tag = namespace(root) + "c"
    for number, row in rows(root):
        position = (number, 0)
        for cell in row.iterchildren(tag):
            reference = cell.get("r")
            position = position_of(reference) if reference else (number, position[1] + 1)
            yield position, cell


def cells_at(root: Element, positions: Collection[Position]) -> dict[Position, Element]:
    """The cell elements by position, after adding any of `positions` that the sheet lacks."""
    found = dict(cells(root))
    missing = sorted(position for position in positions if position not in found)
    if missing:
        for position, cell in found.items():
            cell.set("r", address(*position))
        lines = _rows_at(root, {row for row, _ in missing})
        column_styles = [
            (int(c.get("min", 0)), int(c.get("max", 0)), c.get("style")) for c in root.iterfind("{*}cols/*")
        ]
        for row, column in missing:
            inherited = next((style for first, last, style in column_styles if first <= column <= last), None)
            found[row, column] = _add_cell(lines[row], (row, column), inherited)
        _extend_dimension(root, found)
    return found


def store(cell: Element, value: Cell, *, result: bool) -> None:
    """Replace the cell's value. Text is stored differently as a formula's `result` and as a constant."""
    prefix = namespace(cell)
    index = 0
    for child in list(cell):
        if child.tag == prefix + "f":
            index = 1
        elif child.tag in (prefix + "v", prefix + "is"):
            cell.remove(child)
    for attribute in ("t", "vm"):
        cell.attrib.pop(attribute, "")
    if value is None:
        return
    kind, text = _encode(value)
    if kind == "str" and not result:
        kind = "inlineStr"
        holder = etree.SubElement(cell, prefix + "is")
        etree.SubElement(holder, prefix + "t", {_XML_SPACE: "preserve"}).text = text
    else:
        holder = etree.SubElement(cell, prefix + "v")
        holder.text = text
        if text != text.strip():
            holder.set(_XML_SPACE, "preserve")
    cell.insert(index, holder)
    if kind:
        cell.set("t", kind)


def drop_formula(cell: Element) -> None:
    for formula in cell.findall("{*}f"):
        cell.remove(formula)
    cell.attrib.pop("cm", "")


def _encode(value: float | str | bool | CellError) -> tuple[str, str]:
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, CellError):
        return "e", file_code(value)
    if isinstance(value, str):
        return "str", _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", value)
    return "", repr(float(value) + 0.0).removesuffix(".0")


def _rows_at(root: Element, wanted: set[int]) -> dict[int, Element]:
    lines = dict(rows(root))
    for number, line in lines.items():
        line.set("r", str(number))
    present = sorted(lines)
    data = next(root.iterfind("{*}sheetData"))
    for number in sorted(wanted - lines.keys()):
        lines[number] = etree.SubElement(data, namespace(root) + "row", r=str(number))
        following = bisect_left(present, number)
        if following < len(present):
            lines[present[following]].addprevious(lines[number])
    return lines


def _add_cell(line: Element, position: Position, column_style: str | None) -> Element:
    """A new cell in its place in the row, with the style that the empty cell showed."""
    tag = namespace(line) + "c"
    before = next((c for c in line.iterchildren(tag, reversed=True) if position_of(c.get("r", "")) < position), None)
    cell = etree.SubElement(line, tag, r=address(*position))
    if before is None:
        line.insert(0, cell)
    else:
        before.addnext(cell)
    if style := line.get("s") if line.get("customFormat") in ("1", "true") else column_style:
        cell.set("s", style)
    line.attrib.pop("spans", "")
    return cell


def _extend_dimension(root: Element, positions: Collection[Position]) -> None:
    dimension = root.find("{*}dimension")
    if dimension is not None:
        numbers, columns = zip(*positions, strict=True)
        dimension.set("ref", str(Area(min(numbers), min(columns), max(numbers), max(columns))))


def merged_areas(root: Element) -> list[Area]:
    return [area_of(merge.get("ref", "")) for merge in root.iterfind("{*}mergeCells/{*}mergeCell")]
