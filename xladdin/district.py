"""Many buildings, each on its own site, checked and ranked together."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd

from engine.checks.points import accepts
from engine.seismic.building import Building
from xladdin.api import File
from xladdin.files import FileError, same_file
from xladdin.readers.building import building_warnings
from xladdin.readers.loads import HEADINGS as LOAD_HEADINGS
from xladdin.readers.loads import Checked, Loads, to_loads
from xladdin.readers.points import IN_BUILDING, IN_DISTRICT, point_warnings
from xladdin.readers.problems import warn
from xladdin.readers.sites import HEADINGS as SITE_HEADINGS
from xladdin.readers.sites import Site, read_sites

_NO_LOADS = "no loads"
_TEXTS = ("open_points", "accepted")


@dataclass(frozen=True)
class District:
    """`unchecked` names the buildings that have no loads and do not accept that."""

    ranking: pd.DataFrame
    unchecked: list[str]


def ranked(results: pd.DataFrame) -> pd.DataFrame:
    """Weakest first. In a district, `governs` marks the weakest mechanism of each building."""
    table = results.sort_values("ratio", kind="stable").reset_index()
    table.insert(0, "rank", range(1, len(table) + 1))
    return table.assign(governs=~table["building"].duplicated()) if "building" in table else table


def _check_each(loads: Loads, sites: Mapping[str, Site]) -> dict[str, Checked]:
    if "building" not in loads.frame:
        raise FileError(f"{loads.where(None)}: add a column building, with the names of the table of buildings.")
    known = loads.frame["building"].isin(list(sites)).to_numpy()
    if not known.all():
        row = int(known.argmin())
        name = loads.frame["building"].fillna("").iloc[row]
        remedy = "Add it, or correct the name" if name else "Name the building in this row"
        raise FileError(f"{loads.where(row)}: the table of buildings has no '{name}'. {remedy}.")
    results = {}
    for name, rows in loads.frame.groupby("building", sort=False).indices.items():
        site = sites[str(name)]
        results[str(name)] = loads.check_rows(np.asarray(rows), site.building, site.unread)
    if not results:
        raise FileError(f"{loads.where(None)}: there are no loads: add a row for each.")
    return results


def assess_district(loads: File | pd.DataFrame, buildings: File | Mapping[str, Building]) -> District:
    paths = [Path(given) for given in (loads, buildings) if isinstance(given, str | PathLike)]
    in_one_file = len(paths) == 2 and same_file(*paths)
    given = to_loads(loads, SITE_HEADINGS if in_one_file else ())
    if isinstance(buildings, Mapping):
        sites, how = {name: Site(one, f"building '{name}'") for name, one in buildings.items()}, IN_BUILDING
    else:
        sites, how = read_sites(Path(buildings), LOAD_HEADINGS if in_one_file else ()), IN_DISTRICT
    checked = _check_each(given, sites)
    for name, one in checked.items():
        site = sites[name]
        warn(*point_warnings(((where or site.where, point) for where, point in one.points), how))
        warn(*building_warnings(site.building, site.where), *one.warnings(site.where))
    unchecked = [n for n, site in sites.items() if n not in checked and not accepts(site.building.accept, _NO_LOADS)]
    remedy = f"Add them, or accept this {how.format(name=_NO_LOADS)}."
    warn(*(f"Building '{name}' has no loads, so it was not checked. {remedy}" for name in unchecked), *given.warnings)
    results = pd.concat({name: one.results for name, one in checked.items()}, names=["building", "mechanism"])
    return District(ranked(results.astype(dict.fromkeys(_TEXTS, "category"))), unchecked)


def check_district(loads: File | pd.DataFrame, buildings: File | Mapping[str, Building]) -> pd.DataFrame:
    """The linear check of every mechanism of every building, ranked. `loads` has a column `building`."""
    return assess_district(loads, buildings).ranking
