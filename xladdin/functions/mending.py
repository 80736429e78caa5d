"""Worksheet functions that find and size the ties that mend a mechanism."""

from collections.abc import Mapping, Sequence
from typing import Annotated, TypeAlias, get_args

from engine.guards import Floats, at_least, require, whole
from engine.kinematics import mending
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue import anchors as anchors_of
from engine.kinematics.catalogue import entry_ties, modes
from engine.kinematics.catalogue.alternatives import ratio_without
from engine.kinematics.catalogue.spacing import least_count
from engine.kinematics.chain import Anchor, Case
from engine.kinematics.linear import LinearCheck
from engine.kinematics.typed_chain import ratio_along_motion
from engine.text import Choice
from xladdin.cells.ranges import Field, Rows
from xladdin.cells.values import Grid
from xladdin.functions import catalogue, nonlinear
from xladdin.functions.catalogue import Dimensions, EntryName, Storeys, Vaults, to_entry
from xladdin.functions.chains import (
    AZIMUTH,
    BLOCK,
    NAME,
    Azimuth,
    Forces,
    Joints,
    Weights,
    X,
    Y,
    Z,
    point,
    to_chain,
)
from xladdin.functions.inputs import Lang, Tongue
from xladdin.functions.records import GABLE_SITE, BuildingRecord, to_building
from xladdin.functions.seismic import Level
from xladdin.functions.site import OwnPeriod
from xladdin.functions.tables import RowCount, padded
from xladdin.registry import Example, worksheet_function

CATEGORY = "Ties"

Anchors: TypeAlias = Annotated[
    Rows,
    "Places for new ties: name, wall thickness, block, x, y, z, azimuth",
    NAME,
    Field("t"),
    BLOCK,
    X,
    Y,
    Z,
    AZIMUTH,
]
Target: TypeAlias = Annotated[float, "Capacity over demand to be reached in the linear check"]
Ties: TypeAlias = Annotated[Floats, "The force provided at each anchor, in their order, kN"]
TieCount: TypeAlias = Annotated[int, "Number of ties at each level"]
TieForce: TypeAlias = Annotated[float, "Force in one tie, kN"]
Fy: TypeAlias = Annotated[float, "Design yield strength of the bar, MPa"]
Thickness: TypeAlias = Annotated[float, "Thickness of the wall under the plate, m"]
Fv: TypeAlias = Annotated[float, "Design shear strength of the masonry, MPa"]
Fc: TypeAlias = Annotated[float, "Design compressive strength of the masonry, MPa"]

_NEEDED = "Moments on Demšić and Sruk's gable: (4.88·1.35/9.81 − 0.1125)·96.12/3"
_MENDED = "Moments on Demšić and Sruk's gable: 0.1125 + 3·10/96.12"
_INWARD = "Demšić and Sruk's gable, falling inward, where no tie holds it: 0.15/(4/3)"
_TOP = (*nonlinear.GABLE, [["T", 0.3, 1, 0, 0, 4, ""]], GABLE_SITE, 20)


class Failure(Choice):
    BAR = "bar"
    PUNCHING = "punching"
    BEARING = "bearing"


def _tie_rows(anchors: Sequence[Anchor], ties: Mapping[str, float]) -> Grid:
    return [[anchor.name, anchor.at[2], anchor.thickness, ties[anchor.name]] for anchor in anchors]


def _by_name(anchors: Sequence[Anchor], ties: Floats) -> dict[str, float]:
    require(len(ties) == len(anchors), "one_force_each_anchor")
    at_least("T", ties)
    return {anchor.name: float(force) for anchor, force in zip(anchors, ties, strict=True)}


def _column(check: LinearCheck) -> Grid:
    return [[float(value)] for value in (check.alpha0, check.a0, check.demand, check.ratio)]


def _case(tables: tuple[Rows, Rows, Rows], azimuth: float, anchors: Rows, level: float, own_period: float) -> Case:
    places = [
        Anchor(row["name"] or f"T{n}", point(row), row["t"], row["block"], row["azimuth"])
        for n, row in enumerate(anchors.records(), start=1)
    ]
    require(len({place.name for place in places}) == len(places), "each_new_tie_name_own")
    return Case(to_chain(*tables, azimuth, anchors), level, places, len(places), own_period)


@worksheet_function("KW_CATALOGUE_TIES", CATEGORY, Example((*catalogue.GABLE, 1, 1), 17.91, _NEEDED, 0.02, at=(1, 4)))
def catalogue_ties(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    target: Target,
    rows: RowCount,
    vaults: Vaults = None,
) -> Grid:
    """For each level: name, height, wall thickness and the tie force to add, so that every hinge reaches the target."""
    found, site = to_entry(entry, dimensions, storeys, building, vaults)
    return padded(_tie_rows(anchors_of(found, site), entry_ties(found, site, target)), rows, 4)


