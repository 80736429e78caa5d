"""A formula without what differs between programs and places: for telling whether two formulas are the same."""

from functools import lru_cache
from typing import NamedTuple

from xladdin.calculator.formula.parser import words
from xladdin.calculator.formula.syntax import Call, Constant, Reference


class Outline(NamedTuple):
    """`shape` is the formula with a gap for each of its `references`."""

    shape: str
    references: tuple[Reference, ...]


@lru_cache(maxsize=50_000)
def outline(text: str) -> Outline:
    """Spaces, letter case, a function's prefix or link, and the way a number or TRUE is written make no difference."""
    pieces, references = [], []
    for word in words(text):
        if isinstance(word, Reference):
            references.append(word)
            pieces.append("□")
        elif isinstance(word, Call):
            pieces.append(f"{word.name}(")
        elif isinstance(word, Constant) and isinstance(word.value, float):
            pieces.append(f"{word.value:.14g}")
        elif isinstance(word, Constant) and isinstance(word.value, bool):
            pieces.append(f"{str(word.value).upper()}()")
        else:
            pieces.append(word if isinstance(word, str) else repr(getattr(word, "value", word)))
    return Outline("".join(pieces), tuple(references))
