import hashlib
import shutil
import zipfile
from pathlib import Path

import pytest
from openpyxl import load_workbook
from openpyxl.worksheet.cell_range import CellRange
from pytest import approx

from engine.kinematics import catalogue
from engine.seismic.building import Building
from engine.solids.body import box
from tests.calc import differences, stored_values
from tests.edits.session import Trial, play
from tests.engine.solids.shapes import obj_text, window_wall
from tests.support import DATA, Computed
from tests.xladdin.models.test_readers import SAMPLES, needs_samples
from workbook_templates.project import Project
from workbook_templates.templates.catalogue import EntryInput, catalogue_book
from xladdin.files import FileError
from xladdin.hosts.libreoffice import profile
from xladdin.models import api

pytestmark = pytest.mark.slow

BUILDING = 'ag = 2.55\nsoil = "C"\nheight = 4\nstoreys = 1\nperiod = 0.39\n[model]\nunit = "m"\n'
PICKED = '[[mechanisms]]\nname = "M1"\nsolids = "=wall*"\ntowards = [-1, 0]\nlevel = 0\n'
ROOF = 'loads = [{ name = "Roof", load = 10, line = [[0.2, 0, 4], [0.2, 6, 4]] }]\n'


def draw(folder, thickness=0.45, **more):
    (folder / "house.obj").write_text(obj_text({"=wall_1": box((0, 0, 0), (thickness, 6, 4)), **more}))
    return folder / "house.obj"


def building(folder, tables=""):
    (folder / "house.toml").write_text(BUILDING + tables)
    return folder / "house.toml"


def alpha0(thickness, roof=60, unit_weight=18):
    weight = unit_weight * thickness * 24
    return (weight * thickness / 2 + roof * 0.2) / (weight * 2 + roof * 4)


def opened(path):
    return Computed(path.read_bytes())


def pictures(path):
    with zipfile.ZipFile(path) as archive:
        return {archive.read(name) for name in archive.namelist() if name.endswith(".png")}


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cut")
    api.cut(draw(folder), building(folder, PICKED + ROOF), folder / "book.xlsx")
    return folder


@pytest.fixture
def book(written, tmp_path):
    shutil.copytree(written, tmp_path, dirs_exist_ok=True)
    return tmp_path / "book.xlsx"


def test_cut_writes_a_live_sheet_with_its_source(book):
    sheets = opened(book)
    assert (sheets.result.errors, sheets.result.stale) == ((), ())
    assert sheets.value("M1", "α0") == approx(alpha0(0.45))
    assert sheets.edited("Building", "γ", 22).value("M1", "α0") == approx(alpha0(0.45, unit_weight=22))
    assert {"house.obj", hashlib.sha256(book.with_name("house.obj").read_bytes()).hexdigest()} < set(sheets.texts("M1"))
    assert any("rest of the model was not assessed" in str(text) for text in sheets.texts("Summary"))
    with zipfile.ZipFile(book) as archive:
        assert not any(str(book.parent.parent).encode() in archive.read(name) for name in archive.namelist())


def test_refresh_changes_the_models_values_and_keeps_the_engineers(book, run):
    edited = opened(book).edited("M1", "Roof", 90).edited("Building", "q", 1.5).edited("M1", "Mechanism", "Mine")
    book.write_bytes(edited.content)
    before = pictures(book)
    draw(book.parent, 0.3)
    code, printed = run("refresh", book)
    sheets = opened(book)
    assert (code, sheets.result.stale) == (0, ()) and "your 90.0 stays" in printed
    assert sheets.value("M1", "α0") == approx(alpha0(0.3, roof=90))
    assert (sheets.value("Building", "q"), sheets.value("M1", "Mechanism")) == (1.5, "Mine")
    assert hashlib.sha256(book.with_name("house.obj").read_bytes()).hexdigest() in sheets.texts("Model")
    assert len(pictures(book) - before) == 1
    assert "No weight or coordinate has changed" in run("refresh", book)[1]


def test_refresh_takes_a_new_definition(book):
    (book.parent / "new.toml").write_text(PICKED.replace("level = 0", "level = 1"))
    api.refresh(book, out=book.with_name("new.xlsx"), settings=book.parent / "new.toml")
    sheets = opened(book.with_name("new.xlsx"))
    assert (sheets.value("M1", "α0"), sheets.value("M1", "z")) == approx((0.45 / 3, 1))


