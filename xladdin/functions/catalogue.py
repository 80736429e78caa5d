"""Worksheet functions that turn a catalogue entry's dimensions into joints, weights and forces."""

from dataclasses import replace
from typing import Annotated, TypeAlias

from engine.guards import NOT_A_CHOICE, InputError, require
from engine.kinematics.activation import activate, case_ratio, check_case
from engine.kinematics.assumptions import Assumption
from engine.kinematics.catalogue import ENTRIES, Entry, Panel, Vault, governing_case, hinge_heights, in_building, modes
from engine.kinematics.catalogue.alternatives import ratio_without
from engine.kinematics.catalogue.design_charts import facade
from engine.kinematics.catalogue.proportions import ENTRY_SLIPS, entry_slips
from engine.kinematics.chain import Case
from engine.kinematics.virtual_work import activation_acceleration
from engine.seismic.building import Building
from engine.text import Choice, Text, fold
from xladdin.cells.ranges import REQUIRED, Field, Rows, in_row, to_rows
from xladdin.cells.values import Grid
from xladdin.functions.inputs import Lang, Tongue
from xladdin.functions.linear import Confidence
from xladdin.functions.records import (
    GABLE_SITE,
    GABLE_SOURCE,
    BuildingRecord,
    from_record,
    is_first_format,
    to_building,
)
from xladdin.functions.tables import RowCount, padded
from xladdin.registry import Example, worksheet_function

CATEGORY = "Catalogue of mechanisms"

*_KEYS, _LAST_KEY = ENTRIES
EntryName: TypeAlias = Annotated[str, f"{', '.join(_KEYS)} or {_LAST_KEY}"]
Dimensions: TypeAlias = Annotated[Grid, "Its dimensions and loads: two columns, keys and values"]
Storeys: TypeAlias = Annotated[
    Grid, "Its storeys from the bottom up, in the columns of its sheet; empty if it has none"
]
Vaults: TypeAlias = Annotated[
    Rows | None,
    "Vaults on it: height of the springing, span, rise, load in kN/m², unit weight of the fill, length, arm",
    *map(Field, ("springing", "span", "rise", "load")),
    *(Field(name, float, None) for name in ("fill", "length", "arm")),
]
Hinge: TypeAlias = Annotated[float, "Height of the hinge above the base, m"]

GABLE = ("gable", [["level", 20], ["length", 8.9], ["height", 4], ["thickness", 0.3]], "", GABLE_SITE)
_GAP = Text("fill_storeys_from_first_row")


class VaultAction(Choice):
    WEIGHT = "weight"
    THRUST = "thrust"


def _storeys(grid: Grid, names: tuple[str, ...]) -> list[Panel]:
    fields = [Field(name, float, REQUIRED if name in ("height", "thickness") else None) for name in names]
    rows = to_rows("storeys", grid, fields)
    storeys: list[Panel] = []
    for position, record in zip(rows.positions, rows.records(), strict=True):
        if position != len(storeys):
            raise in_row("storeys", len(storeys), _GAP)
        try:
            storeys.append(Panel(**record))
        except InputError as error:
            raise in_row("storeys", position, error.text) from None
    return storeys


def _vaults(rows: Rows) -> list[Vault]:
    vaults = []
    for position, record in zip(rows.positions, rows.records(), strict=True):
        try:
            vaults.append(Vault(**record))
        except InputError as error:
            raise in_row("vaults", position, error.text) from None
    return vaults


def to_entry(
    name: str, dimensions: Grid, storeys: Grid, building: Grid, vaults: Rows | None = None
) -> tuple[Entry, Building]:
    if (cls := ENTRIES.get(name.lower())) is None:
        raise InputError.about("entry", NOT_A_CHOICE.format(word=name, options=", ".join(ENTRIES)))
    site = to_building(building)
    others: dict[str, object] = {"storeys": _storeys(storeys, cls.storey_fields)} if cls.most_storeys else {}
    if vaults:
        require(hasattr(cls, "vaults"), "mechanism_takes_no_vaults")
        others["vaults"] = _vaults(vaults)
    return in_building(from_record(cls, "dimensions", dimensions, others), site), site


@worksheet_function("KW_CATALOGUE_HINGES", CATEGORY, Example((*GABLE, 1), 0.17, GABLE_SOURCE, 0.005, at=(1, 7)))
def hinges(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    rows: RowCount,
    vaults: Vaults = None,
) -> Grid:
    """The linear check for each hinge, the critical one found: its height, level z, α0, e*, a0*, demand and ratio.

    Each is for the direction that governs there. If the rows run out, the strongest hinges are left out.
    """
    found, site = to_entry(entry, dimensions, storeys, building, vaults)
    table = []
    for height in hinge_heights(found, site):
        case = governing_case(found, site, height)
        check = check_case(case, site)
        results = (check.alpha0, check.mass_fraction, check.a0, check.demand, check.ratio)
        table.append([height, case.level, *map(float, results)])
    weakest = sorted(table, key=lambda row: row[-1])[: max(rows, 1)]
    return padded([[*row] for row in sorted(weakest)], rows, 7)


