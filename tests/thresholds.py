"""Moving a workbook's inputs to just either side of a verdict's threshold."""

import pytest

from xladdin.hosts.headless import compute, set_inputs

either_side = pytest.mark.parametrize("k", [0.9995, 1.0005], ids=["under", "over"])
"""`k` is the effect over its limit."""


class Moved:
    """A `Computed` workbook after typing into some of its cells (cell: value). To save time, it is not saved."""

    def __init__(self, book, typed):
        cells = {}
        for cell, value in typed.items():
            cells.setdefault(cell.parent.title, {})[cell.coordinate] = float(value) if type(value) is int else value
        self.values = compute(set_inputs(book.content, "book.xlsx", cells), "book.xlsx").values

    def __getitem__(self, cell):
        return self.values[cell.parent.title].get(cell.coordinate)

    @property
    def cautions(self):
        texts = (value for sheet in self.values.values() for value in sheet.values() if isinstance(value, str))
        return [text for text in texts if text.startswith("⚠") and text != "⚠ incomplete"]

    def agrees(self, cell, k):
        """Over the limit a verdict fails. Under it, it passes, or is incomplete if the workbook prints a caution."""
        return str(self[cell])[0] in ("✗" if k > 1 else "✓⚠" if self.cautions else "✓")
