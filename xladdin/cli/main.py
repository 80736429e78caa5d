"""Parses the command line and turns the outcome into an exit code."""

import argparse
import gc
import io
import sys
import warnings
from collections.abc import Sequence

from engine import __version__
from xladdin.cli.commands import (
    addin,
    check,
    design,
    doctor,
    functions,
    models,
    recalc,
    repair,
    report,
    scan,
    upgrade,
    write,
)
from xladdin.cli.finding import expand_wildcards
from xladdin.cli.outcome import UNUSABLE
from xladdin.files import FileError

_COMMANDS = (write, check, recalc, report, upgrade, design, models, scan, addin, doctor, repair, functions)
"""In the order of --help."""

INTERRUPTED = 130
"""The exit code that shells give a program ended by Ctrl-C."""


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        "kinewall",
        description="Earthquake checks of masonry buildings in live spreadsheets.",
        epilog="Exit 0: computed, whatever the verdicts. 1: cells in error or stale, or a failed verdict under "
        "--strict. 2: unusable input, nothing written.",
    )
    top.add_argument("--version", action="version", version=f"kinewall {__version__}")
    subparsers = top.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in _COMMANDS:
        module.register(subparsers)
    return top


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A redirected Windows console has no Greek letters.
    arguments = parser().parse_args(argv)
    with warnings.catch_warnings():
        warnings.filterwarnings("always", category=UserWarning)
        warnings.showwarning = lambda message, *_: print(f"warning: {message}", file=sys.stderr)
        return _run(arguments)


def _run(arguments: argparse.Namespace) -> int:
    usual_hook = sys.unraisablehook
    try:
        expand_wildcards(arguments)
        return int(arguments.run(arguments))
    except KeyboardInterrupt:
        message, code = "interrupted. Each file is either as it was or fully written.", INTERRUPTED
    except FileError as error:
        message, code = f"error: {error}", UNUSABLE
        sys.unraisablehook = lambda _: None  # A writer that failed fails again as it is cleared away.
    except OSError as error:
        remedy = "Check the name, the permissions and the free space."
        message, code = f"error: {error.filename or 'a file'} cannot be used ({error.strerror}). {remedy}", UNUSABLE
    gc.collect()
    sys.unraisablehook = usual_hook
    print(message, file=sys.stderr)
    return code
