"""What the audit can find."""

from dataclasses import dataclass

from engine.text import Text, labels

UNTOLD = ("rearranged", "values_only", "no_layout", "label")
"""With a finding of these kinds, a sheet's inputs can no longer be told."""
UNCOUNTED = ("stray", "added")


@dataclass(frozen=True)
class Finding:
    """`kind` is a key of the labels `audit`, such as `missing`, `typed_over`, `changed` or `elsewhere`."""

    sheet: str
    cell: str
    kind: str

    @property
    def words(self) -> Text:
        return labels("audit")[self.kind]

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}: {self.words.en}"
