import multiprocessing
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from openpyxl import Workbook, load_workbook

from xladdin.hosts import headless

NO_MATCH = "no file matches. Check the name and the folder."
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX links and signals")


@pytest.fixture
def folder(tmp_path):
    for name, formula in {"a.xlsx": "=KW_GAMMA(1)", "deep/b.xlsx": "=KW_GAMMA(0)", "deep/d.xlsx": "=1+1"}.items():
        book = Workbook()
        book.active["A1"] = formula
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        book.save(tmp_path / "in" / name)
    (tmp_path / "in" / "deep" / "c.xlsx").write_text("not a workbook")
    (tmp_path / "in" / "~$other.xlsx").write_text("a lock file")
    return tmp_path / "in"


def stored(path):
    return load_workbook(path, data_only=True).active["A1"].value


def test_a_folder_is_recomputed_past_a_bad_file(run, folder, tmp_path):
    code, printed = run("recalc", folder, "--junit", tmp_path / "junit.xml")
    assert (code, stored(folder / "a.xlsx"), stored(folder / "deep/d.xlsx")) == (1, 1, 2)
    assert "[4/4]" in printed and "2 ok, 1 failed, 1 unusable" in printed
    suite = ElementTree.parse(tmp_path / "junit.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert "n must be at least 1" in suite.find("testcase/failure").text
    assert "c.xlsx" in suite.find("testcase/error").get("message")


def test_an_output_folder_mirrors_the_input(run, folder, tmp_path):
    run("recalc", folder, "-o", tmp_path / "out")
    assert (stored(tmp_path / "out/deep/d.xlsx"), stored(folder / "deep/d.xlsx")) == (2, None)


def test_two_workbooks_of_one_name_are_not_written_over_each_other(run, folder, tmp_path):
    (folder / "deep/a.xlsx").write_bytes((folder / "a.xlsx").read_bytes())
    assert run("recalc", folder / "a.xlsx", folder / "deep/a.xlsx", "-o", tmp_path / "out")[0] == 2
    assert not (tmp_path / "out").exists()


def test_an_empty_folder_is_no_success(run, tmp_path):
    assert run("recalc", tmp_path)[0] == 2


@pytest.mark.skipif(multiprocessing.get_start_method() != "fork", reason="the workers must inherit the patch")
def test_a_workbook_that_kills_its_process_stops_no_other(run, folder, monkeypatch):
    recalc = headless.recalc
    monkeypatch.setattr(
        headless, "recalc", lambda book, *a, **k: os._exit(1) if book.name == "b.xlsx" else recalc(book, *a, **k)
    )
    assert "2 ok, 0 failed, 2 unusable" in run("recalc", folder)[1]


def test_wildcards_that_the_shell_left_alone(run, folder):
    folder = folder.rename(folder.with_name("job [2]"))
    code, printed = run("recalc", folder / "*.xlsx", folder / "*" / "d.xls?")
    assert (code, stored(folder / "a.xlsx"), stored(folder / "deep/d.xlsx")) == (0, 1, 2)
    assert "2 workbooks" in printed
    assert run("recalc", folder / "*.xlsm") == (2, f"error: {folder / '*.xlsm'}: {NO_MATCH}\n")
    assert run("repair", folder / "a*.xlsx")[0] == 0
    assert "matches 3 files" in run("repair", folder / "deep" / "*.xlsx")[1]


@pytest.fixture
def sound(folder):
    for name in ("b.xlsx", "c.xlsx"):
        (folder / "deep" / name).unlink()
    return folder


@posix
def test_a_linked_folder_is_reported_unless_it_is_given(run, sound, tmp_path):
    (sound / "deep").rename(tmp_path / "elsewhere")
    (sound / "link").symlink_to(tmp_path / "elsewhere")
    code, printed = run("recalc", sound)
    assert (code, stored(sound / "link/d.xlsx")) == (1, None) and "link: is a link to a folder" in printed
    assert (run("recalc", sound, sound / "link")[0], stored(sound / "link/d.xlsx")) == (0, 2)


@posix
@pytest.mark.parametrize("name", ["loop", "loop.xlsx"])
def test_a_looping_link_in_a_folder_stops_nothing_else(run, sound, name):
    (sound / name).symlink_to(name)
    code, printed = run("recalc", sound)
    assert (code, stored(sound / "a.xlsx")) == (1, 1) and f"{name}: UNUSABLE" in printed


def test_an_unreadable_folder_is_reported(run, sound, monkeypatch):
    scandir = os.scandir

    def forbidding(path):  # Permissions do not stop root.
        if str(path).endswith("deep"):
            raise PermissionError(13, "Permission denied", path)
        return scandir(path)

    monkeypatch.setattr(os, "scandir", forbidding)
    code, printed = run("recalc", sound)
    assert (code, stored(sound / "a.xlsx")) == (1, 1) and "deep: cannot be read (Permission denied)" in printed


@posix
@pytest.mark.parametrize("interrupt", ["os.killpg(0, signal.SIGINT)", "os.kill(os.getppid(), signal.SIGINT)"])
def test_ctrl_c_in_mid_write_stops_the_batch_and_leaves_no_trace(sound, interrupt):
    before = {path: path.read_bytes() for path in sound.rglob("*.*")}
    script = f"""
import multiprocessing, os, signal, sys, time
from xladdin.cli.main import main
signal.signal(signal.SIGINT, signal.default_int_handler)
multiprocessing.set_start_method("fork")
os.fsync = lambda _: ({interrupt}, [time.sleep(0.01) for _ in range(1000)])
sys.exit(main(["recalc", sys.argv[1], "--jobs", "1"]))"""
    command = [sys.executable, "-c", script, sound]
    done = subprocess.run(command, capture_output=True, text=True, start_new_session=True, timeout=300)
    assert (done.returncode, done.stderr.count("\n")) == (130, 1) and done.stderr.startswith("interrupted")
    assert {path: path.read_bytes() for path in sound.rglob("*.*")} == before
