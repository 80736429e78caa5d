"""The usual troubles of the LibreOffice add-in."""

import ast
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from xladdin.files import FileError
from xladdin.hosts.installation import Finding, is_synchronised, try_python
from xladdin.hosts.libreoffice import basic, opening, profile

_INSTALL = "Close LibreOffice and run `kinewall addin install --libreoffice`."
_TRIAL = '["KW_NUMBER", "0,5"]\n'


def is_installed(folder: Path) -> bool:
    return (folder / profile.SCRIPT).exists() or profile.module_file(folder, basic.MODULES[0]).exists()


def findings(folder: Path) -> Iterator[Finding]:
    yield _program()
    command = _recorded_command(folder)
    if command is None:
        yield Finding("Add-in", f"{folder / profile.SCRIPT} is missing or damaged", _INSTALL)
        return
    yield _add_in(folder, command)
    python = Path(command[0])
    if not python.is_file():
        yield Finding("Interpreter", f"{python} does not exist", _INSTALL)
        return
    if python.parent == Path(sys.executable).parent:
        yield Finding("Interpreter", str(python))
    else:
        yield Finding("Interpreter", f"LibreOffice uses {python}, but this is {sys.executable}", _INSTALL)
    if is_synchronised(python):
        yield Finding("Folder", "Python is in OneDrive or SharePoint", f"Install Kinewall locally. {_INSTALL}")
    ran, said = try_python(command, _TRIAL)
    if ran and said == "0.5":
        yield Finding("Trial call", "Python starts and computes")
    else:
        yield Finding("Trial call", said, f"Reinstall Kinewall with pip. {_INSTALL}")


def caution() -> str:
    """On Linux, LibreOffice's Python adopts the environment of the first `python3` on the PATH, and then lacks UNO."""
    python = shutil.which("python3")
    prefix = Path(python).parent.parent if python and sys.platform == "linux" else None
    if prefix and any((prefix / mark).exists() for mark in ("pyvenv.cfg", "conda-meta")):
        return (
            f"The Python environment {prefix} is active here. LibreOffice started from this terminal cannot run Python "
            "macros, and shows #VALUE!. Start it from the desktop, or as `PATH=/usr/bin:$PATH soffice`."
        )
    return ""


def _program() -> Finding:
    program = profile.soffice()
    if program is None:
        return Finding("Program", "LibreOffice was not found", "Install it, or put `soffice` on the PATH.")
    folder = program.resolve().parent
    if any((place / "pythonscript.py").exists() for place in (folder, folder.parent / "Resources")):
        return Finding("Program", str(program))
    return Finding(
        "Program",
        f"{program} has no support for Python macros, or is a Snap or Flatpak",
        "Install the package libreoffice-script-provider-python, or LibreOffice from libreoffice.org.",
    )


def _recorded_command(folder: Path) -> list[str] | None:
    try:
        found = re.search(r"^COMMAND = (\[.+\])$", (folder / profile.SCRIPT).read_text("utf-8"), re.MULTILINE)
        return list(ast.literal_eval(found[1])) if found else None
    except (OSError, ValueError, SyntaxError):
        return None


def _add_in(folder: Path, command: list[str]) -> Finding:
    try:
        listed = profile.listed(profile.read_index(folder))
        installed = {name: profile.read_xml(profile.module_file(folder, name)).text or "" for name in basic.MODULES}
        hooked = opening.bound_macro(profile.read_settings(folder)) == opening.MACRO
    except FileError:
        return Finding("Add-in", f"its macros in {folder / profile.LIBRARY} are missing or damaged", _INSTALL)
    if not listed.keys() >= installed.keys():
        return Finding("Add-in", "its macros are not listed in the Standard library", _INSTALL)
    same = all(installed[name].split() == source.split() for name, source in basic.modules().items())
    if not same or (folder / profile.SCRIPT).read_text("utf-8") != profile.script(command):
        return Finding("Add-in", "stale: it was written by another version of Kinewall", _INSTALL)
    if not hooked:
        return Finding("Add-in", "Calc does not call it on loading a workbook, so results can go stale", _INSTALL)
    return Finding("Add-in", str(folder))
