"""Putting a workbook's wording into the report's language, by finding it among our own phrases."""

import re
from collections.abc import Collection

from engine.locales import LISTS, subjects
from engine.text import Language, labels
from workbook_templates.kit.styles import plain
from workbook_templates.marks import BAD, DOUBT, GOOD, UNDECIDED, WAIVED
from xladdin.report.document import Run, Runs, marked_up, text_of, verbatim

_FIELD = re.compile(r"(?<!_)\{(\w+)(?::\w+)?\}")
_JOINT = re.compile(rf"(\n|^[{GOOD}{BAD}{DOUBT}{UNDECIDED}{WAIVED}] |: |, |; |^\[|\]$)")
_SHORTEST_WORDING = 3
"""Letters that a phrase needs beside its fields. With fewer, it would match anything."""


class Translator:
    """`seen` is the workbook's wording. Where a phrase has two translations, the labels that it uses most decide."""

    def __init__(self, source: Language, target: Language, seen: Collection[str]) -> None:
        self.target = target
        self._phrases: dict[str, str] = {}
        self._patterns: list[tuple[re.Pattern[str], str]] = []
        if source == target:
            return
        catalogues = [list(labels(subject).values()) for subject in subjects() if subject not in LISTS]
        catalogues.sort(key=lambda texts: -sum(plain(text(source)) in seen for text in texts))
        for text in (text for texts in catalogues for text in texts):
            pieces = _FIELD.split(text(source))
            if len(pieces) == 1:
                self._phrases.setdefault(plain(text(source)), text(target))
            elif sum(map(str.isalpha, "".join(pieces[::2]))) >= _SHORTEST_WORDING:
                pattern = "".join(f"(?P<f{p}>.+?)" if n % 2 else re.escape(plain(p)) for n, p in enumerate(pieces))
                if len(set(pieces[1::2])) == len(pieces[1::2]):
                    self._patterns.append((re.compile(pattern), text(target)))
        self._patterns.sort(key=lambda pair: -len(pair[0].pattern))

    def exact(self, runs: Runs) -> Runs:
        """For what the engineer typed: only a whole option or phrase of ours is translated."""
        found = self._phrases.get(text_of(runs))
        return runs if found is None else marked_up(found)

    def __call__(self, runs: Runs) -> Runs:
        """For our own wording, also where it is joined from several phrases."""
        text = text_of(runs)
        if not self._phrases or text in self._phrases:
            return self.exact(runs)
        translated = self._translate(text)
        return runs if text_of(translated) == text else translated

    def _translate(self, text: str) -> Runs:
        if text in self._phrases:
            return marked_up(self._phrases[text])
        for pattern, wording in self._patterns:
            if (found := pattern.fullmatch(text)) and not any(_JOINT.search(value) for value in found.groups()):
                return self._filled(wording, found)
        for stop in re.finditer(r"(?<=\.) ", text):
            if text[: stop.start()] in self._phrases:
                return (*marked_up(self._phrases[text[: stop.start()]]), Run(" "), *self._translate(text[stop.end() :]))
        pieces = _JOINT.split(text, maxsplit=1)
        if len(pieces) > 1:
            return (*self._translate(pieces[0]), Run(pieces[1]), *self._translate(pieces[2]))
        name, _, rest = text.partition(" ")
        return (Run(f"{name} "), *marked_up(self._phrases[rest])) if rest in self._phrases else verbatim(text)

    def _filled(self, wording: str, found: re.Match[str]) -> Runs:
        pieces = enumerate(_FIELD.split(wording))
        return tuple(r for n, p in pieces for r in (self.exact(verbatim(found[f"f{p}"])) if n % 2 else marked_up(p)))
