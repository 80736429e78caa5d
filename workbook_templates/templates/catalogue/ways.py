"""The table of the ways in which an entry can fall, as it stands or with new ties."""

from workbook_templates.kit import Block, Column, Sheet, Table
from workbook_templates.templates.catalogue.chain_tables import NO_MESSAGE, L

ROWS = 3
"""Outward, inward and folding."""

_HEADS = {
    "z": ("z", "m", 2),
    "hinge": ("h_C", "m", 2),
    "held": ("h_B", "m", 2),
    "period": ("T_0", "s", 3),
    "alpha0": ("α_0", "", 3),
    "fraction": ("e*", "", 3),
    "a0": ("a_0*", "m/s²", 2),
    "demand": ("a_{0,min}*", "m/s²", 2),
    "ratio": ("ζ", "", 3),
    "mid_height": ("ζ_m", "", 3),
}


def result_columns(*keys: str) -> list[Column]:
    """For a table with a row for each chain that was tried."""
    return [Column(key, head, unit, digits=digits) for key in keys for head, unit, digits in [_HEADS[key]]]


def ways_table(sheet: Sheet, arguments: str, vaults: str, ties: str = "") -> Table:
    """`ties` is the column of the new forces provided."""
    columns = result_columns(*_HEADS)
    formula = f'KW_CATALOGUE_MODES({arguments},{ROWS},"{sheet.lang}",{vaults}{ties and ","}{ties})'
    block = Block(formula, [Column("name", L["way_mended" if ties else "way"], text=True), *columns])
    table = sheet.table([block], spare=ROWS, blank='[name]=""', message=NO_MESSAGE)
    sheet.tighten(table)
    sheet.unrule_empty_rows(table)
    return table


def governing(table: Table, key: str) -> str:
    """That column's cell in the first row with the least ratio."""
    return f"INDEX({table[key]},MATCH(MIN({table['ratio']}),{table['ratio']},0))"
