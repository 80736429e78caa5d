"""`upgrade`: carrying a workbook into today's template."""

from argparse import Namespace
from pathlib import Path

from xladdin.cli.commands import Subparsers, add_strict, command
from xladdin.cli.outcome import report_workbook
from xladdin.cli.tables import print_table


def _shown(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(getattr(value, "code", value) or "")


def _upgrade(arguments: Namespace) -> int:
    from xladdin import api

    done = api.upgrade(arguments.book, arguments.output)
    rows = [(f"{one.sheet}!{one.cell}", one.what, _shown(one.old), _shown(one.new)) for one in done.changes]
    if rows:
        print_table(("Cell", "Result", "Was", "Is now"), rows, (0, 1, 2, 3))
    print(f"{len(rows) or 'No'} results have changed.\n")
    return report_workbook(arguments.output, done.result, "written", arguments.strict)


def register(subparsers: Subparsers) -> None:
    parser = command(subparsers, "upgrade", "carry a workbook into today's template, and list what changes", _upgrade)
    parser.add_argument("book", type=Path, metavar="BOOK", help="it stays as it is")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="NEW", help="replaced if it exists")
    add_strict(parser)
