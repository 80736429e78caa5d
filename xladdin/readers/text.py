"""Reading a user's text file, whatever program saved it."""

import codecs
import re
from pathlib import Path

from xladdin.files import FileError

LARGEST_FILE = 200_000_000
"""Bytes."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise FileError(f"{path}: larger than {LARGEST_FILE // 10**6} MB. Split it into smaller files.")
        return path.read_bytes()
    except OSError as error:
        raise FileError(f"{path}: cannot be read ({error.strerror}). Check the name and the folder.") from error


def _encodings(content: bytes) -> list[str]:
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)]
    if marked:
        return marked[:1]
    start = content[:400]
    if start.count(0) > len(start) // 4:
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp1250"]


def _refuse_damaged_utf8(content: bytes, error: UnicodeDecodeError, path: Path) -> None:
    """Read as Windows-1250 because of one stray byte, every accented name of a UTF-8 file would be garbled."""
    text = content.decode("utf-8", errors="replace")
    if len(re.findall("[čćđšžČĆĐŠŽδ²³]", text)) >= text.count("\ufffd"):
        line = content.count(b"\n", 0, error.start) + 1
        raise FileError(f"{path}, line {line}: holds a character that is not UTF-8, as the others are. Type it again.")


def decode(content: bytes, path: Path) -> str:
    """UTF-8, UTF-16 or Windows-1250, with every line ending made a line feed."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding == "utf-8":
                _refuse_damaged_utf8(content, error, path)
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise FileError(f"{path}: not text in UTF-8, UTF-16 or Windows-1250. Save it again as UTF-8.")
