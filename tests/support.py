"""Reading and editing our workbooks as a user would: by what the rows say."""

from functools import cached_property
from io import BytesIO
from pathlib import Path
from unittest.mock import patch

from openpyxl import load_workbook
from openpyxl.worksheet.merge import MergedCellRange

from xladdin.cells.call import call
from xladdin.hosts.headless import compute, set_inputs
from xladdin.registry import functions
from xladdin.workbooks import build

DATA = Path(__file__).parent / "data"
KUHAR = (DATA / "kuhar_loads.csv", "--building", DATA / "kuhar_building.toml")


def kw(name, *args):
    """Call a worksheet function. A list is a column, and a list of lists a range."""

    def cell(value):
        return float(value) if type(value) is int else value

    def argument(arg):
        if not isinstance(arg, list):
            return cell(arg)
        return [[cell(value) for value in (row if isinstance(row, list) else [row])] for row in arg]

    return call(functions()[name], [argument(arg) for arg in args])


def opened(content, **options):
    """As openpyxl loads it, but without the borders of merged cells, which take most of its time."""
    with patch.multiple(MergedCellRange, format=lambda _: None, _get_borders=lambda _: None):
        return load_workbook(BytesIO(content), **options)


class Computed:
    """A recomputed workbook. A cell is found by its sheet, and by the label or symbol of its row."""

    def __init__(self, content):
        self.result = compute(content, "book.xlsx")

    @cached_property
    def content(self):
        return self.result.updated()

    @cached_property
    def book(self):
        return opened(self.content, data_only=True)

    @classmethod
    def template(cls, name, example=None, lang="en"):
        return cls(build(name, lang, example).to_bytes())

    def cell(self, sheet, row, column="C"):
        found = (r for r in self.book[sheet].iter_rows(min_row=6, max_col=2) if row in (r[0].value, r[1].value))
        return self.book[sheet][f"{column}{next(found)[0].row}"]

    def value(self, sheet, row, column="C"):
        return self.cell(sheet, row, column).value

    def status(self, sheet):
        return self.book[sheet]["A5"].value or ""

    def texts(self, sheet):
        return [value for row in self.book[sheet].iter_rows(min_row=2, values_only=True) for value in row if value]

    def typed(self, sheet, cells):
        """After typing `cells` (address: value) into a sheet."""
        cells = {address: float(value) if type(value) is int else value for address, value in cells.items()}
        return Computed(set_inputs(self.content, "book.xlsx", {sheet: cells}))

    def edited(self, sheet, row, value, column="C"):
        return self.typed(sheet, {self.cell(sheet, row, column).coordinate: value})

    def accepting(self, sheet, entries):
        """After typing into the sheet's cell Accepted."""
        caption = next(cell for cell in self.book[sheet][3] if str(cell.value).startswith(("Accepted", "Prihvaćeno")))
        return self.typed(sheet, {caption.offset(1, 0).coordinate: entries})
