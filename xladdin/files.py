"""Writing files so that a failure never damages the one already there."""

import errno
import os
import re
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

_KEPT = ".before-recalc"
_drafts: set[Path] = set()


class FileError(Exception):
    """A file cannot be used. The message names it and the remedy."""


def real_path(path: str | os.PathLike[str]) -> Path:
    """The path with its links followed. Unlike `Path.resolve`, it leaves a looping link for its reader to report."""
    return Path(os.path.realpath(path))


def is_folder(path: Path) -> bool:
    """False also for a path that cannot be examined, which its reader then reports."""
    try:
        return path.is_dir()
    except OSError:
        return False


def same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return real_path(one) == real_path(other)


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    """Names `path` in any failure to write, also one in the temporary files of a library that builds its content."""
    from lxml.etree import SerialisationError

    try:
        yield
    except (OSError, SerialisationError) as error:
        code = error.errno if isinstance(error, OSError) else getattr(errno, str(error).removeprefix("IO_"), None)
        remedy = {
            errno.ELOOP: "Its link leads back to itself: remove the link",
            errno.EFBIG: "Raise the limit on the size of files",
        }.get(code or 0, "Close it in other programs and check the folder and the free space")
        cause = os.strerror(code) if code else error
        raise FileError(f"{path}: cannot be written ({cause}). {remedy}. Nothing was changed.") from error


def _refuse_locked(target: Path) -> None:
    """Replacing a file needs no right to write it, and an open program would later save over our result."""
    try:
        mode = target.stat().st_mode
    except FileNotFoundError:
        return
    if not mode & 0o222:
        raise FileError(f"{target}: is read-only. Make it writable, or write to another file. Nothing was changed.")
    for lock in (f"~${target.name}", f".~lock.{target.name}#"):
        if target.with_name(lock).exists():
            raise FileError(
                f"{target}: is open in another program. Close it, or delete {lock} if it is not. Nothing was changed."
            )


def _refuse_changed(target: Path, as_read: bytes) -> None:
    if not target.exists() or target.read_bytes() != as_read:
        raise FileError(
            f"{target}: was saved or moved by another program while Kinewall worked on it. It is left as that program "
            "wrote it. Run the command again."
        )


def discard_drafts() -> None:
    """For a process that is about to end without unwinding."""
    for draft in list(_drafts):
        with suppress(OSError):
            draft.unlink()


def write_atomically(path: Path, content: bytes, as_read: bytes | None = None) -> None:
    """Replace `path` with `content` in one step, keeping its permissions and any link to it.

    `as_read` is what the file held when the work on it began. If it now holds anything else, it is left alone.
    """
    target = real_path(path)
    draft = target.parent / f".kinewall-{uuid.uuid4().hex}.tmp"
    _drafts.add(draft)
    try:
        with writing_to(path):
            _refuse_locked(target)
            target.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            if as_read is not None:
                _refuse_changed(target, as_read)
            draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
        _drafts.discard(draft)


def write_keeping_copy(path: Path, content: bytes, as_read: bytes) -> Path:
    """Replace `path`, and return the new file beside it that holds what it held. No earlier copy is written over."""
    names = (path.with_stem(f"{path.stem}{_KEPT}{f'-{number}' if number > 1 else ''}") for number in count(1))
    copy = next(name for name in names if not os.path.lexists(name))
    write_atomically(copy, as_read)
    try:
        with writing_to(path):
            shutil.copymode(path, copy)
        write_atomically(path, content, as_read)
    except FileError:
        with suppress(OSError):
            copy.unlink()
        raise
    return copy


def is_kept_copy(path: Path) -> bool:
    return re.search(rf"{re.escape(_KEPT)}(-\d+)?$", path.stem) is not None
