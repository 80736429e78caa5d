"""The design without a workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from engine.design import checking
from engine.design.checking import WorkedDesign
from engine.design.from_model import SITE
from engine.design.inputs import Design, Value
from engine.guards import NOT_A_CHOICE, InputError
from workbook_templates.examples.design import EXAMPLES


def check_design(
    design: Design | str | None = None,
    values: Mapping[str, Value] | None = None,
    tables: Mapping[str, Sequence[Mapping[str, Value]]] | None = None,
    accept: str | Sequence[str] = (),
) -> WorkedDesign:
    """Work out the sheets of the `design` template, with their values, utilisations and verdicts.

    `design` is a `Design` or the name of an example. `values` and `tables` add to it, or replace what it has, under the
    keys of the workbook's names `in_…`. `accept` names assumptions, and the keys of unusual inputs.
    """
    if isinstance(design, str):
        if design not in EXAMPLES:
            raise InputError(NOT_A_CHOICE.format(word=design, options=", ".join(EXAMPLES)))
        design = EXAMPLES[design]()
    given = design or Design()
    rows = {**given.tables, **(tables or {})}
    site = {key: value for row in rows.pop(SITE, ()) for key, value in row.items()}
    given = replace(given, values={**given.values, **site, **(values or {})}, tables=rows)
    return checking.check_design(given, accept)
