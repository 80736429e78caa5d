"""Functions of single values that must see blanks and errors as they are, or that formualizer gets wrong."""

import math
import random
from collections.abc import Callable
from functools import partial

from xladdin.calculator.builtin.arguments import eager
from xladdin.calculator.errors import BAD_NUMBER
from xladdin.calculator.formula.operators import OPERATORS, elementwise, to_number
from xladdin.calculator.formula.ranges import Range
from xladdin.calculator.formula.scope import Function, Value, contents
from xladdin.cells.values import Cell, CellError


def _random_between(low: float, high: float) -> Cell:
    least, most = math.ceil(low), math.floor(high)
    return float(random.randint(least, most)) if least <= most else BAD_NUMBER


def _type(value: Value) -> Cell:
    plain = contents(value)
    return 16.0 if isinstance(plain, CellError) else {str: 2.0, bool: 4.0, list: 64.0}.get(type(plain), 1.0)


def _of_corner(convert: Callable[[Cell], Cell], value: Value) -> Value:
    """N and T take the first cell of a range wherever the formula stands, but every element of an array."""
    return elementwise(convert, [contents(value.part(0, 0, 1, 1) if isinstance(value, Range) else value)])


FUNCTIONS: dict[str, Function] = {
    "TRUE": eager("", lambda: True),
    "FALSE": eager("", lambda: False),
    "NA": eager("", lambda: CellError("#N/A", "the formula gives NA()")),
    "NOT": eager("l", lambda test: not test),
    "ISBLANK": eager("v", lambda cell: cell is None),
    "ISNUMBER": eager("v", lambda cell: isinstance(cell, float)),
    "ISTEXT": eager("v", lambda cell: isinstance(cell, str)),
    "ISNONTEXT": eager("v", lambda cell: not isinstance(cell, str)),
    "ISLOGICAL": eager("v", lambda cell: isinstance(cell, bool)),
    "ISERROR": eager("v", lambda cell: isinstance(cell, CellError)),
    "ISERR": eager("v", lambda cell: isinstance(cell, CellError) and cell.code != "#N/A"),
    "ISNA": eager("v", lambda cell: isinstance(cell, CellError) and cell.code == "#N/A"),
    "N": eager("r", partial(_of_corner, lambda cell: 0.0 if isinstance(cell, str) else to_number(cell))),
    "T": eager("r", partial(_of_corner, lambda cell: cell if isinstance(cell, (str, CellError)) else "")),
    "POWER": eager("nn", OPERATORS["^"]),
    "ABS": eager("n", abs),
    "RANDBETWEEN": eager("nn", _random_between, by_chance=True),
    "HYPERLINK": eager("t|v", lambda link, *label: label[0] if label else link),
    "TYPE": eager("a", _type),
    "RAND": eager("", random.random),
}
