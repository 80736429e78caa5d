"""One cell to one engine value, and back."""

import math
from typing import Any

import numpy as np

from engine.guards import NOT_A_CHOICE, InputError
from engine.locales import ENGLISH
from engine.text import Choice, Language, Text, YesNo, fold
from xladdin.cells.numbers import parse_number
from xladdin.cells.values import Cell, CellError, is_blank

_NOT_FINITE = Text("result_not_finite")
NOT_FINITE = CellError("#NUM!", _NOT_FINITE.en)
"""A function may have put it into its range before the language is known."""


def to_number(cell: Cell) -> float:
    if isinstance(cell, str):
        return parse_number(cell)
    if isinstance(cell, bool) or not isinstance(cell, int | float) or not math.isfinite(cell):
        raise InputError(Text("enter_number"))
    return float(cell)


def _to_whole(cell: Cell) -> int:
    number = to_number(cell)
    if not number.is_integer():
        raise InputError(Text("enter_whole_number"))
    return int(number)


def to_text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def _to_flag(cell: Cell) -> bool:
    word = fold(to_text(cell))
    answer = {"true": YesNo.YES, "1": YesNo.YES, "false": YesNo.NO, "0": YesNo.NO}.get(word) or YesNo.find(word)
    if answer is None:
        raise InputError(Text("enter_yes_or_no"))
    return answer is YesNo.YES


def from_cell(cell: Cell, kind: type) -> Any:
    """A filled cell as a `float`, `int`, `bool`, `str` or member of a `Choice`."""
    if is_blank(cell):
        raise InputError(Text("cell_blank"))
    if issubclass(kind, Choice):
        member = kind.find(to_text(cell))
        if member is None:
            raise InputError(NOT_A_CHOICE.format(word=to_text(cell), options=kind.listing()))
        return member
    return {float: to_number, int: _to_whole, bool: _to_flag, str: to_text}[kind](cell)


def to_cell(value: object, lang: Language = ENGLISH) -> Cell:
    """An engine value as a plain cell. `None` shows as empty text; a number that is not finite is an error."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.item()
    if value is None:
        return ""
    if isinstance(value, CellError) and value == NOT_FINITE:
        return CellError(value.code, _NOT_FINITE(lang))
    if isinstance(value, bool | str | CellError):
        return value
    if not isinstance(value, int | float):
        raise TypeError(f"a cell cannot hold {type(value).__name__}")
    return float(value) if math.isfinite(value) else to_cell(NOT_FINITE, lang)
