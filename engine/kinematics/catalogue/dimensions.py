"""How an entry declares an input: `width: Annotated[float, Dimension("b", "m", ">0; usual 0.3..30")]`.

Its label is the field's name in the locale file `dimensions`. The inputs that several entries share are named here.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from enum import IntEnum, auto
from functools import cache
from typing import Annotated, TypeAlias, get_type_hints


class Group(IntEnum):
    """In the order in which a sheet asks for them."""

    SHAPE = auto()
    DETAIL = auto()
    MASONRY = auto()
    HOLDING = auto()
    PROPOSAL = auto()
    """Not among the dimensions on the sheet."""


@dataclass(frozen=True)
class Dimension:
    """The `rule` is as `engine.rules.Rule` reads it. A choice, or a yes or no, has none."""

    symbol: str = ""
    unit: str = ""
    rule: str = ""
    group: Group = Group.SHAPE


@cache
def dimensions_of(record: type) -> Mapping[str, Dimension]:
    """By the names of a dataclass's fields, in the order of their groups."""
    hints = get_type_hints(record, include_extras=True)
    declared = {field.name: one for field in fields(record) for one in getattr(hints[field.name], "__metadata__", ())}
    return dict(sorted(declared.items(), key=lambda item: item[1].group))


@cache
def rules_of(record: type) -> Mapping[str, str]:
    return {name: dimension.rule for name, dimension in dimensions_of(record).items() if dimension.rule}


FORCE_RULE = ">=0; optional; usual 0..5000"
THICKNESS_RULE = ">0; usual 0.06..2"
DISTANCE_RULE = ">=0; optional; usual 0..40"
ANGLE_RULE = ">0; <=75; usual 5..60"

Length: TypeAlias = Annotated[float, Dimension("L", "m", ">0; usual 0.2..60")]
Height: TypeAlias = Annotated[float, Dimension("h", "m", ">0; usual 0.2..15")]
Thickness: TypeAlias = Annotated[float, Dimension("t", "m", THICKNESS_RULE)]
SideThickness: TypeAlias = Annotated[float, Dimension("s", "m", THICKNESS_RULE)]
Angle: TypeAlias = Annotated[float, Dimension("β", "°", ANGLE_RULE)]
TopLoad: TypeAlias = Annotated[float | None, Dimension("P", "kN", FORCE_RULE)]
Arm: TypeAlias = Annotated[float | None, Dimension("d", "m", ">=0; optional; usual 0..2")]
Mass: TypeAlias = Annotated[float | None, Dimension("Q", "kN", FORCE_RULE)]
Thrust: TypeAlias = Annotated[float | None, Dimension("H_s", "kN", FORCE_RULE)]
Tie: TypeAlias = Annotated[float | None, Dimension("T_e", "kN", FORCE_RULE)]
Modulus: TypeAlias = Annotated[float, Dimension("E", "MPa", ">0; usual 200..6000", Group.HOLDING)]
Holding: TypeAlias = Annotated[bool, Dimension(group=Group.HOLDING)]
