"""What a command has changed in a workbook."""

from dataclasses import dataclass

from xladdin.cells.values import Cell


@dataclass(frozen=True)
class Change:
    """`cell` is its address in the workbook as it is now."""

    sheet: str
    cell: str
    what: str
    old: Cell
    new: Cell
