"""`report`: the calculation report."""

import sys
from argparse import Namespace
from pathlib import Path

from engine.text import LANGUAGES
from xladdin.cli.commands import Subparsers, add_strict, command
from xladdin.cli.outcome import FAILED, report_workbook


def _report(arguments: Namespace) -> int:
    from xladdin.report.compose import WorkbookInError, write_report

    try:
        result = write_report(arguments.book, arguments.output, arguments.lang)
    except WorkbookInError as refusal:
        report_workbook(arguments.book, refusal.result, "checked")
        print(f"error: {refusal}", file=sys.stderr)
        return FAILED
    if arguments.strict or result.findings:
        code = report_workbook(arguments.book, result, "checked", arguments.strict)
    else:
        code = 0
    print(f"{arguments.output}: written.")
    return code


def register(subparsers: Subparsers) -> None:
    parser = command(subparsers, "report", "recompute a workbook and write its report as PDF or Word", _report)
    parser.add_argument("book", type=Path, metavar="BOOK")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help=".pdf or .docx")
    parser.add_argument("--lang", choices=LANGUAGES, help="default: the workbook's language")
    add_strict(parser)
