"""Running LibreOffice Calc without a window, on a profile of its own."""

import json
import math
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from xladdin.calculator.addresses import address
from xladdin.calculator.file import sheet_xml
from xladdin.calculator.file.package import Package, serialise
from xladdin.calculator.file.reading import read_book
from xladdin.cells.values import CellError
from xladdin.hosts.libreoffice import profile

TOLERANCE = 1e-9


class Calc:
    """`Calc(folder).with_add_in().recomputed(content)` is the workbook as Calc computes and saves it."""

    def __init__(self, folder):
        self.folder = Path(folder)
        self.profile = self.folder / "profile"
        self.folder.mkdir(parents=True, exist_ok=True)

    def with_add_in(self):
        profile.install(self.profile)
        return self

    def copy(self, folder):
        shutil.copytree(self.profile, Path(folder) / "profile")
        return Calc(folder)

    def run(self, *words, **variables):
        command = [profile.soffice(), f"-env:UserInstallation={self.profile.as_uri()}", "--headless", *words]
        # As from the desktop: on Linux, LibreOffice's Python would adopt a virtual environment on the PATH.
        environment = os.environ | {"HOME": str(self.folder), "PATH": os.defpath} | variables
        subprocess.run(command, env=environment, check=True, capture_output=True, timeout=1800)

    def resaved(self, *contents):
        """Each workbook opened and saved again, in one run of Calc. Stored values may survive that."""
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            books = [Path(folder, f"{n}.xlsx") for n in range(len(contents))]
            for book, content in zip(books, contents, strict=True):
                book.write_bytes(content)
            self.run("--convert-to", "xlsx", "--outdir", Path(folder, "out"), *books)
            return [Path(folder, "out", book.name).read_bytes() for book in books]

    def recomputed(self, content):
        return self.resaved(without_values(content))[0]

    def session(self, content, steps):
        """Open the workbook and take each step, `(sheet, cell)` to read or `(sheet, cell, entry)` to type.

        Returns what the cells that were read showed.
        """
        shutil.copy(Path(__file__).with_name("calc_session.py"), self.profile / profile.SCRIPT.parent)
        book, shown = self.folder / "session.xlsx", self.folder / "shown.json"
        book.write_bytes(content)
        shown.unlink(missing_ok=True)
        job = json.dumps({"book": book.as_uri(), "steps": steps, "shown": str(shown)})
        self.run("vnd.sun.star.script:calc_session.py$main?language=Python&location=user", CALC_SESSION=job)
        return json.loads(shown.read_text(encoding="utf-8"))


def without_values(content):
    """The workbook with no stored result in any formula cell, the members of arrays included."""
    package = Package(content, "book.xlsx")
    sheets, changes = read_book(package).sheets, {}
    for name, part in package.sheet_parts().items():
        root = package.xml(part)
        cells = dict(sheet_xml.cells(root))
        for top, left, bottom, right in (formula.area for formula in sheets[name.lower()].formulas.values()):
            for at in {(y, x) for y in range(top, bottom + 1) for x in range(left, right + 1)} & cells.keys():
                sheet_xml.store(cells[at], None, result=True)
        changes[part] = serialise(root)
    return package.rewritten(changes)


def stored_values(content):
    """The values in a file, by sheet and address."""
    sheets = read_book(Package(content, "book.xlsx")).sheets.values()
    return {sheet.name: {address(*at): value for at, value in sheet.stored.items()} for sheet in sheets}


def _agree(ours, theirs):
    if isinstance(ours, CellError):
        return isinstance(theirs, CellError) and ours.code == theirs.code
    if isinstance(ours, str):
        return ours == ("" if theirs is None else theirs)
    # Calc has no logical type, and rounds a difference of nearly equal numbers to zero.
    return isinstance(theirs, float | bool) and math.isclose(ours, theirs, rel_tol=TOLERANCE, abs_tol=1e-12)


def differences(ours, theirs):
    """The cells of `ours` that are not the same in `theirs`; both are by sheet and address."""
    return {
        f"{sheet}!{cell}": (value, theirs[sheet].get(cell))
        for sheet, cells in ours.items()
        for cell, value in cells.items()
        if not _agree(value, theirs[sheet].get(cell))
    }
