"""The copy of its points that a chart keeps, for viewers that do not read the cells."""

from lxml import etree

from xladdin.calculator.addresses import area_of, sheet_name
from xladdin.calculator.book import Book
from xladdin.calculator.file.package import Element, Package, namespace, serialise
from xladdin.calculator.file.reading import read_book
from xladdin.calculator.formula.operators import to_text
from xladdin.cells.values import is_blank


def _cache(reference: Element, book: Book) -> None:
    prefix, _, cells = reference.findtext("{*}f", "").rpartition("!")
    stored = book.sheets[sheet_name(prefix).lower()].stored
    top, left, bottom, right = area_of(cells.replace("$", ""))
    values = [stored.get((row, column)) for row in range(top, bottom + 1) for column in range(left, right + 1)]
    space, numeric = namespace(reference), reference.tag.endswith("numRef")
    cache = etree.SubElement(reference, space + ("numCache" if numeric else "strCache"))
    etree.SubElement(cache, f"{space}ptCount", val=str(len(values)))
    for index, value in enumerate(values):
        if isinstance(value, float if numeric else float | str) and not is_blank(value):
            etree.SubElement(etree.SubElement(cache, f"{space}pt", idx=str(index)), f"{space}v").text = to_text(value)


def with_chart_points(content: bytes, name: str) -> bytes:
    """A workbook that we have just written and computed, with the stored values copied into its charts."""
    package = Package(content, name)
    book, changes = read_book(package), {}
    for sheet in package.sheet_parts().values():
        for part in (
            chart for drawing in package.linked(sheet, "drawing") for chart in package.linked(drawing, "chart")
        ):
            root = package.xml(part)
            for reference in list(root.iter("{*}numRef", "{*}strRef")):
                _cache(reference, book)
            changes[part] = serialise(root)
    return package.rewritten(changes)
