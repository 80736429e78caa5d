"""Tables in a calculation: columns of inputs, columns that one call fills, and the terms that read them.

In Python a column of numbers is an array, with NaN for a blank, and any other column is a list.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine.checks.steps import Step
from engine.checks.terms import Operand, Term, apply

Columns: TypeAlias = Sequence[Any]
"""The values of a table, column by column. It is what a `span` gives to a function."""


@dataclass(frozen=True, eq=False)
class TableColumn(Step):
    """Its head is its `symbol`, or else its `label`."""


@dataclass(frozen=True, eq=False)
class Filled:
    """Steps that one `call` fills: the rows of a list, or the columns of a table."""

    call: Term
    steps: tuple[Step, ...]


class Table:
    """`table["key"]` is a column. The `inputs` stand first; an `optional` table may have no rows."""

    def __init__(self, key: str, inputs: Sequence[TableColumn] = (), optional: bool = False) -> None:
        self.key, self.inputs, self.optional = key, tuple(inputs), optional
        self.filled: list[Filled] = []

    @property
    def columns(self) -> dict[str, Step]:
        return {step.key: step for step in (*self.inputs, *(step for one in self.filled for step in one.steps))}

    def __getitem__(self, key: str) -> Step:
        return self.columns[key]

    def span(self, first: str = "", last: str = "") -> Term:
        """The columns from one key to another; by default, all the inputs."""
        keys = list(self.columns)
        start, end = keys.index(first or self.inputs[0].key), keys.index(last or self.inputs[-1].key)
        return apply("span", *list(self.columns.values())[start : end + 1])


def numbers(column: Any) -> NDArray[np.float64]:
    """A column as an array, with NaN for `None`."""
    return np.array(column, dtype=np.float64)


def item(whole: Term, position: int) -> Term:
    """One of the results of a call, from 0."""
    return apply("item", whole, position)


def count(column: Term) -> Term:
    """The number of its cells that are filled."""
    return apply("count", column)


def at_row(column: Term, row: Term) -> Term:
    """Rows count from 1."""
    return apply("index", column, row)


def row_with(value: Term, column: Term) -> Term:
    """The first row that holds this very number."""
    return apply("match", value, column, 0)


def total_where(keys: Term, key: Operand, column: Term) -> Term:
    """The sum of the rows that have this `key`."""
    return apply("sumif", keys, key, column)


def in_any_row(comparison: Term) -> Term:
    """For a comparison between two columns of results."""
    return apply("any", comparison)
