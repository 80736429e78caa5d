"""Taking another computer's add-in path out of formulas: `'C:\\...\\kinewall.xlam'!KW_SE(...)` becomes `KW_SE(...)`."""

import re
from dataclasses import dataclass

from xladdin.calculator.file.package import Element, Package, links_part, remove, serialise
from xladdin.registry import functions

_TOKEN = re.compile(
    r"""(?:(?:'(?:[^']|'')+'|\[\d+\]|[\w.]+)!)?(?:_xludf\.|_xll\.)?(?<![^\W])(?P<name>KW_\w+)(?=\()
    | "(?:[^"]|"")*" | '(?:[^']|'')*' | [\w.]+""",
    re.VERBOSE | re.IGNORECASE,
)
_FORMULA_TAGS = ("f", "formula", "formula1", "formula2", "definedName", "calculatedColumnFormula", "totalsRowFormula")
_TYPES = "[Content_Types].xml"


@dataclass(frozen=True)
class Repair:
    content: bytes
    formulas: int
    links_removed: int
    links_left: int
    """Unused links to an add-in, which stay because removing them would renumber links to other workbooks."""


def bare(formula: str) -> str:
    """The formula with plain names for Kinewall's functions. Text and other add-ins' functions stay as they are."""

    def plain(token: re.Match[str]) -> str:
        return token["name"] if (token["name"] or "").upper() in functions() else token[0]

    return _TOKEN.sub(plain, formula)


def _formulas(root: Element) -> list[Element]:
    return [element for element in root.iter(*(f"{{*}}{tag}" for tag in _FORMULA_TAGS)) if element.text]


def repair(content: bytes, name: str) -> Repair:
    """Only the parts that hold such a formula or link are rewritten."""
    package = Package(content, name)
    changes: dict[str, bytes | None] = {}
    count, used = 0, set[int]()
    for part in package.parts():
        if part.endswith(".xml") and not part.startswith("customXml/"):
            root, before = package.xml(part), count
            for element in _formulas(root):
                text = bare(element.text or "")
                count += text != element.text
                element.text = text
                used.update(map(int, re.findall(r"\[(\d+)\]", text)))
            if count > before:
                changes[part] = serialise(root)
    package = Package(package.rewritten(changes), name)
    links = _links(package)
    unused = {n for n, (_, part) in enumerate(links, 1) if n not in used and _leads_to_add_in(package, part)}
    kept = max(set(range(len(links) + 1)) - unused)
    dropped = dict(links[kept:])
    return Repair(_without_links(package, dropped), count, len(dropped), len(unused) - len(dropped))


def _id(reference: Element) -> str:
    return next((str(value) for key, value in reference.items() if str(key).endswith("}id")), "")


def _links(package: Package) -> list[tuple[str, str]]:
    """The id and part of each link to another file, in the order in which formulas number them."""
    parts = package.links(package.workbook_part)
    ids = [_id(link) for link in package.xml(package.workbook_part).iterfind("{*}externalReferences/*")]
    if not parts.keys() >= set(ids):
        raise package.damaged("a link to another workbook has no content")
    return [(key, parts[key].part) for key in ids]


def _leads_to_add_in(package: Package, part: str) -> bool:
    links = package.xml(links_part(part)) if links_part(part) in package.parts() else []
    return any(re.search(r"kinewall[^/\\]*\.xlam$", link.get("Target", ""), re.IGNORECASE) for link in links)


def _without_links(package: Package, dropped: dict[str, str]) -> bytes:
    if not dropped:
        return package.content
    roots = {part: package.xml(part) for part in (package.workbook_part, links_part(package.workbook_part), _TYPES)}
    workbook, relationships, types = roots.values()
    for element in [
        *(link for link in workbook.iterfind("{*}externalReferences/*") if _id(link) in dropped),
        *(link for link in relationships if link.get("Id") in dropped),
        *(entry for entry in types if entry.get("PartName", "").lstrip("/") in dropped.values()),
    ]:
        remove(element)
    for references in workbook.findall("{*}externalReferences"):
        if len(references) == 0:
            remove(references)
    gone = dict.fromkeys([*dropped.values(), *map(links_part, dropped.values())])
    return package.rewritten(gone | {part: serialise(root) for part, root in roots.items()})
