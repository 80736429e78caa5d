"""A catalogue entry's sheet: dimensions in, then the same working as on the free-form sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from engine.kinematics.assumptions import Assumption
from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue import Entry
from engine.kinematics.catalogue.proportions import ENTRY_SLIPS
from engine.kinematics.mending import TieDesign
from engine.kinematics.nonlinear import Degradation
from engine.text import Text, labels
from workbook_templates.kit import Block, Book, Column, Quantity, Ref, Sheet, Table
from workbook_templates.templates.catalogue.assumed import further_points, mended_ratios, points_about_blocks
from workbook_templates.templates.catalogue.chain_tables import (
    NO_MESSAGE,
    WIDTHS,
    ChainTables,
    L,
    Source,
    joints_table,
    load_tables,
)
from workbook_templates.templates.catalogue.dimensions import dimension_inputs, entry_words, storeys_table, vaults_table
from workbook_templates.templates.catalogue.free_form import SheetCells
from workbook_templates.templates.catalogue.mending import proposal, sizes_table, tie_inputs
from workbook_templates.templates.catalogue.nonlinear import nonlinear_check
from workbook_templates.templates.catalogue.ways import governing, result_columns, ways_table
from workbook_templates.templates.mechanisms.building import Site
from workbook_templates.templates.mechanisms.linear_check import LinearCells, description_input, linear_check
from workbook_templates.templates.mechanisms.open_points import (
    accept,
    assume,
    assumptions_heading,
    mid_height_rows,
    only_nonlinear,
    reverses,
)

M = labels("mechanisms")


@dataclass(frozen=True)
class EntryInput:
    """`entry` is an instance from the catalogue, or its class for a blank sheet."""

    name: str | Text
    entry: Entry | type[Entry]
    description: str | Text = ""
    restraints: Restraints = field(default_factory=Restraints)
    degradation: Degradation = Degradation.MODERATE
    ties: TieDesign = field(default_factory=TieDesign)
    accept: Sequence[Assumption] = ()


@dataclass(frozen=True)
class _Described:
    """An entry as the functions take it. `vaults` is their optional last argument."""

    entry: Entry | type[Entry]
    dimensions: Mapping[str, Ref]
    storeys: str
    site: Site
    vaults: str
    vault_rows: int

    def arguments(self, sheet: Sheet, **more: Ref) -> str:
        """The first four arguments, with a record of the dimensions and any `more`."""
        return f'"{self.entry.key}",{sheet.record({**self.dimensions, **more})},{self.storeys},{self.site.record}'


def _describe(sheet: Sheet, site: Site, given: EntryInput) -> tuple[_Described, dict[str, Table]]:
    """Returns the tables of inputs too."""
    dimensions = dimension_inputs(sheet, given.entry)
    names, storeys, vaults, rows, tables = given.entry.storey_fields, '""', '""', 0, {}
    if given.entry.most_storeys:
        tables["storeys"] = storeys_table(sheet, given.entry)
        storeys = str(tables["storeys"].span(names[0], names[-1]))
    if hasattr(given.entry, "vaults"):
        tables["vaults"] = vaults_table(sheet, given.entry)
        vaults, rows = str(tables["vaults"].span("springing", "arm")), tables["vaults"]["span"].height
    return _Described(given.entry, dimensions, storeys, site, vaults, rows), tables


def _governing_hinge(sheet: Sheet, arguments: str, vaults: str, rows: int) -> tuple[Ref, Ref]:
    """Returns the heights tried, and the one that governs."""
    sheet.heading(L["hinges"])
    found = result_columns("hinge", "z", "alpha0", "fraction", "a0", "demand", "ratio")
    columns: list[Column | Block] = [
        Column("number", L["hinge"], formula="[n]", text=True),
        Block(f"KW_CATALOGUE_HINGES({arguments},{rows},{vaults})", found),
    ]
    table = sheet.table(columns, spare=rows, blank='[hinge]=""', message=NO_MESSAGE)
    sheet.tighten(table)
    return table["hinge"], sheet.result(
        Quantity(L["governing_hinge"], "h_C", "m", L["governing_hinge_shown"], digits=3),
        governing(table, "hinge"),
    )


def _chain(sheet: Sheet, wall: _Described, arguments: str, hinge: Ref) -> tuple[ChainTables, Ref, Ref]:
    """The governing chain in full. Returns its level and its own period too."""
    most = wall.entry.most
    own = Quantity(L["own_period"], "T_0", "s", L["own_period_found"], "(C8.7.1.7)", 3)
    z, azimuth, own_period = sheet.array(
        [Quantity(M["z"], "z", "m", digits=2), Quantity(L["azimuth"], "φ_E", "°", L["side_shown"]), own],
        f"KW_CATALOGUE_CASE({arguments},{hinge},{wall.vaults})",
    )

    def source(part: str, rows: int) -> Source:
        return Source(rows, formula=f'KW_CATALOGUE_{part}({arguments},{hinge},{rows},"{sheet.lang}",{wall.vaults})')

    joints = joints_table(sheet, source("JOINTS", most.joints), poles=most.joints)
    sheet.page_break()
    weights = source("WEIGHTS", most.loads + wall.vault_rows)
    return (
        load_tables(sheet, joints, azimuth, weights, source("FORCES", most.forces + wall.vault_rows)),
        z,
        own_period,
    )


def _proposal(
    check: LinearCells,
    wall: _Described,
    arguments: str,
    given: EntryInput,
    before: Mapping[str, str | Ref],
    others: Mapping[Assumption, str | Ref],
) -> dict[str, Ref]:
    """Returns its inputs."""
    sheet, entry, levels = check.sheet, wall.entry, wall.entry.most.anchors
    if not levels:
        sheet.note(entry_words(entry, "no_ties_note"))
        return {}
    sheet.page_break()
    design = tie_inputs(sheet, given.ties, check.results["target"], entry.has_tie_depth)
    count = design.given["count"]
    if entry.has_tie_depth:
        (depth,) = sheet.array(
            [Quantity(L["tie_depth_used"], "c", "m", digits=2)],
            f"KW_CATALOGUE_TIE_DEPTH({arguments},{count},{design.given['depth']})",
        )
        arguments = wall.arguments(sheet, anchor_depth=depth)
    required = f"KW_CATALOGUE_TIES({arguments},{design.target},{levels},{wall.vaults})"
    room = f"KW_CATALOGUE_PLATE_ROOM({arguments},{count},{levels})"
    sizes = sizes_table(sheet, design.given, required, levels, room)
    ways = ways_table(sheet, arguments, wall.vaults, str(sizes["provided"]))
    after = {key: governing(ways, key) for key in ("alpha0", "a0", "demand", "ratio")}
    mended = mended_ratios(sheet, entry, arguments, wall.vaults, design.given, sizes)
    others = {Assumption.MID_HEIGHT: f"MIN({ways['mid_height']})", **others, **mended}
    proposal(sheet, design, sizes, before, after, others, underived=not entry.knows_its_ties)
    return design.given


def _has_thrust(inputs: Mapping[str, Ref], typed: Mapping[str, Table]) -> str:
    """The condition that a thrust or a vault is entered, above any hinge."""
    columns = [table.columns.get(key) for table in typed.values() for key in ("thrust", "span")]
    filled = (f'SUMPRODUCT((TRIM({c})<>"")*(TRIM({c})<>"0"))' for c in (inputs.get("thrust"), *columns) if c)
    return f"{'+'.join(filled) or 0}>0"


def _weakest_way(check: LinearCells, ways: Table) -> dict[str, str | Ref]:
    """The results for the summary: those of a fold, where that is weaker than the chain worked out."""
    cells = check.results
    folds = f"IF(ISNUMBER({cells['chain_ratio']}),{cells['ratio']}<{cells['chain_ratio']}*0.999999,FALSE)"
    found = {key: governing(ways, key) for key in ("z", "alpha0", "a0", "demand")}
    capacity = f"KW_SITE_AG_CAPACITY({check.site.record},{found['a0']},{found['z']},{governing(ways, 'period')})"
    found |= {"ag_capacity": capacity, "ratio_225": '""', "ratio_95": '""'}
    return {key: f"IF({folds},{formula},{cells[key]})" for key, formula in found.items()}


def entry_sheet(book: Book, site: Site, given: EntryInput) -> SheetCells:
    entry, title = given.entry, entry_words(given.entry, "title")
    sheet = book.sheet(given.name, title, [site.sheet], WIDTHS, one_page=False)
    description = description_input(sheet, given.description)
    wall, typed = _describe(sheet, site, given)
    inputs, arguments = dict(wall.dimensions), wall.arguments(sheet)

    heights, hinge = _governing_hinge(sheet, arguments, wall.vaults, entry.most.hinges)
    ways = ways_table(sheet, arguments, wall.vaults)
    sheet.note(L["ways_note"])
    tables, z, own_period = _chain(sheet, wall, arguments, hinge)
    vibrating = own_period if "modulus" in inputs else None
    crushing = f'TRIM({inputs["strength"]})<>""' if "strength" in inputs else "TRUE"
    work = tables.forces.total("work")
    check = linear_check(sheet, site, description, z, tables.weights, work, vibrating, False, crushing, ways["ratio"])
    for name, words in ENTRY_SLIPS.items():
        sheet.assumption(name, f'KW_CATALOGUE_SLIP({arguments},"{name}",{wall.vaults})', words.sentence)

    if entry.has_capacity_curve:
        sheet.page_break()
    slides = assumptions_heading(check, f"KW_CATALOGUE_SLIDING({arguments},{wall.vaults})")
    mid_level = mid_height_rows(check, f"KW_CHAIN_HELD_HEIGHT({tables.moving})")[0] if entry.may_be_held else None
    assume(sheet, Assumption.MID_HEIGHT, reverses(check, f"MIN({ways['mid_height']})"))
    others = points_about_blocks(check, entry, arguments, wall.vaults)
    accept(sheet, given.accept)

    exported = _weakest_way(check, ways)
    if entry.has_capacity_curve:
        target = check.results["target"]

        def search(restraints: Ref, midway: bool) -> str:
            options = f"{wall.vaults},TRUE" if midway else wall.vaults
            return f"KW_CATALOGUE_NONLINEAR({arguments},{heights},{restraints},{target},{options})"

        doubts = {name: f'IF({r}="",FALSE,{r}<{target})' for name, r in others.items()}
        doubts |= {Assumption.SLIDING: slides, Assumption.CONSTANT_THRUST: _has_thrust(inputs, typed)}
        doubtful = {name: only_nonlinear(check, condition) for name, condition in doubts.items()}
        settings, exported["nonlinear_ratio"] = nonlinear_check(
            check,
            tables,
            z,
            given.restraints,
            given.degradation,
            mid_level,
            asks_for_slip=False,
            overlap=inputs.get("overlap"),
            search=search,
            crushing=crushing,
            doubtful=doubtful,
        )
        inputs |= settings
    inputs |= _proposal(check, wall, arguments, given, check.results | exported, others)
    further_points(check, entry, arguments, wall.vaults, inputs, exported.get("nonlinear_ratio"))
    check.export(**exported)
    return SheetCells(sheet, inputs | {"description": description}, typed)
