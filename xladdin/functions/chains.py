"""Worksheet functions that solve a chain of rigid blocks given by coordinates."""

from typing import Annotated, Any, TypeAlias

from engine.guards import at_least, require
from engine.kinematics.activation import activate
from engine.kinematics.chain import Chain, Joint, JointKind, Load, LoadKind, Point, PointForce, heading
from engine.kinematics.solver import Linkage
from engine.kinematics.virtual_work import Force
from xladdin.cells.ranges import Field, Rows
from xladdin.cells.values import Grid
from xladdin.functions.tables import RowCount, naming_row, padded, padded_with_last
from xladdin.registry import Example, worksheet_function

CATEGORY = "Chains of blocks"

NAME, BLOCK, X, Y, Z = Field("name", str, ""), Field("block", int), Field("x"), Field("y"), Field("z")
AZIMUTH = Field("azimuth", float, None)
Joints: TypeAlias = Annotated[
    Rows,
    "Joints: name, kind (hinge, roller, slider, fixed), block, other block or 0, x, y, z, direction ux, uy, uz",
    NAME,
    Field("kind", JointKind),
    BLOCK,
    Field("other", int),
    X,
    Y,
    Z,
    Field("ux", float, None),
    Field("uy", float, None),
    Field("uz", float, None),
]
Weights: TypeAlias = Annotated[
    Rows,
    "Weights: name, kind (weight, floor, mass, control), P in kN, block, x, y, z",
    NAME,
    Field("kind", LoadKind),
    Field("P"),
    BLOCK,
    X,
    Y,
    Z,
]
Forces: TypeAlias = Annotated[
    Rows,
    "Forces without mass: name, kind (tie, friction, thrust, restraint), F in kN, block, x, y, z, azimuth",
    NAME,
    Field("kind", Force),
    Field("F"),
    BLOCK,
    X,
    Y,
    Z,
    AZIMUTH,
]
Azimuth: TypeAlias = Annotated[float, "Direction of the inertial forces, degrees: 0 along −x (outward), 90 along −y"]

TABLE_10 = "Kuhar 2024, table 10"
JOINTS = [
    ["A", "hinge", 1, 0, 0, 0, 0, "", "", ""],
    ["C", "hinge", 2, 1, 0.45, 0, 4.1, "", "", ""],
    ["B", "roller", 2, 0, 0, 0, 8.2, "", "", ""],
]
WEIGHTS = [["G1", "weight", 74.43, 1, 0.22, 0, 2.03], ["G2", "weight", 74.43, 2, 0.22, 0, 6.13]]


def point(row: dict[str, Any]) -> Point:
    return row["x"], row["y"], row["z"]


def _joints(rows: Rows) -> list[Joint]:
    directions = [(row["ux"], row["uy"], row["uz"]) for row in rows.records()]
    with naming_row(rows):
        require([direction.count(None) in (0, 3) for direction in directions], "all_ux_uy_uz_none")
    return [
        Joint(
            row["kind"], row["block"], point(row), row["other"], None if None in direction else direction, row["name"]
        )
        for row, direction in zip(rows.records(), directions, strict=True)
    ]


def to_chain(joints: Rows, weights: Rows, forces: Rows | None, azimuth: float, *others: Rows) -> Chain:
    """`others` are further tables of points, whose blocks are checked too."""
    linked = _joints(joints)
    with naming_row(joints):
        motion = Linkage(linked).motion()
    for rows in (weights, *others, *([] if forces is None else [forces])):
        with naming_row(rows):
            motion.at(rows["block"], [point(row) for row in rows.records()])
            for size in {"P", "F"} & set(rows.columns):
                at_least(size, rows[size])
    loads = [Load(row["name"], row["P"], point(row), row["block"], row["kind"]) for row in weights.records()]
    pulls = [
        PointForce(row["name"], row["kind"], row["F"], point(row), row["block"], row["azimuth"])
        for row in ([] if forces is None else forces.records())
    ]
    return Chain(linked, loads, pulls, azimuth)


@worksheet_function("KW_CHAIN_FREEDOM", CATEGORY, Example((JOINTS,), 1, "Kuhar 2024, (8): 3·2 − 2 − 3", at=(5, 1)))
def freedom(joints: Joints) -> Grid:
    """A column: the degrees of freedom of one block (3 or 6), blocks T, inner restraints U, outer ones L, the count
    S, and the degrees of freedom that the solver finds."""
    found = Linkage(_joints(joints)).freedom()
    return [[n] for n in (found.of_one_block, found.blocks, found.inner, found.outer, found.counted, found.found)]


@worksheet_function("KW_CHAIN_POLES", CATEGORY, Example((JOINTS, 3), 0.9, "Kennedy's theorem", at=(2, 3)))
def poles(joints: Joints, rows: RowCount) -> Grid:
    """The absolute and then the relative poles: the two blocks, their virtual rotation, and x, y, z of a point on its
    axis. A block that slides has no point. If the rows run out, the last one shows an ellipsis."""
    table: Grid = [
        [f"({pole.block}, {pole.other})", pole.rotation, *([""] * 3 if pole.at is None else pole.at.round(9) + 0.0)]
        for pole in Linkage(_joints(joints)).motion().poles()
    ]
    return padded([*table[: rows - 1], ["…", "", "", "", ""]] if len(table) > rows > 0 else table, rows, 5)


@worksheet_function("KW_CHAIN_WEIGHTS", CATEGORY, Example((JOINTS, WEIGHTS, 0), 0.68, TABLE_10, at=(2, 2)))
def weight_displacements(joints: Joints, weights: Weights, azimuth: Azimuth) -> Grid:
    """Virtual displacements δx (outward) and δy (upward) beside each weight, for a unit rotation of the first block."""
    solved = activate(to_chain(joints, weights, None, azimuth))
    return weights.spread(solved.dx, solved.dy)


@worksheet_function(
    "KW_CHAIN_FORCES",
    CATEGORY,
    Example((JOINTS, WEIGHTS, [["T", "tie", 10, 1, 0, 0, 4.1, ""]], 0), 41, f"{TABLE_10}: 10·4.1", at=(1, 2)),
)
def force_displacements(joints: Joints, weights: Weights, forces: Forces, azimuth: Azimuth) -> Grid:
    """Beside each force without mass: the virtual displacement along its line, and its stabilising work."""
    solved = activate(to_chain(joints, weights, forces, azimuth))
    return forces.spread(solved.travel, solved.work)


@worksheet_function("KW_CHAIN_PLAN", CATEGORY, Example((JOINTS, WEIGHTS, 0, 6), 4.1, TABLE_10, at=(3, 1)))
def plan(joints: Joints, weights: Weights, azimuth: Azimuth, rows: RowCount) -> Grid:
    """The displacement plan for a chart: δx and z of the joints and weights from the bottom up, the last repeated."""
    chain = to_chain(joints, weights, None, azimuth)
    places = sorted([(j.at, j.block) for j in chain.joints] + [(w.at, w.block) for w in chain.loads], key=_by_height)
    moves = activate(chain).motion.at([block for _, block in places], [at for at, _ in places]) @ heading(azimuth)
    table: Grid = [[round(dx, 9) + 0.0, at[2]] for dx, (at, _) in zip(moves, places, strict=True)]
    if len(table) > rows > 1:
        table = [table[round(n * (len(table) - 1) / (rows - 1))] for n in range(rows)]
    return padded_with_last(table, rows, 2)


def _by_height(place: tuple[Point, int]) -> tuple[float, float]:
    return place[0][2], place[0][1]
