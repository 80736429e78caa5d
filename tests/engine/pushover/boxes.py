"""Small symmetric buildings whose answers can be written down. Masonry is weightless, so N is the load on top."""

from dataclasses import replace

from engine.model import (
    Building,
    Floor,
    Masonry,
    Settings,
    Span,
    Storey,
    Wall,
)
from engine.pushover.analysis import Pushover
from engine.pushover.cases import CASES
from engine.pushover.frame import Frame

H, T, E, G, FM = 3.0, 0.4, 1.5e6, 0.5e6, 4000.0


def box(length, axial, tau0=0.1, storeys=1, measures=(), openings=(), **material):
    """A square of four equal walls, each with `axial` on its top. Two of them take a push along x."""
    sides = {"S": (0, 0, length, 0), "N": (0, length, length, length), "W": (0, 0, 0, length)}
    sides["E"] = (length, 0, length, length)
    return Building(
        materials=[Masonry("m", E / 1000, G / 1000, FM / 1000, tau0, 0, **material)],
        storeys=[Storey(H)] * storeys,
        walls=[Wall(name, *ends, T, "m", top_load=axial / length) for name, ends in sides.items()],
        openings=[replace(opening, wall=name) for opening in openings for name in "SN"],
        floors=[Floor(n + 1, 0, 0, length, length, 0, Span.Y) for n in range(storeys)],
        measures=[replace(measure, wall=name) for measure in measures for name in "SN"],
        settings=Settings(1.0, most_drift=0.05),
        confidence_factor=1,
    )


def push(building, case=CASES[0]):
    return Pushover(Frame(building)).run(case)
