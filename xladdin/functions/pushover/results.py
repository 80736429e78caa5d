"""Worksheet functions that read the stored analyses. None of them runs one."""

from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, ParamSpec, TypeVar, cast

import numpy as np

from engine.guards import at_least, require, within
from engine.pushover.cases import CASES, Outcome
from engine.pushover.elevation import clouds, tracing
from engine.pushover.n2 import Idealisation, System, weakest
from engine.pushover.n2_check import action_of, scaling_of
from engine.text import Choice, fold, labels
from workbook_templates import stored_analyses as at
from xladdin.cells.values import Cell, CellError, Grid
from xladdin.functions.inputs import Lang, Tongue
from xladdin.functions.n2 import MM, SPECTRUM, Index, QLimit, Rule, Spectrum, State
from xladdin.functions.pushover import CATEGORY
from xladdin.functions.pushover.store import Analyses, InheritedError, Number, read
from xladdin.functions.seismic import Ag
from xladdin.functions.tables import RowCount
from xladdin.registry import Example, worksheet_function

P = ParamSpec("P")
R = TypeVar("R")

_NUMBERS = range(1, len(CASES) + 1)
_OFF_CHART = (-1.0, -1.0)

_CURVE = [0, 10, *[40] * (at.POINTS - 2), 0, *[400] * (at.POINTS - 1)]
_SAMPLE = [
    *([""] * len(at.DESCRIPTION) + [value] * len(CASES) for value in (2, 100, 1, 0, *_CURVE)),
    ["P1", 1, at.STOREY, 0, 4, 0, 3, *[12] * len(CASES)],
]
"""An elastic–plastic curve in every analysis."""


class Axis(Choice):
    X = "X"
    Y = "Y"


def _passing_errors_on(function: Callable[P, R]) -> Callable[P, R]:
    @wraps(function)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> R:
        try:
            return function(*args, **kwargs)
        except InheritedError as error:
            return cast("R", error.cell)

    return guarded


@worksheet_function("KW_PUSHOVER_STATUS", CATEGORY, Example((_SAMPLE,), 400.0, "By definition", at=(24, 2)))
@_passing_errors_on
def status(analyses: Analyses, lang: Lang = Tongue.EN) -> Grid:
    """For each of the 24 analyses: how it ended, its peak shear (kN), and its ultimate displacement (mm) if it
    converged."""
    endings = labels("pushover")
    return [
        [endings[one.outcome.name.lower()](lang.code), one.shear.max(), one.curve.ultimate * MM if one.outcome else ""]
        for one in (read(analyses, number) for number in _NUMBERS)
    ]


@worksheet_function(
    "KW_PUSHOVER_N2",
    CATEGORY,
    Example((_SAMPLE, "SD", 2, SPECTRUM), 17.9577, "EN 1998-1 annex B: 10·(1 + 0.5·0.5/(π/10))", 1e-4),
)
@_passing_errors_on
def n2(
    analyses: Analyses,
    state: State,
    ag: Ag,
    spectrum: Spectrum,
    rule: Rule = Idealisation.PEAK,
    q_limit: QLimit = None,
    target: Index = 1.0,
) -> Grid:
    """For each of the 24 analyses: the target and the capacity in mm, and α. All are empty if it did not converge."""
    action, grid = action_of(ag, spectrum), []
    for one in (read(analyses, number) for number in _NUMBERS):
        row: list[Cell] = ["", "", ""]
        if one.outcome is not Outcome.NOT_CONVERGED:
            check = System(one.curve, one.mass, one.gamma, rule).check(
                state, action, q_limit, scaling_of(spectrum), target
            )
            row = [check.target * MM, check.capacity * MM, check.alpha]
        grid.append(row)
    return grid


@worksheet_function("KW_PUSHOVER_WEAKEST", CATEGORY, Example((_SAMPLE,), 4.0, "400 kN over 100 t", at=(2, 1)))
@_passing_errors_on
def weakest_analysis(analyses: Analyses) -> Grid:
    """A column of T* (s) and Fy*/m* (m/s²) by annex B, for the analysis with the least Fy*/m*. Both are empty if none
    converged."""
    found = (read(analyses, number) for number in _NUMBERS)
    least = weakest(System(one.curve, one.mass, one.gamma) for one in found if one.outcome)
    return [[least.period], [least.strength]] if least else [[""], [""]]


