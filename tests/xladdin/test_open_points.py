"""A pass is incomplete until each doubt is accepted: in Python, in the terminal and in the workbooks written."""

import json
import warnings
from dataclasses import replace

import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.design_support import Designed, summary
from tests.support import KUHAR, Computed
from xladdin import kinewall
from xladdin.kinewall import Building, InputWarning, Verdict

pytestmark = pytest.mark.filterwarnings("ignore::xladdin.readers.problems.InputWarning")

# On ground A at z = 0 the ratio of one weight is (δy/δx)·g·q/(FC·ag): here 0.27·9.81·2/(1.35·ag) = 3.924/ag.
SITE = Building(3.27, "A", 9, 3, period=0.3)
TOML = 'ag = 3.27\nsoil = "A"\nheight = 9\nstoreys = 3\nperiod = 0.3\n'
LOADS = "mechanism,z,P,dx,dy\nW,0,10,1,0.27\n"
FRAME = pd.DataFrame({"mechanism": ["W"], "z": 0, "P": 10, "dx": 1, "dy": 0.27})
DOUBTS = {
    "ag": (LOADS, TOML.replace("3.27", "0.33")),
    "target": (LOADS, f"{TOML}target = 0.1\n"),
    "f0": (LOADS, f"{TOML}f0 = 2.5\n"),
    "dy": (LOADS.replace("0.27", "7.5"), TOML),
    "P": (LOADS.replace("10", "74170"), TOML),
    "my_notes": (LOADS.replace("dy", "dy,my_notes").replace("27", "27,cracked"), TOML),
    "column 2": (LOADS.replace("mechanism", "mechanism,").replace("W", "W,tie"), TOML),
}


@pytest.fixture
def files(tmp_path):
    def write(loads, building, name="b.toml"):
        (tmp_path / "l.csv").write_text(loads, encoding="utf-8")
        (tmp_path / name).write_text(building, encoding="utf-8")
        return tmp_path / "l.csv", "--building", tmp_path / name

    return write


def as_json(run, given):
    return json.JSONDecoder().raw_decode(run("check", *given, "--json")[1])[0]


@pytest.mark.parametrize(("target", "verdict"), [(1.199, Verdict.PASSES), (1.201, Verdict.FAILS)])
def test_the_verdict_is_against_the_target(target, verdict):
    site = replace(SITE, target=target)
    assert kinewall.linear_check([10], [1], [0.27], 0, site).verdict is verdict
    row = kinewall.check(FRAME, site).loc["W"]
    assert (row.ratio, row.verdict, row.passes) == (pytest.approx(1.2), verdict, verdict is Verdict.PASSES)


def test_ag_typed_in_g_and_then_accepted():
    with pytest.warns(InputWarning, match=r'ag: 0.33 is outside .* Building\(accept=\["ag"\]\)') as caught:
        result = kinewall.linear_check([[10], [10]], [[1], [1]], [[0.27], [0.01]], 0, replace(SITE, ag=0.33))
    assert caught[0].filename == __file__
    assert (list(result.verdict), result.passes.any(), result.open_points) == (["incomplete", "fails"], False, ("ag",))
    with warnings.catch_warnings(action="error"):
        result = kinewall.linear_check([10], [1], [0.27], 0, replace(SITE, ag=0.33, accept="AG: a quiet site"))
    assert (result.verdict, result.passes, result.open_points, result.accepted) == ("passes", True, (), ("ag",))


@pytest.mark.parametrize(
    ("head", "value", "name"), [("P", 74170, "P"), ("thickness", 45, "thickness"), ("Kind", "thrust", "column Kind")]
)
def test_a_frame_is_judged_like_a_file(head, value, name):
    with pytest.warns(InputWarning, match=f"loads, row 0, {name}"):
        row = kinewall.check(FRAME.assign(**{head: value}, empty=None), SITE).loc["W"]
    assert (row.verdict, row.passes, row.open_points) == ("incomplete", False, name)


