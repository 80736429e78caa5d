"""Putting results into a workbook, beside their formulas or in place of them."""

import re
from collections.abc import Mapping

from xladdin.calculator.addresses import Position
from xladdin.calculator.book import Sheet
from xladdin.calculator.file import sheet_xml
from xladdin.calculator.file.package import Element, Package, links_part, remove, serialise
from xladdin.cells.values import Cell

Results = Mapping[Sheet, Mapping[Position, Cell]]
"""The new value of each formula cell; `None` where an array no longer spills."""

_CONTENT_TYPES = "[Content_Types].xml"
_PLAIN_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_EXTERNAL_FORMULA = re.compile(
    rb"<(?:\w+:)?(?:f|formula[12]?)>[^<]*\[[1-9]\d*\]|(?:macro|link|Id)=\"[^\"]*\[[1-9]\d*\]"
)


class Draft:
    """Changes to a package, part by part."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self._trees: dict[str, Element] = {}
        self._removed: set[str] = set()

    def edit(self, part: str) -> Element:
        if part not in self._trees:
            self._trees[part] = self.package.xml(part)
        return self._trees[part]

    def read(self, part: str) -> bytes:
        return serialise(self._trees[part]) if part in self._trees else self.package.read(part)

    def drop(self, kind: str, source: str | None = None) -> None:
        """Remove the parts of one kind that the workbook links to, with every mention of them."""
        source = source or self.package.workbook_part
        for link_id, link in self.package.links(source).items():
            if link.kind == kind:
                self._removed |= {link.part, links_part(link.part)}
                for element in list(self.edit(links_part(source))):
                    if element.get("Id") == link_id:
                        remove(element)
                for element in list(self.edit(_CONTENT_TYPES)):
                    if element.get("PartName", "").lower() == f"/{link.part}".lower():
                        remove(element)

    def content(self) -> bytes:
        changed: dict[str, bytes | None] = {part: serialise(root) for part, root in self._trees.items()}
        return self.package.rewritten(changed | dict.fromkeys(self._removed))


def with_results(package: Package, results: Results) -> bytes:
    """The workbook with new values beside its formulas. A sheet whose values stand is not touched."""
    draft, parts = Draft(package), package.sheet_parts()
    for sheet, values in results.items():
        changed = {at: value for at, value in values.items() if not _identical(sheet.stored.get(at), value)}
        if not changed:
            continue
        cells = sheet_xml.cells_at(draft.edit(parts[sheet.name]), changed)
        for position, value in changed.items():
            if value is None and cells[position].find("{*}f") is not None:
                sheet_xml.drop_formula(cells[position])
                draft.drop("calcChain")
            sheet_xml.store(cells[position], value, result=True)
        for position, formula in sheet.formulas.items():
            if formula.kind == "dynamic":
                next(cells[position].iterfind("{*}f")).set("ref", str(formula.area))
    return draft.content()


def without_formulas(package: Package, results: Results, *, keep_macros: bool) -> bytes:
    """The workbook with values in place of its formulas, and without the parts that only describe formulas."""
    draft, parts = Draft(package), package.sheet_parts()
    rich_values = False
    for sheet, values in results.items():
        cells = sheet_xml.cells_at(draft.edit(parts[sheet.name]), values)
        for position, value in values.items():
            sheet_xml.drop_formula(cells[position])
            sheet_xml.store(cells[position], value, result=False)
        rich_values |= any(cell.get("vm") for cell in cells.values())
        for table in package.linked(parts[sheet.name], "table"):
            _drop_table_formulas(draft.edit(table))
    draft.drop("calcChain")
    draft.drop("volatileDependencies")
    if not rich_values and not package.linked(package.workbook_part, "rdRichValue"):
        draft.drop("sheetMetadata")
    _drop_external_links(draft)
    if not keep_macros:
        _drop_macros(draft)
    return draft.content()


def has_macro_format(package: Package) -> bool:
    return any("macroEnabled" in entry.get("ContentType", "") for entry in _workbook_types(package, None))


def _workbook_types(package: Package, types: Element | None) -> list[Element]:
    entries = package.xml(_CONTENT_TYPES) if types is None else types
    return [entry for entry in entries if entry.get("PartName", "").lower() == f"/{package.workbook_part}".lower()]


def _identical(stored: Cell, value: Cell) -> bool:
    return type(stored) is type(value) and stored == value


def _drop_table_formulas(table: Element) -> None:
    for column in table.iterfind("{*}tableColumns/{*}tableColumn"):
        column.attrib.pop("totalsRowFunction", "")
        for formula in column.findall("{*}calculatedColumnFormula") + column.findall("{*}totalsRowFormula"):
            remove(formula)


def _drop_external_links(draft: Draft) -> None:
    """Remove links to the add-in and to other workbooks, unless a chart, a rule or a name still uses one."""
    package = draft.package
    if not package.linked(package.workbook_part, "externalLink"):
        return
    workbook = draft.edit(package.workbook_part)
    for name in workbook.findall("{*}definedNames/{*}definedName"):
        if re.search(r"\[\d+\]![\w.]+\(", name.text or ""):
            name.text = "#N/A"
    if any(re.search(r"\[[1-9]\d*\]", name.text or "") for name in workbook.iterfind("{*}definedNames/*")):
        return
    if not any(_EXTERNAL_FORMULA.search(draft.read(part)) for part in package.parts() if part.endswith(".xml")):
        draft.drop("externalLink")
        for references in workbook.findall("{*}externalReferences"):
            remove(references)


def _drop_macros(draft: Draft) -> None:
    package = draft.package
    for project in package.linked(package.workbook_part, "vbaProject"):
        for link in package.links(project).values():
            draft.drop(link.kind, project)
    draft.drop("vbaProject")
    for entry in _workbook_types(package, draft.edit(_CONTENT_TYPES)):
        entry.set("ContentType", _PLAIN_WORKBOOK)
