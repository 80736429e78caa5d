import json

import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.support import KUHAR

LOADS = "zgrada,mechanism,z,P,dx,dy\n=A1,M1,0,10,1,0.135\nB,M1,0,10,1,0.135\nB,M2,0,10,1,0.27\n"
SITES = "Zgrada;ag [g];Tlo;H [cm];Etaže;T1;q\n=A1;0,1;a;900;3;0,3;\nB;0,2;E;900;3;0,3;1\nC;0,2;E;900;3;0,3;\n"


@pytest.fixture
def district(tmp_path):
    (tmp_path / "loads.csv").write_text(LOADS, encoding="utf-8")
    (tmp_path / "sites.csv").write_text(SITES, encoding="cp1250")
    return "check", tmp_path / "loads.csv", "--building", tmp_path / "sites.csv"


def test_each_building_has_its_own_site(run, district, tmp_path):
    code, printed = run(*district, "-o", tmp_path / "ranked.csv")
    table = pd.read_csv(tmp_path / "ranked.csv")
    # On the ground the ratio is α0·q/(FC·S·ag/g).
    assert list(table.ratio) == pytest.approx([0.1 / 0.28, 0.2 / 0.28, 2])
    assert list(zip(table.building, table.governs, strict=True)) == [("B", True), ("B", False), ("'=A1", True)]
    assert code == 0 and "1 of 2 buildings fail" in printed and "'C' has no loads" in printed


def test_the_ranking_as_a_workbook_and_as_json(run, district, tmp_path):
    printed = run(*district, "--json", "-o", tmp_path / "ranked.xlsx")[1]
    mechanisms = json.JSONDecoder().raw_decode(printed)[0]["mechanisms"]
    assert [(m["building"], m["id"]) for m in mechanisms] == [("B", "M1"), ("B", "M2"), ("=A1", "M1")]
    sheet = load_workbook(tmp_path / "ranked.xlsx")["Buildings"]
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:]] == [("B", "s"), ("=A1", "s")]


@pytest.mark.parametrize(
    ("file", "text", "says"),
    [
        ("loads.csv", LOADS + "D,M1,0,1,1,1", "line 5: the table of buildings has no 'D'"),
        ("loads.csv", LOADS + ",M1,0,1,1,1", "line 5: the table of buildings has no ''"),
        ("loads.csv", LOADS + "B,M3,1,1,-1,1", "line 5: M3: ΣP·δx must be greater than 0"),
        ("loads.csv", "mechanism,z,P,dx,dy\nM,0,1,1,1", "add a column building"),
        ("sites.csv", SITES + "B;0,2;E;900;3;0,3;", "line 5: give the building a name"),
        ("sites.csv", SITES + "D;;E;900;3;0,3;", "line 5: add ag"),
    ],
)
def test_a_bad_district_is_refused_by_its_line(run, district, tmp_path, file, text, says):
    (tmp_path / file).write_text(text, encoding="utf-8")
    code, printed = run(*district)
    assert code == 2 and says in printed


def test_buildings_are_never_merged_under_one_site(run, district):
    assert run(*district[:2], *KUHAR[1:])[0] == 2
