"""Evaluating the tree of one formula."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any, TypeAlias

from xladdin.calculator.addresses import LAST_COLUMN, LAST_ROW, Area, Position
from xladdin.calculator.book import Book, Formula, Sheet
from xladdin.calculator.errors import WRONG_TYPE, CannotComputeError, FormulaError, refusal
from xladdin.calculator.formula import syntax
from xladdin.calculator.formula.operators import LAST_OPERATORS, OPERATORS, elementwise
from xladdin.calculator.formula.parser import parse
from xladdin.calculator.formula.ranges import Cells, Range, Ranges
from xladdin.calculator.formula.syntax import Node
from xladdin.calculator.formula.tables import table_area
from xladdin.cells.values import Cell, CellError, Grid


class Mode(Enum):
    """What happens to a range where one value is expected."""

    SINGLE = auto()
    """A plain formula takes the cell in its own row or column."""
    ARRAY = auto()
    """An array formula takes every cell."""
    FORCED = auto()
    """So does a plain formula inside an argument that is always an array, like SUMPRODUCT's."""
    DISPUTED = auto()
    """Excel takes one cell and LibreOffice all of them, so we take neither side."""


@dataclass(frozen=True)
class Lambda:
    parameters: list[str]
    body: Node
    scope: "Scope"


Value: TypeAlias = Cell | Grid | Range | Ranges | Lambda
Function: TypeAlias = Callable[["Scope", Sequence[Node], Mode], Value]
"""Gets its arguments unevaluated, so that IF can skip one."""


@dataclass
class Workspace:
    """What all formulas of one calculation share."""

    book: Book
    functions: Mapping[str, Function]
    cells: dict[Sheet, Cells]
    trees: dict[str, Node] = field(default_factory=dict)
    answers: dict[tuple[object, ...], Value] = field(default_factory=dict)
    """Results of functions over long ranges, for a column of formulas that all ask for the same total."""

    def tree(self, text: str) -> Node:
        if text not in self.trees:
            self.trees[text] = parse(text)
        return self.trees[text]


