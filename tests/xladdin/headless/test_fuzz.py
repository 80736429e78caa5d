"""Mangled formulas and files give a value or a named error, never a crash; oversized ones are refused unread."""

import io
import random
import re
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest

from tests.xladdin.headless.books import SHEET, computed, members, raw, saved, shown, workbook, zipped
from xladdin.calculator.file import package
from xladdin.files import FileError
from xladdin.hosts.excel.repair import repair
from xladdin.hosts.headless import compute
from xladdin.hosts.headless.add_in import all_functions

FORMULAS = Path(__file__).with_name("ordinary_formulas.txt").read_text(encoding="utf-8").splitlines()
PIECES = [*"()[]{}!:,;'\"#@%$&^- .č", "A1", "S!", "S:S!", "1E999", "XFE1", "#REF!", "[1]", "T[[#All]]", "_xlfn.", "1:1"]
ARGUMENTS = ["", "0", "1", "-1", "2.5", "40", "1E308", '""', '"a"', "TRUE", "#N/A", "A1:B2", "C9", "{1,2}", "(A1,B2)"]
WORDS = [b"", b"0", b"-1", b"1e999", b"x", b"A0", b"B2:A1", b"99999999999", b"s", b"e", b"d", b"array", b"shared"]
DATA = {"A1": 2, "A2": "wall", "B1": True, "B2": 0.5}


def recomputed(formulas):
    cells = {f"H{row}": f"={formula}" for row, formula in enumerate(formulas, 10)}
    result = computed(DATA | cells)
    assert shown(result).keys() == cells.keys()
    assert {type(value) for value in shown(result).values()} <= {float, str, bool}
    assert shown(compute(result.updated(), "test.xlsx")).keys() == cells.keys()


def test_mangled_formulas(seed=1):
    chance = random.Random(seed)

    def mangled(formula):
        start = chance.randrange(len(formula) + 1)
        return formula[:start] + chance.choice(PIECES) + formula[start + chance.randrange(3) :]

    recomputed([mangled(chance.choice(FORMULAS)) for _ in range(1500)] + ["(" * 4000 + "1", "-" * 4000 + "1"])


def test_every_excel_function_with_odd_arguments(seed=2):
    chance = random.Random(seed)
    names = [name for name in all_functions() if not name.startswith("KW_")] * 8
    recomputed([f"{name}({','.join(chance.choices(ARGUMENTS, k=chance.randint(1, 5)))})" for name in names])


def test_mangled_files(seed=3):
    chance = random.Random(seed)
    book = workbook(DATA | {"C1": "=SUM(A1:B2)", "D1:D2": "=B1:B2", "E1": "=[1]!KW_NUMBER(A1)"})
    book["S"].merge_cells("F1:G1")
    book["S"].print_area = "A1:G2"
    content = compute(saved(book), "test.xlsx").updated()
    parts = members(content)
    read = 0
    for _ in range(300):
        name = chance.choice([SHEET, SHEET, "xl/workbook.xml", *parts])
        spot = chance.choice(list(re.finditer(rb'(?<==")[^"]*|(?<=>)[^<]+|<[^<]*/>', parts[name])))
        part = parts[name][: spot.start()] + chance.choice(WORDS) + parts[name][spot.end() :]
        at = chance.randrange(len(content))
        for mangled in (zipped(parts | {name: part}), content[:at] + chance.randbytes(2) + content[at + 2 :]):
            with suppress(FileError):
                result = compute(mangled, "test.xlsx")
                read += bool(result.updated() and result.frozen(keep_macros=False) and repair(mangled, "test.xlsx"))
    assert 100 < read < 600


@pytest.mark.parametrize(("part", "megabytes"), [("xl/media/bomb.bin", 501), (SHEET, 101)])
def test_a_part_that_says_it_is_vast_is_not_unpacked(part, megabytes):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in (members(raw("")) | {part: b"not XML"}).items():
            archive.writestr(name, content)
        archive.getinfo(part).file_size = megabytes * package.MEGABYTE
    with pytest.raises(FileError, match="larger than the limit"):
        compute(stream.getvalue(), "test.xlsx")


@pytest.mark.parametrize("formula", ["SUM(A:Z*1)", "SUM(SEQUENCE(1E6,1E4))", "MUNIT(1E5)", "SUM(A:A*1:1)"])
def test_a_vast_array_is_refused(formula):
    (error,) = computed({"AB9:AB9": f"={formula}"}).errors
    assert re.search("limit|too large|more than", error.cause)
