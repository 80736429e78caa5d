"""The tables about a model in a TOML file: [model], [scan], [[connections]], [[ties]], [[loads]], [[mechanisms]]."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, TypeAlias

from engine.checks.points import Point
from engine.rules import parse_rule
from engine.scan.settings import Bond, Connection, FloorLoad, Restraint, ScanSettings
from engine.seismic.building import RULES
from engine.solids.selection import Line, LineLoad, Plane, Selection, Tie
from engine.text import fold
from workbook_templates.project import Project, floor_line_load
from xladdin.files import FileError
from xladdin.readers.building import MODEL_TABLES, known_keys, read_with_tables, typed
from xladdin.readers.models.reading import Reading
from xladdin.readers.toml import read_toml

Doubts: TypeAlias = list[tuple[str, Point]]

_PLACE = ">=-1e9; <=1e9"
_LOAD, _THRUST, _FORCE = ">=0; usual 0..150", ">=0; usual 0..50", ">0; usual 1..1000"


class _Table:
    """A TOML table whose values are read by kind, each error naming its place.

    `doubts` gathers the unusual values, each with its place, also those of the tables within.
    """

    def __init__(
        self, given: object, where: str, doubts: Doubts, known: Collection[str], required: Collection[str] = ()
    ) -> None:
        self.given, self.where, self.doubts = known_keys(given, known, required, where), where, doubts

    def value(self, key: str, kind: type, rule: str = _PLACE, default: Any = None) -> Any:
        return self.checked(key, self.given[key], kind, rule) if key in self.given else default

    def checked(self, key: str, given: object, kind: type, rule: str) -> Any:
        if isinstance(given, list | dict):
            raise FileError(f"{self.where}, {key}: give a single value.")
        value = typed(given, kind, f"{self.where}, {key}", rule)
        if kind is float and (doubt := parse_rule(rule).doubt(value)):
            self.doubts.append((self.where, Point(key.partition(",")[0], doubt, value)))
        return value

    def values(self, key: str, kind: type, rule: str = _PLACE, default: Sequence[Any] = ()) -> list[Any]:
        """A list, or one value standing for a list of one."""
        given = self.given.get(key, list(default))
        if not given and key in self.given and not default and isinstance(given, list):
            raise FileError(f"{self.where}, {key}: the list is empty. Fill it, or leave the key out.")
        return [self.checked(key, one, kind, rule) for one in (given if isinstance(given, list) else [given])]

    def _point(self, key: str, given: object, size: int) -> list[float]:
        if not isinstance(given, list) or len(given) != size:
            raise FileError(f"{self.where}, {key}: write a point or a direction as [{', '.join('xyz'[:size])}].")
        return [self.checked(key, number, float, _PLACE) for number in given]

    def point(self, key: str, size: int = 3) -> list[float]:
        return self._point(key, self.given[key], size)

    def points(self, key: str, size: int) -> list[list[float]]:
        given = self.given.get(key, [])
        return [self._point(key, point, size) for point in (given if isinstance(given, list) else [given])]

    def line(self, key: str) -> Line | None:
        if key in self.given and len(self.points(key, 3)) != 2:
            raise FileError(f"{self.where}, {key}: write a line as its two ends, [[x, y, z], [x, y, z]].")
        return self.points(key, 3) or None

    def tables(self, key: str, known: Collection[str], required: Collection[str] = ()) -> Iterator["_Table"]:
        given = self.given.get(key, [])
        if not isinstance(given, list):
            raise FileError(f"{self.where}: give each of the {key} under its own [[{key}]] line.")
        for number, table in enumerate(given, start=1):
            yield _Table(table, f"{self.where}, {key} {number}", self.doubts, known, required)


@dataclass(frozen=True)
class Picked:
    """A mechanism of the engineer's own, and the `table` that defines it."""

    name: str
    description: str
    selection: Selection
    table: Mapping[str, Any]


@dataclass(frozen=True)
class Study:
    """All that the tables say. `sheets` is how many of a scan's parts get a sheet."""

    reading: Reading = field(default_factory=Reading)
    datum: float | None = None
    exclude: Sequence[str] = ()
    unit_weights: Mapping[str, float] = field(default_factory=dict)
    settings: ScanSettings = field(default_factory=ScanSettings)
    sheets: int = 20
    mechanisms: Sequence[Picked] = ()
    tables: Mapping[str, Any] = field(default_factory=dict)
    """As given, with each named floor replaced by its load."""
    doubts: Doubts = field(default_factory=list)


def _intensity(table: _Table, floors: Sequence[Mapping[str, Any]]) -> tuple[float, float, str]:
    """Load, thrust and name. A `floor` is one of the building's [[floors]], and becomes its load in the table."""
    if name := table.value("floor", str):
        floor = next((floor for floor in floors if fold(floor.get("name", "")) == fold(name)), None)
        if floor is None or "load" in table.given:
            raise FileError(f"{table.where}: give either load, or as floor the name of one of the [[floors]].")
        table.given.update(load=floor_line_load(floor), name=table.value("name", str, default=name))
        del table.given["floor"]
    load, thrust = table.value("load", float, _LOAD, 0.0), table.value("thrust", float, _THRUST, 0.0)
    if not load and not thrust:
        raise FileError(f"{table.where}: add load or thrust, in kN/m, or the name of a floor.")
    return load, thrust, table.value("name", str, default="")


