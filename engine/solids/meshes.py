"""From triangles as programs write them to closed solids."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from engine.guards import Floats, require
from engine.solids.kernel import Manifold, ManifoldError, Mesh64, OpType, triangulate

Indices: TypeAlias = NDArray[np.int64]

MOST_SHELLS = 20_000
_WELD = 1e-6
"""Vertices closer than this share of the mesh's size are one."""


@dataclass(frozen=True)
class Closed:
    """The solids that a mesh encloses, and the triangles that enclose nothing."""

    solids: list[Manifold]
    open_triangles: Indices
    mended: bool
    """Some faces pointed inward and others outward."""


def union(solids: Sequence[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(solids), OpType.Add)


def corners(solid: Manifold) -> Floats:
    """The triangles, as an array of triangle × corner × coordinate."""
    mesh = solid.to_mesh64()
    return np.asarray(mesh.vert_properties, dtype=np.float64)[:, :3][np.asarray(mesh.tri_verts, dtype=np.int64)]


def area_vectors(triangles: Floats) -> Floats:
    """Each triangle's outward normal, as long as its area."""
    return np.asarray(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2)


def volume_and_centroid(triangles: Floats) -> tuple[float, Floats]:
    """Of a closed surface, from the tetrahedra between its triangles and one of its own corners."""
    if not len(triangles):
        return 0.0, np.zeros(3)
    apex = triangles[0, 0]
    near = triangles - apex
    volumes = np.linalg.det(near) / 6
    volume = float(volumes.sum())
    return volume, (apex + volumes @ near.sum(axis=1) / (4 * volume) if volume else apex)


def face_triangles(loops: Sequence[Floats]) -> Indices:
    """Triangles over a plane face, indexing its loops laid end to end. The first loop is the outer one."""
    start = loops[0][0]
    normals = [np.cross(loop - start, np.roll(loop, -1, axis=0) - start).sum(axis=0) for loop in loops]
    axis = int(np.argmax(np.abs(normals[0])))
    plane = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normals[0][axis] > 0 else -1]
    firsts = np.cumsum([0, *map(len, loops)])
    rings = [np.arange(firsts[n], firsts[n + 1]) for n in range(len(loops))]
    rings[1:] = [ring[::-1] if n @ normals[0] > 0 else ring for ring, n in zip(rings[1:], normals[1:], strict=True)]
    flat = (np.concatenate(loops) - start)[:, plane]
    found = triangulate([np.ascontiguousarray(flat[ring]) for ring in rings], allow_convex=False)
    return np.concatenate(rings)[np.asarray(found, dtype=np.int64).reshape(-1, 3)]


