"""The design workbook's inputs, and what its sheets leave for one another while it is written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from engine.text import Text
from workbook_templates.kit import Book, Ref, Sheet, Target
from workbook_templates.kit.canvas import Value

INPUT_NAME = "in_"
"""Each input has a defined name, this and its key, by which `kinewall design --from` reads it back."""
TARGET = "target_index"


@dataclass(frozen=True)
class Design:
    """What fills the workbook, by the inputs' keys. An absent value takes its default; `room` is rows by table."""

    values: Mapping[str, Value] = field(default_factory=dict)
    tables: Mapping[str, Sequence[Mapping[str, Value]]] = field(default_factory=dict)
    room: Mapping[str, int] = field(default_factory=dict)
    title_block: Sequence[Value] = ()


@dataclass(frozen=True)
class Outcome:
    """A line of the summary."""

    label: Text
    sheet: Sheet
    place: Ref
    utilisation: Ref
    verdict: Ref


@dataclass
class Work:
    """The workbook being written. `entries` has the column keys of each table of inputs."""

    book: Book
    design: Design
    target: Target = field(init=False)
    cells: dict[str, list[Ref]] = field(default_factory=dict)
    numbers: set[Ref] = field(default_factory=set)
    entries: dict[str, list[str]] = field(default_factory=dict)
    sheets: dict[str, Sheet] = field(default_factory=dict)
    outcomes: list[Outcome] = field(default_factory=list)
    cautions: list[Ref] = field(default_factory=list)
