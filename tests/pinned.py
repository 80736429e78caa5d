"""Every printed result of every example, pinned so that rebuilding the code cannot change one unseen.

The figures are our own output, so they prove only that nothing moved; `tests/validation` proves them right. After a
change that is meant to move one, run `python -m tests.pinned [TEMPLATE]` and read the difference.
"""

import json
import sys
import tempfile
from pathlib import Path

import kinewall

from tests.support import DATA, Computed
from workbook_templates.kit.styles import Style
from workbook_templates.templates import templates

FOLDER = DATA / "pinned"
EXAMPLES = [(name, example) for name, template in templates().items() for example in template.examples or [None]]
SCANNED = ("scan", "terrace")
_PRINTED = (Style.RESULT, Style.TOTAL, Style.VERDICT)


def pinned_file(name, example):
    return FOLDER / f"{name}-{example or 'blank'}.json"


def computed(name, example):
    if (name, example) != SCANNED:
        return Computed.template(name, example)
    with tempfile.TemporaryDirectory() as folder:
        kinewall.example_model(folder)
        model, building = (next(Path(folder).glob(f"*.{suffix}")) for suffix in ("3dm", "toml"))
        kinewall.scan(model, building, Path(folder) / "scan.xlsx")
        return Computed((Path(folder) / "scan.xlsx").read_bytes())


def _row_results(cells):
    for cell in cells:
        if cell.style in _PRINTED and type(cell.value) in (int, float):
            yield float(f"{cell.value:.10g}")
        elif cell.style == Style.VERDICT and cell.value:
            yield cell.value[0]


def results(workbook):
    """By sheet and by the symbol or name of the row: its numbers and the marks of its verdicts, from left to right."""
    found = {}
    for sheet in workbook.book:
        printed_width = next(area.max_col for area in sheet.merged_cells.ranges if "A2" in area)
        for row in sheet.iter_rows(min_row=6, max_col=printed_width):
            name = row[1].value if row[1].style == Style.SYMBOL and row[1].value else row[0].value
            if values := list(_row_results(row)):
                found.setdefault(f"{sheet.title} | {name if isinstance(name, str) else '#'}", []).extend(values)
    return found


def pin(name, example):
    rows = results(computed(name, example)).items()
    lines = (": ".join(json.dumps(part, ensure_ascii=False) for part in row) for row in rows)
    pinned_file(name, example).write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    for case in (*EXAMPLES, SCANNED):
        if case[0] in (sys.argv[1:] or [case[0]]):
            pin(*case)
