"""The summary. It finds each mechanism by the name of its sheet, so a copied sheet needs only its name typed."""

from collections.abc import Sequence

from engine.text import labels
from workbook_templates.kit import Book, Chart, Column, Quantity, Series, Sheet, Table, count_marked, first_case
from workbook_templates.kit.accounts import IS_MECHANISM, about_sheet, exported, messages_of_sheet, other_sheets
from workbook_templates.marks import BAD, DOUBT, GOOD, UNDECIDED
from workbook_templates.templates.mechanisms.building import Site

L = labels("mechanisms")
_SPARE_ROWS = 6
_MOST_ROWS_ON_A_PAGE = 40


def summary_sheet(book: Book) -> Sheet:
    return book.sheet(L["summary"], L["summary_title"], widths=(26, 10, *[7.0] * 8, 15, 3.5, 8))


def _column(key: str) -> str:
    return f"IF({IS_MECHANISM},{exported(key)},NA())"


def _row_message(sheet: Sheet) -> str:
    unknown = about_sheet(BAD, sheet.canvas.literal(L["no_such_sheet"]))
    return first_case([(f"NOT({IS_MECHANISM})", unknown), *messages_of_sheet(sheet)])


def _mechanisms(sheet: Sheet, names: Sequence[str]) -> Table:
    numbers = {
        "z": ("z", "m", 2),
        "alpha0": ("α_0", "", 3),
        "a0": ("a_0*", "m/s²", 2),
        "demand": ("a_{0,min}*", "m/s²", 2),
        "ag_capacity": ("a_{gR,C}", "m/s²", 2),
    }
    ratios = {"ratio_95": 95, "ratio_225": 225, "ratio": 475}
    return sheet.table(
        [
            Column("description", L["description"], formula=_column("description"), text=True),
            Column("sheet", L["sheet"], rule="text"),
            *(Column(key, head, unit, formula=_column(key), digits=n) for key, (head, unit, n) in numbers.items()),
            *(
                Column(key, L["ratio_head"].format(years=y), formula=_column(key), digits=3)
                for key, y in ratios.items()
            ),
            Column("verdict", L["verdict_head"], formula=_column("verdict"), echo=True),
            Column("reading_flips", "e*", formula=_column("reading_flips"), text=True),
            Column("nonlinear_ratio", L["nonlinear_head"], formula=_column("nonlinear_ratio"), digits=3),
        ],
        [{"sheet": name} for name in names],
        _SPARE_ROWS,
        message=_row_message(sheet),
    )


def fill_summary(sheet: Sheet, names: Sequence[str], others: Sequence[str], site: Site) -> None:
    """`names` are those of the mechanisms' sheets; `others` those of sheets that the engineer may delete."""
    sheet.one_page = len(names) <= _MOST_ROWS_ON_A_PAGE
    sheet.heading(L["mechanisms"])
    table = _mechanisms(sheet, names)
    sheet.note(L["summary_basis"])
    sheet.hint(L["summary_note"])
    further = other_sheets(sheet, [sheet, *sheet.upstream], others, table["sheet"])

    def least(key: str) -> str:
        return f'IF(COUNT({table[key]})=0,"",MIN({table[key]}))'

    sheet.heading(L["verdict"])
    for key in ("edition", "spectrum"):
        sheet.result(Quantity(L[key], text=True), f'{site.given[key]}&""')
    listed = sheet.result(Quantity(L["listed"]), f"COUNTA({table['sheet']})")
    failing = sheet.result(Quantity(L["failing"]), count_marked(table["verdict"], BAD))
    ratio = sheet.result(Quantity(L["least_ratio"], "ζ_{min}", digits=3), least("ratio"))
    sheet.result(Quantity(L["least_ag"], "a_{gR,C}", "m/s²", digits=2), least("ag_capacity"))
    row = f"MATCH({ratio},{table['ratio']},0)"
    sheet.result(
        Quantity(L["governing"], text=True),
        f'IF({ratio}="","",TRIM(INDEX({table["sheet"]},{row})&" "&INDEX({table["description"]},{row})))',
    )
    none_fails = f"{failing}+{count_marked(further, BAD)}=0"
    unfinished = "+".join(count_marked(cells, UNDECIDED) for cells in (table["verdict"], further))
    sheet.withhold(f"OR({listed}=0,{unfinished}>0)", L["blank_sheets"])
    passing = f"{count_marked(table['verdict'], GOOD)}+{failing}={listed}"
    sheet.withhold(f"AND({unfinished}=0,OR(NOT({passing}),{count_marked(further, DOUBT)}>0))", L["incomplete_sheets"])
    sheet.verdict(Quantity(L["all_mechanisms"], shown="ζ_{min} ≥ ζ_T"), none_fails)
    sheet.warning(f"{count_marked(table['reading_flips'], DOUBT)}>0", L["any_flips"])
    series = [
        Series(L["capacity_series"], table["sheet"], table["a0"]),
        Series(L["demand_series"], table["sheet"], table["demand"]),
    ]
    sheet.chart(Chart(L["summary_chart"], "", "m/s²", series, bars=True), sheet.space(19))
