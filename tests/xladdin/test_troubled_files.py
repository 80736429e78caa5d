"""Files that change, loop, fill the disk or hold what we cannot compute: a clear message, and nothing lost."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from openpyxl import load_workbook

from tests.support import KUHAR
from tests.xladdin.headless.books import raw
from xladdin.hosts.headless import compute

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX links and limits")


def without_warnings(printed):
    return "".join(line for line in printed.splitlines(keepends=True) if not line.startswith("warning: "))


def row(*cells):
    written = "".join(f'<c r="{column}1">{cell}</c>' for column, cell in zip("ABC", cells, strict=False))
    return raw(f'<row r="1">{written}</row>')


@pytest.fixture
def book(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "book.xlsx"


def save_during_the_run(monkeypatch, book):
    monkeypatch.setattr(os, "fsync", lambda _: book.write_bytes(b"the engineer's save"))


@pytest.mark.parametrize("words", [["recalc"], ["recalc", "-o", "book.xlsx"], ["repair"]])
@pytest.mark.parametrize("other", ["1", "MACRO()"])
def test_a_save_made_during_the_run_stays(run, book, monkeypatch, words, other):
    book.write_bytes(row("<f>_xludf.KW_GAMMA(1)</f>", f"<f>{other}</f><v>1</v>"))
    save_during_the_run(monkeypatch, book)
    code, printed = run(*words, book)
    assert (code, book.read_bytes(), list(book.parent.iterdir())) == (2, b"the engineer's save", [book])
    assert "while Kinewall worked on it" in printed


def test_a_save_made_during_a_refresh_stays(run, book, monkeypatch):
    run("example-model", ".", "--format", "obj")
    (model,), (building,) = book.parent.glob("*.obj"), book.parent.glob("*.toml")
    run("cut", model, "--building", building, "-o", book)
    model.write_text(model.read_text() + "\n# saved again\n")
    save_during_the_run(monkeypatch, book)
    assert (run("refresh", book)[0], book.read_bytes()) == (2, b"the engineer's save")


@pytest.mark.parametrize("formula", ["MACRO(2)", "[1]Loads!A1", "IFERROR(MACRO(2),0)"])
def test_values_that_cannot_be_computed_are_kept_in_a_copy(run, book, formula):
    for value, name in ((7, "book.before-recalc.xlsx"), (8, "book.before-recalc-2.xlsx")):
        book.write_bytes(row(f"<f>{formula}</f><v>{value}</v>", "<f>A1</f><v>7</v>"))
        code, printed = run("recalc", book.parent)
        assert code == 1 and "S!A1 and 1 more" in printed and name in printed and "1 workbooks" in printed
    run("recalc", book)
    kept = sorted(load_workbook(path, data_only=True).active["A1"].value for path in book.parent.glob("*before*"))
    assert kept == [7, 8]


def test_an_ordinary_error_needs_no_copy(run, book):
    book.write_bytes(row("<f>1/0</f><v>7</v>"))
    assert (run("recalc", book)[0], list(book.parent.iterdir())) == (1, [book])


@pytest.mark.parametrize(
    ("cells", "stale"),
    [
        (["<f>1.361E-16</f><v>1.309E-16</v>"], False),
        (["<f>B1-1000</f><v>1.1E-13</v>", "<v>1000</v>"], False),
        (["<f>1=2</f><v>0</v>", "<f>1=1</f><v>1</v>"], False),
        (["<f>1=2</f><v>1</v>"], True),
        (["<f>2E-13</f><v>1E-13</v>"], True),
        (["<f>2E-11</f><v>0</v>", "<v>3E7</v>"], True),
        (["<f>2*B1</f><v>2E-18</v>", "<v>1.1E-18</v>"], True),
    ],
)
def test_round_off_is_not_stale_but_a_small_change_is(cells, stale):
    assert bool(compute(row(*cells), "book.xlsx").stale) is stale


@pytest.mark.parametrize("words", [["report", "-o", "out.pdf"], ["design", "-o", "out.xlsx", "--from"]])
def test_strict_open_xml_is_named(run, zagreb, book, words):
    with zipfile.ZipFile(zagreb) as ordinary, zipfile.ZipFile(book, "w") as strict:
        for name in ordinary.namelist():
            part = ordinary.read(name)
            for area, kind in ((b"spreadsheetml", b"main"), (b"officeDocument", b"relationships")):
                part = part.replace(
                    b"schemas.openxmlformats.org/%b/2006/%b" % (area, kind), b"purl.oclc.org/ooxml/%b/%b" % (area, kind)
                )
            strict.writestr(name, part)
    code, printed = run(*words, book)
    assert code == 2 and "Strict Open XML" in printed
    assert run("recalc", "--check", book)[0] == 0


@posix
@pytest.mark.parametrize(
    "words",
    [
        ("recalc", "loop.xlsx"),
        ("recalc", "book.xlsx", "-o", "loop.xlsx"),
        ("repair", "loop.xlsx"),
        ("repair", "book.xlsx", "-o", "loop.xlsx"),
        ("refresh", "loop.xlsx"),
        ("report", "loop.xlsx", "-o", "out.pdf"),
        ("new", "pier", "-o", "loop.xlsx"),
        ("new", "pier", "-o", "loop.xlsx/inside.xlsx"),
        ("check", "loop.xlsx", *KUHAR[1:], "-o", "out.csv"),
        ("check", *KUHAR, "-o", "loop.xlsx"),
        ("fill", "loop.xlsx", *KUHAR[1:], "-o", "out.xlsx"),
        ("design", "--from", "loop.xlsx", "-o", "out.xlsx"),
        ("solids", "loop.xlsx/model.obj"),
        ("functions", "-o", "loop.xlsx"),
    ],
)
def test_a_looping_link(run, book, words):
    book.write_bytes(row("<f>1</f>"))
    (loop := book.with_name("loop.xlsx")).symlink_to("loop.xlsx")
    code, printed = run(*words)
    assert (code, loop.is_symlink()) == (2, True) and without_warnings(printed).startswith("error: loop.xlsx")


@posix
@pytest.mark.parametrize(
    "words",
    [
        ("new", "pier", "-o", "out.xlsx"),
        ("check", *KUHAR, "-o", "out.xlsx"),
        ("report", "book.xlsx", "-o", "out.docx"),
        ("recalc", "book.xlsx", "-o", "out.xlsx"),
    ],
)
def test_a_write_past_the_limit_on_file_size(zagreb, book, words):
    shutil.copy(zagreb, book)
    script = "import resource, runpy; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)); "
    script += "runpy.run_module('xladdin', run_name='__main__')"
    done = subprocess.run([sys.executable, "-B", "-c", script, *words], capture_output=True, text=True)
    assert (done.returncode, list(book.parent.iterdir())) == (2, [book])
    said = without_warnings(done.stderr)
    assert said.startswith(f"error: {words[-1]}: cannot be written") and said.count("\n") == 1, done.stderr
