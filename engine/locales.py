"""Where the wording lives: a folder for each language, a TOML file for each subject, and `key = "words"` in it."""

import os
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

ENGLISH = "en"
"""It has every key, and stands in for one that another language lacks."""

OWN_FOLDER = "KINEWALL_LOCALE"
"""The environment variable that names a folder of further languages."""

LISTS = ("former", "headings", "language", "names")
"""The subjects that hold no phrases of the sheets."""

_SHIPPED = Path(__file__).parent.with_name("workbook_templates") / "locale"


def _language_folders() -> dict[str, Path]:
    homes = [Path(home) for home in (os.environ.get(OWN_FOLDER), _SHIPPED) if home]
    found = {file.parent.name: file.parent for home in homes for file in home.glob("*/language.toml")}
    return {code: found[code] for code in (ENGLISH, *sorted(found))}


FOLDERS = _language_folders()
"""By the code of the language, English first."""


@cache
def wording(lang: str, subject: str) -> Mapping[str, str]:
    file = FOLDERS[lang] / f"{subject}.toml"
    return tomllib.loads(file.read_text(encoding="utf-8")) if file.exists() else {}


def subjects() -> list[str]:
    return sorted(file.stem for file in FOLDERS[ENGLISH].glob("*.toml"))
