"""The table of loads that `check` and `fill` take."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from engine.checks.points import Point, acceptable_name
from engine.guards import InputError
from engine.kinematics.load_table import judge_loads, load_kind
from engine.kinematics.plausibility import SLIPS
from engine.kinematics.virtual_work import Force
from engine.rules import parse_rule
from engine.seismic.building import Building
from engine.text import fold
from workbook_templates.accepting import accepted_values
from workbook_templates.project import LOAD_RULES, HorizontalForce, Mechanism, Weight
from xladdin.files import FileError
from xladdin.readers.continued import fill_continued_rows
from xladdin.readers.headings import FORCE, LENGTH, PLAIN, Heading, synonyms
from xladdin.readers.kinds import unmarked_forces
from xladdin.readers.points import and_others, mid_height_warnings, unmarked_force, unread_column, unread_part
from xladdin.readers.table import Table, read_table


def _displacement(axis: str) -> Heading:
    with_axis = (f"{name} {symbol}{axis}" for name in synonyms("displacement") for symbol in ("", "d", "δ"))
    return Heading(f"d{axis}", (f"δ{axis}", f"delta {axis}", *with_axis, *synonyms(f"d{axis}")), LENGTH)


HEADINGS = (
    Heading("building", synonyms("building"), required=False, shared=False),
    Heading("mechanism", synonyms("mechanism")),
    Heading("z", synonyms("z"), LENGTH),
    Heading("load", synonyms("load"), required=False, shared=False),
    Heading("P", synonyms("P"), FORCE),
    _displacement("x"),
    _displacement("y"),
    Heading("kind", synonyms("kind"), required=False),
    Heading("name", synonyms("name"), required=False),
    Heading("thickness", ("b", *synonyms("thickness")), LENGTH, required=False),
    Heading("top", ("zB", *synonyms("top")), LENGTH, required=False),
    Heading("blocks", synonyms("blocks"), PLAIN, required=False),
)
_TOTALS = ("σ", *map(fold, synonyms("totals")))
_RULES = LOAD_RULES | {"blocks": ">=1; <=2; whole; optional", "top": ">=0; optional"}


@dataclass(frozen=True)
class Checked:
    """The results of one building, and its points: each with its place, or with none if it is about the building."""

    results: pd.DataFrame
    points: list[tuple[str | None, Point]]

    def warnings(self, where: str) -> list[str]:
        """What is doubtful without withholding a pass."""
        return mid_height_warnings(where, self.results.index[self.results["mid_height_flips"]], "in a column top")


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

    @cached_property
    def _unread(self) -> dict[str, NDArray[np.bool_]]:
        """For each column that is not used, the rows in which it holds a value."""
        if self.source:
            return {name: np.isin(np.arange(len(self.frame)), rows) for name, rows in self.source.unread.items()}
        known, unread = {heading.key for heading in HEADINGS}, dict[str, NDArray[np.bool_]]()
        for position, (head, column) in enumerate(self.frame.items()):
            if head not in known:
                name = acceptable_name(str(head)) or f"column {position + 1}"
                filled = column.notna() & ~column.isin([""])
                unread[name] = filled.to_numpy(dtype=bool) | unread.get(name, False)
        return unread

    @cached_property
    def _unmarked(self) -> NDArray[np.bool_]:
        return unmarked_forces(self.frame)

    @property
    def _passed_over(self) -> list[str]:
        return self.source.passed_over if self.source else []

    def unread(self, rows: NDArray[np.intp] | None = None) -> list[Point]:
        """What may not count as it was meant in `rows`, or in any row: columns, rows and sheets that are not used,
        and loads that seem to be forces."""
        filled = {name: held if rows is None else held[rows] for name, held in self._unread.items()}
        points = [unread_column(name, int(held.argmax())) for name, held in filled.items() if held.any()]
        unmarked = self._unmarked if rows is None else self._unmarked[rows]
        points += [unmarked_force(int(unmarked.argmax()))] if unmarked.any() else []
        return [*points, *map(unread_part, self._passed_over)]

    def check(self, building: Building, about_building: Sequence[Point] = ()) -> Checked:
        if "building" in self.frame and self.frame["building"].nunique(dropna=False) > 1:
            raise FileError(
                f"{self.where(None)}: the column building does not name one and the same building in every row. "
                "For a district, run `check` with a table of buildings."
            )
        return self.check_rows(None, building, about_building)

    def check_rows(self, rows: NDArray[np.intp] | None, building: Building, about_building: Sequence[Point]) -> Checked:
        """The check of those loads that belong to one building."""

        def where(row: int | None) -> str:
            return self.where(row if rows is None else int(rows[row or 0]))

        def place(point: Point) -> str | None:
            if point.row is not None:
                return where(point.row) + and_others(point)
            return self.where(None) if point.name in self._passed_over and point not in about_building else None

        frame = self.frame if rows is None else self.frame.take(rows)
        try:
            results, points = judge_loads(frame, building, [*self.unread(rows), *about_building])
        except InputError as error:
            raise FileError(f"{where(error.index)}: {error}.") from None
        return Checked(results, [(place(point), point) for point in points])

    def mechanisms(self, results: pd.DataFrame) -> Iterator[Mechanism]:
        """The inputs of each mechanism's sheet, from loads that `check` has turned into `results`."""
        for name, group in self.frame.groupby("mechanism", sort=False, observed=True):
            rows = [{str(k): v for k, v in row.items() if pd.notna(v)} for row in group.to_dict("records")]
            names = str(results["accepted"].get(name)).split("; ")
            accepted: list[str | float] = [slip for slip in SLIPS if slip in names]
            accepted += accepted_values(rows, LOAD_RULES, names)
            yield replace(_mechanism(str(name), rows), accepted=accepted)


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
    thickness = min((row["thickness"] for row in rows if "thickness" in row), default=None)
    top = max((row["top"] for row in rows if "top" in row), default=None)
    return Mechanism(name, str(first.get("name", "")), float(first["z"]), weights, forces, thickness, blocks, top=top)


def _judge(table: Table) -> None:
    """Refuse impossible values."""
    for key in (key for key in _RULES if key in table.columns):
        rule = parse_rule(_RULES[key])
        for row, value in enumerate(table.columns[key]):
            if value is not None and (problem := rule.problem(value)):
                raise FileError(f"{table.where(row)}, column {key}: {problem.en}.")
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


def read_loads(path: Path, besides: Sequence[Heading] = ()) -> Loads:
    table = read_table(path, HEADINGS, besides)
    _refuse_unnamed_totals(table)
    fill_continued_rows(table)
    _judge(table)
    return Loads(pd.DataFrame(table.columns), table)


def to_loads(given: str | PathLike[str] | pd.DataFrame, besides: Sequence[Heading] = ()) -> Loads:
    return Loads(given) if isinstance(given, pd.DataFrame) else read_loads(Path(given), besides)
