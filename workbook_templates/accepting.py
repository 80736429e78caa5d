"""Carrying the doubts about an input file, and what the file accepts, onto the sheets."""

from collections.abc import Iterable, Mapping, Sequence

from engine.checks.points import Point, accepts
from engine.rules import parse_rule
from engine.text import Text
from workbook_templates.kit import Sheet

_SENTENCE, _NAMED = Text.plain("{text}."), Text.plain("{name}: {text}.")


def assume(sheet: Sheet, point: Point, condition: str = "TRUE") -> None:
    """A point as a named assumption, which withholds the pass of the sheet and of all that draw on it."""
    words = _SENTENCE if point.name in point.text.en.split("'") else _NAMED
    sheet.assumption(point.name, condition, words.format(name=point.name, text=point.text))
    if point.accepted:
        sheet.accept(point.name)


def accepted_values(
    rows: Iterable[Mapping[str, object]], rules: Mapping[str, str], entries: Sequence[str]
) -> list[float]:
    """The unusual values under the keys that `entries` accept. A sheet accepts such a value by its number."""
    return [
        value
        for row in rows
        for key, value in row.items()
        if key in rules and isinstance(value, int | float) and accepts(entries, key)
        if parse_rule(rules[key]).doubt(value)
    ]


def other_entries(entries: Sequence[str], known: Iterable[str]) -> list[str]:
    """The entries that name none of `known`, and so are meant for the sheets' own assumptions."""
    names = list(known)
    return [entry for entry in entries if not any(accepts([entry], name) for name in names)]
