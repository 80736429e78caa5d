"""Strip and pad footings under centric load (Gotovac 2016, §7.4)."""

from collections.abc import Sequence

import numpy as np

from engine.guards import Floats, at_least, positive, require
from engine.masonry.walls import require_distinct
from engine.text import fold


def gather(footings: Sequence[str], stands_on: Sequence[str], loads: Floats) -> Floats:
    """For each footing, the sum of the loads of the walls that name it. A wall may name none."""
    rows = {fold(name): row for row, name in enumerate(footings)}
    require([not name or fold(name) in rows for name in stands_on], "wall_footing_not_table_footings")
    sums = np.zeros(len(footings))
    for name, load in zip(stands_on, loads, strict=True):
        if name:
            sums[rows[fold(name)]] += load
    return sums


def require_footings(names: Sequence[str]) -> None:
    require(len(names) > 0, "least_one_footing")
    require_distinct(names)


def own_weights(
    length: Floats, width: Floats, depth: float, stem_section: float, stem_shorter: float, unit_weight: float
) -> tuple[Floats, Floats]:
    """The weights of each footing and of the stem wall on it, which is `stem_shorter` than the footing."""
    gamma, long = positive("γ", unit_weight), positive("L", length)
    stem = at_least("A", stem_section) * np.maximum(long - at_least("ΔL", stem_shorter), 0)
    return gamma * long * positive("B", width) * positive("h", depth), gamma * stem
