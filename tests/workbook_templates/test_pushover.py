import os
import re
import subprocess
import sys
from io import BytesIO

import pytest
from openpyxl import load_workbook
from openpyxl.formula import Tokenizer
from openpyxl.worksheet.cell_range import CellRange

from engine.pushover.analysis import Pushover
from engine.pushover.solver import Solver
from tests.support import Computed, kw
from workbook_templates import stored_analyses as at
from xladdin.functions.pushover.analyse import _BOX
from xladdin.hosts.headless import set_inputs

pytestmark = pytest.mark.slow

SD = "Significant damage (SD)"


@pytest.fixture(scope="module")
def house():
    runs, run = [], Pushover.run
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Pushover, "run", lambda self, case: runs.append(case) or run(self, case))
        book = Computed.template("pushover", "herzegovina")
    book.runs = len(runs)
    return book


def rows(book, sheet, first, count):
    top = book.cell(sheet, first).row
    return list(book.book[sheet].iter_rows(min_row=top, max_row=top + count - 1, max_col=9, values_only=True))


def changed(book, edits):
    cells = {}
    for sheet, row, column, value in edits:
        cells.setdefault(sheet, {})[book.cell(sheet, row, column).coordinate] = value
    return Computed(set_inputs(book.content, "book.xlsx", cells))


def test_each_analysis_runs_once(house):
    assert house.runs == 48


def test_only_the_structure_reaches_the_analyses(house):
    """A spreadsheet reruns a call when one of its precedents changes, or when a volatile function is among them."""
    book = load_workbook(BytesIO(house.content))
    formulas = {
        (sheet.title, getattr(cell.value, "ref", cell.coordinate)): getattr(cell.value, "text", cell.value)
        for sheet in book
        for cell in sheet._cells.values()
        if cell.data_type == "f"
    }
    pending = [key for key, text in formulas.items() if re.search(r'KW_PUSHOVER[("]', text)]
    assert [sheet for sheet, _ in pending] == ["Frame"] * 3
    seen, read = set(pending), set()
    while pending:
        sheet, address = pending.pop()
        assert not re.search("INDIRECT|OFFSET|NOW|TODAY|RAND|CELL|INFO|SHEETS", formulas[sheet, address])
        for token in Tokenizer(formulas[sheet, address]).items:
            if token.subtype == "RANGE":
                name, _, cells = token.value.rpartition("!")
                name, area = name.strip("'") or sheet, CellRange(cells)
                read.add((name, area.min_row > 5))
                found = {k for k in formulas if k[0] == name and not area.isdisjoint(CellRange(k[1]))} - seen
                seen |= found
                pending += found
    assert read == {(name, True) for name in ("Structure", "Walls", "Openings", "Strengthening", "Frame")}
    assert len(seen) == 3


def test_the_summary_reads_the_tables(house):
    for sheet, column in (("Existing", "C"), ("Strengthened", "D")):
        table = rows(house, sheet, "+X, uniform", 24)
        assert {row[2] for row in table} == {"20% lost"}
        assert all((row[8] == "✓ passes") == (row[5] <= row[6]) == (row[7] >= 1) for row in table)
        assert house.value("Summary", "αSD", column) == min(row[7] for row in table)
        worst = table[house.value("Summary", "Governing analysis, Y", column) - 1]
        assert worst[7] == min(row[7] for row in table if "Y" in row[0])
    assert house.value("N2", "αSD") == pytest.approx(house.value("Summary", "αSD"))
    assert house.value("Summary", "VX", "D") > 1.5 * house.value("Summary", "VX", "C")
    assert house.value("Summary", SD) == "✗ fails"


def test_a_quiet_site_passes_unless_an_analysis_does_not_converge(house, monkeypatch):
    balance = Solver.balance

    def stalls(self, start, pattern, guess):
        """Once the strengthened building is well on its way along −y."""
        strengthened = self.members.each.prestress.any()
        late = pattern is not None and pattern @ guess > 0.015 and pattern[-1] < 0
        return None if strengthened and late else balance(self, start, pattern, guess)

    monkeypatch.setattr(Solver, "balance", stalls)
    book = changed(house, [("Action", "agR", "C", 0.5)])
    assert [book.value("Summary", SD, column) for column in "CD"] == ["✓ passes", "✗ fails"]
    stalled = [row for row in rows(book, "Strengthened", "+X, uniform", 24) if row[2] == "✗ not converged"]
    assert stalled and all(not row[7] and row[8] == "✗ fails" for row in stalled)
    assert any("did not converge" in str(text) for text in book.texts("Summary"))
    assert book.result.errors == ()


