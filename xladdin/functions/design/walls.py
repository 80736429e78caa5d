"""Worksheet functions that take the whole table of walls in one call."""

from typing import Annotated, TypeAlias

import numpy as np

from engine.guards import Floats, require, within
from engine.masonry import sharing, wall_tables
from xladdin.cells.ranges import Field, Rows
from xladdin.cells.scalars import to_cell
from xladdin.cells.values import Grid
from xladdin.functions.design.actions import Built
from xladdin.functions.design.materials import Fck
from xladdin.functions.design.tables import (
    THESIS,
    TWO_WALLS,
    GammaG,
    GammaQ,
    WallLoads,
    WallRange,
    beside,
    columns,
    walls_of,
)
from xladdin.functions.tables import padded
from xladdin.registry import Example, worksheet_function

CATEGORY = "Walls"

Height: TypeAlias = Annotated[float, "Height of the building, m"]
EMod: TypeAlias = Annotated[float, "Modulus of elasticity E, MPa"]
GMod: TypeAlias = Annotated[float, "Shear modulus G, MPa"]
Alpha: TypeAlias = Annotated[float, "3.33 for a cantilever, 0.83 with both ends fixed"]
MasonryWeight: TypeAlias = Annotated[float, "Unit weight of masonry, kN/m³"]
ConcreteWeight: TypeAlias = Annotated[float, "Unit weight of concrete walls and columns, kN/m³"]
Infill: TypeAlias = Annotated[float, "Share of an opening's storey height that parapet and lintel fill, 0 to 1"]


@worksheet_function(
    "KW_WALL_STIFFNESS", CATEGORY, Example((3.25, 0.3, 9.2, 4784, 797.3), 12900.0, f"{THESIS}, table 5.3", 50)
)
def wall_stiffness(
    length: Annotated[float, "Length L, m"],
    thickness: Annotated[float, "Thickness t, m"],
    height: Annotated[float, "Height h, m"],
    e_mod: EMod,
    g_mod: GMod,
    alpha: Alpha = 3.33,
) -> float:
    """In-plane stiffness of a wall, G·A/(1.2·h·(1 + α·(G/E)·(h/L)²)), in kN/m."""
    return float(sharing.wall_stiffness(length, thickness, height, e_mod, g_mod, alpha))


@worksheet_function(
    "KW_WALLS_TOTALS", CATEGORY, Example((TWO_WALLS, 12, 25, 0, 9.2), 0.675, "Closed form: 2.25·0.3", at=(3, 1))
)
def totals(
    walls: WallRange, masonry_weight: MasonryWeight, concrete_weight: ConcreteWeight, infill: Infill, height: Height
) -> Floats:
    """A column: the number of walls; their weight per height (kN/m); in x and y their net area, their Ac (m²) and the
    second longest (m); k of EN 1998-1 table 9.3; and the thinnest masonry (m)."""
    with walls_of(walls) as given:
        return np.array(wall_tables.totals(given, masonry_weight, concrete_weight, infill, height))


