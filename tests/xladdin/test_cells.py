import pytest

from engine.guards import InputError
from tests.support import kw
from xladdin.cells.numbers import parse_number
from xladdin.cells.values import CellError


def test_rows_and_columns_mix_and_blank_rows_are_ignored():
    assert kw("KW_ALPHA0", [[10, None, 30]], [1, "", 2], [0.1, None, 0.2]) == pytest.approx(0.1)


def test_other_work_may_be_a_cell_or_a_range():
    assert [kw("KW_ALPHA0", 10, 2, 0.2, work) for work in (None, 2, [3, None, -1])] == pytest.approx([0.1, 0.2, 0.2])


@pytest.mark.parametrize(
    ("args", "says"),
    [
        (([10, 20], [1, None], [0.1, 0.1]), "dx, row 2: the cell is blank"),
        (([10, None, -20], [1, None, 1], [0.1, None, 0.1]), "row 3: P must be at least 0"),
        (([10, "heavy"], [1, 1], [0.1, 0.1]), "'heavy' is not a number"),
        (([10, True], [1, 1], [0.1, 0.1]), "enter a number"),
        (([10, 20], [1], [0.1, 0.1]), "same length"),
        (([[1, 2], [3, 4]], 1, 1), "one row or one column"),
        (([None], [None], [None]), "enter the weights"),
        ((10, 0, 0.1), "greater than 0"),
        ((1, 1, 1, 1, 1), "at most 4"),
    ],
)
def test_bad_ranges_give_an_error_with_its_cause(args, says):
    result = kw("KW_ALPHA0", *args)
    assert result.code == "#VALUE!"
    assert says in result.message


def test_an_error_passes_through():
    assert kw("KW_MODAL_MASS", [1, CellError("#REF!")], [1, 1]) == CellError("#REF!")


def test_a_blank_takes_the_default_only_where_there_is_one():
    assert kw("KW_A0", 0.135, 1, None) == pytest.approx(0.981)
    assert "alpha0: the cell is blank" in kw("KW_A0", None, 1).message


def test_text_means_what_it_says():
    assert kw("KW_SE", "0,45", 2, " c ") == pytest.approx(5.75)


def test_a_range_in_place_of_a_number_gives_a_range():
    assert kw("KW_SE", [0, None, 0.3], 2, "A") == [[2], [""], [5]]


def test_messages_follow_the_language():
    assert kw("KW_WHY", "hr", "KW_PSI", -1, 10) == "✗ z mora biti najmanje 0"
    assert kw("KW_WHY", "hr", "KW_PSI", 5, 10) == ""


def test_a_problem_outranks_a_doubt():
    messages = kw("KW_CHECK", [[45, 1], [45, None], [None, None]], ">0; usual 0.1..2|>0", "b|P")
    assert [row[0][:11] for row in messages] == ["⚠ b, row 1:", "✗ P, row 2:", ""]


@pytest.mark.parametrize(
    ("text", "number"),
    [("0,225", 0.225), ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1 234,5", 1234.5), ("−2", -2), ("1,5E3", 1500)],
)
def test_numbers_as_typed(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["1,234", "1.234", "nan", "inf", "1e999", "1_0", "1,2,3", "2 3", ""])
def test_numbers_that_are_refused(text):
    with pytest.raises(InputError):
        parse_number(text)
