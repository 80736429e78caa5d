"""The summary's open points for edits that outdate a scan, which chose its mechanisms for one building."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from engine.seismic.building import Building
from engine.text import Choice
from workbook_templates.kit import Ref, Sheet
from workbook_templates.kit.formulas import quoted
from workbook_templates.labels import labels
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


def while_as_scanned(summary: Sheet, site: Site, building: Building, parts: Sequence[ScannedPart]) -> None:
    """`building` and `parts` are as the scan had them."""
    scanned = input_values(building)

    def changed(keys: Iterable[str]) -> str:
        return f"OR({','.join(_differs(summary, site.given[key], scanned[key]) for key in keys)})"

    followed_live = _SCALING if all(part.has_sheet for part in parts) else ()
    watched = [key for key in site.given if key not in followed_live and not key.endswith(_OTHER_RETURN_PERIODS)]
    summary.assumption(L["other_building_name"], changed(watched), L["other_building"])
    could_fail_below = f"IF({changed(_SCALING)},{_NONE},{site.target.cell.number})"
    summary.assumption(L["missing_parts_name"], f"{_least_of_missing(parts)}<{could_fail_below}", L["missing_parts"])
