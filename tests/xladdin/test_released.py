"""What was made with an earlier release keeps working."""

import kinewall
import pytest

from engine.kinematics import catalogue
from engine.kinematics.activation import check_case
from engine.seismic.building import Building
from tests.support import DATA
from workbook_templates.project import Project
from workbook_templates.templates.catalogue import ChainInput, EntryInput, catalogue_book
from xladdin.hosts.headless import compute
from xladdin.registry import functions
from xladdin.report.compose import compose

RELEASES = sorted(DATA.glob("format_*"))


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_released_workbook_recomputes_and_reports(release):
    result = compute((release / "zagreb.xlsx").read_bytes(), "zagreb.xlsx")
    assert (result.errors, result.stale) == ((), ())
    assert len(compose(release / "zagreb.xlsx").chapters) == 1 + 12


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_released_functions_gain_only_optional_arguments(release):
    for line in (release / "functions.txt").read_text(encoding="utf-8").splitlines():
        name, *released = line.split()
        now = functions()[name].parameters
        assert [parameter.name for parameter in now[: len(released)]] == [word.strip("[]") for word in released], name
        required = sum(not word.startswith("[") for word in released)
        assert all(parameter.optional for parameter in now[required:]), name


def test_released_names_and_imports_are_kept():
    names = "Building FileError InputError InputWarning __version__ check check_district cut demo design example_model"
    assert {*names.split(), "fill", "linear_check", "new", "recalc", "refresh", "report", "scan", "solids"} <= {
        name for name in kinewall.__all__ if getattr(kinewall, name)
    }
    site = Building(2.0, "B", 9, 3, 0.3)
    wall = catalogue.Overturning(level=3, length=5, storeys=[catalogue.Storey(3, 0.6)])
    case = catalogue.governing_case(wall, site, 0)
    assert check_case(case, site).alpha0 == pytest.approx(0.6 / 3)
    sheets = [EntryInput("Wall", wall), ChainInput("Chain", case.chain, case.level, anchors=case.anchors)]
    assert {"Wall", "Chain"} < set(catalogue_book(Project(site), sheets, "en").workbook.sheetnames)