def test_refresh_after_calc_has_inserted_rows_and_renamed_and_copied_the_sheet(book, calc, tmp_path):
    own, saved = calc.copy(tmp_path / "calc"), tmp_path / "saved.xlsx"
    shutil.copy(Path(__file__).with_name("calc_edits.py"), own.profile / profile.SCRIPT.parent)
    macro = "vnd.sun.star.script:calc_edits.py$main?language=Python&location=user"
    # Calc inserts no row within an array formula.
    arrays = [CellRange(area) for area in load_workbook(book)["M1"].array_formulae.values()]
    row = next(row for row in range(92, 300) if not any(area.min_row <= row < area.max_row for area in arrays))
    own.run(macro, BOOK=book.as_uri(), SAVED=saved.as_uri(), ROW=str(row))
    before = pictures(saved)
    api.refresh(saved, draw(tmp_path, 0.3))
    sheets = opened(saved)
    assert [sheets.value(name, "α0") for name in ("Street's wall", "Copy")] == approx([alpha0(0.3)] * 2)
    assert "Seen on site" in sheets.texts("Street's wall") and len(pictures(saved) - before) == 1


def test_calc_computes_the_same(book, calc):
    assert differences(opened(book).result.values, stored_values(calc.recomputed(book.read_bytes()))) == {}


def test_a_refresh_that_cannot_be_done_changes_nothing(book, run, zagreb):
    before = book.read_bytes()
    book.with_name("house.obj").write_text(obj_text({"renamed": box((0, 0, 0), (0.3, 6, 4))}))
    code, printed = run("refresh", book)
    assert (code, book.read_bytes()) == (2, before) and "'=wall*' matches no solid" in printed
    assert "written by cut or scan" in run("refresh", zagreb)[1]


def test_scan_says_what_it_leaves_out_and_refreshes(tmp_path, run):
    shed = {"=shed_1": box((5, 0, 0), (9, 4, 2))}
    tables = "[[loads]]\nlevel = 4\nload = 10\n[[ties]]\nlevel = 4\nrigid = true\n"
    book, model = tmp_path / "scan.xlsx", draw(tmp_path, 0.6, **shed)
    code, printed = run("scan", model, "--building", building(tmp_path, tables), "-o", book, "--lang", "hr", "--strict")
    sheets = opened(book)
    summary = sheets.book.sheetnames[0]
    assert "upišite nije ocijenjeno pod Prihvaćeno" in printed
    assert code == 1 and all(words in printed for words in ("Scanning: ", "Assumed:", "=shed_1", "vertical bending"))
    assert "=shed_1" in sheets.texts("Model")
    warnings = sum(str(text).startswith("⚠") for text in sheets.texts(summary))
    assert warnings and sheets.accepting(summary, "not assessed").status(summary).startswith("○")

    draw(tmp_path, 0.3, **shed)
    assert "scan it again" in run("refresh", book)[1]
    fresh = api.scan(model, tmp_path / "house.toml", tmp_path / "fresh.xlsx")
    sheets = opened(book)
    assert sheets.value("P1", "ζ") == approx(fresh.scan.governing[0].ratio, rel=1e-6)
    assert sum(str(text).startswith("⚠") for text in sheets.texts(summary)) > warnings

    model.write_text(obj_text({"moved": box((20, 0, 0), (20.3, 6, 4))}))
    assert "no longer has this mechanism" in run("refresh", book)[1]


def test_a_scanned_walls_sheet_agrees_with_its_catalogue_sheet(tmp_path):
    """Both computed from their formulas: a wall with a window, a floor, a thrust and a tie."""
    sides = {"south": box((0, 0, 0), (8, 0.6, 4)), "north": box((0, 5.4, 0), (8, 6, 4))}
    wall = window_wall()
    rest = {name: shape - box((0, 0, 0), (0.45, 6, 4)) for name, shape in sides.items()}
    (tmp_path / "house.obj").write_text(obj_text({"west": wall, "east": box((7.4, 0, 0), (8, 6, 4)), **rest}, 20))
    tables = "[scan]\nsheets = 1\n[[loads]]\nlevel = 4\nload = 10\nthrust = 0.5\nfrom_inner = 0.1\n"
    done = api.scan(
        tmp_path / "house.obj", building(tmp_path, tables + "[[ties]]\nlevel = 4\nforce = 2"), tmp_path / "a.xlsx"
    )
    storey = catalogue.Storey(4, 0.45, opening_width=1.2, opening_height=2, sill=1, floor=60, arm=0.35, thrust=3, tie=2)
    entry = EntryInput("Wall", catalogue.Overturning(level=0, length=6, storeys=[storey]))
    typed = Computed(catalogue_book(Project(Building(2.55, "C", 4, 1, 0.39)), [entry], "en").to_bytes())
    scanned, name = opened(tmp_path / "a.xlsx"), done.scan.governing[0].candidate.part.name
    weight = 18 * 0.45 * (24 - 2.4)
    assert scanned.value(name, "α0") == approx((weight * 0.225 + 60 * 0.35 + (2 - 3) * 4) / (weight * 2 + 60 * 4))
    for symbol in ("α0", "ζ"):
        assert scanned.value(name, symbol) == approx(typed.value("Wall", symbol), rel=1e-9)


