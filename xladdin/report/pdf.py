"""The report as PDF. Typst gets the content as data beside a fixed layout, never as source."""

import json
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import matplotlib
import typst

from engine.text import Text
from xladdin.report.document import LOOKS, Figure, Grid, Item, Report


def _data(item: Item, folder: Path, name: str) -> dict[str, Any]:
    if isinstance(item, Figure):
        (folder / f"{name}.png").write_bytes(item.png)
        return {"kind": "Figure", "file": f"{name}.png", "width": item.width_cm}
    return {"kind": type(item).__name__, "has_head": isinstance(item, Grid) and item.has_head, **asdict(item)}


def render(report: Report) -> bytes:
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        chapters = [
            {
                "title": chapter.title,
                "landscape": chapter.landscape,
                "items": [_data(item, folder, f"{c}-{i}") for i, item in enumerate(chapter.items)],
            }
            for c, chapter in enumerate(report.chapters)
        ]
        looks = {role: look._asdict() for role, look in LOOKS.items()}
        lang = Text("language.tag")(report.lang).partition("-")[0]  # A folder of wording may have any name.
        data = {"lang": lang, "header": report.header, "footer": report.footer}
        (folder / "report.json").write_text(json.dumps(data | {"looks": looks, "chapters": chapters}), "utf-8")
        (folder / "report.typ").write_bytes((files("xladdin.report") / "report.typ").read_bytes())
        # Typst's own fonts and matplotlib's cover our signs, so the report looks the same on every machine.
        fonts = str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")
        pdf = typst.compile(str(folder / "report.typ"), font_paths=[fonts], ignore_system_fonts=True)
    assert isinstance(pdf, bytes)
    return pdf
