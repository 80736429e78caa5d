"""How a summary accounts for every sheet exactly once.

A formula can count a workbook's sheets but cannot name them. So the summary refers to the sheets that it always has,
the engineer names all others, and the names must be real, distinct, and as many as the sheets that are left.
"""

from collections.abc import Sequence
from itertools import combinations

from workbook_templates.kit.canvas import L
from workbook_templates.kit.formulas import Ref, first_case, quoted
from workbook_templates.kit.sheet import Sheet
from workbook_templates.kit.table import Column
from workbook_templates.marks import BAD, DOUBT, INPUTS_MARK, MECHANISM_CELLS, MECHANISM_MARK, SHEET_MARK, WAIVED

_SPARE_ROWS = 3
_WIDE_ENOUGH = 15


def _cells_of(cells: str) -> str:
    return f"""INDIRECT("'"&SUBSTITUTE([sheet],"'","''")&"'!{cells}")"""


def exported(key: str) -> str:
    """In a table with a column `sheet`: a cell of the hidden first row of the sheet that this row names."""
    return _cells_of(MECHANISM_CELLS[key])


def _if_it_exists(condition: str) -> str:
    """Calc's IFERROR does not catch INDIRECT's failure to find a sheet."""
    return f"IF(ISREF({exported('mark')}),IFERROR({condition},FALSE),FALSE)"


IS_MECHANISM = _if_it_exists(f"{exported('mark')}={quoted(MECHANISM_MARK)}")
_IS_INPUTS = f"{exported('mark')}={quoted(INPUTS_MARK)}"
_MARKS = [quoted(mark) for mark in (MECHANISM_MARK, INPUTS_MARK, SHEET_MARK)]
_IS_OURS = _if_it_exists(f"OR({','.join(exported('mark') + '=' + mark for mark in _MARKS)})")
_IS_SHIFTED = "+".join(f"COUNTIF({_cells_of('A1:T20')},{mark})" for mark in _MARKS) + ">0"
"""Our mark stands near its place, as after a row or a column is inserted before the first."""


def about_sheet(mark: str, text: str) -> str:
    return f'"{mark} "&[sheet]&": "&{text}'


def messages_of_sheet(summary: Sheet) -> list[tuple[str, str]]:
    """The cases in which a row repeats the problem or the doubt of the sheet that it names."""
    problem, doubt = exported("problem"), exported("doubt")
    in_error = about_sheet(BAD, summary.canvas.literal(L["sheet_in_error"]))
    return [
        (f"ISERROR({problem})", in_error),
        (f'{problem}<>""', about_sheet(BAD, f"MID({problem},3,400)")),
        (f"OR(ISERROR([verdict]),ISERROR({doubt}))", in_error),
        (f'{doubt}<>""', about_sheet(DOUBT, f"MID({doubt},3,400)")),
    ]


def _repeats(columns: Sequence[Ref]) -> str:
    """How many names stand twice in these columns. COUNTIF would take the names 1.1 and 1.10 for one number."""
    texts = {column: f'SUBSTITUTE({column},"~","/")' for column in columns}
    within = [f'(MATCH({texts[c]},{texts[c]},0)<ROW({c})-ROW(INDEX({c},1,1))+1)*({c}<>"")' for c in columns]
    across = [f'ISNUMBER(MATCH({texts[c]},{texts[other]},0))*({c}<>"")' for c, other in combinations(columns, 2)]
    return "+".join(f"SUMPRODUCT({found})" for found in (*within, *across))


def other_sheets(summary: Sheet, fixed: Sequence[Sheet], names: Sequence[str] = (), listed: Ref | None = None) -> Ref:
    """The table of further sheets, and the open points of the accounts. Returns the column of their verdicts.

    `fixed` are the sheets that the summary reads by itself, and `listed` is a column of names in another table.
    """
    canvas = summary.canvas
    own, unread, no_check = (quoted(f"{WAIVED} {canvas.say(L[key])}") for key in ("own_sheet", "copy", "no_check"))
    cases = [
        (f"NOT({_IS_OURS})", f"IF({_IS_SHIFTED},{canvas.verdict_text(DOUBT)},{own})"),
        (_IS_INPUTS, unread),
        (f'{exported("verdict")}=""', no_check),
    ]
    verdict = first_case(cases, exported("verdict"))
    numbers = ",".join(
        f"_xlfn.SHEET({exported('mark')})=_xlfn.SHEET({s.canvas.at(2, 1)})" for s in fixed if s is not summary
    )
    message = first_case(
        [
            (f"NOT(ISREF({exported('mark')}))", about_sheet(BAD, canvas.literal(L["no_such_sheet"]))),
            (
                f"OR(_xlfn.SHEET({exported('mark')})=_xlfn.SHEET(),{numbers})",
                about_sheet(DOUBT, canvas.literal(L["counted_twice"])),
            ),
            (f"NOT({_IS_OURS})", '""'),
            *messages_of_sheet(summary),
        ]
    )
    span = next(n for n in range(1, canvas.last_column) if sum(canvas.widths[1 : n + 1]) >= _WIDE_ENOUGH)
    # Reading the summary's own verdict here would make a cycle.
    is_summary = f"IF(ISREF({exported('mark')}),_xlfn.SHEET({exported('mark')})=_xlfn.SHEET(),TRUE)"
    summary.heading(L["other_sheets"])
    table = summary.table(
        [
            Column("sheet", L["other_sheet"], rule="text"),
            Column("verdict", L["its_verdict"], formula=f'IF({is_summary},"",{verdict})', echo=True, span=span),
        ],
        [{"sheet": name} for name in names],
        _SPARE_ROWS,
        optional=True,
        message=message,
    )
    summary.hint(L["other_sheets_hint"])
    columns = [table["sheet"], *([listed] if listed else [])]
    summary.withhold(f"{_repeats(columns)}>0", L["named_twice"])
    summary.assumption(L["copies_name"], f"SUMPRODUCT(--({table['verdict']}={unread}))>0", L["copies"])
    # INDIRECT has the count taken again after every edit.
    named = "+".join(f"COUNTA({column})" for column in columns)
    summary.withhold(f'AND(ISREF(INDIRECT("A1")),_xlfn.SHEETS()>{len(fixed)}+{named})', L["unlisted"])
    return table["verdict"]


def further_sheets(sheet: Sheet, fixed: int) -> None:
    """For a workbook without a summary, whose check reads so many `fixed` sheets, itself included."""
    sheet.assumption(L["copies_name"], f'AND(ISREF(INDIRECT("A1")),_xlfn.SHEETS()>{fixed})', L["further_sheets"])
