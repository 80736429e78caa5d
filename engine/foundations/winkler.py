"""A free strip on Winkler springs, solved exactly. Loads and settlement are positive downward, moments sagging."""

from dataclasses import dataclass

import numpy as np

from engine.checks.tables import Columns, numbers
from engine.checks.terms import formula
from engine.guards import Floats, at_least, positive, require

_WAVE = -1 + 1j
"""Every solution is the real part of a multiple of exp(_WAVE·λ·distance)."""


@dataclass(frozen=True)
class Strip:
    """Length in m, EI in kNm², and the springs' stiffness k·B in kN/m².

    Each of the `forces`, in kN, is spread from its start to its end, or is a point load where the two coincide.
    `uniform` is in kN/m.
    """

    length: float
    rigidity: float
    springs: float
    starts: Floats
    ends: Floats
    forces: Floats
    uniform: float = 0.0

    def __post_init__(self) -> None:
        positive("L, EI, k", (self.length, self.rigidity, self.springs))
        at_least("F", self.forces)
        at_least("p", self.uniform)
        require(
            (self.starts >= 0) & (self.starts <= self.ends) & (self.ends <= self.length),
            "load_off_the_strip",
            length=self.length,
        )

    @property
    def wavenumber(self) -> float:
        """λ = (k·B/4EI)^¼ in 1/m."""
        return float((self.springs / (4 * self.rigidity)) ** 0.25)

    def _endless(self, x: Floats, order: int, side: float) -> Floats:
        """A derivative of the settlement of an endless beam, taken just to one `side` of any load at x."""
        rate = _WAVE * self.wavenumber

        def unit(origin: float, order: int) -> Floats:
            sign = np.where(x == origin, side, np.sign(x - origin))
            wave = ((1 - 1j) * rate**order * np.exp(rate * np.abs(x - origin))).real * self.wavenumber / 2
            return np.asarray((sign ** abs(order) * wave + (sign / 2 if order < 0 else 0)) / self.springs)

        total = np.zeros(len(x))
        for start, end, force in zip(self.starts, self.ends, self.forces, strict=True):
            if end - start < 1e-6:
                total += force * unit(start, order)
            else:
                total += force / (end - start) * (unit(start, order - 1) - unit(end, order - 1))
        return total

    def _end_waves(self, x: Floats, order: int) -> Floats:
        rate = _WAVE * self.wavenumber
        left, right = rate**order * np.exp(rate * x), (-rate) ** order * np.exp(rate * (self.length - x))
        return np.column_stack([left.real, left.imag, right.real, right.imag])

    def response(self, x: Floats, side: float = 1) -> tuple[Floats, Floats, Floats]:
        """Settlement in m, moment in kNm and shear in kN. Four waves from the ends free them of moment and shear."""
        conditions = [(np.array([at]), order, out) for at, out in ((0.0, -1), (self.length, 1)) for order in (2, 3)]
        amplitudes = np.linalg.solve(
            np.vstack([self._end_waves(at, order) for at, order, _ in conditions]),
            -np.concatenate([self._endless(*condition) for condition in conditions]),
        )
        w, curvature, third = (self._endless(x, n, side) + self._end_waves(x, n) @ amplitudes for n in (0, 2, 3))
        return w + self.uniform / self.springs, -self.rigidity * curvature, -self.rigidity * third

    def extremes(self) -> tuple[float, float, float, float, float]:
        """The greatest and least settlement, the greatest sagging and hogging moment, and the greatest shear."""
        x = np.concatenate([np.linspace(0, self.length, 2001), self.starts, self.ends])
        w, moment, shear = self.response(x)
        shears = np.abs([shear, self.response(x, -1)[2]])
        return float(w.max()), float(w.min()), max(float(moment.max()), 0), max(-float(moment.min()), 0), shears.max()


def _loaded(sizes: tuple[float, float, float], uniform: float, loads: Columns, factors: tuple[float, float]) -> Strip:
    for name, size in zip(("L", "EI", "k·B"), sizes, strict=True):
        positive(name, size)
    starts, ends, g, q = map(numbers, loads[1:])
    forces = at_least("γG", factors[0]) * at_least("G", g) + at_least("γQ", factors[1]) * at_least("Q", q)
    return Strip(*sizes, starts, np.where(np.isnan(ends), starts, ends), forces, uniform)


@formula("KW_WINKLER", printed=False)
def greatest_effects(
    length: float, rigidity: float, springs: float, uniform: float, loads: Columns, gamma_g: float, gamma_q: float
) -> Floats:
    """`Strip.extremes` with settlements in mm, for the columns name, start, end, G and Q of the loads."""
    strip = _loaded((length, rigidity, springs), uniform, loads, (gamma_g, gamma_q))
    return np.asarray(np.multiply(strip.extremes(), [1000, 1000, 1, 1, 1]))


@formula("KW_WINKLER_DIAGRAM", printed=False)
def diagram(
    length: float,
    rigidity: float,
    springs: float,
    uniform: float,
    loads: Columns,
    gamma_g: float,
    gamma_q: float,
    points: int,
) -> Columns:
    """At equal steps along the strip: x in m, the settlement in mm and the sagging moment in kNm."""
    strip = _loaded((length, rigidity, springs), uniform, loads, (gamma_g, gamma_q))
    x = np.linspace(0, length, points)
    settlement, moment, _ = strip.response(x)
    return x, 1000 * settlement, moment
