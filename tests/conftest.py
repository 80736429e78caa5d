import os

import pytest
from hypothesis import settings

from tests.calc import Calc
from xladdin import api
from xladdin.cli.main import main
from xladdin.hosts.libreoffice.profile import soffice

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "plain_calc" in item.fixturenames:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def zagreb(tmp_path_factory):
    """The demo workbook. Do not change it: edit a copy."""
    folder = tmp_path_factory.mktemp("demo")
    api.demo(folder)
    return folder / api.DEMO_FILE


@pytest.fixture
def run(capsys):
    """Runs the command line; returns the exit code and all that it printed."""

    def run(*words):
        code = main([str(word) for word in words])
        printed = capsys.readouterr()
        return code, printed.out + printed.err

    return run


@pytest.fixture(scope="session")
def plain_calc(tmp_path_factory):
    """LibreOffice with a default profile. Every test that needs LibreOffice comes through here."""
    if soffice() is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("LibreOffice is not installed")
    return Calc(tmp_path_factory.mktemp("plain-calc"))


@pytest.fixture(scope="session")
def calc(plain_calc, tmp_path_factory):
    """LibreOffice with the add-in. To change its profile, take a `copy`."""
    return Calc(tmp_path_factory.mktemp("calc")).with_add_in()