def test_a_fault_in_the_model_is_named_on_the_summary(house):
    book = changed(house, [("Openings", "P4", "C", 4.5)])
    assert "wall P4, storey 1: the opening at s = 4.5 reaches beyond the wall" in book.status("Summary")
    assert {book.value("Summary", SD, column) for column in "CD"} <= {"#N/A", "#VALUE!"}
    assert not any("did not converge" in str(text) for sheet in ("Summary", "Existing") for text in book.texts(sheet))


def test_a_blank_workbook_filled_with_four_walls_and_no_strengthening():
    blank = Computed.template("pushover")
    materials, storeys, floors, walls, *_ = _BOX
    cells = {
        "Action": {"C7": 0.5, "C9": "B"},
        "Structure": {"K4": "0"},  # The masonry is weightless, and that is accepted.
        "Damage": {blank.cell("Damage", "At the SD target displacement").coordinate: "yes"},
    }
    for sheet, head, table in (
        ("Structure", "Material", materials),
        ("Structure", "Storey", storeys),
        ("Structure", "Above storey", floors),
        ("Walls", "Wall", walls),
    ):
        for number, row in enumerate(table, start=blank.cell(sheet, head).row + 1):
            typed = {f"{c}{number}": float(v) if type(v) is int else v for c, v in zip("ABCDEFGHIJ", row, strict=False)}
            cells.setdefault(sheet, {}).update(typed)
    book = Computed(set_inputs(blank.content, "book.xlsx", cells))
    assert book.result.errors == ()
    axial = 9.81 * 4
    rocking = axial * 2 * (1 - axial / (850 * 3 / 1.35)) / 3
    assert book.value("Strengthened", "+X, uniform", "D") == pytest.approx(2 * rocking, rel=1e-4)
    assert [book.value("Summary", SD, column) for column in "CD"] == ["✓ passes"] * 2
    assert book.value("Damage", "d") == pytest.approx(1000 * book.value("N2", "dt"))
    assert any("No strengthening" in str(text) for text in book.texts("Summary"))
    assert book.value("Frame", "ay*") == pytest.approx(2 * rocking / 16, rel=0.01)
    steel_hard = {f"{c}{blank.cell('Structure', 'Material').row + 1}": v for c, v in (("B", 15000), ("C", 6000))}
    assert book.typed("Structure", steel_hard).value("Summary", SD) == "⚠ incomplete"


def test_the_elevation_follows_the_wall_and_the_displacement():
    stored = kw("KW_PUSHOVER", *_BOX)

    def levels(wall, displacement):
        first = kw("KW_PUSHOVER_ELEVATION", stored, 1, 400, wall, displacement)[0]
        return [s >= 0 for s in first[4::2]]

    # The wall rocks, and fails at 4/3·0.008·(3/4)·3 m = 24 mm.
    assert [levels("S", d).index(True) for d in (0.1, 23.0, None)] == [0, 1, 3]
    assert levels("W", None) == [True, False, False, False]
    assert "no wall is named 'Q'" in kw("KW_PUSHOVER_ELEVATION", stored, 1, 400, "Q").message
    assert kw("KW_PUSHOVER_DRIFTS", stored, 1, 5, 4)[0] == pytest.approx(["S", 1, 24, 0.8, 0, 0], abs=0.25)


def test_another_processor_finds_the_workbook_fresh(house, tmp_path):
    """OpenBLAS rounds differently with the kernels of an older processor."""
    path = tmp_path / "house.xlsx"
    path.write_bytes(house.content)
    code = "import pathlib, sys, xladdin.hosts.headless as h; print(len(h.recalc(pathlib.Path(sys.argv[1])).stale))"
    older = os.environ | {"OPENBLAS_CORETYPE": "Nehalem"}
    assert subprocess.check_output([sys.executable, "-c", code, path], env=older, text=True).strip() == "0"


def test_the_summary_warns_of_a_lower_alpha_the_greatest_displacement_and_a_bridged_opening(house, monkeypatch):
    def warnings(book):
        text = " ".join(map(str, [*book.texts("Summary"), *book.texts("Frame")]))
        return "lowers α" in text, "3% of the height" in text, "has no spandrel" in text

    monkeypatch.setattr("engine.pushover.analysis.FARTHEST", 0.009)
    assert warnings(house) == (False, False, False)
    assert warnings(changed(house, [("Structure", "δV,s", "C", 0.004), ("Openings", "P4", "B", 1.0)])) == (True,) * 3


def test_a_range_too_short_for_the_building_is_refused():
    assert f"needs {at.PARTS + 8} rows" in kw("KW_PUSHOVER", *_BOX[:-1], 100).message
