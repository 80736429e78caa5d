"""The examples give the results that are pinned in `tests/data/pinned`."""

import json

import pytest

from tests.pinned import EXAMPLES, SCANNED, computed, pinned_file, results


def holds_in_order(pinned, present):
    """A sheet may gain results, but none may go or move."""
    rest = iter(present)
    wanted = (value if isinstance(value, str) else pytest.approx(value, rel=1e-6, abs=1e-8) for value in pinned)
    return all(any(one == value for one in rest) for value in wanted)


LARGE = ("catalogue", "pushover", "scan")
CASES = [pytest.param(*case, marks=[pytest.mark.slow] * (case[0] in LARGE)) for case in (*EXAMPLES, SCANNED)]


@pytest.mark.parametrize(("name", "example"), CASES)
def test_no_result_has_moved(name, example):
    pinned = json.loads(pinned_file(name, example).read_text(encoding="utf-8"))
    present = results(computed(name, example))
    assert pinned
    moved = {
        row: (old, present.get(row)) for row, old in pinned.items() if not holds_in_order(old, present.get(row, []))
    }
    assert moved == {}
