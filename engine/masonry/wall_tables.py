"""Each table of results for a whole table of walls. These are what the worksheet functions KW_WALLS_… return.

Sizes are in m, forces in kN, strengths in MPa and utilisations in percent. Compression is positive, and NaN stands
for "does not apply". `walls` are the columns that `WallTable.from_columns` reads.
"""

import numpy as np

from engine.checks.tables import Columns, numbers
from engine.checks.terms import formula
from engine.guards import InputError, at_least, positive, require, within
from engine.masonry import in_plane, sharing, simple_building, vertical
from engine.masonry.walls import Construction, Direction, WallKind, WallTable
from engine.seismic.lateral_force import effective_wall_area
from engine.text import Text


@formula("KW_WALLS_TOTALS", printed=False)
def totals(walls: Columns, masonry_weight: float, concrete_weight: float, infill: float, height: float) -> list[float]:
    """The number of walls; their weight per height in kN/m; in x and y their net area, Ac of EN 1998-1 (4.8) and the
    second longest; k of its table 9.3; and the thinnest masonry. Unit weights are in kN/m³."""
    table = WallTable.from_columns(walls)
    return [
        float(len(table.name)),
        table.weight_per_height(masonry_weight, concrete_weight, infill).sum(),
        *(table.area[table.bracing(direction)].sum() for direction in Direction),
        *(effective_wall_area(table, direction, height) for direction in Direction),
        *(simple_building.second_longest(table, direction) for direction in Direction),
        simple_building.length_factor(table),
        simple_building.thinnest(table),
    ]


@formula("KW_WALLS_VERTICAL", printed=False)
def vertical_check(
    walls: Columns,
    permanent: float,
    imposed: float,
    height: float,
    masonry_weight: float,
    concrete_weight: float,
    infill: float,
    gamma_g: float,
    gamma_q: float,
    fd: float,
    fcd: float,
    storey_height: float,
    rho: float,
    roof_g: float,
    roof_q: float,
    top_height: float,
) -> Columns:
    """EN 1996-3 §4.2.2, under floor loads in kN/m²: name, direction, A, floor area, Ng, Nq, NEd, Φ, NRd, and the
    utilisation in the ground storey, in the top storey of an end support, and the greater."""
    table = WallTable.from_columns(walls)
    weight = table.weight_per_height(masonry_weight, concrete_weight, infill)
    ng, nq, ned = vertical.Loading(permanent, imposed, height, gamma_g, gamma_q).forces(table, weight)
    phi = vertical.reduction_factor(table, storey_height, rho, fd)
    nrd = vertical.resistance(table, phi, fd, fcd)
    *_, top_ned = vertical.Loading(roof_g, roof_q, top_height, gamma_g, gamma_q).forces(table, weight)
    top_nrd = vertical.resistance(table, vertical.top_storey_factor(table, phi), fd, fcd)
    ground, top = 100 * ned / nrd, 100 * top_ned / top_nrd
    floor = table.floor_length * table.floor_width
    return table.name, table.axes, table.area, floor, ng, nq, ned, phi, nrd, ground, top, np.fmax(ground, top)


@formula("KW_WALLS_OWN", printed=False)
def greatest_own_ratio(walls: Columns, storey_height: float, rho: float) -> float:
    """The greatest ratio of a given A to (L − Σo)·t, or of a masonry wall's given Φ to that of EN 1996-3 §4.2.2.3."""
    table = WallTable.from_columns(walls)
    computed_phi = np.maximum(vertical.masonry_factor(table, storey_height, rho), 0.01)
    of_phi = (table.own_phi / computed_phi)[table.of_kind(WallKind.MASONRY)]
    of_area = table.area / ((table.length - table.openings) * table.thickness)
    return float(np.nanmax([*of_phi, *of_area]))


