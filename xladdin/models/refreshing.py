"""Bringing a workbook up to date with its model. Only the cells and pictures taken from the model change."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from engine.scan.search import Finding, scan
from engine.seismic.building import Building
from engine.text import fold, labels
from workbook_templates.drawings.model_view import Views
from workbook_templates.from_model.records import RECORD, Source, Taken, Values, record_text
from xladdin.calculator.file.package import Package, read_file
from xladdin.calculator.file.reading import read_book
from xladdin.cells.values import Cell
from xladdin.changes import Change
from xladdin.files import FileError, same_file, write_atomically
from xladdin.hosts.headless import Recalculation, compute, set_inputs
from xladdin.hosts.headless.recalculation import write_in_place
from xladdin.models.marked import Marked, marked_sheets
from xladdin.models.taking import Matcher, read_source, take_found, take_picked, with_options
from xladdin.readers.building import to_building
from xladdin.readers.models.settings import Picked, Study, to_study
from xladdin.readers.problems import about, warn
from xladdin.readers.toml import read_toml
from xladdin.workbooks import language


@dataclass(frozen=True)
class Refreshed:
    result: Recalculation
    changes: Sequence[Change]


def _same(one: object, other: object) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-9)
    return one == other


def _changes(sheet: Marked, values: Values) -> list[Change]:
    """A value that the model has changed is written, even over the engineer's. One that it has not is left alone."""
    if added := sorted({key.rpartition("_")[0] for key in values.keys() - sheet.written.keys()}):
        raise sheet.fault(
            f"the mechanism now has loads or materials that the sheet has no row for ({', '.join(added)})"
        )
    changes = []
    for key, before in sheet.written.items():
        now = values.get(key, 0.0 if key.endswith("_size") else before)
        shown, address = sheet.value(key), sheet.address(key)
        typed = address is not None and (sheet.is_formula(key) or not _same(shown, before))
        if _same(now, before):
            if typed:
                warn(f"{sheet.name}!{address}: your {shown} stays, since the model's {before} is unchanged.")
        elif address is None:
            raise sheet.fault(f"the model has changed {key}, but its cell has been deleted")
        else:
            if typed:
                warn(f"{sheet.name}!{address}: the model has changed, so its {now} replaces your {shown}.")
            changes.append(Change(sheet.name, address, key, shown, now))
        values[key] = now
    return changes


def _redefined(settings: Path, floors: Sequence[Mapping[str, Any]]) -> dict[str, Picked]:
    given = {key.strip().lower(): value for key, value in read_toml(settings).items()}
    if "mechanisms" not in given:
        raise FileError(f"{settings}: has no [[mechanisms]]. Refresh reads nothing else from it.")
    study = to_study({"mechanisms": given["mechanisms"]}, str(settings), floors)
    warn(*(f"{where}, {point.name}: {point.text.en}." for where, point in study.doubts))
    return {fold(picked.name): picked for picked in study.mechanisms}


def _take_again(
    sheets: Sequence[Marked], source: Source, building: Building, study: Study, redefined: dict[str, Picked]
) -> dict[Marked, Taken]:
    taken, matchers, unused = {}, {}, dict(redefined)
    for sheet in sheets:
        if "scanned" in sheet.origin:
            matchers[sheet] = Matcher(sheet.origin["scanned"], source.model)
        else:
            picked = to_study({"mechanisms": [sheet.origin["picked"]]}, f"sheet {sheet.name}").mechanisms[0]
            taken[sheet] = take_picked(redefined.get(fold(picked.name), picked), source, building)
            unused.pop(fold(picked.name), None)
    for picked in unused.values():
        warn(f"The workbook has no sheet for the mechanism {picked.name}, and gets none.")

    def watch(finding: Finding) -> None:
        for matcher in matchers.values():
            matcher.see(finding)

    if matchers:
        with about(source.file):
            scan(source.model, building, study.settings, study.datum, watch=watch)
    for sheet, matcher in matchers.items():
        if matcher.found is None:
            raise sheet.fault(f"{source.file} no longer has this mechanism in this place")
        taken[sheet] = take_found(matcher.found, source.model)
    return taken


def _building(main: Marked, sheets: Sequence[Marked], where: str) -> Building:
    """As it was written, with the height and the unit weight that its sheet now has."""
    now = {key: sheet.value(key) for sheet in sheets for key in ("height", "unit_weight") if sheet.address(key)}
    return to_building({**main.origin["building"], **now}, where)


def _refresh(
    package: Package, beside: Path, model: Path | None, settings: Path | None, options: Mapping[str, Any]
) -> Refreshed:
    sheets = marked_sheets(package, read_book(package))
    main = next((sheet for sheet in sheets if "tables" in sheet.origin), None)
    if main is None:
        raise FileError(f"{package.name}: has no sheet Model. Only a workbook written by cut or scan can be refreshed.")
    building = _building(main, sheets, package.name)
    study = with_options(to_study(main.origin["tables"], package.name), options)
    source = read_source(model or beside / Path(str(main.written["file"])).name, study, building)
    mechanisms = [sheet for sheet in sheets if sheet.origin.keys() & {"scanned", "picked"}]
    taken = _take_again(
        mechanisms, source, building, study, _redefined(settings, main.origin["floors"]) if settings else {}
    )
    if source.sha256 != main.written["sha256"] and any("scanned" in sheet.origin for sheet in mechanisms):
        warn(labels("model")["stale"].en)

    stamp = source.values(building.height, language(main.origin["lang"]))
    # The sheet Model of the first format has no row for the height.
    fresh = {main: ({**main.origin, "tables": study.tables}, {k: v for k, v in stamp.items() if k in main.written})}
    fresh |= {sheet: (dict(one.origin), one.values(source)) for sheet, one in taken.items()}
    changes, cells = [], dict[str, dict[str, Cell]]()
    for sheet, (origin, values) in fresh.items():
        changes += (own := _changes(sheet, values))
        cells[sheet.name] = {change.cell: change.new for change in own}
        with about(package.name):
            cells[sheet.name][sheet.address(RECORD) or ""] = record_text(origin, values)
    views, changed = Views(source.model.whole), {change.sheet for change in changes}
    pictures = {part: one.picture(views) for s, one in taken.items() if s.name in changed and (part := s.picture())}
    content = Package(set_inputs(package.content, package.name, cells), package.name).rewritten(pictures)
    return Refreshed(compute(content, package.name), changes)


def refresh(
    book: Path, model: Path | None, settings: Path | None, out: Path | None, options: Mapping[str, Any]
) -> Refreshed:
    if out and out.suffix.lower() != book.suffix.lower():
        raise FileError(f"{out}: give the copy the same extension as {book}.")
    as_read = read_file(book)
    try:
        done = _refresh(Package(as_read, str(book)), book.parent, model, settings, options)
    except (KeyError, TypeError) as error:
        raise FileError(
            f"{book}: its record of the model is damaged ({error}). Write it anew with cut or scan."
        ) from error
    if out is None or same_file(out, book):
        write_in_place(book, done.result.updated(), as_read, done.result)
    else:
        write_atomically(out, done.result.updated())
    return done
