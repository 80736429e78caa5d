"""The manual's recipe for a new mechanism, followed in a copy of the packages."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from engine.kinematics import catalogue
from tests.support import DATA

ROOT = DATA.parents[1]
LABELS = """
buttress_tab = "Buttress"
buttress_title = "Overturning of a buttress"
buttress_note = "It parts from the wall."
projection = "Projection at the base"
"""
SCRIPT = """
import json
from engine.kinematics import catalogue
from engine.seismic.building import Building
from tests.support import Computed
from workbook_templates.project import Project
from workbook_templates.templates.catalogue import EntryInput, catalogue_book

site, Buttress = Building(2, "B", 7, 2, period=0.25), catalogue.ENTRIES["buttress"]
thin = Buttress(level=0, height=6, thickness=0.25, projection=0.9)
sheets = [EntryInput("Thin", thin), EntryInput("Blank", Buttress)]
book = Computed(catalogue_book(Project(site), sheets, "en").to_bytes())
texts = [str(text) for text in book.texts("Thin")]
found = catalogue.assess(thin, site)
print(json.dumps([list(catalogue.ENTRIES), book.value("Thin", "ζ"), texts, found.ratio, found.open_points]))
"""


def test_one_module_and_its_labels_give_a_working_sheet(tmp_path):
    for package in ("engine", "workbook_templates", "xladdin"):
        shutil.copytree(ROOT / package, tmp_path / package)
    shutil.copy(DATA / "buttress.py", tmp_path / "engine/kinematics/catalogue")
    with (tmp_path / "workbook_templates/locale/en/dimensions.toml").open("a", encoding="utf-8") as labels:
        labels.write(LABELS)

    paths = {"PYTHONPATH": os.pathsep.join(map(str, (tmp_path, ROOT)))}
    run = subprocess.run([sys.executable, "-c", SCRIPT], cwd=tmp_path, env=os.environ | paths, capture_output=True)
    assert run.returncode == 0, run.stderr.decode()
    keys, on_the_sheet, texts, in_python, open_points = json.loads(run.stdout)

    assert keys == [*catalogue.ENTRIES, "buttress"]
    by_moments = 2 * 0.9 / 6 * 9.81 / 1.35 / (2 * 1.2 / 2)
    assert [on_the_sheet, in_python] == pytest.approx([by_moments] * 2)
    assert open_points == ["slenderness"]
    assert {"Projection at the base", "⚠ incomplete", "Proposal, once it is built"} <= set(texts)
    assert any("type slenderness under" in text for text in texts)
    assert not any(text.startswith("#") for text in texts)


def test_a_panel_keeps_its_earlier_name():
    assert catalogue.Storey is catalogue.Panel
