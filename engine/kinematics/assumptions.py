"""What the check of a wall may have to assume. Each withholds a pass that it could reverse, until accepted by name."""

from engine.text import Choice, Text

SLIDING_FRICTION = 0.577
"""μ of a bed joint, Circolare 2019 (C8.7.1.2). A load factor above it could make a block slide before it turns."""

SHORTEST_SEAT = 0.05
"""m. A floor of unknown bearing is taken to keep its seat while it moves no more than this."""


class Assumption(Choice):
    """The words are what the engineer types under Accepted, or lists in the building's `accept`."""

    MID_HEIGHT = Text("mid-height", "pola visine")
    """The demand is taken at the lowest hinge, and not midway between the restraints."""
    INWARD = Text("inward", "prema unutra")
    """A chain typed for one direction cannot fall in the other."""
    FOLDING = Text("folding", "pregib")
    """A typed chain that stands by its ties does not fold below or between them."""
    RIGID = Text("rigid", "kruto")
    """In NTC 2018, a wall without an own period does not vibrate by itself."""
    SLIDING = Text("sliding", "klizanje")
    """The blocks turn without sliding."""
    HELD_TOP = Text("held top", "pridržan vrh")
    """The top of a wall in bending stays in place."""
    ABUTMENTS = Text("abutments", "upornjaci")
    """The abutments of a confined arch carry its thrust."""
    OPENINGS = Text("openings", "otvori")
    """A part of a façade has only its width's share of the openings."""
    SOLID_WEDGES = Text("solid wedges", "puni klinovi")
    """The wedges of the side walls are solid, and move with the façade."""
    BEARING = Text("bearing", "nalijeganje")
    """The floors keep their seat in the nonlinear check."""
    STRENGTHS = Text("strengths", "čvrstoće")
    """The placeholders for fv and fc hold for the masonry under the plates."""
    CREATED = Text("new mechanisms", "novi mehanizmi")
    """The plates fit, and the mechanisms that new ties create pass, where Kinewall cannot derive them."""
