"""The choices behind a building's equivalent frame."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from engine.codes.en1998_3 import BENDING_DRIFT, NEAR_COLLAPSE, SHEAR_DRIFT
from engine.guards import within
from engine.records import settle


@dataclass(frozen=True)
class Settings:
    """The drifts are those at significant damage; a member loses its strength at `collapse` times as much."""

    cracked: float = 0.5
    shear_drift: float = SHEAR_DRIFT
    bending_drift: float = BENDING_DRIFT
    least_drift: float = 0.0
    most_drift: float = BENDING_DRIFT
    """A pier's limit in bending, `bending_drift`·H0/l, is held between these two."""
    spandrel_shear_drift: float = SHEAR_DRIFT
    spandrel_drift: float = 0.012
    collapse: float = NEAR_COLLAPSE
    eccentricity: float = 0.05
    bonded: bool = False
    """Walls that meet pass vertical shear to each other."""

    rules: ClassVar[Mapping[str, str]] = {
        "cracked": ">=0.05; <=1",
        "shear_drift": ">=0.0001; <=0.05; usual 0.002..0.02",
        "bending_drift": ">=0.0001; <=0.05; usual 0.002..0.02",
        "least_drift": ">=0; <=0.05; usual 0..0.01",
        "most_drift": ">=0.0001; <=0.05; usual 0.002..0.02",
        "spandrel_shear_drift": ">=0.0001; <=0.05; usual 0.002..0.02",
        "spandrel_drift": ">=0.0001; <=0.05; usual 0.002..0.02",
        "collapse": ">=1; <=2",
        "eccentricity": ">=0; <=0.15; usual 0.05..0.1",
    }

    def __post_init__(self) -> None:
        settle(self)
        within("k_cr", self.cracked, 0.05, 1)
        within("δ", (self.shear_drift, self.bending_drift, self.spandrel_shear_drift, self.spandrel_drift), 1e-4, 0.05)
        within("δmax", self.most_drift, 1e-4, 0.05)
        within("δmin", self.least_drift, 0, self.most_drift)
        within("k_NC", self.collapse, 1, 2)
        within("e/L", self.eccentricity, 0, 0.15)
