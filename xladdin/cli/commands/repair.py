"""`repair`: free formulas from another computer's add-in path."""

from argparse import Namespace
from pathlib import Path

from xladdin.cli.commands import Subparsers, command
from xladdin.files import FileError, same_file, write_atomically


def _repair(arguments: Namespace) -> int:
    from xladdin.calculator.file.package import read_file
    from xladdin.hosts.excel.repair import repair

    book, out = arguments.book, arguments.output or arguments.book
    if out.suffix.lower() != book.suffix.lower():
        raise FileError(f"{out}: give the copy the extension of {book}.")
    content = read_file(book)
    repaired = repair(content, str(book))
    if not same_file(out, book):
        write_atomically(out, repaired.content)
    elif repaired.content != content:
        write_atomically(out, repaired.content, as_read=content)
    print(f"{out}: formulas repaired: {repaired.formulas}; links to the add-in removed: {repaired.links_removed}.")
    if repaired.links_left:
        print("An unused link to the add-in remains among links to other files. Break it under Data, Edit Links.")
    if repaired.formulas:
        print("The stored values are as they were. Recalculate in Excel, or run `kinewall recalc`.")
    return 0


def register(subparsers: Subparsers) -> None:
    parser = command(subparsers, "repair", "take another computer's add-in path out of a workbook's formulas", _repair)
    parser.add_argument("book", type=Path, metavar="BOOK", help=".xlsx or .xlsm")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="write here, not in place")
