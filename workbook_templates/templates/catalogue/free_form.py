"""The free-form sheet: any chain, in the plane or in space, by its coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from engine.kinematics.assumptions import Assumption
from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.chain import Anchor, Chain, Point
from engine.kinematics.mending import TieDesign
from engine.kinematics.nonlinear import Degradation
from engine.kinematics.plausibility import SLIPS
from engine.text import Text
from workbook_templates.kit import Block, Book, Chart, Column, Quantity, Ref, Series, Sheet, Table
from workbook_templates.kit.canvas import Value
from workbook_templates.templates.catalogue.chain_tables import (
    AZIMUTH,
    BLOCK,
    WIDTHS,
    XYZ,
    ChainTables,
    L,
    Source,
    joints_table,
    load_tables,
)
from workbook_templates.templates.catalogue.mending import mended_column, proposal, sizes_table, tie_inputs
from workbook_templates.templates.catalogue.nonlinear import nonlinear_check
from workbook_templates.templates.mechanisms.building import Site
from workbook_templates.templates.mechanisms.linear_check import (
    LinearCells,
    description_input,
    level_input,
    linear_check,
    own_period_input,
    without_crushing,
)
from workbook_templates.templates.mechanisms.open_points import (
    A,
    accept,
    assume,
    assumptions_heading,
    mid_height_rows,
    only_nonlinear,
    reverses,
    typed_chain_points,
    typed_sliding_ratio,
)

_PLAN_POINTS = 24
_SPARE_ROWS = 3
_MOST_ROWS_BESIDE_THE_CHECK = 24
_TYPED_ONLY = ("dy", "dx", "weight")
"""Coordinates that come from a model may have any proportions."""
_WELL_ABOVE = 0.5
"""m from the level typed up to the z of the lowest joint."""
_ASKEW = 0.99
"""The share of its linear ratio below which a chain's nonlinear check is for another direction than its worst."""


@dataclass(frozen=True)
class ChainInput:
    """Without a `chain` the sheet is blank. `picture` is a PNG, and `source` says where the coordinates came from."""

    name: str | Text
    chain: Chain | None = None
    level: float | None = None
    description: str | Text = ""
    source: str | Text = ""
    own_period: float | None = None
    anchors: Sequence[Anchor] = ()
    restraints: Restraints = field(default_factory=Restraints)
    degradation: Degradation = Degradation.MODERATE
    ties: TieDesign = field(default_factory=TieDesign)
    picture: bytes | None = None
    from_model: bool = False
    """The own period is not the engineer's, so a pass must hold at any. The hinges do not allow for crushing."""
    accept: Sequence[Assumption] = ()


@dataclass(frozen=True)
class SheetCells:
    """A sheet's input cells by the names of their fields, and its tables of inputs, spare rows included."""

    sheet: Sheet
    inputs: dict[str, Ref]
    tables: dict[str, Table]


def _xyz(at: Point) -> dict[str, Value]:
    return {axis: float(value) for axis, value in zip("xyz", at, strict=True)}


def _table_rows(given: ChainInput) -> dict[str, list[dict[str, Value]]]:
    """What the tables `joints`, `weights`, `forces` and `anchors` hold, by the keys of their columns."""
    chain = given.chain or Chain((), ())
    return {
        "joints": [
            {"name": j.name or None, "kind": j.kind, "block": j.block, "other": j.other, **_xyz(j.at)}
            | {f"u{axis}": value for axis, value in (_xyz(j.direction) if j.direction else {}).items()}
            for j in chain.joints
        ],
        "weights": [{"name": w.name, "kind": w.kind, "P": w.p, "block": w.block, **_xyz(w.at)} for w in chain.loads],
        "forces": [
            {"name": f.name, "kind": f.kind, "F": f.f, "block": f.block, **_xyz(f.at), "azimuth": f.azimuth}
            for f in chain.forces
        ],
        "anchors": [
            {"name": a.name, "t": a.thickness, "block": a.block, **_xyz(a.at), "azimuth": a.azimuth}
            for a in given.anchors
        ],
    }


def _inputs(sheet: Sheet, given: ChainInput) -> dict[str, Ref]:
    azimuth = given.chain.azimuth if given.chain else 0
    return {
        "description": description_input(sheet, given.description),
        "source": sheet.input(Quantity(L["source"]), given.source or None, "text; optional"),
        "level": level_input(sheet, given.level),
        "azimuth": sheet.input(Quantity(L["azimuth"], "φ_E", "°", L["azimuth_shown"]), azimuth, "usual -360..360"),
        "own_period": own_period_input(sheet, given.own_period),
    }


