"""Kinewall's worksheet functions, as the calculator calls them."""

from collections.abc import Sequence
from functools import partial

from xladdin import registry
from xladdin.calculator.builtin import excel_functions
from xladdin.calculator.builtin.arguments import shortened
from xladdin.calculator.errors import with_origin
from xladdin.calculator.formula.scope import Function, Mode, Scope, Value, contents
from xladdin.calculator.formula.syntax import Node
from xladdin.cells.call import call


def all_functions() -> dict[str, Function]:
    """Excel's functions and Kinewall's, by upper-case name."""
    return excel_functions() | {name: partial(_call, function) for name, function in registry.functions().items()}


def _call(function: registry.WorksheetFunction, scope: Scope, nodes: Sequence[Node], mode: Mode) -> Value:
    values = shortened([scope.evaluate(node, mode) for node in nodes], scope.formula.area.height)
    arguments = [contents(value) for value in values]
    return with_origin(call(function, arguments), arguments)
