"""The zip container of a workbook: its parts, the links between them, and a copy with some parts replaced."""

import copy
import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from xladdin.files import FileError

MEGABYTE = 1024 * 1024
MAX_FILE_SIZE = 200 * MEGABYTE
MAX_UNPACKED_SIZE = 500 * MEGABYTE
MAX_XML_SIZE = 100 * MEGABYTE
MAX_MEMBERS = 20_000

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)
_SMALLER = "Copy the sheets that you need into a smaller workbook."

Element: TypeAlias = etree._Element


class Link(NamedTuple):
    """A relationship to another part. `kind` is the last word of its type, such as `worksheet`."""

    kind: str
    part: str


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            _check_size(str(path), "is", path.stat().st_size, MAX_FILE_SIZE)
            return stream.read(MAX_FILE_SIZE + 1)
    except OSError as error:
        raise FileError(f"{path}: cannot be read ({error.strerror}). Check the name and the folder.") from error


def serialise(root: Element) -> bytes:
    return etree.tostring(root.getroottree(), xml_declaration=True, encoding="UTF-8", standalone=True)


def namespace(element: Element) -> str:
    """The `{uri}` that starts the element's tag."""
    return element.tag[: element.tag.find("}") + 1]


def remove(element: Element) -> None:
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)


def links_part(part: str) -> str:
    folder, file = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{file}.rels")


class Package:
    """An .xlsx or .xlsm file in memory. `name` is for messages."""

    def __init__(self, content: bytes, name: str) -> None:
        self.content = content
        self.name = name
        self._zip = self._open()
        self._members = {member.filename.lower(): member for member in self._zip.infolist()}
        if len(self._members) != len(self._zip.infolist()):
            raise self.damaged("two parts have the same name")
        main = self.linked("", "officeDocument")
        if not main or main[0].endswith(".bin") or not self.xml(main[0]).tag.endswith("}workbook"):
            raise self._not_a_workbook()
        self.workbook_part = main[0]

    def damaged(self, detail: str) -> FileError:
        return FileError(
            f"{self.name}: the workbook is damaged ({detail}). Repair and save it in Excel, or use an earlier copy."
        )

    def refuse_strict(self) -> None:
        """For work that reads the layout with openpyxl, which finds no sheets in this dialect."""
        if "purl.oclc.org/ooxml" in namespace(self.xml(self.workbook_part)):
            raise FileError(
                f"{self.name}: is saved as Strict Open XML, which this command cannot read. "
                "Save it again with the type 'Excel Workbook (*.xlsx)'."
            )

    def parts(self) -> list[str]:
        return [member.filename for member in self._members.values()]

    def read(self, part: str) -> bytes:
        member = self._members.get(part.lower())
        if member is None:
            raise self.damaged(f"{part} is missing")
        try:
            with self._zip.open(member) as stream:
                return stream.read(member.file_size + 1)  # bounded, in case the stated size is untrue
        except _ZIP_FAULTS as error:
            raise self.damaged(f"{part} cannot be unpacked") from error

    def xml(self, part: str) -> Element:
        """A fresh tree of the part, which the caller may change."""
        if member := self._members.get(part.lower()):
            _check_size(self.name, f"has a part {part} that is", member.file_size, MAX_XML_SIZE)
        parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
        try:
            root = etree.fromstring(self.read(part), parser)
        except etree.XMLSyntaxError as error:
            raise self.damaged(f"{part} is not valid XML") from error
        if root.getroottree().docinfo.internalDTD is not None:
            raise self.damaged(f"{part} declares a document type")
        return root

    def links(self, part: str) -> dict[str, Link]:
        """The links from `part` to other parts, by their id. The package itself is the part ""."""
        if links_part(part).lower() not in self._members:
            return {}
        found = {}
        for link in self.xml(links_part(part)).iterfind("{*}Relationship"):
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), link.get("Target", "")))[1:]
                member = self._members.get(target.lower()) or self._members.get(unquote(target).lower())
                kind = link.get("Type", "").rpartition("/")[2]
                found[link.get("Id", "")] = Link(kind, member.filename if member else target)
        return found

    def linked(self, part: str, kind: str) -> list[str]:
        return [link.part for link in self.links(part).values() if link.kind == kind]

    def sheet_parts(self) -> dict[str, str]:
        """The part of each worksheet by its name, in tab order. Chart sheets are left out."""
        links = self.links(self.workbook_part)
        parts = {}
        for sheet in self.xml(self.workbook_part).iterfind("{*}sheets/{*}sheet"):
            name = sheet.get("name", "")
            link = links.get(next((str(value) for key, value in sheet.items() if str(key).endswith("}id")), ""))
            if link is None:
                raise self.damaged(f"sheet {name} has no content")
            if link.kind == "worksheet":
                parts[name] = link.part
        return parts

    def rewritten(self, changes: Mapping[str, bytes | None]) -> bytes:
        """The file with these parts replaced, or removed for `None`, and all others as they were."""
        if not changes:
            return self.content
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for member in self._members.values():
                content = changes[member.filename] if member.filename in changes else self.read(member.filename)
                if content is not None:
                    archive.writestr(copy.copy(member), content)
        return buffer.getvalue()

    def _open(self) -> zipfile.ZipFile:
        _check_size(self.name, "is", len(self.content), MAX_FILE_SIZE)
        if self.content.startswith(_COMPOUND_FILE):
            raise FileError(
                f"{self.name}: is an old .xls file or is encrypted. Save it as .xlsx or .xlsm with no password."
            )
        try:
            archive = zipfile.ZipFile(io.BytesIO(self.content))
        except _ZIP_FAULTS as error:
            if self.content.startswith(b"PK"):
                raise self.damaged("the file is cut short") from error
            raise self._not_a_workbook() from error
        members = archive.infolist()
        if len(members) > MAX_MEMBERS:
            raise FileError(f"{self.name}: has more than the limit of {MAX_MEMBERS} parts. {_SMALLER}")
        _check_size(self.name, "when unpacked is", sum(member.file_size for member in members), MAX_UNPACKED_SIZE)
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise self._not_a_workbook()
        return archive

    def _not_a_workbook(self) -> FileError:
        return FileError(f"{self.name}: is not an Excel workbook. Save it as .xlsx or .xlsm.")


def _check_size(name: str, what: str, size: int, limit: int) -> None:
    if size > limit:
        raise FileError(f"{name}: {what} larger than the limit of {limit // MEGABYTE} MB. {_SMALLER}")
