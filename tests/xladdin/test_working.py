"""Results out of plane show the working of the values that they hold."""

import kinewall
import pytest
from kinewall import catalogue

SITE = {"ag": 2.0, "soil": "B", "height": 9, "storeys": 3, "period": 0.3}


def value_of(result, symbol):
    return float(next(line.value for line in result.lines() if line.symbol == symbol))


def test_one_mechanism():
    result = kinewall.linear_check([150], [1.5], [0.3], 0, kinewall.Building(**SITE))
    assert "α0 = (ΣP·δy + W)/ΣP·δx = (45 + 0)/225 = 0.200  [Kuhar (12)]" in str(result)
    assert value_of(result, "ζ") == pytest.approx(0.2 * 9.81 / 1.35 / 1.2, abs=5e-4)
    assert result.text("hr").endswith("Ocjena: zadovoljava")


def test_many_mechanisms_have_a_line_each():
    result = kinewall.linear_check([[150], [150]], [[1.5], [3]], [0.3], 0, kinewall.Building(**SITE))
    assert str(result).splitlines()[1:] == ["0: passes: ζ = 1.211", "1: fails: ζ = 0.606"]


@pytest.mark.parametrize("edition", ["NTC 2008", "NTC 2018"])
@pytest.mark.parametrize(
    "wall",
    [
        catalogue.Parapet(level=9, length=5, height=1, thickness=0.25, strength=2),
        catalogue.VerticalBending(level=6, length=5, storeys=[catalogue.Panel(3, 0.25, floor=20)]),
    ],
)
def test_the_working_of_an_entry_ends_in_its_ratio(wall, edition):
    building = kinewall.Building(**SITE, edition=edition, confidence_factor=1.2)
    for result in (catalogue.assess(wall, building), catalogue.propose(wall, building)):
        assert value_of(result, "ζ") == pytest.approx(result.ratio, abs=5e-4)
        assert str(result.verdict) in str(result).splitlines()[-1] and "<table>" in result._repr_html_()
