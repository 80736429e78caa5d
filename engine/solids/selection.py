"""A mechanism that the engineer picks out: solids, cutting planes, hinge lines and loads, in the file's coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.spatial import ConvexHull

from engine.guards import Floats, require
from engine.kinematics.virtual_work import Force
from engine.solids.blocks import TOUCH, Blocks, Hinge, Load, Role, bent
from engine.solids.body import Body, Frame
from engine.solids.meshes import area_vectors, corners
from engine.solids.model import Model, body_of

Point: TypeAlias = Sequence[float]
Line: TypeAlias = Sequence[Point]

_FARTHEST_LOAD = 0.5
"""m from the block's bounding box."""


@dataclass(frozen=True)
class Plane:
    """The side that `normal` points to is kept."""

    point: Point
    normal: Point


@dataclass(frozen=True)
class LineLoad:
    """kN/m: `load` rests on the block, and `thrust` pushes it outward."""

    name: str
    line: Line
    load: float = 0.0
    thrust: float = 0.0


@dataclass(frozen=True)
class Tie:
    name: str
    level: float
    force: float


@dataclass(frozen=True)
class Selection:
    """The block falls `towards` a direction in plan, about `hinge`, or about the outer edge of its bed at `level`.

    With `held_at` it bends instead, about `middle_hinge` or the inner edge of the bed at `middle_level`.
    """

    towards: Point
    solids: Sequence[str] = ()
    layers: Sequence[str] = ()
    cuts: Sequence[Plane] = ()
    level: float | None = None
    hinge: Line | None = None
    middle_level: float | None = None
    middle_hinge: Line | None = None
    held_at: float | None = None
    loads: Sequence[LineLoad] = ()
    ties: Sequence[Tie] = ()


def _along_an_edge(frame: Frame, body: Body, z: float) -> Frame:
    """Square to the edge of the bed that faces most nearly that way: about a corner, a wall seems far too stable."""
    bed = _underside(body, z, "level")[:, :, :2].reshape(-1, 2)
    normals = ConvexHull(bed).equations[:, :2]
    normal = normals[np.argmax(normals @ frame.outward[:2])]
    return frame if np.linalg.norm(normal - frame.outward[:2]) < 1e-12 else Frame.facing(normal)


def _frame(model: Model, selection: Selection, body: Body) -> Frame:
    frame = Frame.facing(selection.towards)
    if selection.hinge is None:
        return frame if selection.level is None else _along_an_edge(frame, body, selection.level - model.origin[2])
    x, y, _ = np.diff(model.local(selection.hinge), axis=0)[0]
    square = Frame.facing((y, -x)) if x or y else None
    facing = float(square.outward @ frame.outward) if square else 0.0
    require(abs(facing) > 0.5, "hinge_must_line_runs_across")
    return Frame.facing((y * facing, -x * facing))


def _underside(body: Body, z: float, name: str) -> Floats:
    """The triangles on which the masonry above `z` stands."""
    triangles = corners(body.above(z).shape)
    flat = (np.abs(triangles[:, :, 2] - z) < TOUCH).all(axis=1) & (area_vectors(triangles)[:, 2] < -1e-6)
    require(flat.any(), "does_not_pass_through_selected", name=name)
    return np.asarray(triangles[flat])


def _bed(body: Body, z: float, name: str) -> tuple[float, float]:
    """The outer and inner x of the underside."""
    x = _underside(body, z, name)[:, :, 0]
    return float(x.min()), float(x.max())


def _contact(body: Body, z: float, name: str) -> tuple[float, float]:
    """The bed at `z`, less what overhangs the selected masonry below it."""
    outer, inner = _bed(body, z, name)
    under = body.shape.slice(z - TOUCH)
    if under.area() > 1e-4:
        low, _, high, _ = under.bounds()
        return low if low > outer + TOUCH else outer, high if high < inner - TOUCH else inner
    return outer, inner


