"""The results that an upgrade has changed."""

import math
from collections.abc import Iterator, Mapping

from workbook_templates.kit.canvas import FIRST_ROW
from workbook_templates.kit.styles import Style
from xladdin.calculator.addresses import Position, address
from xladdin.calculator.book import Sheet
from xladdin.cells.values import Cell, CellError
from xladdin.changes import Change
from xladdin.upgrading.earlier import Earlier


def _differ(old: Cell, new: Cell) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return not math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-9)
    if isinstance(old, CellError) and isinstance(new, CellError):
        return False
    return old is not None and old != new


def changes_of_own(sheet: Sheet, now: Mapping[str, Cell]) -> Iterator[Change]:
    for at in sorted(at for formula in sheet.formulas.values() for at in formula.area.positions()):
        if _differ(sheet.stored.get(at), now.get(address(*at))):
            yield Change(sheet.name, address(*at), "", sheet.stored.get(at), now.get(address(*at)))


def changes_of(earlier: Earlier, cells: Mapping[Position, Position], now: Mapping[str, Cell]) -> Iterator[Change]:
    """The numbers and verdicts on the page. Messages and the data of charts are no results."""
    stored, roles = earlier.sheet.stored, earlier.placed.roles
    for at, old in sorted(stored.items()):
        place = address(*cells[at]) if at in cells and at[0] >= FIRST_ROW else ""
        is_result = isinstance(old, float) or roles.get(at) is Style.VERDICT
        if place in now and is_result and _differ(old, now[place]):
            yield Change(earlier.name, place, str(stored.get((at[0], 1), "")), old, now[place])
