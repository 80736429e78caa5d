"""A standard's rule as a formula, with its clause and with how far its text was confirmed."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Any

from engine.checks.terms import Operand, Term, call


class Evidence(Enum):
    """No published copy of a Eurocode was opened. `docs/design-method.md` names the source of each rule."""

    TESTED = "tested against an independent program or a published example"
    COMPARED = "read side by side with a secondary source"
    UNCONFIRMED = "unconfirmed text"


TESTED, COMPARED, UNCONFIRMED = Evidence


@dataclass(frozen=True)
class Provision:
    """Call it with terms to get its formula."""

    clause: str
    evidence: Evidence
    formula: Callable[..., Term]

    def __call__(self, *operands: Operand) -> Term:
        return self.formula(*operands)


@dataclass(frozen=True)
class Standard:
    name: str

    def __call__(self, place: str) -> str:
        """A clause, as it is cited."""
        return f"{self.name} {place}"

    def rule(self, place: str, evidence: Evidence) -> Callable[[Callable[..., Term]], Provision]:
        """For a function of terms."""
        return lambda formula: Provision(self(place), evidence, formula)

    def computed(self, place: str, evidence: Evidence, function: Callable[..., Any]) -> Provision:
        """For a table or a procedure, which a cell reaches through the function's `@formula`."""
        return Provision(self(place), evidence, lambda *operands: call(function, *operands))
