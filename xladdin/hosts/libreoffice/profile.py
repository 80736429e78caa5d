"""Installing into a LibreOffice user profile. Calc finds functions only in the Standard library, which is shared."""

import os
import shutil
import subprocess
import sys
from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree

from xladdin.files import FileError, write_atomically
from xladdin.hosts.installation import PYTHON_FLAGS, delete
from xladdin.hosts.libreoffice import basic, opening

SCRIPT = Path("user/Scripts/python/kinewall_calc.py")
LIBRARY = Path("user/basic/Standard")
INDEX = LIBRARY / "script.xlb"

_NAMESPACE = "{http://openoffice.org/2000/library}"
_MODULE = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE script:module PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "module.dtd">
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="{name}" script:language="StarBasic">\
{source}</script:module>
"""


def soffice() -> Path | None:
    """LibreOffice's program, if it is installed."""
    usual = [Path("/Applications/LibreOffice.app/Contents/MacOS/soffice")]
    if programs := os.environ.get("PROGRAMFILES"):
        usual.append(Path(programs, "LibreOffice", "program", "soffice.exe"))
    found = shutil.which("soffice") or shutil.which("libreoffice")
    return Path(found) if found else next((path for path in usual if path.is_file()), None)


def default_profile(platform: str = sys.platform) -> Path:
    if platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", "LibreOffice", "4")
    if platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice", "4")


def server_command() -> list[str]:
    """Starts this very copy of Kinewall, also one that is run from its source folder."""
    root = ascii(str(Path(__file__).parents[3]))
    start = f"import sys; {root} in sys.path or sys.path.insert(0, {root}); from {__package__} import server"
    return [sys.executable, *PYTHON_FLAGS, "-c", f"{start}; server.main()"]


def script(command: list[str]) -> str:
    source = (files(__package__) / "script.py").read_text(encoding="utf-8")
    return source.replace("COMMAND: list[str] = []", f"COMMAND = {command!a}")


def module_file(profile: Path, name: str) -> Path:
    return profile / LIBRARY / f"{name}.xba"


def install(profile: Path) -> None:
    """Add or renew our modules, our script and its hook, and change nothing else."""
    if not (profile / INDEX).exists():
        _create(profile)
    index = read_index(profile)
    for name in basic.MODULES:
        if module_file(profile, name).exists() and not _is_ours(module_file(profile, name)):
            raise FileError(f"{module_file(profile, name)}: a macro module of yours has this name. Rename it first.")
    settings = read_settings(profile)
    if opening.bound_macro(settings) not in ("", opening.MACRO):
        raise FileError(
            f"{profile}: a macro of yours runs on the event 'Document loading finished', which Kinewall needs. "
            "Move it to 'Open Document' under Tools, Customize, Events, and install again."
        )
    write_atomically(profile / SCRIPT, script(server_command()).encode())
    for name, source in basic.modules().items():
        write_atomically(module_file(profile, name), _MODULE.format(name=name, source=escape(source)).encode())
        if name not in listed(index):
            etree.SubElement(index, f"{_NAMESPACE}element", {f"{_NAMESPACE}name": name})
    _write_index(profile, index)
    _bind(profile, settings, opening.MACRO)


def remove(profile: Path) -> bool:
    """False if nothing was installed."""
    paths = {name: module_file(profile, name) for name in basic.MODULES}
    ours = {name: path for name, path in paths.items() if not path.exists() or _is_ours(path)}
    if (profile / INDEX).exists():
        index = read_index(profile)
        if entries := [entry for name, entry in listed(index).items() if name in ours]:
            for entry in entries:
                index.remove(entry)
            _write_index(profile, index)
    if opening.bound_macro(settings := read_settings(profile)) == opening.MACRO:
        _bind(profile, settings, "")
        if len(settings) == 0:
            delete(profile / opening.SETTINGS)
    deleted = [delete(path) for path in (profile / SCRIPT, *ours.values())]
    return any(deleted)


def read_xml(path: Path) -> etree._Element:
    try:
        return etree.fromstring(path.read_bytes(), etree.XMLParser(resolve_entities=False, no_network=True))
    except (OSError, etree.XMLSyntaxError) as error:
        raise FileError(f"{path}: cannot be read ({error}). Repair your macros in LibreOffice first.") from error


def read_index(profile: Path) -> etree._Element:
    return read_xml(profile / INDEX)


def read_settings(profile: Path) -> etree._Element:
    path = profile / opening.SETTINGS
    return read_xml(path) if path.exists() else opening.blank_settings()


def _bind(profile: Path, settings: etree._Element, macro: str) -> None:
    if opening.bound_macro(settings) != macro:
        opening.bind(settings, macro)
        write_atomically(profile / opening.SETTINGS, etree.tostring(settings, xml_declaration=True, encoding="UTF-8"))


def listed(index: etree._Element) -> dict[str, etree._Element]:
    return {entry.get(f"{_NAMESPACE}name", ""): entry for entry in index.iterfind(f"{_NAMESPACE}element")}


def _write_index(profile: Path, index: etree._Element) -> None:
    write_atomically(profile / INDEX, etree.tostring(index.getroottree(), xml_declaration=True, encoding="UTF-8"))


def _is_ours(module: Path) -> bool:
    return basic.MARK.encode() in module.read_bytes()


def _create(profile: Path) -> None:
    """LibreOffice fills a new profile on its first start, and would overwrite ours then."""
    program = soffice()
    if program is None:
        raise FileError("LibreOffice was not found. Install it, or name its user profile with --profile.")
    command = [str(program), f"-env:UserInstallation={profile.resolve().as_uri()}", "--headless"]
    try:
        subprocess.run([*command, "--terminate_after_init"], capture_output=True, timeout=180, check=False)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise FileError(f"{program}: did not start ({error}). Start LibreOffice once, then try again.") from error
    if not (profile / INDEX).exists():
        raise FileError(f"{profile}: LibreOffice made no profile here. Start it once, or give --profile.")
