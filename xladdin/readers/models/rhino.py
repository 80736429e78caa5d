"""Rhino .3dm: Breps, extrusions, meshes and block instances. Curves, points and annotations are not solids."""

from pathlib import Path
from typing import Any

import numpy as np
import rhino3dm

from engine.guards import Floats
from engine.solids.model import LeftOut
from engine.text import Text
from xladdin.readers.models.breps import Triangles, brep_triangles, mesh_triangles
from xladdin.readers.models.raw import UNREADABLE, RawMesh, RawModel, damaged

_NO_MESH = Text("no_saved_mesh")
_OTHER_KIND = Text("surface_subd")
_NO_BLOCK = Text("block_linked_empty_nested_itself")
_DEFAULT_LAYERS = ("", "0", "Default")
_DEEPEST_BLOCK = 32
_MOST_VISITS = 1_000_000


class _Reader:
    def __init__(self, file: Any, model: RawModel) -> None:
        self.file, self.model = file, model
        self.layers = {layer.Index: layer.FullPath or layer.Name for layer in file.Layers}
        self.objects = {thing.Attributes.Id: thing for thing in file.Objects}
        self.shapes: dict[object, Triangles | Text] = {}
        self.visits = 0

    def place(self, thing: Any, prefix: str, transform: Floats, blocks: tuple[object, ...], host: str = "") -> None:
        """`host` is the layer of the block instance that holds it."""
        geometry, attributes = thing.Geometry, thing.Attributes
        layer = self.layers.get(attributes.LayerIndex, "")
        layer = host if host and layer in _DEFAULT_LAYERS else layer
        self.visits += 1
        if self.visits > _MOST_VISITS:
            self.model.check_size(objects=self.visits)
        if isinstance(geometry, rhino3dm.InstanceReference):
            self._instance(geometry, prefix, attributes.Name, layer, transform, blocks)
        elif geometry is None or isinstance(geometry, rhino3dm.Brep | rhino3dm.Surface | rhino3dm.Mesh | rhino3dm.SubD):
            name = prefix + (attributes.Name or f"{type(geometry).__name__} {str(attributes.Id)[:8]}")
            if attributes.Id not in self.shapes:
                self.shapes[attributes.Id] = _triangles(geometry)
            shape = self.shapes[attributes.Id]
            if isinstance(shape, Text):
                self.model.add(LeftOut(name, layer, shape))
                return
            vertices = shape[0] @ transform[:3, :3].T + transform[:3, 3]
            triangles = shape[1][:, ::-1] if np.linalg.det(transform) < 0 else shape[1]
            coarse = isinstance(geometry, rhino3dm.Mesh) and not geometry.Vertices.UseDoublePrecisionVertices
            self.model.add(RawMesh(name, layer, vertices, triangles, single_precision=coarse and not blocks))

    def _instance(
        self, instance: Any, prefix: str, name: str, layer: str, transform: Floats, blocks: tuple[object, ...]
    ) -> None:
        block = self.file.InstanceDefinitions.FindId(instance.ParentIdefId)
        name = prefix + (name or (block.Name if block else "Block"))
        members = [self.objects.get(key) for key in block.GetObjectIds()] if block else []
        if not members or None in members or block.Id in blocks or len(blocks) >= _DEEPEST_BLOCK:
            self.model.add(LeftOut(name, layer, _NO_BLOCK))
            return
        own = np.array([[getattr(instance.Xform, f"M{row}{column}") for column in range(4)] for row in range(4)])
        for member in members:
            self.place(member, f"{name}/", transform @ own, (*blocks, block.Id), layer)


def _triangles(geometry: Any) -> Triangles | Text:
    try:
        if isinstance(geometry, rhino3dm.Mesh):
            return mesh_triangles(geometry)
        if isinstance(geometry, rhino3dm.Extrusion):
            found, saved = brep_triangles(geometry.ToBrep(True)), geometry.GetMesh(rhino3dm.MeshType.Any)
            return found or (_NO_MESH if saved is None else mesh_triangles(saved))
        if isinstance(geometry, rhino3dm.Brep):
            return brep_triangles(geometry) or _NO_MESH
    except (ValueError, IndexError, AttributeError, TypeError, RuntimeError):
        return UNREADABLE
    return UNREADABLE if geometry is None else _OTHER_KIND


def read_3dm(path: Path) -> RawModel:
    library: Any = rhino3dm
    file = library.File3dm.Read(str(path))
    if file is None:
        raise damaged(path, "it is not a Rhino file, or it is cut short")
    unit = file.Settings.ModelUnitSystem
    unset = unit.name in ("None", "Unset", "CustomUnits")
    model = RawModel(path, None if unset else library.UnitSystem.UnitScale(unit, library.UnitSystem.Meters))
    reader = _Reader(file, model)
    for thing in file.Objects:
        attributes = thing.Attributes
        if not attributes.IsInstanceDefinitionObject and attributes.ActiveSpace != library.ActiveSpace.PageSpace:
            reader.place(thing, "", np.eye(4), ())
    return model
