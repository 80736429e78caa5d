"""The functions that a formula can call.

Those that skip arguments, work on references or scan ranges are written here, and so are those where formualizer
departs from Excel. Formualizer computes the rest.
"""

from xladdin.calculator.builtin import (
    aggregates,
    control,
    criteria,
    finance,
    library,
    lookup,
    numbers,
    references,
    scalars,
    shapes,
    texts,
)
from xladdin.calculator.formula.scope import Function


def excel_functions() -> dict[str, Function]:
    """By upper-case name."""
    functions = library.functions()
    for module in (aggregates, control, criteria, finance, lookup, numbers, references, scalars, shapes, texts):
        functions |= module.FUNCTIONS
    return functions
