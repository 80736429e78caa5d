"""The linear check of one mechanism, worked out for a reader."""

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.working import Line, Worked
from engine.kinematics.activation import activate
from engine.kinematics.chain import Case
from engine.kinematics.linear_steps import linear_steps
from engine.kinematics.virtual_work import work_sums
from engine.seismic.building import Building
from engine.text import Language


def linear_working(
    loads: tuple[ArrayLike, ArrayLike, ArrayLike],
    other_work: float,
    z: float,
    building: Building,
    lang: Language,
    return_period: int = 475,
    own_period: float = 0.0,
    crushing: bool | None = None,
    target: float | None = None,
) -> list[Line]:
    """The lines of Kuhar (2024) §4.1, without a verdict. `loads` are P in kN, δx and δy; z is in m, and T0 in s."""
    weights, dx, dy = np.broadcast_arrays(*(np.atleast_1d(np.asarray(column, dtype=np.float64)) for column in loads))
    sums, action = work_sums(weights, dx, dy), building.action(return_period)
    given = {
        "weight": weights,
        "dx": dx,
        "dy": dy,
        "other_work": other_work,
        "counted_weight": float(sums.moving_weight if building.moving_only else sums.weight),
        "confidence": building.confidence(crushing),
        "z": z,
        "height": building.height,
        "ground_acceleration": action.ground(own_period),
        "spectral": action.spectrum(action.period, building.damping_pct),
        "kappa": action.floor_factor(own_period),
        "participation": building.participation,
        "q": building.q,
        "target": building.target if target is None else target,
    }
    steps = linear_steps(vibrates=own_period > 0)
    return Worked(steps, {steps[key]: value for key, value in given.items()}).steps_and_conditions(lang)


def case_working(case: Case, building: Building, lang: Language, target: float | None = None) -> list[Line]:
    """The same for a chain."""
    solved = activate(case.chain)
    loads, work = (solved.p, solved.dx, solved.dy), float(solved.work.sum())
    return linear_working(
        loads, work, case.level, building, lang, own_period=case.own_period, crushing=case.crushing, target=target
    )
