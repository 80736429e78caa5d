"""An entry's verdict in its three states, with the points that keep a pass open."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from engine.checks.points import accepts
from engine.checks.verdict import Verdict
from engine.checks.working import Line, Working, verdict_line
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue.alternatives import ratio_without as ratio_without
from engine.kinematics.catalogue.dimensions import rules_of
from engine.kinematics.catalogue.falling import Mode, modes
from engine.kinematics.catalogue.panels import Panel
from engine.kinematics.catalogue.parts import Entry
from engine.kinematics.catalogue.proportions import entry_slips
from engine.kinematics.catalogue.search import Ties
from engine.kinematics.catalogue.vaults import Vault
from engine.kinematics.catalogue.walls import StoreyedWall
from engine.kinematics.mending import TieDesign
from engine.rules import parse_rule
from engine.seismic.building import RULES, Building
from engine.text import Language, Text

OTHER_READING = (
    "The verdict depends on the reading of e*: it is reversed by counting, or not counting, the weights that do not "
    "move sideways."
)


def unusual_fields(record: object, rules: Mapping[str, str], owner: str, taken: Mapping[str, str]) -> Iterator[str]:
    """The names of the values outside their usual range. One that is `taken` by another input follows its `owner`."""
    for name, value in vars(record).items():
        if name in rules and value is not None and parse_rule(rules[name]).doubt(value):
            yield f"{owner} {name}" if name in taken else name


def _implausible(entry: Entry, building: Building) -> Iterator[str]:
    yield from (name for name, _ in building.doubts())
    yield from unusual_fields(entry, entry.rules(), "wall", RULES)
    yield from entry_slips(entry, building)
    for panel in getattr(entry, "storeys", ()):
        yield from unusual_fields(panel, rules_of(Panel), "wall", RULES)
    for vault in getattr(entry, "vaults", ()):
        yield from unusual_fields(vault, rules_of(Vault), "vault", {**rules_of(Panel), **rules_of(StoreyedWall)})


def unaccepted(names: list[str], building: Building) -> list[str]:
    """Those of the `names` that the building does not accept, each once."""
    return [name for name in dict.fromkeys(names) if not accepts(building.accept, name)]


@dataclass(frozen=True)
class Assessed(Working):
    """The linear check of a wall as it stands. `governing` is the weakest of its `modes`.

    `open_points` names the implausible inputs, and the assumptions that could reverse a pass. Put a name in the
    building's `accept` to take it on. `warnings` leave the verdict as it is.
    """

    verdict: Verdict
    governing: Mode
    modes: list[Mode]
    open_points: list[str]
    warnings: tuple[str, ...] = ()

    @property
    def ratio(self) -> float:
        return self.governing.ratio

    def heading(self, lang: Language = "en") -> str:
        return Text("mechanisms.verdict")(lang)

    def lines(self, lang: Language = "en") -> list[Line]:
        return [*self.governing.working(lang), verdict_line(self.verdict, self.open_points, lang)]


def open_points(
    entry: Entry,
    building: Building,
    found: list[Mode],
    target: float,
    ties: Ties | None = None,
    design: TieDesign | None = None,
) -> list[str]:
    """Of a wall whose modes, as `found` with any new `ties` of a `design`, all reach the `target`."""
    reversing = [Assumption.MID_HEIGHT] if min(mode.mid_height_ratio for mode in found) < target else []
    for assumption in Assumption:
        ratio = ratio_without(entry, building, assumption, ties, design)
        reversing += [assumption] if ratio is not None and ratio < target else []
    return [*_implausible(entry, building), *(assumption.text.en for assumption in reversing)]


def reading_warnings(
    entry: Entry, building: Building, found: list[Mode], target: float, ties: Ties | None = None
) -> tuple[str, ...]:
    """A warning if the other reading of e* reverses the outcome. Only a wall that is held at its top has two."""
    if not any(mode.case.held_height for mode in found if not mode.folds):
        return ()
    other = modes(entry, replace(building, moving_only=not building.moving_only), ties)
    holds, would_hold = (min(mode.ratio for mode in reading) >= target for reading in (found, other))
    return (OTHER_READING,) * (holds != would_hold)


def assess(entry: Entry, building: Building) -> Assessed:
    """Search every hinge and direction, and the folds below existing ties, against the building's target."""
    found = modes(entry, building)
    governing = min(found, key=lambda mode: round(mode.ratio, 12))
    warnings = reading_warnings(entry, building, found, building.target)
    if governing.ratio < building.target:
        return Assessed(Verdict.FAILS, governing, found, [], warnings)
    points = unaccepted(open_points(entry, building, found, building.target), building)
    if points:
        governing, found = governing.withheld(), [mode.withheld() for mode in found]
    return Assessed(Verdict.of(True, not points), governing, found, points, warnings)
