"""What a scan assumed and what it left out, in words, for the workbook and the terminal alike."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from engine.scan.candidates import Candidate
from engine.scan.search import Scan, Unassessed
from engine.scan.settings import FloorLoad, Restraint, ScanSettings
from engine.solids.model import LeftOut, Model
from engine.text import Text, labels
from workbook_templates.from_model.records import Source

L = labels("model")
T = TypeVar("T", Restraint, FloorLoad)


def _numbers(values: Iterable[float], unit: str = "") -> str:
    return ", ".join(f"{value:.6g}{unit}" for value in values)


def _walls(names: Sequence[str]) -> str | Text:
    return ", ".join(names) or L["every_wall"]


def _by_levels(stated: Sequence[T]) -> list[tuple[T, str]]:
    """Ties or loads that differ in their level only, with those levels."""
    groups: dict[T, list[float]] = {}
    for one in stated:
        groups.setdefault(replace(one, level=0.0, walls=tuple(one.walls)), []).append(one.level)
    return [(one, _numbers(levels)) for one, levels in groups.items()]


def model_assumptions(source: Source, height: float, unit_weights: Mapping[str, float]) -> list[Text]:
    """The datum comes first, where the sheet Model expects it."""
    layers = ", ".join(f"{layer} {weight:g}" for layer, weight in unit_weights.items())
    materials = L["materials"].format(layers=layers) if layers else L["one_material"]
    return [source.datum_note(height), materials, L["rigid_blocks"]]


def scan_assumptions(settings: ScanSettings) -> Iterator[Text]:
    yield L["interior" if settings.interior else "exterior"]
    yield L["hinges"].format(step=f"{settings.step:g}")
    if settings.lowest is not None:
        yield L["lowest"].format(level=f"{settings.lowest:g}")
    yield L["bond_unknown"].format(angles=_numbers(settings.wedge_angles, "°"))
    for connection in settings.connections:
        yield L["bond"].format(walls=_walls(connection.walls), bond=connection.bond.text)
    for tie, levels in _by_levels(settings.ties):
        yield L["tie" if tie.force else "rigid"].format(
            force=f"{tie.force or 0:g}", walls=_walls(tie.walls), levels=levels
        )
    for floor, levels in _by_levels(settings.loads):
        yield L["load"].format(
            load=f"{floor.load:.4g}", thrust=f"{floor.thrust:g}", walls=_walls(floor.walls), levels=levels
        )
    if settings.ties:
        yield L["overburden"]
    yield from (L[key] for key, stated in (("no_ties", settings.ties), ("no_loads", settings.loads)) if not stated)
    yield L["not_tried"]


def not_assessed(model: Model, scan: Scan) -> list[LeftOut]:
    def reason(left: Unassessed) -> Text:
        if left.share < 0.1:
            return L["outside_parts"]
        place = "({:z.1f}; {:z.1f}; {:z.1f})".format(*left.centroid)
        return L["partly"].format(share=int(100 * left.share), volume=f"{left.volume:.2f}", place=place)

    return [*model.left_out, *(LeftOut(left.solid.name, left.solid.layer, reason(left)) for left in scan.unassessed)]


def describe(candidate: Candidate) -> Text:
    """Such as: Façade, west: overturning."""
    part, angle = candidate.part, f" {candidate.angle:g}°" if candidate.angle else ""
    wall = Text.joined(", ", [part.kind.text.capitalised, *([part.facing.text] if part.facing else [])])
    return Text.plain("{wall}: {family}{angle}", wall=wall, family=candidate.family.text, angle=angle)
