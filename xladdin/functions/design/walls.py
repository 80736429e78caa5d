"""Worksheet functions that take the whole table of walls in one call."""

from typing import Annotated, TypeAlias

import numpy as np

from engine.guards import Floats, InputError, at_least, positive, require, within
from engine.masonry import in_plane, sharing, simple_building, vertical
from engine.masonry.walls import Direction, WallKind
from engine.seismic.lateral_force import effective_wall_area
from engine.text import Text
from xladdin.cells.ranges import Field, Rows
from xladdin.cells.values import Grid
from xladdin.functions.design.actions import Built
from xladdin.functions.design.materials import Fck
from xladdin.functions.design.tables import THESIS, TWO_WALLS, GammaG, GammaQ, WallLoads, WallTable, shown, walls_of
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
    walls: WallTable, masonry_weight: MasonryWeight, concrete_weight: ConcreteWeight, infill: Infill, height: Height
) -> Floats:
    """A column: the number of walls; their weight per height (kN/m); in x and y their net area, their Ac (m²) and the
    second longest (m); k of EN 1998-1 table 9.3; and the thinnest masonry (m)."""
    with walls_of(walls) as given:
        return np.array(
            [
                len(walls),
                given.weight_per_height(masonry_weight, concrete_weight, infill).sum(),
                *(given.area[given.bracing(direction)].sum() for direction in Direction),
                *(effective_wall_area(given, direction, height) for direction in Direction),
                *(simple_building.second_longest(given, direction) for direction in Direction),
                simple_building.length_factor(given),
                simple_building.thinnest(given),
            ]
        )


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
    walls: WallTable,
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
    with walls_of(walls) as given:
        weight = given.weight_per_height(masonry_weight, concrete_weight, infill)
        forces = vertical.Loading(permanent, imposed, height, gamma_g, gamma_q).forces(given, weight)
        phi = vertical.reduction_factor(given, storey_height, rho, fd)
        resistance = vertical.resistance(given, phi, fd, fcd)
        on_top = vertical.Loading(roof_g, roof_q, top_height, gamma_g, gamma_q).forces(given, weight)[2]
        top = 100 * on_top / vertical.resistance(given, vertical.top_storey_factor(given, phi), fd, fcd)
    ground = 100 * forces[2] / resistance
    return walls.spread(
        given.name,
        [direction.value for direction in given.direction],
        given.area,
        given.floor_length * given.floor_width,
        *forces,
        phi,
        resistance,
        ground,
        shown(top),
        np.fmax(ground, top),
    )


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
    walls: WallTable,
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
    actions = [
        (float(at_least(name, in_x)), float(at_least(name, in_y)))
        for name, in_x, in_y in (("Fb", shear_x, shear_y), ("M", moment_x, moment_y))
    ]
    plan = float(positive("Lx", plan_x)), float(positive("Ly", plan_y))
    with walls_of(walls) as given:
        solid = np.where(
            given.of_kind(WallKind.MASONRY),
            sharing.wall_stiffness(given.length, given.thickness, height, e_mod, g_mod, alpha),
            sharing.wall_stiffness(given.length, given.thickness, height, e_concrete, g_concrete, alpha),
        ) * ~given.of_kind(WallKind.COLUMN)
        factor = sharing.opening_factor(given) if openings else np.ones_like(solid)
        part, twist = sharing.direct_shares(given, solid * factor), sharing.torsion(given, solid * factor)
    direct = [part * np.where(given.bracing(Direction.X), *action) for action in actions]
    if twist is None:
        effects = [at_least("δ", delta, 1) * effect for effect in direct]
    elif mass_x is None or mass_y is None:
        raise InputError(Text("walls_have_positions"))
    else:
        effects = [sharing.torsion_effects(given, part, twist, action, (mass_x, mass_y), plan) for action in actions]
    directions = [direction.value for direction in given.direction]
    stiffness = solid / 1000, factor, solid * factor / 1000
    return walls.spread(given.name, directions, *stiffness, 100 * part, direct[0], *effects)


_PLACED = [
    [name, name[0], "masonry", 0.3, 4, 0, 1, 1, None, None, None, x, y, None]
    for name, x, y in (("x1", 2, 0), ("x2", 2, 4), ("y1", 0, 2), ("y2", 4, 2))
]


@worksheet_function("KW_WALLS_CENTRE", CATEGORY, Example((_PLACED, [1, 1, 1, 3]), 3.0, "Closed form: 3·4/(1 + 3)"))
def centre(walls: WallTable, stiffness: Annotated[Rows, "K of each wall, row by row, MN/m", Field("K")]) -> Grid:
    """A column: x and y of the centre of stiffness (m), and the torsional stiffness ΣK·r² (MNm). Empty if the walls
    have no positions."""
    with walls_of(walls, stiffness) as given:
        twist = sharing.torsion(given, at_least("K", stiffness["K"]))
    return [[twist.x], [twist.y], [twist.inertia]] if twist else [[""], [""], [""]]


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
    walls: WallTable,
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
    strengths = in_plane.Strengths(fk, fvk0, fvk_limit, gamma_m, fyd, fck, gamma_c, own_fvk)
    with walls_of(walls, loads, effects) as given:
        axial = at_least("Ng", loads["Ng"]) + within("ψ2", psi2, 0, 1) * at_least("Nq", loads["Nq"])
        shear, moment = at_least("VEd", effects["V"]), effects.numbers("M")
        found = in_plane.check(given, axial, moment, strengths, in_plane.Model(construction, tie, net, as_masonry))
    column = given.of_kind(WallKind.COLUMN)
    require(not column.all(), "least_one_wall")
    needed = np.maximum(found.steel, in_plane.least_tie_steel(given, tie))
    most = 400 * tie * given.thickness
    used = [
        100 * in_plane.utilisation(shear, found.shear_resistance),
        100 * in_plane.utilisation(found.compression, found.compression_resistance),
        100 * needed / (most if tie_steel is None else np.minimum(positive("As", tie_steel), most)),
    ]
    results = (
        *(axial, shear, moment, found.fvk, found.shear_resistance, used[0]),
        *(found.lever, found.compression, found.compression_resistance, used[1]),
        *(found.steel, needed, used[2], np.fmax.reduce(used)),
    )
    return walls.spread(given.name, *(shown(np.where(column, np.nan, values)) for values in results))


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