@worksheet_function("KW_CATALOGUE_MENDED", CATEGORY, Example((*catalogue.GABLE, [10]), 0.1125, _INWARD, 1e-4))
def catalogue_mended(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    ties: Ties,
    vaults: Vaults = None,
) -> Grid:
    """A column for what governs with the new ties, be it a hinge, the other direction or a fold: α0, a0*, demand and
    ratio."""
    found, site = to_entry(entry, dimensions, storeys, building, vaults)
    return _column(min(modes(found, site, _by_name(anchors_of(found, site), ties)), key=lambda mode: mode.ratio).check)


@worksheet_function("KW_CATALOGUE_MODES", CATEGORY, Example((*catalogue.GABLE, 2), 0.1125, _INWARD, 1e-4, at=(2, 6)))
def catalogue_modes(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    rows: RowCount,
    lang: Lang = Tongue.EN,
    vaults: Vaults = None,
    ties: Annotated[Floats | None, "New ties: the force provided at each anchor, in their order, kN"] = None,
) -> Grid:
    """The weakest chain outward, inward and in folding: name, level z, hinge, held height, T0, α0, e*, a0*, demand,
    ratio, and the least ratio with the demand at mid-height."""
    found, site = to_entry(entry, dimensions, storeys, building, vaults)
    table: Grid = []
    for mode in modes(found, site, None if ties is None else _by_name(anchors_of(found, site), ties)):
        case, check = mode.case, mode.check
        results = map(float, (check.alpha0, check.mass_fraction, check.a0, check.demand, check.ratio))
        place = (case.level, mode.hinge, case.held_height, case.own_period)
        table.append([mode.name(lang.code), *place, *results, mode.mid_height_ratio])
    return padded(table, rows, 11)


@worksheet_function(
    "KW_CATALOGUE_TIE_DEPTH", CATEGORY, Example((*catalogue.GABLE, 2), 0.8393, "0.6/2 + 2·0.6·4/8.9", 1e-4)
)
def catalogue_tie_depth(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    count: TieCount,
    given: Annotated[float | None, "Your own depth, which replaces the usual one, m"] = None,
) -> Grid:
    """How far below the top the highest new tie stands, so that its plates have room, in m; empty if its height is
    among the dimensions."""
    return [[to_entry(entry, dimensions, storeys, building)[0].usual_depth(count) if given is None else given]]


@worksheet_function(
    "KW_CATALOGUE_PLATE_ROOM", CATEGORY, Example((*catalogue.GABLE, 2, 1), 0, "No masonry surrounds a gable's apex")
)
def catalogue_plate_room(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    count: TieCount,
    rows: RowCount,
) -> Grid:
    """For each level: the side of the largest plate that fits on the masonry there and can be built, in m."""
    whole("count", count)
    places = anchors_of(*to_entry(entry, dimensions, storeys, building))
    return padded([[round(min(place.room(count), mending.LARGEST_PLATE), 9)] for place in places], rows, 1)


_PARAPET = ("parapet", [["level", 20], ["length", 12], ["height", 1], ["thickness", 0.3]], "", GABLE_SITE)


@worksheet_function(
    "KW_CATALOGUE_TIE_COUNT", CATEGORY, Example((*_PARAPET, [7], 0.1), 4, "√(7·12/(8·100·0.5·0.3²/6)) = 3.74")
)
def catalogue_tie_count(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    needed: Annotated[Floats, "The force needed at each anchor, in their order, kN"],
    fv: Fv,
) -> Grid:
    """The least number of evenly spaced ties at each level that the wall can span between; empty if none will do."""
    found, site = to_entry(entry, dimensions, storeys, building)
    return [
        [least_count(found.new_tie_bands(), _by_name(anchors_of(found, site), needed), mending.TieDesign(fv=fv).fv)]
    ]


@worksheet_function(
    "KW_CATALOGUE_MENDED_WITHOUT",
    CATEGORY,
    Example((*catalogue.GABLE, "sliding", [10], 2, 235, 0.1), 0.859, "0.577·9.81/1.35 over 4.88", 1e-3),
)
def catalogue_mended_without(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    assumption: Annotated[Assumption, "Its name, such as sliding, stiffness or tie spacing"],
    ties: Ties,
    count: TieCount,
    fy: Fy,
    fv: Fv,
    vaults: Vaults = None,
) -> Grid:
    """KW_CATALOGUE_WITHOUT for the wall with its new ties."""
    found, site = to_entry(entry, dimensions, storeys, building, vaults)
    provided, design = _by_name(anchors_of(found, site), ties), mending.TieDesign(count=count, fy=fy, fv=fv)
    return [[ratio_without(found, site, assumption, provided, design)]]


