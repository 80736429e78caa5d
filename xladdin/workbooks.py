"""Writing a template to a file, with its values computed."""

from collections.abc import Mapping
from pathlib import Path

from engine.text import LANGUAGES, Language
from workbook_templates.kit import Book
from workbook_templates.selfcheck import KnownCall, selfcheck_book
from workbook_templates.templates import Template, templates
from xladdin.calculator.file.charts import with_chart_points
from xladdin.files import FileError, write_atomically, writing_to
from xladdin.hosts.headless import Recalculation, compute
from xladdin.registry import WorksheetFunction, functions


def _known_call(function: WorksheetFunction) -> KnownCall:
    example = function.example
    arguments = {parameter.name: cells for parameter, cells in zip(function.parameters, example.cells, strict=False)}
    return KnownCall(function.name, arguments, example.expected, example.tolerance, example.source, example.at)


SELFCHECK = Template(
    "selfcheck",
    "Every worksheet function against a known value, to prove an installation",
    lambda lang, _: selfcheck_book([_known_call(function) for function in functions().values()], lang),
)


def all_templates() -> Mapping[str, Template]:
    return {**templates(), SELFCHECK.name: SELFCHECK}


def language(lang: str) -> Language:
    for known in LANGUAGES:
        if lang == known:
            return known
    raise FileError(f"There is no language '{lang}'. Use one of: {', '.join(LANGUAGES)}.")


def build(name: str, lang: str = "en", example: str | None = None) -> Book:
    template = all_templates().get(name)
    if template is None:
        raise FileError(f"There is no template '{name}'. Use one of: {', '.join(all_templates())}.")
    if example is not None and example not in template.examples:
        raise FileError(f"'{name}' has no example '{example}'. It has: {', '.join(template.examples) or 'none'}.")
    return template.build(language(lang), example)


def save(book: Book, path: Path) -> Recalculation:
    """An .xlsm carries the add-in's macros itself."""
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        raise FileError(f"{path}: give the workbook a name that ends in .xlsx, or in .xlsm to include the macros.")
    with writing_to(path):
        content = book.to_bytes()
    if path.suffix.lower() == ".xlsm":
        from xladdin.hosts.excel.build import with_macros

        content = with_macros(content)
    result = compute(content, str(path))
    write_atomically(path, with_chart_points(result.updated(), str(path)))
    return result
