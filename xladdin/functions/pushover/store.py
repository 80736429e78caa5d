"""The analyses as a range of cells, and back.

A storey's row holds its relative displacement in mm. A member's row holds three groups of three digits: when it fails,
yields in shear and yields in bending. 000 is never; 001 to 999 run from the start of the curve to its end.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from engine.guards import Floats, InputError, require, within
from engine.pushover.cases import CASES, Outcome
from engine.pushover.curve import Curve, capacity_curve, outline
from engine.pushover.frame import Frame
from engine.pushover.mesh import Box
from engine.text import Text
from workbook_templates import stored_analyses as at
from xladdin.cells.values import CellError, Grid, is_blank
from xladdin.functions.n2 import MM

if TYPE_CHECKING:
    from engine.pushover.analysis import Result

Analyses: TypeAlias = Annotated[Grid, "The range that KW_PUSHOVER returns"]
Number: TypeAlias = Annotated[int, "Number of the analysis, 1 to 24"]

_LEAD, _LAST = len(at.DESCRIPTION), 998
_GROUPS = np.array([1, 1000, 1000_000])


def described(frame: Frame) -> Grid:
    """The first columns of the rows below the curves."""
    found = [(panel, at.STOREY, panel.outline) for panel in frame.panels]
    found += [(part.panel, part.member.kind.name.lower(), part.box) for part in frame.parts if part.box]
    found += [(panel, at.OPENING, box) for panel in frame.panels for box in panel.openings]
    return [[panel.wall.name, panel.storey, kind, box.s0, box.s1, box.z0, box.z1] for panel, kind, box in found]


def _rounded(values: ArrayLike, digits: int) -> Floats:
    """Without the last digits, which differ between processors. Rounding twice settles a value that ends in 5."""
    return np.asarray(values, dtype=np.float64).round(digits + 3).round(digits) + 0.0


def _column(frame: Frame, result: "Result") -> list[float]:
    curve = outline(_rounded(result.displacement * MM, 5), _rounded(result.shear, 3), at.POINTS)
    share = result.damage[:, [part.box is not None for part in frame.parts]] / max(result.displacement[-1], 1e-12)
    codes = _GROUPS @ np.where(np.isinf(share), 0, 1 + np.floor(_rounded(_LAST * share, 6)))
    head = [float(result.outcome), result.mass, result.gamma, float(_rounded(result.imbalance, 4))]
    return [*head, *curve.T.ravel(), *_rounded(result.sways * MM, 3), *codes]


def to_grid(frame: Frame, results: Sequence["Result"], height: int) -> Grid:
    captions = ["outcome", "m* [t]", "Γ", "ΔF [kN]", *["d [mm]"] * at.POINTS, *["V [kN]"] * at.POINTS]
    grid: list[list[Any]] = [[caption, *[""] * (_LEAD - 1)] for caption in captions] + described(frame)
    for row, values in zip(grid, np.array([_column(frame, result) for result in results]).T.tolist(), strict=False):
        row += values
    return [row + [""] * (at.WIDTH - len(row)) for row in grid + [[]] * (height - len(grid))]


@dataclass(frozen=True)
class Piece:
    """A row below the curves, in one analysis."""

    wall: str
    storey: int
    kind: str
    box: Box
    value: float

    def damage(self, share: float) -> int:
        """At a share of the curve: 0 elastic, 1 yielded in bending, 2 yielded in shear, 3 failed."""
        codes = int(self.value) // _GROUPS % 1000
        return max((n for n, code in enumerate(codes, start=1) if 0 < code <= 1 + _LAST * share), default=0)


class InheritedError(Exception):
    """The stored range is in error. Its own cell has the message."""

    def __init__(self, cell: CellError) -> None:
        self.cell = CellError(cell.code)


@dataclass(frozen=True)
class Stored:
    """One analysis, read back."""

    outcome: Outcome
    mass: float
    gamma: float
    displacement: Floats
    shear: Floats
    grid: list[list[Any]]
    column: int

    @property
    def curve(self) -> Curve:
        return capacity_curve(self.displacement / MM, self.shear)

    def pieces(self) -> list[Piece]:
        rows = (row for row in self.grid[at.PARTS :] if not is_blank(row[2]))
        return [Piece(str(row[0]), int(row[1]), row[2], Box(*row[3:_LEAD]), row[self.column] or 0) for row in rows]


def read(grid: Grid, number: int) -> Stored:
    """Analysis `number`, from 1."""
    if isinstance(grid[0][0], CellError):
        raise InheritedError(grid[0][0])
    column = _LEAD + int(within("analysis", number, 1, len(CASES))) - 1
    problem = Text("whole_range_kw_pushover_returns")
    require(len(grid) > at.PARTS and len(grid[0]) == at.WIDTH, problem)
    try:
        values = np.array([row[column] for row in grid[: at.PARTS]], dtype=np.float64)
        outcome = Outcome(int(values[at.OUTCOME]))
    except (TypeError, ValueError):
        raise InputError(problem) from None
    curve = values[at.DISPLACEMENTS : at.SHEARS], values[at.SHEARS :]
    return Stored(outcome, values[at.MASS], values[at.GAMMA], *curve, grid, column)
