"""`recalc`: recompute workbooks without a spreadsheet program."""

import sys
from argparse import Namespace
from contextlib import closing
from itertools import chain
from pathlib import Path

from xladdin.cli.batch import Job, Outcome, junit, run_job, run_jobs
from xladdin.cli.commands import Subparsers, add_strict, command
from xladdin.cli.finding import FROZEN, workbooks_in
from xladdin.cli.outcome import FAILED, UNUSABLE
from xladdin.files import FileError, is_folder, real_path, write_atomically


def _find(books: list[Path], skip_frozen: bool) -> tuple[dict[Path, tuple[Path, Path]], list[Outcome]]:
    """Each workbook once, as it was named and relative to what was given; and the folders that were left out."""
    places: dict[Path, tuple[Path, Path]] = {}
    passed_over: dict[Path, str] = {}
    for given in books:
        if not is_folder(given):
            places.setdefault(real_path(given), (given, Path(given.name)))
            continue
        found = workbooks_in(given, skip_frozen, books)
        passed_over |= found.passed_over
        for book in found.books:
            places.setdefault(real_path(book), (book, book.relative_to(given)))
    return places, [Outcome(path, UNUSABLE, f"error: {path}: {why}\n") for path, why in sorted(passed_over.items())]


def _jobs(arguments: Namespace, places: dict[Path, tuple[Path, Path]], many: bool) -> list[Job]:
    """With many workbooks, `-o` is a folder that mirrors the ones given."""
    jobs = []
    for book, relative in places.values():
        out = arguments.output
        if out is None:
            out = book.with_stem(book.stem + FROZEN) if arguments.values else None
        elif many or is_folder(out):
            out = out / relative
        jobs.append(Job(book, out, arguments.check, arguments.values, arguments.strict))
    targets = [real_path(job.out or job.book) for job in jobs]
    if len(set(targets)) < len(targets) or any(
        t in places and t != own for t, own in zip(targets, places, strict=True)
    ):
        raise FileError("One workbook would be written over another. Give their common folder, or another -o.")
    return jobs


def _many(jobs: list[Job], workers: int | None, passed_over: list[Outcome]) -> list[Outcome]:
    outcomes, count = [], len(passed_over) + len(jobs)
    with closing(run_jobs(jobs, workers)) as running:
        for number, outcome in enumerate(chain(passed_over, running), start=1):
            outcomes.append(outcome)
            print(f"[{number}/{count}] {outcome.book}: {('ok', 'FAILED', 'UNUSABLE')[outcome.code]}", flush=True)
            if outcome.code:
                print(outcome.text, flush=True)
    codes = [outcome.code for outcome in outcomes]
    print(
        f"{len(codes)} workbooks: {codes.count(0)} ok, {codes.count(FAILED)} failed, {codes.count(UNUSABLE)} unusable."
    )
    return outcomes


def _recalc(arguments: Namespace) -> int:
    many = len(arguments.books) > 1 or is_folder(arguments.books[0])
    if many and arguments.output and arguments.output.suffix.lower() in (".xlsx", ".xlsm"):
        raise FileError("With several workbooks, -o names a folder. Give one BOOK, or a folder after -o.")
    if arguments.check and (arguments.output or arguments.values):
        raise FileError("--check writes nothing. Leave out -o and --values.")
    if arguments.jobs is not None and arguments.jobs < 1:
        raise FileError("--jobs must be at least 1.")
    if arguments.junit and arguments.junit.suffix.lower() != ".xml":
        raise FileError(f"{arguments.junit}: give the JUnit file a name that ends in .xml.")
    places, passed_over = _find(arguments.books, arguments.values)
    jobs = _jobs(arguments, places, many)
    if many:
        outcomes = _many(jobs, arguments.jobs, passed_over)
    else:
        outcomes = [run_job(jobs[0])]
        print(outcomes[0].text, end="", file=sys.stderr if outcomes[0].code == UNUSABLE else sys.stdout)
    if arguments.junit:
        write_atomically(arguments.junit, junit(outcomes))
    codes = {outcome.code for outcome in outcomes}
    # Exit 2 promises that no workbook was written.
    return UNUSABLE if codes == {UNUSABLE} else min(max(codes), FAILED)


def register(subparsers: Subparsers) -> None:
    parser = command(subparsers, "recalc", "recompute workbooks, changing their values only", _recalc)
    parser.add_argument("books", nargs="+", type=Path, metavar="BOOK", help=".xlsx, .xlsm, or a folder of them")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="write here, not in place; a folder for many")
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if stored values are stale")
    parser.add_argument("--values", action="store_true", help="write a copy without formulas (default: BOOK-values)")
    parser.add_argument("--jobs", type=int, metavar="N", help="workbooks at a time (default: one for each core)")
    parser.add_argument("--junit", type=Path, metavar="XML", help="also write the outcomes as JUnit XML")
    add_strict(parser)
