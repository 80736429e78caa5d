"""What the check of a wall may have to assume. Each withholds a pass that it could reverse, until accepted by name."""

from enum import Enum, auto
from typing import Self

from engine.text import Choice, Text

SLIDING_FRICTION = 0.577
"""μ of a bed joint, Circolare 2019 (C8.7.1.2). A load factor above it could make a block slide before it turns."""

LONGEST_OVERLAP = 3.0
"""Of the units, over the height of a course. Bricks in stretcher bond reach 1.7, and the friction grows with it."""

SHORTEST_SEAT = 0.05
"""m. A floor of unknown bearing is taken to keep its seat while it moves no more than this."""


class Binds(Enum):
    """The verdicts of an entry that rest on an assumption. Each also binds those of the one before it."""

    LINEAR = auto()
    """The linear check and the proposal. The nonlinear check knows no own period, and no arch."""
    TIED = auto()
    """The nonlinear check too, where it counts the ties: once they have a length."""
    ALL = auto()
    BLOCKS = auto()
    """It is about the blocks themselves, so that new ties are not counted on to make up for it."""


class Assumption(Choice):
    """The words are what the engineer types under Accepted, or lists in the building's `accept`.

    `subscript` marks the ratio ζ that holds if the assumption fails.
    """

    subscript: str
    binds: Binds

    def __new__(cls, words: Text, subscript: str = "A", binds: Binds = Binds.ALL) -> Self:
        member = object.__new__(cls)
        member._value_, member.subscript, member.binds = words, subscript, binds
        return member

    MID_HEIGHT = Text("choices.assumption_mid_height")
    """The demand is taken at the lowest hinge, and not midway between the restraints."""
    LEVEL = Text("choices.assumption_level")
    """A chain's z is not measured from the foundation, so that its lowest hinge lies at the level typed."""
    INWARD = Text("choices.assumption_inward")
    """A chain typed for one direction cannot fall in the other."""
    AZIMUTH = Text("choices.assumption_azimuth")
    """The earthquake acts along the azimuth typed, and not along the motion of the chain."""
    FOLDING = Text("choices.assumption_folding"), "u", Binds.TIED
    """A typed chain that stands by its ties does not fold below or between them."""
    RIGID = Text("choices.assumption_rigid"), "r", Binds.LINEAR
    """In NTC 2018, a wall without an own period does not vibrate by itself."""
    SLIDING = Text("choices.assumption_sliding"), "μ", Binds.ALL
    """The blocks turn without sliding."""
    HELD_TOP = Text("choices.assumption_held_top"), "A", Binds.BLOCKS
    """The top of a wall in bending stays in place."""
    ABUTMENTS = Text("choices.assumption_abutments"), "A", Binds.BLOCKS
    """The abutments of a confined arch carry its thrust."""
    OPENINGS = Text("choices.assumption_openings"), "A", Binds.BLOCKS
    """A part of a façade has only its width's share of the openings."""
    SOLID_WEDGES = Text("choices.assumption_solid_wedges"), "A", Binds.BLOCKS
    """The wedges of the side walls are solid, and move with the façade."""
    BONDED = Text("choices.assumption_bonded"), "b", Binds.LINEAR
    """In NTC 2018, a façade without cross walls or wedges is bonded to them all the same, and does not vibrate."""
    STIFFNESS = Text("choices.assumption_stiffness"), "E", Binds.LINEAR
    """In NTC 2018, the placeholder for the modulus E gives the wall's own period."""
    SPACING = Text("choices.assumption_spacing"), "L", Binds.TIED
    """The ties stand close enough, or something spreads their force, for the wall between them to be held."""
    LOCAL_VAULT = Text("choices.assumption_local_vault"), "V", Binds.ALL
    """The wall beside a vault shares its thrust, so that the part in front of it does not fall alone."""
    CONSTANT_THRUST = Text("choices.assumption_constant_thrust")
    """In the nonlinear check, a vault or a roof does not thrust harder as it spreads."""
    LONG_SIDE = Text("choices.assumption_long_side"), "y", Binds.TIED
    """A chimney does not fall along its longer side, where it has another own period and no tie."""
    ONE_BLOCK = Text("choices.assumption_one_block")
    """The pieces of an outline that stand apart above a hinge fall together."""
    RESONANCE = Text("choices.assumption_resonance"), "r", Binds.LINEAR
    """In NTC 2018, T1 is one of its two estimates, and not a period between them that is nearer to the wall's own."""
    STRETCH = Text("choices.assumption_stretch"), "ε", Binds.LINEAR
    """The tie of a flat arch takes its force without stretching."""
    SLENDERNESS = Text("choices.assumption_slenderness"), "λ", Binds.LINEAR
    """An arch forms in a band that is over 20 times as long as it is thick."""
    OVERLAP = Text("choices.assumption_overlap"), "o", Binds.ALL
    """The units do overlap by more than three courses' height."""
    BEARING = Text("choices.assumption_bearing")
    """The floors keep their seat in the nonlinear check."""
    STRENGTHS = Text("choices.assumption_strengths")
    """The placeholders for fv and fc hold for the masonry under the plates."""
    CREATED = Text("choices.assumption_created")
    """The plates fit, and the mechanisms that new ties create pass, where Kinewall cannot derive them."""
