"""The limits of each method: a value at the limit is taken, and one just beyond it is refused."""

import pytest

from tests.engine.design.tables import seismic, shares, vertical, wall
from tests.support import kw
from xladdin.cells.values import CellError
from xladdin.registry import functions

# The arguments of a function's own example, with the least and the greatest value that each may take.
RANGES = {
    "KW_SHAPE_FACTOR": {"width": (50, None)},
    "KW_MASONRY": {"group": (1, 4), "fm": (1, None)},
    "KW_FK": {"alpha": (0.1, 1), "beta": (0, 1)},
    "KW_FCTM": {"fck": (12, 50)},
    "KW_RC_AXIS": {"mu": (0, None), "strain_limit": (5, None)},
    "KW_VRDC": {"gamma_c": (1, None), "stress": (0, None)},
    "KW_VRDS": {"cot_theta": (1, 2.5)},
    "KW_VRDMAX": {"cot_theta": (1, 2.5)},
    "KW_BEAM_FORCES": {"gamma_g": (1, None), "gamma_q": (1, None)},
    "KW_COLUMN_MRD": {"on_width": (2, None), "on_height": (2, None)},
    "KW_BASE_PATH": {"points": (2, 1000)},
    "KW_HIGHEST": {"count": (1, 1000)},
    "KW_SNOW_SHAPE": {"pitch": (0, 90)},
    "KW_WIND_EXPOSURE": {"height": (None, 200)},
    "KW_SD": {"period": (0, 4), "q": (1, None), "beta": (0, 1)},
    "KW_MASS_CORRECTION": {"period": (None, 1.6)},
    "KW_LEAST_WALL_AREA": {"k": (1, 2)},
    "KW_WALLS_VERTICAL": {"infill": (0, 1), "gamma_g": (1, None), "gamma_q": (1, None), "rho": (0.3, 1)},
    "KW_WALLS_SHARES": {"delta": (1, None)},
    "KW_WALLS_SEISMIC": {"psi2": (0, 1), "gamma_m": (1, None), "gamma_c": (1, None)},
    "KW_FOOTINGS": {"gamma_g": (1, None), "gamma_q": (1, None)},
    "KW_SLAB_PANEL": {"ly": (0.1, 10), "poisson": (0, 0.49)},
}


def refused(result):
    """With a message of ours, and not by an accident of the arithmetic."""
    assert not (isinstance(result, CellError) and "please report" in result.message)
    return isinstance(result, CellError)


@pytest.mark.parametrize(("name", "argument"), [(name, key) for name, ranges in RANGES.items() for key in ranges])
def test_the_range_of_an_argument(name, argument):
    function = functions()[name]
    position = [parameter.name for parameter in function.parameters].index(argument)
    step = 1 if function.parameters[position].kind is int else 1e-4
    args = [*function.example.args, *[None] * (len(function.parameters) - len(function.example.args))]
    for limit, outward in zip(RANGES[name][argument], (-step, step), strict=True):
        if limit is not None:
            found = [kw(name, *args[:position], value, *args[position + 1 :]) for value in (limit, limit + outward)]
            assert [refused(result) for result in found] == [False, True]


def bars(cover, diameter):
    return kw("KW_COLUMN_MRD", 100, 0.3, 0.9, cover, 4, 2, diameter, 20, 435)


def loaded(start, end):
    return kw("KW_WINKLER", 5, 1e4, 4e4, 0, [["a", start, end, 1, 0]], 1, 1)


def footings(table, stands_on="T"):
    return kw("KW_FOOTINGS", table, [wall(footing=stands_on)], [[0.5, 0]], 0.5, 0, 0, 25, 1.35, 1.5, 200)


