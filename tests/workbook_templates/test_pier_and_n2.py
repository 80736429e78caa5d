import math

import pytest

from tests.support import Computed, kw

pytestmark = pytest.mark.slow

ERRORS = ("#VALUE!", "#N/A")


@pytest.fixture(scope="module")
def pier():
    return Computed.template("pier", "brick")


@pytest.fixture(scope="module")
def n2():
    return Computed.template("n2", "three_storeys")


def test_the_pier_sheet_agrees_with_the_formulas(pier):
    bond, friction, tension = 250 / 1.35 * 0.5, 0.4 / 1.35, 1.5 * 167 / 1.35
    sliding = (1.5 * bond * 2 + friction * 300) / (1 + 3 * bond * 1.2 / 300)
    expected = {
        "Mu": 300 * (1 - 0.3 / (0.85 * 3 / 1.35)),
        "Vu": tension / 1.2 * math.sqrt(1 + 300 / tension),
        "Vs": sliding,
        "VR": sliding,
        "K": 1 / (2.4**3 / (12 * 720e3 / 3) + 1.2 * 2.4 / 180e3),
        "dNC": 12.8,
    }
    assert {symbol: pier.value("Pier", symbol) for symbol in expected} == pytest.approx(expected)
    assert (pier.value("Pier", "Governing failure"), pier.value("Pier", "Condition")) == ("sliding", "✓ passes")


def test_a_cantilever_rocks_and_has_the_drift_of_bending(pier):
    book = pier.edited("Pier", "k0", 1).edited("Pier", "fv0", 0.8)
    assert (book.value("Pier", "Governing failure"), book.value("Pier", "Condition")) == ("bending", "✗ fails")
    assert book.value("Pier", "δSD") == pytest.approx(0.008 * 2.4 / 2)


def test_the_limit_in_sliding_acts_on_the_compressed_length(pier):
    strength = pier.edited("Pier", "fv,lim", 0.15 * 1.35).value("Pier", "Vs")
    assert strength == pytest.approx(150 * 0.5 * 3 * (1 - strength * 1.2 / 300))


def test_without_a_shear_force_there_is_no_verdict(pier):
    assert pier.edited("Pier", "VEd", None).value("Pier", "Condition") == "– no verdict"


def test_a_crushed_pier_is_an_error(pier):
    book = pier.edited("Pier", "N", 2000)
    assert "crushes" in book.status("Pier") and book.value("Pier", "Condition") in ERRORS


def test_tension_is_refused():
    assert "tension" in kw("KW_PIER_MU", 2, 0.5, -1, 3).message
    assert "tension" in kw("KW_PIER_VU", 2, 0.5, 3, -1, 0.1).message


def pasted(book, points):
    first = book.cell("Curve", "Displacement of the control node").row + 1
    rows = [*points, *[(None, None)] * 40]
    return book.typed(
        "Curve", {f"{c}{first + n}": v for n, row in enumerate(rows) for c, v in zip("AB", row, strict=True)}
    )


def test_a_long_negative_curve_in_metres(n2):
    points = [(-0.002 - n * 5e-5, -1500.0 * min(n / 200, 1)) for n in range(901)]
    book = pasted(n2.edited("Curve", "Unit of the displacements", "m"), points)
    mass = (210 * 3.2 + 200 * 6.2 + 150 * 9.2) / 9.2
    gamma = mass / ((210 * 3.2**2 + 200 * 6.2**2 + 150 * 9.2**2) / 9.2**2)
    period, q = 2 * math.pi * math.sqrt(mass * 0.01 / 1500), 6 * mass * gamma / 1500
    target = 0.01 * (1 + (q - 1) * 0.5 / period)
    expected = {"d0": -0.002, "du": 0.045, "dt": target, "r": 0.045 / target, "αSD": (1 + 2.375 * period / 0.5) / q}
    assert {symbol: book.value("N2", symbol) for symbol in expected} == pytest.approx(expected)
    assert any("ends before it loses" in str(text) for text in book.texts("N2"))
    assert book.value("N2", "Condition, SD") == "⚠ incomplete"
    book = book.accepting("N2", "last point: the analysis applied the drift limits")
    verdicts = [book.value("N2", row) for row in ("Condition, DL", "Condition, SD", "The 150% rule")]
    assert verdicts == ["✗ fails", "✓ passes", "✓ passes"]


def test_a_half_blank_point_is_named_and_nothing_passes(n2):
    book = pasted(n2, [(0, 0), (5, None), (30, 900)])
    assert "row 2" in book.status("N2") and book.value("N2", "Condition, SD") in ERRORS


def test_a_curve_in_metres_left_as_millimetres_does_not_pass(n2):
    storeys = {"B8": 150, "C8": 0.5, "B9": 120, "C9": 1, "A10": None, "B10": None, "C10": None}
    points = [(0, 0), (0.004, 1200), (0.010, 1240), (0.014, 1240), (0.0145, 800)]
    book = pasted(n2.typed("Curve", storeys).edited("Action", "agR", 2.3), points)
    assert book.value("N2", "Condition, SD") == "⚠ incomplete"
    book = book.edited("Curve", "Unit of the displacements", "m")
    assert [book.value("N2", f"α{state}") for state in ("SD", "DL", "NC")] == pytest.approx(
        [1.105, 0.955, 0.753], abs=1e-3
    )
    assert book.value("N2", "Condition, SD") == "✓ passes"


