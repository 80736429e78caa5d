"""Wavefront OBJ. `o` names a solid and `g` its layer; without `o`, each group is a solid. It has no unit."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from engine.guards import Floats
from engine.solids.meshes import Indices, face_triangles
from engine.solids.model import LeftOut
from engine.text import Text
from xladdin.readers.models.raw import RawMesh, RawModel, damaged
from xladdin.readers.text import decode

_FREE_FORM = Text("nurbs_surface")
_MOST_CORNERS = 10_000


def _statements(text: str) -> Iterator[tuple[int, str, str]]:
    """Line number, keyword and the rest. A backslash continues a line."""
    begun: list[str] = []
    for number, line in enumerate(text.split("\n"), start=1):
        line = line.strip()
        if line.endswith("\\") and not line.startswith("#"):
            begun.append(line[:-1])
        elif words := " ".join([*begun, line]).split(None, 1):
            begun = []
            yield number, words[0].lower(), words[1] if len(words) > 1 else ""


def _vertex(rest: str) -> tuple[float, float, float]:
    x, y, z = (float(word.replace(",", ".")) for word in rest.partition("#")[0].split()[:3])
    return x, y, z


def _face(rest: str, vertices: int) -> list[int]:
    numbers = [int(word.partition("/")[0]) for word in rest.partition("#")[0].split()]
    if not 3 <= len(numbers) <= _MOST_CORNERS or not all(-vertices <= n < 2**31 and n for n in numbers):
        raise ValueError(rest)
    return [n - 1 if n > 0 else vertices + n for n in numbers]


def _triangles(vertices: Floats, faces: list[list[int]]) -> Indices:
    """In the order of the file, which tells touching solids apart."""
    found: list[list[int]] = []
    for face in faces:
        found += [face] if len(face) == 3 else np.array(face)[face_triangles([vertices[face]])].tolist()
    return np.array(found, dtype=np.int64).reshape(-1, 3)


def read_obj(content: bytes, path: Path) -> RawModel:
    model, points, count = RawModel(path, loose=True), [], 0
    model.check_size(max(content.count(b"\nf "), content.count(b"\nv ") // 3))
    faces: dict[tuple[str, str], list[list[int]]] = {}
    names, surfaces = {"o": "", "g": "", "usemtl": ""}, set()
    for number, keyword, rest in _statements(decode(content, path)):
        key = (names["o"] or names["g"] or path.stem, names["g"] or names["usemtl"])
        try:
            if keyword == "v":
                points.append(_vertex(rest))
            elif keyword == "f":
                faces.setdefault(key, []).append(_face(rest, len(points)))
                count += len(faces[key][-1]) - 2
        except ValueError:
            raise damaged(path, f"line {number} is not a valid {'vertex' if keyword == 'v' else 'face'}") from None
        if keyword in names:
            names[keyword] = rest
        elif keyword == "surf":
            surfaces.add(key)
        model.check_size(max(count, len(points) // 3), len(faces))
    vertices = np.array(points, dtype=np.float64).reshape(-1, 3)
    if not (np.abs(vertices) < 1e15).all():
        raise damaged(path, "a coordinate is not a usable number")
    for (name, layer), listed in faces.items():
        if max(map(max, listed)) >= len(vertices):
            raise damaged(path, f"a face of '{name}' uses a vertex that is missing")
        used, local = np.unique(_triangles(vertices, listed), return_inverse=True)
        model.add(RawMesh(name, layer, vertices[used], local.reshape(-1, 3)))
    for name, layer in sorted(surfaces):
        model.add(LeftOut(name, layer, _FREE_FORM))
    return model
