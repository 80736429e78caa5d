import hashlib
import shutil
import subprocess
from io import BytesIO

import pytest
from docx import Document
from openpyxl import load_workbook

from tests.support import Computed
from workbook_templates.templates import templates
from xladdin.report.compose import compose
from xladdin.report.document import Figure, Grid, text_of
from xladdin.workbooks import build

MARKUP = '=1+1 #panic("x") *b* _i_ $x$ <a> @b \\ ] // {{z}}'


def words(report):
    lines = []
    for chapter in report.chapters:
        lines.append(text_of(chapter.title))
        for item in chapter.items:
            if isinstance(item, Grid):
                lines += [" | ".join(text_of(box.runs) for box in row) for row in item.rows]
            elif not isinstance(item, Figure):
                lines.append(text_of(item.runs))
    return "\n".join(lines)


def saved(tmp_path, content):
    (tmp_path / "book.xlsx").write_bytes(content)
    return tmp_path / "book.xlsx"


@pytest.fixture(scope="module")
def book(zagreb):
    return Computed(zagreb.read_bytes())


def test_each_check_has_its_formula_numbers_result_and_clause(zagreb):
    report = compose(zagreb)
    text = words(report)
    # Kuhar (2024), worked example under table 3.
    assert "Mode shape at the hinge | ψ = min(z/H; 1) = min(20.32/24.36; 1) | 0.834 |  | Kuhar (17)" in text
    assert "ζ ≥ ζT:  0.09535 < 1 | ✗ fails" in text
    assert "M8, M9: The verdict depends on the reading of e*" in text
    assert hashlib.sha256(zagreb.read_bytes()).hexdigest() in text
    assert sum(isinstance(item, Figure) for chapter in report.chapters for item in chapter.items) == 2 + 9


def test_the_report_takes_either_language(zagreb):
    text = words(compose(zagreb, "hr"))
    assert "Koeficijent aktivacije" in text and "20,32/24,36" in text and "✗ ne zadovoljava" in text
    assert not [word for word in ("fails", "passes", "Weight", "years", " the ") if word in text]


@pytest.mark.slow
def test_the_engineers_edits_are_recomputed_and_shown(book, tmp_path):
    edited = load_workbook(BytesIO(book.content))
    edited["M1"][book.cell("M1", "z").coordinate] = 12.18
    edited["M2"][book.cell("M2", "Condition").coordinate] = "✓ passes"
    edited["M3"]["A80"] = "Collapsed in 2020"
    edited.create_sheet("Survey").append(["Cracks", "=2*3"])
    edited.save(tmp_path / "book.xlsx")
    text = words(compose(tmp_path / "book.xlsx"))
    assert "min(12.18/24.36; 1) | 0.500" in text
    assert f"M2!{book.cell('M2', 'Condition').coordinate}: the formula is typed over" in text
    assert "Collapsed in 2020" in text and "Cracks | 6" in text


def test_a_workbook_with_errors_is_refused(run, book, tmp_path):
    path = saved(tmp_path, book.edited("M1", "z", -1).content)
    code, printed = run("report", path, "-o", tmp_path / "r.pdf")
    assert (code, (tmp_path / "r.pdf").exists()) == (1, False)
    assert "z: enter a number not less than 0" in printed


@pytest.mark.slow
def test_markup_stays_text_in_word(run, book, tmp_path):
    path = saved(tmp_path, book.edited("M1", "Mechanism", MARKUP).content)
    assert run("report", path, "-o", tmp_path / "r.docx")[0] == 0
    document = Document(tmp_path / "r.docx")
    assert MARKUP in {cell.text for table in document.tables for row in table.rows for cell in row.cells}
    assert len(document.inline_shapes) == 11


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_markup_stays_text_in_pdf(run, book, tmp_path):
    path = saved(tmp_path, book.edited("M1", "Mechanism", MARKUP).content)
    assert run("report", path, "-o", tmp_path / "r.pdf", "--lang", "hr")[0] == 0
    text = subprocess.run(["pdftotext", "-layout", tmp_path / "r.pdf", "-"], capture_output=True, text=True).stdout
    assert MARKUP in text and "Sjeverni svjetlarnik" in text and "Izvještaj o proračunu" in text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "example"), [(name, (*template.examples, None)[0]) for name, template in templates().items()]
)
def test_every_template_translates_to_what_it_says_in_croatian(name, example, tmp_path):
    reports = [compose(saved(tmp_path, build(name, lang, example).to_bytes()), "hr") for lang in ("en", "hr")]
    translated, native = (words(report).splitlines() for report in reports)
    assert "ne može prikazati" not in "".join(native)
    # One English word can have two Croatian ones, so a few lines may differ.
    differing = set(translated) - set(native)
    assert len(differing) <= 3 + 0.03 * len(native), differing


def test_a_workbook_that_calc_saved_gives_the_same_report(zagreb, calc, tmp_path):
    ours, theirs = compose(zagreb), compose(saved(tmp_path, calc.recomputed(zagreb.read_bytes())))
    differing = set(words(ours).splitlines()) ^ set(words(theirs).splitlines())
    assert {line.split(" | ")[0] for line in differing} == {"Workbook", "SHA-256 of the workbook"}, differing
    assert sum(isinstance(item, Figure) for chapter in theirs.chapters for item in chapter.items) == 2 + 9
