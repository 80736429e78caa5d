"""One sheet of the design as data: a calculation with tables, requirements and utilisations, in its printed order."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from engine.checks.steps import Assumed, Calculation, Condition, Step
from engine.checks.tables import Filled, Table, TableColumn, at_row, count, item, row_with
from engine.checks.terms import Operand, Term, all_of, maximum, rounded, side_by_side, where
from engine.codes.clauses import Provision
from engine.text import Choice, Text, labels

L = labels("design")
LIMIT = 100
"""A utilisation passes up to this, in percent."""
WELL_UNDER = 0.9
"""An own value under this share of the computed one, or over its inverse, has to be accepted."""
THESIS = "Gotovac §5.3.2"

Result: TypeAlias = tuple[str, str | Text, str, int | None]
"""The key, the symbol or head, the unit, and the digits, which are `None` for text."""


@dataclass(frozen=True, eq=False)
class Requirement:
    """Unless it `holds`, the method does not apply: `words` say why, and there is no verdict."""

    words: Text
    holds: Term


@dataclass(frozen=True, eq=False)
class Remark:
    """A warning that is on the safe side."""

    words: Text
    matters: Term


@dataclass(frozen=True, eq=False)
class Outcome:
    """A line of the summary: the highest `utilisation`, the `place` or check that reaches it, and its verdict."""

    place: Step
    utilisation: Step
    condition: Condition


Entry: TypeAlias = Step | Filled | Table | Assumed | Requirement | Remark | Condition


def _head(head: str | Text) -> tuple[str, Text]:
    return ("", head) if isinstance(head, Text) else (head, Text.plain(""))


def column(key: str, head: str | Text, unit: str, rule: str | type[Choice], digits: int | None = None) -> TableColumn:
    """A column of inputs."""
    symbol, label = _head(head)
    return TableColumn(symbol, key, label, unit, digits=digits, rule=rule)


def repeated(formula: Operand, like: Term) -> Term:
    """One formula in as many cases as another has."""
    return side_by_side(*[formula] * like.width)


class DesignSheet(Calculation):
    """Its `entries` stand in the order of the page, each with its key.

    A member's inputs get the sheet's key as a `prefix`, as does any label of its own, so that members share their code.
    The open points of the sheets that it `draws_on` are its own too.
    """

    def __init__(self, key: str, draws_on: Sequence["DesignSheet"] = (), member: bool = False) -> None:
        super().__init__("design", f"{key}_title")
        self.key, self.draws_on, self.prefix = key, tuple(draws_on), f"{key}_" if member else ""
        self.entries: list[tuple[str, Entry]] = []
        self.tables: dict[str, Table] = {}
        self.outcomes: list[Outcome] = []
        self._utilisations: list[tuple[Step, Term]] = []

    def words(self, key: str) -> Text:
        return L.get(self.prefix + key) or super().words(key)

    @property
    def inputs(self) -> dict[str, Step]:
        return {key: step for key, step in self.steps.items() if step.rule is not None}

    @property
    def input_tables(self) -> list[Table]:
        return [table for table in self.tables.values() if table.inputs]

    def defaults(self, key: str) -> dict[str, Any]:
        """The default of each cell of an input, by its key in a `Design`."""
        name, default = self.prefix + key, self.steps[key].default
        cases = default if isinstance(default, list) else [default]
        return {f"{name}_{n}": one for n, one in enumerate(cases, 1)} if len(cases) > 1 else {name: cases[0]}

    def add(self, step: Step) -> Step:
        self.entries.append((step.key, step))
        return super().add(step)

    def by(self, key: str, symbol: str, unit: str, rule: Provision, *operands: Operand, digits: int | None = 2) -> Step:
        """A step that is a rule of a standard."""
        return self.step(key, symbol, unit, rule(*operands), rule.clause, digits)

    def listed(self, call: Term, *rows: tuple[str, str, str, int], clause: str = "") -> list[Step]:
        """Steps that one call fills. Each row is its key, symbol, unit and digits."""
        whole = Step(formula=call)
        steps = [
            Step(symbol, key, self.words(key), unit, item(whole, position), clause, digits)
            for position, (key, symbol, unit, digits) in enumerate(rows)
        ]
        for step in steps:
            super().add(step)
        self.entries.append((steps[-1].key, Filled(call, tuple(steps))))
        return steps

    def table(self, key: str, *inputs: TableColumn, optional: bool = False) -> Table:
        self.tables[key] = Table(key, inputs, optional)
        self.entries.append((key, self.tables[key]))
        return self.tables[key]

    def fill(self, table: Table, call: Term, *results: Result) -> Table:
        """Add the columns that one call fills."""
        whole, steps = Step(formula=call), []
        for position, (key, head, unit, digits) in enumerate(results):
            symbol, label = _head(head)
            steps.append(TableColumn(symbol, key, label, unit, item(whole, position), digits=digits))
        table.filled.append(Filled(call, tuple(steps)))
        return table

    def assumption(self, key: str, matters: Term) -> Assumed:
        self.entries.append((key, assumed := super().assumption(key, matters)))
        return assumed

    def require(self, key: str, holds: Term) -> None:
        """In every case."""
        self.entries.append((key, Requirement(self.words(key), all_of(holds) if holds.width > 1 else holds)))

    def remark(self, key: str, matters: Term) -> None:
        self.entries.append((key, Remark(self.words(key), matters)))

    def used(self, key: str, ratio: Term, clause: str = "", detailing: bool = False) -> Step:
        """One of a member's checks, from its effect over its limit. A `detailing` rule governs only if it is broken."""
        step = self.step(key, f"u_{{{len(self._utilisations) + 1}}}", "%", LIMIT * ratio, clause, 0)
        most = maximum(*step.cases) if step.width > 1 else step
        self._utilisations.append((step, where(rounded(most, 9) > LIMIT, most, 0) if detailing else most))
        return step

    def used_by(self, key: str, rule: Provision, *operands: Operand, detailing: bool = False) -> Step:
        return self.used(key, rule(*operands), rule.clause, detailing)

    def conclude(self) -> None:
        """A member's highest utilisation, the check that reaches it, and the verdict."""
        highest = self.step("highest", "u", "%", maximum(*(most for _, most in self._utilisations)), digits=0)
        governing: Operand = ""
        for step, most in reversed(self._utilisations):
            governing = where(most.equals(highest), step.label, governing)
        self._decide(f"{self.key}_title", self.step("governing", "", "", governing, digits=None), highest, "")

    def conclude_table(self, key: str, table: Table, used: str, symbol: str, clause: str) -> None:
        """The highest utilisation in a table's column, whose it is, and the verdict."""
        values = table[used]
        highest = self.add(Step(symbol, key, L["highest"], "%", maximum(values), digits=0))
        name = where(count(values).equals(0), "", at_row(table["name"], row_with(highest, values)))
        place = self.add(Step("", f"{key}_place", L["reached_in"], "", name, digits=None))
        self._decide(key, place, highest, clause)

    def _decide(self, key: str, place: Step, highest: Step, clause: str) -> None:
        condition = self.condition(key, rounded(highest, 9) <= LIMIT, clause)
        self.entries.append((f"{key}_verdict", condition))
        self.outcomes.append(Outcome(place, highest, condition))
