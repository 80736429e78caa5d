import json
import re
import shutil
import subprocess
import sys

import pytest
from openpyxl import load_workbook

from tests.support import DATA, KUHAR, Computed
from xladdin.cli.main import parser


def test_help_opens_with_the_everyday_commands():
    listed = re.findall(r"^    ([a-z-]+)", parser().format_help(), re.MULTILINE)
    assert listed[:7] == ["demo", "templates", "new", "fill", "check", "recalc", "report"]


def test_demo_prints_its_verdicts(run, tmp_path):
    code, printed = run("demo", tmp_path, "--lang", "hr")
    assert (code, printed.count("✗ ne zadovoljava"), printed.count("✓ zadovoljava ⚠")) == (0, 7, 2)
    assert run("recalc", "--check", tmp_path / "zagreb.xlsx")[0] == 0


def test_only_strict_turns_a_verdict_into_an_exit_code(run, zagreb):
    assert [run("check", *KUHAR, *flag)[0] for flag in ([], ["--strict"])] == [0, 1]
    assert [run("recalc", "--check", zagreb, *flag)[0] for flag in ([], ["--strict"])] == [0, 1]


def test_an_edited_workbook_recomputes_to_what_check_gives(run, zagreb, tmp_path):
    before, path = Computed(zagreb.read_bytes()), tmp_path / "edited.xlsx"
    book = load_workbook(zagreb)
    book["Building"][before.cell("Building", "agR").coordinate] = 0.9
    book["M5"][before.cell("M5", "G", "B").coordinate] = 300
    book.save(path)
    assert run("recalc", "--check", path)[0] == 1
    assert run("recalc", path)[0] == 0

    (tmp_path / "l.csv").write_text(KUHAR[0].read_text().replace("257.9", "300"))
    (tmp_path / "b.toml").write_bytes(KUHAR[2].read_bytes().replace(b"2.55", b"0.9"))
    checked = json.loads(run("check", tmp_path / "l.csv", "--building", tmp_path / "b.toml", "--json")[1])["mechanisms"]
    after = Computed(path.read_bytes())
    assert not after.result.stale
    assert [m["id"] for m in checked if m["passes"]] == ["M3", "M4", "M8", "M9"]
    for m in checked:
        on_sheet = [after.value(m["id"], symbol) for symbol in ("α0", "M*", "e*", "a0*", "a0,min*", "ζ")]
        keys = ("alpha0", "modal_mass", "mass_fraction", "a0", "demand", "ratio")
        assert on_sheet == pytest.approx([m[key] for key in keys], rel=1e-12)
        assert after.value("Summary", m["id"], "H") == pytest.approx(m["ratio_95"], rel=1e-12)


def test_fill_takes_forces_options_and_awkward_names(run, tmp_path):
    name = "=A1/[north]: it's a very long name for a sheet"
    (tmp_path / "l.csv").write_text(
        f"mechanism,z,load,kind,P,dx,dy\n{name},0,=1+1,,100,2,0.2\n{name},0,T,tie,10,4,\n{name},0,H,thrust,5,4,\n"
        "Summary,0,G,,100,2,0.4\nSummary,0,F,mass,50,4,\n"
    )
    (tmp_path / "b.toml").write_text(
        'ag=1\nsoil="A"\nheight=6\nstoreys=2\nimportance=1.2\nspectrum_type=2\nproject="=X"\n'
        'accept="inward; folding; sliding"'
    )
    code, printed = run(
        "fill", tmp_path / "l.csv", "--building", tmp_path / "b.toml", "-o", tmp_path / "o.xlsx", "--strict"
    )
    assert code == 0
    assert "T1 is estimated" in printed
    book = Computed((tmp_path / "o.xlsx").read_bytes())
    first, second = book.book.sheetnames[3:]
    assert (book.value(first, "α0"), book.value(second, "α0")) == pytest.approx((0.2, 0.1))
    assert book.value(first, "a0,min*") == pytest.approx(0.6)
    assert {"=1+1", "=X"} <= set(book.texts(first))
    assert book.value("Summary", "All mechanisms") == "✓ passes"


def test_unusable_input_writes_nothing(run, tmp_path):
    (tmp_path / "l.csv").write_text("mechanism,z,P,dx,dy\nA,1,10,1,0.1\nA,1,10,,0.1\n")
    code, printed = run("fill", tmp_path / "l.csv", *KUHAR[1:], "-o", tmp_path / "o.xlsx")
    assert (code, [path.name for path in tmp_path.iterdir()]) == (2, ["l.csv"])
    assert "l.csv, line 3" in printed


@pytest.mark.parametrize(
    "words",
    [
        ("new", "bridges", "-o", "x.xlsx"),
        ("new", "mechanisms", "--example", "paris", "-o", "x.xlsx"),
        ("new", "mechanisms", "-o", "x.csv"),
        ("recalc", "absent.xlsx"),
        ("recalc", DATA / "kuhar_loads.csv"),
        ("check", "absent.csv", *KUHAR[1:]),
    ],
)
def test_exit_2(run, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    code, printed = run(*words)
    assert (code, printed[:6], list(tmp_path.iterdir())) == (2, "error:", [])


def test_recalc_lists_errors_by_address_and_cause(run, zagreb, tmp_path):
    bad = Computed(zagreb.read_bytes()).edited("M1", "z", -1)
    (tmp_path / "b.xlsx").write_bytes(bad.content)
    code, printed = run("recalc", tmp_path / "b.xlsx")
    assert code == 1
    assert any(f"M1!{bad.cell('M1', 'ψ').coordinate}" in line and "at least 0" in line for line in printed.splitlines())


def test_values_writes_a_frozen_copy_beside_the_original(run, zagreb, tmp_path):
    shutil.copy(zagreb, tmp_path / "z.xlsx")
    assert run("recalc", "--values", tmp_path / "z.xlsx")[0] == 0
    assert (tmp_path / "z.xlsx").read_bytes() == zagreb.read_bytes()
    frozen = load_workbook(tmp_path / "z-values.xlsx")
    assert not [cell for sheet in frozen for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    assert "✗ fails" in [cell.value for cell in frozen["M1"]["C"]]


def test_a_users_own_engine_gets_a_message_that_names_it(tmp_path):
    (tmp_path / "engine.py").write_text("HORSEPOWER = 90", encoding="utf-8")
    ran = subprocess.run([sys.executable, "-c", "import kinewall"], cwd=tmp_path, capture_output=True, text=True)
    assert f"{tmp_path / 'engine.py'} hides Kinewall's own package 'engine'" in ran.stderr
