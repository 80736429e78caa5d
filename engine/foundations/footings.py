"""Strip and pad footings under centric load (Gotovac 2016, §7.4)."""

from collections.abc import Sequence

import numpy as np

from engine.checks.tables import Columns, numbers
from engine.checks.terms import formula
from engine.guards import Floats, InputError, at_least, positive, require
from engine.masonry.walls import require_distinct
from engine.text import Text, fold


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
    """Refuse a table that is empty or names a footing twice."""
    require(len(names) > 0, "least_one_footing")
    require_distinct(names)


def own_weights(
    length: Floats, width: Floats, depth: float, stem_section: float, stem_shorter: float, unit_weight: float
) -> tuple[Floats, Floats]:
    """In kN, from m and kN/m³: the weight of each footing, and of the stem wall on it, which is `stem_shorter` than the
    footing."""
    gamma, long = positive("γ", unit_weight), positive("L", length)
    stem = at_least("A", stem_section) * np.maximum(long - at_least("ΔL", stem_shorter), 0)
    return gamma * long * positive("B", width) * positive("h", depth), gamma * stem


def carried(footings: Columns, walls: Columns, loads: Columns) -> tuple[Floats, Floats]:
    """Ng and Nq in kN that the walls bring to each footing. An error is about a row of the walls."""
    names, *_, own_ng, _ = footings
    stands_on = walls[-1]
    some_are_typed = not np.isnan(numbers(own_ng)).all()
    require([bool(name) or some_are_typed for name in stands_on], "wall_needs_footing")
    return gather(names, stands_on, numbers(loads[0])), gather(names, stands_on, numbers(loads[1]))


@formula("KW_FOOTINGS", printed=False)
def check(
    footings: Columns,
    walls: Columns,
    loads: Columns,
    depth: float,
    stem_section: float,
    stem_shorter: float,
    unit_weight: float,
    gamma_g: float,
    gamma_q: float,
    resistance: float,
) -> Columns:
    """EN 1997-1 (6.1), for the columns name, length, width and the engineer's own Ng and Nq. Loads act downward.

    For each footing, in kN: Ng of its walls, Ng and Nq used, the weights of footing and stem, and NEd; then the least
    width in m, the soil stress in kPa and the utilisation in percent.
    """
    require_footings(footings[0])
    length, width, own_ng, own_nq = map(numbers, footings[1:])
    footing, stem = own_weights(length, width, depth, stem_section, stem_shorter, unit_weight)
    walls_ng, walls_nq = carried(footings, walls, loads)
    ng = at_least("Ng", np.where(np.isnan(own_ng), walls_ng, own_ng))
    nq = at_least("Nq", np.where(np.isnan(own_nq), walls_nq, own_nq))
    require((walls_ng > 0) | ~np.isnan(own_ng + own_nq), "no_wall_names_footing")
    design = at_least("γG", gamma_g, 1) * (ng + footing + stem) + at_least("γQ", gamma_q, 1) * nq
    least_width = design / (positive("σRd", resistance) * length)
    return walls_ng, ng, nq, footing, stem, design, least_width, design / (length * width), 100 * least_width / width


@formula("KW_ROW_OF", printed=False)
def row_of(name: str, names: Sequence[str]) -> float:
    """The row of a name, from 1, whatever its case, accents and spaces."""
    folded = [fold(known) for known in names]
    if fold(name) not in folded:
        raise InputError(Text("not_in_table", name=name))
    return folded.index(fold(name)) + 1.0
