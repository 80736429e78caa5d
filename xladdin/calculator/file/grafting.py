"""Putting sheets that Kinewall has just written into a user's workbook, whose other parts all stay as they are."""

import io
import posixpath
import zipfile
from collections.abc import Mapping
from copy import deepcopy
from itertools import count

from lxml import etree

from xladdin.calculator.file.package import Element, Package, links_part, namespace, remove, serialise

_TYPES = "[Content_Types].xml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_STYLE_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs")
_FIRST_OWN_FORMAT = 164


class Grafting:
    """`host` is the workbook that takes the sheets."""

    def __init__(self, host: Package) -> None:
        self.host = host
        self._parts: dict[str, bytes | Element] = {part: host.read(part) for part in host.parts()}
        self._styles: dict[Package, tuple[list[int], int]] = {}
        for part in host.linked(host.workbook_part, "calcChain"):
            self._forget(part)
            self._unlink(host.workbook_part, "calcChain")

    def edit(self, part: str) -> Element:
        """The part's tree, which the caller may change."""
        found = self._parts[part]
        if isinstance(found, bytes):
            found = self._parts[part] = self.host.xml(part)
        return found

    def content(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for part, found in self._parts.items():
                archive.writestr(part, found if isinstance(found, bytes) else serialise(found))
        return buffer.getvalue()

    def take(self, donor: Package, name: str) -> None:
        """The donor's sheet takes the place of the one with its name, or else comes last. So do its defined names."""
        source = donor.sheet_parts()[name]
        old = self.host.sheet_parts().get(name)
        if old:
            self._forget_links(old)
        part = old or self._new_sheet(name, donor, source)
        sheet = donor.xml(source)
        self._restyle(sheet, donor)
        _inline_strings(sheet, donor)
        for view in sheet.iterfind("{*}sheetViews/*"):
            view.attrib.pop("tabSelected", "")
        self._parts[part] = sheet
        self._copy_links(donor, source, part)
        self._copy_names(donor, name)

    def stamp(self, donor: Package) -> None:
        """Take over the donor's custom properties."""
        (source,) = donor.linked("", "custom-properties")
        for part in self.host.linked("", "custom-properties"):
            properties = self.edit(part)
            stamps = list(donor.xml(source))
            for own in [one for one in properties if one.get("name") in [stamp.get("name") for stamp in stamps]]:
                remove(own)
            properties.extend(stamps)
            for number, one in enumerate(properties, start=2):
                one.set("pid", str(number))

    def _forget(self, part: str) -> None:
        self._parts.pop(part, None)
        for entry in [one for one in self.edit(_TYPES) if one.get("PartName", "").lower() == f"/{part}".lower()]:
            remove(entry)

    def _unlink(self, part: str, kind: str) -> None:
        for link in [one for one in self.edit(links_part(part)) if one.get("Type", "").endswith(f"/{kind}")]:
            remove(link)

    def _forget_links(self, part: str) -> None:
        """A sheet's drawings, charts and comments. Pictures stay, since the engineer's own sheets may share them."""
        for link in self.host.links(part).values():
            if link.kind in ("drawing", "chart", "comments", "vmlDrawing", "table", "printerSettings"):
                self._forget_links(link.part)
                self._forget(link.part)
        self._forget(links_part(part))

    def _free_name(self, like: str) -> str:
        stem, extension = posixpath.splitext(like)
        taken = {part.lower() for part in (*self._parts, *self.host.parts())}
        return next(
            name for n in count(1) if (name := f"{stem.rstrip('0123456789')}{n}{extension}").lower() not in taken
        )

    def _declare(self, donor: Package, source: str, part: str) -> None:
        """Give a copied part its content type."""
        types, extension = self.edit(_TYPES), source.rpartition(".")[2]
        for entry in donor.xml(_TYPES):
            if entry.get("PartName") == f"/{source}":
                etree.SubElement(types, entry.tag, PartName=f"/{part}", ContentType=entry.get("ContentType", ""))
            elif entry.get("Extension") == extension and all(one.get("Extension") != extension for one in types):
                types.insert(0, deepcopy(entry))

    def _copy_links(self, donor: Package, source: str, part: str) -> None:
        links = donor.links(source)
        if links:
            root = self._parts[links_part(part)] = donor.xml(links_part(source))
            for entry in root:
                linked = links[entry.get("Id", "")].part
                copy = self._free_name(linked)
                self._parts[copy] = donor.read(linked)
                self._declare(donor, linked, copy)
                self._copy_links(donor, linked, copy)
                entry.set("Target", f"/{copy}")

    def _new_sheet(self, name: str, donor: Package, source: str) -> str:
        part, workbook = self._free_name(source), self.host.workbook_part
        self._declare(donor, source, part)
        links, sheets = self.edit(links_part(workbook)), next(self.edit(workbook).iterfind("{*}sheets"))
        link = next(f"rId{n}" for n in count(1) if all(one.get("Id") != f"rId{n}" for one in links))
        etree.SubElement(links, links[0].tag, Id=link, Type=f"{_RELATIONSHIPS}/worksheet", Target=f"/{part}")
        number = 1 + max(int(sheet.get("sheetId", "0")) for sheet in sheets)
        etree.SubElement(sheets, sheets[0].tag, {"name": name, "sheetId": str(number), f"{{{_RELATIONSHIPS}}}id": link})
        return part

    def _copy_names(self, donor: Package, sheet: str) -> None:
        """The donor's names that belong to the sheet, or point into it."""
        ours, theirs = self.edit(self.host.workbook_part), donor.xml(donor.workbook_part)
        here, there = (
            [one.get("name") for one in root.iterfind("{*}sheets/*")].index(sheet) for root in (ours, theirs)
        )
        prefix = "'" + sheet.replace("'", "''") + "'!"
        for name in theirs.iterfind("{*}definedNames/*"):
            if name.get("localSheetId") == str(there):
                name.set("localSheetId", str(here))
            elif name.get("localSheetId") or not (name.text or "").startswith(prefix):
                continue
            names = _section(ours, "definedNames", ("sheets", "functionGroups", "externalReferences"))
            for old in [one for one in names if _identity(one) == _identity(name)]:
                remove(old)
            names.append(name)

    def _restyle(self, sheet: Element, donor: Package) -> None:
        if donor not in self._styles:
            (ours,), (theirs,) = (book.linked(book.workbook_part, "styles") for book in (self.host, donor))
            self._styles[donor] = _merge_styles(self.edit(ours), donor.xml(theirs))
        formats, first_look = self._styles[donor]
        for element in sheet.iter("{*}c", "{*}row", "{*}col"):
            for key in {"s", "style"} & set(element.keys()):
                element.set(key, str(formats[int(element.attrib[key])]))
        for rule in sheet.iter("{*}cfRule"):
            rule.set("dxfId", str(first_look + int(rule.attrib["dxfId"])))


def _identity(name: Element) -> tuple[str, str | None]:
    return name.get("name", "").lower(), name.get("localSheetId")


def _section(root: Element, tag: str, after: tuple[str, ...]) -> Element:
    """A child of the root, made in its proper place if it is missing."""
    found = root.find(f"{{*}}{tag}")
    if found is None:
        found = etree.Element(namespace(root) + tag)
        earlier = [n for n, child in enumerate(root) if etree.QName(child).localname in after]
        root.insert(max(earlier, default=-1) + 1, found)
    return found


def _merge_styles(host: Element, donor: Element) -> tuple[list[int], int]:
    """Append the donor's styles. Returns the new number of each cell format, and that of the first conditional one."""
    ours = {tag: _section(host, tag, _STYLE_ORDER[:n]) for n, tag in enumerate(_STYLE_ORDER)}
    theirs = {tag: list(donor.iterfind(f"{{*}}{tag}/*")) for tag in _STYLE_ORDER}
    first = {tag: len(section) for tag, section in ours.items()}
    shift = max([_FIRST_OWN_FORMAT, *(int(one.attrib["numFmtId"]) + 1 for one in ours["numFmts"])]) - _FIRST_OWN_FORMAT
    for one in (*theirs["numFmts"], *theirs["cellStyleXfs"], *theirs["cellXfs"]):
        number = int(one.get("numFmtId", "0"))
        one.set("numFmtId", str(number + shift * (number >= _FIRST_OWN_FORMAT)))
    for one in (*theirs["cellStyleXfs"], *theirs["cellXfs"]):
        for key, tag in (("fontId", "fonts"), ("fillId", "fills"), ("borderId", "borders")):
            one.set(key, str(first[tag] + int(one.get(key, "0"))))
    named: Mapping[str | None, Element] = {one.get("name"): one for one in ours["cellStyles"]}
    parents = {}
    for style in theirs.pop("cellStyles"):
        parent = style.attrib["xfId"]
        if style.get("name") not in named:
            style.set("xfId", str(first["cellStyleXfs"] + int(parent)))
            ours["cellStyles"].append(style)
        parents[parent] = named.get(style.get("name"), style).attrib["xfId"]
    for one in theirs["cellXfs"]:
        one.set("xfId", parents[one.get("xfId", "0")])
    for tag, section in ours.items():
        section.extend(theirs.get(tag, ()))
        section.set("count", str(len(section)))
    return [first["cellXfs"] + n for n in range(len(theirs["cellXfs"]))], first["dxfs"]


def _inline_strings(sheet: Element, donor: Package) -> None:
    """The donor's table of shared strings stays behind, so each text goes into its cell."""
    strings = [item for part in donor.linked(donor.workbook_part, "sharedStrings") for item in donor.xml(part)]
    for cell in sheet.iter("{*}c"):
        if cell.get("t") == "s":
            (value,) = cell
            text = etree.Element(namespace(cell) + "is")
            text.extend(deepcopy(strings[int(value.text or 0)]))
            cell.replace(value, text)
            cell.set("t", "inlineStr")
