"""Phrases by their keys, and the choices that an input can take. The words are in the locale files."""

import unicodedata
from collections.abc import Iterable, Mapping
from enum import Enum
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Self, TypeAlias, cast

from engine.locales import ENGLISH, FOLDERS, wording

Language: TypeAlias = str
LANGUAGES: tuple[Language, ...] = tuple(FOLDERS)


class Text:
    """A phrase in every language; call it with one. Its key is `subject.name`, or a bare name in `messages`.

    The `fields` fill its `{braces}`. One that is itself a `Text` follows the language.
    """

    __slots__ = ("_capital", "_otherwise", "fields", "key")

    def __init__(self, key: str, /, **fields: object) -> None:
        self.key, self.fields = key, fields
        self._otherwise: str | None = None
        self._capital = False

    @classmethod
    def plain(cls, pattern: str, /, **fields: object) -> "Text":
        """Symbols and punctuation, which all languages share."""
        text = cls("", **fields)
        text._otherwise = pattern
        return text

    @classmethod
    def name(cls, name: str) -> "Text":
        """What a message calls an argument or a field, or several joined by commas. A symbol, which the locale file
        `names` does not list, stays as it is."""
        if ", " in name:
            return cls.joined(", ", map(cls.name, name.split(", ")))
        text = cls(f"names.{name}")
        text._otherwise = name
        return text

    @classmethod
    def joined(cls, joint: str, parts: Iterable["Text | str"]) -> "Text":
        numbered = {f"part{number}": part for number, part in enumerate(parts)}
        return cls.plain(joint.join(f"{{{field}}}" for field in numbered), **numbered)

    def _pattern(self, lang: Language) -> str:
        subject, _, name = (self.key if "." in self.key else f"messages.{self.key}").partition(".")
        for source in (lang, ENGLISH) if self.key else ():
            if name in wording(source, subject):
                return wording(source, subject)[name]
        if self._otherwise is None:
            raise LookupError(f"locale/{ENGLISH}/{subject}.toml has no key '{name}'")
        return self._otherwise

    def __call__(self, lang: Language) -> str:
        words = self._pattern(lang)
        if self.fields:
            words = words.format(**{name: v(lang) if isinstance(v, Text) else v for name, v in self.fields.items()})
        return words.capitalize() if self._capital else words

    def format(self, **fields: object) -> "Text":
        text = Text(self.key, **self.fields | fields)
        text._otherwise, text._capital = self._otherwise, self._capital
        return text

    @property
    def capitalised(self) -> "Text":
        text = self.format()
        text._capital = True
        return text

    @property
    def sentence(self) -> "Text":
        """With a full stop."""
        return Text.plain("{words}.", words=self)

    @property
    def en(self) -> str:
        return self(ENGLISH)

    @property
    def spellings(self) -> tuple[str, ...]:
        """In each language, English first."""
        return tuple(map(self, LANGUAGES))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and self.spellings == other.spellings

    def __hash__(self) -> int:
        return hash(self.en)

    def __repr__(self) -> str:
        return f"Text({self.en!r})"

    if not TYPE_CHECKING:

        def __getattr__(self, lang: str) -> str:
            """`text.hr` is `text("hr")`."""
            if lang not in LANGUAGES:
                raise AttributeError(lang)
            return self(lang)


def known_language(code: object) -> Language:
    """The language that a workbook is stamped with, or English if it is not installed."""
    return str(code) if code in LANGUAGES else ENGLISH


@cache
def labels(subject: str) -> Mapping[str, Text]:
    """The phrases of one locale file, by their names."""
    return {name: Text(f"{subject}.{name}") for name in wording(ENGLISH, subject)}


@lru_cache(maxsize=4096)
def fold(word: str) -> str:
    """A word without its case, accents and stray spaces, for comparing what people type."""
    letters = unicodedata.normalize("NFKD", word.casefold().replace("đ", "d"))
    return " ".join("".join(letter for letter in letters if not unicodedata.combining(letter)).split())


class Choice(Enum):
    """A fixed list of options. A member's value is a `Text`, or a plain string if all languages share it."""

    @property
    def text(self) -> Text:
        return self.value if isinstance(self.value, Text) else Text.plain(self.value)

    @classmethod
    def find(cls, word: str) -> Self | None:
        """The member that `word` names, in any language or by its Python name."""
        return cast("Self | None", _spellings(cls).get(fold(word)))

    @classmethod
    def listing(cls) -> Text:
        return Text.joined(", ", (member.text for member in cls))


@cache
def _spellings(options: type[Choice]) -> dict[str, Choice]:
    return {fold(word): member for member in options for word in (member.name, *member.text.spellings[::-1])}


class YesNo(Choice):
    YES = Text("choices.yes")
    NO = Text("choices.no")
