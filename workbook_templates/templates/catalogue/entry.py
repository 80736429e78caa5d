"""A catalogue entry's sheet: dimensions in, then the same working as on the free-form sheet."""

from dataclasses import MISSING, dataclass, field, fields
from typing import Any

from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue import ENTRIES, Entry, Stress
from engine.kinematics.catalogue.parts import RULES
from engine.kinematics.nonlinear import Degradation
from engine.text import Text
from workbook_templates.kit import Block, Book, Column, Quantity, Ref, Sheet, Table
from workbook_templates.labels import labels
from workbook_templates.templates.catalogue.chain_tables import (
    NO_MESSAGE,
    WIDTHS,
    ChainTables,
    L,
    Source,
    joints_table,
    load_tables,
)
from workbook_templates.templates.catalogue.free_form import SheetCells
from workbook_templates.templates.catalogue.mending import TieDesign, proposal, tie_inputs
from workbook_templates.templates.catalogue.nonlinear import nonlinear_check
from workbook_templates.templates.mechanisms.building import Site
from workbook_templates.templates.mechanisms.linear_check import (
    description_input,
    linear_check,
)

M, D = labels("mechanisms"), labels("dimensions")
_SKETCH_ROWS = 17

_SYMBOLS = {
    "level": ("z_0", "m"),
    "unit_weight": ("γ_w", "kN/m³"),
    "strength": ("f_d", "MPa"),
    "stress": ("", ""),
    "length": ("L", "m"),
    "height": ("h", "m"),
    "thickness": ("t", "m"),
    "opening_width": ("b_o", "m"),
    "opening_height": ("h_o", "m"),
    "sill": ("h_p", "m"),
    "opening_offset": ("y_o", "m"),
    "floor": ("P", "kN"),
    "top_load": ("P", "kN"),
    "arm": ("d", "m"),
    "mass": ("Q", "kN"),
    "thrust": ("H_s", "kN"),
    "drop": ("e", "m"),
    "tie": ("T_e", "kN"),
    "cross_thickness": ("s_F", "m"),
    "friction": ("μ", ""),
    "course": ("r", "m"),
    "overlap": ("o", "m"),
    "wedges": ("n_w", ""),
    "angle": ("β", "°"),
    "side_angle": ("β_s", "°"),
    "spread": ("β", "°"),
    "width": ("b", "m"),
    "side_thickness": ("s", "m"),
    "side_load": ("p_s", "kN/m"),
    "side_height": ("h_s", "m"),
    "side_weight": ("G_s", "kN"),
    "arch_strength": ("f_d", "MPa"),
    "load_height": ("h_P", "m"),
    "tie_height": ("h_T", "m"),
    "modulus": ("E", "MPa"),
    "flue_area": ("A_0", "m²"),
    "eaves": ("h_e", "m"),
}


@dataclass(frozen=True)
class _Layout:
    """The most rows that each table can need, and what applies to the entry."""

    hinges: int
    joints: int
    weights: int
    forces: int
    anchors: int
    nonlinear: bool = True
    unused: tuple[str, ...] = ()
    held_above: bool = False
    """The building holds the blocks up to their top, so that the demand could be taken higher than at the base."""


LAYOUTS = {
    "overturning": _Layout(7, 1, 19, 13, 6),
    "wedges": _Layout(7, 1, 31, 13, 6),
    "corner": _Layout(6, 1, 19, 12, 6),
    "diagonal": _Layout(7, 1, 19, 12, 6, held_above=True),
    "strip": _Layout(7, 1, 19, 12, 6),
    "bending": _Layout(2, 3, 8, 4, 1, held_above=True),
    "arching": _Layout(1, 3, 4, 4, 1, nonlinear=False),
    "confined_arching": _Layout(1, 3, 4, 3, 1, nonlinear=False, unused=("strength", "stress")),
    "gable": _Layout(4, 1, 4, 2, 1),
    "parapet": _Layout(3, 1, 4, 2, 1),
    "chimney": _Layout(3, 1, 4, 2, 1),
}


