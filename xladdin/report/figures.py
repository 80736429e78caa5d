"""A sheet's pictures, and its charts drawn afresh from the recomputed cells."""

import math
from collections.abc import Iterator
from io import BytesIO
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Plot
from matplotlib.ticker import FuncFormatter
from openpyxl.chart import BarChart, ScatterChart
from openpyxl.worksheet.worksheet import Worksheet
from PIL import Image

from engine.checks.printing import significant
from workbook_templates.drawings.pen import to_png
from workbook_templates.kit.styles import RULE, SERIES_COLOURS
from xladdin.calculator.addresses import sheet_name
from xladdin.report.document import Figure, text_of, verbatim
from xladdin.report.source import REFERENCE, Entry, Source
from xladdin.report.translation import Translator

_DPI = 170
_PAGE_CM, _TALLEST_CM, _EMU_PER_CM = 16.5, 9.0, 360_000


class _Drawer:
    def __init__(self, source: Source, translate: Translator) -> None:
        self.source, self.translate = source, translate

    def _cells(self, data: Any) -> list[Entry]:
        found = REFERENCE.search((getattr(data, "numRef", None) or data.strRef).f)
        if not found or not found[1]:
            raise ValueError("the series is not a range")
        return self.source.cells(sheet_name(found[1]), found[2])

    def _numbers(self, data: Any) -> list[float]:
        return [math.nan if (number := cell.number) is None else number for cell in self._cells(data)]

    def _say(self, text: str) -> str:
        """With a dollar sign kept from starting mathtext."""
        return text_of(self.translate(verbatim(text))).replace("$", r"\$")

    def _title(self, title: Any) -> str:
        paragraphs = title.tx.rich.p if title and title.tx and title.tx.rich else []
        return self._say("".join(run.t for paragraph in paragraphs for run in paragraph.r or []))

    def _name(self, series: Any) -> str:
        if series.tx is None:
            return ""
        cell = series.tx.strRef and REFERENCE.search(series.tx.strRef.f)
        if cell and cell[1]:
            return self._say(self.source.text(self._cells(series.tx)[0]))
        cached = series.tx.strRef and series.tx.strRef.strCache
        return self._say(series.tx.v or (cached.pt[0].v if cached and cached.pt else ""))

    def _bars(self, axes: Axes, chart: Any) -> None:
        names = [self._say(self.source.text(cell)) for cell in self._cells(chart.series[0].cat)]
        used = [n for n, name in enumerate(names) if name]
        width = 0.8 / len(chart.series)
        for number, series in enumerate(chart.series):
            colour = f"#{SERIES_COLOURS[number % len(SERIES_COLOURS)]}"
            places = np.arange(len(used)) - 0.4 + width * (number + 0.5)
            heights = np.array(self._numbers(series.val))[used]
            axes.bar(
                places, heights, width, label=self._name(series), ec=colour, fc="#F0C3A8" if number % 2 else colour
            )
        slanted = sum(len(names[n]) + 1 for n in used) > 80
        look: dict[str, Any] = {"rotation": 40, "ha": "right"} if slanted else {}
        axes.set_xticks(range(len(used)), [names[n] for n in used], **look)
        axes.xaxis.grid(False)

    def _lines(self, axes: Axes, chart: Any) -> None:
        for number, series in enumerate(chart.series):
            line = series.spPr.ln if series.spPr else None
            symbol = series.marker.symbol if series.marker else None
            paint = series.marker.spPr if symbol and series.marker.spPr else line
            own = getattr(getattr(paint, "solidFill", None), "srgbClr", None)
            axes.plot(
                self._numbers(series.xVal),
                self._numbers(series.yVal),
                color=f"#{getattr(own, 'val', own) or SERIES_COLOURS[number % len(SERIES_COLOURS)]}",
                ls="" if line and line.noFill else "--" if line and line.prstDash not in (None, "solid") else "-",
                marker={None: "", "square": "s", "triangle": "^", "diamond": "D", "x": "x"}.get(symbol, "o"),
                ms=0.7 * (series.marker.size or 7) if symbol else 0,
                lw=1.3,
                label=self._name(series),
            )
        axes.set_xlim(chart.x_axis.scaling.min, chart.x_axis.scaling.max)

    def chart(self, chart: Any) -> Figure:
        plot = Plot((6.5, 2.2))
        axes = plot.add_subplot()
        axes.grid(color=f"#{RULE}", lw=0.5)
        axes.set_axisbelow(True)
        axes.tick_params(labelsize=7.5)
        is_bars = isinstance(chart, BarChart)
        (self._bars if is_bars else self._lines)(axes, chart)
        axes.set_ylim(chart.y_axis.scaling.min, chart.y_axis.scaling.max)
        for axis in (axes.yaxis,) if is_bars else (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda v, _: self.source.decimals(significant(round(v, 10), 6))))
        axes.set_title(self._title(chart.title), size=9, weight="bold")
        axes.set_xlabel(self._title(chart.x_axis.title), size=8)
        axes.set_ylabel(self._title(chart.y_axis.title), size=8)
        if axes.get_xlabel().endswith("[m]") and axes.get_ylabel().endswith("[m]"):  # A plan or an elevation.
            axes.set_aspect("equal")
        if axes.get_legend_handles_labels()[1]:
            axes.legend(fontsize=7.5, frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
        png = to_png(plot, _DPI)
        with Image.open(BytesIO(png)) as drawn:
            return Figure(png, min(drawn.width / _DPI * 2.54, _PAGE_CM))


def _picture(image: Any) -> Figure:
    with Image.open(BytesIO(image._data())) as opened:
        stream = BytesIO()
        opened.convert("RGBA").save(stream, "PNG")
        tallest = _TALLEST_CM * opened.width / opened.height
        natural = opened.width / 150 * 2.54
    extent = getattr(image.anchor, "ext", None)
    return Figure(stream.getvalue(), min(extent.cx / _EMU_PER_CM if extent else natural, _PAGE_CM, tallest))


def figures(source: Source, translate: Translator, sheet: Worksheet) -> Iterator[tuple[int, Figure | None]]:
    """Each figure with the row where it starts; `None` for one that cannot be drawn, such as a pie chart."""
    for drawn in (*sheet._images, *sheet._charts):  # type: ignore[attr-defined]
        row = getattr(getattr(drawn.anchor, "_from", None), "row", sheet.max_row) + 1
        try:
            is_chart = isinstance(drawn, BarChart | ScatterChart)
            yield row, _Drawer(source, translate).chart(drawn) if is_chart else _picture(drawn)
        except (AttributeError, ValueError, KeyError, IndexError, OSError):
            yield row, None
