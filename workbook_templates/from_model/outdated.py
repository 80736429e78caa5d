"""The summary's open points for edits that outdate what was taken from a model: levels, loads and a scan's choice."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from engine.seismic.building import Building
from engine.text import Choice, labels
from workbook_templates.kit import Ref, Sheet, Table
from workbook_templates.kit.formulas import quoted
from workbook_templates.project import floor_line_load
from workbook_templates.templates.mechanisms.building import Site, input_values

L = labels("model")

_SCALING = ("ag", "importance", "q", "confidence_factor")
"""These change every ratio by one factor, so the weakest mechanism of each part stays the weakest."""
_OTHER_RETURN_PERIODS = ("_225", "_95")
_NONE = "1E+99"


@dataclass(frozen=True)
class ScannedPart:
    name: str
    ratio: float
    has_sheet: bool


def _kept(site: Site, condition: str) -> str:
    """The condition, worked out on the sheet Building. A summary would call Python for it after every edit."""
    return f"{site.sheet.aside(f'IF({condition},1,0)')}=1"


def _differs(sheet: Sheet, cell: Ref, value: Choice | float | None) -> str:
    if value is None:
        return f'TRIM({cell})<>""'
    if isinstance(value, Choice):
        return f"TRIM({cell})<>{sheet.canvas.literal(value.text)}"
    return f'IF(TRIM({cell})="",TRUE,ABS({cell.number}-{value:.12g})>1E-09)'


def _least_of_missing(parts: Sequence[ScannedPart]) -> str:
    """The lowest ratio among the parts whose sheet is gone, or has another name."""
    ratios = (
        f"IF(ISREF(INDIRECT({quoted(Ref(part.name, 1, 1).qualified)})),{_NONE},{part.ratio:.6f})"
        for part in parts
        if part.has_sheet
    )
    return f"MIN({','.join([_NONE, *ratios])})"


def _require_unsheeted(summary: Sheet, site: Site, target: float, parts: Sequence[ScannedPart]) -> None:
    if ratios := [part.ratio for part in parts if not part.has_sheet]:
        words = L["without_sheets"].format(count=len(ratios), failing=sum(ratio < target for ratio in ratios))
        some_fail = _kept(site, f"{site.target.cell.number}>{min(ratios):.12f}")
        summary.withhold(some_fail, words)
        summary.warning(f"NOT({some_fail})", words)


def while_as_scanned(
    summary: Sheet, site: Site, building: Building, parts: Sequence[ScannedPart], weakest_shown: bool
) -> None:
    """`building` and `parts` are as the scan had them.

    `weakest_shown` says that no part has a weaker mechanism than the one that it is listed with. One that passes by
    a single reading of e* is listed before a weaker one that passes by both.
    """
    scanned, target = input_values(building), site.target.cell.number

    def changed(keys: Iterable[str]) -> str:
        return f"OR({','.join(_differs(summary, site.given[key], scanned[key]) for key in keys)})"

    _require_unsheeted(summary, site, building.target, parts)
    followed_live = _SCALING if weakest_shown and all(part.has_sheet for part in parts) else ()
    watched = [key for key in site.given if key not in followed_live and not key.endswith(_OTHER_RETURN_PERIODS)]
    differs = changed(watched) if weakest_shown else f"OR({changed(watched)},{target}>{building.target:.12g})"
    summary.assumption(L["other_building_name"], _kept(site, differs), L["other_building"])
    could_fail_below = site.sheet.aside(f"IF({changed(_SCALING)},{_NONE},{target})")
    summary.assumption(L["missing_parts_name"], f"{_least_of_missing(parts)}<{could_fail_below}", L["missing_parts"])


def while_as_cut(summary: Sheet, site: Site, height: Ref | float, left_out: Ref) -> None:
    """`height` is the H for which the levels were taken, and `left_out` the cell that lists what was not counted."""
    if isinstance(height, Ref):
        differs = f"ABS({site.given['height'].number}-{height.number})>1E-09"
        summary.withhold(_kept(site, differs), L["other_height"])
    else:
        # A refresh cannot bring this number up to date, so the engineer says when it is done.
        differs = _differs(summary, site.given["height"], height)
        summary.assumption(L["other_building_name"], _kept(site, differs), L["other_height"])
    summary.assumption(L["scan_scope_name"], f"{left_out}<>{summary.canvas.literal(L['nothing'])}", L["not_counted"])


def while_floors_stay(summary: Sheet, table: Table, floors: Sequence[Mapping[str, Any]]) -> None:
    """A load that names one of the `floors` was written as a number, so it does not follow their `table`."""
    loads = dict[str, float]()
    for floor in (floor for floor in floors if floor.get("name")):
        name = str(floor["name"]).lower()
        loads[name] = loads.get(name, 0) + floor_line_load(floor)
    now = {name: f"SUMPRODUCT(--(LOWER({table['name']})={quoted(name)}),{table['w']})" for name in loads}
    if loads:
        moved = "+".join(f"ABS({now[name]}-{load:.12g})" for name, load in loads.items())
        summary.assumption(L["other_floors_name"], f"SUM({moved})>1E-06", L["other_floors"])
