"""The rigid-body solver: from joints to degrees of freedom, the displacement plan and its poles (Kuhar 2024, §2).

Every joint is a set of conditions "two blocks move alike at this point, in this direction". The motions that meet them
all are the null space of one small matrix.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.guards import Floats, InputError, finite, require
from engine.kinematics.chain import GROUND, UP, Joint, JointKind
from engine.text import Text

ROUND_OFF = 1e-9
MOST_BLOCKS = 30

_DIRECTIONS = {JointKind.ROLLER: (1.0, 0.0, 0.0), JointKind.SLIDER: UP}
_ALONG_WALL = (0.0, 1.0, 0.0)
_REMOVED = {JointKind.HINGE: (2, 5), JointKind.ROLLER: (1, 1), JointKind.SLIDER: (2, 5), JointKind.FIXED: (3, 6)}
"""Degrees of freedom that a joint takes away in the plane and in space."""


def cross(a: Floats, b: Floats) -> Floats:
    """As `np.cross`, which takes several times as long on a few vectors."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def with_ground(vector: Floats) -> Floats:
    """Six numbers for each block as rows of twists, under a row of zeros for the ground."""
    return np.vstack([np.zeros(6), vector.reshape(-1, 6)])


def _across(axis: Floats) -> tuple[Floats, Floats]:
    first = cross(axis, np.eye(3)[np.argmin(np.abs(axis))])
    first /= np.linalg.norm(first)
    return first, cross(axis, first)


def _conditions(kind: JointKind, at: Floats, axis: Floats) -> list[tuple[Floats, Floats]]:
    if kind is JointKind.ROLLER:
        return [(at, axis)]
    u, v = _across(axis)
    on_axis, along, turning = [(at, u), (at, v), (at + axis, u), (at + axis, v)], (at, axis), (at + u, v)
    return on_axis + {JointKind.HINGE: [along], JointKind.SLIDER: [turning], JointKind.FIXED: [along, turning]}[kind]


def _directions(joints: Sequence[Joint]) -> Floats:
    given = finite("direction", [j.direction or _DIRECTIONS.get(j.kind, _ALONG_WALL) for j in joints])
    lengths = np.linalg.norm(given, axis=1)
    require(lengths > 0, "joint_direction_must_not")
    return np.asarray(given / lengths[:, None])


def _plane_normal(joints: Sequence[Joint], directions: Floats) -> Floats | None:
    """The normal of the plane in which all joints work, if there is one."""
    hinges = np.array([joint.kind is JointKind.HINGE for joint in joints])
    guides = np.array([joint.kind in _DIRECTIONS for joint in joints])
    normal = directions[hinges][0] if hinges.any() else np.array(_ALONG_WALL)
    off = np.concatenate([cross(directions[hinges], normal).ravel(), directions[guides] @ normal])
    return normal if (np.abs(off) < ROUND_OFF).all() else None


def counted_freedom(of_one_block: float, blocks: float, inner: float, outer: float) -> float:
    """Kuhar (2024) (8): the blocks' degrees of freedom, less those that joints between them and to the ground take."""
    return of_one_block * blocks - inner - outer


@dataclass(frozen=True)
class Freedom:
    """`counted` is S = 3T − U − L, Kuhar (8), or 6T − U − L in space. `found` also sees joints that repeat others."""

    planar: bool
    blocks: int
    inner: int
    outer: int
    found: int

    @property
    def of_one_block(self) -> int:
        return 3 if self.planar else 6

    @property
    def counted(self) -> int:
        return int(counted_freedom(self.of_one_block, self.blocks, self.inner, self.outer))


@dataclass(frozen=True)
class Pole:
    """The axis about which `block` turns against `other`, by its point nearest the first joint; none if it slides."""

    block: int
    other: int
    rotation: float
    at: Floats | None


