"""The sheet whose two array formulas run the analyses and keep them."""

from dataclasses import dataclass

from engine.pushover.cases import CASES, Outcome
from engine.pushover.units import odd_system
from engine.text import labels
from workbook_templates import stored_analyses as at
from workbook_templates.kit import Block, Book, Chart, Column, Quantity, Ref, Series, Sheet
from workbook_templates.kit.formulas import explanation
from workbook_templates.templates.n2.working import known
from workbook_templates.templates.pushover.inputs import Structure

L = labels("pushover")
STATES = ("existing", "strengthened")
HEADS = [L[f"head_{state}"] for state in STATES]
ROWS = 800
_PLAN_POINTS = 400


@dataclass(frozen=True)
class Store:
    """The result of one call of `KW_PUSHOVER`."""

    cells: Ref

    def rows(self, first: int, height: int = 1) -> Ref:
        """Across the 24 analyses."""
        corner = self.cells.cell(first, len(at.DESCRIPTION))
        return corner.to(corner.cell(height - 1, len(CASES) - 1))

    def count(self, kind: str) -> str:
        """The number of piers, spandrels or openings."""
        return f'COUNTIF({self.cells.cell(0, 2).to(self.cells.cell(ROWS - 1, 2))},"{kind}")'

    def ended(self, outcome: Outcome) -> str:
        """The number of analyses that ended in this way."""
        return f"COUNTIF({self.rows(at.OUTCOME)},{outcome.value})"

    @property
    def curves(self) -> Ref:
        """As much of the range as the N2 check reads."""
        return self.cells.cell(0).to(self.cells.cell(at.PARTS, at.WIDTH - 1))

    def curve(self, index: int) -> tuple[Ref, Ref]:
        """The displacements and shears of a fixed analysis, from 0."""
        d, v = (self.rows(first).cell(0, index) for first in (at.DISPLACEMENTS, at.SHEARS))
        return d.to(d.cell(at.POINTS - 1)), v.to(v.cell(at.POINTS - 1))

    def value(self, row: int, number: Ref) -> str:
        return f"INDEX({self.rows(row)},1,{number})"

    def point(self, first: int, number: Ref) -> str:
        """For a table's column: the n-th point of the analysis in the cell `number`."""
        return f"INDEX({self.rows(first, at.POINTS)},[n],{number})"


def copied_curve(sheet: Sheet, displacement: str, shear: str) -> tuple[Ref, Ref]:
    """A curve set out beside the page, from the formulas of its points."""
    columns = [Column("d", "d", "mm", formula=displacement, digits=2), Column("v", "V", "kN", formula=shear, digits=1)]
    table = sheet.table(columns, spare=at.POINTS, side=True)
    return table["d"], table["v"]


def _plan(sheet: Sheet, structure: Structure) -> None:
    sheet.heading(L["plan"])
    storey = sheet.input(Quantity(L["plan_storey"]), 1, ">=1; whole")
    call = f"KW_PUSHOVER_PLAN({structure.plan},{storey},{_PLAN_POINTS})"
    plan = sheet.table([Block(call, [Column(a, a, "m", digits=2) for a in "xy"])], spare=_PLAN_POINTS, side=True)
    sheet.canvas.message(sheet.canvas.row, explanation(call, plan["x"].cell(0), sheet.lang))
    series = Series(L["masonry"], plan["x"], plan["y"], "points", marker="square")
    sheet.chart(Chart("", "x [m]", "y [m]", [series]), sheet.space(27))


def _units(sheet: Sheet, store: Store, structure: Structure) -> None:
    rows = [
        Quantity(L["weakest_period"], "T*", "s", digits=3),
        Quantity(L["weakest_strength"], "a_y*", "m/s²", digits=2),
    ]
    period, strength = sheet.array(rows, f"KW_PUSHOVER_WEAKEST({store.curves})")
    odd = sheet.live(odd_system(*known(sheet, period, strength, structure.storey_count)))
    sheet.assumption(L["odd_units_name"], f"IF(ISNUMBER({period}),{odd},FALSE)", L["odd_units"])


def frame_sheet(book: Book, structure: Structure) -> tuple[Sheet, list[Store]]:
    sheet = book.sheet(L["frame"], L["frame_title"], structure.sheets)
    canvas, first = sheet.canvas, sheet.canvas.side_row
    before, after = (canvas.at(first + n * (ROWS + 2), canvas.side_column, ROWS, at.WIDTH) for n in (0, 1))
    existing = f"KW_PUSHOVER({structure.arguments},{ROWS},{structure.built})"
    strengthened = f"{existing[:-1]},{structure.added})"
    canvas.formula(before, existing, array=True)
    canvas.formula(after, f"IF(COUNTA({structure.added})=0,{before},{strengthened})", array=True)
    canvas.side_row = after.row + ROWS + 2
    stores = [Store(before), Store(after)]

    sheet.heading(L["size"])
    sheet.heads("", HEADS)
    for key, kind in (("piers", at.PIER), ("spandrels", at.SPANDREL)):
        counts = sheet.results(Quantity(L[key]), [store.count(kind) for store in stores])
    sheet.results(Quantity(L["total_mass"], "Σm", "t", digits=1), [s.rows(at.MASS).cell(0) for s in stores])
    sheet.results(Quantity(L["imbalance"], "ΔF", "kN", digits=4), [f"MAX({s.rows(at.IMBALANCE)})" for s in stores])
    reason = explanation(strengthened, after.cell(0), sheet.lang)
    canvas.message(counts[0].row, explanation(existing, before.cell(0), sheet.lang, reason))
    _units(sheet, stores[0], structure)
    too_far = "+".join(store.ended(Outcome.FAR_ENOUGH) for store in stores)
    bridged = f"{stores[0].count(at.OPENING)}>{stores[0].count(at.SPANDREL)}"
    sheet.assumption(L["too_far_name"], f"{too_far}>0", L["too_far"])
    sheet.assumption(L["bridged_name"], bridged, L["bridged"])
    sheet.heading(L["assumptions"])
    for key in ("walls", "nodes", "members", "spandrels", "failure", "patterns"):
        sheet.note(L[f"assume_{key}"])
    sheet.hint(L["stored_hint"])
    _plan(sheet, structure)
    return sheet, stores
