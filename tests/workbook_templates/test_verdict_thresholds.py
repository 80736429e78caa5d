"""The verdicts of the pier, N2, pushover and mechanism sheets, 0.05% either side of their thresholds.

Where no closed form is that exact, the threshold follows from the ratio on the sheet, since the demand is proportional
to the ground acceleration. The ratios themselves are tested elsewhere.
"""

import math

import pytest

from engine.pushover.analysis import Pushover
from tests.support import Computed
from tests.thresholds import Moved, either_side
from xladdin.hosts.headless import set_inputs

MAPPED = "agR from a hazard map, if known"


def rows_under(book, sheet, head, rows):
    top = book.cell(sheet, head).row + 1
    return {book.book[sheet].cell(top + n, c + 1): value for n, row in enumerate(rows) for c, value in enumerate(row)}


def filled(book, typed):
    cells = {}
    for cell, value in typed.items():
        cells.setdefault(cell.parent.title, {})[cell.coordinate] = float(value) if type(value) is int else value
    return Computed(set_inputs(book.content, "book.xlsx", cells))


def by_state(book, accelerations):
    return {book.cell("Action", MAPPED, column): ag for column, ag in zip("CDE", accelerations, strict=True)}


@pytest.fixture(scope="module")
def pier():
    return Computed.template("pier", "brick")


@either_side
@pytest.mark.parametrize(
    ("inputs", "strength"),
    [
        ({"k0": 1, "fv0": 0.8}, 300 * (1 - 0.3 * 1.35 / (0.85 * 3)) / 2.4),
        ({"τ0": 0.054}, 60 / 1.2 * math.sqrt(1 + 300 / 60)),
        ({"fv0": 0.27, "μ": 0.405}, (1.5 * 200 + 0.3 * 300) / (1 + 3 * 100 * 1.2 / 300)),
        ({"fv0": 0.0135, "μ": 0.3}, 10 + 0.3 / 1.35 * 300),
    ],
    ids=["bending", "cracking", "sliding when cracked", "sliding"],
)
def test_a_pier(pier, inputs, strength, k):
    """2 × 0.5 × 2.4 m under 300 kN, with CF = 1.35."""
    book = Moved(pier, {pier.cell("Pier", key): value for key, value in (inputs | {"VEd": k * strength}).items()})
    assert book.agrees(pier.cell("Pier", "Condition"), k)


@pytest.fixture(scope="module")
def n2():
    """It yields at 10 mm and 1500 kN, and loses its strength at 40 mm."""
    book = Computed.template("n2", "three_storeys")
    points = [(0, 0), (10, 1500), (40, 1500), (40, 0), *[(None, None)] * 30]
    return filled(book, rows_under(book, "Curve", "Displacement of the control node", points))


def reaching(displacement):
    """The ag whose target is this many mm, by EN 1998-1 annex B on the plateau of ground type B."""
    mass = (210 * 3.2 + 200 * 6.2 + 150 * 9.2) / 9.2
    gamma = mass / ((210 * 3.2**2 + 200 * 6.2**2 + 150 * 9.2**2) / 9.2**2)
    q = 1 + (displacement / 10 - 1) * 2 * math.pi * math.sqrt(mass * 0.01 / 1500) / 0.5
    return q * 1500 / (gamma * mass * 2.5 * 1.2)


@either_side
def test_n2(n2, k):
    """Damage limitation and near collapse go opposite ways, so that neither can stand in for the other."""
    book = Moved(n2, by_state(n2, [reaching(10 * k), reaching(30 * k), reaching(40 / k)]))
    for state, over in (("DL", k), ("SD", k), ("NC", 1 / k)):
        assert book.agrees(n2.cell("N2", f"Condition, {state}"), over), state
    book = Moved(n2, by_state(n2, [None, reaching(40 * k / 1.5), None]))
    assert book.agrees(n2.cell("N2", "The 150% rule"), k)


@pytest.fixture(scope="module")
def analysed_once():
    """Only the earthquake changes between recomputations, so each push is run once."""
    done, run = {}, Pushover.run
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Pushover, "run", lambda self, case: done.get(case) or done.setdefault(case, run(self, case)))
        yield


@pytest.fixture(scope="module")
def box(analysed_once):
    """Four walls of one storey, without strengthening."""
    book = Computed.template("pushover")
    sides = {"S": (0, 0, 4, 0), "N": (0, 4, 4, 4), "W": (0, 0, 0, 4), "E": (4, 0, 4, 4)}
    typed = {book.cell("Action", "agR"): 1, book.cell("Action", "Ground type"): "B"} | by_state(book, [1, 1, 1])
    typed[book.cell("Action", "Check the 150% rule")] = "yes"
    typed |= rows_under(book, "Structure", "Material", [["brick", 1500, 500, 3, 0.1, 18]])
    typed |= rows_under(book, "Structure", "Storey", [[1, 3, "rigid"]])
    typed |= rows_under(book, "Structure", "Above storey", [[1, 0, 0, 4, 4, 9, "XY"]])
    typed |= rows_under(book, "Walls", "Wall", [[name, *ends, 0.25, "brick"] for name, ends in sides.items()])
    return filled(book, typed)


@either_side
@pytest.mark.slow
def test_the_pushover(box, k):
    dl, sd, nc = (box.value("Summary", f"α{state}") for state in ("DL", "SD", "NC"))
    book = Moved(box, by_state(box, [dl * k, sd * k, nc / k]))
    for label, over in (("Damage limitation (DL)", k), ("Significant damage (SD)", k), ("Near collapse (NC)", 1 / k)):
        assert all(book.agrees(box.cell("Summary", label, column), over) for column in "CD"), label
    first = box.cell("Existing", "+X, uniform").row
    for *_, alpha, verdict in box.book["Existing"].iter_rows(min_row=first, max_row=first + 23, max_col=9):
        assert book.agrees(verdict, sd * k / alpha.value)
    # The target grows linearly with ag, and is 3/4 of the ultimate displacement at SD and all of it at NC.
    book = Moved(box, by_state(box, [1, k * (sd - (nc - sd) / 3), 1]))
    assert book[box.cell("Summary", "r")] == pytest.approx(1.5, rel=0.001)
    assert all(book.agrees(box.cell("Summary", "The 150% rule", column), k) for column in "CD")


@pytest.fixture(scope="module")
def gable():
    return Computed.template("catalogue", "gable")


@either_side
@pytest.mark.parametrize("target", [1, 0.75])
def test_the_linear_check(gable, target, k):
    """Demšić and Sruk's gable with FC = 1: α0 = 0.15/(4/3), on the plateau of ground type C, atop six storeys."""
    ag = k * 0.1125 * 9.81 / (2.5 * 1.15 * 18 / 13 / 2) / target
    typed = {gable.cell("Building", "agR"): ag, gable.cell("Building", "FC"): 1}
    book = Moved(gable, typed | {gable.cell("Summary", "Target index"): target})
    assert book.agrees(gable.cell("Gable", "Condition"), k)
    assert book.agrees(gable.cell("Summary", "All mechanisms"), k)


@either_side
def test_the_nonlinear_check(gable, k):
    ag = k * gable.value("Building", "agR") * gable.value("Gable", "ζd,min")
    book = Moved(gable, {gable.cell("Building", "agR"): ag})
    assert book.agrees(gable.cell("Gable", "Nonlinear condition, 475 years"), k)
