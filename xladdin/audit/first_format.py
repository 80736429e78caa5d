"""The layouts of the first format, whose sheets do not carry their own. `tests/first_format_layouts.py` made them."""

import json
import lzma
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import fields
from functools import cache
from importlib.resources import files

from engine.guards import InputError
from engine.seismic.building import Building
from engine.seismic.first_mode import PeriodRule
from workbook_templates.kit.layout import Layout
from workbook_templates.marks import MECHANISM_MARK
from xladdin.audit.findings import Finding
from xladdin.audit.placing import Placed, words
from xladdin.calculator.addresses import Position, address
from xladdin.calculator.book import Formula, Sheet
from xladdin.calculator.formula.outline import outline
from xladdin.cells.scalars import to_number
from xladdin.cells.values import is_blank
from xladdin.functions.records import to_building

FILE = "first_format.json.xz"
_LEAST_FC = 1.35
_BUILDING_KEYS = {field.name for field in fields(Building)}
_RECOGNISED = 0.5
"""The share of a layout's labels by which a sheet is known."""


@cache
def _families() -> list[list[Layout]]:
    """The sheets that can share a workbook, for each template and language."""
    families = json.loads(lzma.decompress((files(__package__) / FILE).read_bytes()))
    return [[Layout.from_plain(plain) for plain in family] for family in families]


def _kinship(found: set[str], layout: Layout) -> tuple[float, int]:
    """The share and the number of a layout's labels among a sheet's words, wherever they stand."""
    labels = set(map(words, layout.labels.values()))
    shared = len(labels & found)
    return (shared / len(labels), shared) if shared >= _RECOGNISED * len(labels) else (0.0, 0)


def placed_in_first_format(sheets: Sequence[Sheet]) -> list[Placed]:
    """Those of the sheets that are of the first format, each with the layout that it is most like."""
    texts = {s: {words(value) for value in s.stored.values() if isinstance(value, str)} for s in sheets}

    def fit(family: list[Layout]) -> int:
        return sum(max(_kinship(found, layout)[1] for layout in family) for found in texts.values())

    family, placed = max(_families(), key=fit), []
    for sheet, found in texts.items():
        scores = [_kinship(found, layout) for layout in family]
        near = [
            layout
            for layout, score in zip(family, scores, strict=True)
            if score[0] >= max(scores)[0] - 0.1 and score[0]
        ]
        options = [Placed(sheet, layout, flexible=True) for layout in near]
        if options:
            # A sheet that extends another, as one from a model does, has all of that one too.
            placed.append(
                max(options, key=lambda one: (one.likeness - 0.8) * (len(one.layout.labels) + len(one.layout.formulas)))
            )
    return placed


def unlisted(placed: Sequence[Placed]) -> Iterator[Finding]:
    """The first format's summary counted sheets, and so could pass with one listed twice and another left out."""
    mechanisms = [one.sheet for one in placed if MECHANISM_MARK in one.layout.formulas.get((1, 1), ("",))[0]]
    for summary in (one for one in placed if any("INDIRECT(" in f.text for f in one.layout.formulas.values())):
        first, last = next(iter(summary.extents.values()), summary.layout.tables[0])
        typed = (summary.sheet.stored.get((row, 2)) for row in range(first, last + 1))
        names = [(f"{name:g}" if isinstance(name, float) else str(name)).lower() for name in typed]
        if any(names.count(sheet.name.lower()) != 1 for sheet in mechanisms):
            yield Finding(summary.sheet.name, f"B{first}", "not_listed")


def _record(one: Placed) -> dict[str, Position]:
    """The cells beside the page that repeat a building's inputs, by their keys."""
    return {key: (row, column + 1) for (row, column), key in one.layout.labels.items() if one.is_side(row, column)}


def outdated_rules(placed: Sequence[Placed]) -> Iterator[Finding]:
    """NTC 2018 takes FC ≥ 1.35 unless the hinges allow for crushing. The first format's formulas take FC as typed."""
    for one in placed:
        record = _record(one)
        if {"edition", "confidence_factor"} <= record.keys():
            edition, factor = (_input_behind(one, record[key]) for key in ("edition", "confidence_factor"))
            with suppress(InputError):
                if "2018" in str(one.sheet.stored.get(edition)) and to_number(one.sheet.stored.get(factor)) < _LEAST_FC:
                    yield Finding(one.sheet.name, address(*factor), "outdated_rule")


def checks_displacement(placed: Iterable[Placed]) -> bool:
    """Whether a sheet has the nonlinear check, whose demand at height grows with T1 on any branch of the spectrum."""
    texts = (formula.text for one in placed for formula in one.layout.formulas.values())
    return any("KW_SITE_DISPLACEMENT" in text or "KW_CATALOGUE_NONLINEAR" in text for text in texts)


def unchosen_period(placed: Sequence[Placed]) -> Iterator[Finding]:
    """The first format came with T1 = 0.016·H chosen. Below TB the other estimate, which is longer, asks more."""
    for one in placed:
        record = _record(one)
        if not {"period", "period_rule", "height"} <= record.keys():
            continue
        inputs = {key: _input_behind(one, at) for key, at in record.items() if key in _BUILDING_KEYS}
        typed = {key: one.sheet.stored.get(at) for key, at in inputs.items()}
        if not is_blank(typed["period"]) or PeriodRule.find(str(typed["period_rule"])) is not PeriodRule.KUHAR:
            continue
        try:
            action = to_building([[key, value] for key, value in typed.items()]).action()
            asks_more = action.period < action.shape.tb or checks_displacement(placed)
        except InputError:
            # A wrong input has its own message; a formula without a stored value cannot be weighed.
            asks_more = any(typed[key] is None and at in one.sheet.formulas for key, at in inputs.items())
        if asks_more:
            yield Finding(one.sheet.name, address(*inputs["period_rule"]), "unchosen_period")


def _input_behind(one: Placed, at: Position) -> Position:
    """The input that a cell of the building's record repeats."""
    area = one.ours(at).pointers[0].area
    return one.main.place(area.top), area.left


def is_proposal(formula: Formula) -> bool:
    """The verdict on proposed ties, which in the first format rests on placeholder strengths and on no anchorage."""
    return "-1e-09" in outline(formula.text).shape
