"""What reaches a Kinewall function, and what becomes of its result."""

import pytest

from tests.xladdin.headless.books import computed, shown
from xladdin.cells.values import CellError
from xladdin.hosts.headless import add_in

PLATEAU = 2.0 * 1.2 * 2.5  # EN 1998-1 (3.3): ag S 2.5 on ground B


@pytest.fixture
def calls(monkeypatch):
    """Record the arguments of every call, and give the first one back."""
    seen = []

    def echo(_function, arguments):
        seen.append(list(arguments))
        return arguments[0]

    monkeypatch.setattr(add_in, "call", echo)
    return seen


@pytest.mark.parametrize(
    "name",
    [
        "KW_SE",
        "kw_se",
        "[1]!KW_SE",
        r"'C:\Users\O''Neil (2)\kinewall.xlam'!KW_SE",
        "'/Users/a b/kinewall.xlam'!KW_SE",
        "kinewall.xlam!KW_SE",
        "_xludf.KW_SE",
        "[1]!_xludf.KW_SE",
        "_xll.KW_SE",
        "_xlfn._xlws.KW_SE",
        "@KW_SE",
        "@[2]!KW_SE",
    ],
)
def test_every_prefix_reaches_the_function(name):
    result = computed({"A1": f'={name}(0.3,2,"B")', "A2": f'=1+_xlfn.SINGLE({name}(0.3, 2, "B"))'})
    assert shown(result) == pytest.approx({"A1": PLATEAU, "A2": PLATEAU + 1})


def test_text_that_looks_like_a_prefix_is_left_alone():
    assert shown(computed({"A1": '="[1]!F(,,) _xlfn.@ ""x"""'})) == {"A1": '[1]!F(,,) _xlfn.@ "x"'}


def test_gaps_blanks_errors_and_arrays_arrive_as_they_are(calls):
    computed({"A1": True, "A3": "=1/0", "B1": '=KW_SE(1,,A2,A1:A2,{1,"a";-2,FALSE},A3,)'})
    [[*values, error, last]] = calls
    assert values == [1.0, None, None, [[True], [None]], [[1.0, "a"], [-2.0, False]]]
    assert isinstance(error, CellError)
    assert (error.code, error.message, last) == ("#DIV/0!", "", None)


def test_an_untaken_branch_calls_nothing(calls):
    cells = {"A1": "=IF(TRUE,1,KW_SE(1))", "A2": "=IFERROR(2,KW_SE(1))", "A3": "=CHOOSE(2,KW_SE(1),3)"}
    assert shown(computed(cells)) == {"A1": 1, "A2": 2, "A3": 3}
    assert calls == []


def test_a_returned_array_keeps_empty_text_and_errors(calls):
    array = 'KW_SE({1;"";#N/A})'
    result = computed({"A1:A3": f"={array}", "B1": f"=INDEX({array},2,1)", "B2": f"=INDEX({array},1)", "C1": "=A2"})
    assert shown(result) == {"A1": 1, "A2": "", "A3": "#N/A", "B1": "", "B2": 1, "C1": ""}


def test_whole_columns_arrive_short_and_aligned(calls):
    computed({"A1": 1, "B3": 2, "D1": "=KW_SE(A:A,B:B)"})
    assert calls == [[[[1.0], [None], [None]], [[None], [None], [2.0]]]]


def test_the_function_explains_an_error_and_its_heirs_point_back():
    result = computed({"A1": "=A2*2", "A2": "=KW_A0(A3,0.8)", "A3": '=KW_A0(KW_SE(0.3,2,"Q"),1)', "A4": "=SUM(A1:A2)"})
    origin, *heirs = result.errors
    assert (origin.sheet, origin.cell, origin.code) == ("S", "A3", "#VALUE!")
    assert "soil" in origin.cause
    assert {e.cell: e.cause for e in heirs} == dict.fromkeys(["A1", "A2", "A4"], "comes from S!A3")
