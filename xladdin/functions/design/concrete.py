"""Worksheet functions for reinforced concrete slabs, beams and columns."""

from typing import Annotated, TypeAlias

import numpy as np

from engine.concrete import bending, column, continuous_beam, materials, plate, shear
from engine.concrete.plate import Edge
from engine.guards import Floats
from xladdin.cells.ranges import Field, Rows
from xladdin.functions.design.materials import Fck
from xladdin.functions.design.tables import THESIS, GammaG, GammaQ, Points, columns, point_count
from xladdin.registry import Example, worksheet_function

CATEGORY = "Concrete"
CODES = "structuralcodes, ec2_2004"
_TABLE_ROW = f"{THESIS}, §7.2.1: the strains 1.3‰ and 10‰"

Width: TypeAlias = Annotated[float, "Width b, m"]
Height: TypeAlias = Annotated[float, "Height h, m"]
Depth: TypeAlias = Annotated[float, "Effective depth d, m"]
Steel: TypeAlias = Annotated[float, "Tension steel As, cm²"]
Moment: TypeAlias = Annotated[float, "Bending moment, kNm, as a positive number"]
ServiceMoment: TypeAlias = Annotated[float, "Greatest moment in service, which decides the cracking, kNm"]
Fctm: TypeAlias = Annotated[float, "Tensile strength fctm, MPa"]
Ecm: TypeAlias = Annotated[float, "Modulus Ecm, MPa"]
Creep: TypeAlias = Annotated[float, "Creep coefficient φ"]
Fcd: TypeAlias = Annotated[float, "Design strength fcd of the concrete, MPa"]
Fyd: TypeAlias = Annotated[float, "Design strength fyd of the steel, MPa"]
CotTheta: TypeAlias = Annotated[float, "cot θ of the struts, 1 to 2.5"]
Support: TypeAlias = Annotated[Edge, "simple, fixed or free"]
Mu: TypeAlias = Annotated[float, "Relative moment μ = MEd/(b·d²·fcd)"]
StrainLimit: TypeAlias = Annotated[float | None, "Limit of the steel's strain, per mille; none if blank"]
Cover: TypeAlias = Annotated[float, "Distance d1 from a face to the centre of its bars, m"]
OnWidth: TypeAlias = Annotated[int, "Bars on each face of length b, corners included"]
OnHeight: TypeAlias = Annotated[int, "Bars on each face of length h, corners included"]
Diameter: TypeAlias = Annotated[float, "Diameter of the bars, mm"]
Spans: TypeAlias = Annotated[
    Rows, "Spans from left to right: length (m), g and q (kN/m)", Field("length"), Field("g"), Field("q")
]


@worksheet_function("KW_RC_AXIS", CATEGORY, Example((0.0562, 10), 0.115, _TABLE_ROW, 0.001))
def axis_depth(mu: Mu, strain_limit: StrainLimit = None) -> float:
    """Depth of the neutral axis ξ = x/d in bending. It stops at 0.45, where μ = 0.296: check μ as well."""
    return bending.axis_depth(mu, strain_limit)


@worksheet_function("KW_RC_LEVER", CATEGORY, Example((0.0562, 10), 0.959, _TABLE_ROW, 0.001))
def lever(mu: Mu, strain_limit: StrainLimit = None) -> float:
    """Lever arm ζ = z/d in bending, for the parabola and rectangle. It holds up to μ = 0.296: check μ as well."""
    return bending.lever_arm(mu, strain_limit)


@worksheet_function("KW_RC_MESH", CATEGORY, Example((3.94,), 4.24, f"{THESIS}, §7.1.4"))
def mesh(needed: Annotated[float, "Steel needed, cm²/m"]) -> float:
    """Main steel of the lightest Q or R mesh that is enough, in cm²/m; 7.85, the heaviest, if none is."""
    return materials.mesh_steel(needed)


_CRACKED = "Closed form: n·As = 0.01 m² gives x = 0.1 m and z = 0.5667 m"


@worksheet_function("KW_RC_CONCRETE_STRESS", CATEGORY, Example((85, 1, 0.7, 0.6, 10, 20000), 3.0, _CRACKED))
def concrete_stress(
    moment: Moment, width: Width, height: Height, depth: Depth, steel: Steel, modulus: Annotated[float, "Ec, MPa"]
) -> float:
    """Compressive stress of a cracked rectangular section in service, in MPa."""
    return bending.concrete_stress(moment, width, height, depth, steel, modulus)


