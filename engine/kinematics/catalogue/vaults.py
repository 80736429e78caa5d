"""What a barrel vault puts on the wall that it springs from."""

from dataclasses import dataclass
from typing import Annotated

from engine.guards import require
from engine.kinematics.catalogue.dimensions import Arm, Dimension, rules_of
from engine.rules import check_fields


def springing_weight(span: float, rise: float, load: float, fill: float) -> float:
    """Of half a `Vault` and its fill, in kN/m."""
    return load * span / 2 + fill * rise * span / 6


def springing_thrust(span: float, rise: float, load: float, fill: float) -> float:
    """Of a `Vault`, in kN/m, from the moments of one half about the crown."""
    return load * span**2 / (8 * rise) + fill * span**2 / 48


@dataclass(frozen=True)
class Vault:
    """A parabolic arch with hinges at its springings and its crown. Lengths in m.

    It springs at the height `springing` above the wall's base, `arm` from the outer face (by default mid-thickness),
    along a `length` of the wall (by default all of it). `rise` is that of its line of thrust. `load` is the shell, the
    floor and their share of imposed load, in kN/m² of plan. The haunches hold `fill` of that unit weight, in kN/m³, up
    to the level of the crown.
    """

    springing: Annotated[float, Dimension("h_V", "m", ">0; usual 0.5..30")]
    span: Annotated[float, Dimension("l", "m", ">0; usual 0.8..15")]
    rise: Annotated[float, Dimension("f", "m", ">0; usual 0.1..7.5")]
    load: Annotated[float, Dimension("p", "kN/m²", ">0; usual 1..30")]
    fill: Annotated[float | None, Dimension("γ_f", "kN/m³", ">=0; optional; usual 0..25")] = None
    length: Annotated[float | None, Dimension("L_V", "m", ">0; optional; usual 0.2..60")] = None
    arm: Arm = None

    def __post_init__(self) -> None:
        check_fields(self, rules_of(Vault))
        require(self.rise <= self.span, "vault_rise_must_not_exceed")

    @property
    def weight(self) -> float:
        """On one springing, in kN/m. Its mass acts on the wall there."""
        return springing_weight(self.span, self.rise, self.load, self.fill or 0)

    @property
    def thrust(self) -> float:
        """Outward, in kN/m."""
        return springing_thrust(self.span, self.rise, self.load, self.fill or 0)