def _refuse_a_false_pass(entry: Entry, site: Building, case: Case) -> None:
    """A sheet of the first format has no fold under a tie, takes FC as typed, and takes a wall of storeys as rigid."""
    as_printed = replace(case, crushing=True, own_period=0.0 if entry.most_storeys else case.own_period)
    if case_ratio(as_printed, site) >= 1:
        ratio = min(mode.ratio for mode in modes(entry, site))
        require(ratio >= 1, "older_sheet_hides_failure", ratio=ratio)


@worksheet_function("KW_CATALOGUE_CASE", CATEGORY, Example((*GABLE, 0), 20, "The gable's own level"))
def case_values(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    hinge: Hinge,
    vaults: Vaults = None,
) -> Grid:
    """A column: the level z of the demand, the azimuth of the inertial forces, and the element's own period or 0."""
    found, site = to_entry(entry, dimensions, storeys, building, vaults)
    case = governing_case(found, site, hinge)
    if is_first_format(building):
        _refuse_a_false_pass(found, site, case)
    return [[case.level], [case.chain.azimuth], [case.own_period]]


@worksheet_function("KW_CATALOGUE_JOINTS", CATEGORY, Example((*GABLE, 0, 1), "hinge", GABLE_SOURCE, at=(1, 2)))
def joints(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    hinge: Hinge,
    rows: RowCount,
    lang: Lang = Tongue.EN,
    vaults: Vaults = None,
) -> Grid:
    """The entry's joints, as the KW_CHAIN functions take them."""
    chain = governing_case(*to_entry(entry, dimensions, storeys, building, vaults), hinge).chain
    table: Grid = [
        [j.name, j.kind.text(lang.code), j.block, j.other, *j.at, *(j.direction or [""] * 3)] for j in chain.joints
    ]
    return padded(table, rows, 10)


@worksheet_function("KW_CATALOGUE_WEIGHTS", CATEGORY, Example((*GABLE, 0, 2), 96.12, GABLE_SOURCE, at=(1, 3)))
def weights(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    hinge: Hinge,
    rows: RowCount,
    lang: Lang = Tongue.EN,
    vaults: Vaults = None,
) -> Grid:
    """The entry's weights and their centroids, as the KW_CHAIN functions take them."""
    chain = governing_case(*to_entry(entry, dimensions, storeys, building, vaults), hinge).chain
    return padded([[w.name, w.kind.text(lang.code), w.p, w.block, *w.at] for w in chain.loads], rows, 7)


@worksheet_function(
    "KW_CATALOGUE_FORCES",
    CATEGORY,
    Example(
        (
            "overturning",
            [["level", 0], ["length", 4], ["cross_thickness", 0.5], ["course", 0.12]],
            [[3, 0.4, *[""] * 9]],
            GABLE_SITE,
            0,
            1,
        ),
        8.1,
        "Demšić and Sruk 2021, friction: 18·0.5·3²·0.4/(2·2)",
        at=(1, 3),
    ),
)
def forces(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    hinge: Hinge,
    rows: RowCount,
    lang: Lang = Tongue.EN,
    vaults: Vaults = None,
) -> Grid:
    """The entry's ties, friction and thrusts, as the KW_CHAIN functions take them."""
    chain = governing_case(*to_entry(entry, dimensions, storeys, building, vaults), hinge).chain
    return padded([[f.name, f.kind.text(lang.code), f.f, f.block, *f.at, f.azimuth] for f in chain.forces], rows, 8)


@worksheet_function(
    "KW_VAULT",
    CATEGORY,
    Example(("thrust", 4, 1, 6, 12), 16, "Moments about the crown: (6·2·1 + 12·(2/3)·0.5)/1"),
)
def vault_action(
    wanted: Annotated[VaultAction, "weight or thrust"],
    span: Annotated[float, "Span of the barrel vault, m"],
    rise: Annotated[float, "Rise of its line of thrust, m"],
    load: Annotated[float, "Its weight with the floor on it, kN/m² of plan"],
    fill: Annotated[float, "Unit weight of the fill in the haunches, kN/m³"] = 0.0,
) -> float:
    """What a barrel vault puts on one springing, as a three-hinged parabolic arch, in kN/m."""
    vault = Vault(1, span, rise, load, fill)
    return vault.weight if wanted is VaultAction.WEIGHT else vault.thrust