@pytest.mark.parametrize(
    ("stretch", "force"), [(1, 1.5e6), (1, 150), (10, 1500), (0.1, 1500)], ids=["N", "tonnes", "as cm", "in cm"]
)
def test_a_curve_in_a_wrong_unit_is_doubted(n2, stretch, force):
    points, says = [(0, 0), (8 * stretch, force), (30 * stretch, force), (31 * stretch, 0)], "check the units"
    assert not any(says in str(text) for text in n2.texts("N2"))
    assert any(says in str(text) for text in pasted(n2, points).texts("N2"))


def test_the_rule_and_the_switches_reach_the_check(n2):
    assert n2.edited("Action", "Idealisation of the curve", "secant at 70%").value("N2", "dm*") == pytest.approx(
        n2.value("N2", "du") / n2.value("N2", "Γ")
    )
    iterated = n2.edited("Action", "Idealisation of the curve", "annex B iterated")
    assert iterated.value("N2", "dm*") == pytest.approx(iterated.value("N2", "dt*"))
    assert n2.edited("Action", "Check near collapse", "no").value("N2", "Condition, NC") == "○ not required"


@pytest.fixture(scope="module")
def italian(n2):
    """It yields at 10 mm and 1500 kN and fails at 40 mm, on ground type C. agR is 0.15, 0.25 and 0.35 of g."""
    rows = {"agR from a hazard map, if known": (1.4715, None, 3.4335), "F0": (2.5, 2.4, 2.45), "TC*": (0.28, 0.3, 0.33)}
    cells = {n2.cell("Action", row, c).coordinate: v for row in rows for c, v in zip("CDE", rows[row], strict=True)}
    site = {"agR": 2.4525, "Ground type": "C", "Ground spectrum": "NTC"}
    cells |= {n2.cell("Action", row).coordinate: value for row, value in site.items()}
    return pasted(n2.typed("Action", cells), [(0, 0), (10, 1500), (40, 1500), (40, 0)])


def test_the_italian_spectrum_by_hand(italian):
    """NTC 2018 table 3.2.IV: Ss = 1.7 − 0.6·F0·ag/g and TC = 1.05·Tc*^0.67. T* = 0.307 s lies on each plateau."""
    mass = (210 * 3.2 + 200 * 6.2 + 150 * 9.2) / 9.2
    gamma = mass / ((210 * 3.2**2 + 200 * 6.2**2 + 150 * 9.2**2) / 9.2**2)
    period = 2 * math.pi * math.sqrt(mass * 0.01 / 1500)
    for state, share, f0, tc_star, ductility in (
        ("DL", 0.15, 2.5, 0.28, 1),
        ("SD", 0.25, 2.4, 0.3, 3),
        ("NC", 0.35, 2.45, 0.33, 4),
    ):
        tolerable = 1 + (ductility - 1) * period / (1.05 * tc_star**0.67)
        plateau = tolerable * 1500 / (9.81 * mass * gamma)  # x·Ss at the capacity, with x = F0·ag/g and Ss ≤ 1.5.
        x = max(plateau / 1.5, (1.7 - math.sqrt(1.7**2 - 2.4 * plateau)) / 1.2)
        assert italian.value("N2", f"α{state}") == pytest.approx(x / (f0 * share))


@pytest.mark.parametrize(
    ("row", "column", "value", "says"),
    [
        ("agR from a hazard map, if known", "E", None, "2475 years needs its own"),
        ("F0", "C", None, "needs F0 and Tc*"),
        ("γI", "C", 1.2, "no importance factor"),
    ],
)
def test_the_italian_spectrum_estimates_nothing(italian, row, column, value, says):
    book = italian.edited("Action", row, value, column)
    assert says in book.status("N2") and book.value("N2", "Condition, SD") in ERRORS


def test_an_unused_italian_value_withholds_the_pass(n2):
    book = n2.edited("Action", "F0", 2.4, "D")
    assert book.value("N2", "Condition, SD") == "⚠ incomplete" and "only with the NTC spectrum" in book.status("N2")


@pytest.mark.parametrize(("symbol", "value"), [("N", 1000), ("τ0", 0.4), ("fv0", 0.7), ("fm", 20), ("G", 3600)])
def test_a_favourable_slip_withholds_the_pass_of_a_pier(pier, symbol, value):
    assert pier.edited("Pier", symbol, value).value("Pier", "Condition") == "⚠ incomplete"


def test_a_limit_state_that_is_switched_off_needs_no_italian_values(italian):
    cells = {italian.cell("Action", row, "E").coordinate: None for row in ("F0", "TC*")}
    book = italian.typed("Action", cells | {italian.cell("Action", "Check near collapse").coordinate: "no"})
    assert book.value("N2", "αSD") == italian.value("N2", "αSD") and not book.value("N2", "αNC")
    assert book.value("N2", "Condition, NC") == "○ not required"
    assert not [text for sheet in ("N2", "Action") for text in book.texts(sheet) if text in ERRORS]


def test_a_reason_accepts_nothing():
    slight = Computed.template("pier", "brick").edited("Pier", "VEd", 2)
    typed = ("moduli: small shear", "moduli: tested; small shear: from the analysis")
    assert [slight.accepting("Pier", entries).result.verdict for entries in typed] == ["incomplete", "passes"]
