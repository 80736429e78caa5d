"""EN 1998-1 annex B: the target displacement of a nonlinear static analysis. Units: m, kN, t, s.

The text of the standard is unconfirmed; the expressions are those of Gotovac (2016) §6.3. Starred quantities belong to
the equivalent system. But for the last, each function takes numbers or terms.
"""

from typing import Any

import numpy as np

from engine.checks.terms import PI, Term

MOST_AMPLIFICATION = 3.0
"""dt* need not exceed this many times det*: B.5."""


def _pi(beside: Any) -> Any:
    return PI if isinstance(beside, Term) else np.pi


def equivalent_mass(masses: Any, shape: Any) -> Any:
    """m*, expression (B.2), for a shape Φ that is 1 at the control node."""
    return np.sum(masses * shape)


def transformation_factor(mass: Any, masses: Any, shape: Any) -> Any:
    """Γ from m*, expression (B.3)."""
    return mass / np.sum(masses * shape**2)


def yield_displacement(mechanism: Any, energy: Any, force: Any) -> Any:
    """dy* from dm*, Em* and Fy*, expression (B.6)."""
    return 2 * (mechanism - energy / force)


def period(mass: Any, yielding: Any, force: Any) -> Any:
    """T* from m*, dy* and Fy*, expression (B.7)."""
    return 2 * _pi(mass) * np.sqrt(mass * yielding / force)


def elastic_displacement(spectral: Any, period: Any) -> Any:
    """det* from Se(T*) and T*, expression (B.8)."""
    return spectral * (period / (2 * _pi(period))) ** 2


def reduction(spectral: Any, mass: Any, force: Any) -> Any:
    """qu, the elastic force over the strength, expression (B.11)."""
    return spectral * mass / force


def target_displacement(elastic: Any, reduction: Any, period: Any, tc: Any) -> Any:
    """dt* from det*, qu, T* and TC, expressions (B.9), (B.10) and (B.12)."""
    amplified = elastic / reduction * (1 + (reduction - 1) * tc / period)
    return np.where((reduction <= 1) | (period >= tc), elastic, np.minimum(amplified, MOST_AMPLIFICATION * elastic))


def tolerable_reduction(ductility: float, period: float, tc: float) -> float:
    """The qu at which dt* is `ductility` times dy*: `target_displacement` inverted."""
    if ductility <= 1 or period >= tc:
        return ductility
    return max(1 + (ductility - 1) * period / tc, ductility / MOST_AMPLIFICATION)
