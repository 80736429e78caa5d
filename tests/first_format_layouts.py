"""Makes the layouts against which workbooks of the first format are audited. They never change, so it has run once.

    python -m tests.first_format_layouts FOLDER

FOLDER holds workbooks written by commit 219893e, named as in FAMILIES with `-en.xlsx` and `-hr.xlsx`: each is
`kinewall new TEMPLATE --example EXAMPLE`, and `scan` is that command's workbook of any model.
"""

import json
import lzma
import re
import sys
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

from openpyxl import load_workbook

from workbook_templates.kit.layout import layout_of
from workbook_templates.kit.styles import Style
from xladdin.audit.first_format import FILE

FAMILIES = [
    ["catalogue-house", "mechanisms-blank", "outline-gable", "scan"],
    ["design-house"],
    ["pushover-blank"],
    ["n2-three_storeys"],
    ["pier-brick"],
    ["charts-blank"],
]
WAITING = (1, 4)
"""This cell's formula names the inputs that were empty when the sheet was written."""
GROWING = r".*(KW_BASE_PATH\(|100\*MAX\(IF\(OR\()"
"""A chart's points and a rule of simple buildings, which grow with their tables. No verdict reads them."""


def general(layout, name):
    """Without what differs from one workbook to the next."""
    formulas = {at: formula for at, formula in layout.formulas.items() if at != WAITING}
    labels, roles = layout.labels, dict(layout.roles)
    for at, formula in layout.formulas.items():
        if re.match(GROWING, formula.text):
            del formulas[at]
            roles |= {at: Style.INPUT} if at[1] < layout.side_column else {}
    if layout.name == "Model" and name == "scan":
        last = max(row for (row, _), role in layout.roles.items() if role is Style.INPUT)
        labels = {at: text for at, text in labels.items() if at[0] <= last}
        return replace(layout, formulas=formulas, labels=labels, tables=[])
    return replace(layout, formulas=formulas, roles=roles)


def family(folder, names, lang):
    layouts = {}
    for name in names:
        for sheet in load_workbook(folder / f"{name}-{lang}.xlsx"):
            layout = general(layout_of(sheet), name)
            from_model = name == "scan" and len(layout.tables) > 4
            layouts.setdefault((layout.labels[2, 1], from_model), layout)
    return [layout.to_plain() for layout in layouts.values()]


if __name__ == "__main__":
    found = [family(Path(sys.argv[1]), names, lang) for names in FAMILIES for lang in ("en", "hr")]
    Path(str(files("xladdin.audit") / FILE)).write_bytes(lzma.compress(json.dumps(found).encode()))
