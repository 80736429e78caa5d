"""From a model file to named solids in metres."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from engine.guards import Floats
from engine.solids.meshes import close, union
from engine.solids.model import LeftOut, Model, Solid
from engine.text import Text
from xladdin.files import FileError
from xladdin.readers.models.obj import read_obj
from xladdin.readers.models.raw import UNITS, UNREADABLE, RawMesh, RawModel
from xladdin.readers.models.stl import read_stl
from xladdin.readers.models.worker import read_apart
from xladdin.readers.problems import about
from xladdin.readers.text import read_bytes

OPEN = Text("open_flat_tangled_itself")
SURFACE = Text("file_gives_loose_faces_disagree")
_FARTHEST = 1e9
_COARSEST_STEP = 0.001
"""m"""


@dataclass(frozen=True)
class Reading:
    """`unit` is for a file that states none. `up` is the file's vertical axis. `classes` replace IFC's walls."""

    unit: str | None = None
    up: str = "z"
    mend: bool = False
    classes: Sequence[str] = ()


@dataclass(frozen=True)
class ModelFile:
    model: Model
    name: str
    sha256: str
    scale: float
    """Metres in the file's unit."""
    warnings: Sequence[str]


def _raw(path: Path, reading: Reading) -> tuple[RawModel, str]:
    suffix = path.suffix.lower()
    if suffix not in (".3dm", ".ifc", ".obj", ".stl"):
        raise FileError(f"{path}: not a model file. Give a .3dm, .ifc, .obj or .stl file.")
    content = read_bytes(path)
    if not content:
        raise FileError(f"{path}: the file is empty. Export the model again.")
    own = {".stl": read_stl, ".obj": read_obj}.get(suffix)
    return own(content, path) if own else read_apart(path, reading.classes), hashlib.sha256(content).hexdigest()


def _scale(raw: RawModel, unit: str | None, warnings: list[str]) -> float:
    if unit is not None and unit not in UNITS:
        raise FileError(f"There is no unit '{unit}'. Use one of: {', '.join(UNITS)}.")
    if raw.scale is not None:
        if unit is not None and not np.isclose(UNITS[unit], raw.scale):
            warnings.append(f"{raw.path}: the file's own unit, {raw.scale:g} m, is used, not {unit}.")
        return raw.scale
    if unit is None:
        raise FileError(f"{raw.path}: the file states no unit. Give one with --unit: {', '.join(UNITS)}.")
    return UNITS[unit]


def _check_precision(raw: RawModel, scale: float, warnings: list[str]) -> None:
    coarsest, rounded = 0.0, True
    for mesh in raw.meshes:
        farthest = float(np.abs(mesh.vertices).max())
        step = float(np.spacing(np.float32(farthest))) * scale
        if mesh.single_precision and step > _COARSEST_STEP:
            raise FileError(
                f"{raw.path}: '{mesh.name}' lies {farthest * scale:,.0f} m from the origin, where its single-precision "
                f"coordinates are rounded to {step:.2g} m. Move the model near the origin and export it again, "
                "or use OBJ."
            )
        coarsest, rounded = (
            max(coarsest, step),
            rounded and (mesh.vertices.astype(np.float32) == mesh.vertices)[:, :2].all(),
        )
    if rounded and coarsest > _COARSEST_STEP:
        warnings.append(
            f"{raw.path}: the coordinates may have been rounded to single precision, which is {coarsest:.2g} m this "
            "far from the origin. Check the thicknesses, or move the model near the origin and export it again."
        )


def _named(solids: list[Solid]) -> list[Solid]:
    """Solids that share a name get a number after it."""
    total, seen = Counter(solid.name for solid in solids), Counter[str]()
    named = []
    for solid in solids:
        seen[solid.name] += 1
        named.append(replace(solid, name=f"{solid.name} #{seen[solid.name]}") if total[solid.name] > 1 else solid)
    return named


def _open(points: Floats) -> Text:
    """With its place, since the pieces of one mesh share a name."""
    if not len(points):
        return OPEN
    place = " – ".join("({:z.2f}; {:z.2f}; {:z.2f})".format(*end) for end in (points.min(axis=0), points.max(axis=0)))
    return Text("look_within_m", problem=OPEN, place=place)


def _solids(meshes: Sequence[RawMesh], origin: Floats, loose: bool, mend: bool) -> tuple[list[Solid], list[LeftOut]]:
    solids, left_out = [], []
    rest: list[tuple[RawMesh, Floats]] = []
    for mesh in meshes:
        closed = close(mesh.vertices, mesh.triangles)
        if mesh.surface and closed.mended and not mend:
            left_out.append(LeftOut(mesh.name, mesh.layer, SURFACE))
            continue
        shapes = closed.solids if loose or not closed.solids else [union(closed.solids)]
        solids += [Solid(mesh.name, mesh.layer, shape) for shape in shapes]
        if len(closed.open_triangles) or not closed.solids:
            rest.append((mesh, mesh.vertices[closed.open_triangles].reshape(-1, 3)))
    if loose and len(rest) > 1:
        # Some programs write each face, or each colour, of one solid as a group of its own.
        vertices = np.concatenate([points for _, points in rest])
        pooled = close(vertices, np.arange(len(vertices)).reshape(-1, 3))
        still_open = set(map(tuple, vertices[pooled.open_triangles.ravel()].tolist()))
        kept = [bool(len(points)) and still_open.isdisjoint(map(tuple, points.tolist())) for _, points in rest]
        if any(kept):
            first = rest[kept.index(True)][0]
            solids += [Solid(first.name, first.layer, shape) for shape in pooled.solids]
            rest = [entry for entry, closes in zip(rest, kept, strict=True) if not closes]
    return _named(solids), left_out + [LeftOut(mesh.name, mesh.layer, _open(points + origin)) for mesh, points in rest]


def read_model(path: Path, reading: Reading | None = None) -> ModelFile:
    reading, warnings = reading or Reading(), list[str]()
    if reading.up not in ("y", "z"):
        raise FileError(f"The vertical axis is y or z, not '{reading.up}'.")
    raw, sha256 = _raw(path, reading)
    scale = _scale(raw, reading.unit, warnings)
    usable = [bool(len(m.triangles)) and bool((np.abs(m.vertices) < _FARTHEST / scale).all()) for m in raw.meshes]
    raw.left_out += [LeftOut(m.name, m.layer, UNREADABLE) for m, ok in zip(raw.meshes, usable, strict=True) if not ok]
    raw.meshes = [mesh for mesh, ok in zip(raw.meshes, usable, strict=True) if ok]
    _check_precision(raw, scale, warnings)
    turn = scale * np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]] if reading.up == "y" else np.eye(3))
    origin = np.round(np.median([mesh.vertices[0] for mesh in raw.meshes], axis=0)) if raw.meshes else np.zeros(3)
    meshes = [replace(mesh, vertices=(mesh.vertices - origin) @ turn) for mesh in raw.meshes]
    with about(path):
        solids, left_out = _solids(meshes, origin @ turn, raw.loose, reading.mend)
    raw.check_size(objects=len(solids))
    left_out += raw.left_out
    if not solids:
        found = "".join(f" '{lost.name}': {lost.reason.en}." for lost in left_out[:20])
        raise FileError(f"{path}: holds no closed solid.{found or ' Export the walls as solids or closed meshes.'}")
    return ModelFile(Model(solids, origin @ turn, left_out), path.name, sha256, scale, warnings)
