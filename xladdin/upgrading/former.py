"""The titles, heads and labels that were worded otherwise in an earlier format."""

from functools import cache

from engine.locales import wording
from engine.text import LANGUAGES, Text


@cache
def _todays() -> dict[str, str]:
    """A key of the locale file `former` is that of today's phrase, with two underscores for its dot."""
    return {
        former: Text(key.replace("__", "."))(lang)
        for lang in LANGUAGES
        for key, former in wording(lang, "former").items()
    }


def as_today(label: str) -> str:
    return _todays().get(label, label)
