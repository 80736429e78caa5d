"""What a cell of a table's header means: a name, a symbol or both, and a unit."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine.constants import GRAVITY
from engine.text import fold, labels
from xladdin.cells.scalars import to_text
from xladdin.cells.values import Cell, is_blank

LENGTH = {"m": 1.0, "cm": 0.01, "mm": 0.001}
FORCE = {"kn": 1.0, "n": 0.001, "mn": 1000.0, "t": GRAVITY, "kg": GRAVITY / 1000}
ACCELERATION = {"m/s2": 1.0, "m/s^2": 1.0, "cm/s2": 0.01, "g": GRAVITY}
PLAIN = {"-": 1.0}

_LONGEST = 100
_BRACKETED = re.compile(r"(.*?)\s*[\[(]\s*([^\[\]()]*?)\s*[\])]")
_BETWEEN_WORDS = re.compile(r"[\s_,:/()\[\]-]+")


@dataclass(frozen=True)
class Heading:
    """A column that a reader looks for. With `units` (factors to our own) it holds numbers, otherwise text.

    In an optional column, a cell that is merged over several rows counts in each of them, if the column is `shared`.
    """

    key: str
    aliases: tuple[str, ...] = ()
    units: Mapping[str, float] | None = None
    required: bool = True
    shared: bool = True


def synonyms(key: str) -> tuple[str, ...]:
    """The entries under a key of the locale files `headings`, in all languages; none if there is no such key."""
    listed = labels("headings").get(key)
    return tuple(name.strip() for names in (listed.spellings if listed else ()) for name in names.split(";"))


def words_of(text: str) -> tuple[str, ...]:
    return tuple(filter(None, _BETWEEN_WORDS.split(fold(text))))


class Headings:
    """The columns of one kind of table."""

    def __init__(self, headings: Sequence[Heading]) -> None:
        self._all = headings
        self._by_name = {"".join(words_of(name)): one for one in headings for name in (one.key, *one.aliases) if name}
        self.units = {unit for heading in headings for unit in heading.units or ()}

    def _named(self, text: str) -> Heading | None:
        """By one of its names, or by two of them as in `Weight P`. Any other word could change the meaning."""
        words = words_of(text)
        if whole := self._by_name.get("".join(words)):
            return whole
        for split in range(1, len(words)):
            first, second = (self._by_name.get("".join(part)) for part in (words[:split], words[split:]))
            if first and first is second:
                return first
        return None

    def match(self, cell: Cell) -> tuple[Heading, str] | None:
        """The heading that a header cell names, and the unit written in it."""
        text = "" if is_blank(cell) else fold(to_text(cell))[:_LONGEST]
        bracketed = _BRACKETED.fullmatch(text)
        whole, before = self._named(text), self._named(bracketed[1]) if bracketed else None
        if bracketed and before and (whole is None or bracketed[2] in (before.units or ())):
            return before, bracketed[2]
        if whole:
            return whole, ""
        for gap in _BETWEEN_WORDS.finditer(text):
            unit = text[gap.end() :]
            if unit in self.units and (heading := self._named(text[: gap.start()])) and unit in (heading.units or ()):
                return heading, unit
        return None

    def missing(self, cells: Sequence[Cell]) -> list[str]:
        """The required columns that a header lacks."""
        found = {match[0].key for cell in cells if (match := self.match(cell))}
        return [heading.key for heading in self._all if heading.required and heading.key not in found]
