"""The summary: each check's highest utilisation, the most used walls, and every warning."""

from collections.abc import Iterable

from engine.design.earthquake import TARGET
from engine.design.sheet import L
from engine.text import labels
from workbook_templates.kit import Block, Chart, Column, Quantity, Ref, Series, count_marked, first_case, quoted
from workbook_templates.kit.accounts import other_sheets
from workbook_templates.kit.gathering import gather
from workbook_templates.marks import BAD, DOUBT, GOOD, UNDECIDED
from workbook_templates.templates.design.form import name_input, results
from workbook_templates.templates.design.work import Work

_WIDTHS = (37, 27, 9, 16, 3.5, 3.5, 3.5, 3.5, 3.5)
_MOST_USED, _MOST_WARNINGS = 5, 8
_MARKS = (BAD, DOUBT, GOOD, UNDECIDED)


def _pick(options: Iterable[object]) -> str:
    return f"CHOOSE([n],{','.join(map(str, options))})"


def open_summary(work: Work) -> None:
    """It is the first sheet, and is filled last. Its target index scales the seismic action and nothing else."""
    sheet = work.sheets["summary"] = work.book.sheet(L["summary_sheet"], L["summary_title"], widths=_WIDTHS)
    work.book.describe(*work.design.title_block)
    work.target = sheet.target_input(work.design.values.get(TARGET, 1.0))
    name_input(work, TARGET, work.target.cell)


def _checks(work: Work) -> None:
    sheet, outcomes = work.sheets["summary"], work.lines
    canvases = [outcome.sheet.canvas for outcome in outcomes]

    def case(cells: Iterable[Ref], mark: str) -> tuple[str, str]:
        texts = _pick(cells)
        names = _pick(quoted(f"{mark} {outcome.sheet.name}:") for outcome in outcomes)
        return f'{texts}<>""', f"{names}&MID({texts},2,250)"

    sheet.heading(L["checks"])
    table = sheet.table(
        [
            Column("check", L["check"], text=True),
            Column("place", L["reached_in"], formula=_pick(o.place for o in outcomes), text=True),
            Column("used", "u", "%", formula=_pick(o.utilisation for o in outcomes), digits=0),
            Column("verdict", L["verdict"], formula=_pick(o.verdict for o in outcomes), echo=True),
        ],
        [{"check": outcome.label} for outcome in outcomes],
        message=first_case([case((c.problem for c in canvases), BAD), case((c.doubt for c in canvases), DOUBT)]),
    )

    further = other_sheets(sheet, list(work.sheets.values()))
    sheet.heading(L["verdict"])
    counts = {mark: "+".join(count_marked(cells, mark) for cells in (table["verdict"], further)) for mark in _MARKS}
    failing = sheet.result(Quantity(L["failing"], digits=0), counts[BAD])
    unfilled = sheet.result(Quantity(L["unfilled"], digits=0), counts[UNDECIDED])
    sheet.withhold(f"{counts[DOUBT]}>0", labels("mechanisms")["incomplete_sheets"])
    sheet.assumption(L["unfilled_name"], f"{unfilled}>0", L["unfilled_caution"])
    sheet.verdict(Quantity(L["all_checks"]), f"{failing}=0", f"{failing}+{counts[GOOD]}+{counts[DOUBT]}=0")
    series = [Series(L["utilisation"], table["check"], table["used"])]
    sheet.chart(Chart("", "", "u [%]", series, bars=True, y_range=(0, None)), sheet.space(17))


def fill_summary(work: Work) -> None:
    sheet = work.sheets["summary"]
    sheet.one_page = True
    sheet.upstream += [work.sheets["in_plane"], work.sheets["simple"]]
    _checks(work)
    for table in ("vertical", "in_plane"):
        sheet.heading(L[f"most_used_{table}"])
        columns = results(("wall", L["wall"], "", None), ("used", "u [%]", "", 0))
        (names,), (used,) = work.cells[f"{table}.name"], work.cells[f"{table}.used"]
        block = Block(f"KW_HIGHEST({names},{used},{_MOST_USED})", columns)
        listed = sheet.table([block], spare=_MOST_USED)
        work.cells |= {f"most_used_{table}.{key}": [cells] for key, cells in listed.columns.items()}
    sheet.heading(L["warnings"])
    gather(sheet.canvas, work.cautions, _MOST_WARNINGS)
