"""The `outline` template: a wall's weight and centroid from its elevation, and its overturning."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.kinematics.assumptions import Assumption
from engine.kinematics.linear_steps import UNIT_WEIGHT, WALL_AREA, WALL_THICKNESS, WALL_WEIGHT
from engine.text import Language, Text, labels
from workbook_templates.examples.zagreb import ZAGREB
from workbook_templates.kit import Block, Book, Chart, Column, Quantity, Ref, Series, Sheet, Table
from workbook_templates.project import Mechanism, Project, Weight
from workbook_templates.templates import Template
from workbook_templates.templates.mechanisms.assessment import Assessment
from workbook_templates.templates.mechanisms.building import Site
from workbook_templates.templates.mechanisms.linear_check import (
    LinearCells,
    description_input,
    level_input,
    linear_check,
    own_period_input,
    without_crushing,
)
from workbook_templates.templates.mechanisms.mechanism import forces_table, slip_assumptions, weights_table
from workbook_templates.templates.mechanisms.open_points import (
    assume,
    assumptions_heading,
    reverses,
    typed_chain_points,
    typed_sliding_ratio,
)

L = labels("outline")
_CORNERS, _OPENINGS = 10, 8
_SUBSCRIPTS = {Assumption.INWARD: "i", Assumption.FOLDING: "u", Assumption.RIGID: "r", Assumption.ONE_BLOCK: "p"}
_PLACE, _SIZE = "usual -200..200", ">0; usual 0.1..10"


@dataclass(frozen=True)
class Outlined:
    """`z` is the hinge's level in the building, and `hinge` its level in the outline."""

    description: str | Text | None = None
    z: float | None = None
    thickness: float | None = None
    hinge: float | None = None
    corners: Sequence[tuple[float, float]] = ()
    openings: Sequence[Sequence[float | None]] = ()


GABLE = Outlined(L["gable"], 20.32, 0.15, 0.0, [(0, 0), (15.05, 0), (7.525, 4.04)], [(7.025, 0.9, 1.0, 1.2, 0.5)])


def _chart(sheet: Sheet, outline: Ref, openings: Ref, place: Ref) -> None:
    series = []
    for number in range(_OPENINGS + 1):
        points = 13 if number else 41
        formula = f"KW_OUTLINE_PATH({outline},{points},{openings},{number})"
        path = sheet.table([Block(formula, [Column("x", "x"), Column("z", "z")])], spare=points, side=True)
        series.append(Series(str(number) if number else L["wall"], path["x"], path["z"]))
    sheet.chart(Chart(L["elevation"], "x [m]", "z [m]", series), place)


def _geometry(sheet: Sheet, wall: Outlined) -> tuple[Ref, Ref]:
    def table(
        head: Text, rules: dict[str, tuple[Text | str, str]], rows: Sequence[Sequence[float | None]], size: int
    ) -> Table:
        columns = [Column(key, name, "m", rule, digits=3) for key, (name, rule) in rules.items()]
        given = [dict(zip(rules, row, strict=True)) for row in rows]
        number = Column("number", head, formula=f"ROW()-ROW({sheet.canvas.at(sheet.canvas.row, 1)})")
        return sheet.table([number, *columns], given, size - len(given), optional=len(rules) > 2)

    sheet.heading(L["corners"])
    place = {"x": ("x", _PLACE), "z": ("z", _PLACE)}
    outline = table(L["corner"], {**place}, wall.corners, _CORNERS).span("x", "z")
    sheet.hint(L["corners_hint"])
    sheet.note(L["corners_note"])
    sizes = {"width": (L["width"], _SIZE), "height": (L["height"], _SIZE), "rise": (L["rise"], ">=0; optional")}
    openings = table(L["opening"], {**place, **sizes}, wall.openings, _OPENINGS).span("x", "rise")
    sheet.note(L["openings_note"])
    _chart(sheet, outline, openings, sheet.space(18))
    return outline, openings


