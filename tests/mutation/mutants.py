"""The small faults that are put into a module, and how one is put into the module as it runs."""

import ast
import copy
import inspect
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

_PAIRS = [(ast.Add, ast.Sub), (ast.Mult, ast.Div), (ast.BitAnd, ast.BitOr), (ast.And, ast.Or)]
_PAIRS += [(ast.Eq, ast.NotEq), (ast.Is, ast.IsNot), (ast.In, ast.NotIn), (ast.Lt, ast.LtE), (ast.Gt, ast.GtE)]
_SWAPS = dict(_PAIRS) | {b: a for a, b in _PAIRS} | {ast.Pow: ast.Mult, ast.FloorDiv: ast.Mult}
_OPPOSITES = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}
_CALLS = {"min": "max", "max": "min", "argmin": "argmax", "argmax": "argmin", "any": "all", "all": "any"}
_ENVELOPES = ("min", "max", "minimum", "maximum", "fmin", "fmax")
_UNTOUCHED = ("annotation", "returns", "decorator_list")


def _with(node: ast.AST, **fields: object) -> ast.AST:
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _numbers(value: object) -> list[object]:
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int):
        return [value + step * max(value // 20, 1) for step in (1, -1)]
    if isinstance(value, float):
        return [float(f"{value * (1 + step) if value else step:.6g}") for step in (0.05, -0.05)]
    return []


def _calls(node: ast.Call) -> Iterator[ast.AST]:
    field = "attr" if isinstance(node.func, ast.Attribute) else "id"
    name = getattr(node.func, field, "")
    if name == "require":
        yield ast.Constant(None)
    elif name == "abs" or (name in _ENVELOPES and len(node.args) == 2):
        yield from node.args
    elif name in _CALLS:
        yield _with(node, func=_with(node.func, **{field: _CALLS[name]}))


def _faults(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Constant():
            yield from map(ast.Constant, _numbers(node.value))
        case ast.BinOp() | ast.BoolOp() | ast.AugAssign() if type(node.op) in _SWAPS:
            yield _with(node, op=_SWAPS[type(node.op)]())
        case ast.UnaryOp():
            yield node.operand
        case ast.IfExp():
            yield from (node.body, node.orelse)
        case ast.Compare():
            for n, op in enumerate(node.ops):
                for new in filter(None, (_SWAPS.get(type(op)), _OPPOSITES.get(type(op)))):
                    yield _with(node, ops=[*node.ops[:n], new(), *node.ops[n + 1 :]])
        case ast.Call():
            yield from _calls(node)


def _variants(node: ast.AST) -> Iterator[tuple[ast.AST, ast.AST, ast.AST]]:
    """Each fault under `node`: the part that it replaces, the new part, and all of `node` with the fault in it."""
    for fault in _faults(node):
        yield node, fault, fault
    for field, value in ast.iter_fields(node):
        children = value if isinstance(value, list) else [value]
        for n, child in enumerate(children):
            if isinstance(child, ast.AST) and field not in _UNTOUCHED and not isinstance(child, ast.JoinedStr):
                for old, new, whole in _variants(child):
                    own = [*children[:n], whole, *children[n + 1 :]] if children is value else whole
                    yield old, new, _with(node, **{field: own})


def _short(node: ast.AST) -> str:
    text = ast.unparse(node)
    return text if len(text) <= 90 else text[:89] + "…"


def _set_default(holder: type, name: str, value: object) -> None:
    """Of a class variable or a dataclass's field, also in the subclasses that inherit it."""
    setattr(holder, name, value)
    heirs = [holder]
    for heir in heirs:
        heirs += [sub for sub in heir.__subclasses__() if name not in vars(sub)]
        if init := vars(heir).get("__init__"):
            fields = [f for f in inspect.signature(init).parameters.values() if f.default is not f.empty]
            defaults = [(f, value if f.name == name else f.default) for f in fields]
            init.__defaults__ = tuple(default for f, default in defaults if f.kind is not f.KEYWORD_ONLY)
            init.__kwdefaults__ = {f.name: default for f, default in defaults if f.kind is f.KEYWORD_ONLY}


@dataclass(frozen=True)
class Mutant:
    """One `statement` of a module, or of its class `owner`, with a fault in it."""

    module: ModuleType
    owner: str
    statement: ast.stmt
    old: ast.AST
    new: ast.AST

    @property
    def function(self) -> str | None:
        """The qualified name of the function that has the fault; `None` for a table, a constant or a default."""
        return f"{self.owner}.{self.statement.name}".lstrip(".") if hasattr(self.statement, "name") else None

    @property
    def names(self) -> list[str]:
        """By which other code reads the table, constant or default that has the fault."""
        stored = (n for n in ast.walk(self.statement) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))
        return [] if self.function else [self.owner, *(name.id for name in stored)]

    def __str__(self) -> str:
        place = f"{self.module.__name__.replace('.', '/')}.py:{self.old.lineno}:{self.old.col_offset + 1}"
        return f"{place}  {_short(self.old)}  →  {_short(self.new)}"

    def _run(self, statement: ast.stmt) -> dict[str, object]:
        made: dict[str, object] = {}
        code = compile(ast.fix_missing_locations(ast.Module([statement], [])), self.module.__file__, "exec")
        exec(code, vars(self.module), made)
        return made

    def apply(self) -> None:
        """There is no way back: call it in a process that is thrown away."""
        holder = getattr(self.module, self.owner) if self.owner else self.module
        if self.function:
            (new,) = self._run(_with(self.statement, decorator_list=[], returns=None)).values()
            live = vars(holder)[self.statement.name]
            for wrapper in ("fget", "func", "__func__"):
                live = getattr(live, wrapper, live)
            live = inspect.unwrap(live)
            live.__code__, live.__defaults__, live.__kwdefaults__ = new.__code__, new.__defaults__, new.__kwdefaults__
        elif self.owner:
            _set_default(holder, self.statement.target.id, eval(ast.unparse(self.statement.value), vars(self.module)))
        else:
            for name, value in self._run(self.statement).items():
                before = vars(holder)[name]
                for module in list(sys.modules.values()):
                    if getattr(module, "__dict__", {}).get(name) is before:
                        setattr(module, name, value)


def _statements(tree: ast.Module) -> Iterator[tuple[str, ast.stmt]]:
    for statement in tree.body:
        if isinstance(statement, ast.ClassDef):
            own = (s for s in statement.body if isinstance(s, ast.FunctionDef | ast.AnnAssign))
            yield from ((statement.name, s) for s in own)
        elif isinstance(statement, ast.FunctionDef | ast.Assign | ast.AnnAssign):
            yield "", statement


def mutants(module: ModuleType, constants: bool = True) -> Iterator[Mutant]:
    """Without `constants`, only the functions and classes are changed."""
    for owner, statement in _statements(ast.parse(Path(module.__file__).read_text(encoding="utf-8"))):
        if constants or owner or isinstance(statement, ast.FunctionDef):
            for old, new, whole in _variants(statement):
                yield Mutant(module, owner, whole, old, new)