@dataclass(frozen=True)
class EntryInput:
    """`entry` is an instance from the catalogue, or its class for a blank sheet."""

    name: str | Text
    entry: Entry | type[Entry]
    description: str | Text = ""
    restraints: Restraints = field(default_factory=Restraints)
    degradation: Degradation = Degradation.MODERATE
    ties: TieDesign = field(default_factory=TieDesign)

    @property
    def key(self) -> str:
        return next(key for key, cls in ENTRIES.items() if cls in (self.entry, type(self.entry)))


def _values(entry: Entry | type[Entry]) -> dict[str, Any]:
    """In the order of the sheet: the level, the entry's own dimensions, then the masonry."""
    defaults = {f.name: None if f.default is MISSING else f.default for f in fields(entry)}
    values = defaults if isinstance(entry, type) else {name: getattr(entry, name) for name in defaults}
    last = (
        "opening_offset",
        "cross_thickness",
        "friction",
        "course",
        "overlap",
        "modulus",
        "unit_weight",
        "strength",
        "stress",
    )
    return {name: values[name] for name in sorted(values, key=lambda name: last.index(name) if name in last else -1)}


def _dimensions(sheet: Sheet, given: EntryInput) -> dict[str, Ref]:
    from workbook_templates.drawings.catalogue import sketch

    top, cells = sheet.canvas.row, {}
    for name, value in _values(given.entry).items():
        if name != "storeys" and name not in LAYOUTS[given.key].unused:
            row = Quantity(D.get(f"{given.key}_{name}") or D[name], *_SYMBOLS[name])
            cells[name] = sheet.input(row, value, Stress if name == "stress" else RULES[name])
    if (short := _SKETCH_ROWS - len(cells)) > 0:
        sheet.gap(short)
    sheet.picture(sketch(given.key), sheet.canvas.at(top, 5, sheet.canvas.row - top - 1, 8))
    sheet.note(D[f"{given.key}_note"])
    return cells


def _storeys(sheet: Sheet, entry: Entry | type[Entry]) -> Table:
    columns = [Column(name, *_SYMBOLS[name], RULES[name], digits=2) for name in entry.storey_fields]
    rows: list[dict[str, Any]] = [vars(storey) for storey in _values(entry)["storeys"] or ()]
    number = Column("number", L["storey"], formula="[n]", text=True)
    table = sheet.table([number, *columns], rows, entry.most_storeys - len(rows))
    sheet.note(D["storeys_note" if "sill" in entry.storey_fields else "corner_storeys_note"])
    return table


def _governing_hinge(sheet: Sheet, arguments: str, rows: int) -> tuple[Ref, Ref]:
    """Returns the heights tried, and the one that governs."""
    sheet.heading(L["hinges"])
    heads = {
        "height": ("h_C", "m", 2),
        "z": ("z", "m", 2),
        "alpha0": ("α_0", "", 3),
        "fraction": ("e*", "", 3),
        "a0": ("a_0*", "m/s²", 2),
        "demand": ("a_{0,min}*", "m/s²", 2),
        "ratio": ("ζ", "", 3),
    }
    found = [Column(key, head, unit, digits=digits) for key, (head, unit, digits) in heads.items()]
    columns: list[Column | Block] = [
        Column("number", L["hinge"], formula="[n]", text=True),
        Block(f"KW_CATALOGUE_HINGES({arguments},{rows})", found),
    ]
    table = sheet.table(columns, spare=rows, blank='[height]=""', message=NO_MESSAGE)
    sheet.tighten(table)
    return table["height"], sheet.result(
        Quantity(L["governing_hinge"], "h_C", "m", L["governing_hinge_shown"], digits=3),
        f"INDEX({table['height']},MATCH(MIN({table['ratio']}),{table['ratio']},0))",
    )