@worksheet_function("KW_RC_STEEL_STRESS", CATEGORY, Example((85, 1, 0.7, 0.6, 10, 20000), 150.0, _CRACKED))
def steel_stress(
    moment: Moment, width: Width, height: Height, depth: Depth, steel: Steel, modulus: Annotated[float, "Ec, MPa"]
) -> float:
    """Steel stress of a cracked rectangular section in service, in MPa."""
    return bending.steel_stress(moment, width, height, depth, steel, modulus)


@worksheet_function(
    "KW_RC_GROWTH",
    CATEGORY,
    Example((1, 1, 0.2, 0.1, 5, 2.6, 31000, 2), 3.0, "Closed form: uncracked, steel at the centroid, 1 + φ"),
)
def growth(
    moment: ServiceMoment, width: Width, height: Height, depth: Depth, steel: Steel, fctm: Fctm, ecm: Ecm, creep: Creep
) -> float:
    """The factor by which cracking and creep raise a section's elastic curvature, EN 1992-1-1 §7.4.3."""
    return bending.curvature_growth(moment, width, height, depth, steel, fctm, ecm, creep)


@worksheet_function(
    "KW_RC_SHRINKAGE",
    CATEGORY,
    Example((1e6, 1, 0.7, 0.6, 10, 2.6, 20000, 0, 0.6), 0.0006 / (0.6 - 0.1 / 3), f"{_CRACKED}; εcs/z"),
)
def shrinkage_curvature(
    moment: ServiceMoment,
    width: Width,
    height: Height,
    depth: Depth,
    steel: Steel,
    fctm: Fctm,
    ecm: Ecm,
    creep: Creep,
    shrinkage: Annotated[float, "Shrinkage strain εcs, per mille"],
) -> float:
    """A section's curvature from shrinkage, EN 1992-1-1 (7.21), in 1/m."""
    return bending.shrinkage_curvature(moment, width, height, depth, steel, fctm, ecm, creep, shrinkage)


@worksheet_function("KW_VRDC", CATEGORY, Example((0.3, 0.4, 7.2, 25, 1.5), 60.7, f"{THESIS}, §7.2.1", 0.1))
def vrdc(
    width: Width,
    depth: Depth,
    steel: Steel,
    fck: Fck,
    gamma_c: Annotated[float, "Partial factor γc"],
    stress: Annotated[float, "Mean compressive stress σcp, MPa"] = 0.0,
) -> float:
    """Shear resistance VRd,c without shear reinforcement, EN 1992-1-1 (6.2), in kN."""
    return float(shear.concrete_resistance(width, depth, steel, fck, gamma_c, stress))


@worksheet_function("KW_VRDS", CATEGORY, Example((1.58, 0.3, 0.4, 434.8, 1), 82.43, f"{THESIS}, §7.2.1", 0.01))
def vrds(
    steel: Annotated[float, "Area Asw of all the legs of one stirrup, cm²"],
    spacing: Annotated[float, "Spacing s, m"],
    depth: Depth,
    fyd: Fyd,
    cot_theta: CotTheta,
) -> float:
    """Shear resistance VRd,s of vertical stirrups, EN 1992-1-1 (6.8), in kN."""
    return float(shear.stirrup_resistance(steel, spacing, depth, fyd, cot_theta))


@worksheet_function("KW_VRDMAX", CATEGORY, Example((0.3, 0.35, 25, 25 / 1.5, 1), 425.25, f"{CODES}.VRdmax", 0.01))
def vrdmax(width: Width, depth: Depth, fck: Fck, fcd: Fcd, cot_theta: CotTheta) -> float:
    """Resistance VRd,max of the concrete struts, EN 1992-1-1 (6.9), in kN."""
    return float(shear.strut_resistance(width, depth, fck, fcd, cot_theta))


@worksheet_function(
    "KW_SLAB_PANEL",
    CATEGORY,
    Example((1, 1, *["simple"] * 4, 0.3), 0.04789, "Navier's series for the square plate", 0.0005),
)
def slab_panel(
    lx: Annotated[float, "Span in x, m"],
    ly: Annotated[float, "Span in y, m"],
    left: Support,
    right: Support,
    bottom: Support,
    top: Support,
    poisson: Annotated[float, "Poisson's ratio"] = 0.2,
) -> Floats:
    """A panel under 1 kN/m², as a column: sagging mx and my, hogging mx and my, twisting mxy (kNm/m), deflection times
    D (kNm²), and the span for deflection limits (m). Left and right are the edges at x = 0 and lx."""
    return np.array(plate.unit_effects(lx, ly, left, right, bottom, top, poisson))


_TWO_SPANS = [[4, 10, 0], [4, 10, 0]]


