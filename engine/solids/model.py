"""A building as named solids. Lengths are in m and z points up."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from engine.guards import Floats, InputError, require
from engine.solids.body import Body
from engine.solids.excerpts import Excerpts
from engine.solids.kernel import Manifold
from engine.solids.meshes import corners, union, volume_and_centroid
from engine.text import Text, fold


def matches(pattern: str, word: str) -> bool:
    """Without regard to case or accents; `*` stands for any text, and every other character for itself."""
    first, *rest = fold(pattern).split("*")
    # Each piece but the last is taken at its first place, so that no pattern can take long.
    middle = "".join(f"(?>.*?{re.escape(piece)})" for piece in rest[:-1])
    return bool(re.fullmatch(re.escape(first) + middle + (f".*{re.escape(rest[-1])}" if rest else ""), fold(word)))


def on_layer(pattern: str, layer: str) -> bool:
    """A layer `a::b` answers to `a::b`, to `b` and to its parent `a`."""
    steps = layer.split("::")
    return any(matches(pattern, word) for word in (*steps, *("::".join(steps[: n + 1]) for n in range(len(steps)))))


@dataclass(frozen=True, eq=False)
class Solid:
    name: str
    layer: str
    shape: Manifold
    unit_weight: float | None = None
    """kN/m³. `None` stands for the building's own."""

    @cached_property
    def volume(self) -> float:
        return float(self.shape.volume())

    @cached_property
    def excerpts(self) -> Excerpts:
        return Excerpts(self.shape)


@dataclass(frozen=True)
class LeftOut:
    """Something in the file that counts for nothing, and why."""

    name: str
    layer: str
    reason: Text


@dataclass(frozen=True, eq=False)
class Model:
    """The shapes are measured from `origin`, which keeps survey coordinates from costing digits."""

    solids: Sequence[Solid]
    origin: Floats = field(default_factory=lambda: np.zeros(3))
    left_out: Sequence[LeftOut] = ()

    @cached_property
    def whole(self) -> Manifold:
        return union([solid.shape for solid in self.solids])

    @cached_property
    def boxes(self) -> Floats:
        """The least and the greatest x, y and z of each solid."""
        return np.array([solid.shape.bounding_box() for solid in self.solids]).reshape(-1, 6)

    @cached_property
    def base(self) -> float:
        return float(self.boxes[:, 2].min())

    @cached_property
    def top(self) -> float:
        return float(self.boxes[:, 5].max())

    def local(self, points: ArrayLike) -> Floats:
        return np.asarray(points, dtype=np.float64) - self.origin

    def measure(self, shape: Manifold) -> tuple[float, Floats]:
        """Volume, and centroid in the file's coordinates."""
        volume, centroid = volume_and_centroid(corners(shape))
        return volume, centroid + self.origin

    def near(self, box: Sequence[float]) -> list[Solid]:
        """The solids whose bounding boxes meet `box`."""
        meets = (self.boxes[:, :3] <= box[3:]).all(axis=1) & (self.boxes[:, 3:] >= box[:3]).all(axis=1)
        return [self.solids[n] for n in np.flatnonzero(meets).tolist()]

    def select(self, names: Sequence[str] = (), layers: Sequence[str] = ()) -> list[Solid]:
        """The solids with one of the `names` that lie on one of the `layers`; an empty list allows any."""

        def chosen(thing: Solid | LeftOut) -> bool:
            named = not names or any(matches(pattern, thing.name) for pattern in names)
            return named and (not layers or any(on_layer(pattern, thing.layer) for pattern in layers))

        for lost in filter(chosen, self.left_out) if names or layers else ():
            require(lost.reason is EXCLUDED, "selected_solid_cannot_used", name=lost.name, reason=lost.reason)
        found = list(filter(chosen, self.solids))
        for among in (self.solids, found):
            _require_each(names, [solid.name for solid in among], [])
            _require_each(layers, [], [solid.layer for solid in among])
        return found

    def prepared(self, unit_weights: Mapping[str, float], exclude: Sequence[str] = ()) -> "Model":
        """With unit weights by layer (the last match holds), and without the layers or names in `exclude`."""
        things: list[Solid | LeftOut] = [*self.solids, *self.left_out]
        _require_each(list(unit_weights), [], [thing.layer for thing in things])
        _require_each(exclude, [thing.name for thing in things], [thing.layer for thing in things])

        def excluded(thing: Solid | LeftOut) -> bool:
            return any(matches(pattern, thing.name) or on_layer(pattern, thing.layer) for pattern in exclude)

        def weighed(solid: Solid) -> Solid:
            given = [weight for layer, weight in unit_weights.items() if on_layer(layer, solid.layer)]
            return replace(solid, unit_weight=given[-1]) if given else solid

        kept = [weighed(solid) for solid in self.solids if not excluded(solid)]
        require(bool(kept), "every_solid_excluded")
        left_out = [lost for lost in self.left_out if not excluded(lost)]
        return Model(kept, self.origin, left_out + [LeftOut(t.name, t.layer, EXCLUDED) for t in things if excluded(t)])


EXCLUDED = Text("excluded_settings")


def _require_each(patterns: Sequence[str], names: Sequence[str], layers: Sequence[str]) -> None:
    known = list(dict.fromkeys(word for word in (*layers, *names) if word))
    listing = ", ".join(known[:12]) + (", …" if len(known) > 12 else "")
    for pattern in patterns:
        if any(matches(pattern, name) for name in names) or any(on_layer(pattern, layer) for layer in set(layers)):
            continue
        require(bool(known), "matches_no_solid", pattern=pattern)
        raise InputError(Text("matches_none_of_the_solids", pattern=pattern, listing=listing))


def body_of(solids: Sequence[Solid], unit_weight: float) -> Body:
    """The solids as one body. Where they overlap, the heavier material counts; `unit_weight` is the building's."""
    materials = sorted({s.unit_weight for s in solids}, key=lambda w: (-(unit_weight if w is None else w), w is None))
    parts: dict[float | None, Manifold] = {}
    for material in materials:
        shape = union([solid.shape for solid in solids if solid.unit_weight == material])
        parts[material] = shape - union(list(parts.values())) if parts else shape
    return Body(parts)
