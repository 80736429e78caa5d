"""Numbers as people type them, with a decimal point or a decimal comma."""

import math
import re

from engine.guards import InputError
from engine.text import Text

_SPACES = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(([1-9]\d{{0,2}}(\{group}\d{{3}})+|\d+)(\{mark}\d*)?|\{mark}\d+)([eE][+-]?\d+)?", flags=re.ASCII
    )
    for mark, group in (".,", ",.")
}


def _tidy(text: str) -> str:
    return _SPACES.sub("", text.strip().replace("−", "-"))


def decimal_mark(text: str) -> str | None:
    """The decimal mark that this number proves, if it can be read in one way only."""
    marks = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(_tidy(text))]
    return marks[0] if len(marks) == 1 else None


def parse_number(text: str, mark: str | None = None) -> float:
    """Read `text`. `mark` settles a number such as 1,234, which is otherwise refused as ambiguous."""
    tidy = _tidy(text)
    if mark is None and _AMBIGUOUS.fullmatch(tidy):
        plain = re.sub("[.,]", "", tidy)
        raise InputError(Text("ambiguous_number", tidy=tidy, plain=plain))
    mark = decimal_mark(tidy) or mark or "."
    if _PATTERNS[mark].fullmatch(tidy):
        value = float(tidy.replace("," if mark == "." else ".", "").replace(",", "."))
        if math.isfinite(value):
            return value
    shown = text.strip()[:40]
    raise InputError(Text("not_a_number", shown=shown))
