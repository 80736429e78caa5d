"""A CSV, TSV or xlsx file cut into numbered rows, starting from its header."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import TypeAlias

from xladdin.cells.values import Cell
from xladdin.files import FileError
from xladdin.readers.text import decode, read_bytes

MOST_ROWS = 2_000_000
_HEADER_WITHIN = 30

Line: TypeAlias = tuple[int, Sequence[Cell]]


@dataclass(frozen=True)
class Lines:
    header: Line
    rest: Iterator[Line]
    delimiter: str
    """Empty for a workbook."""
    above: Sequence[Line]
    other_sheets: Mapping[str, Iterable[Line]] = field(default_factory=dict)
    merged: Mapping[tuple[int, int], Cell] = field(default_factory=dict)
    """What a cell shows that is merged with one above it, by its line and its position in the row."""


def _text_lines(text: str, delimiter: str, path: Path) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            # An unclosed quotation mark would swallow the rows after it without a word.
            if reader.line_num > start and any(cell.partition("\n")[2].count(delimiter) > 2 for cell in cells):
                raise csv.Error("a quoted cell runs on into the next rows")
            yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise FileError(f"{path}, line {start}: {error}. Check the quotation marks.") from error


def _ways_to_cut(content: bytes, path: Path) -> dict[str, Iterator[Line]]:
    """The rows of a text file, by each delimiter that it may have."""
    text = decode(content, path)
    if text.count("\n") > MOST_ROWS:
        raise FileError(f"{path}: has more than {MOST_ROWS:,} rows. Split it into smaller files.")
    declared = re.match(r'"?sep=([^"\s]|\t)', text, flags=re.IGNORECASE)
    return {mark: _text_lines(text, mark, path) for mark in (declared[1] if declared else ",;\t|")}


def read_lines(path: Path, lacking: Callable[[Sequence[Cell]], list[str]]) -> Lines:
    """The header is the first row for which `lacking` names no column."""
    content = read_bytes(path)
    if is_workbook := content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from xladdin.readers.sheets import sheet_lines

        ways, merged = sheet_lines(content, path)
    else:
        ways, merged = _ways_to_cut(content, path), {}
    nearest, found, others = lacking([]), {}, dict[str, Iterable[Line]]()
    for name, lines in ways.items():
        above: list[Line] = []
        for line in islice(lines, _HEADER_WITHIN):
            missing = lacking(line[1])
            nearest = min(nearest, missing, key=len)
            if not missing and not is_workbook:
                return Lines(line, lines, name, above)
            if not missing:
                found[name] = Lines(line, lines, "", above, others, merged[name])
                break
            above.append(line)
        else:
            others[name] = chain(above, lines)
    if len(found) > 1:
        raise FileError(f"{path}: the sheets {', '.join(found)} each hold such a table. Put all rows on one sheet.")
    if not found:
        raise FileError(f"{path}: no header row names the columns {', '.join(nearest)}. Add them above the data.")
    return next(iter(found.values()))
