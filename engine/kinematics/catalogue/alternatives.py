"""What an entry's ratio would be if an assumption about the wall did not hold."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any

from engine.guards import InputError
from engine.kinematics.activation import activate, case_ratio, ratio_per_alpha
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.bending import MOST_SLENDER_ARCH, Arching, ConfinedArching, VerticalBending
from engine.kinematics.catalogue.corner import Corner
from engine.kinematics.catalogue.facades import Diagonal, Overturning, Strip, Wedges
from engine.kinematics.catalogue.falling import FOLD_TOLERANCE, for_folds
from engine.kinematics.catalogue.leaves import TwoLeaves
from engine.kinematics.catalogue.parts import FLOOR_FRICTION, Entry, Storey, Tier
from engine.kinematics.catalogue.search import Ties, in_building, placed, weakest
from engine.kinematics.catalogue.spacing import reachable_new_ties, with_reachable_ties
from engine.kinematics.catalogue.stretching import stretched
from engine.kinematics.catalogue.tops import Chimney, Parapet
from engine.kinematics.catalogue.vibration import PLACEHOLDER_MODULUS, PLAUSIBLE_MODULI
from engine.kinematics.catalogue.walls import StoreyedWall
from engine.kinematics.chain import Case
from engine.kinematics.mending import TieDesign
from engine.kinematics.sliding import is_pushed, sliding_ratio
from engine.seismic.action import PLATEAU_END, PLATEAU_START, Edition
from engine.seismic.building import Building

_OPENING_PLACES = 6
_Measure = Callable[[Case, Building], float]


@dataclass(frozen=True)
class _Wall:
    """An entry in its building, with the new `ties` of a `design`, in kN."""

    entry: Entry
    building: Building
    ties: Ties = field(default_factory=dict)
    design: TieDesign = field(default_factory=TieDesign)

    def least(self, entry: Entry, measure: _Measure = case_ratio, folds: bool = False) -> float:
        """Over the hinges and directions of this or another entry, and with `folds` over those under its ties."""
        stretches = [fold for fold in entry.folds(self.ties) if fold.spans()] if folds else []
        searches = [(entry, self.building), *((fold, for_folds(self.building)) for fold in stretches)]

        def on(site: Building, case: Case) -> float:
            return measure(case, site)

        return min(weakest(part, site, partial(on, site), self.ties, FOLD_TOLERANCE).value for part, site in searches)

    @property
    def without_new_ties(self) -> "_Wall":
        return replace(self, ties={})


def _as_facade(wall: VerticalBending | Wedges) -> Overturning:
    shared = {field.name: getattr(wall, field.name) for field in fields(Overturning) if hasattr(wall, field.name)}
    return Overturning(**shared)


def _turning_or_sliding(wall: _Wall, free: Entry) -> float:
    """Friction alone bounds every wall alike, and `sliding` tells of that: only what pushes counts here."""
    pushed = wall.least(free, lambda case, site: sliding_ratio(case, site) if is_pushed(case.chain) else math.inf)
    return min(wall.least(free), pushed)


def _sliding(wall: _Wall) -> float:
    """On the bed of each hinge, and between two beds where the wall is held above."""
    site, entry = wall.building, wall.entry
    slices = [placed(case, entry, site) for case in entry.sliding_slices(wall.ties)]
    return min([wall.least(entry, sliding_ratio), *(case_ratio(case, site) for case in slices)])


def _free_top(wall: _Wall) -> float | None:
    """The top is held only by its ties and by the friction under its floor."""
    entry = wall.entry
    if isinstance(entry, TwoLeaves) and entry.held:
        return _turning_or_sliding(wall, entry.held_by_friction())
    if not isinstance(entry, VerticalBending):
        return None
    *lower, top = entry.storeys
    held = replace(top, tie=(top.tie or 0) + FLOOR_FRICTION * (top.floor or 0))
    return _turning_or_sliding(wall.without_new_ties, replace(_as_facade(entry), storeys=[*lower, held]))


def _no_wedges(wall: _Wall) -> float | None:
    return wall.without_new_ties.least(_as_facade(wall.entry)) if isinstance(wall.entry, Wedges) else None


def _opening_places(entry: Strip | Diagonal) -> list[float]:
    """Across the block, and clear of it."""
    width = entry.extent(entry.top)[0]
    if isinstance(entry, Strip):
        first, last = 0.0, (width + max(storey.opening_width or 0 for storey in entry.storeys)) / 2
    else:
        first, last = width / _OPENING_PLACES, width
    even = [first + n * (last - first) / (_OPENING_PLACES - 1) for n in range(_OPENING_PLACES)]
    return even + (entry.places_on_the_crack() if isinstance(entry, Diagonal) and entry.crushing else [])


def _worst_openings(wall: _Wall) -> float | None:
    entry, ratios = wall.entry, []
    if not isinstance(entry, Strip | Diagonal) or entry.opening_offset is not None:
        return None
    for place in _opening_places(entry) if any(storey.opening_width for storey in entry.storeys) else ():
        try:
            ratios.append(wall.without_new_ties.least(replace(entry, opening_offset=place)))
        except InputError:
            # An opening that all but cuts a strip through is not where the engineer saw one. A triangle is crushed.
            ratios += [0.0] if isinstance(entry, Diagonal) else []
    return min(ratios, default=None)


def _no_abutments(wall: _Wall) -> float | None:
    return 0.0 if isinstance(wall.entry, ConfinedArching) and wall.entry.abutment is None else None


def _at_the_worst_modulus(case: Case, building: Building) -> float:
    """T0 goes with 1/√E. Within its range, the demand is greatest nearest to T1 or to the spectrum's plateau."""
    longest, shortest = (case.own_period * math.sqrt(PLACEHOLDER_MODULUS / e) for e in PLAUSIBLE_MODULI)
    peaks = (*building.periods, building.action().shape.tc)
    solved, periods = activate(case.chain), {min(max(peak, shortest), longest) for peak in peaks}
    return min(solved.alpha0 * ratio_per_alpha(replace(case, own_period=t), solved, building) for t in periods)


