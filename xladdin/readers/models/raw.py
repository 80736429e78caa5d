"""What each format's reader hands over: triangles in the file's own unit."""

from dataclasses import dataclass, field
from pathlib import Path

from engine.guards import Floats
from engine.solids.meshes import Indices
from engine.solids.model import LeftOut
from engine.text import Text
from xladdin.files import FileError

MOST_TRIANGLES = 1_000_000
MOST_OBJECTS = 20_000

UNITS = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
"""Metres in each."""

UNREADABLE = Text("geometry_cannot_read")


@dataclass(frozen=True)
class RawMesh:
    name: str
    layer: str
    vertices: Floats
    triangles: Indices
    surface: bool = False
    """The file itself calls it a set of faces, not a solid."""
    single_precision: bool = False


@dataclass
class RawModel:
    path: Path
    scale: float | None = None
    """Metres in the file's unit, if it states one."""
    loose: bool = False
    """The format has no solids, only groups of faces."""
    meshes: list[RawMesh] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    triangles: int = 0

    def check_size(self, triangles: int = 0, objects: int = 0) -> None:
        for count, limit, what in ((triangles, MOST_TRIANGLES, "triangles"), (objects, MOST_OBJECTS, "objects")):
            if count > limit:
                raise FileError(
                    f"{self.path}: has more than the limit of {limit:,} {what}. Export only the masonry, "
                    "with a coarser mesh."
                )

    def add(self, thing: RawMesh | LeftOut) -> None:
        if isinstance(thing, RawMesh):
            self.meshes.append(thing)
            self.triangles += len(thing.triangles)
        else:
            self.left_out.append(thing)
        self.check_size(self.triangles, len(self.meshes) + len(self.left_out))


def damaged(path: Path, detail: str) -> FileError:
    return FileError(f"{path}: the model is damaged ({detail}). Export it again from the modelling program.")
