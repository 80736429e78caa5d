"""What each formula refers to as it is written, whichever branch is taken. Excel orders its calculation by this."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

from xladdin.calculator.addresses import Area
from xladdin.calculator.formula import syntax
from xladdin.calculator.formula.parser import parse

VOLATILE = {"INDIRECT", "OFFSET", "NOW", "TODAY", "RAND", "RANDBETWEEN", "CELL", "INFO"}


def children(node):
    if isinstance(node, syntax.Chain):
        return [node.first, *(operand for _, operand in node.steps)]
    return getattr(node, "arguments", None) or getattr(node, "parts", [])


def walk(node):
    found = [node]
    for each in found:
        found += children(each)
    return found


class Precedents:
    """A graph of formulas and the ranges between them. An array formula is one node, as it is in Excel."""

    def __init__(self, book):
        self.book = book
        self.trees = {f: parse(f.text) for sheet in book.sheets.values() for f in sheet.formulas.values()}
        self.nodes = {formula: walk(tree) for formula, tree in self.trees.items()}
        owners = defaultdict(dict)
        for formula in self.trees:
            owners[formula.sheet].update(dict.fromkeys(formula.area.positions(), formula))
        self.graph = {formula: set(self._ranges(nodes, formula.sheet)) for formula, nodes in self.nodes.items()}
        for sheet, area in set().union(*self.graph.values()):
            cells = owners[sheet]
            inside = area.positions() if area.size < len(cells) else (at for at in cells if area.holds(*at))
            self.graph[sheet, area] = {cells[at] for at in inside if at in cells}

    def _ranges(self, nodes, sheet):
        for node in nodes:
            if isinstance(node, syntax.Reference):
                yield self.book.sheets[node.sheet.lower()] if node.sheet else sheet, Area(*node.edges)
            elif isinstance(node, syntax.Name):
                names, name = self.book.names, node.name.lower()
                yield from self._ranges(walk(parse(names.get((sheet, name)) or names[None, name])), sheet)

    def calls(self, formula):
        return {node.name for node in self.nodes[formula] if isinstance(node, syntax.Call)}

    def cycle(self):
        """The cells of one cycle, or none."""
        try:
            TopologicalSorter(self.graph).prepare()
        except CycleError as error:
            return [str(node) for node in error.args[1] if node in self.trees]
        return []

    def volatile(self):
        """The formulas that Excel computes again after every edit, anywhere."""
        found = {formula for formula in self.trees if self.calls(formula) & VOLATILE}
        for node in TopologicalSorter(self.graph).static_order():
            if not found.isdisjoint(self.graph[node]):
                found.add(node)
        return found & self.trees.keys()
