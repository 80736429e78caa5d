"""A slip of unit, a favourable value of one's own or an unmade choice never leaves the design with a pass."""

import pytest

from engine.checks.verdict import Verdict
from engine.design.inputs import Design
from tests.design_support import Designed, overall
from workbook_templates.templates.design import design_work, example

pytestmark = pytest.mark.slow


def changed(table, **cells):
    first, *others = example("house").tables[table]
    return {table: [first | cells, *others]}


ROUNDS = [
    (
        {"slab_shrinkage": 0.0004, "column_n_ed": 6, "beam_own_m_1": 20, "own_lambda": 0.85, "own_constants_1": 0.6},
        changed("strip_loads", g=0.25),
        ["Slab: εcs", "Column: The forces are very slight", "Beam: A force", "own λ", "own constants", "Strip: G"],
    ),
    (
        {"slab_own_elastic": 0.1, "floor_own_q": 0.5, "pressure_factor_2": 0.5, "own_wall_height": 3, "gamma_m": 3}
        | {"own_gamma_m": 1.5, "own_shape_1": 1, "column_first_order_1": 0.06},
        changed("beam_spans", g=2) | changed("storeys", own_walls=30) | changed("walls", x=500),
        [
            *("Slab: A force", "imposed load is far under", "suction is negative", "own height", "own γM"),
            *("own spectrum", "Column: M1", "beam's own weight", "weights of walls", "beyond the plan"),
        ],
    ),
]


@pytest.mark.parametrize(("values", "tables", "points"), ROUNDS)
def test_each_slip_is_an_open_point(values, tables, points):
    book = Designed("house", values, tables)
    found = " ".join(
        f"{name}: {text[2:]}" for name in book.book.sheetnames for text in book.texts(name) if str(text)[:1] == "⚠"
    )
    assert [words for words in points if words not in found] == []
    assert overall(book) != "✓ passes"


def test_a_blank_workbook_takes_no_favourable_choice():
    work = design_work(Design(), "en")
    for key in ("construction", "unit", "mortar", "long_joint", "filled", "floor_use", "roof_use", "rho"):
        (cell,) = work.cells[key]
        assert work.book.workbook[cell.sheet][cell.address].value is None


def test_accepting_unfilled_checks_passes_in_python_as_on_the_summary():
    book = Designed("house", dict.fromkeys(("slab_lx", "slab_ly", "slab_h")))
    assert book.result.verdict is Verdict.INCOMPLETE and "not filled in" in book.result.open_points[0]
    accepted = book.accepting("Summary", "unfilled")
    assert (overall(accepted), accepted.result.verdict) == ("✓ passes", Verdict.PASSES)
