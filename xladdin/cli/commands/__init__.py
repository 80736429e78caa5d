"""The commands. Each module has `register(subparsers)`, and imports what is heavy only when it runs."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from engine.text import LANGUAGES

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def command(
    subparsers: Subparsers, name: str, summary: str, run: Callable[[argparse.Namespace], int]
) -> argparse.ArgumentParser:
    parser = subparsers.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
    parser.set_defaults(run=run)
    return parser


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="language of the sheets (default: en)")


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="BOOK", help="replaced if it exists")


def add_strict(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--strict", action="store_true", help="exit 1 unless every verdict passes")


def add_profile(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--profile", type=Path, metavar="DIR", help="a LibreOffice profile other than the usual")


def add_loads(parser: argparse.ArgumentParser, building: str = "the building and its site") -> None:
    parser.add_argument("loads", type=Path, metavar="LOADS", help="table of loads: CSV, TSV or xlsx")
    parser.add_argument("--building", type=Path, required=True, metavar="TOML", help=building)
