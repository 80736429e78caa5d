"""Making the add-in, and workbooks that carry its macros, without Excel."""

import re
import sys
import tempfile
from pathlib import Path

from pyopenvba import ExcelFile

from xladdin.calculator.file.package import Package
from xladdin.files import FileError, write_atomically
from xladdin.hosts.excel import vba

_TYPES = "[Content_Types].xml"
_PLAIN = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_MACRO_ENABLED = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"


def _add_modules(book: ExcelFile) -> None:
    for name, source in vba.modules(sys.executable).items():
        text = source.replace("\n", "\r\n")
        if name in book.module_names():
            book.set_module(name, text)
        else:
            book.vba_project().add_module(name, text)
    book.save()


def add_in() -> bytes:
    """The .xlam. It names the DLL of the xlwings that is installed here."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "kinewall.xlam")
        with ExcelFile.create_new(path) as book:
            book.vba_project().delete_module("Module1")
            _add_modules(book)
        return path.read_bytes()


def write_add_in(path: Path) -> None:
    if path.suffix.lower() != ".xlam":
        raise FileError(f"{path}: give the add-in a name that ends in .xlam.")
    write_atomically(path, add_in())


def with_macros(content: bytes) -> bytes:
    """One of our .xlsx workbooks as an .xlsm that needs no add-in."""
    package = Package(content, "the workbook")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsm")
        path.write_bytes(package.rewritten({_TYPES: package.read(_TYPES).replace(_PLAIN, _MACRO_ENABLED)}))
        with ExcelFile(path) as book:
            book.add_vba_project()
            _add_modules(book)
        return path.read_bytes()


def with_renewed_macros(content: bytes) -> bytes:
    """An .xlsm with today's version of our modules, if it has them. The engineer's own modules stay."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsm")
        path.write_bytes(content)
        if built_with(path):
            with ExcelFile(path) as book:
                _add_modules(book)
        return path.read_bytes()


def constants(python_module: str) -> dict[str, str]:
    """The text constants of `vba.PYTHON_MODULE`, among them XLWINGS_VERSION and BUILD_STAMP."""
    return dict(re.findall(r'Const (\w+) As String = "([^"]*)"', python_module))


def built_with(path: Path) -> dict[str, str]:
    """The `constants` of an add-in file. Empty if it is damaged, or not ours."""
    try:
        with ExcelFile(path) as book:
            return constants(book.get_module(vba.PYTHON_MODULE))
    except Exception:  # The reader has no one exception for a damaged file.
        return {}
