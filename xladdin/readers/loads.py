"""The table of loads that `check` and `fill` take."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import repeat
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from engine.guards import InputError
from engine.kinematics.load_table import check_loads, load_kind
from engine.kinematics.virtual_work import Force
from engine.rules import parse_rule
from engine.seismic.building import Building
from engine.text import fold
from workbook_templates.project import LOAD_RULES, HorizontalForce, Mechanism, Weight
from xladdin.files import FileError
from xladdin.readers.continued import fill_continued_rows
from xladdin.readers.headings import FORCE, LENGTH, PLAIN, Heading
from xladdin.readers.table import Table, read_table

_DISPLACEMENT = ("displacement", "virtual displacement", "pomak", "virtualni pomak")
_LOAD = ("load P", "opterećenje P", "weight G", "težina G", "force F", "sila F")


def _displacement(axis: str, *names: str) -> Heading:
    with_axis = (f"{name} {symbol}{axis}" for name in _DISPLACEMENT for symbol in ("", "d", "δ"))
    return Heading(f"d{axis}", (f"δ{axis}", f"delta {axis}", *with_axis, *names), LENGTH)


HEADINGS = (
    Heading("building", ("building name", "zgrada", "građevina", "naziv zgrade"), required=False),
    Heading("mechanism", ("mechanism name", "mehanizam", "oznaka mehanizma")),
    Heading("z", ("level", "hinge level", "kota", "visinska kota", "kota zgloba", "razina"), LENGTH),
    Heading("load", ("load name", "opterećenje", "oznaka", "naziv opterećenja"), required=False),
    Heading("P", ("weight", "force", "težina", "sila", *_LOAD), FORCE),
    _displacement("x", "horizontal displacement", "horizontalni pomak", "vodoravni pomak"),
    _displacement("y", "vertical displacement", "vertikalni pomak", "uspravni pomak"),
    Heading("kind", ("type", "load type", "vrsta", "tip", "vrsta opterećenja"), required=False),
    Heading("name", ("description", "naziv", "opis"), required=False),
    Heading("thickness", ("b", "wall thickness", "debljina", "debljina zida", "debljina t"), LENGTH, required=False),
    Heading("blocks", ("broj tijela",), PLAIN, required=False),
)
_TOTALS = ("total", "sum", "ukupno", "zbroj", "suma", "σ")
_RULES = LOAD_RULES | {"blocks": ">=1; <=2; whole; optional"}


@dataclass(frozen=True)
class Loads:
    """A frame of loads, with the means to name where each row came from."""

    frame: pd.DataFrame
    source: Table | None = None

    @property
    def warnings(self) -> list[str]:
        return self.source.warnings if self.source else []

    def where(self, row: int | None) -> str:
        if self.source:
            return self.source.where(row)
        return "loads" if row is None else f"loads, row {self.frame.index[row]}"

    def check(self, building: Building) -> pd.DataFrame:
        if "building" in self.frame and self.frame["building"].nunique(dropna=False) > 1:
            raise FileError(
                f"{self.where(None)}: the column building does not name one and the same building in every row. "
                "For a district, run `check` with a table of buildings."
            )
        try:
            return check_loads(self.frame, building)
        except InputError as error:
            raise FileError(f"{self.where(error.index)}: {error}.") from None

    def mechanisms(self) -> Iterator[Mechanism]:
        """The inputs of each mechanism's sheet, from loads that have passed `check`."""
        for name, group in self.frame.groupby("mechanism", sort=False):
            rows = [{k: v for k, v in row.items() if pd.notna(v)} for row in group.to_dict("records")]
            yield _mechanism(str(name), rows)


def _mechanism(name: str, rows: list[dict[Any, Any]]) -> Mechanism:
    weights, forces = [], []
    for row in rows:
        kind, label, p, dx = load_kind(row.get("kind")), str(row.get("load", "")), float(row["P"]), float(row["dx"])
        if isinstance(kind, Force):
            forces.append(HorizontalForce(label, kind, p, dx))
        else:
            weights.append(Weight(label, p, dx, float(row.get("dy", 0))))
    first = {key: value for row in reversed(rows) for key, value in row.items()}
    # A weight that rises without moving sideways shows that the top is held, which takes two blocks.
    held = any(weight.dx == 0 and weight.dy > 0 for weight in weights)
    blocks = int(first.get("blocks", 2 if held else 1))
    return Mechanism(
        name, str(first.get("name", "")), float(first["z"]), weights, forces, first.get("thickness"), blocks
    )


def _judge(table: Table) -> None:
    """Refuse impossible values and warn of implausible ones."""
    for key in (key for key in _RULES if key in table.columns):
        rule = parse_rule(_RULES[key])
        for row, value in enumerate(table.columns[key]):
            if value is not None and (problem := rule.problem(value)):
                raise FileError(f"{table.where(row)}, column {key}: {problem.en}.")
            if value is not None and (doubt := rule.doubt(value)):
                table.warnings.append(f"{table.where(row)}, column {key}: {doubt.en}.")
    _judge_names(table)


def _judge_names(table: Table) -> None:
    """Two spellings of a name would split one mechanism's loads, and a row of totals would pass for a mechanism."""
    names = list(zip(table.columns.get("building", repeat(None)), table.columns["mechanism"], strict=False))
    spellings: dict[tuple[str | None, str], str] = {}
    for building, name in dict.fromkeys(names):
        if name is None:
            continue
        other = spellings.setdefault((building, fold(name)), name)
        if other != name or fold(name).rstrip(":") in _TOTALS:
            problem = f"is '{name}' the same mechanism as '{other}'? Spell them alike, or rename one"
            problem = problem if other != name else f"'{name}' looks like a row of totals. Remove it"
            raise FileError(f"{table.where(names.index((building, name)))}: {problem}.")


def _refuse_unnamed_totals(table: Table) -> None:
    """Without a mechanism, a row of totals would pass for one more load of the mechanism above."""
    for row, (name, label) in enumerate(zip(table.columns["mechanism"], table.columns.get("load", ()), strict=False)):
        if name is None and label and fold(label).rstrip(":") in _TOTALS:
            raise FileError(f"{table.where(row)}: '{label}' looks like a row of totals. Remove it.")


def read_loads(path: Path) -> Loads:
    table = read_table(path, HEADINGS)
    _refuse_unnamed_totals(table)
    fill_continued_rows(table)
    _judge(table)
    return Loads(pd.DataFrame(table.columns), table)


def to_loads(given: str | PathLike[str] | pd.DataFrame) -> Loads:
    return Loads(given) if isinstance(given, pd.DataFrame) else read_loads(Path(given))
