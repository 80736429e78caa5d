"""The tables of a chain, typed in or filled by the catalogue, with what the solver finds beside them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from engine.kinematics.chain import JointKind, LoadKind
from engine.kinematics.chain_steps import FREEDOM
from engine.kinematics.virtual_work import Force
from engine.text import labels
from workbook_templates.kit import Block, Column, Ref, Sheet, Table
from workbook_templates.kit.canvas import Value
from workbook_templates.project import LOAD_RULES
from workbook_templates.templates.catalogue.rows import solved_rows
from workbook_templates.templates.mechanisms.linear_check import weight_work_columns

L = labels("catalogue")
WIDTHS = (33.0, 9.5, 9.0, *[7.5] * 6, 8.0, 8.0, 8.5)
NO_MESSAGE = '""'

BLOCK = Column("block", L["block"], rule=">=1; whole; usual 1..8")
XYZ = [Column(axis, axis, "m", "number", digits=3) for axis in "xyz"]
AZIMUTH = Column("azimuth", "φ", "°", "optional; usual -360..360", digits=1)
JOINTS = [
    Column("name", L["joint"], rule="text; optional"),
    Column("kind", L["kind"], rule=JointKind),
    BLOCK,
    Column("other", L["other"], rule=">=0; whole; usual 0..8"),
    *XYZ,
    *(Column(f"u{axis}", f"u_{axis}", rule="optional", digits=3) for axis in "xyz"),
]
WEIGHTS = [
    Column("name", L["weight"], rule="text; optional"),
    Column("kind", L["kind"], rule=LoadKind),
    Column("P", "P", "kN", LOAD_RULES["P"], digits=2, total=True),
    BLOCK,
    *XYZ,
]
FORCES = [
    Column("name", L["force"], rule="text; optional"),
    Column("kind", L["kind"], rule=Force),
    Column("F", "F", "kN", LOAD_RULES["P"], digits=2),
    BLOCK,
    *XYZ,
    AZIMUTH,
]


@dataclass(frozen=True)
class Source:
    """What fills a table: typed `rows` and `spare` ones, or an array `formula` over `spare` rows."""

    spare: int
    rows: Sequence[Mapping[str, Value]] = ()
    formula: str = ""


@dataclass(frozen=True)
class ChainTables:
    joints: Table
    weights: Table
    forces: Table
    azimuth: Ref

    @property
    def moving(self) -> str:
        """The joints and the weights, as arguments."""
        return f"{self.joints.span('name', 'uz')},{self.weights.span('name', 'z')}"

    @property
    def arguments(self) -> str:
        return f"{self.moving},{self.forces.span('name', 'azimuth')},{self.azimuth}"


def _table(
    sheet: Sheet, columns: list[Column], source: Source, results: Sequence[Column | Block] = (), optional: bool = False
) -> Table:
    if not source.formula:
        return sheet.table([*columns, *results], source.rows, source.spare, optional=optional)
    filled = Block(source.formula, [replace(c, rule=None, text=c.key in ("name", "kind")) for c in columns])
    table = sheet.table([filled, *results], spare=source.spare, blank='[kind]=""', message=NO_MESSAGE)
    sheet.tighten(table)
    sheet.unrule_empty_rows(table)
    return table


def joints_table(sheet: Sheet, source: Source, poles: int) -> Table:
    """With the count of the degrees of freedom, and rows for so many poles."""
    sheet.heading(L["joints"])
    joints = _table(sheet, JOINTS, source)
    sheet.note(L["joints_note"])
    solved_rows(sheet, FREEDOM, list(FREEDOM.steps), f"KW_CHAIN_FREEDOM({joints.span('name', 'uz')})", digits=0)
    place = [replace(column, rule=None) for column in XYZ]
    columns = [Column("pole", L["pole"], text=True), Column("turn", "δφ", digits=3), *place]
    sheet.tighten(sheet.table([Block(f"KW_CHAIN_POLES({joints.span('name', 'uz')},{poles})", columns)], spare=poles))
    return joints


def load_tables(sheet: Sheet, joints: Table, azimuth: Ref, weights: Source, forces: Source) -> ChainTables:
    """The weights and forces with their virtual displacements."""
    sheet.heading(L["plan"])
    linked = joints.span("name", "uz")
    moves = [Column("dx", "δ_x", "m", digits=3), Column("dy", "δ_y", "m", digits=3)]
    solved = Block(f"KW_CHAIN_WEIGHTS({linked},[name:z],{azimuth})", moves)
    loads = _table(sheet, WEIGHTS, weights, [solved, *weight_work_columns()])
    moving = f"{linked},{loads.span('name', 'z')}"
    work = [Column("travel", "δ", "m", digits=3), Column("work", "±F·δ", "kNm", digits=2, total=True)]
    pulls = _table(
        sheet, FORCES, forces, [Block(f"KW_CHAIN_FORCES({moving},[name:azimuth],{azimuth})", work)], optional=True
    )
    sheet.note(L["plan_note"])
    return ChainTables(joints, loads, pulls, azimuth)
