"""MATCH and the lookups."""

from functools import cmp_to_key, partial
from itertools import pairwise

from xladdin.calculator.builtin.arguments import eager, grid_of, part_of, shape_of
from xladdin.calculator.builtin.criteria import wildcard
from xladdin.calculator.errors import NOT_AVAILABLE, WRONG_TYPE, FormulaError, refusal
from xladdin.calculator.formula.operators import compare, to_text
from xladdin.calculator.formula.ranges import Line, Range, exact_key
from xladdin.calculator.formula.scope import Function, Value
from xladdin.cells.values import Cell, CellError


def _line(line: Value) -> Line:
    return line.cells.line(line.area) if isinstance(line, Range) else Line([c for row in grid_of(line) for c in row])


def _exact(wanted: Cell, line: Value, wildcards: bool) -> list[int]:
    if wildcards and isinstance(wanted, str) and any(mark in wanted for mark in "*?~"):
        matches = wildcard(wanted).fullmatch
        return [place for place, cell in enumerate(_line(line).cells) if isinstance(cell, str) and matches(cell)]
    return _line(line).places_of(wanted)


def _bisect(wanted: Cell, line: Value, order: int) -> list[int]:
    """Binary search for the last value not past `wanted`, stepping over values of other types."""
    cells = _line(line).cells
    low, high, found = 0, len(cells) - 1, []
    while low <= high:
        middle = (low + high) // 2
        probe = next((place for place in range(middle, high + 1) if type(cells[place]) is type(wanted)), None)
        if probe is None or (side := order * compare(cells[probe], wanted)) > 0:
            high = middle - 1
        elif side < 0:
            low, found = probe + 1, [probe]
        else:
            while probe < high and exact_key(cells[probe + 1]) == exact_key(wanted):
                probe += 1
            return [probe]
    return found


def _find(wanted: Cell, line: Value, order: float) -> int:
    if isinstance(wanted, CellError):
        raise FormulaError(wanted)
    if min(shape_of(line)) > 1 or wanted is None:
        raise FormulaError(NOT_AVAILABLE)
    places = _bisect(wanted, line, 1 if order > 0 else -1) if order else _exact(wanted, line, wildcards=True)
    if not places:
        raise FormulaError(_not_found(wanted))
    return places[0]


def _not_found(wanted: Cell) -> CellError:
    return CellError("#N/A", f'the lookup does not find "{to_text(wanted)[:40]}"')


def _table_lookup(vertical: bool, wanted: Cell, table: Value, index: float, approximate: bool = True) -> Value:
    height, width = shape_of(table)
    place = _find(wanted, part_of(table, 0, 0, *((height, 1) if vertical else (1, width))), approximate)
    if not 1 <= int(index) <= (width if vertical else height):
        return WRONG_TYPE if index < 1 else CellError("#REF!", "the lookup's index points outside its table")
    row, column = (place, int(index) - 1) if vertical else (int(index) - 1, place)
    return grid_of(part_of(table, row, column))[0][0]


def _lookup(wanted: Cell, keys: Value, results: Value = None) -> Value:
    height, width = shape_of(keys)
    if results is None:
        return _table_lookup(height >= width, wanted, keys, min(height, width))
    place = _find(wanted, part_of(keys, 0, 0, *((height, 1) if height >= width else (1, width))), 1)
    tall, wide = shape_of(results)
    if min(tall, wide) > 1 or (place >= tall * wide and not isinstance(results, Range)):
        return NOT_AVAILABLE
    return grid_of(part_of(results, *((0, place) if wide > 1 else (place, 0))))[0][0]


def _require_order(line: Value, order: int) -> None:
    """Only then does a binary search find what a linear one does."""
    cells = [cell for cell in _line(line).cells if cell is not None]
    if any(compare(later, earlier) != order for earlier, later in pairwise(cells)):
        raise refusal("#VALUE!", "a binary search needs sorted values without repeats; use search mode 1")


def _search(wanted: Cell, line: Value, match: float, direction: float) -> int | None:
    """XMATCH's search."""
    if isinstance(wanted, CellError):
        raise FormulaError(wanted)
    if match == 3:
        raise refusal("#VALUE!", "a lookup by regular expression is not computed; use wildcards")
    if min(shape_of(line)) > 1 or match not in (-1, 0, 1, 2) or direction not in (-2, -1, 0, 1, 2):
        raise FormulaError(WRONG_TYPE)
    if abs(direction) == 2:
        if match == 2:
            raise FormulaError(WRONG_TYPE)
        _require_order(line, int(direction / 2))
    places = _exact(wanted, line, wildcards=match == 2)
    if not places and wanted is None and len(_line(line).cells) < max(shape_of(line)):
        places = [len(_line(line).cells)]
    if not places and match in (-1, 1):
        usable = (cell for cell in _line(line).cells if cell is not None and not isinstance(cell, CellError))
        if beyond := [cell for cell in usable if compare(cell, wanted) in (0, match)]:
            places = _exact((min if match == 1 else max)(beyond, key=cmp_to_key(compare)), line, wildcards=False)
    return places[-1 if direction == -1 else 0] if places else None


def _xmatch(wanted: Cell, line: Value, match: float = 0, direction: float = 1) -> Value:
    place = _search(wanted, line, match, direction)
    return _not_found(wanted) if place is None else place + 1.0


def _xlookup(
    wanted: Cell, keys: Value, results: Value, fallback: Value = None, match: float = 0, direction: float = 1
) -> Value:
    (height, width), (tall, wide) = shape_of(keys), shape_of(results)
    vertical = width == 1 and height == tall
    if not vertical and (height > 1 or width != wide):
        return CellError("#VALUE!", "the ranges of XLOOKUP differ in size")
    place = _search(wanted, keys, match, direction)
    if place is None:
        return _not_found(wanted) if fallback is None else fallback
    return part_of(results, place, 0, 1, wide) if vertical else part_of(results, 0, place, tall, 1)


FUNCTIONS: dict[str, Function] = {
    "MATCH": eager("vd|n", lambda wanted, line, order=1: _find(wanted, line, order) + 1.0),
    "VLOOKUP": eager("vdn|l", partial(_table_lookup, True)),
    "HLOOKUP": eager("vdn|l", partial(_table_lookup, False)),
    "LOOKUP": eager("va|a", _lookup),
    "XMATCH": eager("va|nn", _xmatch),
    "XLOOKUP": eager("vaa|rnn", _xlookup),
}
