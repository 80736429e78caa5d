"""The tables that describe a building, as arguments."""

from collections.abc import Callable
from typing import Annotated, TypeAlias, TypeVar

from engine.guards import InputError, require
from engine.model import Device, Diaphragm, Span, Storey
from xladdin.cells.ranges import Field, Rows, in_row

T = TypeVar("T")

_CORNERS = tuple(Field(name) for name in ("x1", "y1", "x2", "y2"))
MEASURE = (
    Field("kind", Device),
    Field("wall", str),
    Field("storey", int, None),
    Field("start", default=0.0),
    Field("end", default=None),
    Field("area"),
    Field("fy"),
    Field("prestress", default=0.0),
    *(Field(name, default=None) for name in ("width", "depth", "fc")),
)

Materials: TypeAlias = Annotated[
    Rows,
    "Columns: name, E, G, fm, τ0 (MPa), unit weight (kN/m³), and optionally fv0, μ, fv,lim and ft of spandrels",
    Field("name", str),
    *(Field(name) for name in ("e_mod", "g_mod", "fm", "tau0", "unit_weight")),
    Field("fv0", default=None),
    Field("friction", default=0.4),
    Field("fv_limit", default=None),
    Field("ft", default=0.0),
]
Storeys: TypeAlias = Annotated[
    Rows,
    "Columns: number from 1, height (m), rigid or flexible, and G·t of a flexible floor (kN/m)",
    Field("number", int),
    Field("height"),
    Field("floor", Diaphragm),
    Field("shear_stiffness", default=None),
]
Floors: TypeAlias = Annotated[
    Rows,
    "Columns: the storey below, x1, y1, x2, y2 (m), load (kN/m²), and span X, Y or XY",
    Field("storey", int),
    *_CORNERS,
    Field("load"),
    Field("span", Span),
]
Walls: TypeAlias = Annotated[
    Rows,
    "Columns: name, x1, y1, x2, y2, thickness (m), material, and optionally first and last storey and top load (kN/m)",
    Field("name", str),
    *_CORNERS,
    Field("thickness"),
    Field("material", str),
    Field("first", int, 1),
    Field("last", int, None),
    Field("top_load", default=0.0),
]
Openings: TypeAlias = Annotated[
    Rows,
    "Columns: wall, storey (blank for all), distance from the wall's first end, width, sill and height (m)",
    Field("wall", str),
    Field("storey", int, None),
    *(Field(name) for name in ("start", "width", "sill", "height")),
]


def made(kind: Callable[..., T], rows: Rows | None) -> list[T]:
    """One object from each filled row. An error names the row."""
    if rows is None:
        return []
    found = []
    for index, record in enumerate(rows.records()):
        try:
            found.append(kind(**record))
        except InputError as error:
            raise in_row(rows.name, rows.positions[index], error.text) from None
    return found


def storeys_of(rows: Rows) -> list[Storey]:
    require(rows["number"] == list(range(1, len(rows) + 1)), "number_storeys_from_lowest")
    return made(lambda number, **fields: Storey(**fields), rows)