@worksheet_function(
    "KW_WALLS_VERTICAL",
    CATEGORY,
    Example(
        (TWO_WALLS, 19.2, 5, 11.2, 12, 25, 0, 1.35, 1.5, 4.78 / 2.2, 16.7, 3.4, 0.75, 7.4, 1, 2.9),
        1100.0,
        f"{THESIS}, table 5.1",
        0.5,
        (1, 9),
    ),
)
def vertical_check(
    walls: WallRange,
    permanent: Annotated[float, "Permanent load of all floors and the roof, summed, kN/m²"],
    imposed: Annotated[float, "Their variable load, summed, kN/m²"],
    height: Annotated[float, "Height of wall whose weight is carried, m"],
    masonry_weight: MasonryWeight,
    concrete_weight: ConcreteWeight,
    infill: Infill,
    gamma_g: GammaG,
    gamma_q: GammaQ,
    fd: Annotated[float, "Design strength of masonry, MPa"],
    fcd: Annotated[float, "Design strength of concrete, MPa"],
    storey_height: Annotated[float, "Height of the tallest storey, for Φ, m"],
    rho: Annotated[float, "Effective height factor ρ of masonry walls that are not end supports"],
    roof_g: Annotated[float, "Permanent load of the roof, kN/m²"],
    roof_q: Annotated[float, "Variable load of the roof, kN/m²"],
    top_height: Annotated[float, "Height of the top storey, m"],
) -> Grid:
    """For each wall, by EN 1996-3: name, direction, A and floor area (m²), Ng, Nq, NEd (kN), Φ, NRd (kN), and the
    utilisation (%) in the ground storey, in the top storey of an end support, and the greater."""
    loading = permanent, imposed, height, masonry_weight, concrete_weight, infill, gamma_g, gamma_q
    top_storey = roof_g, roof_q, top_height
    with walls_of(walls) as given:
        return beside(walls, wall_tables.vertical_check(given, *loading, fd, fcd, storey_height, rho, *top_storey))


@worksheet_function(
    "KW_WALLS_OWN", CATEGORY, Example((TWO_WALLS, 3, 1), 0.75 / 0.74, "Closed form: 0.75/(0.85 − 0.0011·10²)")
)
def own_ratio(
    walls: WallRange,
    storey_height: Annotated[float, "Height of the tallest storey, m"],
    rho: Annotated[float, "Effective height factor ρ of walls that are not end supports"],
) -> float:
    """The greatest ratio of a wall's given A, or of a masonry wall's given Φ, to the computed one."""
    with walls_of(walls) as given:
        return wall_tables.greatest_own_ratio(given, storey_height, rho)


@worksheet_function(
    "KW_WALLS_SHARES",
    CATEGORY,
    Example(
        (TWO_WALLS, 9.2, 4784, 797.3, 4784, 797.3, 3.33, False, 100, 100, 600, 600, 1, 10, 10),
        31.8,
        f"{THESIS}, table 5.4",
        0.05,
        (2, 5),
    ),
)
def shares(
    walls: WallRange,
    height: Height,
    e_mod: EMod,
    g_mod: GMod,
    e_concrete: Annotated[float, "E of concrete walls, MPa"],
    g_concrete: Annotated[float, "G of concrete walls, MPa"],
    alpha: Alpha,
    openings: Annotated[bool, "TRUE reduces the stiffness for openings"],
    shear_x: Annotated[float, "Base shear in x, kN"],
    shear_y: Annotated[float, "Base shear in y, kN"],
    moment_x: Annotated[float, "Base moment of the earthquake in x, kNm"],
    moment_y: Annotated[float, "Base moment of the earthquake in y, kNm"],
    delta: Annotated[float, "Factor δ for torsion, used if the walls have no positions"],
    plan_x: Annotated[float, "Size of the plan in x, m"],
    plan_y: Annotated[float, "Size of the plan in y, m"],
    mass_x: Annotated[float | None, "x of the centre of mass, m; needed with positions"] = None,
    mass_y: Annotated[float | None, "y of the centre of mass, m"] = None,
) -> Grid:
    """For each wall: name, direction, K without openings (MN/m), k1, K (MN/m), its share (%), its shear without
    torsion (kN), and VEd (kN) and MEd (kNm) with torsion."""
    stiffness = height, e_mod, g_mod, e_concrete, g_concrete, alpha, openings
    actions = shear_x, shear_y, moment_x, moment_y
    with walls_of(walls) as given:
        return beside(walls, wall_tables.shares(given, *stiffness, *actions, delta, plan_x, plan_y, mass_x, mass_y))


_PLACED = [
    [name, name[0], "masonry", 0.3, 4, 0, 1, 1, None, None, None, x, y, None]
    for name, x, y in (("x1", 2, 0), ("x2", 2, 4), ("y1", 0, 2), ("y2", 4, 2))
]


