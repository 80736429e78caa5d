"""The results that an upgrade has changed."""

import math
from collections.abc import Iterator, Mapping

from workbook_templates.kit.canvas import FIRST_ROW
from workbook_templates.kit.styles import Style
from xladdin.calculator.addresses import Position, address, position_of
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


def lacks_values(sheet: Sheet) -> bool:
    """Whether it was saved by a program that computes nothing."""
    return any(sheet.stored.get(at) is None for at in sheet.formulas)


def _as_shown(sheet: Sheet, computed: Mapping[str, Cell]) -> dict[Position, Cell]:
    """The stored values, and where there are none those that the earlier formulas give."""
    stored = {at: value for at, value in sheet.stored.items() if value is not None}
    return {position_of(cell): value for cell, value in computed.items()} | stored


def changed_inputs(
    earlier: Earlier, cells: Mapping[Position, Position], before: Mapping[str, Cell], now: Mapping[str, Cell]
) -> Iterator[Change]:
    """The inputs whose formulas give another value than `before`, as when they read a cell that has not come along."""
    for at in (at for at in earlier.inputs if at in earlier.sheet.formulas and at in cells):
        old, place = before.get(address(*at)), address(*cells[at])
        old = earlier.sheet.stored.get(at, old) if isinstance(old, CellError) else old
        if place in now and _differ(old, now[place]):
            yield Change(earlier.name, place, str(earlier.sheet.stored.get((at[0], 1), "")), old, now[place])


def changes_of_own(sheet: Sheet, before: Mapping[str, Cell], now: Mapping[str, Cell]) -> Iterator[Change]:
    shown = _as_shown(sheet, before)
    for at in sorted(at for formula in sheet.formulas.values() for at in formula.area.positions()):
        if _differ(shown.get(at), now.get(address(*at))):
            yield Change(sheet.name, address(*at), "", shown.get(at), now.get(address(*at)))


def changes_of(
    earlier: Earlier, cells: Mapping[Position, Position], before: Mapping[str, Cell], now: Mapping[str, Cell]
) -> Iterator[Change]:
    """The numbers and verdicts on the page. Messages and the data of charts are no results."""
    stored, roles = _as_shown(earlier.sheet, before), earlier.placed.roles
    for at, old in sorted(stored.items()):
        place = address(*cells[at]) if at in cells and at[0] >= FIRST_ROW else ""
        is_result = isinstance(old, float) or roles.get(at) is Style.VERDICT
        if place in now and is_result and _differ(old, now[place]):
            yield Change(earlier.name, place, str(stored.get((at[0], 1), "")), old, now[place])
