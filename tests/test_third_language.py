"""A language is one folder. This one is English with its words enciphered."""

import codecs
import json
import os
import re
import subprocess
import sys
from io import BytesIO
from zipfile import ZipFile

import pytest

from engine.locales import OWN_FOLDER, subjects, wording
from tests.support import Computed, opened

pytestmark = pytest.mark.slow

CODE = "xx"
SCRIPT = """
import sys
from pathlib import Path

from xladdin.cli.main import main
from xladdin.hosts.headless import set_inputs

template, example, sheet, cell = sys.argv[1:]
assert main(["new", template, "--example", example, "--lang", "xx", "-o", "book.xlsx"]) == 0
Path("wrong.xlsx").write_bytes(set_inputs(Path("book.xlsx").read_bytes(), "book.xlsx", {sheet: {cell: -1.0}}))
assert main(["recalc", "wrong.xlsx", "--strict"]) == 1
print("strict:", main(["recalc", "book.xlsx", "--strict"]))
assert main(["report", "book.xlsx", "-o", "report.docx"]) == main(["report", "book.xlsx", "-o", "report.pdf"]) == 0
assert main(["upgrade", "book.xlsx", "-o", "again.xlsx"]) == 0
"""


def enciphered(phrase):
    """Fields, subscripts and short symbols stay."""
    return re.sub(r"\{.*?\}|([A-Za-z]{3,})", lambda m: codecs.encode(m[1], "rot13") if m[1] else m[0], phrase)


def write_language(home):
    (folder := home / CODE).mkdir(parents=True)
    for subject in subjects():
        phrases = {key: enciphered(text) for key, text in wording("en", subject).items()}
        phrases |= {"tag": "eo-001"} if subject == "language" else {}
        lines = (f"{json.dumps(key)} = {json.dumps(text)}\n" for key, text in phrases.items())
        (folder / f"{subject}.toml").write_text("".join(lines), encoding="utf-8")
    return home


def english_in(texts):
    known = " ".join(text for subject in subjects() for text in wording("en", subject).values()).lower()
    english = set(re.findall("[a-z]{4,}", re.sub(r"\{.*?\}", "", known)))
    found = {word for text in texts for word in re.findall(r"[^\W\d_]{4,}", text.lower())}
    return found & english - {"kinewall", "kuhar", "circolare", "xlsx"}


def printed(workbook):
    """The cells that show, without the hidden first row and the records beside the page."""
    for sheet in workbook:
        (area,) = re.findall(r"\$A\$\d+:\$[A-Z]+\$\d+", sheet.print_area)
        yield from (cell.value for row in sheet[area.replace("$", "")] for cell in row if cell.row > 1)


@pytest.mark.parametrize(
    ("template", "example", "sheet", "symbol"), [("pier", "brick", "Pier", "t"), ("outline", "gable", "Building", "H")]
)
def test_a_made_up_language_from_its_folder_alone(template, example, sheet, symbol, tmp_path):
    english = Computed.template(template, example)
    wrong = enciphered(sheet), english.cell(sheet, symbol).coordinate
    environment = os.environ | {OWN_FOLDER: str(write_language(tmp_path / "locale")), "PYTHONUTF8": "1"}
    command = [sys.executable, "-c", SCRIPT, template, example, *wrong]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert enciphered("enter a number greater than 0") in done.stdout
    assert f"strict: {int(english.result.verdict != 'passes')}" in done.stdout
    assert "No results have changed" in done.stdout

    shown = list(printed(opened((tmp_path / "book.xlsx").read_bytes(), data_only=True)))
    numbers = [[value for value in cells if isinstance(value, int | float)] for cells in (shown, printed(english.book))]
    assert len(numbers[0]) > 20 and numbers[0] == numbers[1]
    assert english_in(value for value in shown if isinstance(value, str)) == set()

    body = ZipFile(BytesIO((tmp_path / "report.docx").read_bytes())).read("word/document.xml").decode()
    report = re.findall(r"<w:t[ >][^<]*|<w:t>", body)
    assert len(report) > 100 and english_in(text.partition(">")[2] for text in report) == set()