@dataclass(frozen=True)
class Motion:
    """A displacement plan. Each row of `twists` is a block's translation at `origin` and its rotation; row 0 is 0."""

    twists: Floats
    origin: Floats

    def scaled(self, factor: float) -> "Motion":
        return Motion(self.twists * factor, self.origin)

    def at(self, blocks: ArrayLike, points: ArrayLike) -> Floats:
        """Virtual displacements of points on blocks, a row for each."""
        numbers = np.asarray(blocks, dtype=np.intp)
        require((numbers >= 1) & (numbers < len(self.twists)), "no_joint_holds_block", count=len(self.twists) - 1)
        twists, local = self.twists[numbers], finite("x, y, z", points).reshape(-1, 3) - self.origin
        return twists[:, :3] + cross(twists[:, 3:], local)

    def poles(self) -> list[Pole]:
        """The absolute poles, then the relative ones."""
        found = []
        for other, block in combinations(range(len(self.twists)), 2):
            shift, spin = np.split(self.twists[block] - self.twists[other], 2)
            size = float(np.linalg.norm(spin))
            if size > ROUND_OFF:
                sense = np.sign(spin @ self._first_spin()) or 1.0
                found.append(Pole(block, other, float(sense * size), self.origin + cross(spin, shift) / size**2))
            else:
                found.append(Pole(block, other, 0.0, None))
        return found

    def _first_spin(self) -> Floats:
        return np.asarray(self.twists[np.argmax(np.linalg.norm(self.twists[:, 3:], axis=1) > ROUND_OFF), 3:])


class Linkage:
    """The conditions that joints impose. Lengths are measured from the first joint, so survey coordinates work."""

    def __init__(self, joints: Sequence[Joint]) -> None:
        require(len(joints) > 0, "chain_has_no_joints")
        require(
            [1 <= j.block <= MOST_BLOCKS and 0 <= j.other <= MOST_BLOCKS and j.block != j.other for j in joints],
            "joint_holds_block_another_block",
            most_blocks=MOST_BLOCKS,
        )
        places, directions = finite("x, y, z", [joint.at for joint in joints]), _directions(joints)
        self.joints, self.origin = joints, places[0]
        self.blocks = max(max(joint.block, joint.other) for joint in joints)
        rows = [
            (joint.block, joint.other, *condition)
            for joint, at, direction in zip(joints, places - self.origin, directions, strict=True)
            for condition in _conditions(joint.kind, at, direction)
        ]
        normal = _plane_normal(joints, directions)
        self.planar = normal is not None
        if normal is not None:
            corners = (np.zeros(3), *_across(normal))
            rows += [(block, GROUND, at, normal) for block in range(1, self.blocks + 1) for at in corners]
        block, other, points, normals = map(np.array, zip(*rows, strict=True))
        self.block: NDArray[np.intp] = block
        self.other: NDArray[np.intp] = other
        self.points: Floats = points
        self.normals: Floats = normals

    def matrix(self, points: Floats, normals: Floats) -> Floats:
        """A row for each condition and six columns for each block, with the conditions where they now stand."""
        rows, terms = np.arange(len(points)), np.hstack([normals, cross(points, normals)])
        matrix = np.zeros((len(points), self.blocks + 1, 6))
        matrix[rows, self.block] = terms
        matrix[rows, self.other] = -terms
        return matrix[:, 1:].reshape(len(points), -1)

    def _free_motions(self) -> Floats:
        _, values, vectors = np.linalg.svd(self.matrix(self.points, self.normals))
        return np.asarray(vectors[int((values > ROUND_OFF * values[0]).sum()) :])

    def freedom(self) -> Freedom:
        removed = [(joint.other == GROUND, _REMOVED[joint.kind][not self.planar]) for joint in self.joints]
        inner, outer = (sum(count for grounded, count in removed if grounded is side) for side in (False, True))
        return Freedom(self.planar, self.blocks, inner, outer, len(self._free_motions()))

    def motion(self) -> Motion:
        """The one motion that is left, in either sense, for a unit rotation of the first block that turns."""
        free = self._free_motions()
        if len(free) == 0:
            raise InputError(Text("chain_locked"))
        if len(free) > 1:
            raise InputError(Text("chain_has_too_many_freedoms", count=len(free)))
        twists = with_ground(free[0])
        spins = np.linalg.norm(twists[:, 3:], axis=1)
        turning = spins[spins > ROUND_OFF]
        return Motion(twists / (turning[0] if len(turning) else np.linalg.norm(twists, axis=1).max()), self.origin)
