"""A calculation worked out in Python: its values, its verdict, and its working as text or in a notebook."""

import html
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from engine.checks.points import accepts
from engine.checks.printing import SUBSCRIPT, in_numbers, in_symbols, significant
from engine.checks.steps import Calculation, Condition, Step
from engine.checks.values import Values
from engine.checks.verdict import Verdict
from engine.guards import InputError, finite, one_of, require
from engine.rules import parse_rule
from engine.text import Choice, Language, Text, YesNo


class Line(NamedTuple):
    """A row of working, as it is printed."""

    label: str
    symbol: str = ""
    formula: str = ""
    numbers: str = ""
    value: str = ""
    unit: str = ""
    clause: str = ""


def read_input(step: Step, value: Any) -> Any:
    """One value of an input, refused if it breaks the step's rule."""
    if step.rule is YesNo:
        return value if isinstance(value, bool) else one_of(step.key, value, YesNo) is YesNo.YES
    if isinstance(step.rule, type):
        return one_of(step.key, value, step.rule)
    if step.rule is None:
        return value
    rule = parse_rule(step.rule)
    if value is None and not rule.optional:
        raise InputError.about(step.key, Text("enter_value"))
    if value is None or rule.text:
        return value
    if problem := rule.problem(number := float(finite(step.key, value))):
        raise InputError.about(step.key, problem)
    return number


def read_inputs(calculation: Calculation, typed: Mapping[str, Any]) -> dict[Step, Any]:
    """The given steps with their values or defaults. A key that is none of theirs is refused."""
    steps = {key: step for key, step in calculation.steps.items() if step.formula is None}
    for key in typed:
        require(key in steps, "unknown_input", key=key, keys=", ".join(steps))
    given: dict[Step, Any] = {}
    for key, step in steps.items():
        value = typed.get(key, step.default)
        if step.width == 1:
            given[step] = read_input(step, value)
        else:
            require(len(value) == step.width, "needs_values", name=Text.name(key), count=step.width)
            given[step] = [read_input(step, one) for one in value]
    return given


def shown_value(value: Any, digits: int | None, lang: Language) -> str:
    if isinstance(value, bool):
        value = YesNo.YES if value else YesNo.NO
    if isinstance(value, Choice | Text):
        return (value.text if isinstance(value, Choice) else value)(lang)
    if isinstance(value, np.ndarray):
        return "; ".join(significant(one) for one in value.tolist())
    if isinstance(value, int | float):
        return significant(value, 6) if digits is None else f"{value:.{digits}f}"
    return "–" if value is None else " ".join(str(value).split())


class Working:
    """What shows its `lines` of working: `print` it, or leave it at the end of a notebook's cell."""

    def heading(self, lang: Language = "en") -> str:
        raise NotImplementedError

    def lines(self, lang: Language = "en") -> list[Line]:
        raise NotImplementedError

    def text(self, lang: Language = "en") -> str:
        def row(line: Line) -> str:
            equation = " = ".join(filter(None, (line.symbol, line.formula, line.numbers, line.value)))
            return f"{line.label}: {equation} {line.unit}".rstrip(": ") + (f"  [{line.clause}]" if line.clause else "")

        return SUBSCRIPT.sub(r"\1\2", "\n".join([self.heading(lang), *map(row, self.lines(lang))]))

    def html(self, lang: Language = "en") -> str:
        def cell(words: str) -> str:
            marked = SUBSCRIPT.sub(r"<sub>\1\2</sub>", html.escape(words))
            return f'<td style="text-align:left">{marked}</td>'

        rows = "".join(f"<tr>{''.join(map(cell, line))}</tr>" for line in self.lines(lang))
        return f"<table><caption>{html.escape(self.heading(lang))}</caption>{rows}</table>"

    def __str__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return self.html()


