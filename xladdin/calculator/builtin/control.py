"""Functions that decide which of their arguments to evaluate, or give them names."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from xladdin.calculator.builtin.arguments import array_mode, check_count, eager, grid_of, part_of, shape_of
from xladdin.calculator.errors import NOT_AVAILABLE, FormulaError, refusal
from xladdin.calculator.formula.operators import elementwise, equal, to_logical, to_number
from xladdin.calculator.formula.ranges import check_size
from xladdin.calculator.formula.scope import Function, Lambda, Mode, Scope, Value, contents, first
from xladdin.calculator.formula.syntax import Constant, Name, Node, Omitted
from xladdin.cells.values import Cell, CellError, Grid


def _branch(scope: Scope, key: Cell | Grid, pick: Callable[[Cell], Node], mode: Mode) -> Value:
    """Evaluate only the branches that `key`, or some element of it, picks."""
    if not isinstance(key, list):
        node = pick(key)
        return 0.0 if isinstance(node, Omitted) else scope.evaluate(node, mode)
    taken: dict[int, Node] = {}

    def note(cell: Cell) -> Cell:
        node = pick(cell)
        taken[id(node)] = node
        return None

    elementwise(note, [key])
    values = [0.0 if isinstance(node, Omitted) else scope.operand(node, array_mode(mode)) for node in taken.values()]
    places = {identity: place for place, identity in enumerate(taken)}
    return elementwise(lambda cell, *options: options[places[id(pick(cell))]], [key, *values])


def _key(scope: Scope, node: Node, mode: Mode) -> Cell | Grid:
    """Excel does not carry SUMPRODUCT's array evaluation into the test of IF and its kin."""
    return scope.operand(node, Mode.DISPUTED if mode is Mode.FORCED else mode)


def _if(scope: Scope, nodes: Sequence[Node], mode: Mode) -> Value:
    check_count(nodes, 2, 3)
    otherwise = nodes[2] if len(nodes) == 3 else Constant(False)
    return _branch(scope, _key(scope, nodes[0], mode), lambda test: nodes[1] if to_logical(test) else otherwise, mode)


def _choose(scope: Scope, nodes: Sequence[Node], mode: Mode) -> Value:
    check_count(nodes, 2)

    def pick(cell: Cell) -> Node:
        index = int(to_number(cell))
        if not 1 <= index < len(nodes):
            raise FormulaError(CellError("#VALUE!", f"CHOOSE has no choice {index}"))
        return nodes[index]

    return _branch(scope, _key(scope, nodes[0], mode), pick, mode)


def _if_error(code: str | None, scope: Scope, nodes: Sequence[Node], mode: Mode) -> Value:
    check_count(nodes, 2, 2)
    value = _key(scope, nodes[0], mode)
    kept = Constant(value)
    return _branch(
        scope, value, lambda c: nodes[1] if isinstance(c, CellError) and code in (None, c.code) else kept, mode
    )


def _ifs(*cells: Cell) -> Cell:
    return next(
        (value for test, value in zip(cells[::2], cells[1::2], strict=False) if to_logical(test)), NOT_AVAILABLE
    )


def _switch(key: Cell, *cells: Cell) -> Cell:
    default = cells[-1] if len(cells) % 2 else NOT_AVAILABLE
    return next((value for case, value in zip(cells[::2], cells[1::2], strict=False) if equal(key, case)), default)


def _variable(node: Node) -> str:
    if not isinstance(node, Name):
        raise refusal("#NAME?", "LET and LAMBDA are computed only with plain names as parameters")
    return node.name.lower()


def _let(scope: Scope, nodes: Sequence[Node], mode: Mode) -> Value:
    check_count(nodes, 3)
    for name, node in zip(nodes[:-1:2], nodes[1::2], strict=False):
        scope = replace(scope, variables={**scope.variables, _variable(name): scope.evaluate(node, Mode.ARRAY)})
    return scope.evaluate(nodes[-1], mode)


def _lambda(scope: Scope, nodes: Sequence[Node], _: Mode) -> Value:
    check_count(nodes, 1)
    return Lambda([_variable(node) for node in nodes[:-1]], nodes[-1], scope)


def _one(scope: Scope, function: Value, *arguments: Value) -> Cell:
    result = contents(scope.apply(function, arguments))
    if isinstance(result, list) and (len(result) > 1 or len(result[0]) > 1):
        return CellError("#CALC!", "an array cannot hold arrays")
    return first(result)


def _map(scope: Scope, *values: Value) -> Value:
    return elementwise(partial(_one, scope, values[-1]), [grid_of(value) for value in values[:-1]])


def _by_row(scope: Scope, array: Value, function: Value) -> Value:
    height, width = shape_of(array)
    return [[_one(scope, function, part_of(array, row, 0, 1, width))] for row in range(height)]


def _by_column(scope: Scope, array: Value, function: Value) -> Value:
    height, width = shape_of(array)
    return [[_one(scope, function, part_of(array, 0, column, height, 1)) for column in range(width)]]


def _reduce(scope: Scope, total: Value, array: Value, function: Value) -> Value:
    for row in grid_of(array):
        for cell in row:
            total = scope.apply(function, [total, cell])
    return total


def _scan(scope: Scope, total: Cell, array: Value, function: Value) -> Value:
    return [[total := _one(scope, function, total, cell) for cell in row] for row in grid_of(array)]


def _make_array(scope: Scope, height: float, width: float, function: Value) -> Value:
    check_size(int(height), int(width))
    if min(height, width) < 1:
        return CellError("#VALUE!")
    return [
        [_one(scope, function, row + 1.0, column + 1.0) for column in range(int(width))] for row in range(int(height))
    ]


FUNCTIONS: dict[str, Function] = {
    "IF": _if,
    "CHOOSE": _choose,
    "IFERROR": partial(_if_error, None),
    "IFNA": partial(_if_error, "#N/A"),
    "IFS": eager("vv(vv)", _ifs),
    "SWITCH": eager("vvv(v)", _switch),
    "LET": _let,
    "LAMBDA": _lambda,
    "MAP": eager("aa(a)", _map, scoped=True),
    "BYROW": eager("aa", _by_row, scoped=True),
    "BYCOL": eager("aa", _by_column, scoped=True),
    "REDUCE": eager("aaa", _reduce, scoped=True),
    "SCAN": eager("vaa", _scan, scoped=True),
    "MAKEARRAY": eager("nna", _make_array, scoped=True),
}
