"""What Excel asks of a file beyond its schema. It "repairs" a breach by dropping what it cannot read."""

import math
import re

from tests.workbook_templates.precedents import Precedents, children
from xladdin.calculator.addresses import area_of
from xladdin.calculator.file.package import Package
from xladdin.calculator.file.reading import read_book
from xladdin.calculator.formula import syntax
from xladdin.calculator.formula.parser import parse
from xladdin.registry import functions

CLASSIC = """
    ABS ACOS AND ASIN ATAN ATAN2 AVERAGE CHOOSE CLEAN COLUMN COLUMNS COS COUNT COUNTA COUNTBLANK COUNTIF COUNTIFS
    DEGREES
    EXACT EXP FIND IF IFERROR INDEX INDIRECT INT ISBLANK ISERROR ISNA ISNUMBER ISREF ISTEXT LARGE LEFT LEN LN LOWER
    MATCH MAX MID MIN MOD N NA NOT OR PI RADIANS RIGHT ROUND ROUNDDOWN ROUNDUP ROW ROWS SIGN SIN SMALL SQRT SUBSTITUTE
    SUBTOTAL
    SUM SUMIF SUMIFS SUMPRODUCT SUMSQ TAN TRIM UPPER VLOOKUP
"""
"""Excel 2007 has these. TEXT and VALUE are left out, since they follow the regional settings."""

_KNOWN = {*CLASSIC.split(), "_xlfn.SHEETS", "_xlfn.SHEET", "_xlfn.ISFORMULA"}
_SHEET_ORDER = """
    sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection mergeCells conditionalFormatting
    dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks drawing legacyDrawing
"""
_LIKE_A_CELL = re.compile(r"[A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*", re.IGNORECASE)
_ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}
_TEXT = re.compile("\"(?:[^\"]|\"\")*\"|'(?:[^']|'')*'")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def faults(content):
    """Each breach, with its place."""
    package = Package(content, "book.xlsx")
    book = read_book(package)
    found = [*_names(package), *_calculation(book)]
    for name, part in package.sheet_parts().items():
        root = package.xml(part)
        checks = (*_layout(book.sheets[name.lower()], root), *_cells(root), *_rules(root))
        found += [f"{name}: {fault}" for fault in checks]
    for part in package.parts():
        if part.startswith("xl/charts/chart"):
            found += [f"{part}: {fault}" for fault in _chart(package.xml(part))]
    return found


def _depth(node):
    return isinstance(node, syntax.Call) + max(map(_depth, children(node)), default=0)


def _calculation(book):
    precedents = Precedents(book)
    for formula, nodes in precedents.nodes.items():
        yield from (f"{formula}: {fault}" for fault in _formula(formula.text, nodes))
    if cycle := precedents.cycle():
        yield f"circular reference: {cycle}"
        return
    # A call that only depends on a volatile cell goes to Python again after every edit.
    for formula in precedents.volatile():
        calls = precedents.calls(formula)
        if calls & functions().keys() and "ISREF" not in calls:
            yield f"{formula}: is computed after every edit"


def _formula(text, nodes):
    if len(text) > 8192 or (text.count("(") > 64 and _depth(nodes[0]) > 64):
        yield "too long or too deep"
    for name in set(re.findall(r"([\w.]+)\(", _TEXT.sub("", text))) - _KNOWN - functions().keys():
        yield f"{name} is not a classic function"
    for node in nodes:
        if isinstance(node, syntax.Unsupported):
            yield "cannot be read"
        elif isinstance(node, syntax.Constant) and isinstance(node.value, str):
            if len(node.value) > 255:
                yield "text of over 255 characters"
            if re.fullmatch(r"[<>=]+-?\d*\.\d+", node.value) and re.search(r"(COUNT|SUM)IFS?\(", text):
                yield "a criterion with a decimal point, which Croatian Excel does not read"
        elif isinstance(node, syntax.Call):
            declared = functions().get(node.name)
            least = sum(not parameter.optional for parameter in declared.parameters) if declared else 0
            if not least <= len(node.arguments) <= (len(declared.parameters) if declared else 255):
                yield f"{node.name} has the wrong number of arguments"


