"""Calling one of formualizer's functions on values.

Formualizer never sees the workbook. It evaluates `RESULT(F(ARGUMENT(0), ARGUMENT(1)))` in a scratch cell, and the two
callbacks carry the values in and out.
"""

import math
import threading
from datetime import date, datetime, time, timedelta
from functools import lru_cache, partial
from typing import Any

import formualizer

from xladdin.calculator.book import date_serial
from xladdin.calculator.builtin.aggregates import gather_numbers, numbers_among
from xladdin.calculator.builtin.arguments import eager, grid_of, letters_of, shortened
from xladdin.calculator.builtin.catalogue import OUT_OF_RANGE, SIGNATURES, UNRELIABLE
from xladdin.calculator.errors import (
    BAD_NUMBER,
    DIVISION_BY_ZERO,
    NOT_AVAILABLE,
    FormulaError,
    refusal,
    with_origin,
)
from xladdin.calculator.formula.scope import Function, Scope, Value, contents
from xladdin.cells.values import Cell, CellError, Grid

_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
    "Name": "#NAME?",
}
_REGRESSIONS = ("LINEST", "LOGEST", "TREND", "GROWTH")
_KINDS = {code: kind for kind, code in _CODES.items()}


def functions() -> dict[str, Function]:
    return {
        name: eager(signature.replace("s", "r"), partial(_call_listed, name, signature), scoped=True)
        for signature, names in SIGNATURES.items()
        for name in names.split()
    }


def call(name: str, scope: Scope, *arguments: Cell | Grid) -> Cell | Grid:
    result = _engine(scope.workspace.book.date1904, threading.get_ident()).call(name, list(arguments))
    if name == "CONVERT" and result == NOT_AVAILABLE:  # formualizer knows only some of Excel's units
        raise refusal("#N/A", "CONVERT is not computed for these units; multiply by the factor")
    return with_origin(result, arguments)


def _call_listed(name: str, signature: str, scope: Scope, *values: Value) -> Value:
    """Formualizer is given samples as bare numbers and no errors in arrays, since it mishandles anything else."""
    arguments: list[Cell | Grid] = []
    given = values if name in _REGRESSIONS else shortened(values)
    for letter, value in zip(letters_of(signature), given, strict=False):
        if letter != "s":
            arguments.append(contents(value))
        elif numbers := gather_numbers([value]):
            arguments.append([[number] for number in numbers])
        elif "(s)" not in signature:
            return NOT_AVAILABLE if name.startswith("RANK") else BAD_NUMBER
    cells = [cell for argument in arguments if isinstance(argument, list) for row in argument for cell in row]
    if len(numbers_among(cells)) < len(cells) and name in _REGRESSIONS:
        return CellError("#VALUE!", f"{name} needs a number in every cell")
    if signature == "s(s)" and not arguments:
        return BAD_NUMBER if name in ("MEDIAN", "AVEDEV", "DEVSQ", "GEOMEAN", "HARMEAN") else DIVISION_BY_ZERO
    if name in OUT_OF_RANGE and OUT_OF_RANGE[name](*arguments):
        return BAD_NUMBER
    if name in UNRELIABLE and UNRELIABLE[name][0](*arguments):
        raise refusal("#VALUE!", f"{name} is not computed {UNRELIABLE[name][1]}")
    if signature.endswith("aa"):
        arguments[-2:] = _pairs(*arguments[-2:])
    result = call(name, scope, *arguments)
    return BAD_NUMBER if name in ("EDATE", "EOMONTH") and isinstance(result, float) and result < 0 else result


def _pairs(*samples: Cell | Grid) -> list[Grid]:
    """Two samples as columns, without the pairs in which either is not a number."""
    ones, others = ([cell for row in grid_of(sample) for cell in row] for sample in samples)
    if len(ones) != len(others):
        raise FormulaError(NOT_AVAILABLE)
    pairs = [pair for pair in zip(ones, others, strict=True) if len(numbers_among(pair)) == 2]
    if not pairs:
        raise FormulaError(DIVISION_BY_ZERO)
    return [[[number] for number in sample] for sample in zip(*pairs, strict=True)]


@lru_cache(maxsize=8)
def _engine(date1904: bool, _thread: int) -> "_Engine":
    return _Engine(date1904)


class _Engine:
    def __init__(self, date1904: bool) -> None:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        settings.date_system = "1904" if date1904 else "1900"
        self._book = formualizer.Workbook(
            config=formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        )
        self._book.add_sheet("Scratch")
        self._book.register_function("ARGUMENT", self._argument, min_args=1, max_args=1, deterministic=False)
        self._book.register_function("RESULT", self._keep, min_args=1, max_args=1, deterministic=False)
        self._date1904 = date1904
        self._arguments: list[Cell | Grid] = []
        self._result: Any = None

    def call(self, name: str, arguments: list[Cell | Grid]) -> Cell | Grid:
        self._arguments, self._result = arguments, {"kind": "NImpl"}
        inputs = ",".join("" if value is None else f"ARGUMENT({index})" for index, value in enumerate(arguments))
        try:
            self._book.set_formula("Scratch", 1, 1, f"=RESULT({name}({inputs}))")
            outcome = self._book.evaluate_cell("Scratch", 1, 1)
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as failure:  # a panic in Rust is not an Exception
            raise refusal("#VALUE!", f"{name} cannot be computed for these arguments") from failure
        result = outcome if isinstance(outcome, dict) else self._result
        if not isinstance(result, list):
            return self._cell(name, result)
        return (
            [[self._cell(name, item) for item in row] for row in result]
            if result and result[0]
            else CellError("#CALC!")
        )

    def _argument(self, index: float) -> Any:
        value = self._arguments[int(index)]
        return [[_export(cell) for cell in row] for row in value] if isinstance(value, list) else _export(value)

    def _keep(self, result: Any) -> float:
        self._result = result
        return 0.0

    def _cell(self, name: str, item: Any) -> Cell:
        if item is None or isinstance(item, (bool, str)):
            return item
        if isinstance(item, (int, float)):
            return item + 0.0 if math.isfinite(item) else BAD_NUMBER
        if isinstance(item, date):
            return date_serial(item if isinstance(item, datetime) else datetime.combine(item, time()), self._date1904)
        if isinstance(item, time):
            item = datetime.combine(date.min, item) - datetime.min
        if isinstance(item, timedelta):
            return item / timedelta(days=1)
        if item.get("kind") not in _CODES:
            raise refusal("#NAME?", f"{name} is not supported with these arguments")
        return CellError(_CODES[item["kind"]])


def _export(cell: Cell) -> Any:
    return {"type": "Error", "kind": _KINDS.get(cell.code, "Value")} if isinstance(cell, CellError) else cell
