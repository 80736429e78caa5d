"""A house built to the description of Kožul, Kopilaš and Ivanković Mihalj. The plan and the openings are ours.

Theirs are the 14.6 × 10.5 m outline, two storeys, brick walls of 0.50 and 0.38 m, E, G, fm, the loads, the site, timber
floors on the long walls, and the bars' sizes and prestress. Their shear strength of 0.25 MPa is read as 1.5·τ0.
The floors' stiffness, the gables, the diagonals' places and the drift limits in bending and of spandrels are ours too.
"""

from engine.model import (
    Building,
    Device,
    Diaphragm,
    Floor,
    Masonry,
    Measure,
    Opening,
    Settings,
    Span,
    Storey,
    Wall,
)

_X, _Y = 14.1, 10.0
"""Between the axes of the outer walls."""

_WALLS = [
    Wall("P1", 0, 0, _X, 0, 0.5, "M1"),
    Wall("P2", 0, 0, 0, _Y, 0.5, "M1", top_load=9),
    Wall("P3", 0, 5.2, _X, 5.2, 0.5, "M1"),
    Wall("P4", 5.4, 5.2, 5.4, _Y, 0.38, "M1"),
    Wall("P5", 0, _Y, _X, _Y, 0.5, "M1"),
    Wall("P6", _X, 0, _X, _Y, 0.5, "M1", top_load=9),
    Wall("P8", 8.4, 0, 8.4, _Y, 0.38, "M1"),
]
_OPENINGS = [
    *(Opening("P1", None, start, 1.3, 0.8, 2.0) for start in (1.3, 3.9, 6.4, 9.2, 11.7)),
    Opening("P2", 1, 2.0, 1.4, 0, 2.8),
    Opening("P2", 2, 2.0, 1.4, 0.8, 2.0),
    Opening("P2", None, 6.6, 1.4, 0.8, 2.0),
    *(Opening("P3", None, start, 1.2, 0, 2.6) for start in (2.1, 6.3, 10.7)),
    Opening("P4", None, 1.8, 1.2, 0, 2.6),
    *(Opening("P5", None, start, 1.3, 0.8, 2.0) for start in (1.3, 3.7, 6.4, 9.2, 11.7)),
    *(Opening("P6", None, start, 1.4, 0.8, 2.0) for start in (2.0, 6.6)),
    *(Opening("P8", None, start, 1.2, 0, 2.6) for start in (2.4, 6.4)),
]

HOUSE = Building(
    ag=2.45,
    soil="B",
    materials=[Masonry("M1", 1440, 360, 3.0, 0.167, 18)],
    storeys=[Storey(3.8, Diaphragm.FLEXIBLE, 10000)] * 2,
    walls=_WALLS,
    openings=_OPENINGS,
    floors=[
        Floor(1, 0, 0, _X, _Y, 3.1, Span.Y),
        Floor(2, 0, 0, _X, _Y, 3.1, Span.Y),
        Floor(2, 0, 0, _X, _Y, 1.5, Span.Y),
    ],
    settings=Settings(least_drift=0.008, spandrel_shear_drift=0.012, bonded=True),
)

STRENGTHENING = (
    *(Measure(Device.TIE, wall.name, None, 8.04, 335, 20 if wall.thickness == 0.5 else 10) for wall in _WALLS),
    *(
        Measure(Device.DIAGONALS, wall, None, 8.04, 335, force, start=3.6, end=6.4)
        for wall, force in (("P2", 20), ("P6", 10), ("P8", 10))
    ),
)
