"""A computed design workbook whose cells are found by their keys."""

from dataclasses import replace

from tests.support import Computed
from workbook_templates.templates.design import design_work, example


class Designed(Computed):
    def __init__(self, name, values=None, tables=None, lang="en", room=None):
        design = example(name)
        design = replace(
            design,
            values={**design.values, **(values or {})},
            tables={**design.tables, **(tables or {})},
            room=room or {},
        )
        self.work = design_work(design, lang)
        super().__init__(self.work.book.to_bytes())

    def __getitem__(self, key):
        """A value, or a list for cells side by side and for the filled cells of a column."""
        found = [
            self.book[ref.sheet].cell(ref.row + n, ref.column).value
            for ref in self.work.cells[key]
            for n in range(ref.height)
        ]
        return found[0] if len(found) == 1 else [value for value in found if value not in (None, "")]

    def rows(self, table):
        """A table's rows, by the name in each."""
        columns = {k.split(".")[1]: refs[0] for k, refs in self.work.cells.items() if k.startswith(f"{table}.")}
        sheet, first = self.book[columns["name"].sheet], columns["name"]
        rows = (
            {key: sheet.cell(first.row + n, ref.column).value for key, ref in columns.items()}
            for n in range(first.height)
        )
        return {row["name"]: row for row in rows if row["name"]}


def summary(computed):
    """Each line of the summary: where its highest utilisation is, that utilisation, and the verdict."""
    return {row[0]: row[1:4] for row in computed.book.worksheets[0].iter_rows(min_row=10, max_row=19, values_only=True)}


def overall(computed):
    return computed.value("Summary", "All checks that are filled in")
