"""Text functions where formualizer knows only ASCII, would guess at a format, or is too slow for ranges."""

import re
from datetime import datetime
from decimal import ROUND_HALF_UP, Context

from xladdin.calculator.book import date_serial
from xladdin.calculator.builtin import library
from xladdin.calculator.builtin.arguments import eager
from xladdin.calculator.builtin.criteria import wildcard
from xladdin.calculator.errors import WRONG_TYPE, refusal
from xladdin.calculator.formula.operators import MAX_TEXT, number_in, to_number, to_text
from xladdin.calculator.formula.scope import Function, Scope, Value
from xladdin.cells.values import Cell

_LITERAL = r"""(?:"[^";]*"|[-+ ()$€°])*"""
_SECTION = rf"{_LITERAL}(?:(?:#,##[#0]|#*0+|#+)(?:\.0*#*)?%?{_LITERAL})?"
_NUMBER_FORMAT = re.compile(rf"{_SECTION}(?:;{_SECTION}){{0,2}}")
_DATE_FORMAT = re.compile(r"(?:[-ymdhs:./ ,]|AM/PM|\[h\])+", re.IGNORECASE)
_SCIENTIFIC_FORMAT = re.compile(r"0(?:\.(0+))?E\+(0+)")


def _search(pattern: str, text: str, start: float = 1) -> Cell:
    match = wildcard(pattern + "*").search(text, int(start) - 1) if 1 <= int(start) <= len(text) else None
    return match.start() + 1.0 if match else WRONG_TYPE


def _find(wanted: str, text: str, start: float = 1) -> Cell:
    place = text.find(wanted, int(start) - 1) if start >= 1 else -1
    return place + 1.0 if place >= 0 else WRONG_TYPE


def _left(text: str, count: float = 1) -> Cell:
    return text[: int(count)] if count >= 0 else WRONG_TYPE


def _substitute(text: str, old: str, new: str, instance: float | None = None) -> Cell:
    if instance is not None and instance < 1:
        return WRONG_TYPE
    if not old or instance is None:
        return text.replace(old, new) if old else text
    pieces, number = text.split(old), int(instance)
    return old.join(pieces[:number]) + new + old.join(pieces[number:]) if number < len(pieces) else text


def _repeat(text: str, count: float) -> Cell:
    return text * int(count) if count >= 0 and len(text) * int(count) <= MAX_TEXT else WRONG_TYPE


def _date_value(scope: Scope, text: str) -> Cell:
    try:
        return date_serial(datetime.strptime(text.strip(), "%Y-%m-%d"), scope.workspace.book.date1904)
    except ValueError:
        if re.search(r"\d", text):
            raise refusal(
                "#VALUE!", f'reading "{text[:40]}" as a date depends on regional settings; use DATE'
            ) from None
        return WRONG_TYPE


def _text(scope: Scope, value: Cell, pattern: str) -> Value:
    number = number_in(value) if isinstance(value, str) else value or 0.0
    if isinstance(value, bool) or not isinstance(number, float):
        text = to_text(value)
        if pattern != "@" and ("@" in pattern or pattern.count(";") > 2):
            raise refusal("#VALUE!", f'TEXT is not computed for text with the format "{pattern[:40]}"; join with &')
        return text
    if pattern == "@" or (pattern.lower() == "general" and len(to_text(abs(number))) <= 11):
        return to_text(value)
    if match := _SCIENTIFIC_FORMAT.fullmatch(pattern):
        return _scientific(number, len(match[1] or ""), len(match[2]))
    if not (_NUMBER_FORMAT.fullmatch(pattern) or _DATE_FORMAT.fullmatch(pattern)):
        raise refusal(
            "#VALUE!", f'TEXT is not computed with the format "{pattern[:40]}"; use FIXED or a plainer format'
        )
    return library.call("TEXT", scope, number, pattern)


def _scientific(number: float, decimals: int, exponent_digits: int) -> str:
    rounded = Context(prec=decimals + 1, rounding=ROUND_HALF_UP).create_decimal(f"{number:.15g}")
    power = rounded.adjusted() if number else 0
    return f"{rounded.scaleb(-power):.{decimals}f}E{power:+0{exponent_digits + 1}d}"


FUNCTIONS: dict[str, Function] = {
    "UPPER": eager("t", lambda text: "".join(c.upper() if len(c.upper()) == 1 else c for c in text)),
    "LOWER": eager("t", str.lower),
    "PROPER": eager("t", lambda text: re.sub(r"[^\W\d_]+", lambda word: word[0].capitalize(), text)),
    "LEFT": eager("t|n", _left),
    "TRIM": eager("t", lambda text: " ".join(filter(None, text.split(" ")))),
    "SUBSTITUTE": eager("ttt|n", _substitute),
    "FIND": eager("tt|n", _find),
    "SEARCH": eager("tt|n", _search),
    "REPT": eager("tn", _repeat),
    "CONCATENATE": eager("t(t)", lambda *texts: "".join(texts)),
    "VALUE": eager("v", lambda cell: WRONG_TYPE if isinstance(cell, bool) else to_number(cell)),
    "DATEVALUE": eager("t", _date_value, scoped=True),
    "TEXT": eager("vt", _text, scoped=True),
}
