"""What a workbook takes from a model, and the marks by which `refresh` finds it again.

Each such cell has a name on its sheet, `kw_<key>`, which spreadsheet programs keep up to date as rows move. The cell
`kw_record`, in the hidden first row, holds JSON: how the values were derived, and the values last written.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from openpyxl.workbook.defined_name import DefinedName

from engine.guards import Floats, require
from engine.solids.blocks import TOUCH, Blocks, Hinge, Role, datum_level
from engine.solids.chains import items, joints
from engine.solids.meshes import union
from engine.solids.model import Model
from engine.text import Language, Text, labels
from workbook_templates.drawings.model_view import Views
from workbook_templates.kit import Ref, Sheet

Values: TypeAlias = dict[str, float | str]

PREFIX, RECORD = "kw_", "record"
RECORD_COLUMN = 60
_LONGEST_RECORD, _LONGEST_LIST = 32_000, 900
L = labels("model")


def _tidy(value: float) -> float:
    """Without the noise of the last digits, so that an unchanged block reads as unchanged."""
    return round(float(value), 10) + 0.0


@dataclass(frozen=True, eq=False)
class Source:
    """A model and its file. `datum` is in the file's coordinates."""

    model: Model
    file: str
    sha256: str
    scale: float
    datum: float | None = None

    def stands_high(self, height: float) -> bool:
        """Whether the model is taken as the top of a taller building."""
        return self.datum is None and self.model.top - self.model.base < height - 10 * TOUCH

    def datum_note(self, height: float) -> Text:
        if self.datum is not None:
            return L["datum_given"].format(datum=f"{self.datum:g}")
        tall = self.model.top - self.model.base
        words = L["datum_top" if self.stands_high(height) else "datum_base"]
        return words.format(model=f"{tall:.2f}", height=f"{height:g}", gap=f"{height - tall:.2f}")

    def values(self, height: float, lang: Language) -> Values:
        model, rise = self.model, float(self.model.origin[2])
        lost = "; ".join(lost.name for lost in model.left_out) or L["nothing"](lang)
        return {
            "file": self.file,
            "sha256": self.sha256,
            "scale": self.scale,
            "solids": float(len(model.solids)),
            "volume": _tidy(model.whole.volume()),
            "base": _tidy(model.base + rise),
            "top": _tidy(model.top + rise),
            "datum": _tidy(datum_level(model, height, self.datum) + rise),
            "for_height": float(height),
            "datum_note": self.datum_note(height)(lang),
            "left_out": lost if len(lost) <= _LONGEST_LIST else f"{lost[:_LONGEST_LIST]}… ({len(model.left_out)})",
        }


@dataclass(frozen=True, eq=False)
class Taken:
    """A mechanism from a model. `level` is the z of ψ = z/H; `origin` says how to derive it again."""

    name: str
    description: str | Text
    blocks: Blocks
    level: float
    origin: Mapping[str, Any]
    own_period: float = 0.0

    def line(self, hinge: Hinge) -> Floats:
        """A hinge's two ends in the model, along the masonry just above it."""
        body = self.blocks.pieces.get(Role.BLOCK) or self.blocks.pieces[Role.LOWER]
        _, start, _, _, end, _ = body.shape.bounding_box()
        return np.asarray(np.array([[hinge.x, y, hinge.z] for y in (start, end)]) @ self.blocks.frame.axes)

    def values(self, source: Source) -> Values:
        ends = self.line(self.blocks.hinge) + source.model.origin
        hinge = " – ".join("({:z.3f}; {:z.3f}; {:z.3f})".format(*end) for end in ends)
        found: Values = {"source": source.file, "sha256": source.sha256, "hinge": hinge}
        numbers = {"level": self.level, "own_period": self.own_period}
        for joint in joints(self.blocks)[1:]:
            numbers |= {f"joint_{joint.name.lower()}_x": joint.at[0], f"joint_{joint.name.lower()}_z": joint.at[2]}
        for item in items(self.blocks):
            numbers |= {f"{item.key}_size": item.volume or item.value, f"{item.key}_block": item.block}
            numbers |= {f"{item.key}_x": item.at[0], f"{item.key}_z": item.at[2]}
        return found | {key: _tidy(number) for key, number in numbers.items()}

    def picture(self, views: Views) -> bytes:
        blocks = self.blocks
        first = blocks.pieces.get(Role.BLOCK) or blocks.pieces[Role.LOWER]
        second = [body.shape for role, body in blocks.pieces.items() if role in (Role.WEDGE, Role.UPPER)]
        lines = [self.line(hinge) for hinge in (blocks.hinge, blocks.middle) if hinge]
        shapes = [blocks.frame.leave(shape) for shape in (first.shape, union(second)) if not shape.is_empty()]
        return views.block(shapes, lines, blocks.frame.outward)


def record_text(origin: Mapping[str, Any], values: Mapping[str, float | str]) -> str:
    text = json.dumps({"origin": origin, "values": values}, separators=(",", ":"))
    require(len(text) <= _LONGEST_RECORD, "settings_too_long_kept_workbook")
    return text


def keep_record(sheet: Sheet, cells: Mapping[str, Ref], origin: Mapping[str, Any], values: Values) -> None:
    record = sheet.canvas.at(1, RECORD_COLUMN)
    sheet.canvas.put(record, record_text(origin, values))
    for key, cell in {**cells, RECORD: record}.items():
        sheet.canvas.worksheet.defined_names.add(DefinedName(PREFIX + key, attr_text=cell.qualified))
