"""Writing the workbook of `cut` and of `scan`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from engine.kinematics.activation import activate
from engine.scan import search
from engine.solids.chains import chain
from engine.solids.model import LeftOut
from engine.text import Choice, labels
from workbook_templates.from_model.assumptions import model_assumptions, not_assessed, scan_assumptions
from workbook_templates.from_model.book import Contents, model_book
from xladdin.files import FileError
from xladdin.hosts.headless import Recalculation
from xladdin.models.taking import read_source, take_found, take_picked, with_options
from xladdin.readers.building import building_warnings, open_warnings
from xladdin.readers.models.settings import read_study
from xladdin.readers.problems import about, warn
from xladdin.workbooks import language, save


@dataclass(frozen=True)
class ModelWorkbook:
    """A written workbook. `scan` has every part's weakest mechanism, also those that got no sheet."""

    result: Recalculation
    assumptions: Sequence[str]
    not_assessed: Sequence[LeftOut]
    scan: search.Scan | None


@dataclass(frozen=True)
class Job:
    model: Path
    building: Path
    settings: Path | None
    out: Path
    lang: str
    options: Mapping[str, Any]


def write(job: Job, scanning: bool, progress: Callable[[int, int, int], None] | None = None) -> ModelWorkbook:
    lang = language(job.lang)
    if job.out.suffix.lower() != ".xlsx":
        raise FileError(f"{job.out}: give the workbook a name that ends in .xlsx.")
    project, study = read_study(job.building, job.settings)
    study, building = with_options(study, job.options), project.building
    assert building is not None
    if not scanning and not study.mechanisms:
        raise FileError(f"{job.settings or job.building}: add a [[mechanisms]] table for each mechanism, or use scan.")
    project = replace(project, points=list(dict.fromkeys(point for _, point in study.doubts)))
    warn(*open_warnings(building, str(job.building), study.doubts))
    warn(*building_warnings(building, str(job.building)))
    source = read_source(job.model, study, building)
    taken = [take_picked(picked, source, building) for picked in study.mechanisms]
    for one in taken:
        with about(f"{job.model}, mechanism {one.name}"):
            activate(chain(one.blocks, building.unit_weight))
    assumptions, scan = model_assumptions(source, building.height, study.unit_weights), None
    if study.mechanisms:
        assumptions.append(labels("model")["own_loads"])
    if scanning:
        with about(job.model):
            scan = search.scan(source.model, building, study.settings, study.datum, progress or (lambda *_: None))
        worst = sorted(scan.governing, key=lambda finding: finding.severity)[: study.sheets]
        taken = [take_found(finding, source.model) for finding in scan.governing if finding in worst] + taken
        assumptions += scan_assumptions(study.settings)
    given = {key: v.name if isinstance(v, Choice) else v for key, v in building.inputs.items() if v is not None}
    origin = {"building": given, "tables": study.tables, "floors": list(project.floors), "lang": lang}
    with about(job.settings or job.building):
        book = model_book(Contents(project, source, taken, assumptions, origin, scan), lang)
    left_out = not_assessed(source.model, scan) if scan else source.model.left_out
    return ModelWorkbook(save(book, job.out), [words.en for words in assumptions], left_out, scan)
