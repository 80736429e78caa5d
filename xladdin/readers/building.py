"""The building file: TOML with the fields of `Building`, a title block and floors."""

from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from engine.checks.points import Point, accepts
from engine.guards import InputError
from engine.kinematics.judged import building_points
from engine.model.building import INPUTS, REQUIRED, RULES, Building
from engine.rules import parse_rule
from engine.seismic.action import Edition
from workbook_templates.project import FLOOR_RULES, Project
from xladdin.cells.scalars import from_cell
from xladdin.files import FileError
from xladdin.readers.points import IN_FILE, point_warnings
from xladdin.readers.problems import about, warn
from xladdin.readers.toml import read_toml

MODEL_TABLES = ("model", "scan", "connections", "ties", "loads", "mechanisms")
"""They concern a volume model, and may share the building's file."""

_KINDS: dict[str, type] = {name: kind for name, field in INPUTS.items() for kind in (int, bool) if field.type is kind}
_KINDS["storeys"] = int


def known_keys(given: object, known: Collection[str], required: Collection[str], where: str) -> dict[str, Any]:
    """A TOML table with its keys in lower case. A misspelt key must not fall back to a default, so it is refused."""
    if not isinstance(given, Mapping):
        raise FileError(f"{where}: must be a table of keys and values.")
    table = {key.strip().lower(): value for key, value in given.items()}
    if len(table) < len(given):
        raise FileError(f"{where}: a key is given twice, in different letter case. Remove one.")
    for key in table:
        if key not in known:
            near = get_close_matches(key, known, 1)
            remedy = f"Did you mean '{near[0]}'?" if near else f"Use: {', '.join(known)}."
            raise FileError(f"{where}: '{key}' is not a known key. {remedy}")
    if missing := [key for key in required if key not in table]:
        raise FileError(f"{where}: add {', '.join(missing)}.")
    return table


def typed(value: Any, kind: type, where: str, rule: str = "number") -> Any:
    """A TOML value read as a cell would be."""
    try:
        result = from_cell(value, kind)
    except (InputError, OverflowError) as error:
        raise FileError(f"{where}: {error}.") from None
    if kind in (float, int) and (problem := parse_rule(rule).problem(result)):
        raise FileError(f"{where}: {problem.en}.")
    return result


def _accepted(given: object, where: str) -> str:
    names = given if isinstance(given, list | tuple) else [given]
    if not all(isinstance(name, str) for name in names):
        raise FileError(f'{where}, accept: list the names of what you accept, as accept = ["ag", "notes"].')
    return ";".join(map(str, names))


def to_building(given: Mapping[str, Any], where: str) -> Building:
    table = known_keys(given, INPUTS, REQUIRED, where)
    accept = _accepted(table.pop("accept", []), where)
    kinds = {key: _KINDS.get(key, float if key in RULES else str) for key in table}
    with about(where):
        values = {key: typed(value, kinds[key], f"{where}, {key}") for key, value in table.items()}
        return Building(**values, accept=accept)


def _floor(given: object, where: str) -> dict[str, Any]:
    required = [key for key, rule in FLOOR_RULES.items() if not parse_rule(rule).optional]
    table = known_keys(given, ["name", *FLOOR_RULES], required, where)
    return {
        key: str(value) if key == "name" else typed(value, float, f"{where}, {key}", FLOOR_RULES[key])
        for key, value in table.items()
    }


def to_project(given: Mapping[str, Any], where: str) -> Project:
    table = known_keys(given, [*INPUTS, "project", "name", "floors"], (), where)
    floors, title, site = table.pop("floors", []), str(table.pop("project", "")), str(table.pop("name", ""))
    if not isinstance(floors, list):
        raise FileError(f"{where}: give each floor under its own [[floors]] line.")
    rows = [_floor(floor, f"{where}, floor {number}") for number, floor in enumerate(floors, start=1)]
    return Project(to_building(table, where), floors=rows, title=title, site=site)


def read_with_tables(path: Path) -> tuple[Project, dict[str, Any]]:
    """The building, and the `MODEL_TABLES` that stand in its file."""
    given = read_toml(path)
    tables = {key: given.pop(key) for key in list(given) if key.strip().lower() in MODEL_TABLES}
    return to_project(given, str(path)), known_keys(tables, MODEL_TABLES, (), str(path))


def _stray_keys(table: object) -> list[str]:
    """TOML puts a key written below a table's heading into that table."""
    rows = table if isinstance(table, list) else [table]
    return [key for row in rows if isinstance(row, Mapping) for key in row if key.strip().lower() in INPUTS]


def read_project(path: Path) -> Project:
    """For a table of loads, which has no use for the tables about a model."""
    project, tables = read_with_tables(path)
    for name, table in tables.items():
        if stray := _stray_keys(table):
            raise FileError(f"{path}: {stray[0]} stands in the table '{name}'. Move it above the first table.")
    if tables:
        warn(f"{path}: the tables {', '.join(tables)} are for cut and scan, and are not used here.")
    return project


def building_warnings(building: Building, where: str) -> list[str]:
    """What is assumed without withholding a pass."""
    found = []
    if building.period is None:
        found.append(f"{where}: no period is given, so T1 is estimated from H as {building.first_period:.3f} s.")
    if building.edition is Edition.NTC_2018:
        found.append(
            f"{where}: in NTC 2018 a gable, parapet or chimney needs its own period, which a table of loads does not "
            "give. Check those in the catalogue workbook."
        )
    return found


def open_warnings(building: Building, where: str, others: Sequence[tuple[str, Point]] = ()) -> list[str]:
    """About the doubts that a building file has not accepted: its own, and `others`, each given with its place."""
    placed = [(where, point) for point in building_points(building)]
    return point_warnings([*placed, *(one for one in others if not accepts(building.accept, one[1].name))], IN_FILE)
