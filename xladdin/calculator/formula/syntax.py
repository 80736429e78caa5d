"""The tree of a parsed formula."""

from dataclasses import dataclass
from typing import TypeAlias

from xladdin.cells.values import Cell, CellError, Grid


@dataclass(slots=True)
class Constant:
    value: Cell | Grid


@dataclass(slots=True)
class Omitted:
    """The gap in `F(1,,3)`."""


@dataclass(slots=True)
class Reference:
    sheet: str | None
    """`None` for the formula's own sheet, `First:Last` for a run of sheets."""
    edges: tuple[int, int, int, int]
    """Top, left, bottom and right, as written."""
    moves: tuple[bool, bool, bool, bool]
    """Which edges are relative."""


@dataclass(slots=True)
class Name:
    sheet: str | None
    name: str


@dataclass(slots=True)
class TableReference:
    table: str
    """Empty inside the table itself."""
    selector: str
    """What stands between the outer brackets."""


@dataclass(slots=True)
class Call:
    name: str
    """In upper case, with no prefix."""
    arguments: list["Node"]


@dataclass(slots=True)
class Application:
    """A call of an expression, as in `LAMBDA(x,x+1)(2)`."""

    function: "Node"
    arguments: list["Node"]


@dataclass(slots=True)
class Chain:
    """Operators applied from left to right. Kept flat, so that a sum of a thousand terms needs no deep recursion."""

    first: "Node"
    steps: list[tuple[str, "Node"]]
    outermost: bool = False


@dataclass(slots=True)
class Union:
    parts: list["Node"]


@dataclass(slots=True)
class Unsupported:
    error: CellError


Node: TypeAlias = (
    Constant | Omitted | Reference | Name | TableReference | Call | Application | Chain | Union | Unsupported
)
