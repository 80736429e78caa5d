"""What the engineer enters, and how it is read for a sheet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from engine.checks.steps import Step
from engine.checks.tables import Table, numbers
from engine.checks.working import read_input
from engine.design.sheet import DesignSheet
from engine.guards import InputError, require
from engine.rules import parse_rule
from engine.text import Choice, Text

Value: TypeAlias = float | str | Text | Choice | None


@dataclass(frozen=True)
class Design:
    """The inputs by their keys. An absent value takes its default; of cells side by side, the keys end in _1, _2, ….

    A table is a list of rows. `room`, the rows by table, and `title_block` serve the workbook only.
    """

    values: Mapping[str, Value] = field(default_factory=dict)
    tables: Mapping[str, Sequence[Mapping[str, Value]]] = field(default_factory=dict)
    room: Mapping[str, int] = field(default_factory=dict)
    title_block: Sequence[Value] = ()

    def __post_init__(self) -> None:
        """Rows that come from a generator can be read only once."""
        object.__setattr__(self, "tables", {key: list(rows) for key, rows in self.tables.items()})

    def typed(self, sheet: DesignSheet, key: str) -> dict[str, Value]:
        """The cells of one input, by their own keys."""
        return {name: self.values.get(name, default) for name, default in sheet.defaults(key).items()}

    def rows(self, sheet: DesignSheet, table: Table) -> Sequence[Mapping[str, Value]]:
        return self.tables.get(sheet.prefix + table.key, ())


def is_required(step: Step) -> bool:
    return not isinstance(step.rule, str) or not parse_rule(step.rule).optional


def _holds_numbers(step: Step) -> bool:
    return isinstance(step.rule, str) and not parse_rule(step.rule).text


def refuse_unknown(design: Design, sheets: Sequence[DesignSheet]) -> None:
    """Nothing that is typed may go uncounted."""
    values = [name for sheet in sheets for key in sheet.inputs for name in sheet.defaults(key)]
    tables = {sheet.prefix + table.key: table for sheet in sheets for table in sheet.input_tables}
    for typed, known in ((design.values, values), (design.tables, list(tables))):
        for key in typed:
            require(key in known, "unknown_input", key=key, keys=", ".join(known))
    for name, rows in design.tables.items():
        columns = [column.key for column in tables[name].inputs]
        for key in {key for row in rows for key in row}:
            require(key in columns, "unknown_input", key=f"{name}.{key}", keys=", ".join(columns))


def is_unfilled(design: Design, sheet: DesignSheet) -> bool:
    """Whether the sheet needs inputs that have no default, and has none of them."""
    entered = [bool(design.rows(sheet, table)) for table in sheet.input_tables if not table.optional]
    for key, step in sheet.inputs.items():
        needed = (name for name, default in sheet.defaults(key).items() if default is None and is_required(step))
        entered += [design.values.get(name) is not None for name in needed]
    return bool(entered) and not any(entered)


class SheetInputs:
    """`given` has the value of each input of a sheet, and `unusual` the keys of those outside their usual range."""

    def __init__(self, design: Design, sheet: DesignSheet) -> None:
        self.given: dict[Step, Any] = {}
        self.unusual: list[str] = []
        for key, step in sheet.inputs.items():
            cases = [self._read(name, step, value) for name, value in design.typed(sheet, key).items()]
            self.given[step] = cases if step.width > 1 else cases[0]
        for table in sheet.input_tables:
            rows = [row for row in design.rows(sheet, table) if any(cell is not None for cell in row.values())]
            for column in table.inputs:
                cells = list(self._cells(f"{sheet.prefix}{table.key}.{column.key}", column, rows))
                self.given[column] = numbers(cells) if _holds_numbers(column) else cells

    def _cells(self, name: str, column: Step, rows: Sequence[Mapping[str, Value]]) -> Iterator[Any]:
        for number, row in enumerate(rows):
            try:
                yield self._read(name, column, row.get(column.key))
            except InputError as error:
                raise InputError.about(Text("in_row", name=name, row=number + 1), error.text) from None

    def _read(self, name: str, step: Step, typed: Value) -> Any:
        value = read_input(step, typed.en if isinstance(typed, Text) else typed)
        if not isinstance(step.rule, str):
            return value
        if not _holds_numbers(step):
            return "" if value is None else str(value)
        if value is not None and parse_rule(step.rule).doubt(value) and name not in self.unusual:
            self.unusual.append(name)
        return value
