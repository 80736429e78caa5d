from types import SimpleNamespace

import pytest

from engine.guards import InputError
from engine.rules import Rule, check_fields, parse_rule


def test_each_clause_is_read():
    written = ">1; >=2; <=9; usual 3..4; whole; optional; text; one of a/b;"
    assert parse_rule(written) == Rule(1, 2, 9, (3, 4), True, True, True, ("a", "b"))
    assert parse_rule("number") == Rule()
    with pytest.raises(InputError, match="not a rule"):
        parse_rule("<3")


@pytest.mark.parametrize(
    ("rule", "good", "bad"),
    [(">2", 2.001, 2), (">=2", 2, 1.999), ("<=2", 2, 2.001), ("whole", -2, 2.001), ("number", -1e99, float("nan"))],
)
def test_a_limit_lies_where_it_is_written(rule, good, bad):
    assert parse_rule(rule).problem(good) is None and parse_rule(rule).problem(bad)


def test_a_value_is_doubted_just_outside_its_usual_range():
    doubts = [parse_rule("usual 1..2").doubt(value) for value in (0.999, 1, 2, 2.001)]
    assert [doubt is not None for doubt in doubts] == [True, False, False, True]
    assert Rule().doubt(-1e99) is Rule().doubt(1e99) is None


@pytest.mark.parametrize("wrong", [{"needed": None}, {"needed": 0}, {"spare": 0}])
def test_only_an_optional_field_may_be_missing(wrong):
    rules, fields = {"needed": ">0", "spare": ">0; optional"}, {"free": -1, "needed": 1, "spare": None}
    check_fields(SimpleNamespace(**fields), rules)
    with pytest.raises(InputError, match=next(iter(wrong))):
        check_fields(SimpleNamespace(**fields | wrong), rules)
