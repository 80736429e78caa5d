"""Many buildings, each on its own site, checked and ranked together."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from engine.guards import InputError
from engine.kinematics.load_table import check_loads
from engine.seismic.building import Building
from xladdin.api import File
from xladdin.files import FileError
from xladdin.readers.loads import Loads, to_loads
from xladdin.readers.problems import warn
from xladdin.readers.sites import read_sites


def ranked(results: pd.DataFrame) -> pd.DataFrame:
    """Weakest first. In a district, `governs` marks the weakest mechanism of each building."""
    table = results.sort_values("ratio", kind="stable").reset_index()
    table.insert(0, "rank", range(1, len(table) + 1))
    return table.assign(governs=~table["building"].duplicated()) if "building" in table else table


def _check_each(loads: Loads, buildings: Mapping[str, Building]) -> dict[str, pd.DataFrame]:
    if "building" not in loads.frame:
        raise FileError(f"{loads.where(None)}: add a column building, with the names of the table of buildings.")
    known = loads.frame["building"].isin(list(buildings)).to_numpy()
    if not known.all():
        row = int(known.argmin())
        name = loads.frame["building"].fillna("").iloc[row]
        remedy = "Add it, or correct the name" if name else "Name the building in this row"
        raise FileError(f"{loads.where(row)}: the table of buildings has no '{name}'. {remedy}.")
    results = {}
    for name, rows in loads.frame.groupby("building", sort=False).indices.items():
        try:
            results[str(name)] = check_loads(loads.frame.take(np.asarray(rows)), buildings[str(name)])
        except InputError as error:
            raise FileError(f"{loads.where(int(rows[error.index or 0]))}: {error}.") from None
    if not results:
        raise FileError(f"{loads.where(None)}: there are no loads: add a row for each.")
    return results


def check_district(loads: File | pd.DataFrame, buildings: File | Mapping[str, Building]) -> pd.DataFrame:
    """The linear check of every mechanism of every building, ranked. `loads` has a column `building`."""
    given = to_loads(loads)
    sites, doubts = (buildings, []) if isinstance(buildings, Mapping) else read_sites(Path(buildings))
    results = _check_each(given, sites)
    doubts += [f"Building '{name}' has no loads, so it was not checked." for name in sites if name not in results]
    warn(*doubts, *given.warnings)
    return ranked(pd.concat(results, names=["building", "mechanism"]))
