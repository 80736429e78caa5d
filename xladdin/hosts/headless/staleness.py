"""Whether a stored value is the computed one, as far as two programs can agree."""

import math

from xladdin.calculator.file.sheet_xml import file_code
from xladdin.calculator.file.writing import Results
from xladdin.cells.values import Cell, CellError

TOLERANCE = 1e-9

_ROUND_OFF = 2e-15
"""What is left of a number, as a part of it, when it is taken from its equal that was computed in another way."""

_LARGEST_ROUND_OFF = 1e-12
_BELOW_ANY_INPUT = 1e-6


def round_off(results: Results) -> float:
    """The size below which a result of this workbook is zero but for round-off.

    It grows with the workbook's largest number, and stays far below the smallest that was typed: where the inputs are
    tiny, so are real results.
    """
    largest, smallest_typed = 1.0, math.inf
    for sheet, computed in results.items():
        for at, value in sheet.stored.items():
            if isinstance(value, float) and value:
                largest = max(largest, abs(value))
                smallest_typed = smallest_typed if at in computed else min(smallest_typed, abs(value))
    return min(_ROUND_OFF * largest, _LARGEST_ROUND_OFF, _BELOW_ANY_INPUT * smallest_typed)


def agree(stored: Cell, computed: Cell, zero: float) -> bool:
    """`zero` is the workbook's `round_off`."""
    if isinstance(stored, CellError) and isinstance(computed, CellError):
        return file_code(stored) == file_code(computed)
    if isinstance(stored, float) and isinstance(computed, float):
        return math.isclose(stored, computed, rel_tol=TOLERANCE) or max(abs(stored), abs(computed)) < zero
    if isinstance(stored, float) and isinstance(computed, bool):
        return stored == computed  # Calc stores FALSE and TRUE as 0 and 1 in a cell with a number's format.
    return type(stored) is type(computed) and stored == computed
