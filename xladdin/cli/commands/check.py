"""`check`: the linear check without a workbook, for one building or a district."""

from __future__ import annotations

import json
from argparse import Namespace
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.checks.verdict import Verdict
from workbook_templates.marks import BAD, DOUBT, GOOD, WAIVED
from xladdin.cli.commands import Subparsers, add_loads, add_strict, command
from xladdin.cli.outcome import print_mechanisms

if TYPE_CHECKING:
    import pandas as pd

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
_MOST_PRINTED = 50
_SCOPE = "Only the hinge typed for each mechanism is checked. The catalogue workbook searches the others."
_MARKS = {Verdict.PASSES: GOOD, Verdict.FAILS: BAD, Verdict.INCOMPLETE: DOUBT}
_POINTS = {"open_points": f"{DOUBT} Open, until corrected or accepted", "accepted": f"{WAIVED} Accepted"}


def _records(results: pd.DataFrame) -> list[dict[str, Any]]:
    """A result that a building does not have, such as that of another return period, is left out."""
    rows = results.rename(columns={"mechanism": "id"}).to_dict("records")
    return [
        {str(key): _listed(value) if key in _POINTS else value for key, value in row.items() if value == value}
        for row in rows
    ]


def _listed(names: str) -> list[str]:
    return names.split("; ") if names else []


def _print_points(results: pd.DataFrame) -> None:
    for column, opening in _POINTS.items():
        counts = Counter[str]()
        for names, count in results[column].value_counts(sort=False).items():
            counts.update(dict.fromkeys(_listed(str(names)), count))
        if listed := [f"{name} ({count} of {len(results)} mechanisms)" for name, count in counts.items() if count]:
            print(f"{opening}: {', '.join(listed)}.")


def _print_district(results: pd.DataFrame) -> None:
    mechanisms = results["verdict"].value_counts()
    buildings = results.groupby("building")["verdict"].min().value_counts()
    print(
        f"{buildings[Verdict.FAILS]} of {buildings.sum()} buildings fail, and {mechanisms[Verdict.FAILS]} of "
        f"{len(results)} mechanisms; {results['reading_flips'].sum()} verdicts depend on the reading of e*."
    )
    if mechanisms[Verdict.INCOMPLETE]:
        print(
            f"{buildings[Verdict.INCOMPLETE]} of {buildings.sum()} buildings are incomplete, and "
            f"{mechanisms[Verdict.INCOMPLETE]} of {len(results)} mechanisms."
        )
    if len(results) > _MOST_PRINTED:
        print(f"The {_MOST_PRINTED} weakest are shown; -o writes them all.")


def _print(results: pd.DataFrame, verdict: Verdict) -> None:
    district = "building" in results
    rows = _records(results.head(_MOST_PRINTED) if district else results)
    for row in rows:
        row["verdict"] = f"{_MARKS[row['verdict']]} {row['verdict']}"
        row["id"] = f"{row['building']} / {row['id']}" if district else row["id"]
    print_mechanisms(rows)
    if district:
        _print_district(results)
    _print_points(results)
    print(_SCOPE)
    least, most = results["target"].min(), results["target"].max()
    target = f"the target {least:g}" if least == most else f"each building's target, {least:g} to {most:g}"
    print(f"Verdict against {target}: {verdict}.")


def _check(arguments: Namespace) -> int:
    from xladdin import api
    from xladdin.cli.ranking import write_ranking
    from xladdin.district import assess_district, ranked

    out = arguments.output
    if out:
        inputs = (arguments.loads, arguments.building)
        api.refuse_overwriting(out, inputs, "this is an input. Give the ranked table another name.")
    if arguments.building.suffix.lower() in _TABLES:
        district = assess_district(arguments.loads, arguments.building)
        ranking, results, unchecked = district.ranking, district.ranking, district.unchecked
    else:
        by_name = api.check(arguments.loads, arguments.building)
        ranking, results, unchecked = ranked(by_name), by_name.reset_index(), []
    verdict = Verdict.worst([*results["verdict"].unique(), *(Verdict.INCOMPLETE for _ in unchecked)])
    if out:
        write_ranking(ranking, out)
    if arguments.json:
        print(json.dumps({"verdict": verdict, "scope": _SCOPE, "mechanisms": _records(results)}, indent=2))
    else:
        _print(results, verdict)
    return int(arguments.strict and verdict is not Verdict.PASSES)


def register(subparsers: Subparsers) -> None:
    parser = command(subparsers, "check", "check the loads of a building or a district without a workbook", _check)
    add_loads(parser, "the building and its site as TOML, or a district's table of buildings")
    add_strict(parser)
    parser.add_argument("--json", action="store_true", help="print every result, at full precision, as JSON")
    parser.add_argument("-o", "--output", type=Path, metavar="TABLE", help="write the ranked results: .csv or .xlsx")
