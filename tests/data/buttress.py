"""A made-up mechanism, which shows all that a new entry of the catalogue needs."""

from dataclasses import dataclass
from typing import Annotated, ClassVar

from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.alternatives import Trial
from engine.kinematics.catalogue.dimensions import Dimension, Height, Thickness
from engine.kinematics.catalogue.parts import Alternatives, Counts, Entry
from engine.kinematics.chain import Anchor, Case, Chain, Joint, JointKind, Load


@dataclass(frozen=True, kw_only=True)
class Buttress(Entry):
    """A triangle that overturns about its toe, away from the wall behind it."""

    height: Height
    thickness: Thickness
    projection: Annotated[float, Dimension("p", "m", ">0; usual 0.2..4")]

    key: ClassVar[str] = "buttress"
    most: ClassVar[Counts] = Counts(hinges=1, joints=1, loads=1, forces=1, anchors=1)

    def case(self, hinge: float = 0.0) -> Case:
        weight = self.gamma * self.thickness * self.projection * self.height / 2
        loads = [Load("G", weight, (2 * self.projection / 3, 0, self.height / 3))]
        toe = Joint(JointKind.HINGE, 1, (self.setback(loads, self.thickness, self.projection), 0, 0), name="A")
        anchor = Anchor("T1", (self.projection / 2, 0, self.height / 2), self.projection / 2)
        return Case(Chain([toe], loads), self.level, [anchor])

    def _too_slender(self, _: Trial) -> float | None:
        return 0.0 if self.height > 20 * self.thickness else None

    assumes: ClassVar[Alternatives] = {Assumption.SLENDERNESS: _too_slender}
