"""The three states of a verdict."""

from collections.abc import Iterable
from enum import StrEnum


class Verdict(StrEnum):
    """A pass says that all that was typed was counted, and that nothing which could reverse it was left out or assumed.

    A result that would pass without that is incomplete. A failure stays a failure.
    """

    FAILS = "fails"
    INCOMPLETE = "incomplete"
    PASSES = "passes"

    @classmethod
    def of(cls, holds: bool, complete: bool = True) -> "Verdict":
        """`holds` is the outcome of the arithmetic; `complete` says that no point is open."""
        if not holds:
            return cls.FAILS
        return cls.PASSES if complete else cls.INCOMPLETE

    @classmethod
    def worst(cls, verdicts: Iterable["Verdict"]) -> "Verdict":
        """The verdict of several checks together. Where nothing was checked, nothing passes."""
        return min(verdicts, key=list(cls).index, default=cls.INCOMPLETE)