@pytest.mark.parametrize(
    ("attempt", "good", "bad", "says"),
    [
        (lambda t: vertical(wall(t=t)), 2.25 / 26.99, 2.25 / 27.01, "hef/t exceeds"),
        (lambda t: vertical(wall(t=t, span=3)), 3 / 26.99, 3 / 27.01, "hef/t exceeds"),
        (lambda t: vertical(wall(t=t, span=3, phi=0.5)), 2.25 / 26.99, 2.25 / 27.01, "hef/t exceeds"),
        (lambda t: vertical(wall(t=t, kind="concrete")), 3 / 24.99, 3 / 25.01, "hef/t exceeds"),
        (lambda phi: vertical(wall(t=0.1, kind="concrete", phi=phi)), 0.2, None, "hef/t exceeds"),
        (lambda t: vertical(wall(t=t, kind="concrete"), height=2), 0.0852, 0.085, "no resistance"),
        (lambda h: vertical(wall(), height=h), 4, 4.001, "simplified Φ"),
        (lambda phi: vertical(wall(phi=phi), height=5), 1, None, "simplified Φ"),
        (lambda span: vertical(wall(span=span)), 6, 6.001, "simplified Φ"),
        (lambda span: vertical(wall(span=span), fd=3), 7, 7.001, "simplified Φ"),
        (lambda span: vertical(wall(span=span, t=0.2), fd=3), 6.5, 6.501, "simplified Φ"),
        (lambda fd: vertical(wall(span=7), fd=fd), 2.501, 2.5, "simplified Φ"),
        (lambda phi: vertical(wall(phi=phi)), 0.01, 0.0099, "Φ must lie"),
        (lambda area: vertical(wall(area=area)), 1.2049, 1.2051, "exceeds t·L"),
        (lambda length: seismic(wall(kind="concrete", length=length), 0), 0.251, 0.25, "no longer than a tie"),
        (lambda kind: seismic(wall(kind=kind), 0), "masonry", "concrete column", "at least one wall"),
        (lambda mass: shares(wall(y=0), wall("B", y=0.1), wall("C", "y", x=0), mass=mass), (1, 1), (1, None), "mass"),
        (lambda y: shares(wall(y=0), wall("B", y=y), wall("C", "y", x=0), mass=(1, 1)), 0.003, 0.002, "no torsion"),
        (lambda rows: kw("KW_WALLS_CENTRE", [wall(), wall("B", "y")], rows), [1, 1], [1, None, 1], "row for each"),
        (lambda row: vertical(row), wall(), [None] * 14, "at least one wall"),
        (lambda h: kw("KW_SHAPE_FACTOR", h, 100), 50, 49.9, "at least 50"),
        (lambda h: kw("KW_SHAPE_FACTOR", h, 200), 65, 64.9, "no δ"),
        (lambda b: kw("KW_SHAPE_FACTOR", 60, b), 150, 150.1, "no δ"),
        (lambda t1: kw("KW_MASS_CORRECTION", t1, 0.8, 3), 2, 2.001, "modal analysis"),
        (lambda d: kw("KW_RC_STEEL_STRESS", 1, 1, 0.2, d, 5, 3e4), 0.199, 0.2, "less than h"),
        (lambda cover: bars(cover, 12), 0.1019, 0.1021, "do not fit"),
        (lambda cover: bars(cover, 32), 0.0539, 0.0541, "do not fit"),
        (lambda start: loaded(start, 1), 0, -0.001, "must lie between"),
        (lambda start: loaded(start, 1), 1, 1.001, "must lie between"),
        (lambda end: loaded(1, end), 5, 5.001, "must lie between"),
        (lambda name: footings([["T", 4, 0.6, None, None]], name), "T", "U", "not in the table"),
        (lambda row: footings([row]), ["T", 4, 0.6, None, None], [None] * 5, "at least one footing"),
        (lambda ng: footings([["T", 4, 0.6, ng, 0]], None), 0, None, "name this wall's footing"),
        (lambda row: kw("KW_BEAM_FORCES", [row], 1, 1), [4, 1, 1], [None] * 3, "at least one span"),
        (lambda row: kw("KW_LAYERS", [row]), ["", None, None, 1], [None] * 4, "at least one layer"),
        (lambda row: kw("KW_STOREYS", [row]), [3, 80, None, None], [None] * 4, "at least one storey"),
        (lambda row: kw("KW_BASE_SHAPE", [["", 0, 0], ["", 1, 0], row]), ["", 0, 1], [None] * 3, "three corners"),
        (lambda name: kw("KW_HIGHEST", ["a", name], [1, 2], 2), "b", None, "needs a name"),
    ],
)
def test_the_limit_of_a_method(attempt, good, bad, says):
    assert not refused(attempt(good))
    assert says in attempt(bad).message
