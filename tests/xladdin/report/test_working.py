"""The numbers that the report puts into a formula are those that the cell computes with."""

import pytest

from tests.xladdin.headless.books import computed
from xladdin.report.working import result_in_numbers, verdict_in_numbers

CELLS = {"A1": 2, "A2": "0,5", "A3": -1.5, "B1": 10, "B2": 30, "C1": 1, "C2": 2, "D1": 0.1, "D2": 0.2}


def formula_and_value(text):
    result = computed(CELLS | {"F1": text})
    return result.formulas.at("S", (1, 6)), result.values["S"]["F1"]


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("=1000*A1*KW_NUMBER(A2)", "1000·2·0.5"),
        ("=A1-A3", "2 − (−1.5)"),
        ("=-A1*PI()", "(−2)·π"),
        ('=IF(A4="",A1^2,1/0)', "2²"),
        ("=KW_OWN_OR(A4,A1/4)*3", "(2/4)·3"),
        ("=SQRT(MAX(A1,A3)*INDEX(B1:B2,2))", "√(max(2; −1.5)·30)"),
        ("=KW_A0(D1,A2)", "0.1·9.81/(0.5·1.35)"),
        ("=KW_ALPHA0(B1:B3,C1:C3,D1:D3,A3)", "(7 + (−1.5))/70"),
        ("=A1", ""),
        ("=INDEX(B1:B2,2)", ""),
        ("=SUM(B1:B2)", ""),
    ],
)
def test_numbers_are_filled_in(text, printed):
    assert result_in_numbers(*formula_and_value(text)) == printed


def test_what_does_not_give_the_result_is_not_printed():
    formula, value = formula_and_value("=A1*B1")
    assert (result_in_numbers(formula, value), result_in_numbers(formula, 10 * value)) == ("2·10", "")


@pytest.mark.parametrize(
    ("condition", "holds", "printed"), [("A1>=C1", True, "2 ≥ 1"), ("A1*B1>=B2", False, "2·10 < 30")]
)
def test_a_verdict_shows_its_comparison(condition, holds, printed):
    formula, _ = formula_and_value(f'=IF(A4<>"",NA(),IF({condition},IF(A4="","✓","⚠"),"✗ fails"))')
    assert (verdict_in_numbers(formula, holds), verdict_in_numbers(formula, not holds)) == (printed, "")
