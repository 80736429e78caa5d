"""Examples for the design template: the building of Gotovac (2016), and a house of our own with the EN defaults."""

import csv
from collections.abc import Sequence
from importlib.resources import files

from engine.design.inputs import Design, Value
from engine.loads.floors import Use
from engine.masonry.strength import Mortar
from engine.text import labels

L = labels("design_examples")
_TEXTS = ("name", "direction", "kind", "footing")
_CONFINED_CLAY: dict[str, Value] = {
    **{
        "construction": "confined",
        "unit": "clay",
        "mortar": Mortar.GENERAL.text.en,
        "long_joint": "no",
        "filled": "yes",
    },
    **{"floor_use": Use.A.text.en, "roof_use": Use.H.text.en, "rho": 0.75},
}


def _table(name: str) -> list[dict[str, Value]]:
    lines = (files(__package__) / f"gotovac_{name}.csv").read_text(encoding="utf-8").splitlines()
    return [{k: v if k in _TEXTS else float(v) for k, v in row.items() if v} for row in csv.DictReader(lines)]


def _rows(keys: str, *rows: Sequence[Value]) -> list[dict[str, Value]]:
    return [dict(zip(keys.split(), row, strict=True)) for row in rows]


def _across(key: str, *values: Value) -> dict[str, Value]:
    return {f"{key}_{n}": value for n, value in enumerate(values, start=1)}


def gotovac() -> Design:
    """With the thesis's own choices. Its plans are lost, so the panel, spans, strip loads and outline are ours."""
    layer = "name thickness unit_weight load"
    slab = (L["slab"], 0.16, 25, None)
    values: dict[str, Value] = {
        **_CONFINED_CLAY,
        **{"group": 2, "unit_height": 250, "unit_width": 250, "unit_strength": 10, "fm": 10, "gamma_m": 2.2},
        **_across("own_constants", 0.55, 0.65, 0.25),
        **{"g_ratio": 0.16667, "own_ecm": 30500, "steel_strain": 10, "mu_limit": 0.159},
        **{"plan_x": 32.3, "plan_y": 34.7, "masonry_weight": 12, "concrete_weight": 12, "infill": 0},
        **{"roof_own_q": 1, "roof_own_psi": 0.3, "occupancy_1": 0.5, "sk": 0.45},
        **{"vb0": 30, "wind_factor": 1.1, "terrain": "IV", "own_exposure": 1.54},
        **_across("pressure_factor", 0.8, -0.3, 0.8, -0.5),
        **{"agr": 1.962, "soil": "A", "own_q": 2.5, "own_shape_2": 0.1, "own_shape_4": 3, "regular": "yes"},
        **{"own_lambda": 1, **_across("own_shear", 4057.24, 4057.24), **_across("own_moment", 25128.9, 25128.9)},
        **{f"simple_{key}": "yes" for key in ("carrying", "continuous", "tied", "detailed")},
        **{"own_wall_height": 11.2, "openings_count": "no", "as_masonry": "yes", "delta": 1},
        **{"own_gamma_m": 1.5, "gamma_s_seismic": 1.15, "own_fvk": 0.75, "net": "no", "tie": 0.3},
        **{"slab_member": L["gotovac_slab"], "slab_lx": 4.65, "slab_ly": 7.0, "slab_h": 0.16, "slab_d1": 0.025},
        **_across("slab_edges", "simple", "fixed", "fixed", "fixed"),
        **_across("slab_own_m", 16, None, 24, 20),
        **_across("slab_redistribution", 1.3, 1.3, 0.85),
        **_across("slab_own_lever", *[0.9] * 5),
        **{"beam_member": L["gotovac_beam"], "beam_b": 0.3, "beam_h": 0.4, "beam_flange": 0.691},
        **{"beam_flange_depth": 0.16, "beam_own_v": 66, "beam_stirrup": 10, "beam_own_spacing": 0.2},
        **_across("beam_own_m", 64, 17),
        **_across("beam_own_lever", 0.959, 0.968),
        **{"column_member": "stup4", "column_b": 0.3, "column_h": 0.5, "column_diameter": 12, "column_on_b": 4},
        **{"column_n_ed": 442.82, "column_v_ed": 5.12, "column_euler": "yes", "column_stirrup": 10},
        **_across("column_l0", 3.4, 3.4),
        **_across("column_first_order", 8.64, 0),
        **{"bearing": 440, "footing_depth": 0.6, "stem_thickness": 0.3, "stem_height": 1.15, "stem_shorter": 0.3},
        **{"strip_footing": "T-F/13-19", "strip_modulus": 60000, "base_raft": "yes"},
        **_across("base_own_m", 49425.66, 49425.66),
    }
    tables = {
        "walls": _table("walls"),
        "footings": _table("footings"),
        "storeys": _rows(
            "name height area own_walls other",
            ("POZ 100", 3.4, 618.2, 3545.72, 782.14),
            ("POZ 200", 2.9, 618.2, 3024.3, 782.14),
            ("POZ 300", 2.9, 618.2, 3024.3, 782.14),
        ),
        "floor_layers": _rows(
            layer,
            (L["finishes"], None, None, 0.76),
            (L["screed"], 0.05, 22, None),
            slab,
            (L["rounding"], None, None, 0.04),
        ),
        "roof_layers": _rows(layer, (L["gravel"], None, None, 1.96), (L["falls"], 0.06, 24, None), slab),
        "beam_spans": _rows("name length g q", ("1", 4.6, 14, 3.7)),
        "strip_loads": _rows(
            "name start end g q",
            ("Z-XF/13-15", 0.3, 4.98, 462.9, 92.4),
            ("Z-XF/15-17", 4.98, 7.75, 259.5, 51),
            ("Z-XF/17-19", 7.75, 11.05, 363.5, 60),
        ),
        "base_corners": _rows(
            "name x y",
            *(("1", 22.4, 0), ("2", 33.35, 0), ("3", 33.35, 36.22)),
            *(("4", 0, 36.22), ("5", 0, 25.32), ("6", 22.4, 25.32)),
        ),
    }
    return Design(values, tables, title_block=(L["gotovac_title"], L["gotovac_site"]))