@dataclass(slots=True)
class Scope:
    """Where an expression stands."""

    workspace: Workspace
    formula: Formula
    sheet: Sheet
    shift: Position
    variables: Mapping[str, Value]

    def evaluate(self, node: Node, mode: Mode) -> Value:
        """The node's value; a reference stays a reference."""
        if isinstance(node, syntax.Constant):
            return node.value
        try:
            return _RULES[type(node)](self, node, mode)
        except FormulaError as failure:
            return failure.error

    def operand(self, node: Node, mode: Mode) -> Cell | Grid:
        """The node's value where one value is expected."""
        return self.narrow(self.evaluate(node, mode), mode)

    def narrow(self, value: Value, mode: Mode) -> Cell | Grid:
        if isinstance(value, Range):
            top, left, bottom, right = value.area
            if top == bottom and left == right:
                return value.cells.value(top, left)
            if mode is Mode.DISPUTED:
                raise refusal("#VALUE!", "this formula works on whole ranges only as an array formula; enter it as one")
            if mode is Mode.SINGLE:
                return self._intersect(value)
        return contents(value)

    def apply(self, function: Value, arguments: Sequence[Value]) -> Value:
        if not isinstance(function, Lambda) or len(arguments) != len(function.parameters):
            return function if isinstance(function, CellError) else WRONG_TYPE
        variables = {**function.scope.variables, **dict(zip(function.parameters, arguments, strict=True))}
        return replace(function.scope, variables=variables).evaluate(function.body, Mode.ARRAY)

    def _intersect(self, target: Range) -> Cell:
        area, here = target.area, self.formula.area
        row, column = area.top if area.height == 1 else here.top, area.left if area.width == 1 else here.left
        if not area.holds(row, column):
            return CellError("#VALUE!", f"the range {area} stands where one value is expected")
        return target.cells.value(row, column)

    def _sheet_named(self, name: str) -> Sheet:
        sheet = self.workspace.book.sheets.get(name.lower())
        if sheet is None:
            raise FormulaError(CellError("#REF!", f"there is no sheet {name}"))
        return sheet

    def _reference(self, node: syntax.Reference, _: Mode) -> Value:
        top, left, bottom, right = node.edges
        if self.shift != (0, 0):
            top, left, bottom, right = (
                (edge - 1 + step * moves) % limit + 1
                for edge, moves, step, limit in zip(
                    node.edges, node.moves, self.shift * 2, (LAST_ROW, LAST_COLUMN) * 2, strict=True
                )
            )
        if top > bottom:
            top, bottom = bottom, top
        if left > right:
            left, right = right, left
        area, cells = Area(top, left, bottom, right), self.workspace.cells
        if node.sheet is None:
            return Range(cells[self.sheet], area)
        if ":" not in node.sheet:
            return Range(cells[self._sheet_named(node.sheet)], area)
        sheets = list(cells)
        ends = [sheets.index(self._sheet_named(name)) for name in node.sheet.split(":")]
        return Ranges([Range(cells[sheet], area) for sheet in sheets[min(ends) : max(ends) + 1]])

    def _name(self, node: syntax.Name, mode: Mode) -> Value:
        key, book = node.name.lower(), self.workspace.book
        if node.sheet is None and key in self.variables:
            return self.variables[key]
        sheet = self._sheet_named(node.sheet) if node.sheet else self.sheet
        text = book.names.get((sheet, key), book.names.get((None, key)))
        if text is None:
            if key in book.tables:
                return self._table(syntax.TableReference(key, ""), mode)
            raise refusal("#NAME?", f"unknown name {node.name}")
        # A name is an array formula, and its relative references are written as if for A1.
        shift = (self.formula.area.top - 1, self.formula.area.left - 1)
        return Scope(self.workspace, self.formula, sheet, shift, {}).evaluate(self.workspace.tree(text), Mode.ARRAY)

    def _table(self, node: syntax.TableReference, _: Mode) -> Value:
        tables, (row, column) = self.workspace.book.tables, self.formula.area[:2]
        around = (table for table in tables.values() if table.sheet is self.sheet and table.area.holds(row, column))
        table = tables.get(node.table.lower()) if node.table else next(around, None)
        if table is None:
            raise refusal("#NAME?", f"unknown table in {node.table}[{node.selector}]")
        return Range(self.workspace.cells[table.sheet], table_area(table, node.selector, row))

    def _call(self, node: syntax.Call, mode: Mode) -> Value:
        if function := self.workspace.functions.get(node.name):
            return function(self, node.arguments, mode)
        key, names = node.name.lower(), self.workspace.book.names
        if key in self.variables or (self.sheet, key) in names or (None, key) in names:
            named = self.evaluate(syntax.Name(None, key), mode)
            if isinstance(named, Lambda):
                return self.apply(named, [self.evaluate(argument, Mode.ARRAY) for argument in node.arguments])
        raise refusal("#NAME?", f"unknown function {node.name}")

    def _application(self, node: syntax.Application, mode: Mode) -> Value:
        return self.apply(self.evaluate(node.function, mode), [self.evaluate(a, Mode.ARRAY) for a in node.arguments])

    def _chain(self, node: syntax.Chain, mode: Mode) -> Value:
        value = self.evaluate(node.first, mode)
        for step in node.steps:
            symbol, right = step
            if symbol in (":", " "):
                value = _combine(symbol, value, self.evaluate(right, mode))
            else:
                operators = LAST_OPERATORS if node.outermost and step is node.steps[-1] else OPERATORS
                value = elementwise(operators[symbol], (self.narrow(value, mode), self.operand(right, mode)))
        return value

    def _union(self, node: syntax.Union, mode: Mode) -> Value:
        values = [self.evaluate(part, mode) for part in node.parts]
        return Ranges([part for v in values for part in (v.parts if isinstance(v, Ranges) else [as_range(v)])])

    def _unsupported(self, node: syntax.Unsupported, _: Mode) -> Value:
        raise CannotComputeError(node.error)


_RULES: dict[type, Callable[[Scope, Any, Mode], Value]] = {
    syntax.Omitted: lambda *_: None,
    syntax.Reference: Scope._reference,
    syntax.Name: Scope._name,
    syntax.TableReference: Scope._table,
    syntax.Call: Scope._call,
    syntax.Application: Scope._application,
    syntax.Chain: Scope._chain,
    syntax.Union: Scope._union,
    syntax.Unsupported: Scope._unsupported,
}


def contents(value: Value) -> Cell | Grid:
    """The values behind a reference; one cell gives a single value."""
    if isinstance(value, Range):
        top, left, bottom, right = value.area
        return value.cells.value(top, left) if top == bottom and left == right else value.grid()
    return WRONG_TYPE if isinstance(value, (Ranges, Lambda)) else value


def first(value: Cell | Grid) -> Cell:
    return value[0][0] if isinstance(value, list) else value


def as_range(value: Value) -> Range:
    if isinstance(value, list):
        raise refusal("#VALUE!", "an array stands where a range is expected")
    if not isinstance(value, Range):
        raise FormulaError(value if isinstance(value, CellError) else CellError("#VALUE!", "a range is expected"))
    return value


def _combine(symbol: str, left: Value, right: Value) -> Value:
    """The smallest range around both for `:`, and their intersection for a space."""
    try:
        one, other = as_range(left), as_range(right)
    except FormulaError as failure:
        return failure.error
    if one.cells is not other.cells:
        return WRONG_TYPE
    if symbol == ":":
        return Range(one.cells, Area(*map(min, one.area[:2], other.area[:2]), *map(max, one.area[2:], other.area[2:])))
    common = one.area.overlap(other.area)
    return Range(one.cells, common) if common else CellError("#NULL!")
