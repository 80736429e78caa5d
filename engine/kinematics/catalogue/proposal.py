"""A proposal of ties for an entry: sized, fitted to the masonry, and checked with the mechanisms that they create."""

from dataclasses import dataclass, replace

from engine.checks.verdict import Verdict
from engine.checks.working import Line, Working, verdict_line
from engine.kinematics import mending
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.assessment import open_points, reading_warnings, unaccepted, unusual_fields
from engine.kinematics.catalogue.falling import Mode, modes
from engine.kinematics.catalogue.parts import Entry
from engine.kinematics.catalogue.search import anchors
from engine.kinematics.catalogue.spacing import least_count
from engine.kinematics.catalogue.ties import entry_ties
from engine.kinematics.chain import Anchor
from engine.kinematics.mending import TieDesign
from engine.seismic.building import RULES, Building
from engine.text import Language, Text

_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class SizedTie:
    """The ties at one `anchor`: the force `needed` and `provided` by all in kN, a `bar` in mm, a `plate` in m.

    `room` is the side of the largest plate that fits there.
    """

    anchor: Anchor
    needed: float
    bar: float
    plate: float
    provided: float
    room: float

    @property
    def buildable(self) -> bool:
        return self.bar <= mending.LARGEST_BAR and self.plate <= min(self.room, mending.LARGEST_PLATE) + _ROUND_OFF


@dataclass(frozen=True)
class Proposal(Working):
    """`modes` are those of the wall with its `ties` as sized for a `target`. A wall that needs none has none.

    `least_count` is the number of evenly spaced ties at each level that the wall can span between, if any will do.
    """

    verdict: Verdict
    ties: list[SizedTie]
    modes: list[Mode]
    open_points: list[str]
    least_count: int | None = None
    warnings: tuple[str, ...] = ()
    target: float = 1.0

    @property
    def ratio(self) -> float:
        return min(mode.ratio for mode in self.modes)

    def heading(self, lang: Language = "en") -> str:
        return Text("catalogue.mending")(lang)

    def lines(self, lang: Language = "en") -> list[Line]:
        """The ties, and the weakest way to fall with them."""
        ties = [Line(tie.anchor.name, value=Text("catalogue.sized_tie", **vars(tie))(lang)) for tie in self.ties]
        weakest = min(self.modes, key=lambda mode: mode.ratio)
        return [*ties, *weakest.working(lang, self.target), verdict_line(self.verdict, self.open_points, lang)]


def _sized(anchor: Anchor, needed: float, design: TieDesign) -> SizedTie:
    force, t = needed / design.count, anchor.thickness
    bar, plate = mending.bar_diameter(force, design.fy), mending.plate_side(force, t, design.fv, design.fc)
    holds = min(mending.tie_strengths(bar, design.fy, plate, plate, t, design.fv, design.fc))
    return SizedTie(anchor, needed, bar, plate, design.count * holds, anchor.room(design.count))


def propose(entry: Entry, building: Building, design: TieDesign | None = None) -> Proposal:
    """It passes only if every tie can be built, and every way to fall reaches the target with them."""
    design = design or TieDesign()
    target = building.ratio_for(design.target or building.target)
    entry = replace(entry, anchor_depth=design.depth or entry.anchor_depth or entry.usual_depth(design.count))
    forces = entry_ties(entry, building, target)
    ties = [_sized(place, forces[place.name], design) for place in anchors(entry, building) if forces[place.name]]
    provided = {tie.anchor.name: tie.provided for tie in ties}
    found, count = modes(entry, building, provided), least_count(entry.new_tie_bands(), forces, design.fv)
    warnings = reading_warnings(entry, building, found, target - _ROUND_OFF, provided)
    if min(mode.ratio for mode in found) < target - _ROUND_OFF or not all(tie.buildable for tie in ties):
        return Proposal(Verdict.FAILS, ties, found, [], count, warnings, target)
    points = open_points(entry, building, found, target - _ROUND_OFF, provided, design)
    points += unusual_fields(design, mending.RULES, "tie", RULES)
    if ties and design.has_placeholders:
        points.append(Assumption.STRENGTHS.text.en)
    if ties and not entry.knows_its_ties:
        points.append(Assumption.CREATED.text.en)
    points = unaccepted(points, building)
    found = [mode.withheld() for mode in found] if points else found
    return Proposal(Verdict.of(True, not points), ties, found, points, count, warnings, target)
