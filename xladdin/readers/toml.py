"""TOML as people type it, or paste it from a word processor."""

import re
import tomllib
from pathlib import Path
from typing import Any

from engine.guards import InputError
from xladdin.cells.numbers import parse_number
from xladdin.files import FileError
from xladdin.readers.problems import warn
from xladdin.readers.text import decode, read_bytes

_TEXT_OR_COMMENT = r"""(?s:\"\"\".*?\"\"\"|'''.*?''')|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\#.*"""
_TYPOGRAPHY = re.compile(
    rf"""[„“”](?P<quoted>[^„“”"\\\n]*)[“”]|{_TEXT_OR_COMMENT}|(?P<space>[^\S \t\n])|(?P<minus>[−–])"""
    r"|(?P<unseen>[\u200b\u2060\ufeff])"
)
_COMMAS = re.compile(
    rf"{_TEXT_OR_COMMENT}|(?P<key>(?<![\w-])[\w-]*)[ \t]*=[ \t]*"
    r"(?:(?P<number>[+-]?\d+,\d+(?:[eE][+-]?\d+)?)(?=[ \t]*(?:$|[#,}]))|\[(?P<list>[-\d,\s]*)\])",
    re.MULTILINE,
)
_LISTS = ("levels", "wedge_angles")
"""Keys under which 3,7 may as well be two numbers."""

_NUMBER_OR_LIST = "level"


def _plain_character(token: re.Match[str]) -> str:
    plain = {"quoted": f'"{token["quoted"]}"', "space": " ", "minus": "-", "unseen": ""}
    return plain.get(token.lastgroup or "", token[0])


def _with_decimal_points(text: str, path: Path) -> str:
    """Only a lone number can have a decimal comma: in a list, commas part the numbers."""

    def where(token: re.Match[str]) -> str:
        line = text.count("\n", 0, token.start()) + 1
        return f"{path}, line {line}"

    def with_point(token: re.Match[str]) -> str:
        key, number, listed = (token["key"] or "").lower(), token["number"], token["list"] or ""
        mixes_commas = re.search(r"\d,\d", listed) and re.search(r",\s+-?\d", listed)
        if (number and key in _LISTS) or (mixes_commas and key in (*_LISTS, _NUMBER_OR_LIST)):
            raise FileError(
                f"{where(token)}: in {token[0]} a comma may part two numbers or mark decimals. "
                "Write a list with decimal points, as [3.5, 7.0]."
            )
        if not number:
            return token[0]
        try:
            value = parse_number(number)
        except InputError as error:
            raise FileError(f"{where(token)}: {error}.") from None
        if key == _NUMBER_OR_LIST:
            warn(f"{where(token)}: {number} is read as the one level {value:g}. Write several as [3.5, 7.0].")
        return token[0].removesuffix(number) + repr(value)

    return _COMMAS.sub(with_point, text)


def read_toml(path: Path) -> dict[str, Any]:
    text = _TYPOGRAPHY.sub(_plain_character, decode(read_bytes(path), path))
    try:
        return tomllib.loads(_with_decimal_points(text, path))
    except (ValueError, RecursionError) as error:
        raise FileError(
            f'{path}: not valid TOML: {error}. Write each line as key = 2.55 or key = "C", with no unit.'
        ) from None
