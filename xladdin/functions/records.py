"""Reading a record: a range of two columns, keys and values, that holds the fields of one dataclass."""

from collections.abc import Mapping
from dataclasses import MISSING, fields
from functools import cache
from types import NoneType
from typing import Annotated, Any, TypeAlias, TypeVar, get_args, get_type_hints

from engine.guards import InputError, require
from engine.model.building import INPUTS, REQUIRED, Building
from engine.text import Text, fold
from xladdin.cells.scalars import from_cell, to_text
from xladdin.cells.values import CellError, Grid, is_blank

T = TypeVar("T")

BuildingRecord: TypeAlias = Annotated[Grid, "The building: two columns, the keys of the building file and their values"]

# Kuhar (2024) table 2, and the site that the demands of Demšić and Sruk (2021) imply.
ZAGREB = [["ag", 2.55], ["soil", "C"], ["height", 24.36], ["storeys", 6], ["period", 0.39]]
GABLE_SITE = [["ag", 2.4525], ["soil", "C"], ["height", 20], ["storeys", 6], ["period", 0.473]]
GABLE_SOURCE = "Demšić and Sruk 2021, gable"


@cache
def _kinds(cls: type) -> dict[str, tuple[type, bool, bool]]:
    """Of each field: what a cell must hold, whether it may be blank, and whether it may be left out."""
    hints = get_type_hints(cls)
    has_default = {field.name: field.default is not MISSING for field in fields(cls)}
    if cls is Building:
        has_default = {name: name not in REQUIRED for name in INPUTS}
    options = {name: get_args(hints[name]) or (hints[name],) for name in has_default}
    return {name: (kinds[0], NoneType in kinds, has_default[name]) for name, kinds in options.items()}


@cache
def _keys(cls: type) -> dict[str, str]:
    """The fields by their names in every language, so that a key can be typed as a message calls it."""
    return {fold(name): key for key in _kinds(cls) for name in Text.name(key).spellings}


def from_record(cls: type[T], name: str, grid: Grid, others: Mapping[str, object] | None = None) -> T:
    """A key that is left out takes its default. A key without a value is refused, unless its field is optional."""
    values: dict[str, Any] = dict(others or {})
    declared: type = cls
    record = Text.name(name)
    kinds = {key: kind for key, kind in _kinds(declared).items() if key not in values}
    for row in (row for row in grid if not all(map(is_blank, row))):
        require(len(row) == 2, "needs_two_columns", name=record)
        typed, cell = to_text(row[0]).lower(), row[1]
        key = typed if typed in kinds else _keys(declared).get(fold(typed), typed)
        require(key in kinds and key not in values, "key_unknown_or_given_twice", name=record, key=typed)
        kind, may_be_blank, _ = kinds[key]
        try:
            require(not isinstance(cell, CellError), "cell_in_error")
            values[key] = None if may_be_blank and is_blank(cell) else from_cell(cell, kind)
        except InputError as error:
            raise InputError.about(key, error.text) from None
    missing = ", ".join(key for key, (_, _, has_default) in kinds.items() if not has_default and key not in values)
    require(not missing, "add_missing_keys", name=record, missing=Text.name(missing))
    return cls(**values)


def to_building(grid: Grid) -> Building:
    return from_record(Building, "building", grid)


def is_first_format(building: Grid) -> bool:
    """Whether the record is that of a Building sheet of the first format: it has that format's last key only."""
    keys = {row[0] for row in building if row}
    return "tc_star_95" in keys and "crushing" not in keys
