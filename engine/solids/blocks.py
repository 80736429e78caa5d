"""A mechanism cut from a model: its blocks, hinges and loads, in a wall's `Frame`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.guards import Floats
from engine.kinematics.virtual_work import Force
from engine.solids.body import Body, Frame
from engine.solids.meshes import corners
from engine.solids.model import Model
from engine.text import Choice, Text

TOUCH = 0.005
"""m. Faces and levels closer than this are one."""


class Role(Choice):
    """What a piece of masonry is to its mechanism."""

    BLOCK = Text("choices.role_block")
    WEDGE = Text("choices.role_wedge")
    LOWER = Text("choices.role_lower")
    UPPER = Text("choices.role_upper")
    ABOVE = Text("choices.role_above")


class Hinge(NamedTuple):
    x: float
    z: float


@dataclass(frozen=True)
class Load:
    """kN. A weight from a floor or roof, or with `force` a horizontal force. `key` tells it from its fellows."""

    key: str
    name: str
    value: float
    x: float
    z: float
    force: Force | None = None


@dataclass(frozen=True, eq=False)
class Blocks:
    """One block that turns about `hinge`; or two that also turn about `middle`, with the top `held` sideways."""

    frame: Frame
    hinge: Hinge
    pieces: dict[Role, Body]
    loads: Sequence[Load] = ()
    middle: Hinge | None = None
    held: Hinge | None = None


def bent(
    frame: Frame, wall: Body, hinge: Hinge, middle: Hinge, held: Hinge, loads: Sequence[Load], above: Body | None = None
) -> Blocks:
    """`wall` reaches from the hinge to the restraint, and `above` stands on it."""
    pieces = {Role.LOWER: wall.below(middle.z), Role.UPPER: wall.above(middle.z)}
    return Blocks(frame, hinge, pieces | ({Role.ABOVE: above} if above else {}), loads, middle, held)


def spans(low: Floats, high: Floats, gap: float = TOUCH) -> list[tuple[float, float]]:
    """The stretches that intervals cover together."""
    if not len(low):
        return []
    order = np.argsort(low)
    low, reach = low[order], np.maximum.accumulate(high[order])
    breaks = np.flatnonzero(low[1:] > reach[:-1] + gap)
    return list(zip(low[np.r_[0, breaks + 1]].tolist(), reach[np.r_[breaks, -1]].tolist(), strict=True))


def extents(body: Body, axis: int) -> list[tuple[float, float]]:
    """The stretches of one axis along which the body has material."""
    along = corners(body.shape)[:, :, axis]
    return spans(along.min(axis=1), along.max(axis=1))


def datum_level(model: Model, height: float, datum: float | None = None) -> float:
    """The model's local level from which the building's `height` H is measured.

    `datum` states it in the file's coordinates. Without it, a model lower than H is taken as the top of the building,
    which gives the greatest demand, and a taller one is measured from its base.
    """
    return min(model.base, model.top - height) if datum is None else datum - float(model.origin[2])


def seismic_level(z: float, model: Model, height: float, datum: float | None = None) -> float:
    """The z of ψ = z/H for a local level of the model."""
    return min(max(z - datum_level(model, height, datum), 0.0), height)
