"""An entry's verdict in its three states, with the points that keep a pass open."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from functools import partial

from engine.checks.points import accepts
from engine.checks.verdict import Verdict
from engine.guards import InputError
from engine.kinematics.activation import case_ratio
from engine.kinematics.assumptions import SLIDING_FRICTION, Assumption
from engine.kinematics.catalogue import parts, vaults
from engine.kinematics.catalogue.bending import ConfinedArching, VerticalBending
from engine.kinematics.catalogue.facades import Diagonal, Overturning, Strip, Wedges
from engine.kinematics.catalogue.falling import Mode, modes
from engine.kinematics.catalogue.parts import Entry
from engine.kinematics.catalogue.search import weakest
from engine.rules import parse_rule
from engine.seismic.building import Building

FLOOR_FRICTION = 0.4
"""μ between a floor or roof and the top of the wall that it rests on."""
_OPENING_PLACES = 6
_TOLERANCE = 5e-3
"""m"""


def _as_facade(wall: VerticalBending | Wedges) -> Overturning:
    shared = {field.name: getattr(wall, field.name) for field in fields(Overturning) if hasattr(wall, field.name)}
    return Overturning(**shared)


def _with_a_free_top(wall: VerticalBending) -> Overturning:
    """The top is held only by its ties and by the friction under its floor."""
    *lower, top = wall.storeys
    held = replace(top, tie=(top.tie or 0) + FLOOR_FRICTION * (top.floor or 0))
    return replace(_as_facade(wall), storeys=[*lower, held], bonded=True)


def _with_placed_openings(wall: Strip | Diagonal) -> list[Entry]:
    """The openings at places across the block, and clear of it."""
    width = wall.extent(wall.top)[0]
    if isinstance(wall, Strip):
        first, last = 0.0, (width + max(storey.opening_width or 0 for storey in wall.storeys)) / 2
    else:
        first, last = width / _OPENING_PLACES, width
    step = (last - first) / (_OPENING_PLACES - 1)
    return [replace(wall, opening_offset=first + n * step) for n in range(_OPENING_PLACES)]


def _alternatives(entry: Entry, assumption: Assumption) -> list[Entry]:
    """What the wall could be, if the assumption did not hold."""
    if assumption is Assumption.HELD_TOP and isinstance(entry, VerticalBending):
        return [_with_a_free_top(entry)]
    if assumption is Assumption.SOLID_WEDGES and isinstance(entry, Wedges):
        return [_as_facade(entry)]
    if assumption is Assumption.OPENINGS and isinstance(entry, Strip | Diagonal):
        unplaced = entry.opening_offset is None and any(storey.opening_width for storey in entry.storeys)
        return _with_placed_openings(entry) if unplaced else []
    return []


def ratio_without(entry: Entry, building: Building, assumption: Assumption) -> float | None:
    """The least capacity over demand if an assumption about the wall itself fails; None where it is not made."""
    if assumption is Assumption.ABUTMENTS:
        return 0.0 if isinstance(entry, ConfinedArching) and entry.abutment is None else None
    ratios, measure = [], partial(case_ratio, building=building)
    for alternative in _alternatives(entry, assumption):
        try:
            ratios.append(weakest(alternative, building, measure, None, _TOLERANCE).value)
        except InputError:
            # An opening that would cut the block through, or crush it, is not where the engineer saw a block.
            if assumption is not Assumption.OPENINGS:
                raise
    return min(ratios, default=None)


def _implausible(entry: Entry, building: Building) -> Iterator[str]:
    yield from (name for name, _ in building.doubts())
    records: list[tuple[object, Mapping[str, str]]] = [(entry, parts.RULES)]
    records += [(storey, parts.RULES) for storey in getattr(entry, "storeys", ())]
    records += [(vault, vaults.RULES) for vault in getattr(entry, "vaults", ())]
    for record, rules in records:
        given = ((name, value) for name, value in vars(record).items() if name in rules and value is not None)
        yield from (name for name, value in given if parse_rule(rules[name]).doubt(value))


def unaccepted(names: list[str], building: Building) -> list[str]:
    """Those of the `names` that the building does not accept, each once."""
    return [name for name in dict.fromkeys(names) if not accepts(building.accept, name)]


@dataclass(frozen=True)
class Assessed:
    """The linear check of a wall as it stands. `governing` is the weakest of its `modes`.

    `open_points` names the implausible inputs, and the assumptions that could reverse a pass. Put a name in the
    building's `accept` to take it on.
    """

    verdict: Verdict
    governing: Mode
    modes: list[Mode]
    open_points: list[str]

    @property
    def ratio(self) -> float:
        return self.governing.ratio


def open_points(entry: Entry, building: Building, found: list[Mode], target: float) -> list[str]:
    """Of a wall whose modes, as `found`, all reach the `target`."""
    reversing = [Assumption.MID_HEIGHT] if min(mode.mid_height_ratio for mode in found) < target else []
    for assumption in Assumption:
        ratio = ratio_without(entry, building, assumption)
        reversing += [assumption] if ratio is not None and ratio < target else []
    return [*_implausible(entry, building), *(assumption.text.en for assumption in reversing)]


def assess(entry: Entry, building: Building) -> Assessed:
    """Search every hinge and direction, and the folds below existing ties, against the building's target."""
    found = modes(entry, building)
    governing = min(found, key=lambda mode: round(mode.ratio, 12))
    if governing.ratio < building.target:
        return Assessed(Verdict.FAILS, governing, found, [])
    points = open_points(entry, building, found, building.target)
    falling = min((mode for mode in found if not mode.folds), key=lambda mode: mode.ratio)
    if float(falling.check.alpha0) * building.target / falling.ratio > SLIDING_FRICTION:
        points.append(Assumption.SLIDING.text.en)
    points = unaccepted(points, building)
    return Assessed(Verdict.of(True, not points), governing, found, points)