@worksheet_function("KW_WALLS_CENTRE", CATEGORY, Example((_PLACED, [1, 1, 1, 3]), 3.0, "Closed form: 3·4/(1 + 3)"))
def centre(walls: WallRange, stiffness: Annotated[Rows, "K of each wall, row by row, MN/m", Field("K")]) -> Grid:
    """A column: x and y of the centre of stiffness (m), and the torsional stiffness ΣK·r² (MNm). Empty if the walls
    have no positions."""
    with walls_of(walls, stiffness) as given:
        return [[to_cell(value)] for value in wall_tables.centre(given, stiffness["K"])]


_FORCES = [[131, 10.5], [297.3, 28.6]], [[35, 218], [477, 2952]]


@worksheet_function(
    "KW_WALLS_SEISMIC",
    CATEGORY,
    Example(
        (TWO_WALLS, *_FORCES, 0.3, "confined", 4.78, 0.3, 0.75, 1.5, 434.8, 25, 1.5, 0.3, False, True, 0.75),
        15.3,
        f"{THESIS}, table 5.4",
        0.05,
        (2, 12),
    ),
)
def seismic_check(
    walls: WallRange,
    loads: WallLoads,
    effects: Annotated[Rows, "VEd (kN) and MEd (kNm) of each wall, row by row", Field("V"), Field("M")],
    psi2: Annotated[float, "Factor ψ2 on Nq"],
    construction: Built,
    fk: Annotated[float, "Compressive strength fk, MPa"],
    fvk0: Annotated[float, "Initial shear strength, MPa"],
    fvk_limit: Annotated[float, "Upper limit of fvk, MPa"],
    gamma_m: Annotated[float, "γM in the seismic situation"],
    fyd: Annotated[float, "Design strength of the tie-columns' steel, MPa"],
    fck: Fck,
    gamma_c: Annotated[float, "Partial factor γc"],
    tie: Annotated[float, "Size of a tie-column along the wall, m"],
    net: Annotated[bool, "TRUE deducts the openings"],
    as_masonry: Annotated[bool, "TRUE checks concrete walls as masonry"],
    own_fvk: Annotated[float | None, "A fixed fvk, MPa"] = None,
    tie_steel: Annotated[float | None, "Steel in each tie-column, cm²; if blank, up to 4% is allowed"] = None,
) -> Grid:
    """For each wall: name, NEd, VEd, MEd, fvk, VRd, shear %, z, FEd, FRd, compression %, As by calculation, As needed,
    steel %, the greatest %. In kN, m, MPa and cm². A column gets its name alone."""
    strengths = fk, fvk0, fvk_limit, gamma_m, fyd, fck, gamma_c
    with walls_of(walls, loads, effects) as given:
        results = wall_tables.seismic_check(
            given,
            columns(loads),
            columns(effects),
            psi2,
            construction,
            *strengths,
            tie,
            net,
            as_masonry,
            own_fvk,
            tie_steel,
        )
    return beside(walls, results)


@worksheet_function("KW_HIGHEST", CATEGORY, Example((["a", "b"], [40, 114], 3), "b", "By definition"))
def highest(
    names: Annotated[Rows, "A column of names", Field("name", str)],
    values: Annotated[Rows, "A column of utilisations beside them", Field("value")],
    count: Annotated[int, "How many rows to return, 1 to 1000"],
) -> Grid:
    """The names with the highest values, and those values, in falling order. Spare rows are empty."""
    within("count", count, 1, 1000)
    named = dict(zip(names.positions, names["name"], strict=True))
    require(set(values.positions) <= set(named), "each_value_needs_name")
    ranked = sorted(zip(values.positions, values["value"], strict=True), key=lambda pair: -pair[1])[:count]
    return padded([[named[position], value] for position, value in ranked], count, 2)
