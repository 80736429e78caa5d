"""What the sheets of the design workbook leave for one another while it is written."""

from dataclasses import dataclass, field

from engine.design.inputs import Design
from engine.text import Text
from workbook_templates.kit import Book, Ref, Sheet, Target

INPUT_NAME = "in_"
"""Each input has a defined name, this and its key, by which `kinewall design --from` reads it back."""


@dataclass(frozen=True)
class Line:
    """A line of the summary."""

    label: Text
    sheet: Sheet
    place: Ref
    utilisation: Ref
    verdict: Ref


@dataclass
class Work:
    """The workbook being written. `cells` has every step by its key, and `entries` each input table's columns."""

    book: Book
    design: Design
    target: Target = field(init=False)
    cells: dict[str, list[Ref]] = field(default_factory=dict)
    entries: dict[str, list[str]] = field(default_factory=dict)
    sheets: dict[str, Sheet] = field(default_factory=dict)
    lines: list[Line] = field(default_factory=list)
    cautions: list[Ref] = field(default_factory=list)