@pytest.mark.parametrize("name", DOUBTS)
def test_a_doubt_in_the_terminal(run, files, name, tmp_path):
    loads, building = DOUBTS[name]
    given = files(loads, f'{building}accept = ["height"]')
    code, printed = run("check", *given, "--strict", "-o", tmp_path / "r.xlsx")
    assert code == 1 and "⚠ incomplete" in printed and f'accept = ["{name}"]' in printed
    row = pd.read_excel(tmp_path / "r.xlsx").iloc[0]
    assert (row.verdict, row.passes, row.open_points) == ("incomplete", False, name)
    assert (run("check", *given)[0], as_json(run, given)["mechanisms"][0]["open_points"]) == (0, [name])

    given = files(loads, f'{building}accept = ["{name}"]')
    code, printed = run("check", *given, "--strict")
    assert code == 0 and f"○ Accepted: {name}" in printed and "warning" not in printed
    found = as_json(run, given)
    assert (found["verdict"], found["mechanisms"][0]["accepted"]) == ("passes", [name])


@pytest.mark.parametrize("name", DOUBTS)
def test_a_doubt_on_the_sheets(run, files, name, tmp_path):
    loads, building = DOUBTS[name]
    for accepted, lang, code, mark in (("height", "en", 1, "⚠"), (name, "hr", 0, "✓")):
        given = files(loads, f'{building}accept = ["{accepted}"]')
        assert run("fill", *given, "-o", tmp_path / "o.xlsx", "--strict", "--lang", lang)[0] == code
        assert load_workbook(tmp_path / "o.xlsx", data_only=True)["W"]["N1"].value[0] == mark


def test_a_slip_typed_on_a_sheet(zagreb):
    book = Computed(zagreb.read_bytes()).edited("M1", "G", 7.5, "D")
    assert book.book["M1"]["N1"].value == "⚠ incomplete" and "type dy under Accepted" in book.status("M1")
    assert book.typed("M1", {"J4": "dy; sliding"}).book["M1"]["N1"].value == "✓ passes"


def test_the_thesis_still_passes_twice(run):
    found = as_json(run, KUHAR)["mechanisms"]
    assert [m["verdict"] for m in found] == ["fails"] * 7 + ["passes"] * 2
    (warning,) = (line for line in run("check", *KUHAR)[1].splitlines() if "warning:" in line)
    assert "the top of M8, M9 seems held" in warning


def test_each_building_of_a_district_answers_for_itself(run, files):
    loads = "building,mechanism,z,P,dx,dy,remark\n" + "".join(
        f"{n},W,0,10,1,0.27,{'x' * (n == 'F')}\n" for n in "ABCDEF"
    )
    sites = "building;ag;soil;H;n;T1;importance factor;owner;accept\n"
    rows = ("3,27;1,4;;", "3,27;;;", "0,33;;;", "0,33;;city;ag, owner", "3,27;;city;", "3,27;;;")
    sites += "".join(f"{n};{row.replace(';', ';A;9;3;0,3;', 1)}\n" for n, row in zip("ABCDEF", rows, strict=True))
    given = files(loads, sites, "s.csv")
    table = kinewall.check_district(given[0], given[2]).set_index("building").sort_index()
    assert table.ratio["A"] == pytest.approx(1.2 / 1.4)
    assert list(table.verdict) == ["fails", "passes", "incomplete", "passes", "incomplete", "incomplete"]
    assert (list(table.open_points), table.accepted["D"]) == (["", "", "ag", "", "owner", "remark"], "ag; owner")
    printed = run("check", *given)[1]
    assert "1 of 6 buildings fail" in printed and "3 of 6 buildings are incomplete" in printed
    assert "owner in the column accept" in printed


@pytest.mark.parametrize(("accept", "code"), [("", 1), ("no loads", 0)])
def test_a_building_without_loads_is_no_pass(run, files, accept, code):
    sites = f"building,ag,soil,H,n,accept\nA,3,A,9,3,\nB,3,A,9,3,{accept}"
    assert run("check", *files("building,mechanism,z,P,dx,dy\nA,W,0,10,1,0.27", sites, "s.csv"), "--strict")[0] == code


def test_an_unread_column_of_walls_follows_the_design(run, tmp_path):
    house, (first, second, third) = Designed("house"), (tmp_path / f"{n}.xlsx" for n in "abc")
    first.write_bytes(house.content)
    walls = pd.DataFrame(house.work.design.tables["walls"]).map(lambda v: getattr(getattr(v, "text", v), "en", v))
    walls.assign(notes="cracked").to_csv(tmp_path / "w.csv", index=False)

    def vertical(path):
        return summary(Computed(path.read_bytes()))["Walls: vertical load"][2]

    assert '--accept "notes"' in run("design", "--from", first, "--walls", tmp_path / "w.csv", "-o", second)[1]
    run("design", "--from", second, "-o", third)
    assert vertical(third) == "⚠ incomplete"
    run("design", "--from", third, "--accept", "notes", "-o", second)
    run("design", "--from", second, "-o", third)
    assert vertical(third) == vertical(first) == "✓ passes"


