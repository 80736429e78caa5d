"""Worksheet functions for a statically determinate beam, by virtual work."""

from itertools import pairwise
from typing import Annotated, TypeAlias

from engine.guards import require
from engine.kinematics.beam import LOADS, SUPPORTS, Item, Part, Release, reaction, release
from xladdin.cells.ranges import Field, Rows
from xladdin.cells.values import Grid
from xladdin.functions.chains import CATEGORY, NAME
from xladdin.functions.tables import RowCount, padded, padded_with_last
from xladdin.registry import Example, worksheet_function

Beam: TypeAlias = Annotated[
    Rows,
    "Name, kind (support, fixed, hinge, force, moment, line load), x, end of a line load, value (down, anticlockwise)",
    NAME,
    Field("kind", Part),
    Field("x"),
    Field("end", float, None),
    Field("value", float, None),
]
Support: TypeAlias = Annotated[str, "Name of the support to remove"]

_SIMPLE = [["A", "support", 0, "", ""], ["B", "support", 4, "", ""], ["F", "force", 1, "", 8]]
_LEVER = "Lever rule: 8·3/4"


def _items(beam: Rows) -> list[Item]:
    return [Item(row["kind"], row["x"], row["value"], row["end"]) for row in beam.records()]


def _released(beam: Rows, support: str) -> Release:
    named = [n for n, name in enumerate(beam["name"]) if name.casefold() == support.casefold()]
    require(len(named) == 1, "exactly_one_row_must_named", support=support)
    return release(_items(beam), named[0])


@worksheet_function("KW_BEAM", CATEGORY, Example((_SIMPLE, "A"), 6, _LEVER, at=(1, 3)))
def beam_work(beam: Beam, support: Support) -> Grid:
    """Beside each load, its virtual displacement and its part of the removed support's reaction; then beside each
    support, its reaction (upward) and its moment (anticlockwise)."""
    items, plan = _items(beam), _released(beam, support)
    return beam.spread(
        [round(plan.displacement(item), 12) + 0.0 if item.part in LOADS else None for item in items],
        [round(plan.contribution(item), 10) + 0.0 if item.part in LOADS else None for item in items],
        [reaction(items, n) if item.part in SUPPORTS else None for n, item in enumerate(items)],
        [reaction(items, n, moment=True) if item.part is Part.FIXED else None for n, item in enumerate(items)],
    )


@worksheet_function("KW_BEAM_FREEDOM", CATEGORY, Example((_SIMPLE, "A"), 1, "Kuhar 2024, (8): 3 − 0 − 2", at=(4, 1)))
def beam_freedom(beam: Beam, support: Support) -> Grid:
    """A column for the beam without that support: blocks T, inner restraints U, outer ones L, degrees of freedom."""
    freedom = _released(beam, support).freedom
    return [[freedom.blocks], [freedom.inner], [freedom.outer], [freedom.found]]


@worksheet_function("KW_BEAM_POLES", CATEGORY, Example((_SIMPLE, "A", 1), 4, "It turns about B", at=(1, 7)))
def beam_poles(beam: Beam, support: Support, rows: RowCount) -> Grid:
    """For each block: its number, the x and the rise of both its ends, its rotation, and the x of its pole."""
    plan = _released(beam, support)
    table: Grid = []
    for number, (left, right) in enumerate(pairwise(plan.cuts), start=1):
        turn = round(plan.rotation((left + right) / 2), 12)
        rises = [round(plan.rise(x), 12) + 0.0 for x in (left, right)]
        table.append([number, left, right, *rises, turn + 0.0, left - rises[0] / turn if turn else None])
    return padded(table, rows, 7)


@worksheet_function("KW_BEAM_PLAN", CATEGORY, Example((_SIMPLE, "A", 2), 1, "A unit rise at A", at=(1, 2)))
def beam_plan(beam: Beam, support: Support, rows: RowCount) -> Grid:
    """The displacement plan for a chart: x and rise at the ends of the blocks, the last repeated."""
    plan = _released(beam, support)
    table: Grid = [[x, round(plan.rise(x), 12) + 0.0] for x in plan.cuts]
    return padded_with_last(table, rows, 2)