def _figures(sheet: Sheet, tables: ChainTables, place: Ref, picture: bytes | None) -> None:
    columns = [Column("dx", "δ_x", "m", digits=3), Column("z", "z", "m", digits=3)]
    formula = f"KW_CHAIN_PLAN({tables.moving},{tables.azimuth},{_PLAN_POINTS})"
    plan = sheet.table([Block(formula, columns)], spare=_PLAN_POINTS, side=True)
    series = [Series(L["plan_series"], plan["dx"], plan["z"], "points")]
    left, right = place.split(4)
    sheet.chart(Chart("", "δ_x [m]", "z [m]", series), left)
    if picture is None:
        from workbook_templates.drawings.catalogue import sketch

        picture = sketch("free_form")
    sheet.picture(picture, right)


def _slip_points(sheet: Sheet, tables: ChainTables, from_model: bool) -> None:
    for name, words in SLIPS.items():
        if not (from_model and name in _TYPED_ONLY):
            sheet.assumption(name, f'KW_CHAIN_SLIP("{name}",{tables.arguments})', words.sentence)


def _worst_way(check: LinearCells, tables: ChainTables, inputs: dict[str, Ref], *new_ties: Ref) -> str:
    arguments = (tables.arguments, check.site.record, inputs["level"], inputs["own_period"], *new_ties)
    return f"KW_CHAIN_WORST_WAY({','.join(map(str, arguments))})"


def _azimuth_point(check: LinearCells, tables: ChainTables, inputs: dict[str, Ref]) -> str:
    """Returns the condition that the chain is weaker along its motion, and fails so."""
    sheet, cells = check.sheet, check.results
    motion = f"KW_CHAIN_AZIMUTH({tables.moving},{tables.azimuth})"
    sheet.result(Quantity(A["motion_azimuth"], "φ_δ", "°", digits=1), motion)
    ratio = sheet.result(Quantity(A["ratio_azimuth"], "ζ_φ", digits=3), _worst_way(check, tables, inputs))
    assume(sheet, Assumption.AZIMUTH, reverses(check, ratio))
    return f"{ratio}<MIN({_ASKEW}*{cells['ratio']},{cells['target']})"


def _level_point(check: LinearCells, tables: ChainTables, inputs: dict[str, Ref], joints: Table) -> tuple[Ref, Ref]:
    """Returns the level of the demand if z is measured from the foundation, and the ratio there.

    Both are empty unless the lowest joint lies well above the level typed.
    """
    sheet, base = check.sheet, check.sheet.aside(f"KW_CHAIN_BASE({joints.span('name', 'uz')})")
    midway = f"MIN({base}+KW_CHAIN_HELD_HEIGHT({tables.moving})/2,{check.site.given['height'].number})"
    level = sheet.aside(f'IF({base}>{inputs["level"].number}+{_WELL_ABOVE},{midway},"")')
    there = _worst_way(check, tables, inputs | {"level": level})
    ratio = sheet.result(Quantity(A["ratio_level"], "ζ_z", digits=3), f'IF({level}="","",{there})')
    assume(sheet, Assumption.LEVEL, f'IF({ratio}="",FALSE,{reverses(check, ratio)})')
    return level, ratio


