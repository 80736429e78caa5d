"""`design`: the design workbook with any number of walls."""

from argparse import Namespace
from pathlib import Path

from engine.text import LANGUAGES
from xladdin.cli.commands import Subparsers, add_output, add_strict, command
from xladdin.cli.outcome import report_workbook


def _design(arguments: Namespace) -> int:
    from xladdin import api

    result = api.design(
        arguments.output,
        earlier=arguments.earlier,
        walls=arguments.walls,
        room=arguments.room,
        footing_room=arguments.footing_room,
        lang=arguments.lang,
        accept=arguments.accept,
    )
    return report_workbook(arguments.output, result, "written", arguments.strict)


def register(subparsers: Subparsers) -> None:
    parser = command(
        subparsers, "design", "write the design workbook from a table of walls, or with more room", _design
    )
    parser.add_argument("--from", dest="earlier", type=Path, metavar="BOOK", help="keep the inputs of this workbook")
    parser.add_argument("--walls", type=Path, metavar="TABLE", help="take the walls from a CSV, TSV or xlsx table")
    parser.add_argument("--room", type=int, metavar="N", help="rows for walls")
    parser.add_argument("--footing-room", type=int, metavar="N", help="rows for footings")
    parser.add_argument("--lang", choices=LANGUAGES, help="language of the sheets (default: that of BOOK, or en)")
    parser.add_argument(
        "--accept", action="append", default=[], metavar="NAME", help="take on an unread column, or its unusual values"
    )
    add_output(parser)
    add_strict(parser)
