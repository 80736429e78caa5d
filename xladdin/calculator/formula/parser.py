"""From a formula as a file holds it, with no `=`, to its tree."""

import math
import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from xladdin.calculator.addresses import LAST_COLUMN, LAST_ROW, column_number, sheet_name
from xladdin.calculator.formula.syntax import (
    Application,
    Call,
    Chain,
    Constant,
    Name,
    Node,
    Omitted,
    Reference,
    TableReference,
    Union,
    Unsupported,
)
from xladdin.cells.values import Cell, CellError, Grid

_WORD = r"(?:[^\W\d]|\\)[\w.\\?]*"
_CELL = r"\$?[A-Za-z]{1,3}\$?\d{1,7}"
_END = r"(?![\w.(\[!?\\])"
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<symbol><=|>=|<>|[-+*/^&=<>%(),;:{{}}@~])
    | (?P<text>"(?:[^"]|"")*")
    | (?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?![\w.:!]))
    | (?:(?P<prefix>'(?:[^']|'')+'|\[[^\[\]]+\][\w.]*(?::[\w.]+)?|(?!{_CELL}:)[\w.]+:[\w.]+|[\w.]+|\#REF(?=![$\w]))!)?
      (?: (?P<area>{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?\d{{1,7}}:\$?\d{{1,7}}){_END}
        | (?P<function>{_WORD})\(
        | (?P<table>(?:{_WORD})?\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\])
        | (?P<name>{_WORD})
        | (?P<error>\#(?:N/A|DIV/0!|NAME\?|GETTING_DATA|[A-Z]+!)))
    | (?P<other>\S))""",
    re.VERBOSE | re.DOTALL,
)
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]+))?(\$?)(\d*)")
_NAME_PREFIXES = re.compile(r"^(?:_XL(?:FN|WS|UDF|L|PM|OP)\.)+", re.IGNORECASE)
_BINDING = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_BINDING |= {"%": 6, "~": 8, " ": 9, ":": 10, "#": 11}
_SIGN_BINDING = 7
_REFERENCE_TOKENS = ("area", "name", "table", "function")


@lru_cache(maxsize=20_000)
def parse(text: str) -> Node:
    """The formula's tree, which callers share and must not change; one that cannot be read becomes `Unsupported`."""
    try:
        return _Parser(text.removeprefix("=")).formula()
    except (ValueError, RecursionError):
        return Unsupported(CellError("#NAME?", f"the formula cannot be read: ={text[:80]}"))


def words(text: str) -> Iterator[Node | str]:
    """A formula piece by piece: a symbol as text, a function as a bare `Call`, and all else as its node."""
    for token in _TOKEN.finditer(text.removeprefix("=").strip()):
        if token["function"]:
            yield Call(_function_name(token["function"]), [])
        else:
            yield token["symbol"] or token["other"] or _value(token)


def with_references(text: str, rewrite: Callable[[Reference, str, str], str]) -> str:
    """The formula with each reference replaced by what `rewrite` makes of it, of its `Sheet!` and of its address."""

    def replaced(token: re.Match[str]) -> str:
        node = _value(token) if token["area"] else None
        if not isinstance(node, Reference):
            return token[0]
        before = token[0][: token.start("area") - token.start()]
        return before.removesuffix(before.lstrip()) + rewrite(node, before.lstrip(), token["area"])

    return _TOKEN.sub(replaced, text)


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = list(_TOKEN.finditer(text.strip()))
        self._symbols = [token["symbol"] or token["other"] or "" for token in self._tokens] + ["end"]
        self._index = 0
        self._bracketed: Node | None = None

    def formula(self) -> Node:
        node = self._expression(0)
        if isinstance(node, Chain) and node is not self._bracketed:
            node.outermost = True
        self._expect("end")
        return node

    def _take(self, symbol: str) -> bool:
        found = self._symbols[self._index] == symbol
        self._index += found
        return found

    def _expect(self, symbol: str) -> None:
        if not self._take(symbol):
            raise ValueError(f"{symbol} expected")

    def _next_operator(self) -> str:
        """The coming symbol. A space before a reference is the intersection operator."""
        symbol = self._symbols[self._index]
        if symbol in ("", "("):
            token = self._tokens[self._index]
            if token[0][0].isspace() and (symbol or token.lastgroup in _REFERENCE_TOKENS):
                return " "
        return symbol

    def _expression(self, floor: int) -> Node:
        first = self._operand()
        steps: list[tuple[str, Node]] = []
        while (binding := _BINDING.get(operator := self._next_operator(), 0)) > floor:
            self._index += operator != " "
            if operator == "#":
                first = Call("ANCHORARRAY", [first])
            elif operator == "~":  # LibreOffice saves a union so
                first, steps = Union([Chain(first, steps), self._expression(binding)]), []
            elif operator == "%":
                steps.append(("/", Constant(100.0)))
            else:
                steps.append((operator, self._expression(binding)))
        return Chain(first, steps) if steps else first

    def _operand(self) -> Node:
        symbol = self._symbols[self._index]
        self._index += 1
        if not symbol:
            return self._word(self._tokens[self._index - 1])
        if symbol == "(":
            parts = self._arguments()
            if not parts:
                raise ValueError("empty brackets")
            self._bracketed = parts[0] if len(parts) == 1 else Union(parts)
            return self._bracketed
        if symbol == "{":
            return Constant(self._array())
        if symbol == "-":
            return Chain(self._expression(_SIGN_BINDING), [("*", Constant(-1.0))])
        if symbol == "+":
            return Chain(self._expression(_SIGN_BINDING), [("identity", Constant(None))])
        if symbol == "@":
            return Call("SINGLE", [self._expression(_SIGN_BINDING)])
        raise ValueError(f"unexpected {symbol}")

    def _arguments(self) -> list[Node]:
        arguments: list[Node] = []
        if self._take(")"):
            return arguments
        while True:
            arguments.append(Omitted() if self._symbols[self._index] in (",", ")") else self._expression(0))
            if not self._take(","):
                self._expect(")")
                return arguments

    def _array(self) -> Grid:
        grid: Grid = [[self._array_item()]]
        while not self._take("}"):
            if self._take(";"):
                grid.append([])
            else:
                self._expect(",")
            grid[-1].append(self._array_item())
        if len({len(row) for row in grid}) > 1:
            raise ValueError("rows of different lengths")
        return grid

    def _array_item(self) -> Cell:
        negative = self._take("-")
        self._take("+")
        item = self._operand()
        if not isinstance(item, Constant) or isinstance(item.value, list):
            raise ValueError("not a constant")
        return -item.value if negative and isinstance(item.value, float) else item.value

    def _word(self, token: re.Match[str]) -> Node:
        if not token["function"]:
            return _value(token)
        # What stands before a function's name only says where the add-in was.
        node: Node = Call(_function_name(token["function"]), self._arguments())
        while self._next_operator() == "(" and self._take("("):
            node = Application(node, self._arguments())
        return node


def _function_name(written: str) -> str:
    return _NAME_PREFIXES.sub("", written).upper()


def _value(token: re.Match[str]) -> Node:
    kind = token.lastgroup or ""
    text = token[kind]
    if kind == "number":
        return Constant(float(text) if math.isfinite(float(text)) else CellError("#NUM!"))
    if kind == "text":
        return Constant(text[1:-1].replace('""', '"'))
    if kind == "error" or token["prefix"] == "#REF":
        return Constant(CellError(text if kind == "error" else "#REF!"))
    return _located(token["prefix"], kind, text)


def _located(prefix: str | None, kind: str, text: str) -> Node:
    sheet = prefix
    if prefix:
        sheet = sheet_name(prefix).removeprefix("[0]") or None
        if sheet and (re.search(r"[\[\\/]", sheet) or (kind != "area" and re.search(r"(?i)\.xl\w\w?$", sheet))):
            return Unsupported(CellError("#REF!", f"refers to another workbook ({prefix}!{text}), which is not read"))
    if kind == "table":
        table, _, selector = text.partition("[")
        return TableReference(table, selector[:-1])
    if kind == "area" and (reference := _reference(sheet, text)):
        return reference
    if text.upper() in ("TRUE", "FALSE"):
        return Constant(text.upper() == "TRUE")
    return Name(sheet, _NAME_PREFIXES.sub("", text))


def _reference(sheet: str | None, text: str) -> Reference | None:
    """`None` for a name that only looks like an address, such as `ZZZ1`."""
    first, _, last = text.partition(":")
    top, left, top_moves, left_moves = start = _corner(first)
    bottom, right, bottom_moves, right_moves = _corner(last) if last else start
    if max(top, bottom) > LAST_ROW or max(left, right) > LAST_COLUMN or 0 in (top, bottom):
        return None
    edges = (abs(top), abs(left), bottom if bottom > 0 else LAST_ROW, right if right > 0 else LAST_COLUMN)
    return Reference(sheet, edges, (top_moves, left_moves, bottom_moves, right_moves))


def _corner(text: str) -> tuple[int, int, bool, bool]:
    """Row, column and whether each moves; -1 for the part that a whole row or column lacks."""
    match = _CORNER.fullmatch(text)
    if match is None:
        raise ValueError(f"{text} is not an address")
    fixed_column, letters, fixed_row, digits = match.groups()
    row, column = int(digits) if digits else -1, column_number(letters) if letters else -1
    return row, column, row > 0 and not fixed_row, column > 0 and not fixed_column
