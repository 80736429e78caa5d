"""Permanent and imposed loads on floors, in kN/m²."""

import numpy as np

from engine.checks.tables import Columns, numbers
from engine.checks.terms import formula
from engine.guards import Floats, at_least, require
from engine.text import Choice, Text


class Use(Choice):
    A = Text("choices.use_a")
    B = Text("choices.use_b")
    C1 = Text("choices.use_c1")
    C2 = Text("choices.use_c2")
    C3 = Text("choices.use_c3")
    D1 = Text("choices.use_d1")
    D2 = Text("choices.use_d2")
    E1 = Text("choices.use_e1")
    H = Text("choices.use_h")


IMPOSED = {
    Use.A: (2.0, 0.3),
    Use.B: (3.0, 0.3),
    Use.C1: (3.0, 0.6),
    Use.C2: (4.0, 0.6),
    Use.C3: (5.0, 0.6),
    Use.D1: (4.0, 0.6),
    Use.D2: (5.0, 0.6),
    Use.E1: (7.5, 0.8),
    Use.H: (0.4, 0.0),
}
"""Recommended qk of EN 1991-1-1 tables 6.2, 6.4 and 6.10, and ψ2 of EN 1990 table A1.1."""


@formula("KW_MASS_SHARE", printed=False)
def mass_share(use: Use) -> float:
    """φ of EN 1998-1 table 4.2 for a floor: that of correlated occupancies in categories A to C, and else 1."""
    return 0.8 if use.name[0] in "ABC" else 1.0


def layer_loads(thickness: Floats, unit_weight: Floats, load: Floats) -> Floats:
    """Each layer has a thickness in m and a unit weight in kN/m³, or else a load. What it lacks is NaN."""
    given = ~np.isnan(load)
    require(len(load) > 0, "least_one_layer")
    require((np.isnan(thickness) == given) & (np.isnan(unit_weight) == given), "either_thickness_unit_weight_load")
    at_least("d, γ, g", np.nan_to_num(np.column_stack([thickness, unit_weight, load])))
    return np.where(given, load, thickness * unit_weight)


@formula("KW_LAYERS", printed=False)
def layer_table(layers: Columns) -> Columns:
    """`layer_loads` in kN/m², for the columns name, thickness, unit weight and load."""
    return (layer_loads(*map(numbers, layers[1:])),)


@formula("KW_IMPOSED", printed=False)
def imposed_load(use: Use) -> tuple[float, float]:
    """qk in kN/m² and ψ2, from `IMPOSED`."""
    return IMPOSED[use]
