import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from engine.seismic.building import Building
from tests.support import DATA
from xladdin import api
from xladdin.files import FileError
from xladdin.readers import lines
from xladdin.readers.building import read_project
from xladdin.readers.loads import read_loads
from xladdin.readers.sites import read_sites

HEADER = "mechanism,z,load,P,dx,dy\n"
EXPECTED = {"mechanism": "Zabat č", "z": 3.5, "load": "G", "P": 74.17, "dx": 1.35, "dy": 0.075}
BUILDING = (DATA / "kuhar_building.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1250", "utf-16", "utf-16-be"])
@pytest.mark.parametrize(
    "text",
    [
        HEADER + "Zabat č,3.5,G,74.17,1.35,0.075\n",
        HEADER + "-,-,-,-,-,-\nZabat č,3.5,G,74.17,1.35,0.075\n",
        HEADER + "-,[m],,kN,(cm),m\nZabat č,3.5,G,74.17,135,0.075\n",
        "sep=;\r\nTablica\r\n\r\nDY;Mehanizam;z;Opterećenje;Težina [kN];dx (cm)\r\n"
        ";;;;;\r\n0,075;Zabat č;3,5;G;74,17;135",
        "Mehanizam;Kota z [m];Oznaka;Težina P [kN];Virtualni pomak δx (cm);Vertikalni pomak (δy) [mm]\n"
        "Zabat č;3,5;G;74,17;135;75".replace("δ", "d"),
        "mechanism,z,load,P [kN],dx,dy\n,m,,kN,cm,m\nZabat č,3.5,G,74.17,135,0.075",
        "Mechanism;Level (z);Load;P - weight, N;Displacement dx;dy / m\nZabat č;3,5;G;74170;1,35;0,075",
        "mechanism\tz_mm\tload\tP\tdx\tdy\n Zabat č \t3500\tG\t74,17\t1,350\t0,075\n",
    ],
)
def test_tables_as_people_save_them(tmp_path, text, encoding):
    (tmp_path / "t.csv").write_bytes(text.encode(encoding))
    assert read_loads(tmp_path / "t.csv").frame.to_dict("records") == [pytest.approx(EXPECTED)]


def test_names_and_levels_given_only_once(tmp_path):
    rows = "X,A,1,G,5,1,0.1\n,,,H,5,2,0.1\n,B,2,G,5,1,0.1\nY,A,3,G,5,1,0.1\n,,,H,5,2,0.1"
    (tmp_path / "t.csv").write_text(f"building,{HEADER}{rows}")
    loads = read_loads(tmp_path / "t.csv")
    assert [list(loads.frame[key]) for key in ("building", "mechanism")] == [list("XXXYY"), list("AABAA")]
    assert list(loads.frame.z) == [1, 1, 2, 3, 3]
    assert "line 4 to X." in loads.warnings[0] and "line 3 to A, line 6 to A." in loads.warnings[1]


def test_toml_as_people_type_it(tmp_path):
    text = (
        'ag\u00a0=\u00a02,55 # q = 1,5\nsoil = „C“\nheight=24,36\nstoreys = 6\nname = "a = 1,5"\naccept = ["ag", "dy"]'
        "\ncrushing = false"
    )
    (tmp_path / "b.toml").write_text(text, encoding="utf-8")
    project = read_project(tmp_path / "b.toml")
    assert (project.building, project.site) == (Building(2.55, "C", 24.36, 6, accept=("ag", "dy")), "a = 1,5")


