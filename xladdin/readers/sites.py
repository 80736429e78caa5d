"""The table of a district's buildings: a row for each, with the keys of the building file as its columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.checks.points import Point
from engine.model.building import INPUTS, REQUIRED, RETURN_PERIODS, RULES, Building
from xladdin.files import FileError
from xladdin.readers.building import to_building
from xladdin.readers.headings import ACCELERATION, LENGTH, PLAIN, Heading, synonyms
from xladdin.readers.points import unread_column, unread_part
from xladdin.readers.table import read_table

_SYMBOLS = {
    "ag": ("agR", "PGA"),
    "tc_star": ("Tc*",),
    "height": ("H",),
    "storeys": ("n",),
    "period": ("T1",),
    "confidence_factor": ("FC", "CF"),
    "unit_weight": ("γ",),
    "importance": ("γI", "gamma I"),
    "damping_pct": ("ξ",),
    "target": ("ζT",),
}


def _aliases(key: str) -> tuple[str, ...]:
    """The other headings of a key of the building file. Those of `ag_225` are those of `ag`, with the years."""
    for years in RETURN_PERIODS[1:]:
        if (stem := key.removesuffix(f"_{years}")) != key:
            return tuple(f"{name} {years}" for name in _aliases(stem))
    return (*_SYMBOLS.get(key, ()), *synonyms(f"site_{key}"))


_UNITS = (
    dict.fromkeys(("ag", "ag_225", "ag_95"), ACCELERATION)
    | {key: {"s": 1.0} for key in RULES if key.startswith(("period", "tb", "tc", "td"))}
    | {"height": LENGTH, "damping_pct": {"%": 1.0}, "unit_weight": {"kn/m3": 1.0}}
)
HEADINGS = (
    Heading("building", synonyms("building")),
    *(
        Heading(
            field.name,
            _aliases(field.name) + ("ag 475", "agR 475") * (field.name == "ag"),
            _UNITS.get(field.name, PLAIN) if field.name in RULES else None,
            required=field.name in REQUIRED,
        )
        for field in INPUTS.values()
    ),
)


@dataclass(frozen=True)
class Site:
    """A building, where it is described, and what its file holds for it that was not read."""

    building: Building
    where: str
    unread: Sequence[Point] = ()


def read_sites(path: Path, besides: Sequence[Heading] = ()) -> dict[str, Site]:
    """The buildings by name. A blank cell takes the building file's default."""
    table, sites = read_table(path, HEADINGS, besides), {}
    unread = {name: set(rows) for name, rows in table.unread.items()}
    for row, values in enumerate(zip(*table.columns.values(), strict=True)):
        given = {key: value for key, value in zip(table.columns, values, strict=True) if value is not None}
        name, where = given.pop("building", None), table.where(row)
        if name is None or name in sites:
            raise FileError(f"{where}: give the building a name that no other row has.")
        points = [unread_column(column) for column, rows in unread.items() if row in rows]
        sites[name] = Site(to_building(given, where), where, [*points, *map(unread_part, table.passed_over)])
    return sites
