"""Worksheet functions that test what a typed mechanism assumes: its direction, and the level of its demand."""

from collections import defaultdict
from typing import Annotated, TypeAlias

import numpy as np

from engine.guards import Floats, require
from engine.kinematics import typed
from engine.kinematics.plausibility import SLIPS, Displaced
from engine.kinematics.sliding import typed_sliding_alpha
from engine.kinematics.typed_chain import azimuth_of_motion, chain_slips
from engine.kinematics.virtual_work import Force
from engine.text import Choice, fold
from xladdin.cells.ranges import Field, to_rows
from xladdin.cells.values import Grid
from xladdin.functions import chains
from xladdin.functions.linear import CATEGORY, Dx, Weights
from xladdin.functions.seismic import Level
from xladdin.registry import Example, worksheet_function

Dy: TypeAlias = Annotated[Floats, "Vertical virtual displacements δy, positive upward"]

_PARAPET = ("inward", [27, 25], [0.5, 1], [0.15, 0.25], "", "")


class Way(Choice):
    WIDTH = "width"
    INWARD = "inward"
    UNTIED = "untied"


@worksheet_function(
    "KW_OTHER_WAYS", CATEGORY, Example(_PARAPET, 5.3 / 38.5, "Moments: (27·0.15 + 25·0.05)/(27·0.5 + 25)")
)
def other_ways(
    wanted: Annotated[Way, "inward or untied for α0; width for that of the bed"],
    weights: Weights,
    dx: Dx,
    dy: Dy,
    kinds: Annotated[Grid, "The kinds of the forces without mass, in one column"],
    works: Annotated[Grid, "Their stabilising work, in one column"],
    thickness: Annotated[float | None, "Thickness of the block, m, if known"] = None,
    exact: Annotated[bool, "TRUE if that thickness is the whole bed, and δy is for a unit rotation"] = False,
) -> float:
    """α0 for a fall to the other side, or without the ties; or the width of one block's bed in m, 0 if not known."""
    require(len(kinds) == len(works), "one_work_each_kind")
    rows = [[*kind, *work] for kind, work in zip(kinds, works, strict=True)]
    totals: dict[Force, float] = defaultdict(float)
    for row in to_rows("forces", rows, [Field("kind", Force), Field("work")]).records():
        totals[row["kind"]] += row["work"]
    found = typed.other_ways(weights, dx, dy, totals, thickness, exact)
    return {Way.WIDTH: found.width or 0.0, Way.INWARD: found.inward, Way.UNTIED: found.untied}[wanted]


@worksheet_function(
    "KW_SLIDING_ALPHA",
    CATEGORY,
    Example(([27, 20], [0.25, 0.5], [0.3, 0.3], "thrust", 10, 0.5), 0.077, "Under the top course: (0.577·20 − 10)/20"),
)
def sliding_alpha(
    weights: Weights,
    dx: Dx,
    dy: Dy,
    kinds: Annotated[Grid, "The kinds of the forces without mass, in one column"],
    forces: Annotated[Grid, "Their sizes in kN, in one column"],
    travels: Annotated[Grid, "Their virtual displacements, in one column"],
) -> float:
    """The least load factor at which a block slides, at its hinge or under a thrust or pushing mass; at most 0.577."""
    require(
        len(kinds) == len(forces) == len(travels) and len(weights) == len(dx) == len(dy),
        "one_size_one_displacement_each",
    )
    cells = [[*kind, *force, *travel] for kind, force, travel in zip(kinds, forces, travels, strict=True)]
    given = to_rows("forces", cells, [Field("kind", Force), Field("F"), Field("dx")]).records()
    rows = [(*weight, 0.0) for weight in zip(weights, dx, dy, strict=True)]
    rows += [(row["F"], row["dx"], 0.0, row["kind"].sign) for row in given]
    p, x, y, sign = np.array(rows, dtype=np.float64).reshape(-1, 4).T
    return float(typed_sliding_alpha(Displaced(np.zeros(len(rows), dtype=np.intp), p, x, y, sign), 1)[0])


@worksheet_function(
    "KW_HELD_HEIGHT",
    CATEGORY,
    Example(([74.43, 46.18, 37.17], [2.03, 4.1, 0], [0.22, 0.35, 0.55], 12.12), 8.2, chains.TABLE_10),
)
def held_height(
    weights: Weights,
    dx: Dx,
    dy: Dy,
    level: Level,
    top: Annotated[float | None, "Level of the held top above the foundation, m, if known"] = None,
    held: Annotated[bool, "TRUE if the top is held, whatever the weights show"] = False,
) -> float:
    """Height from the hinge to a held top, in m. Without its level: twice the greatest δx, and at least four times
    that of the masonry; or 0 for a free top. A level that is too low for these δx gives way to them."""
    guess = typed.guessed_heights(np.zeros(dx.size, dtype=np.intp), weights, dx, 1)
    if top is None:
        return float(guess[0]) if held or typed.looks_held(weights, dx, dy) else 0.0
    require(top >= level, "held_top_lies_below_hinge")
    return float(typed.credible_heights(np.array([top - level]), guess)[0])


@worksheet_function(
    "KW_CHAIN_HELD_HEIGHT", chains.CATEGORY, Example((chains.JOINTS, chains.WEIGHTS), 8.2, chains.TABLE_10)
)
def chain_held_height(joints: chains.Joints, weights: chains.Weights) -> float:
    """Height from a chain's lowest restraint to its highest, in m."""
    return typed.held_height(chains.to_chain(joints, weights, None, 0))


@worksheet_function("KW_CHAIN_BASE", chains.CATEGORY, Example((chains.JOINTS,), 0, chains.TABLE_10))
def chain_base(joints: chains.Joints) -> float:
    """The z of a chain's lowest joint, in m."""
    return float(min(joints.numbers("z"), default=0.0))


_IN_CM = ([["A", "hinge", 1, 0, 0, 0, 0, "", "", ""]], [["G", "weight", 108, 1, 20, 0, 1.5]])
_SKEW = ([["A", "hinge", 1, 0, 0, 0, 0, -1, 1, 0]], [["G", "weight", 108, 1, 0.2, 0.2, 1.5]])


@worksheet_function("KW_CHAIN_SLIP", chains.CATEGORY, Example(("dy", *_IN_CM, "", 0), True, "x = 0.20 typed in cm"))
def chain_slip(
    name: Annotated[str, "The doubt: dy, dx, tie, thrust, backward or weight"],
    joints: chains.Joints,
    weights: chains.Weights,
    forces: chains.Forces,
    azimuth: chains.Azimuth,
) -> bool:
    """KW_SLIP for a chain by coordinates."""
    require(fold(name) in SLIPS, "unknown_name", names=", ".join(SLIPS))
    return fold(name) in chain_slips(chains.to_chain(joints, weights, forces, azimuth))


@worksheet_function("KW_CHAIN_AZIMUTH", chains.CATEGORY, Example((*_SKEW, 0), 45, "Across a hinge along (−1, 1, 0)"))
def chain_azimuth(joints: chains.Joints, weights: chains.Weights, azimuth: chains.Azimuth) -> float:
    """The direction in plan in which a chain's weights move on the whole, in degrees."""
    return azimuth_of_motion(chains.to_chain(joints, weights, None, azimuth))
