"""The open points of a design workbook that come from its input files, and what is accepted on its sheets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from openpyxl.packaging.custom import StringProperty

from engine.checks.points import Point, with_accepted
from workbook_templates.accepting import accepted_values, assume, other_entries
from workbook_templates.templates.design.building import WALL_COLUMNS
from workbook_templates.templates.design.work import Work
from xladdin.readers.points import unread_part

UNREAD_STAMP = "kinewall_unread_"
"""With a number, names the property that keeps each unread column for `design --from`."""

_WALL_RULES = {column.key: column.rule for column in WALL_COLUMNS if isinstance(column.rule, str)}
_HOLDER = "building"
"""The sheet of the assumptions. Every check of the walls draws on it, and the walls' own sheet ends in their table."""


@dataclass(frozen=True)
class DesignPoints:
    """`unread` names parts of the file of walls. `accepted` has the entries of each sheet's cell Accepted, by key."""

    unread: Sequence[str] = ()
    accepted: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def write(self, work: Work, accept: Sequence[str]) -> tuple[Point, ...]:
        """Put the points and what is accepted on the sheets, and return the points."""
        entries = [entry.strip() for entry in accept if entry.strip()]
        for key, sheet in work.sheets.items():
            sheet.accept(*self.accepted.get(key, ()), *other_entries(entries, [*_WALL_RULES, *self.unread]))
        work.sheets["walls"].accept(*accepted_values(work.design.tables.get("walls", ()), _WALL_RULES, entries))
        points = with_accepted(map(unread_part, self.unread), [*entries, *self.accepted.get(_HOLDER, ())])
        for number, point in enumerate(points, start=1):
            assume(work.sheets[_HOLDER], point)
            stamp = StringProperty(f"{UNREAD_STAMP}{number}", point.name)
            work.book.workbook.custom_doc_props.append(stamp)  # type: ignore[attr-defined]
        return points
