"""Reactions of a statically determinate beam by virtual work (Kuhar 2024, §3).

Loads act downward and reactions upward; moments and rotations are positive anticlockwise, with x to the right.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from engine.guards import InputError, finite, require
from engine.kinematics.chain import UP, Joint, JointKind
from engine.kinematics.solver import Freedom, Linkage, Motion
from engine.text import Choice, Text


class Part(Choice):
    SUPPORT = Text("choices.part_support")
    FIXED = Text("choices.part_fixed")
    HINGE = Text("choices.part_hinge")
    FORCE = Text("choices.part_force")
    MOMENT = Text("choices.part_moment")
    LINE_LOAD = Text("choices.part_line_load")


SUPPORTS, LOADS = (Part.SUPPORT, Part.FIXED), (Part.FORCE, Part.MOMENT, Part.LINE_LOAD)


@dataclass(frozen=True)
class Item:
    """A support, hinge or load at `x`. `value` is in kN, kNm or kN/m; a line load runs on to `end`."""

    part: Part
    x: float
    value: float | None = None
    end: float | None = None


@dataclass(frozen=True)
class Release:
    """The beam with one restraint removed and moved by 1 there. `cuts` are the ends of its blocks."""

    freedom: Freedom
    motion: Motion
    cuts: Sequence[float]

    def rise(self, x: float) -> float:
        return float(self.motion.at([_block(self.cuts, x)], [(x, 0, 0)])[0, 2])

    def rotation(self, x: float) -> float:
        return -float(self.motion.twists[_block(self.cuts, x), 4])

    def displacement(self, item: Item) -> float:
        """What a load works on: the rise under a force, the area of the plan under a line load, or a rotation."""
        if item.part is Part.MOMENT:
            return self.rotation(item.x)
        if item.end is None:
            return self.rise(item.x)
        ends = [item.x, *(cut for cut in self.cuts if item.x < cut < item.end), item.end]
        return sum((right - left) * self.rise((left + right) / 2) for left, right in pairwise(ends))

    def contribution(self, item: Item) -> float:
        """A load's part of the reaction."""
        return (item.value or 0.0) * self.displacement(item) * (-1 if item.part is Part.MOMENT else 1)


def _block(cuts: Sequence[float], x: float) -> int:
    return min(max(bisect_left(cuts, x), 1), len(cuts) - 1)


def _cuts(items: Sequence[Item]) -> list[float]:
    finite("x, value", [(item.x, item.value or 0, item.end or 0) for item in items])
    require([(item.value is not None) == (item.part in LOADS) for item in items], "load_needs_value_support_hinge")
    require(
        [i.end is not None and i.end > i.x if i.part is Part.LINE_LOAD else i.end is None for i in items],
        "only_line_load_has_end",
    )
    places = [x for item in items for x in (item.x, item.end) if x is not None]
    hinges = {item.x for item in items if item.part is Part.HINGE}
    require(
        [item.part not in (Part.MOMENT, Part.FIXED) or item.x not in hinges for item in items],
        "moment_at_hinge",
    )
    cuts = sorted({*hinges, min(places, default=0), max(places, default=0)})
    return cuts * 2 if len(cuts) == 1 else cuts


def release(items: Sequence[Item], support: int, moment: bool = False) -> Release:
    """Remove the vertical restraint of `items[support]`, or the `moment` of a fixed one."""
    cuts = _cuts(items)
    require(
        0 <= support < len(items) and items[support].part in ((Part.FIXED,) if moment else SUPPORTS),
        "choose_one_supports",
    )

    def joints(released: int | None) -> list[Joint]:
        found = [Joint(JointKind.HINGE, n + 1, (x, 0, 0), n) for n, x in enumerate(cuts[1:-1], start=1)]
        for n, item in enumerate(items):
            block, at = _block(cuts, item.x), (item.x, 0.0, 0.0)
            if item.part is Part.FIXED:
                kind = JointKind.FIXED if n != released else JointKind.HINGE if moment else JointKind.SLIDER
                found.append(Joint(kind, block, at))
            elif item.part is Part.SUPPORT and n != released:
                found.append(Joint(JointKind.ROLLER, block, at, direction=UP))
        held = any(item.part is Part.FIXED for item in items)
        return found if held else [*found, Joint(JointKind.ROLLER, 1, (cuts[0], 0, 0))]

    if Linkage(joints(None)).freedom().found:
        raise InputError(Text("beam_loose"))
    require(
        sum(1 + (item.part is Part.FIXED) for item in items if item.part in SUPPORTS) == len(cuts),
        "beam_statically_indeterminate",
    )
    linkage = Linkage(joints(support))
    plan, x = Release(linkage.freedom(), linkage.motion(), cuts), items[support].x
    return Release(plan.freedom, plan.motion.scaled(1 / (plan.rotation(x) if moment else plan.rise(x))), cuts)


def reaction(items: Sequence[Item], support: int, moment: bool = False) -> float:
    """In kN, or in kNm for the `moment` of a fixed support."""
    plan = release(items, support, moment)
    return sum(plan.contribution(item) for item in items if item.part in LOADS)
