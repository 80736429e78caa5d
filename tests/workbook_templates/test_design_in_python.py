"""The design in Python gives the values and verdicts of its workbook."""

import pytest

from engine.checks.verdict import Verdict
from engine.guards import InputError
from engine.text import Text
from tests.design_support import Designed, overall, summary
from workbook_templates.templates.design import example
from xladdin.designing import check_design

pytestmark = pytest.mark.slow

ITALIAN = {"spectrum": "NTC", "f0": 2.4, "tc_star": 0.3, "soil": "A", "own_period_1": 0.05, "own_period_2": 0.2}


def comparable(value):
    values = value if isinstance(value, list) else [value]
    return [one.en if isinstance(one, Text) else one for one in values if one not in (None, "")]


@pytest.mark.parametrize(("name", "values"), [("house", {}), ("gotovac", {}), ("house", ITALIAN)])
def test_python_equals_the_workbook(name, values):
    book, worked = Designed(name, values), check_design(name, values)
    assert not book.result.errors and not worked.unfilled
    for sheet in worked.sheets.values():
        prefix = sheet.sheet.prefix
        found = {key: sheet[key] for key, step in sheet.sheet.steps.items() if step.formula is not None}
        for key, table in sheet.sheet.tables.items():
            results = (step.key for filled in table.filled for step in filled.steps)
            found |= {f"{key}.{column}": [row[column] for row in sheet.rows(key)] for column in results}
        for key, value in found.items():
            cells = comparable(book[prefix + key])
            expected = [one if isinstance(one, str) else pytest.approx(one, rel=1e-9, abs=1e-9) for one in cells]
            assert comparable(value) == expected, prefix + key
    lines = {
        check: (place, pytest.approx(used), verdict[2:]) for check, (place, used, verdict) in summary(book).items()
    }
    assert {check.check: check[1:] for check in worked.checks} == lines
    assert worked.verdict == overall(book)[2:]


def test_the_italian_design_spectrum_is_the_elastic_one_with_one_over_q_for_eta():
    """On rock S = 1, TC = Tc* and TB = TC/3."""
    plateau = 1.5 * 2.4 / 2
    rising = plateau * (0.05 / 0.1 + (1 - 0.05 / 0.1) * 2 / 2.4)
    assert check_design("house", ITALIAN)["earthquake"]["sd"] == pytest.approx([rising, plateau])


def test_a_greater_moment_of_ones_own_overturns_the_base():
    """It adds to the moment at the footings as it is, since the shear stays."""
    computed, typed = check_design("house"), check_design("house", {"own_moment_1": 9000})
    added = 9000 - computed["earthquake"]["moment"][0]
    assert typed["base"]["m_ed"][0] == pytest.approx(computed["base"]["m_ed"][0] + added)
    assert typed["base"].verdict is Verdict.FAILS


def first_row(table, **cells):
    first, *others = example("house").tables[table]
    return {table: [first | cells, *others]}


@pytest.mark.parametrize(
    ("values", "tables", "point"),
    [
        ({"slab_shrinkage": 0.0004}, {}, "slab_shrinkage"),
        ({"slab_own_m_3": 1}, {}, "typed forces"),
        ({"f0": 2.4}, {}, "NTC"),
        ({}, first_row("walls", phi=0.88), "own walls"),
        ({}, first_row("walls", area=2.9), "own walls"),
        ({}, first_row("storeys", other=0.06), "storeys.other"),
        (dict.fromkeys(("slab_lx", "slab_ly", "slab_h")), {}, "unfilled"),
    ],
)
def test_an_open_point_withholds_the_pass_until_it_is_accepted(values, tables, point):
    withheld = check_design("house", values, tables)
    assert (withheld.verdict, withheld.open_points) == (Verdict.INCOMPLETE, [point])
    assert check_design("house", values, tables, accept=point).verdict is Verdict.PASSES


@pytest.mark.parametrize(
    ("values", "tables", "words"),
    [
        ({"slab_lz": 4}, {}, "slab_lz"),
        ({}, first_row("walls", height=3), "walls.height"),
        ({}, first_row("walls", thickness=-1), "Walls: walls.thickness, row 1"),
        ({"construction": None}, {}, "Building: construction"),
        ({"regular": "no"}, {}, "regular in elevation"),
    ],
)
def test_wrong_input_is_refused(values, tables, words):
    with pytest.raises(InputError, match=words):
        check_design("house", values, tables)


def test_nothing_passes_where_nothing_was_checked():
    assert check_design(accept="unfilled").verdict is Verdict.INCOMPLETE


@pytest.mark.parametrize("lang", ["en", "hr"])
def test_every_sheet_shows_its_working(lang):
    worked = check_design("house")
    assert all("<table>" in one.html(lang) for one in (worked, *worked.sheets.values()))
    assert "pd = γG·g + γQ·q = 1.35·6.8 + 1.5·2 = 12.18 kN/m²" in worked["slab"].text(lang)
