"""Worksheet functions that read inputs strictly and say in words what is wrong."""

import inspect
import math
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

from engine.foundations import footings
from engine.guards import NOT_A_CHOICE, Floats, InputError, require
from engine.rules import Rule, parse_rule
from engine.text import LANGUAGES, Choice, Language, Text, fold
from workbook_templates.marks import BAD, DOUBT, WAIVED
from xladdin.cells.call import call
from xladdin.cells.ranges import ROW, Field, Rows
from xladdin.cells.scalars import to_number, to_text
from xladdin.cells.values import Cell, CellError, Grid, as_grid, is_blank
from xladdin.registry import MOST_ARGUMENTS, Example, functions, worksheet_function

CATEGORY = "Inputs and messages"

_BLANK = Text("enter_value")
_IN_ERROR = Text("cell_holds_error")
_OR_ACCEPT = Text("type_under_accepted")
_ACCEPTED = Text("unusual_value_accepted")
_AS_PRINTED = 1e-5
"""A message prints six digits of a value."""


class _Tongue(Choice):
    @property
    def code(self) -> Language:
        return str(self.value)


if TYPE_CHECKING:

    class Tongue(_Tongue):
        EN = "en"

else:
    Tongue = _Tongue("Tongue", {code.upper(): code for code in LANGUAGES})

Lang: TypeAlias = Annotated[Tongue, "Language of the text, by its code, such as en"]


@worksheet_function("KW_NUMBER", CATEGORY, Example(("0,45",), 0.45, "By definition"))
def number(value: Annotated[float, "A cell"]) -> float:
    """The number in a cell, also if typed as text with a decimal comma. A blank is an error, never zero."""
    return value


@worksheet_function("KW_SUM", CATEGORY, Example((["0,45", 2],), 2.45, "By definition"))
def total(values: Annotated[Floats, "A row or a column"]) -> float:
    """The sum of a range. Unlike SUM, it reads numbers typed as text and refuses other text."""
    return float(values.sum())


@worksheet_function("KW_MIN", CATEGORY, Example((["0,45", 2],), 0.45, "By definition"))
def least(values: Annotated[Floats, "A row or a column"]) -> float:
    """The least of a range, or 0 if it is blank. Unlike MIN, it reads numbers typed as text and refuses other text."""
    return float(min(values, default=0))


@worksheet_function("KW_MAX", CATEGORY, Example((["2,5", 2],), 2.5, "By definition"))
def greatest(values: Annotated[Floats, "A row or a column"]) -> float:
    """The greatest of a range, or 0 if it is blank. It reads numbers typed as text and refuses other text."""
    return float(max(values, default=0))


@worksheet_function("KW_FLAG", CATEGORY, Example((" da ",), True, "By definition"))
def flag(value: Annotated[bool, "A cell"]) -> bool:
    """TRUE for yes or 1; FALSE for no or 0. The words may be in any installed language. Anything else is an error."""
    return value


@worksheet_function("KW_OWN_OR", CATEGORY, Example((None, 0.45), 0.45, "By definition"))
def own_or(
    own: Annotated[float | None, "Your own value, or a blank"] = None,
    otherwise: Annotated[float | None, "The tabulated or computed value"] = None,
) -> float:
    """Your own value if there is one, or else the other. It is an error if both are blank."""
    value = otherwise if own is None else own
    if value is None:
        raise InputError(Text("enter_own_value"))
    return value


@worksheet_function("KW_ROW_OF", CATEGORY, Example((" t-2", ["T-1", "T-2"]), 2.0, "By definition"))
def row_of(name: Annotated[str, "A name"], names: Annotated[Rows, "A column of names", Field("name", str)]) -> float:
    """The row of a name in a column, from 1. Unlike MATCH, it has no wildcards and ignores accents and spaces."""
    return names.positions[int(footings.row_of(name, names["name"])) - 1] + 1


def _accepted_values(accepted: Grid) -> list[tuple[str, float]]:
    """The name, if any, and the number of entries such as `2,5; t = 2.4: measured on site; strengths`."""
    values = []
    for cell in (cell for row in accepted for cell in row if not isinstance(cell, CellError)):
        for entry in to_text(cell).split(";"):
            name, _, number = entry.partition(":")[0].rpartition("=")
            with suppress(ValueError):
                values.append((fold(name), float(number.replace(",", ".").replace("−", "-"))))
    return values