def _at_mid_height(sheet: Sheet, site: Site, z: Ref, tables: ChainTables, results: dict[str, str | Ref]) -> None:
    heights, top = f"{tables.joints['z']},{tables.weights['z']}", site.given["height"]
    sheet.heading(L["mid_height"])
    level = sheet.result(
        Quantity(L["mid_level"], "z_m", "m", digits=2), f"MIN({z}+(MAX({heights})-MIN({heights}))/2,{top.number})"
    )
    at = f"{site.ground[0]},{site.spectral[0]},KW_PSI({level},{top}),{site.participation}"
    demand = sheet.result(
        Quantity(M["demand"], "a_m", "m/s²", digits=2), f"KW_DEMAND({at},{site.given['q']},{site.kappa[0]})"
    )
    ratio = sheet.result(Quantity(M["ratio"], "ζ_m", "", "a_0*/a_m", digits=3), f"KW_RATIO({results['a0']},{demand})")
    warning = sheet.warning(f"AND({results['ratio']}>=1,{ratio}<1)", L["level_flips"])
    sheet.canvas.message(warning.row, str(warning))


def entry_sheet(book: Book, site: Site, given: EntryInput) -> SheetCells:
    layout, title = LAYOUTS[given.key], D[f"{given.key}_title"]
    sheet = book.sheet(given.name, title, [site.sheet], WIDTHS, one_page=False)
    description = description_input(sheet, given.description)
    inputs, names = _dimensions(sheet, given), given.entry.storey_fields
    typed = {"storeys": _storeys(sheet, given.entry)} if given.entry.most_storeys else {}
    storeys = typed["storeys"].span(names[0], names[-1]) if typed else '""'
    arguments = f'"{given.key}",{sheet.record(inputs)},{storeys},{site.record}'

    heights, hinge = _governing_hinge(sheet, arguments, layout.hinges)
    own = Quantity(L["own_period"], "T_0", "s", L["own_period_found"], "(C8.7.1.7)", 3)
    z, azimuth, own_period = sheet.array(
        [Quantity(M["z"], "z", "m", digits=2), Quantity(L["azimuth"], "φ_E", "°", L["azimuth_shown"]), own],
        f"KW_CATALOGUE_CASE({arguments},{hinge})",
    )

    def source(part: str, rows: int) -> Source:
        return Source(rows, formula=f'KW_CATALOGUE_{part}({arguments},{hinge},{rows},"{sheet.lang}")')

    joints = joints_table(sheet, source("JOINTS", layout.joints), poles=layout.joints)
    sheet.page_break()
    weights, forces = source("WEIGHTS", layout.weights), source("FORCES", layout.forces)
    tables = load_tables(sheet, joints, azimuth, weights, forces)
    vibrating = own_period if "modulus" in inputs else None
    check = linear_check(sheet, site, description, z, tables.weights, tables.forces.total("work"), vibrating, False)
    if layout.held_above:
        _at_mid_height(sheet, site, z, tables, check.results)
    exported: dict[str, str | Ref] = {}
    if layout.nonlinear:
        sheet.page_break()
        slip = f"2*{inputs['overlap'].number}/3" if "overlap" in inputs else ""
        settings, exported["nonlinear_ratio"] = nonlinear_check(
            sheet,
            site,
            tables,
            z,
            given.restraints,
            given.degradation,
            slip,
            f"{arguments},{heights}" if layout.hinges > 1 else "",
        )
        inputs |= settings
    design = tie_inputs(sheet, given.ties)
    required = f"KW_CATALOGUE_TIES({arguments},{design['target']},{layout.anchors})"
    proposal(sheet, design, check.results, required, lambda t: f"KW_CATALOGUE_MENDED({arguments},{t})", layout.anchors)
    check.export(**exported)
    return SheetCells(sheet, inputs | design | {"description": description}, typed)
