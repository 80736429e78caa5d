"""Recomputing a workbook, and what comes of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from engine.checks.verdict import Verdict
from workbook_templates.marks import VERDICT_STYLE
from xladdin.audit import Audit, Finding, audit
from xladdin.audit.withholding import Withholding
from xladdin.calculator.addresses import Position, address, position_of
from xladdin.calculator.afterwards import ComputedFormulas
from xladdin.calculator.book import Book, Sheet
from xladdin.calculator.calculation import calculate
from xladdin.calculator.errors import Inherited, Uncomputed, Unknown, cause_of
from xladdin.calculator.file import writing
from xladdin.calculator.file.package import Package, read_file
from xladdin.calculator.file.reading import formats_with_style, read_book
from xladdin.cells.values import Cell, CellError
from xladdin.files import FileError, same_file, write_atomically, write_keeping_copy
from xladdin.hosts.headless.add_in import all_functions
from xladdin.hosts.headless.staleness import agree, round_off
from xladdin.hosts.headless.verdicts import Values, VerdictCell, accepted, open_points, verdict_cells
from xladdin.readers.problems import warn


@dataclass(frozen=True)
class ErrorCell:
    sheet: str
    cell: str
    code: str
    cause: str


@dataclass(frozen=True)
class StaleCell:
    """A formula cell whose value in the file is missing (`None`) or is not the computed one."""

    sheet: str
    cell: str
    stored: Cell
    computed: Cell


@dataclass(frozen=True, eq=False, repr=False)
class Recalculation:
    """The fresh values of a workbook."""

    _package: Package
    _book: Book
    _results: writing.Results
    audit: Audit
    _withheld: bool = False
    """The audit has changed a value."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        """Where the Kinewall sheets differ from their templates."""
        return tuple(self.audit.findings)

    @cached_property
    def verdicts(self) -> tuple[VerdictCell, ...]:
        styled = {(sheet, position_of(cell)) for sheet, cell, _ in self.cells_with_style(VERDICT_STYLE)}
        return tuple(verdict_cells(self._every_value, self.audit, styled))

    @property
    def verdict(self) -> Verdict | None:
        """The worst of all verdicts, and at best incomplete with errors or findings. `None` if nothing is judged."""
        found = [cell.verdict for cell in self.verdicts] + [Verdict.INCOMPLETE] * bool(self.findings or self.errors)
        return Verdict.worst(found) if found else None

    @cached_property
    def open_points(self) -> tuple[str, ...]:
        """What withholds a pass, each after the name of its sheet."""
        return open_points(self._every_value, self.audit, self.verdicts)

    @property
    def accepted(self) -> tuple[str, ...]:
        """The unusual values and the assumptions that the engineer has accepted."""
        return accepted(self._every_value, self.audit)

    @cached_property
    def _every_value(self) -> Values:
        return {sheet.name: {**sheet.stored, **values} for sheet, values in self._results.items()}

    @cached_property
    def values(self) -> Mapping[str, Mapping[str, Cell]]:
        """The value of every formula cell by sheet and address, the members of arrays included."""
        return {
            sheet.name: {address(*at): _plain(values[at]) for at in sorted(values) if values[at] is not None}
            for sheet, values in self._results.items()
        }

    @cached_property
    def errors(self) -> tuple[ErrorCell, ...]:
        """The cells in error: first those where an error begins, then those that inherit one."""
        found = [(sheet, at, value) for sheet, at, value in self._computed() if isinstance(value, CellError)]
        found.sort(key=lambda item: isinstance(item[2], Inherited))
        constants = [
            ErrorCell(sheet.name, address(*at), value.code, "the cell holds this error as a constant")
            for sheet, values in self._results.items()
            for at, value in sheet.stored.items()
            if isinstance(value, CellError) and at not in values and at not in sheet.pictures
        ]
        return (*constants, *(ErrorCell(sheet.name, address(*at), e.code, cause_of(e)) for sheet, at, e in found))

    @cached_property
    def stale(self) -> tuple[StaleCell, ...]:
        """A value that a spreadsheet program would store is not stale, although the audit withholds it."""
        zero = round_off(self._results)
        found = [(s, at, value) for s, at, value in self._computed() if not agree(s.stored.get(at), value, zero)]
        if found and self._withheld:
            plain = {s.name: values for s, values in calculate(read_book(self._package), all_functions()).items()}
            found = [
                (s, at, value) for s, at, value in found if not agree(s.stored.get(at), plain[s.name].get(at), zero)
            ]
        return tuple(StaleCell(s.name, address(*at), s.stored.get(at), _plain(value)) for s, at, value in found)

    @cached_property
    def irreplaceable(self) -> tuple[str, ...]:
        """The cells whose stored value only another program can compute, such as that of a macro or a link."""
        return tuple(
            sheet.locate(*at)
            for sheet, at, value in self._computed()
            if isinstance(value, Uncomputed | Unknown) and not isinstance(sheet.stored.get(at), CellError | None)
        )

    @cached_property
    def formulas(self) -> ComputedFormulas:
        return ComputedFormulas(self._book, all_functions(), self._results)

    def updated(self) -> bytes:
        """The workbook with the fresh values beside its formulas."""
        return writing.with_results(self._package, self._results)

    def frozen(self, *, keep_macros: bool = True) -> bytes:
        """The workbook with the fresh values in place of its formulas. Without macros it is an .xlsx."""
        return writing.without_formulas(self._package, self._results, keep_macros=keep_macros)

    def cells_with_style(self, style_name: str) -> list[tuple[str, str, Cell]]:
        """Sheet, address and current value of every cell that has the named cell style."""
        formats = formats_with_style(self._package, style_name)
        return [
            (sheet.name, address(*at), _plain(values[at] if at in values else sheet.stored.get(at)))
            for sheet, values in self._results.items()
            for at, style in sheet.styles.items()
            if style in formats
        ]

    def _computed(self) -> Iterator[tuple[Sheet, Position, Cell]]:
        return ((sheet, at, values[at]) for sheet, values in self._results.items() for at in sorted(values))


def compute(content: bytes, name: str) -> Recalculation:
    """Compute every formula of an .xlsx or .xlsm file. `name` is for messages."""
    return _compute(Package(content, name))


def recalc(path: Path, out: Path | None = None, *, check: bool = False, values: bool = False) -> Recalculation:
    """Recompute a file, in place unless `out` is given. `check` writes nothing; `values` writes a frozen copy."""
    in_place = out is None or same_file(out, path)
    if values and in_place:
        raise FileError(f"{path}: a copy with values only would replace the formulas. Give another file to write to.")
    package = Package(read_file(path), str(path))
    if out and not in_place and not check:
        _check_extension(package, out, values)
    result = _compute(package)
    if not check:
        target = out or path
        content = result.frozen(keep_macros=target.suffix.lower() != ".xlsx") if values else result.updated()
        if in_place:
            write_in_place(target, content, package.content, result)
        else:
            write_atomically(target, content)
    return result


def write_in_place(path: Path, content: bytes, as_read: bytes, result: Recalculation) -> None:
    """Neither a save made since the file was read, nor a value that we cannot compute, is lost."""
    if content == as_read:
        return
    if not (cells := result.irreplaceable):
        write_atomically(path, content, as_read)
        return
    copy = write_keeping_copy(path, content, as_read)
    others = f" and {len(cells) - 1} more" if cells[1:] else ""
    warn(f"{path}: {cells[0]}{others} cannot be computed here. The workbook with their values is kept as {copy}.")


def _compute(package: Package) -> Recalculation:
    book = read_book(package)
    audited = audit(book)
    withholding = Withholding(audited)
    results = calculate(book, all_functions(), withholding)
    return Recalculation(package, book, results, audited, withholding.acted)


def _check_extension(package: Package, out: Path, values: bool) -> None:
    """Excel does not open a file whose extension belies its format."""
    own = ".xlsm" if writing.has_macro_format(package) else ".xlsx"
    asked = out.suffix.lower()
    if (
        asked in (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".csv")
        and asked != own
        and not (values and asked == ".xlsx")
    ):
        raise FileError(f"{out}: {package.name} is an {own} workbook. Give the copy that extension.")


def _plain(value: Cell) -> Cell:
    if isinstance(value, Uncomputed):
        return CellError(value.code, value.message)
    return CellError(value.code) if isinstance(value, Inherited) else value