@formula("KW_WALLS_SHARES", printed=False)
def shares(
    walls: Columns,
    height: float,
    e_mod: float,
    g_mod: float,
    e_concrete: float,
    g_concrete: float,
    alpha: float,
    openings: bool,
    shear_x: float,
    shear_y: float,
    moment_x: float,
    moment_y: float,
    delta: float,
    plan_x: float,
    plan_y: float,
    mass_x: float | None = None,
    mass_y: float | None = None,
) -> Columns:
    """Gotovac (2016) §5.3.2 and EN 1998-1 §4.3.2: name, direction, K without openings in MN/m, k1, K, its share, the
    shear without torsion, and VEd and MEd with it. Without positions, torsion is the factor `delta`."""
    shears = float(at_least("Fb", shear_x)), float(at_least("Fb", shear_y))
    moments = float(at_least("M", moment_x)), float(at_least("M", moment_y))
    plan = float(positive("Lx", plan_x)), float(positive("Ly", plan_y))
    table = WallTable.from_columns(walls)
    of_masonry = sharing.wall_stiffness(table.length, table.thickness, height, e_mod, g_mod, alpha)
    of_concrete = sharing.wall_stiffness(table.length, table.thickness, height, e_concrete, g_concrete, alpha)
    solid = np.where(table.of_kind(WallKind.MASONRY), of_masonry, of_concrete) * ~table.of_kind(WallKind.COLUMN)
    factor = sharing.opening_factor(table) if openings else np.ones_like(solid)
    stiffness = solid * factor
    part, twist = sharing.direct_shares(table, stiffness), sharing.torsion(table, stiffness)
    direct = [part * np.where(table.bracing(Direction.X), *action) for action in (shears, moments)]
    if twist is None:
        effects = [at_least("δ", delta, 1) * effect for effect in direct]
    elif mass_x is None or mass_y is None:
        raise InputError(Text("walls_have_positions"))
    else:
        mass = mass_x, mass_y
        effects = [sharing.torsion_effects(table, part, twist, action, mass, plan) for action in (shears, moments)]
    return table.name, table.axes, solid / 1000, factor, stiffness / 1000, 100 * part, direct[0], *effects


@formula("KW_WALLS_CENTRE", printed=False)
def centre(walls: Columns, stiffness: Columns) -> list[float | None]:
    """x and y of the centre of stiffness, and ΣK·r² in MNm from K in MN/m. `None` if the walls have no positions."""
    twist = sharing.torsion(WallTable.from_columns(walls), at_least("K", stiffness))
    return [twist.x, twist.y, twist.inertia] if twist else [None] * 3


@formula("KW_WALLS_SEISMIC", printed=False)
def seismic_check(
    walls: Columns,
    loads: Columns,
    effects: Columns,
    psi2: float,
    construction: Construction,
    fk: float,
    fvk0: float,
    fvk_limit: float,
    gamma_m: float,
    fyd: float,
    fck: float,
    gamma_c: float,
    tie: float,
    net: bool,
    as_masonry: bool,
    own_fvk: float | None = None,
    tie_steel: float | None = None,
) -> Columns:
    """`in_plane.check` for the `loads` Ng and Nq and the `effects` VEd and MEd: name, NEd, VEd, MEd, fvk, VRd, uV, z,
    FEd, FRd, uF, As by calculation and As needed in cm², us, and the greatest utilisation. A column has no results."""
    table = WallTable.from_columns(walls)
    axial = at_least("Ng", loads[0]) + within("ψ2", psi2, 0, 1) * at_least("Nq", loads[1])
    shear, moment = at_least("VEd", effects[0]), numbers(effects[1])
    strengths = in_plane.Strengths(fk, fvk0, fvk_limit, gamma_m, fyd, fck, gamma_c, own_fvk)
    found = in_plane.check(table, axial, moment, strengths, in_plane.Model(construction, tie, net, as_masonry))
    is_column = table.of_kind(WallKind.COLUMN)
    require(not is_column.all(), "least_one_wall")
    needed = np.maximum(found.steel, in_plane.least_tie_steel(table, tie))
    most = in_plane.most_tie_steel(table, tie)
    provided = most if tie_steel is None else np.minimum(positive("As", tie_steel), most)
    in_shear = 100 * in_plane.utilisation(shear, found.shear_resistance)
    in_compression = 100 * in_plane.utilisation(found.compression, found.compression_resistance)
    in_tension = 100 * needed / provided
    results = (
        *(axial, shear, moment, found.fvk, found.shear_resistance, in_shear),
        *(found.lever, found.compression, found.compression_resistance, in_compression),
        *(found.steel, needed, in_tension, np.fmax.reduce([in_shear, in_compression, in_tension])),
    )
    return table.name, *(np.where(is_column, np.nan, values) for values in results)
