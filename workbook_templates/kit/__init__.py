"""The layout kit: templates say what a sheet holds, and the kit gives it the house style, checks and messages."""

from workbook_templates.kit.book import Book
from workbook_templates.kit.figures import Chart, Series
from workbook_templates.kit.formulas import Ref, count_marked, first_case, quoted
from workbook_templates.kit.rows import Quantity
from workbook_templates.kit.sheet import Sheet, Target
from workbook_templates.kit.table import Block, Column, Table

__all__ = [
    "Block",
    "Book",
    "Chart",
    "Column",
    "Quantity",
    "Ref",
    "Series",
    "Sheet",
    "Table",
    "Target",
    "count_marked",
    "first_case",
    "quoted",
]
