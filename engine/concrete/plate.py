"""A rectangular slab panel under a uniform load: Kirchhoff theory with Bogner–Fox–Schmit elements from scikit-fem."""

from dataclasses import astuple, dataclass
from typing import Any

import numpy as np

from engine.checks.terms import formula
from engine.guards import positive, require, within
from engine.text import Choice, Text

_ELEMENTS = 12


class Edge(Choice):
    SIMPLE = Text("choices.edge_simple")
    FIXED = Text("choices.edge_fixed")
    FREE = Text("choices.edge_free")


@dataclass(frozen=True)
class PanelEffects:
    """The greatest values under 1 kN/m², all positive: moments in kNm/m, and the deflection times D in kNm²."""

    sagging_x: float
    sagging_y: float
    hogging_x: float
    hogging_y: float
    twisting: float
    deflection: float


@dataclass(frozen=True)
class Panel:
    """Sizes in m. The edges are those at x = 0, x = lx, y = 0 and y = ly."""

    lx: float
    ly: float
    edges: tuple[Edge, Edge, Edge, Edge]
    poisson: float = 0.2

    def __post_init__(self) -> None:
        within("ly/lx", positive("ly", self.ly) / positive("lx", self.lx), 0.1, 10)
        within("ν", self.poisson, 0, 0.49)
        require(np.isfinite(self.span), "panel_needs_two_opposite_supports")

    @property
    def span(self) -> float:
        """The shortest way between opposite supports, or twice the reach from a fixed edge if that is less."""
        ways = ((self.lx, self.edges[:2]), (self.ly, self.edges[2:]))
        between = [size for size, ends in ways if Edge.FREE not in ends]
        return min(between + [2 * size for size, ends in ways if Edge.FIXED in ends], default=np.inf)

    def _held(self, basis: Any, sizes: tuple[float, float]) -> Any:
        held = []
        for number, edge in enumerate(self.edges):
            axis, far = divmod(number, 2)
            nodes = np.isclose(basis.mesh.p[axis], far * sizes[axis])
            # A node's unknowns are w, w,x, w,y and w,xy.
            rows = {Edge.FREE: [], Edge.SIMPLE: [0, 2 - axis], Edge.FIXED: [0, 1, 2, 3]}[edge]
            held.append(basis.nodal_dofs[rows][:, nodes].ravel())
        return np.unique(np.concatenate(held))

    def effects(self) -> PanelEffects:
        import skfem
        from skfem.helpers import dd, ddot, trace

        # Solved at unit area, with smaller elements toward the edges, where the moments change fastest.
        scale, nu = float(np.sqrt(self.lx * self.ly)), self.poisson
        sizes, even = (self.lx / scale, self.ly / scale), np.linspace(0, 1, _ELEMENTS + 1)
        grading = even - 0.7 * np.sin(2 * np.pi * even) / (2 * np.pi)
        mesh, element = skfem.MeshQuad.init_tensor(*(size * grading for size in sizes)), skfem.ElementQuadBFS()
        basis = skfem.Basis(mesh, element, intorder=6)
        bending = skfem.BilinearForm(lambda u, v, _: (1 - nu) * ddot(dd(u), dd(v)) + nu * trace(dd(u)) * trace(dd(v)))
        load = skfem.LinearForm(lambda v, _: v)
        w = skfem.solve(*skfem.condense(bending.assemble(basis), load.assemble(basis), D=self._held(basis, sizes)))
        points = np.array(np.meshgrid(*[np.linspace(0, 1, 3)] * 2)).reshape(2, -1)
        field = skfem.Basis(mesh, element, quadrature=(points, np.ones(9))).interpolate(w)
        (wxx, wxy), (_, wyy) = field.hess * scale**2
        mx, my = -(wxx + nu * wyy), -(wyy + nu * wxx)
        hogging = [-m.min() if Edge.FIXED in self.edges else 0 for m in (mx, my)]
        moments = (mx.max(), my.max(), *hogging, (1 - nu) * np.abs(wxy).max())
        sagging_x, sagging_y, hogging_x, hogging_y, twisting = (max(float(m), 0.0) for m in moments)
        return PanelEffects(sagging_x, sagging_y, hogging_x, hogging_y, twisting, float(np.max(field)) * scale**4)


@formula("KW_SLAB_PANEL", printed=False)
def unit_effects(
    lx: float, ly: float, left: Edge, right: Edge, bottom: Edge, top: Edge, poisson: float = 0.2
) -> list[float]:
    """The fields of `PanelEffects` in their order, then the panel's `span` in m."""
    panel = Panel(lx, ly, (left, right, bottom, top), poisson)
    return [*astuple(panel.effects()), panel.span]
