"""Functions that build, sort, filter and reshape arrays."""

from collections.abc import Callable
from functools import cmp_to_key, partial

from xladdin.calculator.builtin.arguments import eager, grid_of
from xladdin.calculator.errors import NOT_AVAILABLE, WRONG_TYPE, FormulaError
from xladdin.calculator.formula.operators import compare, to_logical, to_number
from xladdin.calculator.formula.ranges import check_size
from xladdin.calculator.formula.scope import Function, Value
from xladdin.cells.values import Cell, CellError, Grid

_EMPTY = CellError("#CALC!")


def _turned(grid: Grid, turn: bool = True) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)] if turn else grid


def _flat(value: Value) -> list[Cell]:
    return [cell for row in grid_of(value) for cell in row]


def _along(grid: Grid, line: Value) -> bool:
    """Whether `line` has a value for each column of `grid` rather than for each row."""
    keys = grid_of(line)
    if (len(keys), len(keys[0])) not in ((len(grid), 1), (1, len(grid[0]))):
        raise FormulaError(CellError("#VALUE!", "the arrays differ in size"))
    return (len(keys), len(keys[0])) != (len(grid), 1)


def _sequence(height: float, width: float = 1, start: float = 1, step: float = 1) -> Value:
    rows, columns = int(height), int(width)
    if min(rows, columns) < 1:
        return WRONG_TYPE if min(rows, columns) < 0 else _EMPTY
    check_size(rows, columns)
    return [[float(start + step * (row * columns + column)) for column in range(columns)] for row in range(rows)]


def _filter(array: Value, include: Value, fallback: Value = None) -> Value:
    grid = grid_of(array)
    turn = _along(grid, include)
    kept = [row for row, test in zip(_turned(grid, turn), _flat(include), strict=True) if to_logical(test)]
    return _turned(kept, turn) or (_EMPTY if fallback is None else fallback)


def _ordered(rows: Grid, keys: list[tuple[list[Cell], float]]) -> Grid:
    """A stable sort. Errors follow all values, and blanks come last in either direction."""
    if any(order not in (1, -1) for _, order in keys):
        raise FormulaError(WRONG_TYPE)

    def difference(one: int, other: int) -> int:
        for cells, order in keys:
            a, b = cells[one], cells[other]
            if a is None or b is None:
                side = (a is None) - (b is None)
            elif isinstance(a, CellError) or isinstance(b, CellError):
                side = int(order) * (isinstance(a, CellError) - isinstance(b, CellError))
            else:
                side = int(order) * compare(a, b)
            if side:
                return side
        return 0

    return [rows[index] for index in sorted(range(len(rows)), key=cmp_to_key(difference))]


def _sort(array: Value, by: Value = None, order: Value = None, turn: bool = False) -> Value:
    rows = _turned(grid_of(array), turn)
    indexes, orders = ([1 if c is None else int(to_number(c)) for c in _flat(value)] for value in (by, order))
    orders = orders * len(indexes) if len(orders) == 1 else orders
    if len(orders) != len(indexes) or not all(1 <= index <= len(rows[0]) for index in indexes):
        return WRONG_TYPE
    return _turned(_ordered(rows, [([r[i - 1] for r in rows], o) for i, o in zip(indexes, orders, strict=True)]), turn)


def _sort_by(array: Value, *pairs: Value) -> Value:
    grid, lines = grid_of(array), pairs[::2]
    turn, *others = {_along(grid, line) for line in lines}
    orders = [to_number(_flat(order)[0]) for order in pairs[1::2]] + [1.0]
    keys = list(zip(map(_flat, lines), orders, strict=False))
    return WRONG_TYPE if others else _turned(_ordered(_turned(grid, turn), keys), turn)


def _unique(array: Value, turn: bool = False, only_once: bool = False) -> Value:
    groups: dict[tuple[object, ...], Grid] = {}
    for row in _turned(grid_of(array), turn):
        key = tuple(
            c.code if isinstance(c, CellError) else (type(c), c.lower() if isinstance(c, str) else c) for c in row
        )
        groups.setdefault(key, []).append(row)
    return _turned([rows[0] for rows in groups.values() if not only_once or len(rows) == 1], turn) or _EMPTY


def _cut(span: Callable[[int], slice], array: Value, rows: Cell, columns: Cell = None) -> Value:
    down, across = (slice(None) if count is None else span(int(to_number(count))) for count in (rows, columns))
    grid = [row[across] for row in grid_of(array)[down]]
    return grid if grid and grid[0] else _EMPTY


def _stack(turn: bool, *arrays: Value) -> Value:
    rows = [row for array in arrays for row in _turned(grid_of(array), turn)]
    width = max(map(len, rows))
    check_size(len(rows), width)
    return _turned([row + [NOT_AVAILABLE] * (width - len(row)) for row in rows], turn)


def _choose(turn: bool, array: Value, *choices: Value) -> Value:
    rows = _turned(grid_of(array), turn)
    indexes = [int(to_number(cell)) for choice in choices for cell in _flat(choice)]
    if not all(1 <= abs(index) <= len(rows) for index in indexes):
        return WRONG_TYPE
    return _turned([rows[index - (index > 0)] for index in indexes], turn)


def _line(turn: bool, array: Value, ignore: float = 0, by_column: bool = False) -> Value:
    cells = _flat(_turned(grid_of(array), by_column))
    kept = [c for c in cells if not (c is None and ignore in (1, 3)) and not (isinstance(c, CellError) and ignore > 1)]
    return _turned([[cell] for cell in kept], turn) or _EMPTY


FUNCTIONS: dict[str, Function] = {
    "TRANSPOSE": eager("d", lambda array: _turned(grid_of(array))),
    "SEQUENCE": eager("1|111", _sequence),
    "FILTER": eager("aa|a", _filter),
    "SORT": eager("a|aal", _sort),
    "SORTBY": eager("aa(1a)", _sort_by),
    "UNIQUE": eager("a|ll", _unique),
    "TAKE": eager("av|v", partial(_cut, lambda count: slice(count) if count >= 0 else slice(count, None))),
    "DROP": eager("av|v", partial(_cut, lambda count: slice(count, None) if count >= 0 else slice(count))),
    "VSTACK": eager("a(a)", partial(_stack, False)),
    "HSTACK": eager("a(a)", partial(_stack, True)),
    "CHOOSEROWS": eager("aa(a)", partial(_choose, False)),
    "CHOOSECOLS": eager("aa(a)", partial(_choose, True)),
    "TOCOL": eager("a|nl", partial(_line, False)),
    "TOROW": eager("a|nl", partial(_line, True)),
}
