"""Where each cell of an earlier sheet stands on today's, and formulas rewritten to follow."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from workbook_templates.kit import quoted
from workbook_templates.kit.layout import Layout
from xladdin.audit.placing import words
from xladdin.audit.rows import match_rows
from xladdin.calculator.addresses import LAST_COLUMN, LAST_ROW, Area, Position, column_letters
from xladdin.calculator.formula.parser import with_references
from xladdin.calculator.formula.syntax import Reference
from xladdin.upgrading.earlier import Earlier
from xladdin.upgrading.former import as_today

Feature = tuple[int, str, int]
"""A column, its text, and a number by which it can count several times."""

_DEEPEST = 20
_FRAME_ROWS = 5
"""The hidden row, the title block and the status line, which never move."""


def _features(labels: Iterable[tuple[Position, object]], width: int) -> dict[int, set[Feature]]:
    """A row's label and symbol weigh more than its unit and clause, which many rows share."""
    found: dict[int, set[Feature]] = defaultdict(set)
    for (row, column), text in labels:
        if row > _FRAME_ROWS and column < width:
            found[row] |= {(column, words(text), copy) for copy in range(3 if column <= 2 else 1)}
    return found


def _alone(features: Mapping[int, set[Feature]], column: int) -> dict[str, int]:
    """The texts that stand in this column of one row only, with that row."""
    texts = [(text, row) for row, found in features.items() for at, text, copy in found if (at, copy) == (column, 0)]
    counts = Counter(text for text, _ in texts)
    return {text: row for text, row in texts if counts[text] == 1}


def cell_moves(earlier: Earlier, layout: Layout) -> dict[Position, Position]:
    """Rows are paired by their labels, and the columns of a table by their heads."""
    old, width = earlier.layout, layout.side_column

    def outside_tables(one: Layout) -> list[tuple[Position, object]]:
        return [(at, text) for at, text in one.labels.items() if not any(a <= at[0] <= b for a, b in one.tables)]

    placed = [(place, as_today(str(text))) for at, text in outside_tables(old) for place in earlier.placed.places(*at)]
    theirs = _features(placed, old.side_column)
    ours = _features(outside_tables(layout), width)
    # A row is the same only if its label or its symbol is.
    rows = {a: b for a, b in match_rows(theirs, ours).items() if any(f[0] <= 2 for f in theirs[a] & ours[b])}
    for column in (1, 2):
        # A row that has changed its place among the others is known by a label or a symbol that it alone has.
        before, now = (_alone(features, column) for features in (theirs, ours))
        found = {before[key]: now[key] for key in before.keys() & now.keys()}
        rows |= {row: new for row, new in found.items() if row not in rows and new not in rows.values()}
    rows |= {row: row for row in range(1, _FRAME_ROWS + 1)}
    moves = {(row, column): (new, column) for row, new in rows.items() for column in range(1, old.side_column)}
    moves |= {(1, column): (1, column) for row, column in earlier.sheet.stored if row == 1}
    moves[4, old.side_column - 4] = (4, width - 4)
    labels, old_rows = dict(placed), {new: row for row, new in rows.items()}
    for first, last in layout.tables:
        if (head := old_rows.get(first - 1)) is not None:
            end = min([row for row in rows if row > head], default=LAST_ROW)
            heads = {words(text): column for (row, column), text in layout.labels.items() if row == first - 1}
            for column in range(1, old.side_column):
                if new := heads.get(words(labels.get((head, column)))):
                    moves |= {
                        (head + n, column): (first + n - 1, new) for n in range(min(last - first + 2, end - head))
                    }
                    if end in rows and rows[end] == last + 1:
                        moves[end, column] = (last + 1, new)
    return moves


class Moves:
    """`cells` are by the sheet's name in lower case. `lost` gathers the references that have no place any more."""

    def __init__(self, cells: Mapping[Earlier, Mapping[Position, Position]]) -> None:
        self._sheets = {earlier.name.lower(): earlier for earlier in cells}
        self._notes = {earlier.name.lower(): dict(earlier.notes()) for earlier in cells}
        self.cells = {earlier.name.lower(): moves for earlier, moves in cells.items()}
        self.lost: list[str] = []

    def formula(self, text: str, sheet: str, shift: Position = (0, 0), depth: int = 0) -> str:
        """A formula of `sheet`, pointing at the same cells in today's layout. `shift` is that of a shared formula."""

        def moved(reference: Reference, prefix: str, written: str) -> str:
            steps = zip(reference.edges, reference.moves, shift * 2, strict=True)
            area, source = Area(*(edge + step * moves for edge, moves, step in steps)), reference.sheet or sheet
            if area.height == LAST_ROW or area.width == LAST_COLUMN:
                return prefix + written
            cells, corners = self.cells.get(source.lower()), [area[:2], area[2:]]
            found = corners if cells is None else [cells.get(corner) for corner in corners]
            notes = [at for at in self._notes.get(source.lower(), ()) if area.holds(*at)]
            if notes and area.size == 1 and (content := self._content(source, notes[0], sheet, depth)):
                return content
            if None in found or any(self._counts(source, at) for at in notes):
                self.lost.append(f"{source}!{written}")
                return "#REF!"
            marks = ["" if moves else "$" for moves in reference.moves]
            first, last = (
                f"{marks[2 * n + 1]}{column_letters(at[1])}{marks[2 * n]}{at[0]}" for n, at in enumerate(found) if at
            )
            return prefix + (f"{first}:{last}" if ":" in written else first)

        return with_references(text, moved)

    def _counts(self, sheet: str, note: Position) -> bool:
        earlier = self._sheets[sheet.lower()].sheet
        return note in earlier.formulas or isinstance(earlier.stored.get(note), float)

    def _content(self, source: str, note: Position, reader: str, depth: int) -> str:
        """What a note's cell held, to stand in a formula that read it. Empty where that cannot be written."""
        earlier = self._sheets[source.lower()].sheet
        formula, value = earlier.formulas.get(note), earlier.stored.get(note)
        if formula is None:
            return f"({value!r})" if isinstance(value, float) else quoted(str(value))
        if source.lower() != reader.lower() or formula.kind != "plain" or depth > _DEEPEST:
            return ""
        return f"({self.formula(formula.text, source, formula.shift, depth + 1)})"