_BENDING = ("bending", [["level", 0], ["length", 1]], [[3, 0.3, *[""] * 9]], GABLE_SITE)


@worksheet_function(
    "KW_CATALOGUE_WITHOUT",
    CATEGORY,
    Example((*_BENDING, "held top"), 0.5153, "It overturns: 0.1·9.81/1.35 over 2.4525·1.15/2", 1e-4),
)
def without(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    assumption: Annotated[Assumption, "Its name, such as held top, openings, stiffness or tie spacing"],
    vaults: Vaults = None,
) -> Grid:
    """The least capacity over demand if an assumption about the wall fails; empty where the entry does not make it."""
    return [[ratio_without(*to_entry(entry, dimensions, storeys, building, vaults), assumption)]]


@worksheet_function(
    "KW_CATALOGUE_SLIDING", CATEGORY, Example(GABLE, 0.859, "Demšić and Sruk's gable: 0.577·9.81/1.35 over 4.88", 1e-3)
)
def sliding(
    entry: EntryName, dimensions: Dimensions, storeys: Storeys, building: BuildingRecord, vaults: Vaults = None
) -> float:
    """The least capacity over demand for sliding on a bed joint, with the thrusts and ties above it."""
    return ratio_without(*to_entry(entry, dimensions, storeys, building, vaults), Assumption.SLIDING) or 0.0


_IN_KG = ("parapet", [["level", 20], ["length", 5], ["height", 1], ["thickness", 0.3], ["top_load", 1000]], "")


@worksheet_function(
    "KW_CATALOGUE_SLIP", CATEGORY, Example((*_IN_KG, GABLE_SITE, "heavy load"), True, "10 kN typed in kg")
)
def slip(
    entry: EntryName,
    dimensions: Dimensions,
    storeys: Storeys,
    building: BuildingRecord,
    name: Annotated[str, "The doubt: heavy load, strong tie or light load"],
    vaults: Vaults = None,
) -> bool:
    """TRUE if an entry's loads are out of proportion with its wall in this way, as after a slip of unit."""
    require(fold(name) in ENTRY_SLIPS, "unknown_name", names=", ".join(ENTRY_SLIPS))
    return fold(name) in entry_slips(*to_entry(entry, dimensions, storeys, building, vaults))


Slenderness: TypeAlias = Annotated[float, "Slenderness h/s of one storey"]
FloorRatio: TypeAlias = Annotated[float, "Floor load over a storey's weight, Ps/W"]
LowerTie: TypeAlias = Annotated[float, "Tie at the lower floor over a storey's weight, T1/W"]
UpperTie: TypeAlias = Annotated[float, "Tie at the upper floor over a storey's weight, T2/W"]
Beta: TypeAlias = Annotated[float, "Angle β of a side wedge from the vertical, degrees; 0 for none"]
SideRatio: TypeAlias = Annotated[float, "Thickness of the side wall over that of the façade"]
LengthRatio: TypeAlias = Annotated[float, "Length of the façade over its thickness"]


@worksheet_function("KW_FACADE_ALPHA0", CATEGORY, Example((5, 1, 0.5), 0.2, "Škreblin and Šćulac (10): 1/10 + 0.5/5"))
def facade_alpha0(
    slenderness: Slenderness,
    floor: FloorRatio,
    lower_tie: LowerTie = 0.0,
    upper_tie: UpperTie = 0.0,
    beta: Beta = 0.0,
    side: SideRatio = 1.0,
    length: LengthRatio = 10.0,
) -> float:
    """α0 of a façade of two equal storeys, with ties or a side wedge (Škreblin and Šćulac)."""
    return activate(facade(slenderness, floor, lower_tie, upper_tie, beta, side, length).case().chain).alpha0


@worksheet_function(
    "KW_FACADE_A0", CATEGORY, Example((5, 1), 0.872, "Škreblin and Šćulac (12): 0.1·9.81/(0.8333·1.35)", 1e-4)
)
def facade_a0(
    slenderness: Slenderness,
    floor: FloorRatio,
    lower_tie: LowerTie = 0.0,
    upper_tie: UpperTie = 0.0,
    beta: Beta = 0.0,
    side: SideRatio = 1.0,
    length: LengthRatio = 10.0,
    fc: Confidence = 1.35,
) -> float:
    """a0* of a façade of two equal storeys, with ties or a side wedge (Škreblin and Šćulac), in m/s²."""
    solved = activate(facade(slenderness, floor, lower_tie, upper_tie, beta, side, length).case().chain)
    return float(activation_acceleration(solved.alpha0, solved.sums.mass_fraction(), fc))
