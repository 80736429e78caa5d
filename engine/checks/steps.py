"""A check as data: its inputs, its steps, what it assumes, and the conditions that give its verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from engine.checks.terms import Operand, Term, term
from engine.text import Choice, Text


@dataclass(frozen=True, eq=False)
class Step(Term):
    """A row of a calculation, which later formulas use by its symbol. In a symbol, `a_0` and `a_{gR}` are subscripts.

    A step without a `formula` is given: it is an input if it has a `rule`, and otherwise comes from another
    calculation. `default` is a list for cases side by side. `digits` are the decimals shown, or `None` for text.
    """

    symbol: str = ""
    key: str = ""
    label: Text = field(default_factory=lambda: Text.plain(""))
    unit: str = ""
    formula: Term | None = None
    clause: str = ""
    digits: int | None = 2
    rule: str | type[Choice] | None = None
    default: Any = None

    @cached_property
    def width(self) -> int:
        if self.formula is not None:
            return self.formula.width
        return len(self.default) if isinstance(self.default, list) else 1


@dataclass(frozen=True, eq=False)
class Condition:
    """The check passes where `holds` does. It has no verdict while `undecided` holds."""

    label: Text
    holds: Term
    clause: str = ""
    undecided: Term | None = None


@dataclass(frozen=True, eq=False)
class Assumed:
    """While `matters` holds, a pass is incomplete until the engineer accepts the `name`."""

    name: Text
    words: Text
    matters: Term


class Calculation:
    """Written from the top down. The label of each row is its key in the locale file `subject`."""

    def __init__(self, subject: str, title: str = "title") -> None:
        self.subject, self.title = subject, Text(f"{subject}.{title}")
        self.steps: dict[str, Step] = {}
        self.conditions: dict[str, Condition] = {}
        self.assumptions: dict[str, Assumed] = {}

    def __getitem__(self, key: str) -> Step:
        return self.steps[key]

    def run(self, first: str, last: str) -> Sequence[Step]:
        """The steps from one key to another, both included."""
        keys = list(self.steps)
        return list(self.steps.values())[keys.index(first) : keys.index(last) + 1]

    def words(self, key: str) -> Text:
        return Text(f"{self.subject}.{key}")

    def add(self, step: Step) -> Step:
        if step.key in self.steps:
            raise ValueError(f"two steps have the key {step.key}")
        self.steps[step.key] = step
        return step

    def given(
        self,
        key: str,
        symbol: str,
        unit: str = "",
        rule: str | type[Choice] | None = None,
        default: Any = None,
        clause: str = "",
    ) -> Step:
        """An input, whose `rule` is as `engine.rules.Rule` reads it, or a choice. `YesNo` gives a condition."""
        return self.add(Step(symbol, key, self.words(key), unit, None, clause, rule=rule, default=default))

    def step(
        self, key: str, symbol: str, unit: str, formula: Operand, clause: str = "", digits: int | None = 2
    ) -> Step:
        return self.add(Step(symbol, key, self.words(key), unit, term(formula), clause, digits))

    def condition(self, key: str, holds: Term, clause: str = "", undecided: Term | None = None) -> Condition:
        self.conditions[key] = Condition(self.words(key), holds, clause, undecided)
        return self.conditions[key]

    def assumption(self, key: str, matters: Term) -> Assumed:
        """Its words are under `key`, and the name by which it is accepted under `<key>_name`."""
        self.assumptions[key] = Assumed(self.words(f"{key}_name"), self.words(key), matters)
        return self.assumptions[key]
