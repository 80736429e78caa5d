"""The summary: each check's highest utilisation, the most used walls, and every warning."""

from collections.abc import Iterable

from engine.text import labels
from workbook_templates.kit import Block, Chart, Column, Quantity, Ref, Series, count_marked, first_case, quoted
from workbook_templates.kit.accounts import other_sheets
from workbook_templates.kit.gathering import gather
from workbook_templates.marks import BAD, DOUBT, GOOD, UNDECIDED
from workbook_templates.templates.design.form import Form, L, results

WIDTHS = (37, 27, 9, 16, 3.5, 3.5, 3.5, 3.5, 3.5)
_MOST_USED, _MOST_WARNINGS = 5, 8
_MARKS = (BAD, DOUBT, GOOD, UNDECIDED)


def _pick(options: Iterable[object]) -> str:
    return f"CHOOSE([n],{','.join(map(str, options))})"


def _checks(form: Form) -> None:
    sheet, outcomes = form.sheet, form.work.outcomes
    canvases = [outcome.sheet.canvas for outcome in outcomes]

    def case(cells: Iterable[Ref], mark: str) -> tuple[str, str]:
        texts = _pick(cells)
        names = _pick(quoted(f"{mark} {outcome.sheet.name}:") for outcome in outcomes)
        return f'{texts}<>""', f"{names}&MID({texts},2,250)"

    form.heading("checks")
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

    further = other_sheets(sheet, list(form.work.sheets.values()))
    sheet.heading(L["verdict"])
    counts = {mark: "+".join(count_marked(cells, mark) for cells in (table["verdict"], further)) for mark in _MARKS}
    failing = sheet.result(Quantity(L["failing"], digits=0), counts[BAD])
    unfilled = sheet.result(Quantity(L["unfilled"], digits=0), counts[UNDECIDED])
    sheet.withhold(f"{counts[DOUBT]}>0", labels("mechanisms")["incomplete_sheets"])
    sheet.assumption(L["unfilled_name"], f"{unfilled}>0", L["unfilled_caution"])
    sheet.verdict(Quantity(L["all_checks"]), f"{failing}=0", f"{failing}+{counts[GOOD]}+{counts[DOUBT]}=0")
    series = [Series(L["utilisation"], table["check"], table["used"])]
    sheet.chart(Chart("", "", "u [%]", series, bars=True, y_range=(0, None)), sheet.space(17))


def fill_summary(form: Form) -> None:
    work, sheet = form.work, form.sheet
    sheet.one_page = True
    sheet.upstream += [work.sheets["in_plane"], work.sheets["simple"]]
    _checks(form)
    for table in ("vertical", "in_plane"):
        form.heading(f"most_used_{table}")
        columns = results(("wall", L["wall"], "", None), ("used", "u [%]", "", 0))
        block = Block(f"KW_HIGHEST(@{table}.name,@{table}.used,{_MOST_USED})", columns)
        form.results(f"most_used_{table}", [block], _MOST_USED)
    form.heading("warnings")
    gather(sheet.canvas, work.cautions, _MOST_WARNINGS)
