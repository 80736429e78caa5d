"""The rules for simple masonry buildings, EN 1998-1 §9.7."""

import numpy as np

from engine.checks.terms import formula
from engine.constants import GRAVITY
from engine.guards import Floats, positive, whole, within
from engine.masonry.walls import Construction, Direction, WallKind, WallTable

_ACCELERATIONS = (0.07, 0.10, 0.15, 0.20)
# Table 9.3, recommended values: pA,min in percent by storeys, for each acceleration that is allowed at all.
_LEAST_AREA: dict[Construction, dict[int, tuple[float, ...]]] = {
    Construction.UNREINFORCED: {1: (2, 2, 3.5), 2: (2, 2.5, 5), 3: (3, 5), 4: (5,)},
    Construction.CONFINED: {2: (2, 2.5, 3, 3.5), 3: (2, 3, 4), 4: (4, 5), 5: (6,)},
    Construction.REINFORCED: {2: (2, 2, 2, 3.5), 3: (2, 2, 3, 5), 4: (3, 4, 5), 5: (4, 5)},
}


def length_factor(walls: WallTable) -> float:
    """k = 1 + (lav − 2)/4 ≤ 2 if 70% of the shear walls are longer than 2 m, else 1.

    A wall with openings counts as two equal piers.
    """
    piers = np.where(walls.openings > 0, 2, 1)
    lengths = np.repeat((walls.length - walls.openings) / piers, piers * ~walls.of_kind(WallKind.COLUMN))
    if not lengths.size or (lengths > 2).mean() < 0.7:
        return 1.0
    return float(np.clip(1 + (lengths.mean() - 2) / 4, 1, 2))


def second_longest(walls: WallTable, direction: Direction) -> float:
    """The net length in m that two walls of a direction both reach, for EN 1998-1 §9.7.2(3)."""
    lengths = np.sort((walls.length - walls.openings)[walls.bracing(direction)])
    return float(lengths[-2]) if lengths.size > 1 else 0.0


def thinnest(walls: WallTable) -> float:
    """The thickness of the thinnest masonry wall in m; failing any, that of the thickest other."""
    return float(walls.thickness[walls.of_kind(WallKind.MASONRY)].min(initial=walls.thickness.max()))


@formula("KW_LEAST_WALL_AREA", printed=False)
def least_wall_area(construction: Construction, storeys: int, acceleration: float, k: float) -> float | None:
    """pA,min of EN 1998-1 table 9.3 in percent of the floor area, for ag·S in m/s², or `None` where no such building is
    simple."""
    rows = _LEAST_AREA[construction]
    areas = rows.get(max(int(whole("n", storeys)), min(rows)), ())
    level = positive("ag·S", acceleration) / (GRAVITY * within("k", k, 1, 2))
    return next((area for limit, area in zip(_ACCELERATIONS, areas, strict=False) if level <= limit + 1e-12), None)


@formula("KW_GREATEST_STEP", printed=False)
def greatest_step(weights: Floats) -> float:
    """The greatest change between neighbouring storeys, in percent of the lighter one, EN 1998-1 §9.7.2(5)."""
    lighter = np.minimum(positive("G", weights)[:-1], weights[1:])
    return float(100 * (np.abs(np.diff(weights)) / lighter).max(initial=0))
