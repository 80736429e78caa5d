"""IFC, through IfcOpenShell: walls, chimneys and columns, less their openings."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from engine.solids.model import LeftOut
from engine.text import Text
from xladdin.files import FileError
from xladdin.readers.models.raw import UNREADABLE, RawMesh, RawModel, damaged

MASONRY = ("IfcWall", "IfcChimney", "IfcColumn")
OTHER_CLASS = Text("ifc_class_not_read_masonry")
_NO_BODY = ("IfcFeatureElement", "IfcVirtualElement")


def _library(path: Path) -> Any:
    try:
        import ifcopenshell.geom
        import ifcopenshell.util.element
        import ifcopenshell.util.unit
    except ImportError:
        raise FileError(
            f'{path}: reading IFC needs the optional extra. In your clone of Kinewall, run: pip install ".[ifc]"'
        ) from None
    return ifcopenshell


def _bodies(element: Any) -> list[Any]:
    """The element, or the parts that it is built up from."""
    parts = [part for link in element.IsDecomposedBy for part in link.RelatedObjects]
    shapes = element.Representation.Representations if element.Representation else ()
    return parts if parts and not any(shape.RepresentationIdentifier == "Body" for shape in shapes) else [element]


def _mesh(library: Any, file: Any, settings: Any, element: Any) -> RawMesh | LeftOut:
    name, layer = str(element.Name or f"{element.is_a()} {element.GlobalId}"), element.is_a()
    try:
        layer = next((str(found.Name) for found in library.util.element.get_layers(file, element)), layer)
        # IfcOpenShell passes over an opening that it cannot build, and would leave the wall too heavy.
        for link in element.HasOpenings:
            library.geom.create_shape(settings, link.RelatedOpeningElement)
        shape = library.geom.create_shape(settings, element)
        vertices = np.array(shape.geometry.verts, dtype=np.float64).reshape(-1, 3)
        triangles = np.array(shape.geometry.faces, dtype=np.int64).reshape(-1, 3)
        surface = any(r.RepresentationType == "SurfaceModel" for r in element.Representation.Representations)
    except (RuntimeError, AttributeError, TypeError, ValueError):
        return LeftOut(name, layer, UNREADABLE)
    return RawMesh(name, layer, vertices, triangles, surface)


def read_ifc(path: Path, classes: Sequence[str]) -> RawModel:
    library = _library(path)
    with path.open("rb") as stream:
        stream.seek(max(path.stat().st_size - 4096, 0))
        if b"END-ISO-10303-21" not in stream.read():
            raise damaged(path, "it is not IFC, or it is cut short")
    file = library.open(str(path))
    has_unit = library.util.unit.get_project_unit(file, "LENGTHUNIT") is not None
    model = RawModel(path, float(library.util.unit.calculate_unit_scale(file)) if has_unit else None)
    settings = library.geom.settings()
    settings.set("use-world-coords", True)
    # Left to itself, IfcOpenShell gives metres for some files and the file's own unit for others.
    settings.set("convert-back-units", True)
    elements = [element for element in file.by_type("IfcElement") if not any(map(element.is_a, _NO_BODY))]
    masonry = {b.id(): b for e in elements if any(map(e.is_a, classes or MASONRY)) for b in _bodies(e)}
    model.check_size(objects=len(masonry))
    for element in masonry.values():
        model.add(_mesh(library, file, settings, element))
    others = Counter(e.is_a() for e in elements if e.id() not in masonry and e.Representation)
    for kind, count in sorted(others.items()):
        model.add(LeftOut(f"{count} × {kind}", kind, OTHER_CLASS))
    return model