def _restraints(top: _Table) -> Iterator[Restraint]:
    for tie in top.tables("ties", ("level", "force", "rigid", "name", "walls"), ["level"]):
        force, name = tie.value("force", float, _FORCE), tie.value("name", str, default="")
        if (force is None) != tie.value("rigid", bool, default=False):
            raise FileError(f"{tie.where}: give either force, in kN, or rigid = true.")
        yield from (Restraint(level, force, name, tie.values("walls", str)) for level in tie.values("level", float))


def _settings(top: _Table, scan: _Table, floors: Sequence[Mapping[str, Any]]) -> ScanSettings:
    given = list(top.tables("loads", ("level", "load", "floor", "thrust", "from_inner", "name", "walls"), ["level"]))
    loads = []
    for table in given:
        (load, thrust, name), bearing = _intensity(table, floors), table.value("from_inner", float, ">=0")
        loads += [
            FloorLoad(z, load, thrust, bearing, name, table.values("walls", str)) for z in table.values("level", float)
        ]
    top.given["loads"] = [table.given for table in given]
    return ScanSettings(
        scan.value("step", float, ">=0.1", ScanSettings.step),
        scan.values("levels", float),
        scan.value("lowest", float),
        scan.values("wedge_angles", float, ">0; <=60", ScanSettings.wedge_angles),
        scan.value("interior", bool, default=False),
        scan.points("open_air", 2),
        [
            Connection(table.value("bond", Bond), table.values("walls", str))
            for table in top.tables("connections", ("bond", "walls"), ["bond"])
        ],
        list(_restraints(top)),
        loads,
    )


def _picked(table: _Table, floors: Sequence[Mapping[str, Any]]) -> Picked:
    given, loads = list(table.tables("loads", ("name", "line", "load", "floor", "thrust"), ["line"])), []
    for number, one in enumerate(given, start=1):
        load, thrust, name = _intensity(one, floors)
        loads.append(LineLoad(name or f"P{number}", one.line("line") or (), load, thrust))
    table.given["loads"] = [one.given for one in given]
    ties = enumerate(table.tables("ties", ("name", "level", "force"), ("level", "force")), start=1)
    cuts = table.tables("cuts", ("point", "normal"), ("point", "normal"))
    selection = Selection(
        table.point("towards", 2),
        table.values("solids", str),
        table.values("layers", str),
        [Plane(cut.point("point"), cut.point("normal")) for cut in cuts],
        table.value("level", float),
        table.line("hinge"),
        table.value("middle_level", float),
        table.line("middle_hinge"),
        table.value("held_at", float),
        loads,
        [
            Tie(t.value("name", str, default=f"T{n}"), t.value("level", float), t.value("force", float, _FORCE))
            for n, t in ties
        ],
    )
    return Picked(table.value("name", str), table.value("description", str, default=""), selection, table.given)


def to_study(given: Mapping[str, Any], where: str, floors: Sequence[Mapping[str, Any]] = ()) -> Study:
    top = _Table(given, where, [], MODEL_TABLES)
    about_model = ("unit", "up", "mend", "classes", "datum", "exclude", "unit_weights")
    model = _Table(top.given.get("model", {}), f"{where}, [model]", top.doubts, about_model)
    about_scan = ("step", "levels", "lowest", "wedge_angles", "interior", "open_air", "sheets")
    scan = _Table(top.given.get("scan", {}), f"{where}, [scan]", top.doubts, about_scan)
    weights = model.given.get("unit_weights", {})
    if not isinstance(weights, dict):
        raise FileError(f'{model.where}: write unit_weights = {{ "layer" = 22 }}.')
    about_mechanism = ("name", "description", *(own.name for own in fields(Selection)))
    picked = [_picked(table, floors) for table in top.tables("mechanisms", about_mechanism, ("name", "towards"))]
    if len({fold(one.name) for one in picked}) < len(picked):
        raise FileError(f"{where}: two mechanisms have the same name. Rename one.")
    return Study(
        Reading(
            model.value("unit", str),
            model.value("up", str, default="z").lower(),
            model.value("mend", bool, default=False),
            model.values("classes", str),
        ),
        model.value("datum", float),
        model.values("exclude", str),
        {
            layer: model.checked(f"unit_weights, {layer}", w, float, RULES["unit_weight"])
            for layer, w in weights.items()
        },
        _settings(top, scan, floors),
        scan.value("sheets", int, ">=1; <=100", Study.sheets),
        picked,
        {key: table for key, table in top.given.items() if key != "mechanisms"},
        top.doubts,
    )


def read_study(building: Path, settings: Path | None = None) -> tuple[Project, Study]:
    """The tables stand in the building's file, or in a second one."""
    project, tables = read_with_tables(building)
    more = known_keys(read_toml(settings), MODEL_TABLES, (), str(settings)) if settings else {}
    if twice := sorted(tables.keys() & more.keys()):
        raise FileError(f"{settings}: {', '.join(twice)} is also given in {building}. Keep it in one file.")
    where = " and ".join(str(path) for path, used in ((building, tables or not more), (settings, more)) if used)
    return project, to_study(tables | more, where, project.floors)
