"""One term gives the Python value, the printed formula and the live cell."""

import numpy as np
import pytest

from engine.checks.printing import in_numbers, in_symbols, significant
from engine.checks.steps import Step
from engine.checks.terms import FORMULAS, PI, maximum, own_or, rounded, side_by_side, sqrt, total, where
from engine.checks.values import Values
from engine.checks.working import work
from engine.guards import Floats, InputError
from engine.pushover.pier_check import PIER
from tests.xladdin.headless.books import computed, shown
from workbook_templates.kit import Ref
from workbook_templates.kit.formulas import resolve
from workbook_templates.kit.live import LiveFormula
from xladdin.registry import functions

a, b, n, own = Step("a"), Step("b_0"), Step("N"), Step("o", rule=">0; optional")
GIVEN = {a: 2.0, b: 3.0, n: -1.5, own: None}
CASES = [
    (a - (b - n), "a − (b_0 − N)", "2 − (3 − (−1.5))", -2.5),
    (a / (b * n), "a/(b_0·N)", "2/(3·(−1.5))", -4 / 9),
    (a / b * n, "(a/b_0)·N", "(2/3)·(−1.5)", -1),
    (-(a**2) + b, "(−a²) + b_0", "(−2²) + 3", -1),
    (a ** (b / a), "a^(b_0/a)", "2^(3/2)", 8**0.5),
    ((a**b) ** a, "(a^b_0)^a", "(2^3)^2", 64),
    (PI * a**2 / 4, "π·a²/4", "π·2²/4", np.pi),
    (sqrt(a + 2) * abs(n), "√(a + 2)·|N|", "√(2 + 2)·|−1.5|", 3),
    (np.clip(b / a, 1, 1.2), "min(max(b_0/a; 1); 1.2)", "min(max(3/2; 1); 1.2)", 1.2),
    (rounded(b / a, 0, "down"), "⌊b_0/a⌋", "⌊3/2⌋", 1),
    (rounded(n * b, 0), "N·b_0", "(−1.5)·3", -5),
    (where(a > b, a / 0, a * b), "a > b_0: a/0; a·b_0", "2·3", 6),
    (own_or(own, a * b), "", "2·3", 6),
    (maximum(*(side_by_side(a, b) * 2).cases), "max((a; b_0)·2; (a; b_0)·2)", "max(2·2; 3·2)", 6),
    (a >= b, "a ≥ b_0", "2 < 3", False),
]


@pytest.mark.parametrize(("term", "symbols", "numbers", "value"), CASES, ids=[case[2] for case in CASES])
def test_a_term_in_python_and_in_print(term, symbols, numbers, value):
    assert Values(GIVEN)(term) == pytest.approx(value)
    assert (in_symbols(term), in_numbers(term, Values(GIVEN))) == (symbols, numbers)


def test_a_term_as_a_live_cell():
    places = {step: [Ref("S", row, 1)] for row, step in enumerate(GIVEN, start=1)}
    cells = {places[step][0].address: value for step, value in GIVEN.items() if value is not None}
    live = LiveFormula(places.__getitem__, "en")
    cells |= {f"B{row}": resolve(live(case[0]), "S") for row, case in enumerate(CASES, start=1)}
    values = shown(computed(cells))
    assert [values[f"B{row + 1}"] for row in range(len(CASES))] == pytest.approx([case[3] for case in CASES])


def test_a_sum_is_printed_as_its_value():
    p, x = Step("P"), Step("x")
    term, values = total(p * x) ** 2 / total(p), Values({p: np.array([1.0, 3.0]), x: np.array([2.0, np.nan])})
    assert (in_symbols(term), in_numbers(term, values), values(term)) == ("(ΣP·x)²/ΣP", "2²/4", 1)


def test_a_narrow_failure_shows_enough_digits():
    assert in_numbers(a >= b, Values({a: 2.52499, b: 2.525})).startswith("2.52499 < 2.525")


def test_significant_digits():
    values = (123456.7, 0.00123456, 2.5, 100.0, -0.0)
    assert [significant(value) for value in values] == ["123457", "0.001235", "2.5", "100", "0"]


def test_a_term_cannot_pass_for_true():
    with pytest.raises(TypeError):
        max(a, b)


@pytest.mark.parametrize("name", [name for name in functions() if name in FORMULAS and FORMULAS[name].printed])
def test_a_printed_formula_gives_what_its_worksheet_function_does(name):
    function = functions()[name]
    typed = zip(function.parameters, function.example.args, strict=False)
    given = {Step(): np.array(value, dtype=float) if one.kind == Floats else value for one, value in typed}
    body = FORMULAS[name].function(*given)
    assert Values(given)(body) == pytest.approx(function.example.expected, abs=function.example.tolerance)


BRICK = {"length": 2, "thickness": 0.5, "height": 2.4, "axial": 300, "fm": 3, "tau0": 0.167, "fv0": 0.25}
BRICK |= {"e_mod": 1440, "g_mod": 360}


def test_a_cantilever_rocks():
    rocking = 300 * 2 / 2 * (1 - 0.3 / (0.85 * 3 / 1.35)) / 2.4
    weaker, stronger = (work(PIER, BRICK | {"fixity": 1, "demand": rocking * share}) for share in (1.001, 0.999))
    assert (weaker["resistance"], weaker.verdict, stronger.verdict) == (pytest.approx(rocking), "fails", "passes")
    assert "Vf = Mu/H0 = 252.4/2.4 = 105.1 kN" in str(weaker)
    assert "<sub>f</sub>" in weaker._repr_html_() and "ne zadovoljava" in weaker.text("hr")


@pytest.mark.parametrize(
    ("changed", "points"),
    [({"demand": 0.25}, ["demand", "small shear"]), ({"demand": 2}, ["small shear"]), ({"fm": 300}, ["fm", "moduli"])],
)
def test_a_slip_withholds_the_pass_until_it_is_accepted(changed, points):
    typed = BRICK | {"fixity": 0.5, "demand": 100} | changed
    assert (work(PIER, typed).verdict, work(PIER, typed).open_points) == ("incomplete", points)
    assert work(PIER, typed, points).verdict == "passes"


def test_without_a_demand_nothing_passes():
    assert work(PIER, BRICK | {"fixity": 0.5}).verdict == "incomplete"


@pytest.mark.parametrize(
    ("changed", "message"),
    [({}, "fixity: enter a value"), ({"fixity": 0.4}, "not less than 0.5"), ({"fixty": 1}, "'fixty' is not an input")],
)
def test_wrong_input_is_named(changed, message):
    with pytest.raises(InputError, match=message):
        work(PIER, BRICK | changed)