def _has_placeholder_modulus(wall: _Wall) -> bool:
    return wall.building.edition is Edition.NTC_2018 and getattr(wall.entry, "modulus", None) == PLACEHOLDER_MODULUS


def _measure_for(wall: _Wall) -> _Measure:
    return _at_the_worst_modulus if _has_placeholder_modulus(wall) else case_ratio


def _other_modulus(wall: _Wall) -> float | None:
    return wall.least(wall.entry, _at_the_worst_modulus, folds=True) if _has_placeholder_modulus(wall) else None


def _unbonded(wall: _Wall) -> float | None:
    """Of a façade that is taken as bonded, although no cross wall or wedge is given."""
    entry = wall.entry
    if wall.building.edition is not Edition.NTC_2018 or not isinstance(entry, Overturning | Strip | Diagonal):
        return None
    return wall.least(replace(entry, bonded=False), _measure_for(wall)) if entry.bonded and not entry.toothed else None


def _existing_ties(entry: Entry) -> list[float | None]:
    return [getattr(holder, "tie", None) for holder in getattr(entry, "storeys", [entry])]


def _spanning(wall: _Wall) -> float | None:
    """With only the force that the wall can bring to its ties."""
    entry = with_reachable_ties(wall.entry, wall.design.fv)
    spans = replace(wall, entry=entry, ties=reachable_new_ties(wall.entry, wall.ties, wall.design))
    weakened = _existing_ties(entry) != _existing_ties(wall.entry)
    if not weakened and spans.ties == wall.ties:
        return None
    ratios = [spans.least(entry, folds=True), _free_top(spans) if weakened else None]
    return min(ratio for ratio in ratios if ratio is not None)


def _with_local_thrusts(wall: StoreyedWall) -> StoreyedWall:
    """Each metre is loaded like those in front of a short vault, and a part of a façade takes each thrust whole."""

    def on_the_block(tier: Tier) -> Storey:
        if not (isinstance(wall, Strip | Diagonal) and tier.storey.thrust):
            return tier.storey
        share = min(wall.extent(tier.thrust_height)[0] / wall.length, 1)
        return replace(tier.storey, thrust=tier.storey.thrust / share) if share else tier.storey

    vaults = [replace(v, length=None) if (v.length or wall.length) < wall.length else v for v in wall.vaults]
    return replace(wall, vaults=vaults, storeys=[on_the_block(tier) for tier in wall.tiers()])