@worksheet_function("KW_CHAIN_TIES", CATEGORY, Example((*_TOP, 1), 17.91, _NEEDED, 0.02, at=(1, 4)))
def chain_ties(
    joints: Joints,
    weights: Weights,
    forces: Forces,
    azimuth: Azimuth,
    anchors: Anchors,
    building: BuildingRecord,
    level: Level,
    target: Target,
    own_period: OwnPeriod = 0.0,
) -> Grid:
    """Beside each anchor: name, z, wall thickness and the tie force to add. Those that move get equal forces."""
    case = _case((joints, weights, forces), azimuth, anchors, level, own_period)
    rows = _tie_rows(case.anchors, mending.required_ties([case], to_building(building), target))
    return anchors.spread(*([row[column] for row in rows] for column in range(4)))


@worksheet_function("KW_CHAIN_MENDED", CATEGORY, Example((*_TOP, [10]), 0.4246, _MENDED, 1e-4))
def chain_mended(
    joints: Joints,
    weights: Weights,
    forces: Forces,
    azimuth: Azimuth,
    anchors: Anchors,
    building: BuildingRecord,
    level: Level,
    ties: Ties,
    own_period: OwnPeriod = 0.0,
) -> Grid:
    """A column for the chain with its new ties: α0, a0*, demand and ratio."""
    case = _case((joints, weights, forces), azimuth, anchors, level, own_period)
    return _column(mending.worst_after([case], to_building(building), _by_name(case.anchors, ties)))


@worksheet_function(
    "KW_CHAIN_WORST_WAY",
    CATEGORY,
    Example((*nonlinear.GABLE[:3], 60, GABLE_SITE, 20), 0.17, "Demšić and Sruk's gable, across its hinge", 0.005),
)
def chain_worst_way(
    joints: Joints,
    weights: Weights,
    forces: Forces,
    azimuth: Azimuth,
    building: BuildingRecord,
    level: Level,
    own_period: OwnPeriod = 0.0,
    anchors: Annotated[Rows | None, *get_args(Anchors)[1:]] = None,
    ties: Annotated[Floats | None, "New ties: the force provided at each anchor, in their order, kN"] = None,
) -> float:
    """Capacity over demand with the earthquake in the direction in which the weights move, with any new ties."""
    case = Case(to_chain(joints, weights, forces, azimuth), level, own_period=own_period)
    if anchors and ties is not None:
        case = _case((joints, weights, forces), azimuth, anchors, level, own_period)
        case = mending.tied(case, _by_name(case.anchors, ties))
    return ratio_along_motion(case, to_building(building))


@worksheet_function("KW_TIE_BAR", CATEGORY, Example((60, 235), 20, "√(4·60000/(π·235)) = 18.03 mm"))
def tie_bar(force: TieForce, fy: Fy) -> float:
    """Diameter of the smallest usual bar that carries a tie's force, in mm."""
    return mending.bar_diameter(force, fy)


@worksheet_function("KW_TIE_PLATE", CATEGORY, Example((64, 0.4, 0.05, 1.5), 0.4, "Punching: 64/(4·50·0.4) − 0.4"))
def tie_plate(force: TieForce, thickness: Thickness, fv: Fv, fc: Fc) -> float:
    """Side of the smallest square anchor plate, in steps of 5 cm, that neither punches nor crushes the wall, in m."""
    return mending.plate_side(force, thickness, fv, fc)


@worksheet_function(
    "KW_TIE_STRENGTH", CATEGORY, Example(("punching", 20, 235, 0.3, 0.4, 0.4, 0.05, 1.5), 60, "50·0.4·(1.4 + 1.6)")
)
def tie_strength(
    failure: Annotated[Failure, "bar, punching or bearing"],
    diameter: Annotated[float, "Diameter of the bar, mm"],
    fy: Fy,
    plate_a: Annotated[float, "One side of the plate, m"],
    plate_b: Annotated[float, "Its other side, m"],
    thickness: Thickness,
    fv: Fv,
    fc: Fc,
) -> float:
    """What a tie holds before its bar yields, its plate punches through or the masonry under it crushes, in kN."""
    return mending.tie_strengths(diameter, fy, plate_a, plate_b, thickness, fv, fc)[list(Failure).index(failure)]
