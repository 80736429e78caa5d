"""The table of a district's buildings: a row for each, with the keys of the building file as its columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.checks.points import Point
from engine.model.building import INPUTS, REQUIRED, RETURN_PERIODS, RULES, Building
from xladdin.files import FileError
from xladdin.readers.building import to_building
from xladdin.readers.headings import ACCELERATION, LENGTH, PLAIN, Heading
from xladdin.readers.points import unread_column
from xladdin.readers.table import read_table

_AG = "ag; agR; PGA; ground acceleration; peak ground acceleration; ubrzanje tla; vršno ubrzanje tla"
_BY_RETURN_PERIOD = {"ag": _AG, "f0": "F0; amplification; amplifikacija", "tc_star": "Tc*; Tc star"}
_NAMES = {
    "ag": f"{_AG}; ag 475; agR 475; reference ground acceleration; poredbeno vršno ubrzanje tla",
    "soil": "ground; ground type; soil type; soil class; tlo; tip tla; vrsta tla; kategorija tla; tip temeljnog tla",
    "height": "H; building height; visina; visina zgrade",
    "storeys": "n; stories; number of storeys; number of stories; etaže; broj etaža",
    "period": "T1; period T; fundamental period; first period; osnovni period; period titranja; period vibracija",
    "period_rule": "period estimate; pravilo za period; procjena perioda",
    "q": "behaviour factor; behavior factor; q factor; faktor ponašanja",
    "confidence_factor": "FC; CF; faktor razine znanja; faktor povjerenja; faktor pouzdanosti",
    "unit_weight": "γ; specific weight; zapreminska težina; obujamska težina; specifična težina; jedinična težina",
    "importance": "γI; gamma I; importance factor; važnost; faktor važnosti",
    "damping_pct": "ξ; damping; viscous damping; prigušenje; viskozno prigušenje",
    "spectrum_type": "type of spectrum; tip spektra",
    "soil_factor": "soil factor S; faktor tla; faktor tla S; parametar tla; parametar tla S",
    "moving_only": "moving weights only; samo pomične težine",
    "crushing": "crushing allowed for; drobljenje",
    "edition": "code edition; izdanje; izdanje propisa",
    "spectrum": "ground spectrum; spektar; spektar tla",
    "topography": "topographic category; topografija; topografska kategorija",
    "target": "ζT; target index; cilj; ciljani indeks; ciljni indeks",
    "accept": "accepted; prihvati; prihvaćeno",
    **{key: _BY_RETURN_PERIOD[key] for key in ("f0", "tc_star")},
    **{
        f"{key}_{years}": "; ".join(f"{name} {years}" for name in names.split("; "))
        for key, names in _BY_RETURN_PERIOD.items()
        for years in RETURN_PERIODS[1:]
    },
}
"""Other headings of each key, joined by semicolons. Underscores, spaces, case and accents do not count."""

_UNITS = (
    dict.fromkeys(("ag", "ag_225", "ag_95"), ACCELERATION)
    | {key: {"s": 1.0} for key in RULES if key.startswith(("period", "tb", "tc", "td"))}
    | {"height": LENGTH, "damping_pct": {"%": 1.0}, "unit_weight": {"kn/m3": 1.0}}
)
HEADINGS = (
    Heading("building", ("building name", "zgrada", "građevina", "naziv zgrade")),
    *(
        Heading(
            field.name,
            tuple(_NAMES[field.name].split("; ")) if field.name in _NAMES else (),
            _UNITS.get(field.name, PLAIN) if field.name in RULES else None,
            required=field.name in REQUIRED,
        )
        for field in INPUTS.values()
    ),
)


@dataclass(frozen=True)
class Site:
    """A building, where it is described, and the columns of its row that were not read."""

    building: Building
    where: str
    unread: Sequence[Point] = ()


def read_sites(path: Path) -> dict[str, Site]:
    """The buildings by name. A blank cell takes the building file's default."""
    table, sites = read_table(path, HEADINGS), {}
    unread = {name: set(rows) for name, rows in table.unread.items()}
    for row, values in enumerate(zip(*table.columns.values(), strict=True)):
        given = {key: value for key, value in zip(table.columns, values, strict=True) if value is not None}
        name, where = given.pop("building", None), table.where(row)
        if name is None or name in sites:
            raise FileError(f"{where}: give the building a name that no other row has.")
        points = [unread_column(column) for column, rows in unread.items() if row in rows]
        sites[name] = Site(to_building(given, where), where, points)
    return sites
