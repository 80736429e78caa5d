"""The manual's examples run, page by page, each page in an empty folder; and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = sorted((ROOT / "docs").glob("*.md"))
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("page", [p for p in PAGES if re.search("```(sh|python)", text_of(p))], ids=lambda p: p.name)
def test_examples_run(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "APPDATA", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(variable, str(tmp_path))
    for kind, file, body in BLOCK.findall(text_of(page)):
        if file:
            Path(file).write_text(body, encoding="utf-8")
        elif kind == "python":
            exec(compile(body, page.name, "exec"), {})
        elif kind == "sh":
            for line in body.replace("\\\n", " ").splitlines():
                program, *words = shlex.split(line, comments=True) or ["kinewall", "templates"]
                code, printed = run(*words)
                assert (program, code) == ("kinewall", 0), f"{line}\n{printed}"


@pytest.mark.parametrize("page", [ROOT / "README.md", *PAGES], ids=lambda p: p.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([^)]*))?\)", BLOCK.sub("", text_of(page))):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall("^#+ (.*)", text_of(linked), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_the_examples_import_only_kinewall(page):
    code = "".join(body for kind, _, body in BLOCK.findall(text_of(page)) if kind == "python")
    assert not re.findall(r"^(?:from|import) (?:engine|workbook_templates|xladdin)\b.*", code, re.MULTILINE)