@worksheet_function("KW_BEAM_FORCES", CATEGORY, Example((_TWO_SPANS, 1, 1), 20.0, "Closed form: g·L²/8", at=(2, 1)))
def beam_forces(spans: Spans, gamma_g: GammaG, gamma_q: GammaQ) -> Floats:
    """A continuous beam with its imposed load placed worst, as a column: the greatest sagging moment, hogging moment
    (kNm) and shear (kN), all positive."""
    return continuous_beam.greatest_forces(columns(spans), gamma_g, gamma_q)


@worksheet_function(
    "KW_BEAM_DIAGRAM", CATEGORY, Example((_TWO_SPANS, 1, 1, 3), -20.0, "Closed form: −g·L²/8", 1e-6, (2, 3))
)
def beam_diagram(spans: Spans, gamma_g: GammaG, gamma_q: GammaQ, points: Points) -> Floats:
    """The moment envelope of a continuous beam, for a chart: rows of x (m), greatest and least moment (kNm)."""
    found, count = continuous_beam.design_envelope(columns(spans), gamma_g, gamma_q), point_count(points)
    supports = np.append(0, spans.numbers("length").cumsum())
    # Equal steps in each span, so that the peaks over the supports are drawn. Spare points repeat the end.
    steps = max((count - 1) // len(spans), 1)
    x = np.interp(np.arange(count) / steps, np.arange(len(supports)), supports)
    return np.column_stack([x, np.interp(x, found.x, found.greatest), np.interp(x, found.x, found.least)])


_COLUMN = (0.3, 0.5, 0.05, 4, 2, 12, 25 / 1.5, 500 / 1.15)


@worksheet_function("KW_COLUMN_MRD", CATEGORY, Example((442.82, *_COLUMN), 168.42, f"{CODES}, bending strength", 0.01))
def column_mrd(
    axial: Annotated[float, "Axial force NEd, kN, compression positive"],
    width: Width,
    height: Height,
    cover: Cover,
    on_width: OnWidth,
    on_height: OnHeight,
    diameter: Diameter,
    fcd: Fcd,
    fyd: Fyd,
) -> float:
    """Moment resistance of a rectangular column bent in the direction of h, in kNm; 0 if it cannot carry NEd."""
    return column.moment_resistance(axial, width, height, cover, on_width, on_height, diameter, fcd, fyd)


@worksheet_function(
    "KW_COLUMN_DIAGRAM", CATEGORY, Example((*_COLUMN, 3), 2861.9, "Closed form: Ac·fcd + As·400 MPa", 0.1, (3, 1))
)
def column_diagram(
    width: Width,
    height: Height,
    cover: Cover,
    on_width: OnWidth,
    on_height: OnHeight,
    diameter: Diameter,
    fcd: Fcd,
    fyd: Fyd,
    points: Points,
) -> Floats:
    """The N–M interaction diagram of a rectangular column: rows of N (kN) and M (kNm), from tension to compression."""
    section = column.ColumnSection(width, height, cover, on_width, on_height, diameter, fcd, fyd)
    return section.interaction(point_count(points))


@worksheet_function(
    "KW_COLUMN_E2",
    CATEGORY,
    Example((3, 0.25, 40, 0.3, 0.2, 0, 25, 450), 0.018, "Closed form, EN 1992-1-1 (5.34): 0.00225/0.1125·3²/10"),
)
def column_e2(
    length: Annotated[float, "Effective length l0, m"],
    depth: Depth,
    slenderness: Annotated[float, "Slenderness λ"],
    axial_ratio: Annotated[float, "n = NEd/(Ac·fcd)"],
    omega: Annotated[float, "ω = As·fyd/(Ac·fcd)"],
    creep: Annotated[float, "Effective creep ratio φef"],
    fck: Fck,
    fyd: Fyd,
) -> float:
    """Second-order eccentricity e2 of a column by nominal curvature, EN 1992-1-1 §5.8.8, in m."""
    return column.second_order_eccentricity(length, depth, slenderness, axial_ratio, omega, creep, fck, fyd)


@worksheet_function("KW_COLUMN_BIAXIAL", CATEGORY, Example((0.6, 0.8, 1), 1.0, "Closed form: √(0.6² + 0.8²)"))
def column_biaxial(
    first: Annotated[float, "MEd/MRd about one axis"],
    second: Annotated[float, "MEd/MRd about the other"],
    axial_ratio: Annotated[float, "NEd/NRd"],
) -> float:
    """Utilisation of a column in biaxial bending, EN 1992-1-1 (5.39), as the a-th root of its sum; up to 1 passes."""
    return column.both_axes(first, second, axial_ratio)
