"""The value of a part of a formula, once the whole workbook is computed."""

from collections.abc import Mapping

from xladdin.calculator.addresses import Position
from xladdin.calculator.book import Book, Sheet
from xladdin.calculator.formula.ranges import Cells
from xladdin.calculator.formula.scope import Function, Mode, Scope, Workspace
from xladdin.calculator.formula.syntax import Node
from xladdin.cells.values import Cell, Grid


class ComputedFormula:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self.tree = scope.workspace.tree(scope.formula.text)

    def value(self, part: Node) -> Cell | Grid:
        return self._scope.operand(part, Mode.ARRAY)


class ComputedFormulas:
    def __init__(
        self, book: Book, functions: Mapping[str, Function], results: Mapping[Sheet, Mapping[Position, Cell]]
    ) -> None:
        self._workspace = Workspace(book, functions, {sheet: Cells(sheet) for sheet in results})
        for sheet, values in results.items():
            self._workspace.cells[sheet].slots.update(values)

    def at(self, sheet_name: str, position: Position) -> ComputedFormula | None:
        """The formula of a cell, unless it has none or belongs to an array."""
        sheet = self._workspace.book.sheets[sheet_name.lower()]
        formula = sheet.formulas.get(position)
        if formula is None or formula.kind != "plain":
            return None
        return ComputedFormula(Scope(self._workspace, formula, sheet, formula.shift, {}))
