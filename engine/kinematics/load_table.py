"""A pandas frame of loads in, a frame of results out."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from engine.checks.points import VERDICTS, Point, joined_names
from engine.guards import Floats, InputError, at_least, finite, require
from engine.kinematics.assumed import assumed, mid_height_flips
from engine.kinematics.judged import JudgedCheck, judge, require_above_hinge
from engine.kinematics.linear import LinearCheck, acceleration_demands, check_sums
from engine.kinematics.plausibility import Displaced, all_usual, slips, unusual
from engine.kinematics.virtual_work import Force, WorkSums, force_work, sums_by_number, sums_by_row
from engine.seismic.building import Building
from engine.seismic.first_mode import mode_shape
from engine.text import Choice, Text

REQUIRED = ("mechanism", "z", "P", "dx", "dy")

_VERDICTS = pd.CategoricalDtype(pd.Index(VERDICTS, dtype=object), ordered=True)


class Mass(Choice):
    """A load with inertia: it rests on the blocks, or only pushes on them."""

    WEIGHT = Text("choices.mass_weight")
    MASS = Text("choices.mass_mass")


def load_kind(word: object) -> Mass | Force:
    """What an entry of the `kind` column names. A blank is a weight."""
    if isinstance(word, Mass | Force):
        return word
    if word is None or word is pd.NA or word != word or not str(word).strip():
        return Mass.WEIGHT
    kind = Mass.find(str(word)) or Force.find(str(word))
    if kind is None:
        masses, forces = Mass.listing(), Force.listing()
        raise InputError(Text("kind_not_known", word=word, masses=masses, forces=forces))
    return kind


def _kinds(words: "pd.Series[Any]") -> tuple[NDArray[np.bool_], Floats, NDArray[np.bool_]]:
    """For each load: whether it rests on the blocks; the sign of its work if it has no mass, else 0; whether a tie."""
    codes, distinct = pd.factorize(words, use_na_sentinel=False)
    kinds = []
    for code, word in enumerate(distinct):
        try:
            kinds.append(load_kind(word))
        except InputError as error:
            raise InputError(error.text, int(np.argmax(codes == code))) from None
    signs = np.array([kind.sign if isinstance(kind, Force) else 0.0 for kind in kinds])
    rests, ties = (np.array([kind is wanted for kind in kinds]) for wanted in (Mass.WEIGHT, Force.TIE))
    return rests[codes], signs[codes], ties[codes]


def _column(loads: pd.DataFrame, name: str) -> Floats:
    """Text that is no number becomes infinite, so that the guards name its row and never take it for a blank."""
    column = loads[name]
    if not pd.api.types.is_numeric_dtype(column):
        numbers = pd.to_numeric(column, errors="coerce")
        column = numbers.mask(numbers.isna() & column.notna(), np.inf)
    return column.to_numpy(dtype=np.float64, na_value=np.nan)


class _Numbered(NamedTuple):
    """Each load's mechanism as a `number` from 0, each mechanism's `first` row, and their `names`."""

    number: NDArray[np.intp]
    first: NDArray[np.intp]
    names: "pd.Index[Any]"
    in_runs: bool
    """Whether the loads of each mechanism stand together."""

    def sums(self, p: Floats, dx: Floats, dy: Floats) -> WorkSums:
        lengths = np.diff(self.first, append=p.size)
        if self.in_runs and (lengths == lengths[0]).all():
            return sums_by_row(*(values.reshape(self.first.size, -1) for values in (p, dx, dy)))
        return sums_by_number(p, dx, dy, self.number, self.first.size)


def _numbered(names: "pd.Series[Any]") -> _Numbered:
    require(names.notna().to_numpy(), "mechanism_name_missing")
    # Loads mostly come in runs, so only the first name of each run is looked up.
    starts = np.flatnonzero(np.append(True, np.asarray(names.array[1:] != names.array[:-1], dtype=bool)))
    heads = pd.Index(names.array.take(starts), name="mechanism")
    lengths = np.diff(starts, append=len(names))
    if heads.is_unique:
        return _Numbered(np.arange(len(starts)).repeat(lengths), starts, heads, in_runs=True)
    numbers, distinct = heads.factorize()
    return _Numbered(numbers.repeat(lengths), starts[~heads.duplicated()], distinct.rename("mechanism"), False)


def _levels(loads: pd.DataFrame, numbered: _Numbered) -> Floats:
    """The one z of each mechanism."""
    levels = _column(loads, "z")
    z, changes = levels[numbered.first], levels[1:] != levels[:-1]
    changes[numbered.first[1:] - 1] = False
    if not numbered.in_runs or changes.any() or not np.isfinite(z).all():
        same = finite("z", levels) == z[numbered.number]
        require(same, "loads_differ_in_level")
    return z


def _displaced(loads: pd.DataFrame, number: NDArray[np.intp]) -> Displaced:
    p, dx, dy = (_column(loads, name) for name in ("P", "dx", "dy"))
    if "kind" not in loads:
        return Displaced(number, p, dx, dy)
    rests, sign, ties = _kinds(loads["kind"])
    require(rests | np.isnan(dy) | (dy == 0), "only_weight_has_dy")
    return Displaced(number, p, dx, np.where(rests, dy, 0), sign, ties)


def _out_of_range(loads: Displaced) -> list[Point]:
    """Refuses an impossible value, and doubts an unusual one."""
    typed = {"P": loads.p, "dx": loads.dx, "dy": loads.dy}
    if all(all_usual(name, values) for name, values in typed.items()):
        return []
    possible = {"P": at_least("P", loads.p), "dx": finite("δx", loads.dx), "dy": finite("δy", loads.dy)}
    return list(unusual(possible, loads.mechanism))


def _masses_and_other_work(loads: Displaced) -> tuple[Floats, Floats | float]:
    """P of what has mass, and for each mechanism the work of what has none."""
    if loads.sign is None:
        return loads.p, 0.0
    work = force_work(loads.sign, loads.p, np.where(loads.sign == 0, 0, loads.dx))
    return loads.p * (loads.sign == 0), np.bincount(loads.mechanism, work).astype(np.float64)


def _ties_and_thrusts(loads: Displaced) -> tuple[Floats | float, Floats | float]:
    """For each mechanism, the stabilising work of each."""
    if loads.sign is None or loads.ties is None:
        return 0.0, 0.0
    work = loads.sign * loads.p * loads.dx
    ties, thrusts = (np.bincount(loads.mechanism, work * own).astype(np.float64) for own in (loads.ties, work < 0))
    return ties, thrusts


def _optional(loads: pd.DataFrame, name: str, numbered: _Numbered, worst: str) -> Floats | float:
    """For each mechanism, the `worst` value that it gives in a column, "min" or "max"; or NaN."""
    if name not in loads:
        return np.nan
    return np.asarray(pd.Series(_column(loads, name)).groupby(numbered.number).agg(worst), dtype=np.float64)


@lru_cache(maxsize=256)
def _categories(texts: tuple[str, ...]) -> pd.CategoricalDtype:
    return pd.CategoricalDtype(list(texts))


def _names(points: Sequence[Point], count: int) -> "pd.Categorical[Any]":
    codes, texts = joined_names(points, count)
    return pd.Categorical.from_codes(codes, dtype=_categories(texts), validate=False)


def _verdict_columns(result: JudgedCheck) -> dict[str, Any]:
    return {
        "verdict": pd.Categorical.from_codes(result.verdict_codes, dtype=_VERDICTS, validate=False),
        "open_points": _names([point for point in result.points if not point.accepted], result.ratio.size),
        "accepted": _names([point for point in result.points if point.accepted], result.ratio.size),
    }


def check_loads(loads: pd.DataFrame, building: Building) -> pd.DataFrame:
    """The linear check of every mechanism, indexed by its name in order of first appearance.

    `loads` has a row for each load: `mechanism`, `z`, `P`, `dx`, `dy` and, optionally, `kind` (weight, mass, tie,
    friction or thrust) and `top`, the level of a held top. An `InputError`'s `index` is the position of the
    offending row.
    """
    return judge_loads(loads, building)[0]


def judge_loads(
    loads: pd.DataFrame, building: Building, about_table: Iterable[Point] = ()
) -> tuple[pd.DataFrame, tuple[Point, ...]]:
    """The results of `check_loads`, and the points behind their verdicts, among them those `about_table`."""
    missing = ", ".join(name for name in REQUIRED if name not in loads)
    require(not missing, "add_missing_columns", missing=missing)
    require(len(loads) > 0, "no_loads")
    number, first, names, _ = numbered = _numbered(loads["mechanism"])
    z = _levels(loads, numbered)
    displaced = _displaced(loads, number)
    points = _out_of_range(displaced)
    masses, other_work = _masses_and_other_work(displaced)
    top = _optional(loads, "top", numbered, "max")
    try:
        require_above_hinge(top, z)
        psi = mode_shape(z, building.height)
        sums = numbered.sums(masses, displaced.dx, displaced.dy)
    except InputError as error:
        row = int(first[error.index or 0])
        raise InputError.about(Text.plain(str(names[number[row]])), error.text, row) from None

    points += unusual({"thickness": _column(loads, "thickness")} if "thickness" in loads else {}, number)
    points += [*slips(displaced, sums.p_dx), *about_table]
    check, thickness = check_sums(sums, z, building, other_work), _optional(loads, "thickness", numbered, "min")
    points += assumed(check, displaced, building, z, sums.p_dx, _ties_and_thrusts(displaced), thickness, top=top)
    two_blocks = np.equal(_optional(loads, "blocks", numbered, "max"), 2)
    result = judge(check, building, points, mid_height_flips(check, displaced, building, z, top, two_blocks))
    columns = {"z": z} | {field.name: getattr(result, field.name) for field in fields(LinearCheck)}
    for years in building.return_periods[1:]:
        demand = np.maximum(*acceleration_demands(building.action(years), psi, building))
        ratio = result.a0 / demand
        columns |= {f"demand_{years}": demand, f"ratio_{years}": ratio, f"damage_ratio_{years}": ratio / building.q}
    columns["mid_height_flips"] = result.mid_height_flips
    columns["target"] = np.full(len(names), float(building.target))
    owned = {name: np.require(values, requirements="W") for name, values in columns.items()}
    return pd.DataFrame(owned | _verdict_columns(result), index=names, copy=False), result.points
