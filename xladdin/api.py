"""The commands as Python functions. Unusable input raises `FileError`; implausible input gives an `InputWarning`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from engine.seismic.building import Building
from workbook_templates.project import Project
from xladdin.files import FileError, same_file
from xladdin.readers.building import building_warnings, read_project
from xladdin.readers.points import IN_BUILDING, IN_DESIGN, IN_FILE, and_others, mid_height_warnings, point_warnings
from xladdin.readers.problems import warn

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike

    from engine.checks.points import Point
    from engine.kinematics.judged import JudgedCheck
    from xladdin.hosts.headless import Recalculation
    from xladdin.readers.loads import Loads
    from xladdin.upgrading.workbook import Upgraded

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
    where, how = ("building", IN_BUILDING) if isinstance(building, Building) else (str(building), IN_FILE)
    checked = given.check(project.building)
    warn(*point_warnings(((place or where, point) for place, point in checked.points), how))
    warn(*building_warnings(project.building, where), *checked.warnings(given.where(None)), *given.warnings)
    return given, project, checked.results


def linear_check(
    weights: ArrayLike,
    dx: ArrayLike,
    dy: ArrayLike,
    z: ArrayLike,
    building: Building,
    other_work: ArrayLike = 0.0,
    return_period: int = 475,
    top: ArrayLike | None = None,
) -> JudgedCheck:
    """Check one mechanism, or many: a row of `weights`, `dx` and `dy` each, padded with zero weights.

    Only the hinge given is checked. `top` is the level of a held top above the foundation, in m.
    """
    from engine.kinematics.judged import judged_check

    def place(point: Point) -> str:
        return "building" if point.checks is None else f"mechanism {point.checks[0]}{and_others(point)}"

    result = judged_check(weights, dx, dy, z, building, other_work, return_period, top)
    warn(*point_warnings(((place(point), point) for point in result.points), IN_BUILDING))
    flipping = [f"mechanism {number}" for number in result.mid_height_flips.ravel().nonzero()[0]]
    warn(*mid_height_warnings("linear_check", flipping, "as top"))
    return result


def check(loads: File | pd.DataFrame, building: File | Building) -> pd.DataFrame:
    """The linear check without a workbook: a row of results for each mechanism, with its verdict."""
    return _checked(loads, building)[2]


def fill(loads: File | pd.DataFrame, building: File | Building, out: File, lang: str = "en") -> Recalculation:
    """Write the mechanisms workbook, filled and computed."""
    from workbook_templates.templates.mechanisms import mechanisms_book
    from xladdin.workbooks import language, save

    if isinstance(loads, str | os.PathLike):
        refuse_overwriting(out, [loads], "this is the table of loads. Give the workbook another name.")
    given, project, results = _checked(loads, building)
    filled = replace(project, mechanisms=list(given.mechanisms(results)), points=given.unread())
    return save(mechanisms_book(filled, language(lang)), Path(out))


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
    accept: str | Sequence[str] = (),
) -> Recalculation:
    """Write the design workbook, computed, with the inputs of an `earlier` one and the `walls` of a table.

    `room` and `footing_room` are the rows for walls and for footings. `lang` is by default that of `earlier`, or "en".
    `accept` names the unread columns of `walls`, and those with unusual values, that the engineer takes on.
    """
    from engine.design.inputs import Design
    from workbook_templates.templates.design import design_work
    from xladdin.readers.design import SavedDesign, read_walls
    from xladdin.readers.design_points import DesignPoints
    from xladdin.workbooks import language, save

    refuse_overwriting(out, [earlier, walls], "this is an input. Give the new workbook another name.")
    asked = {table: rows for table, rows in (("walls", room), ("footings", footing_room)) if rows is not None}
    if not all(1 <= rows <= _MOST_ROOM for rows in asked.values()):
        raise FileError(f"Ask for room for 1 to {_MOST_ROOM} rows.")
    given, doubts, points = Design(), [], DesignPoints()
    if earlier is not None:
        saved = SavedDesign(Path(earlier))
        given, lang, doubts = saved.design(), lang or saved.lang, saved.warnings
        points = saved.points()
    if walls is not None:
        listed, unread = read_walls(Path(walls))
        given, points = replace(given, tables={**given.tables, "walls": listed}), replace(points, unread=unread)
    work = design_work(replace(given, room={**given.room, **asked}), language(lang or "en"))
    placed = points.write(work, accept.split(";") if isinstance(accept, str) else accept)
    warn(*doubts, *point_warnings(((str(walls or earlier), point) for point in placed), IN_DESIGN))
    return save(work.book, Path(out))


def demo(folder: File = DEMO_FOLDER, lang: str = "en") -> Recalculation:
    """Write the Zagreb example of Kuhar (2024) into `folder`."""
    return new("mechanisms", Path(folder) / DEMO_FILE, lang, "zagreb")


def recalc(book: File, out: File | None = None, *, check: bool = False, values: bool = False) -> Recalculation:
    """Recompute a workbook, in place unless `out` is given. `check` writes nothing; `values` writes a frozen copy."""
    from xladdin.hosts import headless

    return headless.recalc(Path(book), None if out is None else Path(out), check=check, values=values)


def upgrade(book: File, out: File) -> Upgraded:
    """Carry a workbook of any earlier format into today's template. `changes` lists each result that has changed."""
    from xladdin.upgrading import workbook

    return workbook.upgrade(Path(book), Path(out))