def _proposal(
    check: LinearCells,
    tables: ChainTables,
    given: ChainInput,
    inputs: dict[str, Ref],
    mid_ratio: Ref,
    resonant: Ref,
    at_drawn_level: Ref | None,
) -> tuple[dict[str, Ref], Table]:
    """Returns its inputs, and the table of the places for new ties."""
    sheet, own_period = check.sheet, inputs["own_period"]
    sheet.page_break()
    design = tie_inputs(sheet, given.ties, check.results["target"])
    thickness = Column("t", "t", "m", ">0; usual 0.06..2", digits=2)
    columns = [Column("name", L["anchor"], rule="text; optional"), thickness, BLOCK, *XYZ, AZIMUTH]
    anchors = sheet.table(columns, _table_rows(given)["anchors"], max(2 - len(given.anchors), 1), optional=True)
    places = anchors.span("name", "azimuth")
    arguments = f"{tables.arguments},{places},{check.site.record},{inputs['level']}"
    sizes = sizes_table(sheet, design.given, f"KW_CHAIN_TIES({arguments},{design.target},{own_period})", places.height)
    after = mended_column(sheet, f"KW_CHAIN_MENDED({arguments},{sizes['provided']},{own_period})")

    def with_ties(ratio: Ref) -> str:
        """Ties raise a0*, and leave the demand as it is."""
        return f"IF({check.results['a0']}=0,{after['ratio']},{ratio}*{after['a0']}/{check.results['a0']})"

    others: dict[Assumption, str | Ref] = {
        Assumption.MID_HEIGHT: with_ties(mid_ratio),
        Assumption.RIGID: f'IF(TRIM({own_period})="",{with_ties(resonant)},"")',
        Assumption.AZIMUTH: sheet.aside(_worst_way(check, tables, inputs, places, sizes["provided"])),
    }
    if at_drawn_level:
        others[Assumption.LEVEL] = f'IF({at_drawn_level}="","",{with_ties(at_drawn_level)})'
    sliding = typed_sliding_ratio(check, tables.weights, tables.forces)
    others[Assumption.SLIDING] = sheet.aside(f"IF({check.results['alpha0']}=0,0,{sliding})")
    proposal(sheet, design, sizes, check.results, after, others, underived=True, unasked=f"COUNTA({places})=0")
    return design.given, anchors


def chain_sheet(book: Book, site: Site, given: ChainInput) -> SheetCells:
    sheet = book.sheet(given.name, L["free_form_title"], [site.sheet], WIDTHS, one_page=False)
    site = without_crushing(sheet, site) if given.from_model else site
    inputs, rows = _inputs(sheet, given), _table_rows(given)
    z, own_period, place = inputs["level"], inputs["own_period"], sheet.space(16)

    def source(key: str, least: int) -> Source:
        return Source(max(least - len(rows[key]), _SPARE_ROWS), rows[key])

    joints = joints_table(sheet, source("joints", 5), poles=6)
    weights, forces = source("weights", 8), source("forces", 3)
    long = len(rows["weights"]) + len(rows["forces"]) > _MOST_ROWS_BESIDE_THE_CHECK
    sheet.page_break()
    tables = load_tables(sheet, joints, inputs["azimuth"], weights, forces)
    _figures(sheet, tables, place, given.picture)
    if long:
        sheet.page_break()
    work = tables.forces.total("work")
    check = linear_check(sheet, site, inputs["description"], z, tables.weights, work, own_period, sketch=False)
    _slip_points(sheet, tables, given.from_model)
    sheet.page_break()
    slides = assumptions_heading(check, typed_sliding_ratio(check, tables.weights, tables.forces), "typed_heading")
    mid_level, mid_ratio = mid_height_rows(check, f"KW_CHAIN_HELD_HEIGHT({tables.moving})")
    assume(sheet, Assumption.MID_HEIGHT, reverses(check, mid_ratio))
    weaker, resonant = typed_chain_points(check, tables.weights, tables.forces, own_period)
    if given.from_model:
        estimated = f'AND(TRIM({own_period})<>"",{reverses(check, resonant)})'
        sheet.assumption(Assumption.RIGID.text, estimated, A["estimated_period"])
    askew = _azimuth_point(check, tables, inputs)
    drawn_level, at_drawn_level = (None, None) if given.from_model else _level_point(check, tables, inputs, joints)
    accept(sheet, given.accept)
    thrusts = f'COUNTIF({tables.forces["work"]},"<0")>0'
    doubts = weaker | {Assumption.SLIDING: slides, Assumption.CONSTANT_THRUST: thrusts, Assumption.AZIMUTH: askew}
    doubtful = {name: only_nonlinear(check, condition) for name, condition in doubts.items()}
    settings, ratio = nonlinear_check(
        check, tables, z, given.restraints, given.degradation, mid_level, doubtful=doubtful, drawn_level=drawn_level
    )
    design, anchors = _proposal(check, tables, given, inputs, mid_ratio, resonant, at_drawn_level)
    check.export(nonlinear_ratio=ratio)
    given_tables = {"joints": joints, "weights": tables.weights, "forces": tables.forces, "anchors": anchors}
    return SheetCells(sheet, inputs | settings | design, given_tables)