def _judge(cell: Cell, rule: Rule, accepted: list[float] | None) -> tuple[str, Text] | None:
    """`accepted` is `None` on a sheet that has no cell to accept a value in."""
    if isinstance(cell, CellError):
        return BAD, _IN_ERROR
    if is_blank(cell):
        return None if rule.optional else (BAD, _BLANK)
    if rule.options and fold(to_text(cell)) not in map(fold, rule.options):
        return BAD, NOT_A_CHOICE.format(word=to_text(cell), options=", ".join(rule.options))
    if rule.options or rule.text:
        return None
    try:
        value = to_number(cell)
    except InputError as error:
        return BAD, error.text
    if problem := rule.problem(value):
        return BAD, problem
    if (doubt := rule.doubt(value)) is None:
        return None
    if accepted is None:
        return DOUBT, doubt
    if any(math.isclose(value, taken, rel_tol=_AS_PRINTED) for taken in accepted):
        return WAIVED, _ACCEPTED.format(value=value)
    return DOUBT, _OR_ACCEPT.format(doubt=doubt, value=value)


def _gravest(findings: list[tuple[str, str]]) -> str:
    """The first problem, else the first doubt, else all that was accepted."""
    for mark in (BAD, DOUBT):
        if found := next((text for sign, text in findings if sign == mark), ""):
            return f"{mark} {found}"
    return f"{WAIVED} {'; '.join(text for _, text in findings)}" if findings else ""


def _findings(
    cells: Grid, rules: str, names: str, lang: Language, accepted: Grid | None, first_row: int = 1
) -> list[list[tuple[str, str]]]:
    """For each row, the mark and the words about each input that needs any."""
    parsed, heads = [parse_rule(rule) for rule in rules.split("|")], names.split("|")
    require(len(parsed) == len(heads) == len(cells[0]), "one_rule_and_name_per_column")
    entries, rows = _accepted_values(accepted or []), []
    taken = [[value for name, value in entries if name in ("", fold(head))] if accepted else None for head in heads]
    for number, row in enumerate(cells, start=first_row):
        unused = len(cells) * len(row) > 1 and all(map(is_blank, row))
        named = heads if len(cells) == 1 else [ROW.format(name=head, row=number)(lang) for head in heads]
        judged = [] if unused else [_judge(*column) for column in zip(row, parsed, taken, strict=True)]
        rows.append([(one[0], f"{name}: {one[1](lang)}") for name, one in zip(named, judged, strict=False) if one])
    return rows


Inputs: TypeAlias = Annotated[Grid, "An input cell, or rows of input cells"]
Rules: TypeAlias = Annotated[str, "A rule for each column, joined by |, such as >0; usual 0.1..2"]
Names: TypeAlias = Annotated[str, "A name for each column, joined by |"]
Accepted: TypeAlias = Annotated[Grid | None, "The unusual values that the engineer accepts, joined by semicolons"]


@worksheet_function(
    "KW_CHECK", CATEGORY, Example((-1, ">0", "b", "en"), "✗ b: enter a number greater than 0", "By definition")
)
def check(cells: Inputs, rules: Rules, names: Names, lang: Lang = Tongue.EN, accepted: Accepted = None) -> Grid:
    """A message for each row of inputs that breaks its rules (✗), looks implausible (⚠) or does so and is accepted
    (○); else empty text."""
    return [[_gravest(row)] for row in _findings(cells, rules, names, lang.code, accepted)]


@worksheet_function(
    "KW_CHECK_TABLE",
    CATEGORY,
    Example(([1, -1], ">0", "b", "en"), "✗ b, row 2: enter a number greater than 0", "By definition"),
)
def check_table(
    cells: Inputs,
    rules: Rules,
    names: Names,
    lang: Lang = Tongue.EN,
    accepted: Accepted = None,
    first_row: Annotated[int, "The number by which a message calls the first row"] = 1,
) -> str:
    """The gravest message of KW_CHECK about any row of a table."""
    return _gravest([found for row in _findings(cells, rules, names, lang.code, accepted, first_row) for found in row])


def why(lang: Tongue, function_name: str, **arguments: Grid) -> str:
    """Why a Kinewall function fails for these arguments, in words. Empty if it does not, or only inherits an error."""
    function = functions().get(function_name.upper())
    if function is None:
        raise InputError(Text("not_kinewall_function", function_name=function_name))
    args = [arguments.get(f"arg_{position}") for position in range(1, MOST_ARGUMENTS + 1)]
    cells = (cell for row in as_grid(call(function, args, lang.code)) for cell in row)
    return next((f"{BAD} {cell.message}" for cell in cells if isinstance(cell, CellError) and cell.message), "")


def _parameter(name: str, annotation: Any, default: Any = inspect.Parameter.empty) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default, annotation=annotation)


# Hosts need a fixed list of arguments.
why.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
    [
        _parameter("lang", Lang),
        _parameter("function_name", Annotated[str, "Name of the function, such as KW_A0"]),
        *(_parameter(f"arg_{n}", Annotated[Grid, f"Its argument {n}"], None) for n in range(1, MOST_ARGUMENTS + 1)),
    ]
)
worksheet_function(
    "KW_WHY", CATEGORY, Example(("en", "KW_A0", 0.1, 0), "✗ e* must be greater than 0", "By definition")
)(why)