def house() -> Design:
    """Two storeys, 10 × 8 m, with the walls' positions: Φ, torsion and the members' forces are all computed."""
    layer = "name thickness unit_weight load"
    slab = (L["slab"], 0.18, 25, None)
    values: dict[str, Value] = {
        **_CONFINED_CLAY,
        **{"group": 2, "unit_height": 238, "unit_width": 250, "unit_strength": 10, "fm": 10, "gamma_m": 2.2},
        **{"plan_x": 10, "plan_y": 8, "mass_x": 5, "mass_y": 4, "masonry_weight": 10, "sk": 1.25, "vb0": 25},
        **{"agr": 1.5, "soil": "B", "regular": "yes", "tie_steel": 8.04},
        **{f"simple_{key}": "yes" for key in ("symmetric", "far_apart", "carrying", "continuous", "tied", "detailed")},
        **{"slab_member": "P1", "slab_lx": 4, "slab_ly": 6, "slab_h": 0.18, "slab_edges_2": "fixed"},
        **{"beam_member": "G1", "beam_b": 0.25, "beam_h": 0.4},
        **{"column_member": "S1", "column_b": 0.25, "column_h": 0.25, "column_n_ed": 180, "column_v_ed": 4},
        **_across("column_l0", 3, 3),
        **_across("column_first_order", 6, 2),
        **{"bearing": 250, "footing_depth": 0.5, "stem_thickness": 0.3, "stem_height": 0.6},
        **{"strip_footing": "T2", "strip_modulus": 20000},
    }
    walls = _rows(
        "name direction thickness length openings floor_length floor_width end_span x y footing",
        ("Z1", "x", 0.3, 10, 3.6, 10, 1.3, 4, 5, 0, "T1"),
        ("Z2", "x", 0.25, 10, 2.0, 10, 3.0, None, 5, 4, "T2"),
        ("Z3", "x", 0.3, 10, 2.4, 10, 1.3, 4, 5, 8, "T3"),
        ("Z4", "y", 0.3, 8, 1.2, 8, 0.8, 6, 0, 4, "T4"),
        ("Z5", "y", 0.25, 8, 1.8, 8, 1.5, None, 6, 4, "T5"),
        ("Z6", "y", 0.3, 8, 2.4, 8, 0.7, 4, 10, 4, "T6"),
    )
    tables = {
        "walls": [wall | {"kind": "masonry"} for wall in walls],
        "footings": _rows("name length width", *((f"T{n}", 10.5 if n < 4 else 8.5, 0.6) for n in range(1, 7))),
        "storeys": _rows("name height area other", (L["ground"], 3, 80, 60), (L["first"], 2.8, 80, 60)),
        "floor_layers": _rows(layer, (L["finishes"], None, None, 1.2), (L["screed"], 0.05, 22, None), slab),
        "roof_layers": _rows(layer, (L["gravel"], None, None, 1.5), (L["falls"], 0.06, 24, None), slab),
        "beam_spans": _rows("name length g q", ("1", 4, 18, 5), ("2", 3.5, 18, 5), ("3", 2.5, 12, 5)),
        "strip_loads": _rows("name start end g q", ("Z2", 0.25, 4.25, 250, 40), ("Z2", 6.25, 10.25, 250, 40)),
        "base_corners": _rows("name x y", ("1", -0.3, -0.3), ("2", 10.3, -0.3), ("3", 10.3, 8.3), ("4", -0.3, 8.3)),
    }
    return Design(values, tables, title_block=(L["house_title"], L["house_site"]))


EXAMPLES = {"gotovac": gotovac, "house": house}
