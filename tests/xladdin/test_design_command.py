import pytest
from openpyxl import load_workbook

from tests.design_support import Designed, summary
from tests.support import Computed
from xladdin import kinewall

pytestmark = pytest.mark.slow

HEAD = "wall;direction;kind;t [cm];L;openings;L';B'\n"


@pytest.fixture(scope="module")
def house():
    return Designed("house")


def numbers(computed):
    return [[v for row in sheet.values for v in row if isinstance(v, int | float)] for sheet in computed.book]


def test_six_hundred_walls(house, run, tmp_path):
    earlier, table, out = (tmp_path / name for name in ("house.xlsx", "walls.csv", "big.xlsx"))
    earlier.write_bytes(house.content)
    rows = [f"W{n};{'xy'[n % 2]};masonry;30;4,5;0;4;{40 if n == 600 else 1};T{n % 6 + 1}\n" for n in range(1, 601)]
    table.write_text(HEAD.replace("\n", ";footing\n") + "".join(rows))
    assert run("design", "--from", earlier, "--walls", table, "-o", out)[0] == 0
    book = load_workbook(out, data_only=True)
    assert [cell.value for cell in book["Summary"][10][:4]][1::2] == ["W600", "✗ fails"]
    names = [row[0] for row in book["Seismic walls"].values if str(row[0]).startswith("W") and row[2]]
    assert {f"W{n}" for n in range(1, 601)} <= set(names)
    calls = [getattr(v, "text", str(v)) for row in load_workbook(out)["Vertical"].values for v in row]
    assert sum("KW_WALLS_VERTICAL(" in formula for formula in calls) == 1


def test_more_room_keeps_every_input_and_takes_in_a_stray_wall(house, run, tmp_path):
    walls, earlier, out = house.work.cells["walls"][0], tmp_path / "a.xlsx", tmp_path / "b.xlsx"
    earlier.write_bytes(house.content)
    code, printed = run("design", "--from", earlier, "--room", 40, "--lang", "hr", "-o", out)
    assert (code, printed.splitlines()[-2:]) == (0, ["Verdict: ✓ passes.", f"{out}: written, no cells in error."])
    grown = Computed(out.read_bytes())
    assert numbers(grown) == numbers(house)
    assert grown.book["Sažetak"]["A4"].value == "Invented example"
    assert grown.book.defined_names["in_walls"].value.endswith(f"${walls.row + 39}")

    stray = ["=Z7", "y", "masonry", 0.25, 2, 0, 10, 4, None, None, None, 3]
    cells = {walls.cell(25, n).address: value for n, value in enumerate(stray) if value is not None}
    earlier.write_bytes(house.typed("Walls", cells).content)
    assert run("design", "--from", earlier, "-o", out, "--strict")[0] == 1
    assert summary(Computed(out.read_bytes()))["Walls: vertical load"][::2] == ("=Z7", "✗ fails")


def test_design_from_python(tmp_path):
    table, out = tmp_path / "walls.csv", tmp_path / "x.xlsx"
    table.write_text(HEAD.replace("\n", ";colour\n") + "A;x;masonry;30;4;0;1;1;red\n")
    with pytest.warns(kinewall.InputWarning, match="'colour' is not used") as caught:
        result = kinewall.design(str(out), walls=str(table), room=12, lang="hr")
    assert not result.errors and caught[0].filename == __file__
    book = load_workbook(out)
    ((sheet, address),) = book.defined_names["in_walls"].destinations
    rows = book[sheet][address]
    assert (book.sheetnames[0], len(rows), rows[0][0].value, rows[0][3].value) == ("Sažetak", 12, "A", 0.3)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("", "no walls under the header"),
        ("A;z;masonry;30;4;0;1;1\n", "line 2: direction: 'z' is not known"),
        ("A;x;masonry;30;4;0;1;1\nB;x;masonry;;4;0;1;1\n", "line 3: thickness: enter a value"),
        ("A;x;masonry;30;-4;0;1;1\n", "line 2: length: enter a number greater than 0"),
        ("A;x;masonry;30;4;0;1;1\na;x;masonry;30;4;0;1;1\n", "line 3: this name is used twice"),
    ],
)
def test_a_bad_table_writes_nothing(run, tmp_path, rows, words):
    (tmp_path / "walls.csv").write_text(HEAD + rows)
    code, printed = run("design", "--walls", tmp_path / "walls.csv", "-o", tmp_path / "x.xlsx")
    assert code == 2 and words in printed and not (tmp_path / "x.xlsx").exists()


def test_other_workbooks_and_overwriting_the_input_are_refused(run, zagreb, tmp_path):
    assert "not a design workbook" in run("design", "--from", zagreb, "-o", tmp_path / "x.xlsx")[1]
    assert "this is an input" in run("design", "--from", zagreb, "-o", zagreb)[1]
    assert run("design", "--room", 0, "-o", tmp_path / "x.xlsx")[0] == 2


def test_the_whole_title_block_is_carried_over(house, run, tmp_path):
    fields = {"A4": "House", "B4": "Split", "C4": "Engineer", "D4": "Checker", "G4": "1. 3. 2026."}
    assert house.book["Summary"]["G3"].value == "Date"
    (tmp_path / "a.xlsx").write_bytes(house.typed("Summary", fields).content)
    assert run("design", "--from", tmp_path / "a.xlsx", "-o", tmp_path / "b.xlsx")[0] == 0
    book = load_workbook(tmp_path / "b.xlsx", data_only=True)
    assert {address: book["Summary"][address].value for address in fields} == fields
    assert [value for cell in book["Walls"][4] if (value := cell.value)] == list(fields.values())
