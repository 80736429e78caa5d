"""The site as rows of any sheet: its inputs, and its spectrum by EN 1998-1 or the NTC for each return period."""

from collections.abc import Mapping, Sequence
from typing import Any

from engine.checks.steps import Step
from engine.codes.ntc import GroundSpectrum, Topography
from engine.model.site import OWN_SHAPE
from engine.seismic.site_steps import SHAPE, site_steps
from engine.text import labels
from workbook_templates.kit import Quantity, Ref, Sheet
from workbook_templates.kit.canvas import Words

L = labels("site")
SHAPE_HEADS = ("S", "T_B [s]", "T_C [s]", "T_D [s]")
ITALIAN_INPUTS = ("f0", "tc_star", "topography")
"""How the keys of the inputs begin that only the Italian spectrum reads."""


def is_italian(cells: Mapping[str, Ref]) -> str:
    return f'UPPER(TRIM({cells["spectrum"]}))="{GroundSpectrum.NTC.value}"'


def while_unused(cells: Mapping[str, Ref], keys: Sequence[str]) -> str:
    """The condition that one of these inputs of the Italian spectrum is typed, and left out."""
    typed = (f'UPPER(TRIM({cells[key]}))<>"{Topography.T1.value if key == "topography" else ""}"' for key in keys)
    return f"AND(NOT({is_italian(cells)}),OR({','.join(typed)}))"


def withhold_while_unused(sheet: Sheet, cells: Mapping[str, Ref], but: Sequence[str] = ()) -> None:
    if keys := [key for key in cells if key.startswith(ITALIAN_INPUTS) and key not in but]:
        sheet.assumption("NTC", while_unused(cells, keys), L["italian_unused"])


class SiteBlock:
    """Writes the rows of `site_steps` in the order in which they are asked for.

    `cells` has each input by its key in `Site`; that of a return period ends in its one of the `suffixes`. `values`
    fills them, by the same keys. `words` replaces a row's label, so that a sheet keeps the one it was released with.
    With a target `index`, which the sheet must have bound, the spectrum has its shape at ζT·agR.
    """

    def __init__(
        self,
        sheet: Sheet,
        values: Mapping[str, Any],
        suffixes: Sequence[str] = ("",),
        words: Mapping[str, Words] | None = None,
        index: Step | None = None,
    ) -> None:
        self.sheet, self.steps = sheet, site_steps(len(suffixes)) if index is None else site_steps(len(suffixes), index)
        self.cells: dict[str, Ref] = {}
        self._values, self._suffixes, self._words = values, suffixes, words or {}

    def _quantity(self, key: str) -> Quantity:
        step, shown = self.steps[key], L.get(f"{key}_shown", "")
        return Quantity(self._words.get(key, step.label), step.symbol, step.unit, shown, step.clause)

    def ask(self, *keys: str) -> None:
        """A row for each of `spectrum`, `ag`, `soil`, `spectrum_type`, `importance`, `damping_pct` or `topography`."""
        for key in keys:
            step = self.steps[key]
            assert step.rule is not None
            self.cells[key] = self.sheet.input(self._quantity(key), self._values.get(key, step.default), step.rule)
            self.sheet.bind(step, self.cells[key])

    def ask_own_shape(self) -> None:
        """One row of the engineer's own S, TB, TC and TD, to stand under `SHAPE_HEADS`."""
        steps = [self.steps[f"own_{key}"] for key in OWN_SHAPE]
        quantity = Quantity(self._words.get("own_shape", L["own_shape"]))
        cells = self.sheet.inputs(quantity, list(map(self._values.get, OWN_SHAPE)), [str(step.rule) for step in steps])
        for key, step, cell in zip(OWN_SHAPE, steps, cells, strict=True):
            self.cells[key] = cell
            self.sheet.bind(step, cell)

    def ask_each(self, key: str, rules: Sequence[str] = ()) -> list[Ref]:
        """A row of `years`, `mapped`, `f0` or `tc_star`, with a cell for each return period."""
        step, keys = self.steps[key], [key + suffix for suffix in self._suffixes]
        values = list(map(self._values.get, keys))
        cells = self.sheet.inputs(self._quantity(key), values, rules or [str(step.rule)] * len(keys))
        self.cells |= dict(zip(keys, cells, strict=True))
        self.sheet.bind(step, *cells)
        return cells

    def work(self, *keys: str, blank_while: Sequence[str] = ()) -> dict[str, list[Ref]]:
        """The rows of computed steps. Returns each one's cells, one for a return period."""
        found = {}
        for key in keys:
            first = self.sheet.step(self.steps[key], L.get(f"{key}_shown"), blank_while)
            found[key] = [first.cell(0, case) for case in range(self.steps[key].width)]
        return found


def site_block(
    sheet: Sheet,
    values: Mapping[str, Any] | None = None,
    words: Mapping[str, Words] | None = None,
    index: Step | None = None,
) -> tuple[dict[str, Ref], dict[str, Ref]]:
    """The whole block for 475 years alone, without the damping. Returns the input cells by their keys in `Site`, and
    the cells of `soil_factor`, `tb`, `tc`, `td` and `amplification` as they are used."""
    block = SiteBlock(sheet, values or {}, words=words, index=index)
    block.ask("ag", "importance", "soil", "spectrum_type", "spectrum", "topography")
    block.ask_each("f0")
    block.ask_each("tc_star")
    sheet.heads("", SHAPE_HEADS)
    block.ask_own_shape()
    sheet.bind(block.steps["reference_ag"], block.cells["ag"])
    used = {key: cell for key, (cell,) in block.work(*SHAPE).items()}
    sheet.note(L["shape_at_target"])
    withhold_while_unused(sheet, block.cells)
    return block.cells, used
