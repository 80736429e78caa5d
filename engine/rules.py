"""What an input may be, and what it usually is. Sheets and file readers judge inputs by the same rules."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from engine.guards import InputError, finite
from engine.text import Text

_ABOVE = Text("enter_greater_than")
_AT_LEAST = Text("enter_at_least")
_AT_MOST = Text("enter_at_most")
_WHOLE = Text("enter_whole_number")
_UNUSUAL = Text("outside_usual")


@dataclass(frozen=True)
class Rule:
    """Limits of one input.

    Written as clauses joined by semicolons: `>0`, `>=1`, `<=4`, `whole`, `optional`, `usual 0.1..2`, `number` (any),
    `text`, or `one of a/b/c`. With `or 0`, zero is usual too.
    """

    above: float = -math.inf
    at_least: float = -math.inf
    at_most: float = math.inf
    usual: tuple[float, float] = (-math.inf, math.inf)
    whole: bool = False
    optional: bool = False
    text: bool = False
    options: tuple[str, ...] = ()
    or_zero: bool = False

    def problem(self, value: float) -> Text | None:
        """Why `value` cannot be used, if it cannot."""
        for broken, text, limit in (
            (not value > self.above, _ABOVE, self.above),
            (value < self.at_least, _AT_LEAST, self.at_least),
            (value > self.at_most, _AT_MOST, self.at_most),
        ):
            if broken:
                return text.format(limit=limit)
        return _WHOLE if self.whole and not float(value).is_integer() else None

    def doubt(self, value: float) -> Text | None:
        """A warning for a value that is possible but smells of a wrong unit."""
        low, high = self.usual
        is_usual = low <= value <= high or (self.or_zero and value == 0)
        return None if is_usual else _UNUSUAL.format(value=value, low=low, high=high)


@lru_cache(maxsize=512)
def parse_rule(written: str) -> Rule:
    clauses = [clause.strip() for clause in written.split(";") if clause.strip()]
    found: dict[str, str] = {}
    for clause in clauses:
        starts = (">=", ">", "<=", "usual", "or 0", "one of", "whole", "optional", "text", "number")
        start = next((start for start in starts if clause.startswith(start)), None)
        if start is None:
            raise InputError(Text("not_a_rule", clause=clause))
        found[start] = clause.removeprefix(start).strip()
    low, high = found.get("usual", "-inf..inf").split("..")
    return Rule(
        above=float(found.get(">", "-inf")),
        at_least=float(found.get(">=", "-inf")),
        at_most=float(found.get("<=", "inf")),
        usual=(float(low), float(high)),
        or_zero="or 0" in found,
        whole="whole" in found,
        optional="optional" in found,
        text="text" in found,
        options=tuple(found["one of"].split("/")) if "one of" in found else (),
    )


def check_fields(inputs: object, rules: Mapping[str, str]) -> None:
    """Refuse the first field that has a rule and breaks it."""
    for name, value in vars(inputs).items():
        if name in rules:
            rule = parse_rule(rules[name])
            if (value is not None or not rule.optional) and (problem := rule.problem(float(finite(name, value)))):
                raise InputError.about(name, problem)
