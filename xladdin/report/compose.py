"""From a workbook's file to a report's file."""

import hashlib
import warnings
from io import BytesIO
from pathlib import Path

from openpyxl import Workbook, load_workbook

from engine import __version__
from engine.text import Language, known_language
from workbook_templates.marks import BAD, MECHANISM_CELLS
from xladdin.calculator.file.package import Package
from xladdin.files import FileError, write_atomically, writing_to
from xladdin.hosts.headless import Recalculation, compute
from xladdin.readers.text import read_bytes
from xladdin.report.chapter import SheetReader
from xladdin.report.cover import cover, title_fields
from xladdin.report.document import Report, text_of
from xladdin.report.source import Source
from xladdin.report.translation import Translator
from xladdin.workbooks import language


class WorkbookInError(FileError):
    """A workbook with errors gets no report. `result` lists them."""

    def __init__(self, path: Path, result: Recalculation) -> None:
        super().__init__(f"{path}: has errors, so no report was written. Correct them and try again.")
        self.result = result


def _open(content: bytes, path: Path) -> tuple[Workbook, bool]:
    """The workbook, and whether a drawing in it could not be read."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            book = load_workbook(BytesIO(content), rich_text=True, keep_links=False)
        except Exception as error:  # openpyxl raises whatever its parsers do.
            raise FileError(f"{path}: its layout cannot be read. Save it again as .xlsx.") from error
    lost = any(word in str(w.message).lower() for w in caught for word in ("chart", "image", "drawing"))
    return book, lost or bool(book.chartsheets)


def _recomputed(path: Path) -> tuple[bytes, Recalculation]:
    content = read_bytes(path)
    Package(content, str(path)).refuse_strict()
    result = compute(content, str(path))
    problems = (result.values[sheet].get(MECHANISM_CELLS["problem"]) for sheet in result.audit.roles)
    if result.errors or any(str(problem).startswith(BAD) for problem in problems):
        raise WorkbookInError(path, result)
    return content, result


def compose(path: Path, lang: str | None = None) -> Report:
    """Recompute the workbook and read it. Without `lang`, the report is in the workbook's language."""
    return _compose(path, *_recomputed(path), lang)


def _compose(path: Path, content: bytes, result: Recalculation, lang: str | None) -> Report:
    book, lost = _open(result.updated(), path)
    stamps = {stamp.name: str(stamp.value) for stamp in book.custom_doc_props}  # type: ignore[attr-defined]
    written_in: Language = known_language(stamps.get("kinewall_lang"))
    source = Source(book, result, written_in if lang is None else language(lang))
    seen = {str(cell.value) for cells in source.sheets.values() for cell in cells.values()}
    translate = Translator(written_in, source.lang, seen)
    readers = [SheetReader(source, translate, sheet) for sheet in book.worksheets]
    ours = next((reader for reader in readers if reader.title), None)
    if ours is None:
        if result.audit.roles:
            raise FileError(f"{path}: has lost its cell styles, by which the report reads it. Run `kinewall upgrade`.")
        raise FileError(f"{path}: has no Kinewall sheet. Start from `kinewall new` or `kinewall fill`.")

    chapters = [chapter for reader in readers if not (chapter := reader.chapter()).is_empty]
    digest = hashlib.sha256(content).hexdigest()
    facts = {"workbook": path.name, "hash": digest, "written": f"Kinewall {stamps.get('kinewall_version', '?')}"}
    fields = title_fields(ours)
    header = " · ".join(filter(None, (text_of(fields[key]) for key in ("project", "site"))))
    footer = f"Kinewall {__version__} · {path.name} · SHA-256 {digest[:16]}"
    return Report(source.lang, header, footer, [cover(readers, ours, facts, lost), *chapters])


def write_report(book: Path, out: Path, lang: str | None = None) -> Recalculation:
    if out.suffix.lower() == ".pdf":
        from xladdin.report.pdf import render
    elif out.suffix.lower() == ".docx":
        from xladdin.report.word import render
    else:
        raise FileError(f"{out}: give the report a name that ends in .pdf or .docx.")
    content, result = _recomputed(book)
    report = _compose(book, content, result, lang)
    with writing_to(out):
        write_atomically(out, render(report))
    return result
