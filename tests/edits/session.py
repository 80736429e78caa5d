"""Making edits in a running Calc, each on the workbook as it was opened."""

import json
import shutil
import subprocess
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from xladdin.hosts.libreoffice import profile


@dataclass(frozen=True)
class Trial:
    """The workbook is saved if asked, or if a verdict still passes on a sheet to `watch`."""

    steps: list
    watch: tuple = ()
    save: bool = False


@dataclass(frozen=True)
class Shown:
    """By sheet: its status line, and the number of its own verdicts that pass."""

    status: dict
    passing: dict
    saved: bytes | None


def play(calc, content, trials):
    shutil.copy(Path(__file__).with_name("macro.py"), calc.profile / profile.SCRIPT.parent / "edits.py")
    with tempfile.TemporaryDirectory(dir=calc.folder) as name:
        folder = Path(name)
        (folder / "book.xlsx").write_bytes(content)
        places = {"book": (folder / "book.xlsx").as_uri(), "saved": f"{folder.as_uri()}/", "shown": f"{name}/shown"}
        (folder / "job").write_text(json.dumps({**places, "trials": [vars(t) for t in trials]}), encoding="utf-8")
        with suppress(subprocess.CalledProcessError):
            calc.run("vnd.sun.star.script:edits.py$main?language=Python&location=user", CALC_JOB=str(folder / "job"))
        lines = [json.loads(line) for line in (folder / "shown").read_text(encoding="utf-8").splitlines()]
        assert [line for line in lines if "failure" in line] == []
        assert len(lines) == len(trials), (
            f"Calc stopped in or just before {trials[len(lines)]}, after {trials[len(lines) - 1]}"
        )
        return [
            Shown(
                {sheet: status for sheet, (status, _) in line["state"].items()},
                {sheet: passing for sheet, (_, passing) in line["state"].items()},
                (folder / f"{number}.xlsx").read_bytes() if line["saved"] else None,
            )
            for number, line in enumerate(lines)
        ]
