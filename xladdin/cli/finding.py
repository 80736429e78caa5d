"""The files that the command line means: wildcards, and the workbooks in a folder."""

import glob
import os
from argparse import Namespace
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from xladdin.files import FileError, is_kept_copy, real_path

FROZEN = "-values"
"""Ends the name of a copy without formulas."""

_WRITTEN = ("output", "junit", "profile")
"""Arguments that name no input."""


@dataclass
class Found:
    """`passed_over` has each subfolder that was not searched, with the cause and the remedy."""

    books: list[Path] = field(default_factory=list)
    passed_over: dict[Path, str] = field(default_factory=dict)


def _is_by_product(path: Path) -> bool:
    """Hidden files, the lock files of Excel and Calc, and the copies that `recalc` keeps."""
    return path.name.startswith((".", "~$")) or is_kept_copy(path)


def _matches(given: Path) -> list[Path]:
    """The shells of Windows hand over * and ? as they were typed. Square brackets are part of the name."""
    if not set("*?") & set(str(given).removeprefix("\\\\?\\")) or os.path.lexists(given):
        return [given]
    pattern = str(given).replace("[", "[[]")
    names = glob.glob(pattern, recursive=True)  # noqa: PTH207  Path.glob takes no absolute pattern.
    found = sorted(path for path in map(Path, names) if not _is_by_product(path))
    if not found:
        raise FileError(f"{given}: no file matches. Check the name and the folder.")
    return found


def _only_match(given: Path) -> Path:
    first, *others = _matches(given)
    if others:
        raise FileError(f"{given}: matches {len(others) + 1} files, such as {first} and {others[0]}. Name one.")
    return first


def expand_wildcards(arguments: Namespace) -> None:
    """In every argument that names files to read."""
    for key, given in vars(arguments).items():
        if isinstance(given, Path) and key not in _WRITTEN:
            setattr(arguments, key, _only_match(given))
        elif isinstance(given, list) and all(isinstance(one, Path) for one in given):
            setattr(arguments, key, [path for one in given for path in _matches(one)])


def workbooks_in(folder: Path, skip_frozen: bool, also_given: Collection[Path] = ()) -> Found:
    """At any depth, without hidden folders. A linked folder may lead anywhere, so it is searched only if given too."""
    found = Found()

    def unreadable(error: OSError) -> None:
        found.passed_over[Path(error.filename)] = (
            f"cannot be read ({error.strerror}), so its workbooks were left out. Check its permissions."
        )

    for parent, subfolders, names in os.walk(folder, onerror=unreadable):
        visible = [Path(parent, name) for name in subfolders if not name.startswith(".")]
        linked = [path for path in visible if real_path(path) != real_path(parent) / path.name]
        subfolders[:] = [path.name for path in visible if path not in linked]
        for path in (Path(parent, name) for name in names):
            if _is_by_product(path) or (skip_frozen and path.stem.endswith(FROZEN)):
                continue
            if path.suffix.lower() in (".xlsx", ".xlsm"):
                found.books.append(path)
            elif not path.suffix and not os.access(path, os.F_OK):
                found.passed_over[path] = "is a link that leads nowhere. Mend it or remove it."
        for path in (path for path in linked if path not in also_given):
            found.passed_over[path] = (
                "is a link to a folder, so its workbooks were left out. Give it as a further BOOK, or remove it."
            )
    if not found.books and not found.passed_over:
        raise FileError(f"{folder}: holds no .xlsx or .xlsm workbook. Check the folder.")
    found.books.sort()
    return found
