"""Error values that remember where they began, and the refusal to guess a value."""

from collections.abc import Iterable
from dataclasses import dataclass

from xladdin.cells.values import Cell, CellError, Grid, as_grid

NOT_AVAILABLE = CellError("#N/A")
WRONG_TYPE = CellError("#VALUE!")
BAD_REFERENCE = CellError("#REF!")
BAD_NUMBER = CellError("#NUM!")
DIVISION_BY_ZERO = CellError("#DIV/0!")

_GENERAL_CAUSES = {
    "#DIV/0!": "division by zero",
    "#N/A": "a value is not available",
    "#NAME?": "a name is not defined",
    "#NULL!": "the ranges do not intersect",
    "#NUM!": "a number is out of range",
    "#REF!": "a reference is not valid",
    "#VALUE!": "a value is of the wrong type",
    "#CALC!": "the result is an empty array",
}


@dataclass(frozen=True)
class Inherited(CellError):
    """An error as other formulas see it. `origin` is the cell where it began."""

    origin: str = ""


@dataclass(frozen=True)
class Unknown(Inherited):
    """The content of a cell whose true value we cannot know. No formula may use it, not even IFERROR."""


@dataclass(frozen=True)
class Uncomputed(CellError):
    """The result of a formula for which Excel may well have a value. Other formulas see it as `Unknown`."""


class FormulaError(Exception):
    """Ends an operation with an ordinary error value, which IFERROR can catch."""

    def __init__(self, error: CellError) -> None:
        self.error = error


class CannotComputeError(Exception):
    """Ends the whole formula: Excel may well have a value here, so any fallback would be a guess."""

    def __init__(self, error: CellError) -> None:
        self.error = error


def refusal(code: str, cause: str) -> CannotComputeError:
    return CannotComputeError(CellError(code, cause))


def cause_of(error: CellError) -> str:
    if isinstance(error, Inherited):
        return f"comes from {error.origin}"
    return error.message or _GENERAL_CAUSES.get(error.code, "the formula gives an error")


def with_origin(result: Cell | Grid, arguments: Iterable[Cell | Grid]) -> Cell | Grid:
    """Give errors that only passed through a function the history that they had among its arguments."""
    if not any(isinstance(cell, CellError) for row in as_grid(result) for cell in row):
        return result
    given: dict[str, CellError] = {}
    for argument in arguments:
        for row in as_grid(argument):
            for cell in row:
                if isinstance(cell, CellError):
                    given.setdefault(cell.code, cell)

    def restore(cell: Cell) -> Cell:
        return given.get(cell.code, cell) if isinstance(cell, CellError) and not cell.message else cell

    return [[restore(cell) for cell in row] for row in result] if isinstance(result, list) else restore(result)