@pytest.mark.parametrize(
    ("heading", "key", "value"),
    [
        ("importance factor", "importance", 1.4),
        ("Faktor važnosti γI", "importance", 1.4),
        ("Faktor ponašanja (q)", "q", 1.5),
        ("Confidence factor FC [-]", "confidence_factor", 1.2),
        ("Prigušenje ξ [%]", "damping_pct", 4),
        ("Osnovni period T1 [s]", "period", 0.4),
        ("Zapreminska težina γ [kN/m³]", "unit_weight", 20),
        ("agR,225 [m/s²]", "ag_225", 1.5),
        ("ag (95)", "ag_95", 1.5),
        ("Tip spektra", "spectrum_type", 2),
        ("Ciljani indeks", "target", 0.75),
        ("Tc*", "tc_star", 0.3),
    ],
)
def test_natural_headings_of_a_building(tmp_path, heading, key, value):
    text = f"Zgrada;Vršno ubrzanje tla agR;Tip tla;Visina zgrade H [m];Broj etaža n;{heading}\nX;2;B;9;3;{value}"
    (tmp_path / "s.csv").write_text(text, encoding="utf-8")
    assert getattr(read_sites(tmp_path / "s.csv")["X"].building, key) == value


def test_one_stray_byte_does_not_garble_every_name(tmp_path):
    (tmp_path / "t.csv").write_bytes(f"{HEADER}Zabat č,3.5,G,74,1,0.1\n".encode() + b"Zid \xe8,3.5,G,74,1,0.1")
    with pytest.raises(FileError, match="line 3: holds a character that is not UTF-8"):
        read_loads(tmp_path / "t.csv")


def test_accents_as_macos_writes_them(tmp_path):
    (tmp_path / "t.csv").write_text(HEADER + "Zabat c\u030c,3.5,G,74.17,1.35,0.075", encoding="utf-8")
    assert read_loads(tmp_path / "t.csv").frame.to_dict("records") == [EXPECTED]


def test_a_table_in_a_workbook(tmp_path):
    book = Workbook()
    loads = book.create_sheet("Loads")
    for row in (["A title"], [], list(EXPECTED), list(EXPECTED.values())):
        loads.append(row)
    book.save(tmp_path / "t.xlsx")
    assert read_loads(tmp_path / "t.xlsx").frame.to_dict("records") == [EXPECTED]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("mechanism,z,P,dx\nA,1,1,1", "columns dy"),
        (HEADER + "A,1,G,74,17,1,0.1", "line 2: more values"),
        (HEADER + "A,1,G,x,1,0.1", "line 2, column P"),
        (HEADER + "A,1,G,-5,1,0.1", "line 2, column P"),
        (HEADER + "A,1,G,5,1,0.1\na,1,G,5,1,0.1", "line 3: is 'a' the same"),
        (HEADER + "A,1,G,5,1,0.1\nUkupno,1,,5,1,0.1", "line 3: 'Ukupno' looks like a row of totals"),
        ('mechanism,z,P,dx,dy,load\nA,1,5,1,1,"G\nA,1,5,1,1,H', "line 2: a quoted cell runs on"),
        ("mechanism;z;P;dx;dy\nA;1;1,234;1;1", "could be a decimal or 1234"),
        ("mechanism,z,P [lb],dx,dy\nA,1,1,1,1", "unit"),
        ("mechanism,z,Težina z [kN],dx,dy\nA,1,1,1,1", "columns P"),
        ("mechanism,z,P [N],dx,dy\n,m,kN,m,m\nA,1,1,1,1", "P has two units"),
        (HEADER + ",1,G,5,1,0.1", "line 2: the mechanism's name is missing"),
        (HEADER + "A,1,G,5,1,0.1\nA,1,H,5,1,0.1\n,1,K,5,1,0.1", "line 4: .* named in each of their rows"),
        (HEADER + "A,1,G,5,1,0.1\n,,H,5,1,0.1\n\n,,K,5,1,0.1", "line 5: .* an empty row"),
        (HEADER + "A,1,G,5,1,0.1\n,2,H,5,1,0.1", "line 3: .* its z is not"),
        (HEADER + "A,1,G,5,1,0.1\n,,H,5,1,0.1\n,1,K,5,1,0.1", "line 4: .* it gives z"),
        (HEADER + "A,1,G,5,1,0.1\n,1,G,5,1,0.1", "line 3: .* a load of its name"),
        (HEADER + "A,1,G,5,1,0.1\n,,Ukupno,5,1,0.1", "line 3: 'Ukupno' looks like a row of totals"),
        ("building," + HEADER + "X,A,1,G,5,1,0.1\nY,,1,H,5,1,0.1", "line 3: .* its building is not"),
        ("mechanism,z,P,weight,dx,dy\nA,1,1,1,1,1", "two columns"),
    ],
)
def test_a_bad_table_is_refused_by_its_line(tmp_path, text, says):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(FileError, match=says):
        read_loads(tmp_path / "t.csv")


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("confidence_factor", "confidence_facter", "Did you mean 'confidence_factor'"),
        ("storeys = 6", "", "add storeys"),
        ("2.55", "2,550", "line 2: '2,550' could be a decimal or 2550"),
        ("2.55", "2,5,5", "line 2"),
        ("q = 2.0", "accept = [2.5]", "accept: list the names"),
        ("unit_weight = 18.0", "[scan]\nlevels = 3,7", "may part two numbers"),
        ("unit_weight = 18.0", "[[ties]]\nlevel = [3,5, 7,0]", "may part two numbers"),
        ("2.55", "true", "ag: enter a number"),
        ("2.55", "nan", "ag: enter a number"),
        ('"C"', '"F"', "A, B, C, D, E"),
        ("q = 2.0", "q = 0", "q: enter a number not less than 1"),
        ("unit_weight = 18.0", "[[floors]]\nspan = 4", "floor 1: add permanent"),
    ],
)
def test_a_bad_building_is_refused_by_its_key(tmp_path, old, new, says):
    (tmp_path / "b.toml").write_text(BUILDING.replace(old, new), encoding="utf-8")
    with pytest.raises(FileError, match=says):
        read_project(tmp_path / "b.toml")


