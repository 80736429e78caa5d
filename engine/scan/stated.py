"""Which of the stated connections, ties and floors act on a stretch of wall."""

from collections.abc import Collection, Sequence
from typing import TypeVar

from engine.guards import require
from engine.kinematics.virtual_work import Force
from engine.scan.parts import Exposed, Part, Survey
from engine.scan.settings import Bond, Connection, FloorLoad, Restraint, ScanSettings
from engine.scan.walls import FoundWall
from engine.solids.blocks import TOUCH, Load
from engine.solids.body import Body
from engine.solids.model import matches, on_layer

T = TypeVar("T", Connection, Restraint, FloorLoad)

_ON_TOP = 0.3
"""m. A tie or a load this little above a wall acts on its top."""


def _answers(pattern: str, exposed: Exposed, parts: Collection[Part]) -> bool:
    facing = exposed.facade.facing
    names = [*(part.name for part in parts), *exposed.solids, *(facing.text.spellings if facing else ())]
    return any(matches(pattern, name) for name in names) or any(on_layer(pattern, layer) for layer in exposed.layers)


def require_walls(settings: ScanSettings, survey: Survey) -> None:
    """A misspelt wall must not leave its ties or loads out unnoticed."""
    parts = ", ".join(part.name for part in survey.parts)
    everything: list[Connection | Restraint | FloorLoad] = [*settings.connections, *settings.ties, *settings.loads]
    for stated in everything:
        for pattern in stated.walls:
            require(
                any(_answers(pattern, exposed, survey.parts) for exposed in survey.walls),
                "matches_no_wall",
                pattern=pattern,
                parts=parts,
            )


class Stated:
    """For a wall as a piece of `part`. Levels are the model's local ones, `rise` below the file's."""

    def __init__(self, settings: ScanSettings, exposed: Exposed, part: Part, rise: float) -> None:
        def chosen(given: Sequence[T]) -> dict[int, T]:
            return {
                number: stated
                for number, stated in enumerate(given, start=1)
                if not stated.walls
                or any(_answers(pattern, exposed, (part, exposed.facade)) for pattern in stated.walls)
            }

        self.bond = [Bond.UNKNOWN, *(connection.bond for connection in chosen(settings.connections).values())][-1]
        self.ties, self.floors, self._rise = chosen(settings.ties), chosen(settings.loads), rise
        self._length = exposed.wall.face.end - exposed.wall.face.start

    def _level(self, level: float, body: Body) -> float | None:
        """The local level at which something acts on a block, if it does."""
        _, _, bottom, _, _, top = body.shape.bounding_box()
        z = level - self._rise
        return min(z, top) if bottom + TOUCH < z < top + _ON_TOP else None

    def restraints(self, body: Body) -> list[tuple[float, int, bool]]:
        """Level, number and rigidity of each tie on a block, from the bottom up."""
        found = [(self._level(tie.level, body), number, tie.force is None) for number, tie in self.ties.items()]
        return sorted((z, number, rigid) for z, number, rigid in found if z is not None)

    def loads(self, wall: FoundWall, body: Body) -> list[Load]:
        """A bay takes its share of a wall's ties by length."""
        found = []
        _, start, _, _, end, _ = body.shape.bounding_box()
        for number, floor in self.floors.items():
            if (z := self._level(floor.level, body)) is None:
                continue
            section, band = body.shape.slice(z - 2 * TOUCH), wall.band(z - 2 * TOUCH)
            length = 0.0 if section.is_empty() else section.bounds()[3] - section.bounds()[1]
            x = (band.outer + band.inner) / 2 if floor.from_inner is None else band.inner - floor.from_inner
            require(x >= band.outer, "load_off_the_wall", number=number, thickness=band.inner - band.outer)
            if floor.load:
                found.append(Load(f"load{number}", floor.name, floor.load * length, x, z))
            if floor.thrust:
                found.append(Load(f"thrust{number}", floor.name, floor.thrust * length, x, z, Force.THRUST))
        for z, number, _ in self.restraints(body):
            if force := self.ties[number].force:
                share = force * (end - start) / self._length
                found.append(Load(f"tie{number}", self.ties[number].name, share, wall.band(z).outer, z, Force.TIE))
        return found
