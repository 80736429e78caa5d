"""Calling a worksheet function with cells. Every host comes through `call`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.guards import Floats, InputError, require
from engine.text import Language, Text
from xladdin.cells.ranges import Rows, to_rows, to_vectors
from xladdin.cells.scalars import from_cell, to_cell
from xladdin.cells.values import Cell, CellError, Grid, as_grid, is_blank
from xladdin.registry import Parameter, WorksheetFunction


def call(function: WorksheetFunction, args: Sequence[Cell | Grid], lang: Language = "en") -> Cell | Grid:
    """The function's result as plain cells. It never raises: a failure is a `CellError` with its cause in `lang`.

    A blank or omitted optional argument takes its default. An error among the arguments passes through.
    """
    count = len(function.parameters)
    if any(arg is not None for arg in args[count:]):
        return CellError("#VALUE!", Text("too_many_arguments", function_name=function.name, count=count)(lang))
    grids = [as_grid(arg) for arg in args[:count]] + [[[None]]] * (count - len(args))
    spread = [
        position
        for position, (parameter, grid) in enumerate(zip(function.parameters, grids, strict=True))
        if not parameter.takes_range and _shape(grid) != (1, 1)
    ]
    if spread and not function.returns_range:
        return _call_for_each(function, grids, spread, lang)
    return _call_once(function, grids, lang)


def _shape(grid: Grid) -> tuple[int, int]:
    return len(grid), len(grid[0]) if grid else 0


def _call_for_each(function: WorksheetFunction, grids: list[Grid], spread: list[int], lang: Language) -> Cell | Grid:
    """Ranges where single values belong: one result for each cell, and empty text where all of them are blank."""
    try:
        height, width = np.broadcast_shapes(*(_shape(grids[position]) for position in spread))
    except ValueError:
        return CellError("#VALUE!", Text("ranges_differ_in_size", function_name=function.name)(lang))

    def result(row: int, column: int) -> Cell:
        cells = {p: grids[p][row % len(grids[p])][column % len(grids[p][0])] for p in spread}
        if all(map(is_blank, cells.values())):
            return ""
        picked = [[[cells[p]]] if p in cells else grid for p, grid in enumerate(grids)]
        return as_grid(_call_once(function, picked, lang))[0][0]

    return [[result(row, column) for column in range(width)] for row in range(height)]


def _call_once(function: WorksheetFunction, grids: list[Grid], lang: Language) -> Cell | Grid:
    for parameter, grid in zip(function.parameters, grids, strict=True):
        if parameter.kind != Grid:
            for row in grid:
                for cell in row:
                    if isinstance(cell, CellError):
                        return CellError(cell.code)
    try:
        with np.errstate(all="ignore"):
            return _to_cells(_run(function, grids), lang)
    except InputError as error:
        return CellError("#VALUE!", error.text(lang))
    except (OverflowError, ZeroDivisionError):
        return CellError("#NUM!", Text("step_not_finite")(lang))
    except Exception as error:  # A host would turn an exception into text, which SUM and MIN skip.
        cause = f"{type(error).__name__}: {error}"
        return CellError("#VALUE!", Text("function_failed", function_name=function.name, cause=cause)(lang))


def _run(function: WorksheetFunction, grids: list[Grid]) -> object:
    arguments: dict[str, Any] = {}
    groups: dict[str, dict[str, Grid]] = {}
    for parameter, grid in zip(function.parameters, grids, strict=True):
        if parameter.optional and all(is_blank(cell) for row in grid for cell in row):
            continue
        if parameter.kind == Floats:
            groups.setdefault(parameter.group, {})[parameter.name] = grid
        else:
            arguments[parameter.name] = _argument(parameter, grid)
    tables = [value for value in arguments.values() if isinstance(value, Rows)]
    for group in groups.values():
        tables.append(to_vectors(group))
        arguments |= {name: tables[-1].numbers(name) for name in group}
    try:
        return function.body(**arguments)
    except InputError as error:
        tables = [table for table in tables if table.height > 1]
        raise (tables[0].locate(error) if len(tables) == 1 else error) from None


def _argument(parameter: Parameter, grid: Grid) -> object:
    if parameter.kind is Rows:
        return to_rows(parameter.name, grid, parameter.fields)
    if parameter.takes_range:
        return grid
    try:
        require(_shape(grid) == (1, 1), "one_cell_not_range")
        return from_cell(grid[0][0], parameter.kind)
    except InputError as error:
        raise InputError.about(parameter.name, error.text) from None


def _to_cells(result: object, lang: Language) -> Cell | Grid:
    if isinstance(result, np.ndarray):
        result = result.tolist()
    if not isinstance(result, list | tuple):
        return to_cell(result, lang)
    grid = [[to_cell(value, lang) for value in (row if isinstance(row, list | tuple) else [row])] for row in result]
    return grid or [[""]]