@pytest.mark.parametrize(("accept", "mark"), [('"ag"', "⚠"), ('"force"', "⚠"), ('"ag", "force"', "✓")])
def test_doubts_reach_a_workbook_cut_from_a_model(run, tmp_path, accept, mark):
    corners = "".join(f"v {x} {y} {z}\n" for x in (0, 0.5) for y in (0, 4) for z in (0, 3))
    faces = "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n"
    (tmp_path / "m.obj").write_text(f"o wall\n{corners}{faces}")
    picked = '[[mechanisms]]\nname = "W"\ntowards = [1, 0]\nlevel = 0\nties = [{level = 2.8, force = 0.5}]'
    site = f'ag = 0.3\nsoil = "A"\nheight = 3\nstoreys = 1\nperiod = 0.3\naccept = [{accept}]\n'
    (tmp_path / "b.toml").write_text(site + picked)
    out = tmp_path / "o.xlsx"
    assert run("cut", tmp_path / "m.obj", "--unit", "m", "--building", tmp_path / "b.toml", "-o", out)[0] == 0
    assert run("refresh", out)[0] == 0
    assert load_workbook(out, data_only=True)["W"]["N1"].value[0] == mark


@pytest.mark.parametrize(
    ("rows", "site", "names"),
    [
        # A parapet 1.0 × 0.3 with 25 kN near its inner face: α0 is 0.268 outward, and (4.05 + 1.25)/38.5 inward.
        ("7,weight,27,0.5,0.15 7,weight,25,1,0.25", "ag = 1.1", ["inward"]),
        ("7,weight,27,0.5,0.15 7,weight,25,1,0.15", "ag = 0.7", []),
        ("0,weight,100,2,0.1 0,tie,10,4,", "ag = 2", ["inward", "folding"]),
        ("0,weight,100,2,0.1 0,friction,10,4,", "ag = 2", []),
        ("7,weight,27,0.5,0.45", "ag = 3", ["sliding"]),
        ("0,weight,27,0.5,0.15", "ag = 2\nedition = 2018", ["rigid"]),
    ],
)
def test_check_and_the_sheets_assume_the_same(run, files, tmp_path, rows, site, names):
    loads = "mechanism,z,kind,P,dx,dy\n" + "".join(f"W,{row}\n" for row in rows.split())
    building = f'{site}\nsoil = "B"\nheight = 7\nstoreys = 2\nperiod = 0.25\n'
    given = files(loads, building)
    assert as_json(run, given)["mechanisms"][0]["open_points"] == names
    assert run("fill", *given, "-o", tmp_path / "o.xlsx", "--strict")[0] == bool(names)
    given = files(loads, f"{building}accept = {names}")
    assert run("check", *given, "--strict")[0] == run("fill", *given, "-o", tmp_path / "o.xlsx", "--strict")[0] == 0


@pytest.mark.parametrize("heading", ["thrust", "inward", "ag", "prema unutra", "2.5"])
def test_an_unread_column_is_not_accepted_by_the_name_of_another_doubt(heading):
    frame = FRAME.assign(**{heading: 1})
    assert kinewall.check(frame, replace(SITE, accept=heading)).open_points["W"] == f"column {heading}"
    assert kinewall.check(frame, replace(SITE, accept=f"column {heading}")).passes["W"]


def test_the_level_of_a_held_top_reaches_the_terminal_and_the_sheet(run, files, tmp_path):
    rows = "W,0,120,1.75,0.19,{}\nW,0,120,1.75,0.57,\nW,0,20,0,0.57,\n"
    building = 'ag = 2.4\nsoil = "B"\nheight = 7\nstoreys = 2\nperiod = 0.25\n'
    given = files("mechanism,z,P,dx,dy,top\n" + rows.format(""), building)
    code, printed = run("check", *given, "--strict")
    assert code == 0 and "the top of W seems held" in printed and "Only the hinge typed" in printed
    assert as_json(run, given)["mechanisms"][0]["mid_height_flips"] is True
    given = files("mechanism,z,P,dx,dy,kota vrha\n" + rows.format(7), building)
    assert as_json(run, given)["mechanisms"][0]["open_points"] == ["mid-height"]
    assert run("fill", *given, "-o", tmp_path / "o.xlsx", "--strict")[0] == 1