def by_label(labels: Indices) -> list[Indices]:
    """The positions that share each label, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def _groups(count: int, first: Indices, second: Indices) -> Indices:
    """A label for each of `count` things, shared by those that the pairs link."""
    links = coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.int64)


def _welded(vertices: Floats, triangles: Indices) -> Indices:
    distinct, first, number = np.unique(vertices, axis=0, return_index=True, return_inverse=True)
    exact = first[number.ravel()][triangles]
    if _balance(exact)[-1] == 0:
        return exact
    # Each vertex links to a few neighbours only, so that a cloud of near points cannot take quadratic time.
    _, near = KDTree(distinct).query(distinct, 4, distance_upper_bound=_WELD * float(np.ptp(distinct, axis=0).max()))
    own, rank = np.nonzero(np.asarray(near) < len(distinct))
    group = _groups(len(distinct), own, np.asarray(near)[own, rank])
    return first[np.unique(group, return_index=True)[1][group][number.ravel()]][triangles]


def _balance(triangles: Indices) -> NDArray[np.uint64]:
    """A running checksum of the edges. It is zero wherever each edge so far has been run equally in both directions."""

    def scrambled(a: Indices, b: Indices) -> NDArray[np.uint64]:
        word = (a.astype(np.uint64) << np.uint64(32)) + b.astype(np.uint64)
        for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB, 0x9E3779B97F4A7C15):
            word = (word ^ (word >> np.uint64(29))) * np.uint64(factor)
        return np.asarray(word, dtype=np.uint64)

    following = np.roll(triangles, -1, axis=1)
    each = (scrambled(triangles, following) - scrambled(following, triangles)).sum(axis=1)
    return np.asarray(np.cumsum(each), dtype=np.uint64)


def _edges(triangles: Indices) -> tuple[Indices, NDArray[np.bool_]]:
    """For each side of each triangle: the number of its edge, and whether it runs toward the higher vertex."""
    a, b = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    return np.unique((np.minimum(a, b) << 32) + np.maximum(a, b), return_inverse=True)[1], a < b


def _runs(triangles: Indices) -> Indices:
    """A label for each stretch of the list that closes, and one for all that is left over."""
    balance = _balance(triangles)
    if balance[-1] == 0:
        return np.concatenate([[0], np.cumsum(balance == 0)[:-1]])
    # After an open shell the checksum never returns to zero, but each closed one brings it back to where it was.
    run, waiting, sums = np.zeros(len(triangles), dtype=np.int64), list[int](), {0: 0}
    for number, checksum in enumerate(balance.tolist()):
        waiting.append(number)
        start = sums.setdefault(checksum, len(waiting))
        run[waiting[start:]] = number
        del waiting[start:]
        while len(sums) > start + 1:
            sums.popitem()
    return run


def _shells(triangles: Indices) -> list[Indices]:
    """Solids that touch share edges, but files list them one after another: so split wherever the list closes."""
    run = _runs(triangles)
    edge = _edges(triangles)[0]
    edge = np.unique(np.repeat(run, 3) * (edge.max() + 1) + edge, return_inverse=True)[1]
    count = len(triangles)
    label = _groups(count + int(edge.max()) + 1, np.repeat(np.arange(count), 3), count + edge)[:count]
    require(label.max() < MOST_SHELLS, "mesh_has_too_many_pieces", most_shells=MOST_SHELLS)
    return [triangles[shell] for shell in by_label(label)]


def _oriented(triangles: Indices) -> Indices | None:
    """The shell with all its faces turned the same way, if each edge has two faces and it has two sides."""
    edge, rising = _edges(triangles)
    if (np.bincount(edge) != 2).any():
        return None
    count, (one, other) = len(triangles), np.argsort(edge, kind="stable").reshape(-1, 2).T
    clash = (rising[one] == rising[other]) * count
    # Nodes: every face as it is, then every face turned over.
    side = _groups(
        2 * count,
        np.concatenate([one // 3, one // 3 + count]),
        np.concatenate([other // 3 + clash, other // 3 + count - clash]),
    )
    return (
        None if side[0] == side[count] else np.where((side[:count] == side[0])[:, None], triangles, triangles[:, ::-1])
    )


def _tangled(vertices: Floats, triangles: Indices) -> bool:
    """Whether some place beside an edge lies within the shell twice, as when overlapping solids are mixed up."""
    edge, rising = _edges(triangles)
    crowded = np.flatnonzero(np.bincount(edge)[edge] > 2)
    if not len(crowded):
        return False
    a, b, c = (vertices[np.roll(triangles, -n, axis=1).ravel()[crowded]] for n in range(3))
    sense = np.where(rising[crowded], 1, -1)
    axis = (b - a) * sense[:, None]
    axis /= np.linalg.norm(axis, axis=1, keepdims=True).clip(1e-300)
    across = np.cross(axis, [0.31, 0.57, 0.76])
    angle = np.arctan2(((c - a) * np.cross(axis, across)).sum(axis=1), ((c - a) * across).sum(axis=1))
    order = np.lexsort((angle, edge[crowded]))
    # Going round an edge, each face leads into the solid or out of it.
    depth, edge, angle = np.cumsum(sense[order]), edge[crowded][order], angle[order]
    room = np.r_[(np.diff(angle) > 1e-4) | (np.diff(edge) != 0), True]
    depth, starts = depth[room], np.flatnonzero(np.diff(edge[room], prepend=-1))
    return bool((np.maximum.reduceat(depth, starts) - np.minimum.reduceat(depth, starts) > 1).any())


def _solid(vertices: Floats, triangles: Indices) -> tuple[Manifold, bool] | None:
    """The solid within a closed shell, and whether the shell faced inward."""
    volume = volume_and_centroid(vertices[triangles])[0]
    used, local = np.unique(triangles[:, ::-1] if volume < 0 else triangles, return_inverse=True)
    if abs(volume) <= 1e-12 * float(np.ptp(vertices[used], axis=0).max()) ** 3 or _tangled(vertices, triangles):
        return None
    try:
        return Manifold(Mesh64(vertices[used], np.ascontiguousarray(local.reshape(-1, 3), np.uint64))), volume < 0
    except ManifoldError:
        return None


def _with_cavities(shells: list[tuple[Manifold, bool]]) -> list[Manifold]:
    """A shell that faces inward is a cavity of the smallest solid around it, or else a solid inside out."""
    solids = [solid for solid, inward in shells if not inward]
    boxes = np.array([solid.bounding_box() for solid in solids]).reshape(-1, 6)
    for shell in (solid for solid, inward in shells if inward):
        box = np.array(shell.bounding_box())
        near = np.flatnonzero((boxes[:, :3] < box[:3]).all(axis=1) & (boxes[:, 3:] > box[3:]).all(axis=1))
        around = [int(n) for n in near if (shell - solids[n]).volume() < 1e-9 * shell.volume()]
        if around:
            solids[min(around, key=lambda n: solids[n].volume())] -= shell
        else:
            solids.append(shell)
    return solids


def close(vertices: Floats, triangles: Indices) -> Closed:
    """Join the vertices that coincide, and make a solid of each closed shell. Keep the coordinates small."""
    if len(triangles) and _balance(triangles)[-1] != 0:
        triangles = _welded(vertices, triangles)
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    shells, left, mended = [], [np.empty((0, 3), np.int64)], False
    for shell in _shells(triangles) if len(triangles) else []:
        turned = shell if _balance(shell)[-1] == 0 else _oriented(shell)
        found = None if turned is None else _solid(vertices, turned)
        if found is None:
            left.append(shell)
        else:
            shells.append((found[0], found[1] and turned is shell))
            mended |= turned is not shell
    return Closed(_with_cavities(shells), np.concatenate(left), mended)