def _before_the_vault(wall: _Wall) -> float | None:
    if not isinstance(entry := wall.entry, StoreyedWall):
        return None
    local = _with_local_thrusts(entry)
    if (local.vaults, local.storeys) == (list(entry.vaults), list(entry.storeys)):
        return None
    try:
        return wall.least(local, folds=True)
    except InputError:
        # The masonry under the vault is crushed.
        return 0.0


def _along_the_long_side(wall: _Wall) -> float | None:
    """The stack turned by 90°, without its ties and its thrust. Its flues lighten it evenly."""
    if not isinstance(stack := wall.entry, Chimney):
        return None
    shared: dict[str, Any] = {field.name: getattr(stack, field.name) for field in fields(Parapet)}
    solid = 1 - (stack.flue_area or 0) / (stack.length * stack.thickness)
    turned = {"length": stack.thickness, "thickness": stack.length, "unit_weight": stack.gamma * solid}
    across_only = dict.fromkeys(("arm", "thrust", "tie", "tie_height"))
    return wall.without_new_ties.least(Parapet(**{**shared, **turned, **across_only}), _measure_for(wall))


def _between_the_estimates(case: Case, building: Building) -> float:
    """The floor spectrum has its plateau at T0 for a T1 from T0/1.1 to T0/0.8."""
    shortest, longest = sorted(building.periods)
    nearest = {min(max(case.own_period / share, shortest), longest) for share in (PLATEAU_START, PLATEAU_END)}
    solved = activate(case.chain)
    return min(solved.alpha0 * ratio_per_alpha(case, solved, replace(building, period=t1)) for t1 in nearest)


def _in_resonance(wall: _Wall) -> float | None:
    """Of a wall that vibrates, in a building whose period has two estimates."""
    if wall.building.edition is not Edition.NTC_2018 or len(wall.building.periods) == 1:
        return None
    return wall.least(wall.entry, _between_the_estimates, folds=True)


def _untied_corner(wall: _Wall) -> float | None:
    """No fold of a corner is derived, so its existing ties may not be what holds it."""
    entry = wall.entry
    if not isinstance(entry, Corner) or not any(_existing_ties(entry)):
        return None
    return wall.least(replace(entry, storeys=[replace(storey, tie=None) for storey in entry.storeys]))


def _stretching_tie(wall: _Wall) -> float | None:
    if not isinstance(wall.entry, Arching) or not (wall.entry.tie or any(wall.ties.values())):
        return None
    fy = max(wall.design.fy, TieDesign.fy) if any(wall.ties.values()) else TieDesign.fy
    return wall.least(wall.entry, lambda case, site: case_ratio(stretched(case, fy), site))


def _too_slender(wall: _Wall) -> float | None:
    entry = wall.entry
    return 0.0 if isinstance(entry, Arching) and entry.length > MOST_SLENDER_ARCH * entry.thickness else None


_ALTERNATIVES: dict[Assumption, Callable[[_Wall], float | None]] = {
    Assumption.HELD_TOP: _free_top,
    Assumption.ABUTMENTS: _no_abutments,
    Assumption.OPENINGS: _worst_openings,
    Assumption.SOLID_WEDGES: _no_wedges,
    Assumption.BONDED: _unbonded,
    Assumption.STIFFNESS: _other_modulus,
    Assumption.SPACING: _spanning,
    Assumption.LOCAL_VAULT: _before_the_vault,
    Assumption.LONG_SIDE: _along_the_long_side,
    Assumption.RESONANCE: _in_resonance,
    Assumption.FOLDING: _untied_corner,
    Assumption.STRETCH: _stretching_tie,
    Assumption.SLENDERNESS: _too_slender,
    Assumption.SLIDING: _sliding,
}


def ratio_without(
    entry: Entry, building: Building, assumption: Assumption, ties: Ties | None = None, design: TieDesign | None = None
) -> float | None:
    """The least capacity over demand if an assumption about the wall itself fails; None where it is not made.

    `ties` are the new ones of a `design`. They are not counted on for a free top, the wedges or the openings.
    """
    if assumption not in _ALTERNATIVES:
        return None
    return _ALTERNATIVES[assumption](_Wall(in_building(entry, building), building, ties or {}, design or TieDesign()))