def test_check_and_fill_take_the_examples_building_file(tmp_path, run):
    loads, (_, toml) = DATA / "kuhar_loads.csv", api.example_model(tmp_path, "obj")
    for command in (["check"], ["fill", "-o", tmp_path / "a.xlsx"]):
        code, printed = run(*command, loads, "--building", toml)
        assert code == 0 and "model, loads, ties, connections, mechanisms are for cut and scan" in printed
    code, printed = run("check", loads, "--building", building(tmp_path, "q = 1"))
    assert code == 2 and "q stands in the table 'model'" in printed


def test_a_wall_that_falls_under_its_thrust_fails(tmp_path):
    tables = "[[loads]]\nlevel = 4\nthrust = 20\n"
    done = api.scan(draw(tmp_path), building(tmp_path, tables), tmp_path / "a.xlsx")
    assert done.scan.governing[0].alpha0 < 0 and done.result.values["P1"]["N1"].startswith("✗")
    assert done.result.errors == ()


def test_the_examples_own_mechanisms_come_near_the_thesis(tmp_path):
    """Tables 3, 5, 7 and 10 of Kuhar (2024). The model is ours, so only the size of each α0 can agree."""
    done = api.cut(*api.example_model(tmp_path, "obj"), tmp_path / "a.xlsx", lang="hr")
    found = [done.result.values[f"M{number}"]["G1"] for number in (1, 2, 3, 4)]
    assert (done.result.errors, found) == ((), approx([0.056, 0.346, 0.088, 0.24], rel=0.1))


@needs_samples
def test_the_duplex_with_the_plain_building_file(tmp_path, run):
    pytest.importorskip("ifcopenshell")
    arguments = (SAMPLES / "Duplex_A_20110907.ifc", "--building", DATA / "kuhar_building.toml")
    code, printed = run("scan", *arguments, "-o", tmp_path / "a.xlsx")
    values = stored_values((tmp_path / "a.xlsx").read_bytes())
    assert code == 0 and "taken as the top of the building" in printed
    assert sum("Partition" in str(text) for text in values["Model"].values()) >= 18
    assert any("not on the safe side" in str(text) for text in values["Summary"].values())
    # Four façades, 0.417 m thick and 7.86 m tall with their footing walls: α0 is about t/h.
    assert [values[f"F{n}"]["G1"] for n in (1, 2, 3, 4)] == approx([0.417 / 7.86] * 4, rel=0.05)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ("", r"add a \[\[mechanisms\]\]"),
        ("datun = 1", "Did you mean 'datum'"),
        ("datum = 100\n" + PICKED, "Give as datum"),
        ("unit_weights = { brick = 20 }\n" + PICKED, "'brick' matches no solid"),
        ('exclude = "*"\n' + PICKED, "every solid is excluded"),
        ("[[ties]]\nlevel = 4", "either force"),
        ('[[loads]]\nlevel = 4\nfloor = "roof"', r"one of the \[\[floors\]\]"),
        ("[[loads]]\nlevel = []\nload = 1", "list is empty"),
        ("[scan]\nstep = 0", "not less than 0.1"),
        ('[[connections]]\nbond = "strong"', "not known"),
        (PICKED + "hinge = [1, 2]", r"\[x, y, z\]"),
        (PICKED.replace("[-1, 0]", "[0, 0]"), "mechanism M1: towards must not be zero"),
        (PICKED + PICKED, "same name"),
    ],
)
def test_wrong_settings_name_their_place(tmp_path, tables, message):
    with pytest.raises(FileError, match=message):
        api.cut(draw(tmp_path), building(tmp_path, tables), tmp_path / "a.xlsx")
    assert not (tmp_path / "a.xlsx").exists()


def test_a_period_taken_from_the_model_cannot_decide_a_pass(written):
    """As a rigid wall: a0* is about 0.7 against ag·S/q = 0.46. On the plateau the demand is 2.5 times that."""
    book = opened(written / "book.xlsx").edited("Building", "agR", 0.8).accepting("M1", "inward")
    assert book.value("M1", "Condition") == "✓ passes"
    italian = book.edited("Building", "Edition of the check", "NTC 2018")
    assert italian.value("M1", "Condition") == "⚠ incomplete" and "taken from the model" in italian.status("M1")