def verdict_line(verdict: Verdict, open_points: Sequence[str], lang: Language) -> Line:
    outcome = Text(f"kit.{verdict.value}")(lang)
    return Line(Text("design.verdict")(lang), value=f"{outcome} ({'; '.join(open_points)})" if open_points else outcome)


class Worked(Working):
    """`result["key"]` is the value of a step, or a list of its cases.

    `accept` names the implausible inputs, by their keys, and the assumptions that the engineer takes on. `points` are
    the open points of whatever the calculation draws on.
    """

    def __init__(
        self,
        calculation: Calculation,
        given: Mapping[Step, Any] | Values,
        accept: str | Sequence[str] = (),
        points: Sequence[str] = (),
    ) -> None:
        self.calculation, self.values = calculation, given if isinstance(given, Values) else Values(given)
        self._accept = accept.split(";") if isinstance(accept, str) else list(accept)
        self._results = {key: self._cases(step) for key, step in calculation.steps.items()}
        named = [*((point,) for point in points), *self._doubts()]
        self.open_points = [names[0] for names in named if not any(accepts(self._accept, name) for name in names)]
        self.verdict = Verdict.worst(self._verdict(condition) for condition in calculation.conditions.values())

    def __getitem__(self, key: str) -> Any:
        cases = self._results[key]
        return cases if len(cases) > 1 else cases[0]

    def _cases(self, step: Step) -> list[Any]:
        return [self.values(step, case) for case in range(step.width)]

    def _doubts(self) -> Iterator[tuple[str, ...]]:
        """Each with its name in every language."""
        for key, step in self.calculation.steps.items():
            numbers = [value for value in self._results[key] if isinstance(value, float)]
            if isinstance(step.rule, str) and any(map(parse_rule(step.rule).doubt, numbers)):
                yield (key,)
        for assumed in self.calculation.assumptions.values():
            if any(self.values(case) for case in assumed.matters.cases):
                yield assumed.name.spellings

    def _is_undecided(self, condition: Condition) -> bool:
        return condition.undecided is not None and bool(self.values(condition.undecided))

    def _verdict(self, condition: Condition) -> Verdict:
        if self._is_undecided(condition):
            return Verdict.INCOMPLETE
        return Verdict.of(all(self.values(case) for case in condition.holds.cases), not self.open_points)

    def heading(self, lang: Language = "en") -> str:
        return self.calculation.title(lang)

    def _line(self, step: Step, lang: Language) -> Line:
        formula = numbers = ""
        if step.formula is not None:
            formula = in_symbols(step.formula)
            each_case = (in_numbers(step.formula, self.values, case) for case in range(step.width))
            numbers = "; ".join(dict.fromkeys(filter(None, each_case)))
        digits = None if step.formula is None else step.digits
        value = "; ".join(shown_value(value, digits, lang) for value in self._cases(step))
        return Line(step.label(lang), step.symbol, formula, numbers, value, step.unit, step.clause)

    def steps_and_conditions(self, lang: Language) -> list[Line]:
        lines = [self._line(step, lang) for step in self.calculation.steps.values()]
        for condition in self.calculation.conditions.values():
            if not self._is_undecided(condition):
                cases = (in_numbers(case, self.values) for case in condition.holds.cases)
                compared = f"{in_symbols(condition.holds)}:  {'; '.join(cases)}"
                lines.append(Line(condition.label(lang), formula=compared, clause=condition.clause))
        return lines

    def lines(self, lang: Language = "en") -> list[Line]:
        verdict = [verdict_line(self.verdict, self.open_points, lang)] if self.calculation.conditions else []
        return self.steps_and_conditions(lang) + verdict

    def __repr__(self) -> str:
        return f"<{self.heading()}: {self.verdict}>"


def work(calculation: Calculation, typed: Mapping[str, Any], accept: str | Sequence[str] = ()) -> Worked:
    """Work a calculation out from its inputs, by their keys."""
    return Worked(calculation, read_inputs(calculation, typed), accept)
