"""A word for a flag, a list that changes, or a name in another case must not alter what is checked."""

import kinewall
import pytest
from kinewall import Building, Floor, InputError, Masonry, Opening, Storey, Wall, catalogue

SITE = Building(1, "B", 7, 2, 0.25)


def ratio_of(thickness, height):
    return thickness / height * 9.81 / 1.35 / 0.6


@pytest.mark.parametrize(("word", "meaning"), [("no", False), ("ne", False), (" Yes", True), (0, False), (1, True)])
def test_a_flag_means_what_it_says(word, meaning):
    leaves = catalogue.TwoLeaves(level=0, length=5, height=3, outer_leaf=0.25, inner_leaf=0.25, held=word)
    bending = catalogue.VerticalBending(level=0, length=5, storeys=[catalogue.Panel(3, 0.3)], bonded=word, braced=word)
    building = Building(1, "B", 7, 2, crushing=word, moving_only=word)
    flags = (leaves.held, bending.bonded, bending.braced, building.crushing, building.moving_only)
    assert {*flags, kinewall.Settings(bonded=word).bonded, kinewall.N2Rules(reserve=word).reserve} == {meaning}


@pytest.mark.parametrize("word", ["false", "", 2])
def test_any_other_word_is_refused(word):
    with pytest.raises(InputError, match="crushing"):
        Building(1, "B", 7, 2, crushing=word)


def test_an_entry_keeps_the_storeys_that_it_was_given():
    storeys = [catalogue.Panel(3.5, 0.6)]
    wall = catalogue.Overturning(level=0, length=5, storeys=storeys, unit_weight=18)
    storeys[0] = catalogue.Panel(3.5, 0.2)
    assert catalogue.assess(wall, SITE).ratio == pytest.approx(ratio_of(wall.storeys[0].thickness, 3.5))
    assert wall.storeys == (catalogue.Panel(3.5, 0.6),)


def test_vaults_from_a_generator_count():
    vaults = (catalogue.Vault(springing=2.5, span=4, rise=1, load=5) for _ in [1])
    wall = catalogue.Overturning(level=0, length=5, storeys=[catalogue.Panel(3.5, 0.6)], vaults=vaults)
    assert catalogue.assess(wall, SITE).verdict == "fails"


def house(*openings):
    walls = [Wall("Z1", 0, 0, 10, 0, 0.3, "brick"), Wall("Z2", 0, 0, 0, 8, 0.3, "brick")]
    brick, floor = Masonry("brick", 1500, 500, 3, 0.09, 18), Floor(1, 0, 0, 10, 8, 5, kinewall.Span.BOTH)
    return Building(storeys=[Storey(3)], materials=[brick], walls=walls, openings=openings, floors=[floor])


def test_the_design_tables_lose_no_opening():
    assert kinewall.design_tables(house(Opening("z1", None, 1, 1.2, 1, 1)), {})["walls"][0]["openings"] == 1.2
    for lost in (Opening("Z 1", None, 1, 1.2, 1, 1), Opening("Z1", 0, 1, 1.2, 1, 1)):
        with pytest.raises(InputError):
            kinewall.design_tables(house(lost), {})


def test_n2_takes_a_building_with_its_target():
    curve = [0, 0.01, 0.04, 0.04], [0, 400, 400, 0], [100], [1], kinewall.N2Rules(states=["SD"])
    verdicts = [kinewall.n2(Building(2, "B", 3, 1, target=target), *curve).verdict for target in (1.45, 1.55)]
    assert verdicts == ["passes", "fails"]  # qC = 1 + 2·T*/TC = 2.26, against qu = 1.5.
