"""A kind of masonry. Moduli and strengths in MPa, the unit weight in kN/m³."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from engine.guards import at_least, positive


@dataclass(frozen=True)
class Masonry:
    """Mean values, uncracked. Without `fv0`, sliding is not checked. `ft` lets an untied spandrel carry a moment."""

    name: str
    e_mod: float
    g_mod: float
    fm: float
    tau0: float
    unit_weight: float
    fv0: float | None = None
    friction: float = 0.4
    fv_limit: float | None = None
    ft: float = 0.0

    rules: ClassVar[Mapping[str, str]] = {
        "e_mod": ">0; usual 200..15000",
        "g_mod": ">0; usual 50..6000",
        "fm": ">0; usual 0.5..25",
        "tau0": ">0; usual 0.01..0.5",
        "unit_weight": ">=0; usual 5..28",
        "fv0": ">=0; optional; usual 0..0.8",
        "friction": ">=0; optional; usual 0.3..0.9",
        "fv_limit": ">0; optional; usual 0.05..3",
        "ft": ">=0; optional; usual 0..0.5",
    }

    def __post_init__(self) -> None:
        positive("E, G, fm, τ0", (self.e_mod, self.g_mod, self.fm, self.tau0))
        at_least("γ, fv0, μ, ft", (self.unit_weight, self.fv0 or 0, self.friction, self.ft))
        positive("fv,lim", 1 if self.fv_limit is None else self.fv_limit)