def scanned_walls(folder, sheets=20, lang="en", thickness=0.6):
    """P1 and P2 stand free, 4 m high. The demand is 0.4 m/s², which a thickness of 0.22 m just meets."""
    site = 'ag = 0.8\nsoil = "A"\nheight = 4\nstoreys = 1\nperiod = 0.2\naccept = "no loads"\n[model]\nunit = "m"\n'
    (folder / "house.toml").write_text(f"{site}[scan]\nsheets = {sheets}\n")
    model = draw(folder, thickness, other=box((9, 0, 0), (9.9, 6, 4)))
    api.scan(model, folder / "house.toml", folder / "scan.xlsx", lang=lang)
    return folder / "scan.xlsx"


@pytest.mark.parametrize("upgraded", [False, True])
def test_a_scan_holds_only_for_the_building_that_was_scanned(tmp_path, run, upgraded):
    path = scanned_walls(tmp_path)
    if upgraded:
        run("upgrade", path, "-o", path := tmp_path / "new.xlsx")
    book = opened(path).accepting("Summary", "no loads; model")
    assert book.result.verdict == "passes"
    assert book.edited("Building", "agR", 0.9).result.verdict == ("incomplete" if upgraded else "passes")
    changed = book.edited("Building", "T", 0.15)
    assert changed.result.verdict == "incomplete" and "changed building" in changed.status("Summary")


def test_a_part_without_a_sheet_does_not_follow_the_ground_acceleration(tmp_path):
    book = opened(scanned_walls(tmp_path, sheets=1, lang="hr"))
    assert book.result.verdict == "passes"
    assert "izmijenjena zgrada" in book.edited("Zgrada", "agR", 0.9).status(book.book.sheetnames[0])


def test_the_sheet_of_a_failing_part_cannot_just_be_deleted(tmp_path, calc):
    book = opened(scanned_walls(tmp_path, thickness=0.12))
    failing = min(("P1", "P2"), key=lambda name: book.value(name, "ζ"))
    cleared = ("type", "Summary", f"B{book.cell('Summary', failing).row}", None)
    (shown,) = play(calc, book.content, [Trial([("delete sheet", failing), cleared])])
    assert "missing parts" in shown.status["Summary"] and shown.passing["Summary"] == 0


@pytest.mark.parametrize("upgraded", [False, True])
def test_a_cut_notices_what_outdates_its_numbers(tmp_path, run, upgraded):
    floor = '[[floors]]\nname = "Roof"\npermanent = 1\nadded = 0\nimposed = 0\npsi2 = 0\nspan = 2\n'
    tables = PICKED + ROOF.replace("load = 10", 'floor = "Roof"') + floor
    api.cut(draw(tmp_path), building(tmp_path, tables), path := tmp_path / "cut.xlsx")
    if upgraded:
        run("upgrade", path, "-o", path := tmp_path / "new.xlsx")
    book = opened(path).accepting("Summary", "model")
    assert book.status("Summary").startswith("○")
    assert "changed floors" in book.edited("Loads", "Roof", 5, "B").status("Summary")
    path.write_bytes((taller := book.edited("Building", "H", 5.5)).content)
    assert "run kinewall refresh" in taller.status("Summary")
    if not upgraded:
        api.refresh(path)
        assert (opened(path).status("Summary")[0], opened(path).value("M1", "z")) == ("○", approx(1.5))
        with (tmp_path / "house.obj").open("a") as model:
            model.write("o attic\nv 0 0 4\nv 0 6 4\nv 0 3 6\nf -3 -2 -1\n")
        api.refresh(path)
        assert "type not assessed" in opened(path).status("Summary")


def test_a_scan_ranks_against_the_target(tmp_path):
    """Above the ring beam 1.6 m of a wall 0.4 m thick overturns: α0 = 0.25, against ag/q = 1.7 m/s²."""
    walls = box((0, 0, 0), (6, 6, 9.1)) - box((0.4, 0.4, 0), (5.6, 5.6, 9.1))
    (tmp_path / "house.obj").write_text(obj_text({"walls": walls}))
    site = 'ag = 3.4\nsoil = "A"\nheight = 9.1\nstoreys = 2\nperiod = 1.4\ntarget = 1.1\n'
    site += 'accept = "period estimate"\n[model]\nunit = "m"\n'
    (tmp_path / "house.toml").write_text(f"{site}[scan]\nsheets = 1\n[[ties]]\nlevel = 7.5\nrigid = true\n")
    done = api.scan(tmp_path / "house.obj", tmp_path / "house.toml", tmp_path / "scan.xlsx")
    assert done.scan.governing[0].ratio == approx(0.25 * 9.81 / 1.35 / 1.7)
