"""Worksheet functions for the capacity curve of a chain."""

import math
from typing import Annotated, TypeAlias

from engine.guards import Floats, within
from engine.kinematics.activation import activate
from engine.kinematics.capacity_curve import CapacityCurve, Restraints, capacity_curve
from engine.kinematics.catalogue.displacement import least_displacement_ratio
from engine.kinematics.chain import Chain, LoadKind
from engine.kinematics.nonlinear import Degradation, displacement_capacity, period_factor, trilinear
from engine.seismic.action import Edition, LimitState
from engine.seismic.building import Building
from xladdin.cells.values import Grid
from xladdin.functions import catalogue
from xladdin.functions.catalogue import Dimensions, EntryName, Storeys, Vaults, to_entry
from xladdin.functions.chains import CATEGORY, Azimuth, Forces, Joints, Weights, to_chain
from xladdin.functions.records import GABLE_SITE, GABLE_SOURCE, BuildingRecord, from_record, to_building
from xladdin.functions.site import Crushing
from xladdin.functions.tables import RowCount
from xladdin.registry import Example, worksheet_function

RestraintRecord: TypeAlias = Annotated[
    Grid, "Two columns, keys and values: tie_length, yield_strain_pct, break_strain_pct, slip, bearing"
]

GABLE = ([["A", "hinge", 1, 0, 0, 0, 0, "", "", ""]], [["G", "weight", 96.12, 1, 0.15, 0, 4 / 3]], "", 0)


def _curve(chain: Chain, building: Building, restraints: Grid, crushing: bool | None) -> CapacityCurve | None:
    """None for a wall that falls by itself, which the linear check reports."""
    settings = from_record(Restraints, "restraints", restraints)
    if activate(chain).alpha0 <= 0:
        return None
    return capacity_curve(chain, settings, building.confidence(crushing), building.moving_only)


@worksheet_function(
    "KW_CHAIN_CAPACITY", CATEGORY, Example((*GABLE, GABLE_SITE, ""), 1.17, GABLE_SOURCE, 0.01, at=(10, 1))
)
def capacity(
    joints: Joints,
    weights: Weights,
    forces: Forces,
    azimuth: Azimuth,
    building: BuildingRecord,
    restraints: RestraintRecord,
    degradation: Annotated[Degradation, "Mortar at the hinges: new, moderate or severe"] = Degradation.MODERATE,
    crushing: Crushing = None,
) -> Grid:
    """A column: δk, dk0, d0*, d* at tie failure and at unseating, du*, ds*, as*, the period's factor, Ts, d* and T at
    SLC, and Doherty's d1, d2 and plateau. What does not apply is empty."""
    site = to_building(building)
    curve = _curve(to_chain(joints, weights, forces, azimuth), site, restraints, crushing)
    edition = site.action().edition
    if curve is None:
        return [
            [value] for value in (None, 0, 0, None, None, 0, 0, 0, period_factor(edition), None, None, None, 0, 0, 0)
        ]
    life = displacement_capacity(curve, edition)
    collapse = displacement_capacity(curve, edition, LimitState.SLC) if edition is Edition.NTC_2018 else None
    values = [
        *(curve.control_dx, curve.d0 / curve.scale, curve.d0, curve.tie_failure, curve.unseating),
        *(life.displacement, life.secant_d, life.secant_a, period_factor(edition), life.period),
        *((collapse.displacement, collapse.period) if collapse else (None, None)),
        *trilinear(curve.a0, curve.bare_d0, degradation),
    ]
    return [[None if value == math.inf else value] for value in values]


@worksheet_function(
    "KW_CHAIN_CURVE", CATEGORY, Example((*GABLE, GABLE_SITE, "", 5), 0.82, GABLE_SOURCE, 0.005, at=(1, 2))
)
def curve_points(
    joints: Joints,
    weights: Weights,
    forces: Forces,
    azimuth: Azimuth,
    building: BuildingRecord,
    restraints: RestraintRecord,
    rows: RowCount,
    crushing: Crushing = None,
) -> Grid:
    """The capacity curve by finite rotations, for a chart: d* in m and a* in m/s²."""
    within("rows", rows, 2, 1000)
    curve = _curve(to_chain(joints, weights, forces, azimuth), to_building(building), restraints, crushing)
    return [[0, 0]] * rows if curve is None else [[d, a] for d, a in zip(*curve.outline(rows), strict=True)]


@worksheet_function("KW_CATALOGUE_NONLINEAR", CATEGORY, Example((*catalogue.GABLE, [0], ""), 0.26, GABLE_SOURCE, 0.005))
def least_nonlinear_ratio(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    hinges: Annotated[Floats, "Heights of the hinges to try, above the base, m"],
    restraints: RestraintRecord,
    target: Annotated[float, "The ratio that passes"] = 1.0,
    vaults: Vaults = None,
    midway: Annotated[bool, "TRUE takes each demand midway between the restraints"] = False,
) -> Grid:
    """A column: the least displacement capacity over demand, at SLV and 475 years, and its hinge. If these hinges
    pass, all others that fail the linear check are searched too."""
    found, site = to_entry(entry, dimensions, storeys, building, vaults)
    settings = from_record(Restraints, "restraints", restraints)
    return [[value] for value in least_displacement_ratio(found, site, map(float, hinges), settings, target, midway)]


_FLOORED = (GABLE[0], [["P", "floor", 10, 1, 0.15, 0, 4]], 0)


@worksheet_function(
    "KW_CHAIN_FLOOR_TRAVEL", CATEGORY, Example((*_FLOORED, 0.06), 0.06, "One weight is its own oscillator")
)
def floor_travel(
    joints: Joints, weights: Weights, azimuth: Azimuth, displacement: Annotated[float, "Spectral displacement d*, m"]
) -> float:
    """How far the wall moves at the floor that moves most, in m: d*·δx·ΣP·δx/ΣP·δx². It is 0 without floors."""
    chain = to_chain(joints, weights, None, azimuth)
    solved = activate(chain)
    floors = [dx for load, dx in zip(chain.loads, solved.dx, strict=True) if load.kind is LoadKind.FLOOR and load.p]
    return float(displacement * max(floors, default=0) * solved.sums.p_dx / solved.sums.p_dx2)
