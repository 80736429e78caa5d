"""The commands as Python functions. Unusable input raises `FileError`; implausible input gives an `InputWarning`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from engine.seismic.building import Building
from workbook_templates.project import Project
from xladdin.files import FileError, same_file
from xladdin.readers.building import building_warnings, read_project
from xladdin.readers.problems import warn

if TYPE_CHECKING:
    import pandas as pd

    from xladdin.hosts.headless import Recalculation
    from xladdin.readers.loads import Loads

File: TypeAlias = str | os.PathLike[str]

DEMO_FOLDER = "kinewall-demo"
DEMO_FILE = "zagreb.xlsx"
_MOST_ROOM = 5000


def refuse_overwriting(out: File, inputs: Iterable[File | None], problem: str) -> None:
    if any(file is not None and same_file(Path(file), Path(out)) for file in inputs):
        raise FileError(f"{out}: {problem}")


def _checked(loads: File | pd.DataFrame, building: File | Building) -> tuple[Loads, Project, pd.DataFrame]:
    from xladdin.readers.loads import to_loads

    given = to_loads(loads)
    project = Project(building) if isinstance(building, Building) else read_project(Path(building))
    assert project.building is not None
    doubts = building_warnings(project.building, "building" if isinstance(building, Building) else str(building))
    warn(*doubts, *given.warnings)
    return given, project, given.check(project.building)


def check(loads: File | pd.DataFrame, building: File | Building) -> pd.DataFrame:
    """The linear check without a workbook: a row of results for each mechanism."""
    return _checked(loads, building)[2]


def fill(loads: File | pd.DataFrame, building: File | Building, out: File, lang: str = "en") -> Recalculation:
    """Write the mechanisms workbook, filled and computed."""
    from workbook_templates.templates.mechanisms import mechanisms_book
    from xladdin.workbooks import language, save

    if isinstance(loads, str | os.PathLike):
        refuse_overwriting(out, [loads], "this is the table of loads. Give the workbook another name.")
    given, project, _ = _checked(loads, building)
    return save(mechanisms_book(replace(project, mechanisms=list(given.mechanisms())), language(lang)), Path(out))


def new(template: str, out: File, lang: str = "en", example: str | None = None) -> Recalculation:
    """Write a blank or example workbook, computed."""
    from xladdin.workbooks import build, save

    return save(build(template, lang, example), Path(out))


def design(
    out: File,
    *,
    earlier: File | None = None,
    walls: File | None = None,
    room: int | None = None,
    footing_room: int | None = None,
    lang: str | None = None,
) -> Recalculation:
    """Write the design workbook, computed, with the inputs of an `earlier` one and the `walls` of a table.

    `room` and `footing_room` are the rows for walls and for footings. `lang` is by default that of `earlier`, or "en".
    """
    from workbook_templates.templates.design import design_work
    from workbook_templates.templates.design.work import Design
    from xladdin.readers.design import SavedDesign, read_walls
    from xladdin.workbooks import language, save

    refuse_overwriting(out, [earlier, walls], "this is an input. Give the new workbook another name.")
    asked = {table: rows for table, rows in (("walls", room), ("footings", footing_room)) if rows is not None}
    if not all(1 <= rows <= _MOST_ROOM for rows in asked.values()):
        raise FileError(f"Ask for room for 1 to {_MOST_ROOM} rows.")
    given, doubts = Design(), []
    if earlier is not None:
        saved = SavedDesign(Path(earlier))
        given, lang, doubts = saved.design(), lang or saved.lang, saved.warnings
    if walls is not None:
        listed, about_walls = read_walls(Path(walls))
        given, doubts = replace(given, tables={**given.tables, "walls": listed}), doubts + about_walls
    warn(*doubts)
    work = design_work(replace(given, room={**given.room, **asked}), language(lang or "en"))
    return save(work.book, Path(out))


def demo(folder: File = DEMO_FOLDER, lang: str = "en") -> Recalculation:
    """Write the Zagreb example of Kuhar (2024) into `folder`."""
    return new("mechanisms", Path(folder) / DEMO_FILE, lang, "zagreb")


def recalc(book: File, out: File | None = None, *, check: bool = False, values: bool = False) -> Recalculation:
    """Recompute a workbook, in place unless `out` is given. `check` writes nothing; `values` writes a frozen copy."""
    from xladdin.hosts import headless

    return headless.recalc(Path(book), None if out is None else Path(out), check=check, values=values)
