"""The function reference, docs/functions.md, written from the registry."""

import inspect
import re
from itertools import groupby
from typing import Any

from engine.guards import Floats
from engine.text import Choice
from xladdin.cells.ranges import REQUIRED, Field, Rows
from xladdin.cells.values import Grid
from xladdin.registry import Parameter, WorksheetFunction, functions

_INTRODUCTION = """# Worksheet functions

`kinewall functions -o docs/functions.md` writes this page from the functions' declarations. Do not edit it.

An argument in brackets is optional: left out or blank, it takes its default. A row that is blank in all the ranges
that belong together is ignored, and a half-blank one is an error. A function that returns one value also takes a range
in place of a single value, and then returns a range. Enter a function that returns a range as an array formula. Choices
may be typed in any installed language. `KW_WHY` gives the cause of an error in words.
"""
_KINDS = {
    float: "number",
    int: "whole number",
    bool: "yes or no",
    str: "text",
    Floats: "row or column",
    Rows: "table",
    Grid: "any cells",
}
_LONGEST_CONSTANT = 12
"""Cells in a range that an example still spells out."""


def _prose(text: str) -> str:
    """Stars and bars are part of the notation. Outside code they need a backslash."""
    return re.sub(r"(`[^`]*`)|([*|<])", lambda found: found[1] or f"\\{found[2]}", text)


def _kind(kind: Any) -> str:
    return _KINDS.get(kind) or "one of: " + ", ".join(member.text.en for member in kind)


def _constant(value: object) -> str:
    """As it would be typed in a formula."""
    if isinstance(value, list):
        if len(value) * len(value[0]) > _LONGEST_CONSTANT:
            return f"<range {len(value)}×{len(value[0])}>"
        return "{" + ";".join(",".join(map(_constant, row)) for row in value) + "}"
    if isinstance(value, Choice):
        value = value.text.en
    if value is None or isinstance(value, str):
        return '"' + (value or "").replace('"', '""') + '"'
    return f"{value:.10g}" if isinstance(value, float) else str(value).upper()


def _column(field: Field) -> str:
    notes = [] if field.kind is float else [_kind(field.kind)]
    if field.default is not REQUIRED:
        notes.append("optional" if field.default in (None, "") else f"default {_constant(field.default)}")
    return f"`{field.name}`" + (f" ({'; '.join(notes)})" if notes else "")


def _row(parameter: Parameter) -> str:
    meaning = parameter.help
    if parameter.fields:
        meaning = f"{meaning.rstrip('.')}. Columns: {', '.join(map(_column, parameter.fields))}"
    default = "" if not parameter.optional else "none" if parameter.default is None else _constant(parameter.default)
    return "| " + " | ".join(map(_prose, (f"`{parameter.name}`", _kind(parameter.kind), default, meaning))) + " |"


def _example(function: WorksheetFunction) -> str:
    example = function.example
    formula = f"{function.name}({', '.join(map(_constant, example.cells))})"
    place = f" in row {example.at[0]}, column {example.at[1]}" if function.returns_range or example.at != (1, 1) else ""
    exact = isinstance(example.expected, str | bool) or example.tolerance <= 1e-9
    result = _constant(example.expected) + ("" if exact else f" ± {example.tolerance:.3g}")
    return _prose(f"Example: `{formula}` gives {result}{place}. Source: {example.source.rstrip('.')}.")


def _entry(function: WorksheetFunction) -> str:
    names = ", ".join(f"[{p.name}]" if p.optional else p.name for p in function.parameters)
    rows = ["| Argument | Takes | Default | Meaning |", "|---|---|---|---|", *map(_row, function.parameters)]
    parts = (
        f"### {function.name}",
        f"`{function.name}({names})`" + (" returns a range." if function.returns_range else ""),
        _prose(inspect.cleandoc(function.body.__doc__ or "")),
        "\n".join(rows),
        _example(function),
    )
    return "\n\n".join(parts) + "\n"


def reference_page() -> str:
    ordered = sorted(functions().values(), key=lambda function: function.category)
    groups = {category: list(group) for category, group in groupby(ordered, lambda function: function.category)}
    index = "".join(
        f"| {category} | {', '.join(f'[{f.name}](#{f.name.lower()})' for f in group)} |\n"
        for category, group in groups.items()
    )
    sections = (part for category, group in groups.items() for part in (f"## {category}\n", *map(_entry, group)))
    return "\n".join((_INTRODUCTION, f"| Category | Functions |\n|---|---|\n{index}", *sections))