def _hinge(body: Body, line: Floats | None, level: float | None, side: int, names: tuple[str, str]) -> Hinge:
    require((line is None) != (level is None), "give_one_of_two", first=names[0], second=names[1])
    if line is None:
        assert level is not None
        return Hinge(_contact(body, level, names[1])[side], level)
    require(np.ptp(line[:, [0, 2]], axis=0) < TOUCH, "hinges_must_be_level", first=names[0])
    x, _, z = line.mean(axis=0).tolist()
    triangles = corners(body.above(z).shape)
    near = triangles[triangles[:, :, 2] < z + TOUCH][:, 0]
    require(
        len(near) > 0 and near.min() - TOUCH <= x <= near.max() + TOUCH,
        "lies_off_selected_masonry",
        first=names[0],
        second=names[1],
    )
    return Hinge(x, z)


def _loads(model: Model, selection: Selection, frame: Frame, block: Body) -> list[Load]:
    bounds, loads = np.reshape(block.shape.bounding_box(), (2, 3)), []

    def require_on_block(name: str, points: Floats, axes: list[int]) -> None:
        near = (points >= bounds[0, axes] - _FARTHEST_LOAD) & (points <= bounds[1, axes] + _FARTHEST_LOAD)
        require(bool(near.all()) and points[:, -1].min() >= bounds[0, 2] - TOUCH, "lies_off_block", name=name)

    for number, given in enumerate(selection.loads, start=1):
        line = model.local(given.line) @ frame.axes.T
        require_on_block(given.name, line, [0, 1, 2])
        length, (x, _, z) = float(np.linalg.norm(line[1] - line[0])), line.mean(axis=0).tolist()
        require(length > 0, "line_has_no_length", name=given.name)
        if given.load:
            loads.append(Load(f"load{number}", given.name, given.load * length, x, z))
        if given.thrust:
            loads.append(Load(f"thrust{number}", given.name, given.thrust * length, x, z, Force.THRUST))
    for number, tie in enumerate(selection.ties, start=1):
        z = tie.level - float(model.origin[2])
        require_on_block(tie.name, np.array([[z]]), [2])
        loads.append(Load(f"tie{number}", tie.name, tie.force, float(bounds[0, 0]), z, Force.TIE))
    return loads


def cut_out(model: Model, selection: Selection, unit_weight: float) -> Blocks:
    """The selected solids, cut by the planes and at the hinges."""
    body = body_of(model.select(selection.solids, selection.layers), unit_weight)
    for plane in selection.cuts:
        body = body.cut(model.local(plane.point), plane.normal)
    require(body.volume > 0, "cuts_leave_nothing")
    frame = _frame(model, selection, body)
    body = body.map(frame.enter)

    def line(given: Line | None) -> Floats | None:
        return None if given is None else model.local(given) @ frame.axes.T

    def level(given: float | None) -> float | None:
        return None if given is None else given - float(model.origin[2])

    hinge = _hinge(body, line(selection.hinge), level(selection.level), 0, ("hinge", "level"))
    block = body.above(hinge.z)
    loads, top = _loads(model, selection, frame, block), level(selection.held_at)
    if top is None:
        require(selection.middle_hinge is None and selection.middle_level is None, "wall_bends_needs_held_level")
        return Blocks(frame, hinge, {Role.BLOCK: block}, loads)
    middle = _hinge(
        block, line(selection.middle_hinge), level(selection.middle_level), 1, ("middle_hinge", "middle_level")
    )
    require(
        hinge.z + TOUCH < middle.z < top - TOUCH and top < block.shape.bounding_box()[5] + TOUCH,
        "middle_hinge_must_lie_between",
    )
    outer, inner = _bed(block, top - 2 * TOUCH, "held_at")
    return bent(frame, block.below(top), hinge, middle, Hinge((outer + inner) / 2, top), loads, block.above(top))