def _names(package):
    root = package.xml(package.workbook_part)
    sheets = [sheet.get("name") for sheet in root.iterfind("{*}sheets/*")]
    for name in sheets:
        twice = [other.lower() for other in sheets].count(name.lower()) > 1
        if twice or len(name) > 31 or re.search(r"[\\/*?:\[\]]|^'|'$|^(?i:history)$", name):
            yield f"sheet name {name}"
    seen = set()
    for defined in root.iterfind("{*}definedNames/*"):
        name, key = defined.get("name"), (defined.get("name").lower(), defined.get("localSheetId"))
        if key in seen or _LIKE_A_CELL.fullmatch(name) or not re.fullmatch(r"[^\W\d][\w.]{0,254}", name):
            yield f"defined name {name}"
        seen.add(key)
        if name.startswith("_xlnm.Print") and getattr(parse(defined.text), "sheet", "") != sheets[int(key[1])]:
            yield f"{name} is {defined.text}"
    for part in package.linked("", "custom-properties"):
        yield from (f"property {p.get('name')}" for p in package.xml(part) if len(p[0].text or "") > 255)


def _shared_cell(areas):
    seen = set()
    for area in areas:
        if not seen.isdisjoint(area.positions()):
            return area
        seen.update(area.positions())
    return None


def _layout(sheet, root):
    order = [_SHEET_ORDER.split().index(child.tag.partition("}")[2]) for child in root]
    if order != sorted(order):
        yield "elements out of order"
    arrays = [formula.area for formula in sheet.formulas.values() if formula.kind == "array"]
    if clash := _shared_cell([*sheet.merged, *arrays]) or _shared_cell(f.area for f in sheet.formulas.values()):
        yield f"{clash} overlaps a merge or an array"
    yield from (f"row {row.get('r')} is too high" for row in root.iter("{*}row") if float(row.get("ht", 0)) > 409.5)
    for text in root.iterfind("{*}headerFooter/*"):
        if len(text.text or "") > 255:
            yield "header or footer too long"


def _cells(root):
    for text in root.iter("{*}t"):
        words = text.text or ""
        if len(words) > 32_767 or (words != words.strip(" \n\t") and text.get(_SPACE) != "preserve"):
            yield f"text {words[:20]!r} is too long, or loses its spaces"
    for value in root.iter("{*}v"):
        kind, text = value.getparent().get("t", "n"), value.text
        if (kind == "e" and text not in _ERRORS) or (kind == "n" and text and not math.isfinite(float(text))):
            yield f"stored value {text}"


def _rules(root):
    validations = root.findall("{*}dataValidations/*")
    if clash := _shared_cell(area_of(area) for rule in validations for area in rule.get("sqref").split()):
        yield f"two validations in {clash}"
    for rule in validations:
        if len(rule[0].text) > 257 or len(rule.get("error", "")) > 255 or len(rule.get("errorTitle", "")) > 32:
            yield f"the validation of {rule.get('sqref')} is too long"
        if rule.get("type") == "list" and re.search(r'[",]\d+\.\d+[",]', rule[0].text):
            yield f"Croatian Excel reads a date in the list of {rule.get('sqref')}"
    for formula in root.iterfind("{*}conditionalFormatting/*/{*}formula"):
        if re.search("!|KW_", _TEXT.sub("", formula.text)):
            yield f"the conditional format {formula.text} leaves its sheet"


def _chart(root):
    def values(path):
        return sorted(element.get("val") for element in root.iterfind(f".//{{*}}plotArea/{path}"))

    crossing = values("*/{*}crossAx")
    if len(set(crossing)) != 2 or values("*/{*}axId") != sorted(crossing * 2):
        yield "the axes do not name each other"
    if values("*/{*}delete") != ["0", "0"] or not values("*/{*}crossBetween"):
        yield "an axis is hidden or has no crossing"
    if not 0 < len(set(values("*/{*}ser/{*}idx"))) == len(root.findall(".//{*}ser")) <= 255:
        yield "series are missing or share a number"
    if root.find(".//{*}txPr/*/{*}r") is not None:
        yield "a run among text properties"
