"""Which checks an open point holds back, and what accepts it."""

import numpy as np

from engine.checks.points import (
    VERDICTS,
    Point,
    acceptable_name,
    accepts,
    complete,
    joined_names,
    verdict_codes,
    with_accepted,
)
from engine.text import Text

WORDS = Text.plain("doubt")
EVERYWHERE, SOME = Point("ag", WORDS), Point("δx", WORDS, checks=np.array([0, 2]))


def test_only_its_own_name_accepts_a_point():
    entries = ["P, D x: as built, z", "ag 95"]
    names = ("p", "δx", "z", "as built", "ag", "ag95")
    assert [name for name in names if accepts(entries, name)] == [
        "p",
        "δx",
        "ag95",
    ]
    assert not accepts([], "ag")
    assert acceptable_name("a;b: " + "c" * 50) == "a b " + "c" * 36


def test_a_point_holds_back_its_checks_until_it_is_accepted():
    found = [list(complete(with_accepted([EVERYWHERE, SOME], names), (3,))) for names in ([], ["ag"], ["ag", "dx"])]
    assert found == [[False] * 3, [False, True, False], [True] * 3]
    assert not complete([Point("ag", WORDS)], ()) and complete([], ())


def test_the_codes_of_many_verdicts():
    codes = verdict_codes(np.array([False, True, True]), np.array([False, False, True]))
    assert [VERDICTS[code] for code in codes] == ["fails", "incomplete", "passes"]


def test_each_check_names_its_points_once():
    codes, texts = joined_names([SOME, Point("z", WORDS, checks=np.array([2])), SOME], 3)
    assert [texts[code] for code in codes] == ["δx", "", "δx; z"]
    codes, texts = joined_names([SOME, EVERYWHERE], 3)
    assert [texts[code] for code in codes] == ["δx; ag", "ag", "δx; ag"]