def _higher_hinges(check: LinearCells, arguments: str) -> dict[Assumption, str]:
    """Returns, for each assumption, the condition that some hinge is weaker without it, and fails so."""
    sheet, fails = check.sheet, {}
    least, _ = sheet.array(
        [Quantity(L["least_ratio"], "ζ_{min}", digits=3), Quantity(L["weakest_hinge"], "z_C", "m", digits=2)],
        f"KW_OUTLINE_WEAKEST({arguments})",
    )
    sheet.withhold(reverses(check, f"{least}+0.000000001"), L["higher_hinge"])
    for assumption, subscript in _SUBSCRIPTS.items():
        row = Quantity(L[f"least_{assumption.name.lower()}"], f"ζ_{{min,{subscript}}}", digits=3)
        ratio = sheet.result(row, f'INDEX(KW_OUTLINE_WEAKEST({arguments},"{assumption.text.en}"),1,1)')
        fails[assumption] = f"{ratio}+0.000000001<MIN({least},{check.results['target']})"
    assume(sheet, Assumption.ONE_BLOCK, f"AND({check.passes},{fails[Assumption.ONE_BLOCK]})")
    return fails


def outline_sheet(book: Book, site: Site, name: str, wall: Outlined) -> Sheet:
    sheet = book.sheet(name, L["title"], [site.sheet], one_page=False)
    site = without_crushing(sheet, site)
    description = description_input(sheet, wall.description)
    z = level_input(sheet, wall.z)
    thickness = sheet.input(Quantity(L["thickness"], "t", "m"), wall.thickness, ">0; usual 0.06..2")
    hinge = sheet.input(Quantity(L["hinge"], "z_0", "m"), wall.hinge, _PLACE)
    own_period = own_period_input(sheet, None)
    outline, openings = _geometry(sheet, wall)
    sheet.page_break()

    sheet.heading(L["block"])
    rest = f"{openings},{hinge.number}"
    area = sheet.result(Quantity(L["area"], "A", "m²", digits=3), f"KW_OUTLINE_AREA({outline},{rest})")
    for step, cell in ((WALL_AREA, area), (WALL_THICKNESS, thickness), (UNIT_WEIGHT, site.given["unit_weight"])):
        sheet.bind(step, cell)
    weight = sheet.step(WALL_WEIGHT)
    _, level = (
        sheet.result(
            Quantity(L[f"centroid_{axis}"], f"{axis}_G", "m", digits=3),
            f'KW_OUTLINE_CENTROID("{axis}",{outline},{rest})',
        )
        for axis in "xz"
    )
    sheet.gap()
    loads = Mechanism(name, weights=[Weight("G", 0, 0, 0)])
    weights = weights_table(sheet, loads)
    sheet.link(weights["P"].cell(0), weight, 2)
    sheet.link(weights["dx"].cell(0), f"{level}-{hinge.number}", 3)
    sheet.link(weights["dy"].cell(0), f"{thickness.number}/2", 3)
    sheet.note(L["loads_note"])
    forces = forces_table(sheet, loads)
    check = linear_check(sheet, site, description, z, weights, forces.total("work"), own_period, sketch=False)
    sheet.page_break()
    assumptions_heading(check, typed_sliding_ratio(check, weights, forces))
    others = weights["P"].cell(1).to(weights["dy"].cell(weights["dy"].height - 1))
    wall_at = f"{outline},{thickness},{openings},{hinge},{site.record},{z}"
    higher = _higher_hinges(check, f"{wall_at},{others},{forces.span('kind', 'dx')},{own_period}")
    typed_chain_points(check, weights, forces, own_period, thickness, exact=True, higher=higher)
    slip_assumptions(sheet, weights, forces)
    check.export()
    return sheet


def _build(lang: Language, example: str | None) -> Book:
    assessment = Assessment("outline", replace(ZAGREB, title=L["project"], site="") if example else Project(), lang)
    return assessment.finish([outline_sheet(assessment.book, assessment.site, "M1", GABLE if example else Outlined())])


TEMPLATE = Template("outline", "Overturning of a wall from its outline and openings", _build, ("gable",))