@worksheet_function("KW_PUSHOVER_WORST", CATEGORY, Example((list(range(24)), "Y"), 5.0, "Kožul et al., table 2"))
def worst(
    alphas: Annotated[Grid, "A column of α for the 24 analyses"],
    direction: Annotated[Axis | None, "X or Y; both if omitted"] = None,
) -> int:
    """The number of the analysis with the least α. One that did not converge comes before all others."""
    cells = [cell for row in alphas for cell in row]
    if isinstance(cells[0], CellError):
        return cast("int", CellError(cells[0].code))
    require(len(cells) == len(CASES), "give_all_analyses")
    # Rounded, so that every host picks the same one of two mirrored analyses.
    values = [round(cell, 6) if isinstance(cell, float) else -np.inf for cell in cells]
    chosen = [n for n, case in enumerate(CASES) if direction in (None, list(Axis)[case.axis])]
    return 1 + min(chosen, key=values.__getitem__)


@worksheet_function("KW_PUSHOVER_DRIFTS", CATEGORY, Example((_SAMPLE, 1, 5, 2), 0.4, "12 mm in 3 m", at=(1, 4)))
@_passing_errors_on
def drifts(analyses: Analyses, first: Number, second: Number, rows: RowCount) -> Grid:
    """For each wall and storey, in two analyses: its relative displacement (mm) and drift (%) just before the end.
    If the rows are too few, they list the greatest drifts."""
    storeys = ([piece for piece in read(analyses, n).pieces() if piece.kind == at.STOREY] for n in (first, second))
    table: list[list[Any]] = [
        [a.wall, a.storey, a.value, a.value / a.box.height / 10, b.value, b.value / b.box.height / 10]
        for a, b in zip(*storeys, strict=True)
    ]
    kept = sorted(range(len(table)), key=lambda n: -max(table[n][3::2]))[: int(within("rows", rows, 1, 5000))]
    return [table[n] for n in sorted(kept)] + [[""] * 6] * (rows - len(kept))


@worksheet_function(
    "KW_PUSHOVER_ELEVATION", CATEGORY, Example((_SAMPLE, 1, 20), 3.0, "The wall's top corner", at=(3, 2))
)
@_passing_errors_on
def elevation(
    analyses: Analyses,
    analysis: Number,
    points: RowCount,
    wall: Annotated[str | None, "Name of the wall; the first if omitted"] = None,
    displacement: Annotated[float | None, "Displacement of the control node, mm; the curve's end if omitted"] = None,
) -> Grid:
    """Six pairs of columns of s and z (m) for a chart of a wall: its outline, and points on the rigid nodes and on the
    members that are elastic, yielded in bending, yielded in shear, and failed. An empty pair holds −1."""
    one = read(analyses, analysis)
    pieces = one.pieces()
    own = [piece for piece in pieces if fold(piece.wall) == fold(wall or pieces[0].wall)]
    require(bool(own), "no_wall_named", wall=wall)
    share = 1.0 if displacement is None else float(at_least("d", displacement)) / max(one.displacement[-1], 1e-9)
    storeys, voids = ([piece.box for piece in own if piece.kind == kind] for kind in (at.STOREY, at.OPENING))
    members = [piece for piece in own if piece.kind in (at.PIER, at.SPANDREL)]
    groups = [[piece.box for piece in members if piece.damage(share) == level] for level in range(4)]
    most = int(within("points", points, 5, 5000))
    lines = [tracing(storeys, voids), *clouds(storeys, groups, voids, most)]
    require(max(map(len, lines)) <= most, "wall_has_too_many_openings", points=points)
    padded = [line + (line[-1:] or [_OFF_CHART]) * (most - len(line)) for line in lines]
    return [[value for point in row for value in point] for row in zip(*padded, strict=True)]