def test_formulas_in_a_table_are_recomputed_and_two_tables_are_refused(tmp_path):
    book = Workbook()
    for row in (list(EXPECTED), ["A", 1, "G", "=18*2", 1, 0.1]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    assert list(read_loads(tmp_path / "t.xlsx").frame.P) == [36]
    book.copy_worksheet(book.active)
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(FileError, match="each hold such a table"):
        read_loads(tmp_path / "t.xlsx")


def test_limits_on_rows_and_size(tmp_path):
    (tmp_path / "t.csv").write_text(HEADER + "\n" * lines.MOST_ROWS)
    with pytest.raises(FileError, match="more than 2,000,000 rows"):
        read_loads(tmp_path / "t.csv")
    with (tmp_path / "t.csv").open("wb") as stream:
        stream.truncate(200_000_001)
    with pytest.raises(FileError, match="larger than 200 MB"):
        read_loads(tmp_path / "t.csv")


SCRAPS = st.sampled_from(
    [bytes([b]) for b in b'",;\t\n\r\0[]()=.-e9 \xff\xc5'] + [b"", b"sep=", b"1e999", b"[[floors]]"]
)


@pytest.mark.parametrize("damaged", ["kuhar_loads.csv", "kuhar_building.toml"])
@settings(max_examples=150)
@given(edits=st.lists(st.tuples(st.integers(0, 250), st.integers(0, 6), SCRAPS), min_size=1, max_size=4))
@pytest.mark.filterwarnings("ignore::xladdin.readers.problems.InputWarning")
def test_a_damaged_file_gives_numbers_or_a_message_that_names_a_file(tmp_path_factory, damaged, edits):
    content = (DATA / damaged).read_bytes()
    for start, length, scrap in edits:
        content = content[:start] + scrap + content[start + length :]
    files = {name: DATA / name for name in ("kuhar_loads.csv", "kuhar_building.toml")}
    files[damaged] = tmp_path_factory.getbasetemp() / damaged
    files[damaged].write_bytes(content)
    try:
        assert api.check(*files.values()).ratio.notna().all()
    except FileError as error:
        assert "kuhar_" in str(error)
