"""A building, described once for every analysis."""

from engine.model.building import Building
from engine.model.masonry import Masonry
from engine.model.measure import Device, Measure
from engine.model.settings import Settings
from engine.model.site import Hazard, Site
from engine.model.storey import Diaphragm, Floor, Span, Storey
from engine.model.wall import Opening, Wall

__all__ = [
    "Building",
    "Device",
    "Diaphragm",
    "Floor",
    "Hazard",
    "Masonry",
    "Measure",
    "Opening",
    "Settings",
    "Site",
    "Span",
    "Storey",
    "Wall",
]
