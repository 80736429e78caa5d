"""The audit of one sheet: its formulas, the labels of its inputs, and what stands near them."""

from collections.abc import Iterator, Mapping

from workbook_templates.kit.canvas import FIRST_ROW
from workbook_templates.kit.styles import Style
from workbook_templates.marks import DOUBT, MARGIN, opens_with_digit
from xladdin.audit.findings import Finding
from xladdin.audit.placing import Placed, Pointer, Reading, Table, words
from xladdin.calculator.addresses import Area, Position, address
from xladdin.calculator.book import Formula
from xladdin.cells.values import is_blank

_LEAST_LIKENESS = 0.6
_LARGEST_RANGE = 10_000
"""Cells. A larger range is not walked."""


class SheetAudit:
    """`book` has every Kinewall sheet of the workbook, by its name in lower case."""

    def __init__(self, placed: Placed, book: Mapping[str, Placed]) -> None:
        self.placed, self.book = placed, book
        self.sheet, self.layout = placed.sheet, placed.layout
        self._sources: dict[str, Placed] = {}

    def findings(self) -> list[Finding]:
        placed = self.placed
        if not self.sheet.formulas:
            found = [((1, 1), "values_only")]
        elif not placed.untouched and (placed.likeness < _LEAST_LIKENESS or placed.main.theirs_of.get(1, 1) != 1):
            found = [((1, 1), "rearranged")]
        else:
            found = [*self._formulas(), *self._labels(), *self._strays(), *self._hidden()]
        kinds = dict(reversed(found))
        return [Finding(self.sheet.name, address(*at), kinds[at]) for at in sorted(kinds)]

    def _source(self, ours: str | None, theirs: str | None) -> Placed | None:
        """The sheet that a reference points to, if it is of the right kind and the one that the other formulas read."""
        if ours is None or theirs is None:
            return self.placed if ours is theirs else None
        found = self.book.get(theirs.lower())
        if found is None or found.layout.name != ours:
            return None
        return found if self._sources.setdefault(ours, found) is found else None

    def _points_alike(self, ours: Pointer, theirs: Pointer, rows: tuple[int, int] | None) -> bool:
        """`rows` are the formula's own in the layout and on the sheet, if it stands in a table that can grow."""
        source, wanted, found = self._source(ours.sheet, theirs.sheet), ours.area, theirs.area
        if source is None or (wanted.left, wanted.right) != (found.left, found.right):
            return False
        if rows and source is self.placed and wanted.top == wanted.bottom == rows[0]:
            return found.top == found.bottom == rows[1]
        table = source.table_at(wanted.top, wanted.left)
        if table and wanted.height == 1 and table.rows[0] < table.rows[1]:
            return found.height == 1 and found.top - source.extents[table.rows][0] == wanted.top - table.rows[0]
        if not table and wanted.height == 1 != found.height:
            return False
        return source.rows_of(wanted.top, wanted.left).same_rows((wanted.top, wanted.bottom), (found.top, found.bottom))

    def _fault(self, ours: Reading, at: Position, rows: tuple[int, int] | None = None) -> str:
        """What is wrong with the cell that should hold this formula; empty if nothing is."""
        formula = self.sheet.formulas.get(at)
        if formula is None:
            return "missing" if is_blank(self.sheet.stored.get(at)) else "typed_over"
        theirs = self.placed.theirs(formula)
        if theirs.shape != ours.shape:
            return "elsewhere" if "#REF!" in theirs.shape else "changed"
        alike = all(self._points_alike(a, b, rows) for a, b in zip(ours.pointers, theirs.pointers, strict=True))
        return "" if alike else "elsewhere"

    def _formulas(self) -> Iterator[tuple[Position, str]]:
        placed = self.placed
        if placed.untouched and self._sources_untouched():
            return
        for (row, column), written in self.layout.formulas.items():
            if not placed.table_at(row, column):
                places = placed.places(row, column)
                if not places:
                    yield (
                        (
                            placed.rows_of(row, column).place(row),
                            self.layout.side_column if placed.is_side(row, column) else 1,
                        ),
                        "row_deleted",
                    )
                elif fault := self._fault(placed.ours((row, column)), places[0]):
                    yield places[0], fault
                elif self.sheet.formulas[places[0]].area != Area(*places[0], *places[0]).resized(*written[1:]):
                    yield places[0], "changed"
        for table in placed.tables:
            yield from self._table(table)

    def _sources_untouched(self) -> bool:
        """A program that moves cells without following them, as a script may, leaves this sheet's formulas behind."""
        return all(other.untouched and other.layout.name.lower() == name for name, other in self.book.items())

    def _is_used(self, table: Table, row: int) -> bool:
        cells = ((row, column) for column in table.inputs)
        return not table.inputs or any(
            at in self.sheet.formulas or not is_blank(self.sheet.stored.get(at)) for at in cells
        )

    def _table(self, table: Table) -> Iterator[tuple[Position, str]]:
        (top, bottom), (first, last) = table.rows, self.placed.extents[table.rows]
        for row in range(first, last + 1):
            for column, ours in table.each_row.items():
                fault = self._fault(ours, (row, column), (top, row))
                only_checks = self.layout.roles.get((top, column)) is Style.MESSAGE and len(table.each_row) == 1
                # A blank row needs no formulas, and neither does one in a table that has only inputs.
                if fault and not (fault == "missing" and (only_checks or not self._is_used(table, row))):
                    yield (row, column), fault
        for (row, column), written in self.layout.formulas.items():
            if not (top <= row <= bottom) or self.placed.is_side(row, column) or column in table.each_row:
                continue
            ours = self.placed.ours((row, column))
            if column in table.inputs:
                yield from self._link(ours, (first + row - top, column), range(first, last + 1))
            elif fault := self._fault(ours, (first, column)):
                yield (first, column), fault
            elif self.sheet.formulas[first, column].area != Area(first, column, last, column + written.width - 1):
                yield (first, column), "changed"

    def _link(self, ours: Reading, at: Position, rows: range) -> Iterator[tuple[Position, str]]:
        """A computed cell among a table's inputs. It may have gone to another row.

        If it repeats a row of another table, each row of that table needs such a cell.
        """
        cells = [(row, at[1]) for row in rows]
        area = ours.pointers[0].area if len(ours.pointers) == 1 else None
        if area and (source := self.placed.table_at(area.top, area.left)):
            first, last = self.placed.extents[source.rows]
            found = [self.placed.theirs(self.sheet.formulas[cell]) for cell in cells if cell in self.sheet.formulas]
            for row in range(first, last + 1):
                if Reading(ours.shape, (Pointer(None, Area(row, area.left, row, area.left)),)) not in found:
                    cell = (rows[0] + row - first, at[1])
                    yield cell, self._fault(ours, cell) or "elsewhere"
        elif all(self._fault(ours, cell) for cell in cells):
            yield at, self._fault(ours, at)

    def _labels(self) -> Iterator[tuple[Position, str]]:
        """Those that give inputs their meaning. The engineer may add to the end of a single input's label."""
        placed, labels = self.placed, self.layout.labels
        heads = dict(self.layout.tables)
        for (row, column), role in self.layout.roles.items():
            in_table = any(first <= row <= last for first, last in heads.items())
            label = (row - 1, column) if row in heads else (row, 1)
            if role is Style.INPUT and row >= FIRST_ROW and label in labels and (row in heads or not in_table):
                for at in placed.places(*label):
                    ours, theirs = words(labels[label]), words(self.sheet.stored.get(at, ""))
                    if not (theirs == ours if in_table else theirs.startswith(ours)):
                        yield at, "label"

    def _hidden(self) -> Iterator[tuple[Position, str]]:
        """Inputs that count, but that nobody sees: in a hidden row or column, or under a merged cell."""
        sheet = self.sheet
        covered = {at for area in sheet.merged if area.size < _LARGEST_RANGE for at in list(area.positions())[1:]}
        for at, role in self.placed.roles.items():
            if role is Style.INPUT and at[0] >= FIRST_ROW and not is_blank(sheet.stored.get(at)):
                in_column = any(first <= at[1] <= last for first, last in sheet.hidden_columns)
                if in_column or at[0] in sheet.hidden_rows or at in covered:
                    yield at, "hidden"

    def _read_by_inputs(self) -> set[Position]:
        """The cells of this sheet from which the engineer's formulas work out an input. They are counted, then."""
        formulas, found = self.sheet.formulas, set[Position]()
        readers = [at for at, role in self.placed.roles.items() if role is Style.INPUT and at in formulas]
        for reader in readers:
            for sheet, area in self.placed.theirs(formulas[reader]).pointers:
                cells = set(area.positions()) - found if sheet is None and area.size < _LARGEST_RANGE else set()
                readers += cells & formulas.keys() - self.layout.formulas.keys()
                found |= cells
        return found

    def _known(self) -> set[Position]:
        """The cells that may hold a value or a formula."""
        placed, known = self.placed, set(self.placed.roles)
        for row, column in self.layout.labels:
            places = placed.places(row, column)
            known.update(places if opens_with_digit(self.layout.labels[row, column]) else ())
        for row, column in self.layout.formulas:
            for at in placed.places(row, column):
                formula = self.sheet.formulas.get(at)
                known.update(formula.area.positions() if formula else [at])
        return known

    def _strays(self) -> Iterator[tuple[Position, str]]:
        """Values and formulas near the inputs, or under a table that ends the sheet, which nothing reads."""
        near, known = self._near_inputs(), self._known() | self._read_by_inputs()
        for at in (self.sheet.stored.keys() | self.sheet.formulas.keys()) - known:
            if at[1] < self.layout.side_column and any(first <= at[0] <= last for first, last in near):
                formula = self.sheet.formulas.get(at)
                if formula and not _is_warning(formula):
                    yield at, "added"
                elif not formula and opens_with_digit(self.sheet.stored[at]):
                    yield at, "stray"

    def _near_inputs(self) -> list[tuple[int, int]]:
        placed, roles = self.placed, self.layout.roles
        rows = {row for (row, _), role in roles.items() if role is Style.INPUT and row >= FIRST_ROW}
        near = []
        for row in sorted(row for row in rows if row - 1 not in rows):
            last = next(end for end in range(row, max(rows) + 1) if end + 1 not in rows)
            top, bottom = placed.main.place(row - 1) + 1 - MARGIN, placed.main.place(last) + MARGIN
            following = [
                r for r, c in (*self.layout.labels, *self.layout.formulas) if r > last and c < self.layout.side_column
            ]
            in_table = any(first <= last <= end for first, end in self.layout.tables)
            if following:
                bottom = max(bottom, placed.main.place(min(following)) if min(following) <= last + MARGIN else 0)
            near.append((max(top, FIRST_ROW), 2**20 if in_table and not following else bottom))
        return near


def _is_warning(formula: Formula) -> bool:
    """A workbook from a model has as many lines of warning as its scan gave."""
    return formula.area.left == 1 and f'"{DOUBT} ' in formula.text
