"""The functions that a formula can call.

Those that skip arguments, work on references or scan ranges are written here, and so are those where formualizer
departs from Excel. Formualizer computes the rest.
"""

from collections.abc import Sequence
from functools import partial

from xladdin import registry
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
from xladdin.calculator.builtin.arguments import shortened
from xladdin.calculator.errors import with_origin
from xladdin.calculator.formula.scope import Function, Mode, Scope, Value, contents
from xladdin.calculator.formula.syntax import Node
from xladdin.cells.call import call


def all_functions() -> dict[str, Function]:
    """Excel's functions and Kinewall's, by upper-case name."""
    functions = library.functions()
    for module in (aggregates, control, criteria, finance, lookup, numbers, references, scalars, shapes, texts):
        functions |= module.FUNCTIONS
    for name, function in registry.functions().items():
        functions[name] = partial(_call_add_in, function)
    return functions


def _call_add_in(function: registry.WorksheetFunction, scope: Scope, nodes: Sequence[Node], mode: Mode) -> Value:
    values = shortened([scope.evaluate(node, mode) for node in nodes], scope.formula.area.height)
    arguments = [contents(value) for value in values]
    return with_origin(call(function, arguments), arguments)
